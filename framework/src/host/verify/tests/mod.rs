mod naive;
mod rules;

use std::collections::BTreeSet;

use super::{FaultKind, verify};
use crate::model::*;

/// A corner and a size.
type Spot = ([i64; 3], [i64; 3]);

/// A plan in which each box is an item of its own.
fn plan_of(room: [i64; 3], spots: &[Spot]) -> Plan {
    let (mut items, mut placements) = (Vec::new(), Vec::new());
    for (item, &(at, size)) in spots.iter().enumerate() {
        items.push(Item::new(format!("i{item}"), size, 1));
        placements.push(PlacedBox {
            item,
            at: at.map(Decimal::from),
            size: size.map(Decimal::from),
        });
    }
    let problem = Problem::new(vec![Container::new("bin", room)], items);
    Plan::new(
        problem,
        vec![LoadedContainer {
            container: 0,
            placements,
        }],
        Vec::new(),
    )
}

fn kinds(plan: &Plan) -> BTreeSet<FaultKind> {
    verify(plan).iter().map(|fault| fault.kind).collect()
}
