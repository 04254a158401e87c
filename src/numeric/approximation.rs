//! Complex numbers as people write them: `1.41`, `-2e-3`, `0.5 - 0.87i` or `3*I`.

use super::enclosure::Decimal;
use crate::error::{Error, Result};
use crate::integer::{Integer, prepare};
use crate::limits::MAX_DIGITS;

pub(crate) struct Approximation {
    pub(super) re: Decimal,
    pub(super) im: Decimal,
}

impl Approximation {
    pub fn read(text: &str) -> Result<Self> {
        Self::of(text).ok_or_else(|| {
            let start: String = text.trim().chars().take(40).collect();
            Error::Invalid(format!(
                "`{start}` is not a number such as 1.41, -2e-3 or 0.5 - 0.87i, of at most {MAX_DIGITS} digits"
            ))
        })
    }

    fn of(text: &str) -> Option<Self> {
        let text = Some(text.trim()).filter(|text| text.len() <= 2 * MAX_DIGITS)?;
        let Some(text) = text.strip_suffix(['i', 'I', 'j']) else {
            return Some(Self { re: decimal(text)?, im: decimal("0")? });
        };
        let starts_part = |&place: &usize| !text[..place].ends_with(['e', 'E']);
        let split = text.rmatch_indices(['+', '-']).map(|(place, _)| place).find(starts_part);
        let (re, im) = text.split_at(split.unwrap_or(0));
        let im = match im.trim_end() {
            sign @ ("" | "+" | "-") => decimal(&format!("{sign}1")),
            im => decimal(im.strip_suffix('*').unwrap_or(im)),
        };
        Some(Self { re: decimal(if re.is_empty() { "0" } else { re })?, im: im? })
    }
}

fn decimal(text: &str) -> Option<Decimal> {
    let text = text.trim();
    let is_negative = text.starts_with('-');
    let text = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse().ok().filter(|e: &isize| e.unsigned_abs() <= MAX_DIGITS)?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    prepare(4 * mantissa.len());
    let digits =
        Some([whole, fraction].concat()).filter(|all| all.bytes().all(|c| c.is_ascii_digit()))?;
    let digits: Integer = digits.parse().ok()?;
    let digits = if is_negative { -digits } else { digits };
    Some(Decimal { digits, exponent: exponent - fraction.len() as isize })
}
