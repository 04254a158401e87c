//! The ring that a computation runs over: K itself, or a stand-in for Q.

use std::sync::Arc;

use super::{Image, Numbers};
use crate::coefficients::Shared;
use crate::error::Result;
use crate::rational::Exact;
use crate::ring::Ring;
use crate::runtime::Buffer;

/// An operation, as a function of the place.
pub(crate) type Computation<'a> = dyn Fn(&Place) -> Result<Image> + Sync + 'a;

pub(crate) struct Place {
    pub ring: Ring,
    /// Whether triangular sets should come in their Dahan–Schost form too.
    pub wants_dahan_schost: bool,
    /// Set when the ring is Q itself.
    pub exact: Option<Exact>,
}

impl Place {
    pub fn finite(ring: &Ring) -> Self {
        Self { ring: ring.clone(), wants_dahan_schost: false, exact: None }
    }

    /// The images of `numbers` here, as the kind of vector that they stand for.
    pub fn of<T: ?Sized>(&self, numbers: &Numbers) -> Result<Shared<T>> {
        let words = match (numbers, &self.exact) {
            (Numbers::Finite(_, words), _) => words.clone(),
            (Numbers::Rational(list), Some(exact)) => Arc::new(exact.of(list)),
            (Numbers::Rational(list), None) => {
                Arc::new(list.modulo(self.ring.characteristic()[0])?)
            }
        };
        Ok(Shared::from_words(words))
    }

    pub fn of_each<T: ?Sized>(&self, lists: &[Numbers]) -> Result<Buffer<Shared<T>>> {
        lists.iter().map(|numbers| self.of(numbers)).collect()
    }
}
