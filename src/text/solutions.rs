//! Writes solutions as a table and as JSON.

use super::printer::{Printer, Punctuation};
use super::writer::{JSON_LINES, LIST};
use super::{Format, Notation};
use crate::error::{Result, require};
use crate::runtime::Buffer;
use crate::{Context, Enclosure, Solution, Solutions};

impl Notation {
    /// Writes solutions. The text is a table with a row for each, of rounded decimals and exact rationals.
    pub fn write_solutions(
        &self,
        ctx: &Context,
        solutions: &Solutions,
        format: Format,
    ) -> Result<String> {
        Printer::run(ctx, &self.absolute()?, |printer| {
            let (count, wanted) = (solutions.variables(), self.names().len());
            require!(count == wanted, "the solutions have {count} coordinates, for {wanted} names");
            match format {
                Format::Text => printer.table(solutions),
                Format::Json => printer.json_solutions(solutions),
            }
        })
    }
}

/// A number as `re`, or `re + im*i` with both parts ending in one decimal place. A positive one starts
/// with a blank.
fn cell(ctx: &Context, number: Enclosure) -> Result<String> {
    let text = match (number.exact(ctx)?, number.re(ctx)?, number.im(ctx)?) {
        (Some(exact), ..) => exact,
        (None, re, im) if im == "0" => re,
        (None, re, im) if re == "0" => format!("{im}*i"),
        (None, re, im) => match im.strip_prefix('-') {
            Some(size) => format!("{re} - {size}*i"),
            None => format!("{re} + {im}*i"),
        },
    };
    Ok(if text.starts_with('-') { text } else { format!(" {text}") })
}

impl Printer<'_> {
    fn table(&mut self, solutions: &Solutions) -> Result<()> {
        let Some(first) = solutions.get(0) else {
            self.put("# the empty set\n");
            return Ok(());
        };
        let mut heading: Buffer<_> =
            self.notation.names().iter().map(|name| format!(" {name}")).collect();
        match first.values().len() {
            1 => heading.push(" value".into()),
            count => heading.extend((1..=count).map(|number| format!(" value {number}"))),
        }
        heading.extend(["multiplicity", "real"].map(String::from));
        let mut rows = Buffer::from([heading]);
        for solution in solutions.iter() {
            let numbers = solution.coordinates().chain(solution.values());
            let mut row: Buffer<_> =
                numbers.map(|number| cell(self.ctx, number)).collect::<Result<_>>()?;
            row.push(solution.multiplicity().to_string());
            row.push(if solution.is_real() { "yes" } else { "no" }.into());
            rows.push(row);
        }
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Buffer<usize> = (0..rows[0].len() - 1).map(width).collect();
        for row in &rows {
            for (cell, width) in row.iter().zip(&widths) {
                self.put(cell);
                for _ in cell.chars().count()..width + 2 {
                    self.put(" ");
                }
            }
            self.put_all(&[&row[widths.len()], "\n"]);
        }
        Ok(())
    }

    fn json_solutions(&mut self, solutions: &Solutions) -> Result<()> {
        self.json_header(&self.notation.identity())?;
        self.put("\"solutions\": ");
        self.list(JSON_LINES, solutions.iter(), Self::json_solution)?;
        self.put("}\n");
        Ok(())
    }

    fn json_solution(&mut self, solution: Solution) -> Result<()> {
        let (multiplicity, is_real) = (solution.multiplicity(), solution.is_real());
        self.put(&format!(
            "{{\"multiplicity\": {multiplicity}, \"real\": {is_real}, \"coordinates\": "
        ));
        self.list(LIST, solution.coordinates(), Self::json_number)?;
        if solution.values().len() > 0 {
            self.list(
                Punctuation { open: ", \"values\": [", ..LIST },
                solution.values(),
                Self::json_number,
            )?;
        }
        self.put("}");
        Ok(())
    }

    fn json_number(&mut self, number: Enclosure) -> Result<()> {
        self.put_all(&[
            "{\"re\": \"",
            &number.re(self.ctx)?,
            "\", \"im\": \"",
            &number.im(self.ctx)?,
        ]);
        self.put_all(&["\", \"radius\": \"", &number.radius()]);
        if let Some(exact) = number.exact(self.ctx)? {
            self.put_all(&["\", \"exact\": \"", &exact]);
        }
        self.put("\"}");
        Ok(())
    }
}
