//! The memory of a call: its count against the limit, and what happens when the system has no more.
//!
//! Whatever grows with the input is allocated through [`fallibly`], mostly by a `Buffer`. All other
//! allocations are small. When the system refuses one of those, the library's allocator serves it
//! from a reserve and says so here, and the call ends at its next tick.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;

use super::{Frame, WORK_PER_CHECK, interrupt, with_frame};
use crate::error::Error;

/// Whether every allocation is counted. If not, as in the unit tests, buffers count themselves.
const HAS_ALLOCATOR: bool = cfg!(all(feature = "allocator", not(test)));
/// A thread reports to the shared count in steps of this size.
const REPORT_BYTES: isize = 1 << 16;
/// What the system adds to the size of a block, roughly.
const OVERHEAD_BYTES: usize = 16;
/// The most that one infallible allocation may take without [`ensure_room`]. Debug builds check it.
const SMALL_BYTES: usize = 256 << 10;

/// One thread's part of the count.
#[derive(Default)]
pub(super) struct Ledger {
    unreported_bytes: Cell<isize>,
    /// Set inside [`fallibly`].
    may_fail: Cell<bool>,
    drew_on_reserve: Cell<bool>,
}

impl Frame {
    fn live_bytes(&self) -> usize {
        (self.call.live_bytes.load(Relaxed) + self.ledger.unreported_bytes.get()).max(0) as usize
    }

    /// Why the call cannot have `more` bytes, as far as that is known without asking the system.
    #[inline]
    pub(super) fn lack_of_memory(&self, more: usize) -> Option<Error> {
        if self.ledger.drew_on_reserve.get() {
            return Some(Error::OutOfMemory("the system has no memory left".into()));
        }
        let limit = self.call.settings.memory_limit?;
        (self.live_bytes().saturating_add(more) > limit).then(|| {
            Error::OutOfMemory(format!(
                "the memory limit of {limit} bytes is too small for this job"
            ))
        })
    }

    #[inline]
    fn demand(&self, more: usize) {
        if let Some(error) = self.lack_of_memory(more) {
            interrupt(error);
        }
    }

    #[inline]
    fn count(&self, old: usize, new: usize) {
        let size = |bytes: usize| if bytes == 0 { 0 } else { (bytes + OVERHEAD_BYTES) as isize };
        let unreported = &self.ledger.unreported_bytes;
        unreported.set(unreported.get() + size(new) - size(old));
        if unreported.get().abs() >= REPORT_BYTES {
            self.report_memory();
        }
    }

    pub(super) fn report_memory(&self) {
        self.call.live_bytes.fetch_add(self.ledger.unreported_bytes.take(), Relaxed);
    }
}

/// Runs a `try_reserve` for about `bytes` more, and ends the call unless they are to be had.
#[inline]
pub(crate) fn fallibly<E>(bytes: usize, try_reserve: impl FnOnce() -> Result<(), E>) {
    before_reserving(bytes);
    after_reserving(bytes, try_reserve().is_ok());
}

fn before_reserving(bytes: usize) {
    with_frame(|frame| {
        frame.tick(bytes / 8 + 64);
        frame.demand(bytes);
        frame.ledger.may_fail.set(true);
    });
}

fn after_reserving(bytes: usize, succeeded: bool) {
    with_frame(|frame| frame.ledger.may_fail.set(false));
    if !succeeded {
        interrupt(Error::OutOfMemory(format!("the system has no room for {bytes} more bytes")));
    }
}

/// Whether the system can give `bytes` at this moment.
pub(super) fn system_has(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    with_frame(|frame| frame.ledger.may_fail.set(true));
    let has_room = probe.try_reserve_exact(bytes).is_ok();
    with_frame(|frame| frame.ledger.may_fail.set(false));
    std::hint::black_box(&mut probe);
    has_room
}

/// Ends the call unless `bytes` more fit. It comes before code of other crates, which allocates
/// infallibly and may need more than the reserve.
pub(crate) fn ensure_room(bytes: usize) {
    with_frame(|frame| frame.demand(bytes));
    if bytes > SMALL_BYTES {
        with_frame(|frame| frame.call.announced_bytes.fetch_max(bytes, Relaxed));
        fallibly(bytes, || system_has(bytes).then_some(()).ok_or(()));
    }
}

/// The bytes that the memory limit still allows, if there is one.
pub(crate) fn memory_left() -> Option<usize> {
    with_frame(|frame| Some(frame.call.settings.memory_limit?.saturating_sub(frame.live_bytes())))?
}

/// A buffer has gone from `old` to `new` bytes.
#[inline]
pub(super) fn count_buffer(old: usize, new: usize) {
    if !HAS_ALLOCATOR {
        with_frame(|frame| frame.count(old, new));
    }
}

/// For the allocator: a block has gone from `old` to `new` bytes. This never unwinds.
#[inline]
pub(crate) fn count_block(old: usize, new: usize) {
    with_frame(|frame| {
        frame.count(old, new);
        if cfg!(debug_assertions)
            && !frame.ledger.may_fail.get()
            && new > SMALL_BYTES.max(old).max(frame.call.announced_bytes.load(Relaxed))
        {
            frame.call.unannounced_bytes.store(new, Relaxed);
        }
    });
}

/// For the allocator: whether a refused allocation must succeed all the same. This never unwinds.
pub(crate) fn needs_reserve() -> bool {
    with_frame(|frame| {
        let is_needed = !frame.ledger.may_fail.get();
        if is_needed {
            frame.ledger.drew_on_reserve.set(true);
            frame.work.set(WORK_PER_CHECK);
        }
        is_needed
    })
    .unwrap_or(true)
}

#[cfg(test)]
mod tests {
    use crate::error::Error;
    use crate::runtime::{Buffer, Settings, run};

    #[test]
    fn buffers_obey_the_limit_without_the_allocator() {
        let settings = Settings { memory_limit: Some(1 << 20), ..Settings::default() };
        let blocks = || (0..100).map(|_| Buffer::<u8>::zeros(100_000));
        assert_eq!(run(&settings, || Ok(blocks().map(|block| block.len()).sum())), Ok(10_000_000));
        let held = run(&settings, || Ok(blocks().collect::<Vec<_>>().len()));
        assert!(matches!(held, Err(Error::OutOfMemory(_))));
    }
}
