//! The options that settle a question about a list.

use std::fmt;

use moapack_framework::model::{LengthUnit, WeightUnit};
use serde::{Deserialize, Serialize};

use super::cell::DecimalMark;
use super::text::quoted;
use crate::equipment::{length_unit, weight_unit};
use crate::finding::{Mention, mention};

/// One option that says how to read a packing list.
///
/// It prints as it is typed in a shell, such as `--column weight="G.W. (kg)"`. With serde it is
/// `{"option": "column", "value": "weight=G.W. (kg)"}`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Mention", try_from = "Mention")]
#[non_exhaustive]
pub enum Answer {
    /// `--column`: what a column holds.
    Column {
        /// Such as `weight`, or `ignore`.
        key: String,
        /// The column's heading, or its letter.
        header: String,
    },
    /// `--column-unit`: a column's unit, whatever its heading says.
    ColumnUnit {
        /// The column's key. `size` stands for all three sides, and `weight` for all weights.
        key: String,
        /// Such as `cm` or `lb`.
        unit: String,
    },
    /// `--unit`: of sizes that have none.
    Unit(LengthUnit),
    /// `--weight-unit`: of weights that have none.
    WeightUnit(WeightUnit),
    /// `--decimal`: what settles a number such as `1,100`.
    Decimal(DecimalMark),
    /// `--sheet`: a sheet's name, or its number from 1.
    Sheet(String),
    /// `--charset`: the encoding of a text file.
    Charset(String),
    /// `--skip-unsized`: rows without a size are left out, and listed in a warning.
    SkipUnsized,
}

impl Answer {
    pub(crate) fn column(key: impl Into<String>, header: impl Into<String>) -> Self {
        let (key, header) = (key.into(), header.into());
        Self::Column { key, header }
    }

    pub(crate) fn column_unit(key: impl Into<String>, unit: &str) -> Self {
        let (key, unit) = (key.into(), unit.to_owned());
        Self::ColumnUnit { key, unit }
    }

    /// Reads an option's name, without dashes, and its value.
    #[doc(hidden)]
    pub fn parse(option: &str, value: &str) -> Result<Self, String> {
        let pair = |form: &str| {
            let pair = value.split_once('=');
            pair.ok_or_else(|| format!("{} must be {form}", quoted(value)))
        };
        Ok(match (option, value) {
            ("column", _) => {
                let (key, header) = pair("KEY=HEADER, such as weight=G.W.")?;
                Self::column(key, header)
            }
            ("column-unit", _) => {
                let (key, unit) = pair("KEY=UNIT, such as size=cm")?;
                Self::column_unit(key, unit)
            }
            ("unit", _) => Self::Unit(length_unit(value)?),
            ("weight-unit", _) => Self::WeightUnit(weight_unit(value)?),
            ("decimal", _) if value.eq_ignore_ascii_case("point") => {
                Self::Decimal(DecimalMark::Point)
            }
            ("decimal", _) if value.eq_ignore_ascii_case("comma") => {
                Self::Decimal(DecimalMark::Comma)
            }
            ("sheet", _) => Self::Sheet(value.to_owned()),
            ("charset", _) => Self::Charset(value.to_owned()),
            ("skip-unsized", "") => Self::SkipUnsized,
            _ => {
                let (option, value) = (quoted(option), quoted(value));
                return Err(format!(
                    "{option} with {value} is no option of a packing list"
                ));
            }
        })
    }

    /// What it does, in words.
    pub(crate) fn effect(&self) -> String {
        match (self, self.parts().2) {
            (Self::Column { key, .. }, header) => match key.as_str() {
                "ignore" => format!("{} is not read", quoted(header)),
                "weight" => format!("{} is read as the weight of a carton", quoted(header)),
                "total_weight" => {
                    format!("{} is read as the weight of the whole line", quoted(header))
                }
                _ => format!(
                    "{} is read as the {}",
                    quoted(header),
                    key.replace('_', " ")
                ),
            },
            (Self::Decimal(_), mark) => format!("it is read with a decimal {mark}"),
            (Self::Sheet(_), name) => format!("sheet {} is read", quoted(name)),
            (_, unit) => format!("they are read in {unit}"),
        }
    }

    /// Its option, with capitals for the value.
    pub(crate) fn blank(&self) -> Mention {
        let (option, key, _) = self.parts();
        let value = if matches!(self, Self::Column { .. }) {
            "HEADER"
        } else {
            "UNIT"
        };
        mention(
            option,
            key.map(|key| format!("{key}={value}")).unwrap_or_default(),
        )
    }

    /// The option's name, its key if it has one, and the rest of its value.
    fn parts(&self) -> (&'static str, Option<&str>, &str) {
        match self {
            Self::Column { key, header } => ("column", Some(key), header),
            Self::ColumnUnit { key, unit } => ("column-unit", Some(key), unit),
            Self::Unit(unit) => ("unit", None, unit.name()),
            Self::WeightUnit(unit) => ("weight-unit", None, unit.name()),
            Self::Decimal(DecimalMark::Point) => ("decimal", None, "point"),
            Self::Decimal(DecimalMark::Comma) => ("decimal", None, "comma"),
            Self::Sheet(name) => ("sheet", None, name),
            Self::Charset(name) => ("charset", None, name),
            Self::SkipUnsized => ("skip-unsized", None, ""),
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (option, key, value) = self.parts();
        write!(out, "--{option}")?;
        if *self == Self::SkipUnsized {
            return Ok(());
        }
        let key = key.map(|key| format!("{key}=")).unwrap_or_default();
        let is_bare = match self {
            Self::Column { .. } | Self::Sheet(_) => {
                !value.is_empty()
                    && value
                        .bytes()
                        .all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b':' | b'_'))
            }
            _ => value
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte)),
        };
        if is_bare {
            return write!(out, " {key}{value}");
        }
        let escaped = |text: String, sign: &str| text.replace(sign, &format!("\\{sign}"));
        let value = ["\\", "\"", "$", "`"]
            .into_iter()
            .fold(value.to_owned(), escaped);
        write!(out, " {key}\"{value}\"")
    }
}

impl From<Answer> for Mention {
    fn from(answer: Answer) -> Self {
        let (option, key, value) = answer.parts();
        Self {
            option: option.to_owned(),
            value: key.map_or_else(|| value.to_owned(), |key| format!("{key}={value}")),
        }
    }
}

impl TryFrom<Mention> for Answer {
    type Error = String;

    fn try_from(typed: Mention) -> Result<Self, String> {
        Self::parse(&typed.option, &typed.value)
    }
}
