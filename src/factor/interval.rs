//! The product of H − h_i over the baby steps h_i, for one giant step H after another.
//!
//! The baby steps go in groups, each expanded once as a polynomial in H. With the powers of H transformed, a
//! group then costs one reduction, where each of its members would cost a whole product.

use crate::coefficients::{Coefficients, Poly, Residue, ResidueBuf};
use crate::poly::{Factor, MAX_FACTORS, Modulus, reduce_pairwise};
use crate::ring::Ring;
use crate::runtime::Buffer;

pub(super) struct Interval {
    modulus: Modulus,
    /// The coefficients of each group's polynomial, constant first.
    groups: Buffer<Vec<Factor>>,
}

impl Interval {
    pub fn new(field: &Ring, p: &Poly, babies: &[ResidueBuf]) -> Self {
        let modulus = Modulus::new(field, p.copied());
        // Expanding the groups and raising H grow with their size, and the products shrink.
        let size = babies.len().isqrt().clamp(1, MAX_FACTORS - 1);
        let expanded = |group: &[ResidueBuf]| {
            let mut coefficients = vec![modulus.one()];
            for baby in group {
                let baby = modulus.multiplier(baby);
                coefficients.insert(0, ResidueBuf::zeros(field, modulus.degree()));
                for k in 1..coefficients.len() {
                    let product = modulus.mul_by(&coefficients[k], &baby);
                    coefficients[k - 1].sub_assign(field, &product);
                }
            }
            coefficients.iter().map(|c| modulus.factor(c)).collect()
        };
        let groups = babies.chunks(size).map(expanded).collect();
        Self { modulus, groups }
    }

    pub fn at(&self, giant: &Residue) -> ResidueBuf {
        let modulus = &self.modulus;
        let multiplier = modulus.multiplier(giant);
        let mut power = giant.copied();
        let mut powers = vec![modulus.factor(&modulus.one()), modulus.factor(giant)];
        while powers.len() < self.groups[0].len() {
            power = modulus.mul_by(&power, &multiplier);
            powers.push(modulus.factor(&power));
        }
        let values = self.groups.iter().map(|group| modulus.dot_of_factors(group, &powers));
        reduce_pairwise(values, |a, b| modulus.mul(&a, &b)).expect("there is a baby step")
    }
}
