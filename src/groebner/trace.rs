//! One run of F4, recorded so that other primes can repeat its linear algebra alone (Traverso).
//!
//! A replay looks up no monomial and reduces no row to zero. Whatever the prime, what it gives lies in
//! the ideal and has the recorded leading monomials, or else it gives nothing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use once_cell::race::OnceBox;

use super::MonomialOrder;
use super::basis::{Basis, TermList};
use super::echelon::{Echelon, Pivot};
use super::matrix::{Matrix, SparseRow};
use super::monomials::{Monomial, Monomials};
use crate::coefficients::{Coefficients, RowBuf};
use crate::ring::Ring;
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

/// A row without its coefficients, which are those of the polynomial with the number `source`.
struct Pattern {
    columns: Buffer<u32>,
    source: usize,
}

impl Pattern {
    fn of(row: &SparseRow) -> Self {
        Self { columns: row.columns.clone(), source: row.source }
    }

    fn filled<'a>(&self, polynomials: &'a [RowBuf]) -> SparseRow<'a> {
        let source = self.source;
        SparseRow { columns: self.columns.clone(), coefficients: &polynomials[source], source }
    }
}

/// The part of a matrix that gave new elements.
pub(super) struct Round {
    reducers: Buffer<Pattern>,
    rows: Buffer<Pattern>,
    reduced_columns: usize,
    free_columns: usize,
    /// The free columns of each new element.
    supports: Buffer<Buffer<u32>>,
}

impl Round {
    pub fn new(matrix: &Matrix, useful_rows: &[usize], found: &[Pivot]) -> Self {
        let rows: Buffer<_> =
            useful_rows.iter().map(|&row| Pattern::of(&matrix.rows[row])).collect();
        let mut is_reached = Buffer::filled(matrix.reduced_columns + matrix.free_columns, false);
        for &column in rows.iter().flat_map(|row| &row.columns) {
            is_reached[column as usize] = true;
        }
        let mut reducers = Buffer::new();
        for reducer in &matrix.reducers {
            if is_reached[reducer.columns[0] as usize] {
                for &column in &reducer.columns {
                    is_reached[column as usize] = true;
                }
                reducers.push(Pattern::of(reducer));
            }
        }
        Self {
            reducers,
            rows,
            reduced_columns: matrix.reduced_columns,
            free_columns: matrix.free_columns,
            supports: found.iter().map(|pivot| pivot.columns.clone()).collect(),
        }
    }

    /// The coefficients of the new elements.
    fn replay(&self, field: &Ring, polynomials: &[RowBuf]) -> Option<Buffer<RowBuf>> {
        let matrix = Matrix {
            reducers: self.reducers.iter().map(|row| row.filled(polynomials)).collect(),
            rows: self.rows.iter().map(|row| row.filled(polynomials)).collect(),
            reduced_columns: self.reduced_columns,
            free_columns: self.free_columns,
        };
        let mut echelon = Echelon::new(field, self.free_columns);
        echelon.add_all(&matrix);
        let found = echelon.into_reduced();
        if found.len() != self.supports.len() {
            return None;
        }
        found
            .into_iter()
            .zip(&self.supports)
            .map(|(pivot, support)| on_support(field, pivot, support))
            .collect()
    }
}

/// The coefficients of a row in the given columns, if it starts in the first and has no others.
fn on_support(field: &Ring, pivot: Pivot, support: &[u32]) -> Option<RowBuf> {
    if *pivot.columns == *support {
        return Some(pivot.coefficients);
    }
    if pivot.columns[0] != support[0] {
        return None;
    }
    let mut coefficients = RowBuf::zeros(field, support.len());
    for (column, entry) in pivot.columns.iter().zip(pivot.coefficients.entries(field)) {
        coefficients.set(field, support.binary_search(column).ok()?, entry);
    }
    Some(coefficients)
}

/// An element of the final basis, with its monomials numbered in the trace.
struct Final {
    number: usize,
    monomials: Buffer<Monomial>,
}

pub(super) struct Trace {
    rounds: Buffer<Round>,
    basis: Buffer<Final>,
    /// The monomials of the final basis alone.
    table: Monomials,
}

impl Trace {
    pub fn new(rounds: Buffer<Round>, table: &Monomials, basis: &Basis) -> Self {
        let mut own_table = Monomials::new(table.variables(), &MonomialOrder::default());
        let renumbered = |&index: &usize| {
            let TermList { monomials, number, .. } = &basis.elements[index];
            let monomials =
                monomials.iter().map(|&m| own_table.of_packed(table.exponents(m))).collect();
            Final { number: *number, monomials }
        };
        Self { rounds, basis: basis.minimal.iter().map(renumbered).collect(), table: own_table }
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
        let element = |&Final { number, ref monomials }: &Final| TermList {
            monomials: monomials.clone(),
            coefficients: std::mem::take(&mut polynomials[number]),
            number,
        };
        let elements: Buffer<_> = self.basis.iter().map(element).collect();
        Some((table, Basis { minimal: (0..elements.len()).collect(), elements }))
    }
}
