//! Any generators of a zero-dimensional ideal: a Gröbner basis, and from that the zeros.
//!
//! Variables are numbered by level, smallest first.

mod basis;
mod dimension;
mod echelon;
mod f4;
mod family;
mod fglm;
mod gauss_jordan;
mod matrix;
mod monomials;
mod order;
mod pairs;
mod preprocessing;
mod search;
mod span;
mod staircase;
#[cfg(test)]
mod tests;
mod trace;
mod wiedemann;

use basis::TermList;
pub(crate) use order::MonomialOrder;
use search::Search;
use staircase::Staircase;
pub(crate) use trace::Experience;
use wiedemann::Cyclic;

use crate::algebra::{Algebra, Extension};
use crate::coefficients::{Coefficients, PolyBuf, Residue, Separator, borrowed};
use crate::compose::{self, Sparse};
use crate::error::Result;
use crate::poly::{self, OverField, RepeatedFactor};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::Representation;

/// K[X]/I.
pub(crate) struct IdealQuotient(Structure);

enum Structure {
    /// The ideal has 1.
    Zero {
        variables: usize,
    },
    Cyclic(Cyclic),
    /// That of a complete basis.
    Staircase(Box<Staircase>),
}

/// The zeros of an ideal.
pub(crate) enum Solutions {
    Parametrised { set: Representation, took_radical: bool },
    Lexicographic(Buffer<Sparse>),
}

/// K[X]/I as K[t]/P.
pub(crate) struct Parametrised {
    /// Its modulus P need not be squarefree.
    pub whole: Representation,
    pub factors: Buffer<RepeatedFactor>,
}

/// The generators of an ideal.
pub(crate) struct Generators<'a> {
    /// Their variables are numbered by level.
    pub polynomials: Buffer<Sparse>,
    /// Level i is the variable `order[i]`, which is how an error names it.
    pub order: &'a [usize],
    /// An order for which the caller says that they are a Gröbner basis.
    pub basis_order: Option<&'a MonomialOrder>,
    /// Set if they are an image of generators over Q.
    pub experience: Option<&'a Experience>,
}

impl IdealQuotient {
    pub fn new(field: &Ring, generators: &Generators) -> Result<Self> {
        Search::new(field, generators).run().map(Self)
    }

    /// Nothing if no linear form was found that generates the quotient.
    pub fn parametrised(&self, field: &Ring) -> Option<Parametrised> {
        let whole = match &self.0 {
            Structure::Cyclic(Cyclic { algebra, variables, form }) => {
                let set =
                    Representation::new(field, algebra.polynomial().copied(), variables.clone());
                Representation { form: form.clone(), ..set }
            }
            Structure::Zero { variables } => Representation::empty(field, *variables),
            Structure::Staircase(_) => return None,
        };
        let factors = poly::squarefree_decomposition(field, &whole.modulus).over_field();
        Some(Parametrised { whole, factors })
    }

    fn staircase(&mut self) -> &mut Staircase {
        let Structure::Staircase(staircase) = &mut self.0 else {
            unreachable!("it is not parametrised")
        };
        staircase
    }

    /// For a quotient that is not [`parametrised`](Self::parametrised).
    pub fn lexicographic_basis(&mut self) -> Buffer<Sparse> {
        fglm::lexicographic_basis(self.staircase())
    }

    /// For a quotient that is not [`parametrised`](Self::parametrised), and a form over an extension.
    pub fn characteristic_polynomial_of_form(
        &mut self,
        extension: &Extension,
        form: &Separator,
    ) -> PolyBuf {
        let multiplication = self.staircase().multiplication_by_form(extension, form);
        poly::product_of(&extension.field, fglm::cyclic_factors(&extension.field, multiplication))
    }

    pub fn into_solutions(mut self, field: &Ring) -> Solutions {
        let Some(Parametrised { whole, factors }) = self.parametrised(field) else {
            return Solutions::Lexicographic(self.lexicographic_basis());
        };
        let took_radical = factors.iter().any(|part| part.multiplicity > 1);
        let modulus = poly::product_of(field, factors.into_iter().map(|part| part.factor));
        Solutions::Parametrised { set: whole.restricted(modulus), took_radical }
    }

    /// Π (Y − f(x))^m, over the zeros x with their multiplicities m.
    pub fn characteristic_polynomial(self, field: &Ring, f: &Sparse) -> PolyBuf {
        self.polynomial_of(field, f, compose::characteristic_polynomial, usize::MAX)
    }

    pub fn minimal_polynomial(self, field: &Ring, f: &Sparse) -> PolyBuf {
        self.polynomial_of(field, f, compose::minimal_polynomial, 1)
    }

    /// What `in_algebra` gives for `f`, which is the product of its first `factors` cyclic factors.
    fn polynomial_of(
        self,
        field: &Ring,
        f: &Sparse,
        in_algebra: fn(&Algebra, &Residue) -> PolyBuf,
        factors: usize,
    ) -> PolyBuf {
        match self.0 {
            Structure::Zero { .. } => PolyBuf::one(field),
            Structure::Cyclic(Cyclic { algebra, variables, .. }) => {
                let values = compose::evaluate(&algebra, &borrowed(&variables), &[f.terms(field)]);
                in_algebra(&algebra, &values[0])
            }
            Structure::Staircase(mut staircase) => {
                let f = TermList::of(field, &mut staircase.table, f);
                poly::product_of(
                    field,
                    fglm::cyclic_factors(field, staircase.multiplication(&f)).take(factors),
                )
            }
        }
    }
}
