//! Sparse polynomials.

use super::prelude::*;
use crate::{Polynomial, limits};

/// Makes a polynomial from its terms, in any order: for each, a row of `variables` exponents and a
/// coefficient. Like terms are added. Cost: a sort of the terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_from_terms(
    context: *const triset_context,
    field: *const triset_field,
    variables: i64,
    exponents: *const i64,
    exponents_length: i64,
    coefficients: *const u64,
    coefficients_length: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        let field = get!(field);
        let exponents = size!(exponents, exponents_length);
        let coefficients = array!(coefficients, coefficients_length);
        out!(result).handle(Polynomial::from_terms(
            ctx,
            &field,
            size!(variables),
            &exponents,
            coefficients,
        )?)
    })
}

/// Makes a polynomial from its dense coefficients: variable i has exponents below `bounds[i]`, and
/// variable 0 runs fastest. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_from_dense(
    context: *const triset_context,
    field: *const triset_field,
    bounds: *const i64,
    bounds_length: i64,
    coefficients: *const u64,
    coefficients_length: i64,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        let field = get!(field);
        let bounds = size!(bounds, bounds_length);
        let coefficients = array!(coefficients, coefficients_length);
        out!(result).handle(Polynomial::from_dense(ctx, &field, &bounds, coefficients)?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_polynomial_free(polynomial: *mut triset_polynomial) -> i32 {
    free(polynomial)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_field(
    polynomial: *const triset_polynomial,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(polynomial).field().clone()))
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_variables(
    polynomial: *const triset_polynomial,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(polynomial).variables()))
}

/// Gives the number of nonzero terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_term_count(
    polynomial: *const triset_polynomial,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(polynomial).term_count()))
}

/// Gives one more than the degree in each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_bounds(
    polynomial: *const triset_polynomial,
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| out!(buffer, capacity, length).numbers(get!(polynomial).bounds().into_iter()))
}

/// Gives a row of exponents for each term. Terms run from the greatest down, lexicographically,
/// with the highest variable number most significant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_exponents(
    polynomial: *const triset_polynomial,
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| {
        let polynomial = get!(polynomial);
        out!(buffer, capacity, length)
            .numbers(polynomial.exponents().iter().map(|&exponent| exponent as usize))
    })
}

/// Gives the coefficient of each term, as `triset_polynomial_exponents` lists them. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_coefficients(
    context: *const triset_context,
    polynomial: *const triset_polynomial,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let polynomial = get!(polynomial);
        out!(buffer, capacity, length).coefficients(
            polynomial.field(),
            polynomial.term_count(),
            || polynomial.coefficients(ctx),
        )
    })
}

/// Gives the dense coefficients, as `triset_polynomial_from_dense` takes them. Every term must lie
/// within `bounds`. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_to_dense(
    context: *const triset_context,
    polynomial: *const triset_polynomial,
    bounds: *const i64,
    bounds_length: i64,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let polynomial = get!(polynomial);
        let bounds = size!(bounds, bounds_length);
        let count = limits::checked_degree("the product of the bounds", &bounds)?;
        out!(buffer, capacity, length)
            .coefficients(polynomial.field(), count, || polynomial.to_dense(ctx, &bounds))
    })
}

/// Gives 1 if the polynomials have the same field, number of variables and terms, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_polynomial_equals(
    a: *const triset_polynomial,
    b: *const triset_polynomial,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(a) == get!(b)))
}
