//! Rational values in integer polynomials. Denominators are cleared, which keeps the roots.

use crate::error::Result;
use crate::integer::{BitTest, Integer, Rational, magnitude_bits, prepare};
use crate::limits;
use crate::rational::Rationals;
use crate::runtime::{Buffer, tick};

/// A power of a coordinate is one step that cannot be stopped, so its length is limited.
const MAX_POWER_BITS: usize = 1 << 28;

/// The bits that each factor x adds to a numerator or a denominator, to within one.
fn height(x: &Rational) -> usize {
    magnitude_bits(x.numerator()).max(x.denominator().bit_len()) - 1
}

/// `value`·a^i·b^j, for x = a/b.
fn times_powers(mut value: Integer, x: &Rational, i: u32, j: u32) -> Integer {
    if value.is_zero() {
        return value;
    }
    prepare(magnitude_bits(&value) + 2 * height(x) * (i + j) as usize);
    match i {
        0 => {}
        1 => value *= x.numerator(),
        _ => value *= x.numerator().pow(i as usize),
    }
    if j > 0 && !x.denominator().is_one() {
        value *= x.denominator().pow(j as usize);
    }
    value
}

/// Σ c·a^(e − l)·b^(h − e) for x = a/b, where the exponents e of the coefficients c increase from l
/// to h. Halving keeps the factors balanced, so the cost is quasi-linear.
pub(super) fn homogenised(coefficients: &[Integer], exponents: &[u32], x: &Rational) -> Integer {
    if let [coefficient] = coefficients {
        return coefficient.clone();
    }
    let middle = exponents.len() / 2;
    let low = homogenised(&coefficients[..middle], &exponents[..middle], x);
    let high = homogenised(&coefficients[middle..], &exponents[middle..], x);
    let highest = exponents[exponents.len() - 1];
    times_powers(low, x, 0, highest - exponents[middle - 1])
        + times_powers(high, x, exponents[middle] - exponents[0], 0)
}

/// The substitution of one variable into the terms that the lower variables leave.
struct Stage {
    variable: usize,
    degree: u32,
    /// The exponent of the variable in each term.
    exponents: Buffer<u32>,
    /// The lengths of the runs of terms that agree on all greater variables.
    runs: Buffer<usize>,
    /// The last value of the variable, and the coefficient that it gave for each run.
    value: Option<Rational>,
    results: Buffer<Integer>,
}

impl Stage {
    fn substitute(&mut self, coefficients: &[Integer], x: &Rational) -> Result<()> {
        let power_bits = height(x) * self.degree as usize;
        limits::check("the number of bits in a power of a coordinate", power_bits, MAX_POWER_BITS)?;
        self.results.truncate(0);
        let mut start = 0;
        for len in &self.runs {
            let exponents = &self.exponents[start..start + len];
            let sum = homogenised(&coefficients[start..start + len], exponents, x);
            self.results.push(times_powers(sum, x, exponents[0], self.degree - exponents[len - 1]));
            start += len;
        }
        self.value = Some(x.clone());
        Ok(())
    }
}

/// A polynomial as one in its main variable, at one point of the lower variables after another.
/// Points that start alike share the work on those variables.
pub(super) struct Substitution {
    pub main_variable: usize,
    coefficients: Buffer<Integer>,
    /// One for each lower variable that occurs.
    stages: Buffer<Stage>,
    /// The exponents of the main variable, increasing.
    exponents: Buffer<u32>,
}

impl Substitution {
    /// The terms run from the greatest down, and the polynomial is not constant.
    pub fn new(variables: usize, exponents: &[u32], coefficients: &Rationals) -> Self {
        let mut coefficients = coefficients.cleared().numerators;
        coefficients.reverse();
        let mut monomials: Buffer<&[u32]> = exponents.chunks_exact(variables).rev().collect();
        let main_variable = crate::univariate::main_variable(&exponents[..variables])
            .expect("the polynomial is not constant");
        let mut stages = Buffer::new();
        for variable in 0..main_variable {
            tick(monomials.len());
            let degree = monomials.iter().map(|monomial| monomial[variable]).max().unwrap_or(0);
            if degree == 0 {
                continue;
            }
            let greater = variable + 1..=main_variable;
            let runs: Buffer<_> =
                monomials.chunk_by(|a, b| a[greater.clone()] == b[greater.clone()]).collect();
            stages.push(Stage {
                variable,
                degree,
                exponents: monomials.iter().map(|monomial| monomial[variable]).collect(),
                runs: runs.iter().map(|run| run.len()).collect(),
                value: None,
                results: Buffer::new(),
            });
            monomials = runs.into_iter().map(|run| run[0]).collect();
        }
        let exponents = monomials.iter().map(|monomial| monomial[main_variable]).collect();
        Self { main_variable, coefficients, stages, exponents }
    }

    /// Moves to a point, and says whether the polynomial may have changed.
    pub fn move_to(&mut self, point: &[Rational]) -> Result<bool> {
        let mut has_changed = false;
        let mut coefficients = &self.coefficients;
        for stage in self.stages.iter_mut() {
            let x = &point[stage.variable];
            has_changed |= stage.value.as_ref() != Some(x);
            if has_changed {
                stage.substitute(coefficients, x)?;
            }
            coefficients = &stage.results;
        }
        Ok(has_changed)
    }

    fn present_coefficients(&self) -> &[Integer] {
        self.stages.last().map_or(&self.coefficients, |stage| &stage.results)
    }

    /// The degree at the present point; `None` if the polynomial vanishes there.
    pub fn degree(&self) -> Option<usize> {
        let leading = self.present_coefficients().iter().rposition(|c| !c.is_zero())?;
        Some(self.exponents[leading] as usize)
    }

    /// The coefficients at the present point, constant first, up to the degree.
    pub fn to_dense(&self) -> Buffer<Integer> {
        let mut dense = Buffer::zeros(self.degree().map_or(0, |degree| degree + 1));
        for (c, &exponent) in self.present_coefficients().iter().zip(&self.exponents) {
            if !c.is_zero() {
                prepare(magnitude_bits(c));
                dense[exponent as usize] = c.clone();
            }
        }
        dense
    }

    /// Whether `x` is a root at the present point.
    pub fn vanishes_at(&self, x: &Rational) -> bool {
        let has_root_zero = x.is_zero() && self.exponents[0] > 0;
        has_root_zero || homogenised(self.present_coefficients(), &self.exponents, x).is_zero()
    }
}
