//! The two halves of a computation over Q, for callers who spread the primes over several machines.

use std::sync::Arc;

use super::question::Question;
use super::{Decomposition, Field, Polynomial, Words, ZeroSet};
use crate::context::Context;
use crate::error::{Result, require};
use crate::multimodular::{Lift, encoded_image};

/// A question P1 or P2 over Q, to be answered one prime at a time.
#[derive(Clone)]
pub struct Job(Arc<Question>);

impl Job {
    /// The job of [`decompose`](crate::decompose).
    pub fn decompose(
        ctx: &Context,
        include: &[ZeroSet],
        exclude: &[ZeroSet],
        order: &[usize],
    ) -> Result<Self> {
        ctx.run(|| {
            require!(include.iter().all(|set| !set.field().is_finite()), "a job must be over Q");
            Ok(Self(Arc::new(Question::decompose(&Field::rationals()?, include, exclude, order)?)))
        })
    }

    /// The job of [`quasi_inverse`](crate::quasi_inverse).
    pub fn quasi_inverse(
        ctx: &Context,
        sets: &[ZeroSet],
        f: &Polynomial,
        order: &[usize],
    ) -> Result<Self> {
        ctx.run(|| {
            require!(!f.field().is_finite(), "a job must be over Q");
            Ok(Self(Arc::new(Question::quasi_inverse(ctx, sets, f, order)?)))
        })
    }

    /// The image modulo any prime below 2⁶⁴, as words for [`Accumulator::add`]. An unlucky prime is no
    /// error. The cost is that of the question over F_p.
    pub fn image(&self, ctx: &Context, prime: u64) -> Result<Words> {
        ctx.run(|| Ok(encoded_image(&|place| self.0.image(place), prime)?.into_vec()))
    }
}

/// Takes the images of a job, in any order, until it has the answer.
pub struct Accumulator {
    question: Arc<Question>,
    lift: Lift,
}

impl Accumulator {
    /// Computes the two images at random primes that confirm the answer. If the question has no answer,
    /// this gives its error.
    pub fn new(ctx: &Context, job: &Job) -> Result<Self> {
        ctx.run(|| {
            Ok(Self { question: job.0.clone(), lift: Lift::new(&|place| job.0.image(place))? })
        })
    }

    /// A prime on the fastest path that this accumulator has not given out before.
    pub fn next_prime(&mut self) -> Result<u64> {
        self.lift.next_prime()
    }

    /// Takes an image, and says whether the answer is known now. Repeated and unlucky primes are
    /// dropped. After an error, the accumulator can go on.
    pub fn add(&mut self, ctx: &Context, image: &[u64]) -> Result<bool> {
        ctx.run(|| self.lift.add_encoded(&|place| self.question.image(place), image))?;
        Ok(self.is_complete())
    }

    /// Whether the answer is known.
    pub fn is_complete(&self) -> bool {
        self.lift.is_complete()
    }

    /// The answer, once it is known; certified if the context says so.
    pub fn result(&self, ctx: &Context) -> Result<Decomposition> {
        ctx.run(|| {
            require!(self.is_complete(), "the accumulator needs more images");
            let question = &self.question;
            let packed = self.lift.result(&|place| question.image(place))?;
            Ok(Decomposition::unpack(&question.field, &question.order, packed.into()))
        })
    }
}
