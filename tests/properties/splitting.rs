//! Gcds, matrix inverses and recombination, point by point.

use std::slice;

use triset::{Error, TriangularSet};

use crate::bridge::expected_parts;
use crate::fields::{Case, F49, FOURIER, Q, over, over_all_points};
use crate::oracle::linear;
use crate::oracle::points::{Point, Points, equiprojectable, triangular_set};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

fn at(polynomials: &[Poly], point: &Point) -> Vec<Scalar> {
    polynomials.iter().map(|f| f.at(point)).collect()
}

/// A set with these zeros, which is radical most of the time.
fn set_on(c: &mut Case, points: &Points, order: &[usize]) -> TriangularSet {
    let set = if c.one_in(4) { c.thickened(points, order) } else { triangular_set(points, order) };
    c.set(&set)
}

#[test]
fn gcds() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let (points, order) = c.equiprojectable_points(n, 12);
        let [common, a, b] = [1, 0, 1].map(|least| {
            let len = c.size(least..=c.budget(4));
            c.several(len, |c| c.vanishing_somewhere(n, &points))
        });
        let [a, b] = [a, b].map(|f| {
            let mut product = vec![common[0].integer(0); common.len() + f.len() - 1];
            for (i, u) in common.iter().enumerate() {
                f.iter().enumerate().for_each(|(j, v)| product[i + j] = &product[i + j] + &(u * v));
            }
            product
        });
        let set = set_on(c, &points, &order);
        let expected = expected_parts(&points, &order, |x| linear::gcd(at(&a, x), at(&b, x)));
        c.check(triset::gcd(&c.ctx, &c.elements(&set, &a), &c.elements(&set, &b)), expected);
    });
}

#[test]
fn matrix_inverses() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let size = c.size(1..=3);
        let (points, order) = c.equiprojectable_points(n, 12);
        let entries = c.several(size * size, |c| c.vanishing_somewhere(n, &points));
        let set = set_on(c, &points, &order);
        let inverse = |x: &Point| {
            let rows = Vec::from_iter(entries.chunks(size).map(|row| at(row, x)));
            linear::inverse(c.k, &rows).unwrap_or_default()
        };
        let found = triset::matrix_inverse(&c.ctx, size, &c.elements(&set, &entries));
        c.check(found, expected_parts(&points, &order, inverse));
    });
}

/// Runs a property on points of a line, with a polynomial for each that vanishes there alone, and
/// then with one that vanishes at all the others. They are enough for the library to cut at random.
fn with_one_for_each_point(property: impl Fn(&Case, &Points, &[Poly])) {
    over(&[FOURIER, F49], 1, |c| {
        let points: Points = c.several(18, |c| c.vector(1)).into_iter().collect();
        let x = Poly::variable(c.k, 1, 0);
        for on_itself in [true, false] {
            let vanishing = |own: &Point| {
                let zeros = points.iter().filter(|&point| (point == own) == on_itself);
                Poly::with_roots(&x, zeros.map(|point| &point[0]))
            };
            property(c, &points, &Vec::from_iter(points.iter().map(vanishing)));
        }
    });
}

#[test]
fn gcds_that_split_off_one_point_after_another() {
    with_one_for_each_point(|c, points, factors| {
        // Euclid's algorithm backwards: the gcd is the last remainder above one that vanishes.
        let line = triangular_set(points, &[0]);
        let zero = factors[0].integer(0);
        let mut a = vec![zero.integer(1)];
        let mut b = Vec::new();
        for factor in factors {
            let mut next = [slice::from_ref(&zero), &a].concat();
            for (sum, term) in next.iter_mut().zip(&b) {
                *sum = line.reduce(&(&*sum + &(factor * term)));
            }
            b = std::mem::replace(&mut a, next);
        }
        let set = c.set(&line);
        for b in [&b, factors] {
            let expected = expected_parts(points, &[0], |x| linear::gcd(at(&a, x), at(b, x)));
            c.check(triset::gcd(&c.ctx, &c.elements(&set, &a), &c.elements(&set, b)), expected);
        }
    });
}

#[test]
fn matrix_inverses_that_split_off_one_point_after_another() {
    with_one_for_each_point(|c, points, factors| {
        let size = 7;
        let mut entries = vec![factors[0].integer(0); size * size];
        for (index, factor) in factors.iter().enumerate() {
            entries[index % size * size + index / size] = factor.clone();
        }
        for row in 0..size {
            entries[row * size + size - 1 - row] = factors[0].integer(1);
        }
        let inverse = |x: &Point| {
            let rows = Vec::from_iter(entries.chunks(size).map(|row| at(row, x)));
            linear::inverse(c.k, &rows).unwrap_or_default()
        };
        let set = c.set(&triangular_set(points, &[0]));
        let found = triset::matrix_inverse(&c.ctx, size, &c.elements(&set, &entries));
        c.check(found, expected_parts(points, &[0], inverse));
    });
}

#[test]
fn overlapping_pieces_are_combined_if_they_agree() {
    over_all_points(8, |c| {
        let n = c.size(1..=3);
        let count = c.size(1..=3);
        let points = c.points(n, 14);
        let target = c.order(n);
        let mut values = c.several(count, |c| c.sparse(n, 3));
        let mut pieces = Vec::new();
        for subset in [c.subset(&points), points.clone()] {
            let order = c.order(n);
            for part in equiprojectable(&subset, &order) {
                let set = set_on(c, &part, &order);
                pieces.push((set.clone(), c.elements(&set, &values)));
            }
        }
        let expected = expected_parts(&points, &target, |x| at(&values, x));
        c.check(triset::combine(&c.ctx, &pieces, &target), expected);
        values[0] = &values[0] + &values[0].integer(1);
        pieces.push((pieces[0].0.clone(), c.elements(&pieces[0].0, &values)));
        assert!(matches!(triset::combine(&c.ctx, &pieces, &target), Err(Error::Invalid(_))));
    });
}

/// The example on the help page of Maple's `MatrixCombine`, with x > y > z.
#[test]
fn the_matrix_combine_example() {
    over(&[Q], 1, |c| {
        const MONOMIALS: [[u32; 3]; 7] =
            [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 2], [0, 0, 3], [0, 2, 0]];
        // Each row has the coefficients of 1, x, y, z, z², z³ and y², times `denominator`.
        let read = |rows: &[&[i64]], denominator: i64| {
            let scalar = |&a: &i64| c.k.scalar(vec![a.into()], denominator.into());
            let terms = |row: &&[i64]| {
                MONOMIALS.map(Vec::from).into_iter().zip(Vec::from_iter(row.iter().map(scalar)))
            };
            Vec::from_iter(rows.iter().map(|row| Poly::new(c.k, 3, terms(row))))
        };
        let order = [2, 1, 0];
        let piece = |chain: &[&[i64]], matrix: &[&[i64]]| {
            let set = c.set(&Quotient::new(&order, read(chain, 1)));
            (set.clone(), c.elements(&set, &read(matrix, 1)))
        };
        let (x, y, z): (&[i64], &[i64], &[i64]) = (&[0, 1], &[0, 0, 1], &[0, 0, 0, 1]);
        let pieces = [
            piece(&[z, y, &[-1, 1]], &[&[0, 1, 1, -1], &[1, 1, -1], &[1, 1, -2], &[-2, 1, 0, 1]]),
            piece(
                &[z, &[-1, 0, 1], x],
                &[&[-1, 1, 0, -1], &[-2, 1, 0, 1], &[-3, 1, 1], &[-1, 1, 1, 1]],
            ),
            piece(
                &[&[-1, 0, 0, 1], y, x],
                &[&[-1, 1, -1], &[0, 1, 1, -2], &[-3, 1, 1, -1], &[-2, 1, 1, 1]],
            ),
            piece(
                &[&[-1, 0, 0, 2, 1], &[0, 0, 1, -1], &[0, 1, 0, -1]],
                &[&[1, 1, -1, -1], &[0, 1, -2, 2], &[1, 1, 1, -1], &[-1, 1, 1, -1]],
            ),
        ];
        let part = |chain: &[&[i64]], matrix: &[&[i64]], denominator| {
            (None, Quotient::new(&order, read(chain, denominator)), read(matrix, denominator))
        };
        let expected = vec![
            part(
                &[z, &[0, 0, -1, 0, 0, 0, 1], &[-1, 1, 1]],
                &[&[1, 0, -2], &[2, 0, -4], &[2, 0, -4], &[-1, 0, 1]],
                1,
            ),
            part(
                &[&[2, 0, 0, -6, 2, 2], &[-1, 0, 2, 0, 1], &[-1, 2, 0, 0, 1]],
                &[&[3, 0, 0, -4, -1], &[3, 0, 0, -4, -3], &[8, 0, 0, -10, -6], &[-1, 0, 0, 0, -1]],
                2,
            ),
        ];
        c.check(triset::combine(&c.ctx, &pieces, &order), expected);
    });
}
