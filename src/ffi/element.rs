//! Arithmetic modulo a triangular set.

use super::prelude::*;
use crate::Element;

/// Makes an element from its δ dense coefficients. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_new(
    context: *const triset_context,
    set: *const triset_set,
    coefficients: *const u64,
    coefficients_length: i64,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(Element::new(
            ctx,
            &*get!(set),
            array!(coefficients, coefficients_length),
        )?)
    })
}

/// Makes the normal form of a polynomial modulo the set. Cost: O(δ) if it is reduced, else that of
/// `triset_compose` at the variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_from_polynomial(
    context: *const triset_context,
    set: *const triset_set,
    polynomial: *const triset_polynomial,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(Element::from_polynomial(ctx, &*get!(set), &*get!(polynomial))?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_element_free(element: *mut triset_element) -> i32 {
    free(element)
}

/// Gives the set that the element belongs to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_set(
    element: *const triset_element,
    result: *mut *mut triset_set,
) -> i32 {
    enter(|| out!(result).handle(get!(element).set().clone()))
}

/// Gives the δ dense coefficients. Cost: O(δ) and a change of basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_coefficients(
    context: *const triset_context,
    element: *const triset_element,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let element = get!(element);
        let set = element.set();
        out!(buffer, capacity, length)
            .coefficients(set.field(), set.degree(), || element.coefficients(ctx))
    })
}

/// Gives the element as a reduced polynomial. Cost: O(nδ) and a change of basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_to_polynomial(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).to_polynomial(ctx)?))
}

/// Gives a + b, for elements of equal sets. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_add(
    context: *const triset_context,
    a: *const triset_element,
    b: *const triset_element,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).add(ctx, &*get!(b))?))
}

/// Gives a − b. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_sub(
    context: *const triset_context,
    a: *const triset_element,
    b: *const triset_element,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).sub(ctx, &*get!(b))?))
}

/// Gives a·b. Cost: O(M(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_mul(
    context: *const triset_context,
    a: *const triset_element,
    b: *const triset_element,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).mul(ctx, &*get!(b))?))
}

/// Gives the negative. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_neg(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).neg(ctx)?))
}

/// Gives the power e, from the little-endian words of e; no words mean 0. Cost: O(M(δ)·log e).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_pow(
    context: *const triset_context,
    element: *const triset_element,
    exponent: *const u64,
    exponent_length: i64,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(element).pow(ctx, array!(exponent, exponent_length))?)
    })
}

/// Gives the inverse of a unit, and otherwise `TRISET_ERROR_NOT_INVERTIBLE`. Cost: O(M(δ)·log δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_inverse(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).inverse(ctx)?))
}

/// Gives 1 if the element is zero, else 0. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_is_zero(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut i64,
) -> i32 {
    compute(context, |ctx| out!(result).number(get!(element).is_zero(ctx)?))
}

/// Gives 1 if a = b, else 0. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_equals(
    context: *const triset_context,
    a: *const triset_element,
    b: *const triset_element,
    result: *mut i64,
) -> i32 {
    compute(context, |ctx| out!(result).number(get!(a).equals(ctx, &*get!(b))?))
}

/// Gives the trace, one coefficient. Cost: O(M(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_trace(
    context: *const triset_context,
    element: *const triset_element,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let element = get!(element);
        out!(buffer, capacity, length).coefficients(element.set().field(), 1, || element.trace(ctx))
    })
}

/// Gives the norm, one coefficient. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_norm(
    context: *const triset_context,
    element: *const triset_element,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let element = get!(element);
        out!(buffer, capacity, length).coefficients(element.set().field(), 1, || element.norm(ctx))
    })
}

/// Gives the characteristic polynomial, in one variable. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_characteristic_polynomial(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).characteristic_polynomial(ctx)?))
}

/// Gives the minimal polynomial, in one variable. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_minimal_polynomial(
    context: *const triset_context,
    element: *const triset_element,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).minimal_polynomial(ctx)?))
}

/// Inverse composition: gives the U of least degree with `element` = U(`base`), and otherwise
/// `TRISET_ERROR_NOT_A_POLYNOMIAL`. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_as_polynomial_in(
    context: *const triset_context,
    element: *const triset_element,
    base: *const triset_element,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).as_polynomial_in(ctx, &*get!(base))?))
}

/// Does `triset_quasi_inverse` for an element and the zeros of its set. Cost: O(n·C(δ)·(n + log
/// δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_quasi_inverse(
    context: *const triset_context,
    element: *const triset_element,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let element = get!(element);
        let order = order!(order, order_length, element.set().order().len());
        out!(result).handle(element.quasi_inverse(ctx, &order)?)
    })
}

/// Gives the same polynomial modulo `target`, so that an element follows a change of order or a
/// splitting. Cost: O(C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_transfer(
    context: *const triset_context,
    element: *const triset_element,
    target: *const triset_set,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(element).transfer(ctx, &*get!(target))?))
}

/// Gives the minimal polynomial over the field L that the first `levels` levels of T define; they
/// must be irreducible. It has one variable more than T, the last, and coefficients in L.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_minimal_polynomial_over(
    context: *const triset_context,
    element: *const triset_element,
    levels: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(element).minimal_polynomial_over(ctx, size!(levels))?)
    })
}

/// Gives the characteristic polynomial over L, as `triset_element_minimal_polynomial_over` gives the
/// other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_element_characteristic_polynomial_over(
    context: *const triset_context,
    element: *const triset_element,
    levels: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(element).characteristic_polynomial_over(ctx, size!(levels))?)
    })
}
