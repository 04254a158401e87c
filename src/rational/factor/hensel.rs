//! Hensel lifting of all the factors at once, by Newton's iteration.
//!
//! If f = c·Π f_i + p^k·e, then the f_i + p^k·(e·f_i′/f′ mod f_i) are right modulo p^(2k). One product tree
//! gives e, and one remainder tree gives e and f′ modulo each factor.

use super::residues::{MonicDivisor, Polynomial, Residues};
use crate::coefficients::Coefficients;
use crate::factor::irreducible_factors;
use crate::integer::{BitTest, Integer, Natural, derivative, prepare};
use crate::poly::{self, OverField};
use crate::rational::points::Reduced;
use crate::runtime::{Buffer, parallel_map};

/// The monic factors of f modulo p^`exponent`.
pub(super) struct Lifting<'a> {
    f: &'a [Integer],
    p: u64,
    exponent: usize,
    pub ring: Residues,
    pub factors: Buffer<Polynomial>,
    /// 1/f′ modulo each factor, to at least half of the precision.
    inverse_slopes: Buffer<Polynomial>,
}

struct Tree {
    product: Polynomial,
    children: Option<Box<[Tree; 2]>>,
}

impl Tree {
    /// Each side has about half of the degree.
    fn new(ring: &Residues, factors: &[Polynomial]) -> Self {
        if let [factor] = factors {
            return Self { product: factor.clone(), children: None };
        }
        let half = factors.iter().map(|factor| factor.len()).sum::<usize>() / 2;
        let mut len = 0;
        let within_half = factors.iter().take_while(|factor| {
            len += factor.len();
            len <= half
        });
        let (left, right) = factors.split_at(within_half.count().max(1));
        let [left, right] = [left, right].map(|side| Self::new(ring, side));
        let product = ring.product(&left.product, &right.product);
        Self { product, children: Some(Box::new([left, right])) }
    }

    /// Appends, for each leaf, the remainders of two polynomials that are reduced modulo this node.
    fn descend(
        &self,
        ring: &Residues,
        pair: [Polynomial; 2],
        leaves: &mut Buffer<[Polynomial; 2]>,
    ) {
        let Some(children) = self.children.as_deref() else { return leaves.push(pair) };
        for child in children {
            let longest = self.product.len() - child.product.len();
            let divisor = MonicDivisor::new(ring, ring.each_reduced(&child.product), longest);
            child.descend(ring, pair.each_ref().map(|a| divisor.remainder(a)), leaves);
        }
    }
}

impl<'a> Lifting<'a> {
    /// `reduced` is the image of `f`, and is squarefree.
    pub fn new(f: &'a [Integer], reduced: &Reduced) -> Self {
        let Reduced { field, monic } = reduced;
        let p = reduced.prime();
        let ring = Residues::new(p.into());
        let leading = ring.of_integer(&f[f.len() - 1]);
        let mut slope = monic.derivative(field);
        field.scale(slope.words_mut(), leading.as_words());
        let naturals = |words: &[u64]| words.iter().map(|&word| Natural::from(word)).collect();
        let mut factors = Buffer::new();
        let mut inverse_slopes = Buffer::new();
        for factor in irreducible_factors(field, monic, 1) {
            let slope = poly::remainder(field, &slope, &factor);
            let inverse = poly::inverse_modulo(field, slope.as_poly(), &factor).over_field();
            inverse_slopes.push(naturals(inverse.expect("the image is squarefree").words()));
            factors.push(naturals(factor.words()));
        }
        Self { f, p, exponent: 1, ring, factors, inverse_slopes }
    }

    pub fn bits(&self) -> usize {
        self.ring.modulus.bit_len() - 1
    }

    /// Raises the modulus to at least 2^`bits`.
    pub fn lift_to(&mut self, bits: usize) {
        let last = bits.div_ceil(self.p.ilog2() as usize);
        while self.exponent < last {
            let mut next = last;
            while next > 2 * self.exponent {
                next = next.div_ceil(2);
            }
            self.step(next);
        }
    }

    fn step(&mut self, exponent: usize) {
        let old = &self.ring;
        prepare(2 * old.modulus.bit_len());
        let new = Residues::new(Natural::from(self.p).pow(exponent));
        let tree = Tree::new(&new, &self.factors);
        let (leading, tail) = self.f.split_last().expect("f is not zero");
        let leading = new.of_integer(leading);
        let error = |(c, of_product): (&Integer, &Natural)| {
            new.difference(&new.of_integer(c), &new.reduced(of_product * &leading)) / &old.modulus
        };
        let error = tail.iter().zip(&tree.product).map(error).collect();
        let slope = derivative(self.f).iter().map(|c| old.of_integer(c)).collect();
        let mut remainders = Buffer::new();
        tree.descend(old, [error, slope], &mut remainders);

        let leaves = self.factors.iter_mut().zip(self.inverse_slopes.iter_mut()).zip(remainders);
        parallel_map(leaves, |((factor, inverse), [error, slope])| {
            let divisor = MonicDivisor::new(old, factor.clone(), factor.len());
            *inverse = improved_inverse(old, &divisor, &slope, inverse);
            let own_slope = (1..factor.len()).map(|k| old.reduced(&factor[k] * k));
            let weight = divisor.product(&own_slope.collect::<Polynomial>(), inverse);
            for (c, correction) in factor.iter_mut().zip(divisor.product(&error, &weight)) {
                *c = new.reduced(correction * &old.modulus + &*c);
            }
        });
        self.ring = new;
        self.exponent = exponent;
    }
}

/// u·(2 − a·u), which is right to twice as many digits as u.
fn improved_inverse(
    ring: &Residues,
    divisor: &MonicDivisor,
    a: &[Natural],
    rough: &[Natural],
) -> Polynomial {
    let square_times_a = divisor.product(&divisor.product(a, rough), rough);
    rough
        .iter()
        .zip(&square_times_a)
        .map(|(u, v)| ring.difference(&ring.reduced(u << 1), v))
        .collect()
}
