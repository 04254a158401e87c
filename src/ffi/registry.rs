//! The table from handles to objects. A handle is a number that is never used twice.

use std::any::Any;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::fast::FixedState;
use hashbrown::HashMap;
use linked_list_allocator::Heap;

use super::allocator::lock_reserve;
use super::call::{Failure, Outcome};
use super::status::TRISET_ERROR_BAD_HANDLE;
use crate::runtime::{self, Buffer};

const _: () = assert!(usize::BITS == 64, "a handle needs a pointer of 64 bits");

/// Far from small integers and from addresses, and positive as an `int64_t`.
const FIRST_ID: u64 = 1 << 60;

/// A C handle type.
pub(super) trait HandleType {
    type Object: Any + Send + Sync;
    const NAME: &'static str;
}

struct Occupant {
    type_name: &'static str,
    object: Arc<dyn Any + Send + Sync>,
}

impl Occupant {
    fn new<K: HandleType>(object: K::Object) -> Self {
        Self { type_name: K::NAME, object: Arc::new(object) }
    }
}

type Table = HashMap<u64, Occupant, FixedState>;

const fn empty_table() -> Table {
    HashMap::with_hasher(FixedState::with_seed(0))
}

/// No object is dropped under this lock: that can take long, or join threads.
static TABLE: Mutex<Table> = Mutex::new(empty_table());
static NEXT_ID: AtomicU64 = AtomicU64::new(FIRST_ID);

fn lock() -> MutexGuard<'static, Table> {
    survive_forks();
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Holds the locks across every `fork`, or a child could inherit one from a thread that it lacks.
fn survive_forks() {
    struct Locks {
        _table: MutexGuard<'static, Table>,
        _reserve: MutexGuard<'static, Heap>,
    }
    thread_local!(static HELD: Cell<Option<ManuallyDrop<Locks>>> = const { Cell::new(None) });
    // The child of a fork during `install` runs it again, so the handlers may be there twice.
    extern "C" fn before() {
        let acquire = || {
            let table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
            ManuallyDrop::new(Locks { _table: table, _reserve: lock_reserve() })
        };
        HELD.set(Some(HELD.take().unwrap_or_else(acquire)));
    }
    extern "C" fn after() {
        drop(HELD.take().map(ManuallyDrop::into_inner));
    }
    extern "C" fn install() {
        // SAFETY: the handlers do not unwind, and the C library drops them with this library.
        unsafe { libc::pthread_atfork(Some(before), Some(after), Some(after)) };
    }
    // Unlike `std::sync::Once`, this does not hang in the child of a fork made while it runs.
    static mut INSTALLED: libc::pthread_once_t = libc::PTHREAD_ONCE_INIT;
    // SAFETY: only `pthread_once` touches `INSTALLED`.
    unsafe { libc::pthread_once(&raw mut INSTALLED, install) };
}

pub(super) fn id<K>(handle: *const K) -> u64 {
    handle.addr() as u64
}

pub(super) fn fresh_id() -> u64 {
    fresh_ids(1).start
}

pub(super) fn fresh_ids(count: usize) -> std::ops::Range<u64> {
    let first = NEXT_ID.fetch_add(count as u64, Relaxed);
    first..first + count as u64
}

pub(super) fn handle<K>(id: u64) -> *mut K {
    std::ptr::without_provenance_mut(id as usize)
}

/// Enters the objects under the ids from `first` on: all of them, or none if the call ends.
pub(super) fn insert<K: HandleType>(first: u64, objects: impl IntoIterator<Item = K::Object>) {
    let entries: Buffer<Occupant> = objects.into_iter().map(Occupant::new::<K>).collect();
    // The poll hook may call the library, so nothing ticks under the lock.
    runtime::fallibly(entries.len() * size_of::<(u64, Occupant)>(), || {
        let mut table = lock();
        if table.try_reserve(entries.len()).is_err() {
            // They are dropped once the lock is free.
            return Err(entries);
        }
        for (id, entry) in (first..).zip(entries) {
            table.insert(id, entry);
        }
        Ok(())
    });
}

pub(super) fn count() -> usize {
    lock().len()
}

/// The object of `handle`; `name` is the argument that it came in.
fn look_up<K: HandleType>(table: &Table, name: &str, handle: *const K) -> Outcome<Arc<K::Object>> {
    let fault = match table.get(&id(handle)) {
        Some(entry) => match entry.object.clone().downcast() {
            Ok(object) => return Ok(object),
            Err(_) => format!("is a {}", entry.type_name),
        },
        None if handle.is_null() => "is null".into(),
        None if (FIRST_ID..NEXT_ID.load(Relaxed)).contains(&id(handle)) => "was freed".into(),
        None => "is not a handle".into(),
    };
    let message = format!("the argument `{name}` must be a {}, and it {fault}", K::NAME);
    Err(Failure::new(TRISET_ERROR_BAD_HANDLE, message))
}

pub(super) fn find<K: HandleType>(name: &str, handle: *const K) -> Outcome<Arc<K::Object>> {
    look_up(&lock(), name, handle)
}

pub(super) fn find_unless_null<K: HandleType>(
    name: &str,
    handle: *const K,
) -> Outcome<Option<Arc<K::Object>>> {
    (!handle.is_null()).then(|| find(name, handle)).transpose()
}

/// Replaces the object by a changed copy. Running calls keep the old one.
pub(super) fn update<K: HandleType<Object: Clone>>(
    name: &str,
    handle: *const K,
    change: impl FnOnce(&mut K::Object) -> Outcome,
) -> Outcome {
    let mut table = lock();
    let old = look_up(&table, name, handle)?;
    let mut object = (*old).clone();
    change(&mut object)?;
    table.get_mut(&id(handle)).expect("it was just found").object = Arc::new(object);
    drop(table);
    Ok(())
}

pub(super) fn remove<K: HandleType>(name: &str, handle: *const K) -> Outcome {
    let mut table = lock();
    let _last_reference = look_up(&table, name, handle)?;
    table.remove(&id(handle));
    if table.is_empty() {
        // Leak checkers then find nothing of the library.
        *table = empty_table();
    }
    drop(table);
    Ok(())
}
