//! A program written against release 2. It uses the front door, and then links the sets of that
//! release itself, with a planner of its own.

use std::collections::BTreeSet;
use std::error::Error;

use moapack_framework::host::{Packer, Registry, RunContext};
use moapack_framework::model::{Container, Item, Pallet, Problem, Stock};
use moapack_framework::{
    Allocation, AnySlot, Lot, Options, Part, Planner, Planning, Request, Task,
};
use moapack_standard::{
    DEFAULT_RECIPE, PackOptions, PlanFormat, ReadOptions, pack, read, recipe, render, verify,
};

/// It leaves the choice among groups to the host.
struct OneAfterAnother;

impl Part for OneAfterAnother {
    const NAME: &str = "one-after-another";
    const ABOUT: &str = "One greedy load after another";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Planner for OneAfterAnother {
    fn plan(&mut self, planning: &mut Planning) {
        let mut patterns = Vec::new();
        for _ in 0..planning.shipment().containers()[0].stock() {
            let lots = Lot::all(Allocation::new(planning.shipment(), &patterns).left());
            match planning.fill(Request::new(0, &lots), 4) {
                Some(pattern) if pattern.boxes() > 0 => patterns.push(pattern),
                _ => break,
            }
        }
        planning.hand_in(&patterns);
    }
}

fn trucks(size: [i64; 3], items: Vec<Item>) -> Problem {
    let mut truck = Container::new("truck", size);
    truck.count = Stock::Unlimited;
    Problem::new(vec![truck], items)
}

fn main() -> Result<(), Box<dyn Error>> {
    let problem = read("br7:1", &ReadOptions::default())?.problem;
    let plan = pack(&problem, &PackOptions::with_iterations(50))?;
    assert!(verify(&plan).is_empty() && plan.fill() > 0.8);
    assert!(!render(&plan, PlanFormat::Html)?.is_empty());

    let mut registry = Registry::default();
    registry.link(moapack_blocks::plugin())?;
    registry.link(moapack_constraints::plugin())?;
    registry.link(moapack_planners::plugin())?;
    registry.link(moapack_shipping::plugin())?;
    registry.link(moapack_framework::plugin! { name: "own", planner: [OneAfterAnother] })?;
    registry.set_default(AnySlot::Planner, OneAfterAnother::NAME)?;
    let packer = Packer::new(&registry, &recipe(DEFAULT_RECIPE)?)?;
    let context = RunContext::with_iterations(200);

    let orders = [5, 3, 6, 2].into_iter().map(|quantity| {
        let mut item = Item::new(format!("{quantity} cubes"), [5, 5, 5], quantity);
        item.group = Some(item.id.clone());
        item
    });
    let plan = packer.pack(&trucks([10, 10, 10], orders.collect()), &context)?;
    assert_eq!((plan.containers.len(), plan.placed()), (2, 16));

    let cartons = [1, 2].map(|stop| {
        let mut item = Item::new(format!("for stop {stop}"), [4, 4, 2], 48);
        item.stop = stop;
        item
    });
    let mut order = trucks([24, 16, 9], cartons.into());
    let mut pallet = Pallet::new("skid", [12, 8, 10]);
    pallet.deck = 1.into();
    order.pallets.push(pallet);
    let plan = packer.pack(&order, &context)?;
    let pallets = plan
        .first_stage()
        .ok_or("no first stage")?
        .containers
        .iter();
    let sizes = BTreeSet::from_iter(pallets.map(|pallet| pallet.placements.len()));
    assert_eq!(
        (plan.containers.len(), plan.boxes_loaded().count()),
        (1, 96)
    );
    assert_eq!(sizes, BTreeSet::from([24]));
    Ok(())
}
