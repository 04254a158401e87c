//! Modular composition and its transposes.

use super::prelude::*;

/// Modular composition: gives F(G_0, …, G_(m−1)) for each polynomial F in m variables, where the
/// G_i are the m `elements` of one set. The caller frees each result. Cost: O(C(δ)) for a
/// polynomial of δ coefficients with m ≤ 2; k of them share their baby steps and cost about √k
/// times one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_compose(
    context: *const triset_context,
    polynomials: *const *mut triset_polynomial,
    polynomials_length: i64,
    elements: *const *mut triset_element,
    elements_length: i64,
    buffer: *mut *mut triset_element,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let polynomials = get!(polynomials, polynomials_length);
        let elements = get!(elements, elements_length);
        out!(buffer, capacity, length)
            .handles(polynomials.len(), || crate::compose(ctx, &polynomials, &elements))
    })
}

/// Power projection: gives for each form the polynomial in m variables whose coefficient of Y^c is
/// form(G_0^c_0 ⋯ G_(m−1)^c_(m−1)), for c_i < `bounds[i]`. The caller frees each result. Cost: that
/// of `triset_compose`, its transpose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_project(
    context: *const triset_context,
    forms: *const *mut triset_linear_form,
    forms_length: i64,
    elements: *const *mut triset_element,
    elements_length: i64,
    bounds: *const i64,
    bounds_length: i64,
    buffer: *mut *mut triset_polynomial,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let forms = get!(forms, forms_length);
        let elements = get!(elements, elements_length);
        let bounds = size!(bounds, bounds_length);
        out!(buffer, capacity, length)
            .handles(forms.len(), || crate::project(ctx, &forms, &elements, &bounds))
    })
}

/// For forms on sets in one variable X, gives the polynomial whose coefficient j, for j < `count`,
/// is the sum of their values at X^j. Cost: O(M(δ)·log δ + M(count)), with δ the sum of the
/// degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_transposed_multiple_reduction(
    context: *const triset_context,
    forms: *const *mut triset_linear_form,
    forms_length: i64,
    count: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        let forms = get!(forms, forms_length);
        out!(result).handle(crate::transposed_multiple_reduction(ctx, &forms, size!(count))?)
    })
}
