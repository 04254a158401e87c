//! The paper's question P2, and the points over K.

use super::method::decompose_parts;
use super::{Answer, Decomposed, Equiprojectable, Variety};
use crate::coefficients::{Coefficients, CoordinatesBuf, Owned, RowBuf, ScalarBuf, borrowed};
use crate::compose::{Sparse, evaluate};
use crate::error::Result;
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Carried, Parameter, Representation, Split, rational_points};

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
    decompose_parts(field, varieties, order, &|mut set| {
        if let Some(f) = f {
            let values = evaluate(&set.algebra(), &borrowed(&set.coordinates), &[f.terms(field)]);
            set.carried = Carried::of_values(values.into_iter().map(|value| value.into_residues()));
        }
        let Split { mut vanishing, mut rest } = set.split_by(set.carried.only_value());
        vanishing.carried = Carried::default();
        if rest.degree() > 0 {
            let unit = rest.carried.only_value().as_poly();
            let inverse = poly::inverse_modulo(field, unit, &rest.modulus).over_field();
            rest.carried = Carried::of_values([inverse.expect("P is squarefree").into_residues()]);
        }
        [vanishing, rest].into()
    })
}

/// The points of each variety in turn over a finite field L that contains K. `basis` has the images in L
/// of the basis of K over its prime field.
pub(crate) fn points_in_extension(
    field: &Ring,
    variables: usize,
    varieties: &[Variety],
    large: &Ring,
    basis: &[ScalarBuf],
) -> Result<Buffer<CoordinatesBuf>> {
    let mut points = Buffer::new();
    for variety in varieties {
        for piece in variety.pieces_over_base(field, variables, Parameter::Free)?.all {
            // The roots in L are picked out over K, where that is cheaper.
            let algebra = piece.set.algebra();
            let x = algebra.generator();
            let moved = algebra.pow(&x, large.size().as_words()).minus(field, &x);
            let set = piece.set.split_by(&moved).vanishing;
            let coordinates =
                set.coordinates.iter().map(|u| embedded(&**u, large, basis)).collect();
            let modulus = embedded(&*set.modulus, large, basis);
            points.extend(rational_points(Representation::new(large, modulus, coordinates)));
        }
    }
    Ok(points)
}

/// The image in L of a vector over K.
fn embedded<T: Coefficients + ?Sized>(a: &T, large: &Ring, basis: &[ScalarBuf]) -> Owned<T> {
    let prime_words = large.characteristic().len();
    let mut image = Owned::<T>::new();
    for element in a.words().chunks_exact(basis.len() * prime_words) {
        let digits = element.chunks_exact(prime_words).flat_map(|digit| large.padded(digit, 1));
        image.push(&ScalarBuf::combination(large, &RowBuf::from_words(digits.collect()), basis, 1));
    }
    image
}

/// The points over K of each variety in turn.
pub(crate) fn points(
    field: &Ring,
    variables: usize,
    varieties: &[Variety],
) -> Result<Buffer<CoordinatesBuf>> {
    let mut points = Buffer::new();
    for variety in varieties {
        // A system must be refused for an initial that vanishes at any of its points.
        let is_system = matches!(variety, Variety::System { .. });
        let parameter = if is_system { Parameter::Free } else { Parameter::RationalPoint };
        for piece in variety.pieces_over_base(field, variables, parameter)?.all {
            points.extend(rational_points(piece.set));
        }
    }
    Ok(points)
}
