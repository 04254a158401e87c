//! Monomials as numbers in a table, by default in the degree reverse lexicographic order.
//!
//! Exponents are packed four to a word, the smallest variable first and highest. Products are then sums
//! of words, and of two monomials of one degree the greater has the lesser words. The top bit of each
//! exponent stays clear, so that one subtraction compares four of them.

use std::cmp::Ordering;

use hashbrown::HashTable;

use super::MonomialOrder;
use crate::error::Error;
use crate::runtime::{Buffer, fallibly, interrupt, tick};

const PER_WORD: usize = 4;
const BITS: usize = 16;
const TOP_BITS: u64 = 0x8000_8000_8000_8000;
/// The largest total degree.
const MAX_DEGREE: usize = (1 << (BITS - 1)) - 1;

/// A number in [`Monomials`].
pub(super) type Monomial = u32;

const UNKNOWN: Monomial = Monomial::MAX;

/// The packed exponents of a monomial.
pub(super) type Exponents = [u64];

fn shift(variable: usize) -> usize {
    BITS * (PER_WORD - 1 - variable % PER_WORD)
}

#[inline]
pub(super) fn divides(a: &Exponents, b: &Exponents) -> bool {
    a.iter().zip(b).all(|(a, b)| ((b | TOP_BITS) - a) & TOP_BITS == TOP_BITS)
}

/// The words of the least common multiple.
pub(super) fn lcm<'a>(a: &'a Exponents, b: &'a Exponents) -> impl Iterator<Item = u64> + 'a {
    a.iter().zip(b).map(|(a, b)| {
        let a_is_greater = (((a | TOP_BITS) - b) & TOP_BITS) >> (BITS - 1);
        let mask = a_is_greater * 0xffff;
        a & mask | b & !mask
    })
}

pub(super) fn total_degree(exponents: &Exponents) -> usize {
    let sum = |word: u64| (0..PER_WORD).map(|i| (word >> shift(i)) as u16 as usize).sum::<usize>();
    exponents.iter().map(|&word| sum(word)).sum()
}

#[inline]
fn hash(exponents: &Exponents) -> u64 {
    let mix = |hash: u64, word: &u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    exponents.iter().fold(0x243f_6a88_85a3_08d3, mix)
}

fn check_degree(degree: usize) {
    if degree > MAX_DEGREE {
        interrupt(Error::Limit(format!(
            "a degree in the Gröbner basis is {degree}, over the limit of {MAX_DEGREE}"
        )));
    }
}

pub(super) struct Monomials {
    variables: usize,
    order: MonomialOrder,
    /// Words in a monomial.
    width: usize,
    exponents: Buffer<u64>,
    degrees: Buffer<u32>,
    numbers: HashTable<Monomial>,
    /// For each variable, its products with the monomials, as far as they are known. A table lookup
    /// costs a fraction of a hash.
    successors: Buffer<Buffer<Monomial>>,
    /// The monomial that is being looked up.
    wanted: Vec<u64>,
}

impl Monomials {
    pub fn new(variables: usize, order: &MonomialOrder) -> Self {
        let width = variables.div_ceil(PER_WORD);
        Self {
            variables,
            order: order.clone(),
            width,
            exponents: Buffer::new(),
            degrees: Buffer::new(),
            numbers: HashTable::new(),
            successors: Buffer::filled(variables, Buffer::new()),
            wanted: vec![0; width],
        }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// How many monomials have a number.
    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    #[inline]
    pub fn exponents(&self, monomial: Monomial) -> &Exponents {
        &self.exponents[monomial as usize * self.width..][..self.width]
    }

    pub fn exponent(&self, monomial: Monomial, variable: usize) -> u32 {
        (self.exponents(monomial)[variable / PER_WORD] >> shift(variable)) as u16 as u32
    }

    pub fn degree(&self, monomial: Monomial) -> usize {
        self.degrees[monomial as usize] as usize
    }

    /// A few bits for each variable, of which as many are set as its exponent. A multiple has them too.
    pub fn sketch(&self, monomial: Monomial) -> u64 {
        let bits = (64 / self.variables).clamp(1, 32);
        let mut sketch = 0_u64;
        for variable in 0..self.variables {
            let ones = self.exponent(monomial, variable).min(bits as u32);
            sketch = sketch.rotate_left(bits as u32) | ((1 << ones) - 1);
        }
        sketch
    }

    #[inline]
    pub fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let by_weights =
            if self.order.has_weights() { self.compare_weights(a, b) } else { Ordering::Equal };
        by_weights
            .then(self.degree(a).cmp(&self.degree(b)))
            .then_with(|| self.exponents(b).cmp(self.exponents(a)))
    }

    fn compare_weights(&self, a: Monomial, b: Monomial) -> Ordering {
        let [by_a, by_b] =
            [a, b].map(|m| self.order.weights(move |variable| self.exponent(m, variable)));
        by_a.cmp(by_b)
    }

    /// Puts the greatest first.
    pub fn sort<T>(&self, items: &mut [T], monomial: impl Fn(&T) -> Monomial) {
        items.sort_unstable_by(|a, b| {
            tick(4 * self.width);
            self.compare(monomial(b), monomial(a))
        });
    }

    #[inline]
    fn number_of_wanted(&mut self) -> Monomial {
        let is_wanted =
            |&known: &Monomial| self.exponents(known).iter().zip(&self.wanted).all(|(a, b)| a == b);
        match self.numbers.find(hash(&self.wanted), is_wanted) {
            Some(&known) => known,
            None => self.insert_wanted(),
        }
    }

    fn insert_wanted(&mut self) -> Monomial {
        let degree = total_degree(&self.wanted);
        check_degree(degree);
        let Ok(number) = Monomial::try_from(self.len() + 1).map(|count| count - 1) else {
            interrupt(Error::Limit("the Gröbner basis needs over 2^32 monomials".into()))
        };
        self.exponents.extend_from_slice(&self.wanted);
        self.degrees.push(degree as u32);
        let rehash =
            |&known: &Monomial| hash(&self.exponents[known as usize * self.width..][..self.width]);
        if self.numbers.len() == self.numbers.capacity() {
            fallibly(10 * self.numbers.len(), || self.numbers.try_reserve(1, rehash));
        }
        self.numbers.insert_unique(hash(&self.wanted), number, rehash);
        number
    }

    pub fn of_packed(&mut self, exponents: &Exponents) -> Monomial {
        self.wanted.copy_from_slice(exponents);
        self.number_of_wanted()
    }

    /// The monomial with the given exponents, and 0 for the variables after those.
    pub fn of_exponents(&mut self, exponents: &[u32]) -> Monomial {
        check_degree(exponents.iter().map(|&exponent| exponent as usize).sum());
        self.wanted.fill(0);
        for (variable, &exponent) in exponents.iter().enumerate() {
            self.wanted[variable / PER_WORD] |= u64::from(exponent) << shift(variable);
        }
        self.number_of_wanted()
    }

    pub fn variable(&mut self, variable: usize) -> Monomial {
        self.wanted.fill(0);
        self.wanted[variable / PER_WORD] = 1 << shift(variable);
        self.number_of_wanted()
    }

    #[inline]
    fn combined(
        &mut self,
        a: Monomial,
        b: Monomial,
        combine: impl Fn(u64, u64) -> u64,
    ) -> Monomial {
        let [a, b] =
            [a, b].map(|monomial| &self.exponents[monomial as usize * self.width..][..self.width]);
        for ((wanted, &a), &b) in self.wanted.iter_mut().zip(a).zip(b) {
            *wanted = combine(a, b);
        }
        self.number_of_wanted()
    }

    #[inline]
    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combined(a, b, |a, b| a + b)
    }

    /// The products of `factor` with some monomials.
    pub fn products(&mut self, factor: Monomial, monomials: &[Monomial]) -> Buffer<Monomial> {
        const MOST_STEPS: usize = 5;
        if self.degree(factor) > MOST_STEPS {
            return monomials.iter().map(|&monomial| self.product(factor, monomial)).collect();
        }
        let mut products = Buffer::from(monomials);
        for variable in 0..self.variables {
            for _ in 0..self.exponent(factor, variable) {
                self.multiply_by_variable(&mut products, variable);
            }
        }
        products
    }

    fn multiply_by_variable(&mut self, monomials: &mut [Monomial], variable: usize) {
        let factor = self.variable(variable);
        let mut successors = std::mem::take(&mut self.successors[variable]);
        successors.extend(std::iter::repeat_n(UNKNOWN, self.len() - successors.len()));
        for monomial in monomials {
            let successor = &mut successors[*monomial as usize];
            if *successor == UNKNOWN {
                *successor = self.product(factor, *monomial);
            }
            *monomial = *successor;
        }
        self.successors[variable] = successors;
    }

    /// `a` over a divisor of it.
    pub fn quotient(&mut self, a: Monomial, divisor: Monomial) -> Monomial {
        self.combined(a, divisor, |a, b| a - b)
    }
}
