//! Union and difference of univariate representations (Lemma 3).

use super::Representation;
use crate::algebra::{SmallField, draws};
use crate::coefficients::{Coefficients, PolyBuf, ResidueBuf, Separator, SeparatorBuf};
use crate::poly::{self, ChineseRemainder, OverField};
use crate::ring::Ring;

/// Why two representations with one form cannot be merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clash {
    /// The form takes one value at two points.
    Form,
    /// The carried functions differ at a common point.
    Carried,
}

/// Two sets with one form, and the factor of their moduli that belongs to their common points.
pub(crate) struct Overlap<'a> {
    first: &'a Representation,
    common: PolyBuf,
}

impl<'a> Overlap<'a> {
    pub fn new(first: &'a Representation, second: &Representation) -> Result<Self, Clash> {
        let common = poly::gcd(&first.field, &first.modulus, &second.modulus).over_field();
        Self::checked(first, second, common)
    }

    /// A common root of the moduli must be a common point.
    fn checked(
        first: &'a Representation,
        second: &Representation,
        common: PolyBuf,
    ) -> Result<Self, Clash> {
        let a = first.restricted(common.clone());
        let b = second.restricted(common.clone());
        if a.coordinates != b.coordinates {
            return Err(Clash::Form);
        }
        if a.carried.functions().zip(b.carried.functions()).any(|(a, b)| a != b) {
            return Err(Clash::Carried);
        }
        Ok(Self { first, common })
    }

    /// The first set without the second.
    pub fn difference(self) -> Representation {
        self.first.restricted(poly::quotient(&self.first.field, &self.first.modulus, &self.common))
    }
}

/// The union of two sets with one form, by Chinese remaindering. Cost O(M(δ)·(n + log δ)).
fn union_of_two(a: Representation, b: Representation) -> Result<Representation, Clash> {
    let (large, small) = if a.degree() >= b.degree() { (a, b) } else { (b, a) };
    if small.degree() == 0 {
        return Ok(large);
    }
    let chinese = match ChineseRemainder::new(&large.field, &large.modulus, &small.modulus) {
        Ok(chinese) => chinese,
        Err(common) => {
            let rest = Overlap::checked(&small, &large, common)?.difference();
            return union_of_two(large, rest);
        }
    };
    let combine = |(u, v): (&ResidueBuf, &ResidueBuf)| {
        chinese.combine(u.as_residues(), v.as_residues()).into_residue()
    };
    Ok(Representation {
        field: large.field.clone(),
        modulus: chinese.modulus(),
        coordinates: large.coordinates.iter().zip(&small.coordinates).map(combine).collect(),
        form: large.form.clone(),
        carried: large.carried.zip_with(&small.carried, |u, v| chinese.combine(u, v)),
    })
}

/// The union of any sets, with the given form, by a product tree.
pub(crate) fn union_on_form(
    field: &Ring,
    pieces: &[&Representation],
    form: &Separator,
) -> Result<Representation, Clash> {
    let pieces = pieces.iter().map(|piece| piece.with_form(form).ok_or(Clash::Form));
    let union = poly::try_reduce_pairwise(pieces, union_of_two)?;
    let empty =
        || Representation { form: form.copied(), ..Representation::empty(field, form.len(field)) };
    Ok(union.unwrap_or_else(empty))
}

/// Calls `merge` with linear forms until one separates all the `pieces`. The form of the largest piece
/// comes first, as that piece then needs no change of form. Gives nothing if carried functions clash.
pub(crate) fn on_common_form<T>(
    field: &Ring,
    variables: usize,
    pieces: &[&Representation],
    merge: impl Fn(&Separator) -> Result<T, Clash>,
) -> Result<Option<T>, SmallField> {
    let largest = pieces.iter().max_by_key(|piece| piece.degree());
    let points = pieces.iter().map(|piece| piece.degree()).sum();
    let drawn = (0..draws(field, points)).map(|_| SeparatorBuf::random(field, variables));
    for form in largest.map(|piece| piece.form.clone()).into_iter().chain(drawn) {
        match merge(&form) {
            Ok(merged) => return Ok(Some(merged)),
            Err(Clash::Carried) => return Ok(None),
            Err(Clash::Form) => {}
        }
    }
    Err(SmallField)
}
