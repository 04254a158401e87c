//! Which variables the polynomials of a triangular set involve, and the smaller sets that this reveals.

use super::Tower;
use crate::coefficients::{Coefficients, Dense, DenseBuf, Shared};
use crate::ring::Ring;
use crate::runtime::{Buffer, tick};

/// A variable that can occur in a dense polynomial: its bound is not 1.
struct Axis {
    variable: usize,
    bound: usize,
    stride: usize,
}

impl Axis {
    /// There are at most log₂ of the size of the box.
    fn all(bounds: &[usize]) -> Vec<Self> {
        tick(bounds.len());
        let mut axes = Vec::new();
        let mut stride = 1;
        for (variable, &bound) in bounds.iter().enumerate().filter(|(_, bound)| **bound > 1) {
            axes.push(Self { variable, bound, stride });
            stride *= bound;
        }
        axes
    }

    fn exponent(&self, place: usize) -> usize {
        place / self.stride % self.bound
    }
}

/// The places of the terms of `f`.
fn terms<'a>(field: &'a Ring, f: &'a Dense) -> impl Iterator<Item = usize> + 'a {
    let places = f.entries(field).enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
    places.map(|(place, _)| place).inspect(|_| tick(64))
}

/// `f` in a box with `new_bounds`, where its variable i is the variable `new_variable(i)`.
pub(crate) fn moved_coefficients(
    field: &Ring,
    f: &Dense,
    bounds: &[usize],
    new_bounds: &[usize],
    new_variable: impl Fn(usize) -> Option<usize>,
) -> DenseBuf {
    let new_axes = Axis::all(new_bounds);
    let new_stride = |axis: &Axis| {
        let variable = new_variable(axis.variable)?;
        new_axes.iter().find(|new| new.variable == variable).map(|new| new.stride)
    };
    let axes = Axis::all(bounds);
    // A variable that has no place in the new box does not occur.
    let strides: Vec<_> = axes.iter().map(|axis| new_stride(axis).unwrap_or(0)).collect();
    let mut moved = DenseBuf::zeros(field, new_bounds.iter().product());
    for place in terms(field, f) {
        let steps = axes.iter().zip(&strides).map(|(axis, stride)| axis.exponent(place) * stride);
        moved.set(field, steps.sum(), f.at(field, place));
    }
    moved
}

/// For each level of a triangular set, the lower levels that its polynomial involves.
pub(crate) struct Support {
    involved: Buffer<Vec<usize>>,
}

impl Support {
    pub fn of(tower: &Tower) -> Self {
        let involved = |(level, tail): (usize, &Shared<Dense>)| {
            let mut absent = Axis::all(&tower.degrees[..level]);
            let mut involved = Vec::new();
            for place in terms(&tower.field, tail) {
                let found = absent.extract_if(.., |axis| axis.exponent(place) > 0);
                involved.extend(found.map(|axis| axis.variable));
                if absent.is_empty() {
                    break;
                }
            }
            involved
        };
        Self { involved: tower.tails.iter().enumerate().map(involved).collect() }
    }

    /// Whether the polynomials stay triangular when level i moves to `new_level[i]`.
    pub fn allows(&self, new_level: &[usize]) -> bool {
        let stays_main = |(level, involved): (usize, &Vec<usize>)| {
            involved.iter().all(|&lower| new_level[lower] < new_level[level])
        };
        self.involved.iter().enumerate().all(stays_main)
    }

    /// The levels in groups that share no polynomial, each in increasing order. The zeros are the
    /// product of those of the groups.
    pub fn blocks(&self) -> Buffer<Vec<usize>> {
        // Each level is labelled with the lowest level of its block so far.
        let mut labels: Vec<usize> = (0..self.involved.len()).collect();
        for (level, involved) in self.involved.iter().enumerate() {
            for &lower in involved {
                let kept = labels[lower].min(labels[level]);
                let dropped = labels[lower].max(labels[level]);
                tick(level);
                for label in labels[..=level].iter_mut().filter(|label| **label == dropped) {
                    *label = kept;
                }
            }
        }
        let mut blocks = Buffer::filled(labels.len(), Vec::new());
        for (level, label) in labels.into_iter().enumerate() {
            blocks[label].push(level);
        }
        blocks.into_iter().filter(|block| !block.is_empty()).collect()
    }
}

impl Tower {
    /// The set of the given levels, in that order. Each must come after those that it involves.
    pub fn select(&self, levels: &[usize]) -> Self {
        let degrees: Vec<_> = levels.iter().map(|&level| self.degrees[level]).collect();
        let new_level = |level: usize| levels.iter().position(|&selected| selected == level);
        let tail = |(new, &old): (usize, &usize)| {
            let bounds = &self.degrees[..=old];
            moved_coefficients(&self.field, &self.tails[old], bounds, &degrees[..=new], new_level)
                .into_shared()
        };
        let tails = levels.iter().enumerate().map(tail).collect();
        Self::new(&self.field, degrees, tails)
    }
}
