//! Heavy boxes on light ones.

use std::collections::BTreeMap;

use moapack_framework::model::{CRUSHING_RATIO, Decimal, PlacedBox};
use moapack_framework::text::counted;

use super::{Caution, Load};

impl Load<'_> {
    fn weight(&self, placed: &PlacedBox) -> Decimal {
        self.problem.items[placed.item].weight
    }

    pub(super) fn crushing(&self) -> Option<Caution> {
        let boxes = &self.loaded.placements;
        let bearable = |lower: &PlacedBox| self.weight(lower) * CRUSHING_RATIO.into();
        let heaviest = boxes.iter().map(|placed| self.weight(placed)).max()?;
        // By the height of their tops: the boxes that some other could crush, and the longest of them.
        let mut levels = BTreeMap::<Decimal, (Vec<&PlacedBox>, Decimal)>::new();
        for lower in boxes.iter().filter(|lower| bearable(lower) < heaviest) {
            let (weak, longest) = levels.entry(lower.at[2] + lower.size[2]).or_default();
            weak.push(lower);
            *longest = lower.size[0].max(*longest);
        }
        (levels.values_mut()).for_each(|(weak, _)| weak.sort_by_key(|lower| lower.at[0]));
        // The clearance counts as support.
        let gap = self.problem.rules.clearance;
        let pairs = boxes.iter().enumerate().filter_map(|(index, upper)| {
            let (weak, longest) = levels.get(&upper.at[2])?;
            let first = weak.partition_point(|lower| lower.at[0] + *longest + gap <= upper.at[0]);
            let reaches = |a: &PlacedBox, b: &PlacedBox, axis: usize| {
                a.at[axis] + a.size[axis] + gap > b.at[axis]
            };
            let mut near = weak[first..]
                .iter()
                .take_while(|lower| reaches(upper, lower, 0));
            let lower = near.find(|lower| {
                reaches(lower, upper, 1)
                    && reaches(upper, lower, 1)
                    && reaches(lower, upper, 0)
                    && bearable(lower) < self.weight(upper)
            })?;
            Some((index, *lower))
        });
        let pairs = Vec::from_iter(pairs);
        let &(first, lower) = pairs.first()?;
        let unit =
            (self.problem.units.weight).map_or(String::new(), |unit| format!(" {}", unit.name()));
        let [upper, lower] = [&boxes[first], lower]
            .map(|placed| format!("{} ({}{unit})", self.name(placed), self.weight(placed)));
        let (heavy, step) = (format!("heavy {}", self.noun), self.step_of(first));
        let text = match pairs.len() {
            1 => format!("a {heavy} rests on a light one: {upper} on {lower} in step {step}"),
            count => format!(
                "{} rest on light ones, such as {upper} on {lower} in step {step}",
                counted(count, &heavy)
            ),
        };
        Some(Caution::new(
            text,
            pairs.iter().map(|&(index, _)| index..index + 1),
        ))
    }
}
