//! A recipe's parts, found and checked, with the constraints that a problem switches on.

use std::collections::BTreeMap;

use abi_stable::std_types::Tuple2;

use super::fallback::fallback;
use super::packer::Role;
use super::part_info::AnyPart;
use super::recipe::{DEFAULT_PART, Override};
use super::{PackError, Recipe, Registry};
use crate::model::keys::is_optional_key;
use crate::model::{PartRecord, Problem};
use crate::text::suggestion;
use crate::{AnySlot, INTERLOCKS, LIKE_ROWS_MERGE, Options, Slot, Stage};

/// A part with the value of each of its options.
#[derive(Clone)]
pub(super) struct ChosenPart {
    pub part: AnyPart,
    values: BTreeMap<&'static str, String>,
    pub options: Options,
}

impl ChosenPart {
    pub fn new(part: &AnyPart) -> Self {
        let values = part
            .options()
            .iter()
            .map(|option| (option.name(), option.default().to_owned()));
        let mut one = Self {
            part: part.clone(),
            values: values.collect(),
            options: Options::default(),
        };
        one.refresh_options();
        one
    }

    fn refresh_options(&mut self) {
        self.options = Options(
            self.values
                .iter()
                .map(|(&key, value)| Tuple2(key.into(), value.as_str().into()))
                .collect(),
        );
    }

    pub fn set(&mut self, key: &str, value: &str) -> Result<(), PackError> {
        let (slot, name, options) = (self.part.slot(), self.part.name(), self.part.options());
        let Some(option) = options.iter().find(|option| option.name() == key) else {
            let hint = suggestion(key, options.iter().map(|option| option.name()));
            return Err(PackError::Refused(format!(
                "{slot} {name:?} has no option {key:?}: {hint}"
            )));
        };
        let refuse = |cause| {
            PackError::Refused(format!(
                "{slot} {name:?}: {key} cannot be {value:?}: {cause}"
            ))
        };
        option.check(value).map_err(refuse)?;
        self.values.insert(option.name(), value.to_owned());
        self.refresh_options();
        Ok(())
    }

    /// Whether it takes part in a run of this role.
    pub fn judges(&self, role: Role) -> bool {
        let other = [
            (Stage::Pallets, Role::SecondStage),
            (Stage::Containers, Role::FirstStage),
        ];
        !other.contains(&(self.part.stage(), role))
    }

    fn record(&self) -> PartRecord {
        PartRecord {
            slot: self.part.slot().name().to_owned(),
            name: self.part.name().to_owned(),
            plugin: self.part.plugin().to_owned(),
            version: self.part.version().to_owned(),
            options: self
                .values
                .iter()
                .map(|(&key, value)| (key.to_owned(), value.clone()))
                .collect(),
        }
    }
}

/// The parts of a run, in the order of the slots.
#[derive(Clone)]
pub(super) struct ChosenParts(pub Vec<ChosenPart>);

impl ChosenParts {
    /// Without a problem, every key that has a constraint is taken to be in use.
    pub fn new(
        registry: &Registry,
        recipe: &Recipe,
        problem: Option<&Problem>,
    ) -> Result<Self, PackError> {
        let mut chosen = Self(Vec::new());
        for slot in AnySlot::all() {
            chosen.add_named(registry, recipe, slot)?;
            if slot == Slot::Constraint {
                chosen.add_demanded(registry, problem)?;
            }
        }
        let named = chosen.0.len();
        chosen.add_switched_on(registry, problem)?;
        // A constraint that the problem leaves idle still takes its options, so one variant suits many problems.
        (recipe.overrides.iter()).try_for_each(|setting| chosen.apply(setting))?;
        let mut switched_on = chosen.0.split_off(named);
        let is_open = |key: &str| {
            is_optional_key(key) || !chosen.0.iter().any(|one| one.part.is_switched_on_by(key))
        };
        switched_on.retain(|one| {
            let mut keys = one.part.switched_on_by();
            problem.is_none_or(|problem| keys.any(|key| problem.uses(key) && is_open(key)))
        });
        chosen.0.extend(switched_on);
        chosen.0.sort_by_key(|one| one.part.slot());
        chosen.check_needs(registry)?;
        let planner = &chosen.only(AnySlot::Planner).part;
        if problem.is_some_and(|problem| problem.rules.interlock)
            && !planner.provides().any(|word| word == INTERLOCKS)
        {
            return Err(PackError::Refused(format!(
                "the problem asks for \"interlock\", which planner {:?} does not provide",
                planner.name()
            )));
        }
        Ok(chosen)
    }

    fn add_named(
        &mut self,
        registry: &Registry,
        recipe: &Recipe,
        slot: AnySlot,
    ) -> Result<(), PackError> {
        let default = registry.default_part(slot).or(fallback(slot));
        let count = recipe.in_slot(slot).count();
        if let (0, Some(part)) = (count, default) {
            self.0.push(ChosenPart::new(part));
        } else if count != 1 && !slot.takes_several() {
            return Err(PackError::Refused(format!(
                "recipe {} names {count} parts for the {slot} slot, which takes one",
                recipe.name
            )));
        }
        for choice in recipe.in_slot(slot) {
            let named = registry.find_any(slot, &choice.name);
            let mut one = ChosenPart::new(match default {
                Some(part)
                    if named.is_err() && (choice.is_optional || choice.name == DEFAULT_PART) =>
                {
                    part
                }
                _ => named?,
            });
            (choice.options.iter()).try_for_each(|(key, value)| one.set(key, value))?;
            self.0.push(one);
        }
        Ok(())
    }

    /// Adds the constraints that the problem names.
    pub fn add_demanded(
        &mut self,
        registry: &Registry,
        problem: Option<&Problem>,
    ) -> Result<(), PackError> {
        for name in problem.iter().flat_map(|problem| &problem.constraints) {
            let part = registry.find_any(Slot::Constraint.into(), name);
            self.add_once(part.map_err(|_| {
                PackError::Refused(format!(
                    "the problem demands the constraint {name:?}, which is not loaded: load its plugin"
                ))
            })?);
        }
        Ok(())
    }

    /// Adds one constraint for each key of the format, and all that an optional key can switch on.
    fn add_switched_on(
        &mut self,
        registry: &Registry,
        problem: Option<&Problem>,
    ) -> Result<(), PackError> {
        for key in Problem::rule_keys() {
            if self.0.iter().any(|one| one.part.is_switched_on_by(key)) {
                continue;
            }
            match registry.switched_on_by(key).next() {
                Some(part) => self.add_once(part),
                None if problem.is_some_and(|problem| problem.uses(key)) => {
                    return Err(PackError::Refused(format!(
                        "the problem uses the rule {key:?}, and no constraint enforces it"
                    )));
                }
                None => {}
            }
        }
        for part in registry.all_parts() {
            if (part.switched_on_by()).any(is_optional_key) {
                self.add_once(part);
            }
        }
        Ok(())
    }

    pub fn add_once(&mut self, part: &AnyPart) {
        if !self.0.iter().any(|one| one.part.is_same(part)) {
            self.0.push(ChosenPart::new(part));
        }
    }

    pub fn in_slot(&self, slot: impl Into<AnySlot>) -> impl Iterator<Item = &ChosenPart> {
        let slot = slot.into();
        self.0.iter().filter(move |one| one.part.slot() == slot)
    }

    /// Whether a constraint enforces something other than a key of the format.
    pub fn has_own_rules(&self) -> bool {
        (self.in_slot(Slot::Constraint)).any(|one| !one.part.enforces_a_key())
    }

    /// Whether no part tells rows apart by their ids or by how their sides were typed.
    pub fn may_merge_rows(&self) -> bool {
        let mut judges = (self.in_slot(Slot::Constraint)).chain(self.in_slot(AnySlot::Objective));
        judges.all(|ChosenPart { part, .. }| {
            part.enforces_a_key() || part.provides().any(|word| word == LIKE_ROWS_MERGE)
        })
    }

    /// The host's own planner and objective are no parts that a user could name.
    pub fn records(&self) -> Vec<PartRecord> {
        let is_fallback =
            |part: &AnyPart| fallback(part.slot()).is_some_and(|fallback| fallback.is_same(part));
        let named = self.0.iter().filter(|one| !is_fallback(&one.part));
        named.map(ChosenPart::record).collect()
    }

    /// The part in a slot that takes exactly one.
    pub fn only(&self, slot: impl Into<AnySlot>) -> &ChosenPart {
        self.in_slot(slot)
            .next()
            .expect("checked when the parts were chosen")
    }

    fn apply(
        &mut self,
        Override {
            slot,
            part,
            key,
            value,
        }: &Override,
    ) -> Result<(), PackError> {
        let names: Vec<&str> = self.in_slot(*slot).map(|one| one.part.name()).collect();
        let is_meant = |one: &&mut ChosenPart| {
            one.part.slot() == *slot && part.as_ref().is_none_or(|name| name == one.part.name())
        };
        let mut meant: Vec<&mut ChosenPart> = self.0.iter_mut().filter(is_meant).collect();
        if meant.len() > 1 {
            let keys: Vec<&str> = meant
                .iter()
                .flat_map(|one| one.values.keys().copied())
                .collect();
            meant.retain(|one| one.values.contains_key(key.as_str()));
            if meant.is_empty() {
                return Err(PackError::Refused(format!(
                    "no {slot} of the recipe has an option {key:?}: {}",
                    suggestion(key, keys)
                )));
            }
        } else if meant.is_empty() {
            let hint = part
                .as_ref()
                .map(|name| format!(" {name:?}: {}", suggestion(name, names)));
            return Err(PackError::Refused(format!(
                "the recipe has no {slot}{}",
                hint.unwrap_or_default()
            )));
        }
        meant.into_iter().try_for_each(|one| one.set(key, value))
    }

    fn check_needs(&self, registry: &Registry) -> Result<(), PackError> {
        for ChosenPart { part, .. } in &self.0 {
            for need in part.needs() {
                let provides = |other: &&AnyPart| other.provides().any(|word| word == need);
                if !self
                    .0
                    .iter()
                    .map(|one| &one.part)
                    .any(|other| provides(&other))
                {
                    let others = registry
                        .all_parts()
                        .iter()
                        .filter(provides)
                        .map(|other| format!("{} {}", other.slot(), other.name()));
                    let others = others.collect::<Vec<_>>().join(" or ");
                    let hint = if others.is_empty() {
                        others
                    } else {
                        format!(": choose {others}")
                    };
                    return Err(PackError::Refused(format!(
                        "{} {:?} needs {need}, which no part of the recipe provides{hint}",
                        part.slot(),
                        part.name()
                    )));
                }
            }
        }
        Ok(())
    }
}
