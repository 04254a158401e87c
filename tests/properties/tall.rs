//! Arithmetic modulo sets with many levels that cannot be flattened.

use triset::{Element, Error};

use crate::fields::{Case, over_all_fields};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;

/// A set whose first level has a repeated root, or one with so many rational points that no form over
/// a tiny field separates them. Some levels have degree 1.
fn tall_set(c: &mut Case) -> Quotient {
    let shapes: [&[usize]; 4] = [&[2, 2, 1, 2, 2, 2], &[2, 3, 3], &[2, 2, 5], &[2, 2, 8]];
    let degrees = if c.k.is_rational() { &[2, 1, 2, 3] } else { shapes[c.size(0..=3)] };
    let order = c.order(degrees.len());
    let mut levels = c.dense_set(&order, degrees).levels;
    let x = |level: usize| Poly::variable(c.k, order.len(), order[level]);
    let split = |level: usize| &x(level).pow(degrees[level]) - &x(level).pow(degrees[level] - 1);
    let (square, first, second) = (x(0).pow(2), split(0), split(1));
    if c.one_in(2) {
        levels[0] = square;
    } else {
        levels[0] = first;
        levels[1] = second;
    }
    Quotient::new(&order, levels)
}

#[test]
fn products_inverses_and_forms() {
    over_all_fields(2, |c| {
        let ring = tall_set(c);
        let (set, a, b) = (c.set(&ring), c.residue(&ring), c.residue(&ring));
        let values = c.vector(set.degree());
        let (x, y, form) = (c.element(&set, &a), c.element(&set, &b), c.form(&set, &values));
        let ctx = &c.ctx;
        match x.inverse(ctx) {
            Err(Error::NotInvertible(_)) => assert!(!ring.is_unit(&a)),
            inverse => assert_eq!(ring.mul(&a, &c.read_element(inverse)), a.integer(1)),
        }
        let product = ring.mul(&a, &b);
        assert_eq!(c.read_element(x.mul(ctx, &y)), product);
        let transposed = form.transposed_mul(ctx, &x).unwrap();
        assert_eq!(c.scalars(transposed.apply(ctx, &y)), [c.k.dot(&values, &ring.dense(&product))]);
        assert_eq!(c.read(x.minimal_polynomial(ctx)), ring.powers(&a).1);
        assert_eq!(set.is_radical(ctx).unwrap(), ring.is_radical());
        match form.trace_multiplier(ctx) {
            Err(Error::NotRadical) => assert!(!ring.is_radical()),
            multiplier => {
                let trace = set.trace_form(ctx).unwrap();
                let again = trace.transposed_mul(ctx, &multiplier.unwrap()).unwrap();
                assert_eq!(c.scalars(again.values(ctx)), values);
            }
        }
    });
}

/// A few small exponents are divided, and many large ones composed. Composition at the variables never
/// divides.
#[test]
fn normal_forms_agree_with_composition() {
    over_all_fields(3, |c| {
        let ring = if c.one_in(2) { tall_set(c) } else { c.ring(18) };
        let (set, n) = (c.set(&ring), ring.order.len());
        let variables = Vec::from_iter((0..n).map(|v| Poly::variable(c.k, n, v)));
        let variables = c.elements(&set, &variables);
        let short = c.sparse(n, 3);
        assert_eq!(c.read_element(Ok(c.element(&set, &short))), ring.reduce(&short));
        if c.k.is_rational() {
            return;
        }
        let reversed = Vec::from_iter(ring.order.iter().rev().copied());
        for f in [c.sparse(n, 1000), c.dense(&reversed, &[400])] {
            let f = c.polynomial(&f);
            let divided = Element::from_polynomial(&c.ctx, &set, &f).unwrap();
            let composed = triset::compose(&c.ctx, &[f], &variables).unwrap();
            assert!(divided.equals(&c.ctx, &composed[0]).unwrap());
        }
    });
}
