//! Zero sets of systems that are not radical triangular sets, cut out level by level with gcds.
//!
//! The cost follows the number of zeros of each level, not the product of the leading degrees.

use super::adjoin::adjoin;
use super::{Carried, Representation, Tower};
use crate::algebra::{Algebra, Attempt, Branch, Extension, split_on_zero_divisors};
use crate::coefficients::{
    Coefficients, Dense, DenseBuf, PolyBuf, ResidueBuf, ResiduesBuf, borrowed,
};
use crate::compose::{Terms, evaluate, substitute};
use crate::error::{Error, Result};
use crate::limits;
use crate::poly::{self, OverField};
use crate::ring::{Ring, ZeroDivisor};
use crate::runtime::Buffer;

/// Finite sets whose union is meant.
#[derive(Default)]
pub(crate) struct Pieces {
    pub sets: Buffer<Representation>,
    /// Whether a repeated zero was met.
    pub took_radical: bool,
}

impl Pieces {
    /// Sets that were given as such, and not by equations.
    pub fn of(sets: impl IntoIterator<Item = Representation>) -> Self {
        Self { sets: sets.into_iter().collect(), took_radical: false }
    }
}

/// One more equation on the zeros of a triangular set. It is reduced, in the levels up to `level`.
pub(crate) struct Cut {
    pub level: usize,
    pub equation: DenseBuf,
}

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

/// The roots that some polynomials share.
struct CommonRoots {
    /// Monic and squarefree, or zero if all the polynomials are.
    polynomial: PolyBuf,
    /// Whether their gcd has a repeated root.
    is_repeated: bool,
}

fn common_roots(
    ring: &Ring,
    polynomials: &[ResiduesBuf],
) -> std::result::Result<CommonRoots, ZeroDivisor> {
    let mut gcd = PolyBuf::new();
    for f in polynomials {
        gcd = poly::gcd(ring, f.as_poly(), &gcd)?;
    }
    if gcd.len(ring) <= 2 {
        return Ok(CommonRoots { polynomial: gcd, is_repeated: false });
    }
    let polynomial = poly::squarefree_part(ring, &gcd)?;
    Ok(CommonRoots { is_repeated: polynomial.degree(ring) < gcd.degree(ring), polynomial })
}

/// `equations` gives the polynomials of the next level above a piece, over its K[X]/P.
fn solve_levels(
    field: &Ring,
    levels: usize,
    equations: impl Fn(&Representation, &Algebra) -> Result<Buffer<PolyBuf>>,
) -> Attempt<Pieces> {
    let mut solved = Pieces::of([Representation::origin(field)]);
    for level in 0..levels {
        for piece in std::mem::take(&mut solved.sets) {
            let algebra = piece.algebra();
            let polynomials =
                equations(&piece, &algebra)?.into_iter().map(PolyBuf::into_residues).collect();
            for branch in split_on_zero_divisors(&algebra, polynomials, common_roots) {
                let Branch { algebra, value: CommonRoots { polynomial, is_repeated } } = branch;
                if polynomial.is_empty() {
                    return Err(Error::ZeroDivisorInitial { level }.into());
                }
                solved.took_radical |= is_repeated;
                if polynomial.degree(&algebra.as_ring()) > 0 {
                    let lower = piece.restricted(algebra.polynomial().copied());
                    let adjoined = adjoin(&lower, &algebra, &polynomial, || true)?;
                    solved.sets.extend(adjoined.map(|adjoined| adjoined.set));
                }
            }
        }
    }
    Ok(solved)
}

/// Puts the coordinates of a piece in for the first variables of `f`, which is reduced modulo `tower`.
fn images_on(
    piece: &Representation,
    algebra: &Algebra,
    tower: &Tower,
    extension: &Extension,
    f: &Dense,
) -> ResiduesBuf {
    let bounds = &tower.degrees[..piece.variables()];
    substitute(algebra, &borrowed(&piece.coordinates), bounds, &extension.embed(f))
}

/// The zeros of a triangular set and, if given, of one more equation.
pub(crate) fn solve_cut(
    tower: &Tower,
    extension: &Extension,
    cut: Option<&Cut>,
) -> Attempt<Pieces> {
    solve_levels(&extension.field, tower.levels(), |piece, algebra| {
        let level = piece.variables();
        let tail = images_on(piece, algebra, tower, extension, &tower.tails[level]);
        let mut equations = Buffer::from([tail.as_poly().with_leading_one(&algebra.as_ring())]);
        if let Some(cut) = cut
            && cut.level == level
        {
            equations.push(images_on(piece, algebra, tower, extension, &cut.equation).into_poly());
        }
        Ok(equations)
    })
}

/// The zeros of a triangular set, radical or not, carrying the images of some elements of R_T.
pub(crate) fn solve_tower(
    tower: &Tower,
    extension: &Extension,
    elements: &[&Dense],
) -> Attempt<Pieces> {
    let basis = tower.full_basis_over(extension)?;
    let mut solved = if basis.is_radical() {
        Pieces::of([basis.flat.clone()])
    } else {
        solve_cut(tower, extension, None)?
    };
    if elements.is_empty() {
        return Ok(solved);
    }
    let elements = DenseBuf::concatenated(elements);
    for piece in solved.sets.iter_mut() {
        let algebra = piece.algebra();
        let images = images_on(piece, &algebra, tower, extension, &elements);
        piece.carried =
            Carried::of_values(algebra.each(&images).map(|image| image.as_residues().copied()));
    }
    Ok(solved)
}

/// The zeros of polynomials, none constant, whose variables are numbered by level. Either each level
/// has one polynomial, whose initial must then be regular, or it has one with a constant initial.
pub(crate) fn solve_system(field: &Ring, levels: usize, polynomials: &[Terms]) -> Attempt<Pieces> {
    let mut by_level = vec![Buffer::new(); levels];
    for &f in polynomials {
        by_level[main_variable(f.monomial(0)).expect("no polynomial is constant")].push(f);
    }
    let is_chain = polynomials.len() == levels;
    solve_levels(field, levels, |piece, algebra| {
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
