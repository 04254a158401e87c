//! Sequences of calls of the C functions, with arguments drawn by their types and names.
//!
//! Pointers and lengths keep the header's contract; all else may be wrong. A finding is a crash, an
//! internal error, an output written by a failed call, a leaked handle or an ignored time limit.

#![no_main]

extern crate triset;

use std::ptr::null_mut;

use triset_fuzz::{BYTES, MILLISECONDS, promptly};

struct Function {
    name: &'static str,
    /// The C type and the name of each parameter.
    parameters: &'static [(&'static str, &'static str)],
    /// The arguments must keep the header's contract.
    call: unsafe fn(&[i64]) -> i32,
}

include!(concat!(env!("OUT_DIR"), "/functions.rs"));

const INTERNAL_ERROR: i32 = 501;
const UNWRITTEN: i64 = 0x5a5a_5a5a_5a5a_5a5a;
const CAPACITY: usize = 64;
const RECORD_BYTES: usize = 24;

/// These calls start every sequence, so that there is a handle of each kind.
const OPENING: &[&str] = &[
    "triset_context_new",
    "triset_notation_from_text",
    "triset_notation_field",
    "triset_set_from_text",
    "triset_element_from_text",
    "triset_polynomial_from_text",
    "triset_set_trace_form",
    "triset_zeros_from_set",
    "triset_set_change_order",
    "triset_univariate_new",
];

const EXTREMES: &[i64] =
    &[-1, i64::MIN, i64::MAX, 1 << 31, (1 << 31) - 1, 1 << 26, 4096, 962592769];
const FIELDS: &[&str] = &[
    "101",
    "2",
    "3",
    "0",
    "GF(2)[a]/(a^2+a+1)",
    "18446744069414584321",
    "170141183460469231731687303715884105727",
];
const CHAINS: &[&str] =
    &["x^2-x, y^2-x-1", "x^3-2, y-x^2", "x^2, y^3-x", "x-1, y", "x^4-x, y^4-y", "x^2-1, x*y^2-y"];
const POLYNOMIALS: &[&str] = &["x+2*y", "x", "0", "1", "x*y-1", "(x+y)^5", "y^2-x"];
const FILES: &[&str] = &[
    "x<y\n101\n[x^2-1,y^2-x]{(1,2)}",
    "y<x\n0\n[y^2-y,x*y,x^2-x]",
    "x<y\n2\n{(0,0),(0,1),(1,1)}",
    "x<y\n101\n[x^2+y^2-5,x*y-2]",
    "x<y\n0\n[x^2+y^3,x*y][x*y-1]",
];

/// The state of one sequence. The byte 0 always chooses a usual argument.
struct Caller<'a> {
    input: &'a [u8],
    /// Every handle that was given, freed or not, with its type.
    handles: Vec<(&'static str, i64)>,
    /// The last array of numbers that the library gave.
    last_array: Vec<i64>,
}

fn function(name: &str) -> &'static Function {
    FUNCTIONS.iter().find(|function| function.name == name).unwrap()
}

fn handle_count() -> i64 {
    let mut count = 0_i64;
    // SAFETY: the output is valid.
    assert_eq!(unsafe { triset_handle_count((&raw mut count).cast()) }, 0);
    count
}

extern "C" fn stop_unless_null(data: *mut u8, _done: i64, _total: i64) -> i32 {
    (!data.is_null()).into()
}

impl Caller<'_> {
    fn byte(&mut self) -> usize {
        self.input.split_off_first().map_or(0, |&byte| byte.into())
    }

    fn is_rare(&mut self) -> bool {
        self.byte() >= 250
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.byte() % choices.len()]
    }

    fn integer(&mut self) -> i64 {
        match self.byte() {
            byte @ ..192 => byte as i64 % 4,
            byte @ ..240 => byte as i64 - 192,
            _ => self.one_of(EXTREMES),
        }
    }

    /// The newest handles of the type are the likeliest.
    fn handle(&mut self, kind: &str) -> i64 {
        let choice = self.byte();
        let fitting = self.handles.iter().rev().filter(|handle| handle.0 == kind || choice == 255);
        let candidates: Vec<_> = fitting.map(|handle| handle.1).collect();
        match choice {
            // A null context has no limits, and any call may then take hours.
            254 if kind != "triset_context" => self.integer(),
            _ if candidates.is_empty() => -1,
            _ => candidates[choice.saturating_sub(128) % candidates.len()],
        }
    }

    /// The bytes and a NUL, packed in words, and their number.
    fn text(&mut self, function: &str, name: &str) -> (Vec<i64>, usize) {
        let samples = match name {
            "variables" => &["x<y", "x", "x<y<z", "y<x"],
            "generator" => &["a", "x", ""][..],
            "field" => FIELDS,
            "coordinates" => &["1, 1.4", "?, -1", "0.5 - 0.87i, ?", "1e-9"],
            _ if function.contains("order") => &["y<x", "x<y"],
            _ if function.contains("document") => FILES,
            _ if function.contains("_set_") => CHAINS,
            _ => POLYNOMIALS,
        };
        let bytes: Vec<u8> = match self.byte() {
            choice @ ..224 => samples[choice % samples.len()].into(),
            choice => (224..choice).map(|_| self.byte() as u8).collect(),
        };
        let mut padded = bytes.clone();
        padded.resize(bytes.len() / 8 * 8 + 8, 0);
        (padded.as_chunks().0.iter().map(|&word| i64::from_ne_bytes(word)).collect(), bytes.len())
    }

    fn array(&mut self, kind: &str, name: &str) -> Vec<i64> {
        let choice = self.byte();
        match (kind.starts_with("triset_"), name) {
            (true, _) => (0..(choice + 1) % 5).map(|_| self.handle(kind)).collect(),
            (_, "order") if choice < 192 => [&[][..], &[1, 0], &[0, 1]][choice % 3].into(),
            _ if choice >= 224 => self.last_array.clone(),
            _ => (0..choice % 13).map(|_| self.integer()).collect(),
        }
    }

    fn call(&mut self, function: &Function) {
        let (mut arguments, mut inputs, mut outputs) = (Vec::new(), Vec::new(), Vec::new());
        let mut length = 0;
        for &(c_type, name) in function.parameters {
            let kind = c_type.trim_start_matches("const ").split(' ').next().unwrap();
            let (stars, is_handle) = (c_type.matches('*').count(), kind.starts_with("triset_"));
            let argument = if kind == "triset_poll_hook" {
                self.one_of(&[0, stop_unless_null as *const () as i64])
            } else if name.ends_with("_length") || name == "capacity" {
                if self.is_rare() { self.one_of(&[0, -1, i64::MIN, i64::MAX, 1 << 61, length / 2]) } else { length }
            } else if stars == 0 || kind == "void" {
                self.integer()
            } else if is_handle && stars == 1 {
                if name.ends_with("_or_null") && self.byte() < 128 { 0 } else { self.handle(kind) }
            } else if c_type.contains("const") {
                let (mut items, count) = if kind == "char" {
                    self.text(function.name, name)
                } else {
                    let items = self.array(kind, name);
                    (items.clone(), items.len())
                };
                let pointer = if self.is_rare() { null_mut() } else { items.as_mut_ptr() };
                inputs.push(items);
                length = count as i64;
                pointer as i64
            } else {
                // One word more than the library may write.
                length = if name == "buffer" { CAPACITY as i64 } else { 1 };
                let mut room = vec![UNWRITTEN; length as usize + 1];
                let pointer = if self.is_rare() { null_mut() } else { room.as_mut_ptr() };
                outputs.push((kind, name, room));
                pointer as i64
            };
            arguments.push(argument);
        }
        // SAFETY: each pointer is null or has the length given with it, and each string has a NUL.
        let status = promptly(function.name, || unsafe { (function.call)(&arguments) });
        assert_ne!(status, INTERNAL_ERROR, "{}", function.name);
        for (kind, name, mut room) in outputs {
            assert_eq!(room.pop(), Some(UNWRITTEN), "{} wrote too far", function.name);
            room.retain(|&word| word != UNWRITTEN);
            assert!(status == 0 || room.is_empty(), "{} failed and wrote {name}", function.name);
            if kind.starts_with("triset_") {
                self.handles.extend(room.iter().map(|&handle| (kind, handle)));
            } else if name == "buffer" {
                self.last_array = room;
            }
        }
        if function.name == "triset_context_new" || function.name.ends_with("_limit") {
            self.limit_contexts();
        }
    }

    fn limit_contexts(&mut self) {
        let bytes = self.one_of(&[BYTES, BYTES, BYTES, 1 << 14, 1 << 10]);
        for &(_, context) in self.handles.iter().filter(|handle| handle.0 == "triset_context") {
            // SAFETY: handles may have any value.
            unsafe {
                triset_context_set_time_limit(context as _, MILLISECONDS as i64);
                triset_context_set_memory_limit(context as _, bytes as i64);
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let before = handle_count();
    let mut caller = Caller { input: &[], handles: Vec::new(), last_array: Vec::new() };
    // Each call has bytes of its own, so that a mutation leaves the other calls as they were.
    let mut records = input.chunks(RECORD_BYTES);
    for name in OPENING {
        caller.input = records.next().unwrap_or_default();
        caller.call(function(name));
    }
    for record in records.take(32) {
        caller.input = record;
        let chosen = &FUNCTIONS[caller.byte() % FUNCTIONS.len()];
        if chosen.name != "triset_self_test_panic" {
            caller.call(chosen);
        }
    }
    for (kind, handle) in caller.handles {
        // SAFETY: handles may have any value.
        unsafe { (function(&format!("{kind}_free")).call)(&[handle]) };
    }
    assert_eq!(handle_count(), before, "a handle was leaked");
});
