//! From sorted closed points to their equiprojectable decomposition, with no separating form.
//!
//! The points form a trie, with a field at each node. Above a node, the decomposition in the upper
//! variables comes from those above its children: components with one multidegree are joined by Chinese
//! remaindering in the node's variable. The cost is O(M(δ)·log δ) for each coefficient of a level, and a
//! composition where a field grows.

use super::closed_point::ClosedPoint;
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Dense, ResiduesBuf};
use crate::compose::substitute;
use crate::decompose::Equiprojectable;
use crate::poly::{self, Congruence};
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};
use crate::univariate::Tower;

/// An equiprojectable set in the variables from some level up, over the field of a node.
struct Upper {
    /// The first point above the node.
    point: usize,
    /// From the top down.
    degrees: Vec<usize>,
    /// The values, and then the tails from the top down.
    coefficients: ResiduesBuf,
}

/// The points are distinct, and sorted by [`ClosedPoint::compare`]. All have equally many values.
pub(super) fn interpolate(
    field: &Ring,
    mut points: Buffer<ClosedPoint>,
    levels: usize,
) -> Buffer<Equiprojectable> {
    let leaf = |(point, closed): (usize, &mut ClosedPoint)| Upper {
        point,
        degrees: Vec::with_capacity(levels),
        coefficients: std::mem::take(&mut closed.values),
    };
    let mut uppers: Buffer<Upper> = points.iter_mut().enumerate().map(leaf).collect();
    let shared_with_previous =
        |pair: &[ClosedPoint]| pair[0].shared_levels(&pair[1], field, levels);
    let shared: Buffer<usize> = points.windows(2).map(shared_with_previous).collect();
    for level in (0..levels).rev() {
        let is_same_node =
            |a: &Upper, b: &Upper| a.point == b.point || shared[b.point - 1] >= level;
        let mut joined = Buffer::with_capacity(uppers.len());
        for children in uppers.chunk_by_mut(is_same_node) {
            Node::new(field, &points, children[0].point, level).join(children, &mut joined);
        }
        uppers = joined;
    }
    uppers.into_iter().map(|upper| component(field, upper)).collect()
}

struct Node<'a> {
    field: &'a Ring,
    points: &'a [ClosedPoint],
    first_point: usize,
    level: usize,
}

impl<'a> Node<'a> {
    fn new(field: &'a Ring, points: &'a [ClosedPoint], first_point: usize, level: usize) -> Self {
        Self { field, points, first_point, level }
    }

    /// The field of the node, as an algebra over K, unless it is K.
    fn algebra(&self) -> Option<Algebra> {
        let modulus = self.points[self.first_point].modulus_below(self.level)?;
        Some(Algebra::univariate(self.field, modulus.copied()))
    }

    fn join(&self, children: &mut [Upper], joined: &mut Buffer<Upper>) {
        children.sort_unstable_by(|a, b| {
            tick(a.degrees.len());
            (&a.degrees, a.point).cmp(&(&b.degrees, b.point))
        });
        for alike in children.chunk_by_mut(|a, b| a.degrees == b.degrees) {
            joined.push(self.join_alike(alike));
        }
    }

    /// Joins children that have one multidegree.
    fn join_alike(&self, children: &mut [Upper]) -> Upper {
        let mut degrees = std::mem::take(&mut children[0].degrees);
        if let [child] = children {
            let point = &self.points[child.point];
            let mut coefficients = self.unfolded(child);
            coefficients.append(point.tail(self.field, self.level));
            degrees.push(point.growth_at(self.level).map_or(1, |growth| growth.degree));
            return Upper { point: self.first_point, degrees, coefficients };
        }
        let ring = self.algebra().map_or_else(|| self.field.clone(), |algebra| algebra.as_ring());
        let congruence = |child: &mut Upper| {
            let tail = self.points[child.point].tail(self.field, self.level);
            Congruence {
                modulus: tail.as_poly().with_leading_one(&ring),
                residues: self.unfolded(child),
            }
        };
        let Congruence { modulus, mut residues } =
            poly::glue(&ring, children.iter_mut().map(congruence));
        residues.append(modulus.tail(&ring).as_residues());
        degrees.push(modulus.degree(&ring));
        Upper { point: self.first_point, degrees, coefficients: residues }
    }

    /// Takes the coefficients of a child, as polynomials in this node's variable over its field.
    fn unfolded(&self, child: &mut Upper) -> ResiduesBuf {
        let coefficients = std::mem::take(&mut child.coefficients);
        let point = &self.points[child.point];
        let Some(growth) = point.growth_at(self.level) else { return coefficients };
        let Some(lower) = self.algebra() else { return coefficients };
        if coefficients.is_empty() {
            return coefficients;
        }
        let t = point.tail(self.field, self.level).as_poly().with_leading_one(&lower.as_ring());
        let bivariate = lower.extended(t);
        let generator = bivariate.generator().plus(self.field, &growth.offset);
        substitute(&bivariate, &[&generator], &[bivariate.dimension()], coefficients.as_dense())
    }
}

/// Cuts the coefficients above the root into tails and values.
fn component(field: &Ring, upper: Upper) -> Equiprojectable {
    let degrees: Vec<usize> = upper.degrees.into_iter().rev().collect();
    let mut rest = upper.coefficients.as_dense();
    let mut tails = Buffer::new();
    let mut len = 1;
    for degree in &degrees {
        len *= degree;
        let (upper, tail) = rest.split_at(field, rest.len(field) - len);
        tails.push(tail.copied().into_shared());
        rest = upper;
    }
    let values = rest.chunks(field, len).map(Dense::copied).collect();
    Equiprojectable::new(Tower::new(field, degrees, tails), values)
}
