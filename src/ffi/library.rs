//! Version, self-test and the thread's last failure.

use super::call::{LAST_FAILURE, enter_unrecorded};
use super::prelude::*;
use super::registry;

/// The version of this header. Within a major version, functions are only added.
pub const TRISET_VERSION_MAJOR: i64 = 0;
/// Grows when functions are added.
pub const TRISET_VERSION_MINOR: i64 = 2;
/// Grows with every other release.
pub const TRISET_VERSION_PATCH: i64 = 0;
/// A buffer of this many bytes holds every error message and its NUL.
pub const TRISET_MESSAGE_CAPACITY: i64 = 1024;

/// Gives the version of the library that is loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_version(major: *mut i64, minor: *mut i64, patch: *mut i64) -> i32 {
    enter(|| {
        let major = out!(major);
        let minor = out!(minor);
        let patch = out!(patch);
        major.write(TRISET_VERSION_MAJOR)?;
        minor.write(TRISET_VERSION_MINOR)?;
        patch.write(TRISET_VERSION_PATCH)
    })
}

/// Checks the linkage of a foreign caller. Gives three words: `value`, its upper 32 bits, and the
/// number of bytes in `text`. With a `value` above 2^32 it shows whether 64-bit integers, strings
/// and writable arrays arrive whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_self_test(
    value: i64,
    text: *const c_char,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| {
        let value = value as u64;
        out!(buffer, capacity, length).words(&[value, value >> 32, string!(text).len() as u64])
    })
}

/// Fails as a bug in the library would, with `TRISET_ERROR_INTERNAL`, for tests of error handling.
#[unsafe(no_mangle)]
pub extern "C" fn triset_self_test_panic(context: *const triset_context) -> i32 {
    compute(context, |_| panic!("the self-test panicked, as it was asked to"))
}

/// Gives the number of live handles in the process, for tests that look for leaks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_handle_count(result: *mut i64) -> i32 {
    enter(|| out!(result).number(registry::count()))
}

/// Gives the message of this thread's last failure, or the empty string. Only the next failure
/// replaces it, and a failure of this function or of `triset_error_location` does not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_error_message(
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter_unrecorded(|| {
        LAST_FAILURE.with_borrow(|last| out!(buffer, capacity, length).string(last.message()))
    })
}

/// Gives where this thread's last failure lies: the line and column in a text, from 1, and the
/// level of a chain, from 0. Each is −1 when it does not apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_error_location(
    line: *mut i64,
    column: *mut i64,
    level: *mut i64,
) -> i32 {
    enter_unrecorded(|| {
        let line = out!(line);
        let column = out!(column);
        let level = out!(level);
        let location = LAST_FAILURE.with_borrow(|last| last.location);
        line.write(location.position.map_or(-1, |position| position.line as i64))?;
        column.write(location.position.map_or(-1, |position| position.column as i64))?;
        level.write(location.level.map_or(-1, |level| level as i64))
    })
}
