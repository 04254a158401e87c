//! The φ-decomposition (Proposition 1), for the projection φ on the first coordinates.

use super::{Representation, Split};
use crate::algebra::{SmallField, draws};
use crate::coefficients::{Coefficients, ResidueBuf, ScalarBuf, Separator, SeparatorBuf};
use crate::compose::{Subalgebra, characteristic_polynomial, compose_univariate};
use crate::poly::{self, OverField, ProductTree, RepeatedFactor};
use crate::ring::Ring;
use crate::runtime::Buffer;

/// A part of V on which all fibres have one size, with its image under φ.
pub(crate) enum Fibred {
    /// φ is injective on this set, whose form involves the coordinates of the image only.
    Injective(Representation),
    /// Each fibre has `size` > 1 points, and the form of `image` takes the value `parameter` on `part`.
    Multiple { size: usize, part: Representation, image: Representation, parameter: ResidueBuf },
}

/// Splits a set that is not empty by the size of the fibres of its first `count` ≥ 1 coordinates. `guess`
/// is one of those that may separate the image on its own. Expected cost O(C(δ)·(n + log δ)).
pub(crate) fn phi_decomposition(
    set: &Representation,
    count: usize,
    guess: Option<usize>,
) -> Result<Buffer<Fibred>, SmallField> {
    let field = &set.field;
    if let Some(variable) = guess
        && let Some(parts) =
            Values::of(set, SeparatorBuf::unit(field, variable, count)).decompose(set)
    {
        return Ok(parts);
    }
    for _ in 0..draws(field, set.degree()) {
        let mut values = Values::of(set, random_form(field, count));
        if values.separates() {
            values = values.shortened(set);
        }
        if let Some(parts) = values.decompose(set) {
            return Ok(parts);
        }
    }
    Err(SmallField)
}

/// A form in `count` coordinates whose last coefficient is 1.
fn random_form(field: &Ring, count: usize) -> SeparatorBuf {
    let mut form = SeparatorBuf::random(field, count - 1);
    form.push(&ScalarBuf::one(field));
    form
}

/// The values of a form N on a set. Its last coefficient that is not zero is 1.
struct Values {
    form: SeparatorBuf,
    /// The factors of χ_N.
    by_multiplicity: Buffer<RepeatedFactor>,
}

impl Values {
    /// Steps 1 and 2: if N separates the image, the multiplicities are the sizes of the fibres.
    fn of(set: &Representation, form: SeparatorBuf) -> Self {
        let characteristic = characteristic_polynomial(&set.algebra(), &set.value_of(&form));
        let by_multiplicity =
            poly::squarefree_decomposition(&set.field, &characteristic).over_field();
        Self { form, by_multiplicity }
    }

    fn separates(&self) -> bool {
        self.by_multiplicity.iter().all(|values| values.multiplicity == 1)
    }

    /// From a form that separates, one in as few coordinates as a bisection finds. A probe costs one
    /// projection, and each coordinate that it saves would cost a change of form.
    fn shortened(mut self, set: &Representation) -> Self {
        let mut too_few = 0;
        let mut count = self.form.len(&set.field) - 1;
        while count > too_few {
            let shorter = Self::of(set, random_form(&set.field, count));
            if shorter.separates() {
                self = shorter;
            } else {
                too_few = count;
            }
            count = (too_few + self.form.len(&set.field)) / 2;
        }
        self
    }

    /// Steps 3 and 4. Fails unless N separates the image.
    fn decompose(self, set: &Representation) -> Option<Buffer<Fibred>> {
        let Self { form, by_multiplicity } = self;
        let factors: Buffer<_> = by_multiplicity.iter().map(|values| &*values.factor).collect();
        let mut parts = Buffer::new();
        split_along(&ProductTree::new(&set.field, &factors), set.clone(), &form, &mut parts);
        drop(factors);
        let pairs = parts.into_iter().zip(by_multiplicity);
        pairs.map(|(part, values)| project(part, &form, values)).collect()
    }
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
    // One coordinate follows from the others and the form.
    let implied = form.trimmed(field).len(field) - 1;
    let others = (0..form.len(field)).filter(|&variable| variable != implied);
    let targets: Buffer<_> = others.map(|variable| &*part.coordinates[variable]).collect();
    let generated = Subalgebra::new(&part.algebra(), &parameter, minimal, 2 * targets.len());
    let mut coordinates = generated.express(&targets);
    if !generated.confirms(&coordinates, &targets) {
        return None;
    }
    drop(targets);
    let quotient = &generated.quotient;
    let lower_form = form.slice(field, ..implied).as_row();
    let lower = ResidueBuf::combination(field, lower_form, &coordinates, quotient.dimension());
    coordinates.push(quotient.generator().minus(field, &lower));
    coordinates[implied..].rotate_right(1);
    let image = Representation {
        form: form.copied(),
        ..Representation::new(field, quotient.polynomial().copied(), coordinates)
    };
    Some(Fibred::Multiple { size, part, image, parameter })
}
