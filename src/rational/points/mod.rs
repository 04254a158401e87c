//! The rational points of zero sets over Q, in exact arithmetic. A list of points holds their
//! coordinates, one point after another.

mod levels;
mod lifting;
mod roots;
mod squarefree;
mod substitution;

pub(crate) use levels::zeros_by_level;
pub(super) use roots::{Reduced, RootFinder, without_root};
pub(super) use squarefree::make_primitive;
use substitution::homogenised;

use super::Rationals;
use crate::error::Result;
use crate::integer::{Fraction, Integer, Rational, derivative, prepare};
use crate::runtime::Buffer;

/// The points N_i/P′ at the rational roots of a squarefree P. Each N_i has deg P coefficients.
pub(crate) fn parametrised_points(
    modulus: &Rationals,
    numerators: &[&Rationals],
) -> Result<Rationals> {
    let f = modulus.cleared();
    let derivative = derivative(&f.numerators);
    let exponents: Buffer<u32> = (0..derivative.len() as u32).collect();
    let numerators: Buffer<_> = numerators.iter().copied().map(Rationals::cleared).collect();
    let mut points = Rationals::default();
    for root in RootFinder::new()?.roots(f.numerators) {
        // All these values lack the same power of the root's denominator.
        let value = |numerators: &[Integer], denominator| {
            let numerator = homogenised(numerators, &exponents, &root);
            Rational::new(Fraction { numerator, denominator })
        };
        let scale = value(&derivative, f.denominator.clone()).reciprocal();
        for numerator in &numerators {
            points.push(&(&value(&numerator.numerators, numerator.denominator.clone()) * &scale));
        }
    }
    Ok(points)
}

/// The points of some lists, each once, sorted by their coordinates in turn.
pub(crate) fn sorted_union(variables: usize, lists: &[&Rationals]) -> Rationals {
    let coordinates: Buffer<Rational> = lists.iter().flat_map(|list| list.values()).collect();
    let mut points: Buffer<&[Rational]> = coordinates.chunks_exact(variables).collect();
    points.sort_unstable_by(|a, b| {
        let first_difference = a.iter().zip(*b).find(|(x, y)| x != y);
        first_difference.map_or(std::cmp::Ordering::Equal, |(x, y)| {
            prepare(variables + x.bits() + y.bits());
            x.cmp(y)
        })
    });
    let mut union = Rationals::default();
    for coordinate in points.chunk_by(|a, b| a == b).flat_map(|same| same[0]) {
        union.push(coordinate);
    }
    union
}
