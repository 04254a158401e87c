//! Random inputs, biased towards coincidences.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::slice;

use num_bigint::BigInt;
use rand::rngs::StdRng;
use rand::seq::{IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use triset::{Error, Univariate, ZeroSet};

use crate::fields::Case;
use crate::oracle::points::{
    Point, Points, equiprojectable, groebner_basis, interpolate, triangular_set,
};
use crate::oracle::polynomial::{Poly, monomials};
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

impl Case {
    pub fn size(&mut self, range: RangeInclusive<usize>) -> usize {
        self.rng.random_range(range)
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.size(1..=n) == 1
    }

    pub fn several<T>(&mut self, count: usize, mut draw: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..count).map(|_| draw(self)).collect()
    }

    pub fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        items.shuffle(&mut self.rng);
        items
    }

    pub fn order(&mut self, n: usize) -> Vec<usize> {
        self.shuffled((0..n).collect())
    }

    /// The oracle's numbers grow over Q, so sizes are smaller there.
    pub fn budget(&self, size: usize) -> usize {
        if self.k.is_rational() { size / 2 } else { size }
    }

    fn bits(&mut self, bits: u64) -> BigInt {
        let words = bits.div_ceil(64);
        (0..words).fold(BigInt::ZERO, |high, _| (high << 64) + self.rng.random::<u64>())
            >> (64 * words - bits)
    }

    fn number(&mut self, coordinates: usize, rational_bits: u64) -> Scalar {
        if self.one_in(5) {
            return self.k.integer(self.rng.random_range(-1..=1));
        }
        let is_rational = self.k.is_rational();
        let bits = if is_rational { rational_bits } else { self.k.p.bits() + 8 };
        let denominator = if is_rational { self.bits(bits) + 1 } else { 1.into() };
        self.k.scalar(self.several(coordinates, |c| c.bits(bits) - c.bits(bits)), denominator)
    }

    /// An element of the library's field.
    pub fn scalar(&mut self) -> Scalar {
        self.number(self.field.degree(), 2)
    }

    pub fn vector(&mut self, len: usize) -> Vec<Scalar> {
        self.several(len, Self::scalar)
    }

    /// An element of the oracle's field. Over Q, some have several words above and below the bar.
    fn coordinate(&mut self) -> Scalar {
        let bits = if self.one_in(4) { 70 } else { 4 };
        let coordinates = if self.one_in(3) { 1 } else { self.k.tail.len() };
        self.number(coordinates, bits)
    }

    /// The smallest set over the library's field with these points.
    fn closure(&self, points: impl IntoIterator<Item = Point>) -> Points {
        let mut closed = Points::new();
        for mut point in points {
            while closed.insert(point.clone()) && self.setting.has_conjugates {
                point = point.iter().map(Scalar::conjugate).collect();
            }
        }
        closed
    }

    /// At least one point, and about `most` at most, from a small grid so that fibres vary.
    pub fn points(&mut self, n: usize, most: usize) -> Points {
        let axis = |c: &mut Self| {
            let len = c.size(1..=2 + 2 * most / (n * n * n));
            c.several(len, Self::coordinate)
        };
        let axes = self.several(n, axis);
        let target = self.size(1..=self.budget(most));
        let mut points = Points::new();
        for _ in 0..2 * target {
            let point =
                axes.iter().map(|axis| axis[self.size(0..=axis.len() - 1)].clone()).collect();
            if points.len() < target {
                points.extend(self.closure([point]));
            }
        }
        points
    }

    /// The product of `n` sets with up to `side` values each, which no single variable separates.
    pub fn grid(&mut self, n: usize, side: usize) -> Points {
        let mut points = Points::from([Point::new()]);
        for _ in 0..n {
            let axis = self.vector(side);
            let extended =
                |point: Point| axis.iter().map(move |x| [&point[..], slice::from_ref(x)].concat());
            points = points.into_iter().flat_map(extended).collect();
        }
        points
    }

    /// A subset over the library's field, which may be empty or everything.
    pub fn subset(&mut self, points: &Points) -> Points {
        let share = self.size(0..=4);
        let chosen: Vec<_> = points.iter().filter(|_| self.size(0..=3) < share).cloned().collect();
        self.closure(chosen)
    }

    /// An equiprojectable set with its order.
    pub fn equiprojectable_points(&mut self, n: usize, most: usize) -> (Points, Vec<usize>) {
        let points = self.points(n, most);
        let order = self.order(n);
        (equiprojectable(&points, &order).into_iter().max_by_key(Points::len).unwrap(), order)
    }

    /// A dense polynomial with degree below `bounds[i]` in the variable `order[i]`.
    pub fn dense(&mut self, order: &[usize], bounds: &[usize]) -> Poly {
        let basis = monomials(order, bounds);
        let coefficients = self.vector(basis.len());
        Poly::new(self.k, order.len(), basis.into_iter().zip(coefficients))
    }

    /// A few terms with exponents up to `degree`.
    pub fn sparse(&mut self, n: usize, degree: usize) -> Poly {
        let count = self.size(0..=4);
        let term = |c: &mut Self| (c.several(n, |c| c.size(0..=degree) as u32), c.scalar());
        Poly::new(self.k, n, self.several(count, term))
    }

    /// A polynomial that tends to vanish on a part of the points.
    pub fn vanishing_somewhere(&mut self, n: usize, points: &Points) -> Poly {
        let f = self.sparse(n, 2);
        let zeros = self.subset(points);
        let order = self.order(n);
        if zeros.is_empty() || self.one_in(4) {
            return f;
        }
        let factor = groebner_basis(&zeros, &order).into_iter().choose(&mut self.rng).unwrap();
        if f.is_zero() { factor } else { &f * &factor }
    }

    /// A monic polynomial of the given degree at the level above those of `lower` degrees.
    fn monic(&mut self, order: &[usize], lower: &[usize], degree: usize) -> Poly {
        let x = Poly::variable(self.k, order.len(), order[lower.len()]);
        &x.pow(degree) + &self.dense(order, &[lower, &[degree]].concat())
    }

    /// A set with dense random coefficients.
    pub fn dense_set(&mut self, order: &[usize], degrees: &[usize]) -> Quotient {
        let levels =
            (0..order.len()).map(|i| self.monic(order, &degrees[..i], degrees[i])).collect();
        Quotient { order: order.to_vec(), levels }
    }

    /// A set of degree up to `most`: dense, split into points, or with repeated factors.
    pub fn ring(&mut self, most: usize) -> Quotient {
        let n = self.size(1..=4);
        if self.one_in(4) && !self.k.is_rational() {
            let (points, order) = self.equiprojectable_points(n, most);
            return triangular_set(&points, &order);
        }
        let order = self.order(n);
        let mut room = self.budget(most);
        let degrees = self.several(n, |c| {
            let degree = c.size(room.min(2)..=room.min(most / (n * n)).max(room.min(3)));
            room /= degree;
            degree
        });
        let degrees = self.shuffled(degrees);
        let level = |i: usize| {
            let repeated = if self.one_in(n + 1) { self.size(0..=degrees[i] / 2) } else { 0 };
            let factor = match self.one_in(3) {
                true => self.monic(&order, &vec![1; i], repeated),
                false => self.monic(&order, &degrees[..i], repeated),
            };
            &factor.pow(2) * &self.monic(&order, &degrees[..i], degrees[i] - 2 * repeated)
        };
        Quotient::new(&order, (0..n).map(level))
    }

    /// A set in five or six variables that is not radical. A square comes at one of the two lowest
    /// levels, so that the library keeps the others as a tower.
    pub fn tall_ring(&mut self) -> Quotient {
        let n = self.size(5..=6);
        let order = self.order(n);
        let first_square = self.size(0..=1);
        let mut degrees = vec![2; n];
        if n == 6 {
            degrees[self.size(2..=5)] = 1;
        }
        let level = |i: usize| {
            if degrees[i] == 2 && (i == first_square || self.one_in(4)) {
                self.monic(&order, &degrees[..i], 1).pow(2)
            } else {
                self.monic(&order, &degrees[..i], degrees[i])
            }
        };
        Quotient::new(&order, (0..n).map(level))
    }

    /// A reduced polynomial: dense, sparse, in the lower variables, or a likely zero divisor.
    pub fn residue(&mut self, ring: &Quotient) -> Poly {
        let order = &ring.order;
        let degrees = ring.degrees();
        let level = self.size(0..=order.len() - 1);
        match self.size(0..=5) {
            0 => ring.reduce(&self.sparse(order.len(), 1)),
            1 => self.dense(order, &degrees[..level]),
            2 => ring.levels[level].derivative(order[level]),
            _ => self.dense(order, &degrees),
        }
    }

    /// A set with the same zeros, some of them multiple.
    pub fn thickened(&mut self, points: &Points, order: &[usize]) -> Quotient {
        let mut levels = triangular_set(points, order).levels;
        let i = self.size(0..=order.len() - 1);
        levels[i] = if self.setting.has_conjugates || self.one_in(2) {
            levels[i].pow(self.size(2..=3))
        } else {
            // Only one root in each fibre is doubled.
            let section = interpolate(points, &order[..i], &|point| point[order[i]].clone());
            &levels[i] * &(&Poly::variable(self.k, order.len(), order[i]) - &section)
        };
        Quotient::new(order, levels)
    }

    /// A regular chain with the ideal of `set`, neither monic nor reduced nor sorted.
    pub fn chain(&mut self, set: &Quotient) -> Vec<Poly> {
        let order = &set.order;
        let mut chain = Vec::new();
        for (i, f) in set.levels.iter().enumerate() {
            let initial = self.dense(order, &vec![2; i]);
            let mut g = if set.is_unit(&initial) { &initial * f } else { f.clone() };
            if i > 0 {
                let degree = self.size(0..=f.degree(order[i]));
                let power = Poly::variable(self.k, order.len(), order[i]).pow(degree);
                g = &g + &(&power * &set.levels[self.size(0..=i - 1)]);
            }
            chain.push(g);
        }
        self.shuffled(chain)
    }

    /// Zero sets of a random kind with these points, and whether one of them has a multiple zero.
    pub fn described(&mut self, n: usize, points: &Points) -> (Vec<ZeroSet>, bool) {
        let order = self.order(n);
        let parts = equiprojectable(points, &order);
        let plain: Vec<_> = parts.iter().map(|part| triangular_set(part, &order)).collect();
        let sets: Vec<ZeroSet> = plain.iter().map(|set| self.set(set).into()).collect();
        match self.size(0..=6) {
            0 if points.iter().flatten().all(|c| self.is_in_field(c)) => {
                let listed = self.shuffled(points.iter().chain(points.first()).collect());
                (vec![self.point_list(n, listed)], false)
            }
            1 if points.is_empty() => {
                let one = Poly::constant(n, self.k.integer(1));
                (vec![self.system(&order, &[one])], false)
            }
            1 => {
                let basis = self.shuffled(groebner_basis(points, &order));
                (vec![self.system(&order, &basis)], false)
            }
            2 => match Univariate::of(&self.ctx, &self.field, n, &sets, None) {
                Err(Error::NotSeparating(_)) if self.may_lack_a_form(points) => (sets, false),
                representation => (vec![representation.unwrap().into()], false),
            },
            kind @ 3..=5 => {
                let described = |part: &Points| {
                    let set = match kind {
                        3 => triangular_set(part, &order),
                        _ => self.thickened(part, &order),
                    };
                    if kind == 4 {
                        return self.set(&set).into();
                    }
                    let chain = self.chain(&set);
                    self.system(&order, &chain)
                };
                (parts.iter().map(described).collect(), kind > 3 && !parts.is_empty())
            }
            _ => (sets, false),
        }
    }

    /// All the elements of the library's field, which must be small.
    fn elements_of_field(&self) -> Vec<Scalar> {
        let p = self.field.characteristic()[0] as usize;
        let degree = self.field.degree();
        let element = |digits: Vec<u32>| {
            self.k.scalar(digits.into_iter().map(BigInt::from).collect(), 1.into())
        };
        monomials(&Vec::from_iter(0..degree), &vec![p; degree]).into_iter().map(element).collect()
    }

    /// Whether the library may find no form that separates the points. It promises to try all the
    /// forms if there are at most 256, and else 64 random ones. Those all fail with probability 10⁻⁸
    /// when a quarter of the forms separate.
    pub fn may_lack_a_form(&self, points: &Points) -> bool {
        const FEW_FORMS: usize = 256;
        let field_size = self.k.p.pow(self.field.degree() as u32);
        if self.k.is_rational() || field_size > points.len().pow(2).into() {
            return false;
        }
        let n = points.first().unwrap().len();
        let elements = self.elements_of_field();
        let separates = |form: &Vec<Scalar>| {
            let mut values = BTreeSet::new();
            points.iter().all(|point| values.insert(self.k.dot(form, point)))
        };
        if field_size.pow(n as u32) <= FEW_FORMS.into() {
            let form = |places: &Vec<u32>| {
                places.iter().map(|&place| elements[place as usize].clone()).collect()
            };
            let all = monomials(&Vec::from_iter(0..n), &vec![elements.len(); n]);
            return !all.iter().any(|places| separates(&form(places)));
        }
        let mut rng = StdRng::seed_from_u64(0);
        let draw = |_| (0..n).map(|_| elements.iter().choose(&mut rng).unwrap().clone()).collect();
        (0..FEW_FORMS).map(draw).filter(separates).count() < FEW_FORMS / 4
    }
}
