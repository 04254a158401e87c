//! One level of the way from a triangular set to a univariate representation (Lemma 4).

use super::Representation;
use crate::algebra::{Algebra, SmallField, draws};
use crate::coefficients::{Coefficients, Poly, ResidueBuf, ScalarBuf, SeparatorBuf};
use crate::compose::{Subalgebra, compose};
use crate::runtime::Buffer;

/// The isomorphism from K[X]/P to a bivariate algebra: a composition at the image of X.
pub(super) struct Unfolding {
    pub bivariate: Algebra,
    pub generator: ResidueBuf,
}

/// A set with one more coordinate.
pub(super) struct Adjoined {
    pub set: Representation,
    /// `None` where no basis changes.
    pub unfolding: Option<Unfolding>,
}

/// Adds to each point of `lower` a last coordinate Y that runs over the roots of `t`, which is monic
/// over `algebra`, the K[X]/P of `lower`. Gives nothing if `t` has a repeated root. A separating form
/// rules that out, so `is_squarefree` is asked only when none is at hand. Expected cost O(C(δ)).
pub(super) fn adjoin(
    lower: &Representation,
    algebra: &Algebra,
    t: &Poly,
    is_squarefree: impl Fn() -> bool,
) -> Result<Option<Adjoined>, SmallField> {
    let field = algebra.field();
    let ring = algebra.as_ring();
    if t.degree(&ring) == 1 {
        let mut set = lower.clone();
        set.coordinates.push(t.at(&ring, 0).as_residue().negated(field));
        set.form.resize(field, set.coordinates.len());
        return Ok(Some(Adjoined { set, unfolding: None }));
    }
    let bivariate = algebra.extended(t.copied());
    if algebra.dimension() == 1 {
        if !is_squarefree() {
            return Ok(None);
        }
        return Ok(Some(Adjoined { set: above_point(lower, &bivariate), unfolding: None }));
    }
    // Y alone separates most sets, unless T has constant coefficients.
    let tries_y_alone = !t.entries(&ring).all(|c| c.as_residue().is_constant(field));
    let mut slope =
        if tries_y_alone { ScalarBuf::zeros(field, 1) } else { ScalarBuf::random(field, 1) };
    let tries = draws(field, bivariate.dimension()) + usize::from(tries_y_alone);
    for tried in 1..=tries {
        if let Some(adjoined) = with_slope(lower, algebra, &bivariate, &slope) {
            return Ok(Some(adjoined));
        }
        if tried == 1 && !is_squarefree() {
            return Ok(None);
        }
        if tried < tries {
            slope = ScalarBuf::random(field, 1);
        }
    }
    Err(SmallField)
}

/// Above a single point, Y itself is the parameter.
fn above_point(point: &Representation, algebra: &Algebra) -> Representation {
    let field = algebra.field();
    let mut coordinates: Buffer<_> = point.coordinates.iter().map(|x| algebra.embed(x)).collect();
    coordinates.push(algebra.generator());
    Representation {
        form: SeparatorBuf::unit(field, point.variables(), coordinates.len()),
        ..Representation::new(field, algebra.polynomial().copied(), coordinates)
    }
}

/// The representation with the parameter Y + `slope`·X, if that separates.
fn with_slope(
    lower: &Representation,
    algebra: &Algebra,
    bivariate: &Algebra,
    slope: &ScalarBuf,
) -> Option<Adjoined> {
    let field = algebra.field();
    let x = bivariate.embed(&algebra.generator());
    let generator = bivariate.generator().plus(field, &x.scaled(field, slope));
    let generated = Subalgebra::generating(bivariate, &generator, 1)?;
    let x = generated.express(&[&x]).swap_remove(0);
    let flat = generated.quotient.clone();
    // Its baby steps are the largest thing in memory.
    drop(generated);

    let in_x: Buffer<_> = lower.coordinates.iter().map(|u| u.as_dense()).collect();
    let mut coordinates = compose(&flat, &[&x], &[algebra.dimension()], &in_x);
    coordinates.push(flat.generator().minus(field, &x.scaled(field, slope)));
    let mut form = lower.form.scaled(field, slope);
    form.push(&ScalarBuf::one(field));
    let set = Representation {
        form,
        ..Representation::new(field, flat.polynomial().copied(), coordinates)
    };
    Some(Adjoined { set, unfolding: Some(Unfolding { bivariate: bivariate.clone(), generator }) })
}
