//! The operations on zero sets, and their checks.

use std::collections::BTreeSet;

use triset::{Context, Decomposition, Element, Polynomial, TriangularSet, Words, ZeroSet};

use super::{Job, some_of};
use crate::Result;
use crate::check::require;

/// Reads the whole answer, which over Q is part of the work.
pub fn read_out(ctx: &Context, answer: Decomposition) -> triset::Result<Decomposition> {
    for component in answer.components() {
        component.set().coefficients(ctx)?;
        for value in component.values() {
            value.coefficients(ctx)?;
        }
    }
    Ok(answer)
}

pub fn total_degree(decomposition: &Decomposition) -> usize {
    decomposition.components().iter().map(|component| component.set().degree()).sum()
}

/// A set that shares no precomputation with `set`.
pub fn afresh(ctx: &Context, set: &TriangularSet) -> triset::Result<TriangularSet> {
    TriangularSet::new(ctx, set.field(), set.order(), set.degrees(), &set.coefficients(ctx)?)
}

impl Job<'_> {
    pub fn decompose(&self) -> Result<()> {
        let order = self.target_order();
        let field = self.space.field();
        self.measure(
            |ctx| {
                read_out(ctx, triset::decompose(ctx, field, &self.sample.zero_sets(), &[], &order)?)
            },
            |answer| self.check_zeros(&answer),
        )
    }

    pub fn quasi_inverse(&self) -> Result<()> {
        let order = self.target_order();
        let f = self.operand()?;
        let ctx = &self.space.ctx;
        let check = |answer: Decomposition| {
            for component in some_of(answer.components()) {
                let f = Element::from_polynomial(ctx, component.set(), &f)?;
                match component.values() {
                    [inverse] => require(self.space.is_one(&f.mul(ctx, inverse)?)?, "F·F⁻¹ = 1")?,
                    _ => require(f.is_zero(ctx)?, "F vanishes where it has no inverse")?,
                }
            }
            self.check_zeros(&answer)
        };
        self.measure(
            |ctx| read_out(ctx, triset::quasi_inverse(ctx, &self.sample.zero_sets(), &f, &order)?),
            check,
        )
    }

    pub fn points(&self) -> Result<()> {
        let field = self.space.field();
        let variables = self.space.variables();
        let work = |ctx: &Context| {
            triset::rational_points(ctx, field, variables, &self.sample.zero_sets())?
                .coordinates(ctx)
        };
        self.measure(work, |coordinates| {
            let points = self.each_point(&coordinates);
            require(BTreeSet::from_iter(&points).len() == points.len(), "the points differ")?;
            if let Some(count) = self.sample.rational_points {
                require(points.len() == count, "all the points are found")?;
            }
            for point in some_of(&points) {
                require(self.input_has(point)?, "each point is a zero of the input")?;
            }
            Ok(())
        })
    }

    /// Checks that a decomposition has the zeros of the input, each once.
    fn check_zeros(&self, answer: &Decomposition) -> Result<()> {
        let ctx = &self.space.ctx;
        let input = self.sample.zero_sets();
        if let [ZeroSet::Points(list)] = &input[..] {
            require(total_degree(answer) == list.len(), "the degrees add up")?;
            let points = self.each_point(&list.coordinates(ctx)?);
            return some_of(&points).try_for_each(|point| self.check_once_on(answer, point));
        }
        let in_first_order = |sets: &[ZeroSet]| {
            triset::decompose(ctx, self.space.field(), sets, &[], &self.space.order())
        };
        let sets_of = |decomposition: Decomposition| -> Vec<TriangularSet> {
            decomposition.components().iter().map(|component| component.set().clone()).collect()
        };
        let expected = match &self.sample.support {
            Some(support) => vec![support.clone()],
            None if self.sample.is_radical && input.len() == 1 => {
                vec![self.sample.set(self.space)?]
            }
            None => sets_of(in_first_order(&input)?),
        };
        let degree: usize = expected.iter().map(TriangularSet::degree).sum();
        require(total_degree(answer) == degree, "the degrees add up")?;

        let sets = answer.components().iter().map(|part| Ok(afresh(ctx, part.set())?.into()));
        let back = sets_of(in_first_order(&sets.collect::<Result<Vec<_>>>()?)?);
        require(back.len() == expected.len(), "the first order gives as many sets back")?;
        for (back, expected) in back.iter().zip(&expected) {
            require(back.equals(ctx, expected)?, "the first order gives the input back")?;
        }
        Ok(())
    }

    fn check_once_on(&self, answer: &Decomposition, point: &[u64]) -> Result<()> {
        let point = self.point_as_set(point)?;
        let mut hits = 0;
        'components: for component in answer.components() {
            for level in 0..self.space.variables() {
                let polynomial = component.set().polynomial(&self.space.ctx, level)?;
                if !self.space.vanishes_on(&point, &polynomial)? {
                    continue 'components;
                }
            }
            hits += 1;
        }
        require(hits == 1, "each point is on exactly one component")
    }

    fn input_has(&self, point: &Words) -> Result<bool> {
        let set = self.point_as_set(point)?;
        let all_vanish = |polynomials: &[Polynomial]| -> Result<bool> {
            polynomials.iter().try_fold(true, |all, f| Ok(all && self.space.vanishes_on(&set, f)?))
        };
        self.sample.zero_sets().iter().try_fold(false, |found, zeros| match zeros {
            _ if found => Ok(true),
            ZeroSet::System(system) => all_vanish(system.polynomials()),
            ZeroSet::Points(list) => {
                Ok(self.each_point(&list.coordinates(&self.space.ctx)?).contains(point))
            }
            _ => unreachable!("a family has systems or points"),
        })
    }

    fn each_point(&self, coordinates: &[u64]) -> Vec<Words> {
        self.space.scalars(coordinates).chunks(self.space.variables()).map(<[_]>::concat).collect()
    }

    /// The set of the xi − ai, modulo which a normal form is a value.
    fn point_as_set(&self, point: &[u64]) -> Result<TriangularSet> {
        let ctx = &self.space.ctx;
        let with_tails = |tails: &[u64]| {
            let degrees = vec![1; self.space.variables()];
            TriangularSet::new(ctx, self.space.field(), &self.space.order(), &degrees, tails)
        };
        let opposite = with_tails(point)?;
        let mut tails = Words::new();
        for coordinate in self.space.scalars(point) {
            tails.extend(Element::new(ctx, &opposite, coordinate)?.neg(ctx)?.coefficients(ctx)?);
        }
        Ok(with_tails(&tails)?)
    }
}
