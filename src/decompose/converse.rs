//! Theorem 2: modular composition and power projection by equiprojectable decompositions.
//!
//! The sets are radical and have any number n of variables; the decompositions have n + 2.

use std::sync::Arc;

use super::{Difference, Variety, decompose};
use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Dense, DenseBuf, Form, FormBuf, Poly, PolyBuf, ScalarBuf};
use crate::error::Result;
use crate::poly::{self, RationalFunction};
use crate::ring::Ring;
use crate::runtime::Buffer;
use crate::univariate::Tower;

/// Decomposes the union of towers whose level i is the variable `from[i]`.
fn change_order(
    field: &Ring,
    towers: impl IntoIterator<Item = Tower>,
    from: &[usize],
    to: &[usize],
) -> Result<Buffer<Tower>> {
    let variety =
        |tower| Variety::Triangular { tower: Arc::new(tower), order: from, values: Buffer::new() };
    let varieties: Buffer<_> = towers.into_iter().map(variety).collect();
    let components = decompose(field, Difference::union(&varieties), to)?.value;
    Ok(components.into_iter().map(|component| component.tower).collect())
}

/// Section 5.1: F(G). With Y = G as the smallest variable, F(Y) is a plain remainder; the way back to
/// the order of T then rewrites Z = F(Y) in the basis of R_T.
pub(crate) fn compose(tower: &Tower, f: &Poly, g: &Dense) -> Result<DenseBuf> {
    let field = &tower.field;
    let y = tower.levels();
    let z = y + 1;
    let natural: Vec<_> = (0..=z).collect();
    let y_first: Vec<_> = [y].into_iter().chain(0..y).chain([z]).collect();
    let over_y = change_order(field, [tower.with_variable(g)], &natural[..z], &y_first[..z])?;
    let with_z = over_y.iter().map(|tower| {
        let f_at_y = poly::remainder(field, f, &tower.first_polynomial());
        tower.with_variable(f_at_y.as_dense())
    });
    let whole = change_order(field, with_z, &y_first, &natural)?.swap_remove(0);
    Ok(whole.tails[z].negated(field))
}

/// Section 5.2: the values ℓ(G^c) for c < `count`, where ℓ = A·τ. With Z = G and Y = A as the smallest
/// variables, they are sums of traces τ(Y·Z^c) over the components.
pub(crate) fn project(tower: &Tower, a: &Dense, g: &Dense, count: usize) -> Result<FormBuf> {
    let field = &tower.field;
    let y = tower.levels();
    let z = y + 1;
    let natural: Vec<_> = (0..=z).collect();
    let z_first: Vec<_> = [z, y].into_iter().chain(0..y).collect();
    let graph = tower.with_variable(a).with_variable(g);
    let components = change_order(field, [graph], &natural, &z_first)?;
    let fractions = components.iter().map(|tower| {
        let base = Algebra::univariate(field, tower.first_polynomial());
        let bivariate = base.extended(tower.tails[1].as_poly().with_leading_one(&base.as_ring()));
        let form = bivariate.transposed_mul(&bivariate.trace_form(), &bivariate.generator());
        let fibre_size: usize = tower.degrees[2..].iter().product();
        let on_z = form.slice(field, ..base.dimension());
        let form = on_z.scaled(field, &ScalarBuf::integer(field, fibre_size as u64));
        generating_fraction(field, &form, tower.first_polynomial())
    });
    Ok(transposed_multiple_reduction(field, fractions, count))
}

/// The fraction that the values ℓ(X^j mod R) expand.
pub(crate) fn generating_fraction(field: &Ring, form: &Form, modulus: PolyBuf) -> RationalFunction {
    RationalFunction { numerator: poly::numerator(field, form, &modulus), denominator: modulus }
}

/// The sums Σ ℓ_i(X^j mod R_i) for j < `count`, from the [`generating_fraction`] of each form. They are
/// added by a tree. Cost O(M(d)·log d + M(count)).
pub(crate) fn transposed_multiple_reduction(
    field: &Ring,
    fractions: impl IntoIterator<Item = RationalFunction>,
    count: usize,
) -> FormBuf {
    match poly::reduce_pairwise(fractions, |a, b| a.plus(field, &b)) {
        Some(sum) => poly::expand_fraction(field, &sum.numerator, &sum.denominator, count),
        None => FormBuf::zeros(field, count),
    }
}
