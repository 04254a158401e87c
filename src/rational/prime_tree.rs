//! A product tree of word primes, which takes a long number to its residues and back.

use super::list::residue;
use crate::integer::{BitTest, Natural, prepare};
use crate::ring::{Vector, WordModulus, add_multiple};
use crate::runtime::tick;

/// Up to this many primes, taking one after another beats the tree.
const LEAF_PRIMES: usize = 32;

/// A product M of k primes. Building it, and each use, costs O(M(k)·log k).
pub(super) struct PrimeTree {
    pub product: Natural,
    len: usize,
    node: Node,
}

enum Node {
    Leaf(Vec<Prime>),
    Branch(Box<[PrimeTree; 2]>),
}

struct Prime {
    modulus: WordModulus,
    /// The product of the other primes of the leaf.
    cofactor: Natural,
}

impl PrimeTree {
    pub fn new(primes: &[u64]) -> Self {
        let levels = primes.len().ilog2() as usize + 1;
        prepare(8 * levels * primes.len());
        Self::build(primes)
    }

    fn build(primes: &[u64]) -> Self {
        let len = primes.len();
        tick(len << 6);
        if len <= LEAF_PRIMES {
            let product: Natural = primes.iter().copied().map(Natural::from).product();
            let prime = |&p: &u64| Prime { modulus: WordModulus::new(p), cofactor: &product / p };
            return Self { node: Node::Leaf(primes.iter().map(prime).collect()), len, product };
        }
        let (left, right) = primes.split_at(len / 2);
        let left = Self::build(left);
        let right = Self::build(right);
        let product = &left.product * &right.product;
        Self { product, len, node: Node::Branch(Box::new([left, right])) }
    }

    /// `number` modulo each prime.
    pub fn residues(&self, number: &Natural) -> Vector {
        let mut residues = Vector::with_capacity(self.len);
        self.push_residues(number, &mut residues);
        residues
    }

    fn push_residues(&self, number: &Natural, residues: &mut Vector) {
        prepare(number.bit_len());
        let rest = number % &self.product;
        match &self.node {
            Node::Leaf(primes) => {
                residues.extend(primes.iter().map(|prime| residue(rest.as_words(), prime.modulus)));
            }
            Node::Branch(children) => {
                for child in children.iter() {
                    child.push_residues(&rest, residues);
                }
            }
        }
    }

    /// Σ c_i·M/p_i.
    pub fn sum_of_cofactors(&self, c: &[u64]) -> Natural {
        tick(c.len() << 4);
        match &self.node {
            Node::Leaf(primes) => {
                let mut limbs = vec![0; self.product.as_words().len() + 2];
                for (prime, &c) in primes.iter().zip(c) {
                    let cofactor = prime.cofactor.as_words();
                    let carry = add_multiple(&mut limbs, cofactor, c);
                    // The sum is below 2⁶⁹ times any cofactor, so two more limbs hold it.
                    add_multiple(&mut limbs[cofactor.len()..], &[carry, 0], 1);
                }
                Natural::from_words(&limbs)
            }
            Node::Branch(children) => {
                let [left, right] = &**children;
                let (left_c, right_c) = c.split_at(left.len);
                left.sum_of_cofactors(left_c) * &right.product
                    + right.sum_of_cofactors(right_c) * &left.product
            }
        }
    }
}
