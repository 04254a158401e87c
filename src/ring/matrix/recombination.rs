//! From the exact sums of limb products back to residues.
//!
//! For one entry and one power of Z, let S_d be the sum in the slot of β^d. The kernel keeps it as
//! low + 2³²·high with low < 2³², so it has three digits s_(d,k) of 32 bits. The residue is
//!
//! ```text
//! Σ_d S_d·β^d  =  Σ_d Σ_k s_(d,k) · (β^d·2^(32k) mod p)   modulo p.
//! ```
//!
//! The weights in parentheses are the same for all entries, so there are no carries to follow, and
//! [`combine_digits`](crate::ring::prime::IntegerModulus::combine_digits) reduces many at once.

use std::iter::repeat;

use super::tiling::{Part, Tiling};
use crate::kernel::{Aligned, MAX_LANES};
use crate::ring::Vector;
use crate::ring::word::update;

/// Where a digit of a sum is stored: in the 32 bits of `part` from `shift` on.
struct Digit {
    part: Part,
    shift: u32,
}

/// The digits of weight 1, 2³² and 2⁶⁴.
const DIGITS: [Digit; 3] = [
    Digit { part: Part::Low, shift: 0 },
    Digit { part: Part::High, shift: 0 },
    Digit { part: Part::High, shift: 32 },
];

/// One row for each (d, k), with s_(d,k) for all entries of some tiles, tile after tile.
struct DigitRows {
    digits: Aligned<u32>,
    tiles: usize,
    /// The length of a row, which is a whole number of vectors.
    stride: usize,
}

impl DigitRows {
    fn new(tiling: &Tiling, tiles: usize) -> Self {
        let stride = (tiles * tiling.tile_entries()).next_multiple_of(MAX_LANES);
        let rows = tiling.limbs.product_len() * DIGITS.len();
        Self { digits: Aligned::zeros(rows * stride), tiles, stride }
    }

    /// Takes the digits of the coefficients of Z^`z_power` from the sums of the tiles.
    fn gather(&mut self, tiling: &Tiling, sums: &[u64], z_power: usize) {
        let entries = tiling.tile_entries();
        let sum_words = tiling.sum_words();
        let mut rows = self.digits.chunks_exact_mut(self.stride);
        for limb_power in 0..tiling.limbs.product_len() {
            for (&Digit { part, shift }, row) in DIGITS.iter().zip(&mut rows) {
                let part_start = tiling.part_start(z_power, limb_power, part);
                for tile in 0..self.tiles {
                    let digits = &mut row[tile * entries..][..entries];
                    let words = &sums[tile * sum_words + part_start..];
                    update(tiling.kernel, digits, words, move |_, word| (word >> shift) as u32);
                }
            }
        }
    }
}

pub(super) struct Recombination<'a> {
    tiling: &'a Tiling<'a>,
    /// β^d·2^(32k) modulo p, in the order of the [`DigitRows`].
    weights: Vector,
}

impl<'a> Recombination<'a> {
    pub fn new(tiling: &'a Tiling<'a>) -> Self {
        let Tiling { modulus, limbs, width, .. } = *tiling;
        let digit_weights = modulus.prefix_products(&mut repeat(1 << 32), DIGITS.len());
        let limb_weights =
            modulus.prefix_products(&mut repeat(1 << limbs.bits), limbs.product_len());
        let mut weights = Vector::new();
        for limb_weight in limb_weights.chunks_exact(width) {
            let start = weights.len();
            weights.extend_from_slice(&digit_weights);
            modulus.mul_assign(&mut weights[start..], limb_weight);
        }
        Self { tiling, weights }
    }

    /// Reduces the `sums` of tiles that lie side by side, and appends `columns` entries to each of
    /// their `rows`.
    pub fn append(&self, rows: &mut [Vector], sums: &[u64], columns: usize) {
        let tiling = self.tiling;
        let Tiling { kernel, modulus, width, result_len, .. } = *tiling;
        let tiles = columns.div_ceil(tiling.tile_columns);
        let mut table = DigitRows::new(tiling, tiles);
        let mut residues = Vector::zeros(tiles * tiling.tile_entries() * width);
        let start = rows[0].len();
        for row in rows.iter_mut() {
            row.resize(start + columns * result_len * width);
        }
        for z_power in 0..result_len {
            table.gather(tiling, sums, z_power);
            modulus.combine_digits(
                kernel,
                &mut residues,
                &table.digits,
                table.stride,
                &self.weights,
            );
            self.scatter(rows, start, &residues, z_power);
        }
    }

    /// Makes `residues`, which come by tile and then by row, the coefficients of Z^`z_power` in the
    /// entries of `rows` from word `start` on. Those beyond the edges of the matrix are dropped.
    fn scatter(&self, rows: &mut [Vector], start: usize, residues: &[u64], z_power: usize) {
        let Tiling { width, result_len, tile_columns, .. } = *self.tiling;
        let entry_words = result_len * width;
        let tiles = residues.chunks_exact(self.tiling.tile_entries() * width);
        for (index, tile) in tiles.enumerate() {
            let tile_start = start + index * tile_columns * entry_words;
            for (row, tile_row) in rows.iter_mut().zip(tile.chunks_exact(tile_columns * width)) {
                let entries = &mut row[tile_start..];
                if result_len == 1 {
                    let len = entries.len().min(tile_row.len());
                    entries[..len].copy_from_slice(&tile_row[..len]);
                    continue;
                }
                let entries = entries.chunks_exact_mut(entry_words);
                for (entry, residue) in entries.zip(tile_row.chunks_exact(width)) {
                    entry[z_power * width..][..width].copy_from_slice(residue);
                }
            }
        }
    }
}
