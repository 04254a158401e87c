//! Horner's rule on a ball, in fixed point, with a bound on its error.
//!
//! Let |z| ≤ 2^ρ on the ball, and |a_k|·2^(kρ) ≤ 2^S for all k. The sum from a_k on is kept in units of about
//! 2^(S − b − kρ). It then has about b bits, and each step adds less than 2.5·2^(S − b) to the final error.

use super::ball::{Ball, Dyadic, log_sum};
use crate::integer::{Integer, Sign, derivative, magnitude_bits, magnitude_words, prepare};
use crate::ring::{Vector, add_multiple};
use crate::runtime::{Buffer, tick};

/// Logarithms are integers here, in this many parts of a bit.
const PARTS: i128 = 1 << 20;

/// An integer polynomial, constant first.
pub(super) struct Horner {
    pub coefficients: Buffer<Integer>,
    /// The place and the bits of each coefficient that is not zero.
    heights: Buffer<[i128; 2]>,
}

/// ρ and S, in parts.
struct Range {
    growth: i128,
    largest_term: i128,
}

impl Horner {
    pub fn new(coefficients: Buffer<Integer>) -> Self {
        let nonzero = (0..).zip(&coefficients).filter(|(_, c)| !c.is_zero());
        let heights = nonzero.map(|(k, c)| [k, magnitude_bits(c) as i128 * PARTS]).collect();
        Self { coefficients, heights }
    }

    pub fn derivative(&self) -> Self {
        Self::new(derivative(&self.coefficients))
    }

    /// log₂ of the number of coefficients.
    pub fn log_len(&self) -> f64 {
        (self.coefficients.len() as f64).log2()
    }

    fn range(&self, at: &Ball) -> Range {
        let growth = (at.upper_log().max(at.centre.exponent as f64) * PARTS as f64).ceil() as i128;
        let terms = self.heights.iter().map(|[k, height]| height + k * growth);
        Range { growth, largest_term: terms.max().unwrap_or(0) }
    }

    /// S.
    pub fn largest_term(&self, at: &Ball) -> f64 {
        self.range(at).largest_term as f64 / PARTS as f64
    }

    /// The values on a ball. Rounding adds at most about 2^`error` to their radius.
    pub fn value(&self, at: &Ball, error: f64) -> Ball {
        let range = self.range(at);
        let growth = range.growth as f64 / PARTS as f64;
        let largest_term = range.largest_term as f64 / PARTS as f64;
        let rounding_loss = self.log_len() + 1.5;
        let headroom = self.log_len() as usize + 5;
        let wanted_bits = (largest_term + rounding_loss - error).max(1.0) as usize;
        let words = (wanted_bits + headroom).div_ceil(64);
        let bits = 64 * words - headroom;
        let unit = |k: usize| {
            (range.largest_term - k as i128 * range.growth).div_euclid(PARTS) as isize
                - bits as isize
        };
        let z = &at.centre;
        let mut sum = Sum::new(words, (growth as isize - z.exponent + 2) as usize / 64 + 2, z);
        for (k, coefficient) in self.coefficients.iter().enumerate().rev() {
            sum.multiply(z, unit(k) - unit(k + 1) - z.exponent);
            sum.add(coefficient, unit(k));
        }
        let rounding = largest_term - bits as f64 + rounding_loss;
        // The derivative is at most n²·2^(S − ρ).
        let variation = at.radius + 2.0 * self.log_len() + largest_term - growth;
        let [re, im] = sum.parts.each_ref().map(|part| to_integer(&part[..words]));
        Ball { centre: Dyadic { re, im, exponent: unit(0) }, radius: log_sum(rounding, variation) }
    }
}

/// A complex integer in two's complement, with room for its product by z.
struct Sum {
    words: usize,
    parts: [Vector; 2],
    /// 1 if z is real, and so is the sum.
    used_parts: usize,
    products: [Vector; 2],
    negated: Vector,
}

impl Sum {
    fn new(words: usize, room: usize, z: &Dyadic) -> Self {
        let zeros = || Vector::zeros(words + room);
        let used_parts = if z.im.is_zero() { 1 } else { 2 };
        Self {
            words,
            parts: [zeros(), zeros()],
            used_parts,
            products: [zeros(), zeros()],
            negated: zeros(),
        }
    }

    /// Multiplies by the integer of `z`, and drops `shift` bits.
    fn multiply(&mut self, z: &Dyadic, shift: isize) {
        for product in &mut self.products[..self.used_parts] {
            product.fill(0);
        }
        for (index, part) in self.parts[..self.used_parts].iter_mut().enumerate() {
            let sign = (part[self.words - 1] as i64 >> 63) as u64;
            part[self.words..].fill(sign);
            negate(&mut self.negated, part);
            for (other, factor) in [&z.re, &z.im].into_iter().enumerate() {
                // i·i = −1.
                let is_negative = (factor.sign() == Sign::Negative) != (index + other == 2);
                let signed = if is_negative { &self.negated } else { &*part };
                let product = &mut self.products[index ^ other];
                for (place, &word) in magnitude_words(factor).iter().enumerate() {
                    add_multiple(&mut product[place..], signed, word);
                }
            }
        }
        for (part, product) in self.parts.iter_mut().zip(&self.products).take(self.used_parts) {
            for (place, word) in part[..self.words].iter_mut().enumerate() {
                *word = word_at(product, shift + 64 * place as isize);
            }
        }
        tick(4 * self.negated.len() * (self.negated.len() - self.words));
    }

    /// Adds n/2^`unit`, rounded towards zero.
    fn add(&mut self, n: &Integer, unit: isize) {
        let (sign, magnitude) = n.as_sign_words();
        let mut carry = sign == Sign::Negative;
        let complement = if carry { u64::MAX } else { 0 };
        for (place, word) in self.parts[0][..self.words].iter_mut().enumerate() {
            let term = word_at(magnitude, unit + 64 * place as isize) ^ complement;
            let sum = u128::from(*word) + u128::from(term) + u128::from(carry);
            *word = sum as u64;
            carry = sum >> 64 != 0;
        }
    }
}

fn negate(out: &mut [u64], a: &[u64]) {
    let mut carry = true;
    for (out, &word) in out.iter_mut().zip(a) {
        (*out, carry) = (!word).overflowing_add(carry.into());
    }
}

/// The 64 bits from `bit` on, with zeros outside the words.
#[inline(always)]
fn word_at(words: &[u64], bit: isize) -> u64 {
    let word = |index: isize| u128::from(words.get(index as usize).copied().unwrap_or(0));
    ((word(bit >> 6) | word((bit >> 6) + 1) << 64) >> (bit & 63)) as u64
}

fn to_integer(words: &[u64]) -> Integer {
    prepare(64 * words.len());
    if words[words.len() - 1] >> 63 == 0 {
        return Integer::from_sign_words(Sign::Positive, words);
    }
    let mut magnitude = Vector::zeros(words.len());
    negate(&mut magnitude, words);
    Integer::from_sign_words(Sign::Negative, &magnitude)
}
