//! From the images of a computation to its result over Q.
//!
//! Two images at random 62-bit primes come first. They fix the signature, so that unlucky primes are
//! dropped on sight, and they confirm each coefficient. All other images are at fast primes, and only
//! those go into the reconstruction.

use std::sync::Arc;

use super::certify::{certified_error, certify_result};
use super::depends_on_prime;
use super::image::FlatImage;
use super::places::{BatchedPrimes, Observer};
use super::sets::{Multidegrees, Sets};
use crate::error::{Error, Result};
use crate::numbers::{Computation, Numbers, Packed};
use crate::rational::{FastPrimes, LongLists, PrimeImage, PrimeSet, Reconstruction, random_prime};
use crate::ring::Vector;
use crate::runtime::{self, Buffer, parallel_map};

/// Images in flight for each thread; progress is reported between rounds.
const ROUND: usize = 16;

/// The result as far as it is known, in the shape that the two random primes agree on.
struct Draft {
    signature: Vector,
    /// The shape, and the length of each list.
    lengths: Packed<usize>,
    values: Reconstruction,
    sets: Sets,
    /// What the computation was seen to read.
    long_inputs: LongLists,
}

impl Draft {
    /// Runs the computation at random primes until two agree. If they agree on an error, it is the result.
    fn new(computation: &Computation) -> Result<Self> {
        const MOST_DISAGREEMENTS: usize = 8;
        for _ in 0..MOST_DISAGREEMENTS {
            let primes = [random_prime(), random_prime()];
            let observer = Observer::default();
            let runs = parallel_map(primes, |prime| computation(&observer.modulo(prime)?));
            match &runs[..] {
                [Err(error), _] | [_, Err(error)] if !depends_on_prime(error) => {
                    return Err(error.clone());
                }
                [Err(error), Err(other)] if error == other => return Err(error.clone()),
                [Ok(image), Ok(other)] => {
                    let first = FlatImage::of(primes[0], image);
                    let second = FlatImage::of(primes[1], other);
                    if first.signature == second.signature {
                        let lengths = image.map(|list| list.len());
                        return Ok(Self::confirmed_by(
                            first,
                            second,
                            lengths,
                            observer.long_lists(),
                        ));
                    }
                }
                _ => {}
            }
        }
        Err(Error::Internal("random primes keep giving different results".into()))
    }

    fn confirmed_by(
        first: FlatImage,
        second: FlatImage,
        lengths: Packed<usize>,
        long_inputs: LongLists,
    ) -> Self {
        let references = |at_first: Vector, at_second: Vector| {
            [
                PrimeImage { prime: first.prime, values: at_first },
                PrimeImage { prime: second.prime, values: at_second },
            ]
        };
        Self {
            signature: first.signature,
            values: Reconstruction::new(references(first.values, second.values)),
            sets: Sets::new(lengths.multidegrees.clone(), references(first.tails, second.tails)),
            lengths,
            long_inputs,
        }
    }

    fn is_complete(&self) -> bool {
        self.values.is_complete() && self.sets.is_complete()
    }

    /// How many more images are wanted before the next try.
    fn wanted(&self) -> usize {
        let mut lists = vec![&self.values];
        if !self.sets.is_complete() {
            lists.extend(self.sets.forms());
        }
        let open = lists.into_iter().filter(|list| !list.is_complete());
        open.map(Reconstruction::wanted).min().unwrap_or(1)
    }

    /// Takes an image that has the right signature.
    fn add(&mut self, image: FlatImage) -> Result<()> {
        let prime = image.prime;
        self.values.add([PrimeImage { prime, values: image.values }]);
        self.sets.add(PrimeImage { prime, values: image.tails }, image.dahan_schost)
    }

    /// The complete result, with one form of the sets.
    fn result(&self) -> Packed<Numbers> {
        let mut result = Packed {
            shape: self.lengths.shape.clone(),
            values: split_into_lists(&self.values, &self.lengths.values),
            ..Packed::default()
        };
        match &self.sets.dahan_schost {
            Some(form) if !self.sets.tails.is_complete() => {
                let lengths = Multidegrees(&self.lengths.multidegrees).dahan_schost_lengths();
                result.dahan_schost = split_into_lists(form, &lengths);
            }
            _ => result.tails = split_into_lists(&self.sets.tails, &self.lengths.tails),
        }
        result
    }
}

fn split_into_lists(complete: &Reconstruction, lengths: &[usize]) -> Buffer<Numbers> {
    let mut lists = Buffer::with_capacity(lengths.len());
    let mut start = 0;
    for len in lengths {
        lists.push(Numbers::Rational(Arc::new(complete.found.slice(start..start + len))));
        start += len;
    }
    lists
}

/// The state of one computation's reconstruction.
pub(crate) struct Lift {
    draft: Draft,
    primes: FastPrimes,
    seen: PrimeSet,
    /// How many of the primes that were seen had another signature.
    dropped: usize,
}

impl Lift {
    /// A lift for encoded images. Those bring the Dahan–Schost form, so it is begun at once.
    pub fn new(computation: &Computation) -> Result<Self> {
        let mut draft = Draft::new(computation)?;
        draft.sets.begin_dahan_schost()?;
        Ok(Self::of(draft))
    }

    fn of(draft: Draft) -> Self {
        Self { draft, primes: FastPrimes::new(), seen: PrimeSet::default(), dropped: 0 }
    }

    /// A prime that has not been given out before.
    pub fn next_prime(&mut self) -> Result<u64> {
        self.primes.next()
    }

    pub fn is_complete(&self) -> bool {
        self.draft.is_complete()
    }

    fn add(&mut self, computation: &Computation, image: FlatImage) -> Result<()> {
        if self.is_complete() {
            return Ok(());
        }
        let is_new = self.seen.insert(image.prime);
        if image.signature == self.draft.signature {
            return self.draft.add(image);
        }
        self.dropped += usize::from(is_new);
        // Should most primes differ, it may be the random ones that were unlucky.
        let is_time_to_look = self.dropped >= 16 && self.dropped.is_power_of_two();
        if is_time_to_look && 2 * self.dropped > self.seen.len() {
            let fresh = Draft::new(computation)?;
            if fresh.signature != self.draft.signature {
                self.draft = fresh;
            }
        }
        Ok(())
    }

    /// Takes an encoded image. Repeated and unlucky primes are dropped.
    pub fn add_encoded(&mut self, computation: &Computation, words: &[u64]) -> Result<()> {
        self.add(computation, FlatImage::decode(words)?)
    }

    /// The result of a complete lift, certified if the context says so.
    pub fn result(&self, computation: &Computation) -> Result<Packed<Numbers>> {
        let result = self.draft.result();
        if runtime::certifies() {
            certify_result(computation, &result)?;
        }
        Ok(result)
    }
}

/// The result of a computation over Q. The number of primes follows the size of that result.
pub(crate) fn solve(computation: &Computation) -> Result<Packed<Numbers>> {
    runtime::report_progress(0, 0);
    let mut lift = match Draft::new(computation) {
        Ok(draft) => Lift::of(draft),
        Err(error) if depends_on_prime(&error) && runtime::certifies() => {
            return Err(certified_error(computation, error));
        }
        Err(error) => return Err(error),
    };
    let mut primes = BatchedPrimes::new(lift.draft.long_inputs.clone());
    while !lift.is_complete() {
        let threads = runtime::threads();
        let count = lift.draft.wanted().next_multiple_of(threads).min(ROUND * threads);
        let round: Buffer<_> = (0..count).map(|_| primes.next()).collect::<Result<_>>()?;
        let wants_dahan_schost = lift.draft.sets.wants_dahan_schost();
        let images = parallel_map(round, |prime| {
            FlatImage::compute(computation, &prime.place()?, wants_dahan_schost)
        });
        for image in images {
            lift.add(computation, image?)?;
        }
        runtime::report_progress(lift.seen.len() as u64, 0);
    }
    lift.result(computation)
}
