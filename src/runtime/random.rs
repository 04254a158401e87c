//! The random choices of a call, which depend on its seed and its arguments alone.
//!
//! A seed gives one stream of words. Some work is done a varying number of times: an item of a
//! parallel map on one thread or another, a job over Q at more or fewer primes, a cached value once
//! or not at all. Such work runs [`reseeded`], so that it neither sees nor moves the place that the
//! rest of the call has reached in the stream.

use std::cell::Cell;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::with_frame;

/// A place in the stream of the call's seed.
#[derive(Default)]
pub(super) struct Stream {
    /// `None` at the start.
    generator: Cell<Option<Xoshiro256PlusPlus>>,
}

/// The next word of the stream.
pub(crate) fn random_word() -> u64 {
    let word = with_frame(|frame| {
        let start = || Xoshiro256PlusPlus::seed_from_u64(frame.call.settings.seed);
        let mut generator = frame.stream.generator.take().unwrap_or_else(start);
        let word = generator.next_u64();
        frame.stream.generator.set(Some(generator));
        word
    });
    word.expect("random words need a running call")
}

/// Runs `work` from the start of the stream, and then returns to the present place.
///
/// Each run sees the same words. So a loop that tries until it is lucky goes inside `work`, or draws
/// outside it.
pub(crate) fn reseeded<T>(work: impl FnOnce() -> T) -> T {
    let outer = with_frame(|frame| frame.stream.generator.take()).flatten();
    // If `work` unwinds, the call is over and its place no longer matters.
    let result = work();
    with_frame(|frame| frame.stream.generator.set(outer));
    result
}

/// Runs `work` on the stream of a drawn word, so that the items of a parallel map can differ.
pub(crate) fn branched<T>(word: u64, work: impl FnOnce() -> T) -> T {
    reseeded(|| {
        with_frame(|frame| frame.stream.generator.set(Some(SeedableRng::seed_from_u64(word))));
        work()
    })
}

/// The seed that a value depends on, if any. A value that is cached beyond its call keeps this, so
/// that its choices do not show in the results of a call with another seed.
#[derive(Clone, Copy, Default)]
pub(crate) struct SeedUsed(Option<u64>);

impl SeedUsed {
    /// That of the innermost [`reseeded`] work, by what it has drawn up to now.
    pub fn so_far() -> Self {
        let seed = with_frame(|frame| {
            let generator = frame.stream.generator.take();
            let has_drawn = generator.is_some();
            frame.stream.generator.set(generator);
            has_drawn.then_some(frame.call.settings.seed)
        });
        Self(seed.flatten())
    }

    /// Whether the running call would have computed the same value.
    pub fn suits_this_call(self) -> bool {
        let Self(Some(seed)) = self else { return true };
        with_frame(|frame| frame.call.settings.seed) == Some(seed)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::runtime::{Pool, Settings, parallel_map, run};

    fn with_seed<T>(seed: u64, threads: usize, work: impl FnOnce() -> T) -> T {
        let pool = (threads > 1).then(|| Arc::new(Pool::new(threads - 1)));
        run(&Settings { seed, pool, ..Settings::default() }, || Ok(work())).unwrap()
    }

    #[test]
    fn words_depend_on_neither_the_threads_nor_the_cutting_of_a_map() {
        let items = Vec::from_iter(0..24);
        let draw = |&item: &usize| Vec::from_iter((0..item % 5).map(|_| random_word()));
        let words = |seed, threads, batch| {
            with_seed(seed, threads, || {
                let before = random_word();
                let drawn = items.chunks(batch).flat_map(|batch| parallel_map(batch, draw));
                (before, Vec::from_iter(drawn), random_word())
            })
        };
        let expected = words(1, 1, 1);
        for (threads, batch) in [(1, 24), (2, 2), (2, 24), (5, 7)] {
            assert_eq!(words(1, threads, batch), expected, "{threads} threads, batches of {batch}");
        }
        assert_ne!(words(2, 1, 1), expected);
    }

    #[test]
    fn reseeded_work_leaves_the_stream_where_it_was() {
        let [first, second] = with_seed(1, 1, || [random_word(), random_word()]);
        let words = with_seed(1, 1, || [random_word(), reseeded(random_word), random_word()]);
        assert_eq!(words, [first, first, second]);
    }

    #[test]
    fn only_a_value_that_drew_depends_on_the_seed() {
        let [drawn, undrawn] = with_seed(1, 1, || {
            random_word();
            [SeedUsed::so_far(), reseeded(SeedUsed::so_far)]
        });
        assert!(with_seed(1, 1, || drawn.suits_this_call()));
        assert!(!with_seed(2, 1, || drawn.suits_this_call()));
        assert!(with_seed(2, 1, || undrawn.suits_this_call()));
    }
}
