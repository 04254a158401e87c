//! Where zeros came from, to give their errors a line, a column and the names of variables.

use super::call::Failure;
use crate::runtime::Buffer;
use crate::text::{Document, Notation};
use crate::{Context, Error};

#[derive(Clone)]
pub(super) enum Origin {
    /// A document whose systems must be triangular.
    Systems(Document),
    /// A document whose systems may have any shape.
    Ideals(Document),
    /// One ideal, with the names of its variables if they are known.
    Ideal(Option<Notation>),
}

impl Origin {
    fn ideal_count(&self) -> usize {
        match self {
            Self::Systems(_) => 0,
            Self::Ideals(document) => document.systems().count(),
            Self::Ideal(_) => 1,
        }
    }

    fn notation(&self) -> Option<&Notation> {
        match self {
            Self::Systems(document) | Self::Ideals(document) => Some(document.notation()),
            Self::Ideal(notation) => notation.as_ref(),
        }
    }
}

/// The origins of all the inputs of an operation.
pub(super) type Origins = Buffer<Origin>;

/// The failure for an error of an operation on zeros of these origins.
pub(super) fn trace(ctx: &Context, error: Error, origins: &[Origin]) -> Failure {
    let is_of_ideal = matches!(error, Error::PositiveDimension { .. });
    let has_one_ideal = origins.iter().map(Origin::ideal_count).sum::<usize>() == 1;
    let locate = |origin: &Origin| match origin {
        Origin::Systems(document) if !is_of_ideal => document.locate(ctx, &error),
        Origin::Ideals(document) if has_one_ideal => document.locate_sole(&error),
        Origin::Ideals(document) if is_of_ideal => document.locate(ctx, &error),
        _ => None,
    };
    let name = || origins.iter().find_map(Origin::notation)?.name_free_variables(&error);
    match origins.iter().find_map(locate).or_else(name) {
        Some(located) => Failure::from(error).located(&located),
        None => error.into(),
    }
}
