//! Starts programs that were built for the target, which may need an emulator.

use std::env;
use std::ffi::OsStr;
use std::process::Command;

/// The command for `program`, behind the words of `TRISET_RUNNER` if there are any.
pub fn target_command(program: impl AsRef<OsStr>) -> Command {
    let runner = env::var("TRISET_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace();
    let Some(emulator) = words.next() else {
        return Command::new(program);
    };
    let mut command = Command::new(emulator);
    command.args(words).arg(program);
    command
}
