//! Appends numbers, polynomials and lists to a text.

use super::{Notation, decimal};
use crate::error::{Error, Result, require};
#[cfg(feature = "rationals")]
use crate::rational::Entry;
use crate::runtime::{self, Buffer};
use crate::{Context, Field, Polynomial};

pub(super) struct Printer<'a> {
    pub ctx: &'a Context,
    /// Names the variables of the polynomials that are printed.
    pub notation: &'a Notation,
    text: Buffer<u8>,
    /// Where the sum being printed starts, to tell its first term.
    sum_start: usize,
}

/// What stands around the items of a list, and between them.
#[derive(Clone, Copy)]
pub(super) struct Punctuation {
    pub open: &'static str,
    pub between: &'static str,
    pub close: &'static str,
}

#[derive(Clone, Copy)]
pub(super) struct VariablePower {
    pub variable: usize,
    pub exponent: u32,
}

/// The powers in a term, smallest variable first for `order`.
fn powers<'a>(
    exponents: &'a [u32],
    order: &'a [usize],
    term: usize,
) -> impl DoubleEndedIterator<Item = VariablePower> + Clone + 'a {
    let row = &exponents[term * order.len()..][..order.len()];
    order.iter().map(move |&variable| VariablePower { variable, exponent: row[variable] })
}

/// The numbers of the `count` terms of a polynomial, greatest first for `order`.
fn sorted_terms(exponents: &[u32], order: &[usize], count: usize) -> impl Iterator<Item = usize> {
    struct KeyedTerm {
        /// The exponents of the greatest variables, packed. It nearly always decides.
        key: u64,
        term: usize,
    }
    let mut terms: Buffer<_> = (0..count).map(|term| KeyedTerm { key: 0, term }).collect();
    // A polynomial keeps its terms sorted for the order of the variables' numbers.
    if !order.is_sorted() {
        let greatest_first =
            |term| powers(exponents, order, term).rev().map(|power| power.exponent);
        let largest = exponents.iter().copied().max().unwrap_or(0);
        let bits = largest.max(1).ilog2() + 1;
        for KeyedTerm { key, term } in terms.iter_mut() {
            let packed = greatest_first(*term).take((u64::BITS / bits) as usize);
            *key = packed.fold(0, |key, exponent| key << bits | u64::from(exponent));
        }
        terms.sort_unstable_by(|a, b| {
            if a.term % 64 == 0 {
                runtime::tick(64 * order.len());
            }
            b.key.cmp(&a.key).then_with(|| greatest_first(b.term).cmp(greatest_first(a.term)))
        });
    }
    (0..count).map(move |rank| terms[rank].term)
}

/// Cuts a flat array into its coefficients.
pub(super) fn split_coefficients<'w>(
    field: &Field,
    mut words: &'w [u64],
) -> Result<Buffer<&'w [u64]>> {
    let mut coefficients = Buffer::new();
    while !words.is_empty() {
        let length = match field.words() {
            #[cfg(feature = "rationals")]
            0 => Entry::split(words).map(|(_, rest)| words.len() - rest.len()),
            width => Some(width),
        };
        let Some(coefficient) = length.and_then(|length| words.split_off(..length)) else {
            return Err(Error::Invalid("the last coefficient is cut short".into()));
        };
        coefficients.push(coefficient);
    }
    Ok(coefficients)
}

fn is_one(limbs: &[u64]) -> bool {
    matches!(limbs, [1, higher @ ..] if higher.iter().all(|&limb| limb == 0))
}

impl<'a> Printer<'a> {
    /// The text that `print` makes.
    pub fn run(
        ctx: &'a Context,
        notation: &'a Notation,
        print: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<String> {
        ctx.run(|| {
            let mut printer = Self { ctx, notation, text: Buffer::new(), sum_start: 0 };
            print(&mut printer)?;
            String::from_utf8(printer.text.into_vec()).map_err(|e| Error::Internal(e.to_string()))
        })
    }

    #[inline]
    pub fn reserve(&mut self, bytes: usize) {
        self.text.reserve(bytes);
    }

    pub fn put(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    pub fn count(&mut self, count: usize) {
        decimal::write_word(&mut self.text, count as u64);
    }

    pub fn list<T>(
        &mut self,
        punctuation: Punctuation,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.put(punctuation.open);
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(punctuation.between);
            }
            print(self, item)?;
        }
        self.put(punctuation.close);
        Ok(())
    }

    pub fn variables(&mut self, punctuation: Punctuation, order: &[usize]) -> Result<()> {
        let names = self.notation.names();
        let proper = order.iter().filter(|&&variable| variable >= self.notation.field_levels());
        self.list(punctuation, proper, |printer, &variable| {
            printer.put(&names[variable]);
            Ok(())
        })
    }

    pub fn field(&mut self) -> Result<()> {
        let field = self.notation.field();
        if let Some(modulus) = self.notation.number_field() {
            let generator = &self.notation.names()[..1];
            let modulus =
                Notation::new(field, generator, None)?.write_polynomial(self.ctx, modulus)?;
            self.put(&format!("QQ[{}]/({modulus})", generator[0]));
            return Ok(());
        }
        let Some(generator) = self.notation.generator() else {
            decimal::write_limbs(&mut self.text, field.characteristic());
            return Ok(());
        };
        self.put("GF(");
        decimal::write_limbs(&mut self.text, field.characteristic());
        self.put(&format!(")[{generator}]/("));
        self.coefficient(field.modulus());
        self.put(")");
        Ok(())
    }

    /// Refuses an object over another field or with another number of variables.
    pub fn check(&self, field: &Field, variables: usize) -> Result<()> {
        let names = self.notation.names().len();
        require!(field == self.notation.field(), "the names belong to another field");
        require!(variables == names, "there are {names} names for {variables} variables");
        Ok(())
    }

    pub fn coefficient(&mut self, words: &[u64]) {
        self.sum([(words, std::iter::empty())]);
    }

    /// Prints the terms greatest first, and each term's variables smallest first, for `order`.
    pub fn polynomial(&mut self, polynomial: &Polynomial, order: &[usize]) -> Result<()> {
        self.check(polynomial.field(), polynomial.variables())?;
        let words = polynomial.coefficients(self.ctx)?;
        let coefficients = split_coefficients(polynomial.field(), &words)?;
        let exponents = polynomial.exponents();
        let terms = sorted_terms(exponents, order, coefficients.len());
        self.sum(terms.map(|term| (coefficients[term], powers(exponents, order, term))));
        Ok(())
    }

    /// Prints terms, each a coefficient and its powers. Zeros are left out.
    pub fn sum<'w, P>(&mut self, terms: impl IntoIterator<Item = (&'w [u64], P)>)
    where
        P: Iterator<Item = VariablePower> + Clone,
    {
        self.sum_start = self.text.len();
        for (coefficient, powers) in terms {
            runtime::tick(64 + coefficient.len() * coefficient.len().min(decimal::MAX_LIMBS));
            self.term(coefficient, powers);
        }
        if self.is_at_first_term() {
            self.put("0");
        }
    }

    fn term(&mut self, coefficient: &[u64], powers: impl Iterator<Item = VariablePower> + Clone) {
        let notation = self.notation;
        let limbs = notation.field().characteristic().len();
        #[cfg(feature = "rationals")]
        if limbs == 0 {
            return self.rational_term(coefficient, powers);
        }
        // Over an extension, each power of the generator makes a term of its own.
        for (exponent, number) in coefficient.chunks(limbs).enumerate().rev() {
            if number.iter().all(|&limb| limb == 0) {
                continue;
            }
            self.plus();
            let start = self.text.len();
            if !is_one(number) {
                decimal::write_limbs(&mut self.text, number);
            }
            if let Some(generator) = notation.generator()
                && exponent > 0
            {
                self.power(start, generator, exponent as u32);
            }
            self.monomial(start, powers.clone());
        }
    }

    #[cfg(feature = "rationals")]
    fn rational_term(&mut self, words: &[u64], powers: impl Iterator<Item = VariablePower>) {
        use super::rationals::write_natural;
        let Some((Entry { negative, numerator, denominator }, _)) = Entry::split(words) else {
            return;
        };
        if numerator.is_empty() {
            return;
        }
        if negative {
            self.minus();
        } else {
            self.plus();
        }
        let start = self.text.len();
        if !is_one(numerator) || !denominator.is_empty() {
            write_natural(&mut self.text, numerator);
        }
        if !denominator.is_empty() {
            self.put("/");
            write_natural(&mut self.text, denominator);
        }
        self.monomial(start, powers);
    }

    fn is_at_first_term(&self) -> bool {
        self.text.len() == self.sum_start
    }

    fn plus(&mut self) {
        if !self.is_at_first_term() {
            self.put(" + ");
        }
    }

    #[cfg(feature = "rationals")]
    fn minus(&mut self) {
        self.put(if self.is_at_first_term() { "-" } else { " - " });
    }

    /// Adds a factor to the term that began at `start`.
    #[inline]
    fn power(&mut self, start: usize, name: &str, exponent: u32) {
        if self.text.len() > start {
            self.text.push(b'*');
        }
        self.put(name);
        if exponent > 1 {
            self.text.push(b'^');
            decimal::write_word(&mut self.text, exponent.into());
        }
    }

    /// Ends the term that began at `start`, where a coefficient of 1 was left out.
    fn monomial(&mut self, start: usize, powers: impl Iterator<Item = VariablePower>) {
        let names = self.notation.names();
        for VariablePower { variable, exponent } in powers {
            if exponent > 0 {
                self.power(start, &names[variable], exponent);
            }
        }
        if self.text.len() == start {
            self.put("1");
        }
    }
}
