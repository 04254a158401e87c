//! Dynamic evaluation: computing over K[X]/P, for a squarefree P, as if it were a field.

use super::Algebra;
use crate::coefficients::{Coefficients, Poly, ResiduesBuf};
use crate::poly::{self, Congruence, OverField};
use crate::ring::{Ring, ZeroDivisor};
use crate::runtime::Buffer;

/// A factor of P, with something over it.
pub(crate) struct Branch<T> {
    pub algebra: Algebra,
    pub value: T,
}

impl Branch<ResiduesBuf> {
    pub fn into_congruence(self) -> Congruence {
        Congruence { modulus: self.algebra.polynomial().copied(), residues: self.value }
    }
}

/// Runs `algorithm` on `inputs`, which are over `algebra` = K[X]/P. When it meets a zero divisor, that
/// splits P, and it starts again on each factor.
pub(crate) fn split_on_zero_divisors<T>(
    algebra: &Algebra,
    inputs: Buffer<ResiduesBuf>,
    algorithm: impl Fn(&Ring, &[ResiduesBuf]) -> Result<T, ZeroDivisor>,
) -> Buffer<Branch<T>> {
    let field = algebra.field();
    let mut results = Buffer::new();
    let mut pending = Buffer::from([Branch { algebra: algebra.clone(), value: inputs }]);
    while let Some(Branch { algebra, value: inputs }) = pending.pop() {
        let zero_divisor = match algorithm(&algebra.as_ring(), &inputs) {
            Ok(value) => {
                results.push(Branch { algebra, value });
                continue;
            }
            Err(zero_divisor) => zero_divisor.into_poly(),
        };
        let vanishing = poly::gcd(field, algebra.polynomial(), &zero_divisor).over_field();
        let rest = poly::quotient(field, algebra.polynomial(), &vanishing);
        for factor in [rest, vanishing] {
            let factor = Algebra::univariate(field, factor);
            let reduce =
                |input: &ResiduesBuf| factor.reduce_rows(input.as_dense(), algebra.dimension());
            let value = inputs.iter().map(reduce).collect();
            pending.push(Branch { algebra: factor, value });
        }
    }
    results
}

/// Whether the monic `t` is squarefree above every root of P.
pub(crate) fn is_squarefree_over(algebra: &Algebra, t: &Poly) -> bool {
    let inputs = [t.as_residues().copied()].into();
    let branches = split_on_zero_divisors(algebra, inputs, |ring, inputs| {
        poly::is_squarefree(ring, inputs[0].as_poly())
    });
    branches.iter().all(|branch| branch.value)
}
