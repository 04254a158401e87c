//! Polynomials over a table of monomials, and a list of them with the leading monomials that matter.

use super::monomials::{Monomial, Monomials, divides};
use crate::coefficients::{Coefficients, RowBuf};
use crate::compose::Sparse;
use crate::poly::OverField;
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// A polynomial as its terms that are not zero, greatest first.
pub(super) struct TermList {
    pub monomials: Buffer<Monomial>,
    pub coefficients: RowBuf,
    /// In F4, its place among the generators and then the elements.
    pub number: usize,
}

impl TermList {
    pub fn new(monomials: Buffer<Monomial>, coefficients: RowBuf) -> Self {
        Self { monomials, coefficients, number: 0 }
    }

    pub fn of(field: &Ring, table: &mut Monomials, f: &Sparse) -> Self {
        let rows = f.exponents.chunks_exact(f.variables).zip(f.coefficients.entries(field));
        let nonzero = rows.filter(|(_, coefficient)| !coefficient.is_zero());
        let mut terms: Buffer<_> = nonzero.map(|(row, c)| (table.of_exponents(row), c)).collect();
        table.sort(&mut terms, |(monomial, _)| *monomial);
        let mut list = Self::new(Buffer::new(), RowBuf::new());
        for (monomial, coefficient) in terms {
            list.monomials.push(monomial);
            list.coefficients.push(coefficient);
        }
        list
    }

    /// Those of the polynomials that are not zero.
    pub fn all(field: &Ring, table: &mut Monomials, polynomials: &[Sparse]) -> Buffer<Self> {
        let lists = polynomials.iter().map(|f| Self::of(field, table, f));
        let nonzero = lists.filter(|f| !f.monomials.is_empty());
        nonzero.enumerate().map(|(number, f)| Self { number, ..f }).collect()
    }

    pub fn into_monic(self, field: &Ring) -> Self {
        let factor = self.coefficients.at(field, 0).inverse(field).over_field();
        Self { coefficients: self.coefficients.scaled(field, &factor), ..self }
    }

    pub fn monomial(field: &Ring, monomial: Monomial) -> Self {
        Self::new([monomial].into(), RowBuf::one(field))
    }

    pub fn leading(&self) -> Monomial {
        self.monomials[0]
    }
}

/// Monic polynomials of an ideal.
#[derive(Default)]
pub(super) struct Basis {
    pub elements: Buffer<TermList>,
    /// The elements whose leading monomial no later one divides.
    pub minimal: Buffer<usize>,
}

impl Basis {
    pub fn push(&mut self, table: &Monomials, element: TermList) {
        let leading = table.exponents(element.leading());
        let stays =
            |&index: &usize| !divides(leading, table.exponents(self.elements[index].leading()));
        self.minimal =
            self.minimal.iter().copied().filter(stays).chain([self.elements.len()]).collect();
        self.elements.push(element);
    }

    pub fn leading_monomials(&self) -> impl Iterator<Item = Monomial> {
        self.minimal.iter().map(|&index| self.elements[index].leading())
    }

    /// The oldest element that reduces a monomial. Old elements are short.
    pub fn reducer(&self, table: &Monomials, monomial: Monomial) -> Option<&TermList> {
        let exponents = table.exponents(monomial);
        tick(self.minimal.len());
        let mut elements = self.minimal.iter().map(|&index| &self.elements[index]);
        elements.find(|element| divides(table.exponents(element.leading()), exponents))
    }
}
