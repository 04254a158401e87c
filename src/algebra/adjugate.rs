//! The cofactor of a residue in its norm, by the recurrence of Faddeev and Le Verrier.

use super::Algebra;
use crate::coefficients::{Coefficients, Residue, ResidueBuf};

impl Algebra {
    /// The digits in base p that [`adjugate`](Self::adjugate) works with, as it divides by (d − 1)!.
    fn adjugate_digits(&self) -> u32 {
        let last = self.degree() as u64 - 1;
        match *self.field().characteristic() {
            [p] if p <= last => {
                1 + (1..=last.ilog(p)).map(|i| (last / p.pow(i)) as u32).sum::<u32>()
            }
            _ => 1,
        }
    }

    /// Whether those digits fit in a word.
    pub(super) fn has_adjugates(&self) -> bool {
        let digits = self.adjugate_digits();
        digits == 1 || self.field().characteristic()[0].checked_pow(digits).is_some()
    }

    /// The b for which a·b is the norm of a from B[Y]/T to B, up to its sign. Cost: d products. Where
    /// the recurrence would divide by p, it runs modulo a power of p, which must fit in a word.
    pub fn adjugate(&self, a: &Residue) -> ResidueBuf {
        let digits = self.adjugate_digits();
        if digits == 1 {
            return self.adjugate_dividing(a, |trace, k| self.divide(trace, k));
        }
        let p = self.field().characteristic()[0];
        let lifted = self.lifted(digits);
        let mut adjugate = lifted.adjugate_dividing(a, |trace, mut k| {
            while k.is_multiple_of(p) {
                trace.words_mut().iter_mut().for_each(|word| *word /= p);
                k /= p;
            }
            lifted.divide(trace, k);
        });
        adjugate.words_mut().iter_mut().for_each(|word| *word %= p);
        adjugate
    }

    /// Divides by an integer that is a unit.
    fn divide(&self, a: &mut Residue, k: u64) {
        let words = a.words().len();
        self.field().divide_by_index(a.words_mut(), words, k);
    }

    /// b_0 = 1 and b_k = a·b_(k−1) − Tr(a·b_(k−1))/k, up to b_(d−1).
    fn adjugate_dividing(&self, a: &Residue, divide: impl Fn(&mut Residue, u64)) -> ResidueBuf {
        let field = self.field();
        let size = self.lower_dimension();
        // The traces of 1, Y, …, Y^(d − 1) expand T′/T, and come backwards.
        let power_sums = self.times_series(self.derivative().into_residues(), self.reciprocal());
        let mut adjugate = self.one();
        for k in 1..self.degree() {
            adjugate = self.mul(a, &adjugate);
            let coefficients = adjugate.as_residues().chunks(field, size);
            let pairs: Vec<_> =
                coefficients.zip(power_sums.chunks(field, size).rev()).map(Into::into).collect();
            let mut trace = self.lower_sum(&pairs).as_residue().padded(field, size);
            divide(&mut trace, k as u64);
            adjugate.sub_assign(field, &trace);
        }
        adjugate
    }
}
