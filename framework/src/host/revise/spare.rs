//! What else fits into the containers of a plan.

use std::collections::BTreeSet;

use crate::host::joined::{Block, joined};
use crate::host::{clearance, verify};
use crate::model::{Container, Decimal, Item, LoadedContainer, PlacedBox, Plan, Problem, Stock};

const MOST_SPACES: usize = 6;
/// Of one item. It keeps a check short.
const MOST_MORE: usize = 2_000;

/// The room that one container has left.
///
/// ```
/// use moapack_framework::{host::spare_room, model::*};
/// let problem = Problem::new(vec![Container::new("bin", [3, 1, 1])], vec![Item::new("cube", [1, 1, 1], 1)]);
/// let placements = vec![PlacedBox { item: 0, at: [Decimal::ZERO; 3], size: [Decimal::ONE; 3] }];
/// let plan = Plan::new(problem, vec![LoadedContainer { container: 0, placements }], Vec::new());
/// assert_eq!(spare_room(&plan, &[0], usize::MAX)[0].as_ref().unwrap().more, [(0, 2)]);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spare {
    /// The corner and the size of each of the largest free spaces that a box could stand in. They do not overlap.
    pub spaces: Vec<[[Decimal; 3]; 2]>,
    /// The payload that is left.
    pub payload: Option<Decimal>,
    /// Items, each with a number of its boxes that would go in if nothing else did. The verifier has
    /// accepted them in those spaces, with no box moved; packing again may find room for more.
    pub more: Vec<(usize, u32)>,
    /// Whether every item was tried.
    pub is_complete: bool,
}

/// For these containers of a valid plan, by their indexes. `work` limits the boxes that are verified in all. The emptiest
/// containers come first, and those that it does not reach have `None`.
pub fn spare_room(plan: &Plan, containers: &[usize], mut work: usize) -> Vec<Option<Spare>> {
    let (mut all, problem) = (vec![None; containers.len()], &plan.problem);
    let fill = |loaded: &LoadedContainer| loaded.volume(problem) / loaded.room(problem);
    let mut by_fill = Vec::from_iter(
        containers
            .iter()
            .map(|&index| fill(&plan.containers[index]))
            .zip(0..),
    );
    by_fill.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, place) in by_fill {
        let index: usize = containers[place];
        let loaded = &plan.containers[index];
        match work.checked_sub(4 * loaded.placements.len() + problem.items.len()) {
            Some(left) => work = left,
            None => break,
        }
        all[place] = Some(spare(plan, index, &mut work));
    }
    all
}

fn spare(plan: &Plan, index: usize, work: &mut usize) -> Spare {
    let (problem, loaded) = (&plan.problem, &plan.containers[index]);
    let (container, spaces) = (
        &problem.containers[loaded.container],
        free_spaces(problem, loaded),
    );
    let payload = container
        .max_weight
        .map(|most| most - loaded.weight(problem));
    let mut spare = Spare {
        spaces: spaces
            .iter()
            .map(|space| [space.min, space.size()])
            .collect(),
        payload,
        more: Vec::new(),
        is_complete: true,
    };
    let mut seen = BTreeSet::new();
    for (row, item) in problem.items.iter().enumerate() {
        let by_weight =
            payload.and_then(|left| left.billionths().checked_div(item.weight.billionths()));
        let most = by_weight.map_or(MOST_MORE, |boxes| {
            boxes.clamp(0, MOST_MORE as i128) as usize
        });
        let grids = Vec::from_iter(spaces.iter().map(|space| grid(problem, row, space, most)));
        let is_repeat = plan.pallet_of(row).is_some() && !seen.insert((item.size, item.weight));
        if grids.iter().all(Vec::is_empty) || is_repeat {
            continue;
        }
        let mut trial = Trial::new(plan, index, row);
        let mut added = Vec::from_iter(grids.concat().into_iter().take(most));
        if !trial.allows(&added, work) {
            added.clear();
            for grid in &grids {
                let counts =
                    std::iter::successors(Some(grid.len().min(most - added.len())), |count| {
                        Some(count / 2)
                    });
                let mut tries = counts
                    .take_while(|&count| count > 0)
                    .map(|count| [&added, &grid[..count]].concat());
                added = tries
                    .find(|boxes| trial.allows(boxes, work))
                    .unwrap_or(added);
            }
        }
        spare
            .more
            .extend((!added.is_empty()).then_some((row, added.len() as u32)));
        spare.is_complete &= *work > 0;
    }
    spare
}

/// One container's load, in a problem of just its own items and one more.
struct Trial {
    plan: Plan,
    boxes: usize,
    item: usize,
    quantity: u32,
}

impl Trial {
    fn new(plan: &Plan, index: usize, row: usize) -> Self {
        let (problem, loaded) = (&plan.problem, &plan.containers[index]);
        let rows = Vec::from_iter(BTreeSet::from_iter(
            loaded
                .placements
                .iter()
                .map(|placed| placed.item)
                .chain([row]),
        ));
        let own = |row: usize| rows.partition_point(|&other| other < row);
        let container = Container {
            count: Stock::Limited(1),
            ..problem.containers[loaded.container].clone()
        };
        let item = |&row: &usize| {
            let item = problem.items[row].clone();
            let is_barred = item
                .containers
                .as_ref()
                .is_some_and(|ids| !ids.contains(&container.id));
            Item {
                quantity: 0,
                extra: 0,
                set: None,
                per_set: None,
                group: None,
                containers: item.containers.clone().filter(|_| is_barred),
                ..item
            }
        };
        let mut items = Vec::from_iter(rows.iter().map(item));
        let placements = Vec::from_iter(loaded.placements.iter().map(|placed| PlacedBox {
            item: own(placed.item),
            ..*placed
        }));
        placements
            .iter()
            .for_each(|placed| items[placed.item].quantity += 1);
        let (boxes, item, quantity) = (placements.len(), own(row), items[own(row)].quantity);
        let problem = Problem {
            units: problem.units,
            rules: problem.rules,
            apart: problem.apart.clone(),
            tariff: problem.tariff.clone(),
            ..Problem::new(vec![container], items)
        };
        let mut trial = Plan::new(
            problem,
            vec![LoadedContainer {
                container: 0,
                placements,
            }],
            Vec::new(),
        );
        trial.states = plan
            .states
            .range((index, 0)..(index + 1, 0))
            .map(|(place, &state)| ((0, place.1), state))
            .collect();
        Self {
            plan: trial,
            boxes,
            item,
            quantity,
        }
    }

    fn allows(&mut self, added: &[PlacedBox], work: &mut usize) -> bool {
        if *work == 0 {
            return false;
        }
        let placements = &mut self.plan.containers[0].placements;
        placements.truncate(self.boxes);
        placements.extend(added.iter().map(|&placed| PlacedBox {
            item: self.item,
            ..placed
        }));
        *work = work.saturating_sub(placements.len());
        self.plan.problem.items[self.item].quantity = self.quantity + added.len() as u32;
        verify(&self.plan).is_empty()
    }
}

/// The most boxes of an item that go into a space in one orientation, the bottom layer first.
fn grid(problem: &Problem, row: usize, space: &Block<()>, most: usize) -> Vec<PlacedBox> {
    let (item, gap) = (&problem.items[row], problem.rules.clearance);
    let grids = item.orientations.iter().map(|turn| {
        let size = turn.apply(clearance::padded_sides(item, turn, gap));
        (
            [0, 1, 2].map(|axis| {
                (space.size()[axis].billionths() / size[axis].billionths()).min(most as i128) as i64
            }),
            size,
        )
    });
    let Some(([along, across, up], size)) =
        grids.max_by_key(|(counts, _)| counts.iter().product::<i64>())
    else {
        return Vec::new();
    };
    let cells = (0..along * across * up)
        .take(most)
        .map(|cell| [cell / across % along, cell % across, cell / across / along]);
    let placed = |cell: [i64; 3]| PlacedBox {
        item: row,
        at: [0, 1, 2].map(|axis| space.min[axis] + size[axis] * cell[axis]),
        size,
    };
    cells
        .map(|cell| clearance::padded(placed(cell), gap * -1))
        .collect()
}

/// Spaces up to the roof, on the floor and on level tops that may carry something. The largest come first.
fn free_spaces(problem: &Problem, loaded: &LoadedContainer) -> Vec<Block<()>> {
    let container = &problem.containers[loaded.container];
    let [length, width, height] = loaded.size(problem);
    let roof = height.min(problem.room_in(container)[2]);
    let padded = Vec::from_iter(
        loaded
            .placements
            .iter()
            .map(|&placed| clearance::padded(placed, problem.rules.clearance)),
    );
    let obstacles = container.obstacles.iter().map(|one| PlacedBox {
        item: 0,
        at: one.at,
        size: one.size,
    });
    let solids = joined(
        padded
            .iter()
            .copied()
            .chain(obstacles)
            .map(|placed| Block::of((), &placed))
            .collect(),
    );
    let carries = |placed: &&PlacedBox| {
        problem.items[placed.item].max_load != Some(Decimal::ZERO)
            && problem.items[placed.item].max_layers != Some(1)
    };
    let tops = padded.iter().filter(carries).map(|placed| {
        let mut above = Block::of((), placed);
        (above.min[2], above.max[2]) = (above.max[2], roof);
        above
    });
    let floor = Block {
        key: (),
        min: [Decimal::ZERO; 3],
        max: [length, width, roof],
    };
    let least = problem
        .items
        .iter()
        .flat_map(|item| item.size)
        .min()
        .unwrap_or_default();
    let is_roomy = |space: &Block<()>| space.size().iter().all(|&side| side >= least);
    let mut spaces = joined(
        tops.chain([floor])
            .filter(|space| space.size()[2] >= least)
            .collect(),
    );
    solids
        .iter()
        .for_each(|solid| cut(&mut spaces, solid, is_roomy));
    spaces.retain(|space| problem.items.iter().any(|item| item.fits(space.size())));
    let volume = |space: &Block<()>| space.size().map(Decimal::to_f64).iter().product::<f64>();
    let mut largest = Vec::new();
    while let Some(&space) = spaces
        .iter()
        .max_by(|a, b| volume(a).total_cmp(&volume(b)))
        .filter(|_| largest.len() < MOST_SPACES)
    {
        cut(&mut spaces, &space, |rest| {
            problem.items.iter().any(|item| item.fits(rest.size()))
        });
        largest.push(space);
    }
    largest
}

/// Replaces each space that meets a solid by its parts on the four sides of that.
fn cut(spaces: &mut Vec<Block<()>>, solid: &Block<()>, is_kept: impl Fn(&Block<()>) -> bool) {
    let meets = |space: &mut Block<()>| {
        (0..3).all(|axis| space.min[axis] < solid.max[axis] && solid.min[axis] < space.max[axis])
    };
    for space in Vec::from_iter(spaces.extract_if(.., meets)) {
        for axis in 0..2 {
            let (mut before, mut after) = (space, space);
            (before.max[axis], after.min[axis]) = (solid.min[axis], solid.max[axis]);
            for part in [before, after].into_iter().filter(&is_kept) {
                let holds = |other: &Block<()>| {
                    (0..3).all(|axis| {
                        other.min[axis] <= part.min[axis] && part.max[axis] <= other.max[axis]
                    })
                };
                if !spaces.iter().any(holds) {
                    spaces.push(part);
                }
            }
        }
    }
}
