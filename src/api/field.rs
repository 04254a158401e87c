//! Fields of coefficients.

use std::sync::Arc;

use super::debug_shape;
use crate::algebra::is_irreducible;
use crate::coefficients::{Coefficients, Poly};
use crate::context::Context;
use crate::error::{Error, Result, require};
use crate::integer::Natural;
use crate::kernel::Kernel;
use crate::numbers::{Computation, Image, Numbers, Pack, Place, Unpacker};
use crate::rational::{self, Rationals};
use crate::ring::{Ring, Vector, is_probable_prime, is_word_prime};
use crate::runtime::reseeded;
use crate::{limits, multimodular, poly};

/// A finite field, or Q.
#[derive(Clone)]
pub struct Field {
    ring: Option<Ring>,
    modulus: Arc<Vector>,
}

debug_shape!(Field: characteristic, modulus);

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic() && self.modulus == other.modulus
    }
}

impl Eq for Field {}

fn is_prime(p: &[u64]) -> bool {
    match p {
        [] => false,
        [p] => is_word_prime(*p),
        _ => is_probable_prime(&Natural::from_words(p)),
    }
}

impl Field {
    /// F_p, for p given as little-endian words. Primality is proved below 2⁶⁴, and is the
    /// Baillie–PSW test above.
    pub fn prime(ctx: &Context, p: &[u64]) -> Result<Self> {
        ctx.run(|| {
            let len = p.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
            let p = &p[..len];
            let bits = p.last().map_or(0, |top| 64 * p.len() - top.leading_zeros() as usize);
            limits::check("the bit length of the characteristic", bits, limits::MAX_PRIME_BITS)?;
            require!(is_prime(p), "the modulus {} is not prime", Natural::from_words(p));
            Ok(Self { ring: Some(Ring::prime(Kernel::select()?, p)), modulus: Arc::default() })
        })
    }

    /// F_p\[a\]/(m), from all the coefficients of m, constant first. It must be monic and irreducible.
    /// The check costs O(k·M(k)·log pk) in degree k.
    pub fn extension(ctx: &Context, prime_field: &Self, modulus: &[u64]) -> Result<Self> {
        ctx.run(|| {
            let base = match prime_field.finite() {
                Some(base) if prime_field.modulus.is_empty() => base,
                _ => {
                    let cause = "the base of an extension must be a prime field";
                    return Err(Error::Invalid(cause.into()));
                }
            };
            let len = prime_field.read(modulus, "the defining polynomial")?.len();
            require!(len >= 2, "the defining polynomial must have positive degree");
            limits::check("the degree of the extension", len - 1, limits::MAX_EXTENSION_DEGREE)?;
            let m = Poly::of_words(modulus);
            require!(m.leading(base).is_one(base), "the defining polynomial is not monic");
            require!(is_irreducible(base, m), "the defining polynomial is not irreducible");
            Ok(Self {
                ring: Some(poly::extension_field(base, m.copied())),
                modulus: Arc::new(modulus.into()),
            })
        })
    }

    /// Q. This needs the Cargo feature `rationals`.
    pub fn rationals() -> Result<Self> {
        rational::check_available()?;
        Kernel::select()?;
        Ok(Self { ring: None, modulus: Arc::default() })
    }

    /// The words in a coefficient; 0 over Q, where that varies.
    pub fn words(&self) -> usize {
        self.ring.as_ref().map_or(0, Ring::width)
    }

    /// The characteristic as little-endian words; empty for Q.
    pub fn characteristic(&self) -> &[u64] {
        self.ring.as_ref().map_or(&[], |ring| ring.characteristic())
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.words().checked_div(self.characteristic().len()).unwrap_or(1)
    }

    /// The coefficients of the defining polynomial of an extension; empty for other fields.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    pub(crate) fn finite(&self) -> Option<&Ring> {
        self.ring.as_ref()
    }

    pub(super) fn is_finite(&self) -> bool {
        self.ring.is_some()
    }

    pub(super) fn check_same(&self, other: &Self, what: &str) -> Result<()> {
        require!(self == other, "{what} is over another field");
        Ok(())
    }

    /// Checks and copies the caller's words; `what` names them in errors.
    pub(super) fn read(&self, words: &[u64], what: &str) -> Result<Numbers> {
        let Some(ring) = &self.ring else {
            return Ok(Numbers::Rational(Arc::new(Rationals::read(words, what)?)));
        };
        self.check_words(ring, words, what)?;
        Ok(Numbers::Finite(ring.clone(), Arc::new(words.into())))
    }

    pub(super) fn check_words(&self, ring: &Ring, words: &[u64], what: &str) -> Result<()> {
        let p = ring.characteristic();
        let width = ring.width();
        let len = words.len();
        require!(
            len.is_multiple_of(width),
            "{what}: wrong length: {len} words, and a coefficient has {width}"
        );
        let out_of_range = match p {
            [p] => words.iter().position(|word| word >= p),
            _ => words.chunks_exact(p.len()).position(|c| c.iter().rev().ge(p.iter().rev())),
        };
        if let Some(index) = out_of_range {
            let value = Natural::from_words(&words[index * p.len()..][..p.len()]);
            let p = Natural::from_words(p);
            let index = index / self.degree();
            return Err(Error::Invalid(format!(
                "{what}: coefficient {index} is out of range: {value} is not below {p}"
            )));
        }
        Ok(())
    }

    /// [`read`](Self::read) for a known number of coefficients.
    pub(super) fn read_exactly(&self, words: &[u64], len: usize, what: &str) -> Result<Numbers> {
        let numbers = self.read(words, what)?;
        require!(
            numbers.len() == len,
            "{what}: wrong length: {} coefficients, where {len} are needed",
            numbers.len()
        );
        Ok(numbers)
    }

    pub(super) fn integers(&self, values: impl IntoIterator<Item = u64>) -> Numbers {
        let Some(ring) = &self.ring else {
            return Numbers::Rational(Arc::new(Rationals::integers(values)));
        };
        Numbers::Finite(
            ring.clone(),
            Arc::new(values.into_iter().flat_map(|value| ring.integer(value)).collect()),
        )
    }

    /// Runs a computation over this field: once if it is finite, and else modulo many primes.
    pub(super) fn solve_packed(&self, computation: &Computation) -> Result<Unpacker> {
        let Some(ring) = &self.ring else {
            return Ok(reseeded(|| multimodular::solve(computation))?.into());
        };
        let image = computation(&Place::finite(ring))?;
        Ok(image.map(|words| Numbers::Finite(ring.clone(), words.clone())).into())
    }

    /// [`solve_packed`](Self::solve_packed) for a result that packs and unpacks itself.
    pub(super) fn solve<T: Pack>(
        &self,
        computation: impl Fn(&Place) -> Result<T> + Sync,
    ) -> Result<T::Unpacked> {
        let mut packed = self.solve_packed(&|place| {
            let mut image = Image::default();
            computation(place)?.pack(&mut image);
            Ok(image)
        })?;
        Ok(T::unpack(&mut packed))
    }
}
