//! The quotient by a triangular set, by long division.

use super::linear::Span;
use super::polynomial::{Monomial, Poly, monomials};
use super::scalar::{K, Scalar};

/// Monic polynomials; the one at level i has the main variable `order[i]`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Quotient {
    pub order: Vec<usize>,
    pub levels: Vec<Poly>,
}

impl Quotient {
    /// Reduces each of the monic polynomials by those below it.
    pub fn new(order: &[usize], polynomials: impl IntoIterator<Item = Poly>) -> Self {
        let mut set = Self { order: order.to_vec(), levels: Vec::new() };
        polynomials.into_iter().for_each(|f| set.levels.push(set.reduce(&f)));
        set
    }

    fn field(&self) -> K {
        self.levels[0].field
    }

    pub fn degrees(&self) -> Vec<usize> {
        self.levels.iter().zip(&self.order).map(|(f, &variable)| f.degree(variable)).collect()
    }

    pub fn basis(&self) -> Vec<Monomial> {
        monomials(&self.order, &self.degrees())
    }

    /// The normal form. The greatest term goes first, so that none is met twice.
    pub fn reduce(&self, f: &Poly) -> Poly {
        let n = self.order.len();
        let ranked = |f: &Poly| {
            f.map_terms(|m, c| (self.order.iter().rev().map(|&v| m[v]).collect(), c.clone()))
        };
        let degrees = self.degrees();
        let levels = Vec::from_iter(self.levels.iter().map(ranked));
        let mut rest = ranked(f);
        let mut remainder = f.integer(0);
        while let Some((mut m, c)) = rest.terms.pop_last() {
            if let Some(i) = (0..degrees.len()).find(|&i| m[n - 1 - i] as usize >= degrees[i]) {
                m[n - 1 - i] -= degrees[i] as u32;
                let c = -&c;
                for (lower, d) in levels[i].terms.iter().rev().skip(1) {
                    rest.add_term(m.iter().zip(lower).map(|(e, f)| e + f).collect(), &c * d);
                }
            } else {
                let mut monomial = vec![0; n];
                self.order.iter().rev().zip(m).for_each(|(&variable, e)| monomial[variable] = e);
                remainder.add_term(monomial, c);
            }
        }
        remainder
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(&(a * b))
    }

    pub fn pow(&self, a: &Poly, exponent: u128) -> Poly {
        (0..128 - exponent.leading_zeros()).rev().fold(a.integer(1), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// F(G_1, …, G_m).
    pub fn compose(&self, f: &Poly, elements: &[Poly]) -> Poly {
        f.terms.iter().fold(elements[0].integer(0), |sum, (monomial, c)| {
            let powers = elements.iter().zip(monomial).map(|(g, &e)| self.pow(g, e.into()));
            &sum + &powers.reduce(|a, b| self.mul(&a, &b)).unwrap().scaled(c)
        })
    }

    /// The dense coefficients of a reduced polynomial.
    pub fn dense(&self, a: &Poly) -> Vec<Scalar> {
        self.basis().iter().map(|monomial| a.coefficient(monomial)).collect()
    }

    /// Row i is the product of `a` with monomial i.
    pub fn matrix(&self, a: &Poly) -> Vec<Vec<Scalar>> {
        let row = |m: &Monomial| self.dense(&self.mul(a, &Poly::monomial(self.field(), m)));
        self.basis().iter().map(row).collect()
    }

    pub fn trace(&self, a: &Poly) -> Scalar {
        self.field().sum(self.matrix(a).iter().enumerate().map(|(i, row)| row[i].clone()))
    }

    pub fn is_unit(&self, a: &Poly) -> bool {
        Span::of(&self.matrix(a)).is_some()
    }

    /// The Jacobian criterion, which holds over every perfect field.
    pub fn is_radical(&self) -> bool {
        self.levels.iter().zip(&self.order).all(|(f, &v)| self.is_unit(&f.derivative(v)))
    }

    /// The span of the powers of `a`, and its minimal polynomial.
    pub fn powers(&self, a: &Poly) -> (Span, Poly) {
        let k = self.field();
        let mut span = Span::default();
        let mut power = a.integer(1);
        loop {
            if let Some(lower) = span.insert(&self.dense(&power)) {
                return (span, Poly::univariate(k, lower.iter().map(|c| -c).chain([k.integer(1)])));
            }
            power = self.mul(&power, a);
        }
    }
}
