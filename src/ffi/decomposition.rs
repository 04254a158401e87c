//! The operations that give a decomposition, and the reading of one.

use super::prelude::*;
use crate::runtime::Buffer;
use crate::{Context, Decomposition, Field, ZeroSet};

/// Problem P1: gives the equiprojectable decomposition, for `order`, of `zeros` without the points
/// of `minus_or_null`. Cost: O(n·C(δ)·(n + log δ)), with δ the sum of all the degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decompose(
    context: *const triset_context,
    zeros: *const triset_zeros,
    minus_or_null: *const triset_zeros,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    decompose_by(crate::decompose, context, zeros, minus_or_null, order, order_length, result)
}

/// Gives the irreducible components over K of `zeros` without the points of `minus_or_null`: a
/// triangular set, for `order`, for each maximal ideal. They are sorted by multidegree and then by
/// their coefficients. Each has the multiplicity of its points in the ideal that it came from, and
/// in a union the largest of those. Cost: that of factoring a polynomial of degree δ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decompose_irreducible(
    context: *const triset_context,
    zeros: *const triset_zeros,
    minus_or_null: *const triset_zeros,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    decompose_by(
        crate::irreducible_decomposition,
        context,
        zeros,
        minus_or_null,
        order,
        order_length,
        result,
    )
}

type Decomposer =
    fn(&Context, &Field, &[ZeroSet], &[ZeroSet], &[usize]) -> crate::Result<Decomposition>;

unsafe fn decompose_by(
    decompose: Decomposer,
    context: *const triset_context,
    zeros: *const triset_zeros,
    minus_or_null: *const triset_zeros,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let minus = get_unless_null!(minus_or_null);
        let order = order!(order, order_length, zeros.variables);
        result.handle(zeros.solve_without(ctx, minus.as_deref(), |excluded| {
            decompose(ctx, &zeros.field, &zeros.parts, excluded, &order)
        })?)
    })
}

/// Over Q, gives the one component that has the solution nearest to `coordinates`, in the Euclidean
/// distance. They go by variable number, between commas, as in `1.41, ?, 0.5 - 0.87i`; a `?` does not
/// count. It is refused as ambiguous unless the solutions of all other components are over twice as
/// far. Cost: that of `triset_solve` on each component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_nearest(
    context: *const triset_context,
    decomposition: *const triset_decomposition,
    coordinates: *const c_char,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let decomposition = get!(decomposition);
        let text = std::str::from_utf8(string!(coordinates));
        let text = text.map_err(|_| Failure::invalid("`coordinates` is not UTF-8".into()))?;
        let given = text.split(',').map(|text| Some(text).filter(|text| text.trim() != "?"));
        result.handle(decomposition.nearest(ctx, &given.collect::<Buffer<_>>())?)
    })
}

/// Problem P2: decomposes, for `order`, the zeros where `polynomial` vanishes and those where it
/// does not. A component of the first kind has no value, and one of the second has the inverse as
/// its value. Cost: O(n·C(δ)·(n + log δ)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_quasi_inverse(
    context: *const triset_context,
    zeros: *const triset_zeros,
    polynomial: *const triset_polynomial,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let polynomial = get!(polynomial);
        let order = order!(order, order_length, zeros.variables);
        zeros.check_space("polynomial", polynomial.field(), polynomial.variables())?;
        result.handle(
            zeros
                .solve(ctx, |zeros| crate::quasi_inverse(ctx, &zeros.parts, &polynomial, &order))?,
        )
    })
}

/// The φ-decomposition: splits the zeros by the size of their fibre under the polynomial map `map`,
/// and decomposes each part for `order`. Each component has its fibre size. Cost: O(C(δ)·(m + n² +
/// n·log δ)) for a map with m coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_fibre_decomposition(
    context: *const triset_context,
    zeros: *const triset_zeros,
    map: *const *mut triset_polynomial,
    map_length: i64,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let map = get!(map, map_length);
        let order = order!(order, order_length, zeros.variables);
        result.handle(zeros.solve(ctx, |zeros| {
            crate::fibre_decomposition(ctx, &zeros.field, &zeros.parts, &map, &order)
        })?)
    })
}

/// Gives the gcd of two polynomials over R_T, each as its coefficients, constant first. The set is
/// split where it must be. The values of a component are the coefficients of the monic gcd there,
/// and none where it is zero. Cost: in degree d, O(M(dδ)·log d + d·M(δ)·log δ) for each splitting,
/// then `triset_decompose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_gcd(
    context: *const triset_context,
    a: *const *mut triset_element,
    a_length: i64,
    b: *const *mut triset_element,
    b_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(crate::gcd(ctx, &get!(a, a_length), &get!(b, b_length))?)
    })
}

/// Inverts a matrix over R_T, given as its size² entries row by row. The set is split where it must
/// be. The values of a component are the entries of the inverse there, and none where the matrix is
/// singular. Cost: O(size³·M(δ)) for each splitting, then `triset_decompose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_matrix_inverse(
    context: *const triset_context,
    size: i64,
    entries: *const *mut triset_element,
    entries_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(crate::matrix_inverse(
            ctx,
            size!(size),
            &get!(entries, entries_length),
        )?)
    })
}

/// Recombines values given on pieces, like Maple's MatrixCombine. `values` lists k elements of the
/// first set, then k of the second, and so on. Gives the decomposition of the union for `order`,
/// with k values on each component. Pieces that overlap must agree there. Cost: that of
/// `triset_decompose`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_combine(
    context: *const triset_context,
    sets: *const *mut triset_set,
    sets_length: i64,
    values: *const *mut triset_element,
    values_length: i64,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| {
        let sets = get!(sets, sets_length);
        let values = get!(values, values_length);
        if sets.is_empty() || !values.len().is_multiple_of(sets.len()) {
            return Err(Failure::invalid(format!(
                "{} values cannot be shared among {} sets",
                values.len(),
                sets.len()
            )));
        }
        let order = order!(order, order_length, sets[0].order().len());
        let each = values.len() / sets.len();
        let values_of = |piece: usize| Buffer::from(&values[piece * each..][..each]).into_vec();
        let pieces: Buffer<_> = sets.into_iter().zip((0..).map(values_of)).collect();
        out!(result).handle(crate::combine(ctx, &pieces, &order)?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_decomposition_free(decomposition: *mut triset_decomposition) -> i32 {
    free(decomposition)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_field(
    decomposition: *const triset_decomposition,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(decomposition).field().clone()))
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_variables(
    decomposition: *const triset_decomposition,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(decomposition).order().len()))
}

/// Gives the order of all the components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_order(
    decomposition: *const triset_decomposition,
    buffer: *mut i64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| out!(buffer, capacity, length).numbers(get!(decomposition).order().iter().copied()))
}

/// Gives 1 if an input was not radical, so that multiplicities were dropped, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_took_radical(
    decomposition: *const triset_decomposition,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(decomposition).took_radical()))
}

/// Gives the number of components, which is 0 for the empty set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_count(
    decomposition: *const triset_decomposition,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(decomposition).components().len()))
}

/// Gives the triangular set of a component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_set(
    decomposition: *const triset_decomposition,
    component: i64,
    result: *mut *mut triset_set,
) -> i32 {
    enter(|| out!(result).handle(item!(component, get!(decomposition).components()).set().clone()))
}

/// Gives the number of values of a component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_value_count(
    decomposition: *const triset_decomposition,
    component: i64,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(item!(component, get!(decomposition).components()).values().len()))
}

/// Gives a value of a component, an element of its set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_value(
    decomposition: *const triset_decomposition,
    component: i64,
    index: i64,
    result: *mut *mut triset_element,
) -> i32 {
    enter(|| {
        let decomposition = get!(decomposition);
        let values = item!(component, decomposition.components()).values();
        out!(result).handle(item!(index, values).clone())
    })
}

/// Gives the multiplicity of a component from `triset_decompose_irreducible`, and 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_multiplicity(
    decomposition: *const triset_decomposition,
    component: i64,
    result: *mut i64,
) -> i32 {
    enter(|| {
        out!(result)
            .number(item!(component, get!(decomposition).components()).multiplicity().unwrap_or(0))
    })
}

/// Gives the fibre size of a component from `triset_fibre_decomposition`, and 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_decomposition_fibre_size(
    decomposition: *const triset_decomposition,
    component: i64,
    result: *mut i64,
) -> i32 {
    enter(|| {
        out!(result)
            .number(item!(component, get!(decomposition).components()).fibre_size().unwrap_or(0))
    })
}
