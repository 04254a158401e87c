//! From Z/p to residues modulo short primes, and back through the integers.

use super::Vector;
use super::ntt_primes::{NttPrime, ResidueSystem};
use super::prime::IntegerModulus;
use super::word::update;
use crate::kernel::{Aligned, Constant, Kernel, MAX_LANES};
use crate::runtime::Buffer;

/// Elements in pieces of 32 bits: row j holds half word j of each.
pub(super) struct HalfWords {
    kernel: Kernel,
    rows: Aligned<u32>,
    /// The length of a row, which is a whole number of vectors.
    pub stride: usize,
}

impl HalfWords {
    /// Those of `lead` zeros and then the elements of `a`.
    pub fn new(kernel: Kernel, modulus: &dyn IntegerModulus, a: &[u64], lead: usize) -> Self {
        let width = modulus.words().len();
        let stride = (lead + a.len() / width).next_multiple_of(MAX_LANES);
        let mut rows = Aligned::zeros(stride * modulus.bits().div_ceil(32));
        for (j, row) in rows.chunks_exact_mut(stride.max(1)).enumerate() {
            let half = move |word: u64| (word >> (32 * (j % 2))) as u32;
            if width == 1 {
                update(kernel, &mut row[lead..], a, move |_, word| half(word));
            } else {
                for (out, coefficient) in row[lead..].iter_mut().zip(a.chunks_exact(width)) {
                    *out = half(coefficient[j / 2]);
                }
            }
        }
        Self { kernel, rows, stride }
    }

    /// Writes `stride` residues to the start of `out`.
    pub fn reduce(&self, prime: &NttPrime, out: &mut [u32]) {
        let out = &mut out[..self.stride];
        self.kernel.combine(prime.q, out, &self.rows, self.stride, &prime.half_word_weights);
    }
}

/// Integers below M/2, for a product M of primes q_i, while their residues come in.
///
/// Each is Σ y_i·M/q_i − t·M for its scaled residues y_i, where t is the integer nearest to
/// Σ y_i/q_i − 1/4, even if that is roughly summed.
pub(super) struct Remaindering {
    kernel: Kernel,
    len: usize,
    /// A row for each y_i, and one for t.
    digits: Aligned<u32>,
    t_estimates: Buffer<f32>,
}

/// Adding this, 3·2²², to a small float leaves the nearest integer in its low bits.
const ROUNDING_OFFSET: f32 = 12_582_912.0;

impl Remaindering {
    pub fn new(kernel: Kernel, primes: usize, len: usize) -> Self {
        let stride = len.next_multiple_of(MAX_LANES);
        let digits = Aligned::zeros((primes + 1) * stride);
        Self { kernel, len, digits, t_estimates: Buffer::filled(stride, -0.25) }
    }

    /// Sets the y_i of the integers from `start` on, for i = `index`, to `factor` times `values`.
    #[inline(always)]
    pub fn set(
        &mut self,
        index: usize,
        q: u32,
        factor: Constant,
        start: usize,
        values: impl Iterator<Item = u32>,
    ) {
        let reciprocal = 1.0 / q as f32;
        let y_row = &mut self.digits[index * self.t_estimates.len() + start..];
        let places = y_row.iter_mut().zip(&mut self.t_estimates[start..]);
        self.kernel.vectorise(
            #[inline(always)]
            move || {
                for ((y, t), value) in places.zip(values) {
                    *y = factor.times(value, q);
                    *t += *y as i32 as f32 * reciprocal;
                }
            },
        );
    }

    /// The integers modulo p.
    pub fn finish(mut self, modulus: &dyn IntegerModulus, system: &ResidueSystem) -> Vector {
        let stride = self.t_estimates.len();
        let t_row = &mut self.digits[system.scales.len() * stride..];
        update(self.kernel, t_row, &self.t_estimates, |_, t| {
            (t + ROUNDING_OFFSET).to_bits() & 0xffff
        });
        let mut out = Vector::zeros(self.len * modulus.words().len());
        modulus.combine_digits(self.kernel, &mut out, &self.digits, stride, &system.weights);
        out
    }
}
