//! A program written against release 1. It links the sets of that release itself.

use std::error::Error;

use moapack_framework::Slot;
use moapack_framework::host::{Packer, Registry, RunContext, br_instance, verify};
use moapack_framework::model::{Container, Item, Problem, Stock};
use moapack_standard::{parse_recipe, recipe, recipe_names};

fn main() -> Result<(), Box<dyn Error>> {
    let mut registry = Registry::default();
    registry.link(moapack_blocks::plugin())?;
    registry.link(moapack_moa::plugin())?;
    registry.link(moapack_classic::plugin())?;
    registry.link(moapack_constraints::plugin())?;

    let mut recipes = recipe_names().map(recipe).collect::<Result<Vec<_>, _>>()?;
    recipes.push(parse_recipe(
        "mine",
        "base = \"moa-paper\"\nplacement = \"best-fit\"",
    )?);
    let mut changed = recipe("moa-paper")?;
    changed.choose(Slot::Search, ["greedy"]);
    recipes.push(changed);

    let mut bin = Container::new("bin", [10, 10, 10]);
    bin.count = Stock::Unlimited;
    let cubes = Problem::new(vec![bin], vec![Item::new("cube", [5, 5, 5], 20)]);
    let instance = br_instance(1, 1).ok_or("no such instance")?;
    for recipe in &recipes {
        let packer = Packer::new(&registry, recipe)?;
        let plan = packer.pack(&instance, &RunContext::with_iterations(20))?;
        assert!(
            verify(&plan).is_empty() && plan.fill() > 0.3,
            "{}",
            recipe.name()
        );
        let plan = packer.pack(&cubes, &RunContext::with_iterations(20))?;
        assert_eq!(
            (plan.containers.len(), plan.placed()),
            (3, 20),
            "{}",
            recipe.name()
        );
    }
    Ok(())
}
