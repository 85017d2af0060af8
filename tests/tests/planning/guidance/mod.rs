//! Objectives and plan rules give the planners a direction, with the methods made for that and without.

mod carrier;
mod even_loads;

use std::cmp::Ordering;
use std::collections::BTreeSet;

use moapack_framework::host::{Registry, verify_with};
use moapack_framework::model::{Attribute, Figure, Orientations, Pallet};
use moapack_framework::{
    Allocation, AnySlot, Constraint, Contents, Count, Move, Objections, Objective, Options, Part,
    Random, Shipment, Slot, Stage, Task, Turn, plugin,
};

use crate::*;
use carrier::Carrier;
use even_loads::EvenLoads;

macro_rules! parts {
    ($($part:ident: $name:literal),*) => {$(
        struct $part;

        impl Part for $part {
            const NAME: &str = $name;
            const ABOUT: &str = "For tests";
            fn new(_: &Task, _: &Options) -> Result<Self, String> {
                Ok(Self)
            }
        }
    )*};
}

parts! {
    Suites: "suites", SuitesByCompare: "suites-by-compare", CarrierByCompare: "carrier-by-compare",
    EvenByObjection: "even-by-objection", TwoBuyers: "two-buyers", TwoBuyersUnstated: "two-buyers-unstated"
}

fn suites(shipment: &Shipment, loaded: &[Count]) -> u32 {
    let of = |id| {
        let own = loaded
            .iter()
            .find(|count| shipment.items()[count.item].id() == id);
        own.map_or(0, |count| count.boxes)
    };
    of("table").min(of("chair") / 4)
}

impl Objective for Suites {
    fn score(&mut self, shipment: &Shipment, loaded: &[Count]) -> Option<f64> {
        Some(suites(shipment, loaded).into())
    }
}

impl Objective for SuitesByCompare {
    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> Ordering {
        suites(shipment, &a.loaded()).cmp(&suites(shipment, &b.loaded()))
    }
}

impl Objective for CarrierByCompare {
    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> Ordering {
        let rank = |plan: &Allocation| {
            let price = |load| Carrier.price(shipment, &Contents::of(load)).unwrap();
            let boxes: u32 = plan.patterns().iter().map(|load| load.boxes()).sum();
            (
                boxes,
                -plan.patterns().iter().map(price).sum::<f64>() as i64,
            )
        };
        rank(a).cmp(&rank(b))
    }

    fn figure(&mut self, _: &Shipment, plan: &Allocation) -> Option<Figure> {
        Some(Figure::to_minimise("parcels", plan.patterns().len() as f64))
    }
}

impl Constraint for EvenByObjection {
    fn check_plan(&mut self, shipment: &Shipment, plan: &Allocation, objections: &mut Objections) {
        if EvenLoads.violation(shipment, plan) > 0.0 {
            objections.to_plan("the weights are uneven");
        }
    }
}

impl Constraint for TwoBuyers {
    const STAGE: Stage = Stage::Containers;

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let grids = turn.grids().chain(step.grids(turn.catalog()));
        let boxes = grids.flat_map(|grid| turn.task().items()[grid.item].contents());
        BTreeSet::from_iter(boxes.filter_map(|boxes| boxes.attribute("buyer"))).len() <= 2
    }
}

impl Constraint for TwoBuyersUnstated {
    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let grids = turn.grids().chain(step.grids(turn.catalog()));
        let buyers = grids.filter_map(|grid| turn.task().items()[grid.item].attribute("buyer"));
        BTreeSet::from_iter(buyers).len() <= 2
    }
}

fn with_parts() -> Registry {
    let mut registry = registry();
    let plugin = plugin! {
        name: "test",
        objective: [Suites, SuitesByCompare, Carrier, CarrierByCompare],
        constraint: [EvenLoads, EvenByObjection, TwoBuyers, TwoBuyersUnstated],
    };
    registry.link(plugin).unwrap();
    registry
}

fn pack_by(slot: impl Into<AnySlot>, part: &str, problem: &Problem, iterations: u64) -> Plan {
    let mut recipe = recipe(DEFAULT_RECIPE).unwrap();
    recipe.choose_any(slot.into(), [part]);
    let packer = Packer::new(&with_parts(), &recipe).unwrap();
    packer
        .pack(problem, &RunContext::with_iterations(iterations))
        .unwrap()
}

fn figure(plan: &Plan) -> String {
    plan.run
        .as_ref()
        .unwrap()
        .figure
        .as_ref()
        .unwrap()
        .to_string()
}

#[test]
fn the_manual_has_the_parts_that_are_tested() {
    let manual = include_str!("../../../../docs/whole-plans.md");
    assert!(manual.contains(include_str!("carrier.rs")));
    assert!(manual.contains(include_str!("even_loads.rs")));
}

#[test]
fn an_objective_of_complete_sets_gets_22() {
    let items = vec![
        Item::new("table", [145, 77, 22], 150),
        Item::new("chair", [57, 49, 91], 300),
    ];
    let problem = Problem::new(vec![Container::new("20ft", [587, 233, 220])], items);
    let sets = |plan: &Plan| plan.counts_loaded()[0].min(plan.counts_loaded()[1] / 4);
    assert_eq!(sets(&pack(&problem, 200)), 0);
    let scored = pack_by(AnySlot::Objective, "suites", &problem, 20_000);
    assert_eq!((sets(&scored), figure(&scored)), (22, "score: 22".into()));
    let compared = pack_by(AnySlot::Objective, "suites-by-compare", &problem, 20_000);
    assert!(sets(&compared) >= 21, "{}", sets(&compared));
}

#[test]
fn a_price_by_dimensional_weight_comes_down_to_40() {
    // No carton holds all seven, and they weigh 31.5 kg: two parcels at 4 each, and 32 kg billed.
    let cartons = [("M", [40, 30, 25]), ("L", [60, 40, 40])];
    let mut tiles = weighing("tiles", [40, 30, 12], 7, 0);
    tiles.weight = number("4.5");
    let cartons = cartons.map(|(id, size)| unlimited(id, size, 1));
    let problem = Problem::new(cartons.into(), vec![tiles]);
    let parcels = |plan: &Plan| {
        let boxes = plan.containers.iter().map(|load| load.placements.len());
        BTreeSet::from_iter(used(plan).into_iter().map(String::from).zip(boxes))
    };
    let cheapest = BTreeSet::from([("L".into(), 5), ("M".into(), 2)]);
    assert_ne!(parcels(&pack(&problem, 2000)), cheapest);
    let priced = pack_by(AnySlot::Objective, "carrier", &problem, 2000);
    assert_eq!(
        (parcels(&priced), figure(&priced)),
        (cheapest.clone(), "price: 40".into())
    );
    let compared = pack_by(AnySlot::Objective, "carrier-by-compare", &problem, 2000);
    assert_eq!(
        (parcels(&compared), figure(&compared)),
        (cheapest, "parcels: 2".into())
    );
}

#[test]
fn a_rule_of_even_weights_gets_all_461_boxes_loaded() {
    let mut random = Random::new(5);
    let items = (0..20).map(|index| {
        let size = [(); 3].map(|_| 25 + random.below(35) as i64);
        let weight = 2 + random.below(40) as i64;
        weighing(
            &format!("item {index}"),
            size,
            23 + u32::from(index == 0),
            weight,
        )
    });
    let problem = Problem::new(vec![unlimited("van", [320, 170, 185], 1)], items.collect());
    let is_even = |plan: &Plan| {
        let weights = plan
            .containers
            .iter()
            .map(|load| load.weight(&problem).to_f64());
        let mean = weights.clone().sum::<f64>() / plan.containers.len() as f64;
        weights
            .into_iter()
            .all(|weight| (weight - mean).abs() <= 0.1 * mean)
    };
    assert!(!is_even(&pack(&problem, 1000)));
    for rule in ["even-loads", "even-by-objection"] {
        let plan = pack_by(Slot::Constraint, rule, &problem, 6000);
        assert!(
            plan.placed() == 461 && is_even(&plan),
            "{rule}: {}",
            plan.placed()
        );
    }
}

#[test]
fn a_constraint_on_the_containers_sees_the_boxes_on_mixed_pallets() {
    let items = ["a", "b", "c", "d"].map(|buyer| {
        let mut item = Item::new(buyer, [50, 80, 90], 1);
        item.orientations = Orientations::UPRIGHT;
        item.attributes
            .insert("buyer".into(), Attribute::Text(buyer.into()));
        item
    });
    let mut problem = Problem::new(vec![unlimited("van", [300, 170, 180], 1)], items.into());
    problem.pallets = vec![Pallet::new("pallet", [100, 80, 100])];
    let free = pack(&problem, 100);
    assert_eq!((free.containers.len(), free.placed()), (1, 2));

    let verdict = |name| verify_with(&free, &with_parts(), &[name]).unwrap();
    assert_eq!(verdict("two-buyers").faults.len(), 1);
    let unstated = verdict("two-buyers-unstated");
    assert_eq!(
        (unstated.checked.len(), unstated.hidden),
        (0, vec!["two-buyers-unstated".into()])
    );

    let ruled = pack_by(Slot::Constraint, "two-buyers", &problem, 100);
    assert_eq!(
        (ruled.containers.len(), ruled.boxes_loaded().count()),
        (2, 4)
    );
}
