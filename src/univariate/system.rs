//! The zeros of triangular sets, radical or not, and of systems that can be solved level by level.

use super::levels::{Parameter, solve_levels};
use super::{Carried, Level, Piece, Pieces, Representation, Tower};
use crate::algebra::{Algebra, Attempt, Extension};
use crate::coefficients::{Coefficients, Dense, DenseBuf, PolyBuf, ResidueBuf, borrowed};
use crate::compose::{Terms, evaluate, substitute};
use crate::error::{Error, Result};
use crate::limits;
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The level of the greatest variable of a polynomial, unless it is constant.
pub(crate) fn main_variable(leading_monomial: &[u32]) -> Option<usize> {
    leading_monomial.iter().rposition(|&exponent| exponent > 0)
}

/// `f` as a polynomial over `algebra` in its main variable, with the lower variables at `values`.
pub(crate) fn coefficients_in(
    algebra: &Algebra,
    values: &[ResidueBuf],
    f: Terms,
) -> Result<PolyBuf> {
    let level = values.len();
    let degree = f.monomial(0)[level] as usize;
    limits::checked_degree("the dense size of a polynomial", &[degree, algebra.dimension()])?;
    let ring = algebra.as_ring();
    let runs: Buffer<Terms> = f.runs(level..level + 1).collect();
    let mut dense = PolyBuf::zeros(&ring, degree + 1);
    for (run, value) in runs.iter().zip(&evaluate(algebra, &borrowed(values), &runs)) {
        dense.set(&ring, run.monomial(0)[level] as usize, value.as_scalar());
    }
    Ok(dense)
}

impl Tower {
    /// The zero of a set of degree 1, carrying some elements.
    pub fn only_point(&self, elements: &[&Dense]) -> Representation {
        let field = &self.field;
        let coordinates =
            self.tails.iter().map(|tail| tail.as_poly().negated(field).into_residue());
        Representation {
            carried: Carried::of_values(elements.iter().map(|a| a.as_residues().copied())),
            ..Representation::new(field, PolyBuf::monomial(field, 1), coordinates.collect())
        }
    }
}

/// The zeros of the first `levels` levels of a triangular set, carrying the other levels and some
/// elements of R_T. Each step takes all that is carried along, so that the pieces share that work.
pub(crate) fn walk_tower(
    tower: &Tower,
    extension: &Extension,
    levels: usize,
    elements: &[&Dense],
    parameter: Parameter,
) -> Attempt<Pieces> {
    let mut origin = Representation::origin(&extension.field);
    origin.carried = Carried::of_values(elements.iter().map(|a| extension.embed(a.as_residues())));
    for (&degree, tail) in tower.degrees.iter().zip(&tower.tails).rev() {
        origin.carried.levels.push(Level { degree, tail: extension.embed(tail.as_residues()) });
    }
    solve_levels(origin, levels, parameter, |set, algebra| {
        let level = set.carried.levels.pop().expect("each level is carried until it is solved");
        Ok([level.tail.as_poly().with_leading_one(&algebra.as_ring())].into())
    })
}

/// The zeros of a triangular set, with linear forms, carrying the images of some elements of R_T.
pub(crate) fn solve_tower(
    tower: &Tower,
    extension: &Extension,
    elements: &[&Dense],
) -> Attempt<Pieces> {
    let basis = tower.full_basis_over(extension)?;
    if !basis.is_radical() {
        return walk_tower(tower, extension, tower.levels(), elements, Parameter::Linear);
    }
    let mut set = basis.flat.clone();
    if !elements.is_empty() {
        let algebra = &basis.algebra;
        let elements = extension.embed(&*DenseBuf::concatenated(elements));
        let images = substitute(algebra, &borrowed(&set.coordinates), &tower.degrees, &elements);
        set.carried =
            Carried::of_values(algebra.each(&images).map(|image| image.as_residues().copied()));
    }
    Ok(Pieces::of([Piece::from(set)]))
}

/// The zeros of polynomials, none constant, whose variables are numbered by level. Either each level
/// has one polynomial, whose initial must then be regular, or it has one with a constant initial.
pub(crate) fn solve_system(
    field: &Ring,
    levels: usize,
    polynomials: &[Terms],
    parameter: Parameter,
) -> Attempt<Pieces> {
    let mut by_level = vec![Buffer::new(); levels];
    for &f in polynomials {
        by_level[main_variable(f.monomial(0)).expect("no polynomial is constant")].push(f);
    }
    let is_chain = polynomials.len() == levels;
    solve_levels(Representation::origin(field), levels, parameter, |piece, algebra| {
        let level = piece.variables();
        let equations: Buffer<PolyBuf> = by_level[level]
            .iter()
            .map(|&f| coefficients_in(algebra, &piece.coordinates, f))
            .collect::<Result<_>>()?;
        if is_chain {
            let initial = equations[0].leading(&algebra.as_ring()).as_residue();
            let zeros = poly::gcd(field, &piece.modulus, initial.as_poly()).over_field();
            if zeros.degree(field) > 0 {
                return Err(Error::ZeroDivisorInitial { level });
            }
        }
        Ok(equations)
    })
}
