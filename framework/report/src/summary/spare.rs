//! What else would fit.

use moapack_framework::model::{Plan, WeightUnit};

use super::{name, numbers, part_of, size_text, titled};
use crate::figures::{alike, has_weights, spares};
use crate::handling::title;

const MOST_ITEMS: usize = 3;

/// Only the containers that would take more are listed.
pub fn room_left(plan: &Plan) -> Vec<String> {
    let runs = Vec::from_iter(alike(plan));
    let rows = runs
        .iter()
        .zip(spares(plan, &runs))
        .filter_map(|(&(first, run), spare)| {
            let mut spare = spare.filter(|spare| !spare.more.is_empty())?;
            let volume = |&(item, boxes): &(usize, u32)| {
                plan.problem.items[item].volume() * f64::from(boxes)
            };
            spare.more.sort_by(|a, b| volume(b).total_cmp(&volume(a)));
            let more = spare.more.iter().take(MOST_ITEMS).map(|&(item, boxes)| {
                format!("{boxes} x {}", name(&title(&plan.problem.items[item])))
            });
            let others = (spare.more.len() > MOST_ITEMS).then(|| "others on the page".to_owned());
            let unit = plan.problem.units.weight.map(WeightUnit::name);
            let payload = spare
                .payload
                .filter(|_| has_weights(plan.order()))
                .map(|left| format!(" and {} of payload", part_of(left, None, unit)));
            let room = format!(
                "{}{}",
                size_text(spare.spaces[0][1], plan),
                payload.unwrap_or_default()
            );
            Some(vec![
                numbers(first, run),
                format!(
                    "{room}, for {}",
                    Vec::from_iter(more.chain(others)).join(", or ")
                ),
            ])
        });
    titled(
        "Largest free space, and what else fits, by container:",
        rows.collect(),
    )
}
