//! Sparse polynomials in several variables.

use std::sync::Arc;

use super::{Field, Words, check_variables, debug_shape};
use crate::coefficients::{Coefficients, Poly};
use crate::compose::{Sparse, dense_place};
use crate::context::Context;
use crate::error::{Error, Result, require};
use crate::numbers::{Numbers, Place};
use crate::runtime::{Buffer, tick};
use crate::univariate::main_variable;
use crate::{limits, poly};

/// A polynomial, as its terms that are not zero.
///
/// Terms run from the greatest down, lexicographically with the last variable the most significant.
#[derive(Clone, PartialEq)]
pub struct Polynomial {
    field: Field,
    variables: usize,
    exponents: Arc<Buffer<u32>>,
    coefficients: Numbers,
}

debug_shape!(Polynomial: field, variables, term_count);

/// The greatest variable of a polynomial, and its degree in that.
pub(super) struct Rank {
    pub variable: usize,
    pub degree: usize,
}

impl Polynomial {
    /// The sum of the given terms: a row of `variables` exponents and a coefficient for each.
    /// They may come in any order, and may repeat. Cost O(t·log t) for t terms.
    pub fn from_terms(
        ctx: &Context,
        field: &Field,
        variables: usize,
        exponents: &[u32],
        coefficients: &[u64],
    ) -> Result<Self> {
        ctx.run(|| {
            check_variables(variables)?;
            let len = exponents.len();
            require!(
                len.is_multiple_of(variables),
                "the exponents: wrong length: {len} is no multiple of {variables}"
            );
            let largest = exponents.iter().max().map_or(0, |&exponent| exponent as usize);
            limits::check("an exponent", largest, limits::MAX_EXPONENT as usize)?;
            let coefficients =
                field.read_exactly(coefficients, len / variables, "the coefficients")?;
            Ok(Self::collected(field, variables, exponents.into(), coefficients))
        })
    }

    /// The polynomial whose coefficient of X_0^a_0·X_1^a_1⋯ stands at a_0 + b_0·(a_1 + b_1·(…)), where
    /// the b_i are the `bounds`.
    pub fn from_dense(
        ctx: &Context,
        field: &Field,
        bounds: &[usize],
        coefficients: &[u64],
    ) -> Result<Self> {
        ctx.run(|| {
            check_variables(bounds.len())?;
            let len = limits::checked_degree("the product of the bounds", bounds)?;
            Ok(Self::dense(
                field,
                bounds,
                &field.read_exactly(coefficients, len, "the coefficients")?,
            ))
        })
    }

    /// Sorts terms, adds those with one monomial and drops zeros.
    fn collected(
        field: &Field,
        variables: usize,
        exponents: Buffer<u32>,
        coefficients: Numbers,
    ) -> Self {
        let row = |term: usize| &exponents[term * variables..][..variables];
        let compare = |a: usize, b: usize| row(b).iter().rev().cmp(row(a).iter().rev());
        let terms = coefficients.len();
        let is_sorted = (1..terms).all(|term| compare(term - 1, term).is_lt());
        if is_sorted && (0..terms).all(|term| !coefficients.is_zero(term)) {
            return Self {
                field: field.clone(),
                variables,
                exponents: Arc::new(exponents),
                coefficients,
            };
        }
        let mut sorted: Buffer<usize> = (0..terms).collect();
        sorted.sort_unstable_by(|&a, &b| {
            tick(variables);
            compare(a, b)
        });
        let groups: Buffer<&[usize]> = sorted.chunk_by(|&a, &b| row(a) == row(b)).collect();
        let moves = groups
            .iter()
            .enumerate()
            .flat_map(|(to, group)| group.iter().map(move |&from| [to, from]));
        let sums = coefficients.rearranged(groups.len(), moves);
        let kept: Buffer<usize> = (0..groups.len()).filter(|&group| !sums.is_zero(group)).collect();
        let mut rows = Buffer::with_capacity(kept.len() * variables);
        for &group in &kept {
            rows.extend_from_slice(row(groups[group][0]));
        }
        Self {
            field: field.clone(),
            variables,
            exponents: Arc::new(rows),
            coefficients: sums.select(kept.into_iter()),
        }
    }

    pub(super) fn dense(field: &Field, bounds: &[usize], coefficients: &Numbers) -> Self {
        Self::dense_in(field, bounds, &(0..bounds.len()).collect::<Vec<_>>(), coefficients)
    }

    pub(super) fn univariate(field: &Field, coefficients: &Numbers) -> Self {
        Self::dense(field, &[coefficients.len()], coefficients)
    }

    /// Bound i is that of the variable `order[i]`, and the variables without a bound do not occur.
    pub(super) fn dense_in(
        field: &Field,
        bounds: &[usize],
        order: &[usize],
        coefficients: &Numbers,
    ) -> Self {
        let places: Buffer<usize> =
            (0..coefficients.len()).rev().filter(|&i| !coefficients.is_zero(i)).collect();
        let mut exponents = Buffer::zeros(places.len() * order.len());
        for (row, &place) in exponents.chunks_exact_mut(order.len()).zip(&places) {
            let mut rest = place as u32;
            for (&variable, &bound) in order.iter().zip(bounds) {
                row[variable] = rest % bound as u32;
                rest /= bound as u32;
            }
        }
        Self::collected(field, order.len(), exponents, coefficients.select(places.into_iter()))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// A row of exponents for each term.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// One more than the degree in each variable; zeros for the zero polynomial.
    pub fn bounds(&self) -> Vec<usize> {
        let mut bounds = vec![0; self.variables];
        for row in self.rows() {
            for (bound, &exponent) in bounds.iter_mut().zip(row) {
                *bound = (exponent as usize + 1).max(*bound);
            }
        }
        bounds
    }

    /// The coefficient of each term.
    pub fn coefficients(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| Ok(self.coefficients.to_words()))
    }

    /// The coefficients as [`from_dense`](Self::from_dense) takes them.
    pub fn to_dense(&self, ctx: &Context, bounds: &[usize]) -> Result<Words> {
        ctx.run(|| {
            let variables = self.variables;
            require!(
                bounds.len() == variables,
                "there are {} bounds for {variables} variables",
                bounds.len()
            );
            limits::checked_degree("the product of the bounds", bounds)?;
            let dense = self.dense_terms(0, bounds);
            let dense = dense.ok_or_else(|| {
                Error::Invalid("the polynomial has a term outside the bounds".into())
            })?;
            Ok(dense.to_words())
        })
    }

    pub(super) fn numbers(&self) -> &Numbers {
        &self.coefficients
    }

    pub(super) fn rows(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.variables)
    }

    /// The dense coefficients of the terms from `first` on, if they are inside the bounds. Variables
    /// without a bound must not occur.
    pub(super) fn dense_terms(&self, first: usize, bounds: &[usize]) -> Option<Numbers> {
        let mut moves = Buffer::with_capacity(self.term_count() - first);
        for (term, row) in self.rows().enumerate().skip(first) {
            moves.push([dense_place(row, bounds)?, term]);
        }
        Some(self.coefficients.rearranged(bounds.iter().product(), moves))
    }

    /// The coefficients of a polynomial in one variable, constant first; `what` names it in errors.
    pub(super) fn dense_univariate(&self, field: &Field, what: &str) -> Result<Numbers> {
        self.check(field, 1, what)?;
        let bounds = self.bounds();
        limits::checked_degree(what, &bounds)?;
        Ok(self.dense_terms(0, &bounds).expect("a polynomial is inside its own bounds"))
    }

    /// `None` for a constant.
    pub(super) fn rank(&self) -> Option<Rank> {
        let leading = self.rows().next()?;
        let variable = main_variable(leading)?;
        Some(Rank { variable, degree: leading[variable] as usize })
    }

    /// Whether the leading coefficient in the greatest variable is a constant.
    pub(super) fn has_constant_initial(&self) -> bool {
        self.rank().is_some_and(|rank| self.exponents[..rank.variable].iter().all(|&e| e == 0))
    }

    pub(super) fn is_monic(&self) -> bool {
        self.has_constant_initial() && self.coefficients.select(0..1) == self.field.integers([1])
    }

    /// The same polynomial with the variable `order[i]` renamed i.
    pub(super) fn reordered(&self, order: &[usize]) -> Self {
        if order.is_sorted() {
            return self.clone();
        }
        let mut exponents = Buffer::with_capacity(self.exponents.len());
        for row in self.rows() {
            exponents.extend(order.iter().map(|&variable| row[variable]));
        }
        Self::collected(&self.field, self.variables, exponents, self.coefficients.clone())
    }

    pub(super) fn check(&self, field: &Field, variables: usize, what: &str) -> Result<()> {
        field.check_same(&self.field, what)?;
        require!(
            self.variables == variables,
            "{what} has {} variables, where {variables} are needed",
            self.variables
        );
        Ok(())
    }

    pub(super) fn at(&self, place: &Place) -> Result<Sparse> {
        let coefficients = place.of(&self.coefficients)?;
        Ok(Sparse { variables: self.variables, exponents: self.exponents.clone(), coefficients })
    }
}

/// The product in K\[X\] of two dense polynomials over a finite field, for benchmarks.
#[doc(hidden)]
pub fn dense_product(ctx: &Context, field: &Field, a: &[u64], b: &[u64]) -> Result<Words> {
    ctx.run(|| {
        let ring =
            field.finite().ok_or_else(|| Error::Invalid("the field must be finite".into()))?;
        field.check_words(ring, a, "the first factor")?;
        field.check_words(ring, b, "the second factor")?;
        Ok(poly::multiply(ring, Poly::of_words(a), Poly::of_words(b)).into_words().into_vec())
    })
}
