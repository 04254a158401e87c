//! Modular composition and power projection.

use super::two_bases::{QuotientRing, TwoBases};
use super::{Element, LinearForm, Polynomial, TriangularSet, check_variables};
use crate::coefficients::borrowed;
use crate::compose::{self, Sparse};
use crate::context::{Context, Method};
use crate::decompose::converse;
use crate::error::{Error, Result, require};
use crate::limits;
use crate::numbers::Numbers;
use crate::runtime::Buffer;

/// The set that all the elements belong to; there must be at least one.
pub(super) fn common_set(elements: &[Element]) -> Result<&TriangularSet> {
    let first = elements
        .first()
        .ok_or_else(|| Error::Invalid("there must be at least one element".into()))?;
    for element in elements {
        first.set().check_same(element.set(), "an element")?;
    }
    Ok(first.set())
}

/// The one element that the converse method takes.
fn converse_argument<'a>(ctx: &Context, elements: &'a [Element]) -> Result<&'a Numbers> {
    require!(
        elements.len() == 1,
        "the converse method takes one element, and {} were given",
        elements.len()
    );
    if !elements[0].set().is_radical(ctx)? {
        return Err(Error::NotRadical);
    }
    elements[0].0.on_monomials()
}

fn compose_by_converse(set: &TriangularSet, f: &Polynomial, g: &Numbers) -> Result<Element> {
    let f = f.dense_univariate(set.field(), "the degree of a polynomial")?;
    let value = set
        .field()
        .solve(|place| converse::compose(&*set.at(place)?, &place.of(&f)?, &place.of(g)?))?;
    Ok(Element::from_numbers(set, value))
}

fn project_by_converse(form: &LinearForm, g: &Numbers, count: usize) -> Result<Numbers> {
    let set = form.set();
    let form = form.0.on_monomials()?;
    set.field().solve(|place| {
        let tower = set.at(place)?;
        let multiplier = tower.trace_multiplier(&place.of(form)?)?;
        converse::project(&tower, &multiplier, &place.of(g)?, count)
    })
}

/// Modular composition: F(G_1, …, G_m) for each polynomial F in m variables.
///
/// The degrees may exceed δ. All polynomials share their baby steps, so k of them with δ terms each
/// cost O(√k·C(δ)). [`Context::set_method`] chooses the method.
pub fn compose(
    ctx: &Context,
    polynomials: &[Polynomial],
    elements: &[Element],
) -> Result<Vec<Element>> {
    ctx.run(|| {
        let set = common_set(elements)?;
        for f in polynomials {
            f.check(set.field(), elements.len(), "a polynomial")?;
        }
        if ctx.method == Method::Converse {
            let g = converse_argument(ctx, elements)?;
            return polynomials.iter().map(|f| compose_by_converse(set, f, g)).collect();
        }
        let values = TwoBases::compute_each(set, |ring| {
            let elements: Buffer<_> =
                elements.iter().map(|g| ring.load(&g.0)).collect::<Result<_>>()?;
            let polynomials: Buffer<_> =
                polynomials.iter().map(|f| f.at(ring.place)).collect::<Result<_>>()?;
            let basis = &ring.basis;
            Ok(Sparse::values(&polynomials, &basis.extension, &basis.algebra, &borrowed(&elements)))
        })?;
        Ok(values.into_iter().map(Element).collect())
    })
    .map(Buffer::into_vec)
}

/// Power projection: for each form ℓ, the polynomial whose coefficient of Y_1^c_1⋯Y_m^c_m is
/// ℓ(G_1^c_1⋯G_m^c_m), for all c below `bounds`.
///
/// It is the transpose of [`compose`], and has the same cost and methods.
pub fn project(
    ctx: &Context,
    forms: &[LinearForm],
    elements: &[Element],
    bounds: &[usize],
) -> Result<Vec<Polynomial>> {
    ctx.run(|| {
        let set = common_set(elements)?;
        check_variables(elements.len())?;
        for form in forms {
            set.check_same(form.set(), "a form")?;
        }
        require!(
            bounds.len() == elements.len(),
            "there are {} bounds for {} elements",
            bounds.len(),
            elements.len()
        );
        let values = if limits::checked_degree("the product of the bounds", bounds)? == 0 {
            Buffer::filled(forms.len(), set.field().integers([]))
        } else if ctx.method == Method::Converse {
            let g = converse_argument(ctx, elements)?;
            forms
                .iter()
                .map(|form| project_by_converse(form, g, bounds[0]))
                .collect::<Result<_>>()?
        } else {
            QuotientRing::solve_each(set, |ring| {
                let elements: Buffer<_> =
                    elements.iter().map(|g| ring.load(&g.0)).collect::<Result<_>>()?;
                let forms: Buffer<_> =
                    forms.iter().map(|form| ring.load(&form.0)).collect::<Result<_>>()?;
                let algebra = &ring.basis.algebra;
                Ok(compose::project(algebra, &borrowed(&elements), bounds, &borrowed(&forms)))
            })?
        };
        Ok(values.iter().map(|values| Polynomial::dense(set.field(), bounds, values)).collect())
    })
    .map(Buffer::into_vec)
}

/// Transposed multiple reduction (section 5.2): for forms ℓ_i on sets (R_i) in one variable, the
/// polynomial whose coefficient j < `count` is Σ ℓ_i(X^j mod R_i). Cost O(M(d)·log d + M(count)) for
/// a total degree d.
pub fn transposed_multiple_reduction(
    ctx: &Context,
    forms: &[LinearForm],
    count: usize,
) -> Result<Polynomial> {
    ctx.run(|| {
        require!(!forms.is_empty(), "there must be at least one form");
        let field = forms[0].set().field();
        limits::checked_degree("the number of values", &[count])?;
        for form in forms {
            field.check_same(form.set().field(), "a form")?;
            require!(form.set().order().len() == 1, "each form must be on a set in one variable");
        }
        let sums = field.solve(|place| {
            let mut fractions = Buffer::new();
            for form in forms {
                let modulus = form.set().at(place)?.first_polynomial();
                let values = place.of(form.0.on_monomials()?)?;
                fractions.push(converse::generating_fraction(&place.ring, &values, modulus));
            }
            Ok(converse::transposed_multiple_reduction(&place.ring, fractions, count))
        })?;
        Ok(Polynomial::univariate(field, &sums))
    })
}
