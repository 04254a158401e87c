//! Q by modular methods: jobs run modulo word primes, and their results are reconstructed.

mod crt;
mod exact;
mod image;
mod lift;
mod list;
mod primes;
mod reconstruction;
mod roots;

pub(crate) use exact::Exact;
pub(crate) use image::image_words;
pub(crate) use lift::{Lift, solve};
pub(crate) use list::{Entry, Rationals};
pub(crate) use roots::rational_points;

use crate::error::Result;

/// Whether this build has the field Q.
pub(crate) fn check_available() -> Result<()> {
    Ok(())
}
