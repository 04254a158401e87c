//! The zeros of a variety with their true multiplicities: the dimensions of the local rings of its ideal.
//!
//! A point of a union has the largest multiplicity that it has in any member. A difference removes points
//! whole, and leaves the others as they are.

use super::representation::not_separating;
use super::variety::{all_pieces, by_variable};
use super::{Difference, Variety};
use crate::algebra::{Attempt, Extension, Setback, draws, with_large_field};
use crate::coefficients::{Coefficients, Separator, SeparatorBuf};
use crate::compose::compose_univariate;
use crate::error::Result;
use crate::groebner::{Generators, IdealQuotient, Parametrised};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::{
    Clash, Overlap, Parameter, Piece, Pieces, Representation, Split, solve_system, union_on_form,
};

impl Variety<'_> {
    /// Pieces over K, on each of which the multiplicity is that of the piece.
    pub(super) fn weighted_pieces(
        &self,
        field: &Ring,
        variables: usize,
        parameter: Parameter,
    ) -> Attempt<Buffer<Piece>> {
        let base = Extension::new(field, 1);
        let pieces = match self {
            Self::Ideal(zeros) => match zeros.as_regular_chain(&base, parameter)? {
                Some(pieces) => by_variable(pieces, zeros.generators.order),
                None => of_generators(field, &zeros.generators, parameter)?,
            },
            _ => self.pieces(&base, variables, parameter)?,
        };
        // With more polynomials than levels, solving by levels only bounds the multiplicities.
        let pieces = match self {
            Self::System { polynomials, order }
                if polynomials.len() > variables && pieces.took_radical =>
            {
                let polynomials = polynomials.clone();
                let generators =
                    Generators { polynomials, order, basis_order: None, experience: None };
                of_generators(field, &generators, parameter)?
            }
            _ => pieces,
        };
        Ok(pieces.all.into_iter().filter(|piece| piece.set.degree() > 0).collect())
    }
}

fn of_generators(field: &Ring, generators: &Generators, parameter: Parameter) -> Attempt<Pieces> {
    let mut quotient = IdealQuotient::new(field, generators)?;
    let all = match quotient.parametrised(field) {
        Some(Parametrised { whole, factors }) => {
            let piece = |part: poly::RepeatedFactor| Piece {
                multiplicity: part.multiplicity,
                ..whole.restricted(part.factor).into()
            };
            factors.into_iter().map(piece).collect()
        }
        None => {
            let basis = quotient.lexicographic_basis();
            let pieces =
                solve_system(&Extension::new(field, 1), generators.order.len(), &basis, parameter)?;
            if pieces.took_radical { weigh(field, &mut quotient, &pieces.all)? } else { pieces.all }
        }
    };
    Ok(by_variable(Pieces::of(all), generators.order))
}

/// Cuts the zeros of an ideal by their multiplicities, which are those of the roots of the characteristic
/// polynomial of a separating form.
fn weigh(field: &Ring, quotient: &mut IdealQuotient, pieces: &[Piece]) -> Result<Buffer<Piece>> {
    let points = pieces.iter().map(|piece| piece.set.degree()).sum();
    with_large_field(field, |extension| {
        let large = &extension.field;
        for _ in 0..draws(large, points) {
            let form = SeparatorBuf::random(large, pieces[0].set.variables());
            let characteristic = quotient.characteristic_polynomial_of_form(extension, &form);
            let factors = poly::squarefree_decomposition(large, &characteristic).over_field();
            if factors.iter().map(|part| part.factor.degree(large)).sum::<usize>() < points {
                continue;
            }
            let mut weighted = Buffer::new();
            for piece in pieces {
                let mut rest = piece.set.embedded(extension);
                for part in &factors {
                    if rest.degree() == 0 {
                        break;
                    }
                    let value =
                        compose_univariate(&rest.algebra(), &part.factor, &rest.value_of(&form));
                    let vanishing;
                    Split { vanishing, rest } = rest.split_by(&value);
                    let multiplicity = part.multiplicity;
                    weighted.push(Piece {
                        multiplicity,
                        ..piece.with_set(vanishing.descended(extension))
                    });
                }
            }
            return Ok(weighted);
        }
        Err(Setback::SmallField)
    })
}

/// Over a large field, the points of each multiplicity, from the highest down, all with one form.
pub(crate) fn by_multiplicity(
    field: &Ring,
    variety: Difference,
    form: &Separator,
) -> Result<Buffer<Piece>> {
    let variables = form.len(field);
    let failure = |setback| match setback {
        Setback::Error(error) => error,
        Setback::SmallField => not_separating(),
    };
    let mut pieces = Buffer::new();
    for variety in variety.include {
        pieces
            .extend(variety.weighted_pieces(field, variables, Parameter::Linear).map_err(failure)?);
    }
    pieces.sort_unstable_by_key(|piece| std::cmp::Reverse(piece.multiplicity));
    let excluded = all_pieces(&Extension::new(field, 1), variables, variety.exclude);
    let excluded = excluded.map_err(failure)?;
    let strata = || -> std::result::Result<Buffer<Piece>, Clash> {
        let removed = union_on_form(field, &excluded.sets(), form)?;
        let mut strata = Buffer::<Piece>::new();
        for same in pieces.chunk_by(|a, b| a.multiplicity == b.multiplicity) {
            let sets: Buffer<&Representation> = same.iter().map(|piece| &piece.set).collect();
            let mut set = union_on_form(field, &sets, form)?;
            for taken in strata.iter().map(|stratum| &stratum.set).chain([&removed]) {
                set = Overlap::new(&set, taken)?.difference();
            }
            if set.degree() > 0 {
                strata.push(same[0].with_set(set));
            }
        }
        Ok(strata)
    };
    strata().map_err(|_| not_separating())
}
