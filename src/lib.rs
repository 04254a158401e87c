//! Fast exact computation with zero-dimensional triangular sets, after Poteaux and Schost,
//! *On the complexity of computing with zero-dimensional triangular sets*.
//!
//! Start with [`Field`], [`TriangularSet`] and [`decompose()`], or read a file with [`text`].

// Without Q, what only Q needs goes unused.
#![cfg_attr(not(feature = "rationals"), allow(dead_code, unreachable_code, unused_imports))]

mod algebra;
mod api;
mod coefficients;
mod compose;
mod context;
mod decompose;
mod error;
mod factor;
mod ffi;
mod groebner;
mod integer;
mod kernel;
pub mod limits;
#[cfg_attr(not(feature = "rationals"), path = "multimodular/absent.rs")]
mod multimodular;
mod numbers;
mod numeric;
mod poly;
#[cfg_attr(not(feature = "rationals"), path = "rational/absent.rs")]
mod rational;
mod ring;
mod runtime;
pub mod text;
mod univariate;

pub use api::*;
pub use context::{Context, Method, PollHook, Progress, StopCondition};
pub use error::{Error, Result};

/// Runs the example of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
