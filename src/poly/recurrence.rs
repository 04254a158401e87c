//! The shortest linear recurrences that several sequences of vectors share.
//!
//! This is Berlekamp and Massey's iteration with a last failure for each sequence (Feng and Tzeng), and a
//! recurrence for each entry of the vectors (Coppersmith). For s sequences of m entries, recurrences whose
//! orders add up to L follow from about L/m + L/s terms, in O(s·L²).

use super::{OverField, multiply, numerator};
use crate::coefficients::{Coefficients, Form, Poly, PolyBuf, ScalarBuf};
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// A recurrence as it was when it had to grow for one sequence.
#[derive(Clone)]
struct LastFailure {
    /// Empty if there was none.
    relation: PolyBuf,
    /// How many terms had been read.
    terms: usize,
    /// Minus the inverse of what it gave on the last of them.
    weight: ScalarBuf,
}

pub(crate) struct SharedRecurrence<'a> {
    field: &'a Ring,
    /// m polynomials whose coefficients are vectors of m entries. Their leading ones are independent.
    relations: Vec<PolyBuf>,
    failures: Vec<LastFailure>,
    terms: usize,
    /// How many terms had been read when a relation last changed.
    changed_at: usize,
}

impl<'a> SharedRecurrence<'a> {
    pub fn new(field: &'a Ring, sequences: usize, entries: usize) -> Self {
        let none =
            LastFailure { relation: PolyBuf::new(), terms: 0, weight: ScalarBuf::one(field) };
        Self {
            field,
            relations: (0..entries).map(|entry| PolyBuf::unit(field, entry, entries)).collect(),
            failures: vec![none; sequences],
            terms: 0,
            changed_at: 0,
        }
    }

    /// Reads the next term of each sequence.
    pub fn advance(&mut self, sequences: &[&Form]) {
        self.terms += 1;
        for (index, sequence) in sequences.iter().enumerate() {
            for relation in 0..self.relations.len() {
                if self.terms > self.order_of(&self.relations[relation]) {
                    self.satisfy(relation, index, sequence);
                }
            }
        }
    }

    fn order_of(&self, relation: &Poly) -> usize {
        (relation.len(self.field) / self.relations.len()).saturating_sub(1)
    }

    fn satisfy(&mut self, relation: usize, index: usize, sequence: &Form) {
        let field = self.field;
        let entries = self.relations.len();
        let order = self.order_of(&self.relations[relation]);
        let failed_order = self.order_of(&self.failures[index].relation);
        let relation = &mut self.relations[relation];
        let window =
            sequence.slice(field, (self.terms - order - 1) * entries..self.terms * entries);
        let discrepancy = window.apply(field, relation.as_residue());
        tick(window.words().len());
        if discrepancy.is_zero() {
            return;
        }
        self.changed_at = self.terms;
        let failure = &mut self.failures[index];
        // The old relation, moved up to end in this term, needs this order.
        let needed = failed_order + self.terms - failure.terms;
        let factor = discrepancy.scaled(field, &failure.weight);
        if needed <= order {
            let shifted = relation.slice_mut(field, (order - needed) * entries..);
            return shifted.add_scaled(field, &failure.relation, &factor);
        }
        let mut longer = PolyBuf::zeros(field, (needed + 1) * entries);
        longer.slice_mut(field, (needed - order) * entries..).assign(relation);
        longer.add_scaled(field, &failure.relation, &factor);
        *failure = LastFailure {
            relation: std::mem::replace(relation, longer),
            terms: self.terms,
            weight: discrepancy.inverse(field).over_field().negated(field),
        };
    }

    /// The sum of the orders.
    pub fn order(&self) -> usize {
        self.relations.iter().map(|relation| self.order_of(relation)).sum()
    }

    /// For how many terms all the recurrences have held without a change.
    pub fn quiet_terms(&self) -> usize {
        let orders = self.relations.iter().map(|relation| self.order_of(relation));
        self.terms.saturating_sub(orders.fold(self.changed_at, usize::max))
    }

    /// Cramer's rule. The relations are a matrix R of polynomials, and R times the generating series of a
    /// sequence is a vector of polynomials.
    pub fn into_fractions(self) -> Fractions<'a> {
        let field = self.field;
        let entries = self.relations.len();
        let row =
            |relation: &PolyBuf| (0..entries).map(|j| entry(field, relation, j, entries)).collect();
        let matrix: Vec<Vec<PolyBuf>> = self.relations.iter().map(row).collect();
        let rows: Vec<&[PolyBuf]> = matrix.iter().map(Vec::as_slice).collect();
        let cofactors = first_cofactors(field, &rows);
        let determinant = expanded(field, &rows, &cofactors).into_trimmed(field);
        let scale = determinant.leading(field).inverse(field).over_field();
        Fractions {
            field,
            denominator: determinant.scaled(field, &scale),
            cofactors: cofactors.iter().map(|cofactor| cofactor.scaled(field, &scale)).collect(),
            matrix,
        }
    }
}

/// The first entries of sequences with known recurrences, as fractions with one denominator.
pub(crate) struct Fractions<'a> {
    field: &'a Ring,
    /// det R, monic.
    pub denominator: PolyBuf,
    matrix: Vec<Vec<PolyBuf>>,
    cofactors: Vec<PolyBuf>,
}

impl Fractions<'_> {
    /// The N with N/det R = Σ s_i·X^(−i−1), where s_i is the first entry of term i.
    pub fn numerator(&self, sequence: &Form) -> PolyBuf {
        let field = self.field;
        let entries = self.matrix.len();
        let series: Vec<_> = (0..entries)
            .map(|j| entry(field, sequence.as_series(), j, entries).into_form())
            .collect();
        let mut sum = PolyBuf::new();
        for (row, cofactor) in self.matrix.iter().zip(&self.cofactors) {
            let mut polynomial_part = PolyBuf::new();
            for (polynomial, series) in row.iter().zip(&series) {
                polynomial_part.add_at(field, 0, &numerator(field, series, polynomial));
            }
            sum.add_at(field, 0, &multiply(field, cofactor, &polynomial_part));
        }
        sum.padded(field, self.denominator.degree(field))
    }
}

/// Entry `index` of each of some vectors of `entries` entries.
fn entry(field: &Ring, vectors: &Poly, index: usize, entries: usize) -> PolyBuf {
    let places: Buffer<usize> = (index..vectors.len(field)).step_by(entries).collect();
    vectors.gathered(field, &places)
}

/// The cofactors of the first column of a small square matrix, by Laplace's expansion.
fn first_cofactors(field: &Ring, rows: &[&[PolyBuf]]) -> Vec<PolyBuf> {
    if rows.len() == 1 {
        return vec![PolyBuf::one(field)];
    }
    let cofactor = |left_out: usize| {
        let others = (0..rows.len()).filter(|&i| i != left_out);
        let minor: Vec<_> = others.map(|i| &rows[i][1..]).collect();
        let determinant = expanded(field, &minor, &first_cofactors(field, &minor));
        if left_out.is_multiple_of(2) { determinant } else { determinant.negated(field) }
    };
    (0..rows.len()).map(cofactor).collect()
}

/// The determinant, from the cofactors of the first column.
fn expanded(field: &Ring, rows: &[&[PolyBuf]], cofactors: &[PolyBuf]) -> PolyBuf {
    let mut sum = PolyBuf::new();
    for (row, cofactor) in rows.iter().zip(cofactors) {
        sum.add_at(field, 0, &multiply(field, &row[0], cofactor));
    }
    sum
}
