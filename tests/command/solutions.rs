//! `solve`, `--irreducible`, `--near`, extensions and number fields.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::{answer, assert_cases_pass, assert_fails, feed, json_answer, text, triset};

/// Numbers are compared as integers in units of 10^−this.
const PLACES: i32 = 1500;
const NESTED: &str = "a < b\nQQ\n[a^2 - 2, b^2 - 12*a - 17]";

fn power_of_ten(exponent: i32) -> BigInt {
    BigInt::from(10).pow(exponent.try_into().unwrap())
}

fn scaled(decimal: &Value) -> BigInt {
    let decimal = decimal.as_str().unwrap();
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: BigInt = [whole, fraction].concat().parse().unwrap();
    digits * power_of_ten(PLACES + exponent.parse::<i32>().unwrap() - fraction.len() as i32)
}

/// A solution that is known by other means, to within `error`.
struct Known {
    coordinates: Vec<[BigInt; 2]>,
    multiplicity: u64,
    is_real: bool,
    error: BigInt,
}

/// Each known solution lies in the discs of just one that was found, and those are small.
#[track_caller]
fn check_solutions(found: &Value, known: &[Known], digits: i32) {
    let found = found["solutions"].as_array().unwrap();
    assert_eq!(found.len(), known.len());
    let discs = |solution: &Value| {
        let discs = solution["coordinates"].as_array().unwrap().iter();
        Vec::from_iter(discs.map(|disc| ["re", "im", "radius"].map(|key| scaled(&disc[key]))))
    };
    let found = Vec::from_iter(found.iter().map(|solution| (solution, discs(solution))));
    for [re, im, radius] in found.iter().flat_map(|(_, discs)| discs) {
        assert!((radius * power_of_ten(digits)).magnitude() <= &(re.magnitude() + im.magnitude()));
    }
    for known in known {
        let holds = |([re, im, radius], [x, y]): (&[BigInt; 3], &[BigInt; 2])| {
            (re - x).pow(2) + (im - y).pow(2) <= (radius + &known.error).pow(2)
        };
        let around =
            found.iter().filter(|(_, discs)| discs.iter().zip(&known.coordinates).all(holds));
        let labels = Vec::from_iter(around.map(|(s, _)| json!([s["multiplicity"], s["real"]])));
        assert_eq!(labels, [json!([known.multiplicity, known.is_real])]);
    }
}

#[track_caller]
pub fn check_case(found: &Value, expected: &Value) {
    let known = |solution: &Value| Known {
        coordinates: Vec::from_iter(
            solution["coordinates"]
                .as_array()
                .unwrap()
                .iter()
                .map(|z| [scaled(&z["re"]), scaled(&z["im"])]),
        ),
        multiplicity: solution["multiplicity"].as_u64().unwrap(),
        is_real: solution["real"] == true,
        error: power_of_ten(PLACES - 140),
    };
    let known = Vec::from_iter(expected["solutions"].as_array().unwrap().iter().map(known));
    check_solutions(found, &known, expected["digits"].as_i64().unwrap() as i32);
}

#[test]
fn solution_cases() {
    assert_cases_pass("solutions");
}

/// Around x = 1 lie the roots 1 ± √s·10^−k, with multiplicities. Above each, y = ±√3·x.
#[test]
fn planted_clusters_are_told_apart() {
    let one = power_of_ten(PLACES);
    let root = |n: i32| (&one * &one * n.abs()).sqrt();
    for (k, digits) in [(0, 1), (3, 40), (12, 5), (40, 15), (150, 3)] {
        let factors = [(2, 1), (-2, 1), (5, 2), (-7, 3), (9, 1)];
        let written = factors.map(|(s, m)| format!("(10^{}*(x - 1)^2 - ({s}))^{m}", 2 * k));
        let system = format!("x < y\nQQ\n[{}, y^2 - 3*x^2]", written.join("*"));
        let mut known = Vec::new();
        for (s, multiplicity) in factors {
            for [x_sign, y_sign] in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
                let offset = root(s) * x_sign / power_of_ten(k);
                let x = if s > 0 { [&one + offset, BigInt::ZERO] } else { [one.clone(), offset] };
                let y = x.each_ref().map(|part| part * root(3) * y_sign / &one);
                known.push(Known {
                    coordinates: vec![x, y],
                    multiplicity,
                    is_real: s > 0,
                    error: 100.into(),
                });
            }
        }
        let digits_text = digits.to_string();
        let arguments = ["solve", "-", "--digits", &digits_text];
        let all = json_answer(&arguments, &system);
        check_solutions(&all, &known, digits);
        let elsewhere = [&arguments[..], &["--seed", "7", "--threads", "3", "--certify"]].concat();
        assert!(k > 12 || json_answer(&elsewhere, &system) == all);

        // Those that are left out must not be in the discs either.
        let real = json_answer(&[&arguments[..], &["--real"]].concat(), &system);
        known.retain(|solution| solution.is_real);
        check_solutions(&real, &known, digits);
        assert_eq!(
            real["solutions"].as_array().unwrap()[..],
            all["solutions"].as_array().unwrap()[..12]
        );
    }
}

#[test]
fn rational_coordinates_are_exact_among_irrational_ones() {
    // The degree is high enough for the test by primes, which must not pass.
    let system = "x < y\nQQ\n[(3^90*x - 1)*(x^30 - x - 1), y^2 - 2]";
    let found = json_answer(&["solve", "-", "--real", "--element", "y^2"], system);
    let exact = |key: &str, index: usize| {
        Vec::from_iter(
            found["solutions"].as_array().unwrap().iter().map(|s| s[key][index]["exact"].clone()),
        )
    };
    let tiny = json!(format!("1/{}", BigInt::from(3).pow(90)));
    assert_eq!(json!(exact("coordinates", 0)), json!([null, null, tiny, tiny, null, null]));
    assert_eq!(exact("coordinates", 1), vec![Value::Null; 6]);
    assert_eq!(exact("values", 0), vec![json!("2"); 6]);
}

#[test]
fn digits_are_rounded_and_an_exponent_stands_for_zeros() {
    let first = |polynomial: &str, digits: &str| {
        let found =
            json_answer(&["solve", "-", "--digits", digits], &format!("x\nQQ\n[{polynomial}]"));
        let disc = &found["solutions"][0]["coordinates"][0];
        ["re", "im", "radius"].map(|key| disc[key].as_str().unwrap().to_owned())
    };
    assert_eq!(first("x^2 - 7", "3"), ["-2.646", "0", "1e-3"]);
    assert_eq!(first("x^2 + 1", "2"), ["0", "-1.00", "1e-2"]);
    assert_eq!(first("x^2 - 99999", "2"), ["-316", "0", "1e0"]);
    assert_eq!(first("x^2 - 999999", "2"), ["-1.00e3", "0", "1e1"]);
    assert_eq!(first("10^41*x^2 - 1", "1"), ["-3.2e-21", "0", "1e-22"]);
    assert_eq!(first("8*x - 1", "9"), ["0.125", "0", "0"]);
    assert_eq!(first("3*x - 2", "2"), ["0.667", "0", "1e-3"]);
}

#[test]
fn solve_names_what_it_refuses() {
    assert_fails(&["solve", "-", "--digits", "100001"], NESTED, 1, "over the limit of 100000");
    assert_fails(&["solve", "-", "--digits", "0"], NESTED, 1, "must be positive");
    assert_fails(&["solve", "-"], "x\n7\n[x]", 1, "use `points`");
    assert_fails(&["solve", "-"], "x < y\nQQ\n[x*y - 1]", 1, "dimension 1");
    let hard = "x\nQQ\n[x^3000 - x - 1]";
    assert_fails(
        &["solve", "-", "--digits", "100000", "--time-limit", "0.3"],
        hard,
        1,
        "time limit",
    );
    let none = feed(&mut triset(&["solve", "-", "--real"]), "x\nQQ\n[x^2 + 1]");
    assert!(text(&none.stderr).contains("no real solution"));
}

#[test]
fn near_picks_the_component_of_the_nearest_solution() {
    let minimal = ["charpoly", "-", "--minimal", "--element", "12*a + 17 - 3*b - 2*a*b"];
    let near = |coordinates| [&minimal[..], &["--near", coordinates]].concat();
    assert_eq!(answer(&near("a = 1.41, b = 5.83"), NESTED), "t\n");
    assert_eq!(answer(&near("b=-5.8+1e-3i"), NESTED), "t^2 - 68*t + 4\n");
    assert_fails(&near("a = 1.41"), NESTED, 1, "ambiguous");
    assert_fails(&near("a = -1.41, b = 0.05"), NESTED, 1, "ambiguous");
    assert_fails(&near("a = one"), NESTED, 1, "`one` is not a number");
    assert_fails(&near("c = 1"), NESTED, 1, "`c` is not a variable");
    assert!(
        text(&feed(&mut triset(&minimal), NESTED).stderr).contains("is reducible; --irreducible")
    );
    assert_eq!(
        text(&feed(&mut triset(&["charpoly", "-", "--minimal", "--element", "a"]), NESTED).stderr),
        ""
    );
}

#[test]
fn an_extension_of_an_extension_has_its_points() {
    let system = "x\nGF(2)[a]/(a^2 + a + 1)\n[(x^2 + x + a)*(x - a)*(x^3 - a)]";
    let large = "GF(2)[b]/(b^4 + b + 1)";
    // a goes to b^2 + b, and b^2 + b = a.
    let found = json_answer(&["points", "-", "--in", large], system);
    assert_eq!(found["points"], json!([["b"], ["b + 1"], ["b^2 + b"]]));
    let counts =
        json!([{"degree": 1, "points": 1}, {"degree": 2, "points": 2}, {"degree": 3, "points": 3}]);
    assert_eq!(json_answer(&["points", "-", "--count"], system)["counts"], counts);
    assert_fails(&["points", "-", "--in", "GF(2)[b]/(b^3 + b + 1)"], system, 1, "does not contain");
    assert_fails(&["points", "-", "--in", "3"], system, 1, "another characteristic");
}

#[test]
fn a_number_field_serves_as_coefficients() {
    const HEADER: &str = "x < y\nQQ[a]/(a^2 - 2)\n";
    let file = |body: &str| format!("{HEADER}{body}");
    let split = answer(
        &["decompose", "-", "--irreducible"],
        "x < y\nQQ[a]/(3*a^2 - 6)\n[x^2 - 2, y - a*x]",
    );
    assert_eq!(split, file("[x + a, y + 2]\n[x - a, y - 2]\n"));
    assert_eq!(answer(&["points", "-"], &split), file("{(-a, -2),\n (a, 2)}\n"));
    let joined = "y < x\nQQ[a]/(a^2 - 2)\n[y^2 - 4, x - 1/2*a*y]\n";
    assert_eq!(
        answer(&["decompose", "-", "--order", "y < x"], &file("{(-a, -2), (a, 2)}")),
        joined
    );

    // (x + y)² = a + 2, and each value is taken twice.
    let conics = file("[x^2 + y^2 - a, x*y - 1]");
    let charpoly = ["charpoly", "-", "--element", "x + y"];
    assert_eq!(answer(&charpoly, &conics), "t^4 - 2*a*t^2 - 4*t^2 + 4*a + 6\n");
    assert_eq!(answer(&[&charpoly[..], &["--minimal"]].concat(), &conics), "t^2 - a - 2\n");

    assert_fails(
        &["points", "-"],
        "x\nQQ[a]/(a^4 + 4)\n[x]",
        1,
        "line 2, column 8: the defining polynomial is not",
    );
    assert_fails(
        &["points", "-"],
        "a\nQQ[a]/(a^2 - 2)\n[a]",
        1,
        "both a variable and the field's generator",
    );
    assert_fails(&["points", "-"], &file("{(x, 1)}"), 1, "a coordinate must be a number");
    assert_fails(&["decompose", "-", "--order", "x < a < y"], &conics, 1, "the field's generator");
    assert_fails(
        &["decompose", "examples/circle.txt", "-"],
        &conics,
        1,
        "the other input is over 0",
    );
}
