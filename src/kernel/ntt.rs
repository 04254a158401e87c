//! Number-theoretic transforms of length 2^k and 3·2^k, modulo a prime below 2³⁰.
//!
//! The forward transform walks down the tree in which node b splits X^2h − w_b² into X^h ∓ w_b, so
//! the first half of a transform is the transform of half the length. The way back is the
//! transposed walk, with the same table: it gives the inverse times the length, at negated indices.
//! Values are reduced lazily, as in Harvey's butterflies.

use super::lanes::{Constant, LaneConstants, Lanes, MAX_LANES};
use super::{Aligned, Kernel, Simd, dispatch};

/// The shortest transform: two vectors.
pub(crate) const MIN_BLOCK: usize = 2 * MAX_LANES;
/// A node of this length fits the first cache, and its whole subtree is done at once.
const CACHED_NODE: usize = 1 << 12;

/// The roots of unity for transforms modulo one prime, up to one length.
pub(crate) struct Twiddles {
    q: u32,
    values: Aligned<u32>,
    quotients: Aligned<u32>,
    /// 1, ω, ω² for a cube root of unity ω, where there is one.
    cube_roots: [Constant; 3],
}

impl Twiddles {
    /// `root` has order `block`, a power of two; `cube_root` matters for lengths 3·2^k only.
    pub fn new(kernel: Kernel, q: u32, block: usize, root: u32, cube_root: u32) -> Self {
        let mul = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(q)) as u32;
        let squares = std::iter::successors(Some(root), |&root| Some(mul(root, root)));
        let roots: Vec<u32> = squares.take(block.ilog2() as usize - 1).collect();
        let mut values = Aligned::zeros(block / 2);
        values[0] = 1;
        for (level, &root) in roots.iter().rev().enumerate() {
            let (known, next) = values[..2 << level].split_at_mut(1 << level);
            if known.len() >= MAX_LANES {
                kernel.combine(q, next, known, 0, &[Constant::new(root, q)]);
            } else {
                for (next, known) in next.iter_mut().zip(known) {
                    *next = mul(*known, root);
                }
            }
        }
        let mut quotients = Aligned::zeros(block / 2);
        for (quotient, &value) in quotients.iter_mut().zip(values.iter()) {
            *quotient = Constant::new(value, q).quotient;
        }
        let cube_roots = [1, cube_root, mul(cube_root, cube_root)].map(|w| Constant::new(w, q));
        Self { q, values, quotients, cube_roots }
    }
}

/// The sequence 1, w, w², 1, … for a cube root of unity w, long enough to load a vector at any phase.
struct Twist {
    values: [u32; MAX_LANES + 2],
    quotients: [u32; MAX_LANES + 2],
}

impl Twist {
    /// The twist by w = ω^`power`.
    #[inline(always)]
    fn new(cube_roots: &[Constant; 3], power: usize) -> Self {
        let mut twist = Self { values: [0; MAX_LANES + 2], quotients: [0; MAX_LANES + 2] };
        for i in 0..MAX_LANES + 2 {
            let root = cube_roots[power * i % 3];
            twist.values[i] = root.value;
            twist.quotients[i] = root.quotient;
        }
        twist
    }

    /// w^(`phase` + i) in lane i, for a `phase` below 3.
    #[inline(always)]
    fn at<S: Simd>(&self, lanes: Lanes<S>, phase: usize) -> LaneConstants<S> {
        lanes.varying(&self.values[phase..], &self.quotients[phase..])
    }
}

/// A walk down the tree if `FORWARD`, else the transposed walk up.
#[derive(Clone, Copy)]
struct Walk<'a, S: Simd, const FORWARD: bool> {
    lanes: Lanes<S>,
    values: &'a [u32],
    quotients: &'a [u32],
}

impl<'a, S: Simd, const FORWARD: bool> Walk<'a, S, FORWARD> {
    #[inline(always)]
    fn new(simd: S, table: &'a Twiddles) -> Self {
        Self {
            lanes: Lanes::new(simd, table.q),
            values: &table.values,
            quotients: &table.quotients,
        }
    }

    /// The twiddles of the `COUNT` descendants of `node` on one level, repeated over the lanes.
    #[inline(always)]
    fn twiddle<const COUNT: usize>(self, node: usize) -> LaneConstants<S> {
        let range = COUNT * node..COUNT * node + COUNT;
        self.lanes.periodic::<COUNT>(&self.values[range.clone()], &self.quotients[range])
    }

    /// Keeps values in [0, 4q) going down and in [0, 2q) going up.
    #[inline(always)]
    fn butterfly(self, x: S::Vector, y: S::Vector, w: LaneConstants<S>) -> [S::Vector; 2] {
        let lanes = self.lanes;
        if FORWARD {
            let x = lanes.below_2q(x);
            let y = lanes.mul(y, w);
            [lanes.simd.add(x, y), lanes.sub(x, y)]
        } else {
            [lanes.below_2q(lanes.simd.add(x, y)), lanes.mul(lanes.sub(x, y), w)]
        }
    }

    #[inline(always)]
    fn one_level(self, data: &mut [u32], node: usize) {
        let simd = self.lanes.simd;
        let w = self.twiddle::<1>(node);
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (low, high) in low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES)) {
            let [x, y] = self.butterfly(simd.load(low), simd.load(high), w);
            simd.store(low, x);
            simd.store(high, y);
        }
    }

    /// A node and both its children, in one pass over the four quarters of `data`.
    #[inline(always)]
    fn two_levels(self, data: &mut [u32], node: usize) {
        let simd = self.lanes.simd;
        let w = self.twiddle::<1>(node);
        let w_left = self.twiddle::<1>(2 * node);
        let w_right = self.twiddle::<1>(2 * node + 1);
        let quarter = data.len() / 4;
        let (low, high) = data.split_at_mut(2 * quarter);
        let (a, b) = low.split_at_mut(quarter);
        let (c, d) = high.split_at_mut(quarter);
        let low = a.chunks_exact_mut(S::LANES).zip(b.chunks_exact_mut(S::LANES));
        let high = c.chunks_exact_mut(S::LANES).zip(d.chunks_exact_mut(S::LANES));
        for ((a, b), (c, d)) in low.zip(high) {
            let mut x = [simd.load(a), simd.load(b), simd.load(c), simd.load(d)];
            if FORWARD {
                [x[0], x[2]] = self.butterfly(x[0], x[2], w);
                [x[1], x[3]] = self.butterfly(x[1], x[3], w);
            }
            [x[0], x[1]] = self.butterfly(x[0], x[1], w_left);
            [x[2], x[3]] = self.butterfly(x[2], x[3], w_right);
            if !FORWARD {
                [x[0], x[2]] = self.butterfly(x[0], x[2], w);
                [x[1], x[3]] = self.butterfly(x[1], x[3], w);
            }
            simd.store(a, x[0]);
            simd.store(b, x[1]);
            simd.store(c, x[2]);
            simd.store(d, x[3]);
        }
    }

    /// One level inside pairs of vectors. Zipping a pair brings the halves of each child into
    /// matching lanes, with the `COUNT` nodes of the level in turn.
    #[inline(always)]
    fn inner_level<const COUNT: usize>(self, pairs: &mut [[S::Vector; 2]], first_node: usize) {
        if COUNT > S::LANES {
            return;
        }
        let simd = self.lanes.simd;
        for (i, pair) in pairs.iter_mut().enumerate() {
            if FORWARD && COUNT > 1 {
                *pair = simd.zip(pair[0], pair[1]);
            }
            *pair = self.butterfly(pair[0], pair[1], self.twiddle::<COUNT>(first_node + i));
            if !FORWARD && COUNT > 1 {
                *pair = simd.unzip(pair[0], pair[1]);
            }
        }
    }

    /// The subtrees of nodes two vectors long, `PAIRS` at a time to hide the latency.
    #[inline(always)]
    fn leaves<const PAIRS: usize>(self, data: &mut [u32], first_node: usize) {
        let lanes = self.lanes;
        let simd = lanes.simd;
        for (i, data) in data.chunks_exact_mut(2 * PAIRS * S::LANES).enumerate() {
            let node = first_node + PAIRS * i;
            let mut pairs = [[simd.splat(0); 2]; PAIRS];
            for (j, vector) in pairs.as_flattened_mut().iter_mut().enumerate() {
                *vector = simd.load(&data[j * S::LANES..]);
            }
            if FORWARD {
                self.inner_level::<1>(&mut pairs, node);
                self.inner_level::<2>(&mut pairs, node);
                self.inner_level::<4>(&mut pairs, node);
                self.inner_level::<8>(&mut pairs, node);
                self.inner_level::<16>(&mut pairs, node);
            } else {
                self.inner_level::<16>(&mut pairs, node);
                self.inner_level::<8>(&mut pairs, node);
                self.inner_level::<4>(&mut pairs, node);
                self.inner_level::<2>(&mut pairs, node);
                self.inner_level::<1>(&mut pairs, node);
            }
            for (j, &vector) in pairs.as_flattened().iter().enumerate() {
                let vector = if FORWARD { lanes.below_q(lanes.below_2q(vector)) } else { vector };
                simd.store(&mut data[j * S::LANES..], vector);
            }
        }
    }

    /// The levels between `node`, which is all of `data`, and its descendants of length `bottom`.
    #[inline(always)]
    fn levels(self, data: &mut [u32], node: usize, bottom: usize) {
        let depth = (data.len() / bottom).ilog2();
        // Levels go two to a pass, below the top one if their number is odd.
        let single_levels = depth % 2;
        let passes = depth / 2;
        if FORWARD && single_levels == 1 {
            self.one_level(data, node);
        }
        for pass in 0..passes {
            let passes_above = if FORWARD { pass } else { passes - 1 - pass };
            let level = single_levels + 2 * passes_above;
            let len = data.len() >> level;
            for i in 0..1 << level {
                self.two_levels(&mut data[i * len..][..len], (node << level) + i);
            }
        }
        if !FORWARD && single_levels == 1 {
            self.one_level(data, node);
        }
    }

    #[inline(always)]
    fn subtree(self, data: &mut [u32], node: usize) {
        let pairs = data.len() / (2 * S::LANES);
        if FORWARD {
            self.levels(data, node, 2 * S::LANES);
        }
        match pairs {
            1 | 2 => self.leaves::<1>(data, node * pairs),
            _ if S::LANES == MAX_LANES => self.leaves::<4>(data, node * pairs),
            _ => self.leaves::<2>(data, node * pairs),
        }
        if !FORWARD {
            self.levels(data, node, 2 * S::LANES);
        }
    }

    #[inline(always)]
    fn tree(self, data: &mut [u32]) {
        let cached = data.len().min(CACHED_NODE);
        if FORWARD {
            self.levels(data, 0, cached);
        }
        for (node, data) in data.chunks_exact_mut(cached).enumerate() {
            self.subtree(data, node);
        }
        if !FORWARD {
            self.levels(data, 0, cached);
        }
    }

    /// Takes a(X) modulo X^3m − 1 to the three a(ω^i·X) modulo X^m − 1. As m is prime to 3, the
    /// twist by ω^i needs no table. Inputs are in [0, 2q).
    #[inline(always)]
    fn thirds(self, data: &mut [u32], roots: &[Constant; 3]) {
        let lanes = self.lanes;
        let simd = lanes.simd;
        let third = data.len() / 3;
        let root = lanes.constant(roots[third % 3]);
        let twist_once = Twist::new(roots, 1);
        let twist_twice = Twist::new(roots, 2);
        let (a, rest) = data.split_at_mut(third);
        let (b, c) = rest.split_at_mut(third);
        let rest = b.chunks_exact_mut(S::LANES).zip(c.chunks_exact_mut(S::LANES));
        let mut phase = 0;
        for (a, (b, c)) in a.chunks_exact_mut(S::LANES).zip(rest) {
            let once = twist_once.at(lanes, phase);
            let twice = twist_twice.at(lanes, phase);
            phase = (phase + S::LANES) % 3;
            let x = simd.load(a);
            let mut y = simd.load(b);
            let mut z = simd.load(c);
            if !FORWARD {
                y = lanes.mul(y, once);
                z = lanes.mul(z, twice);
            }
            // As 1 + r + r² = 0 for the root r, one product gives both x + r·y + r²·z, which is
            // (x − z) + r·(y − z), and x + r²·y + r·z, which is (x − y) − r·(y − z).
            let turned = lanes.mul(lanes.sub(y, z), root);
            simd.store(a, simd.add(x, lanes.below_2q(simd.add(y, z))));
            let x_minus_z = lanes.below_2q(lanes.sub(x, z));
            let x_minus_y = lanes.below_2q(lanes.sub(x, y));
            y = simd.add(x_minus_z, turned);
            z = lanes.sub(x_minus_y, turned);
            if FORWARD {
                y = lanes.mul(y, once);
                z = lanes.mul(z, twice);
            }
            simd.store(b, y);
            simd.store(c, z);
        }
    }

    #[inline(always)]
    fn transform(self, data: &mut [u32], table: &Twiddles) {
        let block = 1 << data.len().trailing_zeros();
        let has_thirds = block < data.len();
        if FORWARD && has_thirds {
            self.thirds(data, &table.cube_roots);
        }
        for data in data.chunks_exact_mut(block) {
            self.tree(data);
        }
        if !FORWARD && has_thirds {
            self.thirds(data, &table.cube_roots);
        }
    }
}

impl Kernel {
    /// Evaluates at the roots of unity of order `data.len()`: from [0, 2q) to [0, q). The order of
    /// the values depends on the kernel; a length 3·2^k gives three blocks of 2^k.
    pub fn forward(self, table: &Twiddles, data: &mut [u32]) {
        dispatch!(self, |simd| Walk::<_, true>::new(simd, table).transform(data, table))
    }

    /// The transpose of [`forward`](Self::forward): from [0, 2q) to [0, 4q). It leaves
    /// coefficient i, times the length, at index −i.
    pub fn backward(self, table: &Twiddles, data: &mut [u32]) {
        dispatch!(self, |simd| Walk::<_, false>::new(simd, table).transform(data, table))
    }
}
