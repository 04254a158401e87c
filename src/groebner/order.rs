//! Monomial orders other than that of F4, for generators that are a Gröbner basis already.

use crate::runtime::Buffer;

/// Monomials compare by their weight under each row in turn, and last in the degree reverse
/// lexicographic order. With weights that are not negative, that is always a monomial order, and every
/// order agrees with such a one on any finite set of monomials.
#[derive(Clone, Default)]
pub(crate) struct MonomialOrder {
    /// Each row lists the variables that have a weight.
    rows: Buffer<Buffer<Weight>>,
}

#[derive(Clone, Copy)]
struct Weight {
    variable: usize,
    weight: u32,
}

impl MonomialOrder {
    /// From rows that have a weight for each variable.
    pub fn new(rows: impl Iterator<Item = impl Iterator<Item = u32>>) -> Self {
        let sparse = |(variable, weight)| (weight > 0).then_some(Weight { variable, weight });
        Self { rows: rows.map(|row| row.enumerate().filter_map(sparse).collect()).collect() }
    }

    /// The orders that other systems offer by name, with the variables as they stand and reversed.
    pub(super) fn usual(variables: usize) -> Buffer<Self> {
        const MOST_VARIABLES: usize = 256;
        let mut orders = Buffer::from([Self::default()]);
        if variables > MOST_VARIABLES {
            return orders;
        }
        let of_rows = |rows: &[&[usize]]| {
            let row = |row: &&[usize]| {
                row.iter().map(|&variable| Weight { variable, weight: 1 }).collect()
            };
            Self { rows: rows.iter().map(row).collect() }
        };
        let ascending: Vec<usize> = (0..variables).collect();
        let descending: Vec<usize> = (0..variables).rev().collect();
        for greatest_first in [&descending, &ascending] {
            let lexicographic: Vec<&[usize]> = greatest_first.chunks(1).collect();
            orders.push(of_rows(&[&[&greatest_first[..]], &lexicographic[..]].concat()));
            orders.push(of_rows(&lexicographic));
        }
        let reverse_lexicographic: Vec<_> =
            (1..=variables).rev().map(|len| &ascending[..len]).collect();
        orders.push(of_rows(&reverse_lexicographic));
        orders
    }

    pub(super) fn has_weights(&self) -> bool {
        !self.rows.is_empty()
    }

    /// The weights of a monomial under each row.
    pub(super) fn weights(&self, exponent: impl Fn(usize) -> u32) -> impl Iterator<Item = u64> {
        let weigh = move |row: &Buffer<Weight>| {
            row.iter()
                .map(|entry| u64::from(entry.weight) * u64::from(exponent(entry.variable)))
                .sum()
        };
        self.rows.iter().map(weigh)
    }
}
