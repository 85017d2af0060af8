//! Each planner and objective, and what a part sees of its budget.

use std::sync::Mutex;

use moapack_framework::host::{Recipe, Registry, br_instance};
use moapack_framework::{
    AnySlot, Options, Part, Planner, Planning, Random, Run, Search, Slot, Task, plugin,
};

use crate::*;

fn pack_by(
    registry: &Registry,
    choices: &[(AnySlot, &str)],
    problem: &Problem,
    context: &RunContext,
) -> Plan {
    let mut recipe = recipe(DEFAULT_RECIPE).unwrap();
    choices
        .iter()
        .for_each(|&(slot, name)| recipe.choose_any(slot, [name]));
    Packer::new(registry, &recipe)
        .unwrap()
        .pack(problem, context)
        .unwrap()
}

/// Boxes that all differ, about six to a container.
fn mixed_boxes(seed: u64) -> Problem {
    let mut random = Random::new(seed);
    let items = (0..160).map(|index| {
        Item::new(
            format!("{index}"),
            [(); 3].map(|()| 1 + random.below(35) as i64),
            1,
        )
    });
    let mut problem = Problem::new(vec![unlimited("bin", [40; 3], 1)], items.collect());
    problem
        .items
        .iter_mut()
        .for_each(|item| item.orientations = moapack_framework::model::Orientations::FIXED);
    problem.rules.support = 0.into();
    problem
}

#[test]
fn ejection_and_the_default_need_fewer_containers_for_boxes_that_all_differ() {
    let containers = |name| {
        let context = RunContext::with_iterations(6000);
        let planner = [(AnySlot::Planner, name)];
        let plan = |seed| pack_by(&registry(), &planner, &mixed_boxes(seed), &context);
        (1..=6)
            .map(|seed| plan(seed).containers.len())
            .sum::<usize>()
    };
    let [sequential, ejection, auto] = ["sequential", "ejection", "auto"].map(containers);
    assert!(
        ejection < sequential && auto < sequential,
        "{sequential} {ejection} {auto}"
    );
}

#[test]
fn every_planner_repeats_its_plan_from_the_recorded_iterations_on_any_threads() {
    let registry = registry();
    for part in registry
        .all_parts()
        .iter()
        .filter(|part| part.slot() == AnySlot::Planner)
    {
        let pack = |iterations, threads: usize| {
            let mut context = RunContext::with_iterations(iterations);
            context.threads = threads.try_into().unwrap();
            pack_by(
                &registry,
                &[(AnySlot::Planner, part.name())],
                &mixed_boxes(3),
                &context,
            )
        };
        for limit in [1, 700] {
            let plan = pack(limit, 1);
            assert!(plan.run.as_ref().unwrap().repeatable);
            assert_eq!(plan, pack(iterations(&plan), 2), "{}", part.name());
        }
    }
}

#[test]
fn no_search_counts_past_the_limit() {
    let (registry, problem) = (registry(), br_instance(7, 21).unwrap());
    for search in ["moa-beam", "moa", "grasp", "brkga"] {
        let parts = [
            (Slot::Search.into(), search),
            (Slot::Encoding.into(), "random-keys"),
        ];
        for limit in [1, 2, 37] {
            let [one, two] = [1_usize, 2].map(|threads| {
                let mut context = RunContext::with_iterations(limit);
                context.threads = threads.try_into().unwrap();
                pack_by(&registry, &parts, &problem, &context)
            });
            assert_eq!((iterations(&one), &one), (limit, &two), "{search}");
        }
    }
}

#[test]
fn most_boxes_leaves_the_large_box_for_several_small_ones() {
    let items = vec![
        Item::new("large", [10, 10, 10], 1),
        Item::new("small", [3, 10, 10], 3),
    ];
    let problem = Problem::new(vec![Container::new("bin", [10; 3])], items);
    let placed = |name| {
        let context = RunContext::with_iterations(200);
        pack_by(
            &registry(),
            &[(AnySlot::Objective, name)],
            &problem,
            &context,
        )
        .placed()
    };
    assert_eq!(["most-value", "most-boxes"].map(placed), [1, 3]);
}

#[test]
fn a_registry_without_planners_fills_one_container_after_another() {
    let mut registry = Registry::default();
    for plugin in [moapack_blocks::plugin(), moapack_constraints::plugin()] {
        registry.link(plugin).unwrap();
    }
    let text = "search = 'moa-beam'\nencoding = 'blocks'\nplacement = 'scored'\nmerge = 'maximal'";
    let recipe = Recipe::parse("own", text, |_| Ok(Recipe::default())).unwrap();
    let types = vec![
        unlimited("van", [30, 20, 20], 70),
        unlimited("lorry", [80, 20, 20], 150),
    ];
    let problem = Problem::new(types, vec![Item::new("cube", [10, 10, 10], 75)]);
    let packer = Packer::new(&registry, &recipe).unwrap();
    let plan = packer
        .pack(&problem, &RunContext::with_iterations(ENDLESS))
        .unwrap();
    assert_eq!(used(&plan), ["lorry", "lorry", "van"]);
    assert!(
        packer
            .parts()
            .iter()
            .all(|part| part.slot.parse::<Slot>().is_ok())
    );
}

static SEEN: Mutex<Vec<(Option<u64>, f64)>> = Mutex::new(Vec::new());

/// As a search it notes its budget. As a planner it does nothing but ask whether the run is over.
struct Curious;

impl Part for Curious {
    const NAME: &str = "curious";
    const ABOUT: &str = "For tests";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Search for Curious {
    fn search(&mut self, run: &mut Run) {
        loop {
            let budget = run.budget();
            SEEN.lock()
                .unwrap()
                .push((budget.iterations_left(), budget.share_left()));
            let loads = run.batch(2, |workshop, _| {
                let mut load = workshop.start(&[]);
                workshop.complete(&mut load)
            });
            if loads.is_none() {
                return;
            }
        }
    }
}

impl Planner for Curious {
    fn plan(&mut self, planning: &mut Planning) {
        while !planning.is_over() {}
        planning.hand_in(&[]);
    }
}

#[test]
fn a_search_sees_its_budget_and_so_makes_a_timed_run_unrepeatable() {
    let (mut registry, problem) = (registry(), br_instance(7, 21).unwrap());
    registry
        .link(plugin! { name: "test", search: [Curious] })
        .unwrap();
    let mut context = RunContext::with_iterations(4);
    let is_repeatable = |context: &RunContext| {
        let plan = pack_by(
            &registry,
            &[(Slot::Search.into(), "curious")],
            &problem,
            context,
        );
        plan.run.unwrap().repeatable
    };
    assert!(is_repeatable(&context));
    assert_eq!(SEEN.lock().unwrap()[..2], [(Some(4), 1.0), (Some(2), 0.5)]);
    context.time = Some(std::time::Duration::from_secs(3600));
    assert!(!is_repeatable(&context));
}

#[test]
fn a_planner_that_only_waits_for_the_end_reaches_it() {
    let mut registry = registry();
    registry
        .link(plugin! { name: "test", planner: [Curious] })
        .unwrap();
    let context = RunContext::with_iterations(5);
    assert_eq!(
        iterations(&pack_by(
            &registry,
            &[(AnySlot::Planner, "curious")],
            &mixed_boxes(3),
            &context
        )),
        5
    );
}
