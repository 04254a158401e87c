//! Linear forms on R_T.

use std::sync::Arc;

use super::two_bases::{QuotientRing, TwoBases};
use super::{Element, TriangularSet, Words, debug_shape};
use crate::coefficients::{Form, Shared};
use crate::context::Context;
use crate::error::Result;

/// A K-linear map from R_T to K. Like an [`Element`], it stays in the set's fastest basis until it is read.
#[derive(Clone)]
pub struct LinearForm(pub(super) Arc<TwoBases<Form>>);

debug_shape!(LinearForm: set);

impl LinearForm {
    /// The form with the given δ values on the monomials, in dense order.
    pub fn new(ctx: &Context, set: &TriangularSet, values: &[u64]) -> Result<Self> {
        let read = || set.field().read_exactly(values, set.degree(), "the values of the form");
        ctx.run(|| Ok(Self(TwoBases::new(set, read()?))))
    }

    /// The set T.
    pub fn set(&self) -> &TriangularSet {
        &self.0.set
    }

    /// The δ values on the monomials.
    pub fn values(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| Ok(self.0.on_monomials()?.to_words()))
    }

    /// The value at an element, as one coefficient. Cost O(δ).
    pub fn apply(&self, ctx: &Context, element: &Element) -> Result<Words> {
        ctx.run(|| {
            let set = self.set();
            set.check_same(element.set(), "the element")?;
            let value = match (self.0.known_on_monomials(), element.0.known_on_monomials()) {
                (Some(form), Some(a)) => set.field().solve(|place| {
                    let form: Shared<Form> = place.of(form)?;
                    Ok(form.apply(&place.ring, &place.of(a)?))
                })?,
                _ => QuotientRing::solve(set, |ring| {
                    let field = ring.basis.algebra.field();
                    Ok(ring.load(&self.0)?.apply(field, &ring.load(&element.0)?))
                })?,
            };
            Ok(value.to_words())
        })
    }

    /// The transposed product A·ℓ, which sends B to ℓ(A·B). Cost O(M(δ)).
    pub fn transposed_mul(&self, ctx: &Context, element: &Element) -> Result<Self> {
        ctx.run(|| {
            self.set().check_same(element.set(), "the element")?;
            let product = TwoBases::compute(self.set(), |ring| {
                Ok(ring.basis.algebra.transposed_mul(&ring.load(&self.0)?, &ring.load(&element.0)?))
            });
            product.map(Self)
        })
    }

    /// The A with ℓ = A·trace (Lemma 8), for a radical set; otherwise
    /// [`Error::NotRadical`](crate::Error::NotRadical). Cost O(C(δ)).
    pub fn trace_multiplier(&self, ctx: &Context) -> Result<Element> {
        ctx.run(|| {
            let set = self.set();
            let form = self.0.on_monomials()?;
            let multiplier =
                set.field().solve(|place| set.at(place)?.trace_multiplier(&place.of(form)?))?;
            Ok(Element::from_numbers(set, multiplier))
        })
    }
}
