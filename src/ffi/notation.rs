//! The names that text is read and written with.

use super::prelude::*;
use crate::text::{self, Notation};

/// Makes a notation from a field and names. `variables` is like "x < y < z", "z > y > x" or "z, y,
/// x": the smallest becomes variable 0. It may be empty, to read and write coefficients only.
/// `generator` names the generator of an extension, and is ignored for another field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_new(
    context: *const triset_context,
    field: *const triset_field,
    variables: *const c_char,
    generator: *const c_char,
    result: *mut *mut triset_notation,
) -> i32 {
    compute(context, |ctx| {
        let names = match string!(variables) {
            [] => Vec::new(),
            variables => text::read_variables(ctx, variables)?,
        };
        let generator = str::from_utf8(string!(generator))
            .map_err(|_| Failure::invalid("`generator` is not in UTF-8".into()))?;
        let generator = (!generator.is_empty()).then_some(generator);
        out!(result).handle(Notation::new(&*get!(field), &names, generator)?)
    })
}

/// Makes a notation and its field from text. `variables` is as for `triset_notation_new`, but not
/// empty. `field` is like "101", "GF(101)", "0", "QQ" or "GF(7)[a]/(a^2 + 6*a + 3)". For a number
/// field such as "QQ[a]/(a^2 - 2)" the field is Q, and a is one more variable, number 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_from_text(
    context: *const triset_context,
    variables: *const c_char,
    field: *const c_char,
    result: *mut *mut triset_notation,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(Notation::read(ctx, string!(variables), string!(field))?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_notation_free(notation: *mut triset_notation) -> i32 {
    free(notation)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_field(
    notation: *const triset_notation,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(notation).field().clone()))
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_variables(
    notation: *const triset_notation,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(notation).names().len()))
}

/// Gives the name of a variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_name(
    notation: *const triset_notation,
    variable: i64,
    result: *mut *mut triset_text,
) -> i32 {
    enter(|| out!(result).handle(item!(variable, get!(notation).names()).clone()))
}

/// Gives the name of the generator of an extension, and the empty text for another field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_notation_generator(
    notation: *const triset_notation,
    result: *mut *mut triset_text,
) -> i32 {
    enter(|| out!(result).handle(get!(notation).generator().unwrap_or_default().to_owned()))
}
