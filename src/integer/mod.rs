//! Integers of any length. This is the only module that names the crate behind them.
//!
//! That crate can neither stop nor fail to allocate, so [`prepare`] comes before work on long numbers.

mod cleared;
mod euclid;
pub(crate) mod lattice;
mod rational;
#[cfg(test)]
mod tests;

pub(crate) use cleared::{Cleared, derivative};
pub(crate) use dashu_int::fast_div::ConstDivisor as Divisor;
pub(crate) use dashu_int::ops::{BitTest, DivRem, RemEuclid, SquareRoot, UnsignedAbs};
pub(crate) use dashu_int::{IBig as Integer, Sign, UBig as Natural};
pub(crate) use euclid::{gcd, inverse_modulo, reconstruct};
pub(crate) use rational::{Rational, common_factor};

use crate::runtime;

/// Lets the call stop, and checks that there is room for an operation on integers of `bits` bits.
pub(crate) fn prepare(bits: usize) {
    const SCRATCH_BYTES_PER_BIT: usize = 4;
    runtime::tick(bits);
    runtime::ensure_room(bits * SCRATCH_BYTES_PER_BIT);
}

/// A quotient that need not be in lowest terms. Its denominator is not zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fraction {
    pub numerator: Integer,
    pub denominator: Natural,
}

/// The integer of least absolute value with a given residue, which is below `modulus`.
pub(crate) fn balanced(residue: &Natural, modulus: &Natural) -> Integer {
    let complement = modulus - residue;
    if complement < *residue { -Integer::from(complement) } else { residue.clone().into() }
}

/// The little-endian words of |n|, without leading zeros.
pub(crate) fn magnitude_words(n: &Integer) -> &[u64] {
    n.as_sign_words().1
}

/// The bits in |n|.
pub(crate) fn magnitude_bits(n: &Integer) -> usize {
    bit_length(magnitude_words(n))
}

/// About n·2^`exponent`, which must not overflow.
pub(crate) fn scaled_float(n: &Integer, exponent: isize) -> f64 {
    let (sign, words) = n.as_sign_words();
    let skipped = words.len().saturating_sub(2);
    let leading = words[skipped..].iter().rev().fold(0, |sum, &word| sum << 64 | u128::from(word));
    let exponent = (exponent + 64 * skipped as isize).clamp(-2000, 2000) as i32;
    // In two halves, so that neither power leaves the range of a float.
    let magnitude = leading as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2);
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

fn bit_length(words: &[u64]) -> usize {
    match words.iter().rposition(|&word| word != 0) {
        Some(top) => 64 * (top + 1) - words[top].leading_zeros() as usize,
        None => 0,
    }
}
