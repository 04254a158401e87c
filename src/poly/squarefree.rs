//! Squarefree decomposition in any characteristic, in O(M(n)·log n) for most inputs.

use super::{gcd, power, product_of, quotient};
use crate::coefficients::{Coefficients, Poly, PolyBuf};
use crate::ring::{Ring, ZeroDivisor};
use crate::runtime::Buffer;

/// A monic, squarefree factor whose roots all have one multiplicity.
#[derive(Debug, PartialEq)]
pub(crate) struct RepeatedFactor {
    pub factor: PolyBuf,
    pub multiplicity: usize,
}

/// Whether a monic polynomial has no repeated root.
pub(crate) fn is_squarefree(ring: &Ring, f: &Poly) -> Result<bool, ZeroDivisor> {
    Ok(gcd(ring, f, &f.derivative(ring))?.degree(ring) == 0)
}

/// The monic polynomial with the roots of a monic `f`, each once.
pub(crate) fn squarefree_part(ring: &Ring, f: &Poly) -> Result<PolyBuf, ZeroDivisor> {
    let parts = squarefree_decomposition(ring, f)?;
    Ok(product_of(ring, parts.into_iter().map(|part| part.factor)))
}

/// A monic `f` as Π C^r, by increasing multiplicity r.
pub(crate) fn squarefree_decomposition(
    ring: &Ring,
    f: &Poly,
) -> Result<Buffer<RepeatedFactor>, ZeroDivisor> {
    let mut low_parts = multiplicities_modulo_p(ring, f)?;
    let found: usize =
        low_parts.iter().map(|part| part.multiplicity * part.factor.degree(ring)).sum();
    if found == f.degree(ring) {
        return Ok(low_parts);
    }
    // What is left is a p-th power, and its root gives the higher digits of the multiplicities.
    let p = ring.characteristic()[0] as usize;
    let powers = low_parts.iter().map(|part| power(ring, &part.factor, part.multiplicity));
    let rest = quotient(ring, f, &product_of(ring, powers));
    let root = PolyBuf::from_words(ring.pth_roots(rest.restrided(ring, p, 1).words()));
    let mut parts = Buffer::new();
    for mut high in squarefree_decomposition(ring, &root)? {
        high.multiplicity *= p;
        for low in low_parts.iter_mut() {
            let common = gcd(ring, &low.factor, &high.factor)?;
            low.factor = quotient(ring, &low.factor, &common);
            high.factor = quotient(ring, &high.factor, &common);
            if common.degree(ring) > 0 {
                let multiplicity = low.multiplicity + high.multiplicity;
                parts.push(RepeatedFactor { factor: common, multiplicity });
            }
        }
        parts.push(high);
    }
    let all = parts.into_iter().chain(low_parts);
    let mut parts: Buffer<_> = all.filter(|part| part.factor.degree(ring) > 0).collect();
    parts.sort_unstable_by_key(|part| part.multiplicity);
    Ok(parts)
}

/// Yun's algorithm. It sees multiplicities modulo p, and misses the multiples of p.
fn multiplicities_modulo_p(ring: &Ring, f: &Poly) -> Result<Buffer<RepeatedFactor>, ZeroDivisor> {
    let slope = f.derivative(ring);
    let repeated = gcd(ring, f, &slope)?;
    // weighted/roots = Σ m/(X − x) over the roots x that are left, with m their multiplicity left.
    let mut roots = quotient(ring, f, &repeated);
    let mut weighted = quotient(ring, &slope, &repeated);
    let mut parts = Buffer::new();
    let mut multiplicity = 0;
    while roots.degree(ring) > 0 {
        multiplicity += 1;
        let excess = weighted.minus(ring, &roots.derivative(ring));
        let factor = gcd(ring, &roots, &excess)?;
        roots = quotient(ring, &roots, &factor);
        weighted = quotient(ring, &excess, &factor);
        if factor.degree(ring) > 0 {
            parts.push(RepeatedFactor { factor, multiplicity });
        }
    }
    Ok(parts)
}
