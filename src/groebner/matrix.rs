//! Symbolic preprocessing: some polynomials as the rows of a matrix, with all that reduces them.

use super::basis::{Basis, TermList};
use super::monomials::{Monomial, Monomials};
use crate::coefficients::{Coefficients, Row, RowBuf};
use crate::ring::{BLOCK_ROWS, Ring, RowBlock};
use crate::runtime::{Buffer, tick};

const UNSEEN: u32 = u32::MAX;

/// A multiple of a polynomial by a monomial.
pub(super) struct SparseRow<'a> {
    pub columns: Buffer<u32>,
    pub coefficients: &'a Row,
    /// The number of that polynomial.
    pub source: usize,
}

/// The first columns are the monomials that have a reducer, and the others are free. Both kinds run
/// from the greatest down.
pub(super) struct Matrix<'a> {
    /// They are monic, and go by their first column.
    pub reducers: Buffer<SparseRow<'a>>,
    /// The rows to reduce.
    pub rows: Buffer<SparseRow<'a>>,
    pub reduced_columns: usize,
    pub free_columns: usize,
}

/// A matrix with the monomials of its free columns.
pub(super) struct Labelled<'a> {
    pub matrix: Matrix<'a>,
    pub free_monomials: Buffer<Monomial>,
}

/// A matrix whose columns are numbered as their monomials are met.
pub(super) struct MatrixBuilder<'a, 'b> {
    table: &'b mut Monomials,
    /// The column of each monomial of the table.
    columns: Buffer<u32>,
    monomials: Buffer<Monomial>,
    reducers: Buffer<Option<SparseRow<'a>>>,
    rows: Buffer<SparseRow<'a>>,
}

impl<'a, 'b> MatrixBuilder<'a, 'b> {
    pub fn new(table: &'b mut Monomials) -> Self {
        Self {
            table,
            columns: Buffer::new(),
            monomials: Buffer::new(),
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

    fn multiple(&mut self, factor: Monomial, f: &'a TermList) -> SparseRow<'a> {
        tick(8 * f.monomials.len());
        let mut columns = self.table.products(factor, &f.monomials);
        for entry in columns.iter_mut() {
            *entry = self.column(*entry);
        }
        SparseRow { columns, coefficients: &f.coefficients, source: f.number }
    }

    /// Adds `factor`·`f` to the rows to reduce.
    pub fn add_row(&mut self, factor: Monomial, f: &'a TermList) {
        let row = self.multiple(factor, f);
        self.rows.push(row);
    }

    /// Adds the multiple of a monic `f` that starts with `leading`. The first such row reduces the others.
    pub fn add_starting_with(&mut self, leading: Monomial, f: &'a TermList) {
        let factor = self.table.quotient(leading, f.leading());
        let row = self.multiple(factor, f);
        match &mut self.reducers[row.columns[0] as usize] {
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
        let mut matrix = Matrix {
            reducers: reduced.iter().filter_map(|&column| self.reducers[column].take()).collect(),
            rows: self.rows,
            reduced_columns: reduced.len(),
            free_columns: free.len(),
        };
        for row in matrix.reducers.iter_mut().chain(matrix.rows.iter_mut()) {
            tick(row.columns.len());
            for column in row.columns.iter_mut() {
                *column = new_columns[*column as usize];
            }
        }
        let free_monomials = free.iter().map(|&column| self.monomials[column]).collect();
        Labelled { matrix, free_monomials }
    }
}

/// Clears in a block the column in which a monic row starts. `factors` is scratch space for a column.
pub(super) fn eliminate(
    field: &Ring,
    columns: &[u32],
    coefficients: &Row,
    block: &mut RowBlock,
    factors: &mut Row,
) {
    if block.take_column(columns[0] as usize, factors.words_mut()) {
        let tail = coefficients.slice(field, 1..);
        block.subtract_multiples(&columns[1..], tail.words(), factors.words());
    }
}

/// A row with its factor in each of [`BLOCK_ROWS`] combinations.
pub(super) struct Weighted<'a> {
    pub row: &'a SparseRow<'a>,
    pub factors: RowBuf,
}

impl Matrix<'_> {
    fn empty_block<'r>(&self, field: &'r Ring) -> RowBlock<'r> {
        RowBlock::new(field, self.reduced_columns + self.free_columns)
    }

    /// The remainders of at most [`BLOCK_ROWS`] rows, on the free columns.
    pub fn remainders(&self, field: &Ring, rows: &[SparseRow]) -> Buffer<RowBuf> {
        let mut block = self.empty_block(field);
        for (index, row) in rows.iter().enumerate() {
            block.set_row(index, &row.columns, row.coefficients.words());
        }
        self.reduce(field, block, rows.len())
    }

    /// The remainders of [`BLOCK_ROWS`] combinations of some rows.
    pub fn combined_remainders(&self, field: &Ring, rows: &[Weighted]) -> Buffer<RowBuf> {
        let mut block = self.empty_block(field);
        for Weighted { row, factors } in rows {
            block.subtract_multiples(&row.columns, row.coefficients.words(), factors.words());
        }
        self.reduce(field, block, BLOCK_ROWS)
    }

    fn reduce(&self, field: &Ring, mut block: RowBlock, count: usize) -> Buffer<RowBuf> {
        let mut column = RowBuf::zeros(field, BLOCK_ROWS);
        for reducer in &self.reducers {
            eliminate(field, &reducer.columns, reducer.coefficients, &mut block, &mut column);
        }
        take_rows(field, &mut block, self.reduced_columns, self.free_columns, count)
    }
}

/// Takes `len` columns of the first `count` rows out of a block, from the column `start` on.
pub(super) fn take_rows(
    field: &Ring,
    block: &mut RowBlock,
    start: usize,
    len: usize,
    count: usize,
) -> Buffer<RowBuf> {
    let mut rows = Buffer::filled(count, RowBuf::zeros(field, len));
    let mut column = RowBuf::zeros(field, BLOCK_ROWS);
    for index in 0..len {
        if block.take_column(start + index, column.words_mut()) {
            for (row, entry) in rows.iter_mut().zip(column.entries(field)) {
                row.set(field, index, entry);
            }
        }
    }
    rows
}
