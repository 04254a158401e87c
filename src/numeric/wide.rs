//! Complex floats whose exponent does not run out.

use std::ops::{Add, Mul, Neg, Sub};

const STEP_BITS: isize = 128;
/// 2^`STEP_BITS`.
const STEP: f64 = u128::MAX as f64;

/// (re + im·i)·STEP^`scale`, where the larger part is within a step of 1. Most numbers have scale 0, and
/// cost little more than plain floats.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    re: f64,
    im: f64,
    scale: isize,
}

impl Wide {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, scale: isize::MIN / 4 };
    pub const ONE: Self = Self { re: 1.0, im: 0.0, scale: 0 };

    /// (re + im·i)·2^`exponent`.
    pub fn new(re: f64, im: f64, exponent: isize) -> Self {
        let scale = (exponent + STEP_BITS / 2).div_euclid(STEP_BITS);
        let factor = 2_f64.powi((exponent - scale * STEP_BITS) as i32);
        Self::normal(re * factor, im * factor, scale)
    }

    /// 2^`log`.
    pub fn exp2(log: f64) -> Self {
        Self::new((log - log.floor()).exp2(), 0.0, log.floor().max(-1e15) as isize)
    }

    #[inline(always)]
    fn normal(re: f64, im: f64, scale: isize) -> Self {
        let size = re.abs() + im.abs();
        if (1.0 / STEP..STEP).contains(&size) {
            Self { re, im, scale }
        } else {
            Self::rescaled(re, im, scale)
        }
    }

    /// What is not a number becomes zero.
    #[cold]
    fn rescaled(re: f64, im: f64, scale: isize) -> Self {
        let size = re.abs() + im.abs();
        if size == 0.0 || !size.is_finite() {
            Self::ZERO
        } else if size > 1.0 {
            Self::normal(re / STEP, im / STEP, scale + 1)
        } else {
            Self::normal(re * STEP, im * STEP, scale - 1)
        }
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// log₂ of the absolute value.
    pub fn log(self) -> f64 {
        self.re.hypot(self.im).log2() + self.scale as f64 * STEP_BITS as f64
    }

    /// Both parts, in units of 2^`exponent`.
    pub fn parts(self, exponent: isize) -> [f64; 2] {
        let shift = self.scale.saturating_mul(STEP_BITS).saturating_sub(exponent).clamp(-800, 800);
        [self.re, self.im].map(|part| part * 2_f64.powi(shift as i32))
    }

    /// |re| + |im|, which is at most √2 times the absolute value.
    #[inline(always)]
    pub fn size(self) -> Self {
        Self { re: self.re.abs() + self.im.abs(), im: 0.0, ..self }
    }

    /// Compares the real parts.
    #[inline(always)]
    pub fn is_below(self, other: Self) -> bool {
        if self.scale == other.scale { self.re < other.re } else { (self - other).re < 0.0 }
    }

    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        Self::normal(self.re * factor, self.im * factor, self.scale)
    }

    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    /// Zero for zero.
    #[inline(always)]
    pub fn reciprocal(self) -> Self {
        let factor = 1.0 / (self.re * self.re + self.im * self.im);
        Self::normal(self.re * factor, -self.im * factor, -self.scale)
    }

    fn sum_across_scales(self, other: Self) -> Self {
        let (high, low) = if self.scale > other.scale { (self, other) } else { (other, self) };
        let factor = match high.scale - low.scale {
            1 => 1.0 / STEP,
            2 => 1.0 / (STEP * STEP),
            _ => return high,
        };
        Self::normal(high.re + low.re * factor, high.im + low.im * factor, high.scale)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.scale != other.scale {
            return self.sum_across_scales(other);
        }
        Self::normal(self.re + other.re, self.im + other.im, self.scale)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        let im = self.re * other.im + self.im * other.re;
        Self::normal(re, im, self.scale + other.scale)
    }
}
