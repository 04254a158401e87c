//! Irreducible components and multiplicities, against planted points.

use std::collections::BTreeMap;

use triset::{Decomposition, Result, ZeroSet, irreducible_decomposition, points_in_extension};

use crate::fields::{Case, over_all_points};
use crate::oracle::points::{Point, Points, groebner_basis, triangular_set};
use crate::oracle::polynomial::Poly;
use crate::oracle::scalar::Scalar;

type Multiplicities = BTreeMap<Point, usize>;

/// A point with its conjugates over the library's field.
fn orbit(c: &Case, point: &Point) -> Points {
    let mut orbit = Points::new();
    let mut next = point.clone();
    while orbit.insert(next.clone()) && c.setting.has_conjugates {
        next = next.iter().map(Scalar::conjugate).collect();
    }
    orbit
}

#[track_caller]
fn check(c: &Case, found: Result<Decomposition>, planted: &Multiplicities, order: &[usize]) {
    let found = found.unwrap();
    let orbits = BTreeMap::from_iter(planted.iter().map(|(point, &m)| (orbit(c, point), m)));
    assert_eq!(found.components().len(), orbits.len());
    assert!(found.components().is_sorted_by_key(|component| component.set().degrees()));
    let parts = c.parts(&found);
    for (orbit, multiplicity) in orbits {
        let set = triangular_set(&orbit, order);
        let place = parts.iter().position(|(_, found, _)| *found == set).unwrap();
        assert_eq!(found.components()[place].multiplicity(), Some(multiplicity));
    }
}

#[test]
fn hidden_sets_have_their_orbits_as_components() {
    over_all_points(12, |c| {
        let n = c.size(2..=3);
        let hidden = c.hidden(n);
        let own_order = c.order(n);
        let ideal = c.ideal(&own_order, &hidden.generators).into();
        // A lexicographic basis is solved by levels, which only bounds the multiplicities.
        let greatest_first = own_order.iter().rev();
        let weights =
            Vec::from_iter(greatest_first.flat_map(|&v| (0..n).map(move |i| u32::from(i == v))));
        let basis = c.system(&own_order, &hidden.groebner_basis(&own_order, &weights));
        let order = c.order(n);
        for zeros in [ideal, basis] {
            let found = irreducible_decomposition(&c.ctx, &c.field, &[zeros], &[], &order);
            check(c, found, &hidden.multiplicities(), &order);
        }
    });
}

/// The square of the ideal of a point is no complete intersection.
#[test]
fn unions_take_the_largest_multiplicity_and_differences_keep_it() {
    over_all_points(6, |c| {
        let order = c.order(2);
        let thick = c.points(2, 3);
        let simple = &c.subset(&thick) | &c.points(2, 3);
        let removed = &c.subset(&(&thick | &simple)) | &c.points(2, 2);
        let basis = groebner_basis(&thick, &order);
        let products =
            basis.iter().enumerate().flat_map(|(i, f)| basis[i..].iter().map(move |g| f * g));
        let square = c.ideal(&order, &Vec::from_iter(products));
        let radical =
            |points: &Points| ZeroSet::from(c.ideal(&order, &groebner_basis(points, &order)));
        let include = [radical(&simple), square.into(), radical(&simple)];
        let found =
            irreducible_decomposition(&c.ctx, &c.field, &include, &[radical(&removed)], &order);
        let kept = &(&thick | &simple) - &removed;
        let planted = kept
            .into_iter()
            .map(|point| (point.clone(), if thick.contains(&point) { 3 } else { 1 }));
        check(c, found, &planted.collect(), &order);
    });
}

#[test]
fn the_points_in_the_oracle_s_field_are_all_found() {
    over_all_points(4, |c| {
        if c.k.is_rational() {
            return;
        }
        let hidden = c.hidden(2);
        let large = c.setting.without_conjugates().case();
        let sets = [c.ideal(&[0, 1], &hidden.generators).into()];
        let found = points_in_extension(&c.ctx, &c.field, 2, &sets, &large.field, None).unwrap();
        let mut expected = Vec::from_iter(hidden.points.iter().map(|point| large.words(point)));
        let found = found.coordinates(&c.ctx).unwrap();
        let mut found = Vec::from_iter(found.chunks(2 * large.field.words()).map(<[u64]>::to_vec));
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    });
}

#[test]
fn polynomials_over_the_lower_levels_have_the_values_on_the_fibre_as_roots() {
    over_all_points(6, |c| {
        let (points, order) = c.equiprojectable_points(3, 12);
        let levels = c.size(0..=3);
        let below =
            |point: &Point| Vec::from_iter(order[..levels].iter().map(|&v| point[v].clone()));
        let base = points.first().unwrap().clone();
        let bases = Points::from_iter(orbit(c, &base).iter().map(below));
        let kept = Points::from_iter(points.iter().filter(|x| bases.contains(&below(x))).cloned());
        let f = c.sparse(3, 2);
        let element = c.element(&c.set(&triangular_set(&kept, &order)), &f);
        let mut values =
            Vec::from_iter(kept.iter().filter(|x| below(x) == below(&base)).map(|x| f.at(x)));
        let t = Poly::variable(c.k, 1, 0);
        let above_base = |found: Poly| {
            let terms = found.terms.iter().map(|(monomial, coefficient)| {
                let value = Poly::monomial(c.k, &monomial[..3]).scaled(coefficient).at(&base);
                t.pow(monomial[3] as usize).scaled(&value)
            });
            terms.fold(t.integer(0), |sum, term| &sum + &term)
        };
        let characteristic = c.read(element.characteristic_polynomial_over(&c.ctx, levels));
        assert_eq!(above_base(characteristic), Poly::with_roots(&t, &values));
        values.sort();
        values.dedup();
        let minimal = c.read(element.minimal_polynomial_over(&c.ctx, levels));
        assert_eq!(above_base(minimal), Poly::with_roots(&t, &values));
        if kept.len() < points.len() {
            let whole = c.element(&c.set(&triangular_set(&points, &order)), &f);
            assert!(whole.minimal_polynomial_over(&c.ctx, levels).is_err());
        }
    });
}
