//! How entries are cut for the kernel, and where the exact sums of their products stand.
//!
//! A residue is Σ x_l·β^l for limbs x_l of at most 32 bits, and an entry is a polynomial in Z. So a
//! matrix is a polynomial in β and Z whose coefficients, its *planes*, are matrices of limbs. Each
//! plane of A is multiplied by each plane of B, and added to the *slot* of their monomial Z^e·β^d.

use std::ops::Range;

use super::{Layout, ranges};
use crate::kernel::{Kernel, TILE_ROWS, TileSums};
use crate::ring::prime::IntegerModulus;
use crate::ring::word::update;
use crate::runtime::tick;

/// The limbs of a residue, in base β = 2^`bits`.
#[derive(Clone, Copy)]
pub(super) struct Limbs {
    count: usize,
    pub bits: usize,
    /// No limb is above this.
    largest: u32,
}

impl Limbs {
    fn new(modulus: &dyn IntegerModulus) -> Self {
        let residue_bits = modulus.bits();
        if residue_bits <= 32 {
            return Self { count: 1, bits: residue_bits, largest: (modulus.words()[0] - 1) as u32 };
        }
        let count = residue_bits.div_ceil(31);
        let bits = residue_bits.div_ceil(count);
        Self { count, bits, largest: (1 << bits) - 1 }
    }

    /// The number of powers of β in a product of two residues.
    pub fn product_len(self) -> usize {
        2 * self.count - 1
    }
}

/// The two arrays of a slot, as in [`TileSums`].
#[derive(Clone, Copy)]
pub(super) enum Part {
    Low,
    High,
}

/// The sizes of one product. A tile is [`TILE_ROWS`] by `tile_columns` entries of the result. Its
/// sums are stored by slot, then [`Part`], then row.
pub(super) struct Tiling<'a> {
    pub kernel: Kernel,
    pub modulus: &'a dyn IntegerModulus,
    /// Words in a residue.
    pub width: usize,
    /// Words in an entry of A or B.
    pub entry_words: usize,
    /// Residues in an entry of the result: one for each power of Z.
    pub result_len: usize,
    pub limbs: Limbs,
    /// The monomial of each plane. The slot of a product of two planes is the sum of theirs.
    planes: Layout,
    pub tile_columns: usize,
}

impl<'a> Tiling<'a> {
    pub fn new(kernel: Kernel, modulus: &'a dyn IntegerModulus, layout: &Layout) -> Self {
        let width = modulus.words().len();
        let limbs = Limbs::new(modulus);
        Self {
            kernel,
            modulus,
            width,
            entry_words: layout.exponents.len() * width,
            result_len: layout.product_len(),
            limbs,
            planes: layout.refined(limbs.count),
            tile_columns: kernel.tile_columns(),
        }
    }

    pub fn plane_count(&self) -> usize {
        self.planes.exponents.len()
    }

    pub fn tile_entries(&self) -> usize {
        TILE_ROWS * self.tile_columns
    }

    fn slot_words(&self) -> usize {
        2 * self.tile_entries()
    }

    /// Words in the sums of one tile.
    pub fn sum_words(&self) -> usize {
        self.result_len * self.limbs.product_len() * self.slot_words()
    }

    /// Where `part` of the slot of Z^`z_power`·β^`limb_power` starts in the sums of a tile.
    pub fn part_start(&self, z_power: usize, limb_power: usize, part: Part) -> usize {
        let slot = z_power * self.limbs.product_len() + limb_power;
        match part {
            Part::Low => slot * self.slot_words(),
            Part::High => slot * self.slot_words() + self.tile_entries(),
        }
    }

    /// Writes plane `plane` of consecutive entries to every `step`-th place of `out`.
    #[inline(always)]
    fn cut<T: Copy + From<u32>>(&self, out: &mut [T], step: usize, entries: &[u64], plane: usize) {
        let mask = (1 << self.limbs.bits) - 1;
        if self.entry_words == 1 {
            let shift = plane * self.limbs.bits;
            let limb = move |word: u64| T::from((word >> shift & mask) as u32);
            if step == 1 {
                update(self.kernel, out, entries, move |_, word| limb(word));
            } else {
                for (i, &word) in entries.iter().enumerate() {
                    out[i * step] = limb(word);
                }
            }
            return;
        }
        let residue = plane / self.limbs.count;
        let first_bit = plane % self.limbs.count * self.limbs.bits;
        let word = residue * self.width + first_bit / 64;
        // A limb may straddle two words of its residue.
        let has_next_word = first_bit / 64 + 1 < self.width;
        for (i, entry) in entries.chunks_exact(self.entry_words).enumerate() {
            let next_word = if has_next_word { entry[word + 1] } else { 0 };
            let pair = u128::from(entry[word]) | u128::from(next_word) << 64;
            out[i * step] = T::from(((pair >> (first_bit % 64)) as u64 & mask) as u32);
        }
    }

    fn entries<'r>(&self, row: &'r [u64], range: Range<usize>) -> &'r [u64] {
        &row[range.start * self.entry_words..range.end * self.entry_words]
    }

    /// Packs the columns `inner` of at most [`TILE_ROWS`] rows of A: by plane, then row.
    pub fn pack_a(&self, packed: &mut [u32], rows: &[&[u64]], inner: Range<usize>) {
        let panels = packed.chunks_exact_mut(TILE_ROWS * inner.len());
        for (plane, panel) in panels.take(self.plane_count()).enumerate() {
            for (out, row) in panel.chunks_exact_mut(inner.len()).zip(rows) {
                self.cut(out, 1, self.entries(row, inner.clone()), plane);
            }
        }
    }

    /// Packs `columns` of some rows of B: by tile of columns, then plane, then row.
    pub fn pack_b(&self, packed: &mut [u64], rows: &[&[u64]], columns: Range<usize>) {
        let mut panels = packed.chunks_exact_mut(rows.len() * self.tile_columns);
        for tile in ranges(columns, self.tile_columns) {
            for (plane, panel) in (0..self.plane_count()).zip(&mut panels) {
                for (out, row) in panel.chunks_exact_mut(self.tile_columns).zip(rows) {
                    self.cut(out, 1, self.entries(row, tile.clone()), plane);
                }
            }
        }
    }

    /// As [`pack_b`](Self::pack_b), for the rows `inner` of a matrix given by its columns.
    pub fn pack_b_by_columns(&self, packed: &mut [u64], columns: &[&[u64]], inner: Range<usize>) {
        let mut panels = packed.chunks_exact_mut(inner.len() * self.tile_columns);
        for tile in columns.chunks(self.tile_columns) {
            for (plane, panel) in (0..self.plane_count()).zip(&mut panels) {
                for (j, column) in tile.iter().enumerate() {
                    let entries = self.entries(column, inner.clone());
                    self.cut(&mut panel[j..], self.tile_columns, entries, plane);
                }
            }
        }
    }

    /// Adds the product of a packed tile of A and one of B to that tile's sums.
    pub fn add_tile(&self, sums: &mut [u64], a: &[u32], b: &[u64], inner: usize) {
        let monomials = &self.planes.exponents;
        for (a_plane, a_monomial) in a.chunks_exact(TILE_ROWS * inner).zip(monomials) {
            for (b_plane, b_monomial) in b.chunks_exact(inner * self.tile_columns).zip(monomials) {
                let slot_start = (a_monomial + b_monomial) * self.slot_words();
                let slot = &mut sums[slot_start..][..self.slot_words()];
                let (low, high) = slot.split_at_mut(self.tile_entries());
                let slot = TileSums { low, high };
                self.kernel.add_tile_product(slot, a_plane, inner, b_plane, self.limbs.largest);
            }
            tick(inner * self.tile_entries() * monomials.len() / 8);
        }
    }
}
