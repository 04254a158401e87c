//! Equal-degree factorisation (Cantor–Zassenhaus, with traces).
//!
//! Modulo each irreducible factor, the trace of a random residue is a random element of F_q. Its
//! quadratic character, or in characteristic 2 its trace over F_2, then tells the factors apart.

use super::frobenius::{Frobenius, is_powering_faster};
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, PolyBuf, Residue, ResidueBuf};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// Traces that share their compositions.
const SHARED_TRACES: usize = 3;

/// The factors of a monic, squarefree `f`, all of which have the given degree.
pub(super) fn split_equal_degree(field: &Ring, f: PolyBuf, degree: usize) -> Buffer<PolyBuf> {
    let mut factors = Buffer::new();
    let mut pending = Buffer::from([f]);
    while let Some(f) = pending.pop() {
        if f.degree(field) == degree {
            factors.push(f);
        } else if f.degree(field) > 0 {
            pending.extend(split_at_random(&Algebra::univariate(field, f), degree));
        }
    }
    factors
}

/// Some factors whose product is P; there may be only one.
fn split_at_random(algebra: &Algebra, degree: usize) -> Buffer<PolyBuf> {
    let field = algebra.field();
    let mut parts = Buffer::from([algebra.polynomial().copied()]);
    for trace in random_traces(algebra, degree) {
        let splitter = zero_on_half(algebra, &trace);
        for part in std::mem::take(&mut parts) {
            let common = poly::gcd(field, &part, splitter.as_poly()).over_field();
            let rest = poly::quotient(field, &part, &common);
            parts.extend([common, rest].into_iter().filter(|f| f.degree(field) > 0));
        }
    }
    parts
}

/// Residues that are in F_q modulo each factor.
fn random_traces(algebra: &Algebra, degree: usize) -> Buffer<ResidueBuf> {
    let random = || ResidueBuf::random(algebra.field(), algebra.dimension());
    if degree == 1 {
        return [random()].into();
    }
    let count = if is_powering_faster(algebra, degree / 2, 1) { 1 } else { SHARED_TRACES };
    let residues: Vec<_> = (0..count).map(|_| random()).collect();
    Frobenius::new(algebra).repeated(degree, &residues).sums
}

/// A function of `a` that vanishes for about half of the elements of F_q.
fn zero_on_half(algebra: &Algebra, a: &Residue) -> ResidueBuf {
    let field = algebra.field();
    if field.characteristic() == [2] {
        let mut trace = a.copied();
        for _ in 1..field.width() {
            trace = algebra.mul(&trace, &trace).plus(field, a);
        }
        return trace;
    }
    let half_size = field.size() >> 1;
    algebra.pow(a, half_size.as_words()).minus(field, &algebra.one())
}
