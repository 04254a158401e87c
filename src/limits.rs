//! Sizes that are refused at once, with [`Error::Limit`].

use crate::error::{Error, Result};

/// The most variables in a polynomial or a set.
pub const MAX_VARIABLES: usize = 4096;
/// The largest degree δ of a set, and the most coefficients in a dense polynomial or a projection.
pub const MAX_DEGREE: usize = 1 << 26;
/// The largest exponent of a variable in a sparse polynomial.
pub const MAX_EXPONENT: u32 = i32::MAX as u32;
/// The most bits in the characteristic of a finite field.
pub const MAX_PRIME_BITS: usize = 4096;
/// The largest degree of a finite field over its prime field.
pub const MAX_EXTENSION_DEGREE: usize = 2048;
/// The most decimal digits that solutions are asked for.
pub const MAX_DIGITS: usize = 100_000;
/// The most threads of a context.
pub const MAX_THREADS: usize = 1024;

/// Refuses a `value` over `limit`; `what` names the quantity.
pub(crate) fn check(what: &str, value: usize, limit: usize) -> Result<()> {
    if value > limit {
        return Err(Error::Limit(format!("{what} is {value}, over the limit of {limit}")));
    }
    Ok(())
}

/// The product of `factors`, refused when it is over [`MAX_DEGREE`].
pub(crate) fn checked_degree(what: &str, factors: &[usize]) -> Result<usize> {
    let product = factors.iter().fold(1_usize, |product, &factor| product.saturating_mul(factor));
    if product > MAX_DEGREE {
        return Err(Error::Limit(format!("{what} is over the degree limit of {MAX_DEGREE}")));
    }
    Ok(product)
}
