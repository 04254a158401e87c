//! The common denominator of a list, from fewer primes than one fraction takes (Bright and Storjohann).
//!
//! Take k combinations r_i of the entries. The vectors (d, n_1, …, n_k) with n_i ≡ d·r_i modulo M are a
//! lattice. If d and the n_i have b bits, they are its shortest vector once M has (1 + 1/k)·b bits, where
//! one fraction needs 2b. Each prime cuts the lattice down, and it is reduced again by its leading bits.

use super::PrimeImage;
use super::list::signed_residue;
use crate::integer::{
    Integer, Natural, UnsignedAbs, lattice, magnitude_bits, prepare, scaled_float,
};
use crate::ring::WordModulus;
use crate::runtime::Buffer;

/// k.
const COMBINATIONS: usize = 5;
const RANK: usize = COMBINATIONS + 1;
/// A small prime may divide the denominator of an entry and of no combination.
const SMALL_FACTORS: u64 = 256 * 81 * 25 * 7 * 11 * 13;

/// The r_i modulo a prime.
struct Combinations {
    prime: u64,
    modulus: WordModulus,
    values: [u64; COMBINATIONS],
}

impl Combinations {
    fn of(image: &PrimeImage) -> Self {
        let modulus = WordModulus::new(image.prime);
        let mut sums = [0_u128; COMBINATIONS];
        for (index, &value) in (1_u64..).zip(&image.values) {
            // The bytes of a scrambled index serve as weights.
            let scrambled = u128::from(index.wrapping_mul(0x9e37_79b9_7f4a_7c15)).pow(2) >> 40;
            for (sum, weight) in sums.iter_mut().zip(scrambled.to_le_bytes()) {
                *sum += u128::from(value) * u128::from(weight);
            }
        }
        Self { prime: image.prime, modulus, values: sums.map(|sum| modulus.reduce(sum)) }
    }

    /// d·r_i − n_i.
    fn defect(&self, vector: &[Integer; RANK], i: usize) -> u64 {
        let modulus = self.modulus;
        let product = modulus.mul(signed_residue(&vector[0], modulus), self.values[i]);
        modulus.sub(product, signed_residue(&vector[1 + i], modulus))
    }
}

pub(super) struct DenominatorSearch {
    references: [Combinations; 2],
    basis: [[Integer; RANK]; RANK],
}

impl DenominatorSearch {
    pub fn new(references: &[PrimeImage; 2]) -> Self {
        let unit = |i| std::array::from_fn(|j| Integer::from(u8::from(i == j)));
        Self {
            references: references.each_ref().map(Combinations::of),
            basis: std::array::from_fn(unit),
        }
    }

    /// Takes an image. Gives a likely multiple of all denominators once the references confirm one.
    pub fn add(&mut self, image: &PrimeImage) -> Option<Natural> {
        // Floats hold the multiples of a short prime only.
        if image.prime >> 31 != 0 {
            return None;
        }
        let combinations = Combinations::of(image);
        for i in 0..COMBINATIONS {
            self.restrict(&combinations, i);
        }
        let shortest = &self.basis[0];
        let agrees = |at: &Combinations| (0..COMBINATIONS).all(|i| at.defect(shortest, i) == 0);
        let is_found = !shortest[0].is_zero() && self.references.iter().all(agrees);
        is_found.then(|| (&shortest[0]).unsigned_abs() * SMALL_FACTORS)
    }

    /// Keeps the vectors whose defect `i` is zero.
    fn restrict(&mut self, at: &Combinations, i: usize) {
        let defects = self.basis.each_ref().map(|vector| at.defect(vector, i));
        let Some(pivot) = defects.iter().position(|&defect| defect != 0) else { return };
        let inverse = at.modulus.invert(defects[pivot]).expect("the modulus is prime");
        let bits = self.basis.as_flattened().iter().map(magnitude_bits).max().unwrap_or(0);
        prepare(RANK * RANK * bits);
        // A row has the leading bits of a vector, and then its coordinates in the present basis.
        let leading = |j: usize| -> Buffer<f64> {
            let entries = self.basis[j].iter().map(|entry| scaled_float(entry, -(bits as isize)));
            entries.chain((0..RANK).map(|other| f64::from(other == j))).collect()
        };
        let pivot_row = leading(pivot);
        let row = |j: usize| {
            let multiple = if j == pivot {
                at.prime - 1
            } else {
                at.modulus.mul(at.prime - defects[j], inverse)
            };
            leading(j)
                .iter()
                .zip(&pivot_row)
                .map(|(own, pivot)| own + multiple as f64 * pivot)
                .collect()
        };
        let mut rows = (0..RANK).map(row).collect();
        if lattice::reduce(&mut rows, RANK).is_none() {
            return;
        }
        let entry = |coordinates: &[f64], column: usize| {
            let terms = coordinates.iter().zip(&self.basis);
            terms.map(|(&coordinate, vector)| &vector[column] * coordinate as i64).sum()
        };
        self.basis =
            std::array::from_fn(|j| std::array::from_fn(|column| entry(&rows[j][RANK..], column)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rational::list::residue;
    use crate::rational::{FastPrimes, random_prime};
    use crate::ring::tests::in_call;
    use crate::runtime::random_word;

    #[test]
    fn a_denominator_takes_little_over_its_own_bits() {
        const WORDS: usize = 50;
        in_call(|| {
            let draw = || Vec::from_iter((0..WORDS).map(|_| random_word() | 1));
            let denominator = draw();
            let numerators: Vec<_> = (0..40).map(|_| draw()).collect();
            let image = |prime| {
                let modulus = WordModulus::new(prime);
                let inverse = modulus.invert(residue(&denominator, modulus)).unwrap();
                let values = numerators.iter().map(|n| modulus.mul(residue(n, modulus), inverse));
                PrimeImage { prime, values: values.collect() }
            };
            let mut search = DenominatorSearch::new(&[random_prime(), random_prime()].map(image));
            let mut primes = FastPrimes::new();
            let count = 64 * WORDS * 13 / 10 / 29;
            let found = (0..count).find_map(|_| search.add(&image(primes.next().unwrap())));
            assert!((found.unwrap() % Natural::from_words(&denominator)).is_zero());
        });
    }
}
