//! Parts of a finite set, each with a parameter of its own.

use super::Representation;
use crate::coefficients::{Coefficients, Poly, PolyBuf};
use crate::factor::{Factors, factor_up_to, irreducible_factors};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// A polynomial that can have no more factors than this is cheap to factor.
pub(super) const FEW_FACTORS: usize = 128;

/// Some points. Unless linear forms were asked for, the parameter is any polynomial in the coordinates
/// that separates them, and the form of `set` means nothing.
pub(crate) struct Piece {
    pub set: Representation,
    /// That of each point, as a zero of a triangular set.
    pub multiplicity: usize,
    /// It divides the degree over K of each point.
    pub degree_step: usize,
}

impl From<Representation> for Piece {
    fn from(set: Representation) -> Self {
        Self { set, multiplicity: 1, degree_step: 1 }
    }
}

impl Piece {
    /// Other points of which the same is known.
    pub fn with_set(&self, set: Representation) -> Self {
        Self { set, ..*self }
    }

    /// The most closed points that the piece can have. Factoring it takes half as many steps.
    pub fn most_closed_points(&self) -> usize {
        self.set.degree() / self.degree_step
    }

    /// Whether P is known to be irreducible, so that the points are the conjugates of one.
    pub fn is_closed_point(&self) -> bool {
        self.most_closed_points() == 1
    }

    /// Factors P, over a finite field.
    pub fn into_closed_points(self) -> Buffer<Self> {
        if self.is_closed_point() {
            return [self].into();
        }
        let irreducible = irreducible_factors(&self.set.field, &self.set.modulus, self.degree_step);
        let rest = PolyBuf::one(&self.set.field);
        self.into_parts(Factors { irreducible, rest })
    }

    /// Smaller pieces, or closed points: see [`crowded_factors`].
    pub(super) fn without_crowding(self) -> Buffer<Self> {
        let factors = crowded_factors(&self.set.field, &self.set.modulus, self.degree_step);
        self.into_parts(factors)
    }

    fn into_parts(self, Factors { mut irreducible, rest }: Factors) -> Buffer<Self> {
        let Self { set, multiplicity, degree_step } = self;
        let closed_points = irreducible.len();
        if !rest.is_constant(&set.field) {
            irreducible.push(rest);
        }
        let piece = |(index, set): (usize, Representation)| {
            let degree_step = if index < closed_points { set.degree() } else { degree_step };
            Self { set, multiplicity, degree_step }
        };
        set.restricted_to_each(irreducible).into_iter().enumerate().map(piece).collect()
    }
}

/// The factors of `f` that keep a random polynomial from separating points above its roots: those whose
/// field has few elements for so many points. If `f` is short or has none, all its factors.
pub(super) fn crowded_factors(field: &Ring, f: &Poly, step: usize) -> Factors {
    let degree = f.degree(field);
    if degree / step > FEW_FACTORS {
        let bound = (4.0 * (degree as f64).log2() / field.size_bits()) as usize;
        let factors = factor_up_to(field, f, step, bound);
        if !factors.irreducible.is_empty() {
            return factors;
        }
    }
    factor_up_to(field, f, step, degree)
}

/// Pieces whose union is meant.
#[derive(Default)]
pub(crate) struct Pieces {
    pub all: Buffer<Piece>,
    /// Whether a repeated zero was met.
    pub took_radical: bool,
}

impl Pieces {
    /// Points that were given as such, and not by equations.
    pub fn of(pieces: impl IntoIterator<Item = impl Into<Piece>>) -> Self {
        Self { all: pieces.into_iter().map(Into::into).collect(), took_radical: false }
    }

    pub fn sets(&self) -> Buffer<&Representation> {
        self.all.iter().map(|piece| &piece.set).collect()
    }
}
