//! Products in a small tower: one product over K by Kronecker's substitution, and one matrix product
//! by the normal forms of the monomials.

use super::Algebra;
use super::products::{Pair, sum_of_spread};
use crate::coefficients::{
    Coefficients, PolyBuf, Residues, ResiduesBuf, Row, RowBuf, borrowed, combinations,
};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// The monomials of an unreduced product are numbered with the first variable varying fastest.
pub(super) struct Table {
    /// Their normal forms.
    monomials: ResiduesBuf,
    count: usize,
    /// The numbers of those in the basis.
    reduced: Buffer<usize>,
    /// The numbers of the others, unless they vanish.
    unreduced: Buffer<usize>,
}

impl Algebra {
    pub(super) fn table(&self) -> &Table {
        self.0.table.get_or_init(|| Box::new(Table::new(self)))
    }
}

impl Table {
    fn new(algebra: &Algebra) -> Self {
        let field = algebra.field();
        let d = algebra.degree();
        let dimension = algebra.dimension();
        let one = ResiduesBuf::one(field);
        let (lower_monomials, lower_reduced) = match algebra.lower().map(Algebra::table) {
            Some(lower) => (&lower.monomials, &lower.reduced[..]),
            None => (&one, &[0][..]),
        };
        let lower_count = lower_monomials.len(field) / algebra.lower_dimension();
        let y = algebra.generator();
        let mut layer = algebra.columns(lower_monomials, 1, 0..1, d);
        let mut monomials = layer.clone();
        for _ in 1..2 * d - 1 {
            layer = algebra.karatsuba_sum(&[[y.as_residues(), &layer]]);
            layer.resize(field, lower_count * dimension);
            monomials.append(&layer);
        }
        let count = algebra.unreduced_len();
        let in_layer = |power: usize| lower_reduced.iter().map(move |i| power * lower_count + i);
        let reduced: Buffer<usize> = (0..d).flat_map(in_layer).collect();
        let unreduced = (algebra.each(&monomials).enumerate())
            .filter(|(number, value)| !value.is_zero() && reduced.binary_search(number).is_err())
            .map(|(number, _)| number)
            .collect();
        Self { monomials, count, reduced, unreduced }
    }

    /// Σ a·b, for polynomials in Z.
    pub fn sum(&self, field: &Ring, pairs: &[Pair]) -> ResiduesBuf {
        let mut product =
            sum_of_spread(field, pairs, |a| self.spread(field, a)).into_trimmed(field);
        // A short product has none of the later monomials.
        let occurring = self.unreduced.partition_point(|&number| number < product.len(field));
        let unreduced = &self.unreduced[..occurring];
        product.resize(field, product.len(field).next_multiple_of(self.count));

        let mut sum =
            ResiduesBuf::with_capacity(field, product.len(field) / self.count * self.reduced.len());
        let mut weights = Buffer::new();
        for row in product.as_dense().as_row().chunks(field, self.count) {
            sum.append(&selected(field, row, &self.reduced).into_residues());
            weights.push(selected(field, row, unreduced));
        }
        if unreduced.is_empty() {
            return sum;
        }
        let dimension = self.reduced.len();
        let value = |&i: &usize| self.monomials.slice(field, i * dimension..(i + 1) * dimension);
        let values: Buffer<_> = unreduced.iter().map(value).collect();
        let rest = match &weights[..] {
            // One row would leave most of each tile of a matrix product idle.
            [row] if field.width() == 1 => ResiduesBuf::combination(field, row, &values, dimension),
            _ => ResiduesBuf::concatenated(&combinations(field, &borrowed(&weights), &values)),
        };
        sum.add_assign(field, &rest);
        sum
    }

    /// The polynomial over K in which each coefficient of `a` stands at the number of its monomial.
    fn spread(&self, field: &Ring, a: &Residues) -> PolyBuf {
        let width = field.width();
        let dimension = self.reduced.len();
        let last = a.len(field) - 1;
        let len = last / dimension * self.count + self.reduced[last % dimension] + 1;
        let mut spread = PolyBuf::zeros(field, len);
        let rows = spread.words_mut().chunks_mut(self.count * width);
        for (row, residue) in rows.zip(a.words().chunks(dimension * width)) {
            if width == 1 {
                self.reduced.iter().zip(residue).for_each(|(&number, &word)| row[number] = word);
                continue;
            }
            for (number, entry) in self.reduced.iter().zip(residue.chunks_exact(width)) {
                row[number * width..][..width].copy_from_slice(entry);
            }
        }
        spread
    }
}

/// The entries with the given numbers.
fn selected(field: &Ring, row: &Row, numbers: &[usize]) -> RowBuf {
    let words = row.words();
    if field.width() == 1 {
        return RowBuf::from_words(numbers.iter().map(|&number| words[number]).collect());
    }
    let mut entries = RowBuf::with_capacity(field, numbers.len());
    numbers.iter().for_each(|&number| entries.push(row.at(field, number)));
    entries
}
