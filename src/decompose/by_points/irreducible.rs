//! The maximal ideals over a finite field, which are the closed points.

use std::cmp::Reverse;

use super::closed_point::ClosedPoint;
use super::interpolation::interpolate;
use crate::algebra::over_base;
use crate::decompose::{Difference, Equiprojectable};
use crate::error::Result;
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Parameter, Piece};

/// A maximal ideal, with the multiplicity of its points.
pub(crate) struct Irreducible {
    pub set: Equiprojectable,
    pub multiplicity: usize,
}

struct Mention {
    point: ClosedPoint,
    /// `None` if the point is excluded.
    multiplicity: Option<usize>,
}

pub(crate) fn irreducible_components(
    field: &Ring,
    variety: Difference,
    order: &[usize],
) -> Result<Buffer<Irreducible>> {
    let levels = order.len();
    let mut mentions = Buffer::new();
    let mut mention = |piece: Piece, is_excluded: bool| {
        let multiplicity = (!is_excluded).then_some(piece.multiplicity);
        let closed_points = Piece { set: piece.set.reordered(order), ..piece }.into_closed_points();
        let points = closed_points.iter().map(|piece| ClosedPoint::new(&piece.set));
        mentions.extend(points.map(|point| Mention { point, multiplicity }));
    };
    for variety in variety.include {
        for piece in over_base(variety.weighted_pieces(field, levels, Parameter::Free))? {
            mention(piece, false);
        }
    }
    for variety in variety.exclude {
        for piece in variety.pieces_over_base(field, levels, Parameter::Free)?.all {
            mention(piece, true);
        }
    }
    // The last mention of a point decides: an exclusion, or else its highest multiplicity.
    let rank = |mention: &Mention| Reverse(mention.multiplicity.map(Reverse));
    mentions.sort_unstable_by(|a, b| {
        a.point.compare(&b.point, field, levels).then(rank(a).cmp(&rank(b)))
    });
    let mut components = Buffer::new();
    let mut mentions = mentions.into_iter().peekable();
    while let Some(Mention { point, multiplicity }) = mentions.next() {
        let is_last =
            mentions.peek().is_none_or(|next| next.point.compare(&point, field, levels).is_ne());
        if let Some(multiplicity) = multiplicity.filter(|_| is_last) {
            let set = interpolate(field, [point].into(), levels).swap_remove(0);
            components.push(Irreducible { set, multiplicity });
        }
    }
    Ok(components)
}
