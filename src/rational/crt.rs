//! Chinese remaindering for many values at the same primes.

use super::prime_tree::PrimeTree;
use crate::integer::{BitTest, Natural, prepare};
use crate::ring::{Vector, WordModulus};
use crate::runtime::Buffer;

/// A product M of primes. The integer with residues r_i is Σ (r_i·w_i mod p_i)·M/p_i modulo M.
pub(super) struct Crt {
    tree: PrimeTree,
    moduli: Buffer<WordModulus>,
    /// w_i, the inverse of M/p_i modulo p_i.
    weights: Vector,
}

impl Crt {
    /// Needs distinct primes, at least one. Cost O(M(k)·log k) for k primes, like each use.
    pub fn new(primes: &[u64]) -> Self {
        let tree = PrimeTree::new(primes);
        let moduli: Buffer<_> = primes.iter().copied().map(WordModulus::new).collect();
        // Modulo p_i, all cofactors but M/p_i vanish.
        let mut weights = tree.residues(&tree.sum_of_cofactors(&Vector::filled(primes.len(), 1)));
        for (weight, modulus) in weights.iter_mut().zip(&moduli) {
            *weight = modulus.invert(*weight).expect("the primes are distinct");
        }
        Self { tree, moduli, weights }
    }

    pub fn product(&self) -> &Natural {
        &self.tree.product
    }

    fn weighted(&self, residues: impl Iterator<Item = u64>) -> Vector {
        let terms = self.moduli.iter().zip(&self.weights).zip(residues);
        terms.map(|((modulus, &weight), residue)| modulus.mul(residue, weight)).collect()
    }

    /// Makes [`combine`](Self::combine) give `factor` times its integer, at no cost for each use.
    pub fn scale(&mut self, factor: &Natural) {
        self.weights = self.weighted(self.tree.residues(factor).into_iter());
    }

    /// The integer below the product that has the given residues.
    pub fn combine(&self, residues: impl Iterator<Item = u64>) -> Natural {
        prepare(self.product().bit_len());
        self.tree.sum_of_cofactors(&self.weighted(residues)) % self.product()
    }
}
