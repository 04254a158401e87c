//! The quotient by a basis, on the monomials that no leading monomial divides.
//!
//! A normal form is congruent to its polynomial modulo the ideal, even if the basis is not complete.

use super::basis::{Basis, TermList};
use super::monomials::{Monomial, Monomials};
use super::preprocessing::{Labelled, MatrixBuilder};
use crate::algebra::Extension;
use crate::coefficients::{Coefficients, Residue, ResidueBuf, Separator};
use crate::error::Result;
use crate::limits;
use crate::ring::{BLOCK_ROWS, Compressed, Ring};
use crate::runtime::{Buffer, parallel_map, tick};

pub(super) struct Staircase {
    pub field: Ring,
    pub table: Monomials,
    basis: Basis,
    /// By increasing degree, so 1 is the first.
    monomials: Buffer<Monomial>,
    /// The place in `monomials` of each monomial that the table had when they were listed.
    places: Buffer<Option<u32>>,
}

/// The product of an element with one monomial of the staircase.
pub(super) enum Product {
    /// Another of them.
    Monomial(usize),
    Dense(ResidueBuf),
}

/// The matrix of the multiplication by an element.
pub(super) struct Multiplication {
    pub products: Buffer<Product>,
}

impl Staircase {
    /// For a basis in which each variable has a power among the leading monomials, or which has 1.
    pub fn new(field: &Ring, mut table: Monomials, basis: Basis) -> Result<Self> {
        let one = table.of_exponents(&[]);
        let mut monomials = Buffer::new();
        if basis.reducer(&table, one).is_none() {
            monomials.push(one);
        }
        let variables: Buffer<_> = (0..table.variables()).map(|v| table.variable(v)).collect();
        let mut done = 0;
        while let Some(&monomial) = monomials.get(done) {
            // Each monomial comes from one other: the one without its smallest variable.
            for (index, &variable) in variables.iter().enumerate() {
                let product = table.product(monomial, variable);
                if basis.reducer(&table, product).is_none() {
                    monomials.push(product);
                }
                if table.exponent(monomial, index) > 0 {
                    break;
                }
            }
            limits::checked_degree("the number of solutions", &[monomials.len()])?;
            done += 1;
        }
        let mut places = Buffer::filled(table.len(), None);
        for (place, &monomial) in monomials.iter().enumerate() {
            places[monomial as usize] = Some(place as u32);
        }
        Ok(Self { field: field.clone(), table, basis, monomials, places })
    }

    /// The number of monomials, which bounds that of the zeros with their multiplicities.
    pub fn dimension(&self) -> usize {
        self.monomials.len()
    }

    /// The variable whose products leave the staircase least often.
    pub fn smallest_variable(&mut self) -> usize {
        let monomials: Buffer<_> =
            (0..self.table.variables()).map(|v| self.table.variable(v)).collect();
        (0..monomials.len())
            .min_by(|&a, &b| self.table.compare(monomials[a], monomials[b]))
            .unwrap_or(0)
    }

    fn place(&self, monomial: Monomial) -> Option<usize> {
        self.places.get(monomial as usize)?.map(|place| place as usize)
    }

    pub fn one(&self) -> ResidueBuf {
        ResidueBuf::unit(&self.field, 0, self.dimension())
    }

    /// The normal forms of the products of `f` with each of the `factors`.
    pub fn normal_forms(&mut self, f: &TermList, factors: &[Monomial]) -> Buffer<ResidueBuf> {
        let mut builder = MatrixBuilder::new(&mut self.table);
        for &factor in factors {
            builder.add_row(factor, f);
        }
        let Labelled { matrix, free_monomials } = builder.finish(&self.basis);
        let field = &self.field;
        let place = |&monomial: &Monomial| {
            self.place(monomial).expect("a free monomial is under the staircase")
        };
        let places: Buffer<usize> = free_monomials.iter().map(place).collect();
        let blocks = parallel_map(matrix.rows.chunks(BLOCK_ROWS), |rows| {
            let Compressed { columns, rows } = matrix.remainders(field, rows).into_rows(rows.len());
            // A monomial that has no column reads the zero after a row.
            let mut sources = Buffer::filled(self.dimension(), columns.len());
            for (source, &column) in columns.iter().enumerate() {
                sources[places[column as usize]] = source;
            }
            let residue = |row| {
                Residue::of_words(row).padded(field, columns.len() + 1).gathered(field, &sources)
            };
            rows.iter().map(|row| residue(row)).collect::<Buffer<_>>()
        });
        blocks.into_iter().flatten().collect()
    }

    /// The normal form of each variable.
    pub fn variables(&mut self) -> Buffer<ResidueBuf> {
        let variables: Buffer<_> =
            (0..self.table.variables()).map(|v| self.table.variable(v)).collect();
        self.normal_forms(&TermList::monomial(&self.field, self.monomials[0]), &variables)
    }

    pub fn multiplication(&mut self, f: &TermList) -> Multiplication {
        let factors = self.monomials.clone();
        Multiplication {
            products: self.normal_forms(f, &factors).into_iter().map(Product::Dense).collect(),
        }
    }

    /// The matrix of a linear form with coefficients in an extension.
    pub fn multiplication_by_form(
        &mut self,
        extension: &Extension,
        form: &Separator,
    ) -> Multiplication {
        let large = &extension.field;
        let mut rows = Buffer::filled(self.dimension(), ResidueBuf::zeros(large, self.dimension()));
        for (variable, weight) in form.entries(large).enumerate() {
            for (row, product) in
                rows.iter_mut().zip(self.multiplication_by_variable(variable).products)
            {
                match product {
                    Product::Monomial(place) => {
                        row.slice_mut(large, place..).add_assign(large, weight.as_residue())
                    }
                    Product::Dense(product) => {
                        row.add_scaled(large, &extension.embed(&*product), weight)
                    }
                }
            }
        }
        Multiplication { products: rows.into_iter().map(Product::Dense).collect() }
    }

    /// Most products with a variable stay under the staircase.
    pub fn multiplication_by_variable(&mut self, variable: usize) -> Multiplication {
        let variable = self.table.variable(variable);
        let products: Buffer<_> =
            self.monomials.iter().map(|&m| self.table.product(m, variable)).collect();
        let outside: Buffer<_> =
            products.iter().copied().filter(|&m| self.place(m).is_none()).collect();
        let one = TermList::monomial(&self.field, self.monomials[0]);
        let mut normal_forms = self.normal_forms(&one, &outside).into_iter();
        let product = |&monomial: &Monomial| match self.place(monomial) {
            Some(place) => Product::Monomial(place),
            None => Product::Dense(normal_forms.next().expect("each product outside was reduced")),
        };
        Multiplication { products: products.iter().map(product).collect() }
    }
}

impl Multiplication {
    pub fn apply(&self, field: &Ring, a: &Residue) -> ResidueBuf {
        let mut sum = ResidueBuf::zeros(field, self.products.len());
        for (product, coefficient) in self.products.iter().zip(a.entries(field)) {
            match product {
                _ if coefficient.is_zero() => {}
                Product::Monomial(place) => {
                    sum.slice_mut(field, *place..).add_assign(field, coefficient.as_residue());
                }
                Product::Dense(product) => {
                    tick(product.words().len());
                    sum.add_scaled(field, product, coefficient);
                }
            }
        }
        sum
    }
}
