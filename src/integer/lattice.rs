//! Lattice reduction (Lenstra, Lenstra and Lovász) in floating point.
//!
//! Row operations are exact on integers below 2⁵³. The triangular factor of the basis is computed once for
//! each pass and then follows each swap by a rotation, so a swap costs as much as a row operation.

use crate::runtime::{Buffer, tick};

/// Two rows swap if that shrinks the square of the first one's length to this share.
const LOVASZ: f64 = 0.9;
/// Rounding errors grow during a pass, and the next one starts afresh.
const MOST_PASSES: usize = 16;

/// A difference of integers that comes out below this, 2⁵², was not rounded.
const EXACT_BELOW: f64 = (1_u64 << 52) as f64;

pub(crate) type Basis = Buffer<Buffer<f64>>;

/// Reduces rows that are independent in their first `measured` columns, which alone count for their
/// length. Returns the lengths of the Gram–Schmidt vectors, unless an entry grew too long to be exact.
pub(crate) fn reduce(rows: &mut Basis, measured: usize) -> Option<Buffer<f64>> {
    let mut factor = triangular_factor(rows, measured);
    for _ in 0..MOST_PASSES {
        if !pass(rows, &mut factor)? {
            break;
        }
        factor = triangular_factor(rows, measured);
    }
    Some(factor.iter().enumerate().map(|(i, row)| row[i].abs()).collect())
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Partial sums in a fixed order vectorise, and round alike on every processor.
    let mut sums = [0.0; 8];
    let (a_runs, a_rest) = a.as_chunks::<8>();
    let (b_runs, b_rest) = b.as_chunks::<8>();
    for (a, b) in a_runs.iter().zip(b_runs) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn subtract_multiple(a: &mut [f64], b: &[f64], factor: f64) {
    for (a, b) in a.iter_mut().zip(b) {
        *a -= factor * b;
    }
}

/// The rows in an orthonormal basis in which row i ends at entry i, by Householder's reflections.
fn triangular_factor(rows: &Basis, measured: usize) -> Basis {
    let mut factor: Basis = rows.iter().map(|row| row[..measured].into()).collect();
    for i in 0..rows.len() {
        tick((rows.len() - i) * measured);
        let mut mirror = Buffer::from(&factor[i][i..]);
        let length = dot(&mirror, &mirror).sqrt().copysign(mirror[0]);
        mirror[0] += length;
        let half_square = length * mirror[0];
        for row in &mut factor[i + 1..] {
            let share = dot(&row[i..], &mirror) / half_square;
            subtract_multiple(&mut row[i..], &mirror, share);
        }
        factor[i].truncate(i);
        factor[i].push(-length);
        factor[i].resize(rows.len());
    }
    factor
}

/// One run of the algorithm. Says whether it changed a row.
fn pass(rows: &mut Basis, factor: &mut Basis) -> Option<bool> {
    let mut has_changed = false;
    let mut k = 1;
    while k < rows.len() {
        tick(rows[k].len());
        for j in (0..k).rev() {
            has_changed |= size_reduce(rows, factor, k, j)?;
        }
        let projected = factor[k][k - 1].powi(2) + factor[k][k].powi(2);
        if projected < LOVASZ * factor[k - 1][k - 1].powi(2) {
            rows.swap(k - 1, k);
            factor.swap(k - 1, k);
            rotate(factor, k, projected.sqrt());
            has_changed = true;
            k = (k - 1).max(1);
        } else {
            k += 1;
        }
    }
    Some(has_changed)
}

/// Takes the nearest multiple of row `j` off row `k`, and says whether there was one.
#[inline]
fn size_reduce(rows: &mut Basis, factor: &mut Basis, k: usize, j: usize) -> Option<bool> {
    let is_long = factor[k][j].abs() > 0.51 * factor[j][j].abs();
    if is_long {
        let multiple = (factor[k][j] / factor[j][j]).round();
        let (before, after) = factor.split_at_mut(k);
        subtract_multiple(&mut after[0][..=j], &before[j], multiple);
        let (before, after) = rows.split_at_mut(k);
        subtract_multiple(&mut after[0], &before[j], multiple);
        if after[0].iter().fold(false, |is_over, entry| is_over | (entry.abs() >= EXACT_BELOW)) {
            return None;
        }
    }
    Some(is_long)
}

/// Makes the factor triangular again after a swap, by a rotation of its columns `k` − 1 and `k`.
fn rotate(factor: &mut Basis, k: usize, length: f64) {
    let cosine = factor[k - 1][k - 1] / length;
    let sine = factor[k - 1][k] / length;
    for row in &mut factor[k - 1..] {
        (row[k - 1], row[k]) =
            (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
    }
    factor[k - 1][k] = 0.0;
}
