//! The zeros of any generators, as pieces.

use once_cell::race::OnceBox;

use crate::algebra::{Attempt, Extension, Setback};
use crate::error::Error;
use crate::groebner::{Generators, IdealQuotient, Solutions};
use crate::runtime::reseeded;
use crate::univariate::{Parameter, Pieces, solve_system};

pub(crate) struct IdealZeros<'a> {
    pub(super) generators: Generators<'a>,
    /// Whether each level has one polynomial. If that chain is regular, it needs no Gröbner basis.
    is_chain: bool,
    /// Kept for when a method fails and the next one asks again.
    solutions: OnceBox<Solutions>,
}

impl<'a> IdealZeros<'a> {
    pub fn new(generators: Generators<'a>, is_chain: bool) -> Self {
        Self { generators, is_chain, solutions: OnceBox::new() }
    }

    /// The zeros by level, if the generators are a regular chain.
    pub(super) fn as_regular_chain(
        &self,
        extension: &Extension,
        parameter: Parameter,
    ) -> Attempt<Option<Pieces>> {
        if !self.is_chain || self.solutions.get().is_some() {
            return Ok(None);
        }
        // Whether a chain is regular depends on all of its points.
        let parameter = if parameter == Parameter::Linear { parameter } else { Parameter::Free };
        let Generators { order, polynomials, .. } = &self.generators;
        match solve_system(extension, order.len(), polynomials, parameter) {
            Err(Setback::Error(Error::ZeroDivisorInitial { .. })) => Ok(None),
            result => result.map(Some),
        }
    }

    /// The zeros, with their coordinates by level.
    pub(super) fn pieces(&self, extension: &Extension, parameter: Parameter) -> Attempt<Pieces> {
        if let Some(pieces) = self.as_regular_chain(extension, parameter)? {
            return Ok(pieces);
        }
        let levels = self.generators.order.len();
        let field = &extension.base;
        let solve = || {
            Ok::<_, Error>(Box::new(
                IdealQuotient::new(field, &self.generators)?.into_solutions(field),
            ))
        };
        let solutions = self.solutions.get_or_try_init(|| reseeded(solve))?;
        match solutions {
            Solutions::Parametrised { set, took_radical } => {
                Ok(Pieces { took_radical: *took_radical, ..Pieces::of([set.embedded(extension)]) })
            }
            Solutions::Lexicographic(basis) => solve_system(extension, levels, basis, parameter),
        }
    }
}
