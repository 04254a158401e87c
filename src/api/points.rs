//! The points of zero sets that have their coordinates in K.

use std::sync::Arc;

use super::{Field, PointList, Polynomial, System, Univariate, ZeroSet};
use crate::coefficients::{Coefficients, Coordinates, CoordinatesBuf, PolyBuf, ScalarBuf};
use crate::context::Context;
use crate::decompose as engine;
use crate::error::{Error, Result, require};
use crate::factor::linear_factors;
use crate::numbers::{Numbers, Place};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::{poly, rational};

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
        Ok(sorted_distinct(&place.ring, engine::points(&place.ring, variables, &varieties)?))
    })
}

fn sorted_distinct(field: &Ring, mut points: Buffer<CoordinatesBuf>) -> CoordinatesBuf {
    points.sort_unstable_by(|a, b| field.compare(a.words(), b.words()));
    let distinct: Buffer<&Coordinates> =
        points.chunk_by(|a, b| a == b).map(|same| &*same[0]).collect();
    CoordinatesBuf::concatenated(&distinct)
}

/// The points of a union of sets over a finite field K that have their coordinates in `extension`, sorted.
///
/// If K is no prime field, `generator` is the image of its generator. Without one, that is the generator
/// itself if the fields are the same, and else the first root of its polynomial, in the order of the points.
pub fn points_in_extension(
    ctx: &Context,
    field: &Field,
    variables: usize,
    sets: &[ZeroSet],
    extension: &Field,
    generator: Option<&[u64]>,
) -> Result<PointList> {
    ctx.run(|| {
        ZeroSet::check_all(field, variables, sets)?;
        let (Some(ring), Some(large)) = (field.finite(), extension.finite()) else {
            return Err(Error::Invalid("points in an extension need two finite fields".into()));
        };
        require!(
            field.characteristic() == extension.characteristic(),
            "the extension has another characteristic"
        );
        let [small_degree, large_degree] = [field, extension].map(Field::degree);
        require!(
            large_degree.is_multiple_of(small_degree),
            "a field of degree {large_degree} does not contain one of degree {small_degree}"
        );
        let image = generator_in(field, extension, large, generator)?;
        let powers =
            std::iter::successors(Some(ScalarBuf::one(large)), |x| Some(x.scaled(large, &image)));
        let basis: Buffer<_> = powers.take(small_degree).collect();
        let varieties = ZeroSet::each_at(sets, &Place::finite(ring))?;
        let points = engine::points_in_extension(ring, variables, &varieties, large, &basis)?;
        let coordinates =
            Numbers::Finite(large.clone(), Arc::new(sorted_distinct(large, points).into_words()));
        Ok(PointList { field: extension.clone(), variables, coordinates })
    })
}

/// Where the generator of K goes in `large`, the ring of `extension`.
fn generator_in(
    field: &Field,
    extension: &Field,
    large: &Ring,
    given: Option<&[u64]>,
) -> Result<ScalarBuf> {
    if field.degree() == 1 {
        return Ok(ScalarBuf::one(large));
    }
    let digits = field.modulus().chunks_exact(field.characteristic().len());
    let modulus = PolyBuf::from_words(digits.flat_map(|digit| large.padded(digit, 1)).collect());
    let generator = match given {
        Some(words) => {
            extension.read_exactly(words, 1, "the image of the generator")?.encoded().into()
        }
        None if field == extension => {
            let mut words = large.zeros(1);
            words[field.characteristic().len()] = 1;
            words
        }
        None => {
            let factors = linear_factors(large, &modulus);
            let roots = factors.iter().map(|factor| large.negated(factor.at(large, 0).words()));
            roots.min_by(|a, b| large.compare(a, b)).expect("the extension contains the field")
        }
    };
    let generator = ScalarBuf::from_words(generator);
    require!(
        poly::remainder(large, &modulus, &PolyBuf::linear(large, &generator)).is_zero(),
        "the image of the generator is no root of its polynomial"
    );
    Ok(generator)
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
