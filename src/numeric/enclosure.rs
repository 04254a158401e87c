//! Complex numbers rounded to decimal digits, each with the disc that holds the exact one.

use std::cmp::Ordering;
use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use super::Approximation;
use super::ball::{Ball, Dyadic};
use super::wide::Wide;
use crate::integer::{
    Fraction, Integer, Natural, Rational, Sign, UnsignedAbs, magnitude_bits, prepare,
};

/// A ball is rounded once it is this many bits smaller than the last digit.
const GUARD_BITS: f64 = 40.0;
/// What is within 2^−this of a tie rounds away from zero, so that no ball decides a tie.
const TIE_BITS: usize = 32;

fn power_of_ten(exponent: usize) -> Natural {
    prepare(4 * exponent);
    Natural::from(10_u8).pow(exponent)
}

/// `digits`·10^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Decimal {
    pub digits: Integer,
    pub exponent: isize,
}

impl Decimal {
    /// The digits for a unit that is not larger.
    fn in_unit(&self, exponent: isize) -> Integer {
        &self.digits * power_of_ten((self.exponent - exponent) as usize)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let unit = self.exponent.min(other.exponent);
        self.in_unit(unit).cmp(&other.in_unit(unit))
    }

    fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        Self { digits: self.in_unit(exponent) - other.in_unit(exponent), exponent }
    }

    /// The nearest multiple of 10^`exponent`, and whether that is the fraction itself.
    fn nearest(numerator: &Integer, denominator: &Natural, exponent: isize) -> (Self, bool) {
        prepare(magnitude_bits(numerator) + 4 * exponent.unsigned_abs());
        let scaled = numerator.unsigned_abs() * power_of_ten((-exponent).max(0) as usize);
        let denominator = denominator * power_of_ten(exponent.max(0) as usize);
        let half = (&denominator << (TIE_BITS - 1)) + &denominator;
        let digits = (((&scaled << TIE_BITS) + half) >> TIE_BITS) / &denominator;
        let is_exact = &digits * denominator == scaled;
        (Self { digits: Integer::from_parts(numerator.sign(), digits), exponent }, is_exact)
    }

    /// The same number without zeros after its last fractional digit.
    fn trimmed(mut self) -> Self {
        for zeros in (0..usize::BITS).rev().map(|bit| 1_usize << bit) {
            if self.exponent < 0 && zeros <= self.exponent.unsigned_abs() {
                let power = power_of_ten(zeros);
                if (&self.digits % &power).is_zero() {
                    self = Self {
                        digits: self.digits / power,
                        exponent: self.exponent + zeros as isize,
                    };
                }
            }
        }
        self
    }
}

/// All the digits, with an exponent if there would be zeros to add on the right, or many on the left.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LEADING_ZEROS: isize = 5;
        if self.digits.is_zero() {
            return f.write_str("0");
        }
        prepare(magnitude_bits(&self.digits));
        let sign = if self.digits.sign() == Sign::Negative { "-" } else { "" };
        let digits = (&self.digits).unsigned_abs().to_string();
        let whole_digits = digits.len() as isize + self.exponent;
        if self.exponent == 0 {
            write!(f, "{sign}{digits}")
        } else if self.exponent > 0 || whole_digits < -MOST_LEADING_ZEROS {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(f, "{sign}{first}{point}{rest}e{}", whole_digits - 1)
        } else if whole_digits > 0 {
            let (whole, fraction) = digits.split_at(whole_digits as usize);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            write!(f, "{sign}0.{}{digits}", "0".repeat(whole_digits.unsigned_abs()))
        }
    }
}

/// A number whose larger part has D + 1 significant digits, and whose other part ends in the same place.
#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    pub re: Decimal,
    pub im: Decimal,
    /// One unit of the last place, or zero.
    pub radius: Decimal,
    /// The number, if it is rational.
    pub exact: Option<Rational>,
    rough_centre: Wide,
    /// Covers the radius, and the error of `rough_centre`.
    rough_radius: Wide,
}

impl Enclosure {
    /// The accuracy that a ball needs for `digits` digits.
    pub(super) fn bits_for(digits: usize) -> f64 {
        (digits + 1) as f64 * LOG2_10 + GUARD_BITS + 1.0
    }

    pub(super) fn of_ball(ball: &Ball, digits: usize) -> Self {
        let whole = ball.centre.in_unit(ball.centre.exponent.min(0));
        prepare(whole.exponent.unsigned_abs());
        let denominator = Natural::ONE << whole.exponent.unsigned_abs();
        Self::rounded([&whole.re, &whole.im], &denominator, digits).0
    }

    pub(super) fn of_rational(x: &Rational, digits: usize) -> Self {
        let (mut enclosure, is_exact) =
            Self::rounded([x.numerator(), &Integer::ZERO], x.denominator(), digits);
        if is_exact {
            enclosure.re = enclosure.re.trimmed();
            enclosure.radius.digits = Integer::ZERO;
        }
        Self { exact: Some(x.clone()), ..enclosure }
    }

    /// Also says whether the real part is exact.
    fn rounded(parts: [&Integer; 2], denominator: &Natural, digits: usize) -> (Self, bool) {
        let [re, im] = parts.map(|part| Dyadic::real(part.clone()).to_wide());
        let scale = Dyadic::real(denominator.clone().into()).to_wide().reciprocal();
        let rough_centre = (re + im * Wide::new(0.0, 1.0, 0)) * scale;
        let size = re.log().max(im.log()) + scale.log();
        let first_digit =
            if size.is_finite() { (size * LOG10_2 - 0.001).floor() as isize } else { 0 };
        let too_long = power_of_ten(digits + 1);
        let mut exponent = first_digit - digits as isize;
        loop {
            let [(re, is_exact), (im, _)] =
                parts.map(|part| Decimal::nearest(part, denominator, exponent));
            if [&re, &im].iter().all(|part| (&part.digits).unsigned_abs() < too_long) {
                let unit = if size.is_finite() {
                    Wide::exp2(exponent as f64 * LOG2_10)
                } else {
                    Wide::ZERO
                };
                let rough_radius = unit.times(3.0) + rough_centre.size().times(1e-12);
                let radius = Decimal { digits: Integer::ONE, exponent };
                return (
                    Self { re, im, radius, exact: None, rough_centre, rough_radius },
                    is_exact,
                );
            }
            exponent += 1;
        }
    }

    pub(super) fn conjugate(&self) -> Self {
        let im = Decimal { digits: -&self.im.digits, ..self.im };
        Self { im, rough_centre: self.rough_centre.conjugate(), ..self.clone() }
    }

    /// A bound on log₂ of the radius.
    pub(super) fn log_radius(&self) -> f64 {
        self.rough_radius.log()
    }

    /// Whether floats are enough to show that two discs do not meet.
    #[inline]
    pub(super) fn is_far_from(&self, other: &Self) -> bool {
        (self.rough_radius + other.rough_radius)
            .is_below((self.rough_centre - other.rough_centre).size())
    }

    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        let negated_radius = Decimal { digits: -&other.radius.digits, ..other.radius };
        let sides = [
            self.re.minus(&other.re),
            self.im.minus(&other.im),
            self.radius.minus(&negated_radius),
        ];
        let unit = sides.iter().map(|side| side.exponent).min().unwrap_or(0);
        let [re, im, radii] = sides.map(|side| side.in_unit(unit).sqr());
        re + im > radii
    }

    /// A lower and an upper bound on the squared distance from the exact number to re + im·i.
    pub fn squared_distance(&self, Approximation { re, im }: &Approximation) -> [Rational; 2] {
        let sides = [self.re.minus(re), self.im.minus(im)];
        let unit =
            sides.iter().map(|side| side.exponent).fold(self.radius.exponent.min(0), isize::min);
        let radius = self.radius.in_unit(unit);
        let lengths = sides.map(|side| Integer::from(side.in_unit(unit).unsigned_abs()));
        [-&radius, radius].map(|change| {
            let squares = lengths.iter().map(|length| (length + &change).max(Integer::ZERO).sqr());
            let numerator = squares.sum::<Natural>().into();
            Rational::new(Fraction {
                numerator,
                denominator: power_of_ten(2 * unit.unsigned_abs()),
            })
        })
    }
}
