//! Schoolbook arithmetic in F_p, Q and their simple extensions.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// F_p\[a\]/(m), or Q\[a\]/(m) for p = 0. A prime field has m = a, and over Q an extension has m = a² − c.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arithmetic {
    pub p: BigInt,
    /// The coefficients of m but the leading one, constant first.
    pub tail: Vec<BigInt>,
}

pub type K = &'static Arithmetic;

/// Always in canonical form, so that equality is that of the parts.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scalar {
    pub coordinates: Vec<BigInt>,
    pub denominator: BigInt,
    pub field: K,
}

impl Arithmetic {
    pub fn is_rational(&self) -> bool {
        self.p == BigInt::ZERO
    }

    /// The denominator must be 1 in a finite field.
    pub fn scalar(&'static self, mut coordinates: Vec<BigInt>, mut denominator: BigInt) -> Scalar {
        coordinates.resize(self.tail.len(), BigInt::ZERO);
        if self.is_rational() {
            let content = coordinates.iter().fold(denominator.clone(), |g, c| g.gcd(&(c % &g)));
            let content = if denominator < BigInt::ZERO { -content } else { content };
            coordinates.iter_mut().for_each(|c| *c /= &content);
            denominator /= content;
        } else {
            coordinates.iter_mut().for_each(|c| *c = c.mod_floor(&self.p));
        }
        Scalar { coordinates, denominator, field: self }
    }

    pub fn integer(&'static self, value: impl Into<BigInt>) -> Scalar {
        self.scalar(vec![value.into()], 1.into())
    }

    pub fn sum(&'static self, terms: impl IntoIterator<Item = Scalar>) -> Scalar {
        terms.into_iter().fold(self.integer(0), |sum, term| &sum + &term)
    }

    pub fn dot(&'static self, a: &[Scalar], b: &[Scalar]) -> Scalar {
        self.sum(a.iter().zip(b).map(|(a, b)| a * b))
    }
}

impl Scalar {
    pub fn is_zero(&self) -> bool {
        self.coordinates.iter().all(|c| *c == BigInt::ZERO)
    }

    pub fn is_in_prime_field(&self) -> bool {
        self.coordinates[1..].iter().all(|c| *c == BigInt::ZERO)
    }

    pub fn pow(&self, exponent: impl Into<BigUint>) -> Self {
        let exponent = exponent.into();
        (0..exponent.bits()).rev().fold(self.field.integer(1), |power, bit| {
            let square = &power * &power;
            if exponent.bit(bit) { &square * self } else { square }
        })
    }

    /// The image under a generator of the Galois group over the prime field.
    pub fn conjugate(&self) -> Self {
        match (&self.field.tail[..], &self.coordinates[..]) {
            ([_], _) => self.clone(),
            ([_, linear], [u, v]) if *linear == BigInt::ZERO => {
                self.field.scalar(vec![u.clone(), -v], self.denominator.clone())
            }
            _ => self.pow(self.field.p.magnitude().clone()),
        }
    }

    /// The product of the other conjugates, over the norm.
    pub fn inverse(&self) -> Self {
        assert!(!self.is_zero(), "the oracle divides by zero");
        let k = self.field;
        let mut others = k.integer(1);
        let mut conjugate = self.clone();
        for _ in 1..k.tail.len() {
            conjugate = conjugate.conjugate();
            others = &others * &conjugate;
        }
        let Self { coordinates: norm, denominator, .. } = self * &others;
        if k.is_rational() {
            &others * &k.scalar(vec![denominator], norm[0].clone())
        } else {
            &others * &k.integer(norm[0].modinv(&k.p).expect("the modulus is irreducible"))
        }
    }
}

impl Add for &Scalar {
    type Output = Scalar;
    fn add(self, other: Self) -> Scalar {
        let d = &self.denominator;
        let e = &other.denominator;
        let pairs = self.coordinates.iter().zip(&other.coordinates);
        if d == e {
            return self.field.scalar(pairs.map(|(a, b)| a + b).collect(), d.clone());
        }
        self.field.scalar(pairs.map(|(a, b)| a * e + b * d).collect(), d * e)
    }
}

impl Neg for &Scalar {
    type Output = Scalar;
    fn neg(self) -> Scalar {
        self.field.scalar(self.coordinates.iter().map(Neg::neg).collect(), self.denominator.clone())
    }
}

impl Sub for &Scalar {
    type Output = Scalar;
    fn sub(self, other: Self) -> Scalar {
        self + &-other
    }
}

impl Mul for &Scalar {
    type Output = Scalar;
    fn mul(self, other: Self) -> Scalar {
        let tail = &self.field.tail;
        let mut product = vec![BigInt::ZERO; 2 * tail.len() - 1];
        for (i, a) in self.coordinates.iter().enumerate() {
            other.coordinates.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
        }
        for shift in (0..tail.len() - 1).rev() {
            let top = product.pop().unwrap();
            tail.iter().enumerate().for_each(|(j, m)| product[shift + j] -= &top * m);
        }
        self.field.scalar(product, &self.denominator * &other.denominator)
    }
}

impl std::fmt::Debug for Scalar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.coordinates[..] {
            [value, ..] if self.is_in_prime_field() => write!(f, "{value}")?,
            all => write!(f, "{all:?}")?,
        }
        if self.denominator == 1.into() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}
