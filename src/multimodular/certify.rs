//! The exact check: a computation is run again over Q itself, with no prime at all.

use std::sync::Arc;

use super::depends_on_prime;
use crate::coefficients::{Row, Shared};
use crate::error::{Error, Result};
use crate::numbers::{Computation, Numbers, Packed, Place};
use crate::rational::Exact;
use crate::ring::{Ring, Vector};

fn exact_place(wants_dahan_schost: bool) -> Place {
    let exact = Exact::new();
    Place { ring: Ring::new(exact.clone()), wants_dahan_schost, exact: Some(exact) }
}

fn failed_check() -> Error {
    Error::Internal("the modular result failed its exact check".into())
}

fn are_equal(place: &Place, found: &[Arc<Vector>], claimed: &[Numbers]) -> Result<bool> {
    let claimed = place.of_each::<Row>(claimed)?.into_iter().map(Shared::into_words);
    Ok(found.iter().cloned().eq(claimed))
}

/// Checks that the computation gives `claim` in exact arithmetic.
pub(super) fn certify_result(computation: &Computation, claim: &Packed<Numbers>) -> Result<()> {
    let place = exact_place(!claim.dahan_schost.is_empty());
    let found = match computation(&place) {
        Ok(found) => found,
        Err(error) if depends_on_prime(&error) => return Err(failed_check()),
        Err(error) => return Err(error),
    };
    let has_same_sets = if place.wants_dahan_schost {
        are_equal(&place, &found.dahan_schost, &claim.dahan_schost)?
    } else {
        are_equal(&place, &found.tails, &claim.tails)?
    };
    if found.shape == claim.shape
        && has_same_sets
        && are_equal(&place, &found.values, &claim.values)?
    {
        Ok(())
    } else {
        Err(failed_check())
    }
}

/// `claim` if that is how the computation fails in exact arithmetic, and else what went wrong.
pub(super) fn certified_error(computation: &Computation, claim: Error) -> Error {
    match computation(&exact_place(false)) {
        Err(found) if found == claim || !depends_on_prime(&found) => found,
        Ok(_) | Err(_) => failed_check(),
    }
}
