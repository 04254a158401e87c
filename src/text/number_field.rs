//! Number fields as coefficients. Q[a]/(m) is one more level at the bottom: a is variable 0 over Q, and m
//! joins every system.

use super::Notation;
use crate::error::{Result, require};
use crate::runtime::Buffer;
use crate::{Context, Polynomial, System, irreducible_decomposition};

/// The monic multiple of a polynomial in one variable over Q, if it is irreducible.
pub(super) fn checked_modulus(ctx: &Context, m: &Polynomial) -> Result<Polynomial> {
    require!(m.bounds()[0] >= 2, "the defining polynomial must have positive degree");
    let zeros = System::new(m.field().clone(), vec![0], vec![m.clone()]);
    let factors = irreducible_decomposition(ctx, m.field(), &[zeros.into()], &[], &[0])?;
    require!(
        factors.components().len() == 1 && !factors.took_radical(),
        "the defining polynomial is not irreducible"
    );
    factors.components()[0].set().polynomial(ctx, 0)
}

impl Notation {
    /// The polynomial of a number field, in all the variables.
    pub(crate) fn defining_polynomial(&self, ctx: &Context) -> Result<Option<Polynomial>> {
        let Some(modulus) = self.number_field() else { return Ok(None) };
        let variables = self.names().len();
        let mut exponents = Buffer::zeros(variables * modulus.term_count());
        for (row, &exponent) in exponents.chunks_exact_mut(variables).zip(modulus.exponents()) {
            row[0] = exponent;
        }
        let coefficients = modulus.coefficients(ctx)?;
        Polynomial::from_terms(ctx, self.field(), variables, &exponents, &coefficients).map(Some)
    }

    /// `polynomials` and, over a number field, its defining polynomial.
    pub(super) fn system(
        &self,
        ctx: &Context,
        order: &[usize],
        mut polynomials: Buffer<Polynomial>,
    ) -> Result<System> {
        polynomials.extend(self.defining_polynomial(ctx)?);
        Ok(System::new(self.field().clone(), order.to_vec(), polynomials.into_vec()))
    }

    /// The equation that gives a variable a value in the number field.
    pub(super) fn equation(
        &self,
        ctx: &Context,
        variable: usize,
        value: &Polynomial,
    ) -> Result<Polynomial> {
        /// The words of a rational.
        const MINUS_ONE: [u64; 3] = [u64::MAX, 0, 1];
        require!(
            value.bounds()[1..].iter().all(|&bound| bound <= 1),
            "a coordinate must be a number, with no variable"
        );
        let variables = value.variables();
        let mut exponents = Buffer::from(value.exponents());
        exponents.extend((0..variables).map(|other| u32::from(other == variable)));
        let coefficients: Buffer<u64> =
            value.coefficients(ctx)?.into_iter().chain(MINUS_ONE).collect();
        Polynomial::from_terms(ctx, self.field(), variables, &exponents, &coefficients)
    }
}
