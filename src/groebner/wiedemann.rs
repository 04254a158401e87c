//! A parametrisation by a linear form that generates the quotient (Wiedemann, and sparse FGLM).
//!
//! For a random linear form ℓ on the quotient, the values ℓ(a·t^i) for a few a give the minimal polynomial
//! P of t. If that has full degree, the values ℓ(x·t^i) give each variable x as a polynomial in t.

use super::basis::TermList;
use super::staircase::{Multiplication, Staircase};
use crate::algebra::{Algebra, is_tiny};
use crate::coefficients::{Coefficients, FormBuf, ResidueBuf, SeparatorBuf, borrowed};
use crate::compose::{Sparse, evaluate};
use crate::poly::{self, OverField, SharedRecurrence};
use crate::ring::{FixedMatrix, Ring};
use crate::runtime::{Buffer, report_step};

/// The minimal polynomial comes from this many sequences, which one product advances together.
const SEQUENCES: usize = 4;
/// A recurrence is taken to be the last once it has foretold terms with this many bits.
const MARGIN_BITS: f64 = 24.0;

/// An isomorphism of K[X]/I with K[t]/P, where t is a linear form. P need not be squarefree.
pub(super) struct Cyclic {
    pub algebra: Algebra,
    pub variables: Buffer<ResidueBuf>,
    pub form: SeparatorBuf,
}

impl Cyclic {
    /// Tries the smallest variable, whose matrix is mostly read off the basis, and then a random form.
    /// In dimension D with k dense rows, each costs about 1.25·kD² operations.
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
        let drawn: Vec<_> = (1..SEQUENCES).map(|_| ResidueBuf::random(field, dimension)).collect();
        let one = ResidueBuf::unit(field, 0, dimension);
        let observed = [&one].into_iter().chain(&drawn).chain(variables);
        let observer =
            FixedMatrix::new(field, &observed.map(|a| a.words()).collect::<Buffer<_>>(), dimension);
        let mut sequences = Buffer::filled(SEQUENCES + variables.len(), FormBuf::new());
        let mut recurrence = SharedRecurrence::new(field, SEQUENCES);
        let mut current = FormBuf::random(field, dimension);
        let margin = (MARGIN_BITS / field.size_bits()) as usize + 2;
        while recurrence.quiet_terms() < margin {
            let values = FormBuf::from_words(observer.times(current.words()));
            for (sequence, value) in sequences.iter_mut().zip(values.entries(field)) {
                sequence.push(value);
            }
            recurrence.advance(&borrowed(&sequences[..SEQUENCES]));
            current = step(&current);
            report_step();
        }
        if recurrence.order() != dimension {
            return None;
        }
        let minimal = recurrence.into_polynomial();
        let powers = &sequences[0];
        let multiples = &sequences[SEQUENCES..];
        let numerator = |sequence: &FormBuf| poly::numerator(field, sequence, &minimal);
        let weight = poly::inverse_modulo(field, &numerator(powers), &minimal).over_field()?;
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
