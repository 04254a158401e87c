//! Roots and irreducible factors of squarefree polynomials over a finite field F_q.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod interval;
#[cfg(test)]
mod tests;

use distinct_degree::split_by_degree;
use equal_degree::split_equal_degree;
use frobenius::Frobenius;

use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Poly, PolyBuf};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The monic irreducible factors of a monic, squarefree `f`, whose degrees are all known to be multiples
/// of `step`. In degree δ = m·`step` the expected cost is O((√m + log² δ)·C(δ) + (m + log q)·M(δ)).
pub(crate) fn irreducible_factors(field: &Ring, f: &Poly, step: usize) -> Buffer<PolyBuf> {
    factor_up_to(field, f, step, f.degree(field)).irreducible
}

/// The degree of each irreducible factor of a monic, squarefree `f`.
pub(crate) fn factor_degrees(field: &Ring, f: &Poly) -> Buffer<usize> {
    let parts = split_by_degree(field, &mut f.copied(), 1, f.degree(field)).into_iter();
    parts
        .flat_map(|part| std::iter::repeat_n(part.degree, part.product.degree(field) / part.degree))
        .collect()
}

/// Some irreducible factors of a polynomial, and the product of the others.
pub(crate) struct Factors {
    pub irreducible: Buffer<PolyBuf>,
    pub rest: PolyBuf,
}

/// [`irreducible_factors`], as far as their degree is at most `bound`. Larger ones may come too.
pub(crate) fn factor_up_to(field: &Ring, f: &Poly, step: usize, bound: usize) -> Factors {
    let mut rest = f.copied();
    let mut irreducible = Buffer::new();
    for part in split_by_degree(field, &mut rest, step, bound) {
        irreducible.extend(split_equal_degree(field, part.product, part.degree));
    }
    Factors { irreducible, rest }
}

/// The factors X − x of a monic `f` of positive degree. Expected cost O(M(δ)·log δ·log qδ).
pub(crate) fn linear_factors(field: &Ring, f: &Poly) -> Buffer<PolyBuf> {
    if f.degree(field) == 1 {
        return [f.copied()].into();
    }
    let algebra = Algebra::univariate(field, f.copied());
    let moved = Frobenius::new(&algebra).image().minus(field, &algebra.generator());
    split_equal_degree(field, poly::gcd(field, f, moved.as_poly()).over_field(), 1)
}
