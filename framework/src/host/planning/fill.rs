//! Answering a planner's request for one container, within what the constraints demand of the plan.

use super::groups::has_whole_groups;
use super::patterns::Patterns;
use super::session::{SearchState, Session, interim_plan};
use crate::host::attributes;
use crate::host::engine::{Layout, Start};
use crate::model::{CRUSHING_RATIO, Decimal, Merit};
use crate::packing::facts::key;
use crate::{Allocation, Catalog, Cuboid, Grid, Load, Lot, Pattern, Request, Slot, Task};

/// Boxes that must all be loaded appeal this much more than the others.
const PINNED_APPEAL: f64 = 4.0;

impl Session<'_> {
    pub fn answer(&mut self, request: Request, effort: u64) -> Option<Pattern> {
        let mut pinned = std::mem::take(&mut self.pins.items).to_vec();
        pinned.sort_unstable();
        if let Some(deed) = self.fault_of(&request) {
            return self.blame(deed);
        }
        let shipment = &self.manifest.shipment;
        let mut lots = request.loadable(shipment);
        loop {
            let (chosen, rest) = request.split_compatible(shipment, lots);
            let is_grouped = |lot: &Lot| shipment.group_of(lot.item).is_some();
            let found = if !pinned.is_empty() {
                return self.fill_pinned(request.of(&chosen), &pinned, effort);
            } else if chosen.iter().any(is_grouped) {
                self.fill_with_groups(request.of(&chosen), effort)?
            } else {
                self.search(request.of(&chosen), &[], effort, rest.is_empty())?
            };
            if rest.is_empty() || found.boxes() > 0 {
                return Some(request.better(shipment, found, request.start()));
            }
            lots = rest;
        }
    }

    /// An empty load in place of one that holds a part of a group.
    fn fill_pinned(&mut self, request: Request, pinned: &[usize], effort: u64) -> Option<Pattern> {
        let shipment = &self.manifest.shipment;
        let found = self.search(request, pinned, effort, false)?;
        self.pins.volume = found.volume();
        Some(match has_whole_groups(shipment, &found) {
            true => found,
            false => self.empty_load(request.container),
        })
    }

    fn empty_load(&mut self, container: usize) -> Pattern {
        (self.patterns).make(&self.manifest.shipment, container, Layout::default(), true)
    }

    fn fault_of(&self, request: &Request) -> Option<&'static str> {
        let (shipment, lots) = (&self.manifest.shipment, request.lots());
        let Some(container) = shipment.containers.get(request.container) else {
            return Some("asked for a container type that is out of range");
        };
        let whole = Cuboid::at([0; 3], container.size);
        let room = request.room.unwrap_or(whole);
        let is_room = (0..3).all(|axis| room.min[axis] < room.max[axis]);
        let is_sound = |start: &Pattern| {
            self.patterns.owns(start)
                && start.container() == request.container
                && request.offers(start)
                // Fixed boxes widen the room that a search gets.
                && (container.fact("fixed").is_some() || start.grids().iter().all(|grid| room.contains(&grid.cuboid())))
        };
        let is_in_stock = |lot: &Lot| {
            let item = shipment.items().get(lot.item);
            item.is_some_and(|item| {
                lot.boxes <= item.quantity || lot.boxes <= item.quantity + item.extra()
            })
        };
        if !lots.iter().all(is_in_stock) {
            Some("offered an item that is out of range, or more boxes than there are")
        } else if !lots.is_sorted_by(|a, b| a.item < b.item) {
            Some("offered lots that are not in the order of their items, one for each")
        } else if !lots.iter().all(|lot| (1e-100..1e100).contains(&lot.price)) {
            Some("offered a lot at a price that is not a number above 0")
        } else if !(is_room && whole.contains(&room) && room.min[2] == 0) {
            Some("asked for a room that is empty, outside the container or off its floor")
        } else if !request.start.into_option().is_none_or(is_sound) {
            Some("gave a start that is not a load of this request")
        } else {
            None
        }
    }

    /// One search. The `pinned` items, in order, count before all others; with them, the start is
    /// a load to add to. A load that is optimal for part of what was asked is not known to be so.
    pub fn search(
        &mut self,
        request: Request,
        pinned: &[usize],
        effort: u64,
        is_all_asked: bool,
    ) -> Option<Pattern> {
        let (shipment, lots) = (&self.manifest.shipment, request.lots());
        if self.is_settled() {
            return None;
        }
        let mut limits = self.spending.limits(effort)?;
        if lots.is_empty() {
            self.spending.spend_on_search(1, 0);
            return Some(self.empty_load(request.container));
        }
        (limits.patience, limits.pieces) = (request.patience, request.pieces);
        let in_task = |item| lots.partition_point(|lot| lot.item < item);
        let layout = (request.start.into_option()).map(|start| start.layout().renumbered(in_task));
        let start = layout.as_ref().map(|layout| Start {
            layout,
            is_unfinished: !pinned.is_empty(),
        });
        let (engine, task) = (self.engine, self.task_of(&request, pinned));
        let is_first_plan = self.spending.is_first_plan();
        // A lone container's long search counts before it ends: for an observer, and should a part hang.
        let is_whole_plan = is_first_plan
            && pinned.is_empty()
            && shipment.is_single()
            && shipment.groups.is_empty();
        let (mut published, mut shown) = (0.0, 0.0);
        let outcome = engine.search(task, limits, start, &mut |iterations, best, catalog| {
            self.report_search(iterations, best);
            if is_whole_plan && best.worth > published && engine.factory.calls.is_some() {
                published = best.worth;
                self.watchdog.publish(&self.alone(&request, best, catalog));
            }
            if is_whole_plan
                && best.worth > shown
                && let Some(mut observer) = self.observer.take_if(|one| one.is_ready())
            {
                shown = best.worth;
                observer.show(|| {
                    let best = self.alone(&request, best, catalog);
                    interim_plan(
                        self.manifest,
                        &best,
                        self.spending.iterations + iterations,
                        self.check,
                    )
                });
                self.observer = Some(observer);
            }
        });
        let outcome = outcome.map_err(|error| engine.factory.fail(error)).ok()?;
        if outcome.is_stand_in && self.search_state != SearchState::Working {
            self.search_state = SearchState::Idle;
            return None;
        }
        if !outcome.layout.grids.is_empty() {
            self.search_state = SearchState::Working;
        }
        let spending = &mut self.spending;
        spending.has_read_budget |= outcome.has_read_budget;
        if outcome.is_interrupted
            && !is_first_plan
            && (outcome.is_rushed || outcome.iterations == 0)
        {
            spending.interrupt();
            return None;
        }
        let layout = outcome.layout.renumbered(|item| lots[item].item);
        let is_optimal = outcome.is_optimal && is_all_asked;
        let pattern = self
            .patterns
            .make(shipment, request.container, layout, is_optimal);
        let pattern = self.ranking.priced(pattern);
        let was_limited = spending.iterations == 0
            && limits.iterations < effort
            && outcome.iterations == limits.iterations;
        // Only the limit of the very first search can repeat its end within a first plan.
        spending.is_repeatable &=
            !(outcome.is_interrupted && is_first_plan && spending.iterations > 0);
        spending.spend_on_search(outcome.iterations, pattern.boxes());
        spending.is_repeatable &= !outcome.is_rushed;
        spending.is_cut_short |= outcome.is_cut_short;
        if outcome.is_interrupted || (is_first_plan && was_limited && !spending.is_extension()) {
            spending.interrupt();
        }
        tracing::trace!(
            lots = lots.len(),
            effort,
            outcome.iterations,
            grids = pattern.grids().len(),
            "filled a container"
        );
        Some(pattern)
    }

    fn task_of(&self, request: &Request, pinned: &[usize]) -> Task {
        let (shipment, lots) = (&self.manifest.shipment, request.lots());
        let mut task = self.manifest.task(request.container, lots);
        let mut constraints = self.engine.factory.chosen.in_slot(Slot::Constraint);
        let is_steered_by_value = constraints.any(|one| one.part.is_switched_on_by("value"));
        let density = |lot: &Lot| {
            let item = &shipment.items()[lot.item];
            request.worth(item) / item.volume()
        };
        let densest = lots.iter().map(density).fold(0.0, f64::max);
        for (item, lot) in task.items.iter_mut().zip(lots) {
            item.value = request.worth(&shipment.items()[lot.item]) * lot.price;
            item.required &= !request.is_by_volume;
            // The constraint for values steers by them, price and all.
            item.appeal = if is_steered_by_value {
                1.0
            } else {
                lot.price * (density(lot) / densest)
            };
        }
        if !pinned.is_empty() {
            let all: f64 = task
                .items
                .iter()
                .map(|item| item.value * f64::from(item.quantity))
                .sum();
            for (item, lot) in task.items.iter_mut().zip(lots) {
                item.value = Merit::worth(item.value, item.required, all);
                item.required = pinned.binary_search(&lot.item).is_ok();
                item.appeal *= if item.required { PINNED_APPEAL } else { 1.0 };
            }
        }
        if self.avoids_crushing.get() && task.weight_ratio().is_none() {
            (task.attributes).push(attributes::pair(key::WEIGHT_RATIO, CRUSHING_RATIO));
        }
        task.room = request.room.unwrap_or(task.room);
        for Cuboid { min, max } in task.fixed().iter().map(Grid::cuboid) {
            task.room.min = std::array::from_fn(|axis| task.room.min[axis].min(min[axis]));
            task.room.max = std::array::from_fn(|axis| task.room.max[axis].max(max[axis]));
        }
        if request.is_fully_supported {
            task.support_billionths = Decimal::ONE.billionths() as u32;
        }
        task
    }

    fn report_search(&mut self, iterations: u64, best: &Load) {
        let (shipment, mut progress) = (&self.manifest.shipment, self.progress);
        if shipment.is_single() {
            progress.fill = progress
                .fill
                .max(best.volume / shipment.containers[0].volume);
            progress.containers = 1;
        }
        progress.iterations = self.spending.iterations + iterations;
        self.report(progress);
    }

    /// The plan of this load and no other. The run's own patterns keep their numbers.
    fn alone(&mut self, request: &Request, load: &Load, catalog: &Catalog) -> Allocation {
        let layout = Layout::of(load, catalog).renumbered(|item| request.lots[item].item);
        let pattern =
            Patterns::new().make(&self.manifest.shipment, request.container, layout, false);
        self.ranking.allowed(&[pattern])
    }
}
