//! The place that a refusal names, and the checks on single values.

use std::collections::HashMap;
use std::fmt;

use crate::host::limits::{MAX_COST, MAX_ID_LETTERS, MAX_LENGTH, MAX_VALUE, MAX_WEIGHT};
use crate::model::Decimal;
use crate::model::keys::{Form, Quantity, Table, Value};
use crate::text::{excerpt, is_part_name, printable};

pub(super) const SIDES: [&str; 3] = ["length", "width", "height"];

/// What is wrong with a problem. It prints the entry, the key and the value.
///
/// ```
/// use moapack_framework::{host::validate, model::*};
/// let problem = Problem::new(vec![Container::new("van", [4, 2, 2])], vec![Item::new("tin", [1, 0, 1], 5)]);
/// let error = validate(&problem).unwrap_err();
/// assert_eq!(error.to_string(), "item \"tin\": width is 0, but must be more than 0");
/// assert_eq!(error.item(), Some(0));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ProblemError {
    item: Option<usize>,
    message: String,
}

impl ProblemError {
    /// The index of the item at fault, if it is an item, so that a reader can add its row.
    pub fn item(&self) -> Option<usize> {
        self.item
    }
}

/// A user's name for something, fit for a message.
pub(super) fn shown(name: &str) -> String {
    printable(&excerpt(name))
}

/// The part of a problem that a message is about.
#[derive(Clone, Copy)]
pub(super) enum Entry<'a> {
    Whole,
    Rules,
    Tariff,
    Band(usize),
    Container(usize, &'a str),
    Pallet(usize, &'a str),
    Obstacle(usize, &'a str),
    /// Its id, and its container's.
    Axle(&'a str, &'a str),
    Item(usize, &'a str),
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Whole => write!(out, "the problem"),
            Self::Rules => write!(out, "rules"),
            Self::Tariff => write!(out, "the tariff"),
            Self::Band(index) => write!(out, "the tariff, band {}", index + 1),
            Self::Container(index, "") => write!(out, "container {}", index + 1),
            Self::Pallet(index, "") => write!(out, "pallet type {}", index + 1),
            Self::Pallet(_, id) => write!(out, "pallet \"{}\"", printable(id)),
            Self::Item(index, "") => write!(out, "item {}", index + 1),
            Self::Container(_, id) => write!(out, "container \"{}\"", printable(id)),
            Self::Item(_, id) => write!(out, "item \"{}\"", printable(id)),
            Self::Axle(axle, id) => {
                write!(out, "{}, axle \"{}\"", Self::Container(0, id), shown(axle))
            }
            Self::Obstacle(index, id) => {
                write!(out, "{}, obstacle {}", Self::Container(0, id), index + 1)
            }
        }
    }
}

impl Entry<'_> {
    pub fn refuse(self, cause: impl fmt::Display) -> Result<(), ProblemError> {
        Err(ProblemError {
            item: match self {
                Self::Item(index, _) => Some(index),
                _ => None,
            },
            message: format!("{self}: {cause}"),
        })
    }

    fn by_number(self) -> Self {
        match self {
            Self::Container(index, _) => Self::Container(index, ""),
            Self::Pallet(index, _) => Self::Pallet(index, ""),
            Self::Item(index, _) => Self::Item(index, ""),
            other => other,
        }
    }

    pub fn new_id<'a>(
        self,
        id: &'a str,
        index: usize,
        seen: &mut HashMap<&'a str, usize>,
    ) -> Result<(), ProblemError> {
        self.by_number().name("id", id)?;
        match seen.insert(id, index) {
            Some(first) => self.refuse(format!(
                "duplicate id: entries {} and {} both have it",
                first + 1,
                index + 1
            )),
            None => Ok(()),
        }
    }

    /// Holds each key of an object to its form.
    pub fn check<T>(self, table: &Table<T>, object: &T) -> Result<(), ProblemError> {
        (table.keys.iter()).try_for_each(|key| self.value(key.name, key.form, (key.get)(object)))
    }

    fn value(self, key: &str, form: Form, value: Value) -> Result<(), ProblemError> {
        match (form, value) {
            (Form::Number(quantity, _), Value::Number(number)) => {
                self.number(key, quantity, number)
            }
            (Form::Whole { least }, Value::Whole(number)) if number < least => {
                self.refuse(format!("{key} is {number}, but must be at least {least}"))
            }
            (_, Value::Name(name)) => self.name(key, &name),
            (_, Value::Door(door)) => (self.number("the door's width", Quantity::Side, door.width))
                .and(self.number("the door's height", Quantity::Side, door.height)),
            (_, Value::Orientations(set)) if set.iter().next().is_none() => {
                self.refuse(format!("{key} is empty, but must allow at least one"))
            }
            (Form::ContainerIds, Value::Names(ids)) if ids.is_empty() => self.refuse(format!(
                "{key} is empty, but must name a type; leave it out to allow all"
            )),
            (Form::PartNames, Value::Names(names)) => {
                (names.iter().find(|name| !is_part_name(name))).map_or(Ok(()), |name| {
                    let rule = "a constraint's name is made of letters, digits, - and _";
                    self.refuse(format!("{key} has \"{}\", but {rule}", excerpt(name)))
                })
            }
            _ => Ok(()),
        }
    }

    pub fn number(
        self,
        key: &str,
        quantity: Quantity,
        number: Decimal,
    ) -> Result<(), ProblemError> {
        let limit = match quantity {
            Quantity::Side | Quantity::Distance | Quantity::Position => MAX_LENGTH,
            Quantity::Weight => MAX_WEIGHT,
            Quantity::Cost => MAX_COST,
            Quantity::Worth => MAX_VALUE,
            Quantity::Share => 1,
        };
        let (is_negative, is_large) = (number < Decimal::ZERO, number > limit.into());
        let demand = match quantity {
            Quantity::Share if is_negative || is_large => "must be a share from 0 to 1",
            Quantity::Side if number <= Decimal::ZERO => "must be more than 0",
            Quantity::Position if is_large || number < (-limit).into() => {
                &format!("the limit is {limit} either way")
            }
            Quantity::Position => return Ok(()),
            _ if is_negative => "must not be negative",
            _ if is_large => &format!("the limit is {limit}"),
            _ => return Ok(()),
        };
        self.refuse(format!("{key} is {number}, but {demand}"))
    }

    pub fn name(self, key: &str, name: &str) -> Result<(), ProblemError> {
        if name.is_empty() {
            self.refuse(format!("{key} is empty"))
        } else if name.chars().nth(MAX_ID_LETTERS).is_some() {
            self.refuse(format!(
                "{key} is longer than the limit of {MAX_ID_LETTERS} letters"
            ))
        } else {
            Ok(())
        }
    }
}
