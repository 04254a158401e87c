//! The operations on zero sets. They take the radical of each input, and say when that changed it.

use super::composition::common_set;
use super::question::{Carrying, Question, Topic};
use super::{Decomposition, Element, Field, Polynomial, TriangularSet, ZeroSet};
use crate::context::Context;
use crate::error::{Result, require};
use crate::runtime::Buffer;

/// The paper's P1: the equiprojectable decomposition, for `order`, of the union of `include` without
/// the union of `exclude`. Expected cost O(n·C(δ)·(n + log δ)), for a total degree δ.
pub fn decompose(
    ctx: &Context,
    field: &Field,
    include: &[ZeroSet],
    exclude: &[ZeroSet],
    order: &[usize],
) -> Result<Decomposition> {
    ctx.run(|| Question::decompose(field, include, exclude, order)?.answer())
}

/// The paper's P2 for a polynomial on a union of sets; see [`Element::quasi_inverse`].
pub fn quasi_inverse(
    ctx: &Context,
    sets: &[ZeroSet],
    f: &Polynomial,
    order: &[usize],
) -> Result<Decomposition> {
    ctx.run(|| Question::quasi_inverse(ctx, sets, f, order)?.answer())
}

/// The φ-decomposition (section 3) of a union of sets, for the polynomial map φ = `map`: the points are
/// grouped by the size of their fibre, and each group is decomposed for `order`. Expected cost
/// O(C(δ)·(m + n² + n·log δ)) for a map with m coordinates.
pub fn fibre_decomposition(
    ctx: &Context,
    field: &Field,
    sets: &[ZeroSet],
    map: &[Polynomial],
    order: &[usize],
) -> Result<Decomposition> {
    ctx.run(|| {
        Question::check_space(field, sets, order)?;
        for f in map {
            f.check(field, order.len(), "a polynomial of the map")?;
        }
        Question::new(field, order, Topic::Fibres { sets: sets.into(), map: map.into() }).answer()
    })
}

/// The gcd of two polynomials over R_T, given by their coefficients, constant first.
///
/// The zeros of T are grouped by the degree of the gcd. The values of a component are all the
/// coefficients of the monic gcd there, and none where both polynomials vanish. In degree d it costs
/// O(M(dδ)·log d + d·M(δ)·log δ) for each splitting, then P1 with d values.
pub fn gcd(ctx: &Context, a: &[Element], b: &[Element]) -> Result<Decomposition> {
    ctx.run(|| {
        let both: Buffer<_> = a.iter().chain(b).cloned().collect();
        let set = common_set(&both)?;
        let topic = Topic::Gcd { coefficients: Carrying::new(set, &both)?, first_len: a.len() };
        Question::new(set.field(), set.order(), topic).answer()
    })
}

/// The inverse of a square matrix over R_T, given row by row.
///
/// The values of a component are the entries of the inverse there, and none where the matrix is
/// singular. It costs O(size³·M(δ)) for each splitting, then P1 with size² values.
pub fn matrix_inverse(ctx: &Context, size: usize, entries: &[Element]) -> Result<Decomposition> {
    ctx.run(|| {
        let len = entries.len();
        require!(
            size.checked_mul(size) == Some(len),
            "the matrix: wrong length: {len} entries for the size {size}"
        );
        let set = common_set(entries)?;
        let topic = Topic::MatrixInverse { entries: Carrying::new(set, entries)?, size };
        Question::new(set.field(), set.order(), topic).answer()
    })
}

/// Recombines elements given on several sets: the equiprojectable decomposition of the union, with the
/// elements that agree with the given ones as its values. Each set has the same number of elements,
/// and where sets overlap those must agree. The cost is that of P1.
pub fn combine(
    ctx: &Context,
    pieces: &[(TriangularSet, Vec<Element>)],
    order: &[usize],
) -> Result<Decomposition> {
    ctx.run(|| {
        require!(!pieces.is_empty(), "there must be at least one set");
        let (first, first_elements) = &pieces[0];
        require!(
            pieces.iter().all(|(_, elements)| elements.len() == first_elements.len()),
            "the sets have different numbers of elements"
        );
        let sets: Buffer<ZeroSet> = pieces.iter().map(|(set, _)| set.clone().into()).collect();
        Question::check_space(first.field(), &sets, order)?;
        let pieces = pieces.iter().map(|(set, elements)| Carrying::new(set, elements));
        Question::new(first.field(), order, Topic::Combine(pieces.collect::<Result<_>>()?)).answer()
    })
}
