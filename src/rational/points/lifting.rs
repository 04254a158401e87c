//! Newton's iteration for simple roots of an integer polynomial, modulo powers of a prime.

use crate::coefficients::{Coefficients, DenseBuf, PolyBuf, Scalar, borrowed};
use crate::integer::{
    BitTest, Integer, Natural, RemEuclid, derivative, inverse_modulo, magnitude_bits, prepare,
};
use crate::kernel::Kernel;
use crate::limits::MAX_PRIME_BITS;
use crate::poly::ProductTree;
use crate::ring::{Ring, Vector};
use crate::runtime::Buffer;

/// From this many points on, one tree evaluates at them all faster than Horner's rule at each.
const MANY_POINTS: usize = 64;

/// Some roots modulo p^`exponent`.
pub(super) struct Lifting {
    kernel: Kernel,
    p: u64,
    exponent: usize,
    pub modulus: Natural,
    roots: Buffer<Root>,
}

struct Root {
    value: Natural,
    /// 1/f′ there, to at least half of the precision, for the f of the last step.
    inverse_slope: Option<Natural>,
}

impl Lifting {
    pub fn new(kernel: Kernel, p: u64, roots: Buffer<Natural>) -> Self {
        let roots = roots.into_iter().map(|value| Root { value, inverse_slope: None }).collect();
        Self { kernel, p, exponent: 1, modulus: p.into(), roots }
    }

    pub fn is_empty(&self) -> bool {
        self.roots.is_empty()
    }

    /// Drops the roots that `take`, given each with the modulus, has divided out of the polynomial.
    pub fn remove(&mut self, mut take: impl FnMut(&Natural, &Natural) -> bool) {
        let count = self.roots.len();
        let roots = std::mem::take(&mut self.roots).into_iter();
        self.roots = roots.filter(|root| !take(&root.value, &self.modulus)).collect();
        if self.roots.len() < count {
            for root in self.roots.iter_mut() {
                root.inverse_slope = None;
            }
        }
    }

    /// At most doubles the precision, on a way that ends just past a modulus of `bits` bits.
    pub fn step(&mut self, f: &[Integer], bits: usize) {
        let mut exponent = bits.div_ceil(self.p.ilog2() as usize).max(self.exponent + 1);
        while exponent > 2 * self.exponent {
            exponent = exponent.div_ceil(2);
        }
        prepare(2 * self.modulus.bit_len());
        let next = Natural::from(self.p).pow(exponent);
        let values = self.values(f, &next);
        let slopes = self.values(&derivative(f), &self.modulus);
        let modulus = &self.modulus;
        for ((root, value), slope) in self.roots.iter_mut().zip(values).zip(slopes) {
            prepare(next.bit_len());
            let inverse = match root.inverse_slope.take() {
                Some(rough) => (modulus + 2_u8 - slope * &rough % modulus) * rough % modulus,
                None => inverse_modulo(&slope, modulus).expect("the root is simple"),
            };
            root.value = (&root.value + &next - value * &inverse % &next) % &next;
            root.inverse_slope = Some(inverse);
        }
        self.exponent = exponent;
        self.modulus = next;
    }

    /// `f` at each of the roots, modulo a multiple of the present modulus.
    fn values(&self, f: &[Integer], modulus: &Natural) -> Buffer<Natural> {
        let signed_modulus = Integer::from(modulus.clone());
        let reduce = |c: &Integer| {
            prepare(magnitude_bits(c) + modulus.bit_len());
            c.rem_euclid(&signed_modulus)
        };
        let f: Buffer<Natural> = f.iter().map(reduce).collect();
        if self.roots.len() >= MANY_POINTS && modulus.bit_len() <= MAX_PRIME_BITS {
            return self.values_by_tree(&f, modulus);
        }
        let horner = |root: &Root| {
            f.iter().rfold(Natural::ZERO, |value, c| {
                prepare(modulus.bit_len());
                (value * &root.value + c) % modulus
            })
        };
        self.roots.iter().map(horner).collect()
    }

    /// Division by monic polynomials inverts nothing, so the modulus need not be prime.
    fn values_by_tree(&self, f: &[Natural], modulus: &Natural) -> Buffer<Natural> {
        let ring = Ring::prime(self.kernel, modulus.as_words());
        let words = |n: &Natural| Vector::padded(n.as_words(), ring.width());
        let factor = |root: &Root| PolyBuf::linear(&ring, Scalar::of_words(&words(&root.value)));
        let factors: Buffer<_> = self.roots.iter().map(factor).collect();
        let coefficients = DenseBuf::from_words(f.iter().flat_map(words).collect());
        let tree = ProductTree::new(&ring, &borrowed(&factors));
        let values = tree.remainders(&ring, &coefficients, f.len());
        values.iter().map(|value| Natural::from_words(value.words())).collect()
    }
}
