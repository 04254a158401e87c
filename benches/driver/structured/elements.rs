//! The operations on one element, and their checks.

use std::slice;

use triset::text::Notation;
use triset::{Context, Element, Error, LinearForm, Polynomial, TriangularSet};

use super::sets::afresh;
use super::space::{joined, variable};
use super::{Family, Job, NoTime, Operand, parts};
use crate::Result;
use crate::check::require;

impl Job<'_> {
    fn linear_text(&self) -> String {
        format!("1 + {}", joined((0..self.space.variables()).map(variable), " + "))
    }

    pub fn operand(&self) -> Result<Polynomial> {
        self.space.read(&match self.arguments.element {
            Operand::Linear => self.linear_text(),
            Operand::Dense => format!("1 + {}", self.space.random_terms(0..self.space.variables())),
        })
    }

    fn element(&self) -> Result<Element> {
        let set = self.sample.set(self.space)?;
        Ok(Element::from_polynomial(&self.space.ctx, &set, &self.operand()?)?)
    }

    /// Times `work` on a copy of `a` whose set has done no precomputation.
    fn measure_on<T>(
        &self,
        a: &Element,
        work: impl Fn(&Element, &Context) -> triset::Result<T>,
        check: impl FnOnce(T) -> Result<()>,
    ) -> Result<()> {
        let coefficients = a.coefficients(&self.space.ctx)?;
        self.measure(
            |ctx| work(&Element::new(ctx, &afresh(ctx, a.set())?, &coefficients)?, ctx),
            check,
        )
    }

    pub fn reduce(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let set = self.sample.set(self.space)?;
        let exponent = self.space.degrees.iter().max().map_or(0, |degree| degree + 1);
        let f = self.space.read(&format!("({})^{exponent}", self.linear_text()))?;
        self.measure(
            |ctx| Element::from_polynomial(ctx, &afresh(ctx, &set)?, &f)?.coefficients(ctx),
            |answer| {
                let base = self.space.element(&set, &self.linear_text())?;
                let power = base.pow(ctx, &[exponent as u64])?;
                require(answer == power.coefficients(ctx)?, "the normal form is the power")
            },
        )
    }

    pub fn mul(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let set = self.sample.set(self.space)?;
        let a = self.space.random_element(&set)?;
        let b = self.space.random_element(&set)?;
        // The first product makes the set do its precomputation.
        match a.mul(&self.timed, &b) {
            Err(Error::TimedOut) => return Err(NoTime::Stopped.into()),
            outcome => outcome?,
        };
        self.measure(
            |ctx| a.mul(ctx, &b),
            |product| {
                let c = self.space.random_element(&set)?;
                let Some(support) = &self.sample.support else {
                    let form = LinearForm::new(ctx, &set, &c.coefficients(ctx)?)?;
                    let expected = form.transposed_mul(ctx, &a)?.apply(ctx, &b)?;
                    return require(form.apply(ctx, &product)? == expected, "ℓ(a·b) = (a·ℓ)(b)");
                };
                let expected = a.transfer(ctx, support)?.mul(ctx, &b.transfer(ctx, support)?)?;
                let agrees = product.transfer(ctx, support)?.equals(ctx, &expected)?;
                require(agrees, "the product reduces to that on the radical")?;
                let expected = a.mul(ctx, &b.mul(ctx, &c)?)?;
                require(product.mul(ctx, &c)?.equals(ctx, &expected)?, "(a·b)·c = a·(b·c)")
            },
        )
    }

    pub fn inverse(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let a = match self.arguments.family {
            Family::Balanced => parts::unit(self.space, &self.sample.set(self.space)?)?,
            _ => self.element()?,
        };
        let check = |inverse: Vec<u64>| {
            let product = a.mul(ctx, &Element::new(ctx, a.set(), &inverse)?)?;
            require(self.space.is_one(&product)?, "F·F⁻¹ = 1")
        };
        let outcome = self.measure_on(&a, |a, ctx| a.inverse(ctx)?.coefficients(ctx), check);
        outcome.map_err(|error| match error.downcast_ref() {
            Some(Error::NotInvertible(_)) => NoTime::Undefined("the element is no unit").into(),
            _ => error,
        })
    }

    pub fn trace(&self) -> Result<()> {
        let a = self.element()?;
        self.measure_on(&a, Element::trace, |trace| {
            self.check_coefficient(&a, 1, &trace, "the trace is the sum of the roots")
        })
    }

    pub fn norm(&self) -> Result<()> {
        let a = self.element()?;
        self.measure_on(&a, Element::norm, |norm| {
            self.check_coefficient(
                &a,
                a.set().degree(),
                &norm,
                "the norm is the product of the roots",
            )
        })
    }

    pub fn characteristic_polynomial(&self) -> Result<()> {
        let a = self.element()?;
        self.measure_on(&a, Element::characteristic_polynomial, |found| {
            let expected = self.expected_characteristic(&a)?;
            require(found == expected, "the polynomial is a power of that on the radical")
        })
    }

    pub fn minimal_polynomial(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let a = self.element()?;
        self.measure_on(&a, Element::minimal_polynomial, |found| {
            require(self.annihilates(&found, &a)?, "the polynomial vanishes at the element")?;
            let quotient = TriangularSet::from_polynomials(ctx, &[0], slice::from_ref(&found))?;
            if self.sample.is_radical {
                require(quotient.is_radical(ctx)?, "the polynomial is squarefree")?;
            } else if self.sample.rational_points == Some(1) {
                // The one point is the origin, where each operand is 1.
                let nilpotent = a.sub(ctx, &self.space.element(a.set(), "1")?)?;
                let power = nilpotent.pow(ctx, &[quotient.degree() as u64 - 1])?;
                require(!power.is_zero(ctx)?, "no lower degree will do")?;
            }
            let characteristic = self.expected_characteristic(&a)?;
            require(self.space.vanishes_on(&quotient, &characteristic)?, "it divides χ")
        })
    }

    fn annihilates(&self, f: &Polynomial, a: &Element) -> Result<bool> {
        let ctx = &self.space.ctx;
        Ok(triset::compose(ctx, slice::from_ref(f), slice::from_ref(a))?[0].is_zero(ctx)?)
    }

    /// That on the support, checked by Cayley–Hamilton, to the power of the multiplicity.
    fn expected_characteristic(&self, a: &Element) -> Result<Polynomial> {
        let ctx = &self.space.ctx;
        let degree = a.set().degree();
        let on_support = match &self.sample.support {
            Some(support) => a.transfer(ctx, support)?,
            None => a.clone(),
        };
        let factor = on_support.characteristic_polynomial(ctx)?;
        require(self.annihilates(&factor, &on_support)?, "χ vanishes at the element")?;
        let multiplicity = degree / on_support.set().degree();
        let factor = Element::from_polynomial(ctx, &self.series(degree + 1)?, &factor)?;
        let power = factor.pow(ctx, &[multiplicity as u64])?.to_polynomial(ctx)?;
        require(power.exponents().first() == Some(&(degree as u32)), "χ has the degree δ")?;
        Ok(power)
    }

    /// Checks an elementary symmetric function of the roots of the characteristic polynomial.
    fn check_coefficient(
        &self,
        a: &Element,
        index: usize,
        found: &[u64],
        claim: &str,
    ) -> Result<()> {
        let ctx = &self.space.ctx;
        let degree = a.set().degree();
        let coefficients = self.expected_characteristic(a)?.to_dense(ctx, &[degree + 1])?;
        let coefficient = self.space.scalars(&coefficients)[degree - index];
        let mut expected = Element::new(ctx, &self.series(1)?, coefficient)?;
        if index % 2 == 1 {
            expected = expected.neg(ctx)?;
        }
        require(found == expected.coefficients(ctx)?, claim)
    }

    /// The set of t^`precision`.
    fn series(&self, precision: usize) -> Result<TriangularSet> {
        let ctx = &self.space.ctx;
        let notation = Notation::new(self.space.field(), &["t"], self.space.notation.generator())?;
        let power = notation.read_polynomial(ctx, format!("t^{precision}").as_bytes())?;
        Ok(TriangularSet::from_polynomials(ctx, &[0], &[power])?)
    }
}
