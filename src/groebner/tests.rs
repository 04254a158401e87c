//! The ways to a basis against each other, and the dimension against its definition.

use std::sync::Arc;

use super::basis::Basis;
use super::dimension::free_variables;
use super::f4::{Reduction, groebner_basis};
use super::monomials::Monomials;
use super::trace::Trace;
use super::*;
use crate::coefficients::{RowBuf, ScalarBuf};
use crate::ring::PackedRow;
use crate::ring::tests::{PAPER_PRIME, in_call, prime_field};
use crate::runtime::random_word;

fn dense_quadrics(field: &Ring, variables: usize) -> Vec<Sparse> {
    let mut exponents = Buffer::new();
    for i in 0..=variables {
        for j in 0..=i {
            exponents.extend((0..variables).map(|v| u32::from(v == i) + u32::from(v == j)));
        }
    }
    let terms = exponents.len() / variables;
    let exponents = Arc::new(exponents);
    let quadric = |_| Sparse {
        variables,
        exponents: exponents.clone(),
        coefficients: RowBuf::random(field, terms).into_shared(),
    };
    (0..variables).map(quadric).collect()
}

fn term_lists(field: &Ring, system: &[Sparse]) -> (Monomials, Buffer<TermList>) {
    let mut table = Monomials::new(system[0].variables, &MonomialOrder::default());
    let lists = TermList::all(field, &mut table, system);
    (table, lists)
}

/// The minimal elements, each as its packed monomials and its coefficients.
fn written(table: &Monomials, basis: &Basis) -> Vec<(Vec<u64>, PackedRow)> {
    let element = |&index: &usize| {
        let TermList { leading, tail, coefficients, .. } = &basis.elements[index];
        let monomials = [leading].into_iter().chain(tail.iter());
        (monomials.flat_map(|&m| table.exponents(m)).copied().collect(), coefficients.clone())
    };
    basis.minimal.iter().map(element).collect()
}

fn computed(field: &Ring, system: &[Sparse], reduction: Reduction) -> Vec<(Vec<u64>, PackedRow)> {
    let (mut table, generators) = term_lists(field, system);
    let basis = groebner_basis(field, &mut table, &generators, reduction, None);
    written(&table, &basis)
}

#[test]
fn sampling_and_replaying_give_the_complete_basis() {
    in_call(|| {
        let recorded_over = prime_field(&[PAPER_PRIME]);
        let (mut table, generators) =
            term_lists(&recorded_over, &dense_quadrics(&recorded_over, 7));
        let mut rounds = Buffer::new();
        let basis = groebner_basis(
            &recorded_over,
            &mut table,
            &generators,
            Reduction::Complete,
            Some(&mut rounds),
        );
        let trace = Trace::new(rounds, &table, &basis);
        assert_eq!(Staircase::new(&recorded_over, table, basis).unwrap().dimension(), 128);

        for p in [(1 << 31) - 1, (1 << 60) - 93] {
            let field = prime_field(&[p]);
            let mut system = dense_quadrics(&field, 7);
            let complete = computed(&field, &system, Reduction::Complete);
            assert_eq!(computed(&field, &system, Reduction::Sampled), complete);
            let (table, basis) = trace.replay(&field, term_lists(&field, &system).1).unwrap();
            assert_eq!(written(&table, &basis), complete);

            // At an unlucky prime the generators become dependent.
            let double = system[0].coefficients.scaled(&field, &ScalarBuf::integer(&field, 2));
            system[1].coefficients = double.into_shared();
            assert!(trace.replay(&field, term_lists(&field, &system).1).is_none());
        }
    });
}

#[test]
fn free_variables_are_a_largest_independent_set() {
    const VARIABLES: usize = 9;
    in_call(|| {
        let field = prime_field(&[7]);
        for count in (0..60).map(|round| round / 4) {
            let draw = |_| (random_word() & random_word()) as usize % (1 << VARIABLES);
            let supports: Vec<usize> =
                (0..count).map(draw).filter(|&support| support > 0).collect();
            let mut table = Monomials::new(VARIABLES, &MonomialOrder::default());
            let mut basis = Basis::default();
            for support in &supports {
                let exponents: Vec<u32> =
                    (0..VARIABLES).map(|v| (support >> v & 1) as u32).collect();
                let monomial = table.of_exponents(&exponents);
                basis.push(&table, TermList::monomial(&field, monomial));
            }
            let is_independent = |set: &usize| supports.iter().all(|support| support & !set != 0);
            let largest = (0..1 << VARIABLES).filter(is_independent).map(usize::count_ones).max();
            let free: usize = free_variables(&table, &basis).iter().map(|v| 1 << v).sum();
            assert!(is_independent(&free));
            assert_eq!(Some(free.count_ones()), largest);
        }
    });
}
