//! The rational points of a univariate representation over Q, by p-adic lifting. The answer is exact.

use super::Rationals;
use super::exact::Cleared;
use super::primes::FastPrimes;
use crate::coefficients::{Coefficients, PolyBuf};
use crate::error::Result;
use crate::integer::{
    BitTest, Integer, Natural, Rational, RemEuclid, UnsignedAbs, inverse_modulo, magnitude_bits,
    prepare, reconstruct,
};
use crate::kernel::Kernel;
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{self, Representation};

fn evaluate(f: &[Rational], x: &Rational) -> Rational {
    let mut value = Rational::ZERO;
    for coefficient in f.iter().rev() {
        prepare(value.bits() + x.bits() + coefficient.bits());
        value = &(&value * x) + coefficient;
    }
    value
}

/// A prime modulo which `f` stays squarefree, and the roots there. Of a few such primes it is the one
/// with the fewest, since a root that is not rational is lifted all the way before that shows.
fn modular_roots(f: &Rationals) -> Result<(u64, Buffer<u64>)> {
    let mut primes = FastPrimes::new();
    let mut candidates = Vec::new();
    while candidates.len() < 4 {
        let p = primes.next()?;
        let field = Ring::prime(Kernel::select()?, &[p]);
        let Ok(modulus) = f.modulo(p).map(PolyBuf::from_words) else { continue };
        if poly::is_squarefree(&field, &modulus).over_field() {
            let parameter = poly::remainder(&field, &PolyBuf::monomial(&field, 1), &modulus);
            let set = Representation::new(&field, modulus, [parameter].into());
            let points = univariate::rational_points(set);
            candidates.push((p, points.iter().map(|root| root.words()[0]).collect::<Buffer<_>>()));
        }
    }
    Ok(candidates.into_iter().min_by_key(|(_, roots)| roots.len()).expect("there are candidates"))
}

/// x − f(x)/f′(x) modulo `modulus`, if the slope is a unit.
fn newton_step(f: &[Integer], x: &Natural, modulus: &Natural) -> Option<Natural> {
    let signed_modulus = Integer::from(modulus.clone());
    let mut value = Natural::ZERO;
    let mut slope = Natural::ZERO;
    for coefficient in f.iter().rev() {
        prepare(modulus.bit_len() + magnitude_bits(coefficient));
        slope = (slope * x + &value) % modulus;
        value = (value * x + coefficient).rem_euclid(&signed_modulus);
    }
    let step = value * inverse_modulo(&slope, modulus)? % modulus;
    Some((x + modulus - step) % modulus)
}

/// The rational root above a simple root modulo p, if there is one. Its numerator divides the lowest
/// coefficient that is not zero and its denominator divides the highest, which bounds the precision.
fn lift_root(f: &[Rational], integers: &[Integer], p: u64, root: u64) -> Option<Rational> {
    let lowest = integers.iter().find(|c| !c.is_zero())?;
    let highest = integers.last()?.unsigned_abs();
    let precision = 2 * magnitude_bits(lowest).max(highest.bit_len()) + 2;
    let may_be_root = |x: &Rational| {
        x.is_zero()
            || ((lowest % x.numerator()).is_zero() && (&highest % x.denominator()).is_zero())
    };
    let mut modulus = Natural::from(p);
    let mut root = Natural::from(root);
    loop {
        prepare(precision);
        if let Some(candidate) = reconstruct(&root, &modulus).map(Rational::new)
            && may_be_root(&candidate)
            && evaluate(f, &candidate).is_zero()
        {
            return Some(candidate);
        }
        if modulus.bit_len() > precision {
            return None;
        }
        modulus = modulus.sqr();
        root = newton_step(integers, &root, &modulus)?;
    }
}

/// The coordinates, sorted by point, of the points N_i/P′ at the rational roots of P.
pub(crate) fn rational_points(modulus: &Rationals, numerators: &[&Rationals]) -> Result<Rationals> {
    let values = |list: &Rationals| list.values().collect::<Buffer<_>>();
    let f = values(modulus);
    let mut points = Buffer::<Buffer<Rational>>::new();
    if f.len() > 1 {
        let integers = Cleared::new(&f).numerators;
        let (p, roots) = modular_roots(modulus)?;
        let derivative: Buffer<_> =
            (1..f.len()).map(|i| &f[i] * &Rational::from(i as u64)).collect();
        let numerators: Buffer<_> = numerators.iter().copied().map(values).collect();
        for root in roots.into_iter().filter_map(|root| lift_root(&f, &integers, p, root)) {
            let scale = evaluate(&derivative, &root).reciprocal();
            points.push(numerators.iter().map(|n| &evaluate(n, &root) * &scale).collect());
        }
    }
    points.sort_unstable();
    Ok(points.into_iter().flatten().collect())
}
