//! Products and powers of sums. Each is priced before it starts, term by term and as a dense
//! polynomial in one variable (Kronecker's substitution), and takes the cheaper way.

use std::ops::Range;

use hashbrown::HashTable;

use super::{TermStack, check_bits, checked_exponent, work_error};
use crate::compose::dense_place;
use crate::error::{Error, Result};
use crate::runtime::{self, Buffer};
use crate::text::MAX_EXPANSION_TERMS;
use crate::text::scalars::Scalars;

/// The work of a dense product or power for each of its coefficients.
const DENSE_WORK: usize = 8;

fn size_error() -> Error {
    Error::Limit(format!("the expansion is over the limit of {MAX_EXPANSION_TERMS} terms"))
}

/// The number of monomials below `bounds`, unless they are too many for an expansion.
fn dense_size(bounds: &[usize]) -> Option<usize> {
    let size = bounds.iter().try_fold(1_usize, |size, &bound| size.checked_mul(bound));
    size.filter(|&size| size <= MAX_EXPANSION_TERMS)
}

/// An estimate for one power of a sum.
struct PowerStep {
    /// The bits in a coefficient of that power.
    bits: usize,
    /// The cost of multiplying such a coefficient by a term of the sum and adding it to another.
    cost: usize,
}

impl<S: Scalars> TermStack<S> {
    /// Replaces the terms from `to` on by the product of `a` and `b`, which are collected.
    pub fn multiply(&mut self, a: Range<usize>, b: Range<usize>, to: usize) -> Result<()> {
        let degrees = self.degrees(a.clone()).into_iter().zip(self.degrees(b.clone()));
        let bounds: Vec<_> = degrees.map(|(in_a, in_b)| in_a + in_b + 1).collect();
        let products = a.len().saturating_mul(b.len());
        if let Some(product) = self.scalars.dense_product()
            && let Some(size) = dense_size(&bounds)
            && size * DENSE_WORK < products
        {
            self.spend(size * DENSE_WORK * self.cost(0, 0))?;
            let dense =
                product(&self.scalars, &self.to_dense(a, &bounds), &self.to_dense(b, &bounds));
            self.replace_by_dense(to, &dense, &bounds);
            return Ok(());
        }
        let a_bits = self.growth(a.clone());
        let b_bits = self.growth(b.clone());
        let denominator_bits = self.denominator_bits(a.clone()) + self.denominator_bits(b.clone());
        let product_cost =
            self.cost(a_bits, b_bits) + self.sum_cost(a_bits + b_bits, denominator_bits);
        if products.saturating_mul(product_cost) > self.work_left {
            return Err(work_error());
        }
        self.sparse_product(a, b, to)
    }

    fn sparse_product(&mut self, a: Range<usize>, b: Range<usize>, to: usize) -> Result<()> {
        self.spend_on_products(a.clone(), b.clone())?;
        let start = self.len;
        let mut seen = HashTable::new();
        for left in a {
            for right in b.clone() {
                self.push_copy(left);
                self.multiply_term(self.len - 1, right)?;
                self.absorb_top(&mut seen)?;
                if seen.len() > MAX_EXPANSION_TERMS {
                    return Err(size_error());
                }
            }
        }
        self.settle(start, to);
        Ok(())
    }

    /// Raises the collected polynomial from `start` on to a power.
    pub fn raise(&mut self, start: usize, exponent: u32) -> Result<()> {
        let base = start..self.len;
        if exponent == 0 {
            self.resize(start);
            self.push_one();
            return Ok(());
        }
        if exponent == 1 {
            return Ok(());
        }
        match base.len() {
            0 => Ok(()),
            1 => self.raise_top_term(exponent),
            _ => self.expand_power(base, exponent),
        }
    }

    fn raise_top_term(&mut self, exponent: u32) -> Result<()> {
        let top = self.len - 1;
        let bits = self.scalars.growth(self.coefficient(top)).saturating_mul(exponent as usize);
        check_bits(bits)?;
        self.spend(self.cost(bits, bits))?;
        for degree in &mut self.exponents[top * self.variables..] {
            *degree = checked_exponent(u64::from(*degree) * u64::from(exponent))?;
        }
        let items = self.items(top);
        self.scalars.raise(&mut self.coefficients[items], exponent);
        Ok(())
    }

    /// Raises the top polynomial, which has several terms.
    fn expand_power(&mut self, base: Range<usize>, exponent: u32) -> Result<()> {
        let degrees = self.degrees(base.clone());
        let bounds: Vec<_> = degrees.iter().map(|degree| degree * exponent as usize + 1).collect();
        let sparse_work = self.sparse_power_work(base.clone(), &degrees, exponent);
        let last_step = self.power_step(base.clone(), exponent as usize);
        let coefficient_cost = match self.scalars.dense_product() {
            Some(_) => self.cost(0, 0),
            None => last_step.cost.saturating_mul(base.len()),
        };
        let dense_work =
            dense_size(&bounds).map(|size| coefficient_cost.saturating_mul(size * DENSE_WORK));
        match (sparse_work, dense_work) {
            (Err(refusal), None) => Err(refusal),
            (Ok(_), None) => self.sparse_power(base, exponent),
            (Ok(sparse), Some(dense)) if sparse <= dense => self.sparse_power(base, exponent),
            (_, Some(dense)) => {
                self.spend(dense)?;
                check_bits(last_step.bits)?;
                let power =
                    self.scalars.dense_power(&self.to_dense(base.clone(), &bounds), exponent);
                self.replace_by_dense(base.start, &power, &bounds);
                Ok(())
            }
        }
    }

    /// With several variables, multiplying by the short base is cheaper than squaring.
    fn sparse_power(&mut self, base: Range<usize>, exponent: u32) -> Result<()> {
        self.sparse_product(base.clone(), base.clone(), base.end)?;
        for _ in 2..exponent {
            self.sparse_product(base.clone(), base.end..self.len, base.end)?;
        }
        self.settle(base.end, base.start);
        Ok(())
    }

    /// The degree in each variable.
    fn degrees(&self, terms: Range<usize>) -> Vec<usize> {
        let degree = |variable: usize| {
            terms.clone().map(|term| self.row(term)[variable]).max().unwrap_or(0) as usize
        };
        (0..self.variables).map(degree).collect()
    }

    /// The collected `terms` in one variable; `bounds` exceed the degrees of the result to come.
    fn to_dense(&self, terms: Range<usize>, bounds: &[usize]) -> Buffer<S::Item> {
        let width = self.scalars.width();
        let mut dense = Buffer::new();
        for term in terms {
            runtime::tick(self.variables + width);
            let place = dense_place(self.row(term), bounds).expect("the term is inside the bounds");
            dense.resize(dense.len().max((place + 1) * width));
            dense[place * width..][..width].clone_from_slice(self.coefficient(term));
        }
        dense
    }

    /// Replaces the terms from `start` on by those of a dense polynomial.
    fn replace_by_dense(&mut self, start: usize, dense: &[S::Item], bounds: &[usize]) {
        self.resize(start);
        for (mut place, coefficient) in dense.chunks(self.scalars.width()).enumerate().rev() {
            if self.scalars.is_zero(coefficient) {
                continue;
            }
            let term = self.push_one();
            let items = self.items(term);
            self.coefficients[items].clone_from_slice(coefficient);
            let row = &mut self.exponents[term * self.variables..];
            for (exponent, bound) in row.iter_mut().zip(bounds) {
                *exponent = (place % bound) as u32;
                place /= bound;
            }
        }
    }

    fn power_step(&self, base: Range<usize>, exponent: usize) -> PowerStep {
        let base_bits = self.growth(base.clone());
        let bits = exponent * (base_bits + self.scalars.sum_growth(base.len()));
        let denominator_bits = exponent * self.denominator_bits(base);
        let cost = self.cost(bits, base_bits) + self.sum_cost(bits, denominator_bits);
        PowerStep { bits, cost }
    }

    /// The work of a power by repeated products, or its refusal, from bounds on the lower powers:
    /// the number of ways to choose k terms, and the number of monomials within the degrees.
    fn sparse_power_work(
        &self,
        base: Range<usize>,
        degrees: &[usize],
        exponent: u32,
    ) -> Result<usize> {
        let degrees: Vec<f64> = degrees.iter().filter(|&&d| d > 0).map(|&d| d as f64).collect();
        let total = |term: usize| self.row(term).iter().copied().map(f64::from).sum::<f64>();
        let total_degree = base.clone().map(total).fold(0.0, f64::max);
        let count = base.len() as f64;
        let mut choices = 1.0;
        let mut work = 0.0;
        for k in 1..=exponent {
            let power = f64::from(k);
            choices *= (count + power - 1.0) / power;
            let in_box: f64 = degrees.iter().map(|d| power * d + 1.0).product();
            let in_simplex = (1..=degrees.len()).map(|i| power * total_degree / i as f64 + 1.0);
            let size = choices.min(in_box).min(in_simplex.product());
            if size > MAX_EXPANSION_TERMS as f64 {
                return Err(size_error());
            }
            if k < exponent {
                work += size * count * self.power_step(base.clone(), k as usize).cost as f64;
            }
            if work > self.work_left as f64 {
                return Err(work_error());
            }
        }
        Ok(work as usize)
    }
}
