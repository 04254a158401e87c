//! The variables and the field that start a file.

use super::decimal;
use super::expression::ExpressionReader;
use super::notation::{Notation, Symbol, checked_name};
use super::number_field::checked_modulus;
use super::scalars::with_scalars;
use super::scanner::{Scanner, scan, starts_name};
use crate::error::{Error, Result, require};
use crate::limits::{self, MAX_EXTENSION_DEGREE, MAX_PRIME_BITS, MAX_VARIABLES};
use crate::{Context, Field, Polynomial};

/// Reads `x < y < z`, `z > y > x` or `z, y, x`, and returns the names, smallest first.
pub fn read_variables(ctx: &Context, text: &[u8]) -> Result<Vec<String>> {
    scan(ctx, text, |scanner| {
        let list = VariableList::read(scanner)?;
        Ok(list.smallest_first(&list.names))
    })
}

/// Reads a prime, `GF(p)`, `0`, `QQ` or `GF(p)[a]/(m)`. For the last, also returns the name `a`.
pub fn read_field(ctx: &Context, text: &[u8]) -> Result<(Field, Option<String>)> {
    let declared = scan(ctx, text, |scanner| DeclaredField::read(ctx, scanner))?;
    require!(
        declared.modulus.is_none(),
        "a number field can only be read together with its variables, as a notation or a file"
    );
    Ok((declared.field, declared.generator))
}

/// Distinct variables as they were written, from left to right.
#[derive(Default)]
pub(super) struct VariableList {
    names: Vec<String>,
    offsets: Vec<usize>,
    is_ascending: bool,
}

impl VariableList {
    pub fn read(scanner: &mut Scanner<'_>) -> Result<Self> {
        let mut list = Self::default();
        let in_brackets = scanner.eat('[');
        let mut separator = None;
        loop {
            let offset = scanner.offset();
            let name = scanner.name("a variable, in a list such as `x < y < z`")?;
            list.push(name, offset).map_err(|error| scanner.locate(offset, error))?;
            let separator_offset = scanner.offset();
            let next = scanner.peek();
            if !matches!(next, '<' | '>' | ',') {
                break;
            }
            let first = *separator.get_or_insert(next);
            if next != first {
                let cause = format!("the list of variables mixes `{first}` and `{next}`");
                return Err(scanner.error(separator_offset, cause));
            }
            scanner.eat(next);
            if next == ',' && !starts_name(scanner.peek()) {
                break;
            }
        }
        if in_brackets {
            scanner.expect(']')?;
        }
        list.is_ascending = separator == Some('<');
        Ok(list)
    }

    /// Appends a variable, smaller than those before it unless the list ascends.
    pub fn push(&mut self, name: &[u8], offset: usize) -> Result<()> {
        limits::check("the number of variables", self.names.len() + 1, MAX_VARIABLES)?;
        let name = checked_name(name)?;
        if self.names.contains(&name) {
            return Err(Error::Invalid(format!("the variable `{name}` is repeated")));
        }
        self.names.push(name);
        self.offsets.push(offset);
        Ok(())
    }

    /// Reorders one item for each written variable so that the smallest variable's is first.
    pub fn smallest_first<T: Clone>(&self, items: &[T]) -> Vec<T> {
        let mut items = items.to_vec();
        if !self.is_ascending {
            items.reverse();
        }
        items
    }

    /// The numbers of the written variables, which must be all those of `notation`.
    pub fn numbers(&self, notation: &Notation, scanner: &Scanner<'_>) -> Result<Vec<usize>> {
        let mut numbers = Vec::new();
        let (of_field, proper) = notation.names().split_at(notation.field_levels());
        for (name, &offset) in self.names.iter().zip(&self.offsets) {
            let Ok(Symbol::Variable(number)) = notation.symbol(name.as_bytes()) else {
                let cause =
                    format!("`{name}` is not one of the variables {}", notation.first_names());
                return Err(scanner.error(offset, cause));
            };
            if of_field.contains(name) {
                return Err(scanner
                    .error(offset, format!("`{name}` is the field's generator, and no variable")));
            }
            numbers.push(number);
        }
        if let Some(name) = proper.iter().find(|name| !self.names.contains(name)) {
            let offset = self.offsets.first().copied().unwrap_or(0);
            let cause = format!("the variable `{name}` is missing from the list");
            return Err(scanner.error(offset, cause));
        }
        Ok(numbers)
    }
}

/// What the start of a file settles.
pub(super) struct Header {
    pub notation: Notation,
    /// The numbers of the variables as they were written.
    pub written: Vec<usize>,
    /// The numbers of the variables, smallest first.
    pub order: Vec<usize>,
}

impl Header {
    pub fn read(ctx: &Context, scanner: &mut Scanner<'_>, like: Option<&Notation>) -> Result<Self> {
        let variables = VariableList::read(scanner)?;
        scanner.skip_terminators();
        let declared = DeclaredField::read(ctx, scanner)?;
        if !scanner.has_left_line(declared.offset)
            && !matches!(scanner.peek(), ';' | ':' | '[' | '{')
        {
            return Err(scanner.unexpected(&format!("the end of the line after {FIELDS}")));
        }
        Self::new(ctx, scanner, &variables, &declared, like)
    }

    /// With `like`, the field and the variables must be its own, and they take its numbers.
    pub fn new(
        ctx: &Context,
        scanner: &Scanner<'_>,
        variables: &VariableList,
        declared: &DeclaredField,
        like: Option<&Notation>,
    ) -> Result<Self> {
        let own_names = variables.smallest_first(&variables.names);
        let names = like.map_or(&own_names[..], |like| &like.names()[like.field_levels()..]);
        let notation = Notation::over(declared, names)
            .map_err(|error| scanner.locate(declared.offset, error))?;
        if let Some(like) = like
            && (like.field() != &declared.field || like.number_field() != notation.number_field())
        {
            let own = notation.write_field(ctx)?;
            let wanted = like.write_field(ctx)?;
            let cause = format!("the field is {own}, but the other input is over {wanted}");
            return Err(scanner.error(declared.offset, cause));
        }
        let written = variables.numbers(&notation, scanner)?;
        Ok(Self { order: notation.order_of(variables, &written), notation, written })
    }
}

const FIELDS: &str = "the field (a prime in digits, GF(p), 0, QQ or GF(p)[a]/(polynomial in a))";

/// A field as a text gives it.
pub(super) struct DeclaredField {
    pub field: Field,
    /// The name of the generator, for an extension.
    pub generator: Option<String>,
    /// The defining polynomial of a number field, whose `field` is Q.
    pub modulus: Option<Polynomial>,
    /// Where the field starts in the text.
    pub offset: usize,
}

impl DeclaredField {
    pub fn read(ctx: &Context, scanner: &mut Scanner<'_>) -> Result<Self> {
        let offset = scanner.offset();
        let without_generator = |field| Self { field, generator: None, modulus: None, offset };
        if scanner.eat_word("QQ") {
            let field = Field::rationals().map_err(|error| scanner.locate(offset, error))?;
            let Some(Definition { name, modulus, offset: start }) =
                Definition::read(ctx, scanner, &field)?
            else {
                return Ok(without_generator(field));
            };
            let modulus =
                checked_modulus(ctx, &modulus).map_err(|error| scanner.locate(start, error))?;
            return Ok(Self { field, generator: Some(name), modulus: Some(modulus), offset });
        }
        if !scanner.eat_word("GF") {
            return Ok(without_generator(prime_field(ctx, scanner)?));
        }
        scanner.expect('(')?;
        let base = prime_field(ctx, scanner)?;
        if base.characteristic().is_empty() {
            let cause = "GF(0) is not a field; write 0 or QQ for the rationals";
            return Err(scanner.error(offset, cause));
        }
        if !scanner.eat(')') {
            return Err(scanner.unexpected(&format!("`)` in {FIELDS}")));
        }
        let Some(Definition { name, modulus, offset: start }) =
            Definition::read(ctx, scanner, &base)?
        else {
            return Ok(without_generator(base));
        };
        let field =
            extension_by(ctx, &base, &modulus).map_err(|error| scanner.locate(start, error))?;
        Ok(Self { field, generator: Some(name), modulus: None, offset })
    }
}

/// `[a]/(m)`, for a polynomial m in a.
struct Definition {
    name: String,
    modulus: Polynomial,
    /// Where m starts in the text.
    offset: usize,
}

impl Definition {
    fn read(ctx: &Context, scanner: &mut Scanner<'_>, base: &Field) -> Result<Option<Self>> {
        let start = scanner.offset();
        let Some(name) = eat_generator(scanner) else { return Ok(None) };
        let name = checked_name(name).map_err(|error| scanner.locate(start, error))?;
        scanner.expect('(')?;
        let offset = scanner.offset();
        let notation = Notation::new(base, &[&name], None)?;
        let modulus = with_scalars!(base, |scalars| {
            ExpressionReader::new(&notation, scalars, scanner).polynomial(ctx, scanner)?
        });
        scanner.expect(')')?;
        Ok(Some(Self { name, modulus, offset }))
    }
}

/// Consumes `[a]/` if all of it comes next, and returns the name. `[a]` alone could be a system.
fn eat_generator<'a>(scanner: &mut Scanner<'a>) -> Option<&'a [u8]> {
    let mut ahead = *scanner;
    if ahead.eat('[')
        && let Ok(name) = ahead.name("a name")
        && ahead.eat(']')
        && ahead.eat('/')
    {
        *scanner = ahead;
        return Some(name);
    }
    None
}

/// Reads a characteristic, and returns Q for 0.
pub(super) fn prime_field(ctx: &Context, scanner: &mut Scanner<'_>) -> Result<Field> {
    let offset = scanner.offset();
    let digits = scanner.digits(FIELDS)?;
    if scanner.peek() == '^' {
        return Err(scanner.error(offset, format!("a power cannot stand for {FIELDS}")));
    }
    let mut limbs = [0; decimal::MAX_LIMBS];
    let field = if !decimal::read_limbs(digits, &mut limbs) {
        Err(Error::Limit(format!("the characteristic is over the limit of {MAX_PRIME_BITS} bits")))
    } else if let Some(top) = limbs.iter().rposition(|&limb| limb != 0) {
        Field::prime(ctx, &limbs[..=top])
    } else {
        Field::rationals()
    };
    field.map_err(|error| scanner.locate(offset, error))
}

fn extension_by(ctx: &Context, base: &Field, modulus: &Polynomial) -> Result<Field> {
    let bounds = modulus.bounds();
    let degree = bounds[0].saturating_sub(1);
    limits::check("the degree of the extension", degree, MAX_EXTENSION_DEGREE)?;
    Field::extension(ctx, base, &modulus.to_dense(ctx, &bounds)?)
}
