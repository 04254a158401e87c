//! The C ABI: the header, what is frozen of it, and C programs run against the shared library.
//!
//! With `TRISET_VALGRIND` set, the programs that can run under valgrind do.

#![cfg(target_os = "linux")]

mod header;
mod misuse;
mod program;
#[path = "../runner/mod.rs"]
mod runner;
#[cfg(feature = "allocator")]
mod starving;

use program::{Program, library, scratch};

const WORD_PRIME: &str = "962592769";
const LONG_PRIME: &str = "170141183460469231731687303715884105727";
const EXTENSION: &str = "GF(101)[a]/(a^2 + 99)";
/// The programs that between them call every function and check its result.
const RESULT_CHECKS: [&str; 2] = ["operations", "solutions"];

fn finite_fields_and_rationals(finite: &[&'static str]) -> Vec<&'static str> {
    [finite, if cfg!(feature = "rationals") { &["0"] } else { &[] }].concat()
}

#[test]
fn every_function_gives_the_right_result() {
    let programs = RESULT_CHECKS.map(Program::linked);
    let calls = |program: &Program| program::symbols(&program.path, "--undefined-only");
    let used: Vec<_> = programs.iter().flat_map(calls).collect();
    let missed = header::functions().into_iter().filter(|function| !used.contains(&function.name));
    assert_eq!(missed.map(|function| function.name).collect::<Vec<_>>(), [""; 0], "never called");
    let fields = ["101", WORD_PRIME, "18446744069414584321", LONG_PRIME, EXTENSION];
    for field in finite_fields_and_rationals(&fields) {
        for program in &programs {
            program.run_checked(&[field]);
        }
    }
}

#[test]
fn long_calls_can_be_stopped() {
    let program = Program::linked("stopping");
    for field in finite_fields_and_rationals(&["2", LONG_PRIME, EXTENSION]) {
        program.run(&[field]);
    }
    program.run_checked(&[WORD_PRIME]);
}

#[test]
fn example_of_the_manual_works() {
    let page = include_str!("../../docs/c-api.md");
    let example = page.split_once("```c\n").unwrap().1.split_once("```").unwrap().0;
    std::fs::write(scratch().join("first.c"), example).unwrap();
    let program = Program::linked(scratch().join("first").to_str().unwrap());
    assert_eq!(program::output(&mut program.command()), "4 1\n");
}

#[test]
fn survives_dlclose() {
    Program::unlinked("reload").run(&[library().to_str().unwrap()]);
}

mod hosts {
    use std::sync::LazyLock;

    use super::Program;

    static HOSTS: LazyLock<Program> = LazyLock::new(|| Program::linked("hosts"));

    macro_rules! scenarios {
        ($run:ident: $($name:ident)*) => {
            $(#[test]
            fn $name() {
                HOSTS.$run(&[stringify!($name)]);
            })*
        };
    }

    scenarios!(run: threads forks signals small_stack flat_memory address_space last_pages hoarding many_contexts);
    scenarios!(run_checked: context_limit);
}
