//! Sums of products in a tower, level by level.
//!
//! All the terms of a sum share one reduction. And if Σ a·b = R + Q·T with T = Y^d + t, then
//! Σ a·b − Q·t = R + Q·Y^d: to reduce is to have one more term, not to make more sums. So n levels of
//! degree 2 cost O(n·3^n).
//!
//! The operands are polynomials in a further variable Z, as their coefficients one after another, so
//! that a level of large degree can hand its own variable down. They may end with their last
//! coefficient over K that is not zero, and zero is empty: sparse ones then cost little.

use std::ops::Range;

use super::{Algebra, Method};
use crate::coefficients::{Coefficients, PolyBuf, Residue, ResidueBuf, Residues, ResiduesBuf};
use crate::poly;
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The two factors of one term of a sum.
pub(super) type Pair<'a> = [&'a Residues; 2];

/// The sum of the products of the pairs, after `spread` has made polynomials over `ring` of them.
pub(super) fn sum_of_spread(
    ring: &Ring,
    pairs: &[Pair],
    spread: impl Fn(&Residues) -> PolyBuf,
) -> PolyBuf {
    let spread: Vec<_> = pairs.iter().map(|pair| pair.map(&spread)).collect();
    let pairs: Vec<_> = spread.iter().map(|[a, b]| [a.trimmed(ring), b.trimmed(ring)]).collect();
    poly::sum_of_products(ring, &pairs)
}

impl Algebra {
    /// Σ a·b. Its memory is O(δ) for each term.
    pub fn sum_of_products(&self, pairs: &[[&Residue; 2]]) -> ResidueBuf {
        let pairs: Buffer<_> = pairs.iter().map(|pair| pair.map(Residue::as_residues)).collect();
        let mut sum = self.sum(&pairs).into_residue();
        sum.resize(self.field(), self.dimension());
        sum
    }

    /// Σ a·b, for polynomials in Z.
    fn sum(&self, pairs: &[Pair]) -> ResiduesBuf {
        let field = self.field();
        let pairs = pairs.iter().map(|pair| pair.map(|factor| factor.trimmed(field)));
        let is_easy = |pair: &Pair| pair.iter().any(|factor| factor.len(field) <= 1);
        let (easy, hard): (Vec<Pair>, Vec<Pair>) = pairs.partition(is_easy);
        let mut sum = match self.0.method {
            _ if hard.is_empty() => ResiduesBuf::new(),
            Method::Nested => self.nested_sum(&hard),
            Method::Table => self.table().sum(field, &hard),
            Method::Karatsuba => self.karatsuba_sum(&hard),
            Method::Kronecker => self.kronecker_sum(&hard),
        };
        for [a, b] in easy {
            let (constant, other) = if a.len(field) <= b.len(field) { (a, b) } else { (b, a) };
            if !constant.is_empty() {
                sum.add_at(field, 0, &other.scaled(field, constant.at(field, 0)));
            }
        }
        sum.into_trimmed(field)
    }

    /// Σ a·b, for polynomials over B.
    pub(super) fn lower_sum(&self, pairs: &[Pair]) -> ResiduesBuf {
        match self.lower() {
            Some(lower) => lower.sum(pairs),
            None => sum_of_spread(self.field(), pairs, |a| a.as_poly().copied()).into_residues(),
        }
    }

    /// From rows of `from` coefficients in B, the columns in `range`, as rows of `to`.
    pub(super) fn columns(
        &self,
        rows: &Residues,
        from: usize,
        range: Range<usize>,
        to: usize,
    ) -> ResiduesBuf {
        let field = self.field();
        let size = self.lower_dimension();
        let kept = range.len() * size;
        let columns = rows.slice(field, range.start * size..).restrided(field, from * size, kept);
        if range.len() == to { columns } else { columns.restrided(field, kept, to * size) }
    }

    fn nested_sum(&self, pairs: &[Pair]) -> ResiduesBuf {
        let d = self.degree();
        let stride = 2 * d - 1;
        let sum =
            sum_of_spread(self.ring(), pairs, |a| self.columns(a, d, 0..d, stride).into_poly());
        self.reduce_products(sum.as_dense(), stride)
    }

    /// Z becomes Y^(2d − 1), and the quotients come from the reciprocal of T.
    fn kronecker_sum(&self, pairs: &[Pair]) -> ResiduesBuf {
        let d = self.degree();
        let stride = 2 * d - 1;
        let spread = |a: &Residues| self.columns(a, d, 0..d, stride);
        let mut sum = {
            let spread: Vec<_> = pairs.iter().map(|pair| pair.map(spread)).collect();
            self.lower_sum(&borrowed_pairs(&spread))
        };
        let high = self.columns(&sum, stride, d..stride, d);
        if !high.is_zero() {
            let quotients = spread(&self.times_series(high, self.reciprocal()));
            let correction = self.lower_sum(&[[&quotients, self.rule().as_residues()]]);
            sum.add_at(self.field(), 0, &correction);
        }
        self.columns(&sum, stride, 0..d, d)
    }

    /// With D_i = Σ a_i·b_i, the terms a_i·b_j + a_j·b_i add up to Σ (a_i + a_j)(b_i + b_j) − D_i − D_j.
    /// The coefficient Q_k of Y^(d + k) takes only the Q_i with i > k, so Q can be one of the factors
    /// while it is being found.
    pub(super) fn karatsuba_sum(&self, pairs: &[Pair]) -> ResiduesBuf {
        let field = self.field();
        let d = self.degree();
        let size = self.lower_dimension();
        let degree = |a: &Residues| (a.len(field).saturating_sub(1) / size).min(d - 1);
        let top = pairs.iter().map(|[a, b]| degree(a) + degree(b)).max().unwrap_or(0);
        let mut quotient = ResiduesBuf::new();
        let mut remainder = ResiduesBuf::new();
        let mut diagonal: Vec<Option<ResiduesBuf>> = vec![None; d];
        for power in (0..=top).rev() {
            let mut terms = pairs.to_vec();
            terms.push([self.rule().as_residues().trimmed(field), &quotient]);
            let mut coefficient = ResiduesBuf::new();
            for i in power.saturating_sub(d - 1)..=power / 2 {
                let j = power - i;
                for k in [i, j] {
                    diagonal[k].get_or_insert_with(|| self.sum_of_parts(&terms, &[k]));
                }
                let known = |k: usize| diagonal[k].as_deref().expect("it was just found");
                if i == j {
                    coefficient.add_at(field, 0, known(i));
                } else {
                    coefficient.add_at(field, 0, &self.sum_of_parts(&terms, &[i, j]));
                    coefficient = coefficient.minus(field, &known(i).plus(field, known(j)));
                }
            }
            let spread = self.columns(&coefficient, 1, 0..1, d);
            let target = if power < d { &mut remainder } else { &mut quotient };
            target.add_at(field, power % d * size, spread.trimmed(field));
        }
        remainder
    }

    /// Σ a′·b′, where a′ is the sum of the coefficients of the given powers of Y in a.
    fn sum_of_parts(&self, pairs: &[Pair], powers: &[usize]) -> ResiduesBuf {
        let field = self.field();
        let column = |a: &Residues, i: usize| self.columns(a, self.degree(), i..i + 1, 1);
        let part = |a: &Residues| {
            let mut part = column(a, powers[0]);
            for &i in &powers[1..] {
                part.add_at(field, 0, &column(a, i));
            }
            Some(part.into_trimmed(field)).filter(|part| !part.is_empty())
        };
        let parts: Vec<_> = pairs.iter().filter_map(|[a, b]| Some([part(a)?, part(b)?])).collect();
        self.lower_sum(&borrowed_pairs(&parts))
    }
}

fn borrowed_pairs(pairs: &[[ResiduesBuf; 2]]) -> Vec<Pair<'_>> {
    pairs.iter().map(|[a, b]| [&**a, &**b]).collect()
}
