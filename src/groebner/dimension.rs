//! The dimension of an ideal, from the leading monomials of its Gröbner basis.
//!
//! Variables are independent on the zeros if no leading monomial is in them alone. So the others meet the
//! support of every leading monomial, and the fewest that do give the dimension.

use super::basis::Basis;
use super::monomials::{Monomial, Monomials};
use crate::runtime::{Buffer, tick};

/// The variables of a monomial, greatest first.
type Variables = Buffer<usize>;

/// Whether some leading monomials leave a finite staircase: each variable has a power among them.
pub(super) fn bounds_each_variable(
    table: &Monomials,
    leading: impl Iterator<Item = Monomial>,
) -> bool {
    let mut is_bounded = vec![false; table.variables()];
    for monomial in leading {
        tick(table.variables());
        for (variable, is_bounded) in is_bounded.iter_mut().enumerate() {
            *is_bounded |= table.exponent(monomial, variable) as usize == table.degree(monomial);
        }
    }
    !is_bounded.contains(&false)
}

/// As many independent variables as there can be. The basis does not have 1.
pub(super) fn free_variables(table: &Monomials, basis: &Basis) -> Vec<usize> {
    let variables = table.variables();
    let support =
        |monomial| (0..variables).rev().filter(|&v| table.exponent(monomial, v) > 0).collect();
    let mut supports: Buffer<Variables> = basis.leading_monomials().map(support).collect();
    supports.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let mut best = vec![true; variables];
    let mut forced = vec![false; variables];
    for support in supports.iter().filter(|support| support.len() == 1) {
        forced[support[0]] = true;
    }
    let count = |taken: &[bool]| taken.iter().filter(|&&is_taken| is_taken).count();
    // Depth first: one variable of the shortest support that is not met must be taken.
    let mut pending = Buffer::from([forced]);
    while let Some(taken) = pending.pop() {
        tick(variables + 4 * supports.len());
        if count(&taken) + disjoint_unmet(&supports, &taken) >= count(&best) {
            continue;
        }
        let Some(unmet) = supports.iter().find(|support| is_unmet(support, &taken)) else {
            best = taken;
            continue;
        };
        for &variable in unmet.iter().rev() {
            let mut more = taken.clone();
            more[variable] = true;
            pending.push(more);
        }
    }
    (0..variables).filter(|&variable| !best[variable]).collect()
}

fn is_unmet(support: &[usize], taken: &[bool]) -> bool {
    support.iter().all(|&variable| !taken[variable])
}

/// How many more variables must be taken at least: one for each of some disjoint supports.
fn disjoint_unmet(supports: &[Variables], taken: &[bool]) -> usize {
    let mut used = taken.to_vec();
    let mut count = 0;
    for support in supports {
        if is_unmet(support, &used) {
            count += 1;
            for &variable in support {
                used[variable] = true;
            }
        }
    }
    count
}
