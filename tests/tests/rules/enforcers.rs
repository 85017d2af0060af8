//! Which part enforces a rule, beside an outsider's parts and in a program that lacks one.

use moapack_framework::host::Registry;
use moapack_framework::{Constraint, Options, Part, Size, Slot, Task, plugin};

use crate::*;

/// An outsider's constraint, from before a shipped one had its name.
struct OwnDoor;

impl Part for OwnDoor {
    const NAME: &str = "door";
    const ABOUT: &str = "Refuses the first item";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for OwnDoor {
    fn allows_box(&self, task: &Task, item: usize, _: Size) -> bool {
        task.items()[item].id() != "item 0"
    }
}

/// An outsider's constraint for stops, from before side access.
struct OwnStop;

impl Part for OwnStop {
    const NAME: &str = "own-stop";
    const ABOUT: &str = "Refuses all stops but the first";
    const PROVIDES: &[&str] = &["stop"];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for OwnStop {
    fn allows_box(&self, task: &Task, item: usize, _: Size) -> bool {
        task.items()[item].stop() == 1
    }
}

#[test]
fn the_shipped_stop_joins_an_outsider_s_only_for_side_access() {
    let (mut registry, mut recipe) = (registry(), recipe(DEFAULT_RECIPE).unwrap());
    registry
        .link(plugin! { name: "own", constraint: [OwnStop] })
        .unwrap();
    recipe.choose(Slot::Constraint, ["own-stop"]);
    let packer = Packer::new(&registry, &recipe).unwrap();
    let mut problem = problem([50, 10, 10], [boxes([5; 3], 1, 1), boxes([10; 3], 1, 1)]);
    problem.items[0].stop = 2;
    for (access, wanted) in [(Access::Door, false), (Access::Side, true)] {
        problem.containers[0].access = access;
        let plan = packer
            .pack(&problem, &RunContext::with_iterations(5))
            .unwrap();
        assert_eq!(
            plan.run
                .unwrap()
                .parts
                .iter()
                .any(|part| part.name == "stop"),
            wanted
        );
    }
}

fn with_door() -> Problem {
    let mut problem = problem([50, 10, 10], [boxes([5; 3], 1, 1), boxes([10; 3], 1, 1)]);
    problem.containers[0].door = Some(Door::new(9, 9));
    problem
}

#[test]
fn an_outsider_s_door_keeps_its_name_and_the_rule_still_holds() {
    let (mut registry, mut recipe) = (registry(), recipe(DEFAULT_RECIPE).unwrap());
    registry
        .link(plugin! { name: "own", constraint: [OwnDoor] })
        .unwrap();
    for (named, wanted) in [(None, vec![1]), (Some("door"), vec![0, 1])] {
        recipe.choose(Slot::Constraint, named);
        let packer = Packer::new(&registry, &recipe).unwrap();
        let plan = packer
            .pack(&with_door(), &RunContext::with_iterations(20))
            .unwrap();
        assert_eq!(
            Vec::from_iter(plan.unplaced.iter().map(|left| left.item)),
            wanted
        );
    }
}

#[test]
fn a_program_without_the_shipping_set_refuses_its_rules_and_packs_the_rest() {
    let mut registry = Registry::default();
    for set in [moapack_blocks::plugin(), moapack_constraints::plugin()] {
        registry.link(set).unwrap();
    }
    let packer = Packer::new(&registry, &recipe(DEFAULT_RECIPE).unwrap()).unwrap();
    let (mut problem, context) = (with_door(), RunContext::with_iterations(20));
    let message = packer.pack(&problem, &context).unwrap_err().to_string();
    assert_eq!(
        message,
        "the problem uses the rule \"door\", and no constraint enforces it"
    );
    (problem.containers[0].door, problem.items[0].weight) = (None, 99.into());
    problem.containers[0].access = Access::Top;
    problem.rules.clearance = number("0.5");
    assert_eq!(packer.pack(&problem, &context).unwrap().placed(), 1);
}

#[test]
fn a_problem_without_shipping_rules_runs_no_part_for_them() {
    let plan = pack(&problem(
        [50, 10, 10],
        [boxes([5; 3], 1, 2), boxes([10; 3], 1, 1)],
    ));
    assert!(
        plan.run
            .unwrap()
            .parts
            .iter()
            .all(|part| part.plugin != "shipping")
    );
}
