//! The frame around every entry point: context, panics, status and the thread's last failure.

use std::cell::RefCell;

use super::handles::triset_context;
use super::library::TRISET_MESSAGE_CAPACITY;
use super::registry::{self, HandleType};
use super::status::{self, TRISET_OK};
use crate::context::Context;
use crate::error::Error;
use crate::runtime::Position;

pub(super) type Outcome<T = ()> = Result<T, Failure>;

/// Why an entry point failed.
pub(super) struct Failure {
    status: i32,
    message: String,
    location: Location,
}

/// Where a failure lies, as far as that is known.
#[derive(Clone, Copy)]
pub(super) struct Location {
    /// The place in a text.
    pub position: Option<Position>,
    /// The level of the chain that is at fault.
    pub level: Option<usize>,
}

impl Location {
    const UNKNOWN: Self = Self { position: None, level: None };
}

impl Failure {
    pub fn new(status: i32, message: String) -> Self {
        Self { status, message, location: Location::UNKNOWN }
    }

    pub fn invalid(message: String) -> Self {
        Self::new(status::TRISET_ERROR_INVALID, message)
    }

    /// Takes the message and the position of `located`, which tells the same fault in a text.
    pub fn located(mut self, located: &Error) -> Self {
        self.message = located.to_string();
        self.location.position = Position::of(located);
        self
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let level =
            if let Error::ZeroDivisorInitial { level } = error { Some(level) } else { None };
        let location = Location { position: Position::of(&error), level };
        Self { status: status::of(&error), message: error.to_string(), location }
    }
}

/// A thread's last failure. It owns no memory, so it needs no destructor and can still be used
/// while the thread or the process exits.
pub(super) struct LastFailure {
    message: [u8; TRISET_MESSAGE_CAPACITY as usize],
    length: usize,
    pub location: Location,
}

impl LastFailure {
    pub fn message(&self) -> &[u8] {
        &self.message[..self.length]
    }

    fn replace(&mut self, Failure { message, location, .. }: &Failure) {
        let fits = (0..self.message.len()).rfind(|&end| message.is_char_boundary(end));
        self.length = fits.unwrap_or(0);
        self.message[..self.length].copy_from_slice(&message.as_bytes()[..self.length]);
        self.location = *location;
    }
}

thread_local! {
    pub(super) static LAST_FAILURE: RefCell<LastFailure> = const {
        RefCell::new(LastFailure { message: [0; _], length: 0, location: Location::UNKNOWN })
    };
}

/// Runs the body of an entry point that takes a context, and returns its status.
pub(super) fn compute(
    context: *const triset_context,
    body: impl FnOnce(&Context) -> Outcome,
) -> i32 {
    record(match registry::find_unless_null("context", context) {
        Ok(Some(context)) => guard(&context, body),
        Ok(None) => guard(&Context::new(), body),
        Err(failure) => Err(failure),
    })
}

/// Runs the body of an entry point that takes no context.
pub(super) fn enter(body: impl FnOnce() -> Outcome) -> i32 {
    compute(std::ptr::null(), |_| body())
}

/// Like [`enter`], but a failure does not become the thread's last one.
pub(super) fn enter_unrecorded(body: impl FnOnce() -> Outcome) -> i32 {
    guard(&Context::new(), |_| body()).map_or_else(|failure| failure.status, |()| TRISET_OK)
}

/// The whole body of a `_free` function.
pub(super) fn free<K: HandleType>(handle: *mut K) -> i32 {
    enter(|| if handle.is_null() { Ok(()) } else { registry::remove(K::NAME, handle) })
}

/// A poll hook may call the library. That is a call of its own: nothing may unwind out of it.
fn guard(context: &Context, body: impl FnOnce(&Context) -> Outcome) -> Outcome {
    context.run_apart(|| Ok(body(context)))?
}

fn record(outcome: Outcome) -> i32 {
    let Err(failure) = outcome else { return TRISET_OK };
    LAST_FAILURE.with_borrow_mut(|last| last.replace(&failure));
    failure.status
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Document;

    #[test]
    fn a_failure_of_any_kind_has_its_place_in_the_text() {
        let cases = [
            ("[x, y + w]", status::TRISET_ERROR_SYNTAX, 9),
            ("[x, y^9999999999]", status::TRISET_ERROR_LIMIT, 7),
            ("  [x*y, y]", status::TRISET_ERROR_NOT_TRIANGULAR, 3),
        ];
        let position = || LAST_FAILURE.with_borrow(|last| last.location.position);
        for (system, expected, column) in cases {
            let text = format!("x < y\n7\n{system}");
            let status = compute(std::ptr::null(), |ctx| {
                Document::read(ctx, text.as_bytes())?.triangular_set(ctx)?;
                Ok(())
            });
            assert_eq!(status, expected, "{system}");
            assert_eq!(position(), Some(Position { line: 3, column }), "{system}");
        }
        enter(|| Err(Error::Invalid("line 1, column 2: this is no text".into()).into()));
        assert_eq!(position(), None);
    }
}
