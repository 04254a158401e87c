//! Finite algebras over K, given as towers of monic polynomials, and extensions of K itself.

mod extension;
mod splitting;

use std::ops::Deref;
use std::sync::Arc;

pub(crate) use extension::{
    Attempt, Extension, Setback, SmallField, draws, is_irreducible, is_tiny, over_base,
    with_large_field,
};
pub(crate) use splitting::{Branch, is_squarefree_over, split_on_zero_divisors};

use crate::coefficients::{
    Coefficients, Form, FormBuf, PolyBuf, Residue, ResidueBuf, Residues, Scalar,
};
use crate::poly::{self, Modulus};
use crate::ring::Ring;
use crate::runtime::{self, Buffer};

/// K[X]/P, or B[Y]/T for a smaller algebra B.
///
/// Residues and linear forms are vectors over K on the monomial basis. Products and transposed
/// products are those of the top [`Modulus`]: O(M(δ)) for one or two levels, and a constant factor
/// more for each further one.
#[derive(Clone)]
pub(crate) struct Algebra {
    field: Ring,
    levels: Vec<Arc<Modulus>>,
}

impl Deref for Algebra {
    type Target = Modulus;

    fn deref(&self) -> &Modulus {
        self.top()
    }
}

impl Algebra {
    /// K[X]/P, for a monic P of positive degree.
    pub fn univariate(field: &Ring, p: PolyBuf) -> Self {
        Self { field: field.clone(), levels: vec![Arc::new(Modulus::new(field, p))] }
    }

    /// This algebra with a root of `t`, a monic polynomial over it.
    pub fn extended(&self, t: PolyBuf) -> Self {
        if self.dimension() == 1 {
            return Self::univariate(&self.field, t);
        }
        let mut extended = self.clone();
        extended.levels.push(Arc::new(Modulus::new(&self.as_ring(), t)));
        extended
    }

    fn top(&self) -> &Arc<Modulus> {
        &self.levels[self.levels.len() - 1]
    }

    pub fn field(&self) -> &Ring {
        &self.field
    }

    pub fn dimension(&self) -> usize {
        self.width() / self.field.width()
    }

    /// The threads worth waking for a few products each.
    pub fn threads(&self) -> usize {
        const PARALLEL_WORDS: usize = 4096;
        if self.width() < PARALLEL_WORDS { 1 } else { runtime::threads() }
    }

    /// Maps a function that costs a few products, in parallel if that pays.
    pub fn map_each<I: Send, T: Send>(
        &self,
        items: impl IntoIterator<Item = I>,
        f: impl Fn(I) -> T + Sync,
    ) -> Buffer<T> {
        if self.threads() > 1 {
            runtime::parallel_map(items, f)
        } else {
            items.into_iter().map(f).collect()
        }
    }

    /// The number of levels.
    pub fn height(&self) -> usize {
        self.levels.len()
    }

    pub fn is_univariate(&self) -> bool {
        self.levels.len() == 1
    }

    /// This algebra as a ring of coefficients.
    pub fn as_ring(&self) -> Ring {
        if self.dimension() == 1 { self.field.clone() } else { poly::tower_level(self.top()) }
    }

    /// A residue of a lower level, as one of this algebra.
    pub fn embed(&self, a: &Residue) -> ResidueBuf {
        a.padded(&self.field, self.dimension())
    }

    /// An element of K, as one of this algebra.
    pub fn constant(&self, value: &Scalar) -> ResidueBuf {
        ResidueBuf::constant(&self.field, value, self.dimension())
    }

    /// Takes residues of this algebra one by one.
    pub fn each<'a>(
        &'a self,
        residues: &'a Residues,
    ) -> impl DoubleEndedIterator<Item = &'a Residue> + ExactSizeIterator {
        residues.each(&self.field, self.dimension())
    }

    /// The trace τ on the monomial basis (section 2.1). Cost O(M(δ)).
    pub fn trace_form(&self) -> FormBuf {
        let mut trace = power_sums(&self.levels[0]);
        for (lower, upper) in self.levels.iter().zip(&self.levels[1..]) {
            trace = trace_above(lower, &trace, upper);
        }
        trace
    }

    /// The same tower with Z/p^`exponent` in place of F_p.
    pub fn lifted(&self, exponent: u32) -> Self {
        let field = self.field.lifted(exponent);
        let mut lifted = Self::univariate(&field, self.levels[0].polynomial().copied());
        for level in &self.levels[1..] {
            lifted = lifted.extended(level.polynomial().copied());
        }
        lifted
    }
}

/// The trace of a level over the ring of its coefficients.
fn power_sums(level: &Modulus) -> FormBuf {
    poly::power_sums(level.ring(), level.polynomial(), level.degree())
}

/// If s_j are the power sums of the upper polynomial, then τ(b·Y^j) = (s_j·τ_lower)(b).
fn trace_above(lower: &Modulus, lower_trace: &Form, upper: &Modulus) -> FormBuf {
    let ring = upper.ring();
    let mut trace = FormBuf::with_capacity(ring, upper.degree());
    for sums in power_sums(upper).chunks(ring, poly::MAX_FACTORS) {
        let factors: Vec<_> = sums.entries(ring).map(|s| lower.factor(s.as_residue())).collect();
        for form in lower.transposed_products(lower_trace, &factors) {
            trace.append(&form);
        }
    }
    trace
}
