//! The unloading order.

use std::cmp::Reverse;
use std::ops::ControlFlow::Continue;

use super::boxes::Cargo;
use super::cuboid::{Cuboid, FAR};
use super::fault::{FaultKind, Faults, Flow};
use super::tree::Solid;
use crate::model::{Access, Decimal};

const ABOVE: (usize, &str) = (2, "above it");

/// The regions that must be clear for a box to go in or out, each with its name.
pub(super) fn ways_out(
    solid: &Solid,
    access: Access,
) -> impl Iterator<Item = (Cuboid, &'static str)> {
    let ways: &[(usize, &str)] = match access {
        Access::Door => &[ABOVE, (0, "between it and the door")],
        Access::Side => &[ABOVE, (1, "between it and the open side")],
        Access::Top => &[ABOVE],
    };
    let shape = solid.shape;
    ways.iter()
        .map(move |&(axis, place)| (shape.spanning(axis, shape.high[axis], FAR), place))
}

pub(super) fn check(cargo: &Cargo, access: Access, faults: &mut Faults) -> Flow {
    for solid in cargo.tree.solids() {
        for (way_out, place) in ways_out(solid, access) {
            if let Some(later) = cargo.tree.find(&way_out, solid.stop) {
                let (other, stop, later_stop) = (cargo.label(&later), solid.stop, later.stop);
                let cause = format_args!(
                    "is for stop {stop}, but {other} for stop {later_stop} lies {place}"
                );
                faults.add_box(FaultKind::Stop, cargo.label(solid), cause)?;
            }
        }
    }
    match cargo.problem.rules.reach {
        Some(reach) if access == Access::Door => check_reach(cargo, reach, faults),
        _ => Continue(()),
    }
}

fn check_reach(cargo: &Cargo, reach: Decimal, faults: &mut Faults) -> Flow {
    let mut solids = Vec::from_iter(cargo.tree.solids());
    solids.sort_by_key(|solid| (Reverse(solid.stop), solid.shape.high[0]));
    // Of the later stops, the box that ends nearest the door.
    let mut nearest: Option<&Solid> = None;
    for own in solids.chunk_by(|a, b| a.stop == b.stop) {
        let (deepest, last) = (own[0], own[own.len() - 1]);
        if let Some(later) = nearest {
            let depth =
                Decimal::from_billionths((later.shape.high[0] - deepest.shape.high[0]).into());
            if depth > reach {
                let (other, stop, later_stop) = (cargo.label(later), deepest.stop, later.stop);
                let cause = format_args!(
                    "is for stop {stop}, but {other} for stop {later_stop} ends {depth} nearer the door, and the reach is {reach}"
                );
                faults.add_box(FaultKind::Reach, cargo.label(deepest), cause)?;
            }
        }
        nearest = (nearest.into_iter().chain([last])).max_by_key(|solid| solid.shape.high[0]);
    }
    Continue(())
}
