//! The irreducible factors of a squarefree integer polynomial, given constant first.
//!
//! Rational roots go first. The rest is factored modulo a prime, those factors are lifted, and lattice
//! reduction finds which of them belong together.

mod hensel;
mod knapsack;
mod recombination;
mod residues;
#[cfg(test)]
mod tests;

use hensel::Lifting;
use recombination::recombine;

use super::plain_primes;
use super::points::{Reduced, RootFinder, make_primitive, without_root};
use crate::error::Result;
use crate::factor::factor_degrees;
use crate::integer::Integer;
use crate::kernel::Kernel;
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// The prime with the fewest factors among this many is lifted.
const PRIMES_TRIED: usize = 6;

/// Primitive factors with positive leading coefficients, of an `f` of positive degree.
pub(crate) fn irreducible_factors(mut f: Buffer<Integer>) -> Result<Buffer<Buffer<Integer>>> {
    make_primitive(&mut f);
    let mut factors = Buffer::new();
    for root in RootFinder::new()?.roots(f.clone()) {
        f = without_root(&f, &root).expect("it is a root");
        factors.push([-root.numerator(), root.denominator().clone().into()].into());
    }
    if f.len() > 1 {
        match best_prime(&f)? {
            Some(reduced) => factors.extend(recombine(&f, Lifting::new(&f, &reduced))),
            None => factors.push(f),
        }
    }
    Ok(factors)
}

/// `f`, which has no rational root, modulo a prime that gives few factors. Nothing if their degrees show
/// that `f` is irreducible: the degree of a factor is a sum of those degrees, for every prime.
fn best_prime(f: &[Integer]) -> Result<Option<Reduced>> {
    let kernel = Kernel::select()?;
    let degree = f.len() - 1;
    let mut is_possible: Buffer<bool> = (0..=degree / 2).map(|d| d >= 2).collect();
    let images = plain_primes().filter_map(|p| Reduced::new(f, &Ring::prime(kernel, &[p])));
    let squarefree = images.filter(|f| poly::is_squarefree(&f.field, &f.monic).over_field());
    let mut tries = Vec::new();
    for reduced in squarefree.take(PRIMES_TRIED) {
        let degrees = factor_degrees(&reduced.field, &reduced.monic);
        let is_sum = subset_sums(&degrees, is_possible.len());
        for (is_possible, is_sum) in is_possible.iter_mut().zip(is_sum) {
            *is_possible &= is_sum;
        }
        if !is_possible.contains(&true) {
            return Ok(None);
        }
        tries.push((degrees.len(), reduced));
    }
    Ok(tries.into_iter().min_by_key(|(count, _)| *count).map(|(_, reduced)| reduced))
}

/// For each number below `len`, whether some of the terms add up to it.
fn subset_sums(terms: &[usize], len: usize) -> Buffer<bool> {
    let mut is_sum = Buffer::filled(len, false);
    is_sum[0] = true;
    for &term in terms {
        tick(len);
        for sum in (term..len).rev() {
            is_sum[sum] |= is_sum[sum - term];
        }
    }
    is_sum
}
