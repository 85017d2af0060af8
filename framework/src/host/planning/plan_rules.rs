//! What the constraints demand of the whole plan, and what they object to.

use std::collections::BTreeMap;
use std::ops::Add;

use super::manifest::Manifest;
use super::orientations::Turns;
use crate::abi::{Guide, RawPlanConstraint_TO, borrow_guide};
use crate::host::PackError;
use crate::host::engine::{PartFactory, PlanConstraintPart};
use crate::shipment::{NO_GROUP, Side};
use crate::{Allocation, Contents, Count, List, Objections, Pattern, PlanSteering, Shipment, Slot};

/// The constraints that can speak about the plan, made for one shipment.
pub(super) struct PlanRules {
    /// Each with its number among the run's constraints.
    parts: Vec<(usize, PlanConstraintPart)>,
    /// Why each item is excluded from some container, if it is.
    pub exclusions: BTreeMap<usize, String>,
    /// The shipment that they know, if the planner's lacks its last items.
    whole: Option<Shipment>,
}

impl PlanRules {
    /// Enters the constraints' demands in the shipment.
    pub fn steer(factory: &PartFactory, manifest: &mut Manifest) -> Result<Self, PackError> {
        let constraints = factory.chosen.in_slot(Slot::Constraint).enumerate();
        let numbers = constraints.filter(|(_, one)| one.part.declared.plan.is_some());
        let made = factory.plan_constraints(manifest.shipment.task())?;
        let mut parts = Vec::from_iter(numbers.map(|(number, _)| number).zip(made));
        if factory.chosen.has_own_rules() {
            let mut parts = Vec::from_iter(parts.iter_mut().map(|(_, part)| part));
            manifest.turns = Turns::rate(manifest, &mut parts);
        }
        let (shipment, mut steering) = (&mut manifest.shipment, PlanSteering::default());
        for (number, part) in &mut parts {
            part.steer_plan(shipment, &mut steering);
            if !steering.is_in_range(shipment) {
                let deed = "steered by an item or a container that is out of range";
                factory.blame(Slot::Constraint, *number, deed);
            }
            factory.check()?;
        }
        let mut exclusions = BTreeMap::new();
        steering
            .exclusions
            .sort_by_key(|one| (one.item, one.container));
        for of_item in steering.exclusions.chunk_by(|a, b| a.item == b.item) {
            // In each container the first constraint's reason counts. Of those, the last is about
            // the containers that the earlier constraints left.
            let (item, mut last) = (of_item[0].item, 0);
            for alike in of_item.chunk_by(|a, b| a.container == b.container) {
                shipment.containers[alike[0].container].excluded.push(item);
                last = last.max(alike[0].reason);
            }
            exclusions.insert(item, steering.reasons[last].to_string());
        }
        enter_groups(shipment, &steering.together);
        enter_sides(shipment, &steering.apart);
        Ok(Self {
            parts,
            exclusions,
            whole: None,
        })
    }

    /// Takes all but the first items out of the planner's shipment. No group lies across the cut.
    pub fn truncate(&mut self, shipment: &mut Shipment, items: usize) {
        self.whole = Some(shipment.clone());
        shipment.task.items.truncate(items);
        shipment.sides.truncate(items);
        let groups = shipment.groups.iter().filter(|group| group[0] < items);
        let groups = Vec::from_iter(groups.cloned());
        enter_groups(shipment, &groups);
    }

    /// Has each constraint's guide answer about the shipment that it knows.
    fn ask<'a, T>(
        &'a mut self,
        shipment: &'a Shipment,
        mut question: impl FnMut(Guide, &Shipment) -> Option<T> + 'a,
    ) -> impl Iterator<Item = T> + 'a {
        let shipment = self.whole.as_ref().unwrap_or(shipment);
        let guides = (self.parts.iter_mut())
            .filter_map(|(_, part)| borrow_guide(part, RawPlanConstraint_TO::extension));
        guides.filter_map(move |guide| question(guide, shipment))
    }

    pub fn surcharge(&mut self, shipment: &Shipment, contents: &Contents) -> Option<f64> {
        self.ask(shipment, |mut guide, shipment| {
            guide.price(shipment, contents).into()
        })
        .reduce(f64::add)
    }

    pub fn least_surcharge(&mut self, shipment: &Shipment, container: usize) -> Option<f64> {
        self.ask(shipment, |mut guide, shipment| {
            guide.least_price(shipment, container).into()
        })
        .reduce(f64::add)
    }

    /// The boxes to take away until no constraint has a surplus, if any of them counts boxes.
    pub fn surplus(&mut self, shipment: &Shipment, loaded: &[Count]) -> Option<Vec<Count>> {
        let (mut kept, mut all) = (loaded.to_vec(), Vec::new());
        loop {
            let before = all.len();
            let take_away = |mut guide: Guide, shipment: &Shipment| {
                let surplus = guide.surplus(shipment, kept[..].into()).into_option()?;
                for count in &surplus {
                    let index = kept.partition_point(|own| own.item < count.item);
                    kept[index].boxes -= count.boxes;
                }
                kept.retain(|count| count.boxes > 0);
                all.extend_from_slice(&surplus);
                Some(())
            };
            match self.ask(shipment, take_away).count() {
                0 => return None,
                rules if rules == 1 || all.len() == before => return Some(Count::tally(all)),
                _ => {}
            }
        }
    }

    /// A constraint that objects and has no violation counts its objections.
    pub fn violation(&mut self, shipment: &Shipment, plan: &Allocation) -> f64 {
        let of_whole = (self.whole.as_ref()).map(|whole| Allocation::new(whole, &plan.patterns));
        let (shipment, plan) = self
            .whole
            .as_ref()
            .zip(of_whole.as_ref())
            .unwrap_or((shipment, plan));
        let of_part = |(_, part): &mut (usize, PlanConstraintPart)| {
            let guide = borrow_guide(part, RawPlanConstraint_TO::extension);
            let graded = guide.map_or(0.0, |mut guide| guide.violation(shipment, plan));
            let mut objections = Objections::default();
            if graded == 0.0 {
                part.check_plan(shipment, plan, &mut objections);
            }
            graded + objections.0.len() as f64
        };
        self.parts
            .iter_mut()
            .filter(|_| !plan.patterns.is_empty())
            .map(of_part)
            .sum()
    }

    /// Drops the patterns that a constraint objects to, until none does. Returns the first
    /// objection, as a reason for what is then left over.
    pub fn strike_out(
        &mut self,
        factory: &PartFactory,
        shipment: &Shipment,
        plan: &mut Allocation,
    ) -> Option<String> {
        let (mut reason, mut dropped) = (None, 0);
        while let Some((number, objections)) = self.objections(shipment, plan) {
            let mut is_struck = vec![false; plan.patterns.len()];
            for objection in &objections.0 {
                match objection.container.into_option() {
                    Some(index) if index < is_struck.len() => is_struck[index] = true,
                    Some(index) => {
                        let deed = format!("objected to container {index}, which is out of range");
                        factory.blame(Slot::Constraint, number, &deed);
                        is_struck.fill(true);
                    }
                    None => {
                        // The emptiest go, and more each time so that this ends soon.
                        let mut order = Vec::from_iter(0..is_struck.len());
                        order.sort_by(|&a, &b| {
                            plan.patterns[a]
                                .volume()
                                .total_cmp(&plan.patterns[b].volume())
                        });
                        order
                            .iter()
                            .take(1 + dropped / 2)
                            .for_each(|&index| is_struck[index] = true);
                    }
                }
            }
            let constraint = factory.chosen.in_slot(Slot::Constraint).nth(number)?;
            let (name, cause) = (constraint.part.name(), &objections.0[0].cause);
            reason.get_or_insert_with(|| format!("constraint {name:?} objects: {cause}"));
            dropped += is_struck.iter().filter(|&&is_so| is_so).count();
            let patterns = plan.patterns.iter().zip(is_struck);
            let kept = patterns.filter_map(|(pattern, is_struck)| (!is_struck).then_some(pattern));
            *plan = Allocation::new(shipment, &kept.cloned().collect::<Vec<Pattern>>());
        }
        reason
    }

    /// Those of the first constraint that has any, and its number.
    fn objections(
        &mut self,
        shipment: &Shipment,
        plan: &Allocation,
    ) -> Option<(usize, Objections)> {
        if plan.patterns.is_empty() {
            return None;
        }
        let of_whole = (self.whole.as_ref()).map(|whole| Allocation::new(whole, &plan.patterns));
        let shipment = self.whole.as_ref().unwrap_or(shipment);
        self.parts.iter_mut().find_map(|(number, part)| {
            let mut objections = Objections::default();
            part.check_plan(shipment, of_whole.as_ref().unwrap_or(plan), &mut objections);
            (!objections.0.is_empty()).then_some((*number, objections))
        })
    }
}

impl PlanSteering {
    pub(in crate::host) fn is_in_range(&self, shipment: &Shipment) -> bool {
        let (items, containers) = (shipment.items().len(), shipment.containers.len());
        let sets = self.together.iter().chain(self.apart.iter().flatten());
        sets.flatten().all(|&item| item < items)
            && (self.exclusions.iter()).all(|one| one.item < items && one.container < containers)
    }
}

/// Joins the sets that share an item.
fn enter_groups(shipment: &mut Shipment, sets: &[List<usize>]) {
    let items = if sets.is_empty() {
        0
    } else {
        shipment.items().len()
    };
    let mut parents = Vec::from_iter(0..items);
    let root = |parents: &mut [usize], mut item: usize| {
        while parents[item] != item {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }
        item
    };
    let mut is_grouped = vec![false; items];
    for set in sets {
        for &item in set {
            let (a, b) = (root(&mut parents, set[0]), root(&mut parents, item));
            parents[a.max(b)] = a.min(b);
            is_grouped[item] = true;
        }
    }
    (shipment.groups, shipment.group_of) = (List::new(), vec![NO_GROUP; items].into());
    for item in (0..items).filter(|&item| is_grouped[item]) {
        let first = root(&mut parents, item);
        if first == item {
            shipment.group_of[first] = shipment.groups.len() as u32;
            shipment.groups.push(List::new());
        }
        shipment.group_of[item] = shipment.group_of[first];
        shipment.groups[shipment.group_of[item] as usize].push(item);
    }
}

fn enter_sides(shipment: &mut Shipment, rules: &[List<List<usize>>]) {
    for (sets, rule) in rules.iter().zip(0..) {
        if sets.iter().filter(|set| !set.is_empty()).count() < 2 {
            continue;
        }
        if shipment.sides.is_empty() {
            shipment.sides = vec![List::new(); shipment.items().len()].into();
        }
        for (items, set) in sets.iter().zip(0..) {
            for &item in items {
                shipment.sides[item].push(Side { rule, set });
            }
        }
    }
}
