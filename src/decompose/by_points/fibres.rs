//! The φ-decomposition from closed points.

use std::collections::BTreeMap;

use super::{ClosedPoint, distinct, interpolate};
use crate::coefficients::borrowed;
use crate::compose::{Sparse, evaluate};
use crate::decompose::{Answer, Decomposed, Equiprojectable, Variety};
use crate::error::Result;
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Parameter, Piece, Representation};

/// A closed point with its image under a map.
struct Mapped {
    point: ClosedPoint,
    image: ClosedPoint,
}

/// A closed point of degree d whose image has degree e puts d/e points in each
/// fibre of that image.
pub(in crate::decompose) fn fibre_decomposition(
    field: &Ring,
    varieties: &[Variety],
    map: &[Sparse],
    order: &[usize],
) -> Result<Decomposed> {
    let levels = order.len();
    let terms: Buffer<_> = map.iter().map(|f| f.terms(field)).collect();
    let mut took_radical = false;
    let mut mapped = Buffer::new();
    for variety in varieties {
        let pieces = variety.pieces_over_base(field, levels, Parameter::Free)?;
        took_radical |= pieces.took_radical;
        for Piece { set, .. } in pieces.all.into_iter().flat_map(Piece::into_closed_points) {
            let values = evaluate(&set.algebra(), &borrowed(&set.coordinates), &terms);
            let image = ClosedPoint::new(&Representation::new(field, set.modulus.clone(), values));
            mapped.push(Mapped { point: ClosedPoint::new(&set.reordered(order)), image });
        }
    }
    let compare_images = |a: &Mapped, b: &Mapped| a.image.compare(&b.image, field, map.len());
    mapped.sort_unstable_by(compare_images);
    let runs: Buffer<usize> =
        mapped.chunk_by(|a, b| compare_images(a, b).is_eq()).map(<[_]>::len).collect();
    let mut mapped = mapped.into_iter();
    let mut by_size = BTreeMap::<usize, Buffer<ClosedPoint>>::new();
    for run in runs {
        let image_degree = mapped.as_slice()[0].image.degree();
        let above = distinct(field, levels, mapped.by_ref().take(run).map(|m| m.point).collect())?;
        let size = above.iter().map(ClosedPoint::degree).sum::<usize>() / image_degree;
        by_size.entry(size).or_default().extend(above);
    }
    let mut components = Buffer::new();
    for (size, points) in by_size {
        for component in interpolate(field, distinct(field, levels, points)?, levels) {
            components.push(Equiprojectable { fibre_size: Some(size), ..component });
        }
    }
    Equiprojectable::sort(&mut components);
    Ok(Answer { value: components, took_radical })
}
