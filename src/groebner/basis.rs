//! Polynomials over a table of monomials, and a list of them with the leading monomials that matter.

use std::sync::Arc;

use super::monomials::{Monomial, Monomials, divides};
use crate::coefficients::{Coefficients, Row, RowBuf};
use crate::compose::Sparse;
use crate::poly::OverField;
use crate::ring::{PackedRow, Ring};
use crate::runtime::{Buffer, tick};

/// A polynomial as its terms, greatest first.
pub(super) struct TermList {
    pub leading: Monomial,
    /// The other monomials, which a [family](super::family) shares.
    pub tail: Arc<Buffer<Monomial>>,
    pub coefficients: PackedRow,
    /// In F4, its place among the generators and then the elements.
    pub number: usize,
}

/// The terms of `f` that are not zero, greatest first.
fn sorted_terms(field: &Ring, table: &mut Monomials, f: &Sparse) -> (Buffer<Monomial>, RowBuf) {
    let rows = f.exponents.chunks_exact(f.variables).zip(f.coefficients.entries(field));
    let nonzero = rows.enumerate().filter(|(_, (_, coefficient))| !coefficient.is_zero());
    let mut terms: Buffer<_> =
        nonzero.map(|(place, (row, _))| (table.of_exponents(row), place)).collect();
    table.sort(&mut terms, |(monomial, _)| *monomial);
    let (monomials, places): (_, Buffer<_>) = terms.into_iter().unzip();
    (monomials, f.coefficients.gathered(field, &places))
}

impl TermList {
    /// There is a term, which may be zero.
    pub fn new(field: &Ring, monomials: &[Monomial], coefficients: &Row) -> Self {
        Self {
            leading: monomials[0],
            tail: Arc::new(monomials[1..].into()),
            coefficients: PackedRow::new(field, coefficients.words()),
            number: 0,
        }
    }

    pub fn of(field: &Ring, table: &mut Monomials, f: &Sparse) -> Self {
        let (monomials, coefficients) = sorted_terms(field, table, f);
        if monomials.is_empty() {
            return Self::new(field, &[table.of_exponents(&[])], &RowBuf::zeros(field, 1));
        }
        Self::new(field, &monomials, &coefficients)
    }

    /// The monic multiples of the polynomials that are not zero.
    pub fn all(field: &Ring, table: &mut Monomials, polynomials: &[Sparse]) -> Buffer<Self> {
        let nonzero = polynomials.iter().filter(|f| !f.coefficients.is_zero());
        let monic = |(number, f)| {
            let (monomials, coefficients) = sorted_terms(field, table, f);
            let factor = coefficients.at(field, 0).inverse(field).over_field();
            Self { number, ..Self::new(field, &monomials, &coefficients.scaled(field, &factor)) }
        };
        nonzero.enumerate().map(monic).collect()
    }

    pub fn monomial(field: &Ring, monomial: Monomial) -> Self {
        Self::new(field, &[monomial], &RowBuf::one(field))
    }
}

/// Monic polynomials of an ideal.
#[derive(Default)]
pub(super) struct Basis {
    pub elements: Buffer<TermList>,
    /// The elements whose leading monomial no later one divides.
    pub minimal: Buffer<usize>,
    /// The [sketch](Monomials::sketch) of each of their leading monomials.
    sketches: Buffer<u64>,
}

impl Basis {
    pub fn push(&mut self, table: &Monomials, element: TermList) {
        let leading = table.exponents(element.leading);
        let sketch = table.sketch(element.leading);
        tick(self.minimal.len());
        let mut kept = 0;
        for place in 0..self.minimal.len() {
            let is_multiple = sketch & !self.sketches[place] == 0
                && divides(leading, table.exponents(self.elements[self.minimal[place]].leading));
            if !is_multiple {
                self.minimal[kept] = self.minimal[place];
                self.sketches[kept] = self.sketches[place];
                kept += 1;
            }
        }
        self.minimal.truncate(kept);
        self.sketches.truncate(kept);
        self.minimal.push(self.elements.len());
        self.sketches.push(sketch);
        self.elements.push(element);
    }

    pub fn leading_monomials(&self) -> impl Iterator<Item = Monomial> {
        self.minimal.iter().map(|&index| self.elements[index].leading)
    }

    /// The oldest element that reduces a monomial. Old elements are short.
    pub fn reducer(&self, table: &Monomials, monomial: Monomial) -> Option<&TermList> {
        let exponents = table.exponents(monomial);
        let absent = !table.sketch(monomial);
        tick(self.minimal.len());
        let likely = self.sketches.iter().zip(&self.minimal).filter(|(s, _)| *s & absent == 0);
        let mut elements = likely.map(|(_, &index)| &self.elements[index]);
        elements.find(|element| divides(table.exponents(element.leading), exponents))
    }
}
