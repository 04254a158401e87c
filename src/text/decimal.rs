//! Decimal digits to and from numbers no longer than a characteristic, without allocation.

use crate::limits::MAX_PRIME_BITS;
use crate::runtime::Buffer;

pub(super) const MAX_LIMBS: usize = MAX_PRIME_BITS / 64;
/// The most digits that always fit in a word.
pub(super) const WORD_DIGITS: usize = 19;
const WORD_BASE: u128 = 10_u128.pow(WORD_DIGITS as u32);

/// The value of at most [`WORD_DIGITS`] digits.
#[inline]
pub(super) fn read_word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'))
}

/// At most [`WORD_DIGITS`] digits. Written after a number n, they make n·`scale` + `value`.
pub(super) struct DigitRun {
    pub value: u64,
    pub scale: u64,
}

/// The digits in runs, most significant first.
pub(super) fn runs(digits: &[u8]) -> impl Iterator<Item = DigitRun> {
    let run = |run: &[u8]| DigitRun { value: read_word(run), scale: 10_u64.pow(run.len() as u32) };
    digits.chunks(WORD_DIGITS).map(run)
}

/// Sets `limbs` to the number, least significant first, and says whether it fitted.
#[inline]
pub(super) fn read_limbs(digits: &[u8], limbs: &mut [u64]) -> bool {
    limbs.fill(0);
    for run in runs(digits) {
        let mut carry = run.value;
        for limb in limbs.iter_mut() {
            let sum = u128::from(*limb) * u128::from(run.scale) + u128::from(carry);
            *limb = sum as u64;
            carry = (sum >> 64) as u64;
        }
        if carry != 0 {
            return false;
        }
    }
    true
}

/// The number, of any length, modulo a word.
#[inline]
pub(super) fn read_modulo(digits: &[u8], modulus: u64) -> u64 {
    let modulus = u128::from(modulus);
    let mut residue = 0;
    for run in runs(digits) {
        let sum = u128::from(residue) * u128::from(run.scale) + u128::from(run.value);
        // Most numbers in a file are reduced already, and the division is slow.
        residue = if sum < modulus { sum as u64 } else { (sum % modulus) as u64 };
    }
    residue
}

#[inline]
pub(super) fn write_word(text: &mut Buffer<u8>, word: u64) {
    text.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
}

/// Divides `limbs` by [`WORD_BASE`], and returns the remainder.
fn divide_by_word_base(limbs: &mut [u64]) -> u64 {
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let value = remainder << 64 | u128::from(*limb);
        *limb = (value / WORD_BASE) as u64;
        remainder = value % WORD_BASE;
    }
    remainder as u64
}

/// Appends a number of at most [`MAX_LIMBS`] limbs.
pub(super) fn write_limbs(text: &mut Buffer<u8>, limbs: &[u64]) {
    if limbs.len() <= 1 {
        return write_word(text, limbs.first().copied().unwrap_or(0));
    }
    let mut quotient = [0; MAX_LIMBS];
    quotient[..limbs.len()].copy_from_slice(limbs);
    let mut remainders = [0; MAX_LIMBS + 1];
    let mut count = 0;
    let mut length = limbs.len();
    while length > 1 {
        if quotient[length - 1] == 0 {
            length -= 1;
        } else {
            remainders[count] = divide_by_word_base(&mut quotient[..length]);
            count += 1;
        }
    }
    write_word(text, quotient[0]);
    for &remainder in remainders[..count].iter().rev() {
        let digits = remainder.checked_ilog10().unwrap_or(0) as usize + 1;
        text.extend_from_slice(&[b'0'; WORD_DIGITS][digits..]);
        write_word(text, remainder);
    }
}
