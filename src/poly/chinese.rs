//! Chinese remaindering of polynomials over a field.

use std::sync::Arc;

use super::{
    Bezout, Modulus, OverField, ProductTree, gcd_with_cofactor, inverse_modulo, multiply,
    tower_level,
};
use crate::coefficients::{Coefficients, Poly, PolyBuf, ResidueBuf, Residues, ResiduesBuf};
use crate::ring::Ring;
use crate::runtime::Buffer;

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

/// Combines congruences with coprime moduli P_i and equally many residues. There must be at least one.
///
/// With P their product, the result is Σ (r_i/c_i mod P_i)·P/P_i, where c_i = P/P_i mod P_i. The c_i come
/// down a product tree, and the sums go up it. Cost O(M(δ)·log δ) for each residue.
pub(crate) fn glue(field: &Ring, parts: impl IntoIterator<Item = Congruence>) -> Congruence {
    let mut parts: Buffer<_> = parts.into_iter().collect();
    if parts.len() == 1 {
        return parts.swap_remove(0);
    }
    let tree =
        ProductTree::new(field, &parts.iter().map(|part| &*part.modulus).collect::<Buffer<_>>());
    let residues = if parts[0].residues.is_empty() {
        ResiduesBuf::new()
    } else {
        let mut leaves = parts.into_iter().map(|part| part.residues);
        weighted_sums(field, &tree, &PolyBuf::one(field), &mut leaves)
    };
    Congruence { modulus: tree.product, residues }
}

/// The sums over the leaves of a subtree. `outside` is the product of all the other leaves, modulo it.
fn weighted_sums(
    field: &Ring,
    tree: &ProductTree,
    outside: &Poly,
    leaves: &mut dyn Iterator<Item = ResiduesBuf>,
) -> ResiduesBuf {
    let Some([left, right]) = tree.children.as_deref() else {
        let residues = leaves.next().expect("each leaf has its residues");
        return divided(field, &residues, outside, &tree.product);
    };
    let mut sums = |child: &ProductTree, sibling: &ProductTree| {
        let modulus = Modulus::new(field, child.product.clone());
        let outside = modulus.mul(&modulus.reduce(outside), &modulus.reduce(&sibling.product));
        let sums = weighted_sums(field, child, outside.as_poly(), leaves);
        times_polynomial(field, &sums, modulus.degree(), &sibling.product)
    };
    let mut all = sums(left, right);
    all.add_assign(field, &sums(right, left));
    all
}

/// Each residue over `divisor`, which is a unit modulo `modulus`.
fn divided(field: &Ring, residues: &Residues, divisor: &Poly, modulus: &Poly) -> ResiduesBuf {
    if modulus.degree(field) == 1 {
        return residues.scaled(field, &divisor.at(field, 0).inverse(field).over_field());
    }
    let inverse = inverse_modulo(field, divisor, modulus).over_field();
    let quotient = tower_level(&Arc::new(Modulus::new(field, modulus.copied())));
    residues.scaled(&quotient, inverse.expect("the moduli are coprime").as_scalar())
}

/// The product of `factor` with each row of `len` coefficients. Short rows share one product.
fn times_polynomial(field: &Ring, rows: &Residues, len: usize, factor: &Poly) -> ResiduesBuf {
    const BATCH_WORDS: usize = 1024;
    let product_len = len + factor.degree(field);
    let batch = (BATCH_WORDS / (product_len * field.width())).max(1);
    let mut products = ResiduesBuf::with_capacity(field, rows.len(field) / len * product_len);
    for rows in rows.chunks(field, batch * len) {
        let spread = rows.as_poly().restrided(field, len, product_len);
        let used = spread.len(field) - factor.degree(field);
        products.append(multiply(field, spread.slice(field, ..used), factor).as_residues());
    }
    products
}
