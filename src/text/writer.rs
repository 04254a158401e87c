//! Writes the library's objects as text and as JSON.
//!
//! Checked names hold no quote, backslash or control character, so JSON strings need no escapes.

use std::iter::once;

use super::Notation;
use super::printer::{Printer, Punctuation, VariablePower, split_coefficients};
use super::scalars::{Scalars, with_scalars};
use crate::error::{Result, require};
use crate::runtime::Buffer;
use crate::{
    Component, Context, Decomposition, Element, PointList, Polynomial, TriangularSet, Univariate,
};

/// The syntax of a whole file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The text format, which [`Document`](super::Document) reads back.
    #[default]
    Text,
    /// One JSON object, with polynomials as strings.
    Json,
}

/// Which polynomials stand for a triangular set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetForm {
    /// Monic and reduced.
    #[default]
    Monic,
    /// Each times the derivatives of the lower ones, which gives far smaller numbers over Q.
    DahanSchost,
}

/// How a decomposition is written. Start from the default, and set the fields that differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Text or JSON.
    pub format: Format,
    /// The form of the components.
    pub form: SetForm,
    /// Whether a component's value is an inverse, missing where the element vanishes.
    pub inverses: bool,
}

pub(super) const LIST: Punctuation = Punctuation { open: "[", between: ", ", close: "]" };
const TUPLE: Punctuation = Punctuation { open: "(", between: ", ", close: ")" };
const ORDER: Punctuation = Punctuation { open: "", between: " < ", close: "" };
const COMMAS: Punctuation = Punctuation { open: "", between: ", ", close: "" };
const POINT_LINES: Punctuation = Punctuation { open: "{", between: ",\n ", close: "}" };
pub(super) const JSON_LINES: Punctuation = Punctuation { open: "[", between: ",\n  ", close: "]" };
const JSON_STRINGS: Punctuation = Punctuation { open: "[\"", between: "\", \"", close: "\"]" };
const JSON_STRING_LINES: Punctuation = Punctuation { between: "\",\n  \"", ..JSON_STRINGS };

const EMPTY_SET: &str = "# the empty set\n";

impl Notation {
    pub(super) fn identity(&self) -> Vec<usize> {
        (0..self.names().len()).collect()
    }

    fn check_order(&self, order: &[usize]) -> Result<()> {
        let mut sorted = order[..order.len().min(self.names().len() + 1)].to_vec();
        sorted.sort_unstable();
        require!(sorted == self.identity(), "the order is not a permutation of the variables");
        Ok(())
    }

    /// Writes the field: `101`, `0` or `GF(7)[a]/(a^2 + 6*a + 3)`.
    pub fn write_field(&self, ctx: &Context) -> Result<String> {
        Printer::run(ctx, self, Printer::field)
    }

    /// Writes an order as `x < y < z`.
    pub fn write_order(&self, order: &[usize]) -> Result<String> {
        self.check_order(order)?;
        Printer::run(&Context::new(), self, |printer| printer.variables(ORDER, order))
    }

    /// Writes each coefficient of a flat array.
    pub fn write_coefficients(&self, ctx: &Context, words: &[u64]) -> Result<Vec<String>> {
        let write = |coefficient: &[u64]| {
            Printer::run(ctx, self, |printer| {
                printer.coefficient(coefficient);
                Ok(())
            })
        };
        ctx.run(|| {
            let texts = split_coefficients(self.field(), words)?.into_iter().map(write);
            Ok(texts.collect::<Result<Buffer<_>>>()?.into_vec())
        })
    }

    /// Writes the coefficients of a flat array as `[1, -2/3]`.
    pub(crate) fn write_coefficient_list(&self, ctx: &Context, words: &[u64]) -> Result<String> {
        Printer::run(ctx, self, |printer| {
            printer.coefficients(LIST, &split_coefficients(self.field(), words)?)
        })
    }

    /// Writes a polynomial expanded, as in `3*x^2*y + 1/2*x`.
    pub fn write_polynomial(&self, ctx: &Context, polynomial: &Polynomial) -> Result<String> {
        self.write_polynomial_in_order(ctx, polynomial, &self.identity())
    }

    /// Writes a polynomial with its terms in decreasing lexicographic order for `order`.
    pub fn write_polynomial_in_order(
        &self,
        ctx: &Context,
        polynomial: &Polynomial,
        order: &[usize],
    ) -> Result<String> {
        self.check_order(order)?;
        Printer::run(ctx, self, |printer| printer.polynomial(polynomial, order))
    }

    /// Writes the normal form of an element.
    pub fn write_element(&self, ctx: &Context, element: &Element) -> Result<String> {
        Printer::run(ctx, self, |printer| printer.element(element))
    }

    /// Writes a set as `[x^2 + 99, y + 100*x]`, smallest main variable first.
    pub fn write_set(&self, ctx: &Context, set: &TriangularSet, form: SetForm) -> Result<String> {
        Printer::run(ctx, self, |printer| printer.set(LIST, set, form))
    }

    /// Writes a file of points.
    pub fn write_points(
        &self,
        ctx: &Context,
        points: &PointList,
        format: Format,
    ) -> Result<String> {
        Printer::run(ctx, &self.absolute()?, |printer| {
            printer.check(points.field(), points.variables())?;
            let words = points.coordinates(ctx)?;
            let coordinates = split_coefficients(self.field(), &words)?;
            let rows = coordinates.chunks(points.variables().max(1));
            match format {
                Format::Text => {
                    printer.text_header(&self.identity())?;
                    printer
                        .list(POINT_LINES, rows, |printer, row| printer.coefficients(TUPLE, row))?;
                    printer.put("\n");
                }
                Format::Json => {
                    printer.json_header(&self.identity())?;
                    printer.put("\"points\": ");
                    printer.list(JSON_LINES, rows, |printer, row| {
                        printer.coefficients(JSON_STRINGS, row)
                    })?;
                    printer.put("}\n");
                }
            }
            Ok(())
        })
    }

    /// Writes a file with the components. As text, their values and fibre sizes are comments.
    pub fn write_decomposition(
        &self,
        ctx: &Context,
        decomposition: &Decomposition,
        style: Style,
    ) -> Result<String> {
        Printer::run(ctx, self, |printer| {
            printer.check(decomposition.field(), decomposition.order().len())?;
            match style.format {
                Format::Text => printer.text_decomposition(decomposition, style),
                Format::Json => printer.json_decomposition(decomposition, style),
            }
        })
    }

    /// Writes a univariate representation. As text it is a triangular system in one more variable,
    /// the smallest. In the Dahan–Schost form, coordinates have the denominator P′.
    pub fn write_univariate(
        &self,
        ctx: &Context,
        univariate: &Univariate,
        format: Format,
        form: SetForm,
    ) -> Result<String> {
        let in_parameter = self.with_new_variable("t")?;
        Printer::run(ctx, &self.absolute()?, |printer| {
            printer.check(univariate.field(), univariate.variables())?;
            let parts = UnivariateParts::new(ctx, &in_parameter, univariate, form)?;
            if univariate.field().words() == 0 {
                // Such a text is long, and growing it would leave as much again behind in the heap.
                const DIGITS_IN_WORD: usize = 20;
                let copies = if format == Format::Text { univariate.variables() } else { 1 };
                printer.reserve(
                    DIGITS_IN_WORD * univariate.kept_words() + copies * parts.denominator.len(),
                );
            }
            match format {
                Format::Text => printer.text_univariate(&parts),
                Format::Json => printer.json_univariate(&parts),
            }
        })
    }
}

/// The polynomials of a univariate representation, as texts in its parameter. Each numerator is
/// made when it is asked for, so that only one is in memory.
struct UnivariateParts<'a> {
    ctx: &'a Context,
    in_parameter: &'a Notation,
    univariate: &'a Univariate,
    form: SetForm,
    modulus: Polynomial,
    denominator: String,
}

impl<'a> UnivariateParts<'a> {
    fn new(
        ctx: &'a Context,
        in_parameter: &'a Notation,
        univariate: &'a Univariate,
        form: SetForm,
    ) -> Result<Self> {
        let modulus = univariate.modulus(ctx)?;
        let denominator = match form {
            SetForm::Monic => "1".to_owned(),
            SetForm::DahanSchost => {
                in_parameter.write_polynomial(ctx, &derivative(ctx, &modulus)?)?
            }
        };
        Ok(Self { ctx, in_parameter, univariate, form, modulus, denominator })
    }

    fn parameter(&self) -> &str {
        &self.in_parameter.names()[0]
    }

    fn modulus(&self) -> Result<String> {
        self.in_parameter.write_polynomial(self.ctx, &self.modulus)
    }

    fn numerator(&self, variable: usize) -> Result<String> {
        let numerator = match self.form {
            SetForm::Monic => self.univariate.coordinate(self.ctx, variable)?,
            SetForm::DahanSchost => self.univariate.numerator(self.ctx, variable)?,
        };
        self.in_parameter.write_polynomial(self.ctx, &numerator)
    }
}

/// The derivative of a polynomial in one variable.
fn derivative(ctx: &Context, polynomial: &Polynomial) -> Result<Polynomial> {
    let exponents = polynomial.exponents();
    let mut words = Buffer::new();
    with_scalars!(polynomial.field(), |scalars| {
        let mut coefficients = scalars.decode(&polynomial.coefficients(ctx)?);
        let mut factor = Buffer::zeros(scalars.width());
        for (coefficient, &exponent) in coefficients.chunks_mut(scalars.width()).zip(exponents) {
            scalars.set_integer(&mut factor, itoa::Buffer::new().format(exponent).as_bytes())?;
            scalars.multiply(coefficient, &factor);
        }
        scalars.encode(&coefficients, &mut words);
    });
    let exponents: Buffer<_> =
        exponents.iter().map(|exponent| exponent.saturating_sub(1)).collect();
    Polynomial::from_terms(ctx, polynomial.field(), 1, &exponents, &words)
}

impl Printer<'_> {
    pub(super) fn put_all(&mut self, texts: &[&str]) {
        for text in texts {
            self.put(text);
        }
    }

    fn text_header(&mut self, order: &[usize]) -> Result<()> {
        self.variables(ORDER, order)?;
        self.put("\n");
        self.field()?;
        self.put("\n");
        Ok(())
    }

    /// Opens the object of a file. The name of its next member must follow.
    pub(super) fn json_header(&mut self, order: &[usize]) -> Result<()> {
        self.put("{\"variables\": ");
        self.variables(JSON_STRINGS, order)?;
        self.put(", \"field\": \"");
        self.field()?;
        self.put("\",\n ");
        Ok(())
    }

    fn coefficients(&mut self, punctuation: Punctuation, coefficients: &[&[u64]]) -> Result<()> {
        self.list(punctuation, coefficients, |printer, coefficient| {
            printer.coefficient(coefficient);
            Ok(())
        })
    }

    fn linear_form(&mut self, words: &[u64]) -> Result<()> {
        let coefficients = split_coefficients(self.notation.field(), words)?;
        let term =
            |variable| (coefficients[variable], once(VariablePower { variable, exponent: 1 }));
        self.sum((0..coefficients.len()).map(term));
        Ok(())
    }

    fn element(&mut self, element: &Element) -> Result<()> {
        self.polynomial(&element.to_polynomial(self.ctx)?, element.set().order())
    }

    fn set(&mut self, punctuation: Punctuation, set: &TriangularSet, form: SetForm) -> Result<()> {
        let field_levels = self.notation.field_levels();
        require!(
            set.order().starts_with(&[0][..field_levels]),
            "over a number field, the order must start with its generator"
        );
        if let Some(modulus) = self.notation.number_field() {
            let lowest = set.dahan_schost(self.ctx, 0)?;
            let powers = lowest.exponents().iter().step_by(set.order().len());
            require!(
                powers.eq(modulus.exponents())
                    && lowest.coefficients(self.ctx)? == modulus.coefficients(self.ctx)?,
                "the lowest level of the set is not the polynomial of the number field"
            );
        }
        self.list(punctuation, field_levels..set.order().len(), |printer, level| {
            let polynomial = match form {
                SetForm::Monic => set.polynomial(printer.ctx, level)?,
                SetForm::DahanSchost => set.dahan_schost(printer.ctx, level)?,
            };
            printer.polynomial(&polynomial, set.order())
        })
    }

    fn text_decomposition(&mut self, decomposition: &Decomposition, style: Style) -> Result<()> {
        self.text_header(decomposition.order())?;
        if decomposition.components().is_empty() {
            self.put(EMPTY_SET);
        }
        for component in decomposition.components() {
            self.text_component(component, style)?;
        }
        Ok(())
    }

    fn json_decomposition(&mut self, decomposition: &Decomposition, style: Style) -> Result<()> {
        self.json_header(decomposition.order())?;
        self.put("\"components\": ");
        self.list(JSON_LINES, decomposition.components(), |printer, component| {
            printer.json_component(component, style)
        })?;
        self.put("}\n");
        Ok(())
    }

    fn text_component(&mut self, component: &Component, style: Style) -> Result<()> {
        self.set(LIST, component.set(), style.form)?;
        self.put("\n");
        if let Some(size) = component.fibre_size() {
            self.put(&format!("# fibre size: {size}\n"));
        }
        if let Some(multiplicity @ 2..) = component.multiplicity() {
            self.put(&format!("# multiplicity: {multiplicity}\n"));
        }
        let values = component.values();
        if !values.is_empty() {
            self.put(if style.inverses { "# inverse: " } else { "# values: " });
            self.list(COMMAS, values, Self::element)?;
            self.put("\n");
        } else if style.inverses {
            self.put("# no inverse: the element vanishes on this component\n");
        }
        Ok(())
    }

    fn json_component(&mut self, component: &Component, style: Style) -> Result<()> {
        self.put("{\"degrees\": ");
        self.list(
            LIST,
            &component.set().degrees()[self.notation.field_levels()..],
            |printer, &degree| {
                printer.count(degree);
                Ok(())
            },
        )?;
        self.put(", \"polynomials\": ");
        self.set(JSON_STRINGS, component.set(), style.form)?;
        if let Some(size) = component.fibre_size() {
            self.put(&format!(", \"fibre_size\": {size}"));
        }
        if let Some(multiplicity) = component.multiplicity() {
            self.put(&format!(", \"multiplicity\": {multiplicity}"));
        }
        let values = component.values();
        if style.inverses && values.is_empty() {
            self.put(", \"inverse\": null");
        } else if style.inverses {
            self.put(", \"inverse\": \"");
            self.list(COMMAS, values, Self::element)?;
            self.put("\"");
        } else if !values.is_empty() {
            self.put(", \"values\": ");
            self.list(JSON_STRINGS, values, Self::element)?;
        }
        self.put("}");
        Ok(())
    }

    fn text_univariate(&mut self, parts: &UnivariateParts) -> Result<()> {
        let notation = self.notation;
        self.put_all(&["# ", parts.parameter(), " = "]);
        self.linear_form(&parts.univariate.form(self.ctx)?)?;
        self.put_all(&["\n", parts.parameter(), " < "]);
        self.text_header(&notation.identity())?;
        if parts.univariate.degree() == 0 {
            self.put(EMPTY_SET);
            return Ok(());
        }
        self.put_all(&["[", &parts.modulus()?]);
        for (variable, name) in notation.names().iter().enumerate() {
            self.put(",\n ");
            if parts.denominator != "1" {
                self.put_all(&["(", &parts.denominator, ")*"]);
            }
            self.put_all(&[name, " - (", &parts.numerator(variable)?, ")"]);
        }
        self.put("]\n");
        Ok(())
    }

    fn json_univariate(&mut self, parts: &UnivariateParts) -> Result<()> {
        let variables = self.notation.identity();
        self.json_header(&variables)?;
        self.put_all(&["\"parameter\": \"", parts.parameter(), "\", \"form\": \""]);
        self.linear_form(&parts.univariate.form(self.ctx)?)?;
        self.put("\",\n");
        self.put_all(&[" \"modulus\": \"", &parts.modulus()?, "\",\n"]);
        self.put_all(&[" \"denominator\": \"", &parts.denominator, "\",\n"]);
        self.put(" \"numerators\": ");
        self.list(JSON_STRING_LINES, variables, |printer, variable| {
            printer.put(&parts.numerator(variable)?);
            Ok(())
        })?;
        self.put("}\n");
        Ok(())
    }
}
