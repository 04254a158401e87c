//! Modular composition, power projection and their relatives.

use triset::{Error, Method};

use crate::fields::{Case, over_all_fields};
use crate::oracle::polynomial::{Poly, monomials};
use crate::oracle::quotient::Quotient;
use crate::ring::in_either_basis;

/// Both maps against one table of powers, so that each is the transpose of the other.
fn compose_and_project(c: &mut Case, ring: &Quotient, bounds: &[usize]) {
    let set = c.set(ring);
    let m = bounds.len();
    let batch = c.size(0..=3);
    let variables = Vec::from_iter(0..m);
    let residues = c.several(m, |c| c.residue(ring));
    let elements: Vec<_> = residues.iter().map(|g| in_either_basis(c, &set, g)).collect();
    let mut powers = std::collections::BTreeMap::new();
    for monomial in monomials(&variables, bounds) {
        let power = monomial.iter().position(|&e| e > 0).map_or(residues[0].integer(1), |v| {
            let mut lower = monomial.clone();
            lower[v] -= 1;
            ring.mul(&powers[&lower], &residues[v])
        });
        powers.insert(monomial, power);
    }

    let polynomials = c.several(batch, |c| c.dense(&variables, bounds));
    let found = triset::compose(&c.ctx, &c.polynomials(&polynomials), &elements).unwrap();
    let value = |f: &Poly| {
        f.terms.iter().fold(residues[0].integer(0), |sum, (e, a)| &sum + &powers[e].scaled(a))
    };
    assert_eq!(
        Vec::from_iter(found.into_iter().map(|element| c.read_element(Ok(element)))),
        Vec::from_iter(polynomials.iter().map(value))
    );

    let values = c.several(batch, |c| c.vector(set.degree()));
    let forms = Vec::from_iter(values.iter().map(|values| c.form(&set, values)));
    let found = triset::project(&c.ctx, &forms, &elements, bounds).unwrap();
    let projection = |values: &Vec<_>| {
        Poly::new(c.k, m, powers.iter().map(|(e, g)| (e.clone(), c.k.dot(values, &ring.dense(g)))))
    };
    assert_eq!(
        Vec::from_iter(found.into_iter().map(|f| c.read(Ok(f)))),
        Vec::from_iter(values.iter().map(projection))
    );
}

#[test]
fn composition_and_projection_for_any_bounds() {
    over_all_fields(15, |c| {
        let ring = c.ring(12);
        let m = c.size(1..=4);
        let most = c.budget([30, 7, 4, 4][m - 1]);
        let bounds = c.several(m, |c| if c.one_in(20) { 0 } else { c.size(1..=most) });
        compose_and_project(c, &ring, &bounds);
    });
}

#[test]
fn composition_of_sparse_polynomials() {
    over_all_fields(8, |c| {
        let ring = c.ring(8);
        let m = c.size(1..=5);
        let degree = if c.k.is_rational() { 6 } else { 1000 };
        let f = c.sparse(m, degree);
        let residues = c.several(m, |c| c.residue(&ring));
        let found =
            triset::compose(&c.ctx, &[c.polynomial(&f)], &c.elements(&c.set(&ring), &residues));
        assert_eq!(c.read_element(found.map(|all| all[0].clone())), ring.compose(&f, &residues));
    });
}

#[test]
fn the_converse_method_gives_the_same() {
    over_all_fields(12, |c| {
        let ring = c.ring(10);
        let bound = c.size(0..=c.budget(24));
        c.ctx.set_method(Method::Converse);
        if ring.is_radical() {
            return compose_and_project(c, &ring, &[bound]);
        }
        let f = c.sparse(1, 3);
        let g = c.residue(&ring);
        let found = triset::compose(&c.ctx, &[c.polynomial(&f)], &[c.element(&c.set(&ring), &g)]);
        assert_eq!(found.err(), Some(Error::NotRadical));
    });
}

#[test]
fn inverse_composition() {
    over_all_fields(15, |c| {
        let ring = c.ring(12);
        let set = c.set(&ring);
        let a = c.residue(&ring);
        let f = c.sparse(1, 5);
        let span = ring.powers(&a).0;
        for b in [c.residue(&ring), ring.compose(&f, std::slice::from_ref(&a))] {
            let found = c.element(&set, &b).as_polynomial_in(&c.ctx, &c.element(&set, &a));
            match span.express(&ring.dense(&b)) {
                Some(expected) => assert_eq!(c.read(found), Poly::univariate(c.k, expected)),
                None => assert_eq!(found, Err(Error::NotAPolynomial)),
            }
        }
    });
}

#[test]
fn transposed_multiple_reduction() {
    over_all_fields(8, |c| {
        let count = c.size(0..=30);
        let mut forms = Vec::new();
        let mut sums = vec![c.k.integer(0); count];
        for _ in 0..c.size(1..=5) {
            let degree = c.size(1..=6);
            let ring = c.dense_set(&[0], &[degree]);
            let values = c.vector(degree);
            let mut power = ring.levels[0].integer(1);
            for sum in &mut sums {
                *sum = &*sum + &c.k.dot(&values, &ring.dense(&power));
                power = ring.mul(&power, &Poly::variable(c.k, 1, 0));
            }
            forms.push(c.form(&c.set(&ring), &values));
        }
        let found = triset::transposed_multiple_reduction(&c.ctx, &forms, count);
        assert_eq!(c.read(found), Poly::univariate(c.k, sums));
    });
}
