//! Reads and expands arithmetic expressions. Open parentheses wait on a stack, not in recursion.

use std::ops::Range;

use super::notation::{Notation, Symbol};
use super::scalars::Scalars;
use super::scanner::{END, Scanner, excerpt, starts_name};
use super::terms::{TermStack, exponent_error};
use super::{MAX_NESTING, decimal};
use crate::error::{Error, Result};
use crate::limits::MAX_EXPONENT;
use crate::runtime::Buffer;
use crate::{Context, Polynomial};

/// A sum being read. On the stack lie its finished terms, then the monomial of the product being
/// read, then the product of that product's factors with several terms, if it has any.
#[derive(Clone, Copy)]
struct Sum {
    /// The place of its first term.
    start: usize,
    /// The place of the monomial.
    monomial: usize,
    /// Whether the monomial's coefficient is still 1, so that a number can overwrite it.
    is_bare: bool,
    is_negative: bool,
    /// Whether the factor being read follows a `/`.
    is_divisor: bool,
    /// Where the factor being read starts in the text.
    factor_offset: usize,
}

/// What follows a factor and the parentheses that it closes.
enum AfterFactor {
    AnotherFactor,
    End,
}

pub(super) struct ExpressionReader<'a, S: Scalars> {
    notation: &'a Notation,
    terms: TermStack<S>,
    /// The sums that a parenthesis interrupted.
    outer: Buffer<Sum>,
}

impl<'a, S: Scalars> ExpressionReader<'a, S> {
    pub fn new(notation: &'a Notation, scalars: S, scanner: &Scanner<'_>) -> Self {
        let terms = TermStack::new(scalars, notation.names().len(), scanner.bytes().len());
        Self { notation, terms, outer: Buffer::new() }
    }

    pub fn scalars(&self) -> &S {
        &self.terms.scalars
    }

    /// Coefficients in the encoding of the API.
    pub fn encode(&self, coefficients: &[S::Item]) -> Buffer<u64> {
        let mut words = Buffer::new();
        self.scalars().encode(coefficients, &mut words);
        words
    }

    pub fn polynomial(&mut self, ctx: &Context, scanner: &mut Scanner<'_>) -> Result<Polynomial> {
        let offset = scanner.offset();
        self.expand(scanner)?;
        let words = self.encode(self.terms.coefficients());
        let variables = self.notation.names().len();
        Polynomial::from_terms(
            ctx,
            self.notation.field(),
            variables,
            self.terms.exponents(),
            &words,
        )
        .map_err(|error| scanner.locate(offset, error))
    }

    /// Reads an element of the field and appends it to `values`; `what` names it in a message.
    pub fn constant(
        &mut self,
        scanner: &mut Scanner<'_>,
        what: &str,
        values: &mut Buffer<S::Item>,
    ) -> Result<()> {
        let offset = scanner.offset();
        self.expand_and_collect(scanner)?;
        if !(0..self.terms.len()).all(|term| self.terms.is_constant(term)) {
            return Err(scanner.error(offset, format!("{what} cannot contain a variable")));
        }
        // Zero has no term, and gets one here.
        self.terms.resize(1);
        values.extend_from_slice(self.terms.coefficients());
        Ok(())
    }

    /// Reads a linear form, as one coefficient for each variable.
    pub fn linear_form(&mut self, scanner: &mut Scanner<'_>) -> Result<Buffer<u64>> {
        let offset = scanner.offset();
        self.expand_and_collect(scanner)?;
        let width = self.scalars().width();
        let mut form = Buffer::zeros(self.notation.names().len() * width);
        for term in 0..self.terms.len() {
            let Some(variable) = sole_variable(self.terms.row(term)) else {
                return Err(scanner.error(offset, "each term of a linear form must have degree 1"));
            };
            form[variable * width..][..width].clone_from_slice(self.terms.coefficient(term));
        }
        Ok(self.encode(&form))
    }

    /// Leaves the distinct non-zero terms of an expression on the stack.
    fn expand_and_collect(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        let offset = scanner.offset();
        self.expand(scanner)?;
        self.terms.collect(0).map_err(|error| scanner.locate(offset, error))
    }

    /// Leaves the terms of an expression on the stack; like terms may repeat.
    fn expand(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        self.terms.resize(0);
        let mut sum = self.begin_product(0);
        loop {
            while let sign @ ('+' | '-') = scanner.peek() {
                sum.is_negative ^= sign == '-';
                scanner.eat(sign);
            }
            sum.factor_offset = scanner.offset();
            if scanner.eat('(') {
                if self.outer.len() == MAX_NESTING {
                    let cause = format!("parentheses are nested over the limit of {MAX_NESTING}");
                    return Err(scanner.locate(sum.factor_offset, Error::Limit(cause)));
                }
                self.outer.push(sum);
                sum = self.begin_product(self.terms.len());
                continue;
            }
            self.atom(scanner, &mut sum)?;
            if let AfterFactor::End = self.operator(scanner, &mut sum)? {
                return Ok(());
            }
        }
    }

    /// Starts a new product in the sum whose first term is at `start`.
    fn begin_product(&mut self, start: usize) -> Sum {
        let monomial = self.terms.push_one();
        Sum {
            start,
            monomial,
            is_bare: true,
            is_negative: false,
            is_divisor: false,
            factor_offset: 0,
        }
    }

    fn end_product(&mut self, sum: &Sum) -> Result<()> {
        if sum.is_negative {
            self.terms.negate(sum.monomial);
        }
        let has_long_factors = self.terms.len() > sum.monomial + 1;
        if has_long_factors {
            self.terms.distribute(sum.monomial)
        } else if sum.monomial > sum.start {
            self.terms.merge_top()
        } else {
            Ok(())
        }
    }

    /// Reads a number or a name, with its exponent, into the product.
    #[inline]
    fn atom(&mut self, scanner: &mut Scanner<'_>, sum: &mut Sum) -> Result<()> {
        let outcome = if scanner.peek().is_ascii_digit() {
            let digits = scanner.digits("a number")?;
            let exponent = read_exponent(scanner)?;
            self.apply_number(sum, digits, exponent)
        } else {
            let name = scanner.name("a number, a variable or `(`")?;
            let exponent = read_exponent(scanner)?;
            self.apply_name(sum, name, exponent)
        };
        outcome.map_err(|error| scanner.locate(sum.factor_offset, error))
    }

    fn apply_number(&mut self, sum: &mut Sum, digits: &[u8], exponent: u32) -> Result<()> {
        let overwrites_one = sum.is_bare && exponent == 1 && !sum.is_divisor;
        let term = if overwrites_one { sum.monomial } else { self.terms.push_one() };
        self.terms.set_integer(term, digits)?;
        sum.is_bare = false;
        if overwrites_one { Ok(()) } else { self.apply(sum, term, exponent) }
    }

    fn apply_name(&mut self, sum: &mut Sum, name: &[u8], exponent: u32) -> Result<()> {
        // A divisor needs a term of its own, which can be inverted.
        let term = if sum.is_divisor { self.terms.push_one() } else { sum.monomial };
        match self.notation.symbol(name)? {
            Symbol::Variable(number) => self.terms.multiply_by_variable(term, number, exponent)?,
            Symbol::Generator => {
                self.terms.multiply_by_generator(term, exponent);
                sum.is_bare = false;
            }
        }
        if sum.is_divisor { self.apply(sum, term, 1) } else { Ok(()) }
    }

    /// Multiplies or divides the product by a power of the terms from `start` on.
    fn apply(&mut self, sum: &mut Sum, start: usize, exponent: u32) -> Result<()> {
        self.terms.collect(start)?;
        self.terms.raise(start, exponent)?;
        if self.terms.len() == start {
            // Zero has no term, and gets one here.
            self.terms.resize(start + 1);
        }
        let factor = start..self.terms.len();
        let earlier_factors = sum.monomial + 1..start;
        if sum.is_divisor {
            self.invert(factor.clone())?;
        }
        if factor.len() == 1 {
            sum.is_bare = false;
            self.terms.multiply_by_top(sum.monomial)
        } else if earlier_factors.is_empty() {
            Ok(())
        } else {
            self.terms.multiply(earlier_factors.clone(), factor, earlier_factors.start)
        }
    }

    fn invert(&mut self, divisor: Range<usize>) -> Result<()> {
        if divisor.len() > 1 || !self.terms.is_constant(divisor.start) {
            return Err(Error::Invalid("a denominator cannot contain a variable".into()));
        }
        if self.terms.invert(divisor.start) {
            return Ok(());
        }
        let cause = match self.notation.field().characteristic() {
            [] => "the denominator is zero",
            _ => "the denominator is divisible by the characteristic, so it is zero in the field",
        };
        Err(Error::Invalid(cause.into()))
    }

    /// Reads what follows a factor, closing parentheses on the way.
    #[inline]
    fn operator(&mut self, scanner: &mut Scanner<'_>, sum: &mut Sum) -> Result<AfterFactor> {
        loop {
            let symbol = scanner.peek();
            if matches!(symbol, '*' | '/') {
                sum.is_divisor = symbol == '/';
                scanner.eat(symbol);
                return Ok(AfterFactor::AnotherFactor);
            }
            self.end_product(sum).map_err(|error| scanner.locate(sum.factor_offset, error))?;
            if matches!(symbol, '+' | '-') {
                *sum = self.begin_product(sum.start);
                return Ok(AfterFactor::AnotherFactor);
            }
            if symbol == '(' || symbol.is_ascii_digit() || starts_name(symbol) {
                return Err(scanner.unexpected(
                    "an operator or a comma (a product needs `*` and a power `^`, as in 2*x^3*y)",
                ));
            }
            let Some(outer) = self.outer.pop() else {
                return Ok(AfterFactor::End);
            };
            if matches!(symbol, END | ',' | ']') {
                return Err(scanner.error(outer.factor_offset, "this `(` is not closed"));
            }
            scanner.expect(')')?;
            let exponent = read_exponent(scanner)?;
            // The sum that has closed is a factor in the outer one.
            let factor_start = sum.start;
            *sum = outer;
            self.apply(sum, factor_start, exponent)
                .map_err(|error| scanner.locate(outer.factor_offset, error))?;
        }
    }
}

/// The variable that a monomial of degree 1 is.
fn sole_variable(exponents: &[u32]) -> Option<usize> {
    let degree: u64 = exponents.iter().copied().map(u64::from).sum();
    if degree != 1 {
        return None;
    }
    exponents.iter().position(|&exponent| exponent == 1)
}

/// Reads `^e` or `^(e)`; without either, the exponent is 1.
#[inline]
fn read_exponent(scanner: &mut Scanner<'_>) -> Result<u32> {
    if !scanner.eat('^') {
        return Ok(1);
    }
    let in_parentheses = scanner.eat('(');
    let offset = scanner.offset();
    if scanner.peek() == '-' {
        return Err(scanner.error(offset, "a negative exponent is not allowed in a polynomial"));
    }
    let digits = scanner.digits("an integer exponent")?;
    let mut exponent = 0;
    let fits = decimal::read_limbs(digits, std::slice::from_mut(&mut exponent));
    if !fits || exponent > u64::from(MAX_EXPONENT) {
        return Err(scanner.locate(offset, exponent_error()));
    }
    if in_parentheses && !scanner.eat(')') {
        return Err(scanner.unexpected("`)`, since an exponent is one integer"));
    }
    if scanner.peek() == '^' {
        let digits = excerpt(digits);
        let cause =
            format!("a power of a power is ambiguous; write (x^{digits})^e or one exponent");
        let offset = scanner.offset();
        return Err(scanner.error(offset, cause));
    }
    Ok(exponent as u32)
}
