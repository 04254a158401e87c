//! Polynomials modulo an integer of any length, in quasi-linear time in both the degree and that length.

use crate::integer::{
    BitTest, Divisor, Integer, Natural, Sign, UnsignedAbs, magnitude_bits, prepare,
};
use crate::ring::Vector;
use crate::runtime::Buffer;

/// Constant first, and not trimmed.
pub(super) type Polynomial = Buffer<Natural>;

/// Up to this many coefficients, quadratic algorithms are the faster ones.
const SHORT: usize = 12;

/// Z/M.
pub(super) struct Residues {
    pub modulus: Natural,
    divisor: Divisor,
}

impl Residues {
    pub fn new(modulus: Natural) -> Self {
        prepare(modulus.bit_len());
        Self { divisor: Divisor::new(modulus.clone()), modulus }
    }

    pub fn reduced(&self, n: Natural) -> Natural {
        prepare(n.bit_len());
        n % &self.divisor
    }

    pub fn of_integer(&self, n: &Integer) -> Natural {
        prepare(magnitude_bits(n));
        let magnitude = self.reduced(n.unsigned_abs());
        if n.sign() == Sign::Negative {
            self.difference(&Natural::ZERO, &magnitude)
        } else {
            magnitude
        }
    }

    pub fn difference(&self, a: &Natural, b: &Natural) -> Natural {
        if a >= b { a - b } else { a + &self.modulus - b }
    }

    pub fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Natural, &'a Natural)>) -> Natural {
        let product = |(a, b): (&Natural, &Natural)| {
            prepare(self.modulus.bit_len());
            a * b
        };
        self.reduced(pairs.map(product).sum())
    }

    pub fn each_reduced(&self, a: &[Natural]) -> Polynomial {
        a.iter().map(|c| self.reduced(c.clone())).collect()
    }

    /// The first `len` coefficients of a·b.
    pub fn low_product(&self, a: &[Natural], b: &[Natural], len: usize) -> Polynomial {
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(len)]);
        if a.len().min(b.len()) <= SHORT {
            let coefficient = |k: usize| {
                let first = (k + 1).saturating_sub(b.len());
                self.dot((first..a.len().min(k + 1)).map(|i| (&a[i], &b[k - i])))
            };
            return (0..len).map(coefficient).collect();
        }
        // Kronecker's substitution.
        let slot = (2 * self.modulus.bit_len() + a.len().ilog2() as usize + 1).div_ceil(64);
        prepare(64 * slot * (a.len() + b.len()));
        let packed = |a: &[Natural]| {
            let mut words = Vector::zeros(slot * a.len());
            for (words, c) in words.chunks_exact_mut(slot).zip(a) {
                words[..c.as_words().len()].copy_from_slice(c.as_words());
            }
            Natural::from_words(&words)
        };
        let product = packed(a) * packed(b);
        let slots = product.as_words().chunks(slot).take(len);
        let mut product: Polynomial = slots.map(|c| self.reduced(Natural::from_words(c))).collect();
        product.resize(len);
        product
    }

    pub fn product(&self, a: &[Natural], b: &[Natural]) -> Polynomial {
        self.low_product(a, b, a.len() + b.len() - 1)
    }

    /// The first `len` coefficients of a/f, for f(0) = 1.
    pub fn short_quotient(&self, a: &[Natural], f: &[Natural], len: usize) -> Polynomial {
        let mut quotient = Polynomial::with_capacity(len);
        for k in 0..len {
            let known = self.dot(f[1..].iter().zip(quotient.iter().rev()));
            quotient.push(self.difference(a.get(k).unwrap_or(&Natural::ZERO), &known));
        }
        quotient
    }

    /// The first `len` coefficients of 1/f, for f(0) = 1, by Newton's iteration.
    fn inverse_series(&self, f: &[Natural], len: usize) -> Polynomial {
        if len <= SHORT {
            return self.short_quotient(&[Natural::ONE], f, len);
        }
        let known = len.div_ceil(2);
        let mut inverse = self.inverse_series(f, known);
        let error = self.low_product(f, &inverse, len).split_off(known);
        let correction = self.low_product(&inverse, &error, len - known);
        inverse.extend(correction.iter().map(|c| self.difference(&Natural::ZERO, c)));
        inverse
    }
}

pub(super) fn reversed(a: &[Natural]) -> Polynomial {
    a.iter().rev().cloned().collect()
}

/// A monic polynomial over Z/M, prepared for quotients up to a given length.
pub(super) struct MonicDivisor<'a> {
    ring: &'a Residues,
    pub polynomial: Polynomial,
    /// The inverse series of the reversed polynomial, unless quotients are found term by term.
    reciprocal: Option<Polynomial>,
}

impl<'a> MonicDivisor<'a> {
    pub fn new(ring: &'a Residues, polynomial: Polynomial, longest_quotient: usize) -> Self {
        let is_long = polynomial.len().min(longest_quotient) > 2 * SHORT;
        let reciprocal =
            is_long.then(|| ring.inverse_series(&reversed(&polynomial), longest_quotient));
        Self { ring, polynomial, reciprocal }
    }

    pub fn remainder(&self, a: &[Natural]) -> Polynomial {
        let ring = self.ring;
        let degree = self.polynomial.len() - 1;
        if a.len() <= degree {
            return a.into();
        }
        let top = reversed(&a[degree..]);
        let mut quotient = match &self.reciprocal {
            Some(reciprocal) => ring.low_product(&top, reciprocal, top.len()),
            None => ring.short_quotient(&top, &reversed(&self.polynomial), top.len()),
        };
        quotient.reverse();
        let multiple = ring.low_product(&quotient, &self.polynomial, degree);
        a.iter().zip(&multiple).map(|(a, b)| ring.difference(a, b)).collect()
    }

    pub fn product(&self, a: &[Natural], b: &[Natural]) -> Polynomial {
        self.remainder(&self.ring.product(a, b))
    }
}
