//! A polynomial as its secular equation, and Aberth's iteration on that in floats (Bini and Robol).
//!
//! For distinct nodes z_i and W_i = f(z_i)/(a_n·Π (z_i − z_j)), f(x) = a_n·Π (x − z_j)·(1 + Σ W_j/(x − z_j)). Floats
//! solve this to their full precision relative to the nodes, however close the roots lie.

use super::ball::Dyadic;
use super::wide::Wide;
use crate::runtime::{Buffer, parallel_map, tick};

/// Nodes that share more leading bits than this are subtracted exactly.
const CLOSE: f64 = 1.0 / (1 << 16) as f64;
/// The relative error of a sum, below which it tells nothing more.
const NOISE: f64 = 1.0 / (1_u64 << 44) as f64;
const MOST_SWEEPS: usize = 100;

/// The differences of some nodes, each with a relative error below 2⁻³⁴.
pub(super) struct Differences {
    rough: Buffer<Wide>,
    /// For each node, the ones close to it, with the difference.
    close: Buffer<Buffer<(usize, Wide)>>,
}

impl Differences {
    pub fn new(nodes: &[Dyadic]) -> Self {
        let rough: Buffer<_> = nodes.iter().map(Dyadic::to_wide).collect();
        let close = parallel_map(0..nodes.len(), |i| {
            tick(4 * nodes.len());
            let near = rough[i].size().times(CLOSE);
            let is_close = |&j: &usize| j != i && !near.is_below((rough[i] - rough[j]).size());
            (0..nodes.len())
                .filter(is_close)
                .map(|j| (j, nodes[i].minus(&nodes[j]).to_wide()))
                .collect()
        });
        Self { rough, close }
    }

    /// Whether a node equals an earlier one.
    pub fn is_repeated(&self, i: usize) -> bool {
        self.close[i].iter().any(|(j, difference)| *j < i && difference.is_zero())
    }

    /// Calls `visit` with each other j and z_i − z_j.
    #[inline(always)]
    pub fn for_each(&self, i: usize, mut visit: impl FnMut(usize, Wide)) {
        tick(16 * self.rough.len());
        let mut close = self.close[i].iter().peekable();
        for (j, &other) in self.rough.iter().enumerate().filter(|&(j, _)| j != i) {
            let known = close.next_if(|(close, _)| *close == j);
            visit(j, known.map_or_else(|| self.rough[i] - other, |&(_, difference)| difference));
        }
    }
}

/// How far the roots lie from the nodes that are `moving`. The others are taken to be roots.
pub(super) fn offsets(
    differences: &Differences,
    weights: &[Wide],
    moving: &[usize],
) -> Buffer<Wide> {
    let mut offsets = Buffer::filled(weights.len(), Wide::ZERO);
    let mut moving = Buffer::from(moving);
    for _ in 0..MOST_SWEEPS {
        let still_moves = |&i: &usize| {
            let Some(step) = aberth_step(differences, weights, &offsets, i) else { return false };
            offsets[i] = offsets[i] - step;
            // Near a simple root the next step would be about the cube of this one.
            offsets[i].size().times(CLOSE * CLOSE).is_below(step.size())
        };
        moving = moving.into_iter().filter(still_moves).collect();
    }
    offsets
}

/// At x = z_i + δ let T = 1 + Σ W_j/(x − z_j) over j ≠ i. Then f is F = δ·T + W_i times the other factors,
/// which has no pole at δ = 0. Gives nothing once F is noise.
fn aberth_step(
    differences: &Differences,
    weights: &[Wide],
    offsets: &[Wide],
    i: usize,
) -> Option<Wide> {
    let offset = offsets[i];
    let mut sum = Wide::ONE;
    let mut sum_size = Wide::ONE;
    let mut slope = Wide::ZERO;
    let mut repulsion = Wide::ZERO;
    differences.for_each(
        i,
        #[inline(always)]
        |j, difference| {
            let from_node = difference + offset;
            let reciprocal = from_node.reciprocal();
            let term = weights[j] * reciprocal;
            sum = sum + term;
            sum_size = sum_size + term.size();
            slope = slope - term * reciprocal;
            if !offsets[j].is_zero() {
                repulsion = repulsion + (reciprocal - (from_node - offsets[j]).reciprocal());
            }
        },
    );
    let value = offset * sum + weights[i];
    let noise = (offset.size() * sum_size + weights[i].size()).times(NOISE);
    let logarithmic_slope = (sum + offset * slope) * value.reciprocal() + repulsion;
    noise.is_below(value.size()).then(|| logarithmic_slope.reciprocal())
}
