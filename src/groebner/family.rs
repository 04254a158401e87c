//! Families: new elements with nearly the same monomials, which are padded with zeros to share a tail.
//!
//! The whole tail comes after each of their leading monomials. In a generic system, the elements of one
//! degree are one family.

use super::echelon::Pivot;
use crate::coefficients::{Coefficients, RowBuf};
use crate::ring::{PackedRow, Ring};
use crate::runtime::{Buffer, tick};

/// An element is compared with this many of the last families.
const CANDIDATES: usize = 8;

/// The columns of the new elements of a matrix.
#[derive(Default)]
pub(super) struct Families {
    pub tails: Buffer<Buffer<u32>>,
    pub members: Buffer<Member>,
}

pub(super) struct Member {
    pub leading: u32,
    pub family: usize,
}

impl Families {
    /// For rows that go by their first column.
    pub fn of(pivots: &[Pivot]) -> Self {
        let mut families = Self::default();
        // The fewest terms in a tail, for each family.
        let mut shortest = Buffer::<usize>::new();
        for Pivot { columns, .. } in pivots {
            let (&leading, tail) = columns.split_first().expect("a pivot is not zero");
            let joined = |family: usize| {
                let shared: &[u32] = &families.tails[family];
                if shared.first().is_some_and(|&first| first <= leading) {
                    return None;
                }
                let both = union(shared, tail);
                // Zeros may add a quarter to the work.
                (4 * both.len() <= 5 * shortest[family].min(tail.len())).then_some((family, both))
            };
            let found = (0..families.tails.len()).rev().take(CANDIDATES).find_map(joined);
            let family = if let Some((family, both)) = found {
                families.tails[family] = both;
                shortest[family] = shortest[family].min(tail.len());
                family
            } else {
                families.tails.push(tail.into());
                shortest.push(tail.len());
                families.tails.len() - 1
            };
            families.members.push(Member { leading, family });
        }
        families
    }

    /// The coefficients of some rows in the columns of the members, if they have no others.
    pub fn coefficients(&self, field: &Ring, pivots: Buffer<Pivot>) -> Option<Buffer<PackedRow>> {
        if pivots.len() != self.members.len() {
            return None;
        }
        let packed = |(pivot, member): (Pivot, &Member)| {
            let coefficients = padded(field, pivot, member.leading, &self.tails[member.family])?;
            Some(PackedRow::new(field, coefficients.words()))
        };
        pivots.into_iter().zip(&self.members).map(packed).collect()
    }
}

fn union(a: &[u32], b: &[u32]) -> Buffer<u32> {
    tick(a.len() + b.len());
    if a == b {
        return a.into();
    }
    let mut both = Buffer::with_capacity(a.len() + b.len());
    let mut rest = b.iter().copied().peekable();
    for &column in a {
        while let Some(other) = rest.next_if(|&other| other <= column) {
            if other < column {
                both.push(other);
            }
        }
        both.push(column);
    }
    both.extend(rest);
    both
}

fn padded(field: &Ring, pivot: Pivot, leading: u32, tail: &[u32]) -> Option<RowBuf> {
    if pivot.columns[0] != leading {
        return None;
    }
    if pivot.columns[1..] == *tail {
        return Some(pivot.coefficients);
    }
    let mut coefficients = RowBuf::unit(field, 0, 1 + tail.len());
    let mut places = (1..).zip(tail);
    for (column, entry) in pivot.columns.iter().zip(pivot.coefficients.entries(field)).skip(1) {
        let (place, _) = places.find(|&(_, other)| other == column)?;
        coefficients.set(field, place, entry);
    }
    Some(coefficients)
}
