//! Exact complex numbers with a power of two as their denominator, and discs around them.

use super::wide::Wide;
use crate::integer::{Integer, magnitude_bits, prepare, scaled_float};

/// Added to a logarithm to make it a bound, whatever floats have lost.
pub(super) const SLACK: f64 = 1.0 / 65536.0;
/// The logarithm of zero.
pub(super) const EXACT: f64 = f64::NEG_INFINITY;

/// A bound on log₂(2^a + 2^b).
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == EXACT { high + SLACK } else { high + (1.0 + (low - high).exp2()).log2() + SLACK }
}

/// (re + im·i)·2^`exponent`.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub re: Integer,
    pub im: Integer,
    pub exponent: isize,
}

/// n·2^`shift`, rounded down.
fn shifted(n: &Integer, shift: isize) -> Integer {
    prepare(magnitude_bits(n) + shift.max(0) as usize);
    if shift >= 0 { n << shift as usize } else { n >> shift.unsigned_abs() }
}

impl Dyadic {
    pub fn real(re: Integer) -> Self {
        Self { re, im: Integer::ZERO, exponent: 0 }
    }

    /// The leading bits of a float that is not zero.
    pub fn of(z: Wide) -> Self {
        let exponent = z.log() as isize - 54;
        let [re, im] = z.parts(exponent).map(|part| Integer::from(part as i64));
        Self { re, im, exponent }
    }

    fn bits(&self) -> usize {
        magnitude_bits(&self.re).max(magnitude_bits(&self.im))
    }

    pub fn to_wide(&self) -> Wide {
        let bits = self.bits() as isize;
        Wide::new(
            scaled_float(&self.re, -bits),
            scaled_float(&self.im, -bits),
            self.exponent + bits,
        )
    }

    /// log₂ of the absolute value, to within [`SLACK`].
    pub fn log(&self) -> f64 {
        self.to_wide().log()
    }

    /// The same number in another unit. It moves by less than twice that unit.
    pub fn in_unit(&self, exponent: isize) -> Self {
        let [re, im] = [&self.re, &self.im].map(|part| shifted(part, self.exponent - exponent));
        Self { re, im, exponent }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let [a, b] = [self, other].map(|z| z.in_unit(exponent));
        Self { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    /// The quotient by a number that is not zero, to within twice the unit 2^`exponent`.
    fn over(&self, other: &Self, exponent: isize) -> Self {
        prepare(2 * (self.bits() + other.bits()));
        let norm = &other.re * &other.re + &other.im * &other.im;
        let re = &self.re * &other.re + &self.im * &other.im;
        let im = &self.im * &other.re - &self.re * &other.im;
        let shift = self.exponent - other.exponent - exponent;
        let denominator = shifted(&norm, (-shift).max(0));
        let [re, im] = [re, im].map(|part| shifted(&part, shift.max(0)) / &denominator);
        Self { re, im, exponent }
    }
}

/// The numbers within 2^`radius` of the centre.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub centre: Dyadic,
    pub radius: f64,
}

impl Ball {
    pub fn exact(centre: Dyadic) -> Self {
        Self { centre, radius: EXACT }
    }

    /// A bound on the logarithms of its numbers.
    pub fn upper_log(&self) -> f64 {
        log_sum(self.centre.log() + SLACK, self.radius)
    }

    /// How many leading bits its numbers share.
    pub fn accuracy(&self) -> f64 {
        self.centre.log() - self.radius
    }

    /// A ball that holds this one, without the digits far below 2^`radius`.
    pub fn widened(&self, radius: f64) -> Self {
        let exponent = (radius.max(self.radius) as isize - 8).max(self.centre.exponent);
        let radius = log_sum(self.radius, exponent as f64 + 1.0);
        Self { centre: self.centre.in_unit(exponent), radius }
    }

    /// The quotients of the numbers of two balls that are not exact, unless the second is near zero.
    ///
    /// With errors α and β, (a + α)/(b + β) − a/b = (α − β·a/b)/(b + β).
    pub fn over(&self, other: &Self) -> Option<Self> {
        if other.accuracy() < 2.0 {
            return None;
        }
        let divisor = other.centre.log() - SLACK;
        let quotient = self.centre.log() + SLACK - divisor;
        let radius = log_sum(self.radius, other.radius + quotient) - (divisor - 0.5);
        let exponent = radius as isize - 8;
        let centre = self.centre.over(&other.centre, exponent);
        Some(Self { centre, radius: log_sum(radius, exponent as f64 + 1.0) })
    }
}
