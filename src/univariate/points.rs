//! The points of a set whose coordinates lie in its field.

use super::{Representation, Split};
use crate::coefficients::{Coefficients, CoordinatesBuf, ResidueBuf};
use crate::runtime::Buffer;

/// A residue that vanishes at about half of the roots of P, which all lie in the field
/// (Cantor–Zassenhaus): a quadratic character or, in characteristic 2, a trace.
fn random_splitter(set: &Representation) -> ResidueBuf {
    let field = &set.field;
    let algebra = set.algebra();
    let element = algebra.embed(&ResidueBuf::random(field, 2));
    if field.characteristic() == [2] {
        let mut trace = element.clone();
        for _ in 1..field.width() {
            trace = algebra.mul(&trace, &trace).plus(field, &element);
        }
        return trace;
    }
    let half_size = field.size() >> 1;
    algebra.pow(&element, half_size.as_words()).minus(field, &algebra.one())
}

/// Expected cost O(M(δ)·log δ·(n + log qδ)).
pub(crate) fn rational_points(set: &Representation) -> Buffer<CoordinatesBuf> {
    let field = &set.field;
    let mut points = Buffer::new();
    if set.degree() == 0 {
        return points;
    }
    // A point is rational just when its value of the form is.
    let algebra = set.algebra();
    let x = algebra.generator();
    let frobenius = algebra.pow(&x, field.size().as_words());
    let mut pending = vec![set.split_by(&frobenius.minus(field, &x)).vanishing];
    while let Some(set) = pending.pop() {
        if set.degree() == 1 {
            let mut point = CoordinatesBuf::with_capacity(field, set.variables());
            for coordinate in &set.coordinates {
                point.push(coordinate.as_scalar());
            }
            points.push(point);
        } else if set.degree() > 1 {
            let Split { vanishing, rest } = set.split_by(&random_splitter(&set));
            pending.extend([vanishing, rest]);
        }
    }
    points
}
