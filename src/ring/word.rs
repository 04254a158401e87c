//! Arithmetic modulo one word.

use std::hint::select_unpredictable;

use super::Vector;
use super::prime::IntegerModulus;
use crate::kernel::Kernel;

/// A modulus p ≥ 2 with the reciprocal of Möller and Granlund, which divides by multiplying.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    p: u64,
    shift: u32,
    reciprocal: u64,
}

impl WordModulus {
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64 }
    }

    /// x mod p, for x < 2⁶⁴·p given as `x << shift`.
    #[inline(always)]
    fn reduce_shifted(self, x: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// x mod p, for x < 2⁶⁴·p.
    #[inline(always)]
    pub fn reduce(self, x: u128) -> u64 {
        self.reduce_shifted(x << self.shift)
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(select_unpredictable(a < b, self.p, 0))
    }

    /// Needs `b < p` only.
    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a) * u128::from(b << self.shift))
    }

    /// Σ a_i·b_i. Needs `b_i < p` only, which keeps the number of carries below p.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0_u128;
        let mut carries = 0_u64;
        for (&a, &b) in a.iter().zip(b) {
            let (wrapped, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            sum = wrapped;
            carries += u64::from(carry);
        }
        let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let mut power = 1;
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(base, power);
            }
        }
        power
    }

    pub fn invert(self, a: u64) -> Option<u64> {
        // The cofactors of `a` alternate in sign, so their absolute values suffice.
        let (mut rest, mut next) = (self.p, a);
        let (mut cofactor, mut next_cofactor) = (0, 1);
        let mut negative = true;
        while next != 0 {
            let quotient = rest / next;
            (rest, next) = (next, rest % next);
            (cofactor, next_cofactor) = (next_cofactor, cofactor + quotient * next_cofactor);
            negative = !negative;
        }
        if rest != 1 {
            return None;
        }
        Some(if negative { self.p - cofactor } else { cofactor })
    }
}

/// An integer below 2⁴⁰·p, as its low word and its rough quotient by p. That is enough for its residue
/// when p < 2⁶³, and it vectorises where 128-bit sums do not.
#[derive(Clone, Copy, Default)]
struct Estimate {
    low: u64,
    quotient: f64,
}

impl Estimate {
    #[inline(always)]
    fn times(self, digit: u32) -> Self {
        Self {
            low: self.low.wrapping_mul(digit.into()),
            quotient: self.quotient * f64::from(digit),
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self { low: self.low.wrapping_add(other.low), quotient: self.quotient + other.quotient }
    }
}

impl WordModulus {
    fn weight(self, residue: u64) -> Estimate {
        Estimate { low: residue, quotient: residue as f64 / self.p as f64 }
    }

    /// The residue. With the nearest quotient, the remainder is within about p/2 of zero.
    #[inline(always)]
    fn finish(self, x: Estimate) -> u64 {
        // Adding 2⁵² to a float leaves the nearest integer in its low bits.
        const ROUNDER: f64 = (1_u64 << 52) as f64;
        let quotient = (x.quotient + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        let remainder = x.low.wrapping_sub(quotient.wrapping_mul(self.p));
        if (remainder as i64) < 0 { remainder.wrapping_add(self.p) } else { remainder }
    }
}

/// The columns of digits that are combined at a time, so that their sums stay in the cache.
const STRIP: usize = 256;

/// Sets the two parts of estimate i to Σ_j weights_j · digits_(j·stride + i).
#[inline(always)]
fn sum_estimates(
    lows: &mut [u64],
    quotients: &mut [f64],
    digits: &[u32],
    stride: usize,
    weights: &[Estimate],
) {
    // Two rows to a pass; a last single row is its own partner, with weight 0.
    for (pass, weights) in weights.chunks(2).enumerate() {
        let first_weight = weights[0];
        let second_weight = weights.get(1).copied().unwrap_or_default();
        let first_row = &digits[2 * pass * stride..];
        let second_row = &first_row[(weights.len() - 1) * stride..];
        let sums = lows.iter_mut().zip(quotients.iter_mut());
        for ((low, quotient), (&x, &y)) in sums.zip(first_row.iter().zip(second_row)) {
            let before = if pass == 0 {
                Estimate::default()
            } else {
                Estimate { low: *low, quotient: *quotient }
            };
            let sum = before.plus(first_weight.times(x).plus(second_weight.times(y)));
            *low = sum.low;
            *quotient = sum.quotient;
        }
    }
}

impl IntegerModulus for WordModulus {
    fn words(&self) -> &[u64] {
        std::slice::from_ref(&self.p)
    }

    fn integer(&self, value: u64) -> Vector {
        Vector::filled(1, value % self.p)
    }

    fn add_assign(&self, kernel: Kernel, a: &mut [u64], b: &[u64]) {
        let this = *self;
        update(kernel, a, b, move |a, b| this.add(a, b));
    }

    fn sub_assign(&self, kernel: Kernel, a: &mut [u64], b: &[u64]) {
        let this = *self;
        update(kernel, a, b, move |a, b| this.sub(a, b));
    }

    fn add_scaled(&self, kernel: Kernel, a: &mut [u64], b: &[u64], scalar: &[u64]) {
        let this = *self;
        let scalar = scalar[0];
        if self.p >> 63 == 0 && self.p >> 32 != 0 && b.len() >= 8 {
            let weights = [scalar, this.mul(1 << 32, scalar)].map(|weight| this.weight(weight));
            return update(kernel, a, b, move |a, b| {
                let terms = [weights[0].times(b as u32), weights[1].times((b >> 32) as u32)];
                this.add(a, this.finish(terms[0].plus(terms[1])))
            });
        }
        if self.p >> 32 != 0 {
            for (a, &b) in a.iter_mut().zip(b) {
                *a = this.add(*a, this.mul(b, scalar));
            }
            return;
        }
        // Shoup's product, in 32-bit factors so that it vectorises.
        let p = self.p as u32;
        let quotient = ((scalar << 32) / self.p) as u32;
        let scalar = scalar as u32;
        let wide = |a: u32, b: u32| u64::from(a) * u64::from(b);
        update(kernel, a, b, move |a, b| {
            let estimate = (wide(b as u32, quotient) >> 32) as u32;
            let sum = a.wrapping_add(wide(b as u32, scalar)).wrapping_sub(wide(estimate, p));
            let sum = sum.min(sum.wrapping_sub(p.into()));
            sum.min(sum.wrapping_sub(p.into()))
        });
    }

    fn mul_assign(&self, a: &mut [u64], scalar: &[u64]) {
        a.iter_mut().for_each(|a| *a = self.mul(*a, scalar[0]));
    }

    fn dot_product(&self, kernel: Kernel, a: &[u64], b: &[u64]) -> Vector {
        if self.p >> 32 != 0 || a.len() >> 31 != 0 {
            return [self.dot(a, b)].into();
        }
        // The sum of the high halves says how often that of the products has wrapped.
        let (wrapped, high) = kernel.vectorise(
            #[inline(always)]
            || {
                let mut wrapped = 0_u64;
                let mut high = 0_u64;
                for (&a, &b) in a.iter().zip(b) {
                    let product = u64::from(a as u32).wrapping_mul(u64::from(b as u32));
                    wrapped = wrapped.wrapping_add(product);
                    high = high.wrapping_add(product >> 32);
                }
                (wrapped, high)
            },
        );
        let low = wrapped.wrapping_sub(high << 32);
        [self.reduce((u128::from(high) << 32) + u128::from(low))].into()
    }

    fn inverse(&self, scalar: &[u64]) -> Option<Vector> {
        self.invert(scalar[0]).map(|inverse| Vector::filled(1, inverse))
    }

    fn quadratic_cutoff(&self) -> usize {
        if self.p >> 32 == 0 { 32 } else { 20 }
    }

    fn combine_digits(
        &self,
        kernel: Kernel,
        out: &mut [u64],
        digits: &[u32],
        stride: usize,
        weights: &[u64],
    ) {
        if self.p >> 63 == 0 {
            let this = *self;
            let weights: Vec<_> = weights.iter().map(|&weight| this.weight(weight)).collect();
            let mut quotients = [0.0; STRIP];
            return kernel.vectorise(
                #[inline(always)]
                move || {
                    for (strip, out) in out.chunks_mut(STRIP).enumerate() {
                        let quotients = &mut quotients[..out.len()];
                        sum_estimates(out, quotients, &digits[strip * STRIP..], stride, &weights);
                        for (out, &quotient) in out.iter_mut().zip(quotients.iter()) {
                            *out = this.finish(Estimate { low: *out, quotient });
                        }
                    }
                },
            );
        }
        // Each term is below 2³²·p, so the sum of all is in the range of the reduction.
        let mut sums = [0_u128; STRIP];
        for (strip, out) in out.chunks_mut(STRIP).enumerate() {
            sums[..out.len()].fill(0);
            for (j, &weight) in weights.iter().enumerate() {
                let digits = &digits[j * stride + strip * STRIP..][..out.len()];
                for (sum, &digit) in sums.iter_mut().zip(digits) {
                    *sum += u128::from(digit) * u128::from(weight << self.shift);
                }
            }
            out.iter_mut().zip(&sums).for_each(|(out, &sum)| *out = self.reduce_shifted(sum));
        }
    }
}

/// Replaces each a_i by f(a_i, b_i), in vector instructions.
#[inline(always)]
pub(super) fn update<A: Copy, B: Copy>(
    kernel: Kernel,
    a: &mut [A],
    b: &[B],
    f: impl Fn(A, B) -> A,
) {
    kernel.vectorise(
        #[inline(always)]
        move || {
            for (a, &b) in a.iter_mut().zip(b) {
                *a = f(*a, b);
            }
        },
    );
}
