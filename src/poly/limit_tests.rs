//! The largest degrees that docs/safety.md gives for a modulus. Only the transforms are planned.

use num_bigint::BigUint;

use super::modulus::product_transform;
use crate::ring::tests::{PAPER_PRIME, prime_field};
use crate::{Context, Error};

#[track_caller]
fn assert_largest_degree(p: &[u64], largest: usize) {
    let field = prime_field(p);
    let planned_len = |degree| Context::new().run(|| Ok(product_transform(&field, degree).len()));
    assert!(planned_len(largest).unwrap() >= 2 * largest);
    let refused_len = 2 * (largest + 1);
    let message =
        format!("a product of length {refused_len} is over the transform limit of this field");
    assert_eq!(planned_len(largest + 1), Err(Error::Limit(message)));
}

fn below_power_of_two(exponent: usize, distance: u32) -> Vec<u64> {
    let power = BigUint::from(1_u8) << exponent;
    (power - distance).to_u64_digits()
}

#[test]
fn transform_primes_run_out_for_word_primes() {
    assert_largest_degree(&[2], 23_592_960);
    assert_largest_degree(&[65521], 12_582_912);
    assert_largest_degree(&below_power_of_two(29, 3), 12_582_912);
    assert_largest_degree(&[PAPER_PRIME], 8_466_011);
    assert_largest_degree(&below_power_of_two(30, 35), 6_804_000);
    assert_largest_degree(&below_power_of_two(31, 1), 6_291_456);
    assert_largest_degree(&below_power_of_two(62, 57), 6_291_456);
    assert_largest_degree(&below_power_of_two(64, 59), 6_291_456);
}

#[test]
fn transform_primes_run_out_for_long_primes() {
    assert_largest_degree(&below_power_of_two(129, 25), 6_291_456);
    assert_largest_degree(&below_power_of_two(130, 5), 3_145_728);
    assert_largest_degree(&below_power_of_two(254, 245), 3_145_728);
    assert_largest_degree(&below_power_of_two(521, 1), 1_572_864);
    assert_largest_degree(&below_power_of_two(1279, 1), 786_432);
    assert_largest_degree(&below_power_of_two(2203, 1), 393_216);
    assert_largest_degree(&below_power_of_two(3217, 1), 196_608);
}
