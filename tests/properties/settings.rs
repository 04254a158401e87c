//! Canonical results depend on no setting, and drawn forms on the seed alone.

use std::collections::BTreeSet;

use triset::{Context, Result, Univariate, Words, ZeroSet};

use crate::bridge::expected_parts;
use crate::decomposition::inverse_at;
use crate::fields::{Case, FOURIER, Q, over, over_all_points};
use crate::oracle::points::{Points, equiprojectable, groebner_basis, grouped, triangular_set};

const VARIABLES: usize = 3;

/// Contexts with one seed that differ in all else.
fn contexts(seed: u64) -> [Context; 4] {
    let context = |threads, certify, memory_limit| {
        let mut ctx = Context::new();
        ctx.set_seed(seed);
        ctx.set_threads(threads).unwrap();
        ctx.set_certify(certify);
        ctx.set_memory_limit(memory_limit);
        ctx
    };
    [
        context(1, true, None),
        context(2, false, None),
        context(3, false, Some(64 << 20)),
        context(5, true, None),
    ]
}

/// Ways to give points, which draw their forms in different places.
#[derive(Clone, Copy)]
enum Description {
    /// The equiprojectable decomposition.
    Components,
    /// Those of each plane on which the greatest variable is constant. The form of one set ignores that
    /// variable, so the union draws another.
    Slices,
    /// A Gröbner basis that is not read as a triangular set.
    System,
}

/// Sets with these points, on which nothing is cached yet.
fn fresh_sets(c: &Case, points: &Points, order: &[usize], way: Description) -> Vec<ZeroSet> {
    let components = |points: &Points| {
        let parts = equiprojectable(points, order);
        Vec::from_iter(parts.iter().map(|part| c.set(&triangular_set(part, order)).into()))
    };
    match way {
        Description::Components => components(points),
        Description::Slices => {
            let slices = grouped(points, |point| point[order[VARIABLES - 1]].clone());
            slices.values().flat_map(components).collect()
        }
        Description::System => {
            let mut basis = groebner_basis(points, order);
            basis.push(basis[0].clone());
            vec![c.system(order, &basis)]
        }
    }
}

fn drawn_form(c: &Case, ctx: &Context, sets: &[ZeroSet]) -> Result<Words> {
    Univariate::of(ctx, &c.field, VARIABLES, sets, None)?.form(ctx)
}

#[test]
fn results_depend_on_no_setting() {
    over_all_points(2, |c| {
        let points = c.points(VARIABLES, 24);
        let order = c.order(VARIABLES);
        let (sets, _) = c.described(VARIABLES, &points);
        let f = c.vanishing_somewhere(VARIABLES, &points);
        let expected = expected_parts(&points, &order, |x| inverse_at(&f, x));
        for seed in [1, 2, u64::MAX] {
            let form = drawn_form(c, &contexts(seed)[0], &sets);
            for ctx in contexts(seed) {
                let result = triset::quasi_inverse(&ctx, &sets, &c.polynomial(&f), &order);
                c.check(result, expected.clone());
                assert_eq!(drawn_form(c, &ctx, &sets), form);
            }
        }
    });
}

#[test]
fn drawn_forms_depend_on_neither_the_threads_nor_earlier_calls() {
    over_all_points(4, |c| {
        let points = c.grid(VARIABLES, 2);
        let order = c.order(VARIABLES);
        for way in [Description::Components, Description::Slices, Description::System] {
            let fresh = || fresh_sets(c, &points, &order, way);
            // These keep what every call before has cached, under any seed.
            let used = fresh();
            for seed in [1, 2] {
                let expected = drawn_form(c, &contexts(seed)[0], &fresh());
                for ctx in contexts(seed) {
                    assert_eq!(drawn_form(c, &ctx, &fresh()), expected);
                    assert_eq!(drawn_form(c, &ctx, &used), expected);
                }
            }
        }
    });
}

#[test]
fn drawn_forms_depend_on_the_seed() {
    over(&[FOURIER, Q], 1, |c| {
        let corner = |bits: u8| (0..VARIABLES).map(|v| c.k.integer(bits >> v & 1)).collect();
        let cube =
            fresh_sets(c, &(0..8).map(corner).collect(), &[0, 1, 2], Description::Components);
        let form = |seed| drawn_form(c, &contexts(seed)[0], &cube).unwrap();
        assert!(BTreeSet::from_iter((0..4).map(form)).len() > 1);
    });
}
