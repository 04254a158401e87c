//! The φ-decomposition (Proposition 1), for the projection φ on the first coordinates.

use super::{Representation, Split};
use crate::algebra::{SmallField, draws};
use crate::coefficients::{Coefficients, ResidueBuf, ScalarBuf, Separator, SeparatorBuf, borrowed};
use crate::compose::{Subalgebra, characteristic_polynomial, compose_univariate};
use crate::poly::{self, OverField, ProductTree, RepeatedFactor};
use crate::runtime::Buffer;

/// A part of V on which all fibres have one size, with its image under φ.
pub(crate) enum Fibred {
    /// φ is injective on this set, whose form involves the coordinates of the image only.
    Injective(Representation),
    /// Each fibre has `size` > 1 points, and the form of `image` takes the value `parameter` on `part`.
    Multiple { size: usize, part: Representation, image: Representation, parameter: ResidueBuf },
}

/// Splits a set that is not empty by the size of the fibres of its first `count` ≥ 1 coordinates.
/// Expected cost O(C(δ)·(n + log δ)).
pub(crate) fn phi_decomposition(
    set: &Representation,
    count: usize,
) -> Result<Buffer<Fibred>, SmallField> {
    let field = &set.field;
    for _ in 0..draws(field, set.degree()) {
        let mut form = SeparatorBuf::random(field, count - 1);
        form.push(&ScalarBuf::one(field));
        if let Some(parts) = decompose_with(set, &form) {
            return Ok(parts);
        }
    }
    Err(SmallField)
}

/// Fails unless the form N, whose last coefficient is 1, separates the image.
fn decompose_with(set: &Representation, form: &Separator) -> Option<Buffer<Fibred>> {
    // Steps 1 and 2: the multiplicities of χ_N are the sizes of the fibres.
    let characteristic = characteristic_polynomial(&set.algebra(), &set.value_of(form));
    let by_size = poly::squarefree_decomposition(&set.field, &characteristic).over_field();
    // Steps 3 and 4.
    let factors: Buffer<_> = by_size.iter().map(|part| &*part.factor).collect();
    let mut parts = Buffer::new();
    split_along(&ProductTree::new(&set.field, &factors), set.clone(), form, &mut parts);
    drop(factors);
    parts.into_iter().zip(by_size).map(|(part, values)| project(part, form, values)).collect()
}

/// Step 3: N is a root of the tree's product at every point, and each leaf gets its own points.
fn split_along(
    tree: &ProductTree,
    set: Representation,
    form: &Separator,
    parts: &mut Buffer<Representation>,
) {
    let Some([left, right]) = tree.children.as_deref() else {
        parts.push(set);
        return;
    };
    let left_at_form = compose_univariate(&set.algebra(), &left.product, &set.value_of(form));
    let Split { vanishing, rest } = set.split_by(&left_at_form);
    drop(set);
    split_along(left, vanishing, form, parts);
    split_along(right, rest, form, parts);
}

/// Writes the coordinates of the image as polynomials in N, which proves that N separates it. On `part`,
/// N takes each root of `values` as often as its multiplicity says.
fn project(part: Representation, form: &Separator, values: RepeatedFactor) -> Option<Fibred> {
    let field = &part.field;
    if part.degree() == 1 {
        return part.with_form(&form.padded(field, part.variables())).map(Fibred::Injective);
    }
    let RepeatedFactor { factor: minimal, multiplicity: size } = values;
    let parameter = part.value_of(form);
    if size == 1 {
        let uses = part.residues().len();
        let generated = Subalgebra::new(&part.algebra(), &parameter, minimal, uses);
        return Some(Fibred::Injective(part.rewritten(&generated, form)));
    }
    let targets = borrowed(&part.coordinates[..form.len(field) - 1]);
    let generated = Subalgebra::new(&part.algebra(), &parameter, minimal, 2 * targets.len());
    let mut coordinates = generated.express(&targets);
    if !generated.confirms(&coordinates, &targets) {
        return None;
    }
    drop(targets);
    // The last coordinate follows from the others and the form.
    let quotient = &generated.quotient;
    let others = ResidueBuf::combination(field, form.as_row(), &coordinates, quotient.dimension());
    coordinates.push(quotient.generator().minus(field, &others));
    let image = Representation {
        form: form.copied(),
        ..Representation::new(field, quotient.polynomial().copied(), coordinates)
    };
    Some(Fibred::Multiple { size, part, image, parameter })
}
