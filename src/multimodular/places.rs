//! The places that stand in for Q.

use std::sync::{Arc, Mutex, PoisonError};

use crate::error::Result;
use crate::kernel::Kernel;
use crate::numbers::Place;
use crate::rational::{Batch, Exact, FastPrimes, LongLists, Rationals};
use crate::ring::{Ring, Vector};
use crate::runtime::Buffer;

pub(super) fn prime_field(prime: u64) -> Result<Ring> {
    Ok(Ring::prime(Kernel::select()?, &[prime]))
}

/// Q itself.
pub(super) fn exact() -> Place {
    let exact = Exact::new();
    Place::for_rationals(Ring::new(exact.clone()), move |list| Ok(exact.of(list)))
}

/// F_p, for a prime on its own.
pub(crate) fn modulo(prime: u64) -> Result<Place> {
    Ok(Place::for_rationals(prime_field(prime)?, move |list| list.modulo(prime)))
}

/// Notes the lists with long entries that are read at its places.
#[derive(Clone, Default)]
pub(super) struct Observer(Arc<Mutex<Buffer<Arc<Rationals>>>>);

impl Observer {
    pub fn modulo(&self, prime: u64) -> Result<Place> {
        let Self(noted) = self.clone();
        Ok(Place::for_rationals(prime_field(prime)?, move |list| {
            if list.long_entries().next().is_some() {
                noted.lock().unwrap_or_else(PoisonError::into_inner).push(list.clone());
            }
            list.modulo(prime)
        }))
    }

    pub fn long_lists(self) -> LongLists {
        LongLists::new(std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

/// One prime of a batch.
pub(super) struct BatchedPrime {
    batch: Arc<Batch>,
    index: usize,
}

impl BatchedPrime {
    pub fn place(self) -> Result<Place> {
        let Self { batch, index } = self;
        let field = prime_field(batch.primes[index])?;
        Ok(Place::for_rationals(field, move |list| batch.reduce(list, index)))
    }
}

/// The fast primes in batches that grow geometrically, so that few are reduced in vain.
pub(super) struct BatchedPrimes {
    primes: FastPrimes,
    lists: LongLists,
    largest_batch: usize,
    drawn: usize,
    /// The rest of the last batch.
    waiting: std::vec::IntoIter<BatchedPrime>,
}

impl BatchedPrimes {
    pub fn new(lists: LongLists) -> Self {
        let largest_batch = lists.largest_batch();
        let waiting = Buffer::new().into_iter();
        Self { primes: FastPrimes::new(), lists, largest_batch, drawn: 0, waiting }
    }

    pub fn next(&mut self) -> Result<BatchedPrime> {
        const FIRST_BATCH: usize = 16;
        if self.waiting.len() == 0 {
            let len = (self.drawn / 2).max(FIRST_BATCH).min(self.largest_batch);
            let mut primes = Vector::from([self.primes.next()?]);
            primes.extend((1..len).map_while(|_| self.primes.next().ok()));
            self.drawn += primes.len();
            let batch = Arc::new(Batch::new(&self.lists, primes));
            let batched = |index| BatchedPrime { batch: batch.clone(), index };
            self.waiting = (0..batch.primes.len()).map(batched).collect::<Buffer<_>>().into_iter();
        }
        Ok(self.waiting.next().expect("a batch has a prime"))
    }
}
