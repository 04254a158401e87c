//! Subproduct trees, in O(M(n)·log n) for factors of total degree n.

use std::convert::Infallible;

use super::{Modulus, multiply};
use crate::coefficients::{Coefficients, Dense, Poly, PolyBuf, ResiduesBuf};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// Combines neighbours until one item is left, so that sizes stay balanced. Stops at an error.
/// Items are taken as they are needed, and only a logarithmic number are held.
pub(crate) fn try_reduce_pairwise<T, E>(
    items: impl IntoIterator<Item = Result<T, E>>,
    mut combine: impl FnMut(T, T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let mut pending = Buffer::new();
    for (count, item) in (1_usize..).zip(items) {
        let mut item = item?;
        for _ in 0..count.trailing_zeros() {
            let left = pending.pop().expect("each bit of the count has an item");
            item = combine(left, item)?;
        }
        pending.push(item);
    }
    let Some(mut right) = pending.pop() else { return Ok(None) };
    while let Some(left) = pending.pop() {
        right = combine(left, right)?;
    }
    Ok(Some(right))
}

/// [`try_reduce_pairwise`] where nothing fails.
pub(crate) fn reduce_pairwise<T>(
    items: impl IntoIterator<Item = T>,
    mut combine: impl FnMut(T, T) -> T,
) -> Option<T> {
    let items = items.into_iter().map(Ok::<T, Infallible>);
    let Ok(result) = try_reduce_pairwise(items, |a, b| Ok(combine(a, b)));
    result
}

pub(crate) fn product_of(ring: &Ring, factors: impl IntoIterator<Item = PolyBuf>) -> PolyBuf {
    reduce_pairwise(factors, |a, b| multiply(ring, &a, &b)).unwrap_or_else(|| PolyBuf::one(ring))
}

/// A polynomial with, unless it is a leaf, the two that it is the product of.
pub(crate) struct ProductTree {
    pub product: PolyBuf,
    pub children: Option<Box<[ProductTree; 2]>>,
}

impl ProductTree {
    /// The tree whose leaves are `factors`, in order. There must be at least one.
    pub fn new(ring: &Ring, factors: &[&Poly]) -> Self {
        if let [factor] = factors {
            return Self { product: factor.copied(), children: None };
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let left = Self::new(ring, left);
        let right = Self::new(ring, right);
        Self {
            product: multiply(ring, &left.product, &right.product),
            children: Some(Box::new([left, right])),
        }
    }

    /// For each leaf, the rows of `len` coefficients modulo it. Leaves are monic and not constant.
    pub fn remainders(&self, ring: &Ring, rows: &Dense, len: usize) -> Buffer<ResiduesBuf> {
        let mut remainders = Buffer::new();
        self.push_remainders(ring, rows, len, &mut remainders);
        remainders
    }

    fn push_remainders(
        &self,
        ring: &Ring,
        rows: &Dense,
        len: usize,
        out: &mut Buffer<ResiduesBuf>,
    ) {
        let degree = self.product.degree(ring);
        let reduced = if len == degree || rows.is_empty() {
            rows.as_residues().copied()
        } else {
            Modulus::new(ring, self.product.clone()).reduce_rows(rows, len)
        };
        let Some(children) = self.children.as_deref() else { return out.push(reduced) };
        for child in children {
            child.push_remainders(ring, reduced.as_dense(), degree, out);
        }
    }
}
