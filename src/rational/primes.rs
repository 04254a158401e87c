//! The primes that images are taken at.

use std::collections::HashSet;

use rand::TryRng;
use rand::rngs::SysRng;

use crate::error::{Error, Result};
use crate::ring::is_word_prime;
use crate::runtime::{fallibly, random_word};

/// The primes met so far.
#[derive(Default)]
pub(crate) struct PrimeSet(HashSet<u64>);

impl PrimeSet {
    /// Adds a prime, and says whether it is new.
    pub fn insert(&mut self, prime: u64) -> bool {
        fallibly(0, || self.0.try_reserve(1));
        self.0.insert(prime)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

/// The primes 3·2^k·c + 1 between 2²⁹ and 2³⁰, each once: they serve as their own transform primes.
/// Those with the longest transforms come first.
pub(crate) struct FastPrimes {
    log: u32,
    /// The last odd c that was tried.
    cofactor: u64,
}

impl FastPrimes {
    pub fn new() -> Self {
        Self::starting_at(22)
    }

    fn starting_at(log: u32) -> Self {
        let largest_odd = ((1 << 30) / (3 << log) - 1) | 1;
        Self { log, cofactor: largest_odd + 2 }
    }

    pub fn next(&mut self) -> Result<u64> {
        while self.log > 0 {
            self.cofactor -= 2;
            let candidate = (3 << self.log) * self.cofactor + 1;
            if candidate >> 29 == 0 {
                *self = Self::starting_at(self.log - 1);
            } else if candidate >> 30 == 0 && is_word_prime(candidate) {
                return Ok(candidate);
            }
        }
        Err(Error::Limit("a coefficient of the result is over the limit of about 10^8 bits".into()))
    }
}

/// The primes from 2²⁹ on. Unlike the fast ones, they are in every residue class.
pub(crate) fn plain_primes() -> impl Iterator<Item = u64> {
    (1 << 29..).filter(|&n| is_word_prime(n))
}

/// A uniform prime between 2⁶¹ and 2⁶², of which there are over 2⁵⁵. It comes from the system's
/// randomness and not from the seed, so that no input can be built against it.
pub(crate) fn random_prime() -> u64 {
    loop {
        let word = SysRng.try_next_u64().unwrap_or_else(|_| random_word());
        let candidate = 1 << 61 | word >> 3 | 1;
        if is_word_prime(candidate) {
            return candidate;
        }
    }
}
