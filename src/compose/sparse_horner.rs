//! Horner's rule in several variables, on terms that arrive greatest first.

use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Residue, ResidueBuf};

/// The greatest variable in which two monomials differ.
pub(super) fn top_difference(a: &[u32], b: &[u32]) -> Option<usize> {
    a.iter().zip(b).rposition(|(a, b)| a != b)
}

/// The value of a variable X. Its powers below X^d only move coefficients, so the rule goes by X^d.
pub(super) struct Variable<'a> {
    /// It holds the values of the earlier variables too.
    pub algebra: &'a Algebra,
    /// d: the degree of the algebra if X is its generator, or else 1.
    pub degree: u32,
    /// X^d.
    pub step: &'a Residue,
}

impl<'a> Variable<'a> {
    /// The variable whose value is any element.
    pub fn at(algebra: &'a Algebra, value: &'a Residue) -> Self {
        Self { algebra, degree: 1, step: value }
    }

    /// The steps between two exponents.
    pub fn steps(&self, high: u32, low: u32) -> u32 {
        high / self.degree - low / self.degree
    }

    /// How far the rest of an exponent moves a coefficient.
    fn offset(&self, exponent: u32) -> usize {
        let rest = (exponent % self.degree) as usize;
        if rest == 0 { 0 } else { rest * (self.algebra.dimension() / self.degree as usize) }
    }
}

pub(super) struct SparseHorner<'a> {
    algebra: &'a Algebra,
    variables: &'a [Variable<'a>],
    /// A partial sum for each variable, then the total. Their last zeros may be missing.
    sums: Vec<ResidueBuf>,
    previous: Option<&'a [u32]>,
}

impl<'a> SparseHorner<'a> {
    pub fn new(algebra: &'a Algebra, variables: &'a [Variable<'a>]) -> Self {
        let sums = vec![ResidueBuf::new(); variables.len() + 1];
        Self { algebra, variables, sums, previous: None }
    }

    fn add_to(&mut self, index: usize, monomial: &[u32], value: ResidueBuf) {
        let offset = self.variables.get(index).map_or(0, |x| x.offset(monomial[index]));
        if self.sums[index].is_empty() && offset == 0 {
            self.sums[index] = value;
        } else {
            self.sums[index].add_at(self.algebra.field(), offset, &value);
        }
    }

    /// Takes the sum of a variable from one exponent down to another.
    fn shift(&mut self, index: usize, high: u32, low: u32) {
        let variable = &self.variables[index];
        let algebra = variable.algebra;
        let sum = &mut self.sums[index];
        let steps = variable.steps(high, low);
        if steps > 0 && !sum.is_empty() {
            let power = algebra.pow(variable.step, &[steps.into()]);
            sum.resize(algebra.field(), algebra.dimension());
            *sum = algebra.mul(sum, &power).into_trimmed(algebra.field());
        }
    }

    /// Finishes the sums of the variables below `end`.
    fn close(&mut self, end: usize) {
        let Some(previous) = self.previous else { return };
        for (index, &exponent) in previous[..end].iter().enumerate() {
            self.shift(index, exponent, 0);
            let sum = std::mem::take(&mut self.sums[index]);
            self.add_to(index + 1, previous, sum);
        }
    }

    /// Adds a term, whose coefficient is in the algebra of the first variable.
    pub fn push(&mut self, monomial: &'a [u32], value: ResidueBuf) {
        if let Some(previous) = self.previous
            && let Some(top) = top_difference(previous, monomial)
        {
            self.close(top);
            self.shift(top, previous[top], monomial[top]);
        }
        self.add_to(0, monomial, value);
        self.previous = Some(monomial);
    }

    /// The sum of the terms so far. The next term starts another.
    pub fn finish(&mut self) -> ResidueBuf {
        self.close(self.variables.len());
        self.previous = None;
        let total = std::mem::take(&mut self.sums[self.variables.len()]);
        self.algebra.embed(&total)
    }
}
