//! A triangular set over a finite field, with its cached changes of basis.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::FastBasis;
use crate::algebra::{Extension, SmallField, with_large_field};
use crate::coefficients::{
    Coefficients, Dense, DenseBuf, Form, PolyBuf, ResidueBuf, Scalar, ScalarBuf, Shared,
};
use crate::compose::inverse;
use crate::error::{Error, Result};
use crate::ring::Ring;
use crate::runtime::{Buffer, SeedUsed, reseeded};

/// A monic, reduced triangular set. Level i has X_i as its main variable.
pub(crate) struct Tower {
    pub field: Ring,
    pub degrees: Vec<usize>,
    /// Each T_i − X_i^d_i, with the bounds d_0, …, d_i.
    pub tails: Buffer<Shared<Dense>>,
    full: OnceBox<Arc<FastBasis>>,
    quick: OnceBox<Arc<FastBasis>>,
}

impl Tower {
    pub fn new(field: &Ring, degrees: Vec<usize>, tails: Buffer<Shared<Dense>>) -> Self {
        Self { field: field.clone(), degrees, tails, full: OnceBox::new(), quick: OnceBox::new() }
    }

    /// δ.
    pub fn degree(&self) -> usize {
        self.degrees.iter().product()
    }

    pub fn levels(&self) -> usize {
        self.degrees.len()
    }

    /// T_0.
    pub fn first_polynomial(&self) -> PolyBuf {
        self.tails[0].as_poly().with_leading_one(&self.field)
    }

    /// The first `levels` polynomials.
    pub fn prefix(&self, levels: usize) -> Self {
        Self::new(&self.field, self.degrees[..levels].to_vec(), self.tails[..levels].into())
    }

    /// This set with one more variable, which equals the element `value`.
    pub fn with_variable(&self, value: &Dense) -> Self {
        let mut extended = self.prefix(self.levels());
        let tail = value.padded(&self.field, self.degree()).negated(&self.field);
        extended.degrees.push(1);
        extended.tails.push(tail.into_shared());
        extended
    }

    /// Flattens at most `flat_levels` levels. Expected cost O(n·C(δ)).
    fn flattened_over(
        &self,
        extension: &Extension,
        flat_levels: usize,
    ) -> std::result::Result<FastBasis, SmallField> {
        // Bases are cached, so whether one is built must not change the call's other choices.
        reseeded(|| {
            let mut basis = FastBasis::new(extension);
            for (level, tail) in self.tails.iter().enumerate() {
                let t = basis.level_polynomial(tail);
                if level < flat_levels {
                    basis.add_flat_level(&t)?;
                } else {
                    basis.add_upper_level(&t);
                }
            }
            basis.seed = SeedUsed::so_far();
            Ok(basis)
        })
    }

    fn flattened(&self, flat_levels: usize) -> Result<FastBasis> {
        with_large_field(&self.field, |extension| Ok(self.flattened_over(extension, flat_levels)?))
    }

    /// The last level whose degree is not 1.
    fn top_level(&self) -> usize {
        self.degrees.iter().rposition(|&degree| degree > 1).unwrap_or(0)
    }

    /// The basis that elements live in. It is that of K[X]/P if the set is radical.
    pub fn full_basis(&self) -> Result<&Arc<FastBasis>> {
        self.full.get_or_try_init(|| Ok(Box::new(Arc::new(self.flattened(self.levels())?))))
    }

    /// [`full_basis`](Self::full_basis) if it is over the given field and has the form that this
    /// call would draw, and otherwise a new one.
    pub fn full_basis_over(
        &self,
        extension: &Extension,
    ) -> std::result::Result<Arc<FastBasis>, SmallField> {
        if let Some(basis) = self.full.get()
            && basis.extension.degree() == extension.degree()
            && basis.seed.suits_this_call()
        {
            return Ok(basis.clone());
        }
        let basis = Arc::new(self.flattened_over(extension, self.levels())?);
        if extension.degree() == 1 {
            self.full.get_or_init(|| Box::new(basis.clone()));
        }
        Ok(basis)
    }

    /// A basis for a single operation: the top level is not flattened, which spares most of the cost.
    pub fn quick_basis(&self) -> Result<&Arc<FastBasis>> {
        self.quick.get_or_try_init(|| Ok(Box::new(Arc::new(self.flattened(self.top_level())?))))
    }

    /// The full basis if it is at hand, else the quick one.
    pub fn any_basis(&self) -> Result<&Arc<FastBasis>> {
        self.full.get().map_or_else(|| self.quick_basis(), Ok)
    }

    /// The inverse of a unit, by Euclid's algorithm over the flattened lower levels.
    pub fn inverse(&self, element: &Dense) -> Result<Option<DenseBuf>> {
        // A tiny tower costs less to compute in than to flatten.
        const TINY_DEGREE: usize = 16;
        let basis = if self.degree() <= TINY_DEGREE {
            &Arc::new(self.flattened(0)?)
        } else {
            self.quick_basis()?
        };
        let inverse = inverse(&basis.algebra, &basis.load_element(element));
        Ok(inverse.map(|inverse| basis.store_element(&inverse)))
    }

    /// The A with ℓ = A·τ.
    pub fn trace_multiplier(&self, form: &Form) -> Result<DenseBuf> {
        let basis = self.full_basis()?;
        if !basis.is_radical() {
            return Err(Error::NotRadical);
        }
        Ok(basis.store_element(&basis.trace_multiplier(&basis.load_form(form))))
    }

    /// The set whose polynomials are those of a regular chain, made monic and reduced. Level i comes
    /// from `polynomial`, over the algebra of a basis of the levels below.
    pub fn normalised(
        field: &Ring,
        levels: usize,
        polynomial: impl Fn(usize, &FastBasis) -> Result<PolyBuf>,
    ) -> Result<Self> {
        let mut tower = Self::new(field, Vec::new(), Buffer::new());
        let mut kept = None;
        for level in 0..levels {
            let mut lower = match kept.take() {
                Some(lower) => lower,
                None => LowerLevels::new(tower.flattened(tower.top_level())?),
            };
            let ring = lower.basis.algebra.as_ring();
            let f = polynomial(level, &lower.basis)?;
            let reciprocal =
                lower.invert(f.leading(&ring)).ok_or(Error::ZeroDivisorInitial { level })?;
            let tail = f.tail(&ring).scaled(&ring, reciprocal);
            tower.degrees.push(f.degree(&ring));
            tower.tails.push(lower.basis.store(tail.as_residues()).into_shared());
            // A level of degree 1 keeps the basis.
            if f.degree(&ring) == 1 {
                lower.basis.add_upper_level(&tail.with_leading_one(&ring));
                kept = Some(lower);
            }
        }
        Ok(tower)
    }

    /// The Dahan–Schost form: each T_i times the product of the ∂T_j/∂X_j below it, reduced. Its last
    /// bound is d_i + 1.
    pub fn dahan_schost(&self) -> Result<Buffer<DenseBuf>> {
        let field = &self.field;
        let mut initial = DenseBuf::one(field);
        let mut polynomials = Buffer::new();
        for (level, tail) in self.tails.iter().enumerate() {
            let mut polynomial = self.prefix(level).scale_coefficients(tail, &initial)?;
            polynomial.append(&initial);
            // The next initial is the derivative of this polynomial.
            let lower_degree = initial.len(field);
            initial = polynomial.slice(field, lower_degree..).copied();
            initial.multiply_by_index(field, lower_degree, 1);
            polynomials.push(polynomial);
        }
        Ok(polynomials)
    }

    /// Multiplies elements that stand one after another by one more.
    fn scale_coefficients(&self, elements: &Dense, factor: &Dense) -> Result<DenseBuf> {
        if factor.is_one(&self.field) {
            return Ok(elements.copied());
        }
        let basis = self.quick_basis()?;
        let factor = basis.load_element(factor);
        Ok(basis.store(&basis.load(elements).scaled(&basis.algebra.as_ring(), factor.as_scalar())))
    }
}

/// A basis of the levels that are normalised, with its last inverse: the next initial is often the same.
struct LowerLevels {
    basis: FastBasis,
    last_initial: ScalarBuf,
    last_reciprocal: ResidueBuf,
}

impl LowerLevels {
    fn new(basis: FastBasis) -> Self {
        Self { basis, last_initial: ScalarBuf::new(), last_reciprocal: ResidueBuf::new() }
    }

    fn invert(&mut self, initial: &Scalar) -> Option<&Scalar> {
        if *initial != *self.last_initial {
            self.last_reciprocal = inverse(&self.basis.algebra, initial.as_residue())?;
            self.last_initial = initial.copied();
        }
        Some(self.last_reciprocal.as_scalar())
    }
}
