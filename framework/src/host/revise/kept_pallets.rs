//! Keeping a plan of two stages: the pallets whose boxes are all still wanted stay as they are built.

use std::collections::HashMap;
use std::panic::AssertUnwindSafe;

use super::keep::is_as_good;
use super::{Load, count_leftovers, loads_of, set_loads};
use crate::host::packer::Role;
use crate::host::{PackError, Packer, Palletiser, RunContext, Stages, stages};
use crate::model::{Pallet, Plan, Problem, Reason};

/// The share of the time for a fresh run, and of the rest for the new pallets.
const TIME_SHARE: f64 = 0.4;

pub(super) fn plan(
    packer: &Packer,
    order: &Problem,
    earlier: &Plan,
    context: &RunContext,
) -> Result<Plan, PackError> {
    let has_pins = earlier.states.values().any(|state| state.stays());
    let fresh = (!has_pins)
        .then(|| packer.pack(order, &context.part(TIME_SHARE)))
        .transpose()?;
    let kept = first_stage(packer, order, earlier, &context.part(TIME_SHARE)).and_then(
        |(pallets, earlier)| {
            let chosen = packer.chosen(order, Role::Only)?;
            let keeper = Keeper {
                packer: packer.clone(),
                pallets,
                earlier,
                context: AssertUnwindSafe(context.part(1.0)),
            };
            let mut plan = stages::plan(packer, Some(&keeper), &chosen, order, context)?;
            plan.run = Some(packer.record(&chosen, context, plan.run.take().unwrap_or_default()));
            Ok(plan)
        },
    );
    match (kept, fresh) {
        (Ok(kept), Some(fresh)) if !is_as_good(&kept, &fresh) => Ok(fresh),
        (Err(_), Some(fresh)) => Ok(fresh),
        (kept, _) => kept,
    }
}

/// The kept pallets with new ones for the other boxes, and the earlier plan with their new numbers.
fn first_stage(
    packer: &Packer,
    order: &Problem,
    earlier: &Plan,
    context: &RunContext,
) -> Result<(Plan, Plan), PackError> {
    let rows = HashMap::<_, _>::from_iter(order.items.iter().map(|item| &item.id).zip(0..));
    let (mut rest, before) = (order.clone(), earlier.order());
    rest.containers.iter_mut().for_each(|one| one.fixed.clear());
    let mut take = |stage: &Plan, mut pallet: Load| {
        let kind = before
            .pallets
            .iter()
            .find(|kind| kind.room.id == stage.problem.containers[pallet.container].id)?;
        pallet.container = order
            .pallets
            .iter()
            .position(|own| own == kind)
            .filter(|_| order.rules == before.rules)?;
        let mut wanted = HashMap::<usize, u32>::new();
        for entry in &mut pallet.entries {
            let old = &stage.problem.items[entry.placed.item];
            entry.placed.item = *rows.get(&old.id)?;
            let new = &rest.items[entry.placed.item];
            let boxes = wanted.entry(entry.placed.item).or_default();
            *boxes += 1;
            (*boxes <= new.quantity
                && (new.size, new.weight, new.stop) == (old.size, old.weight, old.stop)
                && !order.goes_loose(new))
            .then_some(())?;
        }
        wanted
            .into_iter()
            .for_each(|(row, boxes)| rest.items[row].quantity -= boxes);
        Some(pallet)
    };
    let stage = earlier.first_stage();
    let kept = Vec::from_iter(
        stage
            .into_iter()
            .flat_map(|stage| {
                loads_of(stage)
                    .into_iter()
                    .map(move |pallet| (stage, pallet))
            })
            .map(|(stage, pallet)| take(stage, pallet)),
    );
    let built = packer.pack(&rest, context)?;
    let built = built.first_stage().expect("the order has pallets");
    let (mut new, mut pallets, mut numbers) = (loads_of(built).into_iter(), Vec::new(), Vec::new());
    // A new pallet takes the number of one that is gone, so that the others keep theirs.
    for old in kept {
        numbers.push(old.is_some().then_some(pallets.len()));
        pallets.extend(old.or_else(|| new.next()));
    }
    pallets.extend(new);
    let mut first = Plan::new(order.first_stage(), Vec::new(), built.unplaced.clone());
    set_loads(&mut first, &pallets);
    count_leftovers(&mut first, &Reason::NoRoom);
    let mut renumbered = earlier.clone();
    for (index, item) in renumbered.problem.items.iter_mut().enumerate() {
        if let Some(old) = earlier.pallet_of(index) {
            item.id = numbers[old].map_or(format!("former {}", item.id), Pallet::item_id);
        }
    }
    Ok((first, renumbered))
}

struct Keeper {
    packer: Packer,
    pallets: Plan,
    earlier: Plan,
    context: AssertUnwindSafe<RunContext>,
}

impl Palletiser for Keeper {
    fn plan(&self, stages: &mut Stages) -> Result<(), PackError> {
        let second = stages.second_stage(&self.pallets)?;
        let loads = self
            .packer
            .keep(&second, Role::SecondStage, &self.earlier, &self.context)?;
        stages
            .hand_in(stages.join(self.pallets.clone(), loads))
            .map(drop)
    }
}
