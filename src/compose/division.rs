//! The normal form of a sparse polynomial by division, with no change of basis and O(δ) memory.

use super::Terms;
use super::sparse_horner::{SparseHorner, Variable, top_difference};
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Dense, PolyBuf, ResidueBuf, Shared};
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// A triangular set as it stands, to divide by.
pub(crate) struct Divisor {
    levels: Buffer<Level>,
}

struct Level {
    /// The quotient by this level and those below.
    algebra: Algebra,
    degree: u32,
    /// The value of X^d.
    rule: ResidueBuf,
    /// The cost of a product by a power of that.
    step_cost: f64,
}

impl Divisor {
    /// There is at least one level.
    pub fn new(field: &Ring, degrees: &[usize], tails: &[Shared<Dense>]) -> Self {
        let mut algebra = Algebra::univariate(field, PolyBuf::monomial(field, 1));
        let mut levels = Buffer::with_capacity(degrees.len());
        for (&degree, tail) in degrees.iter().zip(tails) {
            let tail = tail.as_poly();
            let mut coefficients = tail.chunks(field, algebra.dimension());
            let is_over_field = coefficients.all(|c| c.is_constant(field));
            if degree > 1 {
                algebra = algebra.extended(tail.with_leading_one(&algebra.as_ring()));
            }
            let step_cost =
                if is_over_field { algebra.dimension() as f64 } else { algebra.product_cost() };
            let rule = tail.as_residue().negated(field);
            levels.push(Level { algebra: algebra.clone(), degree: degree as u32, rule, step_cost });
        }
        Self { levels }
    }

    fn variables(&self) -> Vec<Variable<'_>> {
        let variable = |level| {
            let &Level { ref algebra, degree, ref rule, .. } = level;
            Variable { algebra, degree, step: rule }
        };
        self.levels.iter().map(variable).collect()
    }

    /// What [`remainder`](Self::remainder) costs, in the units of [`Algebra::product_cost`].
    pub fn cost(&self, f: Terms) -> f64 {
        let variables = self.variables();
        let shift = |index: usize, high: u32, low: u32| {
            let steps = variables[index].steps(high, low);
            let products = steps.checked_ilog2().map_or(0, |log| log + steps.count_ones());
            f64::from(products) * self.levels[index].step_cost
        };
        let mut cost = 0.0;
        for term in 0..f.len() {
            let monomial = f.monomial(term);
            let next = (term + 1 < f.len()).then(|| f.monomial(term + 1));
            let top = next.and_then(|next| top_difference(monomial, next));
            if let (Some(next), Some(top)) = (next, top) {
                cost += shift(top, monomial[top], next[top]);
            }
            let closed = 0..top.unwrap_or(variables.len());
            cost += closed.map(|index| shift(index, monomial[index], 0)).sum::<f64>();
            tick(variables.len());
        }
        cost
    }

    /// The normal form of `f`, whose variables are numbered by level.
    pub fn remainder(&self, f: Terms) -> ResidueBuf {
        let variables = self.variables();
        let mut horner = SparseHorner::new(variables[variables.len() - 1].algebra, &variables);
        for term in 0..f.len() {
            horner.push(f.monomial(term), f.coefficient(term).as_residue().copied());
            tick(variables.len());
        }
        horner.finish()
    }
}
