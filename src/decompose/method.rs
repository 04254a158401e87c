//! The choice of a method. All give the same canonical answer.
//!
//! | input | method |
//! |---|---|
//! | one triangular set with levels that stay, or with independent blocks | [`structure`], then one of those below for what is left |
//! | lists of points | [`by_points`] |
//! | anything over a tiny field | [`by_points`] |
//! | anything else | [`by_forms`], and [`by_points`] if no linear form separates |

use super::{Decomposed, Difference, Pointwise, Variety, by_forms, by_points, structure};
use crate::algebra::{Attempt, Setback, is_tiny};
use crate::compose::Sparse;
use crate::error::Result;
use crate::ring::Ring;

fn choose(
    field: &Ring,
    by_forms: impl FnOnce() -> Attempt<Decomposed>,
    by_points: impl FnOnce() -> Result<Decomposed>,
) -> Result<Decomposed> {
    if is_tiny(field) {
        return by_points();
    }
    match by_forms() {
        Ok(answer) => Ok(answer),
        Err(Setback::Error(error)) => Err(error),
        Err(Setback::SmallField) => by_points(),
    }
}

/// P1. Values that the varieties carry come out on the components.
pub(crate) fn decompose(field: &Ring, variety: Difference, order: &[usize]) -> Result<Decomposed> {
    if variety.include.iter().chain(variety.exclude).all(Variety::is_list_of_points) {
        return by_points::decompose(field, variety, order, None);
    }
    if let ([set], []) = (variety.include, variety.exclude)
        && let Some(answer) = structure::decompose(set, order, &|smaller, order| {
            decompose(field, Difference::union(std::slice::from_ref(smaller)), order)
        })?
    {
        return Ok(answer);
    }
    choose(
        field,
        || by_forms::decompose(field, variety, order, None),
        || by_points::decompose(field, variety, order, None),
    )
}

/// P1 for each of the parts that `work` makes. They differ in their number of values.
pub(super) fn decompose_parts(
    field: &Ring,
    varieties: &[Variety],
    order: &[usize],
    work: &Pointwise,
) -> Result<Decomposed> {
    let variety = Difference::union(varieties);
    choose(
        field,
        || by_forms::decompose(field, variety, order, Some(work)),
        || by_points::decompose(field, variety, order, Some(work)),
    )
}

/// The φ-decomposition (section 3) for a polynomial map.
pub(crate) fn fibre_decomposition(
    field: &Ring,
    varieties: &[Variety],
    map: &[Sparse],
    order: &[usize],
) -> Result<Decomposed> {
    choose(
        field,
        || by_forms::fibre_decomposition(field, varieties, map, order),
        || by_points::fibre_decomposition(field, varieties, map, order),
    )
}
