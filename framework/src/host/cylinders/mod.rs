//! Cylinders as boxes, so that no part needs to know of circles.
//!
//! Standing cylinders become patches: rows on the floor, stacked as high as they may be. A patch is
//! one box that carries nothing, and is spelt out in the plan. A large patch packs densely but goes
//! in whole or not at all, so a run tries several sizes.

mod rows;

use std::collections::BTreeMap;

use super::revise::{count_leftovers, replace_boxes};
use super::validate::length_step;
use crate::model::{
    Container, Decimal, Item, Orientations, PlacedBox, Plan, Problem, Reason, Shape, Stock,
};

/// A cylinder that is this many times as long as it is wide lies if it may.
const SLENDER: i64 = 3;
/// A patch is made for each of so many container types, the largest first.
const MOST_TYPES: usize = 3;
/// The places inside a patch are this many times finer than the problem's lengths, where that can be.
const FINER: i128 = 10;

/// How standing cylinders are put together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Grouping {
    /// In patches of up to one of so many parts of a container type's length.
    Patches { container: usize, parts: i128 },
    /// In stacks of one circle.
    Stacks,
    /// Not at all. No rule can object to what this gives.
    Singles,
}

/// Those to try, the densest first. There are none without cylinders.
pub(super) fn groupings(problem: &Problem) -> Vec<Grouping> {
    if problem
        .items
        .iter()
        .all(|item| item.shape != Shape::Cylinder)
    {
        return Vec::new();
    }
    let mut types = Vec::from_iter(
        problem
            .containers
            .iter()
            .enumerate()
            .filter(|(_, one)| one.count != Stock::Limited(0)),
    );
    types.sort_by(|a, b| b.1.volume().total_cmp(&a.1.volume()));
    types.dedup_by_key(|(_, one)| one.size);
    types.truncate(if problem.rules.guillotine {
        0
    } else {
        MOST_TYPES
    });
    let patches = [1, 4].into_iter().flat_map(|parts| {
        types
            .iter()
            .map(move |&(container, _)| Grouping::Patches { container, parts })
    });
    patches
        .chain([Grouping::Stacks, Grouping::Singles])
        .collect()
}

/// A problem whose cylinders are boxes. Its first items are the problem's own.
pub(super) struct AsBoxes<'a> {
    problem: &'a Problem,
    pub boxes: Problem,
    /// For each further item, its cylinders within it.
    patches: Vec<Vec<PlacedBox>>,
}

/// Makes an item either lie or stand, and returns whether it stands.
fn settle_pose(item: &mut Item, problem: &Problem) -> bool {
    let turns = |stands: bool| {
        Orientations::from_iter(
            item.orientations
                .iter()
                .filter(|turn| item.stands_round(turn.apply(item.size)) == stands),
        )
    };
    let fits = |orientations| {
        let posed = Item {
            orientations,
            ..item.clone()
        };
        problem
            .containers
            .iter()
            .any(|one| posed.fits(problem.room_in(one)))
    };
    let (standing, lying) = (turns(true), turns(false));
    let lies = standing.iter().next().is_none()
        || (fits(lying) && (item.size[2] >= item.size[0] * SLENDER || !fits(standing)));
    item.orientations = if lies { lying } else { standing };
    !lies
}

impl<'a> AsBoxes<'a> {
    pub fn new(problem: &'a Problem, grouping: Grouping) -> Self {
        let mut all = Self {
            problem,
            boxes: problem.clone(),
            patches: Vec::new(),
        };
        let is_in_fixed = |item: &Item| {
            problem
                .containers
                .iter()
                .flat_map(|one| &one.fixed)
                .any(|fixed| fixed.item == item.id && item.stands_round(fixed.size))
        };
        for (row, item) in problem
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| item.shape == Shape::Cylinder)
        {
            let stands = settle_pose(&mut all.boxes.items[row], problem);
            if stands && !item.is_counted() {
                all.add_patches(row, grouping);
            }
            if stands || is_in_fixed(item) {
                all.boxes.items[row].max_load = Some(Decimal::ZERO);
            }
        }
        // A patch need not pass a door, as its cylinders go in one by one.
        for (own, container) in all.boxes.containers.iter_mut().zip(&problem.containers) {
            own.door = own.door.filter(|_| {
                !problem
                    .items
                    .iter()
                    .all(|item| problem.passes_door(item, container))
            });
        }
        all
    }

    fn add_patches(&mut self, row: usize, grouping: Grouping) {
        let (problem, item) = (self.problem, &self.problem.items[row]);
        let (container, parts) = match grouping {
            Grouping::Patches { container, parts } => (Some(&problem.containers[container]), parts),
            Grouping::Stacks => (
                problem.containers.iter().max_by_key(|one| one.size[2]),
                i128::MAX,
            ),
            Grouping::Singles => (None, 0),
        };
        let Some(container) = container else { return };
        let (step, gap) = (length_step(problem).billionths(), problem.rules.clearance);
        let unit = if step % FINER == 0 {
            step / FINER
        } else {
            step
        };
        let diameter = (item.size[0] + gap).billionths() / unit;
        let [length, width, _] = container.size.map(|side| side.billionths() / unit);
        let floor = if grouping == Grouping::Stacks {
            [diameter; 2]
        } else {
            [(length / parts).max(diameter).min(length), width]
        };
        let (layers, most) = capacity(problem, item, container);
        let mut made = BTreeMap::<u32, usize>::new();
        let per_patch = (rows::corners(diameter, floor, item.quantity.div_ceil(layers) as usize)
            .len() as u32
            * layers)
            .min(most);
        while let boxes @ 2.. = per_patch.min(self.boxes.items[row].quantity) {
            self.boxes.items[row].quantity -= boxes;
            if let Some(&index) = made.get(&boxes) {
                self.boxes.items[index].quantity += 1;
                continue;
            }
            let corners = rows::corners(diameter, floor, boxes.div_ceil(layers) as usize);
            let places =
                (0..layers).flat_map(|layer| corners.iter().map(move |corner| (corner, layer)));
            let cylinders = Vec::from_iter(places.take(boxes as usize).map(|(corner, layer)| {
                let [x, y] = corner.map(|steps| Decimal::from_billionths(steps * unit));
                PlacedBox {
                    item: row,
                    at: [x, y, item.size[2] * layer.into()],
                    size: item.size,
                }
            }));
            let side = |axis: usize| {
                let end = cylinders
                    .iter()
                    .map(|one| one.at[axis] + one.size[axis])
                    .max()
                    .unwrap_or_default();
                Decimal::from_billionths((end.billionths() + step - 1) / step * step)
            };
            let worth = item.value.or_else(|| {
                Decimal::try_from(item.size.map(Decimal::to_f64).iter().product::<f64>()).ok()
            });
            made.insert(boxes, self.boxes.items.len());
            self.boxes.items.push(Item {
                size: [0, 1, 2].map(side),
                shape: Shape::Box,
                quantity: 1,
                weight: item.weight * boxes.into(),
                value: worth.map(|worth| worth * boxes.into()),
                orientations: Orientations::FIXED,
                max_load: Some(Decimal::ZERO),
                max_layers: None,
                floor_only: item.floor_only || corners.len() > 1,
                ..item.clone()
            });
            self.patches.push(cylinders);
        }
    }

    /// The plan of the cylinders, from one of the boxes.
    pub fn spelt_out(&self, mut plan: Plan) -> Plan {
        let patch = |item: usize| {
            self.patches
                .get(item.checked_sub(self.problem.items.len())?)
        };
        plan.problem = self.problem.clone();
        replace_boxes(&mut plan, |placed| {
            let inside = patch(placed.item)?.iter();
            Some(
                inside
                    .map(|one| PlacedBox {
                        at: [0, 1, 2].map(|axis| placed.at[axis] + one.at[axis]),
                        ..*one
                    })
                    .collect(),
            )
        });
        (plan.unplaced.iter_mut()).for_each(|left| {
            left.item = patch(left.item).map_or(left.item, |inside| inside[0].item)
        });
        count_leftovers(&mut plan, &Reason::NoRoom);
        plan.bound = None;
        state_orientations(&mut plan);
        plan
    }
}

/// How many cylinders may stand on each other in a container, and how many it may hold.
fn capacity(problem: &Problem, item: &Item, container: &Container) -> (u32, u32) {
    let times = |whole: Decimal, part: Decimal| {
        whole
            .billionths()
            .checked_div(part.billionths())
            .map_or(u32::MAX, |times| times.min(u32::MAX.into()) as u32)
    };
    let by_load = item.max_load.map(|most| {
        if most == Decimal::ZERO {
            1
        } else {
            times(most, item.weight).saturating_add(1)
        }
    });
    let limits = by_load
        .into_iter()
        .chain(item.max_layers)
        .chain(item.floor_only.then_some(1));
    let layers = limits.fold(times(problem.room_in(container)[2], item.size[2]), u32::min);
    let most = container
        .max_weight
        .map(|payload| times(payload, item.weight))
        .into_iter()
        .chain(container.max_boxes);
    (
        layers.clamp(1, item.quantity.max(1)),
        most.fold(u32::MAX, u32::min),
    )
}

/// A cylinder's extents never tell its orientation.
pub(super) fn state_orientations(plan: &mut Plan) {
    for (index, loaded) in plan.containers.iter().enumerate() {
        for (step, placed) in loaded.placements.iter().enumerate() {
            let item = &plan.problem.items[placed.item];
            if let Some(turn) = item
                .orientations
                .iter()
                .find(|turn| item.shape == Shape::Cylinder && turn.apply(item.size) == placed.size)
            {
                plan.orientations.entry((index, step)).or_insert(turn);
            }
        }
    }
}
