//! Functions on a finite set that follow each restriction and change of basis.

use crate::coefficients::{Coefficients, Poly, Residue, Residues, ResiduesBuf};
use crate::poly::ProductTree;
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The polynomial of a variable above those of the set.
#[derive(Clone)]
pub(crate) struct Level {
    pub degree: usize,
    pub tail: ResiduesBuf,
}

/// Each function is a polynomial in the variables of the `levels` below it, with a residue for each
/// monomial. Without levels, a value is one residue.
#[derive(Clone, Default)]
pub(crate) struct Carried {
    /// The caller's functions.
    pub values: Buffer<ResiduesBuf>,
    /// From the top down. A decomposition pushes the levels that it finishes, and solving a triangular
    /// set pops those that it has still to do.
    pub levels: Buffer<Level>,
}

impl Carried {
    pub fn of_values(values: impl IntoIterator<Item = ResiduesBuf>) -> Self {
        Self { values: values.into_iter().collect(), levels: Buffer::new() }
    }

    /// The one function that is carried.
    pub fn only_value(&self) -> &Residue {
        debug_assert!(self.values.len() == 1 && self.levels.is_empty());
        self.values[0].as_residue()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.levels.is_empty()
    }

    /// All the functions, in the order that [`map`](Self::map) takes them.
    pub fn functions(&self) -> impl Iterator<Item = &Residues> {
        let tails = self.levels.iter().map(|level| &*level.tail);
        self.values.iter().map(|value| &**value).chain(tails)
    }

    pub fn map(&self, mut f: impl FnMut(&Residues) -> ResiduesBuf) -> Self {
        let values = self.values.iter().map(|value| f(value)).collect();
        let level = |level: &Level| Level { degree: level.degree, tail: f(&level.tail) };
        Self { values, levels: self.levels.iter().map(level).collect() }
    }

    /// Combines each function with the one in the same place of `other`.
    pub fn zip_with(&self, other: &Self, f: impl Fn(&Residues, &Residues) -> ResiduesBuf) -> Self {
        let mut others = other.functions();
        self.map(|function| f(function, others.next().expect("both carry as many functions")))
    }

    /// All the functions, one after another.
    pub fn concatenated(&self) -> ResiduesBuf {
        ResiduesBuf::concatenated(&self.functions().collect::<Buffer<_>>())
    }

    /// Undoes [`concatenated`](Self::concatenated), once each run of `from` coefficients has become
    /// one of `to`.
    pub fn replaced_by(&self, field: &Ring, mut all: &Residues, from: usize, to: usize) -> Self {
        self.map(|function| {
            let (image, rest) = all.split_at(field, function.len(field) / from * to);
            all = rest;
            image.copied()
        })
    }

    /// The functions modulo each of the `factors`, if they consist of polynomials over `ring` with `len`
    /// coefficients.
    pub fn modulo_each(&self, ring: &Ring, len: usize, factors: &[&Poly]) -> Buffer<Self> {
        let all = self.concatenated();
        let remainders = ProductTree::new(ring, factors).remainders(ring, all.as_dense(), len);
        let pairs = remainders.into_iter().zip(factors);
        pairs.map(|(all, factor)| self.replaced_by(ring, &all, len, factor.degree(ring))).collect()
    }
}
