//! An isolated root, and Newton's iteration with a proved radius.
//!
//! At z = α + ε, f′/f = 1/ε + E, where |E| < n/R if the other roots are further than R. So Newton's step
//! leaves the error ε²·E/(1 + ε·E).

use super::ball::{Ball, Dyadic, log_sum};
use super::horner::Horner;
use crate::integer::Integer;

pub(super) struct Root {
    /// Its radius r has n·r/R ≤ 2⁻⁷.
    pub ball: Ball,
    /// log₂ R.
    reach: f64,
    /// About log₂ |f′| there.
    slope: f64,
    /// A lower bound on log₂ of the imaginary part's size, unless the root is real.
    pub height: Option<f64>,
}

impl Root {
    /// If the ball comes near the real line, the conjugate is nearer than R, and so is the root itself.
    pub fn new(mut ball: Ball, reach: f64, slope: f64) -> Self {
        let height = Dyadic { re: Integer::ZERO, ..ball.centre.clone() }.log();
        let is_real = height <= ball.radius + 2.0;
        if is_real {
            ball.centre.im = Integer::ZERO;
        }
        Self { ball, reach, slope, height: (!is_real).then_some(height - 1.0) }
    }

    pub fn is_below_real_line(&self) -> bool {
        self.ball.centre.im < Integer::ZERO
    }

    /// Shrinks the radius to at most 2^`radius`.
    pub fn refine(&mut self, f: &Horner, derivative: &Horner, radius: f64) {
        let contraction = f.log_len() + 1.0 - self.reach;
        while self.ball.radius > radius {
            // The radius is a bound, and the error is often far smaller.
            let goal = (2.0 * self.ball.radius + contraction - 64.0).max(radius - 8.0);
            let at = Ball::exact(self.ball.centre.clone());
            let value = f.value(&at, self.slope + goal);
            let slope_error = self.slope + (goal - (value.upper_log() - self.slope)).min(-8.0);
            let Some(step) = value.over(&derivative.value(&at, slope_error)) else {
                self.slope -= 32.0;
                continue;
            };
            let error = self.ball.radius.min(step.upper_log() + 1.0);
            let radius = log_sum(2.0 * error + contraction, step.radius);
            if radius + 1.0 < self.ball.radius {
                self.ball = Ball { centre: at.centre.minus(&step.centre), radius }.widened(goal);
            } else {
                self.slope -= 32.0;
            }
        }
    }
}
