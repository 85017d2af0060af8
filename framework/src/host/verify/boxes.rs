//! The rules that each box meets or breaks by itself.

use std::ops::ControlFlow::{self, Continue};

use super::cuboid::Cuboid;
use super::fault::{FaultKind, Faults, Flow, Label};
use super::tree::{Solid, Tree};
use crate::model::{Container, Decimal, Item, PlacedBox, Plan, Problem};

/// The boxes in one container that have a known item and some volume, each with its margin.
pub(super) struct Cargo<'a> {
    pub problem: &'a Problem,
    pub tree: Tree,
    /// Half the clearance, in billionths.
    pub margin: i64,
}

impl<'a> Cargo<'a> {
    /// Checks each box alone, and gathers them for the checks on how they lie together.
    pub fn check_each(
        problem: &'a Problem,
        container: &Container,
        obstacles: &Tree,
        placements: &[PlacedBox],
        faults: &mut Faults,
    ) -> ControlFlow<(), Self> {
        let room = Cuboid::new([Decimal::ZERO; 3], container.size);
        let margin = (problem.rules.clearance.billionths() / 2) as i64;
        let headroom = problem.rules.headroom;
        let outside = |shape: &Cuboid| {
            (0..3).find(|&axis| shape.low[axis] < 0 || shape.high[axis] > room.high[axis])
        };
        let mut solids = Vec::with_capacity(placements.len());
        for (step, placed) in placements.iter().enumerate() {
            let label = Label {
                step,
                item: problem.items.get(placed.item),
            };
            let Some(item) = label.item else {
                let cause = format_args!("has item index {}, which the problem lacks", placed.item);
                faults.add_box(FaultKind::Unknown, label, cause)?;
                continue;
            };
            check_item_rules(placed, item, label, faults)?;
            let bare = Cuboid::new(placed.at, placed.size);
            let shape = bare.widened(margin);
            if let Some(axis) = outside(&bare) {
                let cause = format_args!(
                    "reaches outside the container along {}",
                    ["x", "y", "z"][axis]
                );
                faults.add_box(FaultKind::Outside, label, cause)?;
            } else if bare.high[2] > room.high[2] - headroom.billionths() as i64 {
                let cause =
                    format_args!("leaves less than the headroom of {headroom} under the roof");
                faults.add_box(FaultKind::Headroom, label, cause)?;
            } else if margin > 0 && outside(&shape).is_some() {
                let cause = "is nearer a wall than half the clearance";
                faults.add_box(FaultKind::Clearance, label, cause)?;
            }
            if (0..3).any(|axis| bare.extent(axis) <= 0) {
                continue;
            }
            if let Some(obstacle) = obstacles.find(&bare, 0) {
                let cause = format_args!("overlaps obstacle {}", obstacle.step + 1);
                faults.add_box(FaultKind::Obstacle, label, cause)?;
            } else if let Some(obstacle) = obstacles.find(&shape, 0) {
                let number = obstacle.step + 1;
                let cause = format_args!("is nearer obstacle {number} than half the clearance");
                faults.add_box(FaultKind::Clearance, label, cause)?;
            }
            solids.push(Solid {
                shape,
                step,
                item: placed.item as u32,
                stop: item.stop,
            });
        }
        Continue(Self {
            problem,
            tree: Tree::new(solids),
            margin,
        })
    }

    pub fn item(&self, solid: &Solid) -> &'a Item {
        &self.problem.items[solid.item as usize]
    }

    pub fn stands_round(&self, solid: &Solid) -> bool {
        let bare = solid.shape.widened(-self.margin);
        self.item(solid)
            .stands_round([0, 1, 2].map(|axis| Decimal::from_billionths(bare.extent(axis).into())))
    }

    pub fn label(&self, solid: &Solid) -> Label<'a> {
        Label {
            step: solid.step,
            item: Some(self.item(solid)),
        }
    }
}

pub(super) fn obstacle_tree(container: &Container) -> Tree {
    let shapes = container
        .obstacles
        .iter()
        .map(|obstacle| Cuboid::new(obstacle.at, obstacle.size));
    Tree::new(
        shapes
            .zip(0..)
            .map(|(shape, step)| Solid {
                shape,
                step,
                item: 0,
                stop: 1,
            })
            .collect(),
    )
}

fn check_item_rules(placed: &PlacedBox, item: &Item, label: Label, faults: &mut Faults) -> Flow {
    if !item
        .orientations
        .iter()
        .any(|turn| turn.apply(item.size) == placed.size)
    {
        let [dx, dy, dz] = placed.size;
        let cause = format_args!(
            "measures {dx} x {dy} x {dz}, which is no allowed orientation of its item"
        );
        faults.add_box(FaultKind::Orientation, label, cause)?;
    }
    if item.floor_only && placed.at[2] != Decimal::ZERO {
        let cause = format_args!("must stand on the floor, but is at z = {}", placed.at[2]);
        faults.add_box(FaultKind::FloorOnly, label, cause)?;
    }
    Continue(())
}

/// The orientations that a plan states for the boxes of a container.
pub(super) fn check_orientations(plan: &Plan, container: usize, faults: &mut Faults) -> Flow {
    for (&(_, step), turn) in plan.orientations.range((container, 0)..(container + 1, 0)) {
        let placed = plan.containers[container].placements.get(step);
        let item = placed.and_then(|placed| plan.problem.items.get(placed.item));
        let Some((placed, own)) = placed.zip(item) else {
            continue;
        };
        let fault = match () {
            _ if !own.orientations.contains(*turn) => "which its item does not allow",
            _ if turn.apply(own.size) != placed.size => "which does not give its extents",
            _ => continue,
        };
        let cause = format_args!("has the orientation {}, {fault}", turn.name());
        faults.add_box(FaultKind::Orientation, Label { step, item }, cause)?;
    }
    Continue(())
}
