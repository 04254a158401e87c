//! Sparing large pieces their factorisation.
//!
//! The decomposition above one value of the smallest variable Z depends on that fibre alone. So the
//! points that are alone in their fibre are written as functions of Z at once, and only the rest is
//! factored.

use super::closed_point::ClosedPoint;
use crate::coefficients::{Coefficients, PolyBuf};
use crate::compose::{Subalgebra, characteristic_polynomial, compose_univariate};
use crate::poly::{self, OverField, ProductTree};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Piece, Representation, Split};

pub(super) struct Peeled {
    pub alone: Buffer<ClosedPoint>,
    pub rest: Buffer<Piece>,
}

pub(super) fn has_z_as_parameter(set: &Representation) -> bool {
    set.coordinates[0] == set.algebra().generator()
}

/// χ_Z.
fn values_of_z(set: &Representation) -> PolyBuf {
    if has_z_as_parameter(set) {
        return set.modulus.clone();
    }
    characteristic_polynomial(&set.algebra(), &set.coordinates[0])
}

/// Whether most roots of `f` are simple.
fn is_mostly_squarefree(field: &Ring, f: &PolyBuf) -> bool {
    let repeated = poly::gcd(field, f, &f.derivative(field)).over_field();
    3 * repeated.degree(field) < f.degree(field)
}

/// Splits the pieces, whose first coordinate is Z. The points that are not among them have the roots of
/// `taken` as their values of Z. Cost O(√n·C(δ)).
pub(super) fn peel(
    field: &Ring,
    pieces: Buffer<Piece>,
    taken: impl FnOnce() -> Buffer<PolyBuf>,
) -> Peeled {
    let mut peeled = Peeled { alone: Buffer::new(), rest: Buffer::new() };
    let values: Buffer<_> = pieces.iter().map(|piece| values_of_z(&piece.set)).collect();
    if !values.iter().any(|values| is_mostly_squarefree(field, values)) {
        return Peeled { rest: pieces, ..peeled };
    }
    // Points that two pieces share give repeated roots too.
    let all = poly::product_of(field, values.iter().cloned().chain(taken()));
    let repeated = poly::gcd(field, &all, &all.derivative(field)).over_field();
    let tree = ProductTree::new(field, &values.iter().map(|f| &**f).collect::<Buffer<_>>());
    let remainders = tree.remainders(field, repeated.as_dense(), repeated.len(field));
    for ((piece, values), repeated) in pieces.into_iter().zip(values).zip(remainders) {
        let shared = poly::gcd(field, &values, repeated.as_poly()).over_field();
        let set = &piece.set;
        let at_z = compose_univariate(&set.algebra(), &shared, &set.coordinates[0]);
        let Split { vanishing, rest: alone } = set.split_by(&at_z);
        if vanishing.degree() > 0 {
            peeled.rest.push(piece.with_set(vanishing));
        }
        if alone.degree() > 0 {
            peeled.alone.push(ClosedPoint::in_shape_position(&parametrised_by_z(alone)));
        }
    }
    peeled
}

/// The same set with Z, which separates it, as its parameter.
fn parametrised_by_z(set: Representation) -> Representation {
    if has_z_as_parameter(&set) {
        return set;
    }
    let generated =
        Subalgebra::generating(&set.algebra(), &set.coordinates[0], set.residues().len() - 1);
    set.rewritten(&generated.expect("Z separates the points"), &set.unit_form(0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficients::{ResidueBuf, ScalarBuf};
    use crate::ring::tests::{in_call, prime_field};

    /// Z = t² at t = −1, 1, 2, 3, 4 and 5, beside another point with Z = 4.
    #[test]
    fn only_points_that_are_alone_in_their_fibre_are_peeled() {
        in_call(|| {
            let field = prime_field(&[101]);
            let with_roots = |roots: &[u64]| {
                let linear =
                    |&root: &u64| PolyBuf::linear(&field, &ScalarBuf::integer(&field, root));
                poly::product_of(&field, roots.iter().map(linear))
            };
            let z = ResidueBuf::unit(&field, 2, 6);
            let set = Representation::new(&field, with_roots(&[100, 1, 2, 3, 4, 5]), [z].into());
            let peeled = peel(&field, [set.into()].into(), || [with_roots(&[4])].into());
            assert_eq!(peeled.rest[0].set.modulus, with_roots(&[100, 1, 2]));
            let values = with_roots(&[9, 16, 25]);
            assert_eq!(peeled.alone[0].tail(&field, 0).as_poly(), values.tail(&field));
        });
    }
}
