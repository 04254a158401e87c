//! The shapes of the paper's two tables, and sizes above the cutoffs of the fast algorithms.

use crate::fields::{F2, F7, F8, FOURIER, over, over_all_fields};
use crate::oracle::points::Points;
use crate::oracle::polynomial::monomials;

/// The C(n + d − 1, n) points with natural coordinates of sum below d.
#[test]
fn staircases_of_table_1() {
    let mut c = FOURIER.case();
    for (n, d) in [(3, 2), (3, 4), (3, 6), (4, 3), (4, 6), (5, 2), (5, 5), (6, 3), (6, 4)] {
        let mut grid = monomials(&Vec::from_iter(0..n), &vec![d; n]);
        grid.retain(|x| x.iter().sum::<u32>() < d as u32);
        let points: Points =
            grid.iter().map(|x| x.iter().map(|&x| c.k.integer(x)).collect()).collect();
        let mut sets = vec![c.point_list(n, &points)];
        for order in [c.order(n), c.order(n)] {
            let found = triset::decompose(&c.ctx, &c.field, &sets, &[], &order);
            sets = c.check_points(found, &points, &order).zero_sets();
        }
    }
}

#[test]
fn dense_inverses_of_table_2() {
    let mut c = FOURIER.case();
    for (n, d) in [(3, 2), (3, 3), (3, 4), (3, 6), (4, 2), (4, 3), (5, 2), (6, 2)] {
        let order = Vec::from_iter(0..n);
        let degrees = vec![d; n];
        let ring = c.dense_set(&order, &degrees);
        let f = c.dense(&order, &degrees);
        let found = c.element(&c.set(&ring), &f).quasi_inverse(&c.ctx, &order).unwrap();
        let [(_, set, values)] = &c.parts(&found)[..] else { panic!("the set is split") };
        assert_eq!((set, ring.mul(&f, &values[0])), (&ring, f.integer(1)));
    }
}

#[test]
fn hundreds_of_points_over_small_fields() {
    for (setting, n) in [(F2, 8), (F7, 3), (F8, 3)] {
        over(&[setting], 1, |c| {
            let points = Points::from_iter(c.several(240, |c| c.vector(n)));
            let sets = [c.point_list(n, &points)];
            let order = c.order(n);
            c.check_points(
                triset::decompose(&c.ctx, &c.field, &sets, &[], &order),
                &points,
                &order,
            );
        });
    }
}

/// Too large for the oracle's division: the library's answers must fit each other.
#[test]
fn a_large_change_of_order_and_back() {
    over_all_fields(1, |c| {
        let degrees = if c.k.is_rational() { [3, 2, 3] } else { [7, 5, 6] };
        let ring = c.dense_set(&[0, 1, 2], &degrees);
        let set = c.set(&ring);
        let a = c.dense(&ring.order, &degrees);
        c.ctx.set_threads(2).unwrap();
        let ctx = &c.ctx;
        let a = c.element(&set, &a);
        let here = a.quasi_inverse(ctx, &ring.order);
        let there = a.quasi_inverse(ctx, &[2, 1, 0]);
        let mut back = Vec::new();
        let there = there.unwrap();
        for count in [0, 1] {
            let parts = there.components().iter().filter(|part| part.values().len() == count);
            let pieces =
                Vec::from_iter(parts.map(|part| (part.set().clone(), part.values().to_vec())));
            for (set, values) in &pieces {
                let a = a.transfer(ctx, set).unwrap();
                let product = values.iter().try_fold(a, |a, inverse| a.mul(ctx, inverse));
                assert_eq!(c.read_element(product), ring.levels[0].integer(count as i64));
            }
            if !pieces.is_empty() {
                back.extend(c.parts(&triset::combine(ctx, &pieces, &ring.order).unwrap()));
            }
        }
        let here = c.check(here, back);
        let degree: usize = here.components().iter().map(|part| part.set().degree()).sum();
        assert_eq!(degree < set.degree(), here.took_radical());
    });
}
