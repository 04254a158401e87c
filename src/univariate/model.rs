//! R_T in the basis that computes fastest, with the changes of basis Ψ and Φ of Lemma 4.

use super::adjoin::{Unfolding, adjoin};
use super::{Representation, Set};
use crate::algebra::{Algebra, Extension, SmallField, is_squarefree_over};
use crate::compose::{compose_rows, project_rows, slices};
use crate::poly::{self, OverField};
use crate::ring::Vector;
use crate::runtime::{SeedUsed, reseeded};

/// An algebra isomorphic to R_T, over an extension of K if K is too small.
///
/// The first levels of T are flattened into one polynomial P, as long as they are radical. Any others
/// stay a tower above K[X]/P.
pub(crate) struct Model {
    pub extension: Extension,
    pub algebra: Algebra,
    /// The zero set of the flattened levels, and its K[X]/P.
    pub flat: Representation,
    flat_algebra: Algebra,
    flat_degrees: Vec<usize>,
    unfoldings: Vec<Unfolding>,
    /// The images of the variables above the flattened ones, each in its own level.
    upper_variables: Vec<Vector>,
    /// Whether every level that had to be looked at was squarefree.
    flattened_all: bool,
    /// The seed behind the form of `flat`, if that was drawn.
    pub seed: SeedUsed,
}

impl Model {
    /// Flattens at most `levels` levels. Expected cost O(n·C(δ)).
    pub fn new(set: &Set, extension: &Extension, levels: usize) -> Result<Self, SmallField> {
        // Models are cached, so whether one is built must not change the call's other choices.
        reseeded(|| Self::flatten(set, extension, levels))
    }

    fn flatten(set: &Set, extension: &Extension, levels: usize) -> Result<Self, SmallField> {
        let flat = Representation::point(&extension.field, &[]);
        let mut model = Self {
            extension: extension.clone(),
            algebra: flat.algebra(),
            flat_algebra: flat.algebra(),
            flat,
            flat_degrees: Vec::new(),
            unfoldings: Vec::new(),
            upper_variables: Vec::new(),
            flattened_all: true,
            seed: SeedUsed::default(),
        };
        for (level, (&degree, tail)) in set.degrees.iter().zip(&set.tails).enumerate() {
            let t = poly::with_leading_one(&model.algebra.as_ring(), &model.load(tail));
            let mut adjoined = None;
            if level < levels && model.flattened_all {
                adjoined = adjoin(&model.flat, &model.algebra, &t, || {
                    is_squarefree_over(&model.algebra, &t)
                })?;
                model.flattened_all = adjoined.is_some();
            }
            if let Some((flat, unfolding)) = adjoined {
                if degree > 1 {
                    model.algebra = flat.algebra();
                }
                (model.flat, model.flat_algebra) = (flat, model.algebra.clone());
                model.flat_degrees.push(degree);
                model.unfoldings.extend(unfolding);
            } else if degree == 1 {
                model.add_linear_level(&t[..model.algebra.words()]);
            } else {
                model.algebra = model.algebra.extended(t);
                model.upper_variables.push(model.algebra.generator());
            }
        }
        model.seed = SeedUsed::so_far();
        Ok(model)
    }

    /// Whether T is radical, for a model that flattens all levels but at most one.
    pub fn is_radical(&self) -> bool {
        let has_tower = self.algebra.dimension() > self.flat_algebra.dimension();
        self.flattened_all
            && (!has_tower || is_squarefree_over(&self.flat_algebra, self.algebra.polynomial()))
    }

    /// Adds a level X + `tail` above the others, for a `tail` in this model.
    pub fn add_linear_level(&mut self, tail: &[u64]) {
        self.upper_variables.push(self.extension.field.negated(tail));
    }

    /// The images of the variables, smallest first.
    pub fn variables(&self) -> Vec<Vector> {
        self.flat
            .coordinates
            .iter()
            .chain(&self.upper_variables)
            .map(|v| self.algebra.embed(v))
            .collect()
    }

    /// Ψ, on elements that stand one after another. Cost O(C(δ)).
    pub fn load(&self, elements: &[u64]) -> Vector {
        let elements = self.extension.embed(elements);
        if self.unfoldings.is_empty() {
            return elements;
        }
        compose_rows(
            &self.flat_algebra,
            &slices(&self.flat.coordinates),
            &self.flat_degrees,
            &elements,
        )
    }

    /// Φ, the inverse of [`load`](Self::load). Cost O(C(δ)), as the sizes fall geometrically.
    pub fn store(&self, elements: &[u64]) -> Vector {
        let unfold = |rows: Vector, step: &Unfolding| {
            compose_rows(&step.bivariate, &[&step.generator], &[step.bivariate.dimension()], &rows)
        };
        self.extension.restrict(self.unfoldings.iter().rev().fold(elements.into(), unfold))
    }

    /// A linear form on R_T as one on the model: the transpose of [`store`](Self::store).
    pub fn load_form(&self, form: &[u64]) -> Vector {
        self.unfoldings.iter().fold(self.extension.embed(form), |rows, step| {
            project_rows(&step.bivariate, &[&step.generator], &[step.bivariate.dimension()], &rows)
        })
    }

    /// The transpose of [`load`](Self::load).
    pub fn store_form(&self, form: &[u64]) -> Vector {
        let values = if self.unfoldings.is_empty() {
            form.into()
        } else {
            project_rows(
                &self.flat_algebra,
                &slices(&self.flat.coordinates),
                &self.flat_degrees,
                form,
            )
        };
        self.extension.restrict(values)
    }

    /// Lemmas 7 and 8: the A with ℓ = A·τ, in the full model of a radical set. The values of ℓ expand
    /// a fraction N/P, those of τ expand P′/P, and so A = N/P′.
    pub fn trace_multiplier(&self, form: &[u64]) -> Vector {
        let (field, p) = (self.algebra.field(), self.algebra.polynomial());
        let inverse = poly::inverse_modulo(field, &poly::derivative(field, p), p).over_field();
        self.algebra.mul(&poly::numerator(field, form, p), &inverse.expect("P is squarefree"))
    }
}
