//! Lists of rationals, and polynomials with the constant first, as integers.

use std::borrow::Borrow;

use super::{BitTest, Fraction, Integer, Natural, Rational, gcd, magnitude_bits, prepare};
use crate::runtime::Buffer;

/// Rationals as integers over one denominator, so that a sum of products takes one gcd.
pub(crate) struct Cleared {
    pub numerators: Buffer<Integer>,
    pub denominator: Natural,
}

impl Cleared {
    pub fn new(values: &[impl Borrow<Rational>]) -> Self {
        let mut denominator = Natural::ONE;
        for value in values.iter().map(Borrow::borrow) {
            prepare(denominator.bit_len() + value.bits());
            denominator *= value.denominator() / gcd(&denominator, value.denominator());
        }
        let numerator = |value: &Rational| {
            prepare(denominator.bit_len() + value.bits());
            &denominator / value.denominator() * value.numerator()
        };
        Self { numerators: values.iter().map(Borrow::borrow).map(numerator).collect(), denominator }
    }

    /// Σ self_i·other_j over the pairs [i, j].
    pub fn sum_of_products(
        &self,
        other: &Self,
        pairs: impl Iterator<Item = [usize; 2]>,
    ) -> Rational {
        let mut sum = Integer::ZERO;
        for [i, j] in pairs {
            prepare(1 + magnitude_bits(&self.numerators[i]) + magnitude_bits(&other.numerators[j]));
            sum += &self.numerators[i] * &other.numerators[j];
        }
        prepare(magnitude_bits(&sum) + self.denominator.bit_len() + other.denominator.bit_len());
        Rational::new(Fraction {
            numerator: sum,
            denominator: &self.denominator * &other.denominator,
        })
    }
}

pub(crate) fn derivative(f: &[Integer]) -> Buffer<Integer> {
    let term = |(exponent, c): (usize, &Integer)| {
        prepare(magnitude_bits(c));
        c * exponent
    };
    f.iter().enumerate().skip(1).map(term).collect()
}
