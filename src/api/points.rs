//! The points of zero sets that have their coordinates in K.

use std::sync::Arc;

use super::{Field, PointList, Polynomial, System, Univariate, ZeroSet};
use crate::coefficients::{Coefficients, Coordinates, CoordinatesBuf};
use crate::context::Context;
use crate::decompose as engine;
use crate::error::{Error, Result};
use crate::numbers::Numbers;
use crate::rational;
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// The points of a union of sets that have their coordinates in K, sorted by those in turn. Over F_q it
/// costs at most a univariate representation and O(M(δ)·log δ·(n + log qδ)). Over Q they are exact.
pub fn rational_points(
    ctx: &Context,
    field: &Field,
    variables: usize,
    sets: &[ZeroSet],
) -> Result<PointList> {
    ctx.run(|| {
        ZeroSet::check_all(field, variables, sets)?;
        let coordinates = if field.is_finite() {
            over_finite_field(field, variables, sets)?
        } else {
            over_q(ctx, variables, sets)?
        };
        Ok(PointList { field: field.clone(), variables, coordinates })
    })
}

fn over_finite_field(field: &Field, variables: usize, sets: &[ZeroSet]) -> Result<Numbers> {
    field.solve(|place| {
        let varieties = ZeroSet::each_at(sets, place)?;
        let mut points = engine::points(&place.ring, variables, &varieties)?;
        points.sort_unstable_by(|a, b| compare_points(&place.ring, a, b));
        let distinct: Buffer<&Coordinates> =
            points.chunk_by(|a, b| a == b).map(|same| &*same[0]).collect();
        Ok(CoordinatesBuf::concatenated(&distinct))
    })
}

/// Compares by each coordinate in turn, as an integer whose words are little-endian.
fn compare_points(field: &Ring, a: &Coordinates, b: &Coordinates) -> std::cmp::Ordering {
    tick(a.len(field));
    let [a, b] = [a, b].map(|point| point.entries(field).flat_map(|x| x.words().iter().rev()));
    a.cmp(b)
}

fn over_q(ctx: &Context, variables: usize, sets: &[ZeroSet]) -> Result<Numbers> {
    let points = |set: &ZeroSet| match set {
        ZeroSet::Triangular(set) => zeros_over_q(set.order(), &set.known_polynomials()?),
        ZeroSet::System(system) => of_system_over_q(system),
        ZeroSet::Ideal(ideal) => match ideal.as_system().map(of_system_over_q) {
            None | Some(Err(Error::ZeroDivisorInitial { .. })) => {
                let zeros = std::slice::from_ref(set);
                Univariate::of(ctx, ideal.field(), variables, zeros, None)?.points_over_q()
            }
            Some(result) => result,
        },
        ZeroSet::Points(points) => Ok(points.coordinates.clone()),
        ZeroSet::Univariate(representation) => representation.points_over_q(),
    };
    let lists: Buffer<Numbers> = sets.iter().map(points).collect::<Result<_>>()?;
    let lists: Buffer<_> = lists.iter().map(Numbers::rationals).collect();
    Ok(Numbers::Rational(Arc::new(rational::sorted_union(variables, &lists))))
}

fn of_system_over_q(system: &System) -> Result<Numbers> {
    match system.regular_polynomials()? {
        Some(polynomials) => zeros_over_q(system.order(), polynomials),
        None => Ok(system.field().integers([])),
    }
}

/// The rational zeros of polynomials whose variables are numbered by level.
fn zeros_over_q(order: &[usize], polynomials: &[Polynomial]) -> Result<Numbers> {
    let terms: Buffer<_> =
        polynomials.iter().map(|f| (f.exponents(), f.numbers().rationals())).collect();
    Ok(Numbers::Rational(Arc::new(rational::zeros_by_level(order, &terms)?)))
}
