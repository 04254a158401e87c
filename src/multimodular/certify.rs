//! The exact check: a computation is run again over Q itself, with no prime at all.

use std::sync::Arc;

use super::image::joined;
use super::sets::Multidegrees;
use super::{depends_on_prime, places};
use crate::coefficients::{Coefficients, Row, Shared};
use crate::error::{Error, Result};
use crate::numbers::{Computation, Numbers, Packed, Place};
use crate::ring::Vector;

fn failed_check() -> Error {
    Error::Internal("the modular result failed its exact check".into())
}

fn are_equal(place: &Place, found: &[Arc<Vector>], claimed: &[Numbers]) -> Result<bool> {
    let claimed = place.of_each::<Row>(claimed)?.into_iter().map(Shared::into_words);
    Ok(found.iter().cloned().eq(claimed))
}

/// Checks that the computation gives `claim` in exact arithmetic.
pub(super) fn certify_result(computation: &Computation, claim: &Packed<Numbers>) -> Result<()> {
    let place = places::exact();
    let found = match computation(&place) {
        Ok(found) => found,
        Err(error) if depends_on_prime(&error) => return Err(failed_check()),
        Err(error) => return Err(error),
    };
    if found.shape != claim.shape {
        return Err(failed_check());
    }
    let has_same_sets = if claim.dahan_schost.is_empty() {
        are_equal(&place, &found.tails, &claim.tails)?
    } else {
        let tails = joined(found.tails.iter().map(|tail| &tail[..]));
        let claimed = place.of_each::<Row>(&claim.dahan_schost)?;
        Multidegrees(&found.multidegrees).dahan_schost(&place.ring, &tails)?
            == joined(claimed.iter().map(|level| level.words()))
    };
    if has_same_sets && are_equal(&place, &found.values, &claim.values)? {
        Ok(())
    } else {
        Err(failed_check())
    }
}

/// `claim` if that is how the computation fails in exact arithmetic, and else what went wrong.
pub(super) fn certified_error(computation: &Computation, claim: Error) -> Error {
    match computation(&places::exact()) {
        Err(found) if found == claim || !depends_on_prime(&found) => found,
        Ok(_) | Err(_) => failed_check(),
    }
}
