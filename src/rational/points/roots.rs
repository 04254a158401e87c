//! The rational roots of an integer polynomial, given constant first.
//!
//! Modulo a prime that does not divide the leading coefficient, each rational root is a root. Those are
//! lifted until the modulus passes a bound on all rational roots, so none is missed. A candidate counts
//! only if its linear factor divides the polynomial exactly.

use super::lifting::Lifting;
use super::squarefree::{make_primitive, squarefree_part};
use crate::coefficients::{Coefficients, PolyBuf};
use crate::error::Result;
use crate::factor::linear_factors;
use crate::integer::{
    BitTest, DivRem, Fraction, Integer, Natural, Rational, UnsignedAbs, balanced, magnitude_bits,
    prepare, reconstruct,
};
use crate::kernel::Kernel;
use crate::poly::{self, OverField};
use crate::rational::list::signed_residue;
use crate::rational::primes::FastPrimes;
use crate::ring::{Ring, Vector, WordModulus, is_word_prime};
use crate::runtime::{Buffer, tick};

/// Nearly all false candidates fail modulo this prime, at the cost of a word for each coefficient.
const SIEVE_PRIME: u64 = (1 << 61) - 1;

/// A primitive polynomial without the root 0, from which roots are divided out as they are found.
struct Deflation {
    f: Buffer<Integer>,
    roots: Buffer<Rational>,
    /// The first `f`, modulo [`SIEVE_PRIME`].
    sieve: Vector,
}

fn residues(f: &[Integer], p: u64) -> Vector {
    let modulus = WordModulus::new(p);
    f.iter().map(|c| signed_residue(c, modulus)).collect()
}

/// f/(b·X − a) for x = a/b, if x is a root. That quotient has integer coefficients, by Gauss's lemma.
pub(in crate::rational) fn without_root(f: &[Integer], x: &Rational) -> Option<Buffer<Integer>> {
    let denominator = Integer::from(x.denominator().clone());
    let mut quotient = Buffer::<Integer>::with_capacity(f.len() - 1);
    let mut carry = Integer::ZERO;
    for c in f[1..].iter().rev() {
        prepare(magnitude_bits(&carry) + magnitude_bits(c) + x.bits());
        let mut next = carry + c;
        if !denominator.is_one() {
            let (exact, rest) = next.div_rem(&denominator);
            next = rest.is_zero().then_some(exact)?;
        }
        carry = &next * x.numerator();
        quotient.push(next);
    }
    quotient.reverse();
    (carry + &f[0]).is_zero().then_some(quotient)
}

impl Deflation {
    fn degree(&self) -> usize {
        self.f.len() - 1
    }

    fn leading(&self) -> &Integer {
        &self.f[self.degree()]
    }

    /// The bits of a modulus that gives every rational root as a [`candidate`](Self::candidate). A
    /// denominator divides the leading coefficient and a numerator the constant one, and Fujiwara's
    /// bound holds for their quotient.
    fn precision(&self) -> usize {
        let leading_bits = magnitude_bits(self.leading());
        let root_bits = |(exponent, c): (usize, &Integer)| {
            let ratio_bits = (magnitude_bits(c) + 1).saturating_sub(leading_bits);
            ratio_bits.div_ceil(self.degree() - exponent) + 1
        };
        let root_bits = self.f[..self.degree()].iter().enumerate().map(root_bits).max();
        let numerator_bits = magnitude_bits(&self.f[0]).min(root_bits.unwrap_or(0) + leading_bits);
        if self.leading().is_one() {
            numerator_bits + 2
        } else {
            2 * numerator_bits.max(leading_bits) + 2
        }
    }

    /// The shortest number with a given residue that could be a root.
    fn candidate(&self, residue: &Natural, modulus: &Natural) -> Option<Rational> {
        if self.leading().is_one() {
            return Some(balanced(residue, modulus).into());
        }
        reconstruct(residue, modulus).map(Rational::new)
    }

    fn may_be_root(&self, x: &Rational) -> bool {
        prepare(magnitude_bits(&self.f[0]) + magnitude_bits(self.leading()));
        if x.is_zero()
            || !(&self.f[0] % x.numerator()).is_zero()
            || !(self.leading() % x.denominator()).is_zero()
        {
            return false;
        }
        let modulus = WordModulus::new(SIEVE_PRIME);
        let Some(inverse) = modulus.invert(x.denominator() % SIEVE_PRIME) else { return true };
        let x = modulus.mul(signed_residue(x.numerator(), modulus), inverse);
        tick(self.sieve.len());
        self.sieve.iter().rfold(0, |value, &c| modulus.add(modulus.mul(value, x), c)) == 0
    }

    /// Divides out the root that a residue stands for, as often as it goes, and says whether it did.
    fn take(&mut self, residue: &Natural, modulus: &Natural) -> bool {
        prepare(modulus.bit_len());
        let Some(x) = self.candidate(residue, modulus) else { return false };
        let degree = self.degree();
        while self.may_be_root(&x)
            && let Some(quotient) = without_root(&self.f, &x)
        {
            self.f = quotient;
        }
        let is_root = self.degree() < degree;
        if is_root {
            self.roots.push(x);
        }
        is_root
    }

    /// Takes the roots that show at the present precision. Says whether that was all of them, but
    /// for a linear rest.
    fn take_all(&mut self, lifting: &mut Lifting) -> bool {
        let is_last = lifting.is_empty() || lifting.modulus.bit_len() >= self.precision();
        lifting.remove(|residue, modulus| self.take(residue, modulus));
        is_last || self.degree() <= 1
    }
}

fn linear_root(constant: &Integer, leading: &Integer) -> Rational {
    prepare(magnitude_bits(constant) + magnitude_bits(leading));
    let numerator = -constant * leading.sign();
    Rational::new(Fraction { numerator, denominator: leading.unsigned_abs() })
}

/// A polynomial modulo a prime that keeps its degree.
pub(in crate::rational) struct Reduced {
    pub field: Ring,
    pub monic: PolyBuf,
}

impl Reduced {
    pub fn new(f: &[Integer], field: &Ring) -> Option<Self> {
        let image = PolyBuf::from_words(residues(f, field.characteristic()[0]));
        let keeps_degree = !image.leading(field).is_zero();
        keeps_degree.then(|| Self { field: field.clone(), monic: image.monic(field).over_field() })
    }

    pub fn prime(&self) -> u64 {
        self.field.characteristic()[0]
    }

    fn roots(&self) -> Buffer<Natural> {
        let root = |factor: PolyBuf| Natural::from(factor.negated(&self.field).words()[0]);
        linear_factors(&self.field, &self.monic).into_iter().map(root).collect()
    }
}

/// Keeps its prime fields from one polynomial to the next.
pub(in crate::rational) struct RootFinder {
    kernel: Kernel,
    fast_field: Ring,
    /// Fields without the fast one's many roots of unity, which give binomials many roots.
    plain_fields: Buffer<Ring>,
}

impl RootFinder {
    pub fn new() -> Result<Self> {
        let kernel = Kernel::select()?;
        let fast_field = Ring::prime(kernel, &[FastPrimes::new().next()?]);
        Ok(Self { kernel, fast_field, plain_fields: Buffer::new() })
    }

    /// The field of one of the primes 12k + 11 from 2³⁰ on.
    fn plain_field(&mut self, index: usize) -> &Ring {
        const FIRST: u64 = (1 << 30) / 12 * 12 + 11;
        if index == self.plain_fields.len() {
            let start =
                self.plain_fields.last().map_or(FIRST, |last| last.characteristic()[0] + 12);
            let p = (start..).step_by(12).find(|&n| is_word_prime(n)).expect("primes have no end");
            self.plain_fields.push(Ring::prime(self.kernel, &[p]));
        }
        &self.plain_fields[index]
    }

    /// The distinct roots of `f`, whose leading coefficient is not zero.
    pub fn roots(&mut self, mut f: Buffer<Integer>) -> Buffer<Rational> {
        let mut roots = Buffer::new();
        if f[0].is_zero() {
            roots.push(Rational::ZERO);
            f = f.into_iter().skip_while(Integer::is_zero).collect();
        }
        if f.len() > 2 {
            make_primitive(&mut f);
            let mut deflation = Deflation { sieve: residues(&f, SIEVE_PRIME), f, roots };
            self.deflate(&mut deflation);
            Deflation { f, roots, .. } = deflation;
        }
        if let [constant, leading] = &f[..] {
            roots.push(linear_root(constant, leading));
        }
        roots
    }

    /// Divides out roots until there are no more, or the rest is linear.
    fn deflate(&mut self, deflation: &mut Deflation) {
        // Short roots need no lifting, and so may be multiple.
        if let Some(reduced) = Reduced::new(&deflation.f, &self.fast_field)
            && deflation.take_all(&mut Lifting::new(self.kernel, reduced.prime(), reduced.roots()))
        {
            return;
        }
        let (p, roots) = self.simple_roots(&mut deflation.f);
        let mut lifting = Lifting::new(self.kernel, p, roots);
        while !deflation.take_all(&mut lifting) && !lifting.is_empty() {
            lifting.step(&deflation.f, deflation.precision());
        }
    }

    /// A prime modulo which `f` is squarefree, and the roots there. Repeated factors are removed from
    /// `f`. A root that is not rational is lifted all the way, so a prime with few is preferred.
    fn simple_roots(&mut self, f: &mut Buffer<Integer>) -> (u64, Buffer<Natural>) {
        const FEW_ROOTS: usize = 4;
        const MOST_TRIES: usize = 3;
        let mut is_squarefree = false;
        let mut tries = Vec::new();
        for index in 0.. {
            let Some(reduced) = Reduced::new(f, self.plain_field(index)) else { continue };
            if poly::is_squarefree(&reduced.field, &reduced.monic).over_field() {
                let roots = reduced.roots();
                let are_few = roots.len() <= FEW_ROOTS;
                tries.push((reduced.prime(), roots));
                if are_few || tries.len() == MOST_TRIES {
                    break;
                }
            } else if !is_squarefree {
                *f = squarefree_part(f);
            }
            is_squarefree = true;
        }
        tries.into_iter().min_by_key(|(_, roots)| roots.len()).expect("there was a try")
    }
}
