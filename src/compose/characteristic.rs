//! Characteristic and minimal polynomials, and inverses, in any algebra.

use super::{Powers, compose_univariate, traces};
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, FormBuf, PolyBuf, Residue, ResidueBuf};
use crate::poly::{self, OverField};

/// χ_a from the traces of the powers of a (section 2.1). Where Newton's identities would divide by
/// p, the traces are taken modulo a power of p. Cost O(C(δ)).
pub(crate) fn characteristic_polynomial(algebra: &Algebra, a: &Residue) -> PolyBuf {
    let field = algebra.field();
    let degree = algebra.dimension();
    if field.divides_by_all_up_to(degree) {
        return poly::from_power_sums(field, &traces(algebra, &[a], &[degree + 1]));
    }
    let p = field.characteristic()[0];
    // Precision is lost only to the divisions by p, and p = 2 needs one more digit than the others.
    let digits = 1 + (degree as u64).ilog(p) + u32::from(p == 2);
    let lifted = algebra.lifted(digits);
    let sums = traces(&lifted, &[a], &[degree + 1]);
    let mut characteristic = poly::from_lifted_power_sums(lifted.field(), &sums, p);
    for word in characteristic.words_mut() {
        *word %= p;
    }
    characteristic
}

/// The minimal polynomial, by Berlekamp–Massey on random projections. Each round finds a further
/// factor of it, until the product vanishes at a. Expected cost O(C(δ)).
pub(crate) fn minimal_polynomial(algebra: &Algebra, a: &Residue) -> PolyBuf {
    let field = algebra.field();
    let degree = algebra.dimension();
    let powers = Powers::new(algebra, &[a], &[degree], 3);
    let mut minimal = PolyBuf::one(field);
    let mut minimal_at_a = algebra.one();
    while !minimal_at_a.is_zero() {
        let form = algebra.transposed_mul(&FormBuf::random(field, degree), &minimal_at_a);
        let sequence = powers.sequence(&form, 2 * (degree - minimal.degree(field)));
        let factor = poly::minimal_polynomial(field, &sequence).over_field();
        minimal = poly::multiply(field, &minimal, &factor);
        if minimal.degree(field) == degree {
            break;
        }
        minimal_at_a = algebra.mul(&minimal_at_a, &powers.value(&factor));
    }
    minimal
}

/// The inverse of `a`, if it is a unit. Euclid's algorithm on the top level nearly always decides;
/// when it meets a zero divisor below, the Cayley–Hamilton identity does, in O(C(δ)).
pub(crate) fn inverse(algebra: &Algebra, a: &Residue) -> Option<ResidueBuf> {
    if let Ok(inverse) = poly::inverse_modulo(algebra.ring(), a.as_poly(), algebra.polynomial()) {
        return inverse;
    }
    // With χ = c + X·R, the inverse is −R(a)/c.
    let field = algebra.field();
    let characteristic = characteristic_polynomial(algebra, a);
    let factor = characteristic.at(field, 0).negated(field).inverse(field).ok()?;
    let rest = characteristic.slice(field, 1..).scaled(field, &factor);
    Some(compose_univariate(algebra, &rest, a))
}
