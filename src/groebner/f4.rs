//! Faugère's F4: the pairs of lowest degree are reduced together, as the rows of one matrix.

use std::sync::Arc;

use super::basis::{Basis, TermList};
use super::echelon::{Echelon, Pivot};
use super::family::{Families, Member};
use super::matrix::Matrix;
use super::monomials::{Monomial, Monomials};
use super::pairs::{Pair, Pairs};
use super::preprocessing::{Labelled, MatrixBuilder};
use super::trace::Round;
use crate::ring::{BLOCK_ROWS, Ring};
use crate::runtime::{self, Buffer, random_word, reseeded};

/// How the rows of a matrix are reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reduction {
    /// Each of them. The result is a Gröbner basis.
    Complete,
    /// Random combinations, until those bring nothing new. That spares most reductions to zero. The
    /// result lies in the ideal, but may lack an element.
    Sampled,
}

/// A basis of the ideal of some polynomials that are not zero. A complete reduction can record its rounds.
pub(super) fn groebner_basis(
    field: &Ring,
    table: &mut Monomials,
    generators: &[TermList],
    reduction: Reduction,
    mut rounds: Option<&mut Buffer<Round>>,
) -> Basis {
    let mut basis = Basis::default();
    let mut pairs = Pairs::default();
    let mut waiting: Buffer<&TermList> = generators.iter().collect();
    table.sort(&mut waiting, |f| f.leading);
    let one = table.of_exponents(&[]);
    loop {
        let next_generator = waiting.last().map(|f| table.degree(f.leading));
        let Some(degree) = pairs.lowest_degree(table).into_iter().chain(next_generator).min()
        else {
            return basis;
        };
        let selected = pairs.take_degree(table, degree);
        let due = waiting.split_off(waiting.partition_point(|f| table.degree(f.leading) > degree));
        let mut builder = MatrixBuilder::new(table);
        add_pairs(&mut builder, &basis, &selected);
        for generator in due {
            builder.add_row(one, generator);
        }
        let Labelled { matrix, free_monomials } = builder.finish(&basis);
        let Reduced { found, useful_rows } = reduce(field, &matrix, reduction);
        let families = Families::of(&found);
        let number = generators.len() + basis.elements.len();
        let elements = new_elements(field, found, &families, &free_monomials, number);
        if let Some(rounds) = &mut rounds
            && !elements.is_empty()
        {
            rounds.push(Round::new(&matrix, &useful_rows, families));
        }
        drop(matrix);
        runtime::report_step();
        // From the greatest down, so that no leading monomial is a multiple of an earlier one.
        for element in elements {
            let is_one = element.leading == one;
            pairs.update(table, &basis, element.leading);
            basis.push(table, element);
            if is_one {
                return basis;
            }
        }
    }
}

/// The reduced rows as polynomials, numbered from `first_number` on.
fn new_elements(
    field: &Ring,
    found: Buffer<Pivot>,
    families: &Families,
    monomials: &[Monomial],
    first_number: usize,
) -> Buffer<TermList> {
    let monomial = |&column: &u32| monomials[column as usize];
    let tails: Buffer<_> =
        families.tails.iter().map(|tail| Arc::new(tail.iter().map(monomial).collect())).collect();
    let rows =
        families.coefficients(field, found).expect("a family has the columns of its members");
    let element = |(index, coefficients)| {
        let Member { leading, family } = &families.members[index];
        let tail = Arc::clone(&tails[*family]);
        TermList { leading: monomial(leading), tail, coefficients, number: first_number + index }
    };
    rows.into_iter().enumerate().map(element).collect()
}

/// Monic polynomials as they stand, with the pairs that would prove them a Gröbner basis.
pub(super) struct Candidate {
    pub basis: Basis,
    pairs: Pairs,
}

impl Candidate {
    /// Gives nothing if one leading monomial divides another.
    pub fn new(table: &mut Monomials, mut polynomials: Buffer<TermList>) -> Option<Self> {
        let mut candidate = Self { basis: Basis::default(), pairs: Pairs::default() };
        table.sort(&mut polynomials, |f| f.leading);
        for f in polynomials.into_iter().rev() {
            if candidate.basis.reducer(table, f.leading).is_some() {
                return None;
            }
            candidate.pairs.update(table, &candidate.basis, f.leading);
            candidate.basis.push(table, f);
        }
        Some(candidate)
    }

    /// Whether the pairs of the next `degrees` degrees reduce to zero.
    pub fn passes(
        &mut self,
        field: &Ring,
        table: &mut Monomials,
        degrees: usize,
        reduction: Reduction,
    ) -> bool {
        for _ in 0..degrees {
            let Some(degree) = self.pairs.lowest_degree(table) else { break };
            let selected = self.pairs.take_degree(table, degree);
            let mut builder = MatrixBuilder::new(table);
            add_pairs(&mut builder, &self.basis, &selected);
            if !reduce(field, &builder.finish(&self.basis).matrix, reduction).found.is_empty() {
                return false;
            }
        }
        true
    }
}

/// Adds both halves of each pair, each once.
fn add_pairs<'a>(builder: &mut MatrixBuilder<'a, '_>, basis: &'a Basis, pairs: &[Pair]) {
    let mut halves: Buffer<_> =
        pairs.iter().flat_map(|pair| pair.elements.map(|element| (pair.lcm, element))).collect();
    halves.sort_unstable();
    for same in halves.chunk_by(|a, b| a == b) {
        let (lcm, element) = same[0];
        builder.add_starting_with(lcm, &basis.elements[element]);
    }
}

struct Reduced {
    /// The new elements, on the free columns.
    found: Buffer<Pivot>,
    /// Rows that are enough to find them, unless the matrix was sampled.
    useful_rows: Buffer<usize>,
}

fn reduce(field: &Ring, matrix: &Matrix, reduction: Reduction) -> Reduced {
    let mut echelon = Echelon::new(field, matrix.free_columns);
    let mut useful_rows = Buffer::new();
    if reduction == Reduction::Sampled && matrix.rows.len() > 3 * BLOCK_ROWS {
        // How much is drawn depends on the threads.
        reseeded(|| add_samples(field, matrix, &mut echelon));
    } else {
        useful_rows = echelon.add_all(matrix);
    }
    Reduced { found: echelon.into_reduced(), useful_rows }
}

/// Adds random combinations of the rows until two in a block add nothing. If the span were larger, that
/// would have a probability of about 1/q³. Combinations of a part of the rows are cheaper, and come first.
fn add_samples<'f>(field: &'f Ring, matrix: &Matrix, echelon: &mut Echelon<'f>) {
    const ROWS_IN_PART: usize = 8 * BLOCK_ROWS;
    let mut rows = matrix.rows.clone();
    rows.sort_unstable_by_key(|row| (row.pattern.tail, row.pattern.leading));
    let mut parts = (rows.len() / ROWS_IN_PART).max(1);
    loop {
        let seeds: Buffer<u64> = (0..runtime::threads()).map(|_| random_word()).collect();
        let useful = echelon.add_blocks(seeds, |seed| {
            runtime::branched(seed, || {
                let is_drawn = |_: &_| (random_word() as usize).is_multiple_of(parts);
                let sample: Buffer<_> = rows.iter().copied().filter(is_drawn).collect();
                matrix.combined_remainders(field, &sample)
            })
        });
        let is_saturated = useful.iter().any(|useful| useful.len() + 2 <= BLOCK_ROWS);
        if is_saturated && parts == 1 {
            return;
        }
        if is_saturated {
            parts = 1;
        }
    }
}
