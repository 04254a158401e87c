//! One handle type for everything that has a zero set.

use std::sync::Arc;

use super::origins::{Origin, Origins, trace};
use super::prelude::*;
use crate::runtime::Buffer;
use crate::{Context, Field, System, ZeroSet, limits};

/// The object of a `triset_zeros`: a union, which knows its space even when it is empty.
pub(super) struct Zeros {
    pub field: Field,
    pub variables: usize,
    pub parts: Buffer<ZeroSet>,
    origins: Origins,
}

impl Zeros {
    pub fn new(field: &Field, variables: usize, parts: impl IntoIterator<Item = ZeroSet>) -> Self {
        let parts = parts.into_iter().collect();
        Self { field: field.clone(), variables, parts, origins: Buffer::new() }
    }

    pub fn with_origin(self, origin: Origin) -> Arc<Self> {
        Self { origins: [origin].into(), ..self }.into()
    }

    /// The origins of an operation that takes the parts of `minus` too.
    pub fn origins(&self, minus: Option<&Arc<Self>>) -> Origins {
        let excluded = minus.into_iter().flat_map(|minus| &minus.origins);
        excluded.chain(&self.origins).cloned().collect()
    }

    fn of(part: ZeroSet) -> Arc<Self> {
        Self::new(&part.field().clone(), part.variables(), [part]).into()
    }

    /// Refuses the argument `name` unless it has the field and the variables of the union.
    pub fn check_space(&self, name: &str, field: &Field, variables: usize) -> Outcome {
        let fault = if *field != self.field {
            "is over another field".into()
        } else if variables != self.variables {
            format!("has {variables} variables, and not {}", self.variables)
        } else {
            return Ok(());
        };
        Err(Failure::invalid(format!("`{name}` {fault}")))
    }

    /// Runs an operation, and locates a fault of a system in the document that it came from.
    pub fn solve<T>(
        &self,
        ctx: &Context,
        operation: impl FnOnce(&Self) -> crate::Result<T>,
    ) -> Outcome<T> {
        operation(self).map_err(|error| trace(ctx, error, &self.origins))
    }

    /// [`solve`](Self::solve) for an operation that takes the parts of `minus_or_null`.
    pub fn solve_without<T>(
        &self,
        ctx: &Context,
        minus: Option<&Arc<Self>>,
        operation: impl FnOnce(&[ZeroSet]) -> crate::Result<T>,
    ) -> Outcome<T> {
        if let Some(minus) = minus {
            self.check_space("minus_or_null", &minus.field, minus.variables)?;
        }
        operation(minus.map_or(&[], |minus| &minus.parts))
            .map_err(|error| trace(ctx, error, &self.origins(minus)))
    }
}

/// Makes the empty set of points with `variables` coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_empty(
    field: *const triset_field,
    variables: i64,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let variables = size!(variables);
        limits::check("the number of variables", variables, limits::MAX_VARIABLES)?;
        out!(result).handle(Zeros::new(&*get!(field), variables, []).into())
    })
}

/// Makes the zeros of a triangular set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_set(
    set: *const triset_set,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| out!(result).handle(Zeros::of((*get!(set)).clone().into())))
}

/// Makes the zeros of a system in `variables` variables. It must be a regular chain for `order`, or
/// have for each variable a polynomial that is monic in it as main variable, as a lex Gröbner basis
/// does. The operation that uses the zeros checks that. `triset_zeros_from_ideal` takes any system.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_system(
    field: *const triset_field,
    variables: i64,
    order: *const i64,
    order_length: i64,
    polynomials: *const *mut triset_polynomial,
    polynomials_length: i64,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let field = (*get!(field)).clone();
        let variables = size!(variables);
        limits::check("the number of variables", variables, limits::MAX_VARIABLES)?;
        let order = order!(order, order_length, variables).into_vec();
        let polynomials = get!(polynomials, polynomials_length).into_vec();
        out!(result).handle(Zeros::of(System::new(field, order, polynomials).into()))
    })
}

/// Makes the set of the points of a list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_points(
    points: *const triset_points,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| out!(result).handle(Zeros::of((*get!(points)).clone().into())))
}

/// Makes the set of the points of a univariate representation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_univariate(
    univariate: *const triset_univariate,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| out!(result).handle(Zeros::of((*get!(univariate)).clone().into())))
}

/// Makes the union of the components of a decomposition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_decomposition(
    decomposition: *const triset_decomposition,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let decomposition = get!(decomposition);
        let field = decomposition.field();
        let variables = decomposition.order().len();
        out!(result).handle(Zeros::new(field, variables, decomposition.zero_sets()).into())
    })
}

/// Makes the union of what a document lists, with each system as for `triset_zeros_from_system`. A
/// fault in one of them is later reported with its line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_from_document(
    document: *const triset_document,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let document = get!(document);
        let parts = document.zero_sets().iter().cloned();
        let union = Zeros::new(document.notation().field(), document.order().len(), parts);
        out!(result).handle(union.with_origin(Origin::Systems((*document).clone())))
    })
}

/// Makes the union of one or more `parts`, which have one field and one number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_union(
    parts: *const *mut triset_zeros,
    parts_length: i64,
    result: *mut *mut triset_zeros,
) -> i32 {
    enter(|| {
        let parts = get!(parts, parts_length);
        let first = parts.first().ok_or_else(|| Failure::invalid("`parts` is empty".into()))?;
        let mut union = Zeros::new(&first.field, first.variables, []);
        for (index, part) in parts.iter().enumerate() {
            union.check_space(&format!("parts[{index}]"), &part.field, part.variables)?;
            union.parts.extend_from_slice(&part.parts);
            union.origins.extend_from_slice(&part.origins);
        }
        out!(result).handle(union.into())
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_zeros_free(zeros: *mut triset_zeros) -> i32 {
    free(zeros)
}

/// Gives the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_field(
    zeros: *const triset_zeros,
    result: *mut *mut triset_field,
) -> i32 {
    enter(|| out!(result).handle(get!(zeros).field.clone()))
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_zeros_variables(
    zeros: *const triset_zeros,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).number(get!(zeros).variables))
}
