//! The rational zeros of a system, one level after another. Above a rational point of the lower
//! levels the polynomials of the next are in Q[X], with numbers no longer than their values there.

use super::roots::RootFinder;
use super::substitution::Substitution;
use crate::error::{Error, Result};
use crate::integer::{Rational, prepare};
use crate::rational::Rationals;
use crate::runtime::Buffer;
use crate::univariate::inverse_permutation;

type Point = Buffer<Rational>;

/// The rational zeros of polynomials, none constant, given by their exponents and coefficients with the
/// variables numbered by level. Level i is the variable `order[i]` of the points.
pub(crate) fn zeros_by_level(
    order: &[usize],
    polynomials: &[(&[u32], &Rationals)],
) -> Result<Rationals> {
    let mut by_level: Buffer<_> = order.iter().map(|_| Buffer::new()).collect();
    for (exponents, coefficients) in polynomials {
        let equation = Substitution::new(order.len(), exponents, coefficients);
        by_level[equation.main_variable].push(equation);
    }
    let mut finder = RootFinder::new()?;
    let mut points = Buffer::from([Point::new()]);
    for mut equations in by_level {
        points = points_above(points, &mut equations, &mut finder)?;
    }
    let levels = inverse_permutation(order);
    let mut zeros = Rationals::default();
    for point in points {
        for &level in &levels {
            zeros.push(&point[level]);
        }
    }
    Ok(zeros)
}

fn points_above(
    lower: Buffer<Point>,
    equations: &mut [Substitution],
    finder: &mut RootFinder,
) -> Result<Buffer<Point>> {
    let mut points = Buffer::new();
    let mut roots = Buffer::new();
    for (index, mut point) in lower.into_iter().enumerate() {
        let mut has_changed = index == 0;
        for equation in equations.iter_mut() {
            has_changed |= equation.move_to(&point)?;
        }
        if has_changed {
            roots = common_roots(equations, point.len(), finder)?;
        }
        let Some((last, others)) = roots.split_last() else { continue };
        let point_bits = if others.is_empty() { 0 } else { point.iter().map(Rational::bits).sum() };
        for root in others {
            prepare(point_bits + root.bits());
            points.push(point.iter().chain([root]).cloned().collect());
        }
        prepare(last.bits());
        point.push(last.clone());
        points.push(point);
    }
    Ok(points)
}

/// The roots of the polynomial of least degree at which the others vanish too.
fn common_roots(
    equations: &[Substitution],
    level: usize,
    finder: &mut RootFinder,
) -> Result<Buffer<Rational>> {
    let mut nonzero: Buffer<_> = equations.iter().filter(|f| f.degree().is_some()).collect();
    nonzero.sort_unstable_by_key(|f| f.degree());
    let (least, others) = nonzero.split_first().ok_or(Error::ZeroDivisorInitial { level })?;
    let roots = finder.roots(least.to_dense()).into_iter();
    Ok(roots.filter(|root| others.iter().all(|f| f.vanishes_at(root))).collect())
}
