//! A Rust host whose own code runs near a call: in its hooks, and on its rayon workers.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;
use std::time::Duration;

use triset::text::Document;
use triset::{Context, Error, Result, Univariate};

/// Of degree 4900, so that its work is shared among threads.
const LARGE: &str = "x < y\n962592769\n[x^70 + 7*x^11 - x - 1, y^70 + (x + 2)^9*y^17 - x*y - 2]";
/// No variable separates its points, so its form is drawn.
const GRID: &str = "x < y\n962592769\n[x^20 - 2, y^20 - 3]";

fn form_of(ctx: &Context, text: &str) -> Result<Vec<u64>> {
    let file = Document::read(ctx, text.as_bytes())?;
    Univariate::of(ctx, file.notation().field(), 2, file.zero_sets(), None)?.form(ctx)
}

fn context(set_up: impl FnOnce(&mut Context)) -> Context {
    let mut ctx = Context::new();
    set_up(&mut ctx);
    ctx
}

fn with_threads(threads: usize) -> Context {
    context(|ctx| ctx.set_threads(threads).unwrap())
}

/// What `inner` gives inside the poll hook of a call, and inside its stop condition.
fn inside_hooks<T: Clone + Send + Sync + 'static>(inner: fn() -> T) -> [T; 2] {
    [true, false].map(|is_poll| {
        let found = Arc::new(OnceLock::new());
        let kept = found.clone();
        let mut outer = context(|ctx| ctx.set_seed(99));
        let file = Document::read(&outer, LARGE.as_bytes()).unwrap();
        let looks = AtomicUsize::new(0);
        if is_poll {
            outer.set_poll(Some(Arc::new(move |_| {
                kept.get_or_init(inner);
                true
            })));
            // The call lasts until the hook is due, however fast the machine.
            outer.set_stop_condition(Some(Arc::new(move || {
                if looks.fetch_add(1, Relaxed) == 1 {
                    thread::sleep(Duration::from_millis(25));
                }
                false
            })));
        } else {
            // The first look comes before the call starts.
            outer.set_stop_condition(Some(Arc::new(move || {
                if looks.fetch_add(1, Relaxed) != 1 {
                    return false;
                }
                kept.get_or_init(inner);
                true
            })));
        }
        let stopped = Univariate::of(&outer, file.notation().field(), 2, file.zero_sets(), None);
        assert_eq!(stopped.err(), Some(Error::Cancelled));
        found.get().expect("the hook has run").clone()
    })
}

#[test]
fn a_call_inside_a_hook_obeys_its_own_context() {
    let calls: [fn() -> Result<Vec<u64>>; 4] = [
        || form_of(&context(|ctx| ctx.cancel()), GRID),
        || form_of(&context(|ctx| ctx.set_time_limit(Some(Duration::ZERO))), GRID),
        || form_of(&context(|ctx| ctx.set_memory_limit(Some(1000))), GRID),
        || form_of(&context(|ctx| ctx.set_seed(5)), GRID),
    ];
    for call in calls {
        assert_eq!(inside_hooks(call), [call(), call()]);
    }
}

#[test]
fn what_a_hook_keeps_does_not_count_against_the_call() {
    const LIMIT: usize = 1 << 25;
    let mut ctx = context(|ctx| ctx.set_memory_limit(Some(LIMIT)));
    let kept = Mutex::new(Vec::new());
    ctx.set_stop_condition(Some(Arc::new(move || {
        let mut kept = kept.lock().unwrap();
        if kept.len() < 8 {
            kept.push(Vec::<u8>::with_capacity(LIMIT));
        }
        false
    })));
    assert_eq!(form_of(&ctx, GRID), form_of(&Context::new(), GRID));
}

/// The context's only worker runs the stop condition, and so cannot help the call made there.
#[test]
fn a_hook_on_a_worker_may_use_the_same_threads() {
    let inner = with_threads(2);
    let mut outer = inner.clone();
    let found = Arc::new(OnceLock::new());
    let kept = found.clone();
    let caller = thread::current().id();
    outer.set_stop_condition(Some(Arc::new(move || {
        if thread::current().id() != caller {
            kept.get_or_init(|| form_of(&inner, LARGE));
        }
        false
    })));
    let expected = form_of(&Context::new(), LARGE);
    // The worker may find nothing left to do.
    let found = (0..100).find_map(|_| {
        assert_eq!(form_of(&outer, LARGE), expected);
        found.get()
    });
    assert_eq!(found, Some(&expected));
}

/// A job that ran inside a call could wait for a lock that its own thread holds.
#[test]
fn a_rayon_worker_of_the_host_runs_no_other_job_inside_a_call() {
    thread_local!(static IS_IN_CALL: Cell<bool> = const { Cell::new(false) });
    let expected = form_of(&Context::new(), LARGE);
    for workers in [1, 1, 2] {
        let host = rayon::ThreadPoolBuilder::new().num_threads(workers).build().unwrap();
        let mut ctx = with_threads(3);
        let looks_by_helpers = Arc::new(AtomicUsize::new(0));
        let looks = looks_by_helpers.clone();
        ctx.set_stop_condition(Some(Arc::new(move || {
            looks.fetch_add(usize::from(!IS_IN_CALL.get()), Relaxed);
            false
        })));
        host.scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|_| {
                    assert!(!IS_IN_CALL.replace(true), "a job of the host runs inside a call");
                    assert_eq!(form_of(&ctx, LARGE), expected);
                    IS_IN_CALL.set(false);
                });
            }
        });
        assert!(looks_by_helpers.load(Relaxed) > 0, "the calls had no helper");
    }
}
