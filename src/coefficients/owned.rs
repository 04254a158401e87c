//! Vectors that own their words.

use std::borrow::Borrow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{Coefficients, Row, Scalar};
use crate::ring::{Ring, Vector};

/// A vector of the kind `T` that can grow.
pub(crate) struct Owned<T: ?Sized> {
    words: Vector,
    kind: PhantomData<fn(&T)>,
}

impl<T: Coefficients + ?Sized> Owned<T> {
    /// The vector with no entry.
    pub const fn new() -> Self {
        Self::from_words(Vector::new())
    }

    #[inline]
    pub const fn from_words(words: Vector) -> Self {
        Self { words, kind: PhantomData }
    }

    #[inline]
    pub fn into_words(self) -> Vector {
        self.words
    }

    pub fn with_capacity(ring: &Ring, len: usize) -> Self {
        Self::from_words(Vector::with_capacity(len.saturating_mul(ring.width())))
    }

    pub fn zeros(ring: &Ring, len: usize) -> Self {
        Self::from_words(ring.zeros(len))
    }

    /// The vector whose one entry is 1.
    pub fn one(ring: &Ring) -> Self {
        Self::from_words(ring.one())
    }

    /// `value`, and then zeros up to `len` entries.
    pub fn constant(ring: &Ring, value: &Scalar, len: usize) -> Self {
        Self::from_words(ring.padded(value.words(), len))
    }

    /// `len` entries, of which number `index` is 1 and the others are zero.
    pub fn unit(ring: &Ring, index: usize, len: usize) -> Self {
        let mut unit = Self::zeros(ring, len);
        unit.set(ring, index, Scalar::of_words(&ring.one()));
        unit
    }

    pub fn random(ring: &Ring, len: usize) -> Self {
        Self::from_words(ring.random(len))
    }

    /// Entries over the whole range, many of them the largest.
    #[cfg(test)]
    pub fn sample(ring: &Ring, len: usize) -> Self {
        Self::from_words(crate::ring::tests::sample(ring, len))
    }

    /// Σ weights_i·vectors_i, with `len` entries.
    pub fn combination(ring: &Ring, weights: &Row, vectors: &[impl Borrow<T>], len: usize) -> Self {
        let mut sum = Self::zeros(ring, len);
        for (weight, vector) in weights.entries(ring).zip(vectors) {
            if !weight.is_zero() {
                sum.add_scaled(ring, vector.borrow(), weight);
            }
        }
        sum
    }

    /// The parts one after another.
    pub fn concatenated(parts: &[impl Borrow<T>]) -> Self {
        let words = parts.iter().map(|part| part.borrow().words().len()).sum();
        let mut all = Self::from_words(Vector::with_capacity(words));
        for part in parts {
            all.append(part.borrow());
        }
        all
    }

    #[inline]
    pub fn append(&mut self, entries: &T) {
        self.words.extend_from_slice(entries.words());
    }

    #[inline]
    pub fn push(&mut self, entry: &Scalar) {
        self.words.extend_from_slice(entry.words());
    }

    /// Cuts, or pads with zeros, to `len` entries.
    #[inline]
    pub fn resize(&mut self, ring: &Ring, len: usize) {
        self.words.resize(len.saturating_mul(ring.width()));
    }

    /// Adds `other` to the entries from `offset` on, and grows as far as that takes.
    pub fn add_at(&mut self, ring: &Ring, offset: usize, other: &T) {
        if other.is_empty() {
            return;
        }
        self.resize(ring, self.len(ring).max(offset + other.len(ring)));
        self.slice_mut(ring, offset..).add_assign(ring, other);
    }

    /// Drops the zeros at the end.
    #[inline]
    pub fn trim(&mut self, ring: &Ring) {
        let words = self.trimmed(ring).words().len();
        self.words.truncate(words);
    }

    pub fn into_trimmed(mut self, ring: &Ring) -> Self {
        self.trim(ring);
        self
    }

    pub fn into_shared(self) -> Shared<T> {
        Shared::from_words(Arc::new(self.words))
    }
}

impl<T: Coefficients + ?Sized> Deref for Owned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        T::of_words(&self.words)
    }
}

impl<T: Coefficients + ?Sized> DerefMut for Owned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        T::of_words_mut(&mut self.words)
    }
}

impl<T: Coefficients + ?Sized> Borrow<T> for Owned<T> {
    fn borrow(&self) -> &T {
        self
    }
}

impl<T: Coefficients + ?Sized> Clone for Owned<T> {
    fn clone(&self) -> Self {
        Self::from_words(self.words.clone())
    }
}

impl<T: Coefficients + ?Sized> Default for Owned<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: ?Sized> PartialEq for Owned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl<T: ?Sized> fmt::Debug for Owned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words.fmt(f)
    }
}

/// A vector of the kind `T` whose clones share its words.
pub(crate) struct Shared<T: ?Sized> {
    words: Arc<Vector>,
    kind: PhantomData<fn(&T)>,
}

impl<T: ?Sized> Shared<T> {
    pub fn from_words(words: Arc<Vector>) -> Self {
        Self { words, kind: PhantomData }
    }

    pub fn into_words(self) -> Arc<Vector> {
        self.words
    }
}

impl<T: Coefficients + ?Sized> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        T::of_words(&self.words)
    }
}

impl<T: Coefficients + ?Sized> Borrow<T> for Shared<T> {
    fn borrow(&self) -> &T {
        self
    }
}

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self::from_words(self.words.clone())
    }
}
