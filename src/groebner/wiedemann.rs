//! A parametrisation by a linear form that generates the quotient (Wiedemann, and sparse FGLM).
//!
//! For a random linear form ℓ on the quotient, the values ℓ(a·t^i) for a few a give the minimal polynomial
//! P of t. If that has full degree, the values ℓ(x·t^i) give each variable x as a polynomial in t. A large
//! matrix takes a block of forms at a time, and as many times fewer steps (Hyun, Neiger, Rahkooy and Schost).

use super::basis::TermList;
use super::staircase::{Multiplication, Product, Staircase};
use crate::algebra::{Algebra, is_tiny};
use crate::coefficients::{Coefficients, Form, FormBuf, ResidueBuf, SeparatorBuf, borrowed};
use crate::compose::{Sparse, evaluate};
use crate::poly::{self, OverField, SharedRecurrence};
use crate::ring::{FixedMatrix, Ring, SHARED_VECTORS};
use crate::runtime::{Buffer, report_step};

/// With this many residues a for each form, the recurrences show after a quarter more steps than they span.
const RESIDUES_PER_FORM: usize = 4;
/// A recurrence is taken to be the last once it has foretold terms with this many bits.
const MARGIN_BITS: f64 = 24.0;

/// Forms that are multiplied by t step after step, and their values at some residues.
struct Krylov<'a> {
    field: &'a Ring,
    /// The dense rows of the multiplication, and then the residues.
    matrix: FixedMatrix,
    dense_rows: usize,
    /// A value of the next form is one of the last form, or else one of those on the dense rows.
    sources: Buffer<usize>,
    forms: Buffer<FormBuf>,
    /// For each residue, the values of all the forms, step after step.
    sequences: Buffer<FormBuf>,
}

impl<'a> Krylov<'a> {
    /// The residues are `wanted`, and then some random ones.
    fn new(field: &'a Ring, multiplication: Multiplication, wanted: &[&ResidueBuf]) -> Self {
        let dimension = multiplication.products.len();
        let mut rows = Buffer::new();
        let mut sources = Buffer::new();
        for product in multiplication.products {
            match product {
                Product::Monomial(place) => sources.push(place),
                Product::Dense(row) => {
                    sources.push(dimension + rows.len());
                    rows.push(row.into_words());
                }
            }
        }
        let dense_rows = rows.len();
        let is_large = FixedMatrix::is_beyond_cache(field, dense_rows, dimension);
        let forms = if is_large { SHARED_VECTORS } else { 1 };
        rows.extend(wanted.iter().map(|residue| residue.words().into()));
        rows.extend((0..RESIDUES_PER_FORM * forms).map(|_| field.random(dimension)));
        Self {
            field,
            sequences: Buffer::filled(rows.len() - dense_rows, FormBuf::new()),
            matrix: FixedMatrix::new(field, rows, dimension),
            dense_rows,
            sources,
            forms: (0..forms).map(|_| FormBuf::random(field, dimension)).collect(),
        }
    }

    fn step(&mut self) {
        let field = self.field;
        let products =
            self.matrix.times(&Vec::from_iter(self.forms.iter().map(|form| form.words())));
        for (form, products) in self.forms.iter_mut().zip(&products) {
            let (on_rows, on_residues) = Form::of_words(products).split_at(field, self.dense_rows);
            for (sequence, value) in self.sequences.iter_mut().zip(on_residues.entries(field)) {
                sequence.push(value);
            }
            *form = FormBuf::concatenated(&[&**form, on_rows]).gathered(field, &self.sources);
        }
        report_step();
    }

    /// Steps until the sequences of the random residues, which come after `wanted` others, show their
    /// recurrences.
    fn recurrence(&mut self, wanted: usize) -> SharedRecurrence<'a> {
        let forms = self.forms.len();
        let mut recurrence =
            SharedRecurrence::new(self.field, self.sequences.len() - wanted, forms);
        let margin = (MARGIN_BITS / self.field.size_bits()) as usize + 2;
        // Threads stay awake through a burst of steps.
        let burst = if forms == 1 { 1 } else { 8 };
        while recurrence.quiet_terms() < margin {
            for _ in 0..burst {
                self.step();
            }
            for _ in 0..burst {
                recurrence.advance(&borrowed(&self.sequences[wanted..]));
            }
        }
        recurrence
    }
}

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
            let monomials: Buffer<_> =
                (0..count).map(|variable| staircase.table.variable(variable)).collect();
            let terms = TermList::new(&field, &monomials, form.as_row());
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
        let one = ResidueBuf::unit(field, 0, dimension);
        let wanted: Buffer<_> = [&one].into_iter().chain(variables).collect();
        let mut krylov = Krylov::new(field, multiplication, &wanted);
        let recurrence = krylov.recurrence(wanted.len());
        if recurrence.order() != dimension {
            return None;
        }
        let fractions = recurrence.into_fractions();
        let minimal = &fractions.denominator;
        let of_one = fractions.numerator(&krylov.sequences[0]);
        let weight = poly::inverse_modulo(field, &of_one, minimal).over_field()?;
        let algebra = Algebra::univariate(field, minimal.clone());
        let variable =
            |sequence: &FormBuf| algebra.mul(fractions.numerator(sequence).as_residue(), &weight);
        let variables = krylov.sequences[1..wanted.len()].iter().map(variable).collect();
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
