//! The equiprojectable decomposition (section 4), what is built on it, and its converse (section 5).

mod by_forms;
mod by_points;
pub(crate) mod converse;
mod equiprojectable;
mod ideal;
mod method;
mod multiplicities;
mod problems;
mod representation;
mod splitting;
mod structure;
#[cfg(test)]
mod tests;
mod variety;

pub(crate) use by_points::irreducible_components;
pub(crate) use ideal::IdealZeros;
pub(crate) use method::{decompose, fibre_decomposition};
pub(crate) use multiplicities::by_multiplicity;
pub(crate) use problems::{points, points_in_extension, quasi_inverse};
pub(crate) use representation::univariate;
pub(crate) use splitting::{gcd, matrix_inverse};
pub(crate) use variety::{Difference, Variety};

use crate::coefficients::DenseBuf;
use crate::runtime::Buffer;
use crate::univariate::{Representation, Tower};

/// An equiprojectable set, as its triangular set over K, with elements of that R_T.
pub(crate) struct Equiprojectable {
    pub tower: Tower,
    pub values: Buffer<DenseBuf>,
    /// In a φ-decomposition, the size of the fibres.
    pub fibre_size: Option<usize>,
}

impl Equiprojectable {
    pub fn new(tower: Tower, values: Buffer<DenseBuf>) -> Self {
        Self { tower, values, fibre_size: None }
    }

    /// Puts the components of an answer in their canonical order. No two agree in all of their fibre
    /// size, their multidegree and their number of values.
    fn sort(components: &mut [Self]) {
        components.sort_unstable_by(|a, b| a.sort_key().cmp(&b.sort_key()));
    }

    fn sort_key(&self) -> (Option<usize>, &[usize], usize) {
        (self.fibre_size, &self.tower.degrees, self.values.len())
    }
}

/// The answer to a question about zero sets.
pub(crate) struct Answer<T> {
    pub value: T,
    pub took_radical: bool,
}

/// Cuts a set that is not empty into parts, and replaces what they carry. What happens at a point does
/// not depend on the others, nor on the parameter.
type Pointwise<'a> = dyn Fn(Representation) -> Buffer<Representation> + 'a;

/// An answer that is a decomposition.
pub(crate) type Decomposed = Answer<Buffer<Equiprojectable>>;
