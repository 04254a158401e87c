//! Builds and runs the C programs of `bindings/c/harness`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::runner::target_command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The shared library, which cargo builds beside the tests.
pub fn library() -> PathBuf {
    env::current_exe().unwrap().with_file_name("libtriset.so")
}

/// Where the programs and generated files of this profile go.
pub fn scratch() -> PathBuf {
    let directory = library().parent().unwrap().with_file_name("c-harness");
    fs::create_dir_all(&directory).unwrap();
    directory
}

/// The standard output of a command that must succeed with nothing on its standard error.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && errors.is_empty(),
        "{command:?}: {}\n{errors}",
        output.status
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The dynamic symbols of a file that an option of `nm` selects.
pub fn symbols(file: &Path, selection: &str) -> BTreeSet<String> {
    let listing = output(Command::new("nm").args(["--dynamic", selection]).arg(file));
    listing.lines().filter_map(|line| line.split(' ').next_back()).map(str::to_owned).collect()
}

pub struct Program {
    pub path: PathBuf,
}

impl Program {
    pub fn linked(name: &str) -> Self {
        Self::linked_with(name, &[])
    }

    /// With the `malloc` of `refusal.c`.
    pub fn with_refusals(name: &str) -> Self {
        Self::linked_with(name, &["-D_GNU_SOURCE", "refusal.c"])
    }

    fn linked_with(name: &str, more: &[&str]) -> Self {
        let directory = library().parent().unwrap().display().to_string();
        let (search, run_path) = (format!("-L{directory}"), format!("-Wl,-rpath,{directory}"));
        Self::build(name, &[more, &["support.c", &search, &run_path, "-ltriset", "-ldl"]].concat())
    }

    pub fn unlinked(name: &str) -> Self {
        Self::build(name, &["-ldl"])
    }

    fn build(name: &str, more: &[&str]) -> Self {
        // Test processes may run side by side, so each builds apart and then renames.
        let (path, new) = (scratch().join(name), format!("{name}.{}", std::process::id()));
        let mut compiler = cc::Build::new()
            .cargo_metadata(false)
            .target(env!("TRISET_TARGET"))
            .host(env!("TRISET_TARGET"))
            .opt_level(1)
            .debug(true)
            .std("gnu11")
            .warnings(true)
            .warnings_into_errors(true)
            .include(Path::new(ROOT).join("include"))
            .include(scratch())
            .get_compiler()
            .to_command();
        compiler.current_dir(Path::new(ROOT).join("bindings/c/harness"));
        compiler.arg(format!("{name}.c")).args(more).args(["-pthread", "-o"]);
        output(compiler.arg(scratch().join(&new)));
        fs::rename(scratch().join(new), &path).unwrap();
        Self { path }
    }

    pub fn command(&self) -> Command {
        with_test_environment(target_command(&self.path))
    }

    /// Runs the program, which must succeed and print nothing.
    pub fn run(&self, arguments: &[&str]) {
        assert_eq!(output(self.command().args(arguments)), "");
    }

    /// Like [`run`](Self::run), and again under valgrind if that is asked for.
    pub fn run_checked(&self, arguments: &[&str]) {
        self.run(arguments);
        if env::var_os("TRISET_VALGRIND").is_some() {
            let mut valgrind = with_test_environment(Command::new("valgrind"));
            valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
            assert_eq!(output(valgrind.arg(&self.path).args(arguments)), "");
        }
    }
}

fn with_test_environment(mut command: Command) -> Command {
    // Cargo's search path would prefer the library of the last `cargo build`.
    command.env_remove("LD_LIBRARY_PATH").env("RUST_BACKTRACE", "1");
    // `mallinfo2` counts the allocator's per-thread cache as memory in use.
    command.env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0");
    command
}
