//! The ring that a computation runs over: K itself, or a stand-in for Q.

use std::sync::Arc;

use super::{Image, Numbers};
use crate::coefficients::Shared;
use crate::error::Result;
use crate::rational::Rationals;
use crate::ring::{Ring, Vector};
use crate::runtime::Buffer;

/// An operation, as a function of the place.
pub(crate) type Computation<'a> = dyn Fn(&Place) -> Result<Image> + Sync + 'a;

/// Takes rationals to their images in a ring, if they have them.
type Reduction = dyn Fn(&Arc<Rationals>) -> Result<Vector> + Sync;

pub(crate) struct Place {
    pub ring: Ring,
    reduction: Box<Reduction>,
}

impl Place {
    pub fn finite(ring: &Ring) -> Self {
        Self::for_rationals(ring.clone(), |_| unreachable!("the field is finite"))
    }

    pub fn for_rationals(
        ring: Ring,
        reduction: impl Fn(&Arc<Rationals>) -> Result<Vector> + Sync + 'static,
    ) -> Self {
        Self { ring, reduction: Box::new(reduction) }
    }

    /// The images of `numbers` here, as the kind of vector that they stand for.
    pub fn of<T: ?Sized>(&self, numbers: &Numbers) -> Result<Shared<T>> {
        Ok(Shared::from_words(match numbers {
            Numbers::Finite(_, words) => words.clone(),
            Numbers::Rational(list) => Arc::new((self.reduction)(list)?),
        }))
    }

    pub fn of_each<T: ?Sized>(&self, lists: &[Numbers]) -> Result<Buffer<Shared<T>>> {
        lists.iter().map(|numbers| self.of(numbers)).collect()
    }
}
