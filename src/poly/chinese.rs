//! Chinese remaindering of polynomials over a field.

use super::{Bezout, Modulus, OverField, gcd_with_cofactor, multiply, reduce_pairwise};
use crate::coefficients::{Coefficients, Poly, PolyBuf, ResidueBuf, Residues, ResiduesBuf};
use crate::ring::Ring;

/// The way from K[X]/A × K[X]/B to K[X]/AB, by u + A·((v − u)/A mod B). B is best the smaller.
pub(crate) struct ChineseRemainder<'a> {
    first: &'a Poly,
    second: Modulus,
    /// 1/A modulo B.
    inverse: ResidueBuf,
}

impl<'a> ChineseRemainder<'a> {
    /// For monic moduli of positive degree. If they are not coprime, the error is their gcd.
    pub fn new(field: &Ring, first: &'a Poly, second: &Poly) -> Result<Self, PolyBuf> {
        let second = Modulus::new(field, second.copied());
        let reduced = second.reduce(first);
        let Bezout { gcd, cofactor } =
            gcd_with_cofactor(field, reduced.as_poly(), second.polynomial()).over_field();
        if gcd.degree(field) > 0 {
            return Err(gcd);
        }
        let inverse = cofactor.padded(field, second.degree()).into_residue();
        Ok(Self { first, second, inverse })
    }

    /// AB.
    pub fn modulus(&self) -> PolyBuf {
        multiply(self.second.ring(), self.first, self.second.polynomial())
    }

    /// Combines each residue modulo A with the one in the same place modulo B.
    pub fn combine(&self, on_first: &Residues, on_second: &Residues) -> ResiduesBuf {
        let field = self.second.ring();
        let len = on_first.len(field) + on_second.len(field);
        let mut combined = ResiduesBuf::with_capacity(field, len);
        let on_first = on_first.each(field, self.first.degree(field));
        for (u, v) in on_first.zip(on_second.each(field, self.second.degree())) {
            let difference = v.minus(field, &self.second.reduce(u.as_poly()));
            let step = self.second.mul(&difference, &self.inverse);
            let mut both = multiply(field, self.first, step.as_poly());
            both.add_assign(field, u.as_poly());
            combined.append(both.as_residues());
        }
        combined
    }
}

/// Some residues with their monic modulus.
pub(crate) struct Congruence {
    pub modulus: PolyBuf,
    pub residues: ResiduesBuf,
}

/// Combines congruences with coprime moduli and equally many residues. There must be at least one.
pub(crate) fn glue(field: &Ring, parts: impl IntoIterator<Item = Congruence>) -> Congruence {
    let glue_two = |a: Congruence, b: Congruence| {
        let (long, short) =
            if a.modulus.len(field) >= b.modulus.len(field) { (a, b) } else { (b, a) };
        let chinese = ChineseRemainder::new(field, &long.modulus, &short.modulus)
            .expect("the moduli are coprime");
        Congruence {
            modulus: chinese.modulus(),
            residues: chinese.combine(&long.residues, &short.residues),
        }
    };
    reduce_pairwise(parts, glue_two).expect("there is a part")
}
