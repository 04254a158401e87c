//! Polynomials, sets and the arithmetic of R_T, radical or not.

use triset::{Element, Error, Polynomial, TriangularSet};

use crate::fields::{Case, F2, F3, F49, FOURIER, over, over_all_fields};
use crate::oracle::linear::characteristic_polynomial;
use crate::oracle::polynomial::{Poly, monomials};
use crate::oracle::quotient::Quotient;

/// The element as given or, after a product, in the set's internal basis.
pub fn in_either_basis(c: &mut Case, set: &TriangularSet, a: &Poly) -> Element {
    let element = c.element(set, a);
    if c.one_in(2) { element } else { element.mul(&c.ctx, &c.element(set, &a.integer(1))).unwrap() }
}

#[test]
fn polynomials_collect_their_terms() {
    over_all_fields(10, |c| {
        let n = c.size(1..=3);
        let count = c.size(0..=20);
        let terms = c.several(count, |c| (c.several(n, |c| c.size(0..=2) as u32), c.scalar()));
        let exponents: Vec<_> = terms.iter().flat_map(|term| term.0.clone()).collect();
        let words = c.words(terms.iter().map(|term| &term.1));
        let f = Polynomial::from_terms(&c.ctx, &c.field, n, &exponents, &words).unwrap();
        let sum = Poly::new(c.k, n, terms);
        assert_eq!(c.read(Ok(f.clone())), sum);
        let tight = (0..n).map(|v| sum.degree(v) + usize::from(!sum.is_zero())).collect::<Vec<_>>();
        assert_eq!(f.bounds(), tight);
        for bounds in [tight, vec![4; n]] {
            let basis = monomials(&Vec::from_iter(0..n), &bounds);
            let dense = c.words(&basis.iter().map(|m| sum.coefficient(m)).collect::<Vec<_>>());
            assert_eq!(f.to_dense(&c.ctx, &bounds).unwrap(), dense);
            assert_eq!(Polynomial::from_dense(&c.ctx, &c.field, &bounds, &dense).unwrap(), f);
        }
    });
}

#[test]
fn chains_are_normalised() {
    over_all_fields(15, |c| {
        let ring = c.ring(16);
        let chain = c.chain(&ring);
        let ctx = &c.ctx;
        let chain = c.polynomials(&chain);
        let set = TriangularSet::from_polynomials(ctx, &ring.order, &chain).unwrap();
        assert_eq!(c.read_set(&set), ring);
        assert_eq!(set.coefficients(ctx).unwrap(), c.set_words(&ring));
        assert_eq!(set.is_radical(ctx).unwrap(), ring.is_radical());
        assert!(set.equals(ctx, &c.set(&ring)).unwrap());
        let mut other = ring.clone();
        other.levels[0] = &ring.levels[0] + &ring.levels[0].integer(1);
        assert!(!set.equals(ctx, &c.set(&other)).unwrap());
    });
}

#[test]
fn an_initial_must_be_a_unit() {
    over_all_fields(15, |c| {
        let mut ring = c.ring(12);
        let level = ring.order.len();
        let initial = c.residue(&ring);
        let is_unit = ring.is_unit(&initial);
        let widened = |f: &Poly| {
            Poly::new(
                c.k,
                level + 1,
                f.terms.iter().map(|(m, a)| ([&m[..], &[0]].concat(), a.clone())),
            )
        };
        // The lowest polynomial keeps the initial from being zero as a polynomial.
        let top = &widened(&(&initial + &ring.levels[0])) * &Poly::variable(c.k, level + 1, level);
        ring.levels = ring.levels.iter().map(widened).chain([&top - &top.integer(1)]).collect();
        ring.order.push(level);
        let set =
            TriangularSet::from_polynomials(&c.ctx, &ring.order, &c.polynomials(&ring.levels));
        let system = [c.system(&ring.order, &ring.levels)];
        let zeros = triset::decompose(&c.ctx, &c.field, &system, &[], &ring.order);
        let expected = (!is_unit).then_some(Error::ZeroDivisorInitial { level });
        assert_eq!((set.clone().err(), zeros.err()), (expected.clone(), expected));
        assert!(set.iter().all(|set| c.read_set(set).reduce(&ring.levels[level]).is_zero()));
    });
}

fn check_operations(c: &mut Case, ring: &Quotient) {
    let set = c.set(ring);
    let a = c.residue(ring);
    let b = c.residue(ring);
    // An equal set that is another object has a basis of its own.
    let twin = if c.one_in(3) { c.set(ring) } else { set.clone() };
    let x = in_either_basis(c, &set, &a);
    let y = in_either_basis(c, &twin, &b);
    let f = c.sparse(ring.order.len(), 7);
    let exponent = c.size(0..=9);
    let ctx = &c.ctx;
    match x.inverse(ctx) {
        Err(Error::NotInvertible(_)) => assert!(!ring.is_unit(&a)),
        inverse => assert_eq!(ring.mul(&a, &c.read_element(inverse)), a.integer(1)),
    }
    assert_eq!((x.is_zero(ctx), x.equals(ctx, &y)), (Ok(a.is_zero()), Ok(a == b)));
    assert_eq!(c.read_element(x.add(ctx, &y)), &a + &b);
    assert_eq!(c.read_element(x.sub(ctx, &y)), &a - &b);
    assert_eq!(c.read_element(y.neg(ctx)), &b.integer(0) - &b);
    assert_eq!(c.read_element(x.mul(ctx, &y)), ring.mul(&a, &b));
    assert_eq!(c.read_element(x.pow(ctx, &[exponent as u64, 0])), ring.pow(&a, exponent as u128));
    assert_eq!(c.read_element(Ok(c.element(&set, &f))), ring.reduce(&f));
    assert_eq!(c.scalars(x.coefficients(ctx)), ring.dense(&a));
    let dense = Element::new(ctx, &twin, &c.words(&ring.dense(&a))).unwrap();
    assert!(dense.equals(ctx, &x).unwrap());
}

#[test]
fn ring_operations() {
    over_all_fields(20, |c| {
        let ring = c.ring(18);
        check_operations(c, &ring);
    });
}

#[test]
fn huge_exponents() {
    over_all_fields(3, |c| {
        if c.k.is_rational() {
            // Only roots of unity have small powers.
            let x = Poly::variable(c.k, 1, 0);
            let ring = Quotient::new(&[0], [&x.pow(5) - &x.integer(1)]);
            let power = c.element(&c.set(&ring), &x).pow(&c.ctx, &[1, 1]);
            return assert_eq!(c.read_element(power), x.pow(2));
        }
        let ring = c.ring(6);
        let set = c.set(&ring);
        let a = c.residue(&ring);
        let n = ring.order.len();
        let power = c.element(&set, &a).pow(&c.ctx, &[5, 3]);
        assert_eq!(c.read_element(power), ring.pow(&a, (3 << 64) + 5));
        let f = c.sparse(n, triset::limits::MAX_EXPONENT as usize);
        let variables = Vec::from_iter((0..n).map(|v| ring.reduce(&Poly::variable(c.k, n, v))));
        assert_eq!(c.read_element(Ok(c.element(&set, &f))), ring.compose(&f, &variables));
    });
}

fn check_invariants(c: &mut Case, ring: &Quotient) {
    let set = c.set(ring);
    let a = c.residue(ring);
    let x = in_either_basis(c, &set, &a);
    let ctx = &c.ctx;
    let expected = characteristic_polynomial(c.k, &ring.matrix(&a));
    let sign = c.k.integer(-1).pow(set.degree());
    assert_eq!(c.scalars(x.norm(ctx)), [&sign * &expected[0]]);
    assert_eq!(c.scalars(x.trace(ctx)), [ring.trace(&a)]);
    assert_eq!(c.read(x.characteristic_polynomial(ctx)), Poly::univariate(c.k, expected));
    assert_eq!(c.read(x.minimal_polynomial(ctx)), ring.powers(&a).1);
}

#[test]
fn invariants_of_the_multiplication_matrix() {
    over_all_fields(20, |c| {
        let ring = c.ring(14);
        check_invariants(c, &ring);
    });
}

#[test]
fn towers_in_five_and_six_variables_that_are_not_radical() {
    over(&[F2, F3, F49, FOURIER], 2, |c| {
        let ring = c.tall_ring();
        assert_eq!(c.set(&ring).is_radical(&c.ctx), Ok(false));
        check_operations(c, &ring);
        check_invariants(c, &ring);
    });
}

#[test]
fn linear_forms() {
    over_all_fields(12, |c| {
        let ring = c.ring(12);
        let set = c.set(&ring);
        let a = c.residue(&ring);
        let values = c.vector(set.degree());
        let x = in_either_basis(c, &set, &a);
        let ctx = &c.ctx;
        let form = c.form(&set, &values);
        assert_eq!(c.scalars(form.apply(ctx, &x)), [c.k.dot(&values, &ring.dense(&a))]);
        let times = |a: &Poly, values: &[_]| {
            ring.matrix(a).iter().map(|row| c.k.dot(row, values)).collect::<Vec<_>>()
        };
        let product = form.transposed_mul(ctx, &x).unwrap();
        let expected = times(&a, &values);
        assert_eq!(c.scalars(product.apply(ctx, &x)), [c.k.dot(&expected, &ring.dense(&a))]);
        assert_eq!(c.scalars(product.values(ctx)), expected);
        let traces =
            Vec::from_iter(ring.basis().iter().map(|m| ring.trace(&Poly::monomial(c.k, m))));
        assert_eq!(c.scalars(set.trace_form(ctx).unwrap().values(ctx)), traces);
        if ring.is_radical() {
            assert_eq!(times(&c.read_element(form.trace_multiplier(ctx)), &traces), values);
        } else {
            assert_eq!(form.trace_multiplier(ctx).err(), Some(Error::NotRadical));
        }
    });
}
