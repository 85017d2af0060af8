//! What a host knows of one part.

use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use abi_stable::std_types::{RResult, RSlice, RStr, RString};

use super::PackError;
use crate::abi::{Alarm, Instance, PartEntry, PlanEntry, PlanInstance, PlanRole};
use crate::model::Problem;
use crate::model::keys::{ATTRIBUTE_KEY, is_optional_key};
use crate::text::{is_part_name, suggestion};
use crate::{AnySlot, List, Options, Plugin, Setting, Slot, Stage, Task};

pub(super) type Maker<I> = Box<dyn Fn(&Task, &Options, Alarm) -> RResult<I, RString> + Send + Sync>;

/// What takes the place of a part's frozen entry points, which can carry no data.
#[derive(Default)]
pub(super) struct Makers {
    pub load: Option<Maker<Instance>>,
    pub plan: Option<Maker<PlanInstance>>,
}

/// The keys of release 1, which a constraint enforces by providing them.
const PROVIDED_KEYS: [&str; 11] = [
    "orientations",
    "obstacles",
    "required",
    "value",
    "max_weight",
    "floor_only",
    "stop",
    "support",
    "guillotine",
    "max_load",
    "balance",
];

/// A registered part: of one of the six slots, or as `PartInfo<AnySlot>`, of any.
///
/// ```
/// # use moapack_framework::host::PartInfo;
/// fn line(part: &PartInfo) -> String {
///     format!("{} {}: {}", part.slot(), part.name(), part.about())
/// }
/// ```
#[derive(Clone)]
pub struct PartInfo<S = Slot> {
    slot: S,
    pub(super) declared: Arc<Declaration>,
}

pub(super) type AnyPart = PartInfo<AnySlot>;

pub(super) struct Declaration {
    name: RStr<'static>,
    about: RStr<'static>,
    options: RSlice<'static, Setting>,
    provides: List<RStr<'static>>,
    needs: List<RStr<'static>>,
    /// A constraint has both, unless it is of release 1.
    pub load: Option<PartEntry>,
    pub plan: Option<PlanEntry>,
    /// A registry stays unwind safe: their panics are caught where they are called.
    pub makers: AssertUnwindSafe<Makers>,
    pub source: Source,
}

#[derive(Clone)]
pub(super) struct Source {
    pub plugin: &'static str,
    pub version: &'static str,
    pub path: Option<PathBuf>,
    /// Whether another plugin's part of the same name wins.
    pub gives_way: bool,
}

impl AnyPart {
    /// The parts of a plugin, in the order in which it lists them.
    pub(super) fn all_of(plugin: &Plugin, path: Option<PathBuf>, gives_way: bool) -> Vec<Self> {
        let source = Source {
            plugin: plugin.name(),
            version: plugin.version(),
            path,
            gives_way,
        };
        macro_rules! part {
            ($slot:expr, $entry:ident, $load:expr, $plan:expr) => {
                Self {
                    slot: $slot,
                    declared: Arc::new(Declaration {
                        name: $entry.name,
                        about: $entry.about,
                        options: $entry.options,
                        provides: $entry.provides.clone(),
                        needs: $entry.needs.clone(),
                        load: $load,
                        plan: $plan,
                        makers: AssertUnwindSafe::default(),
                        source: source.clone(),
                    }),
                }
            };
        }
        let plan_entries = plugin.plan_entries();
        let of_a_load = plugin.parts.iter().map(|entry| {
            let further = plan_entries.iter().find(|other| {
                (entry.slot, other.role, other.name)
                    == (Slot::Constraint, PlanRole::Constraint, entry.name)
            });
            part!(
                entry.slot.into(),
                entry,
                Some(entry.clone()),
                further.cloned()
            )
        });
        let of_the_plan = plan_entries.iter().filter_map(|entry| {
            let slot = match entry.role {
                PlanRole::Planner => AnySlot::Planner,
                PlanRole::Objective => AnySlot::Objective,
                PlanRole::Constraint => return None,
            };
            Some(part!(slot, entry, None, Some(entry.clone())))
        });
        of_a_load.chain(of_the_plan).collect()
    }

    /// A part that no registry has yet, under another name and with these makers.
    pub(super) fn made_by(mut self, name: &'static str, makers: Makers) -> Self {
        let declared = Arc::get_mut(&mut self.declared).expect("nothing shares a new part");
        (declared.name, declared.makers) = (name.into(), AssertUnwindSafe(makers));
        self
    }

    pub(super) fn of_a_load(&self) -> Option<PartInfo> {
        let slot = self.declared.load.as_ref()?.slot;
        let declared = Arc::clone(&self.declared);
        Some(PartInfo { slot, declared })
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.declared, &other.declared)
    }

    pub(super) fn is_switched_on_by(&self, key: &str) -> bool {
        self.switched_on_by().any(|own| own == key)
    }

    /// Whether it enforces a key of the format, which the verifier checks by itself.
    pub(super) fn enforces_a_key(&self) -> bool {
        Problem::rule_keys().any(|key| self.is_switched_on_by(key))
    }

    /// The error for something that this part did.
    pub(super) fn blame(&self, deed: &str) -> PackError {
        PackError::Plugin {
            plugin: self.origin(),
            cause: format!("{} {:?} {deed}", self.slot(), self.name()),
        }
    }

    pub(super) fn origin(&self) -> String {
        match self.path().and_then(Path::file_name) {
            Some(file) => format!("{} ({})", self.plugin(), file.display()),
            None => self.plugin().to_owned(),
        }
    }

    pub(super) fn check_declaration(&self) -> Result<(), PackError> {
        if !is_part_name(self.name()) {
            return Err(self.blame("has a name that is not made of letters, digits, - and _"));
        }
        let is_known =
            |key: &&str| is_optional_key(key) || Problem::rule_keys().any(|known| known == *key);
        if let Some(key) = self.switched_on_by().find(|key| !is_known(key)) {
            let hint = suggestion(key, Problem::rule_keys());
            return Err(self.blame(&format!(
                "is switched on by {key:?}, which is no key of the format ({hint}); an attribute is \"{ATTRIBUTE_KEY}NAME\""
            )));
        }
        for (index, option) in self.options().iter().enumerate() {
            let name = option.name();
            // In a recipe, the key `name` names the part.
            if !is_part_name(name)
                || name == "name"
                || self.options()[..index]
                    .iter()
                    .any(|earlier| earlier.name() == name)
            {
                return Err(self.blame(&format!("cannot call an option {name:?}")));
            }
            option
                .check(option.default())
                .map_err(|cause| self.blame(&format!("has a bad default for {name:?}: {cause}")))?;
        }
        Ok(())
    }
}

impl<S: Copy> PartInfo<S> {
    /// Its slot.
    pub fn slot(&self) -> S {
        self.slot
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.declared.name.as_str()
    }

    /// One line on what it does.
    pub fn about(&self) -> &'static str {
        self.declared.about.as_str()
    }

    /// Its options.
    pub fn options(&self) -> &'static [Setting] {
        self.declared.options.into()
    }

    /// See [`Part::PROVIDES`](crate::Part::PROVIDES).
    pub fn provides(&self) -> impl Iterator<Item = &'static str> {
        self.declared.provides.iter().map(|word| word.as_str())
    }

    /// See [`Part::NEEDS`](crate::Part::NEEDS).
    pub fn needs(&self) -> impl Iterator<Item = &'static str> {
        self.declared.needs.iter().map(|word| word.as_str())
    }

    /// The keys that bring a constraint into a run: those that it
    /// [declares](crate::Constraint::SWITCHED_ON_BY), and those of release 1 that it provides.
    pub fn switched_on_by(&self) -> impl Iterator<Item = &'static str> {
        let Declaration { load, plan, .. } = &*self.declared;
        let is_constraint = load
            .as_ref()
            .is_some_and(|entry| entry.slot == Slot::Constraint);
        let declared = plan.iter().flat_map(|entry| &entry.switched_on_by);
        (self.provides())
            .filter(move |word| is_constraint && PROVIDED_KEYS.contains(word))
            .chain(declared.map(|key| key.as_str()))
    }

    /// The stage that a constraint judges.
    pub fn stage(&self) -> Stage {
        let words = || self.declared.plan.iter().flat_map(|entry| &entry.provides);
        let mut stated = [Stage::Pallets, Stage::Containers, Stage::Both].into_iter();
        stated
            .find(|stage| words().any(|word| *word == stage.word()))
            .unwrap_or(Stage::Unstated)
    }

    /// The name of its plugin.
    pub fn plugin(&self) -> &'static str {
        self.declared.source.plugin
    }

    /// The version of its plugin.
    pub fn version(&self) -> &'static str {
        self.declared.source.version
    }

    /// Its library; `None` if it is linked in.
    pub fn path(&self) -> Option<&Path> {
        self.declared.source.path.as_deref()
    }
}
