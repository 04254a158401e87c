//! Jobs on the sets that users bring: any operation, family, field and order.

mod elements;
mod family;
mod parts;
mod sets;
mod space;
mod splitting;

use std::time::Duration;

use clap::ValueEnum;
use rand::seq::SliceRandom;
use triset::{Context, Error};

use crate::Result;
use crate::timing::{self, Timing};
use family::{Family, Sample};
use space::{Shape, Space};

/// How many cutoffs one call may take while the input is drawn or the answer is checked.
const UNTIMED_CUTOFFS: u32 = 10;

/// Times an operation on a structured input
#[derive(clap::Args)]
pub struct Arguments {
    operation: Operation,
    family: Family,
    /// A prime, p for 962592769, 4, 8, 9, Q, or any field of the text format
    field: String,
    /// The multidegree, such as 8,4,4 or 2^12 or 7! (for 7,6,…,1)
    shape: Shape,
    /// The order of the answer
    #[arg(long, default_value = "reversed")]
    order: Order,
    /// The operand of the operations on elements
    #[arg(long, default_value = "linear")]
    element: Operand,
    /// The points of `points`, the sets of `union`, or the digits of `long`
    #[arg(long, default_value_t = 1000)]
    count: usize,
    /// Repeat until this many seconds are spent, and print the best time
    #[arg(long, default_value_t = 0.0)]
    budget: f64,
    /// Stop a call after this many seconds, and print `stopped`
    #[arg(long, default_value_t = 10.0)]
    cutoff: f64,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// Check the answer after the timing
    #[arg(long)]
    check: bool,
    /// Only print the input, in the text format
    #[arg(long)]
    print: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Operation {
    /// The decomposition for --order
    Decompose,
    /// The points with coordinates in the field
    Points,
    /// The quasi-inverse of the element, for --order
    QuasiInverse,
    /// The normal form of (1 + Σ xi)^(d+1), for the greatest main degree d
    Reduce,
    /// The product of two loaded random elements
    Mul,
    Inverse,
    Trace,
    Norm,
    Charpoly,
    Minpoly,
    Gcd,
    MatrixInverse,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    Reversed,
    Random,
    Same,
}

#[derive(Clone, Copy, ValueEnum)]
enum Operand {
    /// 1 + Σ xi
    Linear,
    /// Random coefficients, and the constant term 1
    Dense,
}

/// Why a job has no time, although nothing went wrong.
#[derive(Debug, thiserror::Error)]
enum NoTime {
    #[error("stopped")]
    Stopped,
    #[error("undefined {0}")]
    Undefined(&'static str),
}

fn defined_if(holds: bool, otherwise: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(NoTime::Undefined(otherwise).into()) }
}

struct Job<'a> {
    arguments: &'a Arguments,
    space: &'a Space,
    sample: Sample,
    /// The context of the timed calls. All others use that of the space.
    timed: Context,
}

pub fn drive(arguments: &Arguments) -> Result<()> {
    let Err(error) = run(arguments) else { return Ok(()) };
    match error.downcast_ref() {
        Some(NoTime::Stopped) => {
            Timing { seconds: arguments.cutoff, peak_memory: timing::peak_memory() }.print();
            println!("{error}");
        }
        Some(NoTime::Undefined(_)) => println!("{error}"),
        None => return Err(error),
    }
    Ok(())
}

fn run(arguments: &Arguments) -> Result<()> {
    let cutoff = Duration::try_from_secs_f64(arguments.cutoff)?;
    let mut timed = Context::new();
    timed.set_threads(arguments.threads)?;
    timed.set_time_limit(Some(cutoff));
    let mut untimed = Context::new();
    untimed.set_time_limit(Some(cutoff.saturating_mul(UNTIMED_CUTOFFS)));

    let space = &Space::new(untimed, &arguments.field, &arguments.shape)?;
    let sample = arguments.family.draw(space, arguments.count)?;
    if arguments.print {
        print!("{}", sample.text);
        return Ok(());
    }
    let job = Job { arguments, space, sample, timed };
    match arguments.operation {
        Operation::Decompose => job.decompose(),
        Operation::Points => job.points(),
        Operation::QuasiInverse => job.quasi_inverse(),
        Operation::Reduce => job.reduce(),
        Operation::Mul => job.mul(),
        Operation::Inverse => job.inverse(),
        Operation::Trace => job.trace(),
        Operation::Norm => job.norm(),
        Operation::Charpoly => job.characteristic_polynomial(),
        Operation::Minpoly => job.minimal_polynomial(),
        Operation::Gcd => job.gcd(),
        Operation::MatrixInverse => job.matrix_inverse(),
    }
}

impl Job<'_> {
    /// Prints the time of `work`, and then gives its answer to `check` if that was asked for.
    fn measure<T>(
        &self,
        work: impl Fn(&Context) -> triset::Result<T>,
        check: impl FnOnce(T) -> Result<()>,
    ) -> Result<()> {
        timing::forget_peak_memory();
        let (answer, timing) = match Timing::of(self.arguments.budget, || work(&self.timed)) {
            Err(Error::TimedOut) => return Err(NoTime::Stopped.into()),
            outcome => outcome?,
        };
        timing.print();
        if self.arguments.check {
            check(answer).map_err(|error| format!("in the check: {error}"))?;
        }
        Ok(())
    }

    fn target_order(&self) -> Vec<usize> {
        let mut order = self.space.order();
        match self.arguments.order {
            Order::Same => {}
            Order::Reversed => order.reverse(),
            Order::Random => {
                // Below three variables, every order is one of the other two.
                let is_monotone =
                    |order: &[usize]| order.is_sorted() || order.iter().rev().is_sorted();
                let mut rng = crate::input::seeded();
                while order.len() > 2 && is_monotone(&order) {
                    order.shuffle(&mut rng);
                }
            }
        }
        order
    }
}

/// A few of the items, evenly spaced, for checks that are too slow to make on all.
fn some_of<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len() / 8 + 1)
}
