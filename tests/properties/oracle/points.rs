//! Finite sets of points: split by the definition (section 4.1 of the paper), then interpolated.

use std::collections::{BTreeMap, BTreeSet};

use super::linear::Span;
use super::polynomial::{Monomial, Poly};
use super::quotient::Quotient;
use super::scalar::Scalar;

pub type Point = Vec<Scalar>;
pub type Points = BTreeSet<Point>;

pub fn grouped<T: Ord>(points: &Points, key: impl Fn(&Point) -> T) -> BTreeMap<T, Points> {
    let mut groups = BTreeMap::<T, Points>::new();
    for point in points {
        groups.entry(key(point)).or_default().insert(point.clone());
    }
    groups
}

/// The φ-decomposition: the points by the size of their fibre.
pub fn by_fibre_size(points: &Points, map: impl Fn(&Point) -> Point) -> BTreeMap<usize, Points> {
    let mut parts = BTreeMap::<usize, Points>::new();
    for fibre in grouped(points, map).into_values() {
        parts.entry(fibre.len()).or_default().extend(fibre);
    }
    parts
}

/// The equiprojectable decomposition.
pub fn equiprojectable(points: &Points, order: &[usize]) -> Vec<Points> {
    (1..=order.len()).rev().fold(vec![points.clone()], |parts, i| {
        let projection = |point: &Point| order[..i].iter().map(|&v| point[v].clone()).collect();
        parts.iter().flat_map(|part| by_fibre_size(part, projection).into_values()).collect()
    })
}

/// Lagrange's formula, for a function of the variables in `order` on an equiprojectable set.
pub fn interpolate(points: &Points, order: &[usize], value: &dyn Fn(&Point) -> Scalar) -> Poly {
    let first = points.first().unwrap();
    let Some((&variable, higher)) = order.split_first() else {
        return Poly::constant(first.len(), value(first));
    };
    let x = Poly::variable(first[0].field, first.len(), variable);
    let fibres = grouped(points, |point| point[variable].clone());
    fibres.iter().fold(x.integer(0), |sum, (root, fibre)| {
        let others = Poly::with_roots(&x, fibres.keys().filter(|&other| other != root));
        let selector = others.scaled(&others.at(fibre.first().unwrap()).inverse());
        &sum + &(&selector * &interpolate(fibre, higher, value))
    })
}

/// The triangular set of an equiprojectable set.
pub fn triangular_set(points: &Points, order: &[usize]) -> Quotient {
    let first = points.first().unwrap();
    let level = |i: usize| {
        let fibre = points.iter().filter(|point| order[..i].iter().all(|&v| point[v] == first[v]));
        let degree = fibre.map(|point| &point[order[i]]).collect::<BTreeSet<_>>().len();
        let leading = Poly::variable(first[0].field, first.len(), order[i]).pow(degree);
        &leading - &interpolate(points, &order[..=i], &|point| point[order[i]].pow(degree))
    };
    Quotient { order: order.to_vec(), levels: (0..order.len()).map(level).collect() }
}

/// The reduced lexicographic Gröbner basis of at least one point, by Buchberger and Möller.
pub fn groebner_basis(points: &Points, order: &[usize]) -> Vec<Poly> {
    let k = points.first().unwrap()[0].field;
    let n = order.len();
    let ranked = |m: Monomial| (order.iter().rev().map(|&v| m[v]).collect::<Vec<_>>(), m);
    let mut candidates = BTreeMap::from([ranked(vec![0; n])]);
    let mut span = Span::default();
    let mut standard = Vec::<Monomial>::new();
    let mut basis = Vec::new();
    while let Some((_, m)) = candidates.pop_first() {
        let moved = |v: usize, e: u32| [&m[..v], &[e], &m[v + 1..]].concat();
        if (0..n).any(|v| m[v] > 0 && !standard.contains(&moved(v, m[v] - 1))) {
            continue;
        }
        let leading = Poly::monomial(k, &m);
        match span.insert(&points.iter().map(|point| leading.at(point)).collect::<Vec<_>>()) {
            Some(tail) => {
                basis.push(&leading - &Poly::new(k, n, standard.iter().cloned().zip(tail)))
            }
            None => {
                candidates.extend((0..n).map(|v| ranked(moved(v, m[v] + 1))));
                standard.push(m);
            }
        }
    }
    basis
}
