//! The ways to the quotient, from the cheapest.
//!
//! A basis that is only likely to be complete counts if it has 1, or if it leads to a parametrisation that
//! proves itself. Every other answer, and every refusal, comes from a basis all of whose pairs were
//! reduced. So no result depends on luck, or on what the caller claims.

use std::ops::Range;

use super::basis::{Basis, TermList};
use super::dimension::{bounds_each_variable, free_variables};
use super::f4::{Candidate, Reduction, groebner_basis};
use super::monomials::Monomials;
use super::staircase::Staircase;
use super::trace::{Experience, Trace};
use super::wiedemann::Cyclic;
use super::{Generators, MonomialOrder, Structure};
use crate::coefficients::Coefficients;
use crate::compose::Sparse;
use crate::error::{Error, Result};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// Sampling pays when it seldom misses, which takes a field of this many bits.
const SAMPLING_BITS: f64 = 7.0;
/// Modulo a prime of this size few coefficients vanish by chance, which would spoil a trace.
const RECORDING_BITS: Range<f64> = 24.0..65.0;

pub(super) struct Search<'a> {
    field: &'a Ring,
    generators: &'a Generators<'a>,
    /// The dimension of the last staircase in which no parametrisation was found.
    tried_dimension: Option<usize>,
}

impl<'a> Search<'a> {
    pub fn new(field: &'a Ring, generators: &'a Generators<'a>) -> Self {
        Self { field, generators, tried_dimension: None }
    }

    pub fn run(mut self) -> Result<Structure> {
        if let Some(structure) = self.replayed()? {
            return Ok(structure);
        }
        let orders = match self.generators.basis_order {
            Some(order) => [order.clone()].into(),
            None => MonomialOrder::usual(self.generators.order.len()),
        };
        for order in &orders {
            if let Some(structure) = self.as_they_stand(order)? {
                return Ok(structure);
            }
        }
        if let Some(structure) = self.recorded()? {
            return Ok(structure);
        }
        if self.quickest() == Reduction::Sampled {
            let (table, basis) = self.f4(Reduction::Sampled);
            if bounds_each_variable(&table, basis.leading_monomials())
                && let Some(structure) = self.proved(&mut Staircase::new(self.field, table, basis)?)
            {
                return Ok(structure);
            }
        }
        let (table, basis) = self.f4(Reduction::Complete);
        if !bounds_each_variable(&table, basis.leading_monomials()) {
            let levels = free_variables(&table, &basis).into_iter();
            let free_variables = levels.map(|level| self.generators.order[level]).collect();
            return Err(Error::PositiveDimension { free_variables });
        }
        let mut staircase = Staircase::new(self.field, table, basis)?;
        Ok(self.proved(&mut staircase).unwrap_or_else(|| Structure::Staircase(Box::new(staircase))))
    }

    fn quickest(&self) -> Reduction {
        let can_sample = (SAMPLING_BITS..f64::INFINITY).contains(&self.field.size_bits());
        if can_sample { Reduction::Sampled } else { Reduction::Complete }
    }

    fn term_lists(&self, order: &MonomialOrder) -> (Monomials, Buffer<TermList>) {
        let mut table = Monomials::new(self.generators.order.len(), order);
        let lists = TermList::all(self.field, &mut table, &self.generators.polynomials);
        (table, lists)
    }

    fn f4(&self, reduction: Reduction) -> (Monomials, Basis) {
        let (mut table, generators) = self.term_lists(&MonomialOrder::default());
        let basis = groebner_basis(self.field, &mut table, &generators, reduction, None);
        (table, basis)
    }

    /// Over Q, what the primes learn from each other, if this one can take part.
    fn experience(&self) -> Option<&'a Experience> {
        let field = self.field;
        let has_all_terms = |f: &Sparse| f.coefficients.entries(field).all(|c| !c.is_zero());
        self.generators.experience.filter(|_| {
            RECORDING_BITS.contains(&field.size_bits())
                && self.generators.polynomials.iter().all(has_all_terms)
        })
    }

    /// Repeats the run of another prime.
    fn replayed(&mut self) -> Result<Option<Structure>> {
        let Some(trace) = self.experience().and_then(|known| known.trace.get()?.as_ref()) else {
            return Ok(None);
        };
        let (_, generators) = self.term_lists(&MonomialOrder::default());
        let Some((table, basis)) = trace.replay(self.field, generators) else { return Ok(None) };
        Ok(self.proved(&mut Staircase::new(self.field, table, basis)?))
    }

    /// Records a run for the other primes, if the time has come.
    fn recorded(&mut self) -> Result<Option<Structure>> {
        let field = self.field;
        let Some(experience) = self.experience().filter(|known| known.is_time_to_record()) else {
            return Ok(None);
        };
        let (mut table, generators) = self.term_lists(&MonomialOrder::default());
        let mut rounds = Buffer::new();
        let basis =
            groebner_basis(field, &mut table, &generators, Reduction::Complete, Some(&mut rounds));
        if !bounds_each_variable(&table, basis.leading_monomials()) {
            return Ok(None);
        }
        let trace = Trace::new(rounds, &table, &basis);
        let structure = self.proved(&mut Staircase::new(field, table, basis)?);
        let is_useful = matches!(structure, Some(Structure::Cyclic(_)));
        experience.trace.get_or_init(|| Box::new(is_useful.then_some(trace)));
        Ok(structure)
    }

    /// The generators, if their leading monomials look like those of a minimal Gröbner basis.
    fn candidate(&self, order: &MonomialOrder) -> Option<(Monomials, Candidate)> {
        let (mut table, generators) = self.term_lists(order);
        if !bounds_each_variable(&table, generators.iter().map(|f| f.leading)) {
            return None;
        }
        let candidate = Candidate::new(&mut table, generators)?;
        Some((table, candidate))
    }

    /// The quotient, if the generators are a Gröbner basis for `order`.
    fn as_they_stand(&mut self, order: &MonomialOrder) -> Result<Option<Structure>> {
        let field = self.field;
        let Some((mut table, mut candidate)) = self.candidate(order) else { return Ok(None) };
        // The staircase of what is not a basis can be far too large, and its first pairs tend to tell.
        if !candidate.passes(field, &mut table, 1, self.quickest()) {
            return Ok(None);
        }
        let mut staircase = Staircase::new(field, table, candidate.basis)?;
        if let Some(structure) = self.proved(&mut staircase) {
            return Ok(Some(structure));
        }
        let is_basis = self.candidate(order).is_some_and(|(mut table, mut candidate)| {
            candidate.passes(field, &mut table, usize::MAX, Reduction::Complete)
        });
        Ok(is_basis.then(|| Structure::Staircase(Box::new(staircase))))
    }

    /// What follows from a staircase even if its basis is not complete.
    fn proved(&mut self, staircase: &mut Staircase) -> Option<Structure> {
        if staircase.dimension() == 0 {
            return Some(Structure::Zero { variables: staircase.table.variables() });
        }
        if self.tried_dimension.replace(staircase.dimension()) == Some(staircase.dimension()) {
            return None;
        }
        Cyclic::find(staircase, &self.generators.polynomials).map(Structure::Cyclic)
    }
}
