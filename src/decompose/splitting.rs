//! Gcds and matrix inverses over R_T, split into canonical components where their shape changes.

use std::collections::BTreeMap;

use super::method::decompose_parts;
use super::{Decomposed, Variety};
use crate::algebra::split_on_zero_divisors;
use crate::coefficients::{Coefficients, Residues, ResiduesBuf, Row, RowBuf};
use crate::error::Result;
use crate::poly::{self, Congruence};
use crate::ring::{Ring, ZeroDivisor};
use crate::runtime::Buffer;
use crate::univariate::Carried;

/// Runs `algorithm` on the values that `variety` carries, as over a field. The points at which its
/// results have one length form a part, which makes the answer independent of how the run split.
fn run_and_decompose(
    field: &Ring,
    variety: &Variety,
    order: &[usize],
    algorithm: impl Fn(&Ring, &Residues) -> std::result::Result<ResiduesBuf, ZeroDivisor>,
) -> Result<Decomposed> {
    decompose_parts(field, std::slice::from_ref(variety), order, &|mut set| {
        let inputs = [std::mem::take(&mut set.carried).concatenated()].into();
        let field = &set.field;
        let branches = split_on_zero_divisors(&set.algebra(), inputs, |ring, inputs| {
            algorithm(ring, &inputs[0])
        });
        let mut by_length = BTreeMap::<usize, Buffer<Congruence>>::new();
        for branch in branches {
            let length = branch.algebra.each(&branch.value).len();
            by_length.entry(length).or_default().push(branch.into_congruence());
        }
        let part = |congruences| {
            let Congruence { modulus, residues } = poly::glue(field, congruences);
            let mut part = set.restricted(modulus);
            let results = residues.each(field, part.degree());
            part.carried = Carried::of_values(results.map(|result| result.as_residues().copied()));
            part
        };
        by_length.into_values().map(part).collect()
    })
}

/// The monic gcd of two polynomials: the first `len` values that `variety` carries, and the others.
pub(crate) fn gcd(
    field: &Ring,
    variety: &Variety,
    len: usize,
    order: &[usize],
) -> Result<Decomposed> {
    run_and_decompose(field, variety, order, |ring, both| {
        let (a, b) = both.as_poly().split_at(ring, len);
        Ok(poly::gcd(ring, a, b)?.into_residues())
    })
}

/// The inverse of the matrix that `variety` carries row by row; no values where it is singular.
pub(crate) fn matrix_inverse(
    field: &Ring,
    variety: &Variety,
    size: usize,
    order: &[usize],
) -> Result<Decomposed> {
    run_and_decompose(field, variety, order, |ring, entries| {
        let inverse = gauss_jordan(ring, entries.as_row(), size)?;
        Ok(inverse.unwrap_or_default().into_residues())
    })
}

/// The inverse of a matrix, row by row, unless it is singular.
fn gauss_jordan(
    ring: &Ring,
    entries: &Row,
    size: usize,
) -> std::result::Result<Option<RowBuf>, ZeroDivisor> {
    let augmented = |(i, row)| RowBuf::concatenated(&[row, &*RowBuf::unit(ring, i, size)]);
    let mut rows: Buffer<RowBuf> = entries.chunks(ring, size).enumerate().map(augmented).collect();
    for column in 0..size {
        let Some(found) = (column..size).find(|&i| !rows[i].at(ring, column).is_zero()) else {
            return Ok(None);
        };
        rows.swap(column, found);
        let pivot = rows[column].scaled(ring, &rows[column].at(ring, column).inverse(ring)?);
        for row in rows.iter_mut() {
            let factor = row.at(ring, column).negated(ring);
            row.add_scaled(ring, &pivot, &factor);
        }
        rows[column] = pivot;
    }
    let right_halves: Buffer<&Row> = rows.iter().map(|row| row.slice(ring, size..)).collect();
    Ok(Some(RowBuf::concatenated(&right_halves)))
}
