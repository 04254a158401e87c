//! The baby steps, as the matrix that a composition and a projection multiply by.

use std::sync::{Mutex, PoisonError};

use crate::algebra::Algebra;
use crate::coefficients::{
    Coefficients, Form, Residue, ResidueBuf, Row, RowBuf, borrowed, combinations, values_of_forms,
};
use crate::ring::{PackedMatrix, PackedRow, Ring};
use crate::runtime::{self, Buffer};

/// Below this dimension, the padding of a packed matrix costs more than packing saves.
const PACKED_DIMENSION: usize = 128;
/// Modulo a long prime a packed matrix is the larger one, and is used up to this size.
const PACKED_BYTES: usize = 256 << 20;

pub(super) enum Babies {
    Packed(PackedMatrix),
    Plain(Buffer<ResidueBuf>),
}

/// Takes a baby step with its number, from any thread.
pub(super) type Sink<'a> = dyn Fn(usize, &Residue) + Sync + 'a;

impl Babies {
    /// The `count` residues that `produce` gives to its sink.
    pub fn collect(algebra: &Algebra, count: usize, produce: impl FnOnce(&Sink)) -> Self {
        let field = algebra.field();
        let dimension = algebra.dimension();
        let allowed =
            PACKED_BYTES.min(runtime::memory_left().map_or(usize::MAX, |bytes| bytes / 3));
        let most_bytes = allowed.max(8 * count * algebra.width());
        let is_worth_packing = dimension >= PACKED_DIMENSION
            && PackedMatrix::bytes(field, count, dimension)
                .is_some_and(|bytes| bytes <= most_bytes);
        let babies = Mutex::new(if is_worth_packing {
            Self::Packed(PackedMatrix::new(field, count, dimension))
        } else {
            Self::Plain(Buffer::filled(count, ResidueBuf::new()))
        });
        produce(&|index, baby| {
            // Nothing that can end the call runs under the lock.
            let packed = is_worth_packing.then(|| PackedRow::new(field, baby.words()));
            let plain = if is_worth_packing { ResidueBuf::new() } else { baby.copied() };
            match (&mut *babies.lock().unwrap_or_else(PoisonError::into_inner), &packed) {
                (Self::Packed(matrix), Some(row)) => matrix.set_row(index, row),
                (Self::Plain(babies), _) => babies[index] = plain,
                (Self::Packed(_), None) => unreachable!("the row was packed"),
            }
        });
        babies.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// For each row, that combination of the baby steps.
    pub fn combinations(&self, field: &Ring, rows: &[&Row]) -> Buffer<ResidueBuf> {
        match self {
            Self::Packed(matrix) => {
                let rows: Buffer<_> = rows.iter().map(|row| row.words()).collect();
                matrix.combinations(&rows).into_iter().map(ResidueBuf::from_words).collect()
            }
            Self::Plain(babies) => combinations::<Residue>(field, rows, &borrowed(babies)),
        }
    }

    /// For each baby step, the values of the forms at it.
    pub fn values(&self, field: &Ring, forms: &[&Form]) -> Buffer<RowBuf> {
        match self {
            Self::Packed(matrix) => {
                let forms: Buffer<_> = forms.iter().map(|form| form.words()).collect();
                matrix.dot_products(&forms).into_iter().map(RowBuf::from_words).collect()
            }
            Self::Plain(babies) => values_of_forms(field, &borrowed(babies), forms),
        }
    }
}
