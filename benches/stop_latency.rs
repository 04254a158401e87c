//! Usage: stop_latency SECONDS [FIELD…]
//!
//! Measures how soon calls at δ = 46656 stop. Cancellation, the time limit and the poll hook are all
//! looked at in one place, so the delay is the wait for the next look plus the time to unwind.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use triset::text::Notation;
use triset::{Context, Element, Error, Field, PointList, Polynomial, Result, TriangularSet};

const DEGREE: usize = 46656;
const REVERSE: [usize; 6] = [5, 4, 3, 2, 1, 0];

/// Makes its inputs afresh, so that nothing is cached, and gives the call to measure.
type Work = fn(&Notation) -> Result<Box<dyn Fn(&Context) -> Result<()>>>;

const WORK: [(&str, Work); 8] = [
    ("change of order", |notation| {
        let set = random_set(notation.field(), &[6; 6])?;
        Ok(Box::new(move |ctx| set.change_order(ctx, &REVERSE).map(drop)))
    }),
    ("inverse", |notation| {
        let element = random_element(notation.field(), &[6; 6])?;
        Ok(Box::new(move |ctx| element.inverse(ctx).map(drop)))
    }),
    // In one variable, the first steps already have the full size.
    ("univariate inverse", |notation| {
        let element = random_element(notation.field(), &[DEGREE])?;
        Ok(Box::new(move |ctx| element.inverse(ctx).map(drop)))
    }),
    ("characteristic polynomial", |notation| {
        let element = random_element(notation.field(), &[DEGREE])?;
        Ok(Box::new(move |ctx| element.characteristic_polynomial(ctx).map(drop)))
    }),
    ("product", |notation| {
        let element = random_element(notation.field(), &[DEGREE])?;
        Ok(Box::new(move |ctx| element.mul(ctx, &element).map(drop)))
    }),
    ("union of points", |notation| {
        let field = notation.field().clone();
        let points = PointList::new(&Context::new(), &field, 6, &random(&field, 6 * DEGREE))?;
        let points = [points.into()];
        Ok(Box::new(move |ctx| triset::decompose(ctx, &field, &points, &[], &REVERSE).map(drop)))
    }),
    // Over Q, the result has numbers of about a million bits.
    ("power", |notation| {
        let element = random_element(notation.field(), &[2])?;
        Ok(Box::new(move |ctx| element.pow(ctx, &[1 << 16]).map(drop)))
    }),
    ("text", |notation| {
        let field = notation.field();
        let notation = notation.clone();
        let f = Polynomial::from_dense(&Context::new(), field, &[6; 6], &random(field, DEGREE))?;
        Ok(Box::new(move |ctx| {
            let text = notation.write_polynomial_in_order(ctx, &f, &REVERSE)?;
            notation.read_polynomial(ctx, text.as_bytes()).map(drop)
        }))
    }),
];

/// Rationals are integers of one byte.
fn random(field: &Field, count: usize) -> Vec<u64> {
    static SEED: AtomicU64 = AtomicU64::new(0);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(SEED.fetch_add(1, Relaxed));
    match field.characteristic() {
        [] => (0..count).flat_map(|_| [1, 0, 1 + rng.next_u64() % 255]).collect(),
        p => {
            p.iter().cycle().take(count * field.words()).map(|limb| rng.next_u64() % limb).collect()
        }
    }
}

fn random_set(field: &Field, degrees: &[usize]) -> Result<TriangularSet> {
    let order: Vec<_> = (0..degrees.len()).collect();
    let count = degrees.iter().rev().fold(0, |count, degree| degree * (1 + count));
    TriangularSet::new(&Context::new(), field, &order, degrees, &random(field, count))
}

fn random_element(field: &Field, degrees: &[usize]) -> Result<Element> {
    let set = random_set(field, degrees)?;
    Element::new(&Context::new(), &set, &random(field, set.degree()))
}

/// The looks at the stop condition so far.
struct Looks {
    last: Instant,
    longest_wait: Duration,
}

/// Runs a call on one thread for at most `time`. Gives the longest wait for a look, and how long the
/// call ran.
fn longest_wait(call: &dyn Fn(&Context) -> Result<()>, time: Duration) -> (Duration, Duration) {
    let start = Instant::now();
    let looks = Arc::new(Mutex::new(Looks { last: start, longest_wait: Duration::ZERO }));
    let look = {
        let looks = looks.clone();
        move || {
            let now = Instant::now();
            let Looks { last, longest_wait } = &mut *looks.lock().unwrap();
            *longest_wait = (now - *last).max(*longest_wait);
            *last = now;
            now - start >= time
        }
    };
    let mut ctx = Context::new();
    ctx.set_stop_condition(Some(Arc::new(look.clone())));
    let outcome = call(&ctx);
    look();
    assert!(
        matches!(outcome, Ok(()) | Err(Error::Cancelled | Error::NotInvertible(_))),
        "{outcome:?}"
    );
    let longest = looks.lock().unwrap().longest_wait;
    (longest, start.elapsed())
}

/// The time from a request to stop, made after `time`, to the return of a call on two threads.
fn delay(call: &dyn Fn(&Context) -> Result<()>, time: Duration) -> Result<Duration> {
    let mut ctx = Context::new();
    let request = Instant::now() + time;
    ctx.set_threads(2)?;
    ctx.set_stop_condition(Some(Arc::new(move || Instant::now() >= request)));
    let _ = call(&ctx);
    Ok(request.elapsed())
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let time = Duration::from_secs(arguments.next().and_then(|s| s.parse().ok()).expect("SECONDS"));
    println!("| field | longest wait, ms | in | longest delay on two threads, ms |");
    for name in arguments {
        let mersenne =
            name.strip_prefix("2^").and_then(|rest| rest.strip_suffix("-1")?.parse().ok());
        let field = mersenne
            .map_or(name.clone(), |bits: u32| ((BigUint::from(1_u8) << bits) - 1_u8).to_string());
        let notation = Notation::read(&Context::new(), b"u < v < w < x < y < z", field.as_bytes())?;
        let mut worst_wait = (Duration::ZERO, "");
        let mut worst_delay = Duration::ZERO;
        for (label, work) in WORK {
            let (wait, ran) = longest_wait(&*work(&notation)?, time);
            worst_wait = worst_wait.max((wait, label));
            worst_delay = worst_delay.max(delay(&*work(&notation)?, ran / 3)?);
        }
        let [wait, delay] = [worst_wait.0, worst_delay].map(|time| time.as_millis());
        println!("| {name} | {wait} | {} | {delay} |", worst_wait.1);
    }
    Ok(())
}
