//! Contexts, and cancellation without a lock.

use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::prelude::*;
use super::registry;
use super::status::{TRISET_ERROR_BAD_HANDLE, TRISET_ERROR_LIMIT, TRISET_OK};
use crate::{Context, Method, PollHook, Progress};

/// Composition and projection by baby steps and giant steps: the default.
pub const TRISET_METHOD_DIRECT: i64 = 0;
/// Composition and projection by equiprojectable decompositions, for one element of a radical set.
pub const TRISET_METHOD_CONVERSE: i64 = 1;

/// Is told the steps `done` and expected (`total`, 0 if unknown), and returns nonzero to stop the
/// call. Over Q a step is a prime. It must return normally: no `longjmp` and no exception.
pub type triset_poll_hook =
    Option<unsafe extern "C" fn(data: *mut c_void, done: i64, total: i64) -> i32>;

const MAX_CONTEXTS: usize = 1 << 16;
const CANCELLED: u64 = 1 << 63;

/// A signal handler cannot take the registry's lock. So a context also owns the slot that its id
/// selects here, which holds the id, with `CANCELLED` set or not. A free slot holds 0.
static SLOTS: [AtomicU64; MAX_CONTEXTS] = [const { AtomicU64::new(0) }; MAX_CONTEXTS];

fn slot(id: u64) -> &'static AtomicU64 {
    &SLOTS[id as usize % MAX_CONTEXTS]
}

/// An id that owns its slot, and frees it when dropped.
struct Claim {
    id: u64,
}

impl Claim {
    fn is_cancelled(&self) -> bool {
        slot(self.id).load(Relaxed) != self.id
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        set_slot(registry::handle(self.id), |_| 0);
    }
}

/// A fresh id whose slot was free. If the next one will not do, a run of ids tries every slot.
fn claim_slot() -> Outcome<Claim> {
    for count in [1, MAX_CONTEXTS] {
        for id in registry::fresh_ids(count) {
            if slot(id).compare_exchange(0, id, Relaxed, Relaxed).is_ok() {
                return Ok(Claim { id });
            }
        }
    }
    Err(Failure::new(TRISET_ERROR_LIMIT, format!("at most {MAX_CONTEXTS} contexts can be alive")))
}

/// Stores `state(id)` in the slot of a live context.
fn set_slot(context: *const triset_context, state: fn(u64) -> u64) -> i32 {
    let id = registry::id(context);
    let replace = |held: u64| (id != 0 && held & !CANCELLED == id).then(|| state(id));
    slot(id).fetch_update(Relaxed, Relaxed, replace).map_or(TRISET_ERROR_BAD_HANDLE, |_| TRISET_OK)
}

fn change(context: *mut triset_context, change: impl FnOnce(&mut Context)) -> Outcome {
    registry::update("context", context, |context| {
        change(context);
        Ok(())
    })
}

/// Makes a context with the defaults: one thread, a fixed seed and no limits. A change to a context
/// applies to the calls that start after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_context_new(result: *mut *mut triset_context) -> i32 {
    enter(|| {
        let result = out!(result);
        let claim = claim_slot()?;
        let id = claim.id;
        let mut context = Context::new();
        context.set_stop_condition(Some(Arc::new(move || claim.is_cancelled())));
        registry::insert::<triset_context>(id, [context]);
        result.write(registry::handle(id))
    })
}

/// Frees the context and ends its threads. Calls that still run on it are cancelled. Null is
/// allowed.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_free(context: *mut triset_context) -> i32 {
    set_slot(context, |_| 0);
    free(context)
}

/// Seeds the random choices. They change the time of a call and the linear forms that it draws, and
/// no canonical result.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_seed(context: *mut triset_context, seed: i64) -> i32 {
    enter(|| change(context, |context| context.set_seed(seed as u64)))
}

/// Sets the number of threads of a call, the caller's included; 0 means one for each core. The
/// context owns them and starts them on first use.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_threads(context: *mut triset_context, threads: i64) -> i32 {
    enter(|| {
        registry::update("context", context, |context| Ok(context.set_threads(size!(threads))?))
    })
}

/// Bounds the bytes that one call holds at a time; 0 means no limit. Handles made by earlier calls
/// do not count.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_memory_limit(context: *mut triset_context, bytes: i64) -> i32 {
    enter(|| {
        let limit = if bytes == 0 { None } else { Some(size!(bytes)) };
        change(context, |context| context.set_memory_limit(limit))
    })
}

/// Bounds the elapsed time of each call; 0 means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_time_limit(
    context: *mut triset_context,
    milliseconds: i64,
) -> i32 {
    enter(|| {
        let limit = (milliseconds != 0).then_some(Duration::from_millis(size!(milliseconds)));
        change(context, |context| context.set_time_limit(limit))
    })
}

/// Chooses how `triset_compose` and `triset_project` work: one of the `TRISET_METHOD_` values.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_method(context: *mut triset_context, method: i64) -> i32 {
    enter(|| {
        let method = match method {
            TRISET_METHOD_DIRECT => Method::Direct,
            TRISET_METHOD_CONVERSE => Method::Converse,
            _ => return Err(Failure::invalid(format!("there is no method {method}"))),
        };
        change(context, |context| context.set_method(method))
    })
}

/// With `certify` 1, results over Q are checked exactly, beyond their check modulo random primes.
/// The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_set_certify(context: *mut triset_context, certify: i64) -> i32 {
    enter(|| {
        let certify = *item!(certify, &[false, true]);
        change(context, |context| context.set_certify(certify))
    })
}

/// Sets a hook that a long call runs about every 20 ms, on the calling thread only; null removes
/// it. The hook may call the library. `data` is passed to it and never read, and must stay valid
/// while a call may run the hook.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn triset_context_set_poll(
    context: *mut triset_context,
    hook: triset_poll_hook,
    data: *mut c_void,
) -> i32 {
    let data = data.expose_provenance();
    let hook = hook.map(|hook| -> PollHook {
        Arc::new(move |Progress { done, total }| {
            hook(std::ptr::with_exposed_provenance_mut(data), done as i64, total as i64) != 0
        })
    });
    enter(|| change(context, |context| context.set_poll(hook)))
}

/// Makes running and future calls on the context return `TRISET_ERROR_CANCELLED`, until
/// `triset_context_resume`. It is async-signal-safe: it takes no lock, allocates nothing, and so
/// leaves no message when it fails.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_cancel(context: *mut triset_context) -> i32 {
    set_slot(context, |id| id | CANCELLED)
}

/// Undoes `triset_context_cancel`. It too is async-signal-safe and leaves no message.
#[unsafe(no_mangle)]
pub extern "C" fn triset_context_resume(context: *mut triset_context) -> i32 {
    set_slot(context, |id| id)
}
