//! The families of inputs, as texts. Each depends only on the field and the shape.

use std::collections::BTreeSet;
use std::ops::Range;

use triset::text::Document;
use triset::{TriangularSet, ZeroSet};

use super::space::{Space, joined, variable};
use super::{NoTime, defined_if};
use crate::Result;

/// Level i has the variable xi and the degree d of the shape; c0, c1, … are the field's elements.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Family {
    /// Random coefficients; over a tiny field it is seldom radical
    Dense,
    /// Random coefficients, drawn again until the set is radical
    Radical,
    /// The same, with each level in xi and the variable below it only
    Chain,
    /// The same, in independent blocks of three variables
    Blocks,
    /// The same, with each level in xi only
    Product,
    /// (xi − c0)⋯(xi − c(d−1)); the shape 2^n gives the cube
    Grid,
    /// xi^d − the i-th prime, or a unit where that is zero
    Roots,
    /// xi^d − x(i−1) − c, for a c that keeps the set radical
    Nested,
    /// xi^d − xi − x(i−1)
    ArtinSchreier,
    /// xi^d − xi − (x1⋯x(i−1))^(d−1), which is a field if d is the size of the prime field
    Cantor,
    /// The splitting algebra of x^n − x − 1, for the shape n!
    Splitting,
    /// The orderings of c0, …, c(n−1), for the shape n!
    Permutations,
    /// xi^d
    FatPoint,
    /// xi^d − x(i−1), above x1^d
    FatChain,
    /// A grid in which each root is double
    FatGrid,
    /// Random coefficients above x1^d
    FatDense,
    /// xi^d − i − an integer of --count digits
    Long,
    /// A list of --count random points of the grid
    Points,
    /// A union of --count dense sets
    Union,
    /// For the shape k: an inverse, gcd or matrix inverse that halves k points again and again
    Balanced,
    /// For the shape k: a gcd or matrix inverse whose generic case loses one point at a time
    OneByOne,
    /// For the shape k: a gcd or matrix inverse in which one point at a time is more generic
    Sparse,
    /// For the shape k: operands as large as those of one-by-one, on which nothing splits
    Unsplit,
}

/// An input, with what is known about it by construction.
pub struct Sample {
    pub text: String,
    document: Document,
    pub is_radical: bool,
    /// The number of points, if all are rational.
    pub rational_points: Option<usize>,
    /// The radical, if the set is not radical and all its points have one multiplicity.
    pub support: Option<TriangularSet>,
}

impl Sample {
    /// The input as the reader gives it, with nothing precomputed.
    pub fn zero_sets(&self) -> Vec<ZeroSet> {
        let afresh = |zeros: &ZeroSet| match zeros {
            ZeroSet::System(system) => {
                let field = system.field().clone();
                let polynomials = system.polynomials().to_vec();
                triset::System::new(field, system.order().to_vec(), polynomials).into()
            }
            other => other.clone(),
        };
        self.document.zero_sets().iter().map(afresh).collect()
    }

    pub fn set(&self, space: &Space) -> Result<TriangularSet> {
        let is_one_set = matches!(self.document.zero_sets(), [ZeroSet::System(_)]);
        defined_if(is_one_set, "the input is not one triangular set")?;
        Ok(self.document.triangular_set(&space.ctx)?)
    }
}

impl Family {
    pub fn draw(self, space: &Space, count: usize) -> Result<Sample> {
        let system = |levels: Vec<String>| format!("[{}]\n", levels.join(",\n "));
        let mut support = None;
        let body = match self {
            Self::Points => point_list(space, count)?,
            Self::Union => (0..count)
                .map(|_| Self::Dense.levels(space, count).map(system))
                .collect::<Result<_>>()?,
            _ => {
                let levels = self.levels(space, count)?;
                support = self.support(space, &levels)?;
                system(levels)
            }
        };
        let text = space.header.clone() + &body;
        let document = space.notation.read_document(&space.ctx, text.as_bytes())?;
        let rational_points = match self {
            Self::Points => Some(count),
            Self::Grid | Self::Permutations => Some(space.degree()),
            Self::FatPoint | Self::FatChain | Self::FatGrid => {
                support.as_ref().map(TriangularSet::degree)
            }
            _ => None,
        };
        let is_radical = match self {
            Self::FatPoint | Self::FatChain | Self::FatGrid | Self::FatDense => false,
            Self::Dense | Self::Union | Self::Long => !space.is_small(),
            _ => true,
        };
        Ok(Sample { text, document, is_radical, rational_points, support })
    }

    fn levels(self, space: &Space, count: usize) -> Result<Vec<String>> {
        const MOST_TOWERS: usize = 200;
        self.check_shape(space)?;
        for _ in 0..MOST_TOWERS {
            if let Some(levels) = self.try_levels(space, count)? {
                return Ok(levels);
            }
        }
        Err(NoTime::Undefined("no set of this family was radical").into())
    }

    fn check_shape(self, space: &Space) -> Result<()> {
        let degrees = || space.degrees.iter().map(|&degree| degree as u64);
        if space.degree() > triset::limits::MAX_DEGREE {
            return Err("the degree is over the library's limit".into());
        }
        if matches!(self, Self::Splitting | Self::Permutations) {
            let is_factorial = space.degrees.iter().rev().copied().eq(1..=space.variables());
            defined_if(is_factorial && space.variables() > 1, "the shape is not n!")?;
        }
        match self {
            Self::Grid | Self::Permutations => {
                defined_if(degrees().all(|d| d <= space.field_size()), "the field is too small")
            }
            Self::FatGrid => defined_if(
                degrees().all(|d| d % 2 == 0 && d / 2 <= space.field_size()),
                "a degree is odd, or the field too small",
            ),
            Self::Roots | Self::Nested => defined_if(
                degrees().all(|d| d % space.characteristic() != 0),
                "the characteristic divides a degree",
            ),
            Self::Balanced | Self::OneByOne | Self::Sparse | Self::Unsplit => defined_if(
                space.variables() == 1 && !space.is_small() && space.field().words() == 1,
                "the shape is not one number, or the field not that of a large word prime",
            ),
            _ => Ok(()),
        }
    }

    /// Draws level after level, and gives up on one that stays with a repeated root.
    fn try_levels(self, space: &Space, count: usize) -> Result<Option<Vec<String>>> {
        let draws = match self {
            Self::Radical | Self::Chain | Self::Blocks | Self::Product | Self::Nested => 16,
            _ => 1,
        };
        let must_test = space.is_small()
            && (draws > 1 || matches!(self, Self::ArtinSchreier | Self::Cantor | Self::Splitting));
        let mut levels = Vec::new();
        'levels: for i in 0..space.variables() {
            for _ in 0..draws {
                levels.push(self.level(space, i, count));
                if !must_test || self.is_radical_so_far(space, &levels)? {
                    continue 'levels;
                }
                levels.pop();
            }
            defined_if(draws > 1, "the set is not radical over this field")?;
            return Ok(None);
        }
        Ok(Some(levels))
    }

    /// Tests the block of the last level only.
    fn is_radical_so_far(self, space: &Space, levels: &[String]) -> Result<bool> {
        let block = self.block_start(levels.len() - 1)..levels.len();
        let level = |i: usize| if block.contains(&i) { levels[i].clone() } else { variable(i) };
        let set = space.set(&Vec::from_iter((0..space.variables()).map(level)))?;
        Ok(set.is_radical(&space.ctx)?)
    }

    fn block_start(self, i: usize) -> usize {
        match self {
            Self::Product => i,
            Self::Blocks => i - i % 3,
            _ => 0,
        }
    }

    fn level(self, space: &Space, i: usize, count: usize) -> String {
        let x = variable(i);
        let d = space.degrees[i];
        let below = |first: &str| if i == 0 { first.to_owned() } else { variable(i - 1) };
        let random = |variables: Range<usize>| {
            format!("{x}^{d} + {} + {}", space.random_constant(), space.random_terms(variables))
        };
        match self {
            Self::FatPoint | Self::FatChain | Self::FatDense if i == 0 => format!("{x}^{d}"),
            Self::FatPoint => format!("{x}^{d}"),
            Self::FatChain => format!("{x}^{d} - {}", variable(i - 1)),
            Self::FatGrid => format!("({})^2", with_first_roots(space, &x, d / 2)),
            Self::Dense | Self::Radical | Self::Blocks | Self::Product | Self::FatDense => {
                random(self.block_start(i)..i + 1)
            }
            Self::Chain => random(i.saturating_sub(1)..i + 1),
            Self::Grid | Self::Balanced | Self::OneByOne | Self::Sparse | Self::Unsplit => {
                with_first_roots(space, &x, d)
            }
            Self::Roots => {
                let units = space.field_size() - 1;
                format!("{x}^{d} - {}", space.constant(1 + (prime(i) - 1) % units))
            }
            Self::Nested => {
                let shift = space.constant(space.random_below(8));
                format!("{x}^{d} - {} - {shift}", below("11"))
            }
            Self::ArtinSchreier => format!("{x}^{d} - {x} - {}", below("1")),
            Self::Cantor => {
                let product = joined((0..i).map(variable).chain(["1".to_owned()]), "*");
                format!("{x}^{d} - {x} - ({product})^{}", d - 1)
            }
            Self::Splitting => {
                let differences_of_tail = ["x1 + 1", "1"];
                let tail = differences_of_tail.get(i).unwrap_or(&"0");
                format!("{} - ({tail})", complete(i, space.variables() - i))
            }
            Self::Permutations => ordering_level(space, i),
            Self::Long => {
                let digits = (1..count).map(|_| char::from(b'0' + space.random_below(10) as u8));
                format!("{x}^{d} - {i} - 1{}", String::from_iter(digits))
            }
            Self::Points | Self::Union => unreachable!("these have no levels"),
        }
    }

    fn support(self, space: &Space, levels: &[String]) -> Result<Option<TriangularSet>> {
        let variables = (0..space.variables()).map(variable);
        let levels: Vec<String> = match self {
            Self::FatPoint | Self::FatChain => variables.collect(),
            Self::FatGrid => variables
                .zip(&space.degrees)
                .map(|(x, degree)| with_first_roots(space, &x, degree / 2))
                .collect(),
            Self::FatDense if !space.is_small() => [&[variable(0)], &levels[1..]].concat(),
            _ => return Ok(None),
        };
        space.set(&levels).map(Some)
    }
}

fn with_first_roots(space: &Space, x: &str, count: usize) -> String {
    joined((0..count as u64).map(|k| format!("({x} - {})", space.constant(k))), "*")
}

fn prime(index: usize) -> u64 {
    let mut primes = (2..).filter(|&n: &u64| (2..=n.isqrt()).all(|divisor| n % divisor != 0));
    primes.nth(index).expect("the primes do not end")
}

/// The sum of the monomials of a degree in the variables up to `last`, by Horner's rule. It is the
/// divided difference of x^(`degree` + `last`) at those variables.
fn complete(last: usize, degree: usize) -> String {
    if last == 0 || degree == 0 {
        return format!("x1^{degree}");
    }
    format!("{} + {}*({})", complete(last - 1, degree), variable(last), complete(last, degree - 1))
}

/// The divided difference of (x − c0)⋯(x − c(n−1)) at the variables up to `last`.
fn ordering_level(space: &Space, last: usize) -> String {
    // Leibniz's rule: that of (x − c)·f is (x_last − c)·f[x_0…x_last] + f[x_0…x_(last−1)].
    fn difference(space: &Space, roots: usize, last: usize) -> String {
        if roots == last {
            return "1".to_owned();
        }
        let factor = format!("({} - {})", variable(last), space.constant(roots as u64 - 1));
        let product = format!("{factor}*({})", difference(space, roots - 1, last));
        if last == 0 {
            return product;
        }
        format!("{product} + {}", difference(space, roots - 1, last - 1))
    }
    difference(space, space.variables(), last)
}

/// The same indices in every field, so that the decompositions have the same multidegrees.
fn point_list(space: &Space, count: usize) -> Result<String> {
    let fits = space.degrees.iter().all(|&side| side as u64 <= space.field_size());
    defined_if(fits && count <= space.degree(), "the field or the grid is too small")?;
    let mut points = BTreeSet::<Vec<u64>>::new();
    while points.len() < count {
        points.insert(space.degrees.iter().map(|&side| space.random_below(side as u64)).collect());
    }
    let text = |point: Vec<u64>| {
        format!("({})", joined(point.into_iter().map(|index| space.constant(index)), ", "))
    };
    Ok(format!("{{{}}}\n", joined(points.into_iter().map(text), ",\n ")))
}
