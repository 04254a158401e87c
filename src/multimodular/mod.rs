//! Computations over Q: they run modulo word primes, and their results are reconstructed.

mod certify;
mod image;
mod lift;
mod places;
mod sets;

pub(crate) use image::encoded_image;
pub(crate) use lift::{Lift, solve};
pub(crate) use places::modulo;

use crate::error::Error;

/// Whether an error may be due to the prime, and not to the call's limits or to a bug.
fn depends_on_prime(error: &Error) -> bool {
    !matches!(
        error,
        Error::Limit(_)
            | Error::OutOfMemory(_)
            | Error::Cancelled
            | Error::TimedOut
            | Error::Internal(_)
    )
}
