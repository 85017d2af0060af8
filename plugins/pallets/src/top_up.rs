//! Part pallets that use the payload which whole pallets leave.
//!
//! The pallets that were left over, or else those of the lightest container, are taken apart. Each
//! other container gets as many of their boxes as its payload has room for, on new pallets.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{Container, Decimal, LoadedContainer, PlacedBox, Plan, Stock};

use crate::first::{Article, FirstStage, part_of};
use crate::sharing::{RoomChoice, Sharing};
use crate::tactic::Tactic;
use crate::{mixed, rooms};

// Not tuned.
/// The iterations of a run for one part pallet.
const EFFORT: Allowance = Allowance::Each(20);
/// A container may refuse this many part pallets, for its axles or its room. Each is lighter than the last.
const MOST_REFUSALS: usize = 6;
const LIGHTER: (i64, i64) = (7, 8);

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
            round.fill_up(stages, index, allowance)?;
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
}

impl<'a, 'b> Round<'a, 'b> {
    /// There is none unless the payload keeps some container from taking one of those pallets.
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
        let spare = |loaded: &&LoadedContainer| {
            Some(order.containers[loaded.container].max_weight? - loaded.weight(&old.problem))
        };
        kept.iter()
            .filter_map(spare)
            .any(|spare| spare < heaviest)
            .then_some(())?;

        let mut round = Self {
            old,
            stage: FirstStage::new(stages, tactic),
            containers: Vec::new(),
            pool: BTreeMap::new(),
        };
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
    fn fill_up(
        &mut self,
        stages: &mut Stages,
        index: usize,
        allowance: Allowance,
    ) -> Result<(), PackError> {
        let (order, kind) = (stages.order(), self.containers[index].0);
        let mut container = order.containers[kind].clone();
        container.count = Stock::Limited(1);
        let mut units = Vec::from_iter(self.containers[index].1.iter().map(|&(unit, _)| unit));
        let mut items = Vec::from_iter(units.iter().enumerate().map(|(number, &unit)| {
            let mut item = match unit {
                Unit::Pallet(pallet) => {
                    stages.pallet_as_item(pallet, &self.stage.pallets[pallet].0)
                }
                Unit::Loose(item) => self.old.problem.items[item].clone(),
            };
            // All that is here may share this container already.
            (item.quantity, item.group, item.containers) = (1, None, None);
            item.id = format!("{} ({number})", item.id);
            item
        }));
        let loaded: Decimal = items.iter().map(|item| item.weight).sum();
        let Some(payload) = container.max_weight else {
            return Ok(());
        };
        let mut spare = payload - loaded;
        let mut refusals = 0;
        while refusals < MOST_REFUSALS
            && let Some((pallet, sharing)) = self.part_pallet(stages, kind, spare)?
        {
            let mut item = stages.pallet_as_item(self.stage.pallets.len(), &pallet);
            let weight = item.weight;
            item.containers = None;
            items.push(item);
            let mut problem = part_of(&self.old.problem, vec![container.clone()], items.clone());
            problem.apart.clone_from(&order.apart);
            problem.rules.interlock = false;
            let mut plan = stages.load(&problem, allowance)?;
            let Some(load) = plan.containers.pop().filter(|_| plan.unplaced.is_empty()) else {
                items.pop();
                refusals += 1;
                spare = Decimal::from_billionths(
                    (weight * LIGHTER.0).billionths() / i128::from(LIGHTER.1),
                );
                continue;
            };
            spare = spare - weight;
            units.push(Unit::Pallet(self.stage.pallets.len()));
            self.containers[index].1 = Vec::from_iter(
                load.placements
                    .iter()
                    .map(|&placed| (units[placed.item], placed)),
            );
            let boxes = self.pool.entry(sharing.clone()).or_default();
            (pallet.placements.iter())
                .for_each(|placed| *boxes.entry(placed.item).or_default() -= 1);
            boxes.retain(|_, left| *left > 0);
            self.stage.add(pallet, &sharing);
            if refusals > 0 {
                break;
            }
        }
        Ok(())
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
                        .pack(stages, (vec![kind], vec![room]), &boxes, None, EFFORT)?;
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
        let mut loads = stages.load(&rest, allowance)?;
        loads.containers.splice(..0, kept);
        Ok((stages.join(pallets, loads), sharings))
    }
}
