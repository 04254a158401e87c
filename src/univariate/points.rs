//! The points of a set whose coordinates lie in its field.

use super::Representation;
use crate::compose::concatenate;
use crate::poly;
use crate::ring::Vector;
use crate::runtime::Buffer;

/// A residue that vanishes at about half of the roots of P, which all lie in the field
/// (Cantor–Zassenhaus): a quadratic character or, in characteristic 2, a trace.
fn random_splitter(set: &Representation) -> Vector {
    let (field, algebra) = (&set.field, set.algebra());
    let element = algebra.embed(&field.random(2));
    if field.characteristic() == [2] {
        return (1..field.width())
            .fold(element.clone(), |sum, _| poly::add(field, &algebra.mul(&sum, &sum), &element));
    }
    poly::subtract(field, &algebra.pow(&element, (field.size() >> 1).as_words()), &field.one())
}

/// The coordinates of each point. Expected cost O(M(δ)·log δ·(n + log qδ)).
pub(crate) fn rational_points(set: &Representation) -> Buffer<Vector> {
    let (field, mut points) = (&set.field, Buffer::new());
    if set.degree() == 0 {
        return points;
    }
    // A point is rational just when its value of the form is.
    let (algebra, size) = (set.algebra(), field.size().as_words().to_vec());
    let x = algebra.generator();
    let [rational, _] = set.split_by(&poly::subtract(field, &algebra.pow(&x, &size), &x));
    let mut pending = vec![rational];
    while let Some(set) = pending.pop() {
        match set.degree() {
            0 => {}
            1 => points.push(concatenate(&set.coordinates)),
            _ => pending.extend(set.split_by(&random_splitter(&set))),
        }
    }
    points
}
