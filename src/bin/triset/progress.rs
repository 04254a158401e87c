//! A line on a terminal that shows that a long job is going on.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use triset::{Context, Progress};

const ERASE_LINE: &str = "\r\x1b[K";

/// Erases itself when it is dropped.
pub struct ProgressLine {
    /// The second that is on show, or 0 while nothing is.
    shown: Arc<AtomicU64>,
}

impl ProgressLine {
    /// Redraws the line on standard error each second, if that is a terminal.
    pub fn show_on_terminal(ctx: &mut Context) -> Self {
        let line = Self { shown: Arc::default() };
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        if is_dumb || !io::stderr().is_terminal() {
            return line;
        }
        let start = Instant::now();
        let shown = line.shown.clone();
        ctx.set_poll(Some(Arc::new(move |progress| {
            let seconds = start.elapsed().as_secs();
            if shown.swap(seconds, Relaxed) != seconds {
                let _ = write!(io::stderr(), "{ERASE_LINE}{}", describe(seconds, progress));
            }
            false
        })));
        line
    }
}

fn describe(seconds: u64, Progress { done, total, .. }: Progress) -> String {
    match (done, total) {
        (0, 0) => format!("triset: working, {seconds} s"),
        (_, 0) => format!("triset: working, {seconds} s, {done} steps done"),
        _ => format!("triset: working, {seconds} s, {done} of {total} steps done"),
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.shown.load(Relaxed) > 0 {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}
