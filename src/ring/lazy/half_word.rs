//! Sums of products modulo a prime below 2³¹, each in one word.

use super::{BLOCK_ROWS, Lanes, low_product};
use crate::kernel::Kernel;
use crate::ring::Ring;

/// A sum is kept below 2⁶³ by taking off a multiple of p.
#[derive(Clone, Copy)]
pub(super) struct HalfWordSums {
    kernel: Kernel,
    p: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// The greatest multiple of p up to 2⁶³.
    excess: u64,
    /// How many products can be added between two folds.
    run: usize,
}

impl HalfWordSums {
    pub fn of(ring: &Ring) -> Option<Self> {
        let p = ring.word_prime().filter(|&p| p >> 31 == 0)?;
        let excess = (1 << 63) / p * p;
        let run = (excess / ((p - 1) * (p - 1))) as usize;
        Some(Self { kernel: Kernel::select().ok()?, p, reciprocal: u64::MAX / p, excess, run })
    }

    /// Barrett's reduction, whose quotient is at most 1 too small.
    #[inline(always)]
    pub fn reduced(self, sum: u64) -> u64 {
        let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = sum - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn folded(self, sum: u64) -> u64 {
        if (sum as i64) < 0 { sum.wrapping_sub(self.excess) } else { sum }
    }

    /// Subtracts each coefficient times `factors` from the sums of its column.
    pub fn subtract_multiples(
        self,
        sums: &mut [Lanes],
        columns: &[u32],
        coefficients: &[u64],
        factors: &[u64],
    ) {
        let negated = std::array::from_fn(|row| self.reduced(self.p - factors[row]));
        // No matrix has 2³¹ rows, so the sums of a short prime cannot overflow.
        if self.run >> 31 > 0 {
            self.add_multiples(sums, columns, coefficients, negated, |sum| sum);
        } else {
            self.add_multiples(sums, columns, coefficients, negated, move |sum| self.folded(sum));
        }
    }

    #[inline(always)]
    fn add_multiples(
        self,
        sums: &mut [Lanes],
        columns: &[u32],
        coefficients: &[u64],
        factors: Lanes,
        fold: impl Fn(u64) -> u64,
    ) {
        self.kernel.vectorise(
            #[inline(always)]
            move || {
                for (&column, &coefficient) in columns.iter().zip(coefficients) {
                    let sums = &mut sums[column as usize];
                    *sums = std::array::from_fn(|row| {
                        fold(sums[row].wrapping_add(low_product(coefficient, factors[row])))
                    });
                }
            },
        );
    }

    /// The dot products of `vector` with the rows in the low halves of some words, and then with those in
    /// the high halves.
    pub fn dot_products(self, columns: &[Lanes], vector: &[u64]) -> [Lanes; 2] {
        let sums = self.kernel.vectorise(
            #[inline(always)]
            move || {
                let mut low = [0_u64; BLOCK_ROWS];
                let mut high = [0_u64; BLOCK_ROWS];
                let mut room = self.run;
                for (words, &factor) in columns.iter().zip(vector) {
                    low =
                        std::array::from_fn(|i| low[i].wrapping_add(low_product(words[i], factor)));
                    high = std::array::from_fn(|i| {
                        high[i].wrapping_add(low_product(words[i] >> 32, factor))
                    });
                    room -= 1;
                    if room == 0 {
                        low = std::array::from_fn(|i| self.folded(low[i]));
                        high = std::array::from_fn(|i| self.folded(high[i]));
                        room = self.run;
                    }
                }
                [low, high]
            },
        );
        sums.map(|sums| sums.map(|sum| self.reduced(sum)))
    }
}
