//! Results in the one form that can be compared between primes and reconstructed.

use std::sync::Arc;
use std::vec::IntoIter;

use super::Numbers;
use crate::coefficients::{Coefficients, Owned, Shared};
use crate::ring::Vector;
use crate::runtime::Buffer;

/// A result as its discrete shape and lists of field elements. Only the type that wrote it knows what
/// they mean: see [`Pack`].
pub(crate) struct Packed<List> {
    pub shape: Buffer<usize>,
    pub values: Buffer<List>,
    /// The multidegrees of some radical triangular sets, and the levels of them all.
    pub multidegrees: Buffer<Vec<usize>>,
    pub tails: Buffer<List>,
    /// Over Q, the Dahan–Schost form of those levels instead, if that was complete first.
    pub dahan_schost: Buffer<List>,
}

/// A result at one place.
pub(crate) type Image = Packed<Arc<Vector>>;

impl<List> Default for Packed<List> {
    fn default() -> Self {
        Self {
            shape: Buffer::new(),
            values: Buffer::new(),
            multidegrees: Buffer::new(),
            tails: Buffer::new(),
            dahan_schost: Buffer::new(),
        }
    }
}

impl<List> Packed<List> {
    pub fn map<Other>(&self, f: impl Fn(&List) -> Other) -> Packed<Other> {
        Packed {
            shape: self.shape.clone(),
            values: self.values.iter().map(&f).collect(),
            multidegrees: self.multidegrees.clone(),
            tails: self.tails.iter().map(&f).collect(),
            dahan_schost: self.dahan_schost.iter().map(&f).collect(),
        }
    }
}

/// Reads a result over the caller's field, in the order in which it was written.
pub(crate) struct Unpacker {
    pub shape: IntoIter<usize>,
    pub values: IntoIter<Numbers>,
    pub tails: IntoIter<Numbers>,
    pub dahan_schost: IntoIter<Numbers>,
}

impl From<Packed<Numbers>> for Unpacker {
    fn from(packed: Packed<Numbers>) -> Self {
        Self {
            shape: packed.shape.into_iter(),
            values: packed.values.into_iter(),
            tails: packed.tails.into_iter(),
            dahan_schost: packed.dahan_schost.into_iter(),
        }
    }
}

/// A result over a ring, which comes back from `Field::solve` as its `Unpacked` over the field.
pub(crate) trait Pack {
    type Unpacked;

    fn pack(self, image: &mut Image);
    fn unpack(from: &mut Unpacker) -> Self::Unpacked;
}

impl Pack for usize {
    type Unpacked = usize;

    fn pack(self, image: &mut Image) {
        image.shape.push(self);
    }

    fn unpack(from: &mut Unpacker) -> usize {
        from.shape.next().expect("what was packed is unpacked")
    }
}

impl Pack for bool {
    type Unpacked = bool;

    fn pack(self, image: &mut Image) {
        usize::from(self).pack(image);
    }

    fn unpack(from: &mut Unpacker) -> bool {
        usize::unpack(from) == 1
    }
}

impl<T: ?Sized> Pack for Shared<T> {
    type Unpacked = Numbers;

    fn pack(self, image: &mut Image) {
        image.values.push(self.into_words());
    }

    fn unpack(from: &mut Unpacker) -> Numbers {
        from.values.next().expect("what was packed is unpacked")
    }
}

impl<T: Coefficients + ?Sized> Pack for Owned<T> {
    type Unpacked = Numbers;

    fn pack(self, image: &mut Image) {
        self.into_shared().pack(image);
    }

    fn unpack(from: &mut Unpacker) -> Numbers {
        Shared::<T>::unpack(from)
    }
}

impl<First: Pack, Second: Pack> Pack for (First, Second) {
    type Unpacked = (First::Unpacked, Second::Unpacked);

    fn pack(self, image: &mut Image) {
        self.0.pack(image);
        self.1.pack(image);
    }

    fn unpack(from: &mut Unpacker) -> Self::Unpacked {
        (First::unpack(from), Second::unpack(from))
    }
}

impl<Item: Pack> Pack for Buffer<Item> {
    type Unpacked = Buffer<Item::Unpacked>;

    fn pack(self, image: &mut Image) {
        self.len().pack(image);
        for item in self {
            item.pack(image);
        }
    }

    fn unpack(from: &mut Unpacker) -> Self::Unpacked {
        let len = usize::unpack(from);
        (0..len).map(|_| Item::unpack(from)).collect()
    }
}
