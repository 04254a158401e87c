//! The paper's questions P1 and P2, and their relatives, over a finite field.

use super::equiprojectable::equiprojectable;
use super::peel::peel;
use super::{Answer, Decomposed, Difference, Equiprojectable, Variety};
use crate::algebra::{Attempt, Extension, with_large_field};
use crate::coefficients::{CoordinatesBuf, SeparatorBuf, borrowed};
use crate::compose::{Sparse, characteristic_polynomial};
use crate::error::Result;
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{
    Carried, Fibred, Representation, Split, phi_decomposition, rational_points,
};

/// Points that are decomposed apart from the others.
pub(super) struct Stratum {
    set: Representation,
    fibre_size: Option<usize>,
}

impl From<Representation> for Stratum {
    fn from(set: Representation) -> Self {
        Self { set, fibre_size: None }
    }
}

/// Decomposes each of the parts into which `split` cuts a set, when that is not empty.
pub(super) fn decompose_parts(
    field: &Ring,
    variety: Difference,
    order: &[usize],
    split: impl Fn(Representation, &Extension) -> Attempt<Buffer<Stratum>>,
) -> Result<Decomposed> {
    with_large_field(field, |extension| {
        let Answer { value: set, took_radical } = variety.merged(extension, order.len())?;
        let parts = if set.degree() == 0 { Buffer::new() } else { split(set, extension)? };
        let mut components = Buffer::new();
        for Stratum { set, fibre_size } in parts {
            for component in equiprojectable(set.reordered(order), extension)? {
                components.push(Equiprojectable { fibre_size, ..component });
            }
        }
        Equiprojectable::sort(&mut components);
        Ok(Answer { value: components, took_radical })
    })
}

/// P1 (section 4.2). Values that the sets carry come out on the components.
pub(crate) fn decompose(field: &Ring, variety: Difference, order: &[usize]) -> Result<Decomposed> {
    let general = |variety: Difference| {
        decompose_parts(field, variety, order, |set, _| Ok([set.into()].into()))
    };
    if variety.exclude.is_empty()
        && let Some(peeled) = peel(field, variety.include, order)?
    {
        let rest = general(Difference::union(&peeled.rest))?;
        return Ok(Answer { value: peeled.join(rest.value), ..rest });
    }
    general(variety)
}

/// The values of polynomials over K on a set over the extension that is not empty.
fn values_on(set: &Representation, extension: &Extension, polynomials: &[Sparse]) -> Carried {
    let values =
        Sparse::values(polynomials, extension, &set.algebra(), &borrowed(&set.coordinates));
    Carried::of_values(values.into_iter().map(|value| value.into_residues()))
}

/// P2 (section 4.3) for `f` or, without it, for the one value that the varieties carry. Components have
/// the inverse as their value, or no value where the function vanishes.
pub(crate) fn quasi_inverse(
    field: &Ring,
    varieties: &[Variety],
    f: Option<&Sparse>,
    order: &[usize],
) -> Result<Decomposed> {
    // A unit on a radical set that keeps its order needs no univariate representation of the whole.
    if let [Variety::Triangular { tower, order: own_order, values }] = varieties
        && let [value] = &values[..]
        && *own_order == order
        && tower.is_radical()?
        && let Some(inverse) = tower.inverse(value)?
    {
        let component = Equiprojectable::new(tower.prefix(tower.levels()), [inverse].into());
        return Ok(Answer { value: [component].into(), took_radical: false });
    }
    decompose_parts(field, Difference::union(varieties), order, |mut set, extension| {
        if let Some(f) = f {
            set.carried = values_on(&set, extension, std::slice::from_ref(f));
        }
        let Split { mut vanishing, mut rest } = set.split_by(set.carried.only_value());
        vanishing.carried = Carried::default();
        if rest.degree() > 0 {
            let unit = rest.carried.only_value().as_poly();
            let inverse = poly::inverse_modulo(&set.field, unit, &rest.modulus).over_field();
            rest.carried = Carried::of_values([inverse.expect("P is squarefree").into_residues()]);
        }
        Ok([vanishing.into(), rest.into()].into())
    })
}

/// The φ-decomposition for a polynomial map, as the projection from its graph.
pub(crate) fn fibre_decomposition(
    field: &Ring,
    varieties: &[Variety],
    map: &[Sparse],
    order: &[usize],
) -> Result<Decomposed> {
    decompose_parts(field, Difference::union(varieties), order, |set, extension| {
        if map.is_empty() {
            return Ok([Stratum { fibre_size: Some(set.degree()), set }].into());
        }
        let algebra = set.algebra();
        let mut coordinates = Sparse::values(map, extension, &algebra, &borrowed(&set.coordinates));
        coordinates.extend_from_slice(&set.coordinates);
        let mut form = SeparatorBuf::zeros(&set.field, map.len());
        form.append(&set.form);
        // The parameter follows along, and tells which points of the set each part has.
        let carried = Carried::of_values([algebra.generator().into_residues()]);
        let graph = Representation { coordinates, form, carried, ..set.clone() };
        let part = |fibred| {
            let (part, size) = match fibred {
                Fibred::Injective(part) => (part, 1),
                Fibred::Multiple { part, size, .. } => (part, size),
            };
            let factor = characteristic_polynomial(&part.algebra(), part.carried.only_value());
            Stratum { set: set.restricted(factor), fibre_size: Some(size) }
        };
        Ok(phi_decomposition(&graph, map.len())?.into_iter().map(part).collect())
    })
}

/// The points over K.
pub(crate) fn points(
    field: &Ring,
    variables: usize,
    varieties: &[Variety],
) -> Result<Buffer<CoordinatesBuf>> {
    with_large_field(field, |extension| {
        let set = Difference::union(varieties).merged(extension, variables)?.value;
        let over_k =
            rational_points(&set).into_iter().filter(|point| extension.is_in_base(&**point));
        Ok(over_k.map(|point| extension.restrict(point)).collect())
    })
}
