//! Sums of products modulo a prime below 2³¹, each kept in a wide lane until it is read.
//!
//! A *fold* takes m·2³² off a sum whose high half has reached m, a multiple of the prime. So a sum
//! stays below m·2³² if at most that much is added between two folds.

#![allow(clippy::needless_range_loop, reason = "constant bounds keep the sums in registers")]

use super::lanes::Lanes;
use super::{Constant, Kernel, Simd, dispatch};

/// The rows that stand side by side.
pub(crate) const BLOCK_ROWS: usize = 16;
/// The most products between two folds. A panel has a multiple of this many columns.
pub(crate) const LONGEST_RUN: usize = 8;
/// The most vectors that share one pass over a panel.
pub(crate) const SHARED_VECTORS: usize = 4;

/// One number for each row.
pub(crate) type Column = [u64; BLOCK_ROWS];
/// Word i has the entry of row i in its low half, and that of row i + 8 in its high half.
pub(crate) type PackedColumn = [u64; BLOCK_ROWS / 2];

#[derive(Clone, Copy)]
pub(crate) struct LazySums {
    pub(super) kernel: Kernel,
    q: u32,
    /// m.
    pub(super) multiple: u32,
    /// How many products fit between two folds; at least 2.
    pub(super) run: u64,
    /// 1 and 2³², the weights of the halves of a sum.
    pub(super) weights: [Constant; 2],
}

/// Evaluates `$body` with the constant `$run`, the longest power of two that `$sums` allows.
macro_rules! with_run {
    ($sums:expr, |$run:ident| $body:expr) => {
        match $sums.run {
            ..4 => {
                const $run: usize = 2;
                $body
            }
            4..8 => {
                const $run: usize = 4;
                $body
            }
            _ => {
                const $run: usize = LONGEST_RUN;
                $body
            }
        }
    };
}

impl LazySums {
    pub fn new(kernel: Kernel, q: u32) -> Self {
        let wide = u64::from(q);
        // What is added must fit below m, and m must fit twice.
        let room = |multiple: u64| multiple.min((1 << 32) - multiple);
        let below = (1 << 31) / wide * wide;
        let multiple = if room(below + wide) > room(below) { below + wide } else { below };
        let weights = [1, (1 << 32) % wide].map(|weight| Constant::new(weight as u32, q));
        let run = (room(multiple) << 32) / (wide * wide);
        Self { kernel, q, multiple: multiple as u32, run, weights }
    }

    pub fn prime(&self) -> u32 {
        self.q
    }

    /// Replaces each sum by its residue.
    pub fn reduce(&self, sums: &mut [Column]) {
        let values = self.weights.map(|weight| weight.value);
        let quotients = self.weights.map(|weight| weight.quotient);
        dispatch!(self.kernel, |simd| {
            reduce(Lanes::new(simd, self.q), &values, &quotients, sums.as_flattened_mut())
        })
    }

    /// For each i, adds `row(i)[j]`·`factors[i]` to the sums of column `columns[j]`. The rows go several
    /// to a pass, since a pass costs more in loads and stores than in products.
    pub fn add_multiples<'a>(
        &self,
        sums: &mut [Column],
        columns: &[u32],
        row: &dyn Fn(usize) -> &'a [u32],
        factors: &[Column],
    ) {
        let mut done = 0;
        while done < factors.len() {
            let count = 1 << (factors.len() - done).min(LONGEST_RUN).ilog2();
            let mut rows: [&[u32]; LONGEST_RUN] = Default::default();
            for i in 0..count {
                rows[i] = row(done + i);
            }
            let pass = Pass { columns, rows: &rows, factors: &factors[done..] };
            with_run!(self, |RUN| match count {
                1 => self.add_pass::<1, 1>(sums, pass),
                2 => self.add_pass::<2, 2>(sums, pass),
                4 => self.add_pass::<4, { if RUN < 4 { RUN } else { 4 } }>(sums, pass),
                _ => self.add_pass::<8, RUN>(sums, pass),
            });
            done += count;
        }
    }

    fn add_pass<const ROWS: usize, const RUN: usize>(&self, sums: &mut [Column], pass: Pass) {
        dispatch!(self.kernel, |simd| {
            add_pass::<_, ROWS, RUN>(Fold::new(simd, self.multiple), sums, pass)
        })
    }

    /// The dot products of the rows of a panel with each of `N` vectors, which are given entry by entry.
    pub fn panel_products<const N: usize>(
        &self,
        panel: &[PackedColumn],
        vectors: &[[u32; N]],
    ) -> [Column; N] {
        let mut sums = [[0; BLOCK_ROWS]; N];
        with_run!(self, |RUN| dispatch!(self.kernel, |simd| {
            panel_products::<_, N, RUN>(Fold::new(simd, self.multiple), panel, vectors, &mut sums)
        }));
        self.reduce(&mut sums);
        sums
    }
}

#[derive(Clone, Copy)]
pub(super) struct Fold<S: Simd> {
    simd: S,
    /// m·2³² in each wide lane.
    bound: S::Vector,
}

impl<S: Simd> Fold<S> {
    #[inline(always)]
    pub fn new(simd: S, multiple: u32) -> Self {
        Self { simd, bound: simd.load_periodic::<2>(&[0, multiple]) }
    }

    /// The halves are compared apart, which every instruction set can do.
    #[inline(always)]
    pub fn apply(self, sum: S::Vector) -> S::Vector {
        self.simd.min(sum, self.simd.sub(sum, self.bound))
    }
}

#[inline(always)]
fn reduce<S: Simd>(lanes: Lanes<S>, values: &[u32], quotients: &[u32], sums: &mut [u64]) {
    let simd = lanes.simd;
    let weights = lanes.periodic::<2>(values, quotients);
    for sums in sums.chunks_exact_mut(S::LANES / 2) {
        let halves = lanes.below_q(lanes.mul(simd.load_wide(sums), weights));
        let total = simd.add(simd.low_wide(halves), simd.high_wide(halves));
        simd.store_wide(sums, lanes.below_q(total));
    }
}

/// Rows with the same columns, and the factors of each.
#[derive(Clone, Copy)]
struct Pass<'a> {
    columns: &'a [u32],
    rows: &'a [&'a [u32]],
    factors: &'a [Column],
}

#[inline(always)]
fn add_pass<S: Simd, const ROWS: usize, const RUN: usize>(
    fold: Fold<S>,
    sums: &mut [Column],
    pass: Pass,
) {
    let simd = fold.simd;
    let wide_lanes = S::LANES / 2;
    let mut rows: [&[u32]; ROWS] = [&[]; ROWS];
    let mut factors = [[0; BLOCK_ROWS]; ROWS];
    for i in 0..ROWS {
        rows[i] = &pass.rows[i][..pass.columns.len()];
        factors[i] = pass.factors[i];
    }
    for j in 0..pass.columns.len() {
        let sums = &mut sums[pass.columns[j] as usize];
        let mut coefficients = [simd.splat(0); ROWS];
        for i in 0..ROWS {
            coefficients[i] = simd.splat(rows[i][j]);
        }
        for part in 0..BLOCK_ROWS / wide_lanes {
            let lane = part * wide_lanes;
            let mut sum = simd.load_wide(&sums[lane..]);
            for i in 0..ROWS {
                let product = simd.mul_wide(coefficients[i], simd.load_wide(&factors[i][lane..]));
                sum = simd.add_wide(sum, product);
                if (i + 1) % RUN == 0 {
                    sum = fold.apply(sum);
                }
            }
            simd.store_wide(&mut sums[lane..], sum);
        }
    }
}

#[inline(always)]
fn panel_products<S: Simd, const N: usize, const RUN: usize>(
    fold: Fold<S>,
    panel: &[PackedColumn],
    vectors: &[[u32; N]],
    sums: &mut [Column; N],
) {
    let simd = fold.simd;
    let wide_lanes = S::LANES / 2;
    for part in 0..BLOCK_ROWS / S::LANES {
        let lane = part * wide_lanes;
        let mut low = [simd.splat(0); N];
        let mut high = [simd.splat(0); N];
        for (columns, entries) in
            panel.as_chunks::<RUN>().0.iter().zip(vectors.as_chunks::<RUN>().0)
        {
            for j in 0..RUN {
                let low_rows = simd.load_wide(&columns[j][lane..]);
                let high_rows = simd.high_wide(low_rows);
                for i in 0..N {
                    let entry = simd.splat(entries[j][i]);
                    low[i] = simd.add_wide(low[i], simd.mul_wide(low_rows, entry));
                    high[i] = simd.add_wide(high[i], simd.mul_wide(high_rows, entry));
                }
            }
            for i in 0..N {
                low[i] = fold.apply(low[i]);
                high[i] = fold.apply(high[i]);
            }
        }
        for i in 0..N {
            simd.store_wide(&mut sums[i][lane..], low[i]);
            simd.store_wide(&mut sums[i][BLOCK_ROWS / 2 + lane..], high[i]);
        }
    }
}
