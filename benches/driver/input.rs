//! Random inputs, the same for every run.

use std::collections::BTreeSet;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use triset::{Context, TriangularSet};

use crate::Result;
use crate::check::{evaluate, require};
use crate::domain::{CHECK_PRIME, Domain, Words, reduce_rationals};

const SEED: u64 = 2013;

/// Above this degree a full check takes minutes, so a set is given a known point to check at.
const PLANTING_DEGREE: usize = 1 << 18;

/// Coordinates of scattered points stay below this, so that all larger fields see the same fibres.
const COORDINATE_BOUND: u64 = 65521;

/// A triangular set with two elements, or a list of points.
pub struct Input {
    pub domain: Domain,
    /// The multidegree; all 1 for points.
    pub degrees: Vec<usize>,
    /// The coefficients of each Ti − Xi^di.
    pub levels: Vec<Words>,
    /// The coefficients of two elements, or the coordinates of each point.
    pub operands: Vec<Words>,
    /// A known point of a large set.
    pub planted: Option<Words>,
}

impl Input {
    /// A radical set of the given multidegree, and two elements.
    pub fn dense(ctx: &Context, domain: Domain, degrees: Vec<usize>) -> Result<Self> {
        let degree = degrees.iter().try_fold(1_usize, |product, &d| product.checked_mul(d));
        let Some(degree @ 1..=triset::limits::MAX_DEGREE) = degree else {
            return Err("the degree is zero or over the library's limit".into());
        };
        let rng = &mut seeded();
        let operands = vec![domain.random(rng, degree), domain.random(rng, degree)];
        let mut input = Self { domain, degrees, levels: Vec::new(), operands, planted: None };
        let prime = input.domain.word_prime();
        loop {
            let sizes = (1..=input.degrees.len()).map(|i| input.degrees[..i].iter().product());
            input.levels = sizes.map(|size| input.domain.random(rng, size)).collect();
            if let Some(p) = prime.filter(|_| degree > PLANTING_DEGREE) {
                let point = input.domain.random(rng, input.degrees.len());
                input.plant(point, p);
            }
            // A random set has a multiple point with a probability of about 1/p.
            if prime.is_none_or(|p| p > 1 << 16) || input.set(ctx)?.is_radical(ctx)? {
                return Ok(input);
            }
        }
    }

    /// The first `count` points, by total degree, of a grid with random lines. For
    /// count = C(n+d−1, n), it is the staircase of the exponents of total degree below d.
    pub fn staircase(domain: Domain, variables: usize, count: usize) -> Result<Self> {
        let mut exponents = Vec::new();
        let mut layer = BTreeSet::from([vec![0; variables]]);
        let mut height = 0;
        while exponents.len() < count {
            let step = |row: &Vec<usize>, i: usize| {
                let mut row = row.clone();
                row[i] += 1;
                row
            };
            let next = layer.iter().flat_map(|row| (0..variables).map(|i| step(row, i))).collect();
            exponents.extend(std::mem::replace(&mut layer, next));
            height += 1;
        }
        let rng = &mut seeded();
        let p = word_prime(&domain)?;
        let lines = (0..variables).map(|_| distinct_points(rng, 1, height, p));
        let lines = lines.collect::<Result<Vec<_>>>()?;
        let point = |row: &Vec<usize>| row.iter().zip(&lines).map(|(&e, at)| at[e][0]).collect();
        Ok(Self::points(domain, variables, exponents[..count].iter().map(point).collect()))
    }

    /// Distinct random points.
    pub fn scattered(domain: Domain, variables: usize, count: usize) -> Result<Self> {
        let bound = word_prime(&domain)?.min(COORDINATE_BOUND);
        let points = distinct_points(&mut seeded(), variables, count, bound)?;
        Ok(Self::points(domain, variables, points))
    }

    /// The image modulo [`CHECK_PRIME`] of an input over Q.
    pub fn reduce(&self, ctx: &Context) -> Result<Self> {
        let reduce = |vectors: &[Words]| vectors.iter().map(|v| reduce_rationals(v)).collect();
        Ok(Self {
            domain: Domain::new(ctx, CHECK_PRIME.into())?,
            degrees: self.degrees.clone(),
            levels: reduce(&self.levels),
            operands: reduce(&self.operands),
            planted: None,
        })
    }

    /// A new set, with nothing precomputed.
    pub fn set(&self, ctx: &Context) -> triset::Result<TriangularSet> {
        let field = &self.domain.field;
        let coefficients = self.levels.concat();
        TriangularSet::new(ctx, field, &self.order(), &self.degrees, &coefficients)
    }

    pub fn degree(&self) -> usize {
        self.degrees.iter().product()
    }

    pub fn order(&self) -> Vec<usize> {
        (0..self.degrees.len()).collect()
    }

    pub fn reversed_order(&self) -> Vec<usize> {
        (0..self.degrees.len()).rev().collect()
    }

    fn points(domain: Domain, variables: usize, operands: Vec<Words>) -> Self {
        Self { domain, degrees: vec![1; variables], levels: Vec::new(), operands, planted: None }
    }

    /// Changes the constant terms so that the set vanishes at `point`.
    fn plant(&mut self, point: Words, p: u64) {
        for (i, level) in self.levels.iter_mut().enumerate() {
            level[0] = 0;
            level[0] = (p - evaluate(1, level, &self.degrees[..=i], &point, p)) % p;
        }
        self.planted = Some(point);
    }
}

pub fn seeded() -> StdRng {
    StdRng::seed_from_u64(SEED)
}

pub fn word_prime(domain: &Domain) -> Result<u64> {
    Ok(domain.word_prime().ok_or("this task needs a prime below 2^64")?)
}

fn distinct_points(
    rng: &mut StdRng,
    variables: usize,
    count: usize,
    bound: u64,
) -> Result<Vec<Words>> {
    let room = bound.saturating_pow(variables.try_into()?);
    require(count as u64 <= room, "the field has room for the points")?;
    let mut points = BTreeSet::new();
    while points.len() < count {
        points.insert((0..variables).map(|_| rng.random_range(0..bound)).collect());
    }
    Ok(points.into_iter().collect())
}
