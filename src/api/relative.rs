//! Polynomials of an element over the lower levels of its set.

use super::{Element, Polynomial, TriangularSet, irreducible_decomposition};
use crate::algebra::Algebra;
use crate::coefficients::{PolyBuf, Residue};
use crate::compose;
use crate::context::Context;
use crate::error::{Error, Result, require};
use crate::poly;
use crate::ring::ZeroDivisor;
use crate::univariate::Tower;

type Work = fn(&Algebra, &Residue) -> std::result::Result<PolyBuf, ZeroDivisor>;

impl Element {
    /// The minimal polynomial over the field L that the first `levels` levels of T define; they must be
    /// irreducible. It has one variable more than T, the last, and coefficients in L.
    pub fn minimal_polynomial_over(&self, ctx: &Context, levels: usize) -> Result<Polynomial> {
        ctx.run(|| self.polynomial_over(ctx, levels, compose::try_minimal_polynomial))
    }

    /// The characteristic polynomial over L, as [`minimal_polynomial_over`](Self::minimal_polynomial_over)
    /// gives the other.
    pub fn characteristic_polynomial_over(
        &self,
        ctx: &Context,
        levels: usize,
    ) -> Result<Polynomial> {
        ctx.run(|| {
            self.polynomial_over(ctx, levels, |algebra, a| {
                Ok(compose::characteristic_polynomial(algebra, a))
            })
        })
    }

    fn polynomial_over(&self, ctx: &Context, levels: usize, work: Work) -> Result<Polynomial> {
        let set = self.set();
        let variables = set.order().len();
        require!(
            levels <= variables,
            "there are no {levels} lower levels: the set has {variables}"
        );
        check_field(ctx, set, levels)?;
        let element = self.0.on_monomials()?;
        let coefficients = set.field().solve(|place| {
            let algebra = over_lower_levels(&*set.at(place)?, levels);
            // Modulo a prime L splits, but few primes make that matter.
            let unlucky = |_| Error::NotInvertible("the lower levels have a zero divisor".into());
            work(&algebra, &place.of(element)?).map_err(unlucky)
        })?;
        let mut bounds = set.degrees()[..levels].to_vec();
        bounds.push(coefficients.len() / bounds.iter().product::<usize>());
        let mut order = set.order().to_vec();
        order.insert(levels, variables);
        Ok(Polynomial::dense_in(set.field(), &bounds, &order, &coefficients))
    }
}

fn check_field(ctx: &Context, set: &TriangularSet, levels: usize) -> Result<()> {
    if levels == 0 {
        return Ok(());
    }
    let lower = set.prefix(levels)?;
    let parts =
        irreducible_decomposition(ctx, set.field(), &[lower.clone().into()], &[], lower.order())?;
    require!(
        parts.components().len() == 1 && !parts.took_radical(),
        "the lower levels do not define a field; take an irreducible component first"
    );
    Ok(())
}

/// R_T with L as its field. The coefficients of an element stay as they are.
fn over_lower_levels(tower: &Tower, levels: usize) -> Algebra {
    let nonlinear = |level: &usize| tower.degrees[*level] > 1;
    let polynomial = |level: usize, ring: &_| tower.tails[level].as_poly().with_leading_one(ring);
    let mut field = tower.field.clone();
    for level in (0..levels).filter(nonlinear) {
        field = poly::extension_field(&field, polynomial(level, &field));
    }
    let mut upper = (levels..tower.levels()).filter(nonlinear);
    let first = upper
        .next()
        .map_or_else(|| PolyBuf::monomial(&field, 1), |level| polynomial(level, &field));
    upper.fold(Algebra::univariate(&field, first), |algebra, level| {
        algebra.extended(polynomial(level, &algebra.as_ring()))
    })
}
