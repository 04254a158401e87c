//! Primality: a proof for one word, and above that the Baillie–PSW test, in steps short enough for a
//! call to stop between them.

use super::WordModulus;
use crate::integer::{BitTest, Natural, SquareRoot};
use crate::runtime::tick;

/// The strong test, to bases that no composite number of this size passes together: Jaeschke's below
/// 2³², and Sinclair's below 2⁶⁴.
pub(crate) fn is_word_prime(n: u64) -> bool {
    const SMALL_PRIMES: [u64; 18] =
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
    if n < 2 {
        return false;
    }
    for prime in SMALL_PRIMES {
        if n.is_multiple_of(prime) {
            return n == prime;
        }
    }
    let bases: &[u64] = if n >> 32 == 0 {
        &[2, 7, 61]
    } else {
        &[2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022]
    };
    bases.iter().all(|&base| word_is_strong_to_base(n, base))
}

/// For an odd n above the base.
fn word_is_strong_to_base(n: u64, base: u64) -> bool {
    let modulus = WordModulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let mut power = modulus.pow(base, (n - 1) >> twos);
    if power == 1 {
        return true;
    }
    for _ in 0..twos {
        if power == n - 1 {
            return true;
        }
        power = modulus.mul(power, power);
    }
    false
}

/// The Jacobi symbol (a/n), for an odd n.
fn jacobi(mut a: Natural, mut n: Natural) -> i8 {
    let mut sign = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // (2/n) = −1 for n ≡ ±3 modulo 8.
        if twos % 2 == 1 && n.bit(1) != n.bit(2) {
            sign = -sign;
        }
        // Reciprocity changes the sign when both are 3 modulo 4.
        if a.bit(1) && n.bit(1) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

fn product(a: &Natural, b: &Natural, n: &Natural) -> Natural {
    tick(n.as_words().len().pow(2));
    a * b % n
}

/// The odd d and the s with `even` = d·2^s.
fn odd_part(even: &Natural) -> (Natural, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

fn is_strong_to_base_two(n: &Natural) -> bool {
    let minus_one = n - Natural::ONE;
    let (odd, twos) = odd_part(&minus_one);
    let mut power = Natural::ONE;
    for bit in (0..odd.bit_len()).rev() {
        power = product(&power, &power, n);
        if odd.bit(bit) {
            power = (power << 1) % n;
        }
    }
    if power.is_one() {
        return true;
    }
    for _ in 0..twos {
        if power == minus_one {
            return true;
        }
        power = product(&power, &power, n);
    }
    false
}

/// The extra strong test on V_k(P, 1), for the least P ≥ 3 with (P² − 4 / n) = −1. A square has none.
fn is_strong_for_lucas(n: &Natural) -> bool {
    let is_fit = |p: &u64| jacobi((p * p - 4).into(), n.clone()) == -1;
    let p = Natural::from((3..u64::MAX).find(is_fit).expect("n is not a square")) % n;
    let two = Natural::from(2_u8);
    let (odd, twos) = odd_part(&(n + Natural::ONE));
    // V_2k = V_k² − 2 and V_(2k+1) = V_k·V_(k+1) − P.
    let doubled = |v: &Natural| (product(v, v, n) + n - &two) % n;
    let mut v = two.clone();
    let mut next = p.clone();
    for bit in (0..odd.bit_len()).rev() {
        let middle = (product(&v, &next, n) + n - &p) % n;
        if odd.bit(bit) {
            v = middle;
            next = doubled(&next);
        } else {
            v = doubled(&v);
            next = middle;
        }
    }
    // U_d vanishes just when 2·V_(d+1) = P·V_d.
    let u_vanishes = product(&next, &two, n) == product(&v, &p, n);
    if u_vanishes && (v == two || v == n - &two) {
        return true;
    }
    for _ in 1..twos {
        if v.is_zero() {
            return true;
        }
        v = doubled(&v);
    }
    false
}

/// For n > 2. No composite number is known to pass.
pub(crate) fn is_probable_prime(n: &Natural) -> bool {
    n.bit(0) && is_strong_to_base_two(n) && n.sqrt().pow(2) != *n && is_strong_for_lucas(n)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::{Context, Error};

    fn mersenne(exponent: usize) -> Natural {
        (Natural::ONE << exponent) - Natural::ONE
    }

    #[test]
    fn agrees_with_the_proved_test() {
        // The range has pseudoprimes of both kinds, and the two squares pass to base 2.
        for n in (3..100_000).chain([1093 * 1093, 3511 * 3511]).chain(u64::MAX - 2000..=u64::MAX) {
            assert_eq!(is_probable_prime(&n.into()), is_word_prime(n), "{n}");
        }
    }

    #[test]
    fn words_agree_with_trial_division() {
        for n in (0..20_000_u64).chain((1 << 32) - 500..(1 << 32) + 500) {
            let is_prime = n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
            assert_eq!(is_word_prime(n), is_prime, "{n}");
        }
    }

    /// Each passes the strong test to several small bases.
    #[test]
    fn words_that_are_strong_pseudoprimes_are_refused() {
        let products = [
            151 * 751 * 28351,
            48781 * 97561,
            6763 * 10627 * 29947,
            10_670_053 * 32_010_157,
            149_491 * 747_451 * 34_233_211,
        ];
        for n in products {
            assert!(word_is_strong_to_base(n, 2) && !is_word_prime(n), "{n}");
        }
    }

    /// Every 2^p − 1 passes to base 2.
    #[test]
    fn finds_the_mersenne_primes() {
        let exponents = (65..700).filter(|&p| is_probable_prime(&mersenne(p)));
        assert_eq!(exponents.collect::<Vec<_>>(), [89, 107, 127, 521, 607]);
    }

    #[test]
    fn stops_midway() {
        let mut ctx = Context::new();
        let checks = AtomicUsize::new(0);
        ctx.set_stop_condition(Some(Arc::new(move || checks.fetch_add(1, Ordering::Relaxed) > 5)));
        assert_eq!(ctx.run(|| Ok(is_probable_prime(&mersenne(3217)))), Err(Error::Cancelled));
    }
}
