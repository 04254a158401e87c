//! Products of polynomials that are known to be irreducible.

use super::*;
use crate::ring::tests::in_call;
use crate::runtime::random_word;

type Polynomial = Vec<Integer>;

fn product(a: &[Integer], b: &[Integer]) -> Polynomial {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    product
}

fn check(mut planted: Vec<Polynomial>) {
    let f = planted.iter().fold(vec![Integer::from(-6)], |f, g| product(&f, g));
    let found = irreducible_factors(f[..].into()).unwrap();
    let mut found: Vec<_> = found.into_iter().map(Buffer::into_vec).collect();
    found.sort();
    planted.sort();
    assert_eq!(found, planted);
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(degree: usize, words: usize) -> Polynomial {
    let draw = || (0..words).fold(Integer::ZERO, |n, _| (n << 64) + random_word() as i64);
    let mut f: Polynomial = (0..=degree).map(|_| draw() * 4).collect();
    f[0] += 2;
    f[degree] += 1;
    make_primitive(&mut f);
    f
}

/// The minimal polynomial of a sum of square roots, which has tiny factors modulo every prime.
fn swinnerton_dyer(primes: &[u8]) -> Polynomial {
    let mut f = vec![Integer::ZERO, Integer::ONE];
    for &prime in primes {
        // f(X + √p) = even + odd·√p, by Horner's rule.
        let mut even = vec![Integer::ZERO; f.len()];
        let mut odd = even.clone();
        for c in f.iter().rev() {
            let lower =
                |a: &[Integer], i: usize| if i == 0 { Integer::ZERO } else { a[i - 1].clone() };
            let next_even = (0..f.len()).map(|i| lower(&even, i) + &odd[i] * prime).collect();
            odd = (0..f.len()).map(|i| lower(&odd, i) + &even[i]).collect();
            even = next_even;
            even[0] += c;
        }
        let squares = product(&even, &even).into_iter().zip(product(&odd, &odd));
        f = squares.map(|(even, odd)| even - odd * prime).collect();
    }
    f
}

#[test]
fn planted_factors_of_every_degree_and_length_are_found() {
    in_call(|| {
        for degrees in [&[1][..], &[3], &[2, 2], &[1, 1, 4, 7], &[30, 41], &[2; 25], &[60, 1, 3]] {
            for words in [1, 9] {
                check(degrees.iter().map(|&degree| eisenstein(degree, words)).collect());
            }
        }
        check(vec![eisenstein(2, 300), eisenstein(5, 1), vec![Integer::ZERO, Integer::ONE]]);
    });
}

#[test]
fn many_modular_factors_are_recombined() {
    in_call(|| {
        check(vec![swinnerton_dyer(&[2, 3])]);
        check(vec![swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])]);
        let towers = [&[2, 3, 5, 7, 11][..], &[2, 3, 5, 7, 13], &[3, 19], &[2, 5, 7]];
        check(towers.into_iter().map(swinnerton_dyer).collect());
        // X^(2^k) + 1 has no term to tell its factors apart.
        let cyclotomic =
            |k: u32| (0..=1 << k).map(|i| Integer::from(u8::from(i % (1 << k) == 0))).collect();
        check((0..8).map(cyclotomic).collect());
    });
}

#[test]
fn modular_factors_that_differ_in_a_late_coefficient_are_recombined() {
    in_call(|| {
        for degree in [4, 8, 16, 32, 64, 128] {
            let binomial =
                || (0..=degree).map(|i| Integer::from(u8::from(i % degree == 0))).collect();
            check(vec![binomial()]);
            check(vec![binomial(), swinnerton_dyer(&[2, 3]), eisenstein(3, 1)]);
        }
    });
}
