//! The Dahan–Schost form of a triangular set.

use super::Tower;
use crate::coefficients::{Coefficients, DenseBuf};
use crate::error::Result;
use crate::runtime::Buffer;

impl Tower {
    /// Each T_i times the product of the ∂T_j/∂X_j below it, reduced. Its last bound is d_i + 1.
    ///
    /// A level of degree 1 changes neither that product nor the ring, so the levels go in runs that
    /// end with a greater degree, and each run takes one change of basis.
    pub fn dahan_schost(&self) -> Result<Buffer<DenseBuf>> {
        let field = &self.field;
        let mut lower = self.prefix(0);
        let mut initial = DenseBuf::one(field);
        let mut polynomials = Buffer::<DenseBuf>::new();
        for degrees in self.degrees.split_inclusive(|&degree| degree > 1) {
            let tails = &self.tails[polynomials.len()..][..degrees.len()];
            let scaled = lower.scale_coefficients(&DenseBuf::concatenated(tails), &initial)?;
            let lower_degree = lower.degree();
            for (index, degree) in degrees.iter().enumerate() {
                let tail =
                    scaled.slice(field, index * lower_degree..(index + degree) * lower_degree);
                polynomials.push(DenseBuf::concatenated(&[tail, &initial]));
            }
            // The next initial is the derivative of the last polynomial.
            initial = polynomials[polynomials.len() - 1].slice(field, lower_degree..).copied();
            initial.multiply_by_index(field, lower_degree, 1);
            let top = degrees.len() - 1;
            lower = lower.prefix(lower.levels());
            lower.degrees.push(degrees[top]);
            lower.tails.push(tails[top].clone());
        }
        Ok(polynomials)
    }
}
