//! Parts of a finite set, each with a parameter of its own.

use super::Representation;
use crate::factor::irreducible_factors;
use crate::runtime::Buffer;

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
        let Self { set, multiplicity, degree_step } = self;
        let factors = irreducible_factors(&set.field, &set.modulus, degree_step);
        let piece = |set: Representation| Self { multiplicity, degree_step: set.degree(), set };
        set.restricted_to_each(factors).into_iter().map(piece).collect()
    }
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
