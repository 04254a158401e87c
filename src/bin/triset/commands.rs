//! Each subcommand: read, call the library, write.

use std::path::PathBuf;

use serde_json::{Value, json};
use triset::text::{Notation, SetForm, Style};
use triset::{Context, Decomposition, Element, TriangularSet, Univariate};

use crate::Complaint;
use crate::arguments::{
    Command, CommonOptions, ComponentOptions, ElementOption, SetsFile, UnionFiles, set_form,
};
use crate::inputs::{Inputs, blame};

/// What the command prints when it has an answer.
pub struct Reply {
    pub text: String,
    pub took_radical: bool,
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
        Command::Reduce { sets, element } => {
            invocation.on_each_set(sets, element, "normal_form", |notation, element| {
                notation.write_element(ctx, element)
            })
        }
        Command::Charpoly { sets, element, minimal } => {
            invocation.on_each_set(sets, element, "polynomial", |notation, element| {
                let polynomial = if *minimal {
                    element.minimal_polynomial(ctx)?
                } else {
                    element.characteristic_polynomial(ctx)?
                };
                notation.with_new_variable("t")?.write_polynomial(ctx, &polynomial)
            })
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
        Ok(Reply { text, took_radical: univariate.took_radical() })
    }

    fn points(&mut self, union: &UnionFiles) -> Result<Reply, Complaint> {
        let sets = self.inputs.zero_sets(&union.files)?;
        let notation = self.inputs.notation();
        let variables = notation.names().len();
        let result = triset::rational_points(self.ctx, notation.field(), variables, &sets);
        let points = self.inputs.explain(result)?;
        let text = notation.write_points(self.ctx, &points, self.settings.format())?;
        Ok(Reply { text, took_radical: false })
    }

    /// Gives one polynomial for each set: on a line of its own, or in JSON under `key`.
    fn on_each_set(
        &mut self,
        sets: &SetsFile,
        element: &ElementOption,
        key: &str,
        write: impl Fn(&Notation, &Element) -> triset::Result<String>,
    ) -> Result<Reply, Complaint> {
        let sets = self.inputs.triangular_sets(&sets.file)?;
        let polynomial = self.inputs.element(&element.expression)?;
        let mut answers = Vec::new();
        for set in &sets {
            let element = Element::from_polynomial(self.ctx, set, &polynomial)?;
            answers.push(write(self.inputs.notation(), &element)?);
        }
        let text = if self.settings.json {
            self.json_answers(&sets, key, answers)?.to_string()
        } else {
            answers.join("\n")
        };
        Ok(Reply { text: text + "\n", took_radical: false })
    }

    fn json_answers(
        &self,
        sets: &[TriangularSet],
        key: &str,
        answers: Vec<String>,
    ) -> Result<Value, Complaint> {
        let mut components = Vec::new();
        for (set, answer) in sets.iter().zip(answers) {
            components.push(json!({"degrees": set.degrees(), key: answer}));
        }
        let notation = self.inputs.notation();
        let field = notation.write_field(self.ctx)?;
        Ok(json!({"variables": notation.names(), "field": field, "components": components}))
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
        Ok(Reply { text, took_radical: decomposition.took_radical() })
    }
}
