//! The points of a set whose coordinates lie in its field.

use super::Representation;
use crate::coefficients::CoordinatesBuf;
use crate::factor::linear_factors;
use crate::runtime::Buffer;

/// A point is rational just when its parameter is. Expected cost O(M(δ)·log δ·(n + log qδ)).
pub(crate) fn rational_points(set: Representation) -> Buffer<CoordinatesBuf> {
    if set.degree() == 0 {
        return Buffer::new();
    }
    let factors = linear_factors(&set.field, &set.modulus);
    let coordinates = |point: Representation| {
        let mut coordinates = CoordinatesBuf::with_capacity(&point.field, point.variables());
        for coordinate in &point.coordinates {
            coordinates.push(coordinate.as_scalar());
        }
        coordinates
    };
    set.restricted_to_each(factors).into_iter().map(coordinates).collect()
}
