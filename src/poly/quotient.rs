//! A[Z]/P as a coefficient ring: an extension field, or a level of a tower.
//!
//! Polynomials over it are multiplied by Kronecker's substitution, as longer polynomials over A. Like
//! every ring it takes raw words, and gives them their types on the way in.

use std::ops::Range;
use std::sync::Arc;

use super::{Modulus, expand_fraction, inverse_modulo, multiply, numerator};
use crate::coefficients::{Coefficients, Dense, Form, Poly, PolyBuf, Residues, ResiduesBuf};
use crate::ring::{
    Arithmetic, Convolution, Layout, MatrixProduct, Ring, Spectrum, Vector, ZeroDivisor,
};
use crate::runtime::Buffer;

struct Quotient {
    modulus: Arc<Modulus>,
    is_ground: bool,
}

/// The quotient by an irreducible polynomial, as a field K in its own right.
pub(crate) fn extension_field(base: &Ring, modulus: PolyBuf) -> Ring {
    Ring::new(Quotient { modulus: Arc::new(Modulus::new(base, modulus)), is_ground: true })
}

/// The quotient as an algebra over the K of its coefficients.
pub(crate) fn tower_level(modulus: &Arc<Modulus>) -> Ring {
    Ring::new(Quotient { modulus: modulus.clone(), is_ground: false })
}

/// Kronecker's substitution: the polynomial over A in which element i starts at Z^(`stride`·i).
fn spread(modulus: &Modulus, elements: &[u64], stride: usize) -> PolyBuf {
    Poly::of_words(elements).restrided(modulus.ring(), modulus.degree(), stride)
}

impl Quotient {
    fn base(&self) -> &Ring {
        self.modulus.ring()
    }

    /// Coefficients in an unreduced product of two elements.
    fn product_len(&self) -> usize {
        2 * self.modulus.degree() - 1
    }
}

impl Arithmetic for Quotient {
    fn width(&self) -> usize {
        self.modulus.width()
    }

    fn characteristic(&self) -> &[u64] {
        self.base().characteristic()
    }

    fn integer(&self, value: u64) -> Vector {
        Vector::padded(&self.base().integer(value), self.width())
    }

    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        self.base().add_assign(a, b);
    }

    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        self.base().sub_assign(a, b);
    }

    fn add_scaled(&self, a: &mut [u64], b: &[u64], scalar: &[u64]) {
        let base = self.base();
        let factor = Poly::of_words(scalar).trimmed(base);
        if factor.len(base) <= 1 {
            return base.add_scaled(a, b, base.at(scalar, 0));
        }
        let stride = self.modulus.degree() + factor.degree(base);
        let product = multiply(base, spread(&self.modulus, b, stride).trimmed(base), factor);
        self.add_assign(a, self.modulus.reduce_products(product.as_dense(), stride).words());
    }

    fn multiply_by_index(&self, a: &mut [u64], stride: usize, first: u64) {
        self.base().multiply_by_index(a, stride, first);
    }

    fn divide_by_index(&self, a: &mut [u64], stride: usize, first: u64) {
        self.base().divide_by_index(a, stride, first);
    }

    /// Above the first level of a tower, a zero divisor further down also gives an error.
    fn inverse(&self, scalar: &[u64]) -> Result<Vector, ZeroDivisor> {
        match inverse_modulo(self.base(), Poly::of_words(scalar), self.modulus.polynomial()) {
            Ok(Some(inverse)) => Ok(inverse.into_words()),
            Ok(None) | Err(_) => Err(ZeroDivisor(scalar.into())),
        }
    }

    /// For a squarefree P over a field. The trace of a^(1/p)·Z^j is the p-th root of that of
    /// a·Z^(pj), and these traces are the expansion of a^(1/p)·P′/P.
    fn pth_roots(&self, elements: &[u64]) -> Vector {
        let base = self.base();
        let modulus = &self.modulus;
        let polynomial = modulus.polynomial();
        let p = self.characteristic()[0] as usize;
        let derivative = modulus.reduce(&polynomial.derivative(base));
        let weight = modulus.inverse_of_derivative().expect("the modulus is squarefree");
        let mut roots = ResiduesBuf::with_capacity(base, base.len(elements));
        for a in Residues::of_words(elements).each(base, modulus.degree()) {
            let scaled = modulus.mul(a, &derivative);
            let traces = expand_fraction(base, scaled.as_poly(), polynomial, p * modulus.degree());
            let traces_of_root = base.pth_roots(traces.restrided(base, p, 1).words());
            let scaled_root = numerator(base, Form::of_words(&traces_of_root), polynomial);
            roots.append(modulus.mul(scaled_root.as_residue(), &weight).as_residues());
        }
        roots.into_words()
    }

    fn lifted(&self, exponent: u32) -> Ring {
        let base = self.base().lifted(exponent);
        let modulus = Arc::new(Modulus::new(&base, self.modulus.polynomial().copied()));
        Ring::new(Self { modulus, is_ground: self.is_ground })
    }

    fn quadratic_cutoff(&self) -> usize {
        3
    }

    fn convolution(&self, len: usize, terms: usize) -> Box<dyn Convolution> {
        let len = len.max(2);
        let terms = terms.saturating_mul(self.modulus.degree());
        // The length must divide that of the base, which is 2^k or 3·2^k.
        let lengths = [len.next_power_of_two(), 3 * len.div_ceil(3).max(2).next_power_of_two()];
        let mut least = len * self.product_len();
        loop {
            let base = self.base().convolution(least, terms);
            let fits = |len: &usize| {
                base.len().is_multiple_of(*len) && base.len() / len >= self.product_len()
            };
            if let Some(len) = lengths.into_iter().filter(fits).min() {
                return Box::new(Kronecker {
                    stride: base.len() / len,
                    base,
                    modulus: self.modulus.clone(),
                    is_ground: self.is_ground,
                });
            }
            least = base.len() + 1;
        }
    }

    fn own_product(&self, a: &[u64], b: &[u64]) -> Option<Vector> {
        let base = self.base();
        let stride = self.product_len();
        let spread_a = spread(&self.modulus, a, stride);
        let spread_b = spread(&self.modulus, b, stride);
        let unreduced = multiply(base, spread_a.trimmed(base), spread_b.trimmed(base));
        let mut product = self.modulus.reduce_products(unreduced.as_dense(), stride).into_words();
        product.resize(a.len() + b.len() - self.width());
        Some(product)
    }

    fn matrix_product(&self, product: MatrixProduct, layout: &Layout) -> Buffer<Vector> {
        let rows = self.base().matrix_product(product, &layout.refined(self.modulus.degree()));
        let reduce = |row: Vector| {
            self.modulus.reduce_products(Dense::of_words(&row), self.product_len()).into_words()
        };
        rows.into_iter().map(reduce).collect()
    }

    fn is_ground(&self) -> bool {
        self.is_ground
    }
}

/// A convolution over the quotient: coefficient i starts at Z^(`stride`·i) over the base.
struct Kronecker {
    base: Box<dyn Convolution>,
    modulus: Arc<Modulus>,
    stride: usize,
    is_ground: bool,
}

impl Convolution for Kronecker {
    fn len(&self) -> usize {
        self.base.len() / self.stride
    }

    fn width(&self) -> usize {
        self.modulus.width()
    }

    fn halved(&self) -> Box<dyn Convolution> {
        Box::new(Self { base: self.base.halved(), modulus: self.modulus.clone(), ..*self })
    }

    fn forward_at(&self, a: &[u64], offset: usize) -> Spectrum {
        self.base.forward_at(spread(&self.modulus, a, self.stride).words(), offset * self.stride)
    }

    fn inverse(&self, products: &[[&Spectrum; 2]], range: Range<usize>) -> Vector {
        let unreduced =
            self.base.inverse(products, range.start * self.stride..range.end * self.stride);
        self.modulus.reduce_products(Dense::of_words(&unreduced), self.stride).into_words()
    }

    fn forward_dual(&self, form: &[u64], offset: usize) -> Spectrum {
        if self.is_ground {
            return self.forward_reversed(form, offset);
        }
        let extended = self.modulus.extend_to_products(Form::of_words(form), self.stride);
        self.base.forward_dual(extended.words(), offset * self.stride)
    }

    fn inverse_dual(&self, products: &[[&Spectrum; 2]], count: usize) -> Vector {
        if self.is_ground {
            return self.inverse_reversed(products, count);
        }
        let extended = self.base.inverse_dual(products, count * self.stride);
        let base = self.modulus.ring();
        Form::of_words(&extended).restrided(base, self.stride, self.modulus.degree()).into_words()
    }
}
