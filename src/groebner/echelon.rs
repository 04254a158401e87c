//! The reduced echelon form of the remainders of a matrix, built a block of rows at a time.

use super::gauss_jordan::reduce_block;
use super::matrix::Matrix;
use crate::coefficients::{Coefficients, Row, RowBuf};
use crate::ring::{BLOCK_ROWS, BundledRow, Compressed, PackedRow, Ring, RowBlock};
use crate::runtime::{Buffer, parallel_map, threads};

/// A monic row, as its entries that are not zero.
pub(super) struct Pivot {
    pub columns: Buffer<u32>,
    pub coefficients: RowBuf,
}

impl Pivot {
    fn of(field: &Ring, columns: &[u32], row: &Row) -> Self {
        let entries = row.entries(field).enumerate();
        let mut places = Buffer::with_capacity(columns.len());
        places.extend(entries.filter(|(_, entry)| !entry.is_zero()).map(|(place, _)| place));
        Self {
            columns: places.iter().map(|&place| columns[place]).collect(),
            coefficients: row.gathered(field, &places),
        }
    }
}

/// The monic rows that one block added. Each is zero where the others and all earlier ones start.
struct Bundle {
    tail: Buffer<u32>,
    rows: Buffer<MonicRow>,
}

struct MonicRow {
    leading: u32,
    coefficients: PackedRow,
}

impl BundledRow for MonicRow {
    fn leading(&self) -> u32 {
        self.leading
    }

    fn coefficients(&self) -> &PackedRow {
        &self.coefficients
    }
}

fn eliminate(block: &mut RowBlock, bundles: &[Bundle]) {
    for Bundle { tail, rows } in bundles {
        block.eliminate(tail, rows);
    }
}

pub(super) struct Echelon<'a> {
    field: &'a Ring,
    columns: usize,
    bundles: Buffer<Bundle>,
}

impl<'a> Echelon<'a> {
    pub fn new(field: &'a Ring, columns: usize) -> Self {
        Self { field, columns, bundles: Buffer::new() }
    }

    /// Adds the block that `remainders` gives for each task, and lists its rows that raised the rank.
    /// The threads do all but the elimination among the new blocks.
    pub fn add_blocks<Task: Send>(
        &mut self,
        tasks: impl IntoIterator<Item = Task>,
        remainders: impl Fn(Task) -> RowBlock<'a> + Sync,
    ) -> Buffer<Vec<usize>> {
        let known = self.bundles.len();
        let blocks = parallel_map(tasks, |task| {
            let mut block = remainders(task);
            eliminate(&mut block, &self.bundles);
            block
        });
        let add = |mut block| {
            eliminate(&mut block, &self.bundles[known..]);
            self.add_reduced(block.into_rows(BLOCK_ROWS))
        };
        blocks.into_iter().map(add).collect()
    }

    /// Adds rows that are zero where the known ones start.
    fn add_reduced(&mut self, Compressed { columns, rows }: Compressed) -> Vec<usize> {
        let field = self.field;
        let mut rows: Buffer<_> = rows.into_iter().map(RowBuf::from_words).collect();
        let found = reduce_block(field, &mut rows);
        let useful: Vec<usize> = (0..rows.len()).filter(|&row| found[row].is_some()).collect();
        let starts: Vec<usize> = found.into_iter().flatten().collect();
        if useful.is_empty() {
            return useful;
        }
        // A row has its own start in the first place.
        let mut places = Buffer::from([0]);
        places.extend((0..columns.len()).filter(|place| !starts.contains(place)));
        let tail = places[1..].iter().map(|&place| columns[place]).collect();
        let monic = |(&index, &start): (&usize, &usize)| {
            places[0] = start;
            let coefficients = PackedRow::new(field, rows[index].gathered(field, &places).words());
            MonicRow { leading: columns[start], coefficients }
        };
        self.bundles.push(Bundle { tail, rows: useful.iter().zip(&starts).map(monic).collect() });
        useful
    }

    /// Adds the remainder of each row of a matrix, and lists the rows that raised the rank.
    pub fn add_all(&mut self, matrix: &Matrix) -> Buffer<usize> {
        let field = self.field;
        let mut useful = Buffer::new();
        let mut done = 0;
        for batch in matrix.rows.chunks(threads() * BLOCK_ROWS) {
            for rows in
                self.add_blocks(batch.chunks(BLOCK_ROWS), |rows| matrix.remainders(field, rows))
            {
                useful.extend(rows.into_iter().map(|row| done + row));
                done += BLOCK_ROWS;
            }
        }
        useful
    }

    /// The rows, each with zeros in the columns where the others start, by their first column.
    pub fn into_reduced(self) -> Buffer<Pivot> {
        let field = self.field;
        let reduced = |index: usize| -> Buffer<Pivot> {
            let Bundle { tail, rows } = &self.bundles[index];
            let mut block = RowBlock::new(field, self.columns);
            for (place, row) in rows.iter().enumerate() {
                block.set_row(place, tail, row);
            }
            eliminate(&mut block, &self.bundles[index + 1..]);
            let Compressed { columns, rows } = block.into_rows(rows.len());
            rows.iter().map(|row| Pivot::of(field, &columns, Row::of_words(row))).collect()
        };
        let mut pivots: Buffer<_> =
            parallel_map(0..self.bundles.len(), reduced).into_iter().flatten().collect();
        pivots.sort_unstable_by_key(|pivot| pivot.columns[0]);
        pivots
    }
}
