//! Lists of rationals, held in the encoding of the C ABI.

use crate::error::{Error, Result, require};
use crate::integer::{
    Cleared, Fraction, Integer, Natural, Rational, Sign, magnitude_words, prepare,
};
use crate::ring::{Vector, WordModulus, is_zero};
use crate::runtime::{Buffer, tick};

/// From this many limbs on, an entry is reduced faster by a tree of primes than by each in turn.
const LONG_LIMBS: usize = 256;

/// Rationals in lowest terms. Each is its signed numerator limb count, its denominator limb count
/// (0 for 1), and then the limbs of both.
#[derive(Clone, Default)]
pub(crate) struct Rationals {
    words: Vector,
    starts: Buffer<usize>,
}

/// One rational of a list.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub negative: bool,
    pub numerator: &'a [u64],
    pub denominator: &'a [u64],
}

/// Something for each part of a fraction.
pub(super) struct Parts<T> {
    pub numerator: T,
    pub denominator: T,
}

impl<'a> Entry<'a> {
    pub(super) fn limbs(self) -> usize {
        self.numerator.len() + self.denominator.len()
    }

    fn is_long(self) -> bool {
        self.limbs() >= LONG_LIMBS
    }

    /// The entry at the start of `words`, and the words after it.
    pub fn split(words: &'a [u64]) -> Option<(Self, &'a [u64])> {
        let (&[signed, count], rest) = words.split_first_chunk()?;
        let (numerator, rest) = rest.split_at_checked((signed as i64).unsigned_abs() as usize)?;
        let (denominator, rest) = rest.split_at_checked(count as usize)?;
        Some((Self { negative: (signed as i64) < 0, numerator, denominator }, rest))
    }

    fn fraction(self) -> Fraction {
        prepare(64 * self.limbs());
        let sign = if self.negative { Sign::Negative } else { Sign::Positive };
        let denominator = if self.denominator.is_empty() {
            Natural::ONE
        } else {
            Natural::from_words(self.denominator)
        };
        Fraction { numerator: Integer::from_sign_words(sign, self.numerator), denominator }
    }

    /// The value of an entry in lowest terms.
    pub fn value(self) -> Rational {
        Rational::from_coprime(self.fraction())
    }
}

/// A number of any length modulo a word.
pub(super) fn residue(limbs: &[u64], modulus: WordModulus) -> u64 {
    tick(limbs.len());
    limbs
        .iter()
        .rev()
        .fold(0, |high, &limb| modulus.reduce(u128::from(high) << 64 | u128::from(limb)))
}

pub(super) fn signed_residue(n: &Integer, modulus: WordModulus) -> u64 {
    let magnitude = residue(magnitude_words(n), modulus);
    if n.sign() == Sign::Negative { modulus.sub(0, magnitude) } else { magnitude }
}

/// Reduces many numbers modulo one word. A sum over the powers of 2⁶⁴ has no chain of reductions,
/// unlike Horner's rule in [`residue`].
struct Reducer {
    modulus: WordModulus,
    powers: Vector,
}

impl Reducer {
    fn new(modulus: WordModulus) -> Self {
        Self { modulus, powers: Vector::filled(1, 1) }
    }

    #[inline]
    fn residue(&mut self, limbs: &[u64]) -> u64 {
        while self.powers.len() < limbs.len() {
            let last = self.powers[self.powers.len() - 1];
            self.powers.push(self.modulus.reduce(u128::from(last) << 64));
        }
        self.modulus.dot(limbs, &self.powers)
    }
}

impl Rationals {
    /// Checks the caller's words, which need not be in lowest terms; `what` names them in errors.
    pub fn read(mut words: &[u64], what: &str) -> Result<Self> {
        let mut list = Self::default();
        while !words.is_empty() {
            let index = list.len();
            let cut_short = || {
                Error::Invalid(format!(
                    "{what}: wrong length: the words end inside rational {index}"
                ))
            };
            let (entry, rest) = Entry::split(words).ok_or_else(cut_short)?;
            require!(
                entry.denominator.is_empty() || !is_zero(entry.denominator),
                "{what}: rational {index} has denominator 0"
            );
            list.push(&Rational::new(entry.fraction()));
            words = rest;
        }
        Ok(list)
    }

    pub fn integers(values: impl IntoIterator<Item = u64>) -> Self {
        values.into_iter().map(Rational::from).collect()
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn is_zero(&self, index: usize) -> bool {
        self.words[self.starts[index]] == 0
    }

    fn entry(&self, index: usize) -> Entry<'_> {
        Entry::split(&self.words[self.starts[index]..]).expect("the list is well formed").0
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        (0..self.len()).map(|index| self.entry(index))
    }

    pub fn long_entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries().filter(|entry| entry.is_long())
    }

    fn value(&self, index: usize) -> Rational {
        self.entry(index).value()
    }

    pub fn values(&self) -> impl Iterator<Item = Rational> {
        (0..self.len()).map(|index| self.value(index))
    }

    pub fn first(&self) -> Option<Rational> {
        self.values().next()
    }

    pub fn cleared(&self) -> Cleared {
        Cleared::new(&self.values().collect::<Buffer<_>>())
    }

    pub fn of_integers(values: Buffer<Integer>) -> Self {
        values.into_iter().map(Rational::from).collect()
    }

    fn push_entry(&mut self, Entry { negative, numerator, denominator }: Entry) {
        let denominator = if denominator == [1] { &[] } else { denominator };
        // All the room is found first, so that an interruption leaves the list whole.
        self.words.reserve(2 + numerator.len() + denominator.len());
        self.starts.push(self.words.len());
        let count = numerator.len() as u64;
        let signed_count = if negative { count.wrapping_neg() } else { count };
        self.words.extend([signed_count, denominator.len() as u64]);
        self.words.extend_from_slice(numerator);
        self.words.extend_from_slice(denominator);
    }

    pub fn push(&mut self, value: &Rational) {
        self.push_entry(Entry {
            negative: value.numerator().sign() == Sign::Negative,
            numerator: magnitude_words(value.numerator()),
            denominator: value.denominator().as_words(),
        });
    }

    fn from_entries<'a>(entries: impl Iterator<Item = Entry<'a>>) -> Self {
        let mut list = Self::default();
        entries.for_each(|entry| list.push_entry(entry));
        list
    }

    pub fn slice(&self, range: std::ops::Range<usize>) -> Self {
        Self::from_entries(range.map(|index| self.entry(index)))
    }

    /// See `Numbers::rearranged`.
    pub fn rearranged(&self, len: usize, moves: impl IntoIterator<Item = [usize; 2]>) -> Self {
        let mut moves: Buffer<[usize; 2]> =
            moves.into_iter().filter(|&[_, from]| !self.is_zero(from)).collect();
        moves.sort_unstable();
        let mut groups = moves.chunk_by(|[a, _], [b, _]| a == b).peekable();
        let mut list = Self::default();
        for place in 0..len {
            let arrivals = groups.next_if(|group| matches!(group, [[to, _], ..] if *to == place));
            match arrivals.unwrap_or_default() {
                [[_, from]] => list.push_entry(self.entry(*from)),
                group => {
                    let mut sum = Rational::ZERO;
                    for [_, from] in group {
                        prepare(sum.bits());
                        sum = &sum + &self.value(*from);
                    }
                    list.push(&sum);
                }
            }
        }
        list
    }

    pub fn negated(&self) -> Self {
        Self::from_entries(self.entries().map(|entry| Entry { negative: !entry.negative, ..entry }))
    }

    pub fn followed_by(&self, other: &Self) -> Self {
        Self::from_entries(self.entries().chain(other.entries()))
    }

    /// The images in F_p, unless p divides a denominator.
    pub fn modulo(&self, p: u64) -> Result<Vector> {
        self.modulo_knowing(p, std::iter::empty())
    }

    /// [`modulo`](Self::modulo), given the residues of the first long entries.
    pub(super) fn modulo_knowing(
        &self,
        p: u64,
        mut known: impl Iterator<Item = Parts<u64>>,
    ) -> Result<Vector> {
        let modulus = WordModulus::new(p);
        tick(self.words.len());
        let mut reducer = Reducer::new(modulus);
        let invert = |denominator| {
            let unlucky = || Error::Invalid(format!("{p} divides a denominator"));
            modulus.invert(denominator).ok_or_else(unlucky)
        };
        // Neighbours often share their denominator.
        let mut denominator: &[u64] = &[];
        let mut inverse = 1;
        let mut images = Vector::with_capacity(self.len());
        for entry in self.entries() {
            let image = if entry.numerator.is_empty() {
                0
            } else if let Some(parts) = entry.is_long().then(|| known.next()).flatten() {
                modulus.mul(parts.numerator, invert(parts.denominator)?)
            } else if entry.denominator.is_empty() {
                reducer.residue(entry.numerator)
            } else {
                if entry.denominator != denominator {
                    denominator = entry.denominator;
                    inverse = invert(reducer.residue(denominator))?;
                }
                modulus.mul(reducer.residue(entry.numerator), inverse)
            };
            images.push(if entry.negative { modulus.sub(0, image) } else { image });
        }
        Ok(images)
    }
}

impl FromIterator<Rational> for Rationals {
    fn from_iter<I: IntoIterator<Item = Rational>>(values: I) -> Self {
        let mut list = Self::default();
        values.into_iter().for_each(|value| list.push(&value));
        list
    }
}
