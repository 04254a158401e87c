//! A matrix that is packed once, for many products with vectors.

use super::row_block::{HalfWordSums, low_product};
use super::{Ring, Vector};
use crate::runtime::{Buffer, parallel_map, threads, tick};

/// The rows of a panel are the low and the high halves of this many words.
const PANEL_WORDS: usize = 16;
/// Threads pay for themselves from this many entries.
const PARALLEL_ENTRIES: usize = 1 << 21;

/// Some rows, column after column.
type Panel = Buffer<[u64; PANEL_WORDS]>;

enum Packing {
    HalfWord(HalfWordSums, Buffer<Panel>),
    Columns(Buffer<Vector>),
}

pub(crate) struct FixedMatrix {
    ring: Ring,
    rows: usize,
    packing: Packing,
}

impl FixedMatrix {
    /// The rows all have `columns` elements.
    pub fn new(ring: &Ring, rows: &[&[u64]], columns: usize) -> Self {
        let packing = match HalfWordSums::of(ring) {
            Some(sums) => {
                let panels = rows.chunks(2 * PANEL_WORDS).map(|rows| panel(rows, columns));
                Packing::HalfWord(sums, panels.collect())
            }
            None => {
                let column =
                    |j: usize| rows.iter().flat_map(|row| ring.at(row, j)).copied().collect();
                Packing::Columns((0..columns).map(column).collect())
            }
        };
        Self { ring: ring.clone(), rows: rows.len(), packing }
    }

    /// The dot product of each row with `vector`.
    pub fn times(&self, vector: &[u64]) -> Vector {
        tick(self.rows * vector.len() / 4);
        match &self.packing {
            Packing::Columns(columns) => self.ring.combination(vector, columns, self.rows),
            Packing::HalfWord(sums, panels) => {
                let ways = if self.rows * vector.len() < PARALLEL_ENTRIES { 1 } else { threads() };
                let shares = panels.chunks(panels.len().div_ceil(ways).max(1));
                let products = parallel_map(shares, |panels| -> Vector {
                    panels.iter().flat_map(|panel| panel_times(*sums, panel, vector)).collect()
                });
                products.into_iter().flatten().take(self.rows).collect()
            }
        }
    }
}

fn panel(rows: &[&[u64]], columns: usize) -> Panel {
    let mut panel = Buffer::filled(columns, [0; PANEL_WORDS]);
    for (index, row) in rows.iter().enumerate() {
        for (words, &entry) in panel.iter_mut().zip(*row) {
            words[index % PANEL_WORDS] |= entry << (32 * (index / PANEL_WORDS));
        }
    }
    panel
}

fn panel_times(sums: HalfWordSums, panel: &Panel, vector: &[u64]) -> impl Iterator<Item = u64> {
    let [low, high] = sums.kernel.vectorise(
        #[inline(always)]
        move || {
            let mut low = [0_u64; PANEL_WORDS];
            let mut high = [0_u64; PANEL_WORDS];
            let mut room = sums.run;
            for (words, &factor) in panel.iter().zip(vector) {
                low = std::array::from_fn(|i| low[i].wrapping_add(low_product(words[i], factor)));
                high = std::array::from_fn(|i| {
                    high[i].wrapping_add(low_product(words[i] >> 32, factor))
                });
                room -= 1;
                if room == 0 {
                    low = std::array::from_fn(|i| sums.folded(low[i]));
                    high = std::array::from_fn(|i| sums.folded(high[i]));
                    room = sums.run;
                }
            }
            [low, high]
        },
    );
    low.into_iter().chain(high).map(move |sum| sums.reduced(sum))
}
