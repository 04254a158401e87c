//! Balls against exact arithmetic, and isolation against planted roots.

use super::ball::{Ball, Dyadic};
use super::horner::Horner;
use super::isolation::isolate;
use crate::integer::Integer;
use crate::ring::tests::in_call;
use crate::runtime::random_word;

fn integer(bits: usize) -> Integer {
    let words = bits.div_ceil(64);
    (0..words).fold(Integer::ZERO, |n, _| (n << 64) + random_word() as i64) >> (64 * words - bits)
}

fn product(a: &Dyadic, b: &Dyadic) -> Dyadic {
    Dyadic {
        re: &a.re * &b.re - &a.im * &b.im,
        im: &a.re * &b.im + &a.im * &b.re,
        exponent: a.exponent + b.exponent,
    }
}

fn holds(ball: &Ball, z: &Dyadic) -> bool {
    ball.centre.minus(z).log() <= ball.radius
}

#[test]
fn values_and_quotients_hold_the_exact_ones() {
    in_call(|| {
        for round in 0..300 {
            let f =
                Horner::new((0..=round % 23).map(|k| integer(1 + (round * k * 7) % 400)).collect());
            let bits = 1 + round % 150;
            let im = if round % 3 == 0 { Integer::ZERO } else { integer(bits) };
            let z = Dyadic { re: integer(bits), im, exponent: 20 - (round * 5 % 190) as isize };
            let exact = f.coefficients.iter().rev().fold(Dyadic::real(Integer::ZERO), |sum, c| {
                product(&sum, &z).minus(&Dyadic::real(-c))
            });
            for at in
                [Ball::exact(z.clone()), Ball::exact(z.clone()).widened(z.exponent as f64 + 12.0)]
            {
                let error = f.largest_term(&at) - (round % 200) as f64;
                let value = f.value(&at, error);
                assert!(holds(&value, &exact), "round {round}");
                assert!(at.radius.is_finite() || value.radius <= error + 2.0);
                let multiple =
                    Ball::exact(product(&exact, &z)).widened(exact.log().max(0.0) - 50.0);
                assert!(multiple.over(&value).is_none_or(|quotient| holds(&quotient, &z)));
            }
        }
    });
}

/// Plants (re ± im·i)/2^shift.
fn check_roots(planted: &[(Integer, Integer, usize)]) {
    let mut f = vec![Integer::ONE];
    let mut expected = Vec::new();
    for (re, im, shift) in planted {
        let mut factor = vec![-re, Integer::ONE << *shift];
        expected.push(Dyadic { re: re.clone(), im: im.clone(), exponent: -(*shift as isize) });
        if !im.is_zero() {
            factor = vec![re * re + im * im, -re << (shift + 1), Integer::ONE << (2 * shift)];
            expected.push(Dyadic { re: re.clone(), im: -im, exponent: -(*shift as isize) });
        }
        let mut next = vec![Integer::ZERO; f.len() + factor.len() - 1];
        for (i, a) in f.iter().enumerate() {
            factor.iter().enumerate().for_each(|(j, b)| next[i + j] += a * b);
        }
        f = next;
    }
    let f = Horner::new(f[..].into());
    let mut roots = isolate(&f);
    assert_eq!(roots.len(), expected.len());
    for extra_bits in [0.0, 10.0, 700.0] {
        for root in roots.iter_mut() {
            root.refine(&f, &f.derivative(), root.ball.radius - extra_bits);
        }
        for z in &expected {
            let around: Vec<_> = roots.iter().filter(|root| holds(&root.ball, z)).collect();
            assert_eq!(around.len(), 1);
            assert_eq!(around[0].height.is_none(), z.im.is_zero());
        }
    }
}

#[test]
fn planted_roots_are_isolated_and_refined() {
    in_call(|| {
        let int = Integer::from;
        check_roots(&[(int(0), int(1), 0)]);
        // Wilkinson's polynomial, and roots of every size.
        check_roots(&Vec::from_iter((1..=60).map(|k| (int(k), int(0), 0))));
        check_roots(&Vec::from_iter(
            (0..12).map(|k| (int(3) << 3000, int(k % 2), 500 * k as usize)),
        ));
        for gap in [20, 70, 224, 1500] {
            let near_one = |k: i32, im: i32| ((int(1) << gap) + k, int(im), gap);
            check_roots(&[near_one(0, 0), near_one(1, 0)]);
            check_roots(&[near_one(0, 1), (int(5), int(0), 0)]);
            check_roots(&Vec::from_iter((0..9).map(|k| near_one(k, k % 3))));
        }
        check_roots(&Vec::from_iter((0..50).map(|_| (integer(40), integer(40), 38))));
    });
}
