//! Each subcommand: read, call the library, write.

use std::path::{Path, PathBuf};

use serde_json::json;
use triset::text::{SetForm, Style};
use triset::{
    Context, Decomposition, Element, Error, Ideal, Polynomial, System, TriangularSet, Univariate,
};

use crate::Complaint;
use crate::arguments::{
    Command, CommonOptions, ComponentOptions, ElementOption, UnionFiles, set_form,
};
use crate::inputs::{Inputs, blame};

/// What the command prints when it has an answer.
pub struct Reply {
    pub text: String,
    /// For standard error.
    pub notes: Vec<&'static str>,
}

const NOT_RADICAL: &str = "the input is not radical, so the answer is for its radical";
const NO_SOLUTION: &str = "there is no solution";

impl Reply {
    fn new(text: String) -> Self {
        Self { text, notes: Vec::new() }
    }

    fn noting(mut self, note: &'static str, holds: bool) -> Self {
        self.notes.extend(holds.then_some(note));
        self
    }
}

/// A polynomial that answers for one system, with the multidegree of the system if it is a regular chain.
struct Answer {
    polynomial: String,
    degrees: Option<Vec<usize>>,
}

pub fn run(ctx: &Context, command: &Command, settings: &CommonOptions) -> Result<Reply, Complaint> {
    let inputs = Inputs::new(ctx, settings.memory_limit);
    let mut invocation = Invocation { ctx, settings, inputs };
    match command {
        Command::Decompose { union, minus, components } => {
            invocation.decompose(union, minus, components)
        }
        Command::Invert { union, element, components } => {
            invocation.invert(union, element, components)
        }
        Command::Univariate { union, form, dahan_schost } => {
            invocation.univariate(union, form.as_deref(), set_form(*dahan_schost))
        }
        Command::Reduce { file, element } => invocation.reduce(file, element),
        Command::Charpoly { file, element, minimal } => {
            invocation.charpoly(file, element, *minimal)
        }
        Command::Points { union } => invocation.points(union),
    }
}

/// One run of the command.
struct Invocation<'a> {
    ctx: &'a Context,
    settings: &'a CommonOptions,
    inputs: Inputs<'a>,
}

impl Invocation<'_> {
    fn decompose(
        &mut self,
        union: &UnionFiles,
        minus: &[PathBuf],
        options: &ComponentOptions,
    ) -> Result<Reply, Complaint> {
        let include = self.inputs.zero_sets(&union.files)?;
        let exclude = self.inputs.zero_sets(minus)?;
        let order = self.inputs.order(options.order.as_deref())?;
        let field = self.inputs.notation().field();
        let result = triset::decompose(self.ctx, field, &include, &exclude, &order);
        let decomposition = self.inputs.explain(result)?;
        self.write_decomposition(&decomposition, self.style(options))
    }

    fn invert(
        &mut self,
        union: &UnionFiles,
        element: &ElementOption,
        options: &ComponentOptions,
    ) -> Result<Reply, Complaint> {
        let sets = self.inputs.zero_sets(&union.files)?;
        let element = self.inputs.element(&element.expression)?;
        let order = self.inputs.order(options.order.as_deref())?;
        let result = triset::quasi_inverse(self.ctx, &sets, &element, &order);
        let decomposition = self.inputs.explain(result)?;
        let mut style = self.style(options);
        style.inverses = true;
        self.write_decomposition(&decomposition, style)
    }

    fn univariate(
        &mut self,
        union: &UnionFiles,
        linear_form: Option<&str>,
        set_form: SetForm,
    ) -> Result<Reply, Complaint> {
        let ctx = self.ctx;
        let sets = self.inputs.zero_sets(&union.files)?;
        let notation = self.inputs.notation();
        let linear_form = match linear_form {
            Some(text) => Some(blame("--form", notation.read_linear_form(ctx, text.as_bytes()))?),
            None => None,
        };
        let variables = notation.names().len();
        let result =
            Univariate::of(ctx, notation.field(), variables, &sets, linear_form.as_deref());
        let univariate = self.inputs.explain(result)?;
        let text = notation.write_univariate(ctx, &univariate, self.settings.format(), set_form)?;
        Ok(Reply::new(text)
            .noting(NOT_RADICAL, univariate.took_radical())
            .noting(NO_SOLUTION, univariate.degree() == 0))
    }

    fn points(&mut self, union: &UnionFiles) -> Result<Reply, Complaint> {
        let sets = self.inputs.zero_sets(&union.files)?;
        let notation = self.inputs.notation();
        let variables = notation.names().len();
        let result = triset::rational_points(self.ctx, notation.field(), variables, &sets);
        let points = self.inputs.explain(result)?;
        let text = notation.write_points(self.ctx, &points, self.settings.format())?;
        Ok(Reply::new(text)
            .noting("there is no solution with coordinates in the field", points.is_empty()))
    }

    fn reduce(&mut self, file: &Path, element: &ElementOption) -> Result<Reply, Complaint> {
        let sets = self.inputs.triangular_sets(file)?;
        let f = self.inputs.element(&element.expression)?;
        let mut answers = Vec::new();
        for set in &sets {
            let element = Element::from_polynomial(self.ctx, set, &f)?;
            let polynomial = self.inputs.notation().write_element(self.ctx, &element)?;
            answers.push(Answer { polynomial, degrees: Some(set.degrees().to_vec()) });
        }
        self.write_answers("normal_form", answers)
    }

    fn charpoly(
        &mut self,
        file: &Path,
        element: &ElementOption,
        minimal: bool,
    ) -> Result<Reply, Complaint> {
        let systems = self.inputs.systems(file)?;
        let f = self.inputs.element(&element.expression)?;
        let mut answers = Vec::new();
        for system in systems {
            answers.push(self.inputs.explain(self.charpoly_modulo(system, &f, minimal))?);
        }
        let is_empty = answers.iter().all(|answer| answer.polynomial == "1");
        Ok(self.write_answers("polynomial", answers)?.noting(NO_SOLUTION, is_empty))
    }

    fn charpoly_modulo(
        &self,
        system: System,
        f: &Polynomial,
        minimal: bool,
    ) -> triset::Result<Answer> {
        let ctx = self.ctx;
        let set = match TriangularSet::from_polynomials(ctx, system.order(), system.polynomials()) {
            Err(Error::NotTriangular(_) | Error::ZeroDivisorInitial { .. }) => None,
            result => Some(result?),
        };
        let element = set.as_ref().map(|set| Element::from_polynomial(ctx, set, f)).transpose()?;
        let polynomial = match element {
            Some(element) if minimal => element.minimal_polynomial(ctx),
            Some(element) => element.characteristic_polynomial(ctx),
            None if minimal => Ideal::from(system).minimal_polynomial(ctx, f),
            None => Ideal::from(system).characteristic_polynomial(ctx, f),
        }?;
        let in_t = self.inputs.notation().with_new_variable("t")?;
        Ok(Answer {
            polynomial: in_t.write_polynomial(ctx, &polynomial)?,
            degrees: set.map(|set| set.degrees().to_vec()),
        })
    }

    /// Writes each polynomial on a line of its own, or in JSON under `key`.
    fn write_answers(&self, key: &str, answers: Vec<Answer>) -> Result<Reply, Complaint> {
        if !self.settings.json {
            return Ok(Reply::new(
                answers.into_iter().map(|answer| answer.polynomial + "\n").collect(),
            ));
        }
        let component = |answer: Answer| json!({"degrees": answer.degrees, key: answer.polynomial});
        let components: Vec<_> = answers.into_iter().map(component).collect();
        let notation = self.inputs.notation();
        let field = notation.write_field(self.ctx)?;
        let all = json!({"variables": notation.names(), "field": field, "components": components});
        Ok(Reply::new(all.to_string() + "\n"))
    }

    fn style(&self, options: &ComponentOptions) -> Style {
        let mut style = Style::default();
        style.format = self.settings.format();
        style.form = set_form(options.dahan_schost);
        style
    }

    fn write_decomposition(
        &self,
        decomposition: &Decomposition,
        style: Style,
    ) -> Result<Reply, Complaint> {
        let text = self.inputs.notation().write_decomposition(self.ctx, decomposition, style)?;
        Ok(Reply::new(text)
            .noting(NOT_RADICAL, decomposition.took_radical())
            .noting(NO_SOLUTION, decomposition.components().is_empty()))
    }
}
