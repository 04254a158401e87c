//! Sums of products modulo a prime of any length, as integers in short limbs.
//!
//! An element is k limbs of w ≤ 26 bits. A sum has a word for each of the 2k − 1 diagonals of a product,
//! and more for its carries. Carries move only when a word may overflow.

use super::{BLOCK_ROWS, Lanes, low_product};
use crate::kernel::Kernel;
use crate::ring::{Ring, Vector};
use crate::runtime::{Buffer, tick};

const MOST_LIMB_BITS: usize = 26;

pub(super) struct LimbSums {
    kernel: Kernel,
    ring: Ring,
    /// k.
    pub limbs: usize,
    /// w.
    limb_bits: usize,
    /// How many products can be added between two calls of [`carry`](Self::carry).
    pub run: usize,
    /// The element 2^((k − 1)·w). Any k − 1 limbs are below p.
    group_weight: Vector,
}

impl LimbSums {
    /// For a prime field with p ≥ 2³¹.
    pub fn of(ring: &Ring) -> Option<Self> {
        let p = ring.characteristic();
        if p.len() != ring.width() {
            return None;
        }
        let bits = 64 * p.len() - p[p.len() - 1].leading_zeros() as usize;
        let limbs = bits.div_ceil(MOST_LIMB_BITS);
        let limb_bits = bits.div_ceil(limbs);
        let mut group_weight = ring.zeros(1);
        let group_bits = (limbs - 1) * limb_bits;
        group_weight[group_bits / 64] = 1 << (group_bits % 64);
        let run = (1 << (63 - 2 * limb_bits)) / limbs;
        Some(Self {
            kernel: Kernel::select().ok()?,
            ring: ring.clone(),
            limbs,
            limb_bits,
            run,
            group_weight,
        })
    }

    /// Words in a sum. The last one holds the carries of up to 2³⁷ products.
    pub fn sum_len(&self) -> usize {
        2 * self.limbs
    }

    /// Runs `work` in vector instructions, with the numbers of limbs and of words in an element. For the
    /// usual primes those are constants, which unrolls its loops. `work` must be `#[inline(always)]`.
    #[inline(always)]
    pub fn specialised(&self, work: impl FnOnce(usize, usize)) {
        self.kernel.vectorise(
            #[inline(always)]
            || match (self.limbs, self.ring.width()) {
                (2, 1) => work(2, 1),
                (3, 1) => work(3, 1),
                (10, 4) => work(10, 4),
                (limbs, width) => work(limbs, width),
            },
        );
    }

    #[inline(always)]
    pub fn limb(&self, element: &[u64], index: usize) -> u32 {
        let bit = index * self.limb_bits;
        let shifted = match *element {
            [word] => word >> bit,
            _ => {
                let high = element.get(bit / 64 + 1).copied().unwrap_or(0);
                ((u128::from(element[bit / 64]) | u128::from(high) << 64) >> (bit % 64)) as u64
            }
        };
        shifted as u32 & ((1 << self.limb_bits) - 1)
    }

    /// Limb by limb, the elements that `element` gives for the rows.
    pub fn lanes<'a>(
        &self,
        element: impl Fn(usize) -> Option<&'a [u64]>,
    ) -> impl Iterator<Item = Lanes<u32>> {
        (0..self.limbs).map(move |index| {
            std::array::from_fn(|row| element(row).map_or(0, |a| self.limb(a, index)))
        })
    }

    /// Adds the product of one element with that of each row, both as limbs.
    #[inline(always)]
    pub fn add_product<Limb: Copy + Into<u64>>(
        limbs: usize,
        sum: &mut [Lanes],
        scalar: &[u32],
        lanes: &[Lanes<Limb>],
    ) {
        let sum = &mut sum[..2 * limbs - 1];
        let scalar = &scalar[..limbs];
        let lanes = &lanes[..limbs];
        for (diagonal, sum) in sum.iter_mut().enumerate() {
            let mut total = *sum;
            for index in diagonal.saturating_sub(limbs - 1)..limbs.min(diagonal + 1) {
                let limb = scalar[index].into();
                let lanes = &lanes[diagonal - index];
                total = std::array::from_fn(|row| {
                    total[row].wrapping_add(low_product(limb, lanes[row].into()))
                });
            }
            *sum = total;
        }
    }

    /// Leaves a limb in each word of a sum but the last.
    #[inline(always)]
    pub fn carry(&self, sum: &mut [Lanes]) {
        let mask = (1 << self.limb_bits) - 1;
        for index in 1..sum.len() {
            let low = sum[index - 1];
            sum[index] = std::array::from_fn(|row| sum[index][row] + (low[row] >> self.limb_bits));
            sum[index - 1] = low.map(|word| word & mask);
        }
    }

    /// The elements that a sum stands for, by Horner's rule on groups of k − 1 limbs.
    pub fn reduced(&self, sum: &[Lanes]) -> Vector {
        let ring = &self.ring;
        let mut limbs = Buffer::padded(sum, sum.len() + 2);
        self.carry(&mut limbs);
        tick(limbs.len() * BLOCK_ROWS);
        let used =
            limbs.iter().rposition(|lanes| *lanes != [0; BLOCK_ROWS]).map_or(0, |last| last + 1);
        let mut groups =
            limbs[..used].chunks(self.limbs - 1).rev().map(|group| self.elements(group));
        let mut value = groups.next().unwrap_or_else(|| ring.zeros(BLOCK_ROWS));
        for mut group in groups {
            ring.add_scaled(&mut group, &value, &self.group_weight);
            value = group;
        }
        value
    }

    fn elements(&self, limbs: &[Lanes]) -> Vector {
        let mut elements = self.ring.zeros(BLOCK_ROWS);
        for (row, element) in elements.chunks_exact_mut(self.ring.width()).enumerate() {
            for (index, lanes) in limbs.iter().enumerate() {
                let bit = index * self.limb_bits;
                let shifted = u128::from(lanes[row]) << (bit % 64);
                element[bit / 64] |= shifted as u64;
                if shifted >> 64 != 0 {
                    element[bit / 64 + 1] |= (shifted >> 64) as u64;
                }
            }
        }
        elements
    }
}
