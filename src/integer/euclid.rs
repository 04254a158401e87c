//! Euclid's algorithm in time O(M(n)·log n): gcds, modular inverses and rational reconstruction.
//!
//! A step subtracts a multiple of one number from the other. *Reducing above 2^s* takes steps that
//! leave both numbers at least 2^s, until they differ by less than 2^s. The steps make up a matrix M
//! of naturals with determinant 1, and the original pair is M times the reduced one.
//!
//! The leading bits decide the first steps. Let a pair have k bits above bit p, and let M reduce those
//! above 2^t, with 2t > k. The entries of M are below 2^(k−t) ≤ 2^(t−1), so the low bits change the
//! outcome by less than 2^(p+t−1): the same steps leave the whole numbers above 2^(p+t−1).

use dashu_int::ops::{DivRem, Gcd};

use super::{BitTest, Fraction, Integer, Natural, bit_length, prepare};

/// With fewer bits than this to remove, steps found from two words beat the recursion.
const RECURSION_BITS: usize = 12_000;

/// Up to this many words, the quadratic gcd of the crate is the faster one.
const SHORT_GCD_WORDS: usize = 256;

/// The most bits that one matrix of words removes. Two products with its entries fit an `i128`.
const WORD_STEP_BITS: usize = 62;

/// A pair on its way through the algorithm, with as many rows of M as the caller needs.
struct Reduction<const ROWS: usize> {
    pair: [Natural; 2],
    rows: [[Natural; 2]; ROWS],
}

impl<const ROWS: usize> Reduction<ROWS> {
    /// Reduces above 2^`floor`. If a number is below that already, there is no step to take.
    fn above(floor: usize, pair: [Natural; 2]) -> Self {
        let identity_row = |i| [0, 1].map(|j| Natural::from(u8::from(i == j)));
        let mut reduction = Self { pair, rows: std::array::from_fn(identity_row) };
        if reduction.pair.iter().all(|n| n.bit_len() > floor) {
            reduction.run(floor);
        }
        reduction
    }

    fn bits(&self) -> usize {
        self.pair[0].bit_len().max(self.pair[1].bit_len())
    }

    fn run(&mut self, floor: usize) {
        // Leading parts of this length remove half of the excess each.
        let first_excess = self.bits() - floor;
        loop {
            let bits = self.bits();
            prepare(bits);
            let excess = bits - floor;
            if excess < RECURSION_BITS {
                self.step_by_words(floor);
            } else {
                self.step_by_leading_bits(first_excess.min(2 * excess).min(2 * bits / 3));
            }
            if !self.step_by_division(floor) {
                return;
            }
        }
    }

    /// Takes the longest step that stays above 2^`floor`, and says whether there was one.
    fn step_by_division(&mut self, floor: usize) -> bool {
        let larger = usize::from(self.pair[1] > self.pair[0]);
        let smaller = 1 - larger;
        let (mut quotient, mut rest) = (&self.pair[larger]).div_rem(&self.pair[smaller]);
        if rest.bit_len() <= floor {
            quotient -= Natural::ONE;
            rest += &self.pair[smaller];
        }
        self.pair[larger] = rest;
        for row in &mut self.rows {
            row[smaller] += &quotient * &row[larger];
        }
        !quotient.is_zero()
    }

    /// Takes the steps that the `count` leading bits decide. They remove at most `count`/2 bits.
    fn step_by_leading_bits(&mut self, count: usize) {
        let shift = self.bits() - count;
        let [(a_low, a_high), (b_low, b_high)] =
            std::mem::take(&mut self.pair).map(|n| n.split_bits(shift));
        let leading = Reduction::<2>::above(count / 2 + 1, [a_high, b_high]);
        let [a_high, b_high] = leading.pair;
        let [[m00, m01], [m10, m11]] = &leading.rows;
        prepare(shift + count);
        self.pair = [
            (a_high << shift) + m11 * &a_low - m01 * &b_low,
            (b_high << shift) + m00 * &b_low - m10 * &a_low,
        ];
        for row in &mut self.rows {
            let [x, y] = &*row;
            prepare(x.bit_len() + y.bit_len() + count);
            *row = [x * m00 + y * m10, x * m01 + y * m11];
        }
    }

    /// Lehmer's method: takes steps for as long as the two leading words decide some. Quadratic.
    fn step_by_words(&mut self, floor: usize) {
        let mut pair = WordPair::new(&self.pair);
        let mut rows = self.rows.each_ref().map(WordPair::new);
        while let Some(steps) = pair.leading_steps(floor) {
            pair.divide_column(steps);
            for row in &mut rows {
                row.multiply_row(steps);
            }
        }
        self.pair = pair.naturals();
        self.rows = rows.each_ref().map(WordPair::naturals);
    }
}

/// A matrix of steps whose entries have at most [`WORD_STEP_BITS`] bits.
type WordMatrix = [[u64; 2]; 2];

/// Two numbers in words of one length, to be updated in place.
struct WordPair {
    a: Vec<u64>,
    b: Vec<u64>,
}

impl WordPair {
    fn new(pair: &[Natural; 2]) -> Self {
        let len = pair[0].as_words().len().max(pair[1].as_words().len());
        let [a, b] = pair.each_ref().map(|n| {
            let mut words = Vec::with_capacity(len + 4);
            words.extend_from_slice(n.as_words());
            words.resize(len, 0);
            words
        });
        Self { a, b }
    }

    fn naturals(&self) -> [Natural; 2] {
        [Natural::from_words(&self.a), Natural::from_words(&self.b)]
    }

    /// The steps above 2^`floor` that the leading bits decide, if there are any.
    fn leading_steps(&self, floor: usize) -> Option<WordMatrix> {
        let bits = bit_length(&self.a).max(bit_length(&self.b));
        let count = bits.min(2 * WORD_STEP_BITS + 1);
        let shift = bits - count;
        // Bits that are cut off cost one bit of margin.
        let leading_floor = if shift == 0 { floor } else { (floor + 1).saturating_sub(shift) };
        let least = 1_u128 << leading_floor.max(count.saturating_sub(WORD_STEP_BITS));

        let mut a = bits_from(&self.a, shift);
        let mut b = bits_from(&self.b, shift);
        if a.min(b) < least || a.abs_diff(b) < least {
            return None;
        }
        let [[mut m00, mut m01], [mut m10, mut m11]] = [[1, 0], [0, 1]];
        while a.abs_diff(b) >= least {
            let quotient = ((a - least) / b) as u64;
            a -= u128::from(quotient) * b;
            m01 += quotient * m00;
            m11 += quotient * m10;

            let quotient = ((b - least) / a) as u64;
            b -= u128::from(quotient) * a;
            m00 += quotient * m01;
            m10 += quotient * m11;
        }
        Some([[m00, m01], [m10, m11]])
    }

    /// Replaces the column (a, b) by M⁻¹·(a, b), which must be positive.
    fn divide_column(&mut self, [[m00, m01], [m10, m11]]: WordMatrix) {
        let mut a_sum = 0;
        let mut b_sum = 0;
        for (a, b) in self.a.iter_mut().zip(&mut self.b) {
            a_sum += wide_product(m11, *a) as i128 - wide_product(m01, *b) as i128;
            b_sum += wide_product(m00, *b) as i128 - wide_product(m10, *a) as i128;
            *a = a_sum as u64;
            *b = b_sum as u64;
            a_sum >>= 64;
            b_sum >>= 64;
        }
        if self.a.last() == Some(&0) && self.b.last() == Some(&0) {
            self.a.pop();
            self.b.pop();
        }
    }

    /// Replaces the row (a, b) by (a, b)·M.
    fn multiply_row(&mut self, [[m00, m01], [m10, m11]]: WordMatrix) {
        let mut a_sum = 0;
        let mut b_sum = 0;
        for (a, b) in self.a.iter_mut().zip(&mut self.b) {
            a_sum += wide_product(m00, *a) + wide_product(m10, *b);
            b_sum += wide_product(m01, *a) + wide_product(m11, *b);
            *a = a_sum as u64;
            *b = b_sum as u64;
            a_sum >>= 64;
            b_sum >>= 64;
        }
        if a_sum != 0 || b_sum != 0 {
            self.a.push(a_sum as u64);
            self.b.push(b_sum as u64);
        }
    }
}

fn wide_product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The 128 bits of a number that start at bit `shift`.
fn bits_from(words: &[u64], shift: usize) -> u128 {
    let word = |index| u128::from(words.get(shift / 64 + index).copied().unwrap_or(0));
    let offset = shift % 64;
    word(0) >> offset | (word(1) | word(2) << 64) << (64 - offset)
}

/// The greatest common divisor, with gcd(n, 0) = n.
pub(crate) fn gcd(a: &Natural, b: &Natural) -> Natural {
    let (smaller, larger) = if a < b { (a, b) } else { (b, a) };
    if smaller.is_zero() {
        return larger.clone();
    }
    if smaller.as_words().len() <= SHORT_GCD_WORDS {
        return larger.gcd(smaller);
    }
    // Above 1 the numbers end up equal. A remainder of zero leaves the first as it is.
    let [divisor, _] = Reduction::<0>::above(0, [smaller.clone(), larger % smaller]).pair;
    divisor
}

/// The inverse of `value`, if it is a unit. Needs `value` < `modulus`.
pub(crate) fn inverse_modulo(value: &Natural, modulus: &Natural) -> Option<Natural> {
    let reduction = Reduction::<1>::above(0, [modulus.clone(), value.clone()]);
    // The second number is m00·value modulo `modulus`.
    let [[m00, _]] = reduction.rows;
    reduction.pair[1].is_one().then_some(m00)
}

/// A fraction n/d with n ≡ d·`value` and |n|, d < 2^s, where s = ⌊(bits of `modulus` − 2)/2⌋. All such
/// fractions are equal, since 2·4^s ≤ `modulus`. Needs `value` < `modulus`.
pub(crate) fn reconstruct(value: &Natural, modulus: &Natural) -> Option<Fraction> {
    let bound = modulus.bit_len().saturating_sub(2) / 2;
    let fraction = if value.bit_len() <= bound {
        Fraction { numerator: value.clone().into(), denominator: Natural::ONE }
    } else {
        let reduction = Reduction::<1>::above(bound, [modulus.clone(), value.clone()]);
        // Here a ≡ −m01·value and b ≡ m00·value, and b − a is the first remainder below the bound.
        let [a, b] = reduction.pair;
        let [[m00, m01]] = reduction.rows;
        Fraction { numerator: Integer::from(b) - Integer::from(a), denominator: m00 + m01 }
    };
    (fraction.denominator.bit_len() <= bound).then_some(fraction)
}
