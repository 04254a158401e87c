//! Chinese remaindering for many values at the same primes, by a product tree.

use super::list::residue;
use crate::integer::{BitTest, Natural, prepare};
use crate::ring::{Vector, WordModulus, add_multiple};
use crate::runtime::tick;

/// Up to this many primes, a plain sum beats the tree.
const LEAF_PRIMES: usize = 32;

/// A product M of primes. The integer with residues r_i is Σ (r_i·w_i mod p_i)·M/p_i modulo M.
pub(super) struct Crt {
    pub product: Natural,
    node: Node,
}

enum Node {
    Leaf(Vec<Prime>),
    Branch { left_primes: usize, left: Box<Crt>, right: Box<Crt> },
}

struct Prime {
    modulus: WordModulus,
    /// The product of the other primes of the leaf.
    cofactor: Natural,
    /// w_i, the inverse of M/p_i for the M at the root.
    weight: u64,
}

impl Crt {
    /// Needs distinct primes, at least one. Cost O(M(k)·log k) for k primes, like each use.
    pub fn new(primes: &[u64]) -> Self {
        let levels = primes.len().ilog2() as usize + 1;
        prepare(8 * levels * primes.len());
        let mut tree = Self::build(primes);
        // The weights start at 1, and Σ M/p_j is M/p_i modulo each p_i.
        let sum_of_cofactors = tree.sum(&Vector::filled(primes.len(), 1));
        tree.scale(&sum_of_cofactors);
        tree.invert_weights();
        tree
    }

    fn build(primes: &[u64]) -> Self {
        tick(primes.len() << 6);
        if primes.len() <= LEAF_PRIMES {
            let product: Natural = primes.iter().copied().map(Natural::from).product();
            let prime = |&p: &u64| Prime {
                modulus: WordModulus::new(p),
                cofactor: &product / Natural::from(p),
                weight: 1,
            };
            return Self { node: Node::Leaf(primes.iter().map(prime).collect()), product };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let left_primes = left.len();
        let left = Box::new(Self::build(left));
        let right = Box::new(Self::build(right));
        Self {
            product: &left.product * &right.product,
            node: Node::Branch { left_primes, left, right },
        }
    }

    fn invert_weights(&mut self) {
        match &mut self.node {
            Node::Leaf(primes) => {
                tick(primes.len() << 6);
                for Prime { modulus, weight, .. } in primes {
                    *weight = modulus.invert(*weight).expect("the primes are distinct");
                }
            }
            Node::Branch { left, right, .. } => {
                left.invert_weights();
                right.invert_weights();
            }
        }
    }

    /// Makes [`combine`](Self::combine) give `factor` times its integer, at no cost for each use.
    pub fn scale(&mut self, factor: &Natural) {
        prepare(factor.bit_len());
        let factor = factor % &self.product;
        match &mut self.node {
            Node::Leaf(primes) => {
                for Prime { modulus, weight, .. } in primes {
                    *weight = modulus.mul(*weight, residue(factor.as_words(), *modulus));
                }
            }
            Node::Branch { left, right, .. } => {
                left.scale(&factor);
                right.scale(&factor);
            }
        }
    }

    fn sum(&self, residues: &[u64]) -> Natural {
        tick(residues.len() << 4);
        match &self.node {
            Node::Leaf(primes) => {
                let mut limbs = vec![0; self.product.as_words().len() + 2];
                for (prime, &r) in primes.iter().zip(residues) {
                    let cofactor = prime.cofactor.as_words();
                    let carry =
                        add_multiple(&mut limbs, cofactor, prime.modulus.mul(r, prime.weight));
                    // The sum is below 2⁶⁹ times any cofactor, so two more limbs hold it.
                    add_multiple(&mut limbs[cofactor.len()..], &[carry, 0], 1);
                }
                Natural::from_words(&limbs)
            }
            Node::Branch { left_primes, left, right } => {
                let (left_residues, right_residues) = residues.split_at(*left_primes);
                left.sum(left_residues) * &right.product + right.sum(right_residues) * &left.product
            }
        }
    }

    /// The integer below the product that has the given residues.
    pub fn combine(&self, residues: &[u64]) -> Natural {
        prepare(self.product.bit_len());
        self.sum(residues) % &self.product
    }
}
