//! Rational numbers: lists of them, their images modulo primes, and the way back.

mod crt;
mod exact;
mod list;
mod primes;
mod reconstruction;
mod roots;

pub(crate) use exact::Exact;
pub(crate) use list::{Entry, Rationals};
pub(crate) use primes::{FastPrimes, PrimeSet, random_prime};
pub(crate) use reconstruction::{PrimeImage, Reconstruction};
pub(crate) use roots::rational_points;

use crate::error::Result;

/// Whether this build has the field Q.
pub(crate) fn check_available() -> Result<()> {
    Ok(())
}
