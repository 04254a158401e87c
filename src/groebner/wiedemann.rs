//! A parametrisation by a linear form that generates the quotient (Wiedemann, and sparse FGLM).
//!
//! For a random linear form ℓ on the quotient, the values ℓ(t^i) give the minimal polynomial P of t. If
//! that has full degree, the values ℓ(x·t^i) give each variable x as a polynomial in t.

use super::basis::TermList;
use super::staircase::{Multiplication, Staircase};
use crate::algebra::{Algebra, is_tiny};
use crate::coefficients::{Coefficients, FormBuf, ResidueBuf, SeparatorBuf, borrowed};
use crate::compose::{Sparse, evaluate};
use crate::poly::{self, OverField};
use crate::ring::{FixedMatrix, Ring};
use crate::runtime::Buffer;

/// An isomorphism of K[X]/I with K[t]/P, where t is a linear form. P need not be squarefree.
pub(super) struct Cyclic {
    pub algebra: Algebra,
    pub variables: Buffer<ResidueBuf>,
    pub form: SeparatorBuf,
}

impl Cyclic {
    /// Tries the smallest variable, whose matrix is mostly read off the basis, and then a random form.
    /// In dimension D with k dense rows, each costs 2kD² operations.
    pub fn find(staircase: &mut Staircase, generators: &[Sparse]) -> Option<Self> {
        let field = staircase.field.clone();
        let count = staircase.table.variables();
        let variables = staircase.variables();
        let smallest = staircase.smallest_variable();
        let form = SeparatorBuf::unit(&field, smallest, count);
        let by_smallest = Self::candidate(
            &field,
            staircase.multiplication_by_variable(smallest),
            &variables,
            form,
        );
        let candidate = by_smallest.or_else(|| {
            if is_tiny(&field) {
                return None;
            }
            let form = SeparatorBuf::random(&field, count);
            let monomials = (0..count).map(|variable| staircase.table.variable(variable)).collect();
            let terms = TermList::new(monomials, form.as_row().copied());
            Self::candidate(&field, staircase.multiplication(&terms), &variables, form)
        })?;
        candidate.satisfies(generators).then_some(candidate)
    }

    fn candidate(
        field: &Ring,
        multiplication: Multiplication,
        variables: &[ResidueBuf],
        form: SeparatorBuf,
    ) -> Option<Self> {
        let dimension = variables[0].len(field);
        let step = multiplication.into_transposed(field);
        let rows: Buffer<_> = variables.iter().map(|x| x.words()).collect();
        let at_variables = FixedMatrix::new(field, &rows, dimension);
        let mut powers = FormBuf::new();
        let mut multiples = Buffer::filled(variables.len(), FormBuf::new());
        let mut current = FormBuf::random(field, dimension);
        for exponent in 0..2 * dimension {
            powers.push(current.at(field, 0));
            if exponent < dimension {
                let values = FormBuf::from_words(at_variables.times(current.words()));
                for (sequence, value) in multiples.iter_mut().zip(values.entries(field)) {
                    sequence.push(value);
                }
            }
            if is_checkpoint(exponent + 1) && has_short_recurrence(field, &powers) {
                return None;
            }
            current = step(&current);
        }
        let minimal = poly::minimal_polynomial(field, &powers).over_field();
        if minimal.degree(field) < dimension {
            return None;
        }
        let numerator = |sequence: &FormBuf| poly::numerator(field, sequence, &minimal);
        let weight = poly::inverse_modulo(field, &numerator(&powers), &minimal).over_field()?;
        let algebra = Algebra::univariate(field, minimal.clone());
        let variables =
            multiples.iter().map(|x| algebra.mul(numerator(x).as_residue(), &weight)).collect();
        Some(Self { algebra, variables, form })
    }

    /// If the generators vanish and the form is t, then K[X]/I maps onto K[t]/P. The staircase, of the
    /// same size, spans K[X]/I. So this proves the isomorphism, whatever was drawn to find it.
    fn satisfies(&self, generators: &[Sparse]) -> bool {
        let algebra = &self.algebra;
        let field = algebra.field();
        let form = ResidueBuf::combination(
            field,
            self.form.as_row(),
            &self.variables,
            algebra.dimension(),
        );
        let terms: Buffer<_> = generators.iter().map(|f| f.terms(field)).collect();
        form == algebra.generator()
            && evaluate(algebra, &borrowed(&self.variables), &terms)
                .iter()
                .all(|value| value.is_zero())
    }
}

fn is_checkpoint(len: usize) -> bool {
    len >= 64 && len.is_power_of_two()
}

/// Whether the sequence has all but ended its growth, so that the form is most likely no generator.
fn has_short_recurrence(field: &Ring, sequence: &FormBuf) -> bool {
    const MARGIN: usize = 16;
    let order = poly::minimal_polynomial(field, sequence).over_field().degree(field);
    order + MARGIN <= sequence.len(field) / 2
}
