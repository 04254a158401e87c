//! Each method of a level against nested moduli.

use super::*;
use crate::compose::{inverse, minimal_polynomial};
use crate::ring::tests::{PAPER_PRIME, fields, in_call, prime_field};
use crate::runtime::random_word;

/// Dense, or with about one entry in four that is not zero.
fn sample(field: &Ring, len: usize, is_sparse: bool) -> ResidueBuf {
    let mut a = ResidueBuf::sample(field, len);
    for entry in a.words_mut().chunks_exact_mut(field.width()) {
        if is_sparse && !random_word().is_multiple_of(4) {
            entry.fill(0);
        }
    }
    a
}

/// A random tower, with given methods for the levels above the first.
fn tower(field: &Ring, first: usize, upper: &[(usize, Method)], is_sparse: bool) -> Algebra {
    let monic = |ring: &Ring, degree: usize| {
        let tail = sample(field, degree * ring.width() / field.width(), is_sparse);
        tail.as_poly().with_leading_one(ring)
    };
    let mut algebra = Algebra::univariate(field, monic(field, first));
    for &(degree, method) in upper {
        let ring = algebra.as_ring();
        let modulus = Modulus::new(&ring, monic(&ring, degree));
        algebra = Algebra::new(field, Some(&algebra), modulus, method);
    }
    algebra
}

/// The same tower, with every level left to its modulus.
fn nested(algebra: &Algebra) -> Algebra {
    let lower = algebra.lower().map(nested);
    let modulus = Modulus::new(algebra.ring(), algebra.polynomial().copied());
    Algebra::new(algebra.field(), lower.as_ref(), modulus, Method::Nested)
}

fn check_against_nested(algebra: &Algebra, is_sparse: bool) {
    let field = algebra.field();
    let general = nested(algebra);
    let a = sample(field, algebra.dimension(), false);
    let b = sample(field, algebra.dimension(), is_sparse);
    let form = FormBuf::sample(field, algebra.dimension());
    assert!(algebra.is_tall());
    assert_eq!(algebra.mul(&a, &b), general.mul(&a, &b));
    let short = b.slice(field, ..3);
    assert_eq!(
        algebra.sum_of_products(&[[&a, short], [&b, &b]]),
        general.mul(&a, &general.embed(short)).plus(field, &general.mul(&b, &b))
    );
    assert_eq!(algebra.transposed_mul(&form, &b), general.transposed_mul(&form, &b));
    assert_eq!(algebra.trace_form(), general.trace_form());
    assert_eq!(inverse(algebra, &b), inverse(&general, &b));
}

#[test]
fn every_method_agrees_with_nested_moduli() {
    use Method::{Karatsuba, Kronecker, Nested, Table};
    let shapes: [(usize, &[(usize, Method)]); 7] = [
        (2, &[(3, Table), (2, Table)]),
        (2, &[(2, Table), (2, Karatsuba), (3, Karatsuba)]),
        (2, &[(2, Karatsuba), (5, Karatsuba)]),
        (2, &[(2, Table), (2, Karatsuba), (5, Kronecker)]),
        (2, &[(3, Kronecker), (2, Kronecker), (2, Karatsuba)]),
        (3, &[(3, Nested), (2, Karatsuba)]),
        (2, &[(2, Table), (1, Karatsuba)]),
    ];
    for field in fields() {
        for (first, upper) in shapes {
            for is_sparse in [false, true] {
                in_call(|| {
                    check_against_nested(&tower(&field, first, upper, is_sparse), is_sparse)
                });
            }
        }
    }
}

#[test]
fn inverses_agree_on_both_sides_of_the_largest_norm() {
    // Modulo 2 the digits decide, and modulo a large prime the degree.
    for (field, degrees) in
        [(prime_field(&[2]), [64, 65]), (prime_field(&[PAPER_PRIME]), [144, 160])]
    {
        for degree in degrees {
            let upper = [(2, Method::Table), (degree, Method::Kronecker)];
            in_call(|| {
                let algebra = tower(&field, 2, &upper, false);
                assert_eq!(algebra.inverts_by_norm(), degree == degrees[0]);
                check_against_nested(&algebra, false);
            });
        }
    }
}

/// An element of a lower level has a short minimal polynomial, which that level finds with no guess.
#[test]
fn guesses_at_the_degree_change_no_minimal_polynomial() {
    for field in &fields()[..3] {
        for first in [3, 15, 16, 17, 18, 40] {
            in_call(|| {
                let upper = [(2, Method::Karatsuba); 4];
                let algebra = tower(field, first, &upper, false);
                let bottom = algebra.levels().last().unwrap();
                let a = ResidueBuf::sample(field, first);
                let expected = minimal_polynomial(bottom, &a);
                assert_eq!(minimal_polynomial(&algebra, &algebra.embed(&a)), expected);
            });
        }
    }
}
