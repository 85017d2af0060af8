//! Packs with the parts called `frozen` from the library that the first argument names.

use moapack_framework::Slot;
use moapack_framework::host::{PackError, Packer, Recipe, Registry, RunContext};
use moapack_framework::model::{Container, Item, Problem};

fn main() -> Result<(), PackError> {
    let (mut registry, mut recipe) = (Registry::default(), Recipe::default());
    registry.load(std::env::args_os().nth(1).unwrap().as_ref())?;
    for slot in Slot::ALL {
        recipe.choose(slot, ["frozen"]);
    }
    let shelf = Container::new("shelf", [10, 3, 3]);
    let problem = Problem::new(vec![shelf], vec![Item::new("cube", [3, 3, 3], 5)]);
    let plan = Packer::new(&registry, &recipe)?.pack(&problem, &RunContext::with_iterations(2))?;
    let placed = plan.placed();
    println!("moapack {} placed {placed} boxes", plan.run.unwrap().version);
    Ok(())
}
