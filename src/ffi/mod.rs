//! The C ABI: checks arguments, calls the safe API and holds no mathematics.
//!
//! The documentation of the entry points becomes `include/triset.h` (`make header`), whose opening
//! comment, in `cbindgen.toml`, states the conventions. The mechanism is in [`call`], [`arguments`]
//! and [`registry`], over the [`allocator`], and [`origins`] traces errors to their text; every other
//! module is a list of entry points.
//!
//! The tests find their way by the names of the parameters: an array `x` is followed by `x_length`,
//! a result of unknown size is `buffer, capacity, length`, and a handle that may be null is the
//! `context` or ends in `_or_null`.
//!
//! # Safety
//!
//! All entry points have one contract. A pointer that is not a handle is null or is valid for the
//! length given with it, for one item if it has none, or up to the NUL of a string; and nothing
//! else writes there during the call. Handles may have any value.

#![allow(unsafe_code, non_camel_case_types)]
#![allow(unsafe_op_in_unsafe_fn, reason = "an entry point only passes its contract on")]

mod allocator;
#[macro_use]
mod arguments;
mod call;
mod handles;
mod origins;
mod registry;
mod status;

// One module to a paragraph, because this is the order of the header.

mod library;

mod context;

mod field;

mod polynomial;

mod set;

mod element;

mod linear_form;

mod composition;

mod points;

mod zeros;

mod ideal;

mod decomposition;

mod solutions;

mod univariate;

mod job;

mod notation;

mod document;

mod text;

/// What every list of entry points needs.
mod prelude {
    pub(super) use std::ffi::c_char;

    pub(super) use super::call::{Failure, Outcome, compute, enter, free};
    pub(super) use super::handles::*;
}
