//! Euclidean division.

use super::{Modulus, multiply, series};
use crate::coefficients::{Coefficients, Poly, PolyBuf, ResidueBuf};
use crate::ring::{Ring, ZeroDivisor};
use crate::runtime::tick;

/// Both parts are trimmed.
#[derive(Debug, PartialEq)]
pub(crate) struct Division {
    pub quotient: PolyBuf,
    pub remainder: PolyBuf,
}

/// Divides by a `b` that is not zero. Cost O(M(deg a)).
pub(crate) fn divide(ring: &Ring, a: &Poly, b: &Poly) -> Result<Division, ZeroDivisor> {
    let b = b.trimmed(ring);
    if b.leading(ring).is_one(ring) {
        return Ok(divide_by_monic(ring, a, b));
    }
    let inverse = b.leading(ring).inverse(ring)?;
    let Division { quotient, remainder } = divide_by_monic(ring, a, &b.scaled(ring, &inverse));
    Ok(Division { quotient: quotient.scaled(ring, &inverse), remainder })
}

/// The trimmed quotient by a monic polynomial.
pub(crate) fn quotient(ring: &Ring, a: &Poly, b: &Poly) -> PolyBuf {
    divide_by_monic(ring, a, b).quotient
}

/// The class of `a` modulo a monic polynomial.
pub(crate) fn remainder(ring: &Ring, a: &Poly, b: &Poly) -> ResidueBuf {
    let degree = b.degree(ring);
    if degree > ring.quadratic_cutoff() && a.len(ring) > 3 * degree {
        return Modulus::new(ring, b.copied()).reduce(a);
    }
    divide_by_monic(ring, a, b).remainder.padded(ring, degree).into_residue()
}

fn divide_by_monic(ring: &Ring, a: &Poly, b: &Poly) -> Division {
    let a = a.trimmed(ring);
    let degree = b.degree(ring);
    if a.len(ring) <= degree {
        return Division { quotient: PolyBuf::new(), remainder: a.copied() };
    }
    let len = a.len(ring) - degree;
    if degree.min(len) <= ring.quadratic_cutoff() {
        let mut rest = a.copied();
        long_division(ring, &mut rest, &b.tail(ring).negated(ring));
        let quotient = rest.slice(ring, degree..).copied();
        rest.resize(ring, degree);
        return Division { quotient, remainder: rest.into_trimmed(ring) };
    }
    let reciprocal = series::reciprocal(ring, b, len);
    let product = multiply(ring, a.slice(ring, degree..), &reciprocal);
    let quotient = product.slice(ring, len - 1..).copied();
    let multiple = multiply(ring, quotient.slice(ring, ..degree), b.tail(ring));
    let remainder = a.slice(ring, ..degree).minus(ring, multiple.slice(ring, ..degree));
    Division { quotient, remainder: remainder.into_trimmed(ring) }
}

/// Divides by X^n − `rule` in place: the remainder is left below X^n and the quotient from there on.
pub(super) fn long_division(ring: &Ring, a: &mut Poly, rule: &Poly) {
    let degree = rule.len(ring);
    if degree == 0 {
        return;
    }
    for top in (degree..a.len(ring)).rev() {
        let (low, high) = a.split_at_mut(ring, top);
        let factor = high.at(ring, 0);
        if !factor.is_zero() {
            low.slice_mut(ring, top - degree..).add_scaled(ring, rule, factor);
        }
        tick(degree * ring.width());
    }
}
