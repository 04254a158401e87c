//! The ways in which a finite variety is given, and unions of them as one univariate representation.

use std::sync::Arc;

use super::Answer;
use crate::algebra::{Attempt, Extension};
use crate::coefficients::{Coefficients, Coordinates, Dense, Shared, borrowed};
use crate::compose::Sparse;
use crate::error::Error;
use crate::runtime::Buffer;
use crate::univariate::{
    Clash, Cut, Fibred, Overlap, Pieces, Representation, Tower, inverse_permutation,
    on_common_form, phi_decomposition, solve_cut, solve_system, solve_tower, union_on_form,
};

/// The paper's V, over a finite field. Level i of a tower or a system is the variable `order[i]`.
pub(crate) enum Variety<'a> {
    /// The zeros of a triangular set, which carry the values of some elements.
    Triangular {
        tower: Arc<Tower>,
        order: &'a [usize],
        values: Buffer<Shared<Dense>>,
    },
    /// The zeros of a triangular set at which one more polynomial vanishes.
    Cut {
        tower: Arc<Tower>,
        order: &'a [usize],
        cut: Cut,
    },
    /// See [`solve_system`].
    System {
        polynomials: Buffer<Sparse>,
        order: &'a [usize],
    },
    Points(Shared<Coordinates>),
    Univariate(Representation),
    /// A representation without its form, in which two roots may give one point.
    Image(Representation),
}

impl Variety<'_> {
    fn pieces(&self, extension: &Extension, variables: usize) -> Attempt<Pieces> {
        let field = &extension.field;
        match self {
            Self::Triangular { tower, order, values } => {
                Ok(by_variable(solve_tower(tower, extension, &borrowed(values))?, order))
            }
            Self::Cut { tower, order, cut } => {
                Ok(by_variable(solve_cut(tower, extension, Some(cut))?, order))
            }
            Self::System { polynomials, order } => {
                let embedded: Buffer<_> =
                    polynomials.iter().map(|f| f.embedded(extension)).collect();
                let terms: Buffer<_> = embedded.iter().map(|f| f.terms(field)).collect();
                Ok(by_variable(solve_system(field, variables, &terms)?, order))
            }
            Self::Points(points) => {
                let points = extension.embed(&**points);
                let points = points.chunks(field, variables);
                Ok(Pieces::of(points.map(|point| Representation::point(field, point))))
            }
            Self::Univariate(set) => Ok(Pieces::of([set.embedded(extension)])),
            Self::Image(parametrisation) => image(parametrisation.embedded(extension)),
        }
    }
}

/// Numbers the coordinates by variable and not by level.
fn by_variable(pieces: Pieces, order: &[usize]) -> Pieces {
    let levels = inverse_permutation(order);
    Pieces { sets: pieces.sets.into_iter().map(|set| set.reordered(&levels)).collect(), ..pieces }
}

/// The projection that forgets the parameter, from the graph of a parametrisation.
fn image(mut graph: Representation) -> Attempt<Pieces> {
    if graph.degree() == 0 {
        return Ok(Pieces::default());
    }
    let variables = graph.variables();
    let parameter = graph.algebra().generator();
    graph.coordinates.push(parameter);
    graph.form = graph.unit_form(variables);
    let without_parameter: Vec<_> = (0..variables).collect();
    let project = |fibred| match fibred {
        Fibred::Injective(set) => set.reordered(&without_parameter),
        Fibred::Multiple { image, .. } => image,
    };
    Ok(Pieces::of(phi_decomposition(&graph, variables)?.into_iter().map(project)))
}

pub(super) fn all_pieces(
    extension: &Extension,
    variables: usize,
    varieties: &[Variety],
) -> Attempt<Pieces> {
    let mut all = Pieces::default();
    for variety in varieties {
        let pieces = variety.pieces(extension, variables)?;
        all.sets.extend(pieces.sets);
        all.took_radical |= pieces.took_radical;
    }
    Ok(all)
}

pub(super) fn disagreement() -> Error {
    Error::Invalid("two of the sets share a point at which their elements differ".into())
}

/// The union of `include` without the union of `exclude`.
#[derive(Clone, Copy)]
pub(crate) struct Difference<'a> {
    pub include: &'a [Variety<'a>],
    pub exclude: &'a [Variety<'a>],
}

impl<'a> Difference<'a> {
    pub fn union(include: &'a [Variety<'a>]) -> Self {
        Self { include, exclude: &[] }
    }

    /// Steps 1 to 3 of P1.
    pub(super) fn merged(
        self,
        extension: &Extension,
        variables: usize,
    ) -> Attempt<Answer<Representation>> {
        let field = &extension.field;
        let include = all_pieces(extension, variables, self.include)?;
        let exclude = all_pieces(extension, variables, self.exclude)?;
        let merge = |form: &_| -> Result<Representation, Clash> {
            let kept = union_on_form(field, &include.sets, form)?;
            let removed = union_on_form(field, &exclude.sets, form)?;
            if removed.degree() == 0 {
                return Ok(kept);
            }
            Ok(Overlap::new(&kept, &removed)?.difference())
        };
        let all: Buffer<_> = include.sets.iter().chain(&exclude.sets).collect();
        let value = on_common_form(field, variables, &all, merge)?.ok_or_else(disagreement)?;
        Ok(Answer { value, took_radical: include.took_radical || exclude.took_radical })
    }
}
