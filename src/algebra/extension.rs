//! Extensions of K, for sets whose points no linear form over K separates.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::error::{Error, Result};
use crate::poly::{self, Modulus, OverField};
use crate::ring::{Ring, Vector, is_word_prime};

/// A finite field E that contains K; it may be K itself.
#[derive(Clone)]
pub(crate) struct Extension {
    base_width: usize,
    pub field: Ring,
}

/// No random linear form was lucky: the computation must start again over a larger field.
#[derive(Debug)]
pub(crate) struct SmallField;

impl Extension {
    /// The extension of a given degree. It has the same defining polynomial every time.
    pub fn new(base: &Ring, degree: usize) -> Self {
        let field = if degree == 1 {
            base.clone()
        } else {
            poly::extension_field(base, irreducible(base, degree))
        };
        Self { base_width: base.width(), field }
    }

    pub fn degree(&self) -> usize {
        self.field.width() / self.base_width
    }

    pub fn embed(&self, a: &[u64]) -> Vector {
        if self.degree() == 1 {
            a.into()
        } else {
            poly::restride(a, self.base_width, self.field.width())
        }
    }

    /// Whether all the elements lie in K.
    pub fn is_in_base(&self, a: &[u64]) -> bool {
        a.chunks_exact(self.field.width()).all(|a| crate::ring::is_zero(&a[self.base_width..]))
    }

    /// The inverse of [`embed`](Self::embed).
    pub fn restrict(&self, a: Vector) -> Vector {
        if self.degree() == 1 {
            return a;
        }
        assert!(self.is_in_base(&a), "a canonical result has its coefficients in the base field");
        poly::restride(&a, self.field.width(), self.base_width)
    }
}

/// How many forms to draw for a set of `points`. One separates with probability at least 1/2 when
/// the field has points² elements (Lemma 1); below that, a larger field is the better bet.
pub(crate) fn attempts(field: &Ring, points: usize) -> usize {
    const FEW_POINTS: usize = 256;
    match field.size_bits() >= 2.0 * (points as f64).log2() {
        true => 30,
        // A small part that gives up sends all the large ones to the larger field too.
        false if points <= FEW_POINTS => 8,
        false => 3,
    }
}

/// Runs `attempt` over K, then over extensions of growing degree until one is large enough.
/// Most sets need far less than the worst case of δ² elements, and a failure tends to come early.
///
/// The degrees e are primes. An extension then has only K in common with the field of most points,
/// and one form over it separates those as well as e forms over K do together.
pub(crate) fn with_large_field<T>(
    base: &Ring,
    mut attempt: impl FnMut(&Extension) -> std::result::Result<Result<T>, SmallField>,
) -> Result<T> {
    const FIRST_BITS: f64 = 4.0;
    const GROWTH: f64 = 1.4;
    const AMPLE_BITS: f64 = 128.0;
    let mut degree = 1;
    loop {
        if let Ok(result) = attempt(&Extension::new(base, degree)) {
            return result;
        }
        if base.size_bits() * degree as f64 > AMPLE_BITS {
            return Err(Error::Internal("no linear form separates over a large field".into()));
        }
        let least = (GROWTH * degree as f64).max(FIRST_BITS / base.size_bits()).ceil() as usize;
        degree =
            (least..).find(|&degree| is_word_prime(degree as u64)).expect("primes have no end");
    }
}

/// Ben-Or's test on a monic polynomial: no factor in common with X^(q^i) − X up to half its degree.
pub(crate) fn is_irreducible(field: &Ring, m: &[u64]) -> bool {
    let (modulus, size) = (Modulus::new(field, m.into()), field.size().as_words().to_vec());
    let x = modulus.generator();
    let mut frobenius = x.clone();
    (0..modulus.degree() / 2).all(|_| {
        frobenius = modulus.pow(&frobenius, &size);
        field.len(&poly::gcd(field, m, &poly::subtract(field, &frobenius, &x)).over_field()) == 1
    })
}

/// Few terms make reduction cheap, so the candidates start with short tails.
fn irreducible(field: &Ring, degree: usize) -> Vector {
    let (mut rng, p) = (Xoshiro256PlusPlus::seed_from_u64(0), field.characteristic()[0]);
    let mut candidates = (0..).map(|attempt| {
        let terms = degree.min(2 + attempt / 8);
        let tail: Vector = (0..terms * field.width()).map(|_| rng.next_u64() % p).collect();
        poly::with_leading_one(field, &field.padded(&tail, degree))
    });
    candidates.find(|m| is_irreducible(field, m)).expect("the search has no end")
}
