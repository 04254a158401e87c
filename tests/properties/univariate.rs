//! Univariate representations and their changes of basis.

use std::cell::Cell;

use triset::{Error, Result, Univariate};

use crate::decomposition::union;
use crate::fields::{Case, F2, F3, F7, F8, over, over_all_points};
use crate::oracle::points::{Points, groebner_basis, grouped};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

/// Checks a representation against the points, and returns K\[X\]/P. A form that is not given is drawn,
/// which may fail over a small field only.
#[track_caller]
fn check(
    c: &Case,
    found: &Result<Univariate>,
    points: &Points,
    given: Option<&[Scalar]>,
) -> Option<Quotient> {
    if let Err(Error::NotSeparating(_)) = found {
        match given {
            Some(form) => assert!(grouped(points, |x| c.k.dot(form, x)).len() < points.len()),
            None => assert!(c.may_lack_a_form(points)),
        }
        return None;
    }
    let ctx = &c.ctx;
    let found = found.as_ref().unwrap();
    let form = c.scalars(found.form(ctx));
    assert!(given.is_none_or(|given| given == form));
    let fibres = grouped(points, |x| c.k.dot(&form, x));
    assert_eq!((found.degree(), fibres.len()), (points.len(), points.len()));
    let modulus = Poly::with_roots(&Poly::variable(c.k, 1, 0), fibres.keys());
    assert_eq!(c.read(found.modulus(ctx)), modulus);
    let derivative = modulus.derivative(0);
    let ring = Quotient::new(&[0], [modulus]);
    for v in 0..form.len() {
        let coordinate = c.read(found.coordinate(ctx, v));
        assert_eq!(ring.reduce(&coordinate), coordinate);
        assert!(points.iter().all(|x| coordinate.at(&[c.k.dot(&form, x)]) == x[v]));
        assert_eq!(c.read(found.numerator(ctx, v)), ring.mul(&coordinate, &derivative));
    }
    Some(ring)
}

#[test]
fn drawn_given_and_changed_forms() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let pool = c.points(n, 12);
        let form = c.vector(n);
        let order = c.order(n);
        let (points, sets, is_thick) = union(c, &pool, 2);
        let ctx = &c.ctx;
        let words = c.words(&form);
        check(c, &Univariate::of(ctx, &c.field, n, &sets, Some(&words)), &points, Some(&form));
        let drawn = Univariate::of(ctx, &c.field, n, &sets, None);
        check(c, &drawn, &points, None);
        if let Ok(drawn) = drawn {
            assert_eq!(drawn.took_radical(), is_thick);
            check(c, &drawn.change_form(ctx, &words), &points, Some(&form));
            c.check_points(drawn.decompose(ctx, &order), &points, &order);
        }
    });
}

/// Nearly as many points as the field has elements, so that few forms separate them, or none.
#[test]
fn a_small_field_refuses_only_when_forms_are_scarce() {
    for (setting, field_size) in [(F2, 2), (F3, 3), (F7, 7), (F8, 8)] {
        let refusals = Cell::new(0);
        let answers = Cell::new(0);
        over(&[setting], 150, |c| {
            let n = c.size(2..=4);
            let count = c.size(field_size / 2 + 1..=field_size + 1);
            let points = Points::from_iter(c.several(count, |c| c.vector(n)));
            let tally = if represented(c, n, &points).is_some() { &answers } else { &refusals };
            tally.update(|count| count + 1);
        });
        assert!(refusals.get() > 0 && answers.get() > 0, "over {}", setting.name);
    }
}

/// No form over K separates the plane K², so the library is in an extension by the time that the last
/// level cuts the plane down to a few points. It must then find its way back to a form over K.
#[test]
fn a_form_is_found_after_an_extension() {
    for (setting, field_size) in [(F2, 2), (F3, 3), (F7, 7), (F8, 8)] {
        over(&[setting], 20, |c| {
            let order = c.order(3);
            let in_plane = |c: &mut Case| {
                let mut point = c.vector(3);
                point[order[2]] = c.k.integer(0);
                point
            };
            let count = c.size(2..=field_size.min(4));
            let points = Points::from_iter(c.several(count, in_plane));
            let [x, y, z] = [0, 1, 2].map(|level| Poly::variable(c.k, 3, order[level]));
            let mut system = vec![&x.pow(field_size) - &x, &y.pow(field_size) - &y, z.clone()];
            system.extend(groebner_basis(&points, &order).iter().map(|f| f + &z));
            let found = Univariate::of(&c.ctx, &c.field, 3, &[c.system(&order, &system)], None);
            check(c, &found, &points, None);
        });
    }
}

fn represented(c: &mut Case, n: usize, points: &Points) -> Option<(Univariate, Quotient)> {
    let (sets, _) = c.described(n, points);
    let found = Univariate::of(&c.ctx, &c.field, n, &sets, None);
    check(c, &found, points, None).map(|ring| (found.unwrap(), ring))
}

#[test]
fn union_difference_and_intersection() {
    over_all_points(8, |c| {
        let n = c.size(1..=3);
        let pool = c.points(n, 12);
        let v = c.subset(&pool);
        let w = c.subset(&pool);
        if let (Some((a, _)), Some((b, _))) = (represented(c, n, &v), represented(c, n, &w)) {
            let form = c.scalars(a.form(&c.ctx));
            check(c, &a.union(&c.ctx, &b), &(&v | &w), None);
            check(c, &a.difference(&c.ctx, &b), &(&v - &w), Some(&form));
            check(c, &a.intersection(&c.ctx, &b), &(&v & &w), Some(&form));
        }
    });
}

/// Both changes of basis keep the value at each point, so they are inverse ring homomorphisms.
#[test]
fn changes_of_basis() {
    over_all_points(8, |c| {
        let n = c.size(1..=3);
        let points = c.points(n, 12);
        let order = c.order(n);
        let Some((whole, ring)) = represented(c, n, &points) else { return };
        let a = c.dense(&[0], &[points.len() + 2]);
        let ctx = &c.ctx;
        let form = c.scalars(whole.form(&c.ctx));
        let mut elements = Vec::new();
        for (_, set, values) in
            crate::bridge::expected_parts(&points, &order, |x| vec![a.at(&[c.k.dot(&form, x)])])
        {
            let image = whole.to_element(ctx, &c.polynomial(&a), &c.set(&set));
            assert_eq!(c.read_element(image.clone()), values[0]);
            elements.push(image.unwrap());
        }
        assert_eq!(c.read(whole.from_elements(ctx, &elements)), ring.reduce(&a));
        assert!(matches!(whole.from_elements(ctx, &elements[1..]), Err(Error::Invalid(_))));
    });
}

#[test]
fn parametrisations_with_denominators() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let roots = c.points(1, 10);
        let repeated = c.subset(&roots);
        let x = Poly::variable(c.k, 1, 0);
        let monic = Poly::with_roots(&x, roots.iter().chain(&repeated).flatten());
        let modulus = c.polynomial(&monic.scaled(&c.k.integer(-5)));
        let denominator = c.one_in(2).then(|| c.dense(&[0], &[3]));
        let divisor = denominator.clone().unwrap_or(x.integer(1));
        let mut numerators = c.several(n, |c| c.sparse(1, 4));
        let form = c.one_in(2).then(|| {
            numerators[0] = &x * &divisor;
            Vec::from_iter((0..n).map(|v| c.k.integer(u8::from(v == 0))))
        });
        let found = Univariate::from_parametrisation(
            &c.ctx,
            &modulus,
            &c.polynomials(&numerators),
            denominator.map(|f| c.polynomial(&f)).as_ref(),
            form.as_ref().map(|form| c.words(form)).as_deref(),
        );
        if roots.iter().any(|t| divisor.at(t).is_zero()) {
            return assert!(matches!(found, Err(Error::NotInvertible(_))), "{found:?}");
        }
        let image =
            |t: &Vec<_>| numerators.iter().map(|f| &f.at(t) * &divisor.at(t).inverse()).collect();
        check(c, &found, &roots.iter().map(image).collect(), form.as_deref());
        assert!(found.iter().all(|found| found.took_radical() != repeated.is_empty()));
    });
}
