//! The system refuses memory at each stage of each call.

use std::fs;

use crate::header::{Function, functions};
use crate::program::{Program, ROOT, scratch};
use crate::{EXTENSION, LONG_PRIME, RESULT_CHECKS, WORD_PRIME, finite_fields_and_rationals};

/// Replaces a function by one that repeats it until memory suffices.
fn repeating(Function { name, parameters }: Function) -> String {
    let declared: Vec<_> =
        parameters.iter().map(|(type_, name)| format!("{type_} {name}")).collect();
    let names: Vec<_> = parameters.into_iter().map(|(_, name)| name).collect();
    let (declared, names) = (declared.join(", "), names.join(", "));
    format!(
        "static inline int32_t repeated_{name}({declared}) {{ return DESPITE_REFUSALS({name}({names})); }}\n\
         #define {name} repeated_{name}\n"
    )
}

#[test]
fn every_function_fails_softly_and_then_gives_the_right_result() {
    let harness = format!("{ROOT}/bindings/c/harness");
    let replacements: String = functions().into_iter().map(repeating).collect();
    for name in RESULT_CHECKS {
        let source = format!(
            "#include \"{harness}/refusal.h\"\n{replacements}#include \"{harness}/{name}.c\"\n"
        );
        let path = scratch().join(format!("starved_{name}"));
        fs::write(path.with_extension("c"), source).unwrap();
        let program = Program::with_refusals(path.to_str().unwrap());
        for field in finite_fields_and_rationals(&["101", LONG_PRIME, EXTENSION]) {
            program.run(&[field]);
        }
    }
}

#[test]
fn threads_fail_softly() {
    let program = Program::with_refusals("starving");
    for field in finite_fields_and_rationals(&[WORD_PRIME]) {
        program.run(&[field]);
    }
}
