//! Inputs over Q for which the first primes that the library uses are unlucky, and jobs in two halves.
#![cfg(feature = "rationals")]

use num_bigint::{BigInt, Sign};
use triset::*;

/// The words of some fractions, which the tests give in lowest terms.
fn words(fractions: &[(BigInt, BigInt)]) -> Vec<u64> {
    let encode = |(numerator, denominator): &(BigInt, BigInt)| {
        let (sign, top) = numerator.to_u64_digits();
        let bottom = if *denominator == 1.into() { vec![] } else { denominator.to_u64_digits().1 };
        let count = if sign == Sign::Minus { -(top.len() as i64) } else { top.len() as i64 };
        [vec![count as u64, bottom.len() as u64], top, bottom].concat()
    };
    fractions.iter().flat_map(encode).collect()
}

fn integers(values: &[BigInt]) -> Vec<u64> {
    words(&values.iter().map(|value| (value.clone(), 1.into())).collect::<Vec<_>>())
}

fn int(value: i64) -> BigInt {
    value.into()
}

fn points(variables: usize, coordinates: &[u64]) -> Vec<ZeroSet> {
    let field = Field::rationals().unwrap();
    vec![PointList::new(&Context::new(), &field, variables, coordinates).unwrap().into()]
}

/// The product of the first forty primes of the library.
fn unlucky() -> BigInt {
    let ctx = Context::new();
    let mut accumulator =
        Accumulator::new(&ctx, &Job::decompose(&ctx, &[], &[], &[0]).unwrap()).unwrap();
    (0..40).map(|_| BigInt::from(accumulator.next_prime().unwrap())).product()
}

type Summary = Vec<(Vec<usize>, Vec<u64>, Vec<Vec<u64>>)>;

fn summary(decomposition: &Decomposition) -> Summary {
    let ctx = Context::new();
    let component = |c: &Component| {
        let values = c.values().iter().map(|value| value.coefficients(&ctx).unwrap()).collect();
        (c.set().degrees().to_vec(), c.set().coefficients(&ctx).unwrap(), values)
    };
    decomposition.components().iter().map(component).collect()
}

fn assert_answer(expected: Summary, answer: impl Fn(&Context) -> Result<Decomposition>) {
    for (threads, certify) in [(1, false), (3, false), (1, true)] {
        let mut ctx = Context::new();
        ctx.set_threads(threads).unwrap();
        ctx.set_certify(certify);
        assert_eq!(summary(&answer(&ctx).unwrap()), expected);
    }
}

fn assert_decomposition(sets: &[ZeroSet], expected: Summary) {
    let order: Vec<_> = (0..sets[0].variables()).collect();
    assert_answer(expected, |ctx| decompose(ctx, sets[0].field(), sets, &[], &order));
}

#[test]
fn primes_that_divide_a_denominator() {
    let n = unlucky();
    let expected = vec![(vec![1], words(&[(int(-1), n.clone())]), vec![])];
    assert_decomposition(&points(1, &words(&[(int(1), n)])), expected);
}

#[test]
fn primes_that_merge_two_points() {
    let n = unlucky();
    let expected = vec![(vec![2], integers(&[int(0), -&n]), vec![])];
    assert_decomposition(&points(1, &integers(&[int(0), n])), expected);
}

#[test]
fn primes_that_change_a_fibre_size() {
    // (0, 0) and (n, 1) lie on y = x/n, and modulo the primes they share their x.
    let n = unlucky();
    let tails = [integers(&[int(0), -&n, int(0)]), words(&[(int(-1), n.clone())])].concat();
    assert_decomposition(
        &points(2, &integers(&[int(0), int(0), n, int(1)])),
        vec![(vec![2, 1], tails, vec![])],
    );
}

#[test]
fn primes_that_make_the_element_vanish() {
    // F = x + n on x(x − 1): the inverse is 1/n at 0 and 1/(n + 1) at 1.
    let (n, ctx) = (unlucky(), Context::new());
    let sets = points(1, &integers(&[int(0), int(1)]));
    let f = Polynomial::from_dense(&ctx, sets[0].field(), &[2], &integers(&[n.clone(), int(1)]))
        .unwrap();
    let inverse = words(&[(int(1), n.clone()), (int(-1), &n * (&n + 1))]);
    assert_answer(vec![(vec![2], integers(&[int(0), int(-1)]), vec![inverse])], |ctx| {
        quasi_inverse(ctx, &sets, &f, &[0])
    });
}

#[test]
fn primes_that_agree_on_a_short_wrong_answer() {
    let n = unlucky();
    let expected = vec![(vec![1], integers(&[-(&n + int(5))]), vec![])];
    assert_decomposition(&points(1, &integers(&[n + 5])), expected);
}

fn sample_job(shift: i64) -> (Job, Summary) {
    let (ctx, big) = (Context::new(), int(7).pow(90));
    let sets = points(2, &integers(&[big.clone(), int(shift), int(2), -&big, int(3), big + 1]));
    let expected = summary(&decompose(&ctx, sets[0].field(), &sets, &[], &[1, 0]).unwrap());
    (Job::decompose(&ctx, &sets, &[], &[1, 0]).unwrap(), expected)
}

#[test]
fn an_accumulator_takes_images_in_any_order_and_survives_bad_ones() {
    let (ctx, (job, expected), (other_job, _)) = (Context::new(), sample_job(1), sample_job(2));
    let mut accumulator = Accumulator::new(&ctx, &job).unwrap();
    assert!(matches!(accumulator.result(&ctx), Err(Error::Invalid(_))));
    // The right shape and the wrong values, as from an unlucky prime that does not show.
    assert!(!accumulator.add(&ctx, &other_job.image(&ctx, 1_000_003).unwrap()).unwrap());
    let good = job.image(&ctx, 1_000_033).unwrap();
    for bad in [&good[..good.len() - 1], &good[1..], &[], &[&good[..], &[0]].concat()] {
        assert!(matches!(accumulator.add(&ctx, bad), Err(Error::Invalid(_))));
    }
    assert!(matches!(job.image(&ctx, 1_000_001), Err(Error::Invalid(_))));
    let mut primes: Vec<u64> = (0..200).map(|_| accumulator.next_prime().unwrap()).collect();
    primes.extend([u64::MAX - 58, 2, 3, 3]);
    let used = primes
        .iter()
        .rev()
        .position(|&p| accumulator.add(&ctx, &job.image(&ctx, p).unwrap()).unwrap());
    assert!(used.is_some());
    assert_eq!(summary(&accumulator.result(&ctx).unwrap()), expected);
}

#[test]
fn primes_that_divide_a_long_denominator() {
    let n = unlucky() * int(3).pow(12_000);
    let expected = vec![(vec![1], words(&[(int(-2), n.clone())]), vec![])];
    assert_decomposition(&points(1, &words(&[(int(2), n)])), expected);
}

#[test]
fn primes_that_merge_rational_roots_or_send_them_to_infinity() {
    // Roots are lifted modulo the primes 12k + 11 from 2³⁰ on, and sieved modulo 2⁶¹ − 1.
    let lifting: BigInt = ((1 << 30) + 7..).step_by(12).take(60).map(int).product();
    let (n, ctx) = (unlucky() * lifting * int((1 << 61) - 1), Context::new());
    let roots = [(int(1), n.clone()), (int(1), int(1)), (&n + 1, int(1))];
    for (f, roots) in [
        (format!("({n}*x - 1)*(x - 1)*(x - 1 - {n})"), &roots[..]),
        (format!("(x - 1)^2*(x - 1 - {n})^3*((x - 1)^2 + {n})"), &roots[1..]),
        (format!("(x - 1)^2 + {n}"), &[]),
    ] {
        let file = text::Document::read(&ctx, format!("x\n0\n[{f}]").as_bytes()).unwrap();
        let found = rational_points(&ctx, file.notation().field(), 1, file.zero_sets()).unwrap();
        assert_eq!(found.coordinates(&ctx).unwrap(), words(roots));
    }
}
