//! Systems of any shape, as ideals.

use super::origins::Origin;
use super::prelude::*;
use super::zeros::Zeros;
use crate::{Context, Element, Error, Ideal, Polynomial, ZeroSet, limits};

/// Makes the zeros of any `polynomials` in `variables` variables. If there are infinitely many, the
/// operation that uses them gives `TRISET_ERROR_POSITIVE_DIMENSION`, and its message takes the names
/// of the free variables from the notation, or else gives their numbers.
///
/// A system that `triset_zeros_from_system` can solve costs the same here. For any other, each
/// operation computes a Gröbner basis, so keep a univariate representation to ask several questions.
/// `order` and `weights` change the time, and no set of zeros.
///
/// If the polynomials are a Gröbner basis, `weights` may give its monomial order: rows of
/// `variables` numbers from 0 to 2^32 − 1, by variable number. Monomials compare by their weight
/// under each row in turn, and last in the degree reverse lexicographic order for `order`. With
/// length 0, a basis for the lexicographic order or one of the two degree orders is recognised. The
/// claim is checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_ideal(
    field: *const triset_field,
    variables: i64,
    order: *const i64,
    order_length: i64,
    polynomials: *const *mut triset_polynomial,
    polynomials_length: i64,
    weights: *const i64,
    weights_length: i64,
    notation_or_null: *const triset_notation,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let field = get!(field);
        let variables = size!(variables);
        limits::check("the number of variables", variables, limits::MAX_VARIABLES)?;
        let order = order!(order, order_length, variables).into_vec();
        let polynomials = get!(polynomials, polynomials_length).into_vec();
        let weights = size!(weights, weights_length).into_vec();
        let ideal = if weights.is_empty() {
            Ideal::new((*field).clone(), order, polynomials)
        } else {
            Ideal::from_groebner_basis((*field).clone(), order, polynomials, weights)
        };
        let zeros = Zeros::new(&field, variables, [ideal.into()]);
        let notation = get_unless_null!(notation_or_null).as_deref().cloned();
        if let Some(notation) = &notation {
            zeros.check_space("notation_or_null", notation.field(), notation.names().len())?;
        }
        out!(result).handle(zeros.with_origin(Origin::Ideal(notation)))
    })
}

/// Makes the union of what a document lists, with each system as for `triset_zeros_from_ideal`. One
/// of positive dimension is later reported with its line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_document_ideals(
    document: *const triset_document,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let document = get!(document);
        let field = document.notation().field();
        let union = Zeros::new(field, document.order().len(), document.ideals());
        out!(result).handle(union.with_origin(Origin::Ideals((*document).clone())))
    })
}

/// Gives the characteristic polynomial of `polynomial` modulo an ideal, in one variable t: the
/// product of t − `polynomial`(x) over the zeros x, each as often as its multiplicity. `zeros` must
/// hold exactly one ideal, system or set. Cost: a Gröbner basis, unless it is a regular chain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_characteristic_polynomial(
    context: *const triset_context,
    zeros: *const triset_zeros,
    polynomial: *const triset_polynomial,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let f = get!(polynomial);
        let in_set = Element::characteristic_polynomial;
        let in_ideal = Ideal::characteristic_polynomial;
        result.handle(modulo(ctx, &zeros, &f, in_set, in_ideal)?)
    })
}

/// Gives the minimal polynomial, as `triset_zeros_characteristic_polynomial` gives the other. It is
/// that modulo the ideal itself, so it may have repeated roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_minimal_polynomial(
    context: *const triset_context,
    zeros: *const triset_zeros,
    polynomial: *const triset_polynomial,
    result: *mut *mut triset_polynomial,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let f = get!(polynomial);
        let in_set = Element::minimal_polynomial;
        let in_ideal = Ideal::minimal_polynomial;
        result.handle(modulo(ctx, &zeros, &f, in_set, in_ideal)?)
    })
}

/// Asks about `f` modulo the only part of `zeros`, in the way that suits its kind.
fn modulo(
    ctx: &Context,
    zeros: &Zeros,
    f: &Polynomial,
    in_set: fn(&Element, &Context) -> crate::Result<Polynomial>,
    in_ideal: fn(&Ideal, &Context, &Polynomial) -> crate::Result<Polynomial>,
) -> Outcome<Polynomial> {
    zeros.check_space("polynomial", f.field(), f.variables())?;
    zeros.solve(ctx, |zeros| match &zeros.parts[..] {
        [ZeroSet::Triangular(set)] => in_set(&Element::from_polynomial(ctx, set, f)?, ctx),
        [ZeroSet::System(system)] => in_ideal(&system.clone().into(), ctx, f),
        [ZeroSet::Ideal(ideal)] => in_ideal(ideal, ctx, f),
        _ => Err(Error::Invalid("`zeros` must hold exactly one ideal, system or set".into())),
    })
}
