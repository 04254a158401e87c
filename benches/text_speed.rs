//! Times the reading and writing of dense expanded polynomials in six variables.

use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use triset::text::Notation;
use triset::{Context, Polynomial, Result};

/// The result of `work`, and its best time of five in milliseconds.
fn timed<T>(work: impl Fn() -> Result<T>) -> Result<(T, f64)> {
    let mut best = f64::INFINITY;
    for _ in 0..5 {
        let start = Instant::now();
        work()?;
        best = best.min(1e3 * start.elapsed().as_secs_f64());
    }
    Ok((work()?, best))
}

fn main() -> Result<()> {
    const LONG_PRIME: &str =
        "21888242871839275222246405745257275088548364400416034343698204186575808495617";
    let ctx = &Context::new();
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    println!("| field | terms | MB | read, ms | write, ms | write for the reverse order, ms |");
    for (label, field) in [("962592769", "962592769"), ("254-bit prime", LONG_PRIME)] {
        let notation = Notation::read(ctx, b"x1 < x2 < x3 < x4 < x5 < x6", field.as_bytes())?;
        for bounds in [[6; 6], [6, 6, 6, 6, 6, 60]] {
            let prime = notation.field().characteristic();
            let terms = bounds.iter().product();
            let limbs = std::iter::repeat_n(prime, terms).flatten();
            let words: Vec<_> = limbs.map(|limb| rng.next_u64() % limb).collect();
            let polynomial = Polynomial::from_dense(ctx, notation.field(), &bounds, &words)?;
            let (text, write) = timed(|| notation.write_polynomial(ctx, &polynomial))?;
            let (back, read) = timed(|| notation.read_polynomial(ctx, text.as_bytes()))?;
            assert_eq!(back, polynomial);
            let reverse = [5, 4, 3, 2, 1, 0];
            let (_, sort) = timed(|| notation.write_polynomial_in_order(ctx, &back, &reverse))?;
            let size = text.len() as f64 / 1e6;
            println!("| {label} | {terms} | {size:.1} | {read:.0} | {write:.0} | {sort:.0} |");
        }
    }
    Ok(())
}
