//! The ways in which a finite variety is given, and unions of them as one univariate representation.

use std::sync::Arc;

use super::{Answer, IdealZeros};
use crate::algebra::{Attempt, Extension, over_base};
use crate::coefficients::{Coefficients, Coordinates, Dense, Shared, borrowed};
use crate::compose::Sparse;
use crate::error::{Error, Result};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{
    Clash, Fibred, Overlap, Parameter, Piece, Pieces, Representation, Tower, inverse_permutation,
    on_common_form, phi_decomposition, solve_system, solve_tower, union_on_form, walk_tower,
};

/// The paper's V, over a finite field. Level i of a tower or a system is the variable `order[i]`.
pub(crate) enum Variety<'a> {
    /// The zeros of a triangular set, which carry the values of some elements.
    Triangular {
        tower: Arc<Tower>,
        order: &'a [usize],
        values: Buffer<Shared<Dense>>,
    },
    /// See [`solve_system`].
    System {
        polynomials: Buffer<Sparse>,
        order: &'a [usize],
    },
    Ideal(IdealZeros<'a>),
    Points(Shared<Coordinates>),
    Univariate(Representation),
    /// A representation without its form, in which two roots may give one point.
    Image(Representation),
}

impl Variety<'_> {
    /// Whether this is given as points over K, and not by equations that have to be solved.
    pub(super) fn is_list_of_points(&self) -> bool {
        match self {
            Self::Triangular { tower, .. } => tower.degree() == 1,
            Self::Points(_) => true,
            Self::System { .. } | Self::Ideal(_) | Self::Univariate(_) | Self::Image(_) => false,
        }
    }

    /// Pieces, none empty, whose parameters need not be linear forms, so that K is large enough.
    pub(super) fn pieces_over_base(
        &self,
        field: &Ring,
        variables: usize,
        parameter: Parameter,
    ) -> Result<Pieces> {
        let pieces = over_base(self.pieces(&Extension::new(field, 1), variables, parameter))?;
        let all = pieces.all.into_iter().filter(|piece| piece.set.degree() > 0).collect();
        Ok(Pieces { all, ..pieces })
    }

    pub(super) fn pieces(
        &self,
        extension: &Extension,
        variables: usize,
        parameter: Parameter,
    ) -> Attempt<Pieces> {
        let field = &extension.field;
        match self {
            Self::Triangular { tower, order, values } => {
                let values = borrowed(values);
                let pieces = if tower.degree() == 1 {
                    Pieces::of([tower.only_point(&values).embedded(extension)])
                } else if parameter == Parameter::Linear {
                    solve_tower(tower, extension, &values)?
                } else {
                    walk_tower(tower, extension, variables, &values, parameter)?
                };
                Ok(by_variable(pieces, order))
            }
            Self::System { polynomials, order } => {
                Ok(by_variable(solve_system(extension, variables, polynomials, parameter)?, order))
            }
            Self::Ideal(zeros) => {
                Ok(by_variable(zeros.pieces(extension, parameter)?, zeros.generators.order))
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
pub(super) fn by_variable(pieces: Pieces, order: &[usize]) -> Pieces {
    let levels = inverse_permutation(order);
    let reordered = |piece: Piece| Piece { set: piece.set.reordered(&levels), ..piece };
    Pieces { all: pieces.all.into_iter().map(reordered).collect(), ..pieces }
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
    Ok(Pieces::of(phi_decomposition(&graph, variables, None)?.into_iter().map(project)))
}

pub(super) fn all_pieces(
    extension: &Extension,
    variables: usize,
    varieties: &[Variety],
) -> Attempt<Pieces> {
    let mut union = Pieces::default();
    for variety in varieties {
        let pieces = variety.pieces(extension, variables, Parameter::Linear)?;
        union.all.extend(pieces.all);
        union.took_radical |= pieces.took_radical;
    }
    Ok(union)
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

    /// The level of each variable, if all the varieties were given by levels in one order.
    pub(super) fn levels(self) -> Option<Vec<usize>> {
        let order_of = |variety: &Variety<'a>| match variety {
            Variety::Triangular { order, .. } | Variety::System { order, .. } => Some(*order),
            Variety::Ideal(_) | Variety::Points(_) | Variety::Univariate(_) | Variety::Image(_) => {
                None
            }
        };
        let order = order_of(self.include.first()?)?;
        self.include
            .iter()
            .all(|variety| order_of(variety) == Some(order))
            .then(|| inverse_permutation(order))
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
        let merge = |form: &_| -> std::result::Result<Representation, Clash> {
            let kept = union_on_form(field, &include.sets(), form)?;
            let removed = union_on_form(field, &exclude.sets(), form)?;
            if removed.degree() == 0 {
                return Ok(kept);
            }
            Ok(Overlap::new(&kept, &removed)?.difference())
        };
        let all: Buffer<_> = include.sets().into_iter().chain(exclude.sets()).collect();
        let value = on_common_form(field, variables, &all, merge)?.ok_or_else(disagreement)?;
        Ok(Answer { value, took_radical: include.took_radical || exclude.took_radical })
    }
}
