//! The triangular sets of a result, reconstructed in whichever form is complete first.
//!
//! The Dahan–Schost form can cost far more than the computation itself. So it is begun only when the
//! tails are held up where it may be shorter, and is then made from the tails of the images so far.

use std::ops::Range;

use super::image::joined;
use super::places;
use crate::coefficients::{Coefficients, Dense};
use crate::error::Result;
use crate::rational::{PrimeImage, Reconstruction};
use crate::ring::{Ring, Vector, is_zero};
use crate::runtime::{Buffer, parallel_map};
use crate::univariate::Tower;

/// Tails that need no more images than this are not worth a second form.
const FEW_IMAGES: usize = 8;

/// One level of one set, among the joined tails of them all.
struct Level {
    tail: Range<usize>,
    /// The degree of the levels below, which is the length of one coefficient.
    lower_degree: usize,
}

/// The multidegrees of some sets, which say how their joined levels are laid out.
#[derive(Clone, Copy)]
pub(super) struct Multidegrees<'a>(pub &'a [Vec<usize>]);

impl Multidegrees<'_> {
    fn levels(self) -> Buffer<Level> {
        let mut levels = Buffer::new();
        let mut start = 0;
        for degrees in self.0 {
            let mut lower_degree = 1;
            for degree in degrees {
                let end = start + degree * lower_degree;
                levels.push(Level { tail: start..end, lower_degree });
                start = end;
                lower_degree *= degree;
            }
        }
        levels
    }

    /// The length of each level in Dahan–Schost form.
    pub fn dahan_schost_lengths(self) -> Buffer<usize> {
        self.levels().iter().map(|level| level.tail.len() + level.lower_degree).collect()
    }

    /// The joined Dahan–Schost form, from the joined tails, over a ring whose elements are one word.
    pub fn dahan_schost(self, ring: &Ring, tails: &[u64]) -> Result<Vector> {
        let mut levels = self.levels().into_iter();
        let mut polynomials = Buffer::new();
        for degrees in self.0 {
            let tail = |level: Level| Dense::of_words(&tails[level.tail]).copied().into_shared();
            let tails = levels.by_ref().take(degrees.len()).map(tail).collect();
            polynomials.extend(Tower::new(ring, degrees.clone(), tails).dahan_schost()?);
        }
        Ok(joined(polynomials.iter().map(|polynomial| polynomial.words())))
    }

    fn dahan_schost_image(self, tails: &PrimeImage) -> Result<PrimeImage> {
        let field = places::prime_field(tails.prime)?;
        Ok(PrimeImage { prime: tails.prime, values: self.dahan_schost(&field, &tails.values)? })
    }
}

pub(super) struct Sets {
    multidegrees: Buffer<Vec<usize>>,
    levels: Buffer<Level>,
    /// Whether each level involves a lower variable. If not, its tail is the shorter form.
    involves_lower: Buffer<bool>,
    pub tails: Reconstruction,
    pub dahan_schost: Option<Reconstruction>,
}

impl Sets {
    pub fn new(multidegrees: Buffer<Vec<usize>>, references: [PrimeImage; 2]) -> Self {
        let levels = Multidegrees(&multidegrees).levels();
        let involves_lower = |level: &Level| {
            let tail = &references[0].values[level.tail.clone()];
            tail.chunks_exact(level.lower_degree).any(|coefficient| !is_zero(&coefficient[1..]))
        };
        let involves_lower = levels.iter().map(involves_lower).collect();
        let tails = Reconstruction::new(references);
        Self { multidegrees, levels, involves_lower, tails, dahan_schost: None }
    }

    /// The forms that are being reconstructed.
    pub fn forms(&self) -> impl Iterator<Item = &Reconstruction> {
        std::iter::once(&self.tails).chain(&self.dahan_schost)
    }

    pub fn is_complete(&self) -> bool {
        self.forms().any(Reconstruction::is_complete)
    }

    pub fn wants_dahan_schost(&self) -> bool {
        self.dahan_schost.is_some() && !self.is_complete()
    }

    /// Whether the first coefficient that is missing may be shorter in Dahan–Schost form.
    fn are_tails_held_up(&self) -> bool {
        let missing = self.tails.found.len();
        let level = self.levels.partition_point(|level| level.tail.end <= missing);
        self.tails.images().len() >= FEW_IMAGES && self.involves_lower[level]
    }

    pub fn begin_dahan_schost(&mut self) -> Result<()> {
        if self.is_complete() {
            return Ok(());
        }
        let multidegrees = Multidegrees(&self.multidegrees);
        let all = self.tails.references().iter().chain(self.tails.images());
        let mut images =
            parallel_map(all, |tails| multidegrees.dahan_schost_image(tails)).into_iter();
        let mut reference = || images.next().expect("there are two references");
        let mut form = Reconstruction::new([reference()?, reference()?]);
        form.add(images.collect::<Result<Buffer<_>>>()?);
        self.dahan_schost = Some(form);
        Ok(())
    }

    /// Takes the images at one prime. That of the Dahan–Schost form is empty if it was not made.
    pub fn add(&mut self, tails: PrimeImage, dahan_schost: Vector) -> Result<()> {
        if self.is_complete() || tails.values.len() != self.tails.len() {
            return Ok(());
        }
        let scaled = if self.dahan_schost.is_some() && dahan_schost.is_empty() {
            Multidegrees(&self.multidegrees).dahan_schost_image(&tails)?
        } else {
            PrimeImage { prime: tails.prime, values: dahan_schost }
        };
        self.tails.add([tails]);
        if self.tails.is_complete() {
            return Ok(());
        }
        if let Some(form) = &mut self.dahan_schost {
            form.add([scaled]);
        } else if self.are_tails_held_up() {
            self.begin_dahan_schost()?;
        }
        Ok(())
    }
}
