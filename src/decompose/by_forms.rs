//! The paper's method: a univariate representation of the whole set, and Proposition 2.

use super::equiprojectable::equiprojectable;
use super::{Answer, Decomposed, Difference, Equiprojectable, Pointwise, Variety};
use crate::algebra::{Attempt, Extension};
use crate::coefficients::{SeparatorBuf, borrowed};
use crate::compose::{Sparse, characteristic_polynomial, evaluate};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Carried, Fibred, Representation, phi_decomposition};

/// Points that are decomposed apart from the others.
struct Stratum {
    set: Representation,
    fibre_size: Option<usize>,
}

/// Decomposes each of the strata into which `split` cuts a set, when that is not empty.
fn decompose_strata(
    field: &Ring,
    variety: Difference,
    order: &[usize],
    split: impl Fn(Representation) -> Attempt<Buffer<Stratum>>,
) -> Attempt<Decomposed> {
    let Answer { value: set, took_radical } =
        variety.merged(&Extension::new(field, 1), order.len())?;
    let strata = if set.degree() == 0 { Buffer::new() } else { split(set)? };
    let old_levels =
        variety.levels().map(|levels| order.iter().map(|&v| levels[v]).collect::<Vec<_>>());
    let mut components = Buffer::new();
    for Stratum { set, fibre_size } in strata {
        for component in equiprojectable(set.reordered(order), old_levels.as_deref())? {
            components.push(Equiprojectable { fibre_size, ..component });
        }
    }
    Equiprojectable::sort(&mut components);
    Ok(Answer { value: components, took_radical })
}

/// P1 (section 4.2). If there is `work`, each of the parts that it makes is decomposed apart.
pub(super) fn decompose(
    field: &Ring,
    variety: Difference,
    order: &[usize],
    work: Option<&Pointwise>,
) -> Attempt<Decomposed> {
    decompose_strata(field, variety, order, |set| {
        let parts = match work {
            Some(work) => work(set),
            None => [set].into(),
        };
        Ok(parts.into_iter().map(|set| Stratum { set, fibre_size: None }).collect())
    })
}

/// The φ-decomposition for a polynomial map, as the projection from its graph.
pub(super) fn fibre_decomposition(
    field: &Ring,
    varieties: &[Variety],
    map: &[Sparse],
    order: &[usize],
) -> Attempt<Decomposed> {
    decompose_strata(field, Difference::union(varieties), order, |set| {
        if map.is_empty() {
            return Ok([Stratum { fibre_size: Some(set.degree()), set }].into());
        }
        let algebra = set.algebra();
        let terms: Buffer<_> = map.iter().map(|f| f.terms(field)).collect();
        let mut coordinates = evaluate(&algebra, &borrowed(&set.coordinates), &terms);
        coordinates.extend_from_slice(&set.coordinates);
        let mut form = SeparatorBuf::zeros(field, map.len());
        form.append(&set.form);
        // The parameter follows along, and tells which points of the set each part has.
        let carried = Carried::of_values([algebra.generator().into_residues()]);
        let graph = Representation { coordinates, form, carried, ..set.clone() };
        let stratum = |fibred| {
            let (part, size) = match fibred {
                Fibred::Injective(part) => (part, 1),
                Fibred::Multiple { part, size, .. } => (part, size),
            };
            let factor = characteristic_polynomial(&part.algebra(), part.carried.only_value());
            Stratum { set: set.restricted(factor), fibre_size: Some(size) }
        };
        Ok(phi_decomposition(&graph, map.len(), None)?.into_iter().map(stratum).collect())
    })
}
