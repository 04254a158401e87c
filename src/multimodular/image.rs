//! The image of a computation modulo one prime, and its encoding as flat words.

use super::sets::Multidegrees;
use super::{depends_on_prime, places};
use crate::error::{Error, Result, require};
use crate::numbers::{Computation, Image, Place};
use crate::ring::{Vector, is_word_prime};

/// The first word of an encoded image: "triset" and the version of the encoding.
const TAG: u64 = u64::from_be_bytes(*b"triset\x00\x01");
/// The tag, the prime, and the length of each part.
const HEADER_WORDS: usize = 6;

/// An image with the lists of each kind joined into one.
#[derive(Default)]
pub(super) struct FlatImage {
    pub prime: u64,
    /// All that is discrete about the result. A prime whose signature is not the true one is unlucky.
    /// Empty if the computation failed here.
    pub signature: Vector,
    pub values: Vector,
    pub tails: Vector,
    /// Empty if it was not asked for.
    pub dahan_schost: Vector,
}

pub(super) fn joined<'a>(lists: impl Iterator<Item = &'a [u64]> + Clone) -> Vector {
    let mut all = Vector::with_capacity(lists.clone().map(<[u64]>::len).sum());
    for list in lists {
        all.extend_from_slice(list);
    }
    all
}

impl FlatImage {
    pub fn of(prime: u64, image: &Image) -> Self {
        let counts = [image.shape.len(), image.values.len()];
        let lengths = image.values.iter().chain(&image.tails).map(|list| list.len());
        let signature = counts.into_iter().chain(image.shape.iter().copied()).chain(lengths);
        Self {
            prime,
            signature: signature.map(|n| n as u64).collect(),
            values: joined(image.values.iter().map(|list| &list[..])),
            tails: joined(image.tails.iter().map(|tail| &tail[..])),
            dahan_schost: Vector::new(),
        }
    }

    pub fn compute(
        computation: &Computation,
        place: &Place,
        wants_dahan_schost: bool,
    ) -> Result<Self> {
        let prime = place.ring.characteristic()[0];
        let run = || {
            let image = computation(place)?;
            let mut flat = Self::of(prime, &image);
            if wants_dahan_schost {
                let multidegrees = Multidegrees(&image.multidegrees);
                flat.dahan_schost = multidegrees.dahan_schost(&place.ring, &flat.tails)?;
            }
            Ok(flat)
        };
        match run() {
            Err(error) if depends_on_prime(&error) => Ok(Self { prime, ..Self::default() }),
            result => result,
        }
    }

    fn encode(&self) -> Vector {
        let parts = [&self.signature, &self.values, &self.tails, &self.dahan_schost];
        let lengths = parts.map(|part| part.len());
        let mut words = Vector::with_capacity(HEADER_WORDS + lengths.iter().sum::<usize>());
        words.extend([TAG, self.prime]);
        words.extend(lengths.map(|len| len as u64));
        for part in parts {
            words.extend_from_slice(part);
        }
        words
    }

    pub fn decode(words: &[u64]) -> Result<Self> {
        let malformed =
            |cause: &str| Error::Invalid(format!("the words are not the image of a job: {cause}"));
        let Some((&[TAG, prime, lengths @ ..], mut rest)) =
            words.split_first_chunk::<HEADER_WORDS>()
        else {
            return Err(malformed("they do not start like one"));
        };
        check_prime(prime)?;
        let parts = lengths.map(|len| rest.split_off(..len as usize).map(Vector::from));
        let [Some(signature), Some(values), Some(tails), Some(dahan_schost)] = parts else {
            return Err(malformed("wrong length"));
        };
        if !rest.is_empty() {
            return Err(malformed("wrong length"));
        }
        if values.iter().chain(&tails).chain(&dahan_schost).any(|&residue| residue >= prime) {
            return Err(malformed("a residue is out of range"));
        }
        Ok(Self { prime, signature, values, tails, dahan_schost })
    }
}

fn check_prime(prime: u64) -> Result<()> {
    require!(is_word_prime(prime), "the modulus {prime} is not prime");
    Ok(())
}

/// The image of a computation, encoded. An unlucky prime gives an image too, which accumulators drop.
pub(crate) fn encoded_image(computation: &Computation, prime: u64) -> Result<Vector> {
    check_prime(prime)?;
    Ok(FlatImage::compute(computation, &places::modulo(prime)?, true)?.encode())
}
