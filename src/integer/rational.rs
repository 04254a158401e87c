//! Rationals in lowest terms. They are written here so that they use the fast [`gcd`].

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use super::{BitTest, Fraction, Integer, Natural, UnsignedAbs, gcd, magnitude_bits};

/// The numerator and the denominator are coprime, so equal values have equal parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rational {
    numerator: Integer,
    denominator: Natural,
}

impl Rational {
    pub const ZERO: Self = Self { numerator: Integer::ZERO, denominator: Natural::ONE };
    pub const ONE: Self = Self { numerator: Integer::ONE, denominator: Natural::ONE };

    pub fn new(fraction: Fraction) -> Self {
        let common = common_factor(&fraction.numerator, &fraction.denominator);
        Self::cancelling(fraction, &common)
    }

    /// For a fraction that is known to be in lowest terms.
    pub fn from_coprime(Fraction { numerator, denominator }: Fraction) -> Self {
        Self { numerator, denominator }
    }

    /// For a fraction whose parts are known to have the gcd `common`.
    pub fn cancelling(fraction: Fraction, common: &Natural) -> Self {
        if common.is_one() {
            return Self::from_coprime(fraction);
        }
        Self { numerator: fraction.numerator / common, denominator: fraction.denominator / common }
    }

    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    pub fn denominator(&self) -> &Natural {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The bits in the numerator and the denominator together.
    pub fn bits(&self) -> usize {
        magnitude_bits(&self.numerator) + self.denominator.bit_len()
    }

    pub fn negate(&mut self) {
        self.numerator = -std::mem::take(&mut self.numerator);
    }

    pub fn reciprocal(&self) -> Self {
        assert!(!self.is_zero(), "zero has no reciprocal");
        Self {
            numerator: Integer::from_parts(self.numerator.sign(), self.denominator.clone()),
            denominator: (&self.numerator).unsigned_abs(),
        }
    }

    fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }
}

/// gcd(|`numerator`|, `denominator`).
pub(crate) fn common_factor(numerator: &Integer, denominator: &Natural) -> Natural {
    if denominator.is_one() {
        return Natural::ONE;
    }
    gcd(&numerator.unsigned_abs(), denominator)
}

impl std::fmt::Display for Rational {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        super::prepare(self.bits());
        write!(f, "{}", self.numerator)?;
        if self.is_integer() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Integer> for Rational {
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Natural::ONE }
    }
}

impl From<u64> for Rational {
    fn from(value: u64) -> Self {
        Integer::from(value).into()
    }
}

impl Add for &Rational {
    type Output = Rational;

    /// Over the least common denominator, only a factor of both denominators can cancel.
    fn add(self, other: Self) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator + &other.numerator).into();
        }
        let shared = gcd(&self.denominator, &other.denominator);
        let own_part = &self.denominator / &shared;
        let other_part = &other.denominator / &shared;
        let numerator = &self.numerator * other_part + &other.numerator * &own_part;
        let common = common_factor(&numerator, &shared);
        let denominator = own_part * &other.denominator;
        Rational::cancelling(Fraction { numerator, denominator }, &common)
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        let mut negated = other.clone();
        negated.negate();
        self.add(&negated)
    }
}

impl Mul for &Rational {
    type Output = Rational;

    /// A numerator can only cancel against the other denominator.
    fn mul(self, other: Self) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator * &other.numerator).into();
        }
        // A square has nothing to cancel, and powers are made of squares.
        if self == other {
            return Rational {
                numerator: self.numerator.sqr().into(),
                denominator: self.denominator.sqr(),
            };
        }
        let crossed = |top: &Rational, bottom: &Rational| {
            let numerator = top.numerator.clone();
            Rational::new(Fraction { numerator, denominator: bottom.denominator.clone() })
        };
        let first = crossed(self, other);
        let second = crossed(other, self);
        Rational {
            numerator: first.numerator * second.numerator,
            denominator: first.denominator * second.denominator,
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
