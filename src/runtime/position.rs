//! Where in a text an error lies.

use std::fmt;

use super::with_frame;
use crate::error::Error;

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

/// An error with its position. Of the public variants only [`Error::Syntax`] has fields for one, so
/// for the others the running call keeps this pair.
pub(super) struct LocatedError {
    error: Error,
    position: Position,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// Adds this position to an error about the input.
    pub fn attach(self, error: Error) -> Error {
        let Self { line, column } = self;
        let error = match error {
            Error::Invalid(message) => return Error::Syntax { line, column, message },
            Error::Limit(message) => Error::Limit(format!("{self}: {message}")),
            Error::NotTriangular(message) => Error::NotTriangular(format!("{self}: {message}")),
            other => return other,
        };
        let located = LocatedError { error: error.clone(), position: self };
        with_frame(|frame| frame.last_located.replace(Some(located)));
        error
    }

    /// The position that the running call attached to the error that ends it.
    pub fn of(error: &Error) -> Option<Self> {
        if let Error::Syntax { line, column, .. } = *error {
            return Some(Self { line, column });
        }
        with_frame(|frame| match &*frame.last_located.borrow() {
            Some(located) if located.error == *error => Some(located.position),
            _ => None,
        })?
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::{Settings, run};

    #[test]
    fn an_error_has_the_position_attached_to_it_whatever_its_message() {
        let position = Position { line: 3, column: 14 };
        let outcome = run(&Settings::default(), || {
            for kind in [Error::Invalid, Error::Limit, Error::NotTriangular] {
                assert_eq!(Position::of(&position.attach(kind("cause".into()))), Some(position));
                assert_eq!(Position::of(&kind("line 1, column 2: cause".into())), None);
            }
            assert_eq!(Position::of(&position.attach(Error::Cancelled)), None);
            Ok(())
        });
        assert_eq!(outcome, Ok(()));
    }
}
