//! The equiprojectable decomposition from closed points, which needs no separating form.
//!
//! A variety is cut into closed points, each of which has a canonical triangular set. Unions and
//! differences are then those of sorted lists, and interpolation gives the components. This serves
//! lists of points, and fields that are too small for the paper's method.

mod closed_point;
mod fibres;
mod interpolation;
mod irreducible;
mod peel;

use std::collections::BTreeMap;

use closed_point::{ClosedPoint, first_polynomials};
pub(super) use fibres::fibre_decomposition;
use interpolation::interpolate;
pub(crate) use irreducible::irreducible_components;
use peel::peel;

use super::variety::disagreement;
use super::{Answer, Decomposed, Difference, Equiprojectable, Pointwise, Variety};
use crate::coefficients::{Coefficients, Coordinates, CoordinatesBuf};
use crate::error::Result;
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Parameter, Piece};

/// A piece that may have more closed points than this is peeled before it is factored.
const FEW_CLOSED_POINTS: usize = 8;

/// Points with their coordinates in the target order.
#[derive(Default)]
struct Collection {
    points: Buffer<ClosedPoint>,
    /// Those that are not factored yet.
    pieces: Buffer<Piece>,
}

impl Collection {
    fn add(&mut self, piece: Piece) {
        let is_free_to_peel = !piece.is_closed_point() && peel::has_z_as_parameter(&piece.set);
        if is_free_to_peel || piece.most_closed_points() > FEW_CLOSED_POINTS {
            self.pieces.push(piece);
        } else {
            self.add_factored(piece);
        }
    }

    fn add_factored(&mut self, piece: Piece) {
        self.points
            .extend(piece.into_closed_points().iter().map(|point| ClosedPoint::new(&point.set)));
    }

    /// The closed points that are not among `excluded`, which are sorted.
    fn without(
        mut self,
        field: &Ring,
        levels: usize,
        excluded: &[ClosedPoint],
    ) -> Result<Buffer<ClosedPoint>> {
        let taken = || first_polynomials(field, self.points.iter().chain(excluded));
        let peeled = peel(field, std::mem::take(&mut self.pieces), taken);
        self.points.extend(peeled.alone);
        for piece in peeled.rest {
            self.add_factored(piece);
        }
        let is_kept = |point: &ClosedPoint| {
            excluded.binary_search_by(|other| other.compare(point, field, levels)).is_err()
        };
        Ok(distinct(field, levels, self.points)?.into_iter().filter(is_kept).collect())
    }
}

/// Sorts points and keeps each once.
fn distinct(
    field: &Ring,
    levels: usize,
    mut points: Buffer<ClosedPoint>,
) -> Result<Buffer<ClosedPoint>> {
    points.sort_unstable_by(|a, b| a.compare(b, field, levels));
    let mut distinct = Buffer::<ClosedPoint>::with_capacity(points.len());
    for point in points {
        match distinct.last() {
            Some(last) if last.compare(&point, field, levels).is_eq() => {
                if last.values != point.values {
                    return Err(disagreement());
                }
            }
            _ => distinct.push(point),
        }
    }
    Ok(distinct)
}

/// The points of a union, by the number of values that `work` leaves on them.
fn collect(
    field: &Ring,
    varieties: &[Variety],
    order: &[usize],
    work: Option<&Pointwise>,
) -> Result<Answer<BTreeMap<usize, Collection>>> {
    let mut by_value_count = BTreeMap::<usize, Collection>::new();
    let mut took_radical = false;
    for variety in varieties {
        if let (Variety::Points(points), None) = (variety, work) {
            let closed = |point: &_| ClosedPoint::rational(field, &reordered(field, point, order));
            by_value_count
                .entry(0)
                .or_default()
                .points
                .extend(points.chunks(field, order.len()).map(closed));
            continue;
        }
        let pieces = variety.pieces_over_base(field, order.len(), Parameter::Free)?;
        took_radical |= pieces.took_radical;
        for Piece { set, multiplicity, degree_step } in pieces.all {
            let parts = match work {
                Some(work) => work(set),
                None => [set].into(),
            };
            for set in parts.into_iter().filter(|set| set.degree() > 0) {
                let collection = by_value_count.entry(set.carried.values.len()).or_default();
                collection.add(Piece { set: set.reordered(order), multiplicity, degree_step });
            }
        }
    }
    Ok(Answer { value: by_value_count, took_radical })
}

fn reordered(field: &Ring, point: &Coordinates, order: &[usize]) -> CoordinatesBuf {
    let mut reordered = CoordinatesBuf::with_capacity(field, order.len());
    for &variable in order {
        reordered.push(point.at(field, variable));
    }
    reordered
}

/// P1. If there is `work`, it is done on each piece first, and parts with different numbers of values are
/// decomposed apart.
pub(super) fn decompose(
    field: &Ring,
    variety: Difference,
    order: &[usize],
    work: Option<&Pointwise>,
) -> Result<Decomposed> {
    let levels = order.len();
    let included = collect(field, variety.include, order, work)?;
    let excluded = collect(field, variety.exclude, order, None)?;
    let took_radical = included.took_radical || excluded.took_radical;
    let mut excluded = excluded.value.into_values().next().unwrap_or_default();
    for piece in std::mem::take(&mut excluded.pieces) {
        excluded.add_factored(piece);
    }
    let excluded = distinct(field, levels, excluded.points)?;
    let mut components = Buffer::new();
    for collection in included.value.into_values() {
        components.extend(interpolate(
            field,
            collection.without(field, levels, &excluded)?,
            levels,
        ));
    }
    Equiprojectable::sort(&mut components);
    Ok(Answer { value: components, took_radical })
}
