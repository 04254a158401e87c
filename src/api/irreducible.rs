//! The decomposition into maximal ideals.

use super::question::Question;
use super::strata::strata;
use super::{Decomposition, Field, ZeroSet};
use crate::context::Context;
use crate::decompose::{self as engine, Answer, Difference, Variety};
use crate::error::Result;
use crate::numbers::{Image, Pack};
use crate::runtime::Buffer;

/// The irreducible components over K of the union of `include` without the union of `exclude`: one
/// triangular set, for `order`, for each maximal ideal. They are sorted by multidegree, and then by the
/// negatives of their coefficients, level after level.
///
/// Each has the [multiplicity](super::Component::multiplicity) of its points in the ideal that it came
/// from, and in a union the largest of those. The cost is that of factoring a polynomial of degree δ.
pub fn irreducible_decomposition(
    ctx: &Context,
    field: &Field,
    include: &[ZeroSet],
    exclude: &[ZeroSet],
    order: &[usize],
) -> Result<Decomposition> {
    ctx.run(|| {
        let question = Question::decompose(field, include, exclude, order)?;
        let (components, multiplicities) = if field.is_finite() {
            over_finite_field(field, include, exclude, order)?
        } else {
            over_q(&question, include, exclude)?
        };
        components.into_irreducible(&multiplicities)
    })
}

/// The components in any order, and the multiplicity of each.
type Weighted = (Decomposition, Buffer<usize>);

fn over_finite_field(
    field: &Field,
    include: &[ZeroSet],
    exclude: &[ZeroSet],
    order: &[usize],
) -> Result<Weighted> {
    let mut packed = field.solve_packed(&|place| {
        let include = &ZeroSet::each_at(include, place)?;
        let exclude = &ZeroSet::each_at(exclude, place)?;
        let found =
            engine::irreducible_components(&place.ring, Difference { include, exclude }, order)?;
        let mut image = Image::default();
        found
            .iter()
            .map(|component| component.multiplicity)
            .collect::<Buffer<_>>()
            .pack(&mut image);
        let value = found.into_iter().map(|component| component.set).collect();
        Decomposition::pack_into(Answer { value, took_radical: false }, &mut image);
        Ok(image)
    })?;
    let multiplicities = Buffer::<usize>::unpack(&mut packed);
    Ok((Decomposition::unpack(field, order, packed), multiplicities))
}

/// Factors the modulus of a univariate representation. The points of a factor are equiprojectable.
fn over_q(question: &Question, include: &[ZeroSet], exclude: &[ZeroSet]) -> Result<Weighted> {
    let Question { field, order, .. } = question;
    let strata = strata(field, order.len(), include, exclude)?;
    let factors: Buffer<_> =
        strata.iter().map(|stratum| stratum.factors()).collect::<Result<_>>()?;
    let mut multiplicities = Buffer::new();
    for (stratum, factors) in strata.iter().zip(&factors) {
        multiplicities.extend(std::iter::repeat_n(stratum.multiplicity, factors.len()));
    }
    // The numbers of a triangular set that does not split are far shorter than those of its modulus.
    if multiplicities.len() == 1
        && include.iter().chain(exclude).all(|set| set.as_triangular().is_some())
    {
        return Ok((question.answer()?, multiplicities));
    }
    let packed = field.solve_packed(&|place| {
        let mut value = Buffer::new();
        for (stratum, factors) in strata.iter().zip(&factors) {
            for part in stratum.parts_at(place, factors)? {
                let part = [Variety::Univariate(part)];
                value
                    .extend(engine::decompose(&place.ring, Difference::union(&part), order)?.value);
            }
        }
        Ok(Decomposition::pack(Answer { value, took_radical: false }))
    })?;
    Ok((Decomposition::unpack(field, order, packed), multiplicities))
}
