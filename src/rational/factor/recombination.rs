//! Which modular factors make up each true one (van Hoeij; Belabas, van Hoeij, Klüners and Steel).
//!
//! f·g′/g is additive in g, and for a true factor g its coefficients are small integers. Divided by the
//! modulus, their leading bits are constraints of a knapsack.

use super::hensel::Lifting;
use super::knapsack::{FRACTION_BITS, Knapsack};
use super::residues::{Polynomial, Residues, reversed};
use crate::integer::{BitTest, Integer, Natural, UnsignedAbs, balanced, magnitude_bits, prepare};
use crate::poly::reduce_pairwise;
use crate::rational::points::make_primitive;
use crate::runtime::{self, Buffer, tick};

/// The irreducible factors of a primitive `f` with a positive leading coefficient.
pub(super) fn recombine(f: &[Integer], mut lifting: Lifting) -> Buffer<Buffer<Integer>> {
    let degree = f.len() - 1;
    let items = lifting.factors.len();
    let bits_for_factors = f.iter().map(magnitude_bits).max().unwrap_or(0) + degree;
    let mut knapsack = Knapsack::new(items);
    let mut depth = 16;
    let mut bits = coefficient_bits(f, depth.min(degree - 1)) + 2 * FRACTION_BITS + items;
    loop {
        lifting.lift_to(bits);
        feed(f, &lifting, depth, &mut knapsack);
        bits = 2 * lifting.bits();
        if lifting.bits() < bits_for_factors {
            bits = bits.min(bits_for_factors);
        }
        depth *= 2;
        let Some(classes) = knapsack.classes() else { continue };
        if classes.len() == 1 {
            return [f.into()].into();
        }
        // Factors are often far shorter than their bound, so every precision gets a try.
        if let Some(factors) = true_factors(f, &lifting, &classes) {
            return factors;
        }
    }
}

/// Gives the knapsack what the coefficients 1 to `depth` from the top say, or as many as it takes.
///
/// After a quarter of `depth` in a row that tell nothing, the classes are worth a try. `depth` grows
/// past the degree, so that a late round reads them all: the factors of X¹⁶ + 1 may differ in one only.
fn feed(f: &[Integer], lifting: &Lifting, depth: usize, knapsack: &mut Knapsack) {
    let patience = depth / 4;
    let depth = depth.min(f.len() - 2);
    let ring = &lifting.ring;
    let top: Polynomial = f.iter().rev().take(depth + 1).map(|c| ring.of_integer(c)).collect();
    let sums: Buffer<_> = lifting.factors.iter().map(|g| power_sums(ring, g, depth + 1)).collect();
    let mut quiet = 0;
    for index in 1..=depth {
        let windows = lifting.bits().saturating_sub(coefficient_bits(f, index)) / FRACTION_BITS;
        let coefficient = |sums: &Polynomial| ring.dot(top[..=index].iter().rev().zip(sums));
        let mut rests: Polynomial = sums.iter().map(coefficient).collect();
        quiet += 1;
        for _ in 0..windows {
            let fractions: Buffer<u64> =
                rests.iter_mut().map(|rest| next_window(ring, rest)).collect();
            if !knapsack.constrain(&fractions) {
                break;
            }
            runtime::report_step();
            quiet = 0;
        }
        let is_settled = |classes: Buffer<_>| classes.len() == 1 || quiet >= patience;
        if knapsack.classes().is_some_and(is_settled) {
            return;
        }
    }
}

/// The first 64 bits of the fraction `rest`/M, which then moves on by one window.
fn next_window(ring: &Residues, rest: &mut Natural) -> u64 {
    prepare(ring.modulus.bit_len());
    let fraction = (&*rest << 64) / &ring.modulus;
    *rest = ring.reduced(&*rest << FRACTION_BITS);
    fraction.as_words().first().copied().unwrap_or(0)
}

/// The sums of the powers of the roots of a monic `g`, which expand g′/g at infinity.
fn power_sums(ring: &Residues, g: &[Natural], count: usize) -> Polynomial {
    let slope: Polynomial =
        (1..g.len()).rev().take(count).map(|k| ring.reduced(&g[k] * k)).collect();
    ring.short_quotient(&slope, &reversed(g), count)
}

/// A bound on the bits of coefficient `index` from the top of f·g′/g, for any factor g.
///
/// Each root α of g adds Σ a_(k+l)·α^l over l ≥ 0, for k = n − `index`, which is also minus that sum over
/// l < 0. For any ρ, the first bounds it where |α| ≤ ρ, and the second elsewhere.
fn coefficient_bits(f: &[Integer], index: usize) -> usize {
    let degree = f.len() - 1;
    let k = degree - index;
    let largest_term = |range: std::ops::Range<usize>, log_radius: f64| {
        tick(range.len());
        let terms = range.filter(|&i| !f[i].is_zero());
        let bits = terms.map(|i| magnitude_bits(&f[i]) as f64 + (i as f64 - k as f64) * log_radius);
        bits.fold(0.0, f64::max)
    };
    let mut high = f.iter().map(magnitude_bits).max().unwrap_or(0) as f64;
    let mut low = -high;
    while high - low > 0.01 {
        let middle = (low + high) / 2.0;
        if largest_term(k..degree + 1, middle) < largest_term(0..k, middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    let term_bits = largest_term(k..degree + 1, low).max(largest_term(0..k, low));
    term_bits as usize + 2 * (degree + 1).ilog2() as usize + 3
}

/// The products of the classes as integer polynomials, if their product is `f`.
fn true_factors(
    f: &[Integer],
    lifting: &Lifting,
    classes: &[Buffer<usize>],
) -> Option<Buffer<Buffer<Integer>>> {
    let ring = &lifting.ring;
    let leading = ring.of_integer(&f[f.len() - 1]);
    let mut factors = Buffer::new();
    // Mignotte's bound on the product of the norms of true factors.
    let norm_of_f = norm(f);
    let most_bits = norm_of_f.bit_len() + f.len();
    let mut norm_product = Natural::ONE;
    for class in classes {
        let members = class.iter().map(|&item| lifting.factors[item].clone());
        let monic = reduce_pairwise(members, |a, b| ring.product(&a, &b))?;
        let integer = |c: &Natural| balanced(&ring.reduced(c * &leading), &ring.modulus);
        let mut factor: Buffer<Integer> = monic.iter().map(integer).collect();
        make_primitive(&mut factor);
        norm_product *= norm(&factor);
        if norm_product.bit_len() > most_bits {
            return None;
        }
        factors.push(factor);
    }
    // No coefficient of the difference reaches this modulus, so congruent means equal.
    let wide = Residues::new(norm_product + norm_of_f + Natural::ONE);
    let residues = |a: &[Integer]| a.iter().map(|c| wide.of_integer(c)).collect::<Polynomial>();
    let product =
        reduce_pairwise(factors.iter().map(|g| residues(g)), |a, b| wide.product(&a, &b))?;
    (product[..] == residues(f)[..]).then_some(factors)
}

/// The sum of the magnitudes of the coefficients.
fn norm(f: &[Integer]) -> Natural {
    f.iter().map(|c| c.unsigned_abs()).sum()
}
