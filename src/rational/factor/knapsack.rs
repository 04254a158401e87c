//! A lattice that holds the indicator vectors of the true factors, and shrinks as constraints come in.
//!
//! A constraint gives each of the r modular factors a fraction, such that those of a true factor add up
//! to nearly an integer. It becomes one more column, and one more row for the integers. A short vector
//! needs no basis vector from the last that is short after Gram–Schmidt on, so those are dropped.

use crate::integer::lattice::{self, Basis};
use crate::runtime::{Buffer, tick};

/// The bits of the fractions that are read. The rest of a float is room for the reduction.
pub(super) const FRACTION_BITS: usize = 30;
/// Covers the rounding of the Gram–Schmidt lengths, many times over.
const MARGIN: f64 = 1.1;

pub(super) struct Knapsack {
    items: usize,
    /// The first r columns are this times the multiples of the items, to weigh as much as the others.
    scale: f64,
    rows: Basis,
    /// No true factor has a longer vector than the root of this.
    squared_bound: f64,
}

impl Knapsack {
    pub fn new(items: usize) -> Self {
        let scale = (items / 8 + 1) as f64;
        let row = |i| (0..items).map(|j| if i == j { scale } else { 0.0 }).collect();
        let rows = (0..items).map(row).collect();
        Self { items, scale, rows, squared_bound: items as f64 * scale * scale }
    }

    /// Takes the fractions in units of 2⁻⁶⁴, rounded down. The sum of a true factor is within
    /// 2^−[`FRACTION_BITS`] of an integer. Says whether that told anything new.
    pub fn constrain(&mut self, fractions: &[u64]) -> bool {
        // Fewer bits leave more room, should the reduction outgrow the floats.
        for bits in [FRACTION_BITS, FRACTION_BITS / 2] {
            let Some(Column { entries, bound }) = self.column(fractions, bits) else {
                return false;
            };
            let mut rows = Buffer::from([Buffer::zeros(self.rows[0].len())]);
            rows.extend_from_slice(&self.rows);
            let integer = (1_u64 << bits) as f64;
            for (row, entry) in rows.iter_mut().zip([integer].into_iter().chain(entries)) {
                row.push(entry);
            }
            rows.rotate_left(1);
            let columns = rows[0].len();
            if let Some(lengths) = lattice::reduce(&mut rows, columns) {
                self.squared_bound += bound * bound;
                let longest = MARGIN * self.squared_bound.sqrt();
                rows.truncate(
                    lengths.iter().rposition(|&length| length <= longest).unwrap_or(0) + 1,
                );
                self.rows = rows;
                return true;
            }
        }
        false
    }

    /// The constraint in units of 2^−`bits`, unless all rows meet it as well as rounding lets them.
    fn column(&self, fractions: &[u64], bits: usize) -> Option<Column> {
        let shift = 64 - bits;
        let rounded: Buffer<u64> =
            fractions.iter().map(|x| x.wrapping_add(1 << (shift - 1)) >> shift << shift).collect();
        let errors = fractions.iter().zip(&rounded).map(|(x, y)| y.wrapping_sub(*x) as i64);
        let errors = errors.map(|error| error as f64 / (1_u64 << shift) as f64);
        let upward: f64 = errors.clone().filter(|&error| error > 0.0).sum();
        let downward: f64 = errors.filter(|&error| error < 0.0).sum();
        let mut entries = Buffer::new();
        let mut is_new = false;
        for row in &self.rows {
            tick(self.items);
            let multiples = row[..self.items].iter().map(|entry| (entry / self.scale) as i64);
            let terms = multiples.clone().zip(&rounded).map(|(m, x)| x.wrapping_mul(m as u64));
            let entry = terms.fold(0, u64::wrapping_add) as i64 >> shift;
            is_new |= entry.abs() > 2 * multiples.map(i64::abs).sum::<i64>();
            entries.push(entry as f64);
        }
        is_new.then(|| Column { entries, bound: upward.max(-downward) + 2.0 })
    }

    /// The classes of items that no row tells apart, unless they outnumber the rows. A true factor is a
    /// union of classes.
    pub fn classes(&self) -> Option<Buffer<Buffer<usize>>> {
        let column = |item: usize| self.rows.iter().map(move |row| row[item] as i64);
        let mut items: Buffer<usize> = (0..self.items).collect();
        items.sort_unstable_by(|&a, &b| column(a).cmp(column(b)));
        let classes: Buffer<_> =
            items.chunk_by(|&a, &b| column(a).eq(column(b))).map(Buffer::from).collect();
        (classes.len() <= self.rows.len()).then_some(classes)
    }
}

struct Column {
    entries: Buffer<f64>,
    /// On the entry of a true factor.
    bound: f64,
}
