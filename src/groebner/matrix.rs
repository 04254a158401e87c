//! A matrix of F4: some rows, and the monic rows that reduce them.

use std::sync::Arc;

use crate::ring::{BLOCK_ROWS, BundledRow, PackedRow, Ring, RowBlock};
use crate::runtime::Buffer;

/// Where a multiple of a polynomial by a monomial stands in a matrix.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub leading: u32,
    /// The index of its other columns, which it shares with its bundle.
    pub tail: usize,
    /// The number of the polynomial.
    pub source: usize,
}

#[derive(Clone, Copy)]
pub(super) struct SparseRow<'a> {
    pub pattern: Pattern,
    pub coefficients: &'a PackedRow,
}

impl BundledRow for SparseRow<'_> {
    fn leading(&self) -> u32 {
        self.pattern.leading
    }

    fn coefficients(&self) -> &PackedRow {
        self.coefficients
    }
}

/// The first columns are the monomials that have a reducer, and the others are free. Both kinds run
/// from the greatest down.
pub(super) struct Matrix<'a> {
    pub tails: Arc<Buffer<Buffer<u32>>>,
    /// Bundle after bundle. No tail has the first column of a reducer in its own bundle or an earlier one.
    pub reducers: Buffer<SparseRow<'a>>,
    /// The rows to reduce.
    pub rows: Buffer<SparseRow<'a>>,
    pub reduced_columns: usize,
    pub free_columns: usize,
}

impl<'a> Matrix<'a> {
    /// The runs of rows that share their tail, each with that.
    fn bundles<'r>(
        &'r self,
        rows: &'r [SparseRow<'a>],
    ) -> impl Iterator<Item = (&'r [u32], &'r [SparseRow<'a>])> {
        let bundles = rows.chunk_by(|a, b| a.pattern.tail == b.pattern.tail);
        bundles.map(|bundle| (&self.tails[bundle[0].pattern.tail][..], bundle))
    }

    fn empty_block<'f>(&self, field: &'f Ring) -> RowBlock<'f> {
        RowBlock::new(field, self.reduced_columns + self.free_columns)
    }

    /// The remainders of at most [`BLOCK_ROWS`] rows, on the free columns.
    pub fn remainders<'f>(&self, field: &'f Ring, rows: &[SparseRow]) -> RowBlock<'f> {
        let mut block = self.empty_block(field);
        for (place, row) in rows.iter().enumerate() {
            block.set_row(place, &self.tails[row.pattern.tail], row);
        }
        self.reduce(block)
    }

    /// The remainders of [`BLOCK_ROWS`] random combinations of some rows.
    pub fn combined_remainders<'f>(&self, field: &'f Ring, rows: &[SparseRow<'a>]) -> RowBlock<'f> {
        let mut block = self.empty_block(field);
        for (tail, bundle) in self.bundles(rows) {
            block.add_multiples(tail, bundle, &field.random(bundle.len() * BLOCK_ROWS));
        }
        self.reduce(block)
    }

    fn reduce<'f>(&self, mut block: RowBlock<'f>) -> RowBlock<'f> {
        for (tail, bundle) in self.bundles(&self.reducers) {
            block.eliminate(tail, bundle);
        }
        block.drop_columns(self.reduced_columns);
        block
    }
}
