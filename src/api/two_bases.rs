//! What elements and linear forms share: a vector that stays in the set's fastest basis until it is read.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::TriangularSet;
use crate::coefficients::{Coefficients, Dense, Form, Owned, Residue, Shared};
use crate::error::Result;
use crate::numbers::{Numbers, Place};
use crate::runtime::Buffer;
use crate::univariate::FastBasis;

/// A kind of vector in a [`FastBasis`], with its way from the monomial basis and back.
pub(super) trait ChangesBasis: Coefficients {
    type OnMonomials: Coefficients + ?Sized;

    fn load(basis: &FastBasis, vector: &Self::OnMonomials) -> Owned<Self>;
    fn store(&self, basis: &FastBasis) -> Owned<Self::OnMonomials>;
}

impl ChangesBasis for Residue {
    type OnMonomials = Dense;

    fn load(basis: &FastBasis, element: &Dense) -> Owned<Self> {
        basis.load_element(element)
    }

    fn store(&self, basis: &FastBasis) -> Owned<Dense> {
        basis.store_element(self)
    }
}

impl ChangesBasis for Form {
    type OnMonomials = Form;

    fn load(basis: &FastBasis, form: &Form) -> Owned<Self> {
        basis.load_form(form)
    }

    fn store(&self, basis: &FastBasis) -> Owned<Form> {
        basis.store_form(self)
    }
}

/// R_T at one place, in its fast basis.
pub(super) struct QuotientRing<'a> {
    set: &'a TriangularSet,
    pub place: &'a Place,
    pub basis: Arc<FastBasis>,
}

impl<'a> QuotientRing<'a> {
    /// Over a finite field the basis is kept, so the fastest one pays. Over Q it serves one operation.
    fn new(set: &'a TriangularSet, place: &'a Place) -> Result<Self> {
        let tower = set.at(place)?;
        let basis =
            if set.field().is_finite() { tower.full_basis()? } else { tower.quick_basis()? };
        Ok(Self { set, place, basis: basis.clone() })
    }

    /// Runs `work` for results that are lists of field elements, whatever the basis.
    pub fn solve_each<T: Coefficients + ?Sized>(
        set: &TriangularSet,
        work: impl Fn(&QuotientRing) -> Result<Buffer<Owned<T>>> + Sync,
    ) -> Result<Buffer<Numbers>> {
        set.field().solve(|place| {
            let ring = QuotientRing::new(set, place)?;
            let lists = work(&ring)?.into_iter();
            Ok(lists.map(|list| ring.basis.extension.restrict(list)).collect::<Buffer<_>>())
        })
    }

    /// [`solve_each`](Self::solve_each) for one list.
    pub fn solve<T: Coefficients + ?Sized>(
        set: &TriangularSet,
        work: impl Fn(&QuotientRing) -> Result<Owned<T>> + Sync,
    ) -> Result<Numbers> {
        Ok(Self::solve_each(set, |ring| Ok([work(ring)?].into()))?.swap_remove(0))
    }

    /// The image here of something on this set or an equal one.
    pub fn load<T: ChangesBasis + ?Sized>(&self, vector: &TwoBases<T>) -> Result<Shared<T>> {
        let load = || {
            let on_monomials = self.place.of(vector.on_monomials()?)?;
            Ok(T::load(&self.basis, &on_monomials).into_shared())
        };
        if self.set.field().is_finite() && self.set.is_same_object(&vector.set) {
            vector.fast.get_or_try_init(|| load().map(Box::new)).cloned()
        } else {
            load()
        }
    }
}

/// An element or a form, known in at least one basis. Over Q that is always the monomial one.
pub(super) struct TwoBases<T: ?Sized> {
    pub set: TriangularSet,
    on_monomials: OnceBox<Numbers>,
    /// The vector in the set's full basis.
    fast: OnceBox<Shared<T>>,
}

impl<T: ChangesBasis + ?Sized> TwoBases<T> {
    pub fn new(set: &TriangularSet, on_monomials: Numbers) -> Arc<Self> {
        let on_monomials = OnceBox::with_value(Box::new(on_monomials));
        Arc::new(Self { set: set.clone(), on_monomials, fast: OnceBox::new() })
    }

    fn in_fast_basis(set: &TriangularSet, vector: Owned<T>) -> Arc<Self> {
        let fast = OnceBox::with_value(Box::new(vector.into_shared()));
        Arc::new(Self { set: set.clone(), on_monomials: OnceBox::new(), fast })
    }

    /// Runs `work` for results in the fast basis.
    pub fn compute_each(
        set: &TriangularSet,
        work: impl Fn(&QuotientRing) -> Result<Buffer<Owned<T>>> + Sync,
    ) -> Result<Buffer<Arc<Self>>> {
        if let Some(field) = set.field().finite() {
            let vectors = work(&QuotientRing::new(set, &Place::finite(field))?)?;
            return Ok(vectors
                .into_iter()
                .map(|vector| Self::in_fast_basis(set, vector))
                .collect());
        }
        let lists = set.field().solve(|place| {
            let ring = QuotientRing::new(set, place)?;
            Ok(work(&ring)?.iter().map(|vector| vector.store(&ring.basis)).collect::<Buffer<_>>())
        })?;
        Ok(lists.into_iter().map(|numbers| Self::new(set, numbers)).collect())
    }

    /// [`compute_each`](Self::compute_each) for one result.
    pub fn compute(
        set: &TriangularSet,
        work: impl Fn(&QuotientRing) -> Result<Owned<T>> + Sync,
    ) -> Result<Arc<Self>> {
        Ok(Self::compute_each(set, |ring| Ok([work(ring)?].into()))?.swap_remove(0))
    }

    pub fn known_on_monomials(&self) -> Option<&Numbers> {
        self.on_monomials.get()
    }

    pub fn known_fast(&self) -> Option<&T> {
        self.fast.get().map(|vector| &**vector)
    }

    pub fn on_monomials(&self) -> Result<&Numbers> {
        let store = |place: &Place| {
            let fast = self.known_fast().expect("one of the vectors is known");
            Ok(fast.store(self.set.at(place)?.full_basis()?))
        };
        self.on_monomials.get_or_try_init(|| self.set.field().solve(store).map(Box::new))
    }
}
