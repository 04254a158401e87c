//! A closed point, which is a point with its conjugates, as its triangular set.
//!
//! The coordinates generate a chain of fields K = E_0 ⊆ E_1 ⊆ … ⊆ E_n, and T_i is the minimal polynomial
//! of x_i over E_i. Each E_i is kept as K[S]/m, for a generator s that is chosen from the coordinates
//! below by a fixed rule. So points that agree on their first levels have the same words for them.

use std::cmp::Ordering;

use crate::algebra::Algebra;
use crate::coefficients::{
    Coefficients, Coordinates, FormBuf, Poly, PolyBuf, Residue, ResidueBuf, Residues, ResiduesBuf,
};
use crate::compose::{Subalgebra, compose_univariate, project};
use crate::poly::{self, OverField};
use crate::ring::Ring;
use crate::runtime::{Buffer, reseeded, tick};
use crate::univariate::Representation;

/// A level at which the field grows.
pub(super) struct Growth {
    pub level: usize,
    /// That of T_i.
    pub degree: usize,
    /// The h of the new generator x_i + h(s), as a residue of the field below.
    pub offset: ResidueBuf,
    /// The minimal polynomial of the new generator over K.
    pub modulus: PolyBuf,
}

pub(super) struct ClosedPoint {
    /// The tail of each T_i in turn, over its E_i.
    tails: ResiduesBuf,
    pub growths: Vec<Growth>,
    /// The carried functions, in E_n.
    pub values: ResiduesBuf,
}

/// The field that the first coordinates generate, inside that of the point.
struct Subfield {
    generator: ResidueBuf,
    modulus: PolyBuf,
}

impl Subfield {
    fn prime(whole: &Algebra) -> Self {
        let field = whole.field();
        Self {
            generator: ResidueBuf::zeros(field, whole.dimension()),
            modulus: PolyBuf::monomial(field, 1),
        }
    }

    /// The minimal polynomial of `x` over this field E, if it has degree at most `bound`.
    ///
    /// The first coefficient is a form ℓ with ℓ(1) = 1. The numerator of the values ℓ(s^i·x^j) is λ(x^j)
    /// for an E-linear λ, and a sequence that is not zero has the minimal polynomial of x.
    fn minimal_polynomial(&self, whole: &Algebra, x: &Residue, bound: usize) -> PolyBuf {
        let field = whole.field();
        let degree = self.modulus.degree(field);
        if x.is_constant(field) {
            let mut linear = PolyBuf::unit(field, degree, 2 * degree);
            linear.set(field, 0, &x.at(field, 0).negated(field));
            return linear;
        }
        if degree == 1 && *x == *whole.generator() {
            return whole.polynomial().copied();
        }
        let form = FormBuf::unit(field, 0, whole.dimension());
        let values =
            project(whole, &[&self.generator, x], &[degree, 2 * bound], &[&form]).swap_remove(0);
        if degree == 1 {
            return poly::minimal_polynomial(field, &values).over_field();
        }
        let mut sequence = PolyBuf::with_capacity(field, values.len(field));
        for row in values.chunks(field, degree) {
            sequence.append(&poly::numerator(field, row, &self.modulus));
        }
        let subfield = poly::extension_field(field, self.modulus.clone());
        poly::minimal_polynomial(&subfield, sequence.as_form()).over_field()
    }

    /// Adds `x`, whose minimal polynomial `t` has a degree above 1, and returns the offset of the new
    /// generator. At least half of all offsets serve.
    fn grow(&mut self, whole: &Algebra, x: &Residue, t: PolyBuf) -> ResidueBuf {
        let field = whole.field();
        let degree = self.modulus.degree(field);
        let mut offset = ResidueBuf::zeros(field, degree);
        if degree == 1 {
            *self = Self { generator: x.copied(), modulus: t };
            return offset;
        }
        let new_degree = t.len(field) - degree;
        let prime = Self::prime(whole);
        // Every point sees the same offsets in the same order.
        reseeded(|| {
            loop {
                let shift = compose_univariate(whole, offset.as_poly(), &self.generator);
                let generator = x.plus(field, &shift);
                let modulus = prime.minimal_polynomial(whole, &generator, new_degree);
                if modulus.degree(field) == new_degree {
                    *self = Self { generator, modulus };
                    return offset;
                }
                offset = ResidueBuf::random(field, degree);
            }
        })
    }

    /// The residues as polynomials in the generator, once this is the whole field.
    fn express(&self, whole: &Algebra, residues: &[&Residue]) -> ResiduesBuf {
        let is_parameter = whole.dimension() == 1 || self.generator == whole.generator();
        if is_parameter || residues.is_empty() {
            return ResiduesBuf::of(residues);
        }
        let generated =
            Subalgebra::new(whole, &self.generator, self.modulus.clone(), residues.len());
        ResiduesBuf::of(&generated.express(residues))
    }
}

impl ClosedPoint {
    pub fn rational(field: &Ring, point: &Coordinates) -> Self {
        let tails = ResiduesBuf::from_words(point.negated(field).into_words());
        Self { tails, growths: Vec::new(), values: ResiduesBuf::new() }
    }

    /// The point of a set with an irreducible P, for the order of its coordinates. Those need not
    /// generate its field unless it carries something. In degree δ the expected cost is O(n·C(δ)).
    pub fn new(set: &Representation) -> Self {
        let field = &set.field;
        let whole = set.algebra();
        let mut subfield = Subfield::prime(&whole);
        let mut tails = ResiduesBuf::new();
        let mut growths = Vec::new();
        let mut level = 0;
        while level < set.variables() && subfield.modulus.degree(field) < set.degree() {
            let x = &set.coordinates[level];
            let lower_degree = subfield.modulus.degree(field);
            let t = subfield.minimal_polynomial(&whole, x, set.degree() / lower_degree);
            let degree = t.len(field) / lower_degree - 1;
            tails.append(t.slice(field, ..degree * lower_degree).as_residues());
            if degree > 1 {
                let offset = subfield.grow(&whole, x, t);
                growths.push(Growth { level, degree, offset, modulus: subfield.modulus.clone() });
            }
            level += 1;
        }
        let rest = subfield.express(&whole, &set.residues()[level..]);
        let (coordinates, values) = rest.split_at(field, (set.variables() - level) * set.degree());
        tails.append(&coordinates.negated(field));
        Self { tails, growths, values: values.copied() }
    }

    /// The points of a set whose parameter is its first coordinate. They can stand for one closed point
    /// as long as no other has one of their first coordinates.
    pub fn in_shape_position(set: &Representation) -> Self {
        let field = &set.field;
        let mut tails = set.modulus.tail(field).as_residues().copied();
        tails.append(&ResiduesBuf::of(&set.coordinates[1..]).negated(field));
        let mut growths = Vec::new();
        if set.degree() > 1 {
            let offset = ResidueBuf::zeros(field, 1);
            growths.push(Growth {
                level: 0,
                degree: set.degree(),
                offset,
                modulus: set.modulus.clone(),
            });
        }
        Self { tails, growths, values: set.carried.concatenated() }
    }

    /// The number of conjugates.
    pub fn degree(&self) -> usize {
        self.growths.iter().map(|growth| growth.degree).product()
    }

    /// The polynomial m of the field below `level`, unless that is K.
    pub fn modulus_below(&self, level: usize) -> Option<&Poly> {
        self.growths.iter().rfind(|growth| growth.level < level).map(|growth| &*growth.modulus)
    }

    pub fn growth_at(&self, level: usize) -> Option<&Growth> {
        self.growths.iter().find(|growth| growth.level == level)
    }

    /// The tail of T_i, over the field below it.
    pub fn tail(&self, field: &Ring, level: usize) -> &Residues {
        // A tail has as many coefficients as the field that it leads to.
        let mut start = 0;
        let mut len = 1;
        let mut counted_levels = 0;
        for growth in self.growths.iter().take_while(|growth| growth.level <= level) {
            start += (growth.level - counted_levels) * len;
            counted_levels = growth.level;
            len *= growth.degree;
        }
        start += (level - counted_levels) * len;
        self.tails.slice(field, start..start + len)
    }

    /// How many of the first levels two points share.
    pub fn shared_levels(&self, other: &Self, field: &Ring, levels: usize) -> usize {
        tick(levels);
        (0..levels).take_while(|&level| self.tail(field, level) == other.tail(field, level)).count()
    }

    /// An order in which points that share their first levels stand together.
    pub fn compare(&self, other: &Self, field: &Ring, levels: usize) -> Ordering {
        match self.shared_levels(other, field, levels) {
            shared if shared == levels => Ordering::Equal,
            shared => self.tail(field, shared).cmp(other.tail(field, shared)),
        }
    }
}

/// The polynomials T_0 of some points, each once.
pub(super) fn first_polynomials<'a>(
    field: &Ring,
    points: impl Iterator<Item = &'a ClosedPoint>,
) -> Buffer<PolyBuf> {
    let mut tails: Buffer<&Residues> = points.map(|point| point.tail(field, 0)).collect();
    tails.sort_unstable();
    tails.chunk_by(|a, b| a == b).map(|same| same[0].as_poly().with_leading_one(field)).collect()
}
