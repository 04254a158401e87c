//! Rational numbers: lists of them, their images modulo primes, and the way back.

mod batch;
mod crt;
mod denominator;
mod exact;
mod factor;
mod list;
mod points;
mod prime_tree;
mod primes;
mod reconstruction;

pub(crate) use batch::{Batch, LongLists};
pub(crate) use exact::Exact;
pub(crate) use factor::irreducible_factors;
pub(crate) use list::{Entry, Rationals};
pub(crate) use points::{parametrised_points, sorted_union, zeros_by_level};
pub(crate) use primes::{FastPrimes, PrimeSet, plain_primes, random_prime};
pub(crate) use reconstruction::{PrimeImage, Reconstruction};

use crate::error::Result;

/// Whether this build has the field Q.
pub(crate) fn check_available() -> Result<()> {
    Ok(())
}
