//! Each bad input gets the error that names its cause.

use triset::{
    Context, Element, Error, Field, LinearForm, Method, PointList, Polynomial, TriangularSet,
    Univariate, ZeroSet, limits,
};

use crate::fields::{F3, F7, F49, FOURIER, Q, over};
use crate::oracle::polynomial::Poly;
use crate::oracle::quotient::Quotient;

macro_rules! refused {
    ($($result:expr => $kind:ident $cause:literal;)+) => {$(
        match $result.map(drop) {
            Err(Error::$kind(message)) => assert!(message.contains($cause), "{message}"),
            other => panic!("{}: {other:?}", stringify!($result)),
        }
    )+};
}

#[test]
fn bad_fields() {
    let ctx = &Context::new();
    let f7 = &F7.case().field;
    let f49 = &F49.case().field;
    refused! {
        Field::prime(ctx, &[]) => Invalid "not prime";
        Field::prime(ctx, &[1]) => Invalid "not prime";
        Field::prime(ctx, &[3_215_031_751]) => Invalid "not prime";
        Field::prime(ctx, &[1, 1]) => Invalid "not prime";
        Field::prime(ctx, &[u64::MAX; 65]) => Limit "bit length";
        Field::extension(ctx, f7, &[1]) => Invalid "positive degree";
        Field::extension(ctx, f7, &[1, 0, 2]) => Invalid "not monic";
        Field::extension(ctx, f7, &[8, 0, 1]) => Invalid "out of range";
        Field::extension(ctx, f7, &[6, 0, 1]) => Invalid "not irreducible";
        Field::extension(ctx, f7, &[1, 0, 2, 0, 1]) => Invalid "not irreducible";
        Field::extension(ctx, f49, &[1, 0, 1, 0]) => Invalid "prime field";
        Field::extension(ctx, f7, &[1; 3000]) => Limit "degree";
        PointList::new(ctx, f49, 1, &[1, 2, 3]) => Invalid "wrong length";
        PointList::new(ctx, f49, 1, &[1, 7]) => Invalid "out of range";
        Context::new().set_threads(limits::MAX_THREADS + 1) => Invalid "threads";
    }
}

#[test]
fn bad_rationals() {
    over(&[Q], 1, |c| {
        let read = |words: &[u64]| PointList::new(&c.ctx, &c.field, 1, words);
        for words in
            [&[1][..], &[1, 0], &[1, 1, 5], &[1, 1, 5, 0], &[1 << 63, 0], &[1, u64::MAX, 1]]
        {
            assert!(matches!(read(words), Err(Error::Invalid(_))), "{words:?}");
        }
        assert_eq!(read(&[2, 1, 6, 0, 4]).unwrap().coordinates(&c.ctx).unwrap(), [1, 1, 3, 2]);
    });
}

#[test]
fn bad_arguments() {
    over(&[F7, F49, FOURIER, Q], 1, |c| {
        let ctx = &c.ctx;
        let k = &c.field;
        let foreign = &F3.case().field;
        let ones = |count: usize| c.words(&vec![c.k.integer(1); count]);
        let [x, y] = [0, 1].map(|v| Poly::variable(c.k, 2, v));
        let one = x.integer(1);
        let t = Poly::variable(c.k, 1, 0);
        let square = c.set(&Quotient::new(&[0, 1], [&x.pow(2) - &x, &y.pow(2) - &y]));
        let point = c.set(&Quotient::new(&[0, 1], [&x + &one, y.clone()]));
        let double = c.set(&Quotient::new(&[0, 1], [x.pow(2), y.clone()]));
        let a = c.element(&square, &x);
        let b = c.element(&point, &x);
        let just_a = &[a.clone()][..];
        let both = &[a.clone(), b.clone()][..];
        let form = &[LinearForm::new(ctx, &square, &ones(4)).unwrap()][..];
        let sets = &[ZeroSet::from(square.clone())][..];
        let whole = Univariate::of(ctx, k, 2, sets, None).unwrap();
        let f = c.polynomial(&x);
        let g = c.polynomial(&t);
        let just_f = &[f.clone()][..];
        let just_g = &[g.clone()][..];
        let chain =
            |all: &[Poly]| TriangularSet::from_polynomials(ctx, &[0, 1], &c.polynomials(all));
        let system =
            |all: &[Poly]| triset::decompose(ctx, k, &[c.system(&[0, 1], all)], &[], &[0, 1]);
        let parametrised = |modulus: &Poly, form| {
            Univariate::from_parametrisation(
                ctx,
                &c.polynomial(modulus),
                &c.polynomials(&[t.pow(2)]),
                None,
                form,
            )
        };
        let mut converse = Context::new();
        let unit = ones(1);
        converse.set_method(Method::Converse);
        refused! {
            Polynomial::from_terms(ctx, k, 0, &[], &[]) => Invalid "at least one variable";
            Polynomial::from_terms(ctx, k, 5000, &[], &[]) => Limit "variables";
            Polynomial::from_terms(ctx, k, 2, &[1], &unit) => Invalid "wrong length";
            Polynomial::from_terms(ctx, k, 1, &[1], &ones(2)) => Invalid "wrong length";
            Polynomial::from_terms(ctx, k, 1, &[u32::MAX], &unit) => Limit "exponent";
            Polynomial::from_dense(ctx, k, &[usize::MAX, 2], &[]) => Limit "bounds";
            f.to_dense(ctx, &[1, 1]) => Invalid "outside the bounds";
            f.to_dense(ctx, &[2]) => Invalid "bounds";
            TriangularSet::new(ctx, k, &[0, 0], &[1, 1], &ones(2)) => Invalid "repeated";
            TriangularSet::new(ctx, k, &[0, 2], &[1, 1], &ones(2)) => Invalid "no variable 2";
            TriangularSet::new(ctx, k, &[0], &[0], &[]) => Invalid "degree is 0";
            TriangularSet::new(ctx, k, &[0], &[2], &unit) => Invalid "wrong length";
            TriangularSet::new(ctx, k, &Vec::from_iter(0..70), &[2; 70], &[]) => Limit "degree";
            chain(&[]) => NotTriangular "no polynomial";
            chain(&[y.pow(2)]) => NotTriangular "variable 0";
            chain(&[y.pow(2), &x * &y]) => NotTriangular "two polynomials";
            chain(&[x.pow(2), one.clone()]) => NotTriangular "constant";
            system(&[x.pow(2)]) => NotTriangular "lex Gröbner basis";
            system(&[&y.pow(2) - &x, &(&x * &y) - &one]) => NotTriangular "msolve";
            square.polynomial(ctx, 2) => Invalid "no level";
            square.dahan_schost(ctx, 2) => Invalid "no level";
            square.change_order(ctx, &[0]) => Invalid "length";
            Element::new(ctx, &square, &ones(3)) => Invalid "wrong length";
            Element::from_polynomial(ctx, &square, &g) => Invalid "variables";
            a.add(ctx, &b) => Invalid "another triangular set";
            a.mul(ctx, &b) => Invalid "another triangular set";
            a.as_polynomial_in(ctx, &b) => Invalid "another triangular set";
            a.inverse(ctx) => NotInvertible "zero divisor";
            a.quasi_inverse(ctx, &[1, 1]) => Invalid "permutation";
            LinearForm::new(ctx, &square, &unit) => Invalid "wrong length";
            form[0].apply(ctx, &b) => Invalid "another triangular set";
            form[0].transposed_mul(ctx, &b) => Invalid "another triangular set";
            triset::compose(ctx, just_g, &[]) => Invalid "at least one";
            triset::compose(ctx, just_f, just_a) => Invalid "variables";
            triset::compose(ctx, just_f, both) => Invalid "another triangular set";
            triset::compose(&converse, just_f, &[a.clone(), a.clone()]) => Invalid "one element";
            triset::project(ctx, form, just_a, &[1, 1]) => Invalid "bounds";
            triset::project(ctx, form, just_a, &[usize::MAX]) => Limit "bounds";
            triset::project(ctx, form, &both[1..], &[1]) => Invalid "another triangular set";
            triset::transposed_multiple_reduction(ctx, &[], 1) => Invalid "at least one";
            triset::transposed_multiple_reduction(ctx, form, 1) => Invalid "one variable";
            PointList::new(ctx, k, 2, &ones(3)) => Invalid "wrong length";
            triset::decompose(ctx, foreign, sets, &[], &[0, 1]) => Invalid "another field";
            triset::decompose(ctx, k, &[], sets, &[0]) => Invalid "variables";
            triset::quasi_inverse(ctx, sets, &g, &[0, 1]) => Invalid "variables";
            triset::fibre_decomposition(ctx, k, sets, just_g, &[0, 1]) => Invalid "variables";
            triset::rational_points(ctx, k, 3, sets) => Invalid "variables";
            triset::gcd(ctx, &[], &[]) => Invalid "at least one";
            triset::gcd(ctx, just_a, both) => Invalid "another triangular set";
            triset::matrix_inverse(ctx, 2, just_a) => Invalid "wrong length";
            triset::combine(ctx, &[], &[0, 1]) => Invalid "at least one";
            triset::combine(ctx, &[(point.clone(), just_a.into())], &[0, 1]) => Invalid "another";
            triset::combine(ctx, &[(square.clone(), just_a.into()), (point.clone(), vec![])], &[0, 1])
                => Invalid "different numbers";
            whole.change_form(ctx, &ones(2)) => NotSeparating "form";
            whole.change_form(ctx, &unit) => Invalid "wrong length";
            whole.coordinate(ctx, 2) => Invalid "no variable 2";
            whole.to_element(ctx, &g, &point) => Invalid "outside";
            whole.to_element(ctx, &g, &double) => Invalid "not radical";
            whole.from_elements(ctx, both) => Invalid "not the points";
            parametrised(&t.integer(0), None) => Invalid "is zero";
            parametrised(&(&t + &t.integer(1)), Some(&unit[..])) => Invalid "parameter";
        }
    });
}
