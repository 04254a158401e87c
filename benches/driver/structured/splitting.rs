//! Gcds and matrix inverses, and their checks.

use triset::{Context, Decomposition, Element, TriangularSet};

use super::sets::{afresh, read_out, total_degree};
use super::{Job, parts, some_of};
use crate::Result;
use crate::check::require;

impl Job<'_> {
    pub fn gcd(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let set = self.sample.set(self.space)?;
        let parts::Pair { a, b, gcd_degree } =
            parts::pair(self.arguments.family, self.space, &set)?;
        let both = [&a[..], &b].concat();
        let work =
            |ctx: &Context, both: &[Element]| triset::gcd(ctx, &both[..a.len()], &both[a.len()..]);
        self.measure_split(&set, &both, work, |answer| {
            let components = answer.components().iter();
            let degree = components.map(|part| part.set().degree() * (part.values().len() - 1));
            let expected = gcd_degree.unwrap_or(total_degree(answer));
            require(degree.sum::<usize>() == expected, "the degrees of the gcds add up")?;
            for component in some_of(answer.components()) {
                for multiple in [&a, &b] {
                    let multiple = transferred(ctx, multiple, component.set())?;
                    require(divides(ctx, component.values(), multiple)?, "the gcd divides both")?;
                }
            }
            Ok(())
        })
    }

    pub fn matrix_inverse(&self) -> Result<()> {
        let ctx = &self.space.ctx;
        let set = self.sample.set(self.space)?;
        let entries = parts::matrix(self.arguments.family, self.space, &set)?;
        let size = entries.len().isqrt();
        let work = |ctx: &Context, entries: &[Element]| triset::matrix_inverse(ctx, size, entries);
        self.measure_split(&set, &entries, work, |answer| {
            for component in some_of(answer.components()) {
                require(!component.values().is_empty(), "the matrix is regular")?;
                let entries = transferred(ctx, &entries, component.set())?;
                let random = |_| self.space.element(component.set(), &self.space.random_constant());
                let vector = (0..size).map(random).collect::<Result<Vec<_>>>()?;
                let back = applied(ctx, &entries, &applied(ctx, component.values(), &vector)?)?;
                for (back, entry) in back.iter().zip(&vector) {
                    require(back.equals(ctx, entry)?, "M·M⁻¹·v = v")?;
                }
            }
            Ok(())
        })
    }

    /// Times `work` on copies of the operands whose set has done no precomputation.
    fn measure_split(
        &self,
        set: &TriangularSet,
        operands: &[Element],
        work: impl Fn(&Context, &[Element]) -> triset::Result<Decomposition>,
        check: impl FnOnce(&Decomposition) -> Result<()>,
    ) -> Result<()> {
        let operands = operands.iter().map(|operand| operand.coefficients(&self.space.ctx));
        let operands = operands.collect::<triset::Result<Vec<_>>>()?;
        let on_copies = |ctx: &Context| {
            let set = afresh(ctx, set)?;
            let copies = operands.iter().map(|words| Element::new(ctx, &set, words));
            read_out(ctx, work(ctx, &copies.collect::<triset::Result<Vec<_>>>()?)?)
        };
        self.measure(on_copies, |answer| {
            if let Some(radical) =
                self.sample.support.as_ref().or(self.sample.is_radical.then_some(set))
            {
                require(total_degree(&answer) == radical.degree(), "the degrees add up")?;
            }
            check(&answer)
        })
    }
}

fn transferred(ctx: &Context, elements: &[Element], set: &TriangularSet) -> Result<Vec<Element>> {
    elements.iter().map(|element| Ok(element.transfer(ctx, set)?)).collect()
}

/// Whether `divisor` is monic, and long division by it leaves nothing.
fn divides(ctx: &Context, divisor: &[Element], mut rest: Vec<Element>) -> Result<bool> {
    while rest.len() >= divisor.len() {
        let shift = rest.len() - divisor.len();
        let factor = rest[rest.len() - 1].clone();
        for (entry, coefficient) in rest[shift..].iter_mut().zip(divisor) {
            *entry = entry.sub(ctx, &coefficient.mul(ctx, &factor)?)?;
        }
        if !rest.pop().expect("the divisor is not zero").is_zero(ctx)? {
            return Ok(false);
        }
    }
    rest.iter().try_fold(true, |all, entry| Ok(all && entry.is_zero(ctx)?))
}

/// The product of a matrix, row by row, and a vector.
fn applied(ctx: &Context, matrix: &[Element], vector: &[Element]) -> Result<Vec<Element>> {
    let dot = |row: &[Element]| {
        let mut sum = row[0].mul(ctx, &vector[0])?;
        for (entry, factor) in row.iter().zip(vector).skip(1) {
            sum = sum.add(ctx, &entry.mul(ctx, factor)?)?;
        }
        Ok(sum)
    };
    matrix.chunks(vector.len()).map(dot).collect()
}
