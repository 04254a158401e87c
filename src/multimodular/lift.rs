//! From the images of a computation to its result over Q.
//!
//! Two images at random 62-bit primes come first. They fix the signature, so that unlucky primes are
//! dropped on sight, and they confirm each coefficient. All other images are at fast primes, and only
//! those go into the reconstruction.

use std::sync::Arc;

use super::certify::{certified_error, certify_result};
use super::depends_on_prime;
use super::image::{FlatImage, run_modulo};
use crate::error::{Error, Result};
use crate::numbers::{Computation, Numbers, Packed};
use crate::rational::{FastPrimes, PrimeImage, PrimeSet, Reconstruction, random_prime};
use crate::ring::Vector;
use crate::runtime::{self, Buffer, parallel_map};

/// Images in flight for each thread; progress is reported between batches.
const BATCH: usize = 16;

/// The result as far as it is known, in the shape that the two random primes agree on.
struct Draft {
    signature: Vector,
    /// The shape, and the length of each list.
    lengths: Packed<usize>,
    values: Reconstruction,
    tails: Reconstruction,
    dahan_schost: Reconstruction,
}

impl Draft {
    /// Runs the computation at random primes until two agree. If they agree on an error, it is the result.
    fn new(computation: &Computation) -> Result<Self> {
        const MOST_DISAGREEMENTS: usize = 8;
        for _ in 0..MOST_DISAGREEMENTS {
            let primes = [random_prime(), random_prime()];
            let runs = parallel_map(primes, |prime| run_modulo(computation, prime, true));
            match &runs[..] {
                [Err(error), _] | [_, Err(error)] if !depends_on_prime(error) => {
                    return Err(error.clone());
                }
                [Err(error), Err(other)] if error == other => return Err(error.clone()),
                [Ok(image), Ok(other)] => {
                    let first = FlatImage::of(primes[0], image);
                    let second = FlatImage::of(primes[1], other);
                    if first.signature == second.signature {
                        return Ok(Self::confirmed_by(first, second, image.map(|list| list.len())));
                    }
                }
                _ => {}
            }
        }
        Err(Error::Internal("random primes keep giving different results".into()))
    }

    fn confirmed_by(first: FlatImage, second: FlatImage, lengths: Packed<usize>) -> Self {
        let reconstruction = |at_first: Vector, at_second: Vector| {
            Reconstruction::new([
                PrimeImage { prime: first.prime, values: at_first },
                PrimeImage { prime: second.prime, values: at_second },
            ])
        };
        Self {
            signature: first.signature,
            lengths,
            values: reconstruction(first.values, second.values),
            tails: reconstruction(first.tails, second.tails),
            dahan_schost: reconstruction(first.dahan_schost, second.dahan_schost),
        }
    }

    /// Whether the triangular sets are known in one of their forms.
    fn knows_sets(&self) -> bool {
        self.tails.is_complete() || (self.dahan_schost.len() > 0 && self.dahan_schost.is_complete())
    }

    fn is_complete(&self) -> bool {
        self.values.is_complete() && self.knows_sets()
    }

    /// How many more images are wanted before the next try.
    fn wanted(&self) -> usize {
        let mut lists = vec![&self.values];
        if !self.knows_sets() {
            lists.extend([&self.tails, &self.dahan_schost]);
        }
        let open = lists.into_iter().filter(|list| !list.is_complete());
        open.map(Reconstruction::wanted).min().unwrap_or(1)
    }

    /// Takes an image that has the right signature.
    fn add(&mut self, image: FlatImage) {
        let prime = image.prime;
        self.values.add(PrimeImage { prime, values: image.values });
        if !self.knows_sets() {
            self.tails.add(PrimeImage { prime, values: image.tails });
        }
        if !self.knows_sets() {
            self.dahan_schost.add(PrimeImage { prime, values: image.dahan_schost });
        }
    }

    /// The complete result, with one form of the sets.
    fn result(&self) -> Packed<Numbers> {
        let mut result = Packed {
            shape: self.lengths.shape.clone(),
            values: split_into_lists(&self.values, &self.lengths.values),
            ..Packed::default()
        };
        if self.tails.is_complete() {
            result.tails = split_into_lists(&self.tails, &self.lengths.tails);
        } else {
            result.dahan_schost = split_into_lists(&self.dahan_schost, &self.lengths.dahan_schost);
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
    pub fn new(computation: &Computation) -> Result<Self> {
        let draft = Draft::new(computation)?;
        Ok(Self { draft, primes: FastPrimes::new(), seen: PrimeSet::default(), dropped: 0 })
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
            self.draft.add(image);
            return Ok(());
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
    let mut lift = match Lift::new(computation) {
        Ok(lift) => lift,
        Err(error) if depends_on_prime(&error) && runtime::certifies() => {
            return Err(certified_error(computation, error));
        }
        Err(error) => return Err(error),
    };
    while !lift.is_complete() {
        let threads = runtime::threads();
        let count = lift.draft.wanted().next_multiple_of(threads).min(BATCH * threads);
        let primes: Buffer<u64> = (0..count).map(|_| lift.next_prime()).collect::<Result<_>>()?;
        let wants_dahan_schost = !lift.draft.knows_sets();
        let images = parallel_map(primes, |prime| {
            FlatImage::compute(computation, prime, wants_dahan_schost)
        });
        for image in images {
            lift.add(computation, image?)?;
        }
        runtime::report_progress(lift.seen.len() as u64, 0);
    }
    lift.result(computation)
}
