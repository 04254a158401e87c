//! Elements of R_T.

use std::sync::Arc;

use super::question::Question;
use super::two_bases::{QuotientRing, TwoBases};
use super::{Decomposition, Polynomial, TriangularSet, Words, check_order, debug_shape};
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Dense, Owned, Residue, ResidueBuf};
use crate::compose::{self, Subalgebra};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::numbers::Numbers;
use crate::univariate::Tower;

/// An element of R_T = K\[X\]/⟨T⟩.
///
/// Over a finite field, the first product on a set costs O(n·C(δ)) for a change of basis. Each element
/// then costs O(C(δ)) to enter that basis and as much to be read, and stays there in between. The costs
/// below come on top, and hold for any n if T is radical. If it is not, or if K is far too small for
/// its points, the levels from there on stay a tower: one of degree 2 then multiplies the cost of a
/// product by a little over 3, and one of degree d by at most about d(d + 1)/2.
#[derive(Clone)]
pub struct Element(pub(super) Arc<TwoBases<Residue>>);

debug_shape!(Element: set);

fn not_invertible() -> Error {
    Error::NotInvertible(
        "the element is zero or a zero divisor; its quasi-inverse tells where".into(),
    )
}

impl Element {
    /// The element with the given δ dense coefficients.
    pub fn new(ctx: &Context, set: &TriangularSet, coefficients: &[u64]) -> Result<Self> {
        let read = || {
            set.field().read_exactly(coefficients, set.degree(), "the coefficients of the element")
        };
        ctx.run(|| Ok(Self::from_numbers(set, read()?)))
    }

    pub(super) fn from_numbers(set: &TriangularSet, coefficients: Numbers) -> Self {
        Self(TwoBases::new(set, coefficients))
    }

    /// The normal form of a polynomial. Cost linear if it is reduced already. A short or nearly reduced
    /// one is divided, with no change of basis, and any other costs a composition of its size.
    pub fn from_polynomial(
        ctx: &Context,
        set: &TriangularSet,
        polynomial: &Polynomial,
    ) -> Result<Self> {
        ctx.run(|| {
            polynomial.check(set.field(), set.order().len(), "the polynomial")?;
            let polynomial = polynomial.reordered(set.order());
            if let Some(reduced) = polynomial.dense_terms(0, set.degrees()) {
                return Ok(Self::from_numbers(set, reduced));
            }
            let reduced =
                set.field().solve(|place| set.at(place)?.normal_form(&polynomial.at(place)?))?;
            Ok(Self::from_numbers(set, reduced))
        })
    }

    /// The set T.
    pub fn set(&self) -> &TriangularSet {
        &self.0.set
    }

    /// The δ dense coefficients.
    pub fn coefficients(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| Ok(self.0.on_monomials()?.to_words()))
    }

    /// The reduced polynomial.
    pub fn to_polynomial(&self, ctx: &Context) -> Result<Polynomial> {
        let set = self.set();
        ctx.run(|| {
            Ok(Polynomial::dense_in(
                set.field(),
                set.degrees(),
                set.order(),
                self.0.on_monomials()?,
            ))
        })
    }

    /// The element that `work` makes of this one, in the fast basis.
    fn map(&self, work: impl Fn(&Algebra, &Residue) -> Result<ResidueBuf> + Sync) -> Result<Self> {
        let result =
            TwoBases::compute(self.set(), |ring| work(&ring.basis.algebra, &ring.load(&self.0)?));
        result.map(Self)
    }

    /// The element that `work` makes of this one and another, in the fast basis.
    fn combine(
        &self,
        other: &Self,
        work: impl Fn(&Algebra, &Residue, &Residue) -> ResidueBuf + Sync,
    ) -> Result<Self> {
        let result = TwoBases::compute(self.set(), |ring| {
            Ok(work(&ring.basis.algebra, &ring.load(&self.0)?, &ring.load(&other.0)?))
        });
        result.map(Self)
    }

    /// What depends only on the values of this element at the points, with their multiplicities. In a
    /// basis of more than two levels, products are slow and that is the better way to find it.
    fn spectral<T: Coefficients + ?Sized>(
        &self,
        in_basis: impl Fn(&Algebra, &Residue) -> Owned<T> + Sync,
        by_points: impl Fn(&Tower, &Dense) -> Result<Owned<T>> + Sync,
    ) -> Result<Numbers> {
        QuotientRing::solve(self.set(), |ring| {
            if ring.basis.algebra.height() <= 2 {
                return Ok(in_basis(&ring.basis.algebra, &ring.load(&self.0)?));
            }
            let a = ring.place.of(self.0.on_monomials()?)?;
            let over_base = by_points(&*self.set().at(ring.place)?, &a)?;
            Ok(ring.basis.extension.embed(&*over_base))
        })
    }

    /// The sum. Cost O(δ).
    pub fn add(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| {
            self.set().check_same(other.set(), "the second element")?;
            let both_are_fast = self.0.known_fast().is_some() && other.0.known_fast().is_some();
            if !both_are_fast
                && let Some(a) = self.0.known_on_monomials()
                && let Some(b) = other.0.known_on_monomials()
            {
                return Ok(Self::from_numbers(self.set(), a.plus(b)));
            }
            self.combine(other, |algebra, a, b| a.plus(algebra.field(), b))
        })
    }

    /// The difference. Cost O(δ).
    pub fn sub(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| self.add(ctx, &other.neg(ctx)?))
    }

    /// The negative. Cost O(δ).
    pub fn neg(&self, ctx: &Context) -> Result<Self> {
        ctx.run(|| match self.0.known_fast() {
            Some(_) => self.map(|algebra, a| Ok(a.negated(algebra.field()))),
            None => Ok(Self::from_numbers(self.set(), self.0.on_monomials()?.negated())),
        })
    }

    /// The product. Cost O(M(δ)).
    pub fn mul(&self, ctx: &Context, other: &Self) -> Result<Self> {
        ctx.run(|| {
            self.set().check_same(other.set(), "the second element")?;
            self.combine(other, |algebra, a, b| algebra.mul(a, b))
        })
    }

    /// The power, for an exponent e given as little-endian words. Cost O(M(δ)·log e).
    pub fn pow(&self, ctx: &Context, exponent: &[u64]) -> Result<Self> {
        ctx.run(|| self.map(|algebra, a| Ok(algebra.pow(a, exponent))))
    }

    /// The inverse of a unit, or [`Error::NotInvertible`]. Cost O(M(δ)·log δ) for an element that has
    /// been in a product; any other is inverted without a change of basis on the top level. A tall
    /// tower takes a few products, or about d for a level of large degree d.
    pub fn inverse(&self, ctx: &Context) -> Result<Self> {
        ctx.run(|| {
            if self.0.known_fast().is_some() {
                return self
                    .map(|algebra, a| compose::inverse(algebra, a).ok_or_else(not_invertible));
            }
            let set = self.set();
            let a = self.0.on_monomials()?;
            let inverse = set
                .field()
                .solve(|place| set.at(place)?.inverse(&place.of(a)?)?.ok_or_else(not_invertible))?;
            Ok(Self::from_numbers(set, inverse))
        })
    }

    /// Whether the element is zero. Cost O(δ).
    pub fn is_zero(&self, ctx: &Context) -> Result<bool> {
        ctx.run(|| match self.0.known_fast() {
            Some(a) => Ok(a.is_zero()),
            None => self.0.on_monomials().map(|a| (0..a.len()).all(|i| a.is_zero(i))),
        })
    }

    /// Whether two elements of one set are equal. Cost O(δ).
    pub fn equals(&self, ctx: &Context, other: &Self) -> Result<bool> {
        ctx.run(|| self.sub(ctx, other)?.is_zero(ctx))
    }

    /// The trace, as one coefficient. Cost O(M(δ)) if T is radical, and else O(n·C(δ)).
    pub fn trace(&self, ctx: &Context) -> Result<Words> {
        let trace = |algebra: &Algebra, a: &Residue| algebra.trace_form().apply(algebra.field(), a);
        ctx.run(|| Ok(self.spectral(trace, Tower::trace_by_points)?.to_words()))
    }

    /// The norm, as one coefficient. The cost is that of the characteristic polynomial.
    pub fn norm(&self, ctx: &Context) -> Result<Words> {
        // The constant term of the characteristic polynomial of −a.
        let in_basis = |algebra: &Algebra, a: &Residue| {
            let field = algebra.field();
            compose::characteristic_polynomial(algebra, &a.negated(field)).at(field, 0).copied()
        };
        let by_points = |tower: &Tower, a: &Dense| {
            let field = &tower.field;
            Ok(tower.characteristic_polynomial_by_points(&a.negated(field))?.at(field, 0).copied())
        };
        ctx.run(|| Ok(self.spectral(in_basis, by_points)?.to_words()))
    }

    /// The characteristic polynomial, in one variable. Cost O(C(δ)) if T is radical, and else O(n·C(δ)).
    pub fn characteristic_polynomial(&self, ctx: &Context) -> Result<Polynomial> {
        ctx.run(|| {
            let coefficients = self.spectral(
                compose::characteristic_polynomial,
                Tower::characteristic_polynomial_by_points,
            )?;
            Ok(Polynomial::univariate(self.set().field(), &coefficients))
        })
    }

    /// The minimal polynomial, in one variable. Expected cost O(C(δ)), and in a tall tower O(√m)
    /// products for a result of degree m.
    pub fn minimal_polynomial(&self, ctx: &Context) -> Result<Polynomial> {
        ctx.run(|| {
            let coefficients = QuotientRing::solve(self.set(), |ring| {
                Ok(compose::minimal_polynomial(&ring.basis.algebra, &ring.load(&self.0)?))
            })?;
            Ok(Polynomial::univariate(self.set().field(), &coefficients))
        })
    }

    /// Inverse composition: the U of least degree with U(`a`) equal to this element, or
    /// [`Error::NotAPolynomial`]. Expected cost O(C(δ)).
    pub fn as_polynomial_in(&self, ctx: &Context, a: &Self) -> Result<Polynomial> {
        ctx.run(|| {
            self.set().check_same(a.set(), "the second element")?;
            let coefficients = QuotientRing::solve(self.set(), |ring| {
                let algebra = &ring.basis.algebra;
                let target = ring.load(&self.0)?;
                let generator = ring.load(&a.0)?;
                let minimal = compose::minimal_polynomial(algebra, &generator);
                let generated = Subalgebra::new(algebra, &generator, minimal, 2);
                let mut candidates = generated.express(&[&target]);
                if !generated.confirms(&candidates, &[&target]) {
                    return Err(Error::NotAPolynomial);
                }
                Ok(candidates.swap_remove(0))
            })?;
            Ok(Polynomial::univariate(self.set().field(), &coefficients))
        })
    }

    /// The paper's P2: the equiprojectable decompositions, for `order`, of the zeros of T where this
    /// element vanishes and where it does not. Components of the second kind have the inverse as
    /// their one value, and the others have none. Expected cost O(n·C(δ)·(n + log δ)).
    pub fn quasi_inverse(&self, ctx: &Context, order: &[usize]) -> Result<Decomposition> {
        ctx.run(|| {
            check_order(order, self.set().order().len())?;
            Question::inverse_of(self, order)?.answer()
        })
    }

    /// The same polynomial modulo another set in the same variables, whose order may differ. When that
    /// set's ideal contains T, this is a ring homomorphism: an element follows a change of order or a
    /// splitting. Cost O(C(δ)).
    pub fn transfer(&self, ctx: &Context, target: &TriangularSet) -> Result<Self> {
        ctx.run(|| {
            self.set().field().check_same(target.field(), "the target set")?;
            Self::from_polynomial(ctx, target, &self.to_polynomial(ctx)?)
        })
    }
}
