//! Dense rows side by side, from which multiples of one sparse row are subtracted at once.
//!
//! The entries of a column stand together, so each term of the sparse row is one vector operation, with
//! no gathering.

use super::half_word::HalfWordSums;
use super::limbs::LimbSums;
use super::{BLOCK_ROWS, Lanes};
use crate::kernel::Aligned;
use crate::ring::{Ring, Vector, is_zero};
use crate::runtime::{Buffer, tick};

enum Entries {
    HalfWord(HalfWordSums, Aligned<u64>),
    Limbs(LimbColumns),
    Reduced(Vector),
}

pub(crate) struct RowBlock<'a> {
    ring: &'a Ring,
    entries: Entries,
}

impl<'a> RowBlock<'a> {
    /// Rows of zeros.
    pub fn new(ring: &'a Ring, columns: usize) -> Self {
        let len = columns * BLOCK_ROWS;
        let entries = if let Some(arithmetic) = HalfWordSums::of(ring) {
            Entries::HalfWord(arithmetic, Aligned::zeros(len))
        } else if let Some(arithmetic) = LimbSums::of(ring) {
            let sums = Aligned::zeros(len * arithmetic.sum_len());
            Entries::Limbs(LimbColumns { arithmetic, sums, terms: Buffer::zeros(columns) })
        } else {
            Entries::Reduced(ring.zeros(len))
        };
        Self { ring, entries }
    }

    /// Puts a sparse row in the place of a row of zeros.
    pub fn set_row(&mut self, row: usize, columns: &[u32], coefficients: &[u64]) {
        let width = self.ring.width();
        tick(coefficients.len());
        let terms =
            columns.iter().map(|&column| column as usize).zip(coefficients.chunks_exact(width));
        match &mut self.entries {
            Entries::HalfWord(_, sums) => {
                for (column, coefficient) in terms {
                    sums[column * BLOCK_ROWS + row] = coefficient[0];
                }
            }
            Entries::Limbs(sums) => {
                for (column, coefficient) in terms {
                    sums.set(row, column, coefficient);
                }
            }
            Entries::Reduced(words) => {
                for (column, coefficient) in terms {
                    words[(column * BLOCK_ROWS + row) * width..][..width]
                        .copy_from_slice(coefficient);
                }
            }
        }
    }

    /// Subtracts a sparse row from each row, times that row's entry of `factors`.
    pub fn subtract_multiples(&mut self, columns: &[u32], coefficients: &[u64], factors: &[u64]) {
        let ring = self.ring;
        tick(coefficients.len() * factors.len() / 4);
        match &mut self.entries {
            Entries::HalfWord(arithmetic, sums) => {
                arithmetic.subtract_multiples(
                    sums.as_chunks_mut().0,
                    columns,
                    coefficients,
                    factors,
                );
            }
            Entries::Limbs(sums) => {
                sums.add_multiples(columns, coefficients, &ring.negated(factors))
            }
            Entries::Reduced(words) => {
                let negated = ring.negated(factors);
                for (&column, coefficient) in
                    columns.iter().zip(coefficients.chunks_exact(ring.width()))
                {
                    ring.add_scaled(
                        &mut words[column as usize * factors.len()..],
                        &negated,
                        coefficient,
                    );
                }
            }
        }
    }

    /// Moves a column to `out` and leaves zeros. Says whether it had an entry that is not zero; if not,
    /// `out` may be as it was.
    pub fn take_column(&mut self, column: usize, out: &mut [u64]) -> bool {
        match &mut self.entries {
            Entries::HalfWord(arithmetic, sums) => {
                let sums = &mut sums[column * BLOCK_ROWS..][..BLOCK_ROWS];
                if is_zero(sums) {
                    return false;
                }
                for (out, sum) in out.iter_mut().zip(sums) {
                    *out = arithmetic.reduced(std::mem::take(sum));
                }
            }
            Entries::Limbs(sums) => {
                let Some(elements) = sums.take(column) else { return false };
                out.copy_from_slice(&elements);
            }
            Entries::Reduced(words) => {
                let words = &mut words[column * out.len()..][..out.len()];
                out.copy_from_slice(words);
                words.fill(0);
            }
        }
        !is_zero(out)
    }
}

struct LimbColumns {
    arithmetic: LimbSums,
    sums: Aligned<u64>,
    /// How many terms each column has had since its carries moved; 0 only if it is zero.
    terms: Buffer<usize>,
}

fn sum_in<'a>(arithmetic: &LimbSums, sums: &'a mut [u64], column: usize) -> &'a mut [Lanes] {
    &mut sums.as_chunks_mut().0[column * arithmetic.sum_len()..][..arithmetic.sum_len()]
}

impl LimbColumns {
    fn set(&mut self, row: usize, column: usize, element: &[u64]) {
        let sum = sum_in(&self.arithmetic, &mut self.sums, column);
        for (index, lanes) in sum[..self.arithmetic.limbs].iter_mut().enumerate() {
            lanes[row] = self.arithmetic.limb(element, index).into();
        }
        self.terms[column] = self.terms[column].max(1);
    }

    fn add_multiples(&mut self, columns: &[u32], coefficients: &[u64], factors: &[u64]) {
        let Self { ref arithmetic, ref mut sums, ref mut terms } = *self;
        let width = factors.len() / BLOCK_ROWS;
        let lanes = arithmetic.lanes(|row| Some(&factors[row * width..][..width]));
        let lanes: Vec<Lanes> = lanes.map(|lanes| lanes.map(u64::from)).collect();
        let mut scalar = vec![0; arithmetic.limbs];
        let sums: &mut [Lanes] = sums.as_chunks_mut().0;
        let terms = &mut terms[..];
        arithmetic.specialised(
            #[inline(always)]
            move |limbs, width| {
                let scalar = &mut scalar[..limbs];
                for (&column, coefficient) in columns.iter().zip(coefficients.chunks_exact(width)) {
                    let column = column as usize;
                    for (index, limb) in scalar.iter_mut().enumerate() {
                        *limb = arithmetic.limb(coefficient, index);
                    }
                    let sum = &mut sums[2 * limbs * column..][..2 * limbs];
                    LimbSums::add_product(limbs, sum, scalar, &lanes);
                    terms[column] += 1;
                    if terms[column] >= arithmetic.run {
                        arithmetic.carry(sum);
                        terms[column] = 1;
                    }
                }
            },
        );
    }

    fn take(&mut self, column: usize) -> Option<Vector> {
        if std::mem::take(&mut self.terms[column]) == 0 {
            return None;
        }
        let sum = sum_in(&self.arithmetic, &mut self.sums, column);
        let elements = self.arithmetic.reduced(sum);
        sum.fill([0; BLOCK_ROWS]);
        Some(elements)
    }
}
