//! The inner tile of the matrix product, on integers of at most 32 bits.

use super::{Kernel, Simd, dispatch};

/// The rows of a tile; [`Kernel::tile_columns`] gives the columns.
pub(crate) const TILE_ROWS: usize = 6;
const MAX_TILE_VECTORS: usize = 4;

/// The exact sums of a tile, row after row: an entry is `low + 2³²·high`, with `low < 2³²`.
pub(crate) struct TileSums<'a> {
    pub low: &'a mut [u64],
    pub high: &'a mut [u64],
}

/// The low parts stay in registers, and pass their carries to the high parts after each `run` of
/// products.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "constant bounds keep the tile in registers")]
fn add_product<S: Simd>(
    simd: S,
    sums: TileSums,
    a: &[u32],
    a_stride: usize,
    b: &[u64],
    run: usize,
) {
    let wide_lanes = S::LANES / 2;
    let columns = S::TILE_VECTORS * wide_lanes;
    let low = &mut sums.low[..TILE_ROWS * columns];
    let high = &mut sums.high[..TILE_ROWS * columns];
    let inner = b.len() / columns;
    let rows: [&[u32]; TILE_ROWS] = std::array::from_fn(|i| &a[i * a_stride..][..inner]);
    let mut tile = [[simd.splat(0); MAX_TILE_VECTORS]; TILE_ROWS];
    for i in 0..TILE_ROWS {
        for j in 0..S::TILE_VECTORS {
            tile[i][j] = simd.load_wide(&low[i * columns + j * wide_lanes..]);
        }
    }
    let mut start = 0;
    while start < inner {
        let end = inner.min(start + run);
        for (k, b_row) in (start..end).zip(b[start * columns..].chunks_exact(columns)) {
            for i in 0..TILE_ROWS {
                let a_entry = simd.splat(rows[i][k]);
                for j in 0..S::TILE_VECTORS {
                    let b_entries = simd.load_wide(&b_row[j * wide_lanes..]);
                    tile[i][j] = simd.add_wide(tile[i][j], simd.mul_wide(a_entry, b_entries));
                }
            }
        }
        for i in 0..TILE_ROWS {
            for j in 0..S::TILE_VECTORS {
                let high = &mut high[i * columns + j * wide_lanes..];
                let carries = simd.high_wide(tile[i][j]);
                simd.store_wide(high, simd.add_wide(simd.load_wide(high), carries));
                tile[i][j] = simd.low_wide(tile[i][j]);
            }
        }
        start = end;
    }
    for i in 0..TILE_ROWS {
        for j in 0..S::TILE_VECTORS {
            simd.store_wide(&mut low[i * columns + j * wide_lanes..], tile[i][j]);
        }
    }
}

impl Kernel {
    pub fn tile_columns(self) -> usize {
        fn columns<S: Simd>(_: S) -> usize {
            S::TILE_VECTORS * S::LANES / 2
        }
        dispatch!(self, |simd| columns(simd))
    }

    /// Adds a·b to `sums`. Row i of a starts at `a[i * a_stride]`; b has `tile_columns` entries in
    /// each row; no entry is above `largest`.
    pub fn add_tile_product(
        self,
        sums: TileSums,
        a: &[u32],
        a_stride: usize,
        b: &[u64],
        largest: u32,
    ) {
        // As many products as a wide lane holds on top of 32 bits.
        let run = (u64::MAX - u64::from(u32::MAX)) / u64::from(largest.max(1)).pow(2);
        let run = run.min(1 << 30) as usize;
        dispatch!(self, |simd| add_product(simd, sums, a, a_stride, b, run))
    }
}
