//! Checked views of the arguments of an entry point. The macros supply the argument's name for the
//! message, and return from the body when the check fails.
//!
//! The unsafe functions here need the contract stated in [`super`]. An output is checked before the
//! work and written after it, when no input is borrowed any more, so the two may overlap.

#![warn(unsafe_op_in_unsafe_fn)]

use std::ffi::{CStr, c_char};

use super::call::{Failure, Outcome};
use super::registry::{self, HandleType};
use super::status::{TRISET_ERROR_BUFFER_TOO_SHORT, TRISET_ERROR_NULL_POINTER};
use crate::limits;
use crate::runtime::Buffer;

/// No real array has more items, and the bytes of one that has no more cannot overflow.
const MAX_LENGTH: usize = 1 << 40;

/// Calls a function of this module with the name of the first argument, then the arguments.
macro_rules! checked {
    ($($function:ident)::+, $argument:ident $(, $more:expr)*) => {
        $crate::ffi::$($function)::+(stringify!($argument), $argument $(, $more)*)?
    };
}

/// `get!(handle)`: the object. `get!(handles, length)`: the objects.
macro_rules! get {
    ($handle:ident) => {
        checked!(registry::find, $handle)
    };
    ($handles:ident, $length:ident) => {
        checked!(arguments::objects, $handles, $length)
    };
}

/// The object, or `None` for null.
macro_rules! get_unless_null {
    ($handle:ident) => {
        checked!(registry::find_unless_null, $handle)
    };
}

/// `size!(value)`: a number that is not negative. `size!(values, length)`: an array of them.
macro_rules! size {
    ($value:ident) => {
        checked!(arguments::size, $value)
    };
    ($values:ident, $length:ident) => {
        checked!(arguments::sizes, $values, $length)
    };
}

/// The items of an array.
macro_rules! array {
    ($items:ident, $length:ident) => {
        checked!(arguments::array, $items, $length)
    };
}

/// The bytes of a C string.
macro_rules! string {
    ($text:ident) => {
        checked!(arguments::string, $text)
    };
}

/// An order of `$variables` variables; the empty array stands for 0 < 1 < ….
macro_rules! order {
    ($order:ident, $length:ident, $variables:expr) => {
        checked!(arguments::order, $order, $length, $variables)
    };
}

/// `item!(index, items)`: the item at a checked index.
macro_rules! item {
    ($index:ident, $items:expr) => {
        checked!(arguments::item, $index, $items)
    };
}

/// `out!(pointer)`: an [`Output`]. `out!(buffer, capacity, length)`: an [`OutputArray`].
macro_rules! out {
    ($pointer:ident) => {
        checked!(arguments::output, $pointer)
    };
    ($buffer:ident, $capacity:ident, $length:ident) => {
        checked!(arguments::output_array, $buffer, $capacity, out!($length))
    };
}

fn check_pointer<T>(name: &str, pointer: *const T) -> Outcome {
    if pointer.is_null() {
        let message = format!("the argument `{name}` is a null pointer");
        return Err(Failure::new(TRISET_ERROR_NULL_POINTER, message));
    }
    if !pointer.is_aligned() {
        return Err(Failure::invalid(format!("the argument `{name}` is not aligned")));
    }
    Ok(())
}

/// Checks an array and returns its length. An empty one may have any pointer.
fn check_array<T>(name: &str, pointer: *const T, length: i64) -> Outcome<usize> {
    let length = usize::try_from(length)
        .map_err(|_| Failure::invalid(format!("the length of `{name}` is negative: {length}")))?;
    if length > MAX_LENGTH {
        limits::check(&format!("the length of `{name}`"), length, MAX_LENGTH)?;
    }
    if length > 0 {
        check_pointer(name, pointer)?;
    }
    Ok(length)
}

pub(super) fn size<T: TryFrom<i64>>(name: &str, value: i64) -> Outcome<T> {
    let fault = if value < 0 { "negative" } else { "too large" };
    T::try_from(value)
        .map_err(|_| Failure::invalid(format!("the value {value} of `{name}` is {fault}")))
}

pub(super) fn item<'a, T>(name: &str, index: i64, items: &'a [T]) -> Outcome<&'a T> {
    items.get(size::<usize>(name, index)?).ok_or_else(|| {
        Failure::invalid(format!("`{name}` is {index}, and must be below {}", items.len()))
    })
}

pub(super) unsafe fn array<'a, T>(name: &str, items: *const T, length: i64) -> Outcome<&'a [T]> {
    Ok(match check_array(name, items, length)? {
        0 => &[],
        // SAFETY: the pointer is checked, and valid for `length` items by the contract.
        length => unsafe { std::slice::from_raw_parts(items, length) },
    })
}

pub(super) unsafe fn sizes<T: TryFrom<i64>>(
    name: &str,
    values: *const i64,
    length: i64,
) -> Outcome<Buffer<T>> {
    // SAFETY: the same contract.
    let values = unsafe { array(name, values, length) }?;
    values.iter().map(|&value| size(name, value)).collect()
}

pub(super) unsafe fn order(
    name: &str,
    order: *const i64,
    length: i64,
    variables: usize,
) -> Outcome<Buffer<usize>> {
    if length == 0 {
        return Ok((0..variables).collect());
    }
    check_array(name, order, length)?;
    if length != variables as i64 {
        let message = format!("`{name}` has {length} entries for {variables} variables");
        return Err(Failure::invalid(message));
    }
    // SAFETY: the same contract.
    unsafe { sizes(name, order, length) }
}

pub(super) unsafe fn objects<K: HandleType<Object: Clone>>(
    name: &str,
    handles: *const *mut K,
    length: i64,
) -> Outcome<Buffer<K::Object>> {
    // SAFETY: the same contract.
    let handles = unsafe { array(name, handles, length) }?;
    let object = |(index, &handle): (usize, &*mut K)| {
        Ok((*registry::find(&format!("{name}[{index}]"), handle)?).clone())
    };
    handles.iter().enumerate().map(object).collect()
}

pub(super) unsafe fn string<'a>(name: &str, text: *const c_char) -> Outcome<&'a [u8]> {
    check_pointer(name, text)?;
    // SAFETY: the pointer is checked, and the string ends in a NUL by the contract.
    Ok(unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// A place for one result.
pub(super) struct Output<T> {
    pointer: *mut T,
}

pub(super) unsafe fn output<T>(name: &str, pointer: *mut T) -> Outcome<Output<T>> {
    check_pointer(name, pointer)?;
    Ok(Output { pointer })
}

impl<T> Output<T> {
    pub fn write(self, value: T) -> Outcome {
        // SAFETY: `output` checked the pointer, which is valid by the contract.
        unsafe { self.pointer.write(value) };
        Ok(())
    }
}

impl Output<i64> {
    /// Writes a count, or a truth as 1 or 0.
    pub fn number(self, value: impl Into<usize>) -> Outcome {
        self.write(value.into() as i64)
    }
}

impl<K: HandleType> Output<*mut K> {
    /// Writes a new handle of `object`.
    pub fn handle(self, object: K::Object) -> Outcome {
        let id = registry::fresh_id();
        registry::insert::<K>(id, [object]);
        self.write(registry::handle(id))
    }
}

/// A place for a result of unknown size. A capacity of 0 asks for the length alone.
pub(super) struct OutputArray<'a, T> {
    name: &'a str,
    buffer: *mut T,
    capacity: usize,
    length: Output<i64>,
}

pub(super) unsafe fn output_array<T>(
    name: &str,
    buffer: *mut T,
    capacity: i64,
    length: Output<i64>,
) -> Outcome<OutputArray<'_, T>> {
    Ok(OutputArray { name, buffer, capacity: check_array(name, buffer, capacity)?, length })
}

impl<T> OutputArray<'_, T> {
    /// Reports `length` and, unless that is all that was asked, writes the `needed` items of `make`.
    fn fill<I: Iterator<Item = T>>(
        self,
        length: usize,
        needed: usize,
        make: impl FnOnce() -> Outcome<I>,
    ) -> Outcome {
        let Self { name, buffer, capacity, .. } = self;
        if capacity > 0 {
            if capacity < needed {
                let message = format!("`{name}` has room for {capacity} items, and needs {needed}");
                return Err(Failure::new(TRISET_ERROR_BUFFER_TOO_SHORT, message));
            }
            for (index, item) in make()?.take(needed).enumerate() {
                // SAFETY: the checked buffer is valid for `capacity` items, and `index` is below.
                unsafe { buffer.add(index).write(item) };
            }
        }
        self.length.number(length)
    }
}

impl OutputArray<'_, u64> {
    pub fn words(self, words: &[u64]) -> Outcome {
        self.fill(words.len(), words.len(), || Ok(words.iter().copied()))
    }

    /// Writes `count` coefficients of `field`. Only over Q does a length query have to make them.
    pub fn coefficients(
        self,
        field: &crate::Field,
        count: usize,
        make: impl FnOnce() -> crate::Result<Vec<u64>>,
    ) -> Outcome {
        match count * field.words() {
            0 => self.words(&make()?),
            length => self.fill(length, length, || Ok(make()?.into_iter())),
        }
    }
}

impl OutputArray<'_, i64> {
    pub fn numbers(self, numbers: impl ExactSizeIterator<Item = usize>) -> Outcome {
        self.fill(numbers.len(), numbers.len(), || Ok(numbers.map(|number| number as i64)))
    }
}

impl OutputArray<'_, c_char> {
    /// Writes `text` and a NUL, which the length leaves out.
    pub fn string(self, text: &[u8]) -> Outcome {
        let characters = text.iter().map(|&byte| byte as c_char).chain([0]);
        self.fill(text.len(), text.len() + 1, || Ok(characters))
    }
}

impl<K: HandleType> OutputArray<'_, *mut K> {
    /// Writes new handles of the `count` objects of `make`, which a length query does not run.
    pub fn handles(
        self,
        count: usize,
        make: impl FnOnce() -> crate::Result<Vec<K::Object>>,
    ) -> Outcome {
        self.fill(count, count, || {
            let objects = make()?;
            let ids = registry::fresh_ids(count);
            assert_eq!(objects.len(), count);
            registry::insert::<K>(ids.start, objects);
            Ok(ids.map(registry::handle))
        })
    }
}
