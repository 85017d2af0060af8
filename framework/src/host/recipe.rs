//! A named choice of parts, and its TOML form.

#[cfg(feature = "serde")]
mod serial;

use std::collections::BTreeMap;

use toml::{Table, Value};

use super::PackError;
use crate::text::suggestion;
use crate::{AnySlot, Slot};

const VERSION: i64 = 1;
/// Stands for the registry's default, where a recipe has options for it. No part can have this name.
pub(super) const DEFAULT_PART: &str = "";
/// The keys of a file beside the slots.
const OTHER_KEYS: [&str; 2] = ["version", "base"];
/// Those that keep the rest of a serialized recipe. Nobody needs to type them.
const SERIAL_KEYS: [&str; 2] = ["name", "set"];

/// A named choice of parts and their options. Names are checked when a [`Packer`](super::Packer) is made.
///
/// ```
/// use moapack_framework::{Slot, host::Recipe};
/// let text = "version = 1\nplacement = \"best-fit\"\n[search]\nname = \"beam\"\nwidth = 8";
/// let mut recipe = Recipe::parse("mine", text, |_| Ok(Recipe::default()))?;
/// recipe.choose(Slot::Adjuster, ["none"]);
/// recipe.set("search.width=16")?;
/// # Ok::<(), moapack_framework::host::PackError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recipe {
    pub(super) name: String,
    pub(super) choices: Vec<Choice>,
    pub(super) overrides: Vec<Override>,
    /// The TOML of a deserialized recipe that still needs its base.
    pub(super) unresolved: Option<String>,
}

#[derive(Clone, Debug, Eq)]
pub(super) struct Choice {
    pub slot: AnySlot,
    pub name: String,
    pub options: BTreeMap<String, String>,
    /// Whether the default may stand in where the registry lacks it. A file does not hold this.
    pub is_optional: bool,
}

impl Choice {
    fn new(slot: AnySlot, name: &str) -> Self {
        Self {
            slot,
            name: name.to_owned(),
            options: BTreeMap::new(),
            is_optional: false,
        }
    }
}

impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        (self.slot, &self.name, &self.options) == (other.slot, &other.name, &other.options)
    }
}

/// One `--set`. Without a part, it goes to each part of the slot that has the key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Override {
    pub slot: AnySlot,
    pub part: Option<String>,
    pub key: String,
    pub value: String,
}

impl Recipe {
    /// Reads TOML. The slots that it leaves out come from the recipe that `base` returns, which is
    /// given the file's `base` key if it has one.
    pub fn parse(
        name: &str,
        text: &str,
        base: impl FnOnce(Option<&str>) -> Result<Self, PackError>,
    ) -> Result<Self, PackError> {
        let refuse = |cause: String| PackError::Refused(format!("recipe {name}: {cause}"));
        let text = text.trim_start_matches('\u{feff}');
        let table: Table = text.parse().map_err(|error: toml::de::Error| {
            let before =
                &text.as_bytes()[..error.span().map_or(0, |span| span.start.min(text.len()))];
            let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
            refuse(format!(
                "line {line}: {}",
                error.message().trim().replace('\n', "; ")
            ))
        })?;
        match table.get("version") {
            None | Some(Value::Integer(VERSION)) => {}
            Some(Value::Integer(newer)) if *newer > VERSION => {
                return Err(refuse(format!(
                    "its version {newer} is newer than this moapack reads ({VERSION}): upgrade moapack"
                )));
            }
            Some(other) => {
                return Err(refuse(format!(
                    "version is {other}, and {VERSION} is wanted"
                )));
            }
        }
        let base_name = table.get("base").map(|value| {
            value
                .as_str()
                .ok_or_else(|| refuse("base must be a recipe's name".into()))
        });
        let mut recipe =
            base(base_name.transpose()?).map_err(|error| refuse(format!("base: {error}")))?;
        name.clone_into(&mut recipe.name);
        for (key, value) in table
            .iter()
            .filter(|(key, _)| !OTHER_KEYS.contains(&key.as_str()))
            .filter(|(key, _)| !SERIAL_KEYS.contains(&key.as_str()))
        {
            let slot = key.parse().map_err(|_| {
                let known = AnySlot::all().map(AnySlot::name).chain(OTHER_KEYS);
                refuse(format!("unknown key {key:?}: {}", suggestion(key, known)))
            })?;
            let entries = value
                .as_array()
                .map_or(std::slice::from_ref(value), Vec::as_slice);
            let choices = entries
                .iter()
                .map(|entry| recipe.read_choice(slot, entry))
                .collect::<Result<Vec<_>, _>>();
            recipe.replace(
                slot,
                choices.map_err(|cause| refuse(format!("{slot}: {cause}")))?,
            );
        }
        if let Some(list) = table.get("set") {
            let assignments: Vec<String> = (list.clone().try_into())
                .map_err(|_| refuse("set must be a list of \"SLOT.KEY=VALUE\"".into()))?;
            (assignments.iter().try_for_each(|one| recipe.set(one)))
                .map_err(|error| refuse(error.to_string()))?;
        }
        Ok(recipe)
    }

    /// A table without a name keeps the base's part, and changes its options.
    fn read_choice(&self, slot: AnySlot, entry: &Value) -> Result<Choice, String> {
        let named = |name: &str| Choice::new(slot, name);
        let (mut choice, options) = match entry {
            Value::String(name) => return Ok(named(name)),
            Value::Table(table) => match table.get("name") {
                Some(Value::String(name)) => (named(name), table),
                None => match self.in_slot(slot).next() {
                    Some(choice) => (choice.clone(), table),
                    None if !matches!(slot, AnySlot::Load(_)) => (named(DEFAULT_PART), table),
                    None => return Err("the part's name is missing".into()),
                },
                Some(other) => return Err(format!("the name {other} is no string")),
            },
            other => return Err(format!("{other} is neither a part's name nor a table")),
        };
        for (key, value) in options.iter().filter(|(key, _)| *key != "name") {
            let text = match value {
                Value::String(text) => text.clone(),
                Value::Integer(_) | Value::Float(_) | Value::Boolean(_) => value.to_string(),
                _ => return Err(format!("{key} must be a number, a string, true or false")),
            };
            choice.options.insert(key.clone(), text);
        }
        Ok(choice)
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The same recipe under another name, as plans and comparisons will call it.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        let name = name.into();
        Self { name, ..self }
    }

    /// The same recipe, for registries that may lack its planner too. Their default stands in then,
    /// unless the planner is chosen anew.
    #[must_use]
    pub fn with_optional_planner(mut self) -> Self {
        for choice in &mut self.choices {
            choice.is_optional = choice.slot == AnySlot::Planner;
        }
        self
    }

    /// Puts these parts in a slot. Constraints join those that the recipe has; in any other slot the
    /// parts replace the recipe's. A part that the recipe already has keeps its options.
    pub fn choose<'a>(&mut self, slot: Slot, names: impl IntoIterator<Item = &'a str>) {
        self.choose_any(slot.into(), names);
    }

    /// Like [`choose`](Self::choose), in any slot.
    pub fn choose_any<'a>(&mut self, slot: AnySlot, names: impl IntoIterator<Item = &'a str>) {
        let mut choices: Vec<Choice> = self
            .in_slot(slot)
            .filter(|_| slot == Slot::Constraint)
            .cloned()
            .collect();
        for name in names {
            let known = self
                .in_slot(slot)
                .find(|choice| choice.name == name)
                .cloned();
            if slot != Slot::Constraint || choices.iter().all(|choice| choice.name != name) {
                choices.push(Choice {
                    is_optional: false,
                    ..known.unwrap_or_else(|| Choice::new(slot, name))
                });
            }
        }
        self.replace(slot, choices);
    }

    /// Sets an option from `SLOT.KEY=VALUE`, or `SLOT.PART.KEY=VALUE` where a slot has several parts.
    pub fn set(&mut self, assignment: &str) -> Result<(), PackError> {
        let refuse =
            |cause: &str| PackError::Refused(format!("cannot set {assignment:?}: {cause}"));
        let halves = assignment
            .split_once('=')
            .and_then(|(path, value)| Some((path.split_once('.')?, value)));
        let ((slot, key), value) = halves.ok_or_else(|| refuse("write SLOT.KEY=VALUE"))?;
        let slot = slot.parse().map_err(|cause: String| refuse(&cause))?;
        let (part, key) = key
            .split_once('.')
            .map_or((None, key), |(part, key)| (Some(part.to_owned()), key));
        self.overrides.push(Override {
            slot,
            part,
            key: key.to_owned(),
            value: value.to_owned(),
        });
        Ok(())
    }

    pub(super) fn in_slot(&self, slot: AnySlot) -> impl Iterator<Item = &Choice> {
        self.choices
            .iter()
            .filter(move |choice| choice.slot == slot)
    }

    fn replace(&mut self, slot: AnySlot, choices: Vec<Choice>) {
        self.choices.retain(|choice| choice.slot != slot);
        self.choices.extend(choices);
    }
}
