//! Products of polynomials.

use super::MAX_FACTORS;
use super::transform::Transform;
use crate::coefficients::{Coefficients, Poly, PolyBuf};
use crate::ring::Ring;

/// The product, with one coefficient fewer than `a` and `b` together. Cost M(n).
pub(crate) fn multiply(ring: &Ring, a: &Poly, b: &Poly) -> PolyBuf {
    let (long, short) = if a.len(ring) >= b.len(ring) { (a, b) } else { (b, a) };
    if short.is_empty() {
        return PolyBuf::new();
    }
    if let Some(product) = ring.own_product(long.words(), short.words()) {
        return PolyBuf::from_words(product);
    }
    if short.len(ring) <= ring.quadratic_cutoff() {
        return schoolbook(ring, long, short);
    }
    by_convolution(ring, long, short)
}

/// Σ a·b. The terms share their inverse transform.
pub(crate) fn sum_of_products(ring: &Ring, pairs: &[[&Poly; 2]]) -> PolyBuf {
    let shorter = |[a, b]: &[&Poly; 2]| a.len(ring).min(b.len(ring));
    let is_short = |pair: &[&Poly; 2]| shorter(pair) <= ring.quadratic_cutoff() / 4;
    let (short, long): (Vec<_>, Vec<_>) = pairs.iter().copied().partition(is_short);
    let mut sum = PolyBuf::new();
    for pairs in long.chunks(MAX_FACTORS) {
        let len = pairs.iter().map(|[a, b]| a.len(ring) + b.len(ring) - 1).max().unwrap_or(0);
        let transform = Transform::new(ring, len, pairs.iter().map(shorter).sum());
        let spectra: Vec<_> = pairs.iter().map(|pair| pair.map(|a| transform.forward(a))).collect();
        let products: Vec<_> = spectra.iter().map(|pair| pair.each_ref()).collect();
        sum.add_at(ring, 0, &transform.inverse(&products, 0..len));
    }
    for [a, b] in short {
        sum.add_at(ring, 0, &multiply(ring, a, b));
    }
    sum
}

fn schoolbook(ring: &Ring, long: &Poly, short: &Poly) -> PolyBuf {
    let mut product = PolyBuf::zeros(ring, long.len(ring) + short.len(ring) - 1);
    for (i, coefficient) in short.entries(ring).enumerate() {
        if !coefficient.is_zero() {
            product.slice_mut(ring, i..).add_scaled(ring, long, coefficient);
        }
    }
    product
}

/// A few top coefficients may wrap around, which spares the next transform length. They are found
/// by a small product of their own.
fn by_convolution(ring: &Ring, long: &Poly, short: &Poly) -> PolyBuf {
    let len = long.len(ring) + short.len(ring) - 1;
    let transform = Transform::new(ring, long.len(ring).max(len - len / 16), short.len(ring));
    let unwrapped = 0..len.min(transform.len());
    let spectrum = transform.forward(long);
    let mut product = if std::ptr::eq(long, short) {
        transform.inverse(&[[&spectrum, &spectrum]], unwrapped)
    } else {
        transform.inverse(&[[&spectrum, &transform.forward(short)]], unwrapped)
    };
    if len > transform.len() {
        let excess = len - transform.len();
        let tops = multiply(ring, top(ring, long, excess), top(ring, short, excess));
        let wrapped = top(ring, &tops, excess);
        product.sub_assign(ring, wrapped);
        product.append(wrapped);
    }
    product
}

/// The last `count` coefficients.
fn top<'a>(ring: &Ring, a: &'a Poly, count: usize) -> &'a Poly {
    a.slice(ring, a.len(ring) - count..)
}

/// `a` to the power `exponent`.
pub(crate) fn power(ring: &Ring, a: &Poly, exponent: usize) -> PolyBuf {
    let mut power = PolyBuf::one(ring);
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        power = multiply(ring, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = multiply(ring, &power, a);
        }
    }
    power
}
