//! A shortcut for P1 over a small field.
//!
//! A few points that no form separates would send all the others to an extension too. But the
//! decomposition above one value of the smallest variable Z depends on that fibre alone. So the points
//! that are alone in their fibre are written as functions of Z at once, and only the rest takes the
//! general way.

use std::sync::Arc;

use super::converse::generating_fraction;
use super::{Equiprojectable, Variety};
use crate::coefficients::{Coefficients, Poly, PolyBuf, ResidueBuf, ResiduesBuf, borrowed};
use crate::compose::{characteristic_polynomial, compose_univariate, project};
use crate::error::Result;
use crate::poly::{self, Congruence, OverField, RationalFunction, RepeatedFactor};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{Cut, FastBasis, Representation, Tower, inverse_permutation};

/// Below this degree an extension costs little.
const MIN_DEGREE: usize = 256;
/// A set that is not radical stays a tower, whose products cost too much beyond this height.
const MAX_HEIGHT: usize = 4;

/// One of the triangular sets of the union.
struct Member<'a> {
    tower: &'a Arc<Tower>,
    order: &'a [usize],
}

/// A member with the images of the variables in the target order, and χ_Z.
struct Prepared<'a> {
    member: Member<'a>,
    basis: &'a FastBasis,
    z: ResidueBuf,
    upper_variables: Vec<ResidueBuf>,
    characteristic: PolyBuf,
}

impl<'a> Member<'a> {
    fn of(variety: &'a Variety) -> Option<Self> {
        match variety {
            Variety::Triangular { tower, order, values } if values.is_empty() => {
                Some(Self { tower, order })
            }
            _ => None,
        }
    }

    fn prepare(self, target: &[usize]) -> Result<Prepared<'a>> {
        let basis = self.tower.any_basis()?;
        let levels = inverse_permutation(self.order);
        let mut by_level = basis.variables();
        let mut variables = target.iter().map(|&v| std::mem::take(&mut by_level[levels[v]]));
        let z = variables.next().expect("there is a variable");
        let upper_variables = variables.collect();
        let characteristic =
            basis.extension.restrict(characteristic_polynomial(&basis.algebra, &z));
        Ok(Prepared { member: self, basis, z, upper_variables, characteristic })
    }
}

impl<'a> Prepared<'a> {
    /// For each variable X above Z, the fraction over χ_Z that the traces of X·Z^i expand.
    fn trace_fractions(&self) -> Vec<RationalFunction> {
        let FastBasis { algebra, extension, .. } = self.basis;
        let trace = algebra.trace_form();
        let forms: Vec<_> =
            self.upper_variables.iter().map(|x| algebra.transposed_mul(&trace, x)).collect();
        let sequences = project(algebra, &[&self.z], &[algebra.dimension()], &borrowed(&forms));
        let fraction = |sequence| {
            let sequence = extension.restrict(sequence);
            generating_fraction(&extension.base, &sequence, self.characteristic.clone())
        };
        sequences.into_iter().map(fraction).collect()
    }

    /// The zeros of this set at which Z, the variable number `z`, is a root of `f`.
    fn cut(&self, z: usize, f: &Poly) -> Variety<'a> {
        let Member { tower, order } = self.member;
        let value =
            compose_univariate(&self.basis.algebra, &self.basis.extension.embed(f), &self.z);
        let level = inverse_permutation(order)[z];
        let len = tower.degrees[..=level].iter().product();
        let equation = self.basis.store_element(&value).padded(&tower.field, len);
        Variety::Cut { tower: tower.clone(), order, cut: Cut { level, equation } }
    }
}

/// The points that are alone in their fibre, and the rest.
pub(super) struct Peeled<'a> {
    /// The values of Z, and the other coordinates in the target order.
    alone: Representation,
    pub rest: Buffer<Variety<'a>>,
}

/// Splits a union of triangular sets, if the field is small for them and most points are alone.
/// Cost O(√n·C(δ)).
pub(super) fn peel<'a>(
    field: &Ring,
    varieties: &'a [Variety],
    target: &[usize],
) -> Result<Option<Peeled<'a>>> {
    let Some(members) = varieties.iter().map(Member::of).collect::<Option<Buffer<_>>>() else {
        return Ok(None);
    };
    let degree: usize = members.iter().map(|member| member.tower.degree()).sum();
    let is_field_large = field.size_bits() >= 2.0 * (degree as f64 / 8.0).log2();
    if degree < MIN_DEGREE || is_field_large {
        return Ok(None);
    }
    for member in &members {
        if member.tower.any_basis()?.algebra.height() > MAX_HEIGHT {
            return Ok(None);
        }
    }
    let members: Buffer<_> =
        members.into_iter().map(|member| member.prepare(target)).collect::<Result<_>>()?;
    // Multiple zeros, and points that two sets share, are multiple roots too.
    let characteristic =
        poly::product_of(field, members.iter().map(|member| member.characteristic.clone()));
    let RepeatedFactor { factor: simple, multiplicity } =
        poly::squarefree_decomposition(field, &characteristic).over_field().swap_remove(0);
    if multiplicity > 1 || 2 * simple.degree(field) < degree {
        return Ok(None);
    }
    let multiple = poly::quotient(field, &characteristic, &simple);
    let mut rest = Buffer::new();
    if multiple.degree(field) > 0 {
        rest.extend(members.iter().map(|member| member.cut(target[0], &multiple)));
    }

    // The traces expand a fraction over χ, whose residue at a simple root is the coordinate there.
    let sums = poly::reduce_pairwise(members.iter().map(Prepared::trace_fractions), |a, b| {
        a.iter().zip(&b).map(|(a, b)| a.plus(field, b)).collect()
    });
    let numerators: Vec<_> = sums.into_iter().flatten().map(|sum| sum.numerator).collect();
    let derivative = characteristic.derivative(field);
    let alone = Representation::from_fractions(field, simple, &numerators, &derivative)?;
    Ok(Some(Peeled { alone, rest }))
}

impl Peeled<'_> {
    /// Adds the points that are alone to the decomposition of the rest. They belong to the component
    /// whose upper levels all have degree 1.
    pub fn join(self, rest: Buffer<Equiprojectable>) -> Buffer<Equiprojectable> {
        let field = &self.alone.field;
        let upper_tails = ResiduesBuf::of(&self.alone.coordinates).negated(field);
        let mut parts = vec![Congruence { modulus: self.alone.modulus, residues: upper_tails }];
        let mut components = Buffer::new();
        for component in rest {
            let tower = &component.tower;
            if tower.degree() > tower.degrees[0] {
                components.push(component);
                continue;
            }
            let upper_tails: Buffer<_> = tower.tails[1..].iter().map(|t| t.as_residues()).collect();
            let residues = ResiduesBuf::concatenated(&upper_tails);
            parts.push(Congruence { modulus: tower.first_polynomial(), residues });
        }
        let Congruence { modulus, residues: upper_tails } = poly::glue(field, parts);
        let mut degrees = vec![modulus.degree(field)];
        let mut tails = Buffer::from([modulus.tail(field).as_dense().copied().into_shared()]);
        for tail in upper_tails.each(field, modulus.degree(field)) {
            degrees.push(1);
            tails.push(tail.as_dense().copied().into_shared());
        }
        components.push(Equiprojectable::new(Tower::new(field, degrees, tails), Buffer::new()));
        Equiprojectable::sort(&mut components);
        components
    }
}
