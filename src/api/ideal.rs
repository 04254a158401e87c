//! Ideals given by any generators.

use std::fmt;
use std::sync::Arc;

use once_cell::race::OnceBox;

use super::{Element, Field, Polynomial, System, TriangularSet, check_order};
use crate::coefficients::PolyBuf;
use crate::compose::Sparse;
use crate::context::Context;
use crate::decompose::{IdealZeros, Variety};
use crate::error::{Error, Result, require};
use crate::groebner::{Experience, Generators, IdealQuotient, MonomialOrder};
use crate::numbers::Place;
use crate::ring::Ring;

/// The ideal of any polynomials. An operation refuses it with [`Error::PositiveDimension`] unless it
/// has finitely many zeros.
///
/// Generators that a [`System`] can take are solved as one. For any others each operation computes a
/// Gröbner basis, so keep the [`Univariate`](super::Univariate) or the
/// [`Decomposition`](super::Decomposition) if you ask several questions.
#[derive(Clone)]
pub struct Ideal {
    system: System,
    /// Those of [`Ideal::from_groebner_basis`].
    weights: Option<Arc<Vec<u32>>>,
    route: Arc<OnceBox<Route>>,
    experience: Arc<Experience>,
}

/// How the zeros are found.
enum Route {
    ByLevels,
    /// By levels if the chain is regular, and else by a Gröbner basis.
    Chain,
    /// With the order for which the generators are said to be a basis already, by level.
    Groebner(Option<MonomialOrder>),
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ideal").field(&self.system).finish()
    }
}

impl From<System> for Ideal {
    fn from(system: System) -> Self {
        Self { system, weights: None, route: Arc::default(), experience: Arc::default() }
    }
}

impl Ideal {
    /// `order` lists the variables, smallest first. It changes the time that an operation takes, and not
    /// its answer. The operation that takes the ideal checks it.
    pub fn new(field: Field, order: Vec<usize>, generators: Vec<Polynomial>) -> Self {
        System::new(field, order, generators).into()
    }

    /// The ideal of a Gröbner basis, which then need not be computed.
    ///
    /// `weights` gives its monomial order, as rows with an entry for each variable number. Monomials
    /// compare by their weight under each row in turn, and last in the degree reverse lexicographic order
    /// for `order`. A basis for one of the usual orders is also recognised by [`new`](Self::new). If the
    /// polynomials are not a basis after all, that costs time and changes no answer.
    pub fn from_groebner_basis(
        field: Field,
        order: Vec<usize>,
        basis: Vec<Polynomial>,
        weights: Vec<u32>,
    ) -> Self {
        Self { weights: Some(Arc::new(weights)), ..Self::new(field, order, basis) }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.system.field()
    }

    /// The variables, smallest first.
    pub fn order(&self) -> &[usize] {
        self.system.order()
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Polynomial] {
        self.system.polynomials()
    }

    /// The characteristic polynomial of `f` in K\[X\]/I, in one variable: the product of Y − f(x) over the
    /// zeros x, each as often as its multiplicity.
    pub fn characteristic_polynomial(&self, ctx: &Context, f: &Polynomial) -> Result<Polynomial> {
        ctx.run(|| match self.as_element(ctx, f)? {
            Some(element) => element.characteristic_polynomial(ctx),
            None => self.in_quotient(f, IdealQuotient::characteristic_polynomial),
        })
    }

    /// The minimal polynomial of `f` in K\[X\]/I, in one variable.
    pub fn minimal_polynomial(&self, ctx: &Context, f: &Polynomial) -> Result<Polynomial> {
        ctx.run(|| match self.as_element(ctx, f)? {
            Some(element) => element.minimal_polynomial(ctx),
            None => self.in_quotient(f, IdealQuotient::minimal_polynomial),
        })
    }

    /// Checks the arguments, and gives the class of `f` if the generators are a regular chain.
    fn as_element(&self, ctx: &Context, f: &Polynomial) -> Result<Option<Element>> {
        self.check()?;
        f.check(self.field(), self.order().len(), "the polynomial")?;
        match TriangularSet::from_polynomials(ctx, self.order(), self.generators()) {
            Ok(set) => Element::from_polynomial(ctx, &set, f).map(Some),
            Err(Error::NotTriangular(_) | Error::ZeroDivisorInitial { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn in_quotient(
        &self,
        f: &Polynomial,
        work: fn(IdealQuotient, &Ring, &Sparse) -> PolyBuf,
    ) -> Result<Polynomial> {
        let f = f.reordered(self.order());
        let coefficients = self.field().solve(|place| {
            let quotient = IdealQuotient::new(&place.ring, &self.generators_at(place)?)?;
            Ok(work(quotient, &place.ring, &f.at(place)?))
        })?;
        Ok(Polynomial::univariate(self.field(), &coefficients))
    }

    pub(super) fn check(&self) -> Result<()> {
        self.route().map(drop)
    }

    fn route(&self) -> Result<&Route> {
        self.route.get_or_try_init(|| {
            let basis_order = self.basis_order()?;
            Ok(Box::new(match self.system.check() {
                Ok(()) if self.system.may_be_irregular() => Route::Chain,
                Ok(()) if self.system.is_search()? => Route::Groebner(basis_order),
                Ok(()) => Route::ByLevels,
                Err(Error::NotTriangular(_)) => Route::Groebner(basis_order),
                Err(error) => return Err(error),
            }))
        })
    }

    fn basis_order(&self) -> Result<Option<MonomialOrder>> {
        let Some(weights) = &self.weights else { return Ok(None) };
        let order = self.order();
        check_order(order, order.len())?;
        require!(
            weights.len().is_multiple_of(order.len()),
            "the weights: wrong length: {} is no multiple of {}",
            weights.len(),
            order.len()
        );
        let rows = weights.chunks_exact(order.len());
        Ok(Some(MonomialOrder::new(rows.map(|row| order.iter().map(|&variable| row[variable])))))
    }

    fn generators_at(&self, place: &Place) -> Result<Generators<'_>> {
        let basis_order = match self.route()? {
            Route::Groebner(basis_order) => basis_order.as_ref(),
            Route::ByLevels | Route::Chain => None,
        };
        Ok(Generators {
            polynomials: self.system.by_level_at(place)?,
            order: self.order(),
            basis_order,
            experience: (!self.field().is_finite()).then_some(&self.experience),
        })
    }

    /// The checked generators as a triangular set, if they are one as they stand.
    pub(super) fn as_triangular(&self) -> Option<&TriangularSet> {
        self.system.as_triangular()
    }

    /// The generators of a checked ideal as a system, unless they are known to need a Gröbner basis.
    pub(super) fn as_system(&self) -> Option<&System> {
        matches!(self.route.get()?, Route::ByLevels | Route::Chain).then_some(&self.system)
    }

    /// The variable that is most likely to separate the zeros of a checked ideal, at the least cost.
    pub(super) fn parameter(&self) -> Option<usize> {
        match self.route.get()? {
            Route::ByLevels | Route::Chain => self.system.greatest_variable(),
            Route::Groebner(_) => self.order().first().copied(),
        }
    }

    pub(super) fn at(&self, place: &Place) -> Result<Variety<'_>> {
        let is_chain = match self.route()? {
            Route::ByLevels => return self.system.at(place),
            Route::Chain => true,
            Route::Groebner(_) => false,
        };
        Ok(Variety::Ideal(IdealZeros::new(self.generators_at(place)?, is_chain)))
    }
}
