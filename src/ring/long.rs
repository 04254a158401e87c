//! Arithmetic modulo an odd number of several words.
//!
//! Elements stay canonical. Montgomery's factor goes into the scalar, once for a whole vector.

use std::hint::select_unpredictable;

use super::Vector;
use super::prime::IntegerModulus;
use crate::integer::{Natural, inverse_modulo};
use crate::kernel::{Kernel, MAX_LANES, Strided};
use crate::runtime::{Buffer, tick};

pub(super) struct LongModulus {
    p: Vec<u64>,
    /// −1/p modulo 2⁶⁴.
    minus_inverse: u64,
    /// R² mod p, where R = 2^(64·words).
    r_squared: Vec<u64>,
    /// 2⁶⁴·R mod p.
    word_times_r: Vec<u64>,
}

/// Adds `b`·`factor` to the start of `a`, and returns the word carried out of that part.
#[inline(always)]
pub(crate) fn add_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    a.iter_mut().zip(b).fold(0, |carry, (a, &b)| {
        let sum = u128::from(b) * u128::from(factor) + u128::from(*a) + u128::from(carry);
        *a = sum as u64;
        (sum >> 64) as u64
    })
}

/// Adds `b` to `a` if `condition` holds, with no branch, and says whether that carried.
#[inline(always)]
fn add_if(a: &mut [u64], b: &[u64], condition: bool) -> bool {
    let mask = select_unpredictable(condition, u64::MAX, 0);
    a.iter_mut().zip(b).fold(false, |carry, (a, &b)| {
        let (partial, first) = a.overflowing_add(b & mask);
        let (sum, second) = partial.overflowing_add(carry.into());
        *a = sum;
        first | second
    })
}

/// Subtracts `b` from `a`, and says whether that borrowed.
#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    a.iter_mut().zip(b).fold(false, |borrow, (a, &b)| {
        let (partial, first) = a.overflowing_sub(b);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        *a = difference;
        first | second
    })
}

/// Calls `$body` with `$p` bound to the modulus, and `$scratch` to as many words. The usual lengths get
/// their loops unrolled, and those words in registers.
macro_rules! unrolled {
    ($modulus:expr, |$p:ident, $scratch:pat_param| $body:expr) => {
        match &$modulus.p[..] {
            $p @ [_, _] => {
                let $scratch = &mut [0_u64; 2][..];
                $body
            }
            $p @ [_, _, _, _] => {
                let $scratch = &mut [0_u64; 4][..];
                $body
            }
            $p => {
                let $scratch = &mut vec![0_u64; $p.len()][..];
                $body
            }
        }
    };
}

/// Elements between two ticks.
const TICK_ELEMENTS: usize = 64;

impl LongModulus {
    pub fn new(p: &[u64]) -> Self {
        let power_of_word = |exponent: usize| {
            let power = (Natural::ONE << (64 * exponent)) % Natural::from_words(p);
            let mut words = power.as_words().to_vec();
            words.resize(p.len(), 0);
            words
        };
        // An odd number is its own inverse modulo 8, and each step of Newton's doubles the bits.
        let mut inverse = p[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2_u64.wrapping_sub(p[0].wrapping_mul(inverse)));
        }
        Self {
            p: p.to_vec(),
            minus_inverse: inverse.wrapping_neg(),
            r_squared: power_of_word(2 * p.len()),
            word_times_r: power_of_word(p.len() + 1),
        }
    }

    /// From [0, 2p) to [0, p); `carry` is the word above `a`.
    #[inline(always)]
    fn normalise(p: &[u64], a: &mut [u64], carry: u64) {
        let a = &mut a[..p.len()];
        let is_below = subtract(a, p) & (carry == 0);
        add_if(a, p, is_below);
    }

    /// Divides `top`·R + `a` by 2⁶⁴ modulo p: the low words stay in `a`, and the top is returned.
    #[inline(always)]
    fn drop_word(&self, p: &[u64], a: &mut [u64], top: u128) -> u64 {
        let a = &mut a[..p.len()];
        let top = top + u128::from(add_multiple(a, p, a[0].wrapping_mul(self.minus_inverse)));
        (1..p.len()).for_each(|i| a[i - 1] = a[i]);
        a[p.len() - 1] = top as u64;
        (top >> 64) as u64
    }

    /// Montgomery's product a·b/R.
    #[inline(always)]
    fn product(&self, p: &[u64], out: &mut [u64], a: &[u64], b: &[u64]) {
        let out = &mut out[..p.len()];
        let a = &a[..p.len()];
        out.fill(0);
        let mut top = 0;
        for &word in &b[..p.len()] {
            let carry = add_multiple(out, a, word);
            top = self.drop_word(p, out, u128::from(top) + u128::from(carry));
        }
        Self::normalise(p, out, top);
    }

    /// Each element of `a` times `factor`/R.
    fn products(&self, a: &[u64], factor: &[u64]) -> Vector {
        let mut out = Vector::zeros(a.len());
        self.add_products(&mut out, a, factor);
        out
    }

    /// Adds each element of `b` times `factor`/R to that of `a`.
    fn add_products(&self, a: &mut [u64], b: &[u64], factor: &[u64]) {
        unrolled!(self, |p, product| {
            let pairs = a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len()));
            for (i, (a, b)) in pairs.enumerate() {
                if i % TICK_ELEMENTS == 0 {
                    tick(TICK_ELEMENTS * p.len() * p.len());
                }
                self.product(p, product, b, factor);
                let carry = add_if(product, a, true);
                Self::normalise(p, product, carry.into());
                a.copy_from_slice(product);
            }
        });
    }

    fn scaled(&self, a: &[u64], scalar: &[u64]) -> Vector {
        self.products(a, &self.products(scalar, &self.r_squared))
    }
}

impl IntegerModulus for LongModulus {
    fn words(&self) -> &[u64] {
        &self.p
    }

    fn integer(&self, value: u64) -> Vector {
        Vector::padded(&[value], self.p.len())
    }

    fn add_assign(&self, _: Kernel, a: &mut [u64], b: &[u64]) {
        unrolled!(self, |p, _| {
            for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
                let carry = add_if(a, b, true);
                Self::normalise(p, a, carry.into());
            }
        })
    }

    fn sub_assign(&self, _: Kernel, a: &mut [u64], b: &[u64]) {
        unrolled!(self, |p, _| {
            for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
                let is_negative = subtract(a, b);
                add_if(a, p, is_negative);
            }
        })
    }

    fn add_scaled(&self, _: Kernel, a: &mut [u64], b: &[u64], scalar: &[u64]) {
        self.add_products(a, b, &self.products(scalar, &self.r_squared));
    }

    fn mul_assign(&self, a: &mut [u64], scalar: &[u64]) {
        a.copy_from_slice(&self.scaled(a, scalar));
    }

    fn dot_product(&self, _: Kernel, a: &[u64], b: &[u64]) -> Vector {
        let width = self.p.len();
        // The carries out of each row of a product are kept apart, and added at the end.
        let mut sum = vec![0; 2 * width];
        let mut carries = vec![0_u128; width];
        unrolled!(self, |p, _| {
            for (a, b) in a.chunks_exact(p.len()).zip(b.chunks_exact(p.len())) {
                for i in 0..p.len() {
                    carries[i] += u128::from(add_multiple(&mut sum[i..i + p.len()], a, b[i]));
                }
            }
        });
        tick(a.len() * width);
        let mut total = Natural::from_words(&sum);
        for (i, &carry) in carries.iter().enumerate() {
            total += Natural::from(carry) << (64 * (width + i));
        }
        Vector::padded((total % Natural::from_words(&self.p)).as_words(), width)
    }

    fn inverse(&self, scalar: &[u64]) -> Option<Vector> {
        tick(self.p.len() << 12);
        let inverse = inverse_modulo(&Natural::from_words(scalar), &Natural::from_words(&self.p))?;
        Some(Vector::padded(inverse.as_words(), self.p.len()))
    }

    fn quadratic_cutoff(&self) -> usize {
        8
    }

    fn combine_digits(
        &self,
        kernel: Kernel,
        out: &mut [u64],
        digits: &[u32],
        stride: usize,
        weights: &[u64],
    ) {
        // A sum is below 2⁶⁴·p, so one step of Montgomery's reduction is enough.
        let weights = self.products(weights, &self.word_times_r);
        let limbs = Limbs::of(&weights, self.p.len());
        let mut sums = vec![[0; MAX_LANES]; limbs.count];
        unrolled!(self, |p, sum| {
            for (group, out) in out.chunks_mut(MAX_LANES * p.len()).enumerate() {
                tick(MAX_LANES * weights.len());
                let digits = Strided { entries: &digits[group * MAX_LANES..], stride };
                kernel.weighted_sums(&mut sums, &limbs.limbs, digits);
                for (lane, out) in out.chunks_exact_mut(p.len()).enumerate() {
                    let top = limbs.carry(&sums, lane, sum);
                    let top = self.drop_word(p, sum, top);
                    Self::normalise(p, sum, top);
                    out.copy_from_slice(sum);
                }
            }
        })
    }
}

/// Weights cut into limbs so short that a word holds the sum of their products with 32-bit digits.
struct Limbs {
    bits: usize,
    count: usize,
    /// By limb, and then by weight.
    limbs: Buffer<u32>,
}

impl Limbs {
    fn of(weights: &[u64], width: usize) -> Self {
        // A limb does not straddle two words.
        let bits = if weights.len() / width <= 1 << 10 { 22 } else { 16 };
        let per_word = 64_usize.div_ceil(bits);
        let limb = |index: usize, weight: &[u64]| {
            (weight[index / per_word] >> (index % per_word * bits)) as u32 & ((1 << bits) - 1)
        };
        let limbs = (0..per_word * width)
            .flat_map(|index| weights.chunks_exact(width).map(move |weight| limb(index, weight)));
        Self { bits, count: per_word * width, limbs: limbs.collect() }
    }

    /// Puts the sum of one lane into `words`, and returns what is above them.
    #[inline(always)]
    fn carry(&self, sums: &[[u64; MAX_LANES]], lane: usize, words: &mut [u64]) -> u128 {
        let per_word = self.count / words.len();
        let mut carry = 0;
        for (word, sums) in words.iter_mut().zip(sums.chunks_exact(per_word)) {
            carry += sums
                .iter()
                .rev()
                .fold(0, |high, sums| (high << self.bits) + u128::from(sums[lane]));
            *word = carry as u64;
            carry >>= 64;
        }
        carry
    }
}
