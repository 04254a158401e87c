//! Linear forms as residues.
//!
//! Let λ take the coefficient of the greatest monomial. Every form is c·λ for exactly one c, so a
//! transposed product is a product. On one level, the values of c·λ at 1, Y, Y², … are the expansion
//! of c/T in 1/Y. So, read backwards, the first d are the polynomial part of c·Y^d/T.

use super::Algebra;
use crate::coefficients::{
    Coefficients, Form, FormBuf, Residue, ResidueBuf, Residues, ResiduesBuf,
};

impl Algebra {
    /// The c with ℓ = c·λ. Cost: about one product.
    pub fn residue_of(&self, form: &Form) -> ResidueBuf {
        let mut rows = form.as_series().reversed(self.field()).into_residues();
        let levels: Vec<_> = self.levels().collect();
        for level in levels.into_iter().rev() {
            rows = level.times_series(rows, level.series());
        }
        rows.into_residue()
    }

    /// The form c·λ. Cost: about one product.
    pub fn form_of(&self, c: &Residue) -> FormBuf {
        let mut rows = c.as_residues().copied();
        for level in self.levels() {
            rows = level.times_series(rows, level.reciprocal());
        }
        rows.reversed(self.field()).into_poly().into_form()
    }

    /// ∂T/∂Y.
    pub fn derivative(&self) -> ResidueBuf {
        self.embed(self.polynomial().derivative(self.ring()).as_residue())
    }

    /// The product of the derivatives of all levels, which is the c of the trace.
    pub fn jacobian(&self) -> ResidueBuf {
        match self.lower() {
            Some(lower) => self.sum_of_products(&[[&self.derivative(), &lower.jacobian()]]),
            None => self.derivative(),
        }
    }

    /// The polynomial part of each row of d coefficients in B, times 1 + `series`. A series is the
    /// coefficients of Y^−(d−1), …, Y^−1.
    pub(super) fn times_series(&self, mut rows: ResiduesBuf, series: &Residues) -> ResiduesBuf {
        if series.is_zero() {
            return rows;
        }
        let field = self.field();
        let d = self.degree();
        let stride = 2 * d - 3;
        let product = self.lower_sum(&[[&self.columns(&rows, d, 1..d, stride), series]]);
        rows.add_assign(field, self.columns(&product, stride, d - 2..stride, d).trimmed(field));
        rows
    }

    /// T/Y^d − 1, as a series.
    fn series(&self) -> &Residues {
        self.polynomial().slice(self.ring(), 1..self.degree()).as_residues()
    }

    /// Y^d/T − 1, as a series, by Newton's iteration: if r·T/Y^d = 1 + e, the next r is r·(1 − e).
    pub(super) fn reciprocal(&self) -> &Residues {
        self.0.reciprocal.get_or_init(|| {
            let field = self.field();
            let len = self.series().len(field);
            // r·Y^(d − 1), which is a row.
            let mut row = self.series().negated(field);
            row.append(&ResiduesBuf::unit(field, 0, self.lower_dimension()));
            let mut precision = 2;
            while precision < self.degree() {
                let product = self.times_series(row.clone(), self.series());
                row = self.times_series(row, &product.slice(field, ..len).negated(field));
                precision *= 2;
            }
            row.resize(field, len);
            Box::new(row)
        })
    }
}
