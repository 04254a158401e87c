//! One disc around each root of a squarefree polynomial.
//!
//! The roots are the eigenvalues of diag(z_i) − W·(1, …, 1), for the weights of the secular equation. By
//! Gershgorin's theorem, if the discs of radius n·|W_i| around the nodes are disjoint, each holds one root.
//! Until they are, the nodes move to the roots of that equation.

use std::f64::consts::TAU;

use super::ball::{Ball, Dyadic};
use super::horner::Horner;
use super::root::Root;
use super::secular::{self, Differences};
use super::wide::Wide;
use crate::integer::{Integer, magnitude_bits};
use crate::runtime::{self, Buffer, parallel_map};

/// The bits of f(z_i) that the secular equation needs.
const VALUE_BITS: f64 = 48.0;

/// The roots of `f`, which has degree at least 2 and not the root 0.
pub(super) fn isolate(f: &Horner) -> Buffer<Root> {
    let mut nodes = starting_points(&f.coefficients);
    let mut values: Buffer<Value> = nodes.iter().map(|_| Value::default()).collect();
    loop {
        let differences = Differences::new(&nodes);
        if let Some(i) = (0..nodes.len()).find(|&i| differences.is_repeated(i)) {
            nodes[i].re += i;
            nodes[i].im += 1;
            values[i].ball = None;
            continue;
        }
        let discs = parallel_map(values.iter_mut().enumerate(), |(i, value)| {
            Disc::new(f, &nodes[i], value, &differences, i)
        });
        let moving: Buffer<usize> =
            (0..nodes.len()).filter(|&i| !discs[i].is_isolated(f)).collect();
        if moving.is_empty() {
            return nodes.into_iter().zip(discs).map(|(node, disc)| disc.into_root(node)).collect();
        }
        let weights: Buffer<_> = discs.iter().map(|disc| disc.weight).collect();
        let offsets = secular::offsets(&differences, &weights, &moving);
        for i in moving {
            // A node that found no way still has to leave a point of symmetry.
            let nudge =
                || Wide::exp2(discs[i].nearest.min(discs[i].radius)) * Wide::new(0.3, 0.2, 0);
            let step = Dyadic::of(if offsets[i].is_zero() { nudge() } else { -offsets[i] });
            nodes[i] = nodes[i].minus(&step).in_unit(step.exponent);
            values[i].ball = None;
        }
        runtime::report_step();
    }
}

/// Points on circles whose radii come from the upper hull of the sizes of the coefficients (Bini).
fn starting_points(f: &[Integer]) -> Buffer<Dyadic> {
    let height = |k: usize| Dyadic::real(f[k].clone()).log();
    let mut hull = Buffer::<(usize, f64)>::new();
    for (k, height) in (0..f.len()).filter(|&k| magnitude_bits(&f[k]) > 0).map(|k| (k, height(k))) {
        while let [.., (i, first), (j, second)] = hull[..]
            && (second - first) * (k - i) as f64 <= (height - first) * (j - i) as f64
        {
            hull.pop();
        }
        hull.push((k, height));
    }
    let mut nodes = Buffer::new();
    for edge in hull.windows(2) {
        let [(first, first_height), (last, last_height)] = [edge[0], edge[1]];
        let count = (last - first) as f64;
        let radius = Wide::exp2((first_height - last_height) / count);
        for index in 0..last - first {
            // The turn keeps the points from being symmetric, as the roots are.
            let angle = TAU * index as f64 / count + 0.7 + 2.4 * first as f64;
            nodes.push(Dyadic::of(radius * Wide::new(angle.cos(), angle.sin(), 0)));
        }
    }
    nodes
}

/// f at a node.
#[derive(Default)]
struct Value {
    ball: Option<Ball>,
    /// The bits that cancelled the last time.
    lost_bits: f64,
}

impl Value {
    /// The value to [`VALUE_BITS`], or else to within 2^`negligible`.
    fn get(&mut self, f: &Horner, node: &Dyadic, negligible: f64) -> &Ball {
        let is_enough = |ball: &Ball| ball.accuracy() >= VALUE_BITS || ball.radius <= negligible;
        if !self.ball.as_ref().is_some_and(is_enough) {
            let at = Ball::exact(node.clone());
            let largest_term = f.largest_term(&at);
            let mut error = largest_term - self.lost_bits - 2.0 * VALUE_BITS;
            self.ball = loop {
                let ball = f.value(&at, error.max(negligible - 2.0));
                self.lost_bits = (largest_term - ball.upper_log()).max(0.0);
                if is_enough(&ball) {
                    break Some(ball);
                }
                error = ball.radius - VALUE_BITS - self.lost_bits / 2.0;
            };
        }
        self.ball.as_ref().expect("it was just computed")
    }
}

/// What is known around a node. All but the weight are logarithms.
struct Disc {
    weight: Wide,
    /// At least n·|W_i|.
    radius: f64,
    /// At most the distance to another node.
    nearest: f64,
    /// About |f′|, once the nodes are near the roots.
    slope: f64,
}

impl Disc {
    fn new(
        f: &Horner,
        node: &Dyadic,
        value: &mut Value,
        differences: &Differences,
        i: usize,
    ) -> Self {
        let leading = &f.coefficients[f.coefficients.len() - 1];
        let mut product = Dyadic::real(leading.clone()).to_wide();
        let mut nearest = Wide::new(1.0, 0.0, isize::MAX / 4);
        differences.for_each(i, |_, difference| {
            product = product * difference;
            if difference.size().is_below(nearest) {
                nearest = difference.size();
            }
        });
        // Half a bit is for the measure of size, and a tenth for the rounding of up to 2²⁶ differences.
        let nearest = nearest.log() - 0.6;
        let slope = product.log();
        let value = value.get(f, node, slope + nearest - 2.0 * f.log_len() - VALUE_BITS);
        let radius = f.log_len() + value.upper_log() - (slope - 0.1);
        Self { weight: value.centre.to_wide() * product.reciprocal(), radius, nearest, slope }
    }

    /// Whether the disc is so small beside its distance from the others that Newton's iteration converges.
    fn is_isolated(&self, f: &Horner) -> bool {
        self.radius + f.log_len() + 8.0 <= self.nearest
    }

    fn into_root(self, node: Dyadic) -> Root {
        Root::new(Ball { centre: node, radius: self.radius }, self.nearest - 1.0, self.slope)
    }
}
