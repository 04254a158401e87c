//! Sparse polynomials evaluated in an algebra.

use std::ops::Range;
use std::sync::Arc;

use super::compose;
use super::sparse_horner::{SparseHorner, Variable, top_difference};
use crate::algebra::{Algebra, Extension};
use crate::coefficients::{
    Coefficients, DenseBuf, Residue, ResidueBuf, Row, Scalar, Shared, borrowed,
};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The place of a monomial in a dense array, if it is inside the bounds.
pub(crate) fn dense_place(exponents: &[u32], bounds: &[usize]) -> Option<usize> {
    let mut place = 0;
    for (&exponent, &bound) in exponents.iter().zip(bounds).rev() {
        if exponent as usize >= bound {
            return None;
        }
        place = place * bound + exponent as usize;
    }
    Some(place)
}

/// A sparse polynomial, greatest term first, with the last variable the most significant.
/// Coefficients may be zero.
#[derive(Clone)]
pub(crate) struct Sparse {
    pub variables: usize,
    pub exponents: Arc<Buffer<u32>>,
    pub coefficients: Shared<Row>,
}

impl Sparse {
    pub fn terms<'a>(&'a self, field: &'a Ring) -> Terms<'a> {
        Terms {
            field,
            variables: self.variables,
            exponents: &self.exponents,
            coefficients: &self.coefficients,
        }
    }

    pub fn embedded(&self, extension: &Extension) -> Self {
        if extension.degree() == 1 {
            return self.clone();
        }
        Self { coefficients: extension.embed(&*self.coefficients).into_shared(), ..self.clone() }
    }

    /// The values of polynomials over K at `elements`, in an algebra over an extension of K.
    pub fn values(
        polynomials: &[Self],
        extension: &Extension,
        algebra: &Algebra,
        elements: &[&Residue],
    ) -> Buffer<ResidueBuf> {
        let embedded: Buffer<_> = polynomials.iter().map(|f| f.embedded(extension)).collect();
        let terms: Buffer<_> = embedded.iter().map(|f| f.terms(&extension.field)).collect();
        evaluate(algebra, elements, &terms)
    }
}

/// Consecutive terms of a [`Sparse`] polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    field: &'a Ring,
    /// Exponents in a monomial. Variables beyond the elements given to [`evaluate`] are ignored.
    variables: usize,
    exponents: &'a [u32],
    coefficients: &'a Row,
}

impl<'a> Terms<'a> {
    pub fn len(&self) -> usize {
        self.exponents.len() / self.variables
    }

    pub fn monomial(&self, term: usize) -> &'a [u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    pub fn coefficient(&self, term: usize) -> &'a Scalar {
        self.coefficients.at(self.field, term)
    }

    pub fn slice(&self, terms: Range<usize>) -> Self {
        Self {
            exponents: &self.exponents[terms.start * self.variables..terms.end * self.variables],
            coefficients: self.coefficients.slice(self.field, terms),
            ..*self
        }
    }

    /// The runs of terms that agree on the exponents of `variables`.
    pub fn runs(self, variables: Range<usize>) -> impl Iterator<Item = Self> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let start = end;
            if start == self.len() {
                return None;
            }
            let key = |term: usize| &self.monomial(term)[variables.clone()];
            while end < self.len() && key(end) == key(start) {
                end += 1;
            }
            Some(self.slice(start..end))
        })
    }

    /// The dense coefficients in the first variables, whose exponents are below `bounds`.
    pub fn to_dense(self, bounds: &[usize]) -> DenseBuf {
        let mut dense = DenseBuf::zeros(self.field, bounds.iter().product());
        for (term, coefficient) in self.coefficients.entries(self.field).enumerate() {
            let place = dense_place(self.monomial(term), bounds);
            dense.set(self.field, place.expect("the term is inside the bounds"), coefficient);
        }
        dense
    }
}

/// A dense box may have this many coefficients for each term: its zeros cost no product in the algebra.
const ZEROS_PER_TERM: usize = 32;
/// Bytes of values held at a time.
const BATCH_BYTES: usize = 64 << 20;

/// The bounds of as many first variables as are worth treating densely.
fn dense_bounds(polynomials: &[Terms], variables: usize) -> Vec<usize> {
    let mut bounds = vec![1; variables];
    // Entry s counts the terms that start a box when the first s variables are dense, and no more.
    let mut box_starts = vec![0_usize; variables + 1];
    for polynomial in polynomials {
        let mut previous = None;
        for term in 0..polynomial.len() {
            let monomial = &polynomial.monomial(term)[..variables];
            for (bound, &exponent) in bounds.iter_mut().zip(monomial) {
                *bound = (exponent as usize + 1).max(*bound);
            }
            match previous.replace(monomial) {
                None => box_starts[variables] += 1,
                Some(previous) => box_starts[top_difference(previous, monomial).unwrap_or(0)] += 1,
            }
        }
    }
    let terms: usize = box_starts.iter().sum();
    let mut boxes = terms;
    let mut box_size = 1_usize;
    let mut dense = 0;
    for variable in 0..variables {
        boxes -= box_starts[variable];
        box_size = box_size.saturating_mul(bounds[variable]);
        if box_size.saturating_mul(boxes) <= ZEROS_PER_TERM * terms {
            dense = variable + 1;
        }
    }
    bounds.truncate(dense);
    bounds
}

/// The terms of one polynomial that share their monomial in the sparse variables.
struct Run<'a> {
    polynomial: usize,
    terms: Terms<'a>,
}

/// The values of the polynomials at `elements`: one modular composition in the first variables, as
/// far as the terms fill their box, and Horner's rule in the others.
pub(crate) fn evaluate(
    algebra: &Algebra,
    elements: &[&Residue],
    polynomials: &[Terms],
) -> Buffer<ResidueBuf> {
    let bounds = dense_bounds(polynomials, elements.len());
    let (dense_elements, sparse_elements) = elements.split_at(bounds.len());
    let sparse_variables = bounds.len()..elements.len();
    let mut runs = Buffer::new();
    for (polynomial, f) in polynomials.iter().enumerate() {
        runs.extend(f.runs(sparse_variables.clone()).map(|terms| Run { polynomial, terms }));
    }
    let variables: Vec<_> = sparse_elements.iter().map(|g| Variable::at(algebra, g)).collect();
    let mut horner = SparseHorner::new(algebra, &variables);
    let mut values = Buffer::with_capacity(polynomials.len());
    let batch = (BATCH_BYTES / (8 * algebra.width())).max(8);
    for runs in runs.chunks(batch) {
        let boxes: Buffer<_> = runs.iter().map(|run| run.terms.to_dense(&bounds)).collect();
        let box_values = compose(algebra, dense_elements, &bounds, &borrowed(&boxes));
        for (run, value) in runs.iter().zip(box_values) {
            while values.len() < run.polynomial {
                values.push(horner.finish());
            }
            horner.push(&run.terms.monomial(0)[sparse_variables.clone()], value);
        }
    }
    while values.len() < polynomials.len() {
        values.push(horner.finish());
    }
    values
}
