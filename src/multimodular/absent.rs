//! Takes the place of this module in a build without the feature `rationals`.

use crate::error::Result;
use crate::numbers::{Computation, Numbers, Packed, Place};
use crate::rational::refusal;
use crate::ring::Vector;

/// It has no values, so its methods cannot be called.
pub(crate) enum Lift {}

impl Lift {
    pub fn new(_: &Computation) -> Result<Self> {
        refusal()
    }

    pub fn next_prime(&mut self) -> Result<u64> {
        match *self {}
    }

    pub fn is_complete(&self) -> bool {
        match *self {}
    }

    pub fn add_encoded(&mut self, _: &Computation, _: &[u64]) -> Result<()> {
        match *self {}
    }

    pub fn result(&self, _: &Computation) -> Result<Packed<Numbers>> {
        match *self {}
    }
}

pub(crate) fn solve(_: &Computation) -> Result<Packed<Numbers>> {
    refusal()
}

pub(crate) fn modulo(_: u64) -> Result<Place> {
    refusal()
}

pub(crate) fn encoded_image(_: &Computation, _: u64) -> Result<Vector> {
    refusal()
}
