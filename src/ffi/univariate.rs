//! Univariate representations.

use super::prelude::*;
use crate::Univariate;

fn unless_empty(form: &[u64]) -> Option<&[u64]> {
    (!form.is_empty()).then_some(form)
}

/// Makes the univariate representation of `zeros` for the linear form with the n coefficients
/// `form`, or for a drawn one if `form` is empty. Fails with `TRISET_ERROR_NOT_SEPARATING`. Cost:
/// O(n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_new(
    context: *const triset_context,
    zeros: *const triset_zeros,
    form: *const u64,
    form_length: i64,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let form = unless_empty(array!(form, form_length));
        result.handle(get!(zeros).solve(ctx, |zeros| {
            Univariate::of(ctx, &zeros.field, zeros.variables, &zeros.parts, form)
        })?)
    })
}

/// Makes the representation of the points whose coordinate i is `numerators[i]` /
/// `denominator_or_null` at a root t of `modulus`, which need not be monic or squarefree. All are
/// polynomials in one variable, and null stands for 1. A `form` that is not empty must take the
/// value t; for an empty one a form is drawn. Cost: O(n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_from_parametrisation(
    context: *const triset_context,
    modulus: *const triset_polynomial,
    numerators: *const *mut triset_polynomial,
    numerators_length: i64,
    denominator_or_null: *const triset_polynomial,
    form: *const u64,
    form_length: i64,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| {
        let modulus = get!(modulus);
        let numerators = get!(numerators, numerators_length);
        let denominator = get_unless_null!(denominator_or_null);
        let denominator = denominator.as_deref();
        let form = unless_empty(array!(form, form_length));
        out!(result).handle(Univariate::from_parametrisation(
            ctx,
            &modulus,
            &numerators,
            denominator,
            form,
        )?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_univariate_free(univariate: *mut triset_univariate) -> i32 {
    free(univariate)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_field(
    univariate: *const triset_univariate,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(univariate).field().clone()))
}

/// Gives the number n of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_variables(
    univariate: *const triset_univariate,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(univariate).variables()))
}

/// Gives δ, the degree of P and the number of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_degree(
    univariate: *const triset_univariate,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(univariate).degree()))
}

/// Gives 1 if an input was not radical, so that multiplicities were dropped, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_took_radical(
    univariate: *const triset_univariate,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(univariate).took_radical()))
}

/// Gives the n coefficients of the linear form μ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_form(
    context: *const triset_context,
    univariate: *const triset_univariate,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let univariate = get!(univariate);
        out!(buffer, capacity, length).coefficients(
            univariate.field(),
            univariate.variables(),
            || univariate.form(ctx),
        )
    })
}

/// Gives P, monic and squarefree. Cost: O(δ).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_modulus(
    context: *const triset_context,
    univariate: *const triset_univariate,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(univariate).modulus(ctx)?))
}

/// Gives the polynomial U of a variable. Cost: O(δ); over Q, a division modulo P.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_coordinate(
    context: *const triset_context,
    univariate: *const triset_univariate,
    variable: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(univariate).coordinate(ctx, size!(variable))?))
}

/// Gives U·P′ mod P for a variable, which has far smaller coefficients over Q. Cost: O(M(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_numerator(
    context: *const triset_context,
    univariate: *const triset_univariate,
    variable: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(univariate).numerator(ctx, size!(variable))?))
}

/// Gives the representation of the same points for another form, or `TRISET_ERROR_NOT_SEPARATING`.
/// Cost: O(√n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_change_form(
    context: *const triset_context,
    univariate: *const triset_univariate,
    form: *const u64,
    form_length: i64,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(univariate).change_form(ctx, array!(form, form_length))?)
    })
}

/// Gives a representation of the points of a or b. Cost: O(n·C(δ)), with δ the sum of the degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_union(
    context: *const triset_context,
    a: *const triset_univariate,
    b: *const triset_univariate,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).union(ctx, &*get!(b))?))
}

/// Gives a representation of the points of a that are not in b. Cost: that of the union.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_difference(
    context: *const triset_context,
    a: *const triset_univariate,
    b: *const triset_univariate,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).difference(ctx, &*get!(b))?))
}

/// Gives a representation of the points of both a and b. Cost: that of the union.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_intersection(
    context: *const triset_context,
    a: *const triset_univariate,
    b: *const triset_univariate,
    result: *mut *mut triset_univariate,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(a).intersection(ctx, &*get!(b))?))
}

/// Gives the equiprojectable decomposition of the points for `order`. Cost: O(n·C(δ)·(n + log δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_decompose(
    context: *const triset_context,
    univariate: *const triset_univariate,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let univariate = get!(univariate);
        out!(result).handle(
            univariate.decompose(ctx, &order!(order, order_length, univariate.variables()))?,
        )
    })
}

/// Changes basis from K[X]/P to R_T: gives the image of a polynomial in one variable, for a set
/// whose zeros are among the points. Cost: O(√n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_to_element(
    context: *const triset_context,
    univariate: *const triset_univariate,
    polynomial: *const triset_polynomial,
    set: *const triset_set,
    result: *mut *mut triset_element,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(univariate).to_element(ctx, &*get!(polynomial), &*get!(set))?)
    })
}

/// Changes basis to K[X]/P: gives the polynomial whose images are `elements`, one on each of some
/// sets that together have all the points. Cost: O(n·C(δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_univariate_from_elements(
    context: *const triset_context,
    univariate: *const triset_univariate,
    elements: *const *mut triset_element,
    elements_length: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(get!(univariate).from_elements(ctx, &get!(elements, elements_length))?)
    })
}
