//! Powers of the Frobenius map on F_q[X]/P, by powering or by composition (von zur Gathen–Shoup).

use crate::algebra::Algebra;
use crate::coefficients::{Coefficients, Residue, ResidueBuf};
use crate::compose::{Powers, compose};
use crate::runtime::Buffer;

/// The map a ↦ a^(q^`count`), which is a ↦ a(X^(q^`count`)).
#[derive(Clone)]
pub(super) struct Frobenius<'a> {
    algebra: &'a Algebra,
    count: usize,
    image: ResidueBuf,
}

/// Whether `uses` residues are raised to q^`count` faster by powering than by compositions.
pub(super) fn is_powering_faster(algebra: &Algebra, count: usize, uses: usize) -> bool {
    // Compositions take about 2·√(uses·δ) prepared products, at half the cost of a plain one.
    const SETUP_PRODUCTS: f64 = 8.0;
    let squarings = (uses * count) as f64 * algebra.field().size_bits();
    squarings <= SETUP_PRODUCTS + ((uses * algebra.dimension()) as f64).sqrt()
}

fn raised(algebra: &Algebra, a: &Residue, count: usize) -> ResidueBuf {
    let size = algebra.field().size();
    let mut power = a.copied();
    for _ in 0..count {
        power = algebra.pow(&power, size.as_words());
    }
    power
}

impl<'a> Frobenius<'a> {
    /// a ↦ a^q.
    pub fn new(algebra: &'a Algebra) -> Self {
        Self { algebra, count: 1, image: raised(algebra, &algebra.generator(), 1) }
    }

    /// The map whose value at X is known.
    pub fn with_image(algebra: &'a Algebra, count: usize, image: ResidueBuf) -> Self {
        Self { algebra, count, image }
    }

    /// The value at X.
    pub fn image(&self) -> &Residue {
        &self.image
    }

    pub fn apply(&self, residues: &[&Residue]) -> Buffer<ResidueBuf> {
        let algebra = self.algebra;
        if is_powering_faster(algebra, self.count, residues.len()) {
            return residues.iter().map(|a| raised(algebra, a, self.count)).collect();
        }
        let polynomials: Buffer<_> = residues.iter().map(|a| a.as_dense()).collect();
        compose(algebra, &[&self.image], &[algebra.dimension()], &polynomials)
    }

    /// The values at X of this map, its square, its cube and so on, of which about `uses` are taken.
    pub fn iterates(self, uses: usize) -> impl Iterator<Item = ResidueBuf> + 'a {
        let Self { algebra, count, image } = self;
        let mut powers = None;
        let mut last: Option<ResidueBuf> = None;
        std::iter::repeat_with(move || {
            let next = match &last {
                None => image.clone(),
                Some(last) if is_powering_faster(algebra, count, uses) => {
                    raised(algebra, last, count)
                }
                Some(last) => {
                    let prepare = || Powers::new(algebra, &[&image], &[algebra.dimension()], uses);
                    powers.get_or_insert_with(prepare).value(last.as_poly())
                }
            };
            last.insert(next).clone()
        })
    }

    /// φ^`times` for this map φ, and a + φ(a) + … + φ^(`times` − 1)(a) for each of the `residues`.
    pub fn repeated(&self, times: usize, residues: &[ResidueBuf]) -> Repeated<'a> {
        let once = Repeated { map: self.clone(), sums: residues.into() };
        let mut repeated = once.clone();
        for bit in (0..times.ilog2()).rev() {
            repeated = repeated.followed_by(&repeated);
            if times >> bit & 1 == 1 {
                repeated = once.followed_by(&repeated);
            }
        }
        repeated
    }
}

/// φ^k, and for some residues the sum of their first k conjugates.
#[derive(Clone)]
pub(super) struct Repeated<'a> {
    pub map: Frobenius<'a>,
    pub sums: Buffer<ResidueBuf>,
}

impl Repeated<'_> {
    /// From k and l to k + l: the sums are S_k + φ^k(S_l).
    fn followed_by(&self, next: &Self) -> Self {
        let algebra = self.map.algebra;
        let mut residues: Buffer<&Residue> = next.sums.iter().map(|sum| &**sum).collect();
        residues.push(&next.map.image);
        let mut sums = self.map.apply(&residues);
        let image = sums.pop().expect("the image was mapped last");
        for (sum, first) in sums.iter_mut().zip(&self.sums) {
            sum.add_assign(algebra.field(), first);
        }
        Self { map: Frobenius { algebra, count: self.map.count + next.map.count, image }, sums }
    }
}
