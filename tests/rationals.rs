//! Long numbers, short forms and rational points over Q, on inputs whose answers are known.
#![cfg(feature = "rationals")]

use triset::text::{Document, Format, SetForm};
use triset::*;

fn read(variables: &str, body: &str) -> Document {
    Document::read(&Context::new(), format!("{variables}\n0\n{body}").as_bytes()).unwrap()
}

fn points_of(file: &Document, sets: &[ZeroSet]) -> Result<String> {
    let ctx = Context::new();
    let notation = file.notation();
    let points = rational_points(&ctx, notation.field(), notation.names().len(), sets)?;
    notation.write_points(&ctx, &points, Format::Text)
}

/// Compares with a list that is sorted already, and which is therefore printed as it stands.
fn assert_points(variables: &str, body: &str, sorted: &str) {
    let file = read(variables, body);
    let expected = read(variables, &format!("{{{sorted}}}"));
    let [ZeroSet::Points(list)] = expected.zero_sets() else { panic!("no list of points") };
    let expected = file.notation().write_points(&Context::new(), list, Format::Text).unwrap();
    assert_eq!(points_of(&file, file.zero_sets()).unwrap(), expected, "{body}");
}

#[test]
fn planted_roots_of_every_length_and_number() {
    for (count, bits) in [(2, 0), (5, 12), (5, 28), (5, 31), (3, 5000), (63, 40), (70, 100)] {
        for denominator in ["1", "7", "11^20"] {
            let root = |k: i32| format!("({k}*2^{bits} + {})/{denominator}", k * k % 2);
            let roots = Vec::from_iter((-1..count - 1).map(|k| root(2 * k + 1)));
            let factors = Vec::from_iter(roots.iter().map(|root| format!("(x - {root})")));
            let sorted = Vec::from_iter(roots.iter().map(|root| format!("({root})"))).join(",");
            for other in ["1", "(x^2 - 3^101)*(x^2 - 2)*(x^2 - 6)"] {
                assert_points("x", &format!("[{}*{other}]", factors.join("*")), &sorted);
            }
        }
    }
}

#[test]
fn roots_near_their_bound_are_not_missed() {
    for bits in (10..34).chain(56..64) {
        let a = format!("(2^{bits} - 1)");
        assert_points("x", &format!("[(x + {a})*(x^2 + 1)]"), &format!("(-{a})"));
        assert_points("x", &format!("[({a}*x - 1)*(x^2 + 1)]"), &format!("(1/{a})"));
        assert_points("x", &format!("[x^6 - {a}^6]"), &format!("(-{a}), ({a})"));
    }
}

#[test]
fn multiple_roots_count_once() {
    assert_points("x", "[x^3*(x + 2)^4*(3*x - 1)^2]", "(-2), (0), (1/3)");
    assert_points("x", "[(x + 2^70)^3*(5^40*x - 1)^2*(x^2 - 3^99)^2]", "(-2^70), (1/5^40)");
    assert_points("x", "[(x - 7^50)^5]", "(7^50)");
}

#[test]
fn points_of_towers_chains_bases_and_unions() {
    let tower = "[(x - 4)*(x - 2)*(9*x - 1), y^2 - x, z - x*y]";
    assert_points(
        "x < y < z",
        tower,
        "(1/9, -1/3, -1/27), (1/9, 1/3, 1/27), (4, -2, -8), (4, 2, 8)",
    );
    assert_points("x < y", "[x^2 - 4, (x + 3)*y - x^101]", "(-2, -2^101), (2, 2^101/5)");
    assert_points("x < y", "[x^2 - x, x*y, y^3 - y]", "(0, -1), (0, 0), (0, 1), (1, 0)");
    assert_points("x < y", "[x^2 - 1, y^2 - 1, y^3 - x*y^2]", "(-1, -1), (1, 1)");
    assert_points(
        "x < y",
        "[x^2 - 1, y - x] [2] {(1, 1), (0, 5), (0, 5)}",
        "(-1, -1), (0, 5), (1, 1)",
    );
}

#[test]
fn an_initial_is_refused_where_it_vanishes_at_no_rational_point() {
    let file = read("x < y", "[(x^2 - 2)*(x - 1), (x^2 - 2)*y - 1]");
    assert_eq!(points_of(&file, file.zero_sets()), Err(Error::ZeroDivisorInitial { level: 1 }));
}

#[test]
fn a_power_that_is_too_long_is_refused() {
    let file = read("x < y", "[x - 3, y - x^2000000000]");
    assert!(matches!(points_of(&file, file.zero_sets()), Err(Error::Limit(_))));
}

/// A set whose monic form is long in the reversed order, with two rational points among others.
const GENERIC: &str =
    "[(x^2 - 25)*(x^3 + 1009*x - 7^9), (y - x - 3^15)*(y^2 - 991*x*y + 5^11), z - x*y]";

#[test]
fn every_description_of_a_set_has_the_same_points() {
    let ctx = Context::new();
    let file = read("x < y < z", GENERIC);
    let field = file.notation().field();
    let expected = points_of(&file, file.zero_sets()).unwrap();
    assert_eq!(expected.matches('(').count(), 2);
    let univariate = Univariate::of(&ctx, field, 3, file.zero_sets(), None).unwrap();
    assert_eq!(points_of(&file, &[univariate.into()]).unwrap(), expected);
    for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
        let found = decompose(&ctx, field, file.zero_sets(), &[], &order).unwrap();
        assert_eq!(points_of(&file, &found.zero_sets()).unwrap(), expected);
    }
}

/// A job's images have the Dahan–Schost form from the start, and are reduced one prime at a time.
fn by_job(ctx: &Context, sets: &[ZeroSet], order: &[usize]) -> Decomposition {
    let job = Job::decompose(ctx, sets, &[], order).unwrap();
    let mut accumulator = Accumulator::new(ctx, &job).unwrap();
    while !accumulator.is_complete() {
        let image = job.image(ctx, accumulator.next_prime().unwrap()).unwrap();
        accumulator.add(ctx, &image).unwrap();
    }
    accumulator.result(ctx).unwrap()
}

#[test]
fn answers_depend_on_neither_the_batches_nor_the_start_of_the_short_form() {
    // Numbers are long from 256 words on, and 3^10300 has 256.
    let bodies = [
        "[x^2 - 2, y^2 - x, z - x*y]",
        "[x^2 - 3^10200, y - 3^10300*x/7, z^2 - 5/2^16400 - x/2^16400]",
        GENERIC,
    ];
    for body in bodies {
        let file = read("x < y < z", body);
        let notation = file.notation();
        for order in [[0, 1, 2], [1, 0, 2]] {
            let texts = |found: Decomposition| {
                let write = |c: &Component| {
                    notation.write_set(&Context::new(), c.set(), SetForm::Monic).unwrap()
                };
                Vec::from_iter(found.components().iter().map(write))
            };
            let expected = texts(by_job(&Context::new(), file.zero_sets(), &order));
            for (threads, certify) in [(1, true), (3, false)] {
                let mut ctx = Context::new();
                ctx.set_threads(threads).unwrap();
                ctx.set_certify(certify);
                let found = decompose(&ctx, notation.field(), file.zero_sets(), &[], &order);
                assert_eq!(texts(found.unwrap()), expected, "{body}");
            }
        }
    }
}
