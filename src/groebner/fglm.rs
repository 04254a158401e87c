//! Plain linear algebra in the quotient, for the ideals that no linear form generates. Cost O(n·D³).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::span::Span;
use super::staircase::{Multiplication, Staircase};
use crate::coefficients::{Coefficients, PolyBuf, ResidueBuf, RowBuf};
use crate::compose::Sparse;
use crate::ring::Ring;
use crate::runtime::{Buffer, fallibly, tick};

/// A monomial that is a variable times a member of the new staircase.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Border {
    /// From the greatest variable down, so that they compare lexicographically.
    exponents: Buffer<u32>,
    member: usize,
    variable: usize,
}

/// The lexicographic Gröbner basis (Faugère, Gianni, Lazard and Mora), for a staircase that is not empty.
pub(super) fn lexicographic_basis(staircase: &mut Staircase) -> Buffer<Sparse> {
    let field = staircase.field.clone();
    let variables = staircase.table.variables();
    let multiplications: Buffer<_> =
        (0..variables).map(|v| staircase.multiplication_by_variable(v)).collect();
    let mut span = Span::new(&field, staircase.dimension());
    let mut members = Buffer::<Buffer<u32>>::new();
    let mut normal_forms = Buffer::new();
    let mut leading = Buffer::<Buffer<u32>>::new();
    let mut basis = Buffer::new();
    let mut border = BinaryHeap::new();
    let mut next = Some((Buffer::zeros(variables), staircase.one()));
    while let Some((exponents, normal_form)) = next.take() {
        if let Some(relation) = span.add(&normal_form) {
            basis.push(polynomial(&field, &exponents, &members, &relation));
            leading.push(exponents);
        } else {
            fallibly(0, || border.try_reserve(variables));
            for variable in 0..variables {
                let mut exponents = exponents.clone();
                exponents[variables - 1 - variable] += 1;
                border.push(Reverse(Border { exponents, member: members.len(), variable }));
            }
            members.push(exponents);
            normal_forms.push(normal_form);
        }
        while next.is_none()
            && let Some(Reverse(Border { exponents, member, variable })) = border.pop()
        {
            tick(leading.len());
            let divides =
                |divisor: &Buffer<u32>| divisor.iter().zip(&exponents).all(|(a, b)| a <= b);
            if members.last() != Some(&exponents) && !leading.iter().any(divides) {
                next = Some((
                    exponents,
                    multiplications[variable].apply(&field, &normal_forms[member]),
                ));
            }
        }
    }
    basis
}

/// A monomial plus a combination of lesser ones, which are given in increasing order.
fn polynomial(field: &Ring, leading: &[u32], members: &[Buffer<u32>], relation: &RowBuf) -> Sparse {
    let mut exponents: Buffer<u32> = leading.iter().rev().copied().collect();
    let mut coefficients = RowBuf::one(field);
    for (member, coefficient) in members.iter().rev().zip(relation.entries(field).rev()) {
        if !coefficient.is_zero() {
            exponents.extend(member.iter().rev().copied());
            coefficients.push(coefficient);
        }
    }
    Sparse {
        variables: leading.len(),
        exponents: Arc::new(exponents),
        coefficients: coefficients.into_shared(),
    }
}

/// The polynomials of the cyclic subspaces of the multiplication by some f, each modulo those before it. The
/// first is the minimal polynomial of f, and their product is the characteristic one.
pub(super) fn cyclic_factors(
    field: &Ring,
    multiplication: Multiplication,
) -> impl Iterator<Item = PolyBuf> {
    let dimension = multiplication.products.len();
    let mut span = Span::new(field, dimension);
    (0..dimension).map_while(move |index| {
        let first = span.len();
        if first == dimension {
            return None;
        }
        let mut vector = ResidueBuf::unit(field, index, dimension);
        loop {
            if let Some(relation) = span.add(&vector) {
                return Some(relation.slice(field, first..).as_poly().with_leading_one(field));
            }
            vector = multiplication.apply(field, &vector);
        }
    })
}
