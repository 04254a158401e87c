//! One run of F4, recorded so that other primes can repeat its linear algebra alone (Traverso).
//!
//! A replay looks up no monomial and reduces no row to zero. Whatever the prime, what it gives lies in
//! the ideal and has the recorded leading monomials, or else it gives nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use once_cell::race::OnceBox;

use super::MonomialOrder;
use super::basis::{Basis, TermList};
use super::echelon::Echelon;
use super::family::Families;
use super::matrix::{Matrix, Pattern, SparseRow};
use super::monomials::{Monomial, Monomials};
use crate::ring::{PackedRow, Ring};
use crate::runtime::Buffer;

/// What the images of one ideal over Q learn from each other.
#[derive(Default)]
pub(crate) struct Experience {
    runs: AtomicUsize,
    /// `None` if the recorded run showed that a replay would not do.
    pub(super) trace: OnceBox<Option<Trace>>,
}

impl Experience {
    /// Counts a run, and says whether to record it. That costs several runs, so it waits for as many.
    pub(super) fn is_time_to_record(&self) -> bool {
        const RUNS_BEFORE: usize = 5;
        self.runs.fetch_add(1, Relaxed) >= RUNS_BEFORE && self.trace.get().is_none()
    }
}

/// The part of a matrix that gave new elements.
pub(super) struct Round {
    /// Those that no row needs are empty.
    tails: Arc<Buffer<Buffer<u32>>>,
    reducers: Buffer<Pattern>,
    rows: Buffer<Pattern>,
    reduced_columns: usize,
    free_columns: usize,
    families: Families,
}

impl Round {
    pub fn new(matrix: &Matrix, useful_rows: &[usize], families: Families) -> Self {
        let mut tails = Buffer::filled(matrix.tails.len(), Buffer::new());
        let mut is_reached = Buffer::filled(matrix.reduced_columns + matrix.free_columns, false);
        let mut keep = |row: &SparseRow, is_reached: &mut [bool]| {
            let Pattern { leading, tail, .. } = row.pattern;
            is_reached[leading as usize] = true;
            if tails[tail].is_empty() {
                tails[tail] = matrix.tails[tail].clone();
                for &column in &tails[tail] {
                    is_reached[column as usize] = true;
                }
            }
            row.pattern
        };
        let rows =
            useful_rows.iter().map(|&row| keep(&matrix.rows[row], &mut is_reached)).collect();
        let mut reducers = Buffer::new();
        for reducer in &matrix.reducers {
            if is_reached[reducer.pattern.leading as usize] {
                reducers.push(keep(reducer, &mut is_reached));
            }
        }
        Self {
            tails: Arc::new(tails),
            reducers,
            rows,
            reduced_columns: matrix.reduced_columns,
            free_columns: matrix.free_columns,
            families,
        }
    }

    /// The coefficients of the new elements.
    fn replay(&self, field: &Ring, polynomials: &[PackedRow]) -> Option<Buffer<PackedRow>> {
        let filled =
            |&pattern: &Pattern| SparseRow { pattern, coefficients: &polynomials[pattern.source] };
        let matrix = Matrix {
            tails: self.tails.clone(),
            reducers: self.reducers.iter().map(filled).collect(),
            rows: self.rows.iter().map(filled).collect(),
            reduced_columns: self.reduced_columns,
            free_columns: self.free_columns,
        };
        let mut echelon = Echelon::new(field, self.free_columns);
        echelon.add_all(&matrix);
        self.families.coefficients(field, echelon.into_reduced())
    }
}

pub(super) struct Trace {
    rounds: Buffer<Round>,
    /// The final basis, without its coefficients.
    basis: Buffer<TermList>,
    /// The monomials of the final basis alone.
    table: Monomials,
}

impl Trace {
    pub fn new(rounds: Buffer<Round>, table: &Monomials, basis: &Basis) -> Self {
        let mut own_table = Monomials::new(table.variables(), &MonomialOrder::default());
        let mut own = |&monomial: &Monomial| own_table.of_packed(table.exponents(monomial));
        let mut renumbered = Buffer::<TermList>::new();
        for (place, &index) in basis.minimal.iter().enumerate() {
            let element = &basis.elements[index];
            let is_relative =
                |&other: &usize| Arc::ptr_eq(&basis.elements[other].tail, &element.tail);
            let tail = match basis.minimal[..place].iter().rposition(is_relative) {
                Some(relative) => renumbered[relative].tail.clone(),
                None => Arc::new(element.tail.iter().map(&mut own).collect()),
            };
            let leading = own(&element.leading);
            let coefficients = PackedRow::default();
            renumbered.push(TermList { leading, tail, coefficients, number: element.number });
        }
        Self { rounds, basis: renumbered, table: own_table }
    }

    /// The basis for generators that have the monomials of the recorded ones.
    pub fn replay(&self, field: &Ring, generators: Buffer<TermList>) -> Option<(Monomials, Basis)> {
        let mut polynomials: Buffer<_> = generators.into_iter().map(|f| f.coefficients).collect();
        for round in &self.rounds {
            let found = round.replay(field, &polynomials)?;
            polynomials.extend(found);
        }
        let mut table = Monomials::new(self.table.variables(), &MonomialOrder::default());
        for monomial in 0..self.table.len() {
            table.of_packed(self.table.exponents(monomial as Monomial));
        }
        let mut basis = Basis::default();
        for element in &self.basis {
            let coefficients = std::mem::take(&mut polynomials[element.number]);
            basis.push(&table, TermList { tail: element.tail.clone(), coefficients, ..*element });
        }
        Some((table, basis))
    }
}
