//! Euclid's algorithm and the rationals, against their definitions and another crate's gcd.

use num_bigint::BigUint;
use num_integer::Integer as _;

use super::*;
use crate::ring::tests::in_call;
use crate::runtime::random_word;

/// Around the word boundaries, and on both sides of each cutoff.
const BITS: [usize; 16] =
    [1, 2, 7, 62, 63, 64, 65, 125, 126, 129, 200, 1000, 11_000, 17_000, 26_000, 70_000];

/// A number of exactly `bits` bits. Half of them are mostly long runs of equal bits.
fn natural(bits: usize) -> Natural {
    let has_runs = random_word().is_multiple_of(2);
    let word = |_| match random_word() % 8 {
        0..3 if has_runs => 0,
        3..7 if has_runs => u64::MAX,
        _ => random_word(),
    };
    let mut n = Natural::from_words(&(0..bits.div_ceil(64)).map(word).collect::<Vec<_>>());
    n.clear_high_bits(bits);
    n.set_bit(bits - 1);
    n
}

fn repeats(bits: usize) -> usize {
    (20_000 / bits).clamp(2, 200)
}

fn oracle_gcd(a: &Natural, b: &Natural) -> Natural {
    let [a, b] = [a, b].map(|n| BigUint::from_bytes_le(&n.to_le_bytes()));
    Natural::from_words(&a.gcd(&b).to_u64_digits())
}

/// A coprime pair, the larger first, whose quotients in Euclid's algorithm come from `quotient`.
fn pair_with_quotients(bits: usize, quotient: impl Fn() -> Natural) -> (Natural, Natural) {
    let (mut larger, mut smaller) = (Natural::from(2_u8), Natural::ONE);
    while larger.bit_len() < bits {
        (larger, smaller) = (quotient() * &larger + smaller, larger);
    }
    (larger, smaller)
}

#[test]
fn gcds_match_another_crate() {
    in_call(|| {
        for bits in BITS {
            for other_bits in [1, bits.div_ceil(3), bits] {
                let factor = natural(1 + random_word() as usize % bits);
                let a = natural(bits) * &factor;
                let b = natural(other_bits) * &factor;
                assert_eq!(gcd(&a, &b), oracle_gcd(&a, &b));
                for multiple in [Natural::ZERO, a.clone(), &a * &b] {
                    assert_eq!(gcd(&a, &multiple), a);
                }
            }
        }
        assert_eq!(gcd(&Natural::ZERO, &Natural::ZERO), Natural::ZERO);
    });
}

#[test]
fn gcds_and_inverses_hold_for_any_quotients() {
    in_call(|| {
        for bits in BITS {
            for quotient_bits in [1, 3, 64, 130, bits.div_ceil(3)] {
                for _ in 0..repeats(bits) / 2 {
                    let quotient = || natural(1 + random_word() as usize % quotient_bits);
                    let (modulus, value) = pair_with_quotients(bits, quotient);
                    let inverse = inverse_modulo(&value, &modulus).unwrap();
                    assert!(inverse < modulus && (inverse * &value % &modulus).is_one());

                    let factor = natural(bits + 1);
                    let (modulus, value) = (modulus * &factor, value * &factor);
                    assert_eq!(gcd(&modulus, &value), factor);
                    assert_eq!(inverse_modulo(&value, &modulus), None);
                }
            }
        }
    });
}

#[test]
fn small_moduli_match_a_search() {
    for m in 2..200_i32 {
        let modulus = Natural::from(m as u32);
        let bound = 1 << ((modulus.bit_len() - 2) / 2);
        for v in 0..m {
            let value = Natural::from(v as u32);
            let inverse = (0..m).find(|x| x * v % m == 1);
            assert_eq!(inverse_modulo(&value, &modulus), inverse.map(|x| Natural::from(x as u32)));

            let mut fractions = (1..bound).flat_map(|d| (1 - bound..bound).map(move |n| (n, d)));
            let least = fractions.find(|(n, d)| (n - d * v) % m == 0);
            let expected = least
                .map(|(n, d)| Fraction { numerator: n.into(), denominator: (d as u32).into() });
            assert_eq!(reconstruct(&value, &modulus), expected, "{v} modulo {m}");
        }
    }
}

fn rational(numerator_bits: usize, denominator_bits: usize) -> Rational {
    let sign = if random_word().is_multiple_of(2) { Sign::Positive } else { Sign::Negative };
    let numerator = Integer::from_parts(sign, natural(numerator_bits));
    Rational::new(Fraction { numerator, denominator: natural(denominator_bits) })
}

#[test]
fn fractions_up_to_the_bound_are_reconstructed() {
    in_call(|| {
        for bits in BITS {
            for [top, bottom] in [[bits, bits], [1, bits], [bits, 1], [bits.div_ceil(2), bits]] {
                for _ in 0..repeats(bits) / 2 {
                    let x = rational(top, bottom);
                    let (modulus, inverse) = loop {
                        let modulus = natural(2 * bits + 2);
                        if let Some(inverse) = inverse_modulo(x.denominator(), &modulus) {
                            break (modulus, inverse);
                        }
                    };
                    let value =
                        (x.numerator() * inverse).rem_euclid(Integer::from(modulus.clone()));
                    assert_eq!(reconstruct(&value, &modulus).map(Rational::from_coprime), Some(x));
                }
            }
        }
    });
}

#[test]
fn rational_arithmetic_matches_the_school_formulas() {
    in_call(|| {
        let mut values = vec![Rational::ZERO, Rational::ONE];
        for bits in [2, 3, 4, 5, 6, 70, 200] {
            values.extend([rational(bits, 1), rational(bits, bits), rational(3, bits)]);
        }
        for x in &values {
            for y in &values {
                let over_both = |numerator| {
                    let denominator = x.denominator() * y.denominator();
                    Rational::new(Fraction { numerator, denominator })
                };
                let left = x.numerator() * y.denominator();
                let right = y.numerator() * x.denominator();
                assert_eq!(x + y, over_both(&left + &right));
                assert_eq!(x - y, over_both(&left - &right));
                assert_eq!(x * y, over_both(x.numerator() * y.numerator()));
                assert_eq!(x.cmp(y), left.cmp(&right));
            }
            assert!(oracle_gcd(&x.numerator().unsigned_abs(), x.denominator()).is_one());
            assert!(x.is_zero() || x * &x.reciprocal() == Rational::ONE);
        }
    });
}

#[test]
fn lattice_reduction_finds_a_planted_subset_sum() {
    in_call(|| {
        // With more weights, other vectors are about as short as the planted one.
        for count in [2, 9, 14] {
            let weights: Vec<f64> = (0..count).map(|_| (random_word() >> 24) as f64).collect();
            let planted: Vec<f64> = (0..count).map(|i| f64::from(i % 3 == 0)).collect();
            let sum: f64 = weights.iter().zip(&planted).map(|(a, b)| a * b).sum();
            let row = |i: usize| {
                let last = if i < count { weights[i] } else { -sum };
                (0..=count).map(|j| f64::from(i == j)).chain([last]).collect()
            };
            let mut rows = (0..=count).map(row).collect();
            let lengths = lattice::reduce(&mut rows, count + 2).unwrap();
            let found: Vec<f64> = rows[0].iter().map(|x| x * rows[0][count]).collect();
            assert_eq!(found, [&planted[..], &[1.0, 0.0]].concat());
            let volume = (1.0 + sum * sum + weights.iter().map(|w| w * w).sum::<f64>()).sqrt();
            assert!((lengths.iter().product::<f64>() / volume - 1.0).abs() < 1e-9);
        }
    });
}
