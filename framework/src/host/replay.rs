//! Checking a plan against plugins' constraints, by loading it again box by box.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::attributes;
use super::chosen_parts::{ChosenPart, ChosenParts};
use super::engine::{BoxByBox, Engine, Layout, PlanConstraintPart};
use super::packer::Role;
use super::planning::{Manifest, Patterns, Turns};
use super::scale::Scale;
use super::{Fault, PackError, Registry, RunContext, clearance, validate, verify};
use crate::model::keys::ATTRIBUTE_KEY;
use crate::model::{PlacedBox, Plan, Problem};
use crate::packing::facts::key;
use crate::{Allocation, Cuboid, Grid, Lot, Objections, PlanSteering, Shipment, Slot, Stage};

/// What [`verify_with`] found.
///
/// ```
/// # use moapack_framework::host::Verdict;
/// fn is_known_to_be_valid(verdict: &Verdict) -> bool {
///     verdict.faults.is_empty() && verdict.unchecked.is_empty()
/// }
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// None if the plan is valid, as far as it was checked.
    pub faults: Vec<Fault>,
    /// The names of the constraints that were run.
    pub checked: Vec<String>,
    /// Those that could not be checked, each with its plugin: the registry lacks them, or they are `hidden`.
    pub unchecked: Vec<(String, String)>,
    /// The names of those that state no [stage](crate::Constraint::STAGE), and so cannot see the
    /// attributes of the boxes on the plan's mixed pallets.
    pub hidden: Vec<String>,
}

/// Like [`verify`], and then runs plugins' constraints on the plan's boxes in their loading order.
///
/// It runs those that the plan records, with their options; those that the problem demands or
/// switches on by an attribute; and those named in `also`. A demanded one that the registry lacks is
/// refused. The format's own rules are left to [`verify`].
///
/// ```
/// use moapack_framework::host::{Registry, br_instance, verify_with};
/// use moapack_framework::model::Plan;
/// let mut plan = Plan::new(br_instance(1, 1).unwrap(), Vec::new(), Vec::new());
/// plan.problem.constraints.push("hazard-gap".into());
/// assert!(verify_with(&plan, &Registry::default(), &[]).is_err());
/// ```
pub fn verify_with(plan: &Plan, registry: &Registry, also: &[&str]) -> Result<Verdict, PackError> {
    let (mut verdict, mut chosen) = (Verdict::default(), ChosenParts(Vec::new()));
    let slot = Slot::Constraint.into();
    let records = plan.run.iter().flat_map(|run| &run.parts);
    for record in records.filter(|record| record.slot == Slot::Constraint.name()) {
        let for_keys = Problem::rule_keys().flat_map(|key| registry.switched_on_by(key));
        let mut known = registry
            .find_any(slot, &record.name)
            .into_iter()
            .chain(for_keys);
        match known.find(|part| part.name() == record.name && part.plugin() == record.plugin) {
            Some(part) if part.enforces_a_key() && part.path().is_none() => {}
            Some(part) => {
                let mut one = ChosenPart::new(part);
                (record.options.iter()).try_for_each(|(key, value)| one.set(key, value))?;
                chosen.0.push(one);
            }
            None => verdict
                .unchecked
                .push((record.name.clone(), record.plugin.clone())),
        }
    }
    chosen.add_demanded(registry, Some(plan.order()))?;
    for part in registry.all_parts() {
        if (part.switched_on_by())
            .any(|key| key.starts_with(ATTRIBUTE_KEY) && plan.order().uses(key))
        {
            chosen.add_once(part);
        }
    }
    for name in also {
        chosen.add_once(registry.find_any(slot, name)?);
    }
    verdict.faults = verify(plan);
    // Constraints are promised sound loads.
    if verdict.faults.is_empty() {
        for one in chosen.0 {
            let (name, faults) = (one.part.name().to_owned(), faults_of_stages(plan, &one)?);
            if faults.is_empty() && one.part.stage() == Stage::Unstated && mixes_attributes(plan) {
                verdict
                    .unchecked
                    .push((name.clone(), one.part.plugin().to_owned()));
                verdict.hidden.push(name);
            } else {
                verdict.checked.push(name);
            }
            verdict.faults.extend(faults);
        }
        verdict.faults.truncate(Fault::MOST);
    }
    Ok(verdict)
}

/// Whether a pallet has boxes whose attributes differ.
fn mixes_attributes(plan: &Plan) -> bool {
    plan.first_stage().is_some_and(|first| {
        let attributes = |placed: &PlacedBox| &first.problem.items[placed.item].attributes;
        let mut pairs = first
            .containers
            .iter()
            .flat_map(|pallet| pallet.placements.windows(2));
        pairs.any(|pair| attributes(&pair[0]) != attributes(&pair[1]))
    })
}

/// What one constraint finds wrong with the stages that it judges, of a plan that has passed [`verify`].
pub(super) fn faults_of_stages(plan: &Plan, one: &ChosenPart) -> Result<Vec<Fault>, PackError> {
    let faults = |stage: &Plan, role| match one.judges(role) {
        true => faults(stage, ChosenParts(vec![one.clone()])),
        false => Ok(Vec::new()),
    };
    let Some(first) = plan.first_stage() else {
        return faults(plan, Role::Only);
    };
    let mut second = Plan::new(
        plan.problem.clone(),
        plan.containers.clone(),
        plan.unplaced.clone(),
    );
    second.orientations.clone_from(&plan.orientations);
    for (index, item) in second.problem.items.iter_mut().enumerate() {
        if let Some(pallet) = plan.pallet_of(index) {
            item.carried = first.containers[pallet].tally(&first.problem);
        }
    }
    let on_pallets = faults(first, Role::FirstStage)?
        .into_iter()
        .map(Fault::on_pallets);
    Ok(on_pallets
        .chain(faults(&second, Role::SecondStage)?)
        .collect())
}

/// The same for a plan of one stage.
pub(super) fn faults(plan: &Plan, chosen: ChosenParts) -> Result<Vec<Fault>, PackError> {
    if plan.placed() == 0 {
        return Ok(Vec::new());
    }
    validate(&plan.problem)?;
    // The replay loads the fixed boxes like all others.
    let mut plan = Cow::Borrowed(plan);
    if plan
        .problem
        .containers
        .iter()
        .any(|one| !one.fixed.is_empty())
    {
        (plan.to_mut().problem.containers.iter_mut()).for_each(|one| one.fixed.clear());
    }
    let plan = &*plan;
    let scale = Scale::of_plan(plan)?;
    let name = chosen.0[0].part.name();
    let engine = Engine::new(chosen, &RunContext::with_iterations(0));
    let mut manifest = Manifest::new(&engine, &scale, false);
    let mut parts = engine.factory.plan_constraints(manifest.shipment.task())?;
    Turns::rate(&mut manifest, &mut Vec::from_iter(&mut parts));
    let mut replay = Replay::new(plan, &manifest, name);
    replay.check_loads(&engine)?;
    parts
        .iter_mut()
        .for_each(|part| replay.check_plan(&engine, part));
    engine.factory.check().map(|()| replay.faults)
}

struct Replay<'a> {
    plan: &'a Plan,
    manifest: &'a Manifest<'a>,
    name: &'a str,
    /// For each container that has boxes: its index in the plan, its type, and its boxes.
    loads: Vec<(usize, usize, Vec<Grid>)>,
    faults: Vec<Fault>,
}

impl<'a> Replay<'a> {
    fn new(plan: &'a Plan, manifest: &'a Manifest, name: &'a str) -> Self {
        let items = BTreeMap::from_iter(manifest.rows.iter().map(|rows| rows[0]).zip(0..));
        let types = BTreeMap::from_iter(manifest.containers.iter().copied().zip(0..));
        let loaded = plan.containers.iter().enumerate();
        let loads = loaded
            .filter(|(_, loaded)| !loaded.placements.is_empty())
            .map(|(index, loaded)| {
                let boxes = loaded.placements.iter();
                let boxes =
                    boxes.map(|&placed| clearance::padded(placed, plan.problem.rules.clearance));
                let boxes = boxes.map(|placed| Grid {
                    item: items[&placed.item],
                    at: manifest.scale.size(placed.at),
                    size: manifest.scale.size(placed.size),
                    counts: [1; 3],
                });
                (index, types[&loaded.container], boxes.collect())
            });
        Self {
            plan,
            manifest,
            name,
            loads: loads.collect(),
            faults: Vec::new(),
        }
    }

    fn fault(&self, container: Option<usize>, placement: Option<usize>, cause: &str) -> Fault {
        Fault::of_constraint(self.plan, self.name, container, placement, cause)
    }

    fn check_loads(&mut self, engine: &Engine) -> Result<(), PackError> {
        let (plan, shipment) = (self.plan, &self.manifest.shipment);
        // A task has one orientation for an item's extents, so boxes that state another become a further item.
        let other_turn = |container: usize, step: usize, grid: &Grid| {
            let stated = plan.orientation(container, step);
            Some((
                grid.item,
                stated.filter(|&turn| turn != shipment.task().orientation(grid))?,
            ))
        };
        let boxes = self.loads.iter().flat_map(|(index, _, boxes)| {
            boxes
                .iter()
                .enumerate()
                .filter_map(move |(step, grid)| other_turn(*index, step, grid))
        });
        let others = Vec::from_iter(BTreeSet::from_iter(boxes));
        let mut lots = Lot::all(&shipment.most_boxes());
        let items = lots.len();
        others.iter().for_each(|&(item, _)| lots.push(lots[item]));
        for container in BTreeSet::from_iter(self.loads.iter().map(|load| load.1)) {
            let mut task = self.manifest.task(container, &lots);
            for (item, (_, turn)) in task.items[items..].iter_mut().zip(&others) {
                attributes::set(&mut item.attributes, key::TURNS, turn.name());
            }
            let mut builder = BoxByBox::new(engine, task)?;
            for (index, _, boxes) in self.loads.iter().filter(|load| load.1 == container) {
                let mut load = builder.empty().clone();
                let refused = boxes.iter().enumerate().find_map(|(number, grid)| {
                    let other = other_turn(*index, number, grid)
                        .and_then(|other| others.binary_search(&other).ok());
                    match builder.step(
                        other.map_or(grid.item, |other| items + other),
                        &Cuboid::at(grid.at, grid.size),
                    ) {
                        None => Some((Some(number), "refuses it in this orientation")),
                        Some(step) if builder.add_if_allowed(&mut load, &step) => None,
                        Some(_) => Some((Some(number), "refuses it in this place")),
                    }
                });
                let excess =
                    || (builder.excess(&load) > 0.0).then_some((None, "refuses the finished load"));
                if let Some((placement, cause)) = refused.or_else(excess) {
                    self.faults.push(self.fault(Some(*index), placement, cause));
                }
            }
        }
        Ok(())
    }

    fn check_plan(&mut self, engine: &Engine, constraint: &mut PlanConstraintPart) {
        let shipment = &self.manifest.shipment;
        let mut maker = Patterns::new();
        let patterns = Vec::from_iter(self.loads.iter().map(|(_, container, boxes)| {
            let grids = boxes.clone();
            maker.make(
                shipment,
                *container,
                Layout {
                    grids,
                    ..Layout::default()
                },
                false,
            )
        }));
        let allocation = Allocation::new(shipment, &patterns);
        let (mut steering, mut objections) = (PlanSteering::default(), Objections::default());
        constraint.steer_plan(shipment, &mut steering);
        if !steering.is_in_range(shipment) {
            let deed = "steered by an item or a container that is out of range";
            engine.factory.blame(Slot::Constraint, 0, deed);
            return;
        }
        check_steering(shipment, &allocation, &steering, &mut objections);
        constraint.check_plan(shipment, &allocation, &mut objections);
        for objection in &objections.0 {
            let load = objection
                .container
                .into_option()
                .and_then(|index| self.loads.get(index));
            let cause = format!("objects: {}", objection.cause);
            self.faults
                .push(self.fault(load.map(|load| load.0), None, &cause));
        }
    }
}

/// Holds a plan against a constraint's demands. It shares no logic with their enforcement.
fn check_steering(
    shipment: &Shipment,
    plan: &Allocation,
    steering: &PlanSteering,
    objections: &mut Objections,
) {
    let id = |item: usize| shipment.items()[item].id();
    // For each item, the containers that hold it.
    let mut holders = vec![Vec::new(); shipment.items().len()];
    for (index, pattern) in plan.patterns().iter().enumerate() {
        (pattern.contents().iter()).for_each(|count| holders[count.item].push(index));
    }
    let left = BTreeSet::from_iter(plan.left().iter().map(|count| count.item));
    for group in &steering.together {
        let first = group
            .iter()
            .find_map(|&item| Some((item, *holders[item].first()?)));
        if let Some((first, index)) = first
            && let Some(&other) =
                (group.iter()).find(|&item| left.contains(item) || holders[*item] != [index])
        {
            let (first, other) = (id(first), id(other));
            objections.to_container(
                index,
                &format!("it holds {first:?} without all of {other:?}"),
            );
        }
    }
    for sets in &steering.apart {
        // For each container, the first set and item found in it.
        let (mut found, mut reported) = (BTreeMap::new(), BTreeSet::new());
        for (set, items) in sets.iter().enumerate() {
            for (item, &index) in items
                .iter()
                .flat_map(|&item| holders[item].iter().map(move |index| (item, index)))
            {
                let (first_set, first) = *found.entry(index).or_insert((set, item));
                if first_set != set && reported.insert(index) {
                    let (first, other) = (id(first), id(item));
                    objections.to_container(
                        index,
                        &format!("{first:?} and {other:?} must be kept apart"),
                    );
                }
            }
        }
    }
    for one in &steering.exclusions {
        for &index in &holders[one.item] {
            if plan.patterns()[index].container() == one.container {
                objections.to_container(
                    index,
                    &format!("{:?}: {}", id(one.item), steering.reasons[one.reason]),
                );
            }
        }
    }
}
