//! Residues taken one at a time, until one depends on those before it.

use crate::coefficients::{Coefficients, Residue, RowBuf};
use crate::poly::OverField;
use crate::ring::Ring;
use crate::runtime::{Buffer, report_step, tick};

/// A combination of the members: its coordinates, and then its coefficient of each member.
struct Reduced {
    /// Its first coordinate that is not zero, which is 1. Later combinations have a zero there.
    start: usize,
    entries: RowBuf,
}

pub(super) struct Span<'a> {
    field: &'a Ring,
    dimension: usize,
    rows: Buffer<Reduced>,
}

impl<'a> Span<'a> {
    pub fn new(field: &'a Ring, dimension: usize) -> Self {
        Self { field, dimension, rows: Buffer::new() }
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Makes `a` a member, unless it depends on the others. In that case the result has the c_i with
    /// a + Σ c_i·member_i = 0. Cost O(D²).
    pub fn add(&mut self, a: &Residue) -> Option<RowBuf> {
        let field = self.field;
        let mut entries = a.as_row().padded(field, self.dimension + self.len());
        for row in &self.rows {
            let factor = entries.at(field, row.start).negated(field);
            if !factor.is_zero() {
                tick(row.entries.words().len());
                let tail = row.entries.slice(field, row.start..);
                entries.slice_mut(field, row.start..).add_scaled(field, tail, &factor);
            }
        }
        let (coordinates, coefficients) = entries.split_at(field, self.dimension);
        let Some(start) = coordinates.entries(field).position(|entry| !entry.is_zero()) else {
            return Some(coefficients.copied());
        };
        entries.append(&RowBuf::one(field));
        let entries = entries.scaled(field, &entries.at(field, start).inverse(field).over_field());
        self.rows.push(Reduced { start, entries });
        report_step();
        None
    }
}
