//! A univariate representation over K itself, which a small field may not have.

use super::variety::{all_pieces, disagreement};
use super::{Answer, Difference};
use crate::algebra::{Extension, with_large_field};
use crate::coefficients::{Separator, SeparatorBuf};
use crate::error::{Error, Result};
use crate::ring::Ring;
use crate::univariate::{Clash, Representation, union_on_form};

pub(super) fn not_separating() -> Error {
    Error::NotSeparating("the linear form takes the same value at two points".into())
}

/// The representation with the given form, or with any.
pub(crate) fn univariate(
    field: &Ring,
    variables: usize,
    variety: Difference,
    form: Option<&Separator>,
) -> Result<Answer<Representation>> {
    with_large_field(field, |extension| {
        // A union goes to the given form at once, and needs no other.
        if let Some(form) = form
            && variety.exclude.is_empty()
        {
            let pieces = all_pieces(extension, variables, variety.include)?;
            let set = match union_on_form(&extension.field, &pieces.sets(), &extension.embed(form))
            {
                Ok(set) => set,
                Err(Clash::Form) => return Err(not_separating().into()),
                Err(Clash::Carried) => return Err(disagreement().into()),
            };
            return Ok(Answer {
                value: set.descended(extension),
                took_radical: pieces.took_radical,
            });
        }
        let Answer { value: set, took_radical } = variety.merged(extension, variables)?;
        let set = match form {
            Some(form) => set.with_form(&extension.embed(form)).ok_or_else(not_separating)?,
            None => with_form_over_base(set, extension)?,
        };
        Ok(Answer { value: set.descended(extension), took_radical })
    })
}

fn with_form_over_base(set: Representation, extension: &Extension) -> Result<Representation> {
    if extension.is_in_base(&*set.form) {
        return Ok(set);
    }
    for form in forms_over(&extension.base, set.variables()) {
        if let Some(set) = set.with_form(&extension.embed(&*form)) {
            return Ok(set);
        }
    }
    let points = set.degree();
    Err(Error::NotSeparating(format!(
        "no linear form over this field was found that separates the {points} points"
    )))
}

/// The forms over K to try when the library's own choice needed an extension: all, if they are few.
fn forms_over(field: &Ring, variables: usize) -> Box<dyn Iterator<Item = SeparatorBuf> + '_> {
    const MOST_LISTED: u64 = 256;
    const DRAWS: usize = 64;
    let p = field.characteristic()[0];
    let digits = (variables * field.width()) as u32;
    match p.checked_pow(digits) {
        Some(count) if count <= MOST_LISTED => Box::new((0..count).map(move |index| {
            SeparatorBuf::from_words((0..digits).map(|digit| index / p.pow(digit) % p).collect())
        })),
        _ => Box::new((0..DRAWS).map(move |_| SeparatorBuf::random(field, variables))),
    }
}
