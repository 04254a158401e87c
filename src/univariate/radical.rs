//! Whether a triangular set is radical, and what needs only its radical and the multiplicities.
//!
//! R_T is free over each lower level, so the multiplicity of a point is the product of those of its
//! coordinates, each as a root of its own level.

use super::{Parameter, Piece, Pieces, Support, Tower, walk_tower};
use crate::algebra::{Extension, is_squarefree_over, is_tiny, over_base};
use crate::coefficients::{Coefficients, Dense, PolyBuf, ScalarBuf};
use crate::compose::characteristic_polynomial;
use crate::error::Result;
use crate::poly;

impl Tower {
    /// Whether T_i has degree 1, or a derivative that is a constant other than zero.
    fn is_plainly_separable(&self, level: usize) -> bool {
        let field = &self.field;
        let lower_degree = self.degrees[..level].iter().product();
        let mut derivative = self.tails[level].slice(field, lower_degree..).copied();
        derivative.push(&ScalarBuf::one(field));
        derivative.resize(field, self.tails[level].len(field));
        derivative.multiply_by_index(field, lower_degree, 1);
        derivative.is_constant(field) && !derivative.is_zero()
    }

    pub fn is_radical(&self) -> Result<bool> {
        let blocks = Support::of(self).blocks();
        if blocks.len() == 1 {
            return self.is_block_radical();
        }
        for block in &blocks {
            if !self.select(block).is_block_radical()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_block_radical(&self) -> Result<bool> {
        let Some(top) = (0..self.levels()).rfind(|&level| !self.is_plainly_separable(level)) else {
            return Ok(true);
        };
        if !is_tiny(&self.field) {
            // The basis stays cached for whatever comes next.
            return Ok(self.any_basis()?.is_radical());
        }
        let lower = self.prefix(top + 1).pieces(top, &[])?;
        let is_squarefree_above = |piece: &Piece| {
            let algebra = piece.set.algebra();
            let tail = piece.set.carried.levels[0].tail.as_poly();
            is_squarefree_over(&algebra, &tail.with_leading_one(&algebra.as_ring()))
        };
        Ok(!lower.took_radical && lower.all.iter().all(is_squarefree_above))
    }

    fn pieces(&self, levels: usize, elements: &[&Dense]) -> Result<Pieces> {
        let extension = Extension::new(&self.field, 1);
        over_base(walk_tower(self, &extension, levels, elements, Parameter::Free))
    }

    /// Σ m·a(x), over the points x with their multiplicities m. Expected cost O(n·C(δ)).
    pub fn trace_by_points(&self, a: &Dense) -> Result<ScalarBuf> {
        let field = &self.field;
        let mut trace = ScalarBuf::zeros(field, 1);
        for Piece { set, multiplicity, .. } in self.pieces(self.levels(), &[a])?.all {
            let on_piece = set.algebra().trace_form().apply(field, set.carried.only_value());
            trace.add_scaled(field, &on_piece, &ScalarBuf::integer(field, multiplicity as u64));
        }
        Ok(trace)
    }

    /// Π (Y − a(x))^m, over the points x with their multiplicities m. Expected cost O(n·C(δ)).
    pub fn characteristic_polynomial_by_points(&self, a: &Dense) -> Result<PolyBuf> {
        let factor = |Piece { set, multiplicity, .. }| {
            let on_piece = characteristic_polynomial(&set.algebra(), set.carried.only_value());
            poly::power(&self.field, &on_piece, multiplicity)
        };
        let pieces = self.pieces(self.levels(), &[a])?.all;
        Ok(poly::product_of(&self.field, pieces.into_iter().map(factor)))
    }
}
