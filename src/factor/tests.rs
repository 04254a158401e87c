//! Factors against Ben-Or's test and the product.

use super::*;
use crate::algebra::is_irreducible;
use crate::ring::tests::{fields, in_call, prime_field};

fn check_factors(field: &Ring, f: &Poly, step: usize) -> Buffer<PolyBuf> {
    let factors = irreducible_factors(field, f, step);
    assert!(factors.iter().all(|factor| is_irreducible(field, factor)));
    assert_eq!(*poly::product_of(field, factors.iter().cloned()), *f);
    factors
}

#[test]
fn random_polynomials_are_the_product_of_their_irreducible_factors() {
    for field in fields() {
        in_call(|| {
            let degrees = [1, 2, 3, 8, 17, 40, 150].into_iter();
            for degree in degrees.filter(|&degree| degree as f64 * field.size_bits() < 2500.0) {
                let f = PolyBuf::random(&field, degree).with_leading_one(&field);
                let f = poly::squarefree_part(&field, &f).over_field();
                let factors = check_factors(&field, &f, 1);
                let Factors { irreducible, rest } = factor_up_to(&field, &f, 1, 3);
                let is_found = |factor: &PolyBuf| irreducible.contains(factor);
                assert!(factors.iter().all(|factor| is_found(factor) || factor.degree(&field) > 3));
                let others = factors.iter().filter(|factor| !is_found(factor)).cloned();
                assert_eq!(poly::product_of(&field, others), rest);
                let linear = factors.into_iter().filter(|factor| factor.degree(&field) == 1);
                let expected = poly::product_of(&field, linear);
                assert_eq!(poly::product_of(&field, linear_factors(&field, &f)), expected);
            }
        });
    }
}

/// Modulo p, the factors of (X^r − 1)/(X − 1) for a prime r all have the order of p as their degree.
#[test]
fn cyclotomic_polynomials_split_into_equal_degrees() {
    for (p, r, order) in [(2, 127, 7), (2, 257, 16), (2, 383, 191), (3, 313, 39), (65521, 131, 65)]
    {
        in_call(|| {
            let field = prime_field(&[p]);
            let f = PolyBuf::from_words(Buffer::filled(r, 1));
            for step in [1, order] {
                assert_eq!(check_factors(&field, &f, step).len(), (r - 1) / order, "{p}, {r}");
            }
        });
    }
}
