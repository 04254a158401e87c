//! Lists of points.

use super::prelude::*;
use super::zeros::Zeros;
use crate::PointList;

/// Makes a list of points from their coordinates, `variables` for each. It may be empty. Cost:
/// linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_new(
    context: *const triset_context,
    field: *const triset_field,
    variables: i64,
    coordinates: *const u64,
    coordinates_length: i64,
    result: *mut *mut triset_points,
) -> i32 {
    compute(context, |ctx| {
        let coordinates = array!(coordinates, coordinates_length);
        out!(result).handle(PointList::new(ctx, &*get!(field), size!(variables), coordinates)?)
    })
}

/// Gives the zeros whose coordinates all lie in K, sorted. Cost: that of `triset_univariate_new`,
/// and finding the roots of P in K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_from_zeros(
    context: *const triset_context,
    zeros: *const triset_zeros,
    result: *mut *mut triset_points,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        result.handle(get!(zeros).solve(ctx, |zeros| {
            crate::rational_points(ctx, &zeros.field, zeros.variables, &zeros.parts)
        })?)
    })
}

/// Gives the zeros over a finite field K whose coordinates all lie in `extension`, sorted. If K is no
/// prime field, `generator` is the image of its generator, as one coefficient of `extension`. With
/// length 0 that is the generator itself if the fields are the same, and else the first root of its
/// polynomial. Cost: that of `triset_points_from_zeros` over `extension`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_in_extension(
    context: *const triset_context,
    zeros: *const triset_zeros,
    extension: *const triset_field,
    generator: *const u64,
    generator_length: i64,
    result: *mut *mut triset_points,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let extension = get!(extension);
        let generator = Some(array!(generator, generator_length)).filter(|words| !words.is_empty());
        result.handle(get!(zeros).solve(ctx, |zeros| {
            let Zeros { field, variables, parts, .. } = zeros;
            crate::points_in_extension(ctx, field, *variables, parts, &extension, generator)
        })?)
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_points_free(points: *mut triset_points) -> i32 {
    free(points)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_field(
    points: *const triset_points,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(points).field().clone()))
}

/// Gives the number of coordinates of a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_variables(
    points: *const triset_points,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(points).variables()))
}

/// Gives the number of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_count(
    points: *const triset_points,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(points).len()))
}

/// Gives the coordinates, one point after another. Cost: linear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_points_coordinates(
    context: *const triset_context,
    points: *const triset_points,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let points = get!(points);
        out!(buffer, capacity, length).coefficients(
            points.field(),
            points.len() * points.variables(),
            || points.coordinates(ctx),
        )
    })
}
