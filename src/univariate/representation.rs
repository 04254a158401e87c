//! The univariate representation of a finite set (section 2.2).

use std::borrow::Borrow;

use super::Carried;
use crate::algebra::{Algebra, Extension};
use crate::coefficients::{
    Coefficients, Coordinates, Poly, PolyBuf, Residue, ResidueBuf, Residues, ResiduesBuf,
    Separator, SeparatorBuf, borrowed,
};
use crate::compose::{Subalgebra, inverse};
use crate::error::{Error, Result};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// A univariate representation (P, U, μ) of a finite set V: its points are (U_1(t), …, U_n(t)) at the
/// roots t of P, and μ takes the value t there.
#[derive(Clone)]
pub(crate) struct Representation {
    pub field: Ring,
    /// P: monic and squarefree, and 1 for the empty set.
    pub modulus: PolyBuf,
    pub coordinates: Buffer<ResidueBuf>,
    pub form: SeparatorBuf,
    pub carried: Carried,
}

/// A set cut in two by a function.
pub(crate) struct Split {
    pub vanishing: Representation,
    pub rest: Representation,
}

impl Representation {
    /// With the zero form, and nothing to carry.
    pub fn new(field: &Ring, modulus: PolyBuf, coordinates: Buffer<ResidueBuf>) -> Self {
        let form = SeparatorBuf::zeros(field, coordinates.len());
        Self { field: field.clone(), modulus, coordinates, form, carried: Carried::default() }
    }

    pub fn empty(field: &Ring, variables: usize) -> Self {
        Self::new(field, PolyBuf::one(field), Buffer::filled(variables, ResidueBuf::new()))
    }

    pub fn point(field: &Ring, point: &Coordinates) -> Self {
        let coordinates = point.entries(field).map(|x| x.as_residue().copied()).collect();
        Self::new(field, PolyBuf::monomial(field, 1), coordinates)
    }

    /// The one point of the space with no variable.
    pub fn origin(field: &Ring) -> Self {
        Self::new(field, PolyBuf::monomial(field, 1), Buffer::new())
    }

    /// The points (N_1/D, …, N_n/D)(t) at the roots of a monic, squarefree P. The form is left zero.
    pub fn from_fractions(
        field: &Ring,
        modulus: PolyBuf,
        numerators: &[impl Borrow<Poly>],
        denominator: &Poly,
    ) -> Result<Self> {
        if modulus.degree(field) == 0 {
            return Ok(Self::empty(field, numerators.len()));
        }
        let algebra = Algebra::univariate(field, modulus.clone());
        let Some(inverse) = inverse(&algebra, &algebra.reduce(denominator)) else {
            let cause = "the denominator vanishes at a root of the modulus";
            return Err(Error::NotInvertible(cause.into()));
        };
        let coordinates =
            numerators.iter().map(|n| algebra.mul(&algebra.reduce(n.borrow()), &inverse));
        Ok(Self::new(field, modulus, coordinates.collect()))
    }

    /// The U_i·P′ mod P.
    pub fn numerators(&self) -> Buffer<ResidueBuf> {
        if self.degree() == 0 {
            return self.coordinates.clone();
        }
        let algebra = self.algebra();
        let derivative = algebra.reduce(&self.modulus.derivative(&self.field));
        self.coordinates.iter().map(|u| algebra.mul(u, &derivative)).collect()
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.modulus.degree(&self.field)
    }

    pub fn variables(&self) -> usize {
        self.coordinates.len()
    }

    /// K[X]/P, for a set that is not empty.
    pub fn algebra(&self) -> Algebra {
        Algebra::univariate(&self.field, self.modulus.clone())
    }

    /// The linear form that is one variable.
    pub fn unit_form(&self, variable: usize) -> SeparatorBuf {
        SeparatorBuf::unit(&self.field, variable, self.variables())
    }

    /// The residue of a linear form in the first coordinates.
    pub fn value_of(&self, form: &Separator) -> ResidueBuf {
        ResidueBuf::combination(&self.field, form.as_row(), &self.coordinates, self.degree())
    }

    /// The same set with coordinate `order[i]` in place i.
    pub fn reordered(mut self, order: &[usize]) -> Self {
        let mut form = SeparatorBuf::with_capacity(&self.field, order.len());
        let mut coordinates = Buffer::with_capacity(order.len());
        for &variable in order {
            form.push(self.form.at(&self.field, variable));
            coordinates.push(std::mem::take(&mut self.coordinates[variable]));
        }
        Self { form, coordinates, ..self }
    }

    /// The points at the roots of a monic factor of P. Cost O(n·M(δ)).
    pub fn restricted(&self, factor: PolyBuf) -> Self {
        let field = &self.field;
        if factor.degree(field) == self.degree() {
            return self.clone();
        }
        let form = self.form.clone();
        if factor.degree(field) == 0 {
            let carried = self.carried.map(|_| ResiduesBuf::new());
            return Self { form, carried, ..Self::empty(field, self.variables()) };
        }
        let algebra = Algebra::univariate(field, factor.clone());
        Self {
            field: field.clone(),
            modulus: factor,
            coordinates: self.coordinates.iter().map(|u| algebra.reduce(u.as_poly())).collect(),
            form,
            carried: self.carried.map(|f| algebra.reduce_rows(f.as_dense(), self.degree())),
        }
    }

    /// [`restricted`](Self::restricted) to each of some coprime factors that are not constant, by a
    /// remainder tree. Cost O(n·M(δ)·log δ).
    pub fn restricted_to_each(mut self, factors: Buffer<PolyBuf>) -> Buffer<Self> {
        if factors.is_empty() {
            return Buffer::new();
        }
        if factors[0].degree(&self.field) == self.degree() {
            return [self].into();
        }
        let field = &self.field;
        // The coordinates go along as one more value.
        self.carried.values.push(ResiduesBuf::of(&self.coordinates));
        let parts = self.carried.modulo_each(field, self.degree(), &borrowed(&factors));
        let part = |(modulus, mut carried): (PolyBuf, Carried)| {
            let coordinates = carried.values.pop().expect("the coordinates were pushed");
            let coordinates = coordinates.each(field, modulus.degree(field)).map(Residue::copied);
            let coordinates = coordinates.collect();
            Self { field: field.clone(), modulus, coordinates, form: self.form.clone(), carried }
        };
        factors.into_iter().zip(parts).map(part).collect()
    }

    /// The points where a residue vanishes, and the others.
    pub fn split_by(&self, residue: &Residue) -> Split {
        let vanishing = poly::gcd(&self.field, &self.modulus, residue.as_poly()).over_field();
        let rest = poly::quotient(&self.field, &self.modulus, &vanishing);
        Split { vanishing: self.restricted(vanishing), rest: self.restricted(rest) }
    }

    /// The coordinates, and then all the residues that are carried.
    pub fn residues(&self) -> Buffer<&Residue> {
        let mut residues = borrowed(&self.coordinates);
        for function in self.carried.functions() {
            residues.extend(function.each(&self.field, self.degree()));
        }
        residues
    }

    /// Lemma 2: the representation with another form, if that separates. Cost O(√n·C(δ)).
    pub fn with_form(&self, form: &Separator) -> Option<Self> {
        if self.degree() == 0 || *form == *self.form {
            return Some(Self { form: form.copied(), ..self.clone() });
        }
        let value = self.value_of(form);
        if self.degree() == 1 {
            let modulus = PolyBuf::linear(&self.field, value.as_scalar());
            return Some(Self { modulus, form: form.copied(), ..self.clone() });
        }
        let generated = Subalgebra::generating(&self.algebra(), &value, self.residues().len() - 1)?;
        Some(self.rewritten(&generated, form))
    }

    /// The representation in terms of a separating form, given the subalgebra that it generates.
    pub fn rewritten(&self, generated: &Subalgebra, form: &Separator) -> Self {
        let field = &self.field;
        let mut images = generated.express(&self.residues()).into_iter();
        let coordinates = images.by_ref().take(self.variables()).collect();
        let carried = self.carried.map(|function: &Residues| {
            let count = function.len(field) / self.degree();
            ResiduesBuf::of(&images.by_ref().take(count).collect::<Buffer<_>>())
        });
        Self {
            field: field.clone(),
            modulus: generated.quotient.polynomial().copied(),
            coordinates,
            form: form.padded(field, self.variables()),
            carried,
        }
    }

    /// This set over K, as one over an extension.
    pub fn embedded(&self, extension: &Extension) -> Self {
        Self {
            field: extension.field.clone(),
            modulus: extension.embed(&*self.modulus),
            coordinates: self.coordinates.iter().map(|u| extension.embed(&**u)).collect(),
            form: extension.embed(&*self.form),
            carried: self.carried.map(|function| extension.embed(function)),
        }
    }

    /// The inverse of [`embedded`](Self::embedded), for a set and a form that are defined over K.
    pub fn descended(self, extension: &Extension) -> Self {
        Self {
            field: extension.base.clone(),
            modulus: extension.restrict(self.modulus),
            coordinates: self.coordinates.into_iter().map(|u| extension.restrict(u)).collect(),
            form: extension.restrict(self.form),
            carried: self.carried.map(|function| extension.restrict(function.copied())),
        }
    }
}
