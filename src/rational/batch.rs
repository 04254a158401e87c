//! Lists with long numbers, reduced modulo many primes at once.
//!
//! One prime at a time, a number of k words would cost k² for the k primes that it may take.

use std::sync::Arc;

use super::Rationals;
use super::list::Parts;
use super::prime_tree::PrimeTree;
use crate::error::Result;
use crate::integer::{Natural, prepare};
use crate::ring::Vector;
use crate::runtime::{Buffer, parallel_map};

/// The lists with long entries that a computation reads, sorted by address.
#[derive(Clone)]
pub(crate) struct LongLists(Arc<Buffer<Arc<Rationals>>>);

impl LongLists {
    pub fn new(mut lists: Buffer<Arc<Rationals>>) -> Self {
        lists.sort_unstable_by_key(Arc::as_ptr);
        let distinct = lists.chunk_by(Arc::ptr_eq).map(|same| same[0].clone());
        Self(Arc::new(distinct.collect()))
    }

    /// The most primes in a batch: their product is about as long as the mean long entry. More would
    /// gain nothing, and the residues stay within a few times the size of the lists.
    pub fn largest_batch(&self) -> usize {
        let entries = self.0.iter().flat_map(|list| list.long_entries());
        let lengths: Buffer<usize> = entries.map(|entry| entry.limbs()).collect();
        2 * lengths.iter().sum::<usize>() / lengths.len().max(1)
    }
}

/// Some primes, with the residues of the long entries.
pub(crate) struct Batch {
    pub primes: Vector,
    lists: LongLists,
    /// By list, by long entry, and then by prime.
    residues: Buffer<Buffer<Parts<Arc<Vector>>>>,
}

impl Batch {
    pub fn new(lists: &LongLists, primes: Vector) -> Self {
        let mut residues = Buffer::new();
        if !lists.0.is_empty() {
            let tree = PrimeTree::new(&primes);
            residues = parallel_map(lists.0.iter(), |list| long_residues(list, &tree));
        }
        Self { primes, lists: lists.clone(), residues }
    }

    /// [`Rationals::modulo`] for the prime at `index`.
    pub fn reduce(&self, list: &Arc<Rationals>, index: usize) -> Result<Vector> {
        let position = self.lists.0.binary_search_by_key(&Arc::as_ptr(list), Arc::as_ptr);
        let long = position.map_or(&[][..], |position| &self.residues[position]);
        let known = long.iter().map(|parts| Parts {
            numerator: parts.numerator[index],
            denominator: parts.denominator[index],
        });
        list.modulo_knowing(self.primes[index], known)
    }
}

fn long_residues(list: &Rationals, tree: &PrimeTree) -> Buffer<Parts<Arc<Vector>>> {
    let reduce = |limbs: &[u64]| {
        prepare(64 * limbs.len());
        Arc::new(tree.residues(&Natural::from_words(limbs)))
    };
    // Neighbours often share their denominator.
    let mut denominator: &[u64] = &[];
    let mut denominator_residues = reduce(&[1]);
    let mut all = Buffer::new();
    for entry in list.long_entries() {
        if entry.denominator != denominator {
            denominator = entry.denominator;
            denominator_residues = reduce(if denominator.is_empty() { &[1] } else { denominator });
        }
        let numerator = reduce(entry.numerator);
        all.push(Parts { numerator, denominator: denominator_residues.clone() });
    }
    all
}
