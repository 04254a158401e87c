//! Decompositions into triangular sets.

use std::num::NonZero;
use std::sync::Arc;

use super::set::Levels;
use super::{Element, Field, TriangularSet, ZeroSet};
use crate::coefficients::DenseBuf;
use crate::decompose::{Decomposed, Equiprojectable};
use crate::numbers::{Image, Pack, Unpacker};
use crate::runtime::Buffer;

/// Disjoint radical triangular sets with one order, each with some elements of its R_T.
///
/// Components are sorted by fibre size, then by multidegree, then by their number of values. They
/// depend on the points and the order only.
#[derive(Clone, Debug)]
pub struct Decomposition {
    field: Field,
    order: Vec<usize>,
    components: Arc<Buffer<Component>>,
    took_radical: bool,
}

/// One triangular set of a [`Decomposition`].
#[derive(Clone, Debug)]
pub struct Component {
    set: TriangularSet,
    values: Buffer<Element>,
    fibre_size: Option<usize>,
}

impl Component {
    /// The triangular set.
    pub fn set(&self) -> &TriangularSet {
        &self.set
    }

    /// What the operation found on this component, such as an inverse.
    pub fn values(&self) -> &[Element] {
        &self.values
    }

    /// In a φ-decomposition, the size of the fibres through these points.
    pub fn fibre_size(&self) -> Option<usize> {
        self.fibre_size
    }

    fn pack(component: Equiprojectable, image: &mut Image) {
        let Equiprojectable { tower, values, fibre_size } = component;
        fibre_size.unwrap_or(0).pack(image);
        values.len().pack(image);
        image.shape.extend_from_slice(&tower.degrees);
        for value in values {
            value.pack(image);
        }
        image.multidegrees.push(tower.degrees);
        image.tails.extend(tower.tails.into_iter().map(|tail| tail.into_words()));
    }

    fn unpack(field: &Field, order: &[usize], from: &mut Unpacker) -> Self {
        let fibre_size = NonZero::new(usize::unpack(from)).map(NonZero::get);
        let value_count = usize::unpack(from);
        let degrees: Vec<_> = from.shape.by_ref().take(order.len()).collect();
        let levels = if from.tails.as_slice().is_empty() {
            Levels::DahanSchost(from.dahan_schost.by_ref().take(order.len()).collect())
        } else {
            Levels::Tails(from.tails.by_ref().take(order.len()).collect())
        };
        let set = TriangularSet::from_levels(field, order, &degrees, levels);
        let values =
            (0..value_count).map(|_| Element::from_numbers(&set, DenseBuf::unpack(from))).collect();
        Self { set, values, fibre_size }
    }
}

impl Decomposition {
    /// The field K.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The variables, smallest first.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The components; none for the empty set.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// Whether an input had a multiple zero, so that its radical was taken.
    pub fn took_radical(&self) -> bool {
        self.took_radical
    }

    /// The components, as the input of another operation.
    pub fn zero_sets(&self) -> Vec<ZeroSet> {
        let sets = self.components.iter().map(|component| component.set.clone().into());
        sets.collect::<Buffer<_>>().into_vec()
    }

    pub(super) fn pack(answer: Decomposed) -> Image {
        let mut image = Image::default();
        answer.took_radical.pack(&mut image);
        for component in answer.value {
            Component::pack(component, &mut image);
        }
        image
    }

    pub(super) fn unpack(field: &Field, order: &[usize], mut from: Unpacker) -> Self {
        let took_radical = bool::unpack(&mut from);
        let mut components = Buffer::new();
        while !from.shape.as_slice().is_empty() {
            components.push(Component::unpack(field, order, &mut from));
        }
        let components = Arc::new(components);
        Self { field: field.clone(), order: order.to_vec(), components, took_radical }
    }
}
