//! The fields under test, and the loop that runs a property over them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigInt;
use rand::SeedableRng;
use rand::rngs::StdRng;
use triset::{Context, Field};

use crate::oracle::scalar::{Arithmetic, K};

/// A field K of the library, and the field L of the oracle in which points are drawn.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub name: &'static str,
    characteristic: &'static str,
    tail: &'static [i64],
    /// Whether K is the prime field of L, and not L itself.
    pub has_conjugates: bool,
}

const fn plain(name: &'static str, characteristic: &'static str, tail: &'static [i64]) -> Setting {
    Setting { name, characteristic, tail, has_conjugates: false }
}

const fn prime(p: &'static str) -> Setting {
    plain(p, p, &[0])
}

const fn under(name: &'static str, characteristic: &'static str, tail: &'static [i64]) -> Setting {
    Setting { name, characteristic, tail, has_conjugates: true }
}

const MERSENNE_127: &str = "170141183460469231731687303715884105727";
pub const F2: Setting = prime("2");
pub const F3: Setting = prime("3");
pub const F7: Setting = prime("7");
pub const F8: Setting = plain("F_8", "2", &[1, 1, 0]);
pub const F49: Setting = plain("F_49", "7", &[1, 0]);
pub const FOURIER: Setting = prime("962592769");
pub const Q: Setting = plain("Q", "0", &[0]);

const ALL: &[Setting] = &[
    F2,
    F3,
    F7,
    prime("251"),
    prime("65521"),
    FOURIER,
    prime("4611686018427387847"),
    prime("18446744069414584321"),
    prime(MERSENNE_127),
    prime("21888242871839275222246405745257275088548364400416034343698204186575808495617"),
    F8,
    F49,
    plain("F_(2^127 - 1)^2", MERSENNE_127, &[1, 0]),
    Q,
    under("F_2 under F_16", "2", &[1, 1, 0, 0]),
    under("F_3 under F_27", "3", &[1, 2, 0]),
    under("F_7 under F_49", "7", &[1, 0]),
    under("F_(2^61 - 1) under its square", "2305843009213693951", &[1, 0]),
    under("Q under Q(sqrt 2)", "0", &[-2, 0]),
];

/// One run of a property.
pub struct Case {
    pub setting: Setting,
    pub k: K,
    pub field: Field,
    pub ctx: Context,
    pub rng: StdRng,
}

impl Setting {
    /// Runs a property for `rounds` seeds, times `TRISET_SOAK`, and names the seed that fails.
    fn first_failure(self, rounds: u64, property: &impl Fn(&mut Case)) -> Option<String> {
        let soak = std::env::var("TRISET_SOAK").map_or(1, |factor| factor.parse().unwrap());
        let mut case = self.case();
        let failed = (0..rounds * soak).find(|&seed| {
            case.rng = StdRng::seed_from_u64(seed);
            case.ctx = Context::new();
            case.ctx.set_seed(seed);
            case.ctx.set_certify(seed % 4 == 1);
            catch_unwind(AssertUnwindSafe(|| property(&mut case))).is_err()
        });
        failed.map(|seed| format!("{} with seed {seed}", self.name))
    }

    /// The setting in which the library has the oracle's field.
    pub fn without_conjugates(self) -> Self {
        Self { has_conjugates: false, ..self }
    }

    pub fn case(self) -> Case {
        let ctx = Context::new();
        let p = self.characteristic.parse::<BigInt>().unwrap();
        let limbs = p.to_u64_digits().1;
        let mut field =
            if limbs.is_empty() { Field::rationals() } else { Field::prime(&ctx, &limbs) }.unwrap();
        if self.tail.len() > 1 && !self.has_conjugates {
            let padded =
                |&c: &i64| (0..limbs.len()).map(move |i| if i == 0 { c as u64 } else { 0 });
            let modulus: Vec<_> = self.tail.iter().chain(&[1]).flat_map(padded).collect();
            field = Field::extension(&ctx, &field, &modulus).unwrap();
        }
        let tail = self.tail.iter().map(|&c| c.into()).collect();
        let k = Box::leak(Box::new(Arithmetic { p, tail }));
        Case { setting: self, k, field, ctx, rng: StdRng::seed_from_u64(0) }
    }
}

pub fn over(settings: &[Setting], rounds: u64, property: impl Fn(&mut Case)) {
    let is_built = |s: &&Setting| Field::rationals().is_ok() || s.characteristic != "0";
    let failures: Vec<_> = settings
        .iter()
        .filter(is_built)
        .filter_map(|s| s.first_failure(rounds, &property))
        .collect();
    assert!(failures.is_empty(), "the property fails over {failures:?}");
}

/// Every field, with rational points and with conjugate ones.
pub fn over_all_points(rounds: u64, property: impl Fn(&mut Case)) {
    over(ALL, rounds, property);
}

/// Every field, where the oracle needs no larger one.
pub fn over_all_fields(rounds: u64, property: impl Fn(&mut Case)) {
    over(&Vec::from_iter(ALL.iter().copied().filter(|s| !s.has_conjugates)), rounds, property);
}
