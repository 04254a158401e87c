//! Distinct-degree factorisation by baby steps and giant steps (Kaltofen–Shoup).
//!
//! Let φ raise to the power q^step. An irreducible factor of degree k·step divides φ^i(X) − φ^j(X) just
//! when k divides i − j. So the product of φ^(lj)(X) − φ^i(X) over i < l finds l degrees in one gcd.

use super::Frobenius;
use super::interval::Interval;
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Poly, PolyBuf, ResidueBuf};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// From this many baby steps on, preparing their [`Interval`] pays.
const MANY_BABIES: usize = 12;

/// The product of all the irreducible factors of one degree.
pub(super) struct EqualDegree {
    pub product: PolyBuf,
    pub degree: usize,
}

/// Removes from `f` its gcd with `g`, and returns that.
fn take_common(field: &Ring, f: &mut PolyBuf, g: &Poly) -> PolyBuf {
    let common = poly::gcd(field, f, g).over_field();
    *f = poly::quotient(field, f, &common);
    common
}

/// Removes from `rest` at least its factors of degree up to `bound`. All its factors have a degree that
/// is a multiple of `step`.
pub(super) fn split_by_degree(
    field: &Ring,
    rest: &mut PolyBuf,
    step: usize,
    bound: usize,
) -> Buffer<EqualDegree> {
    let mut parts = Buffer::new();
    // Beyond half of the degree, there is room for one factor only.
    let last = bound.min(rest.degree(field) / 2) / step;
    let mut done = 0;
    if last > 0 {
        let algebra = Algebra::univariate(field, rest.clone());
        let baby_count = last.isqrt();
        let phi = Frobenius::new(&algebra).repeated(step, &[]).map;
        let mut babies = Buffer::from([algebra.generator()]);
        babies.extend(phi.iterates(baby_count).take(baby_count));
        let giant_image = babies.pop().expect("there is a baby step");
        let giant = Frobenius::with_image(&algebra, step * baby_count, giant_image);
        let mut giants = giant.iterates(baby_count);
        let interval = (baby_count >= MANY_BABIES).then(|| Interval::new(field, rest, &babies));
        while done < last && 2 * (done + 1) * step <= rest.degree(field) {
            let giant = giants.next().expect("iterates have no end");
            let differences: Buffer<_> =
                babies.iter().rev().map(|b| giant.minus(field, b)).collect();
            let product = match &interval {
                Some(interval) => interval.at(&giant),
                None => {
                    differences[1..].iter().fold(differences[0].clone(), |a, b| algebra.mul(&a, b))
                }
            };
            let found = take_common(field, rest, product.as_poly());
            split_interval(field, found, &differences, done, step, &mut parts);
            done += baby_count;
        }
    }
    let degree = rest.degree(field);
    if degree > 0 && degree < 2 * (done + 1) * step {
        parts.push(EqualDegree { degree, product: std::mem::replace(rest, PolyBuf::one(field)) });
    }
    parts
}

/// Cuts `found` into its factors of degree k·`step`, for k = `done` + 1, `done` + 2, …, each of which has
/// one of the `differences`. It has no others.
fn split_interval(
    field: &Ring,
    mut found: PolyBuf,
    differences: &[ResidueBuf],
    done: usize,
    step: usize,
    parts: &mut Buffer<EqualDegree>,
) {
    for (multiple, difference) in (done + 1..).zip(differences) {
        let degree = multiple * step;
        let is_last = multiple == done + differences.len();
        if is_last || found.degree(field) < 2 * degree {
            if found.degree(field) > 0 {
                let degree = if is_last { degree } else { found.degree(field) };
                parts.push(EqualDegree { product: found, degree });
            }
            return;
        }
        let product = take_common(field, &mut found, difference.as_poly());
        if product.degree(field) > 0 {
            parts.push(EqualDegree { product, degree });
        }
    }
}
