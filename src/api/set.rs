//! Triangular sets.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::chain::{Chain, not_triangular};
use super::two_bases::TwoBases;
use super::{
    Decomposition, Field, LinearForm, Polynomial, Words, check_order, debug_shape, decompose,
};
use crate::coefficients::{Dense, Shared};
use crate::context::Context;
use crate::decompose::Variety;
use crate::error::{Result, require};
use crate::limits;
use crate::numbers::{Numbers, Place};
use crate::runtime::Buffer;
use crate::univariate::Tower;

/// A monic, reduced triangular set T = (T_0, …, T_{n−1}), which need not be radical.
///
/// Variables keep their numbers through all operations. The set has an order on them: level i has the
/// main variable `order()[i]`, and dense coefficients run in the order of the levels. Precomputation
/// is cached on the set and shared by its clones.
#[derive(Clone)]
pub struct TriangularSet(Arc<Data>);

struct Data {
    field: Field,
    order: Vec<usize>,
    degrees: Vec<usize>,
    /// At least one of the two forms is always known, and gives the other.
    tails: OnceBox<Buffer<Numbers>>,
    dahan_schost: OnceBox<Buffer<Numbers>>,
    /// Over a finite field, the set with its cached changes of basis.
    tower: OnceBox<Arc<Tower>>,
}

debug_shape!(TriangularSet: field, order, degrees);

/// How the polynomials of a set are given.
pub(super) enum Levels {
    Tails(Buffer<Numbers>),
    DahanSchost(Buffer<Numbers>),
}

impl TriangularSet {
    /// The set with the given main degrees, smallest variable first. `coefficients` has, for each level
    /// in turn, the d_0⋯d_i dense coefficients of T_i − X_i^d_i.
    pub fn new(
        ctx: &Context,
        field: &Field,
        order: &[usize],
        degrees: &[usize],
        coefficients: &[u64],
    ) -> Result<Self> {
        ctx.run(|| {
            check_order(order, degrees.len())?;
            require!(!degrees.contains(&0), "a main degree is 0, and each must be positive");
            limits::checked_degree("the product of the main degrees", degrees)?;
            let mut ranges = Vec::new();
            let mut size = 1;
            let mut end = 0;
            for degree in degrees {
                size *= degree;
                ranges.push(end..end + size);
                end += size;
            }
            let all = field.read_exactly(coefficients, end, "the coefficients of the set")?;
            let tails = ranges.into_iter().map(|range| all.select(range)).collect();
            Ok(Self::from_levels(field, order, degrees, Levels::Tails(tails)))
        })
    }

    /// The monic, reduced set with the ideal of a regular chain, whose polynomials may come in any
    /// order. An initial that is a zero divisor gives [`Error::ZeroDivisorInitial`]. Cost O(n²·C(δ)),
    /// or linear if the chain is monic and reduced already.
    pub fn from_polynomials(
        ctx: &Context,
        order: &[usize],
        polynomials: &[Polynomial],
    ) -> Result<Self> {
        ctx.run(|| {
            let first =
                polynomials.first().ok_or_else(|| not_triangular("it has no polynomial"))?;
            for f in polynomials {
                f.check(first.field(), first.variables(), "a polynomial")?;
            }
            check_order(order, first.variables())?;
            let by_level: Buffer<_> = polynomials.iter().map(|f| f.reordered(order)).collect();
            Chain::new(order, &by_level)?.normalised(order)
        })
    }

    pub(super) fn from_levels(
        field: &Field,
        order: &[usize],
        degrees: &[usize],
        levels: Levels,
    ) -> Self {
        let mut data = Data {
            field: field.clone(),
            order: order.to_vec(),
            degrees: degrees.to_vec(),
            tails: OnceBox::new(),
            dahan_schost: OnceBox::new(),
            tower: OnceBox::new(),
        };
        match levels {
            Levels::Tails(tails) => data.tails = OnceBox::with_value(Box::new(tails)),
            Levels::DahanSchost(form) => data.dahan_schost = OnceBox::with_value(Box::new(form)),
        }
        Self(Arc::new(data))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// The main variable of each level, smallest first.
    pub fn order(&self) -> &[usize] {
        &self.0.order
    }

    /// The main degree of each level.
    pub fn degrees(&self) -> &[usize] {
        &self.0.degrees
    }

    /// δ, the product of the main degrees.
    pub fn degree(&self) -> usize {
        self.degrees().iter().product()
    }

    /// The first levels, with their variables numbered by level.
    pub(super) fn prefix(&self, levels: usize) -> Result<Self> {
        let order: Vec<usize> = (0..levels).collect();
        let tails = Levels::Tails(self.tails()?[..levels].into());
        Ok(Self::from_levels(self.field(), &order, &self.degrees()[..levels], tails))
    }

    /// Lists that tell sets of one multidegree apart, and sort points by their coordinates. Over Q they
    /// come from the Dahan–Schost form, which is never long to find.
    pub(super) fn sort_key(&self) -> Result<Buffer<Numbers>> {
        let has_plain_key = self.field().is_finite() || self.degree() == 1;
        let levels = if has_plain_key { self.tails()? } else { self.dahan_schost_levels()? };
        Ok(levels.iter().map(Numbers::negated).collect())
    }

    /// The set over the ring of a place.
    pub(super) fn at(&self, place: &Place) -> Result<Arc<Tower>> {
        let build = || self.new_tower(place).map(Arc::new);
        if !self.field().is_finite() {
            return build();
        }
        self.0.tower.get_or_try_init(|| build().map(Box::new)).cloned()
    }

    /// The zeros over the ring of a place, carrying the elements with the given coefficients.
    pub(super) fn variety_at(&self, place: &Place, elements: &[Numbers]) -> Result<Variety<'_>> {
        Ok(Variety::Triangular {
            tower: self.at(place)?,
            order: self.order(),
            values: place.of_each(elements)?,
        })
    }

    fn new_tower(&self, place: &Place) -> Result<Tower> {
        if let Some(tails) = self.0.tails.get() {
            return Ok(Tower::new(&place.ring, self.degrees().to_vec(), place.of_each(tails)?));
        }
        let levels = self.0.dahan_schost.get().expect("one of the forms is known");
        let levels: Buffer<Shared<Dense>> = place.of_each(levels)?;
        Tower::normalised(&place.ring, levels.len(), |level, basis| {
            Ok(basis.load(&levels[level]).into_poly())
        })
    }

    fn tails(&self) -> Result<&[Numbers]> {
        let expand = || self.field().solve(|place| Ok(self.at(place)?.tails.clone()));
        Ok(self.0.tails.get_or_try_init(|| expand().map(Box::new))?)
    }

    fn dahan_schost_levels(&self) -> Result<&[Numbers]> {
        let scale = || self.field().solve(|place| self.at(place)?.dahan_schost());
        Ok(self.0.dahan_schost.get_or_try_init(|| scale().map(Box::new))?)
    }

    /// The coefficients as [`new`](Self::new) takes them. Over Q, a set that was found in
    /// Dahan–Schost form is expanded the first time that they are asked for.
    pub fn coefficients(&self, ctx: &Context) -> Result<Words> {
        ctx.run(|| {
            let tails = self.tails()?;
            let mut words = Buffer::with_capacity(tails.iter().map(|t| t.encoded().len()).sum());
            for tail in tails {
                words.extend_from_slice(tail.encoded());
            }
            Ok(words.into_vec())
        })
    }

    /// A polynomial of degree d_i in the main variable of `level`, from its dense coefficients.
    fn level_polynomial(
        &self,
        level: usize,
        coefficients: impl FnOnce() -> Result<Numbers>,
    ) -> Result<Polynomial> {
        let levels = self.degrees().len();
        require!(level < levels, "there is no level {level}: the set has {levels}");
        let mut bounds = self.degrees()[..=level].to_vec();
        bounds[level] += 1;
        Ok(Polynomial::dense_in(self.field(), &bounds, self.order(), &coefficients()?))
    }

    /// T_i, for i = `level`.
    pub fn polynomial(&self, ctx: &Context, level: usize) -> Result<Polynomial> {
        ctx.run(|| {
            self.level_polynomial(level, || {
                Ok(self.tails()?[level].followed_by(&self.field().integers([1])))
            })
        })
    }

    /// The Dahan–Schost form of T_i: its product with ∂T_j/∂X_j for all j < i, reduced modulo the lower
    /// levels. Over Q it tends to be far shorter than T_i. Cost O(n²·C(δ)) for the first call.
    pub fn dahan_schost(&self, ctx: &Context, level: usize) -> Result<Polynomial> {
        ctx.run(|| self.level_polynomial(level, || Ok(self.dahan_schost_levels()?[level].clone())))
    }

    /// The polynomials in a form that is at hand, with their variables numbered by level.
    pub(super) fn known_polynomials(&self) -> Result<Buffer<Polynomial>> {
        let polynomial = |level: usize| {
            let coefficients = || match self.0.tails.get() {
                Some(tails) => Ok(tails[level].followed_by(&self.field().integers([1]))),
                None => Ok(self.dahan_schost_levels()?[level].clone()),
            };
            Ok(self.level_polynomial(level, coefficients)?.reordered(self.order()))
        };
        (0..self.degrees().len()).map(polynomial).collect()
    }

    /// Whether T generates a radical ideal. Cost O(n·C(δ)) at most.
    pub fn is_radical(&self, ctx: &Context) -> Result<bool> {
        ctx.run(|| self.field().solve(|place| self.at(place)?.is_radical()))
    }

    /// Whether the sets have the same field, order and polynomials.
    pub fn equals(&self, ctx: &Context, other: &Self) -> Result<bool> {
        ctx.run(|| self.is_equal(other))
    }

    pub(super) fn is_same_object(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn is_equal(&self, other: &Self) -> Result<bool> {
        if self.is_same_object(other) {
            return Ok(true);
        }
        let has_same_shape = self.field() == other.field()
            && self.order() == other.order()
            && self.degrees() == other.degrees();
        Ok(has_same_shape && self.tails()? == other.tails()?)
    }

    pub(super) fn check_same(&self, other: &Self, what: &str) -> Result<()> {
        require!(self.is_equal(other)?, "{what} belongs to another triangular set");
        Ok(())
    }

    /// The trace of R_T over K, as a linear form. Cost O(M(δ)) once the set is in use.
    pub fn trace_form(&self, ctx: &Context) -> Result<LinearForm> {
        ctx.run(|| {
            TwoBases::compute(self, |ring| Ok(ring.basis.algebra.trace_form())).map(LinearForm)
        })
    }

    /// The equiprojectable decomposition of the zeros of T for another order. Expected cost
    /// O(n·C(δ)·(n + log δ)).
    pub fn change_order(&self, ctx: &Context, order: &[usize]) -> Result<Decomposition> {
        ctx.run(|| {
            check_order(order, self.order().len())?;
            decompose(ctx, self.field(), &[self.clone().into()], &[], order)
        })
    }
}
