//! The kinds of vector, and the ways in which one can be read as another.

use std::borrow::Borrow;

use ref_cast::RefCast;

use super::{Coefficients, Owned};
use crate::ring::{Ring, ZeroDivisor};

/// Defines borrowed kinds, each with the name of its owned form.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident, $owned:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, RefCast)]
        #[repr(transparent)]
        pub(crate) struct $kind([u64]);

        pub(crate) type $owned = Owned<$kind>;

        impl Coefficients for $kind {
            #[inline]
            fn of_words(words: &[u64]) -> &Self {
                Self::ref_cast(words)
            }

            #[inline]
            fn of_words_mut(words: &mut [u64]) -> &mut Self {
                Self::ref_cast_mut(words)
            }

            #[inline]
            fn words(&self) -> &[u64] {
                &self.0
            }

            #[inline]
            fn words_mut(&mut self) -> &mut [u64] {
                &mut self.0
            }
        }
    )*};
}

kinds! {
    /// One element of a ring.
    Scalar, ScalarBuf;
    /// A row of a matrix, or any other plain list of scalars.
    Row, RowBuf;
    /// A polynomial in one variable, constant first.
    Poly, PolyBuf;
    /// A polynomial in several variables, with the first varying fastest. Its bounds go with it.
    Dense, DenseBuf;
    /// An element of a quotient, with exactly as many coefficients as its basis has monomials.
    Residue, ResidueBuf;
    /// Any number of residues of one quotient, one after another.
    Residues, ResiduesBuf;
    /// A linear form, as its values on the monomials.
    Form, FormBuf;
    /// The coordinates of a point, or of one point after another.
    Coordinates, CoordinatesBuf;
    /// A linear form μ in the variables, as its coefficients, meant to separate some points.
    Separator, SeparatorBuf;
}

/// Gives a kind the method that reads it as another, or the one that converts its owned form.
macro_rules! views {
    ($($(#[$doc:meta])* $from:ident => $to:ident: $(&$borrow:ident)? $(move $convert:ident)?;)*) => {$(
        $(#[$doc])*
        impl $from {
            $(#[inline]
            pub fn $borrow(&self) -> &$to {
                $to::of_words(self.words())
            })?
        }

        impl Owned<$from> {
            $(#[inline]
            pub fn $convert(self) -> Owned<$to> {
                Owned::from_words(self.into_words())
            })?
        }
    )*};
}

views! {
    /// A residue is its representative of least degree.
    Residue => Poly: &as_poly;
    Poly => Residue: &as_residue move into_residue;
    /// A quotient is a ring of coefficients in its turn.
    Residue => Scalar: &as_scalar;
    Scalar => Residue: &as_residue;
    Residues => Poly: &as_poly move into_poly;
    Poly => Residues: &as_residues move into_residues;
    Residues => Row: &as_row;
    Row => Residues: move into_residues;
    Residue => Residues: &as_residues move into_residues;
    Residues => Residue: &as_residue move into_residue;
    /// The monomial basis of a tower is a box, so what lives in one is a dense polynomial.
    Residue => Dense: &as_dense;
    Residues => Dense: &as_dense move into_dense;
    Dense => Residues: &as_residues move into_residues;
    Poly => Dense: &as_dense;
    Dense => Poly: &as_poly;
    /// The values of a form on the powers of X are the coefficients of its generating series.
    Form => Poly: &as_series;
    Poly => Form: &as_form move into_form;
    Residue => Row: &as_row;
    Row => Poly: &as_poly;
    Dense => Row: &as_row;
    Separator => Row: &as_row;
}

impl Scalar {
    pub fn inverse(&self, ring: &Ring) -> Result<ScalarBuf, ZeroDivisor> {
        ring.inverse(self.words()).map(ScalarBuf::from_words)
    }
}

impl ScalarBuf {
    pub fn integer(ring: &Ring, value: u64) -> Self {
        Self::from_words(ring.integer(value))
    }
}

impl Form {
    /// The value at a residue.
    pub fn apply(&self, field: &Ring, a: &Residue) -> ScalarBuf {
        ScalarBuf::from_words(field.dot(self.words(), a.words()))
    }
}

impl Residues {
    /// The residues, each of which has `dimension` coefficients in `ring`.
    pub fn each(
        &self,
        ring: &Ring,
        dimension: usize,
    ) -> impl DoubleEndedIterator<Item = &Residue> + ExactSizeIterator {
        self.words().chunks_exact(dimension * ring.width()).map(Residue::of_words)
    }
}

impl ResiduesBuf {
    pub fn of(residues: &[impl Borrow<Residue>]) -> Self {
        ResidueBuf::concatenated(residues).into_residues()
    }
}

impl ZeroDivisor {
    /// The zero divisor of a quotient ring, as a polynomial over the ring below.
    pub fn into_poly(self) -> PolyBuf {
        PolyBuf::from_words(self.0)
    }
}
