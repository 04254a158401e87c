//! Power series by Newton's iteration, and linear recurrent sequences. Everything costs O(M(n)).
//!
//! A sequence s_0, s_1, … is the linear form that sends X^i to s_i.

use super::multiply;
use super::transform::Transform;
use crate::coefficients::{Coefficients, Form, FormBuf, Poly, PolyBuf};
use crate::ring::{Ring, WordModulus};

/// The first `len` coefficients of a·b.
fn multiply_low(ring: &Ring, a: &Poly, b: &Poly, len: usize) -> PolyBuf {
    let mut product = multiply(ring, a.slice(ring, ..len), b.slice(ring, ..len));
    product.resize(ring, len);
    product
}

/// The first `len` coefficients of 1/f, for f(0) = 1.
fn inverse(ring: &Ring, f: &Poly, len: usize) -> PolyBuf {
    if len <= 1 {
        return PolyBuf::one(ring).padded(ring, len);
    }
    let known = len.div_ceil(2);
    let f = f.slice(ring, ..len);
    let mut inverse = inverse(ring, f, known);
    // f·inverse = 1 + X^known·error.
    let correction = if known <= ring.quadratic_cutoff() {
        let product = multiply_low(ring, f, &inverse, len);
        multiply_low(ring, &inverse, product.slice(ring, known..), len - known)
    } else {
        let transform = Transform::new(ring, len, known);
        let spectrum = transform.forward(&inverse);
        let error = transform.inverse(&[[&spectrum, &transform.forward(f)]], known..len);
        transform.inverse(&[[&spectrum, &transform.forward(&error)]], 0..len - known)
    };
    inverse.append(&correction.negated(ring));
    inverse
}

/// ⌊X^(n + `len` − 1)/P⌋, which has `len` coefficients, for a monic P of degree n.
pub(super) fn reciprocal(ring: &Ring, p: &Poly, len: usize) -> PolyBuf {
    inverse(ring, &p.reversed(ring), len).reversed(ring)
}

/// N/P, for a monic P and deg N < deg P.
pub(crate) struct RationalFunction {
    pub numerator: PolyBuf,
    pub denominator: PolyBuf,
}

impl RationalFunction {
    /// The sum, over the product of the denominators.
    pub fn plus(&self, ring: &Ring, other: &Self) -> Self {
        let first = multiply(ring, &self.numerator, &other.denominator);
        let second = multiply(ring, &other.numerator, &self.denominator);
        Self {
            numerator: first.plus(ring, &second),
            denominator: multiply(ring, &self.denominator, &other.denominator),
        }
    }
}

/// The s_i, i < `count`, with N/P = Σ s_i·X^(−i−1), for a monic P and deg N < deg P.
pub(crate) fn expand_fraction(ring: &Ring, numerator: &Poly, p: &Poly, count: usize) -> FormBuf {
    let numerator = numerator.padded(ring, p.degree(ring)).reversed(ring);
    multiply_low(ring, &numerator, &inverse(ring, &p.reversed(ring), count), count).into_form()
}

/// The inverse of [`expand_fraction`]: the polynomial part of P·Σ s_i·X^(−i−1), in deg P coefficients.
pub(crate) fn numerator(ring: &Ring, sequence: &Form, p: &Poly) -> PolyBuf {
    multiply_low(ring, sequence.as_series(), &p.reversed(ring), p.degree(ring)).reversed(ring)
}

/// The sums of the i-th powers of the roots of a monic P, for i < `count`.
pub(crate) fn power_sums(ring: &Ring, p: &Poly, count: usize) -> FormBuf {
    expand_fraction(ring, &p.derivative(ring), p, count)
}

/// Newton's identities: the monic polynomial of degree n with power sums s_0, …, s_n.
/// The integers up to n must be units.
pub(crate) fn from_power_sums(ring: &Ring, sums: &Form) -> PolyBuf {
    let integrate = |a: &mut Poly, first: u64| a.divide_by_index(ring, first);
    reversed_polynomial(ring, sums.as_series(), sums.len(ring), &integrate).reversed(ring)
}

/// The same in a ring of characteristic p^α, where the divisions by p are exact. The result is right
/// modulo p if α > log_p n (α > 1 + log₂ n for p = 2). The errors of the divisions do not add up: its
/// logarithmic derivative is exact, and only one integration lies between the two.
pub(crate) fn from_lifted_power_sums(ring: &Ring, sums: &Form, p: u64) -> PolyBuf {
    let modulus = WordModulus::new(ring.characteristic()[0]);
    let integrate = |a: &mut Poly, first: u64| {
        for (index, coefficient) in (first..).zip(a.words_mut().chunks_exact_mut(ring.width())) {
            let mut unit = index;
            while unit % p == 0 {
                unit /= p;
            }
            let power_of_p = index / unit;
            let inverse = modulus.invert(unit).expect("the unit part of an index is prime to p");
            for word in coefficient {
                *word = modulus.mul(*word / power_of_p, inverse);
            }
        }
    };
    reversed_polynomial(ring, sums.as_series(), sums.len(ring), &integrate).reversed(ring)
}

/// Solves f′/f = −(s_1 + s_2·X + …) with f(0) = 1, to `len` coefficients. `integrate` divides
/// coefficient i by its second argument plus i.
fn reversed_polynomial(
    ring: &Ring,
    sums: &Poly,
    len: usize,
    integrate: &dyn Fn(&mut Poly, u64),
) -> PolyBuf {
    if len <= 1 {
        return PolyBuf::one(ring);
    }
    let known = len.div_ceil(2);
    let wanted = len - known;
    let mut f = reversed_polynomial(ring, sums, known, integrate);
    // The defect −f′ − f·(s_1 + s_2·X + …) starts at X^(known − 1), which f′ does not reach.
    let product = multiply_low(ring, &f, sums.slice(ring, 1..), len - 1);
    let defect = product.slice(ring, known - 1..).negated(ring);
    let mut logarithm = multiply_low(ring, &defect, &inverse(ring, &f, wanted), wanted);
    integrate(&mut logarithm, known as u64);
    let correction = multiply_low(ring, &f, &logarithm, wanted);
    f.append(&correction);
    f
}
