//! The blocked matrix product modulo p: entries are cut into limbs of at most 32 bits, multiplied
//! exactly by the kernel, and reduced once at the end.

mod recombination;
mod tiling;

use std::ops::Range;

use recombination::Recombination;
use tiling::Tiling;

use super::Vector;
use super::prime::IntegerModulus;
use crate::kernel::{Aligned, Kernel, TILE_ROWS};
use crate::runtime::Buffer;

/// Two matrices, given by their rows. No dimension is zero, and short rows are not allowed.
#[derive(Clone, Copy)]
pub(crate) enum MatrixProduct<'a> {
    /// A·B.
    Plain(&'a [&'a [u64]], &'a [&'a [u64]]),
    /// A·Bᵀ: the dot product of each row of A with each row of B.
    ByTranspose(&'a [&'a [u64]], &'a [&'a [u64]]),
}

/// Describes entries that are polynomials: their coefficient u multiplies Z^`exponents[u]`. The
/// entries of the product are not reduced, and have every power of Z up to twice the last.
pub(crate) struct Layout {
    pub exponents: Buffer<usize>,
}

impl Layout {
    pub fn scalar() -> Self {
        Self { exponents: [0].into() }
    }

    /// The layout once each coefficient is in turn a polynomial with `len` coefficients.
    pub fn refined(&self, len: usize) -> Self {
        let inner = |&outer: &usize| (0..len).map(move |u| outer * (2 * len - 1) + u);
        Self { exponents: self.exponents.iter().flat_map(inner).collect() }
    }

    pub fn product_len(&self) -> usize {
        2 * self.exponents[self.exponents.len() - 1] + 1
    }
}

/// Packed limbs of B in a block, which stays in the second cache.
const BLOCK_LIMBS: usize = 1 << 15;
/// The most rows of B in a block.
const BLOCK_INNER: usize = 256;

/// `all` in pieces of length `step`; the last may be shorter.
fn ranges(all: Range<usize>, step: usize) -> impl Iterator<Item = Range<usize>> {
    all.clone().step_by(step).map(move |start| start..all.end.min(start + step))
}

/// See `Arithmetic::matrix_product`.
pub(super) fn multiply(
    kernel: Kernel,
    modulus: &dyn IntegerModulus,
    product: MatrixProduct,
    layout: &Layout,
) -> Buffer<Vector> {
    let (MatrixProduct::Plain(a, b) | MatrixProduct::ByTranspose(a, b)) = product;
    let tiling = Tiling::new(kernel, modulus, layout);
    let Tiling { entry_words, tile_columns, .. } = tiling;
    let inner = a[0].len() / entry_words;
    let columns = match product {
        MatrixProduct::Plain(..) => b[0].len() / entry_words,
        MatrixProduct::ByTranspose(..) => b.len(),
    };

    // A block of B has `block_inner` rows and `block_tiles` tiles of columns. Its product with
    // `TILE_ROWS` rows of A is a strip of the result.
    let planes = tiling.plane_count();
    let block_inner = inner.min(BLOCK_INNER);
    let tile_limbs = planes * block_inner * tile_columns;
    let block_tiles = (BLOCK_LIMBS / tile_limbs).clamp(1, columns.div_ceil(tile_columns));
    let sum_words = tiling.sum_words();
    let strip_words = block_tiles * sum_words;
    // With one block of the inner dimension, a strip is reduced at once and its sums are reused.
    let kept_strips = if inner == block_inner { 1 } else { a.len().div_ceil(TILE_ROWS) };

    let mut sums = Aligned::<u64>::zeros(kept_strips * strip_words);
    let mut packed_a = Aligned::<u32>::zeros(planes * TILE_ROWS * block_inner);
    let mut packed_b = Aligned::<u64>::zeros(block_tiles * tile_limbs);
    let recombination = Recombination::new(&tiling);
    let row_words = columns * tiling.result_len * tiling.width;
    let mut result: Buffer<Vector> = a.iter().map(|_| Vector::with_capacity(row_words)).collect();

    for block_columns in ranges(0..columns, block_tiles * tile_columns) {
        let used_words = block_columns.len().div_ceil(tile_columns) * sum_words;
        for block_rows in ranges(0..inner, block_inner) {
            match product {
                MatrixProduct::Plain(..) => {
                    tiling.pack_b(&mut packed_b, &b[block_rows.clone()], block_columns.clone());
                }
                MatrixProduct::ByTranspose(..) => {
                    let columns = &b[block_columns.clone()];
                    tiling.pack_b_by_columns(&mut packed_b, columns, block_rows.clone());
                }
            }
            for (index, rows) in ranges(0..a.len(), TILE_ROWS).enumerate() {
                tiling.pack_a(&mut packed_a, &a[rows.clone()], block_rows.clone());
                let strip = &mut sums[index % kept_strips * strip_words..][..used_words];
                let b_tiles = packed_b.chunks_exact(planes * block_rows.len() * tile_columns);
                for (tile_sums, b_tile) in strip.chunks_exact_mut(sum_words).zip(b_tiles) {
                    tiling.add_tile(tile_sums, &packed_a, b_tile, block_rows.len());
                }
                if block_rows.end == inner {
                    recombination.append(&mut result[rows], strip, block_columns.len());
                    strip.fill(0);
                }
            }
        }
    }
    result
}
