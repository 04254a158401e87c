//! A ring's cyclic convolution, on polynomials and linear forms.

use std::ops::Range;

use crate::coefficients::{Coefficients, Form, FormBuf, Poly, PolyBuf};
use crate::ring::{Convolution, Ring, Spectrum};

/// Products modulo X^len − 1. The methods are those of [`Convolution`].
pub(super) struct Transform(Box<dyn Convolution>);

impl Transform {
    /// For a length of at least `len`, and coefficients that each sum at most `terms` products.
    pub fn new(ring: &Ring, len: usize, terms: usize) -> Self {
        Self(ring.convolution(len, terms))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn halved(&self) -> Self {
        Self(self.0.halved())
    }

    pub fn forward(&self, a: &Poly) -> Spectrum {
        self.0.forward(a.words())
    }

    /// [`forward`](Self::forward) for a polynomial of any length.
    pub fn forward_folded(&self, ring: &Ring, a: &Poly) -> Spectrum {
        if a.len(ring) <= self.len() {
            self.forward(a)
        } else {
            self.forward(&a.folded(ring, self.len()))
        }
    }

    pub fn inverse(&self, products: &[[&Spectrum; 2]], range: Range<usize>) -> PolyBuf {
        PolyBuf::from_words(self.0.inverse(products, range))
    }

    pub fn forward_dual(&self, form: &Form, offset: usize) -> Spectrum {
        self.0.forward_dual(form.words(), offset)
    }

    pub fn inverse_dual(&self, products: &[[&Spectrum; 2]], count: usize) -> FormBuf {
        FormBuf::from_words(self.0.inverse_dual(products, count))
    }
}
