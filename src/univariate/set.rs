//! A triangular set over a finite field, with its cached models.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::Model;
use crate::algebra::{Extension, SmallField, with_large_field};
use crate::compose::{concatenate, inverse};
use crate::error::{Error, Result};
use crate::poly;
use crate::ring::{Ring, Vector};
use crate::runtime::Buffer;

/// A monic, reduced triangular set. Level i has X_i as its main variable.
pub(crate) struct Set {
    pub field: Ring,
    pub degrees: Vec<usize>,
    /// The dense coefficients of each T_i − X_i^d_i.
    pub tails: Buffer<Arc<Vector>>,
    full: OnceBox<Arc<Model>>,
    lower: OnceBox<Arc<Model>>,
}

impl Set {
    pub fn new(field: &Ring, degrees: Vec<usize>, tails: Buffer<Arc<Vector>>) -> Self {
        Self { field: field.clone(), degrees, tails, full: OnceBox::new(), lower: OnceBox::new() }
    }

    /// δ.
    pub fn degree(&self) -> usize {
        self.degrees.iter().product()
    }

    /// The first `levels` polynomials.
    pub fn prefix(&self, levels: usize) -> Self {
        Self::new(&self.field, self.degrees[..levels].to_vec(), self.tails[..levels].into())
    }

    /// This set with one more variable, which equals the element `value`.
    pub fn with_variable(&self, value: &[u64]) -> Self {
        let mut extended = self.prefix(self.degrees.len());
        extended.degrees.push(1);
        extended.tails.push(Arc::new(self.field.negated(&self.field.padded(value, self.degree()))));
        extended
    }

    fn new_model(&self, levels: usize) -> Result<Model> {
        with_large_field(&self.field, |extension| Model::new(self, extension, levels).map(Ok))
    }

    fn cached<'a>(&self, cache: &'a OnceBox<Arc<Model>>, levels: usize) -> Result<&'a Arc<Model>> {
        cache.get_or_try_init(|| Ok(Box::new(Arc::new(self.new_model(levels)?))))
    }

    /// The last level whose degree is not 1.
    fn top_level(&self) -> usize {
        self.degrees.iter().rposition(|&degree| degree > 1).unwrap_or(0)
    }

    /// The model that elements live in. It is K[X]/P if the set is radical.
    pub fn model(&self) -> Result<&Arc<Model>> {
        self.cached(&self.full, self.degrees.len())
    }

    /// [`model`](Self::model) if it is over the given field and has the form that this call would
    /// draw, and otherwise a new one.
    pub fn model_over(&self, extension: &Extension) -> std::result::Result<Arc<Model>, SmallField> {
        if let Some(model) =
            self.full.get().filter(|model| model.extension.degree() == extension.degree())
            && model.seed.suits_this_call()
        {
            return Ok(model.clone());
        }
        let model = Arc::new(Model::new(self, extension, self.degrees.len())?);
        if extension.degree() == 1 {
            self.full.get_or_init(|| Box::new(model.clone()));
        }
        Ok(model)
    }

    /// A model for a single operation: the top level stays a tower, which spares most of the cost.
    pub fn quick_model(&self) -> Result<&Arc<Model>> {
        self.cached(&self.lower, self.top_level())
    }

    /// The full model if it is at hand, else the quick one.
    pub fn any_model(&self) -> Result<&Arc<Model>> {
        self.full.get().map_or_else(|| self.quick_model(), Ok)
    }

    pub fn is_radical(&self) -> Result<bool> {
        Ok(self.any_model()?.is_radical())
    }

    /// The inverse of a unit, by Euclid's algorithm over the flattened lower levels.
    pub fn inverse(&self, element: &[u64]) -> Result<Option<Vector>> {
        // A tiny tower costs less to compute in than to flatten.
        const TINY_DEGREE: usize = 16;
        let model = if self.degree() <= TINY_DEGREE {
            &Arc::new(self.new_model(0)?)
        } else {
            self.quick_model()?
        };
        Ok(inverse(&model.algebra, &model.load(element)).map(|inverse| model.store(&inverse)))
    }

    /// The A with ℓ = A·τ.
    pub fn trace_multiplier(&self, form: &[u64]) -> Result<Vector> {
        let model =
            Some(self.model()?).filter(|model| model.is_radical()).ok_or(Error::NotRadical)?;
        Ok(model.store(&model.trace_multiplier(&model.load_form(form))))
    }

    /// The set whose polynomials are those of a regular chain, made monic and reduced. Level i comes
    /// from `polynomial`, as its coefficients in a model of the levels below.
    pub fn normalised(
        field: &Ring,
        levels: usize,
        polynomial: impl Fn(usize, &Model) -> Result<Vector>,
    ) -> Result<Self> {
        let mut set = Self::new(field, Vec::new(), Buffer::new());
        // A level of degree 1 keeps the model, and the next level often has the same initial.
        let mut current = None;
        for level in 0..levels {
            let (mut model, mut initial, mut reciprocal) = match current.take() {
                Some(current) => current,
                None => (set.new_model(set.top_level())?, Vector::new(), Vector::new()),
            };
            let (algebra, dense) = (&model.algebra, polynomial(level, &model)?);
            let (tail, leading) = dense.split_at(dense.len() - algebra.words());
            if *leading != *initial {
                reciprocal =
                    inverse(algebra, leading).ok_or(Error::ZeroDivisorInitial { level })?;
                initial = leading.into();
            }
            let (degree, tail) =
                (tail.len() / algebra.words(), algebra.as_ring().scaled(tail, &reciprocal));
            set.degrees.push(degree);
            set.tails.push(Arc::new(model.store(&tail)));
            if degree == 1 {
                model.add_linear_level(&tail);
                current = Some((model, initial, reciprocal));
            }
        }
        Ok(set)
    }

    /// The Dahan–Schost form: each T_i times the product of the ∂T_j/∂X_j below it, reduced, as its
    /// d_i + 1 coefficients over the lower levels.
    pub fn dahan_schost(&self) -> Result<Buffer<Vector>> {
        let mut leading = self.field.one();
        let level = |(level, tail): (usize, &Arc<Vector>)| {
            let scaled = if poly::is_one(&self.field, &leading) {
                Vector::from(&tail[..])
            } else {
                let model = self.prefix(level).quick_model()?.clone();
                model.store(
                    &model.algebra.as_ring().scaled(&model.load(tail), &model.load(&leading)),
                )
            };
            let whole = concatenate(&[&scaled, &leading]);
            // The next leading coefficient is the derivative of this polynomial.
            let width = leading.len();
            leading = whole[width..].into();
            self.field.scale_by_index(&mut leading, width, 1, false);
            Ok(whole)
        };
        self.tails.iter().enumerate().map(level).collect()
    }
}
