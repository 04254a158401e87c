//! The best time of repeated work, and the peak memory of the process.

use std::fs;
use std::time::Instant;

pub struct Timing {
    pub seconds: f64,
    /// The peak resident bytes of the process before any check.
    pub peak_memory: Option<u64>,
}

impl Timing {
    /// Repeats `work` until `budget` seconds are spent, and gives its last result too.
    pub fn of<T>(budget: f64, work: impl Fn() -> triset::Result<T>) -> triset::Result<(T, Self)> {
        let begin = Instant::now();
        let mut seconds = f64::INFINITY;
        loop {
            let start = Instant::now();
            let result = work()?;
            seconds = seconds.min(start.elapsed().as_secs_f64());
            if begin.elapsed().as_secs_f64() >= budget {
                return Ok((result, Self { seconds, peak_memory: peak_memory() }));
            }
        }
    }

    pub fn print(&self) {
        println!("seconds {:.9}", self.seconds);
        if let Some(bytes) = self.peak_memory {
            println!("memory {bytes}");
        }
    }
}

/// Starts the peak again from the present size. Where Linux refuses, the peak is only too high.
pub fn forget_peak_memory() {
    let _ = fs::write("/proc/self/clear_refs", "5");
}

pub fn peak_memory() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}
