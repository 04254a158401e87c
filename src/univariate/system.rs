//! The zeros of triangular sets, radical or not, and of systems that can be solved level by level.

use super::levels::{Parameter, solve_levels};
use super::{Carried, Level, Piece, Pieces, Representation, Tower};
use crate::algebra::{Algebra, Attempt, Extension};
use crate::coefficients::{Coefficients, Dense, DenseBuf, PolyBuf, ResidueBuf, borrowed};
use crate::compose::{Sparse, Terms, dense_place, evaluate, substitute};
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
    /// The set of some polynomials, none constant, if they are a reduced set but for constant factors.
    pub fn of_reduced(field: &Ring, levels: usize, polynomials: &[Sparse]) -> Option<Self> {
        if polynomials.len() != levels {
            return None;
        }
        let mut degrees = Vec::new();
        let mut tails = Buffer::new();
        for level in by_level(field, levels, polynomials) {
            let [f] = level[..] else { return None };
            let (initial, degree) = f.monomial(0).split_at(degrees.len());
            degrees.push(degree[0] as usize);
            let tail = f.slice(1..f.len());
            let is_reduced =
                (0..tail.len()).all(|term| dense_place(tail.monomial(term), &degrees).is_some());
            if !is_reduced || initial.iter().any(|&exponent| exponent > 0) {
                return None;
            }
            let factor = f.coefficient(0).inverse(field).ok()?;
            tails.push(tail.to_dense(&degrees).scaled(field, &factor).into_shared());
        }
        Some(Self::new(field, degrees, tails))
    }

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

/// Polynomials that are not constant, by their main variable.
fn by_level<'a>(
    field: &'a Ring,
    levels: usize,
    polynomials: &'a [Sparse],
) -> Buffer<Buffer<Terms<'a>>> {
    let mut by_level = Buffer::filled(levels, Buffer::new());
    for f in polynomials.iter().map(|f| f.terms(field)) {
        by_level[main_variable(f.monomial(0)).expect("no polynomial is constant")].push(f);
    }
    by_level
}

/// The zeros of polynomials over K, none constant, whose variables are numbered by level. Either each
/// level has one polynomial, whose initial must then be regular, or it has one with a constant initial.
pub(crate) fn solve_system(
    extension: &Extension,
    levels: usize,
    polynomials: &[Sparse],
    parameter: Parameter,
) -> Attempt<Pieces> {
    let field = &extension.field;
    let polynomials: Buffer<_> = polynomials.iter().map(|f| f.embedded(extension)).collect();
    let by_level = by_level(field, levels, &polynomials);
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
