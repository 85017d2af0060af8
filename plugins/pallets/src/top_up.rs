//! Part pallets that use the payload which whole pallets leave.
//!
//! The pallets that were left over, or else those of the lightest container, are taken apart. Each
//! other container gets as many of their boxes as its payload has room for, on new pallets.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{
    Container, Decimal, LoadedContainer, PlacedBox, Plan, Problem, Stock,
};

use crate::first::{Article, FirstStage, part_of};
use crate::second::load_roughly;
use crate::sharing::{RoomChoice, Sharing};
use crate::tactic::Tactic;
use crate::{mixed, rooms};

// Not tuned.
/// The iterations of a run for one part pallet, and of one for its container.
const EFFORTS: [Allowance; 2] = [Allowance::Each(10), Allowance::Each(50)];
/// A container may refuse a part pallet, for its axles or its room. The runs that seek how much of it goes in.
const MOST_TRIES: usize = 5;

/// The plan, or a better one. `sharings` are those of its pallets.
pub fn top_up<'a>(
    stages: &mut Stages<'a>,
    tactic: Tactic,
    mut plan: Plan,
    mut sharings: Vec<Sharing<'a>>,
    allowance: Allowance,
) -> Result<Plan, PackError> {
    while let Some(mut round) = Round::begin(stages, tactic, &plan, &sharings) {
        for index in 0..round.containers.len() {
            if stages.is_stopped() || stages.end().is_some_and(|end| Instant::now() > end) {
                return Ok(plan);
            }
            round.fill_up(stages, index)?;
        }
        let (new, new_sharings) = round.finish(stages, allowance)?;
        if stages.compare(&new, &plan).is_le() {
            break;
        }
        (plan, sharings) = (new, new_sharings);
    }
    Ok(plan)
}

/// Something in a container, by an index that holds while pallets are added.
#[derive(Clone, Copy)]
enum Unit {
    Pallet(usize),
    /// An item of the old plan.
    Loose(usize),
}

struct Round<'a, 'b> {
    old: &'b Plan,
    stage: FirstStage<'a>,
    /// Those that are kept, each with its type.
    containers: Vec<(usize, Vec<(Unit, PlacedBox)>)>,
    /// The boxes of the pallets that were taken apart, by row.
    pool: BTreeMap<Sharing<'a>, BTreeMap<usize, u32>>,
    /// By a container's type and weight, the most that it took after a refusal. Many are alike.
    accepted: BTreeMap<(usize, Decimal), Decimal>,
}

impl<'a, 'b> Round<'a, 'b> {
    /// There is none unless weight may keep some container from taking one of those pallets.
    fn begin(
        stages: &Stages<'a>,
        tactic: Tactic,
        old: &'b Plan,
        sharings: &[Sharing<'a>],
    ) -> Option<Self> {
        let (order, first) = (stages.order(), old.first_stage()?);
        let mut kept = Vec::from_iter(&old.containers);
        let mut given_up = BTreeSet::from_iter(old.unplaced.iter().map(|left| left.item));
        if given_up.is_empty() {
            kept.sort_by_cached_key(|loaded| std::cmp::Reverse(loaded.weight(&old.problem)));
            given_up.extend(kept.pop()?.placements.iter().map(|placed| placed.item));
        }
        let is_free = |placed: &PlacedBox| order.items[placed.item].group.is_none();
        given_up.retain(|&item| {
            first
                .containers
                .get(item)
                .is_some_and(|one| one.placements.iter().all(is_free))
        });
        let heaviest = given_up
            .iter()
            .map(|&item| old.problem.items[item].weight)
            .max()?;
        let is_limited_by_weight = |loaded: &&LoadedContainer| {
            let own = &order.containers[loaded.container];
            let more = loaded.weight(&old.problem) + heaviest;
            // Axles may bind well before the payload does.
            own.max_weight
                .is_some_and(|most| more > most || (!own.axles.is_empty() && more * 5 > most * 4))
        };
        kept.iter().any(is_limited_by_weight).then_some(())?;

        let mut round = Self {
            old,
            stage: FirstStage::new(stages, tactic),
            containers: Vec::new(),
            pool: BTreeMap::new(),
            accepted: BTreeMap::new(),
        };
        // Where all will be loaded, no payload should stay unused.
        round.stage.prefers_weight = old.unplaced.is_empty();
        round.stage.unplaced.clone_from(&first.unplaced);
        let mut units = Vec::from_iter((0..old.problem.items.len()).map(Unit::Loose));
        for (index, (pallet, sharing)) in first.containers.iter().zip(sharings).enumerate() {
            if given_up.contains(&index) {
                let boxes = round.pool.entry(sharing.clone()).or_default();
                (pallet.placements.iter())
                    .for_each(|placed| *boxes.entry(placed.item).or_default() += 1);
            } else {
                units[index] = Unit::Pallet(round.stage.pallets.len());
                round.stage.add(pallet.clone(), sharing);
            }
        }
        round.containers.extend(kept.into_iter().map(|loaded| {
            let placements = loaded.placements.iter();
            (
                loaded.container,
                placements
                    .map(|&placed| (units[placed.item], placed))
                    .collect(),
            )
        }));
        Some(round)
    }

    /// Adds part pallets to a container while it takes them.
    fn fill_up(&mut self, stages: &mut Stages, index: usize) -> Result<(), PackError> {
        let kind = self.containers[index].0;
        let Some(payload) = stages.order().containers[kind].max_weight else {
            return Ok(());
        };
        loop {
            let mut problem = self.problem_of(stages, index);
            let loaded: Decimal = problem.items.iter().map(|item| item.weight).sum();
            let known = self.accepted.get(&(kind, loaded)).copied();
            let Some((whole, sharing)) =
                self.part_pallet(stages, kind, known.unwrap_or(payload - loaded))?
            else {
                return Ok(());
            };
            let found = most_that_goes_in(stages, &mut problem, &whole)?;
            let is_whole = found.as_ref().is_some_and(|(pallet, _)| *pallet == whole);
            let mut added = Decimal::ZERO;
            if let Some((pallet, load)) = found {
                added = stages.pallet_as_item(0, &pallet).weight;
                self.add(index, pallet, &sharing, &load);
            }
            if !is_whole {
                self.accepted.insert((kind, loaded), added);
            }
            if !is_whole || known.is_some() {
                return Ok(());
            }
        }
    }

    /// That of loading a container with what it holds, an item for each unit.
    fn problem_of(&self, stages: &Stages, index: usize) -> Problem {
        let (kind, units) = &self.containers[index];
        let mut container = stages.order().containers[*kind].clone();
        container.count = Stock::Limited(1);
        let items = units.iter().enumerate().map(|(number, &(unit, _))| {
            let mut item = match unit {
                Unit::Pallet(pallet) => {
                    stages.pallet_as_item(pallet, &self.stage.pallets[pallet].0)
                }
                Unit::Loose(item) => self.old.problem.items[item].clone(),
            };
            // All that is here may share this container already.
            (item.quantity, item.group, item.containers) = (1, None, None);
            item.id = format!("unit {number}");
            item
        });
        let mut problem = part_of(&self.old.problem, vec![container], items.collect());
        problem.apart.clone_from(&stages.order().apart);
        problem.rules.interlock = false;
        problem
    }

    /// `load` has the container's units, and then the new pallet.
    fn add(
        &mut self,
        index: usize,
        pallet: LoadedContainer,
        sharing: &Sharing<'a>,
        load: &LoadedContainer,
    ) {
        let own = &mut self.containers[index].1;
        let new = Unit::Pallet(self.stage.pallets.len());
        let unit = |placed: &PlacedBox| own.get(placed.item).map_or(new, |&(unit, _)| unit);
        *own = Vec::from_iter(load.placements.iter().map(|placed| (unit(placed), *placed)));
        let boxes = self.pool.entry(sharing.clone()).or_default();
        (pallet.placements.iter()).for_each(|placed| *boxes.entry(placed.item).or_default() -= 1);
        boxes.retain(|_, left| *left > 0);
        self.stage.add(pallet, sharing);
    }

    /// A pallet of boxes from the pool, of no more than this weight, for a type of container.
    fn part_pallet(
        &mut self,
        stages: &mut Stages,
        guide: usize,
        weight: Decimal,
    ) -> Result<Option<(LoadedContainer, Sharing<'a>)>, PackError> {
        let order = stages.order();
        for (sharing, boxes) in &self.pool {
            let id = order.containers[guide].id.as_str();
            let rooms = self.stage.rooms(RoomChoice {
                guide,
                ..sharing.rooms
            });
            let mut rooms = rooms.filter_map(|(kind, room): (usize, Container)| {
                let room = rooms::with_payload(room, weight - order.pallets[kind].tare)?;
                let takes_any = boxes
                    .keys()
                    .any(|&row| rooms::takes(&room, &order.items[row]));
                (takes_any && room.count != Stock::Limited(0)).then_some((kind, room))
            });
            if sharing
                .containers
                .as_ref()
                .is_none_or(|ids| ids.contains(id))
                && let Some((kind, mut room)) = rooms.next()
            {
                room.count = Stock::Limited(1);
                let boxes = Vec::from_iter(boxes.clone());
                let (mut pallets, _) =
                    self.stage
                        .pack(stages, (vec![kind], vec![room]), &boxes, None, EFFORTS[0])?;
                return Ok(pallets.pop().map(|pallet| (pallet, sharing.clone())));
            }
        }
        Ok(None)
    }

    /// Puts what is left of the pool onto pallets again, and all that has no container into the stock that is left.
    fn finish(
        mut self,
        stages: &mut Stages,
        allowance: Allowance,
    ) -> Result<(Plan, Vec<Sharing<'a>>), PackError> {
        let articles = self.pool.iter().flat_map(|(sharing, boxes)| {
            boxes.iter().map(|(&row, &left)| Article {
                row,
                left,
                sharing: sharing.clone(),
            })
        });
        self.stage.prefers_weight = false;
        mixed::build(&mut self.stage, articles.collect(), stages, allowance)?;
        let (pallets, sharings) = self.stage.finish();
        let old_pallets = self
            .old
            .first_stage()
            .map_or(0, |first| first.containers.len());
        let mut rest = stages.second_stage(&pallets)?;
        let mut kept = Vec::new();
        for (container, units) in self.containers {
            if let Stock::Limited(left) = &mut rest.containers[container].count {
                *left -= 1;
            }
            let placements = units.into_iter().map(|(unit, placed)| {
                let item = match unit {
                    Unit::Pallet(pallet) => pallet,
                    Unit::Loose(item) => item - old_pallets + pallets.containers.len(),
                };
                rest.items[item].quantity -= 1;
                PlacedBox { item, ..placed }
            });
            kept.push(LoadedContainer {
                container,
                placements: placements.collect(),
            });
        }
        let mut loads = load_roughly(stages, &rest, allowance)?;
        loads.containers.splice(..0, kept);
        Ok((stages.join(pallets, loads), sharings))
    }
}

/// The pallet with as many of its first boxes as a container takes beside its other items, and that load.
fn most_that_goes_in(
    stages: &mut Stages,
    problem: &mut Problem,
    whole: &LoadedContainer,
) -> Result<Option<(LoadedContainer, LoadedContainer)>, PackError> {
    let (mut taken, mut refused) = (0, whole.placements.len() + 1);
    let mut boxes = whole.placements.len();
    let mut best = None;
    for _ in 0..MOST_TRIES {
        // Each box comes after all that carry it.
        let mut pallet = whole.clone();
        pallet.placements.truncate(boxes);
        let mut item = stages.pallet_as_item(0, &pallet);
        item.containers = None;
        problem.items.push(item);
        let mut plan = load_roughly(stages, problem, EFFORTS[1])?;
        problem.items.pop();
        match plan.containers.pop().filter(|_| plan.unplaced.is_empty()) {
            Some(load) => (taken, best) = (boxes, Some((pallet, load))),
            None => refused = boxes,
        }
        boxes = taken.midpoint(refused);
        if boxes == taken {
            break;
        }
    }
    Ok(best)
}
