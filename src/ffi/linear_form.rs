//! Linear forms on the quotient by a triangular set.

use super::prelude::*;
use crate::LinearForm;

/// Makes a linear form on R_T from its δ values at the monomials, in dense order. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_new(
    context: *const triset_context,
    set: *const triset_set,
    values: *const u64,
    values_length: i64,
    result: *mut *mut triset_linear_form,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(LinearForm::new(ctx, &*get!(set), array!(values, values_length))?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_linear_form_free(linear_form: *mut triset_linear_form) -> i32 {
    free(linear_form)
}

/// Gives the set that the form belongs to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_set(
    form: *const triset_linear_form,
    result: *mut *mut triset_set,
) -> i32 {
    enter(|| out!(result).handle(get!(form).set().clone()))
}

/// Gives the δ values at the monomials. Cost: O(δ) and a change of basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_values(
    context: *const triset_context,
    form: *const triset_linear_form,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let form = get!(form);
        out!(buffer, capacity, length)
            .coefficients(form.set().field(), form.set().degree(), || form.values(ctx))
    })
}

/// Gives the value at an element, one coefficient. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_apply(
    context: *const triset_context,
    form: *const triset_linear_form,
    element: *const triset_element,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let form = get!(form);
        let element = get!(element);
        out!(buffer, capacity, length)
            .coefficients(form.set().field(), 1, || form.apply(ctx, &element))
    })
}

/// The transposed product: gives the form B ↦ form(element·B). Cost: O(M(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_transposed_mul(
    context: *const triset_context,
    form: *const triset_linear_form,
    element: *const triset_element,
    result: *mut *mut triset_linear_form,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(form).transposed_mul(ctx, &*get!(element))?))
}

/// Gives the A with form(B) = trace(A·B) for all B, or `TRISET_ERROR_NOT_RADICAL`. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_linear_form_trace_multiplier(
    context: *const triset_context,
    form: *const triset_linear_form,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(form).trace_multiplier(ctx)?))
}
