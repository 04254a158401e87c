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

use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, PolyBuf, Residue, borrowed};
use crate::compose::{self, Sparse};
use crate::error::Result;
use crate::poly::{self, OverField};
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

    pub fn into_solutions(self, field: &Ring) -> Solutions {
        match self.0 {
            Structure::Cyclic(Cyclic { algebra, variables, form }) => {
                let modulus = poly::squarefree_part(field, algebra.polynomial()).over_field();
                let took_radical = modulus.degree(field) < algebra.degree();
                let whole = Representation::new(field, algebra.polynomial().copied(), variables);
                Solutions::Parametrised {
                    set: Representation { form, ..whole.restricted(modulus) },
                    took_radical,
                }
            }
            Structure::Zero { variables } => {
                let set = Representation::empty(field, variables);
                Solutions::Parametrised { set, took_radical: false }
            }
            Structure::Staircase(mut staircase) => {
                Solutions::Lexicographic(fglm::lexicographic_basis(&mut staircase))
            }
        }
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
                    fglm::cyclic_factors(field, &mut staircase, &f).take(factors),
                )
            }
        }
    }
}
