//! Which of the format's rules a problem uses.

use super::{Container, Decimal, Item, Orientations, Problem};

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
#[cfg(feature = "host")]
pub fn is_optional_key(key: &str) -> bool {
    key == WEIGHT_KEY || key.starts_with(ATTRIBUTE_KEY)
}

type Use = fn(&Problem) -> bool;

/// The keys that take a constraint, the cheapest to check first. Full support takes none: every
/// merge rule keeps it.
const RULE_KEYS: [(&str, Use); 18] = [
    ("orientations", |problem| {
        problem.any_item(|item| item.orientations != Orientations::ANY)
    }),
    ("obstacles", |problem| {
        problem.any_container(|container| !container.obstacles.is_empty())
    }),
    ("required", |problem| problem.any_item(|item| item.required)),
    ("value", |problem| {
        problem.any_item(|item| item.value.is_some())
    }),
    ("group", |problem| {
        problem.any_item(|item| item.group.is_some())
    }),
    ("containers", |problem| {
        problem.any_item(|item| item.containers.is_some())
    }),
    ("apart", |problem| !problem.apart.is_empty()),
    ("door", |problem| {
        problem.any_container(|container| container.door.is_some())
    }),
    // Axles limit the payload too.
    ("max_weight", |problem| {
        problem.any_container(|one| one.max_weight.is_some() || !one.axles.is_empty())
    }),
    ("max_boxes", |problem| {
        problem.any_container(|container| container.max_boxes.is_some())
    }),
    ("floor_only", |problem| {
        problem.any_item(|item| item.floor_only)
    }),
    ("stop", |problem| {
        problem.any_item(|item| item.stop != problem.items[0].stop)
    }),
    ("support", |problem| {
        ![Decimal::ZERO, Decimal::ONE].contains(&problem.rules.support)
    }),
    ("heavy_below", |problem| problem.rules.heavy_below),
    ("guillotine", |problem| problem.rules.guillotine),
    ("max_load", |problem| {
        problem.any_item(|item| item.max_load.is_some())
    }),
    ("balance", |problem| problem.rules.balance.is_some()),
    // After `balance`, whose repair knows nothing of axles.
    ("axles", |problem| {
        problem.any_container(|container| !container.axles.is_empty())
    }),
];

impl Problem {
    /// The keys of the format that take a constraint.
    pub fn rule_keys() -> impl Iterator<Item = &'static str> {
        RULE_KEYS.into_iter().map(|(key, _)| key)
    }

    /// Whether it uses one of the [rule keys](Self::rule_keys), or for `attributes.NAME`, whether
    /// an item or a container has that attribute. It uses `weight` if one item weighs more than
    /// twice as much as another.
    pub fn uses(&self, key: &str) -> bool {
        match key.strip_prefix(ATTRIBUTE_KEY) {
            Some(name) => {
                self.any_item(|item| item.attributes.contains_key(name))
                    || self.any_container(|container| container.attributes.contains_key(name))
            }
            None if key == WEIGHT_KEY => {
                let lightest = self.items.iter().map(|item| item.weight).min();
                let limit = lightest.unwrap_or_default() * CRUSHING_RATIO.into();
                self.any_item(|item| item.weight > limit)
            }
            None => RULE_KEYS
                .iter()
                .any(|(known, is_used)| *known == key && is_used(self)),
        }
    }

    fn any_item(&self, test: impl Fn(&Item) -> bool) -> bool {
        self.items.iter().any(test)
    }

    fn any_container(&self, test: impl Fn(&Container) -> bool) -> bool {
        self.containers.iter().any(test)
    }
}
