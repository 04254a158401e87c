//! Dense rows side by side, to which multiples of one sparse row are added at once.
//!
//! The entries of a column stand together, so each term of the sparse row is one vector operation, with
//! no gathering. Modulo a word, sums are reduced only when they are taken.

use super::{Ring, Vector, WordModulus, is_zero};
use crate::kernel::{Aligned, Kernel};
use crate::runtime::{Buffer, tick};

/// The rows in a block.
pub(crate) const BLOCK_ROWS: usize = 16;

/// Sums of products modulo a prime below 2³¹, kept below 2⁶³ by taking off a multiple of it.
#[derive(Clone, Copy)]
pub(super) struct HalfWordSums {
    pub kernel: Kernel,
    modulus: WordModulus,
    p: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// The greatest multiple of p up to 2⁶³.
    excess: u64,
    /// How many products can be added between two calls of [`folded`](Self::folded).
    pub run: usize,
}

impl HalfWordSums {
    pub fn of(ring: &Ring) -> Option<Self> {
        let p = ring.word_prime().filter(|&p| p >> 31 == 0)?;
        let excess = (1 << 63) / p * p;
        let run = (excess / ((p - 1) * (p - 1))) as usize;
        Some(Self {
            kernel: Kernel::select().ok()?,
            modulus: WordModulus::new(p),
            p,
            reciprocal: u64::MAX / p,
            excess,
            run,
        })
    }

    /// Barrett's reduction, whose quotient is at most 1 too small.
    #[inline(always)]
    pub fn reduced(self, sum: u64) -> u64 {
        let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = sum - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub fn folded(self, sum: u64) -> u64 {
        if (sum as i64) < 0 { sum.wrapping_sub(self.excess) } else { sum }
    }
}

/// The product of the low halves, which vectorises.
#[inline(always)]
pub(super) fn low_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

enum Entries {
    HalfWord(HalfWordSums, Aligned<u64>),
    /// Sums that wrap around at 2¹²⁸, and get `overflow` = 2¹²⁸ mod p when they do.
    Word {
        modulus: WordModulus,
        overflow: u64,
        sums: Buffer<u128>,
    },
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
        let entries = if let Some(sums) = HalfWordSums::of(ring) {
            Entries::HalfWord(sums, Aligned::zeros(len))
        } else if let Some(p) = ring.word_prime() {
            let overflow = ((u128::MAX % u128::from(p) + 1) % u128::from(p)) as u64;
            Entries::Word { modulus: WordModulus::new(p), overflow, sums: Buffer::zeros(len) }
        } else {
            Entries::Reduced(ring.zeros(len))
        };
        Self { ring, entries }
    }

    /// Puts a sparse row in the place of a row of zeros.
    pub fn set_row(&mut self, row: usize, columns: &[u32], coefficients: &[u64]) {
        let width = self.ring.width();
        tick(coefficients.len());
        for (&column, coefficient) in columns.iter().zip(coefficients.chunks_exact(width)) {
            let place = column as usize * BLOCK_ROWS + row;
            match &mut self.entries {
                Entries::HalfWord(_, sums) => sums[place] = coefficient[0],
                Entries::Word { sums, .. } => sums[place] = coefficient[0].into(),
                Entries::Reduced(words) => {
                    words[place * width..][..width].copy_from_slice(coefficient)
                }
            }
        }
    }

    /// Subtracts a sparse row from each row, times that row's entry of `factors`.
    pub fn subtract_multiples(&mut self, columns: &[u32], coefficients: &[u64], factors: &[u64]) {
        tick(coefficients.len() * factors.len() / 4);
        let negated =
            |modulus: WordModulus| std::array::from_fn(|row| modulus.sub(0, factors[row]));
        match &mut self.entries {
            // No matrix has 2³¹ rows, so the sums cannot overflow.
            Entries::HalfWord(arithmetic, sums) if arithmetic.run >> 31 > 0 => {
                let factors = negated(arithmetic.modulus);
                add_half_words(arithmetic.kernel, sums, columns, coefficients, factors, |sum| sum);
            }
            &mut Entries::HalfWord(arithmetic, ref mut sums) => {
                let factors = negated(arithmetic.modulus);
                let fold = move |sum| arithmetic.folded(sum);
                add_half_words(arithmetic.kernel, sums, columns, coefficients, factors, fold);
            }
            Entries::Word { modulus, overflow, sums } => {
                let factors: [u64; BLOCK_ROWS] = negated(*modulus);
                let (sums, _) = sums.as_chunks_mut::<BLOCK_ROWS>();
                for (&column, &coefficient) in columns.iter().zip(coefficients) {
                    for (sum, &factor) in sums[column as usize].iter_mut().zip(&factors) {
                        let (low, wrapped) =
                            sum.overflowing_add(u128::from(coefficient) * u128::from(factor));
                        *sum = low + u128::from(*overflow * u64::from(wrapped));
                    }
                }
            }
            Entries::Reduced(words) => {
                let width = self.ring.width();
                let factors = &self.ring.negated(factors);
                for (&column, coefficient) in columns.iter().zip(coefficients.chunks_exact(width)) {
                    self.ring.add_scaled(
                        &mut words[column as usize * factors.len()..],
                        factors,
                        coefficient,
                    );
                }
            }
        }
    }

    /// Moves a column to `out` and leaves zeros. Says whether it had an entry that is not zero; if not,
    /// `out` may be as it was.
    pub fn take_column(&mut self, column: usize, out: &mut [u64]) -> bool {
        let start = column * out.len();
        match &mut self.entries {
            Entries::HalfWord(arithmetic, sums) => {
                let sums = &mut sums[start..][..BLOCK_ROWS];
                if is_zero(sums) {
                    return false;
                }
                for (out, sum) in out.iter_mut().zip(sums) {
                    *out = arithmetic.reduced(std::mem::take(sum));
                }
            }
            Entries::Word { modulus, sums, .. } => {
                for (out, sum) in out.iter_mut().zip(&mut sums[start..]) {
                    let sum = std::mem::take(sum);
                    let high = modulus.reduce(sum >> 64);
                    *out = modulus.reduce(u128::from(high) << 64 | u128::from(sum as u64));
                }
            }
            Entries::Reduced(words) => {
                let words = &mut words[start..][..out.len()];
                out.copy_from_slice(words);
                words.fill(0);
            }
        }
        !is_zero(out)
    }
}

#[inline(always)]
fn add_half_words(
    kernel: Kernel,
    sums: &mut [u64],
    columns: &[u32],
    coefficients: &[u64],
    factors: [u64; BLOCK_ROWS],
    fold: impl Fn(u64) -> u64,
) {
    let (sums, _) = sums.as_chunks_mut::<BLOCK_ROWS>();
    kernel.vectorise(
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
