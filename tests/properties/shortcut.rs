//! Large sets over small fields take a shortcut, unless something is subtracted from them.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use triset::{Decomposition, ZeroSet};

use crate::fields::{Case, F2, F3, F7, F8, F49, over};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;

/// The decomposition of the union without `minus`, and the work that it took. A call looks at its stop
/// condition once in so many word operations, so on one thread the count is the same in every run.
fn decompose(
    c: &Case,
    sets: &[Quotient],
    minus: &[ZeroSet],
    order: &[usize],
) -> (Decomposition, usize) {
    let sets = Vec::from_iter(sets.iter().map(|set| c.set(set).into()));
    let looks = Arc::new(AtomicUsize::new(0));
    let counter = looks.clone();
    let mut ctx = c.ctx.clone();
    ctx.set_stop_condition(Some(Arc::new(move || {
        counter.fetch_add(1, Relaxed);
        false
    })));
    let decomposition = triset::decompose(&ctx, &c.field, &sets, minus, order).unwrap();
    (decomposition, looks.load(Relaxed))
}

/// Compares the two methods on the unions that `draw` gives. The first set of each is large, and its
/// greatest variable becomes the smallest: the shortcut needs one that separates most points.
fn compare(draw: impl Fn(&mut Case) -> Vec<Quotient>) {
    let cases = Cell::new(0);
    let shortcuts = Cell::new(0);
    over(&[F2, F3, F7, F8, F49], 3, |c| {
        let sets = draw(c);
        let (&greatest, others) = sets[0].order.split_last().unwrap();
        let order = [vec![greatest], c.shuffled(others.to_vec())].concat();
        let nothing = c.point_list(order.len(), []);
        let (short, short_work) = decompose(c, &sets, &[], &order);
        let (general, general_work) = decompose(c, &sets, &[nothing], &order);
        assert_eq!(c.parts(&short), c.parts(&general));
        assert_eq!(short.took_radical(), general.took_radical());
        cases.update(|count| count + 1);
        // Subtracting nothing costs next to nothing, so other work means another method.
        if short_work.abs_diff(general_work) > 2 + general_work / 20 {
            shortcuts.update(|count| count + 1);
        }
    });
    let [shortcuts, cases] = [shortcuts.get(), cases.get()];
    assert!(3 * shortcuts >= cases, "only {shortcuts} of {cases} cases take the shortcut");
}

fn dense_set(c: &mut Case, degrees: &[usize]) -> Quotient {
    let order = c.order(degrees.len());
    c.dense_set(&order, degrees)
}

#[test]
fn one_set() {
    for degrees in [&[7, 6, 7][..], &[20, 1, 14], &[1, 16, 16], &[3, 2, 1, 3, 16]] {
        compare(|c| vec![dense_set(c, degrees)]);
    }
}

/// Shared points are not alone in their fibre, yet come back in the component of those that are.
#[test]
fn sets_that_share_points() {
    compare(|c| {
        let small = dense_set(c, &[2, 3, 1]);
        vec![dense_set(c, &[20, 1, 14]), small.clone(), small]
    });
}

/// Every fibre of the smallest variable in a small set has several points.
#[test]
fn fibres_of_several_points() {
    compare(|c| {
        let large = dense_set(c, &[7, 6, 7]);
        let reversed = Vec::from_iter(large.order.iter().rev().copied());
        let small = c.dense_set(&reversed, &[3, 2, 2]);
        vec![large, small]
    });
}

#[test]
fn a_set_with_some_multiple_zeros() {
    compare(|c| {
        let Quotient { order, mut levels } = dense_set(c, &[14, 20]);
        levels[0] = &levels[0] * &Poly::variable(c.k, 2, order[0]).pow(2);
        vec![Quotient { order, levels }]
    });
}
