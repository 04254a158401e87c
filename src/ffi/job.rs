//! The two halves of a computation over Q, for callers who spread the primes over several machines.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, TryLockError};
use std::time::Duration;

use super::origins::{Origins, trace};
use super::prelude::*;
use crate::{Accumulator, Job, runtime};

/// The object of a `triset_job`.
pub(super) struct TracedJob {
    job: Job,
    origins: Origins,
}

/// The object of a `triset_image`.
pub(super) struct ImageWords {
    words: Vec<u64>,
}

/// The object of a `triset_accumulator`.
pub(super) struct SharedAccumulator {
    accumulator: Mutex<Accumulator>,
    /// The thread whose turn it is, or 0.
    user: AtomicUsize,
}

/// Clears `user` when a turn ends, even by an interruption.
struct Turn<'a> {
    user: &'a AtomicUsize,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.user.store(0, Relaxed);
    }
}

impl SharedAccumulator {
    /// Runs `work` when it is this call's turn. The call can be stopped while it waits.
    fn in_turn<T>(&self, work: impl FnOnce(&mut Accumulator) -> crate::Result<T>) -> Outcome<T> {
        // SAFETY: this function has no precondition.
        let thread = unsafe { libc::pthread_self() } as usize;
        let mut accumulator = loop {
            match self.accumulator.try_lock() {
                Ok(guard) => break guard,
                Err(TryLockError::Poisoned(interrupted)) => break interrupted.into_inner(),
                Err(TryLockError::WouldBlock) if self.user.load(Relaxed) == thread => {
                    let cause = "`accumulator` is in use by the call that runs this poll hook";
                    return Err(Failure::invalid(cause.into()));
                }
                Err(TryLockError::WouldBlock) => {
                    std::thread::sleep(Duration::from_micros(200));
                    runtime::tick(usize::MAX);
                }
            }
        };
        self.user.store(thread, Relaxed);
        let _turn = Turn { user: &self.user };
        Ok(work(&mut accumulator)?)
    }
}

/// Makes the job of `triset_decompose` for zeros over Q. It computes nothing yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_job_decompose(
    context: *const triset_context,
    zeros: *const triset_zeros,
    minus_or_null: *const triset_zeros,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_job,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let minus = get_unless_null!(minus_or_null);
        let order = order!(order, order_length, zeros.variables);
        zeros.check_space("zeros", &crate::Field::rationals()?, zeros.variables)?;
        let job = zeros.solve_without(ctx, minus.as_deref(), |excluded| {
            Job::decompose(ctx, &zeros.parts, excluded, &order)
        })?;
        result.handle(TracedJob { job, origins: zeros.origins(minus.as_deref()) })
    })
}

/// Makes the job of `triset_quasi_inverse` for zeros over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_job_quasi_inverse(
    context: *const triset_context,
    zeros: *const triset_zeros,
    polynomial: *const triset_polynomial,
    order: *const i64,
    order_length: i64,
    result: *mut *mut triset_job,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let zeros = get!(zeros);
        let f = get!(polynomial);
        let order = order!(order, order_length, zeros.variables);
        zeros.check_space("polynomial", f.field(), f.variables())?;
        let job = zeros.solve(ctx, |zeros| Job::quasi_inverse(ctx, &zeros.parts, &f, &order))?;
        result.handle(TracedJob { job, origins: zeros.origins(None) })
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_job_free(job: *mut triset_job) -> i32 {
    free(job)
}

/// Gives the image of the job modulo any `prime`; those of `triset_accumulator_next_prime` are the
/// fastest. An unlucky prime is no error. Cost: that of the job over F_p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_job_image(
    context: *const triset_context,
    job: *const triset_job,
    prime: i64,
    result: *mut *mut triset_image,
) -> i32 {
    compute(context, |ctx| {
        out!(result).handle(ImageWords { words: get!(job).job.image(ctx, size!(prime))? })
    })
}

/// Gives an image as flat words, to send to `triset_accumulator_add` in any process. They name
/// their prime and the version of their encoding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_image_words(
    image: *const triset_image,
    buffer: *mut u64,
    capacity: i64,
    length: *mut i64,
) -> i32 {
    enter(|| out!(buffer, capacity, length).words(&get!(image).words))
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_image_free(image: *mut triset_image) -> i32 {
    free(image)
}

/// Makes an accumulator for the images of a job. If the job has no answer, this gives its error.
/// Cost: two images at random 62-bit primes, which later confirm the answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_accumulator_new(
    context: *const triset_context,
    job: *const triset_job,
    result: *mut *mut triset_accumulator,
) -> i32 {
    compute(context, |ctx| {
        let result = out!(result);
        let TracedJob { job, origins } = &*get!(job);
        let accumulator = Accumulator::new(ctx, job).map_err(|error| trace(ctx, error, origins))?;
        result.handle(SharedAccumulator {
            accumulator: accumulator.into(),
            user: AtomicUsize::new(0),
        })
    })
}

/// Frees the handle. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_accumulator_free(accumulator: *mut triset_accumulator) -> i32 {
    free(accumulator)
}

/// Gives a prime on the fastest path that this accumulator has not given before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_accumulator_next_prime(
    accumulator: *mut triset_accumulator,
    result: *mut i64,
) -> i32 {
    enter(|| out!(result).write(get!(accumulator).in_turn(Accumulator::next_prime)? as i64))
}

/// Takes the words of an image, and gives 1 if the answer is known now, else 0. Images may come in
/// any order, and some may never come; repeated and unlucky primes are dropped. Cost: quasi-linear
/// in the size of the answer, over all calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_accumulator_add(
    context: *const triset_context,
    accumulator: *mut triset_accumulator,
    image: *const u64,
    image_length: i64,
    complete: *mut i64,
) -> i32 {
    compute(context, |ctx| {
        let complete = out!(complete);
        let image = array!(image, image_length);
        complete.number(get!(accumulator).in_turn(|own| own.add(ctx, image))?)
    })
}

/// Gives the answer, once `triset_accumulator_add` has said that it is known. It is certified if the
/// context says so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_accumulator_result(
    context: *const triset_context,
    accumulator: *const triset_accumulator,
    result: *mut *mut triset_decomposition,
) -> i32 {
    compute(context, |ctx| out!(result).handle(get!(accumulator).in_turn(|own| own.result(ctx))?))
}
