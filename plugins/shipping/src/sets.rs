//! The `set` and `per_set` rules: items are loaded in whole sets or lots, over the plan as a whole.

use std::collections::BTreeMap;

use moapack_framework::{Constraint, Count, Options, Part, Shipment, Task};

pub struct WholeSets {
    /// For each set, its items with their boxes in one set.
    sets: Vec<Vec<Count>>,
}

impl Part for WholeSets {
    const NAME: &str = "sets";
    const ABOUT: &str = "The items of a set are loaded in whole sets, and lots in whole lots";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        let mut sets = BTreeMap::<_, Vec<Count>>::new();
        for (item, own) in task.items().iter().enumerate() {
            let per_set = own.fact("per_set").and_then(|boxes| boxes.parse().ok());
            if own.fact("set").is_some() || per_set.is_some() {
                let boxes = per_set.unwrap_or(1);
                sets.entry(own.fact("set").ok_or(item))
                    .or_default()
                    .push(Count { item, boxes });
            }
        }
        Ok(Self {
            sets: sets.into_values().collect(),
        })
    }
}

impl Constraint for WholeSets {
    const SWITCHED_ON_BY: &[&str] = &["set", "per_set"];

    fn watches_loads(&self) -> bool {
        false
    }

    fn surplus(&mut self, _: &Shipment, loaded: &[Count]) -> Option<Vec<Count>> {
        let boxes_of = |item: usize| {
            let found = loaded.binary_search_by_key(&item, |count| count.item);
            found.map_or(0, |index| loaded[index].boxes)
        };
        let of_set = |set: &Vec<Count>| {
            let whole = set
                .iter()
                .map(|each| boxes_of(each.item) / each.boxes)
                .min()
                .unwrap_or(0);
            Vec::from_iter(set.iter().map(|each| Count {
                boxes: boxes_of(each.item) - whole * each.boxes,
                ..*each
            }))
        };
        Some(Count::tally(self.sets.iter().flat_map(of_set)))
    }
}
