//! The values of `--rule`.

use std::str::FromStr;

use moapack_framework::model::keys::{Field, Form, Mark, Quantity, RULES, Rounding, Value};
use moapack_framework::model::{Decimal, LengthUnit, Problem};
use moapack_framework::text::suggestion;

use crate::equipment::measure::{Measure, no_unit, share};
use crate::finding::{Finding, mention};
use crate::{Error, Result};

/// The value that drops a rule.
const NONE: &str = "none";

/// One key of a problem's `rules`, as `--rule` gives it. Parse one from `clearance=20mm`,
/// `heavy_below=true` or `apart=food,poison`.
///
/// ```
/// let mut options = moapack_formats::ReadOptions::default();
/// options.rules.push("balance=5%".parse()?);
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    key: &'static str,
    value: Value,
    /// Of a length, if it was typed with one.
    unit: Option<LengthUnit>,
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        Self::parse(typed).map_err(Error::input)
    }
}

impl Rule {
    fn parse(typed: &str) -> Result<Self, String> {
        let (name, text) = typed
            .split_once('=')
            .map_or((typed, None), |(key, value)| (key, Some(value.trim())));
        let name = name.trim().to_lowercase().replace('-', "_");
        let unknown = || {
            format!(
                "unknown rule \"{name}\"; {}",
                suggestion(&name, RULES.names())
            )
        };
        let (key, mut unit) = (RULES.find(&name).ok_or_else(unknown)?, None);
        let names = |text: &str| text.split(',').map(|name| name.trim().to_owned()).collect();
        let value = match (key.form, text) {
            (Form::Flag, _) => match text.unwrap_or("true").to_lowercase().as_str() {
                "true" | "yes" | "on" | "1" => Value::Flag(true),
                "false" | "no" | "off" | "0" => Value::Flag(false),
                other => return Err(format!("{name} is \"{other}\", but must be true or false")),
            },
            (_, None | Some("")) => return Err(format!("{name} needs a value after \"=\"")),
            // `support=none` could mean either none at all or the default.
            (_, Some(text)) if text.eq_ignore_ascii_case(NONE) && !key.is(Mark::AlwaysWritten) => {
                RULES.default_of(key)
            }
            (Form::Number(Quantity::Share, _), Some(text)) => Value::Number(share(text)?),
            (Form::Number(Quantity::Distance, _), Some(text)) => {
                let length = Measure::parse(text)?;
                unit = length.unit;
                Value::Number(length.number)
            }
            (Form::Whole { least }, Some(text)) => match text.parse::<u32>() {
                Ok(number) if number >= least => number.value(),
                _ => {
                    return Err(format!(
                        "{name} is \"{text}\", but must be a whole number from {least}"
                    ));
                }
            },
            (Form::ClassLists, Some(text)) => Value::Lists(vec![names(text)]),
            (Form::PartNames, Some(text)) => Value::Names(names(text)),
            (form, _) => unreachable!("no key of the rules has the form {form:?}"),
        };
        let key = key.name;
        Ok(Self { key, value, unit })
    }

    /// Lists are added to the problem's own, and any other value takes the place of its own.
    pub(crate) fn apply(&self, problem: &mut Problem, notes: &mut Vec<Finding>) -> Result<()> {
        let key = RULES.find(self.key).expect("it was found when parsed");
        let value = match (self.value.clone(), (key.get)(problem), key.form) {
            (Value::Lists(new), Value::Lists(own), _) => Value::Lists(added(own, new)),
            (Value::Names(new), Value::Names(own), _) => Value::Names(added(own, new)),
            (Value::Number(number), _, Form::Number(Quantity::Distance, rounding)) => {
                Value::Number(self.length(number, rounding, problem.units.length, notes)?)
            }
            (value, ..) => value,
        };
        (key.set)(problem, value);
        Ok(())
    }

    fn length(
        &self,
        number: Decimal,
        rounding: Rounding,
        cargo: Option<LengthUnit>,
        notes: &mut Vec<Finding>,
    ) -> Result<Decimal> {
        let (place, unit) = (mention("rule", self.key), self.unit);
        if let Some(cargo) = cargo.filter(|_| unit.is_none() && number > Decimal::ZERO) {
            let rest = format!(" is read in {}, like the cargo", cargo.name());
            notes.push(Finding::about(place.clone(), rest));
        }
        let length = match rounding {
            Rounding::Down => Measure { number, unit }.within(cargo),
            _ => Measure { number, unit }.covering(cargo),
        };
        Ok(length.ok_or_else(|| no_unit::<LengthUnit>(place, "cargo's sizes", "this has"))?)
    }
}

/// No new entries stand for `none`, which empties the list.
fn added<T: PartialEq>(own: Vec<T>, mut new: Vec<T>) -> Vec<T> {
    if !new.is_empty() {
        new.retain(|one| !own.contains(one));
        new.splice(..0, own);
    }
    new
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_of_the_rules_can_be_typed() {
        for name in RULES.names() {
            assert!(format!("{name}=1").parse::<Rule>().is_ok(), "{name}");
        }
        assert!("lookahead=0".parse::<Rule>().is_err());
    }
}
