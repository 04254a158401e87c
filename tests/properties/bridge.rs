//! Between the oracle's objects and the library's, through the documented encodings.

use num_bigint::{BigInt, BigUint, Sign};
use triset::{
    Decomposition, Element, LinearForm, PointList, Polynomial, Result, TriangularSet, Words,
    ZeroSet,
};

use crate::fields::Case;
use crate::oracle::points::{Point, Points, equiprojectable, interpolate, triangular_set};
use crate::oracle::polynomial::{Poly, monomials};
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

/// A component: its fibre size, set and values.
pub type Part = (Option<usize>, Quotient, Vec<Poly>);

fn natural(limbs: &[u64]) -> BigInt {
    limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb).into()
}

/// The components that the definition gives. Points with different numbers of values are kept apart.
pub fn expected_parts(
    points: &Points,
    order: &[usize],
    values: impl Fn(&Point) -> Vec<Scalar>,
) -> Vec<Part> {
    let table: std::collections::BTreeMap<_, _> = points.iter().map(|p| (p, values(p))).collect();
    let mut parts = Vec::new();
    for (count, group) in crate::oracle::points::grouped(points, |point| table[point].len()) {
        for part in equiprojectable(&group, order) {
            let value = |i: usize| interpolate(&part, order, &|point| table[point][i].clone());
            parts.push((None, triangular_set(&part, order), (0..count).map(value).collect()));
        }
    }
    parts
}

impl Case {
    pub fn words<'a>(&self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Words {
        let mut words = Vec::new();
        for scalar in scalars {
            assert!(self.is_in_field(scalar), "{scalar:?} is not in the library's field");
            if self.k.is_rational() {
                let (sign, numerator) = scalar.coordinates[0].to_u64_digits();
                let mut denominator = scalar.denominator.to_u64_digits().1;
                if denominator == [1] {
                    denominator.clear();
                }
                let count = numerator.len() as i64 * if sign == Sign::Minus { -1 } else { 1 };
                words.extend([count as u64, denominator.len() as u64]);
                words.extend([numerator, denominator].concat());
                continue;
            }
            for c in &scalar.coordinates[..self.field.degree()] {
                let limbs = c.iter_u64_digits().chain(std::iter::repeat(0));
                words.extend(limbs.take(self.field.characteristic().len()));
            }
        }
        words
    }

    pub fn is_in_field(&self, scalar: &Scalar) -> bool {
        !self.setting.has_conjugates || scalar.is_in_prime_field()
    }

    /// Decodes a result, which must be in canonical form.
    #[track_caller]
    pub fn scalars(&self, words: Result<Words>) -> Vec<Scalar> {
        let words = words.unwrap();
        let mut rest = &words[..];
        let mut scalars = Vec::new();
        while !rest.is_empty() {
            let mut take = |count: usize| rest.split_off(..count).unwrap();
            scalars.push(if self.k.is_rational() {
                let signed = take(1)[0] as i64;
                let count = take(1)[0] as usize;
                let numerator = natural(take(signed.unsigned_abs() as usize)) * signed.signum();
                let denominator = if count == 0 { 1.into() } else { natural(take(count)) };
                self.k.scalar(vec![numerator], denominator)
            } else {
                let residues = take(self.field.words()).chunks(self.field.characteristic().len());
                self.k.scalar(residues.map(natural).collect(), 1.into())
            });
        }
        assert_eq!(self.words(&scalars), words, "a coefficient is not canonical");
        scalars
    }

    pub fn polynomial(&self, f: &Poly) -> Polynomial {
        let exponents: Vec<_> = f.terms.keys().flatten().copied().collect();
        let coefficients = self.words(f.terms.values());
        Polynomial::from_terms(&self.ctx, &self.field, f.variables, &exponents, &coefficients)
            .unwrap()
    }

    pub fn polynomials(&self, all: &[Poly]) -> Vec<Polynomial> {
        all.iter().map(|f| self.polynomial(f)).collect()
    }

    /// Decodes a result, whose terms must be sorted and not zero.
    #[track_caller]
    pub fn read(&self, f: Result<Polynomial>) -> Poly {
        let f = f.unwrap();
        let rows = f.exponents().chunks(f.variables());
        assert!(rows.clone().is_sorted_by(|a, b| a.iter().rev().gt(b.iter().rev())));
        let terms = rows.map(<[u32]>::to_vec).zip(self.scalars(f.coefficients(&self.ctx)));
        let read = Poly::new(self.k, f.variables(), terms);
        assert_eq!(read.terms.len(), f.term_count());
        read
    }

    pub fn set_words(&self, set: &Quotient) -> Words {
        let degrees = set.degrees();
        let tail = |(i, f): (usize, &Poly)| {
            let basis = monomials(&set.order, &degrees[..=i]);
            self.words(&basis.iter().map(|m| f.coefficient(m)).collect::<Vec<_>>())
        };
        set.levels.iter().enumerate().flat_map(tail).collect()
    }

    pub fn set(&self, set: &Quotient) -> TriangularSet {
        let words = self.set_words(set);
        TriangularSet::new(&self.ctx, &self.field, &set.order, &set.degrees(), &words).unwrap()
    }

    pub fn read_set(&self, set: &TriangularSet) -> Quotient {
        let order = set.order().to_vec();
        let levels = (0..order.len()).map(|i| self.read(set.polynomial(&self.ctx, i))).collect();
        let read = Quotient { order, levels };
        assert_eq!(read.degrees(), set.degrees());
        read
    }

    pub fn element(&self, set: &TriangularSet, f: &Poly) -> Element {
        Element::from_polynomial(&self.ctx, set, &self.polynomial(f)).unwrap()
    }

    pub fn elements(&self, set: &TriangularSet, all: &[Poly]) -> Vec<Element> {
        all.iter().map(|f| self.element(set, f)).collect()
    }

    #[track_caller]
    pub fn read_element(&self, element: Result<Element>) -> Poly {
        self.read(element.and_then(|element| element.to_polynomial(&self.ctx)))
    }

    pub fn form(&self, set: &TriangularSet, values: &[Scalar]) -> LinearForm {
        LinearForm::new(&self.ctx, set, &self.words(values)).unwrap()
    }

    pub fn point_list<'a>(&self, n: usize, points: impl IntoIterator<Item = &'a Point>) -> ZeroSet {
        let coordinates = self.words(points.into_iter().flatten());
        PointList::new(&self.ctx, &self.field, n, &coordinates).unwrap().into()
    }

    pub fn system(&self, order: &[usize], polynomials: &[Poly]) -> ZeroSet {
        let field = self.field.clone();
        let order = order.to_vec();
        triset::System::new(field, order, self.polynomials(polynomials)).into()
    }

    pub fn parts(&self, decomposition: &Decomposition) -> Vec<Part> {
        let part = |component: &triset::Component| {
            let values = component.values().iter().map(|v| self.read_element(Ok(v.clone())));
            (component.fibre_size(), self.read_set(component.set()), values.collect())
        };
        decomposition.components().iter().map(part).collect()
    }

    /// Compares a result with the expected components, in their documented order.
    #[track_caller]
    pub fn check(&self, result: Result<Decomposition>, mut expected: Vec<Part>) -> Decomposition {
        let decomposition = result.unwrap();
        expected.sort_by_key(|(size, set, values)| (*size, set.degrees(), values.len()));
        assert_eq!(self.parts(&decomposition), expected);
        decomposition
    }

    /// Compares a result with the equiprojectable decomposition of the points.
    #[track_caller]
    pub fn check_points(
        &self,
        result: Result<Decomposition>,
        points: &Points,
        order: &[usize],
    ) -> Decomposition {
        self.check(result, expected_parts(points, order, |_| Vec::new()))
    }
}
