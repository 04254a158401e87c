//! Triangular sets.

use super::prelude::*;
use crate::TriangularSet;

/// Makes a triangular set from its order, the degree of each level, and its coefficients: for each
/// level in turn, the d_0⋯d_i dense coefficients of T_i − X_i^d_i. Cost: O(nδ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_new(
    context: *const triset_context,
    field: *const triset_field,
    order: *const i64,
    order_length: i64,
    degrees: *const i64,
    degrees_length: i64,
    coefficients: *const u64,
    coefficients_length: i64,
    result: *mut *mut triset_set,
) -> i32 {
    compute(context, |ctx| {
        let field = get!(field);
        let degrees = size!(degrees, degrees_length);
        let order = order!(order, order_length, degrees.len());
        let coefficients = array!(coefficients, coefficients_length);
        out!(result).handle(TriangularSet::new(ctx, &field, &order, &degrees, coefficients)?)
    })
}

/// Makes a triangular set from a regular chain of n polynomials in n variables, listed in any
/// order. They are reduced and made monic. Fails with `TRISET_ERROR_NOT_TRIANGULAR` or
/// `TRISET_ERROR_ZERO_DIVISOR_INITIAL`. Cost: linear for a monic reduced chain, else O(n²·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_from_polynomials(
    context: *const triset_context,
    order: *const i64,
    order_length: i64,
    polynomials: *const *mut triset_polynomial,
    polynomials_length: i64,
    result: *mut *mut triset_set,
) -> i32 {
    compute(context, |ctx| {
        let polynomials = get!(polynomials, polynomials_length);
        let order =
            order!(order, order_length, polynomials.first().map_or(0, |first| first.variables()));
        out!(result).handle(TriangularSet::from_polynomials(ctx, &order, &polynomials)?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_set_free(set: *mut triset_set) -> i32 {
    free(set)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_field(
    set: *const triset_set,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(set).field().clone()))
}

/// Gives the number n of variables, which is also the number of levels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_variables(set: *const triset_set, result: *mut i64) -> i32 {
    enter(|| out!(result).number(get!(set).order().len()))
}

/// Gives the order: the main variable of each level, smallest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_order(
    set: *const triset_set,
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| out!(buffer, capacity, length).numbers(get!(set).order().iter().copied()))
}

/// Gives the multidegree: the degree of each level.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_degrees(
    set: *const triset_set,
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| out!(buffer, capacity, length).numbers(get!(set).degrees().iter().copied()))
}

/// Gives δ, the product of the degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_degree(set: *const triset_set, result: *mut i64) -> i32 {
    enter(|| out!(result).number(get!(set).degree()))
}

/// Gives the coefficients, as `triset_set_new` takes them. Cost: O(nδ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_coefficients(
    context: *const triset_context,
    set: *const triset_set,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let set = get!(set);
        let count = set.degrees().iter().rev().fold(0, |above, degree| degree * (1 + above));
        out!(buffer, capacity, length).coefficients(set.field(), count, || set.coefficients(ctx))
    })
}

/// Gives the polynomial of a level. Cost: O(nδ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_polynomial(
    context: *const triset_context,
    set: *const triset_set,
    level: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(set).polynomial(ctx, size!(level))?))
}

/// Gives the Dahan–Schost form of a level: its polynomial times the derivatives of the lower ones,
/// reduced. Over Q it has far smaller coefficients. Cost: O(n²·C(δ)) for the first call on a set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_dahan_schost(
    context: *const triset_context,
    set: *const triset_set,
    level: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(set).dahan_schost(ctx, size!(level))?))
}

/// Gives 1 if ⟨T⟩ is radical, else 0. Cost: O(n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_is_radical(
    context: *const triset_context,
    set: *const triset_set,
    result: *mut i64,
) -> i32 {
    compute(context, |ctx| out!(result).number(get!(set).is_radical(ctx)?))
}

/// Gives 1 if the sets have the same field, order and polynomials, else 0. Cost: O(nδ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_equals(
    context: *const triset_context,
    a: *const triset_set,
    b: *const triset_set,
    result: *mut i64,
) -> i32 {
    compute(context, |ctx| out!(result).number(get!(a).equals(ctx, &*get!(b))?))
}

/// Gives the trace, as a linear form on R_T. Cost: O(M(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_trace_form(
    context: *const triset_context,
    set: *const triset_set,
    result: *mut *mut triset_linear_form,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(set).trace_form(ctx)?))
}

/// Gives the equiprojectable decomposition of the zeros of the set for another order. Cost:
/// O(n·C(δ)·(n + log δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_set_change_order(
    context: *const triset_context,
    set: *const triset_set,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let set = get!(set);
        out!(result).handle(set.change_order(ctx, &order!(order, order_length, set.order().len()))?)
    })
}
