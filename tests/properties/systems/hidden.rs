//! Systems whose ideal is known, because they are a triangular set in disguise.

use std::collections::BTreeMap;

use triset::Ideal;

use crate::fields::Case;
use crate::oracle::linear::{Span, characteristic_polynomial, inverse};
use crate::oracle::points::{Point, Points, triangular_set};
use crate::oracle::polynomial::{Monomial, Poly};
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

/// An invertible linear change, from old variables to new ones.
pub struct Change {
    /// Each old variable in terms of the new ones.
    old: Vec<Poly>,
    /// Each new variable in terms of the old ones.
    pub new: Vec<Poly>,
}

impl Change {
    pub fn polynomial(&self, f: &Poly) -> Poly {
        f.terms.iter().fold(f.integer(0), |sum, (monomial, c)| {
            let times = |term: Poly, (x, &e): (&Poly, &u32)| &term * &x.pow(e as usize);
            let constant = Poly::constant(f.variables, c.clone());
            &sum + &self.old.iter().zip(monomial).fold(constant, times)
        })
    }

    pub fn point(&self, point: &Point) -> Point {
        self.new.iter().map(|x| x.at(point)).collect()
    }
}

/// A triangular set in the old variables, with its zeros and other generators in the new ones.
pub struct Hidden {
    ring: Quotient,
    change: Change,
    pub points: Points,
    pub generators: Vec<Poly>,
}

impl Hidden {
    pub fn variables(&self) -> usize {
        self.ring.order.len()
    }

    pub fn is_thick(&self) -> bool {
        self.ring.basis().len() > self.points.len()
    }

    /// The multiplicity of a zero of a triangular set is the product of those of its coordinates.
    pub fn multiplicities(&self) -> BTreeMap<Point, usize> {
        let of_point = |point: &Point| {
            let old = Vec::from_iter(self.change.old.iter().map(|x| x.at(point)));
            let of_level = |(f, &variable): (&Poly, &usize)| {
                // The order at 0 of f with this coordinate moved by t.
                let moved = |v: usize| {
                    let constant = Poly::constant(1, old[v].clone());
                    if v == variable {
                        &constant + &Poly::variable(f.field, 1, 0)
                    } else {
                        constant
                    }
                };
                let term = |(monomial, c): (&Monomial, &Scalar)| {
                    let powers =
                        monomial.iter().enumerate().map(|(v, &e)| moved(v).pow(e as usize));
                    powers.fold(Poly::constant(1, c.clone()), |term, power| &term * &power)
                };
                let sum = f.terms.iter().map(term).reduce(|a, b| &a + &b).unwrap();
                sum.terms.keys().next().unwrap()[0] as usize
            };
            (point.clone(), self.ring.levels.iter().zip(&self.ring.order).map(of_level).product())
        };
        self.points.iter().map(of_point).collect()
    }

    fn residue(&self, f: &Poly) -> Poly {
        self.ring.compose(f, &self.change.new)
    }

    pub fn characteristic_polynomial(&self, f: &Poly) -> Poly {
        let matrix = self.ring.matrix(&self.residue(f));
        Poly::univariate(f.field, characteristic_polynomial(f.field, &matrix))
    }

    pub fn minimal_polynomial(&self, f: &Poly) -> Poly {
        self.ring.powers(&self.residue(f)).1
    }

    /// The reduced Gröbner basis for the order that `Ideal::from_groebner_basis` documents, by FGLM.
    pub fn groebner_basis(&self, order: &[usize], weights: &[u32]) -> Vec<Poly> {
        let k = self.ring.levels[0].field;
        let n = order.len();
        let ranked = |m: Monomial| {
            let weight = |row: &[u32]| row.iter().zip(&m).map(|(w, e)| i64::from(w * e)).sum();
            let degree = i64::from(m.iter().sum::<u32>());
            let ties = order.iter().map(|&v| -i64::from(m[v]));
            (Vec::from_iter(weights.chunks(n).map(weight).chain([degree]).chain(ties)), m)
        };
        let mut candidates = BTreeMap::from([ranked(vec![0; n])]);
        let mut span = Span::default();
        let mut standard = Vec::<Monomial>::new();
        let mut basis = Vec::new();
        while let Some((_, m)) = candidates.pop_first() {
            let moved = |v: usize, e: u32| [&m[..v], &[e], &m[v + 1..]].concat();
            if (0..n).any(|v| m[v] > 0 && !standard.contains(&moved(v, m[v] - 1))) {
                continue;
            }
            let leading = Poly::monomial(k, &m);
            if let Some(tail) = span.insert(&self.ring.dense(&self.residue(&leading))) {
                basis.push(&leading - &Poly::new(k, n, standard.iter().cloned().zip(tail)));
            } else {
                candidates.extend((0..n).map(|v| ranked(moved(v, m[v] + 1))));
                standard.push(m);
            }
        }
        basis
    }
}

/// Quadrics, with their 2ⁿ zeros, each as often as its multiplicity.
pub struct Quadrics {
    pub generators: Vec<Poly>,
    pub zeros: Vec<Point>,
}

impl Case {
    pub fn ideal(&self, order: &[usize], generators: &[Poly]) -> Ideal {
        Ideal::new(self.field.clone(), order.to_vec(), self.polynomials(generators))
    }

    fn linear_form(&self, coefficients: &[Scalar]) -> Poly {
        let n = coefficients.len();
        let unit = |v: usize| (0..n).map(|i| u32::from(i == v)).collect();
        Poly::new(self.k, n, (0..n).map(unit).zip(coefficients.iter().cloned()))
    }

    /// A polynomial of degree up to 1 in the first `used` of `n` variables.
    pub fn affine(&mut self, n: usize, used: usize) -> Poly {
        let mut coefficients = self.vector(used);
        coefficients.resize(n, self.k.integer(0));
        &self.linear_form(&coefficients) + &Poly::constant(n, self.scalar())
    }

    fn change_by(&self, matrix: &[Vec<Scalar>]) -> Option<Change> {
        let inverse = inverse(self.k, matrix)?;
        Some(Change {
            old: matrix.iter().map(|row| self.linear_form(row)).collect(),
            new: inverse.chunks(matrix.len()).map(|row| self.linear_form(row)).collect(),
        })
    }

    pub fn dense_change(&mut self, n: usize) -> Change {
        loop {
            let matrix = self.several(n, |c| c.vector(n));
            if let Some(change) = self.change_by(&matrix) {
                return change;
            }
        }
    }

    /// Some changes only permute, so that points still share coordinates.
    pub fn change(&mut self, n: usize) -> Change {
        if !self.one_in(3) {
            return self.dense_change(n);
        }
        let k = self.k;
        let unit = |v: usize| (0..n).map(|i| k.integer(u8::from(i == v))).collect();
        let matrix = Vec::from_iter(self.order(n).into_iter().map(unit));
        self.change_by(&matrix).unwrap()
    }

    /// Other generators of the same ideal, of the same degree.
    pub fn combined(&mut self, generators: Vec<Poly>) -> Vec<Poly> {
        let mut generators = self.shuffled(generators);
        let count = generators.len();
        for i in 0..count {
            for j in (0..count).filter(|&j| j != i) {
                generators[i] = &generators[i] + &generators[j].scaled(&self.scalar());
            }
        }
        generators
    }

    /// Other generators of the same ideal, which may have a higher degree and be too many.
    pub fn mixed(&mut self, mut generators: Vec<Poly>) -> Vec<Poly> {
        let n = generators[0].variables;
        if self.one_in(3) {
            generators.push(generators[0].integer(0));
        }
        let mut generators = self.shuffled(generators);
        if let [first, second, ..] = &mut generators[..] {
            *first = &*first + &(&*second * &self.affine(n, n));
        }
        self.combined(generators)
    }

    pub fn hide(&mut self, ring: Quotient, points: &Points) -> Hidden {
        let change = self.change(ring.order.len());
        let generators = self.mixed(ring.levels.iter().map(|f| change.polynomial(f)).collect());
        let points = points.iter().map(|point| change.point(point)).collect();
        Hidden { ring, change, points, generators }
    }

    /// A set that is radical, or thick at one level, or fat at two. No element generates a fat one.
    pub fn hidden(&mut self, n: usize) -> Hidden {
        let squares = self.size(0..=2);
        let (points, order) = self.equiprojectable_points(n, [10, 5, 4][squares]);
        let ring = if squares == 1 {
            self.thickened(&points, &order)
        } else {
            let mut levels = triangular_set(&points, &order).levels;
            for level in self.order(n).into_iter().take(squares) {
                levels[level] = levels[level].pow(2);
            }
            Quotient::new(&order, levels)
        };
        self.hide(ring, &points)
    }

    /// The (X_i − a_i)(X_i − b_i), with a_i and b_i of degree 1 in the variables before X_i. They are equal
    /// at `squares` levels.
    pub fn quadric_tower(&mut self, n: usize, squares: usize) -> Quadrics {
        let squared = self.order(n);
        let mut generators = Vec::new();
        let mut zeros = vec![vec![self.k.integer(0); n]];
        for i in 0..n {
            let x = Poly::variable(self.k, n, i);
            let a = self.affine(n, i);
            let b = if squared[..squares].contains(&i) { a.clone() } else { self.affine(n, i) };
            generators.push(&(&x - &a) * &(&x - &b));
            let extended = |point: Point| {
                [&a, &b].map(|root| [&point[..i], &[root.at(&point)], &point[i + 1..]].concat())
            };
            zeros = zeros.into_iter().flat_map(extended).collect();
        }
        Quadrics { generators, zeros }
    }

    pub fn dense_quadrics(&mut self, n: usize, squares: usize) -> Quadrics {
        let Quadrics { generators, zeros } = self.quadric_tower(n, squares);
        let change = self.dense_change(n);
        Quadrics {
            generators: self.combined(generators.iter().map(|f| change.polynomial(f)).collect()),
            zeros: zeros.iter().map(|point| change.point(point)).collect(),
        }
    }
}
