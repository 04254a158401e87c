//! Coefficients as the public types hold them, and the places where computations on them run.
//!
//! An operation is written once, as a [`Computation`] over a [`Ring`]. Over a finite field it runs
//! once. Over Q it runs modulo many primes, and its results are reconstructed.

mod packed;
mod place;

use std::cmp::Ordering;
use std::sync::Arc;

pub(crate) use packed::{Image, Pack, Packed, Unpacker};
pub(crate) use place::{Computation, Place};

use crate::integer::Integer;
use crate::rational::Rationals;
use crate::ring::{Ring, Vector, is_zero};
use crate::runtime::Buffer;

/// A list of elements of a field.
#[derive(Clone)]
pub(crate) enum Numbers {
    Finite(Ring, Arc<Vector>),
    Rational(Arc<Rationals>),
}

impl PartialEq for Numbers {
    fn eq(&self, other: &Self) -> bool {
        self.encoded() == other.encoded()
    }
}

impl Numbers {
    /// A list over Q.
    pub fn integers(values: Buffer<Integer>) -> Self {
        Self::Rational(Arc::new(Rationals::of_integers(values)))
    }

    /// A total order on lists of one length: by each entry in turn, as a rational or as the integer of its
    /// words.
    pub fn compare(&self, other: &Self) -> Ordering {
        match self {
            Self::Finite(ring, words) => ring.compare(words, other.encoded()),
            Self::Rational(list) => list.values().cmp(other.rationals().values()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Finite(ring, words) => ring.len(words),
            Self::Rational(list) => list.len(),
        }
    }

    pub fn is_zero(&self, index: usize) -> bool {
        match self {
            Self::Finite(ring, words) => is_zero(ring.at(words, index)),
            Self::Rational(list) => list.is_zero(index),
        }
    }

    /// The encoding of the C ABI.
    pub fn encoded(&self) -> &[u64] {
        match self {
            Self::Finite(_, words) => words,
            Self::Rational(list) => list.words(),
        }
    }

    /// A copy of the encoding, for the caller of the library.
    pub fn to_words(&self) -> Vec<u64> {
        Vector::from(self.encoded()).into_vec()
    }

    /// The list over Q.
    pub fn rationals(&self) -> &Rationals {
        let Self::Rational(list) = self else { unreachable!("the field is Q") };
        list
    }

    /// A list of `len` zeros to which entry `from` is added at `to`, for each `[to, from]`.
    pub fn rearranged(&self, len: usize, moves: impl IntoIterator<Item = [usize; 2]>) -> Self {
        match self {
            Self::Finite(ring, words) => {
                let mut moved = ring.zeros(len);
                for [to, from] in moves {
                    let entry = &mut moved[to * ring.width()..][..ring.width()];
                    if is_zero(entry) {
                        entry.copy_from_slice(ring.at(words, from));
                    } else {
                        ring.add_assign(entry, ring.at(words, from));
                    }
                }
                Self::Finite(ring.clone(), Arc::new(moved))
            }
            Self::Rational(list) => Self::Rational(Arc::new(list.rearranged(len, moves))),
        }
    }

    /// The entries at the given indices.
    pub fn select(&self, indices: impl ExactSizeIterator<Item = usize>) -> Self {
        self.rearranged(indices.len(), indices.enumerate().map(|(to, from)| [to, from]))
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Finite(ring, words) => Self::Finite(ring.clone(), Arc::new(ring.negated(words))),
            Self::Rational(list) => Self::Rational(Arc::new(list.negated())),
        }
    }

    /// The sum with a list of the same length over the same field.
    pub fn plus(&self, other: &Self) -> Self {
        let len = self.len();
        self.followed_by(other).rearranged(len, (0..2 * len).map(|from| [from % len, from]))
    }

    /// This list followed by another over the same field.
    pub fn followed_by(&self, other: &Self) -> Self {
        match self {
            Self::Finite(ring, words) => {
                let mut both = Vector::with_capacity(words.len() + other.encoded().len());
                both.extend_from_slice(words);
                both.extend_from_slice(other.encoded());
                Self::Finite(ring.clone(), Arc::new(both))
            }
            Self::Rational(list) => Self::Rational(Arc::new(list.followed_by(other.rationals()))),
        }
    }
}
