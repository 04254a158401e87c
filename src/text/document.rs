//! A file: its header, then systems and lists of points.

use std::mem::discriminant;
use std::sync::Arc;

use super::expression::ExpressionReader;
use super::header::Header;
use super::scalars::{Scalars, with_scalars};
use super::scanner::{END, Scanner, scan};
use super::source::Position;
use super::{Notation, msolve};
use crate::error::{Error, Result, require};
use crate::runtime::Buffer;
use crate::{Context, Ideal, PointList, Polynomial, System, TriangularSet, ZeroSet};

/// What a file holds. It stands for the union of its zero sets. Clones are cheap.
#[derive(Clone)]
pub struct Document {
    contents: Arc<Contents>,
}

pub(super) struct Contents {
    pub header: Header,
    zero_sets: Buffer<ZeroSet>,
    positions: Buffer<Position>,
}

impl Document {
    /// Reads a file in the text format, or one written by `msolve -P 2`. Variable 0 is the file's
    /// smallest. The time is linear in the length of the text and of its expansions.
    pub fn read(ctx: &Context, text: &[u8]) -> Result<Self> {
        Self::read_like(ctx, text, None)
    }

    pub(super) fn read_like(ctx: &Context, text: &[u8], like: Option<&Notation>) -> Result<Self> {
        let contents = scan(ctx, text, |scanner| {
            if msolve::is_next(scanner) {
                return msolve::read(ctx, scanner, like);
            }
            let mut contents = Contents::new(Header::read(ctx, scanner, like)?);
            let notation = contents.header.notation.clone();
            with_scalars!(notation.field(), |scalars| {
                let mut reader = ExpressionReader::new(&notation, scalars, scanner);
                contents.read_body(ctx, scanner, &mut reader)?;
            });
            Ok(contents)
        })?;
        Ok(Self { contents: Arc::new(contents) })
    }

    /// The field and the names.
    pub fn notation(&self) -> &Notation {
        &self.contents.header.notation
    }

    /// The file's order of the variables, smallest first.
    pub fn order(&self) -> &[usize] {
        &self.contents.header.order
    }

    /// The systems, lists of points or parametrisation, in the order of the file.
    pub fn zero_sets(&self) -> &[ZeroSet] {
        &self.contents.zero_sets
    }

    /// [`zero_sets`](Self::zero_sets) with each system as its [`Ideal`], so that it may have any shape.
    pub fn ideals(&self) -> impl Iterator<Item = ZeroSet> {
        self.zero_sets().iter().map(|zero_set| match zero_set {
            ZeroSet::System(system) => Ideal::from(system.clone()).into(),
            other => other.clone(),
        })
    }

    /// The systems among the [`zero_sets`](Self::zero_sets).
    pub fn systems(&self) -> impl Iterator<Item = &System> {
        self.located_systems().map(|(system, _)| system)
    }

    fn located_systems(&self) -> impl Iterator<Item = (&System, &Position)> {
        self.zero_sets().iter().zip(&self.contents.positions).filter_map(|(zeros, position)| {
            let ZeroSet::System(system) = zeros else { return None };
            Some((system, position))
        })
    }

    /// Each system as a triangular set; they must all be regular chains.
    pub fn triangular_sets(&self, ctx: &Context) -> Result<Vec<TriangularSet>> {
        let set = |(zero_set, position): (&ZeroSet, &Position)| {
            let set = match zero_set {
                ZeroSet::System(system) => {
                    TriangularSet::from_polynomials(ctx, system.order(), system.polynomials())
                }
                _ => Err(Error::NotTriangular(
                    "this is not a triangular set; decompose it first".into(),
                )),
            };
            set.map_err(|error| match error {
                Error::ZeroDivisorInitial { .. } => error,
                _ => position.attach(self.explain(error)),
            })
        };
        let sets = self.zero_sets().iter().zip(&self.contents.positions).map(set);
        ctx.run(|| sets.collect::<Result<_>>().map(Buffer::into_vec))
    }

    /// The only system, as a triangular set.
    pub fn triangular_set(&self, ctx: &Context) -> Result<TriangularSet> {
        let count = self.zero_sets().len();
        require!(count == 1, "the text must hold one triangular set, and it holds {count} systems");
        Ok(self.triangular_sets(ctx)?.remove(0))
    }

    /// Takes the error of an operation on [`zero_sets`](Self::zero_sets) or [`ideals`](Self::ideals). If
    /// one of the systems is refused for that reason, returns the refusal with the system's line and
    /// column, and with names for its variables. To find it, the systems are tried in turn.
    pub fn locate(&self, ctx: &Context, error: &Error) -> Option<Error> {
        let refusal_of = match error {
            Error::NotTriangular(_) | Error::ZeroDivisorInitial { .. } => refusal_of_shape,
            Error::PositiveDimension { .. } => refusal_of_ideal,
            _ => return None,
        };
        self.located_systems().find_map(|(system, position)| {
            let refusal = refusal_of(ctx, system)?;
            (discriminant(&refusal) == discriminant(error))
                .then(|| position.attach(self.explain(refusal)))
        })
    }

    /// [`locate`](Self::locate) for positive dimension, where the operation took one ideal in all. If that
    /// is this document's, it need not be solved again.
    pub fn locate_sole(&self, error: &Error) -> Option<Error> {
        let (_, position) = self.located_systems().next()?;
        Some(position.attach(self.notation().name_free_variables(error)?))
    }

    /// Names the variable where a refusal has only its level or its number.
    fn explain(&self, error: Error) -> Error {
        let names = self.notation().names();
        Error::NotTriangular(match error {
            Error::ZeroDivisorInitial { level } => format!(
                "the initial of the polynomial with main variable {} is a zero divisor",
                names[self.order()[level]]
            ),
            Error::NotTriangular(message) => with_variable_name(&message, names).unwrap_or(message),
            other => return self.notation().name_free_variables(&other).unwrap_or(other),
        })
    }
}

fn refusal_of_shape(ctx: &Context, system: &System) -> Option<Error> {
    let order = system.order();
    match TriangularSet::from_polynomials(ctx, order, system.polynomials()).err()? {
        Error::NotTriangular(_) => {
            crate::decompose(ctx, system.field(), &[system.clone().into()], &[], order).err()
        }
        refusal => Some(refusal),
    }
}

/// Asks for the minimal polynomial of 0, which over Q takes the fewest primes.
fn refusal_of_ideal(ctx: &Context, system: &System) -> Option<Error> {
    let zero = Polynomial::from_terms(ctx, system.field(), system.order().len(), &[], &[]).ok()?;
    Ideal::from(system.clone()).minimal_polynomial(ctx, &zero).err()
}

/// The message with the name in place of the number in "variable 3", if it has such a phrase.
fn with_variable_name(message: &str, names: &[String]) -> Option<String> {
    message.match_indices("variable ").find_map(|(start, word)| {
        let (before, rest) = message.split_at(start + word.len());
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let name = names.get(rest[..rest.len() - after.len()].parse::<usize>().ok()?)?;
        Some(format!("{before}{name}{after}"))
    })
}

impl Contents {
    pub fn new(header: Header) -> Self {
        Self { header, zero_sets: Buffer::new(), positions: Buffer::new() }
    }

    pub fn push(&mut self, zero_set: ZeroSet, position: Position) {
        self.zero_sets.push(zero_set);
        self.positions.push(position);
    }

    fn read_body<S: Scalars>(
        &mut self,
        ctx: &Context,
        scanner: &mut Scanner<'_>,
        reader: &mut ExpressionReader<'_, S>,
    ) -> Result<()> {
        scanner.skip_terminators();
        if !matches!(scanner.peek(), '[' | '{' | END) {
            return self.read_part(ctx, scanner, reader);
        }
        // Maple and Sage print several systems as a list of lists.
        let mut ahead = *scanner;
        let is_list = ahead.eat('[') && ahead.peek() == '[';
        if is_list {
            scanner.eat('[');
        }
        while matches!(scanner.peek(), '[' | '{') {
            self.read_part(ctx, scanner, reader)?;
            scanner.eat(',');
            scanner.skip_terminators();
        }
        if is_list {
            return scanner.expect(']');
        }
        match scanner.peek() {
            END => Ok(()),
            _ => {
                Err(scanner.unexpected("a system in `[ ]`, points in `{ }` or the end of the text"))
            }
        }
    }

    fn read_part<S: Scalars>(
        &mut self,
        ctx: &Context,
        scanner: &mut Scanner<'_>,
        reader: &mut ExpressionReader<'_, S>,
    ) -> Result<()> {
        let offset = scanner.offset();
        let position = scanner.position(offset);
        let has_points = scanner.eat('{');
        if has_points && self.header.notation.number_field().is_some() {
            return self.read_points_as_systems(ctx, scanner, reader, position);
        }
        let zero_set = if has_points {
            self.read_points(ctx, scanner, reader)?.into()
        } else {
            let close = if scanner.eat('[') { ']' } else { END };
            let mut polynomials = Buffer::new();
            scanner.list(close, |scanner| {
                let offset = scanner.offset();
                let polynomial = reader.polynomial(ctx, scanner)?;
                refuse_decimal_comma(scanner, offset, &polynomial)?;
                polynomials.push(polynomial);
                Ok(())
            })?;
            self.header.notation.system(ctx, &self.header.order, polynomials)?.into()
        };
        self.push(zero_set, position);
        Ok(())
    }

    /// Over a number field, a point is a system with one equation for each coordinate.
    fn read_points_as_systems<S: Scalars>(
        &mut self,
        ctx: &Context,
        scanner: &mut Scanner<'_>,
        reader: &mut ExpressionReader<'_, S>,
        position: Position,
    ) -> Result<()> {
        scanner.list('}', |scanner| {
            let Header { notation, written, order } = &self.header;
            let offset = scanner.offset();
            let mut values = Buffer::new();
            read_point(scanner, written.len(), |scanner| {
                values.push(reader.polynomial(ctx, scanner)?);
                Ok(())
            })?;
            let equations =
                written.iter().zip(&values).map(|(&x, value)| notation.equation(ctx, x, value));
            let equations =
                equations.collect::<Result<_>>().map_err(|error| scanner.locate(offset, error))?;
            self.push(notation.system(ctx, order, equations)?.into(), position);
            Ok(())
        })
    }

    fn read_points<S: Scalars>(
        &self,
        ctx: &Context,
        scanner: &mut Scanner<'_>,
        reader: &mut ExpressionReader<'_, S>,
    ) -> Result<PointList> {
        let Header { notation, written, .. } = &self.header;
        let variables = written.len();
        let width = reader.scalars().width();
        let mut point = Buffer::new();
        let mut coordinates = Buffer::new();
        let mut places = vec![0; variables];
        for (place, &variable) in written.iter().enumerate() {
            places[variable] = place;
        }
        scanner.list('}', |scanner| {
            point.truncate(0);
            read_point(scanner, variables, |scanner| {
                reader.constant(scanner, "a coordinate", &mut point)
            })?;
            for place in &places {
                reader.scalars().encode(&point[place * width..][..width], &mut coordinates);
            }
            Ok(())
        })?;
        PointList::new(ctx, notation.field(), variables, &coordinates)
    }
}

/// Reads a tuple, and each of its entries with `coordinate`.
fn read_point<'a>(
    scanner: &mut Scanner<'a>,
    variables: usize,
    mut coordinate: impl FnMut(&mut Scanner<'a>) -> Result<()>,
) -> Result<()> {
    let offset = scanner.offset();
    if !scanner.eat('(') {
        return Err(scanner.unexpected("a point such as (1, 2), since systems go in `[ ]`"));
    }
    let mut count = 0;
    scanner.list(')', |scanner| {
        count += 1;
        coordinate(scanner)
    })?;
    if count != variables {
        let cause = format!("a point needs {variables} coordinates, and this one has {count}");
        return Err(scanner.error(offset, cause));
    }
    Ok(())
}

/// `[x - 1,5]` would be the empty set, and `[x - 1,000]` the point 1.
fn refuse_decimal_comma(scanner: &Scanner<'_>, offset: usize, read: &Polynomial) -> Result<()> {
    let (before, after) = scanner.bytes().split_at(offset);
    let is_suspect = match after {
        [b'0', b'0'..=b'9', ..] => true,
        [b'0'..=b'9', ..] => read.exponents().iter().all(|&exponent| exponent == 0),
        _ => false,
    };
    if is_suspect && matches!(before, [.., b'0'..=b'9', b',']) {
        let cause = "this comma may be part of a number; write numbers without commas, and put a \
                     space after a comma that starts a constant polynomial";
        return Err(scanner.error(offset - 1, cause));
    }
    Ok(())
}
