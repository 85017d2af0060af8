//! The palletiser of a registry that has none.

use std::collections::BTreeMap;

use super::{Palletiser, Stages};
use crate::host::PackError;
use crate::model::{Container, Item, Plan, Problem, Stock};

/// One run for each set of boxes that are bound by the same rules, and one for their pallets.
pub(super) struct Plain;

impl Palletiser for Plain {
    fn plan(&self, stages: &mut Stages) -> Result<(), PackError> {
        let (order, first) = (stages.order(), stages.first_stage());
        let mut sets = BTreeMap::<_, Vec<usize>>::new();
        for (row, item) in order.items.iter().enumerate() {
            let attributes = stages.has_own_rules().then_some(&item.attributes);
            let rules = (
                !item.required,
                item.stop,
                &item.group,
                &item.class,
                &item.containers,
            );
            if first.items[row].quantity > 0 {
                sets.entry((rules, attributes)).or_default().push(row);
            }
        }
        let mut allowance = stages.allowance();
        let mut pallets = Plan::new(first.clone(), Vec::new(), Vec::new());
        for (index, rows) in sets.values().enumerate() {
            let items = Vec::from_iter(rows.iter().map(|&row| first.items[row].clone()));
            let rooms = rooms(order, &order.items[rows[0]], &pallets);
            let problem = Problem {
                units: first.units,
                rules: first.rules,
                constraints: first.constraints.clone(),
                ..Problem::new(rooms, items)
            };
            let mut own = stages.pack(
                &problem,
                allowance.take(1.0 / (sets.len() + 1 - index) as f64),
            )?;
            let boxes = own
                .containers
                .iter_mut()
                .flat_map(|one| &mut one.placements);
            boxes.for_each(|placed| placed.item = rows[placed.item]);
            (own.unplaced.iter_mut()).for_each(|left| left.item = rows[left.item]);
            pallets.containers.extend(own.containers);
            pallets.unplaced.extend(own.unplaced);
        }
        pallets.unplaced.sort_by_key(|left| left.item);
        let loads = stages.load(&stages.second_stage(&pallets)?, allowance)?;
        stages.hand_in(stages.join(pallets, loads)).map(drop)
    }
}

/// For each pallet type, the highest room in any container that the item may use, with the stock
/// that these pallets leave.
fn rooms(order: &Problem, item: &Item, built: &Plan) -> Vec<Container> {
    let is_open = |one: &&Container| {
        one.count != Stock::Limited(0)
            && item
                .containers
                .as_ref()
                .is_none_or(|ids| ids.contains(&one.id))
    };
    let mut rooms = Vec::from_iter(order.pallets.iter().map(|pallet| {
        let open = order.containers.iter().filter(is_open);
        let rooms = open.filter_map(|one| order.room_on_pallet(pallet, one, pallet.room.size[2]));
        rooms
            .max_by_key(|room| room.size[2])
            .unwrap_or_else(|| Container {
                count: Stock::Limited(0),
                ..pallet.room.clone()
            })
    }));
    for pallet in &built.containers {
        if let Stock::Limited(left) = &mut rooms[pallet.container].count {
            *left = left.saturating_sub(1);
        }
    }
    rooms
}
