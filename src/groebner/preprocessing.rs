//! Symbolic preprocessing: some polynomials as the rows of a matrix, with all that reduces them.
//!
//! The elements of a [family](super::family) share their tail. So do their multiples by one monomial,
//! which form a bundle, and whose columns are looked up once.

use std::collections::HashMap;
use std::sync::Arc;

use foldhash::fast::FixedState;

use super::basis::{Basis, TermList};
use super::matrix::{Matrix, Pattern, SparseRow};
use super::monomials::{Monomial, Monomials};
use crate::runtime::{Buffer, fallibly, tick};

const UNSEEN: u32 = u32::MAX;

/// A matrix with the monomials of its free columns.
pub(super) struct Labelled<'a> {
    pub matrix: Matrix<'a>,
    pub free_monomials: Buffer<Monomial>,
}

#[derive(PartialEq, Eq, Hash)]
struct TailMultiple {
    /// The address of the tail, which is borrowed for as long as this is kept.
    tail: usize,
    factor: Monomial,
}

/// A matrix whose columns are numbered as their monomials are met.
pub(super) struct MatrixBuilder<'a, 'b> {
    table: &'b mut Monomials,
    /// The column of each monomial of the table.
    columns: Buffer<u32>,
    monomials: Buffer<Monomial>,
    tails: Buffer<Buffer<u32>>,
    known_tails: HashMap<TailMultiple, usize, FixedState>,
    reducers: Buffer<Option<SparseRow<'a>>>,
    rows: Buffer<SparseRow<'a>>,
}

impl<'a, 'b> MatrixBuilder<'a, 'b> {
    pub fn new(table: &'b mut Monomials) -> Self {
        Self {
            table,
            columns: Buffer::new(),
            monomials: Buffer::new(),
            tails: Buffer::new(),
            known_tails: HashMap::default(),
            reducers: Buffer::new(),
            rows: Buffer::new(),
        }
    }

    #[inline]
    fn column(&mut self, monomial: Monomial) -> u32 {
        match self.columns.get(monomial as usize) {
            Some(&column) if column != UNSEEN => column,
            _ => self.new_column(monomial),
        }
    }

    fn new_column(&mut self, monomial: Monomial) -> u32 {
        self.columns.extend(std::iter::repeat_n(UNSEEN, self.table.len() - self.columns.len()));
        let column = self.monomials.len() as u32;
        self.columns[monomial as usize] = column;
        self.monomials.push(monomial);
        self.reducers.push(None);
        column
    }

    /// The index of the columns of `factor` times the tail of `f`.
    fn tail(&mut self, factor: Monomial, f: &'a TermList) -> usize {
        let key = TailMultiple { tail: Arc::as_ptr(&f.tail).addr(), factor };
        if let Some(&index) = self.known_tails.get(&key) {
            return index;
        }
        tick(8 * f.tail.len());
        let mut columns = self.table.products(factor, &f.tail);
        for entry in columns.iter_mut() {
            *entry = self.column(*entry);
        }
        if self.known_tails.len() == self.known_tails.capacity() {
            fallibly(50 * self.known_tails.len(), || self.known_tails.try_reserve(1));
        }
        self.known_tails.insert(key, self.tails.len());
        self.tails.push(columns);
        self.tails.len() - 1
    }

    fn multiple(&mut self, factor: Monomial, leading: Monomial, f: &'a TermList) -> SparseRow<'a> {
        let pattern =
            Pattern { leading: self.column(leading), tail: self.tail(factor, f), source: f.number };
        SparseRow { pattern, coefficients: &f.coefficients }
    }

    /// Adds `factor`·`f` to the rows to reduce.
    pub fn add_row(&mut self, factor: Monomial, f: &'a TermList) {
        let leading = self.table.product(factor, f.leading);
        let row = self.multiple(factor, leading, f);
        self.rows.push(row);
    }

    /// Adds the multiple of a monic `f` that starts with `leading`. The first such row reduces the others.
    pub fn add_starting_with(&mut self, leading: Monomial, f: &'a TermList) {
        let factor = self.table.quotient(leading, f.leading);
        let row = self.multiple(factor, leading, f);
        match &mut self.reducers[row.pattern.leading as usize] {
            Some(_) => self.rows.push(row),
            vacant => *vacant = Some(row),
        }
    }

    /// Finds a reducer for each monomial that has one, the monomials of the reducers included.
    pub fn finish(mut self, basis: &'a Basis) -> Labelled<'a> {
        let mut column = 0;
        while let Some(&monomial) = self.monomials.get(column) {
            if self.reducers[column].is_none()
                && let Some(reducer) = basis.reducer(self.table, monomial)
            {
                self.add_starting_with(monomial, reducer);
            }
            column += 1;
        }
        self.with_sorted_columns()
    }

    fn with_sorted_columns(mut self) -> Labelled<'a> {
        let mut sorted: Buffer<usize> = (0..self.monomials.len()).collect();
        self.table.sort(&mut sorted, |&column| self.monomials[column]);
        let is_free = |column: &&usize| self.reducers[**column].is_none();
        let reduced: Buffer<usize> =
            sorted.iter().filter(|column| !is_free(column)).copied().collect();
        let free: Buffer<usize> = sorted.iter().filter(is_free).copied().collect();
        let mut new_columns = Buffer::zeros(sorted.len());
        for (new, &old) in reduced.iter().chain(&free).enumerate() {
            new_columns[old] = new as u32;
        }
        let mut reducers: Buffer<_> =
            reduced.iter().filter_map(|&column| self.reducers[column]).collect();
        for row in reducers.iter_mut().chain(self.rows.iter_mut()) {
            row.pattern.leading = new_columns[row.pattern.leading as usize];
        }
        for tail in self.tails.iter_mut() {
            tick(tail.len());
            for column in tail.iter_mut() {
                *column = new_columns[*column as usize];
            }
        }
        sort_into_bundles(&mut reducers, self.tails.len());
        let matrix = Matrix {
            tails: Arc::new(self.tails),
            reducers,
            rows: self.rows,
            reduced_columns: reduced.len(),
            free_columns: free.len(),
        };
        let free_monomials = free.iter().map(|&column| self.monomials[column]).collect();
        Labelled { matrix, free_monomials }
    }
}

/// Moves each reducer to the last of its bundle. Their tail starts after that one, so no column is
/// touched again once it is cleared.
fn sort_into_bundles(reducers: &mut [SparseRow], tails: usize) {
    let mut last = Buffer::zeros(tails);
    for reducer in reducers.iter() {
        last[reducer.pattern.tail] = reducer.pattern.leading;
    }
    reducers.sort_unstable_by_key(|row| (last[row.pattern.tail], row.pattern.leading));
}
