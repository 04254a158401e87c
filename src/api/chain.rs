//! Polynomials in triangular shape, which need not be monic or reduced.

use super::set::Levels;
use super::{Polynomial, TriangularSet};
use crate::error::{Error, Result};
use crate::limits;
use crate::runtime::Buffer;
use crate::univariate::{FastBasis, Tower, coefficients_in};

/// Polynomials whose variables are numbered by level, one for each level in turn.
pub(super) struct Chain {
    pub polynomials: Buffer<Polynomial>,
    degrees: Vec<usize>,
}

pub(super) fn not_triangular(cause: &str) -> Error {
    Error::NotTriangular(format!("the set is not triangular: {cause}"))
}

impl Chain {
    /// Sorts polynomials by main variable, and refuses them unless each level has exactly one.
    pub fn new(order: &[usize], polynomials: &[Polynomial]) -> Result<Self> {
        let mut by_level = Buffer::filled(order.len(), None);
        let mut degrees = vec![0; order.len()];
        for (index, polynomial) in polynomials.iter().enumerate() {
            let Some(rank) = polynomial.rank() else {
                return Err(not_triangular(&format!("polynomial {index} is constant")));
            };
            if by_level[rank.variable].is_some() {
                let variable = order[rank.variable];
                return Err(not_triangular(&format!(
                    "two polynomials have variable {variable} as their main variable"
                )));
            }
            by_level[rank.variable] = Some(polynomial.clone());
            degrees[rank.variable] = rank.degree;
        }
        if let Some(level) = by_level.iter().position(Option::is_none) {
            let variable = order[level];
            return Err(not_triangular(&format!(
                "no polynomial has variable {variable} as its main variable"
            )));
        }
        limits::checked_degree("the product of the main degrees", &degrees)?;
        Ok(Self { polynomials: by_level.into_iter().flatten().collect(), degrees })
    }

    /// The chain as a set, if it is monic and reduced as it stands.
    pub fn as_set(&self, order: &[usize]) -> Option<TriangularSet> {
        let mut tails = Buffer::new();
        for (level, f) in self.polynomials.iter().enumerate() {
            if !f.is_monic() {
                return None;
            }
            tails.push(f.dense_terms(1, &self.degrees[..=level])?);
        }
        let field = self.polynomials[0].field();
        Some(TriangularSet::from_levels(field, order, &self.degrees, Levels::Tails(tails)))
    }

    /// The monic, reduced set with the same ideal, if the chain is regular.
    pub fn normalised(&self, order: &[usize]) -> Result<TriangularSet> {
        if let Some(set) = self.as_set(order) {
            return Ok(set);
        }
        let field = self.polynomials[0].field();
        let tails = field.solve(|place| {
            let polynomial = |level: usize, basis: &FastBasis| {
                let f = self.polynomials[level].at(place)?.embedded(&basis.extension);
                coefficients_in(&basis.algebra, &basis.variables(), f.terms(basis.algebra.field()))
            };
            Ok(Tower::normalised(&place.ring, order.len(), polynomial)?.tails)
        })?;
        Ok(TriangularSet::from_levels(field, order, &self.degrees, Levels::Tails(tails)))
    }
}
