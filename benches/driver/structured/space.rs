//! The field, the variables and the multidegree of a job, and texts over them.

use std::cell::RefCell;
use std::str::FromStr;

use rand::RngExt;
use rand::rngs::StdRng;
use triset::text::Notation;
use triset::{Context, Element, Field, Polynomial, TriangularSet};

use crate::Result;
use crate::input::seeded;

#[derive(Clone)]
pub struct Shape(Vec<usize>);

impl FromStr for Shape {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let number = |text: &str| match text.parse() {
            Ok(number @ 1..=triset::limits::MAX_DEGREE) => Ok(number),
            _ => Err(format!("{text} is not a degree")),
        };
        let mut degrees = Vec::new();
        for item in text.split(',') {
            if let Some(greatest) = item.strip_suffix('!') {
                degrees.extend((1..=number(greatest)?).rev());
            } else {
                let (degree, repeats) = item.split_once('^').unwrap_or((item, "1"));
                degrees.extend(vec![number(degree)?; number(repeats)?]);
            }
        }
        Ok(Self(degrees))
    }
}

pub struct Space {
    pub ctx: Context,
    pub notation: Notation,
    pub degrees: Vec<usize>,
    /// The first two lines of a file.
    pub header: String,
    rng: RefCell<StdRng>,
}

pub fn variable(index: usize) -> String {
    format!("x{}", index + 1)
}

pub fn joined(texts: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(texts).join(separator)
}

impl Space {
    pub fn new(ctx: Context, field: &str, Shape(degrees): &Shape) -> Result<Self> {
        let field = match field {
            "p" => "962592769",
            "Q" => "0",
            "4" => "GF(2)[a]/(a^2 + a + 1)",
            "8" => "GF(2)[a]/(a^3 + a + 1)",
            "9" => "GF(3)[a]/(a^2 + 1)",
            other => other,
        };
        let variables = joined((0..degrees.len()).map(variable), " < ");
        let notation = Notation::read(&ctx, variables.as_bytes(), field.as_bytes())?;
        let header = format!("{variables}\n{field}\n");
        Ok(Self { ctx, notation, degrees: degrees.clone(), header, rng: seeded().into() })
    }

    pub fn field(&self) -> &Field {
        self.notation.field()
    }

    pub fn variables(&self) -> usize {
        self.degrees.len()
    }

    /// δ, or the greatest `usize` if it is more.
    pub fn degree(&self) -> usize {
        self.degrees.iter().fold(1, |product, &degree| product.saturating_mul(degree))
    }

    pub fn order(&self) -> Vec<usize> {
        (0..self.variables()).collect()
    }

    /// The characteristic; the greatest word if it is 0 or more than that.
    pub fn characteristic(&self) -> u64 {
        if let &[p] = self.field().characteristic() { p } else { u64::MAX }
    }

    /// The number of elements of the field, or the greatest word.
    pub fn field_size(&self) -> u64 {
        self.characteristic().saturating_pow(self.field().degree() as u32)
    }

    /// Whether chance gives multiple points often enough to matter.
    pub fn is_small(&self) -> bool {
        self.field_size() < 1 << 24
    }

    /// The element whose coordinates over the prime field are the digits of `index`.
    pub fn constant(&self, index: u64) -> String {
        let p = self.characteristic();
        let Some(generator) = self.notation.generator() else { return (index % p).to_string() };
        let quotients = std::iter::successors(Some(index), |rest| Some(rest / p));
        let term = |(power, rest): (usize, u64)| format!("{}*{generator}^{power}", rest % p);
        format!("({})", joined(quotients.take(self.field().degree()).enumerate().map(term), " + "))
    }

    pub fn random_below(&self, bound: u64) -> u64 {
        self.rng.borrow_mut().random_range(0..bound)
    }

    /// Over Q, an integer of 10 bits.
    pub fn random_constant(&self) -> String {
        let is_rational = self.field().characteristic().is_empty();
        self.constant(self.random_below(if is_rational { 1024 } else { self.field_size() }))
    }

    /// A dense reduced polynomial in some of the variables, with no constant term.
    pub fn random_terms(&self, variables: std::ops::Range<usize>) -> String {
        let mut monomials = vec![String::new()];
        for i in variables {
            let lower = monomials.clone();
            for exponent in 1..self.degrees[i] {
                monomials.extend(lower.iter().map(|m| format!("{m}*{}^{exponent}", variable(i))));
            }
        }
        let terms = monomials[1..].iter().map(|monomial| self.random_constant() + monomial);
        joined(terms.chain(["0".to_owned()]), " + ")
    }

    pub fn read(&self, text: &str) -> Result<Polynomial> {
        Ok(self.notation.read_polynomial(&self.ctx, text.as_bytes())?)
    }

    pub fn set(&self, levels: &[String]) -> Result<TriangularSet> {
        let polynomials = self.notation.read_polynomials(&self.ctx, levels.join(",").as_bytes())?;
        Ok(TriangularSet::from_polynomials(&self.ctx, &self.order(), &polynomials)?)
    }

    pub fn element(&self, set: &TriangularSet, text: &str) -> Result<Element> {
        Ok(Element::from_polynomial(&self.ctx, set, &self.read(text)?)?)
    }

    pub fn random_element(&self, set: &TriangularSet) -> Result<Element> {
        let terms = self.random_terms(0..self.variables());
        self.element(set, &format!("{} + {terms}", self.random_constant()))
    }

    pub fn vanishes_on(&self, set: &TriangularSet, f: &Polynomial) -> Result<bool> {
        Ok(Element::from_polynomial(&self.ctx, set, f)?.is_zero(&self.ctx)?)
    }

    pub fn is_one(&self, element: &Element) -> Result<bool> {
        let polynomial = element.to_polynomial(&self.ctx)?;
        let is_constant = polynomial.exponents().iter().all(|&exponent| exponent == 0);
        let one = self.read("1")?.coefficients(&self.ctx)?;
        Ok(is_constant && polynomial.coefficients(&self.ctx)? == one)
    }

    /// The words of each coefficient.
    pub fn scalars<'a>(&self, mut words: &'a [u64]) -> Vec<&'a [u64]> {
        let mut scalars = Vec::new();
        while !words.is_empty() {
            let len = match self.field().words() {
                0 => 2 + (words[0] as i64).unsigned_abs() as usize + words[1] as usize,
                len => len,
            };
            scalars.push(&words[..len]);
            words = &words[len..];
        }
        scalars
    }
}
