//! What a call is allowed, and how the host stops it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::pool::Pool;

/// What the poll hook is told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Steps finished: over Q, the number of primes used so far.
    pub done: u64,
    /// Steps expected, or 0 when that is not known.
    pub total: u64,
}

/// Receives the progress of a call and returns `true` to stop it.
pub type PollHook = Arc<dyn Fn(Progress) -> bool + Send + Sync>;

/// Returns `true` when calls must stop.
pub type StopCondition = Arc<dyn Fn() -> bool + Send + Sync>;

/// The part of a context that the runtime enforces. Clones share their pool and their cancellation.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub seed: u64,
    /// The threads besides the caller's.
    pub pool: Option<Arc<Pool>>,
    pub memory_limit: Option<usize>,
    pub time_limit: Option<Duration>,
    pub certify: bool,
    pub poll: Option<PollHook>,
    pub stop_condition: Option<StopCondition>,
    pub cancelled: Arc<AtomicBool>,
}

impl Settings {
    /// The number of threads, the caller's included.
    pub fn threads(&self) -> usize {
        self.pool.as_ref().map_or(1, |pool| pool.workers() + 1)
    }

    /// This runs the host's stop condition.
    pub(super) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed) || self.stop_condition.as_ref().is_some_and(|holds| holds())
    }
}
