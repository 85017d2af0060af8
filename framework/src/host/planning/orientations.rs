//! Choosing among the orientations that give a box the same extents.

use std::collections::BTreeMap;

use super::manifest::Manifest;
use crate::abi::{RawPlanConstraint_TO, borrow_guide};
use crate::host::attributes;
use crate::host::engine::PlanConstraintPart;
use crate::model::{Decimal, Item, Orientation, Plan};
use crate::packing::facts::key;

/// By an item's id and the extents of a box, the orientation that it has where those leave it open.
#[derive(Default)]
pub(in crate::host) struct Turns(BTreeMap<(String, [Decimal; 3]), Orientation>);

fn is_open(item: &Item, turn: Orientation) -> bool {
    let mut others = item.orientations.iter().filter(|&other| other != turn);
    others.any(|other| other.apply(item.size) == turn.apply(item.size))
}

impl Turns {
    /// Has the constraints rate the open orientations, and tells the shipment's items their order.
    pub fn rate(manifest: &mut Manifest, parts: &mut [&mut PlanConstraintPart]) -> Self {
        let (mut chosen, rows) = (Self::default(), &manifest.scale.problem.items);
        for (item, alike) in manifest.shipment.task.items.iter_mut().zip(&manifest.rows) {
            let row = &rows[alike[0]];
            let open = row.orientations.iter().filter(|&turn| is_open(row, turn));
            let mut rated = Vec::from_iter(open.map(|turn| {
                let index = Orientation::ALL
                    .iter()
                    .position(|&own| own == turn)
                    .unwrap_or(0);
                let guides = parts
                    .iter_mut()
                    .filter_map(|part| borrow_guide(*part, RawPlanConstraint_TO::extension));
                (
                    guides
                        .map(|mut guide| guide.rate_orientation(item, index))
                        .sum::<f64>(),
                    turn,
                )
            }));
            rated.sort_by(|a, b| b.0.partial_cmp(&a.0).unwrap_or(std::cmp::Ordering::Equal));
            for &(_, turn) in &rated {
                // Rows that were merged may have their sides in another order, and no part reads those.
                let same = alike.iter().map(|&other| &rows[other]).filter(|other| {
                    other.size == row.size && other.orientations == row.orientations
                });
                same.for_each(|other| {
                    _ = chosen
                        .0
                        .entry((other.id.clone(), turn.apply(row.size)))
                        .or_insert(turn)
                });
            }
            if !rated.is_empty() {
                let names = Vec::from_iter(rated.iter().map(|(_, turn)| turn.name()));
                attributes::set(&mut item.attributes, key::TURNS, names.join(" "));
            }
        }
        chosen
    }

    /// Takes over those that a plan states.
    pub fn learn(&mut self, plan: &Plan) {
        for (&(container, step), &turn) in &plan.orientations {
            let placed = plan.containers[container].placements[step];
            self.0.insert(
                (plan.problem.items[placed.item].id.clone(), placed.size),
                turn,
            );
        }
    }

    pub fn record_in(&self, plan: &mut Plan) {
        for (index, loaded) in plan
            .containers
            .iter()
            .enumerate()
            .filter(|_| !self.0.is_empty())
        {
            for (step, placed) in loaded.placements.iter().enumerate() {
                let item = plan.problem.items.get(placed.item);
                if let Some(&turn) =
                    item.and_then(|item| self.0.get(&(item.id.clone(), placed.size)))
                {
                    plan.orientations.insert((index, step), turn);
                }
            }
        }
    }
}
