//! The ways to give a finite set of points.

use super::{Field, Ideal, System, TriangularSet, Univariate, Words, check_variables, debug_shape};
use crate::context::Context;
use crate::decompose::Variety;
use crate::error::{Result, require};
use crate::numbers::{Numbers, Place};
use crate::runtime::Buffer;

/// Points with coordinates in K.
#[derive(Clone)]
pub struct PointList {
    pub(super) field: Field,
    pub(super) variables: usize,
    pub(super) coordinates: Numbers,
}

debug_shape!(PointList: field, variables, len);

impl PointList {
    /// The points whose coordinates, by variable number, stand one point after another. They may repeat.
    pub fn new(
        ctx: &Context,
        field: &Field,
        variables: usize,
        coordinates: &[u64],
    ) -> Result<Self> {
        ctx.run(|| {
            check_variables(variables)?;
            let coordinates = field.read(coordinates, "the coordinates")?;
            let len = coordinates.len();
            require!(
                len.is_multiple_of(variables),
                "the coordinates: wrong length: {len} is no multiple of {variables}"
            );
            Ok(Self { field: field.clone(), variables, coordinates })
        })
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.variables
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinates as [`new`](Self::new) takes them.
    pub fn coordinates(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| Ok(self.coordinates.to_words()))
    }
}

/// A finite set of points over the algebraic closure of K. Multiplicities are dropped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ZeroSet {
    /// The zeros of a triangular set.
    Triangular(TriangularSet),
    /// The zeros of a system.
    System(System),
    /// A list of points.
    Points(PointList),
    /// The points of a univariate representation.
    Univariate(Univariate),
    /// The zeros of any polynomials.
    Ideal(Ideal),
}

impl From<TriangularSet> for ZeroSet {
    fn from(set: TriangularSet) -> Self {
        Self::Triangular(set)
    }
}

impl From<System> for ZeroSet {
    fn from(system: System) -> Self {
        Self::System(system)
    }
}

impl From<Ideal> for ZeroSet {
    fn from(ideal: Ideal) -> Self {
        Self::Ideal(ideal)
    }
}

impl From<PointList> for ZeroSet {
    fn from(points: PointList) -> Self {
        Self::Points(points)
    }
}

impl From<Univariate> for ZeroSet {
    fn from(representation: Univariate) -> Self {
        Self::Univariate(representation)
    }
}

impl ZeroSet {
    /// The field K.
    pub fn field(&self) -> &Field {
        match self {
            Self::Triangular(set) => set.field(),
            Self::System(system) => system.field(),
            Self::Points(points) => points.field(),
            Self::Univariate(representation) => representation.field(),
            Self::Ideal(ideal) => ideal.field(),
        }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        match self {
            Self::Triangular(set) => set.order().len(),
            Self::System(system) => system.order().len(),
            Self::Points(points) => points.variables(),
            Self::Univariate(representation) => representation.variables(),
            Self::Ideal(ideal) => ideal.order().len(),
        }
    }

    /// Checks that the sets lie in one space, and that each system has a shape that can be solved.
    pub(super) fn check_all(field: &Field, variables: usize, sets: &[Self]) -> Result<()> {
        check_variables(variables)?;
        for set in sets {
            field.check_same(set.field(), "a set")?;
            require!(
                set.variables() == variables,
                "a set has {} variables, where {variables} are needed",
                set.variables()
            );
            match set {
                Self::System(system) => system.check()?,
                Self::Ideal(ideal) => ideal.check()?,
                Self::Triangular(_) | Self::Points(_) | Self::Univariate(_) => {}
            }
        }
        Ok(())
    }

    /// The triangular set, if that is what was given, or a system that is one as it stands.
    pub(super) fn as_triangular(&self) -> Option<&TriangularSet> {
        match self {
            Self::Triangular(set) => Some(set),
            Self::System(system) => system.as_triangular(),
            Self::Ideal(ideal) => ideal.as_triangular(),
            Self::Points(_) | Self::Univariate(_) => None,
        }
    }

    /// The variable that alone separates most sets of this kind.
    pub(super) fn parameter(&self) -> Option<usize> {
        match self {
            Self::Triangular(set) => set.order().last().copied(),
            Self::System(system) => system.greatest_variable(),
            Self::Ideal(ideal) => ideal.parameter(),
            Self::Points(_) | Self::Univariate(_) => None,
        }
    }

    /// The checked sets over the ring of a place.
    pub(super) fn each_at<'a>(sets: &'a [Self], place: &Place) -> Result<Buffer<Variety<'a>>> {
        let at = |set: &'a Self| match set {
            Self::Triangular(set) => set.variety_at(place, &[]),
            Self::System(system) => system.at(place),
            Self::Ideal(ideal) => ideal.at(place),
            Self::Points(points) => Ok(Variety::Points(place.of(&points.coordinates)?)),
            Self::Univariate(representation) => Ok(Variety::Univariate(representation.at(place)?)),
        };
        sets.iter().map(at).collect()
    }
}
