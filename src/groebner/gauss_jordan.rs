//! The reduced echelon form of a few long rows.

use crate::coefficients::{Coefficients, RowBuf, borrowed, combinations};
use crate::poly::OverField;
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// Makes each row monic or zero, with zeros where the others start. Gives those starts.
pub(super) fn reduce_block(field: &Ring, rows: &mut Buffer<RowBuf>) -> Vec<Option<usize>> {
    let window = 2 * rows.len();
    let is_dense = |row: &RowBuf| !row.slice(field, ..window).is_zero();
    if rows[0].len(field) > 4 * window && rows.iter().all(is_dense) {
        // Most often the rows are independent on their first columns, and one product does the rest.
        let augmented = |(index, row): (usize, &RowBuf)| {
            RowBuf::concatenated(&[
                row.slice(field, ..window),
                &RowBuf::unit(field, index, rows.len()),
            ])
        };
        let mut heads: Buffer<_> = rows.iter().enumerate().map(augmented).collect();
        let starts = gauss_jordan(field, &mut heads);
        if starts.iter().flatten().all(|&start| start < window) {
            let transform: Buffer<_> =
                heads.iter().map(|head| head.slice(field, window..)).collect();
            let reduced = combinations(field, &transform, &borrowed(rows));
            *rows = reduced;
            return starts;
        }
    }
    gauss_jordan(field, rows)
}

fn gauss_jordan(field: &Ring, rows: &mut [RowBuf]) -> Vec<Option<usize>> {
    let mut starts = vec![None; rows.len()];
    for index in 0..rows.len() {
        starts[index] = rows[index].entries(field).position(|entry| !entry.is_zero());
        let Some(start) = starts[index] else { continue };
        let row = std::mem::take(&mut rows[index]);
        let row = row.scaled(field, &row.at(field, start).inverse(field).over_field());
        let rest = row.slice(field, start..);
        for other in rows.iter_mut() {
            if !other.is_empty() && !other.at(field, start).is_zero() {
                tick(rest.words().len());
                let factor = other.at(field, start).negated(field);
                other.slice_mut(field, start..).add_scaled(field, rest, &factor);
            }
        }
        rows[index] = row;
    }
    starts
}
