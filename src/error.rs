//! The errors of the library.

/// The result of every fallible function of the library.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call gave no answer. Its arguments are unchanged and stay usable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument is wrong; the message names it and the cause.
    #[error("{0}")]
    Invalid(String),
    /// A text cannot be read. Lines and columns count from 1.
    #[error("line {line}, column {column}: {message}")]
    Syntax {
        /// The line of the fault.
        line: usize,
        /// The column of the fault, in characters.
        column: usize,
        /// The cause.
        message: String,
    },
    /// The polynomials do not have the shape that the operation needs.
    #[error("{0}")]
    NotTriangular(String),
    /// A chain is not regular. Levels count from 0, the smallest variable.
    #[error("the initial of the polynomial at level {level} is a zero divisor")]
    ZeroDivisorInitial {
        /// The level of the first such polynomial.
        level: usize,
    },
    /// An ideal has infinitely many zeros. The dimension is the number of free variables.
    #[error("{}", positive_dimension(.free_variables))]
    #[non_exhaustive]
    PositiveDimension {
        /// As many variables as there can be that satisfy no equation among themselves.
        free_variables: Vec<usize>,
    },
    /// An element that must be a unit is zero or a zero divisor.
    #[error("{0}")]
    NotInvertible(String),
    /// A linear form takes one value at two points, or no separating form was found.
    #[error("{0}")]
    NotSeparating(String),
    /// An inverse composition does not exist.
    #[error("the element is not a polynomial in the given one")]
    NotAPolynomial,
    /// The operation is defined for radical sets only.
    #[error("the triangular set is not radical")]
    NotRadical,
    /// A size is over one of the [`limits`](crate::limits).
    #[error("{0}")]
    Limit(String),
    /// The context's memory limit was reached, or the system refused an allocation.
    #[error("{0}")]
    OutOfMemory(String),
    /// The call was cancelled, or the poll hook asked to stop.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The context's time limit was reached.
    #[error("the time limit was reached")]
    TimedOut,
    /// A bug in the library.
    #[error("internal error: {0}")]
    Internal(String),
}

/// The message of [`Error::PositiveDimension`], with the variables by number or by name.
pub(crate) fn positive_dimension(free_variables: &[impl ToString]) -> String {
    const MOST_LISTED: usize = 20;
    let dimension = free_variables.len();
    let mut listed: Vec<_> =
        free_variables.iter().take(MOST_LISTED).map(ToString::to_string).collect();
    if dimension > MOST_LISTED {
        listed.push("…".into());
    }
    let noun = if dimension == 1 { "variable" } else { "variables" };
    format!(
        "the system has infinitely many solutions: it has dimension {dimension}, with the free {noun} {}",
        listed.join(", ")
    )
}

/// Returns [`Error::Invalid`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::error::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;
