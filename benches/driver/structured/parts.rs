//! Operands whose gcd or inverse is known to exist, and whose computation splits in a chosen way.
//!
//! The families that split have the points x = 0, …, k − 1, over the field of a word prime.

use triset::{Element, TriangularSet};

use super::Family;
use super::space::Space;
use crate::Result;

/// Two polynomials over R_T, constant first.
pub struct Pair {
    pub a: Vec<Element>,
    pub b: Vec<Element>,
    /// The sum over the points of the degree of the gcd, unless that is 1 at each.
    pub gcd_degree: Option<usize>,
}

pub fn pair(family: Family, space: &Space, set: &TriangularSet) -> Result<Pair> {
    let k = set.degree();
    let common_factor = vec![space.element(set, "x1")?, space.element(set, "1")?];
    match family {
        Family::Balanced => with_quotients(space, common_factor, &balanced_quotients(space, set)?),
        Family::OneByOne => shifted_pair(space, set, 0, k * (k + 1) / 2),
        Family::Unsplit => shifted_pair(space, set, k, 0),
        Family::Sparse => {
            // At the point j, b is y^j times a unit.
            let line = Line::new(space, set)?;
            let b = (0..k).map(|j| line.element(&line.indicator(j))).collect::<Result<_>>()?;
            let mut a = vec![space.element(set, "0")?; k];
            a.push(space.element(set, "1")?);
            Ok(Pair { a, b, gcd_degree: Some(k * (k - 1) / 2) })
        }
        _ => {
            let quotient = |_| Ok(vec![space.random_element(set)?, space.random_element(set)?]);
            with_quotients(space, common_factor, &(0..3).map(quotient).collect::<Result<Vec<_>>>()?)
        }
    }
}

/// A unit in two variables, whose inverse by Euclid's algorithm goes another way above each point.
pub fn unit(space: &Space, set: &TriangularSet) -> Result<Element> {
    let ctx = &space.ctx;
    let one = vec![space.element(set, "1")?];
    let Pair { a, b, .. } = with_quotients(space, one, &balanced_quotients(space, set)?)?;
    let degree = a.len() - 1 - (a.len() - 1) / 4;
    let dense = |polynomial: &[Element]| -> Result<Vec<u64>> {
        let coefficients = polynomial[..degree].iter().map(|element| element.coefficients(ctx));
        Ok(coefficients.collect::<triset::Result<Vec<_>>>()?.concat())
    };
    let tails = [set.coefficients(ctx)?, dense(&a)?].concat();
    let tower = TriangularSet::new(ctx, set.field(), &[0, 1], &[set.degree(), degree], &tails)?;
    Ok(Element::new(ctx, &tower, &dense(&b)?)?)
}

/// A regular matrix, row by row.
pub fn matrix(family: Family, space: &Space, set: &TriangularSet) -> Result<Vec<Element>> {
    let k = set.degree();
    let zero = space.element(set, "0")?;
    let one = space.element(set, "1")?;
    // The pivots are looked for above the antidiagonal, in about size²/4 places.
    let size = match family {
        Family::Balanced => 2 * bits(k),
        Family::OneByOne | Family::Sparse | Family::Unsplit => 2 * (k - 1).isqrt() + 2,
        _ => 3,
    };
    let mut entries = vec![zero; size * size];
    for row in 0..size {
        entries[row * size + size - 1 - row] = one.clone();
    }
    let places = (0..size / 2).flat_map(|j| (j..size - 1 - j).map(move |i| i * size + j));
    match family {
        Family::Balanced => {
            let line = Line::new(space, set)?;
            for bit in 0..bits(k) {
                entries[bit * size + bit] = line.bit(bit)?;
            }
        }
        Family::Sparse => {
            let line = Line::new(space, set)?;
            for (point, place) in places.take(k).enumerate() {
                entries[place] = line.element(&line.indicator(point))?;
            }
        }
        _ => {
            for place in places {
                entries[place] = space.random_element(set)?;
            }
            if family == Family::OneByOne {
                // Only the diagonal is reached, so each of its entries vanishes at a point of its own.
                for i in 0..size / 2 {
                    entries[i * size + i] = space.element(set, &format!("x1 - {i}"))?;
                    entries[i * size..][..i].fill(space.element(set, "0")?);
                }
            }
        }
    }
    Ok(entries)
}

fn bits(count: usize) -> usize {
    count.next_power_of_two().max(2).ilog2() as usize
}

/// Euclid's algorithm backwards, from the gcd.
fn with_quotients(space: &Space, gcd: Vec<Element>, quotients: &[Vec<Element>]) -> Result<Pair> {
    let ctx = &space.ctx;
    let zero = space.element(gcd[0].set(), "0")?;
    let mut a = gcd;
    let mut b = Vec::new();
    for quotient in quotients {
        b.resize(a.len() + quotient.len() - 1, zero.clone());
        for (i, u) in quotient.iter().enumerate() {
            for (j, v) in a.iter().enumerate() {
                b[i + j] = b[i + j].add(ctx, &u.mul(ctx, v)?)?;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(Pair { a, b, gcd_degree: None })
}

/// For each bit of the point, two monic quotients with the degrees 1 and 2 in one order or the other.
/// Both are written with three coefficients, so the top quarter of their product is zero.
fn balanced_quotients(space: &Space, set: &TriangularSet) -> Result<Vec<Vec<Element>>> {
    let line = Line::new(space, set)?;
    let one = space.element(set, "1")?;
    let mut quotients = Vec::new();
    for bit in 0..bits(set.degree()) {
        let is_set = line.bit(bit)?;
        let is_clear = one.sub(&space.ctx, &is_set)?;
        quotients.push(vec![space.random_element(set)?, is_set.clone(), is_clear.clone()]);
        quotients.push(vec![space.random_element(set)?, is_clear, is_set]);
    }
    Ok(quotients)
}

/// P(y) and P(y + x + `shift`), for the polynomial P of the set.
fn shifted_pair(space: &Space, set: &TriangularSet, shift: usize, degree: usize) -> Result<Pair> {
    let line = Line::new(space, set)?;
    let a = line.modulus.iter().map(|&c| line.element(&[c])).collect::<Result<_>>()?;
    // The coefficient of y^i in Q(y + x) is the i-th derivative of Q over i!.
    let roots = (0..set.degree() as u64).map(|root| (root + line.p - shift as u64) % line.p);
    let mut derivative = line.with_roots(roots);
    let mut b = Vec::new();
    for i in 1..=derivative.len() as u64 {
        b.push(line.element(&derivative)?);
        let scale = line.inverse(i);
        let term = |(j, &c): (u64, &u64)| line.mul(line.mul(c, j), scale);
        derivative = (1..).zip(&derivative[1..]).map(term).collect();
    }
    Ok(Pair { a, b, gcd_degree: Some(degree) })
}

/// Polynomials in x modulo a word prime, with arithmetic of their own.
struct Line<'a> {
    space: &'a Space,
    set: &'a TriangularSet,
    p: u64,
    modulus: Vec<u64>,
}

impl<'a> Line<'a> {
    fn new(space: &'a Space, set: &'a TriangularSet) -> Result<Self> {
        let modulus = [set.coefficients(&space.ctx)?, vec![1]].concat();
        Ok(Self { space, set, p: space.characteristic(), modulus })
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.p)) as u64
    }

    fn inverse(&self, a: u64) -> u64 {
        let step = |power, bit: u32| {
            let square = self.mul(power, power);
            if ((self.p - 2) >> bit) & 1 == 1 { self.mul(square, a) } else { square }
        };
        (0..u64::BITS).rev().fold(1, step)
    }

    fn with_roots(&self, roots: impl Iterator<Item = u64>) -> Vec<u64> {
        let mut product = vec![1];
        for root in roots {
            product.insert(0, 0);
            for i in 1..product.len() {
                product[i - 1] = self.mul_add(product[i], self.p - root, product[i - 1]);
            }
        }
        product
    }

    /// The Lagrange polynomial that is 1 at `point` and 0 at the others.
    fn indicator(&self, point: usize) -> Vec<u64> {
        let mut quotient = self.modulus[1..].to_vec();
        for i in (1..quotient.len()).rev() {
            quotient[i - 1] = self.mul_add(quotient[i], point as u64, quotient[i - 1]);
        }
        let value = quotient.iter().rev().fold(0, |sum, &c| self.mul_add(sum, point as u64, c));
        let scale = self.inverse(value);
        quotient.iter().map(|&c| self.mul(c, scale)).collect()
    }

    /// The function that is a bit of the point.
    fn bit(&self, bit: usize) -> Result<Element> {
        let mut sum = vec![0; self.set.degree()];
        for point in (0..sum.len()).filter(|point| (point >> bit) & 1 == 1) {
            for (entry, term) in sum.iter_mut().zip(self.indicator(point)) {
                *entry = self.mul_add(term, 1, *entry);
            }
        }
        self.element(&sum)
    }

    /// Takes a polynomial of degree at most k.
    fn element(&self, polynomial: &[u64]) -> Result<Element> {
        let mut padded = polynomial.to_vec();
        padded.resize(self.modulus.len(), 0);
        let minus_leading = self.p - padded.pop().expect("the modulus is not zero");
        for (entry, &c) in padded.iter_mut().zip(&self.modulus) {
            *entry = self.mul_add(c, minus_leading, *entry);
        }
        Ok(Element::new(&self.space.ctx, self.set, &padded)?)
    }
}
