//! The choice of how each level of a tower multiplies, and what a product then costs.

use super::Algebra;
use crate::coefficients::Coefficients;

/// The most words in a table: five levels of degree 2 or three of degree 3 gain the most.
const MAX_TABLE_WORDS: usize = 50_000;
/// From this degree on, a level is several times faster as a polynomial than by its coefficients. It
/// then doubles the memory of a product.
const WIDE_DEGREE: usize = 8;
/// The most levels that are left to nested moduli.
const MAX_NESTED_HEIGHT: usize = 3;
/// Up to this dimension, Euclid's algorithm on nested rings costs less than making the tables.
const TINY_DIMENSION: usize = 16;

/// How a level B[Y]/T of degree d finds a sum of products.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Method {
    /// By its modulus, over B as a ring. Each further level multiplies the cost by 3d to 6d.
    Nested,
    /// By one product over K and a table of the unreduced monomials.
    Table,
    /// By d(d + 1)/2 sums in B, one after another, which keeps the memory at O(δ).
    Karatsuba,
    /// By three sums of polynomials over B.
    Kronecker,
}

impl Method {
    /// The method for a level of the given degree above `lower`. The first level is always nested.
    pub fn above(lower: &Algebra, degree: usize) -> Self {
        let monomials = lower.unreduced_len().saturating_mul(2 * degree - 1);
        if monomials.saturating_mul(lower.width() * degree) <= MAX_TABLE_WORDS {
            Self::Table
        } else if degree < WIDE_DEGREE {
            Self::Karatsuba
        } else if lower.height() < MAX_NESTED_HEIGHT {
            Self::Nested
        } else {
            Self::Kronecker
        }
    }
}

impl Algebra {
    /// Whether products go through [`sum_of_products`](Self::sum_of_products). Up to two levels the top
    /// modulus is the faster way, as it keeps its transforms.
    pub fn is_tall(&self) -> bool {
        self.0.method != Method::Nested && self.lower().is_some_and(|lower| !lower.is_univariate())
    }

    /// Whether an inverse is best found from the [adjugate](Self::adjugate), at d products.
    pub fn inverts_by_norm(&self) -> bool {
        // A minimal polynomial takes about 6√δ products.
        self.is_tall()
            && self.dimension() > TINY_DIMENSION
            && self.degree() <= 6 * self.dimension().isqrt()
            && self.has_adjugates()
    }

    /// Whether Euclid's algorithm, which takes B as a ring, is worth a try.
    pub fn inverts_by_euclid(&self) -> bool {
        self.lower().is_none_or(|lower| !lower.is_tall() || lower.dimension() <= TINY_DIMENSION)
    }

    /// The number of monomials in a product that is not reduced.
    pub(super) fn unreduced_len(&self) -> usize {
        self.levels().fold(1, |len, level| len.saturating_mul(2 * level.degree() - 1))
    }

    /// Whether the coefficients of T are in K.
    fn has_constant_coefficients(&self) -> bool {
        let mut coefficients = self.polynomial().entries(self.ring());
        coefficients.all(|c| c.as_residue().is_constant(self.field()))
    }

    /// The rough cost of a dense product, in units for which that of K[X]/P is its degree.
    pub fn product_cost(&self) -> f64 {
        let d = self.degree() as f64;
        let Some(lower) = self.lower() else { return d };
        match self.0.method {
            Method::Table => self.unreduced_len() as f64,
            Method::Nested => 3.0 * d * lower.product_cost(),
            Method::Kronecker => 5.0 * d * lower.product_cost(),
            Method::Karatsuba => {
                // Each sum has one more term, for the quotient.
                let growth = if self.has_constant_coefficients() { 1.0 } else { 1.2 };
                growth * d * (d + 1.0) / 2.0 * lower.product_cost()
            }
        }
    }
}
