//! The complex points of a rational parametrisation, in proved enclosures.
//!
//! Floats only steer. Whatever is claimed comes from integer arithmetic with a bound on its error, and
//! those bounds are kept as base-2 logarithms that are rounded up.

mod approximation;
mod ball;
mod enclosure;
mod horner;
mod isolation;
mod points;
mod root;
mod secular;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use approximation::Approximation;
pub(crate) use enclosure::Enclosure;
pub(crate) use points::{Branch, Parametrisation, Point, Request, enclose};
