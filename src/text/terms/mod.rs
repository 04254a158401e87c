//! A stack of terms on which expressions are expanded. A polynomial is a range of the stack, so an
//! expanded one is read with no allocation but the growth of the stack.

mod expansion;

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::scalars::Scalars;
use super::{MAX_EXPANSION_WORK, MAX_NUMBER_BITS};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_EXPONENT};
use crate::runtime::{self, Buffer};

/// The work that each byte of a text adds to [`MAX_EXPANSION_WORK`].
const WORK_PER_BYTE: usize = 16;

/// A term is known by its place on the stack. It has a row of exponents, one for each variable, and
/// a coefficient.
pub(super) struct TermStack<S: Scalars> {
    pub scalars: S,
    variables: usize,
    len: usize,
    exponents: Buffer<u32>,
    coefficients: Buffer<S::Item>,
    /// What the expansions of this text may still cost, in products of terms.
    work_left: usize,
}

pub(super) fn exponent_error() -> Error {
    Error::Limit(format!("an exponent is over the limit of {MAX_EXPONENT}"))
}

fn checked_exponent(exponent: u64) -> Result<u32> {
    if exponent > u64::from(MAX_EXPONENT) { Err(exponent_error()) } else { Ok(exponent as u32) }
}

fn work_error() -> Error {
    Error::Limit(format!(
        "the expansion is over the limit of {MAX_EXPANSION_WORK} products of terms"
    ))
}

fn check_bits(bits: usize) -> Result<()> {
    limits::check("the number of bits in a number", bits, MAX_NUMBER_BITS)
}

/// The coefficients of two different terms.
fn two_coefficients<T>(coefficients: &mut [T], width: usize, terms: [usize; 2]) -> [&mut [T]; 2] {
    let ranges = terms.map(|term| term * width..(term + 1) * width);
    coefficients.get_disjoint_mut(ranges).expect("distinct terms")
}

impl<S: Scalars> TermStack<S> {
    pub fn new(scalars: S, variables: usize, text_bytes: usize) -> Self {
        let allowance = text_bytes.saturating_mul(WORK_PER_BYTE * scalars.base_cost());
        let work_left = MAX_EXPANSION_WORK.saturating_add(allowance);
        Self {
            scalars,
            variables,
            len: 0,
            exponents: Buffer::new(),
            coefficients: Buffer::new(),
            work_left,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The exponent rows of all terms.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The coefficients of all terms.
    pub fn coefficients(&self) -> &[S::Item] {
        &self.coefficients
    }

    pub fn row(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    pub fn coefficient(&self, term: usize) -> &[S::Item] {
        &self.coefficients[self.items(term)]
    }

    /// Where the coefficient of `term` stands among all.
    #[inline]
    fn items(&self, term: usize) -> Range<usize> {
        let width = self.scalars.width();
        term * width..(term + 1) * width
    }

    /// Sets the coefficient of `term` to the integer with these decimal digits.
    #[inline]
    pub fn set_integer(&mut self, term: usize, digits: &[u8]) -> Result<()> {
        let items = self.items(term);
        self.scalars.set_integer(&mut self.coefficients[items], digits)
    }

    #[inline]
    pub fn negate(&mut self, term: usize) {
        let items = self.items(term);
        self.scalars.negate(&mut self.coefficients[items]);
    }

    /// Inverts the coefficient of `term`, or returns `false` when it is zero.
    pub fn invert(&mut self, term: usize) -> bool {
        let items = self.items(term);
        self.scalars.invert(&mut self.coefficients[items])
    }

    #[inline]
    pub fn multiply_by_generator(&mut self, term: usize, exponent: u32) {
        let items = self.items(term);
        self.scalars.multiply_by_generator(&mut self.coefficients[items], exponent);
    }

    pub fn is_constant(&self, term: usize) -> bool {
        self.row(term).iter().all(|&exponent| exponent == 0)
    }

    /// Cuts the stack, or fills it with zeros, to `len` terms.
    #[inline]
    pub fn resize(&mut self, len: usize) {
        self.exponents.resize(len * self.variables);
        self.coefficients.resize(len * self.scalars.width());
        self.len = len;
    }

    /// Pushes the term 1 and returns its place.
    #[inline]
    pub fn push_one(&mut self) -> usize {
        runtime::tick(32 + self.variables + self.scalars.width());
        let term = self.len;
        self.resize(term + 1);
        let items = self.items(term);
        self.scalars.set_one(&mut self.coefficients[items]);
        term
    }

    fn copy_row(&mut self, from: usize, to: usize) {
        let row = from * self.variables..(from + 1) * self.variables;
        self.exponents.copy_within(row, to * self.variables);
    }

    fn push_copy(&mut self, term: usize) {
        runtime::tick(32 + self.variables + self.scalars.width());
        let top = self.len;
        self.resize(top + 1);
        self.copy_row(term, top);
        let [copy, original] =
            two_coefficients(&mut self.coefficients, self.scalars.width(), [top, term]);
        copy.clone_from_slice(original);
    }

    /// Overwrites the term at `to`; the one at `from` is left meaningless.
    fn relocate(&mut self, from: usize, to: usize) {
        if from != to {
            self.copy_row(from, to);
            let [target, source] =
                two_coefficients(&mut self.coefficients, self.scalars.width(), [to, from]);
            target.swap_with_slice(source);
        }
    }

    /// Moves the non-zero terms from `from` on down to `to`, and cuts the stack after them.
    fn settle(&mut self, from: usize, mut to: usize) {
        for term in from..self.len {
            if !self.scalars.is_zero(self.coefficient(term)) {
                self.relocate(term, to);
                to += 1;
            }
        }
        self.resize(to);
    }

    /// The cost of a product of two terms with coefficients of these sizes. It is quadratic in them
    /// up to the sizes at which fast multiplication takes over.
    fn cost(&self, bits: usize, other_bits: usize) -> usize {
        let long = bits.max(other_bits) / 512 + 1;
        let short = bits.min(other_bits) / 512 + 1;
        long * short.min(256) * self.scalars.base_cost() + self.variables / 16
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work_left = self.work_left.checked_sub(work).ok_or_else(work_error)?;
        Ok(())
    }

    /// The most bits that a coefficient of `terms` adds to a product.
    fn growth(&self, terms: Range<usize>) -> usize {
        terms.map(|term| self.scalars.growth(self.coefficient(term))).max().unwrap_or(0)
    }

    fn denominator_bits(&self, terms: Range<usize>) -> usize {
        terms.map(|term| self.scalars.denominator_bits(self.coefficient(term))).max().unwrap_or(0)
    }

    /// What a sum of two coefficients costs beyond the shortest: fractions take a gcd.
    fn sum_cost(&self, bits: usize, denominator_bits: usize) -> usize {
        self.cost(bits, denominator_bits) - self.cost(0, 0)
    }

    /// Pays for all products of a term of `a` and a term of `b`.
    fn spend_on_products(&mut self, a: Range<usize>, b: Range<usize>) -> Result<()> {
        let products = a.len().saturating_mul(b.len());
        let a_bits = self.growth(a);
        let b_bits = self.growth(b);
        check_bits(a_bits + b_bits)?;
        self.spend(products.saturating_mul(self.cost(a_bits, b_bits)))
    }

    #[inline]
    pub fn multiply_by_variable(&mut self, term: usize, variable: usize, power: u32) -> Result<()> {
        let exponent = &mut self.exponents[term * self.variables + variable];
        *exponent = checked_exponent(u64::from(*exponent) + u64::from(power))?;
        Ok(())
    }

    fn multiply_term(&mut self, term: usize, other: usize) -> Result<()> {
        for variable in 0..self.variables {
            self.multiply_by_variable(term, variable, self.row(other)[variable])?;
        }
        let [product, factor] =
            two_coefficients(&mut self.coefficients, self.scalars.width(), [term, other]);
        self.scalars.multiply(product, factor);
        Ok(())
    }

    /// Pops the top term and multiplies `term` by it.
    pub fn multiply_by_top(&mut self, term: usize) -> Result<()> {
        let top = self.len - 1;
        self.spend_on_products(term..term + 1, top..top + 1)?;
        self.multiply_term(term, top)?;
        self.resize(top);
        Ok(())
    }

    /// Multiplies the terms after `term` by it, and removes it.
    pub fn distribute(&mut self, term: usize) -> Result<()> {
        self.spend_on_products(term..term + 1, term + 1..self.len)?;
        for other in term + 1..self.len {
            self.multiply_term(other, term)?;
        }
        self.settle(term + 1, term);
        Ok(())
    }

    /// Pops the top term and adds its coefficient to that of `term`.
    fn add_top_to(&mut self, term: usize) -> Result<()> {
        let top = self.len - 1;
        let [a, b] = [term, top].map(|term| self.coefficient(term));
        let bits = self.scalars.growth(a).max(self.scalars.growth(b));
        let denominator_bits =
            self.scalars.denominator_bits(a).max(self.scalars.denominator_bits(b));
        self.spend(self.sum_cost(bits, denominator_bits))?;
        let [sum, addend] =
            two_coefficients(&mut self.coefficients, self.scalars.width(), [term, top]);
        self.scalars.add(sum, addend);
        self.resize(top);
        Ok(())
    }

    /// Adds the top term to the one below if they are alike, as the parts of one coefficient of an
    /// extension are in expanded text.
    #[inline]
    pub fn merge_top(&mut self) -> Result<()> {
        let below = self.len - 2;
        let alike = self.scalars.width() > 1 && self.row(below) == self.row(below + 1);
        if alike { self.add_top_to(below) } else { Ok(()) }
    }

    /// Adds the top term to a like one among those `seen`, or makes it one of them.
    fn absorb_top(&mut self, seen: &mut HashTable<usize>) -> Result<()> {
        let top = self.len - 1;
        let hash = |&term: &usize| FixedState::default().hash_one(self.row(term));
        if seen.len() == seen.capacity() {
            runtime::fallibly(3 * seen.len() * size_of::<usize>(), || seen.try_reserve(1, hash));
        }
        match seen.entry(hash(&top), |&term| self.row(term) == self.row(top), hash) {
            Entry::Occupied(like) => self.add_top_to(*like.get()),
            Entry::Vacant(place) => {
                place.insert(top);
                Ok(())
            }
        }
    }

    /// Adds up the like terms from `start` on, and drops zeros.
    pub fn collect(&mut self, start: usize) -> Result<()> {
        let end = self.len;
        if end - start <= 1 {
            self.settle(start, start);
            return Ok(());
        }
        self.spend((end - start) * self.cost(0, 0))?;
        let mut seen = HashTable::new();
        for term in start..end {
            self.push_copy(term);
            self.absorb_top(&mut seen)?;
        }
        self.settle(end, start);
        Ok(())
    }
}
