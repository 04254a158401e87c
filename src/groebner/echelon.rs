//! The reduced echelon form of the remainders of a matrix, built a block of rows at a time.

use super::matrix::{Matrix, eliminate, take_rows};
use crate::coefficients::{Coefficients, Row, RowBuf};
use crate::poly::OverField;
use crate::ring::{BLOCK_ROWS, Ring, RowBlock};
use crate::runtime::{Buffer, parallel_map, threads, tick};

/// A monic row, as its entries that are not zero.
pub(super) struct Pivot {
    pub columns: Buffer<u32>,
    pub coefficients: RowBuf,
}

impl Pivot {
    fn of(field: &Ring, row: &Row) -> Self {
        let places: Buffer<usize> =
            (0..row.len(field)).filter(|&i| !row.at(field, i).is_zero()).collect();
        Self {
            columns: places.iter().map(|&i| i as u32).collect(),
            coefficients: row.gathered(field, &places),
        }
    }
}

pub(super) struct Echelon<'a> {
    field: &'a Ring,
    /// The row that starts in each column.
    pivots: Buffer<Option<Pivot>>,
}

impl<'a> Echelon<'a> {
    pub fn new(field: &'a Ring, columns: usize) -> Self {
        Self { field, pivots: (0..columns).map(|_| None).collect() }
    }

    /// The first `count` rows of a block, with zeros in the columns of the pivots.
    fn reduce(&self, mut block: RowBlock, count: usize) -> Buffer<RowBuf> {
        let mut factors = RowBuf::zeros(self.field, BLOCK_ROWS);
        for Pivot { columns, coefficients } in self.pivots.iter().flatten() {
            eliminate(self.field, columns, coefficients, &mut block, &mut factors);
        }
        take_rows(self.field, &mut block, 0, self.pivots.len(), count)
    }

    /// Adds at most [`BLOCK_ROWS`] dense rows, and lists those that raised the rank.
    pub fn add(&mut self, rows: &[RowBuf]) -> Vec<usize> {
        let field = self.field;
        let all_columns: Buffer<u32> = (0..self.pivots.len() as u32).collect();
        let mut block = RowBlock::new(field, self.pivots.len());
        for (index, row) in rows.iter().enumerate() {
            block.set_row(index, &all_columns, row.words());
        }
        let mut rows = self.reduce(block, rows.len());
        let mut useful = Vec::new();
        while let Some(row) = rows.pop() {
            let Some(start) = row.entries(field).position(|entry| !entry.is_zero()) else {
                continue;
            };
            let row = row.scaled(field, &row.at(field, start).inverse(field).over_field());
            for other in rows.iter_mut() {
                let factor = other.at(field, start).negated(field);
                other.slice_mut(field, start..).add_scaled(
                    field,
                    row.slice(field, start..),
                    &factor,
                );
                tick(row.words().len());
            }
            self.pivots[start] = Some(Pivot::of(field, &row));
            useful.push(rows.len());
        }
        useful
    }

    /// Adds the remainder of each row of a matrix, and lists the rows that raised the rank.
    pub fn add_all(&mut self, matrix: &Matrix) -> Buffer<usize> {
        let field = self.field;
        let mut useful = Buffer::new();
        let mut done = 0;
        for batch in matrix.rows.chunks(4 * threads() * BLOCK_ROWS) {
            for rows in
                parallel_map(batch.chunks(BLOCK_ROWS), |rows| matrix.remainders(field, rows))
            {
                useful.extend(self.add(&rows).into_iter().map(|row| done + row));
                done += rows.len();
            }
        }
        useful
    }

    /// The rows, each with zeros in the columns where the others start, by their first column.
    pub fn into_reduced(self) -> Buffer<Pivot> {
        let field = self.field;
        let pivots: Buffer<&Pivot> = self.pivots.iter().flatten().collect();
        let reduce_tails = |pivots: &[&Pivot]| -> Buffer<Pivot> {
            let mut block = RowBlock::new(field, self.pivots.len());
            for (index, pivot) in pivots.iter().enumerate() {
                block.set_row(
                    index,
                    &pivot.columns[1..],
                    pivot.coefficients.slice(field, 1..).words(),
                );
            }
            let with_leading_one = |(mut row, pivot): (RowBuf, &&Pivot)| {
                row.set(field, pivot.columns[0] as usize, pivot.coefficients.at(field, 0));
                Pivot::of(field, &row)
            };
            self.reduce(block, pivots.len()).into_iter().zip(pivots).map(with_leading_one).collect()
        };
        parallel_map(pivots.chunks(BLOCK_ROWS), reduce_tails).into_iter().flatten().collect()
    }
}
