//! The shortest linear recurrence that several sequences share (Feng and Tzeng).
//!
//! k sequences of one recurrence of order L determine it from about L + L/k terms, where one needs 2L.
//! This is Berlekamp and Massey's iteration with a last failure for each sequence, in O(k·L²).

use super::OverField;
use crate::coefficients::{Coefficients, Form, PolyBuf, ScalarBuf};
use crate::ring::Ring;
use crate::runtime::tick;

/// The recurrence as it was when it last grew for one sequence.
#[derive(Clone)]
struct LastFailure {
    /// Empty if there was none.
    polynomial: PolyBuf,
    /// How many terms had been read.
    terms: usize,
    /// Minus the inverse of what the polynomial gave on the last of them.
    weight: ScalarBuf,
}

pub(crate) struct SharedRecurrence<'a> {
    field: &'a Ring,
    polynomial: PolyBuf,
    failures: Vec<LastFailure>,
    terms: usize,
    /// How many terms had been read when the polynomial last changed.
    changed_at: usize,
}

impl<'a> SharedRecurrence<'a> {
    pub fn new(field: &'a Ring, sequences: usize) -> Self {
        let none =
            LastFailure { polynomial: PolyBuf::new(), terms: 0, weight: ScalarBuf::one(field) };
        Self {
            field,
            polynomial: PolyBuf::one(field),
            failures: vec![none; sequences],
            terms: 0,
            changed_at: 0,
        }
    }

    /// Reads the last term of each sequence, which is the next one.
    pub fn advance(&mut self, sequences: &[&Form]) {
        self.terms += 1;
        for (index, sequence) in sequences.iter().enumerate() {
            if self.terms > self.order() {
                self.satisfy(index, sequence);
            }
        }
    }

    fn satisfy(&mut self, index: usize, sequence: &Form) {
        let field = self.field;
        let order = self.order();
        let window = sequence.slice(field, self.terms - order - 1..self.terms);
        let discrepancy = window.apply(field, self.polynomial.as_residue());
        tick(window.words().len());
        if discrepancy.is_zero() {
            return;
        }
        self.changed_at = self.terms;
        let failure = &mut self.failures[index];
        // The old polynomial, moved up to end in this term, needs this order.
        let failed_order = failure.polynomial.len(field).saturating_sub(1);
        let needed = failed_order + self.terms - failure.terms;
        let factor = discrepancy.scaled(field, &failure.weight);
        if needed <= order {
            self.polynomial.slice_mut(field, order - needed..).add_scaled(
                field,
                &failure.polynomial,
                &factor,
            );
            return;
        }
        let mut longer = PolyBuf::zeros(field, needed + 1);
        longer.slice_mut(field, needed - order..).assign(&self.polynomial);
        longer.add_scaled(field, &failure.polynomial, &factor);
        *failure = LastFailure {
            polynomial: std::mem::replace(&mut self.polynomial, longer),
            terms: self.terms,
            weight: discrepancy.inverse(field).over_field().negated(field),
        };
    }

    pub fn order(&self) -> usize {
        self.polynomial.degree(self.field)
    }

    /// For how many terms the recurrence has held without a change.
    pub fn quiet_terms(&self) -> usize {
        self.terms - self.changed_at.max(self.order()).min(self.terms)
    }

    /// The monic polynomial of the recurrence.
    pub fn into_polynomial(self) -> PolyBuf {
        self.polynomial
    }
}
