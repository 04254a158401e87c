//! The status numbers. They never change, and their hundreds give their class.

use crate::error::Error;

/// The call succeeded and its outputs are written.
pub const TRISET_OK: i32 = 0;
/// Bad input: an argument is wrong in a way that the message names.
pub const TRISET_ERROR_INVALID: i32 = 101;
/// Bad input: a handle is null, freed, made up or of another kind.
pub const TRISET_ERROR_BAD_HANDLE: i32 = 102;
/// Bad input: a string, an output or an array of positive length is null.
pub const TRISET_ERROR_NULL_POINTER: i32 = 103;
/// Bad input: the result does not fit in the buffer.
pub const TRISET_ERROR_BUFFER_TOO_SHORT: i32 = 104;
/// Bad input: a text cannot be read. `triset_error_location` gives the line and the column.
pub const TRISET_ERROR_SYNTAX: i32 = 105;
/// Bad input: the polynomials do not have the shape that the operation needs.
pub const TRISET_ERROR_NOT_TRIANGULAR: i32 = 106;
/// Undefined: an element that must be a unit is zero or a zero divisor.
pub const TRISET_ERROR_NOT_INVERTIBLE: i32 = 201;
/// Undefined: a linear form takes one value at two points, or no separating form was found.
pub const TRISET_ERROR_NOT_SEPARATING: i32 = 202;
/// Undefined: an element is not a polynomial in another.
pub const TRISET_ERROR_NOT_A_POLYNOMIAL: i32 = 203;
/// Undefined: the operation needs a radical set.
pub const TRISET_ERROR_NOT_RADICAL: i32 = 204;
/// Undefined: an initial of a chain is a zero divisor. `triset_error_location` gives its level.
pub const TRISET_ERROR_ZERO_DIVISOR_INITIAL: i32 = 205;
/// Undefined: an ideal has infinitely many zeros. The message has its dimension and free variables.
pub const TRISET_ERROR_POSITIVE_DIMENSION: i32 = 206;
/// Over a limit: a size is over one of the library's fixed limits, which the message names.
pub const TRISET_ERROR_LIMIT: i32 = 301;
/// Over a limit: the context's memory limit was reached, or the system refused memory.
pub const TRISET_ERROR_OUT_OF_MEMORY: i32 = 302;
/// Stopped: by `triset_context_cancel` or by the poll hook.
pub const TRISET_ERROR_CANCELLED: i32 = 401;
/// Stopped: the context's time limit was reached.
pub const TRISET_ERROR_TIMED_OUT: i32 = 402;
/// A bug in the library, which stays usable.
pub const TRISET_ERROR_INTERNAL: i32 = 501;

pub(super) fn of(error: &Error) -> i32 {
    match error {
        Error::Invalid(_) => TRISET_ERROR_INVALID,
        Error::Syntax { .. } => TRISET_ERROR_SYNTAX,
        Error::NotTriangular(_) => TRISET_ERROR_NOT_TRIANGULAR,
        Error::NotInvertible(_) => TRISET_ERROR_NOT_INVERTIBLE,
        Error::NotSeparating(_) => TRISET_ERROR_NOT_SEPARATING,
        Error::NotAPolynomial => TRISET_ERROR_NOT_A_POLYNOMIAL,
        Error::NotRadical => TRISET_ERROR_NOT_RADICAL,
        Error::ZeroDivisorInitial { .. } => TRISET_ERROR_ZERO_DIVISOR_INITIAL,
        Error::PositiveDimension { .. } => TRISET_ERROR_POSITIVE_DIMENSION,
        Error::Limit(_) => TRISET_ERROR_LIMIT,
        Error::OutOfMemory(_) => TRISET_ERROR_OUT_OF_MEMORY,
        Error::Cancelled => TRISET_ERROR_CANCELLED,
        Error::TimedOut => TRISET_ERROR_TIMED_OUT,
        Error::Internal(_) => TRISET_ERROR_INTERNAL,
    }
}
