//! The critical pairs that are left, after the criteria of Gebauer and Möller.

use super::basis::Basis;
use super::monomials::{Monomial, Monomials, divides, lcm, total_degree};
use crate::runtime::{Buffer, tick};

/// Two elements of the basis, with the least common multiple of their leading monomials.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub elements: [usize; 2],
    pub lcm: Monomial,
}

#[derive(Default)]
pub(super) struct Pairs(Buffer<Pair>);

/// An old element that may be paired with the new one.
struct Partner<'a> {
    element: usize,
    lcm: &'a [u64],
    degree: usize,
    /// If the leading monomials are coprime, the pair reduces to zero.
    is_coprime: bool,
}

impl Pairs {
    pub fn lowest_degree(&self, table: &Monomials) -> Option<usize> {
        self.0.iter().map(|pair| table.degree(pair.lcm)).min()
    }

    pub fn take_degree(&mut self, table: &Monomials, degree: usize) -> Buffer<Pair> {
        let has_degree = |pair: &Pair| table.degree(pair.lcm) == degree;
        let taken = self.0.iter().copied().filter(has_degree).collect();
        self.0 = self.0.iter().copied().filter(|pair| !has_degree(pair)).collect();
        taken
    }

    /// Comes before an element with the leading monomial `new` joins the basis.
    pub fn update(&mut self, table: &mut Monomials, basis: &Basis, new: Monomial) {
        self.drop_chains(table, basis, new);
        let exponents = table.exponents(new);
        let mut lcms = Buffer::with_capacity(basis.minimal.len() * exponents.len());
        for leading in basis.leading_monomials() {
            lcms.extend(lcm(table.exponents(leading), exponents));
        }
        let partner = |(&element, lcm): (&usize, _)| {
            let degree = total_degree(lcm);
            let is_coprime =
                degree == table.degree(new) + table.degree(basis.elements[element].leading);
            Partner { element, lcm, degree, is_coprime }
        };
        let mut partners: Buffer<_> =
            basis.minimal.iter().zip(lcms.chunks_exact(exponents.len())).map(partner).collect();
        // One pair serves all those whose lcm is a multiple of its own, and a coprime one is free.
        partners
            .sort_unstable_by_key(|partner| (partner.degree, !partner.is_coprime, partner.element));
        let mut kept = Buffer::<Partner>::new();
        for partner in partners {
            tick(kept.len());
            if !kept.iter().any(|earlier| divides(earlier.lcm, partner.lcm)) {
                kept.push(partner);
            }
        }
        for partner in kept.iter().filter(|partner| !partner.is_coprime) {
            let elements = [partner.element, basis.elements.len()];
            self.0.push(Pair { elements, lcm: table.of_packed(partner.lcm) });
        }
    }

    /// Drops the pairs that follow from two lesser pairs with the new element.
    fn drop_chains(&mut self, table: &Monomials, basis: &Basis, new: Monomial) {
        let new = table.exponents(new);
        let follows = |pair: &Pair| {
            let whole = table.exponents(pair.lcm);
            let is_lesser = |&element: &usize| {
                !lcm(table.exponents(basis.elements[element].leading), new)
                    .eq(whole.iter().copied())
            };
            divides(new, whole) && pair.elements.iter().all(is_lesser)
        };
        tick(self.0.len());
        let mut index = 0;
        while index < self.0.len() {
            if follows(&self.0[index]) {
                self.0.swap_remove(index);
            } else {
                index += 1;
            }
        }
    }
}
