//! Items that are loaded in whole sets or lots.

use std::collections::{BTreeMap, HashMap};

use super::{Plan, Problem};

impl Problem {
    /// The items of each set, by their indices. An item with `per_set` alone is a set of its own.
    pub fn sets(&self) -> Vec<Vec<usize>> {
        let mut sets = BTreeMap::<_, Vec<usize>>::new();
        for (index, item) in self.items.iter().enumerate() {
            if item.set.is_some() || item.per_set.is_some() {
                sets.entry(item.set.as_ref().ok_or(index))
                    .or_default()
                    .push(index);
            }
        }
        sets.into_values().collect()
    }

    /// How many whole sets of these items there are among so many boxes of each of its items.
    pub fn whole_sets(&self, set: &[usize], boxes: &[u32]) -> u32 {
        let of_item = |&item: &usize| boxes[item] / self.items[item].per_set.unwrap_or(1);
        set.iter().map(of_item).min().unwrap_or(0)
    }
}

impl Plan {
    /// For each item of the [order](Self::order), its boxes that are in a container.
    pub fn counts_loaded(&self) -> Vec<u32> {
        let mut counts = HashMap::<&str, u32>::new();
        for item in self.boxes_loaded() {
            *counts.entry(&item.id).or_default() += 1;
        }
        let items = self.order().items.iter();
        items
            .map(|item| counts.get(item.id.as_str()).copied().unwrap_or(0))
            .collect()
    }
}
