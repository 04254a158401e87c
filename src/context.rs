//! The settings of a computation: seed, threads, limits and ways to stop.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use crate::error::{Result, require};
use crate::limits;
use crate::runtime::{self, Pool, Settings};
pub use crate::runtime::{PollHook, Progress, StopCondition};

/// How modular composition and power projection are computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Baby steps and giant steps (section 2.1 of the paper).
    #[default]
    Direct,
    /// By equiprojectable decompositions (Theorem 2), for one element of a radical set.
    Converse,
}

/// The settings that every computing function takes.
///
/// The default is one thread, a fixed seed and no limit. Canonical results depend on none of the
/// settings. Clones share their threads and their cancellation.
#[derive(Clone, Default)]
pub struct Context {
    settings: Settings,
    pub(crate) method: Method,
}

impl Context {
    /// A context with the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Seeds the random choices. They change the time of a call and the linear forms it draws.
    pub fn set_seed(&mut self, seed: u64) {
        self.settings.seed = seed;
    }

    /// Sets the number of threads, the caller's included; 0 means one for each core.
    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        require!(
            threads <= limits::MAX_THREADS,
            "{threads} threads were asked for, and at most {} are allowed",
            limits::MAX_THREADS
        );
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if threads == 0 { cores() } else { threads };
        self.settings.pool = (threads > 1).then(|| Arc::new(Pool::new(threads - 1)));
        Ok(())
    }

    /// The number of threads, the caller's included.
    pub fn threads(&self) -> usize {
        self.settings.threads()
    }

    /// Bounds the bytes that one call holds at a time. Baby steps shrink to fit.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.settings.memory_limit = bytes;
    }

    /// Bounds the time of each call.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.settings.time_limit = limit;
    }

    /// Chooses the method of modular composition and power projection.
    pub fn set_method(&mut self, method: Method) {
        self.method = method;
    }

    /// Makes results over Q be checked exactly, beyond their check modulo random primes.
    pub fn set_certify(&mut self, certify: bool) {
        self.settings.certify = certify;
    }

    /// Sets a hook that long calls run about every 20 ms, on the calling thread only. It may call
    /// the library, and such a call obeys its own context alone.
    pub fn set_poll(&mut self, hook: Option<PollHook>) {
        self.settings.poll = hook;
    }

    /// Sets a test that acts like [`cancel`](Self::cancel) while it holds. Every thread of a call
    /// runs it often, so it should be no more than the load of a flag.
    pub fn set_stop_condition(&mut self, condition: Option<StopCondition>) {
        self.settings.stop_condition = condition;
    }

    /// Stops running and future calls until [`resume`](Self::resume). Safe in a signal handler.
    pub fn cancel(&self) {
        self.settings.cancelled.store(true, Ordering::Relaxed);
    }

    /// Undoes [`cancel`](Self::cancel).
    pub fn resume(&self) {
        self.settings.cancelled.store(false, Ordering::Relaxed);
    }

    /// Runs `work` under this context's limits, and turns interruptions and panics into errors.
    /// When the library calls itself, `work` becomes part of the running call.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        runtime::run(&self.settings, work)
    }

    /// [`run`](Self::run) as a call of its own, out of which nothing unwinds.
    pub(crate) fn run_apart<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        runtime::run_apart(&self.settings, work)
    }
}
