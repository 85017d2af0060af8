//! Which of the format's rules a problem uses.

use super::{AXLE, CONTAINER, FaultKind, ITEM, Mark, PROBLEM, RULES, Table};
use crate::model::Problem;

/// What the key of an attribute begins with.
pub const ATTRIBUTE_KEY: &str = "attributes.";

/// The key of cargo in which one box could crush another. Like an attribute, it is no rule.
const WEIGHT_KEY: &str = "weight";
/// A box crushes one that it rests on if it weighs more than this many times as much.
///
/// ```
/// let crushes = |upper: u32, lower: u32| upper > moapack_framework::model::CRUSHING_RATIO * lower;
/// assert!(crushes(25, 2));
/// ```
pub const CRUSHING_RATIO: u32 = 2;

/// Whether a key switches on every constraint that declares it, and needs none.
pub fn is_optional_key(key: &str) -> bool {
    key == WEIGHT_KEY || key.starts_with(ATTRIBUTE_KEY)
}

/// The key whose constraint should have prevented such a fault.
pub fn key_of_fault(kind: FaultKind) -> Option<&'static str> {
    let found = ranked_keys().find(|&(.., fault)| fault == Some(kind));
    found.map(|(_, name, _)| name)
}

/// A key that takes a constraint: its rank, its name and its kind of fault.
type Ranked = (u16, &'static str, Option<FaultKind>);

fn ranked_keys() -> impl Iterator<Item = Ranked> {
    let mut all = [
        ITEM.ranked(),
        CONTAINER.ranked(),
        AXLE.ranked(),
        RULES.ranked(),
        PROBLEM.ranked(),
    ]
    .concat();
    all.sort_unstable();
    all.into_iter()
}

impl<T> Table<T> {
    fn ranked(&self) -> Vec<Ranked> {
        let marks =
            (self.keys.iter()).flat_map(|key| key.marks.iter().map(|mark| (key.name, mark)));
        Vec::from_iter(marks.filter_map(|(name, mark)| match *mark {
            Mark::Rule(rank, fault) => Some((rank, name, Some(fault))),
            Mark::Preference(rank) => Some((rank, name, None)),
            _ => None,
        }))
    }

    fn is_used<'a>(
        &self,
        name: &str,
        problem: &Problem,
        all: impl IntoIterator<Item = &'a T>,
    ) -> bool {
        self.find(name).is_some_and(|key| match key.marks.last() {
            Some(Mark::UsedIf(is_used)) => is_used(problem),
            _ => all.into_iter().any(|one| self.stated(key, one).is_some()),
        })
    }
}

impl Problem {
    /// The keys of the format that take a constraint.
    pub fn rule_keys() -> impl Iterator<Item = &'static str> {
        ranked_keys().map(|(_, name, _)| name)
    }

    /// Whether it uses one of the [rule keys](Self::rule_keys), or for `attributes.NAME`, whether
    /// an item or a container has that attribute. It uses `weight` if one item weighs more than
    /// twice as much as another.
    pub fn uses(&self, key: &str) -> bool {
        let (items, containers) = (&self.items, &self.containers);
        if let Some(name) = key.strip_prefix(ATTRIBUTE_KEY) {
            return items.iter().any(|one| one.attributes.contains_key(name))
                || containers
                    .iter()
                    .any(|one| one.attributes.contains_key(name));
        }
        if key == WEIGHT_KEY {
            let weights = || items.iter().map(|item| item.weight);
            return weights().max() > weights().min().map(|least| least * CRUSHING_RATIO.into());
        }
        Self::rule_keys().any(|known| known == key)
            && (ITEM.is_used(key, self, items)
                || CONTAINER.is_used(key, self, containers)
                || AXLE.is_used(key, self, containers.iter().flat_map(|one| &one.axles))
                || RULES.is_used(key, self, [self])
                || PROBLEM.is_used(key, self, [self]))
    }
}
