//! P1, P2 and the other questions about points, against their definitions.

use triset::{Polynomial, TriangularSet, ZeroSet};

use crate::bridge::expected_parts;
use crate::fields::{Case, F2, F3, F7, F8, F49, over, over_all_fields, over_all_points};
use crate::oracle::points::{
    Point, Points, by_fibre_size, equiprojectable, groebner_basis, triangular_set,
};
use crate::oracle::polynomial::{Poly, monomials};
use crate::oracle::quotient::Quotient;
use crate::oracle::scalar::Scalar;

/// The union of `count` overlapping subsets, its description, and whether that has a multiple zero.
pub fn union(c: &mut Case, pool: &Points, count: usize) -> (Points, Vec<ZeroSet>, bool) {
    let mut points = Points::new();
    let mut sets = Vec::new();
    let mut is_thick = false;
    for _ in 0..count {
        let subset = c.subset(pool);
        let (described, thick) = c.described(pool.first().unwrap().len(), &subset);
        points.extend(subset);
        sets.extend(described);
        is_thick |= thick;
    }
    (points, sets, is_thick)
}

fn difference_of_unions(c: &mut Case, most: usize) {
    let n = c.size(1..=4);
    let pool = c.points(n, most);
    let order = c.order(n);
    let counts = [c.size(1..=3), c.size(0..=3) / 2];
    let [(kept, include, thick), (removed, exclude, also_thick)] =
        counts.map(|k| union(c, &pool, k));
    let result = triset::decompose(&c.ctx, &c.field, &include, &exclude, &order);
    let found = c.check_points(result, &(&kept - &removed), &order);
    assert_eq!(found.took_radical(), thick || also_thick);
    assert_eq!((found.order(), found.field()), (&order[..], &c.field));
}

#[test]
fn p1_is_the_equiprojectable_decomposition() {
    over_all_points(20, |c| difference_of_unions(c, 20));
}

#[test]
fn p1_over_f7_for_a_thousand_seeds() {
    over(&[F7], 1000, |c| difference_of_unions(c, 10));
}

#[test]
fn every_subset_of_a_small_space() {
    for (setting, p, n) in [(F2, 2, 3), (F3, 3, 2)] {
        let mut c = setting.case();
        let space = monomials(&Vec::from_iter(0..n), &vec![p; n]);
        for mask in 0..1 << space.len() {
            let chosen = space.iter().enumerate().filter(|(i, _)| mask >> i & 1 == 1);
            let points = chosen.map(|(_, x)| x.iter().map(|&x| c.k.integer(x)).collect()).collect();
            for sets in [vec![c.point_list(n, &points)], c.described(n, &points).0] {
                let order = c.order(n);
                let result = triset::decompose(&c.ctx, &c.field, &sets, &[], &order);
                c.check_points(result, &points, &order);
            }
        }
    }
}

pub fn inverse_at(f: &Poly, point: &Point) -> Vec<Scalar> {
    Vec::from_iter(Some(f.at(point)).filter(|value| !value.is_zero()).map(|value| value.inverse()))
}

#[test]
fn p2_on_a_union() {
    over_all_points(12, |c| {
        let n = c.size(1..=4);
        let pool = c.points(n, 16);
        let order = c.order(n);
        let (points, sets, is_thick) = union(c, &pool, 2);
        let f = c.vanishing_somewhere(n, &points);
        let result = triset::quasi_inverse(&c.ctx, &sets, &c.polynomial(&f), &order);
        let found = c.check(result, expected_parts(&points, &order, |x| inverse_at(&f, x)));
        assert_eq!(found.took_radical(), is_thick);
    });
}

#[test]
fn p2_of_an_element() {
    over_all_points(12, |c| {
        let n = c.size(1..=3);
        let (points, order) = c.equiprojectable_points(n, 16);
        let is_thick = c.one_in(3);
        let set =
            if is_thick { c.thickened(&points, &order) } else { triangular_set(&points, &order) };
        let f = c.vanishing_somewhere(n, &points);
        for target in [c.order(n), order] {
            let result = c.element(&c.set(&set), &f).quasi_inverse(&c.ctx, &target);
            let found = c.check(result, expected_parts(&points, &target, |x| inverse_at(&f, x)));
            assert_eq!(found.took_radical(), is_thick);
        }
    });
}

#[test]
fn fibres_of_any_map() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let m = c.size(0..=3);
        let points = c.points(n, 16);
        let order = c.order(n);
        let map = c.several(m, |c| c.vanishing_somewhere(n, &points));
        let mut expected = Vec::new();
        for (size, part) in by_fibre_size(&points, |x| map.iter().map(|f| f.at(x)).collect()) {
            let parts = equiprojectable(&part, &order);
            expected.extend(parts.iter().map(|v| (Some(size), triangular_set(v, &order), vec![])));
        }
        let (sets, _) = c.described(n, &points);
        let map = c.polynomials(&map);
        c.check(triset::fibre_decomposition(&c.ctx, &c.field, &sets, &map, &order), expected);
    });
}

#[test]
fn rational_points_are_those_with_coordinates_in_the_field() {
    over_all_points(8, |c| {
        let n = c.size(1..=3);
        let pool = c.points(n, 16);
        let (mut points, sets, _) = union(c, &pool, 2);
        points.retain(|point| point.iter().all(|x| c.is_in_field(x)));
        let found = triset::rational_points(&c.ctx, &c.field, n, &sets).unwrap();
        let listed =
            Vec::from_iter(c.scalars(found.coordinates(&c.ctx)).chunks(n).map(<[_]>::to_vec));
        assert_eq!(found.len(), points.len());
        assert_eq!(Points::from_iter(listed.clone()), points);
        assert!(listed.is_sorted_by(|a, b| {
            let (a, b) = a.iter().zip(b).find(|(a, b)| a != b).unwrap();
            if c.k.is_rational() {
                return (a - b).coordinates[0] < 0.into();
            }
            a.coordinates.iter().rev().lt(b.coordinates.iter().rev())
        }));
    });
}

#[test]
fn a_system_is_cut_by_its_further_equations() {
    over_all_points(10, |c| {
        let n = c.size(1..=3);
        let mut points = c.points(n, 16);
        let order = c.order(n);
        let target = c.order(n);
        let mut system = groebner_basis(&points, &order);
        let squared = c.size(0..=system.len() - 1);
        system[squared] = system[squared].pow(2);
        for _ in 0..c.size(1..=2) {
            let f = c.vanishing_somewhere(n, &points);
            points.retain(|point| f.at(point).is_zero());
            system.push(f);
        }
        // A system with one polynomial for each level is read as a chain.
        system.push(system[0].clone());
        let sets = [c.system(&order, &system)];
        c.check_points(triset::decompose(&c.ctx, &c.field, &sets, &[], &target), &points, &target);
    });
}

/// T(X^p) has every level inseparable, and its zeros are the p-th roots of those of T.
#[test]
fn inseparable_levels() {
    over(&[F2, F3, F7, F8, F49], 12, |c| {
        let p = c.field.characteristic()[0] as u32;
        let n = c.size(1..=2);
        let (points, order) = c.equiprojectable_points(n, 6);
        let target = c.order(n);
        let stretched = c.several(n, |c| c.one_in(2));
        let stretch = |f: &Poly| {
            let exponent = |(e, &is): (&u32, &bool)| if is { e * p } else { *e };
            f.map_terms(|m, a| (m.iter().zip(&stretched).map(exponent).collect(), a.clone()))
        };
        let set = Quotient::new(&order, triangular_set(&points, &order).levels.iter().map(stretch));
        let root = |(x, &is): (&Scalar, &bool)| {
            x.pow(p.pow(u32::from(is) * (c.field.degree() as u32 - 1)))
        };
        let roots = points.iter().map(|x| x.iter().zip(&stretched).map(root).collect()).collect();
        let found = c.check_points(c.set(&set).change_order(&c.ctx, &target), &roots, &target);
        assert_eq!(found.took_radical(), stretched.contains(&true));
    });
}

/// The zeros of a random set lie in fields that the oracle does not have, so ideals are compared.
#[test]
fn a_change_of_order_there_and_back() {
    over_all_fields(12, |c| {
        let ring = c.ring(16);
        let set = c.set(&ring);
        let target = c.order(ring.order.len());
        let a = c.residue(&ring);
        let ctx = &c.ctx;
        let there = set.change_order(&c.ctx, &target).unwrap();
        assert_eq!(there.took_radical(), !ring.is_radical());
        let mut pieces = Vec::new();
        for component in there.components() {
            let image = c.read_set(component.set());
            assert!(image.is_radical() && ring.levels.iter().all(|f| image.reduce(f).is_zero()));
            let moved = c.element(&set, &a).transfer(ctx, component.set());
            assert_eq!(c.read_element(moved.clone()), image.reduce(&a));
            pieces.push((component.set().clone(), vec![moved.unwrap()]));
        }
        let back = triset::combine(ctx, &pieces, &ring.order);
        if !there.took_radical() {
            c.check(back, vec![(None, ring, vec![a])]);
            return;
        }
        // No zero is lost: a product of one polynomial from each component is nilpotent.
        let parts = c.parts(&back.unwrap());
        for level in 0..target.len() {
            let product =
                parts.iter().fold(a.integer(1), |f, part| ring.mul(&f, &part.1.levels[level]));
            assert!(ring.pow(&product, 16).is_zero());
        }
        assert!(parts.iter().all(|(_, set, values)| *values == [set.reduce(&a)]));
    });
}

#[test]
fn sets_in_five_to_seven_variables_that_are_not_radical() {
    over_all_points(3, |c| {
        let n = c.size(5..=7);
        let (points, order) = c.equiprojectable_points(n, 8);
        // Squaring a level keeps the zeros, and keeps the levels above it from being flattened.
        let mut levels = triangular_set(&points, &order).levels;
        for level in [0, c.size(1..=2), c.size(3..=n - 1)] {
            levels[level] = levels[level].pow(2);
        }
        let set = c.set(&Quotient::new(&order, levels));
        let target = c.order(n);
        assert!(c.check_points(set.change_order(&c.ctx, &target), &points, &target).took_radical());
        let f = c.vanishing_somewhere(n, &points);
        let result = c.element(&set, &f).quasi_inverse(&c.ctx, &target);
        c.check(result, expected_parts(&points, &target, |x| inverse_at(&f, x)));
    });
}

#[test]
fn dahan_schost_forms_of_computed_and_given_sets() {
    over_all_points(6, |c| {
        let n = c.size(1..=4);
        let points = c.points(n, 16);
        let order = c.order(n);
        let ring = c.ring(12);
        let (sets, _) = c.described(n, &points);
        let found = triset::decompose(&c.ctx, &c.field, &sets, &[], &order).unwrap();
        let sets = found.components().iter().map(|component| component.set().clone());
        for set in sets.chain([c.set(&ring)]) {
            let scaled = |level| TriangularSet::dahan_schost(&set, &c.ctx, level);
            let scaled: Vec<triset::Result<Polynomial>> =
                (0..set.order().len()).map(scaled).collect();
            let Quotient { order, levels } = c.read_set(&set);
            let mut factor = levels[0].integer(1);
            for (i, found) in scaled.into_iter().enumerate() {
                let lower = Quotient { order: order.clone(), levels: levels[..i].to_vec() };
                assert_eq!(c.read(found), lower.mul(&factor, &levels[i]));
                factor = lower.mul(&factor, &levels[i].derivative(order[i]));
            }
        }
    });
}
