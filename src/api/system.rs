//! Systems of polynomials that can be solved level by level.

use std::fmt;
use std::sync::Arc;

use once_cell::race::OnceBox;

use super::chain::Chain;
use super::{Field, Polynomial, TriangularSet, check_order};
use crate::algebra::with_large_field;
use crate::coefficients::CoordinatesBuf;
use crate::compose::Sparse;
use crate::decompose::Variety;
use crate::error::{Error, Result};
use crate::numbers::{Image, Place};
use crate::runtime::Buffer;
use crate::univariate::{Parameter, Tower, solve_system};

/// A regular chain, or any system in which each variable is the main variable of a polynomial with a
/// constant leading coefficient, such as a lexicographic Gröbner basis.
#[derive(Clone)]
pub struct System {
    field: Field,
    order: Arc<[usize]>,
    polynomials: Arc<Vec<Polynomial>>,
    /// The polynomials that are not zero, with their variables numbered by level.
    by_level: Arc<OnceBox<Buffer<Polynomial>>>,
    shape: Arc<OnceBox<Shape>>,
}

/// What the check of a system found.
enum Shape {
    /// A constant is among the polynomials.
    Inconsistent,
    /// They are a monic, reduced triangular set.
    Triangular(TriangularSet),
    /// Each level has a polynomial with a constant initial.
    Monic,
    /// Each level has one polynomial, whose initial may be a zero divisor.
    Chain,
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("System")
            .field("field", &self.field)
            .field("order", &self.order)
            .field("polynomials", &self.polynomials)
            .finish()
    }
}

impl System {
    /// `order` lists the variables, smallest first, and the polynomials may come in any order. The
    /// operation that takes the system checks it.
    pub fn new(field: Field, order: Vec<usize>, polynomials: Vec<Polynomial>) -> Self {
        let polynomials = Arc::new(polynomials);
        Self {
            field,
            order: order.into(),
            polynomials,
            by_level: Arc::default(),
            shape: Arc::default(),
        }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The variables, smallest first.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The polynomials, as they were given.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    pub(super) fn check(&self) -> Result<()> {
        self.shape().map(drop)
    }

    fn shape(&self) -> Result<&Shape> {
        self.shape.get_or_try_init(|| self.find_shape().map(Box::new))
    }

    fn by_level(&self) -> Result<&Buffer<Polynomial>> {
        self.by_level.get_or_try_init(|| {
            let order = self.order();
            check_order(order, order.len())?;
            for f in self.polynomials() {
                f.check(&self.field, order.len(), "a polynomial")?;
            }
            let nonzero = self.polynomials.iter().filter(|f| f.term_count() > 0);
            Ok(Box::new(nonzero.map(|f| f.reordered(order)).collect()))
        })
    }

    /// The polynomials over the ring of a place, with their variables numbered by level.
    pub(super) fn by_level_at(&self, place: &Place) -> Result<Buffer<Sparse>> {
        self.by_level()?.iter().map(|f| f.at(place)).collect()
    }

    fn find_shape(&self) -> Result<Shape> {
        let order = self.order();
        let polynomials = self.by_level()?;
        if polynomials.iter().any(|f| f.rank().is_none()) {
            return Ok(Shape::Inconsistent);
        }
        match Chain::new(order, polynomials) {
            Ok(chain) => Ok(match chain.as_set(order) {
                Some(set) => Shape::Triangular(set),
                None if polynomials.iter().all(Polynomial::has_constant_initial) => Shape::Monic,
                None => Shape::Chain,
            }),
            Err(Error::NotTriangular(_)) => {
                check_monic_in_each_level(order, polynomials)?;
                Ok(Shape::Monic)
            }
            Err(error) => Err(error),
        }
    }

    /// Whether solving a checked system may still fail, on an initial that is a zero divisor.
    pub(super) fn may_be_irregular(&self) -> bool {
        matches!(self.shape.get(), Some(Shape::Chain))
    }

    /// Whether solving a checked system level by level would be a search: it has low degree, and its extra
    /// equations come only after many points of the lower levels. Boolean systems are of this kind.
    pub(super) fn is_search(&self) -> Result<bool> {
        const MANY_POINTS: usize = 256;
        const LOW_DEGREE: u64 = 4;
        let polynomials = self.by_level()?;
        let has_low_degree =
            |row: &[u32]| row.iter().map(|&e| u64::from(e)).sum::<u64>() <= LOW_DEGREE;
        if polynomials.len() == self.order.len()
            || !polynomials.iter().flat_map(Polynomial::rows).all(has_low_degree)
        {
            return Ok(false);
        }
        let mut degrees = Buffer::filled(self.order.len(), Buffer::new());
        for rank in polynomials.iter().filter_map(Polynomial::rank) {
            degrees[rank.variable].push(rank.degree);
        }
        let alone = degrees.iter().take_while(|degrees| degrees.len() == 1);
        Ok(alone.fold(1, |points: usize, degrees| points.saturating_mul(degrees[0])) > MANY_POINTS)
    }

    /// The checked system as a triangular set, if it is one as it stands.
    pub(super) fn as_triangular(&self) -> Option<&TriangularSet> {
        match self.shape.get()? {
            Shape::Triangular(set) => Some(set),
            Shape::Inconsistent | Shape::Monic | Shape::Chain => None,
        }
    }

    /// The greatest variable of a checked system that may have zeros.
    pub(super) fn greatest_variable(&self) -> Option<usize> {
        match self.shape.get()? {
            Shape::Inconsistent => None,
            Shape::Triangular(_) | Shape::Monic | Shape::Chain => self.order.last().copied(),
        }
    }

    /// The polynomials that are not zero, with their variables numbered by level; `None` if one is
    /// constant. An initial that vanishes at any point of the lower levels, in K or not, is an error.
    pub(super) fn regular_polynomials(&self) -> Result<Option<&[Polynomial]>> {
        match self.shape()? {
            Shape::Inconsistent => return Ok(None),
            Shape::Triangular(_) => {}
            Shape::Monic | Shape::Chain => self.check_solvable()?,
        }
        Ok(Some(self.by_level()?))
    }

    /// Solves the system for its errors alone.
    fn check_solvable(&self) -> Result<()> {
        let solve = |place: &Place| {
            let polynomials = self.by_level_at(place)?;
            with_large_field(&place.ring, |extension| {
                solve_system(extension, self.order.len(), &polynomials, Parameter::Linear)
            })?;
            Ok(Image::default())
        };
        self.field.solve_packed(&solve).map(drop)
    }

    pub(super) fn at(&self, place: &Place) -> Result<Variety<'_>> {
        match self.shape()? {
            Shape::Inconsistent => Ok(Variety::Points(CoordinatesBuf::new().into_shared())),
            Shape::Triangular(set) => set.variety_at(place, &[]),
            Shape::Monic | Shape::Chain => {
                let polynomials = self.by_level_at(place)?;
                let order = &self.order;
                Ok(match Tower::of_reduced(&place.ring, order.len(), &polynomials) {
                    Some(tower) => {
                        Variety::Triangular { tower: Arc::new(tower), order, values: Buffer::new() }
                    }
                    None => Variety::System { polynomials, order },
                })
            }
        }
    }
}

fn check_monic_in_each_level(order: &[usize], polynomials: &[Polynomial]) -> Result<()> {
    let mut is_covered = vec![false; order.len()];
    for rank in polynomials.iter().filter(|f| f.has_constant_initial()).filter_map(Polynomial::rank)
    {
        is_covered[rank.variable] = true;
    }
    match is_covered.iter().position(|is_covered| !is_covered) {
        None => Ok(()),
        Some(level) => Err(Error::NotTriangular(format!(
            "the system is not triangular: no polynomial is monic in variable {} as its main variable; \
             give it as an ideal, or compute a lex Gröbner basis or an msolve parametrisation first",
            order[level]
        ))),
    }
}
