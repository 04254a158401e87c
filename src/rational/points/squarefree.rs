//! The primitive and the squarefree part of an integer polynomial, given constant first.

use super::substitution::homogenised;
use crate::integer::{
    BitTest, Integer, Natural, Rational, Sign, UnsignedAbs, common_factor, derivative,
    magnitude_bits, magnitude_words, prepare,
};
use crate::runtime::Buffer;

/// Divides by the content, with the sign that makes the leading coefficient positive.
pub(in crate::rational) fn make_primitive(f: &mut [Integer]) -> Integer {
    let leading = &f[f.len() - 1];
    let mut content = leading.unsigned_abs();
    for c in f.iter() {
        prepare(magnitude_bits(c) + content.bit_len());
        content = common_factor(c, &content);
    }
    let content = Integer::from_parts(leading.sign(), content);
    if !content.is_one() {
        for c in f {
            prepare(magnitude_bits(c));
            *c /= &content;
        }
    }
    content
}

fn height(f: &[Integer]) -> usize {
    f.iter().map(magnitude_bits).max().unwrap_or(0)
}

/// A power ξ of 2⁶⁴. Polynomials with coefficients below ξ/2 are told apart by their values at ξ.
struct Base {
    words: usize,
}

impl Base {
    fn bits(&self) -> usize {
        64 * self.words
    }

    fn value_of(&self, f: &[Integer]) -> Integer {
        let exponents: Buffer<u32> = (0..f.len() as u32).collect();
        homogenised(f, &exponents, &Rational::from(Integer::ONE << self.bits()))
    }

    /// The polynomial with the least coefficients that has a given positive value.
    fn digits(&self, value: &Integer) -> Buffer<Integer> {
        let base = Integer::ONE << self.bits();
        let mut digits = Buffer::new();
        let mut carry = false;
        for words in magnitude_words(value).chunks(self.words) {
            prepare(self.bits());
            let digit = Integer::from_sign_words(Sign::Positive, words) + u8::from(carry);
            carry = magnitude_bits(&digit) >= self.bits();
            digits.push(if carry { digit - &base } else { digit });
        }
        if carry {
            digits.push(Integer::ONE);
        }
        digits
    }

    /// The quotient by `divisor` of a polynomial with small coefficients, from the quotient of their
    /// values. It is right if the product has small coefficients too.
    fn quotient(&self, value: &Integer, divisor: &[Integer]) -> Option<Buffer<Integer>> {
        let quotient = self.digits(value);
        let product_bits = height(&quotient) + height(divisor) + divisor.len().ilog2() as usize + 1;
        (product_bits < self.bits()).then_some(quotient)
    }
}

/// f/gcd(f, f′), for a primitive f, by the heuristic gcd of Char, Geddes and Gonnet: for ξ above twice
/// the coefficients, the primitive part of the digits of gcd(f(ξ), f′(ξ)) is the gcd if it divides both.
/// It does once ξ is large enough, since the values share only a bounded factor more.
pub(super) fn squarefree_part(f: &[Integer]) -> Buffer<Integer> {
    let slope = derivative(f);
    let mut base = Base { words: height(f).max(height(&slope)) / 64 + 2 };
    loop {
        prepare(base.bits() * f.len());
        let value = base.value_of(f);
        let slope_value = base.value_of(&slope);
        let shared: Natural = common_factor(&value, &(&slope_value).unsigned_abs());
        let mut gcd = base.digits(&shared.clone().into());
        let gcd_value = shared / make_primitive(&mut gcd);
        if base.quotient(&(slope_value / &gcd_value), &gcd).is_some()
            && let Some(part) = base.quotient(&(value / &gcd_value), &gcd)
        {
            return part;
        }
        base.words *= 2;
    }
}
