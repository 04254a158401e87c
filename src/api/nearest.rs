//! The component through the solution that is nearest to some coordinates.

use super::{Decomposition, SolveOptions, solve};
use crate::context::Context;
use crate::error::{Error, Result, require};
use crate::integer::Rational;
use crate::limits;
use crate::numeric::Approximation;
use crate::runtime::Buffer;

impl Decomposition {
    /// Over Q, the one component with the solution that is nearest to `coordinates`, in the Euclidean
    /// distance. They go by variable number, as decimals such as `1.41`, `-2e-3` or `0.5 - 0.87i`; those
    /// that are `None` do not count. It is refused as ambiguous unless the solutions of all other
    /// components are over twice as far.
    pub fn nearest(&self, ctx: &Context, coordinates: &[Option<&str>]) -> Result<Self> {
        ctx.run(|| {
            let variables = self.order().len();
            let count = coordinates.len();
            require!(count == variables, "there are {count} coordinates for {variables} variables");
            require!(coordinates.iter().any(Option::is_some), "no coordinate is given");
            let read = |text: &Option<&str>| text.map(Approximation::read).transpose();
            let target: Buffer<_> = coordinates.iter().map(read).collect::<Result<_>>()?;
            let longest = coordinates.iter().flatten().map(|text| text.len()).max().unwrap_or(0);
            let digits = limits::MAX_DIGITS.min(longest + 15);
            let options = SolveOptions { digits, ..SolveOptions::default() };
            let mut distances = Buffer::new();
            for (component, zeros) in self.zero_sets().into_iter().enumerate() {
                for solution in solve(ctx, self.field(), variables, &[zeros], &options)?.iter() {
                    let mut distance = Distance { component, least: Rational::ZERO, most: Rational::ZERO };
                    for (coordinate, target) in solution.coordinates().zip(&target) {
                        let Some(target) = target else { continue };
                        let [least, most] = coordinate.0.squared_distance(target);
                        distance.least = &distance.least + &least;
                        distance.most = &distance.most + &most;
                    }
                    distances.push(distance);
                }
            }
            let nearest = distances.iter().min_by(|a, b| a.most.cmp(&b.most));
            let nearest = nearest.ok_or_else(|| Error::Invalid("there is no solution".into()))?;
            let twice_as_far = &nearest.most * &Rational::from(4);
            require!(
                distances.iter().all(|other| other.component == nearest.component || other.least > twice_as_far),
                "the coordinates are ambiguous: a solution of another component is at most twice as far as \
                 the nearest one; give more digits or more coordinates"
            );
            Ok(self.only(nearest.component))
        })
    }
}

/// Bounds on the square of the distance to a solution.
struct Distance {
    component: usize,
    least: Rational,
    most: Rational,
}
