//! From the roots of the modulus to the points, with enough digits to tell them apart.

use std::cmp::Ordering;

use super::ball::{Ball, Dyadic, EXACT, log_sum};
use super::enclosure::Enclosure;
use super::horner::Horner;
use super::isolation::isolate;
use super::root::Root;
use crate::integer::{Cleared, Integer, Rational, gcd, magnitude_bits, prepare};
use crate::runtime::{self, Buffer, parallel_map, tick};

/// A factor of the modulus. A function that is not constant there is irrational at each of its roots.
pub(crate) struct Branch {
    pub factor: Buffer<Integer>,
    pub constants: Buffer<Option<Rational>>,
}

/// The values N_i/P′ of some functions at the roots of P. The first functions are the coordinates.
pub(crate) struct Parametrisation {
    pub modulus: Cleared,
    pub numerators: Buffer<Cleared>,
    /// The linear form in the coordinates that is the parameter.
    pub form: Buffer<Integer>,
    pub branches: Buffer<Branch>,
    pub multiplicity: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub digits: usize,
    pub only_real: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub values: Buffer<Enclosure>,
    pub multiplicity: usize,
    pub is_real: bool,
}

impl Point {
    fn conjugate(&self) -> Self {
        Self { values: self.values.iter().map(Enclosure::conjugate).collect(), ..*self }
    }

    /// Real points first, and then by each coordinate in turn.
    fn compare(&self, other: &Self) -> Ordering {
        let by_value = |(a, b): (&Enclosure, &Enclosure)| {
            a.re.compare(&b.re).then_with(|| a.im.compare(&b.im))
        };
        let mut orders = self.values.iter().zip(&other.values).map(by_value);
        let by_values = || orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
        other.is_real.cmp(&self.is_real).then_with(by_values)
    }

    fn is_apart_from(&self, other: &Self, variables: usize) -> bool {
        let pairs = || self.values[..variables].iter().zip(&other.values);
        pairs().any(|(a, b)| a.is_far_from(b)) || pairs().any(|(a, b)| a.is_apart_from(b))
    }
}

/// A function of the parameter.
enum Function {
    Parameter,
    /// Over `divisor` times the derivative of the integer modulus.
    Fraction {
        numerator: Horner,
        divisor: Ball,
    },
}

/// A [`Parametrisation`] in the form in which it is evaluated.
struct Evaluator {
    denominator: Horner,
    functions: Buffer<Function>,
    multiplicity: usize,
}

impl Evaluator {
    fn new(set: &Parametrisation) -> Self {
        let weight: Integer = set.form.iter().map(|c| c * c).sum();
        let function = |(index, scaled): (usize, &Cleared)| {
            if weight.is_one() && set.form.get(index).is_some_and(Integer::is_one) {
                return Function::Parameter;
            }
            let common = gcd(&scaled.denominator, &set.modulus.denominator);
            let factor = &set.modulus.denominator / &common;
            let times_factor = |c: &Integer| {
                prepare(magnitude_bits(c) + 64 * factor.as_words().len());
                c * &factor
            };
            Function::Fraction {
                numerator: Horner::new(scaled.numerators.iter().map(times_factor).collect()),
                divisor: Ball::exact(Dyadic::real((&scaled.denominator / common).into())),
            }
        };
        Self {
            denominator: Horner::new(set.modulus.numerators.clone()).derivative(),
            functions: set.numerators.iter().enumerate().map(function).collect(),
            multiplicity: set.multiplicity,
        }
    }
}

/// A [`Branch`] in the form in which it is evaluated.
struct Curve<'a> {
    evaluator: &'a Evaluator,
    factor: Horner,
    derivative: Horner,
    constants: &'a [Option<Rational>],
}

/// A real point, or one of two conjugate ones.
struct Candidate<'a> {
    curve: &'a Curve<'a>,
    /// `None` for a rational point.
    root: Option<Root>,
    digits: usize,
}

impl Candidate<'_> {
    fn height(&self) -> Option<f64> {
        self.root.as_ref()?.height
    }

    fn point(&mut self) -> Point {
        let Curve { evaluator, constants, .. } = self.curve;
        let mut precision =
            Precision { bits: Enclosure::bits_for(self.digits) + 24.0, denominator: None };
        let enclosure = |(function, constant): (&Function, &Option<Rational>)| match constant {
            Some(x) => Enclosure::of_rational(x, self.digits),
            None => Enclosure::of_ball(&self.value(function, &mut precision), self.digits),
        };
        let values = evaluator.functions.iter().zip(*constants).map(enclosure).collect();
        runtime::report_step();
        Point { values, multiplicity: evaluator.multiplicity, is_real: self.height().is_none() }
    }

    /// The value of a function that is not zero. The working precision rises until it is accurate.
    fn value(&mut self, function: &Function, precision: &mut Precision) -> Ball {
        let Curve { evaluator, factor, derivative, .. } = self.curve;
        let root = self.root.as_mut().expect("every function is constant at a rational point");
        let wanted = Enclosure::bits_for(self.digits);
        loop {
            let bits = precision.bits;
            let radius = root.ball.upper_log() - bits;
            root.refine(factor, derivative, radius);
            let at = root.ball.widened(radius);
            let value_of = |f: &Horner| f.value(&at, f.largest_term(&at) - bits);
            let mut accuracy = at.accuracy();
            if let Function::Fraction { numerator, divisor } = function {
                let denominator =
                    precision.denominator.get_or_insert_with(|| value_of(&evaluator.denominator));
                accuracy = denominator.accuracy() - 4.0;
                if accuracy >= wanted {
                    let value =
                        value_of(numerator).over(denominator).and_then(|value| value.over(divisor));
                    accuracy = value.as_ref().map_or(0.0, Ball::accuracy);
                    if let Some(value) = value.filter(|_| accuracy >= wanted) {
                        return value;
                    }
                }
            } else if accuracy >= wanted {
                return at;
            }
            // A ball around zero does not say how many bits are missing.
            let missing = if accuracy > 2.0 { wanted - accuracy + 32.0 } else { bits };
            *precision = Precision { bits: bits + missing, denominator: None };
        }
    }
}

struct Precision {
    bits: f64,
    /// P′ at the root, once it is known at this precision.
    denominator: Option<Ball>,
}

/// The points of some disjoint sets that have one form, sorted. No disc of one meets that of another in
/// every coordinate.
pub(crate) fn enclose(sets: &[Parametrisation], request: Request) -> Buffer<Point> {
    let Some(Parametrisation { form, .. }) = sets.first() else { return Buffer::new() };
    let evaluators: Buffer<_> = sets.iter().map(Evaluator::new).collect();
    let mut curves = Buffer::new();
    for (set, evaluator) in sets.iter().zip(&evaluators) {
        for Branch { factor, constants } in &set.branches {
            let factor = Horner::new(factor.clone());
            curves.push(Curve { evaluator, derivative: factor.derivative(), factor, constants });
        }
    }
    let mut real = Buffer::new();
    let mut complex = Buffer::new();
    for curve in &curves {
        let candidate = |root| Candidate { curve, root, digits: request.digits };
        if curve.factor.coefficients.len() == 2 {
            real.push(candidate(None));
            continue;
        }
        for root in isolate(&curve.factor).into_iter().filter(|root| !root.is_below_real_line()) {
            let list = if root.height.is_none() { &mut real } else { &mut complex };
            list.push(candidate(Some(root)));
        }
    }
    let mut points = parallel_map(real.iter_mut(), Candidate::point);
    if request.only_real {
        // A point in the discs of a real one has a parameter this close to the real line.
        let values = points.iter().flat_map(|point| &point.values[..form.len()]);
        let widest = values.map(Enclosure::log_radius).fold(EXACT, f64::max);
        let weight = form.iter().map(|c| magnitude_bits(c) as f64).fold(EXACT, log_sum);
        let is_near = |point: &Candidate| point.height() <= Some(widest + weight + 6.0);
        complex = complex.into_iter().filter(is_near).collect();
    }
    points.extend(parallel_map(complex.iter_mut(), Candidate::point));
    real.extend(complex);
    let mut points = separated(real, points, form.len());
    if request.only_real {
        points = points.into_iter().filter(|point| point.is_real).collect();
    }
    points.sort_unstable_by(|a, b| {
        tick(64);
        a.compare(b)
    });
    points
}

/// Doubles the digits of the points that are not apart from all others. Gives them with their conjugates.
fn separated(
    mut candidates: Buffer<Candidate>,
    mut points: Buffer<Point>,
    variables: usize,
) -> Buffer<Point> {
    let mut is_crowded = Buffer::filled(points.len(), true);
    loop {
        let conjugates: Buffer<_> =
            points.iter().filter(|point| !point.is_real).map(Point::conjugate).collect();
        for (i, is_crowded) in
            is_crowded.iter_mut().enumerate().filter(|(_, is_crowded)| **is_crowded)
        {
            tick(8 * points.len());
            let mut others = points[..i].iter().chain(&points[i + 1..]).chain(&conjugates);
            *is_crowded = !others.all(|other| points[i].is_apart_from(other, variables));
        }
        if !is_crowded.contains(&true) {
            points.extend(conjugates);
            return points;
        }
        let all = candidates.iter_mut().zip(points.iter_mut()).zip(&is_crowded);
        parallel_map(all.filter(|(_, is_crowded)| **is_crowded), |((candidate, point), _)| {
            candidate.digits *= 2;
            *point = candidate.point();
        });
    }
}
