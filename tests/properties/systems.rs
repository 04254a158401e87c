//! Any generators of an ideal, against the triangular set that they hide.

pub mod hidden;

use std::slice;

use num_bigint::BigInt;
use triset::{Accumulator, Context, Error, Ideal, Job, Result, Univariate, ZeroSet};

use crate::bridge::expected_parts;
use crate::decomposition::inverse_at;
use crate::fields::{Case, F3, F8, FOURIER, Q, over, over_all_fields, over_all_points};
use crate::oracle::linear::Span;
use crate::oracle::points::{
    Point, Points, by_fibre_size, equiprojectable, groebner_basis, grouped, triangular_set,
};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;
use hidden::{Hidden, Quadrics};

/// A hidden set in two or three variables, and the ideal of its generators.
fn drawn(c: &mut Case) -> (Hidden, Ideal) {
    let n = c.size(2..=3);
    let hidden = c.hidden(n);
    let order = c.order(n);
    let ideal = c.ideal(&order, &hidden.generators);
    (hidden, ideal)
}

/// Checks the decomposition for a random order, and returns whether a radical was taken.
#[track_caller]
fn check_zeros(c: &mut Case, ideal: &Ideal, points: &Points) -> bool {
    let order = c.order(ideal.order().len());
    let result = triset::decompose(&c.ctx, &c.field, &[ideal.clone().into()], &[], &order);
    c.check_points(result, points, &order).took_radical()
}

/// Checks the zeros and their multiplicities.
#[track_caller]
fn check_ideal(c: &mut Case, ideal: &Ideal, hidden: &Hidden) {
    assert_eq!(check_zeros(c, ideal, &hidden.points), hidden.is_thick());
    let n = hidden.variables();
    let f = if c.one_in(2) { c.affine(n, n) } else { c.sparse(n, 2) };
    let given = c.polynomial(&f);
    let characteristic = c.read(ideal.characteristic_polynomial(&c.ctx, &given));
    assert_eq!(characteristic, hidden.characteristic_polynomial(&f));
    assert_eq!(c.read(ideal.minimal_polynomial(&c.ctx, &given)), hidden.minimal_polynomial(&f));
}

fn rational_points(c: &Case, ctx: &Context, ideal: &Ideal) -> Points {
    let n = ideal.order().len();
    let found = triset::rational_points(ctx, &c.field, n, &[ideal.clone().into()]).unwrap();
    let points = Points::from_iter(c.scalars(found.coordinates(ctx)).chunks(n).map(<[_]>::to_vec));
    assert_eq!(points.len(), found.len());
    points
}

#[test]
fn zeros_and_multiplicities() {
    over_all_points(12, |c| {
        let (hidden, ideal) = drawn(c);
        check_ideal(c, &ideal, &hidden);
    });
}

/// The zeros of a random set lie in fields that the oracle does not have.
#[test]
fn characteristic_and_minimal_polynomials_modulo_any_set() {
    over_all_fields(8, |c| {
        let ring = c.ring(8);
        let order = c.order(ring.order.len());
        let hidden = c.hide(ring, &Points::new());
        let ideal = c.ideal(&order, &hidden.generators);
        let f = c.sparse(order.len(), 2);
        let given = c.polynomial(&f);
        let characteristic = c.read(ideal.characteristic_polynomial(&c.ctx, &given));
        assert_eq!(characteristic, hidden.characteristic_polynomial(&f));
        assert_eq!(c.read(ideal.minimal_polynomial(&c.ctx, &given)), hidden.minimal_polynomial(&f));
    });
}

#[test]
fn unions_and_differences() {
    over_all_points(4, |c| {
        let (hidden, ideal) = drawn(c);
        let n = hidden.variables();
        let order = c.order(n);
        let other = &c.subset(&hidden.points) | &c.points(n, 2);
        let basis = c.mixed(groebner_basis(&other, &order));
        let sets: [ZeroSet; 2] = [ideal.into(), c.ideal(&order, &basis).into()];
        let (first, second) = sets.split_at(1);
        for (include, exclude, points) in [
            (&sets[..], &[][..], &hidden.points | &other),
            (first, second, &hidden.points - &other),
            (second, first, &other - &hidden.points),
        ] {
            let result = triset::decompose(&c.ctx, &c.field, include, exclude, &order);
            assert_eq!(c.check_points(result, &points, &order).took_radical(), hidden.is_thick());
        }
    });
}

#[test]
fn quasi_inverses_fibres_and_rational_points() {
    over_all_points(4, |c| {
        let (hidden, ideal) = drawn(c);
        let n = hidden.variables();
        let points = &hidden.points;
        let order = c.order(n);
        let sets = [ideal.clone().into()];
        let f = c.vanishing_somewhere(n, points);
        let given = c.polynomial(&f);

        let result = triset::quasi_inverse(&c.ctx, &sets, &given, &order);
        let found = c.check(result, expected_parts(points, &order, |x| inverse_at(&f, x)));
        assert_eq!(found.took_radical(), hidden.is_thick());

        let mut fibres = Vec::new();
        for (size, part) in by_fibre_size(points, |x| vec![f.at(x)]) {
            let parts = equiprojectable(&part, &order);
            fibres.extend(parts.iter().map(|v| (Some(size), triangular_set(v, &order), vec![])));
        }
        c.check(triset::fibre_decomposition(&c.ctx, &c.field, &sets, &[given], &order), fibres);

        let mut rational = points.clone();
        rational.retain(|point| point.iter().all(|x| c.is_in_field(x)));
        assert_eq!(rational_points(c, &c.ctx, &ideal), rational);
    });
}

#[test]
fn univariate_representations_with_drawn_and_given_forms() {
    over_all_points(6, |c| {
        let (hidden, ideal) = drawn(c);
        let n = hidden.variables();
        let points = &hidden.points;
        let given = c.one_in(2).then(|| c.vector(n));
        let words = given.as_ref().map(|form| c.words(form));
        let found = Univariate::of(&c.ctx, &c.field, n, &[ideal.into()], words.as_deref());
        if let Err(Error::NotSeparating(_)) = found {
            return match given {
                Some(form) => assert!(grouped(points, |x| c.k.dot(&form, x)).len() < points.len()),
                None => assert!(c.may_lack_a_form(points)),
            };
        }
        let found = found.unwrap();
        let form = c.scalars(found.form(&c.ctx));
        assert!(given.is_none_or(|given| given == form));
        assert_eq!(found.took_radical(), hidden.is_thick());
        let values = Vec::from_iter(points.iter().map(|x| c.k.dot(&form, x)));
        let modulus = Poly::with_roots(&Poly::variable(c.k, 1, 0), &values);
        assert_eq!(c.read(found.modulus(&c.ctx)), modulus);
        for v in 0..n {
            let coordinate = c.read(found.coordinate(&c.ctx, v));
            for (point, t) in points.iter().zip(&values) {
                assert_eq!(coordinate.at(slice::from_ref(t)), point[v]);
            }
        }
    });
}

#[test]
fn further_equations_cut_the_zeros() {
    over_all_points(6, |c| {
        let (Hidden { mut points, mut generators, .. }, ideal) = drawn(c);
        for _ in 0..c.size(1..=2) {
            let f = c.vanishing_somewhere(ideal.order().len(), &points);
            points.retain(|point| f.at(point).is_zero());
            generators.push(f);
        }
        let generators = c.combined(generators);
        check_zeros(c, &c.ideal(ideal.order(), &generators), &points);
    });
}

#[test]
fn inconsistent_systems_have_no_zero() {
    over_all_points(4, |c| {
        let n = c.size(2..=4);
        let order = c.order(n);
        // Without the last one, they may have any dimension.
        let count = c.size(1..=n);
        let mut generators = c.several(count, |c| &c.affine(n, n) * &c.affine(n, n));
        let one = generators[0].integer(1);
        generators.push(generators.iter().fold(one, |sum, f| &sum + &(f * &c.affine(n, n))));
        let generators = c.combined(generators);
        let ideal = c.ideal(&order, &generators);
        assert!(!check_zeros(c, &ideal, &Points::new()));
        assert_eq!(rational_points(c, &c.ctx, &ideal), Points::new());
        let f = c.sparse(n, 2);
        let characteristic = c.read(ideal.characteristic_polynomial(&c.ctx, &c.polynomial(&f)));
        assert_eq!(characteristic, Poly::constant(1, c.k.integer(1)));
        let found = Univariate::of(&c.ctx, &c.field, n, &[ideal.into()], None);
        assert_eq!(found.unwrap().degree(), 0);
    });
}

#[test]
fn chains_for_another_order() {
    over_all_points(6, |c| {
        let n = c.size(2..=3);
        let (points, mut order) = c.equiprojectable_points(n, 6);
        let is_thick = c.one_in(3);
        let set =
            if is_thick { c.thickened(&points, &order) } else { triangular_set(&points, &order) };
        let generators = if c.one_in(2) { c.chain(&set) } else { set.levels };
        order.rotate_left(c.size(1..=n - 1));
        assert_eq!(check_zeros(c, &c.ideal(&order, &generators), &points), is_thick);
    });
}

/// The top level is h·Z − 1, which has no zero where h vanishes, or h·(Z − 1), which has a line there.
#[test]
fn chains_with_an_initial_that_is_a_zero_divisor() {
    over_all_points(6, |c| {
        let n = c.size(1..=2);
        let (points, mut order) = c.equiprojectable_points(n, 8);
        let vanishing = c.subset(&points);
        if vanishing.is_empty() {
            return;
        }
        let widened = |f: &Poly| {
            Poly::new(c.k, n + 1, f.terms.iter().map(|(m, a)| ([&m[..], &[0]].concat(), a.clone())))
        };
        let initial = groebner_basis(&vanishing, &order).pop().unwrap();
        let extended = |x: &Point| Some([&x[..], &[inverse_at(&initial, x).pop()?]].concat());
        let zeros = points.iter().filter_map(extended).collect();
        let lower = Vec::from_iter(triangular_set(&points, &order).levels.iter().map(widened));
        let h = widened(&initial);
        let product = &h * &Poly::variable(c.k, n + 1, n);
        order.push(n);
        let [finite, infinite] = [h.integer(1), h]
            .map(|tail| c.ideal(&order, &[&lower[..], &[&product - &tail]].concat()));
        assert!(!check_zeros(c, &finite, &zeros));
        let refusal = triset::decompose(&c.ctx, &c.field, &[infinite.into()], &[], &order);
        assert_eq!(free_variables(refusal), [n]);
    });
}

/// Checks the zeros and their multiplicities by the values of a random form.
fn check_quadrics(c: &mut Case, n: usize, squares: usize) {
    let Quadrics { generators, zeros } = c.dense_quadrics(n, squares);
    let order = c.order(n);
    let ideal = c.ideal(&order, &generators);
    let f = c.affine(n, n);
    let values = Vec::from_iter(zeros.iter().map(|x| f.at(x)));
    let characteristic = c.read(ideal.characteristic_polynomial(&c.ctx, &c.polynomial(&f)));
    assert_eq!(characteristic, Poly::with_roots(&Poly::variable(c.k, 1, 0), &values));
    // Roots take long to find in a large field, where those values tell enough.
    if c.k.p.bits() <= 64 {
        assert_eq!(rational_points(c, &c.ctx, &ideal), Points::from_iter(zeros));
    }
}

/// From seven quadrics on, F4 has matrices with enough rows to be sampled.
#[test]
fn many_dense_quadrics() {
    over_all_fields(1, |c| {
        let is_quick = c.field.words() == 1;
        let sizes = if is_quick { [8, 6, 6] } else { [7, 4, 4] };
        for (squares, n) in sizes.into_iter().enumerate() {
            check_quadrics(c, if c.k.is_rational() { n - 1 } else { n }, squares);
        }
    });
}

/// The rows of weights of a lexicographic order, whose variables are listed smallest first.
fn lexicographic(order: &[usize]) -> Vec<u32> {
    let row = |&variable: &usize| (0..order.len()).map(move |v| u32::from(v == variable));
    order.iter().rev().flat_map(row).collect()
}

/// The weights of an order that has a name, or of any other.
fn drawn_weights(c: &mut Case, order: &[usize]) -> Vec<u32> {
    let n = order.len();
    let mut order = order.to_vec();
    if c.one_in(2) {
        order.reverse();
    }
    match c.size(0..=4) {
        0 => Vec::new(),
        1 => lexicographic(&order),
        2 => [vec![1; n], lexicographic(&order)].concat(),
        rows => c.several((rows - 2) * n, |c| c.size(0..=4) as u32),
    }
}

fn claimed_basis(c: &Case, order: &[usize], basis: &[Poly], weights: Vec<u32>) -> Ideal {
    Ideal::from_groebner_basis(c.field.clone(), order.to_vec(), c.polynomials(basis), weights)
}

#[test]
fn groebner_bases_with_their_order_without_it_and_with_another() {
    over_all_points(6, |c| {
        let (hidden, ideal) = drawn(c);
        let order = ideal.order();
        let weights = drawn_weights(c, order);
        let basis = c.shuffled(hidden.groebner_basis(order, &weights));
        let other = drawn_weights(c, order);
        for ideal in [
            claimed_basis(c, order, &basis, weights),
            c.ideal(order, &basis),
            claimed_basis(c, order, &basis, other),
        ] {
            check_ideal(c, &ideal, &hidden);
        }
    });
}

#[test]
fn any_generators_may_be_called_a_basis() {
    over_all_points(3, |c| {
        let (hidden, ideal) = drawn(c);
        let weights = drawn_weights(c, ideal.order());
        check_ideal(c, &claimed_basis(c, ideal.order(), &hidden.generators, weights), &hidden);
    });
}

/// A tower and one more reduced equation have the leading monomials of a minimal basis, with a staircase
/// that is too large.
#[test]
fn what_only_looks_like_a_basis() {
    over_all_fields(8, |c| {
        let n = c.size(2..=4);
        let squares = c.size(0..=2);
        let Quadrics { generators, zeros } = c.quadric_tower(n, squares);
        let mut order = Vec::from_iter(0..n);
        let tower = Quotient::new(&order, generators);
        let factors = c.size(2..=n);
        let hyperplanes = c.several(factors, |c| {
            let f = c.affine(n, n);
            &f - &Poly::constant(n, f.at(&zeros[c.size(0..=zeros.len() - 1)]))
        });
        let f = hyperplanes.into_iter().reduce(|f, g| tower.mul(&f, &g)).unwrap();
        let points = zeros.into_iter().filter(|x| f.at(x).is_zero()).collect();
        let generators = [tower.levels, vec![f]].concat();
        let weights = lexicographic(&order);
        order.reverse();
        check_zeros(c, &claimed_basis(c, &order, &generators, weights), &points);
        check_zeros(c, &c.ideal(&order, &generators), &points);
    });
}

#[track_caller]
fn free_variables<T>(result: Result<T>) -> Vec<usize> {
    let error = result.err().expect("an answer for infinitely many zeros");
    let message = error.to_string();
    let Error::PositiveDimension { free_variables, .. } = error else { panic!("{message}") };
    assert!(message.contains(&format!("dimension {}", free_variables.len())), "{message}");
    free_variables
}

/// The lower levels of a tower give parallel affine spaces. Free variables are coordinates on those.
#[test]
fn positive_dimension_is_refused_with_free_variables() {
    over_all_points(6, |c| {
        let n = c.size(2..=4);
        let bound = c.size(1..=n - 1);
        let squares = c.size(0..=1);
        let mut generators = c.quadric_tower(n, squares).generators;
        generators.truncate(bound);
        if c.one_in(2) {
            // One more point changes no dimension.
            let shifted = |v| &Poly::variable(c.k, n, v) - &Poly::constant(n, c.scalar());
            let point = Vec::from_iter((0..n).map(shifted));
            generators = generators.iter().flat_map(|f| point.iter().map(move |x| f * x)).collect();
        }
        let change = c.change(n);
        let generators = c.mixed(generators.iter().map(|f| change.polynomial(f)).collect());
        let order = c.order(n);
        let ideal = c.ideal(&order, &generators);
        let f = c.polynomial(&generators[0]);
        let sets = [ideal.clone().into()];
        let origin = [c.point_list(n, [&vec![c.k.integer(0); n]])];
        let slopes = |&v: &usize| {
            let slope = |old| change.new[v].derivative(old).coefficient(&vec![0; n]);
            Vec::from_iter((bound..n).map(slope))
        };
        for free in [
            free_variables(triset::decompose(&c.ctx, &c.field, &sets, &[], &order)),
            free_variables(triset::decompose(&c.ctx, &c.field, &origin, &sets, &order)),
            free_variables(Univariate::of(&c.ctx, &c.field, n, &sets, None)),
            free_variables(ideal.characteristic_polynomial(&c.ctx, &f)),
        ] {
            assert_eq!(free.len(), n - bound);
            assert!(Span::of(&Vec::from_iter(free.iter().map(slopes))).is_some(), "{free:?}");
        }
    });
}

#[test]
fn the_zero_ideal_leaves_every_variable_free() {
    over(&[FOURIER, Q], 1, |c| {
        for generators in [vec![], vec![Poly::constant(3, c.k.integer(0))]] {
            let sets = [c.ideal(&[2, 0, 1], &generators).into()];
            let mut free = free_variables(triset::rational_points(&c.ctx, &c.field, 3, &sets));
            free.sort_unstable();
            assert_eq!(free, [0, 1, 2]);
        }
    });
}

/// Small primes, and the first that the library takes by itself.
fn early_primes(c: &Case) -> Vec<u64> {
    let origin = c.point_list(1, [&vec![c.k.integer(0)]]);
    let job = Job::decompose(&c.ctx, &[origin], &[], &[0]).unwrap();
    let mut accumulator = Accumulator::new(&c.ctx, &job).unwrap();
    [2, 3, 251].into_iter().chain((0..3).map(|_| accumulator.next_prime().unwrap())).collect()
}

#[test]
fn unlucky_primes_change_no_answer() {
    const MOST_IMAGES: usize = 2000;
    over(&[Q], 4, |c| {
        let unlucky = early_primes(c);
        let m = c.k.integer(unlucky.iter().map(|&p| BigInt::from(p)).product::<BigInt>());
        let [zero, one] = [0, 1].map(|value| c.k.integer(value));
        let [x, y] = [0, 1].map(|v| Poly::variable(c.k, 2, v));
        let constant = Poly::constant(2, m.clone());
        let parabola = &y - &x.pow(2);
        let above_zero_and = |root| Poly::with_roots(&x, [&zero, root]);
        let tiny = m.inverse();
        // The generators, and the abscissae of their zeros on the parabola. Modulo those primes:
        let systems = [
            // two zeros meet;
            (vec![above_zero_and(&m)], vec![&zero, &m]),
            // a zero goes to infinity, or a denominator vanishes;
            (vec![above_zero_and(&tiny).scaled(&m)], vec![&zero, &tiny]),
            (vec![above_zero_and(&tiny)], vec![&zero, &tiny]),
            // an equation is lost, which leaves a curve;
            (vec![above_zero_and(&one).scaled(&m)], vec![&zero, &one]),
            // a zero appears, beside another or in an inconsistent system.
            (vec![above_zero_and(&one), above_zero_and(&(&one + &m))], vec![&zero]),
            (vec![above_zero_and(&one), &above_zero_and(&one) + &constant], vec![]),
        ];
        for (mut generators, abscissae) in systems {
            generators.push(parabola.clone());
            let change = c.change(2);
            let generators = c.mixed(generators.iter().map(|f| change.polynomial(f)).collect());
            let zeros = abscissae.into_iter().map(|x| change.point(&vec![x.clone(), x * x]));
            let points = Points::from_iter(zeros);
            let order = c.order(2);
            let ideal = c.ideal(&order, &generators);
            assert!(!check_zeros(c, &ideal, &points));

            let job = Job::decompose(&c.ctx, &[ideal.into()], &[], &order).unwrap();
            let mut accumulator = Accumulator::new(&c.ctx, &job).unwrap();
            let mut first = unlucky.iter().copied();
            let is_complete = (0..MOST_IMAGES).any(|_| {
                let prime = first.next().unwrap_or_else(|| accumulator.next_prime().unwrap());
                accumulator.add(&c.ctx, &job.image(&c.ctx, prime).unwrap()).unwrap()
            });
            assert!(is_complete);
            assert!(!c.check_points(accumulator.result(&c.ctx), &points, &order).took_radical());
        }
    });
}

#[test]
fn a_job_with_infinitely_many_zeros_is_refused() {
    over(&[Q], 1, |c| {
        let [x, y] = [0, 1].map(|v| Poly::variable(c.k, 2, v));
        let line = c.ideal(&[0, 1], &[&x * &y, &x * &(&y - &x.integer(1))]);
        let job = Job::decompose(&c.ctx, &[line.into()], &[], &[0, 1]).unwrap();
        assert_eq!(free_variables(Accumulator::new(&c.ctx, &job)), [1]);
    });
}

fn check_settings(c: &mut Case, n: usize, squares: usize) {
    let Quadrics { generators, zeros } = c.dense_quadrics(n, squares);
    let points = Points::from_iter(zeros);
    let order = c.order(n);
    let ideal = c.ideal(&order, &generators);
    for seed in [1, u64::MAX] {
        let [alone, shared] = [1, 3].map(|threads| {
            let mut ctx = Context::new();
            ctx.set_seed(seed);
            ctx.set_threads(threads).unwrap();
            assert_eq!(rational_points(c, &ctx, &ideal), points);
            Univariate::of(&ctx, &c.field, n, &[ideal.clone().into()], None)?.form(&ctx)
        });
        assert_eq!(alone, shared);
    }
}

#[test]
fn points_depend_on_no_setting_and_forms_on_the_seed_alone() {
    for squares in [0, 2] {
        // How many samples are drawn depends on the threads.
        over(&[FOURIER], 1, |c| check_settings(c, 7, squares));
        over(&[F3, F8, Q], 2, |c| check_settings(c, 4, squares));
    }
}
