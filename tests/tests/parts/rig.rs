//! Small problems, and ways to run parts on them.

use std::num::NonZero;
use std::sync::{LazyLock, Mutex, PoisonError};

use moapack_framework::host::{PackError, Packer, Recipe, Registry, RunContext};
use moapack_framework::model::{Container, Item, Orientations, Plan, Problem};
use moapack_framework::{
    Cuboid, Load, Move, Options, Part, Point, Run, Search, Size, Task, Workshop,
};

pub static REGISTRY: LazyLock<Registry> = LazyLock::new(moapack_standard::registry);

/// One container, and items `a`, `b`, ... that may not be turned.
pub fn problem(container: [i64; 3], items: &[([i64; 3], u32)]) -> Problem {
    let items = items.iter().zip('a'..).map(|(&(size, quantity), id)| {
        let mut item = Item::new(id, size, quantity);
        item.orientations = Orientations::FIXED;
        item
    });
    Problem::new(vec![Container::new("box", container)], items.collect())
}

/// `moa-paper` with changes such as `placement=best-fit merge.corner=right`.
pub fn variant(changes: &str) -> Recipe {
    let mut recipe = moapack_standard::recipe("moa-paper").unwrap();
    for change in changes.split_whitespace() {
        let (key, name) = change.split_once('=').unwrap();
        match key.parse() {
            Ok(slot) => recipe.choose(slot, [name]),
            Err(_) => recipe.set(change).unwrap(),
        }
    }
    recipe
}

pub fn context(iterations: u64, threads: usize) -> RunContext {
    let mut context = RunContext::with_iterations(iterations);
    (context.seed, context.threads) = (1, NonZero::new(threads).unwrap());
    context
}

/// A plan that has passed the verifier.
pub fn try_pack(recipe: &Recipe, problem: &Problem, iterations: u64) -> Result<Plan, PackError> {
    Packer::new(&REGISTRY, recipe)?.pack(problem, &context(iterations, 1))
}

pub fn pack(changes: &str, problem: &Problem, iterations: u64) -> Plan {
    try_pack(&variant(changes), problem, iterations)
        .unwrap_or_else(|error| panic!("{changes}: {error}"))
}

type Script = Box<dyn Fn(&mut Workshop) + Send + Sync>;

/// The script of the one rig that is running.
static SCRIPT: Mutex<Option<Script>> = Mutex::new(None);
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// A search that lends its first workshop to a test.
struct Scripted;

impl Part for Scripted {
    const NAME: &str = "scripted";
    const ABOUT: &str = "Runs a test's script";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Search for Scripted {
    fn search(&mut self, run: &mut Run) {
        let script = SCRIPT.lock().unwrap().take();
        if let Some(script) = script {
            run.batch(1, |workshop, _| script(workshop));
        }
    }
}

/// Runs a script on the parts of a [`variant`]. The problem's lengths must have no common divisor.
pub fn rig(
    changes: &str,
    problem: &Problem,
    script: impl Fn(&mut Workshop) + Send + Sync + 'static,
) {
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    *SCRIPT.lock().unwrap() = Some(Box::new(script));
    let mut registry = REGISTRY.clone();
    registry
        .link(moapack_framework::plugin! { name: "rig", search: [Scripted] })
        .unwrap();
    let packer = Packer::new(&registry, &variant(&format!("search=scripted {changes}"))).unwrap();
    packer.pack(problem, &context(1, 1)).unwrap();
    assert!(SCRIPT.lock().unwrap().is_none(), "the script did not run");
}

/// The load of boxes of these sizes at these corners.
pub fn load_of(workshop: &mut Workshop, boxes: &[(Size, Point)]) -> Load {
    let (catalog, mut load) = (workshop.catalog(), workshop.start(&[]));
    for &(size, at) in boxes {
        let piece = catalog.sizes().iter().position(|&own| own == size).unwrap();
        assert!(
            workshop.place(&mut load, &Move::new(catalog, piece, at)),
            "{size:?} at {at:?}"
        );
    }
    load
}

/// The size and corner of each of these cuboids.
pub fn shapes<'a>(cuboids: impl IntoIterator<Item = &'a Cuboid>) -> Vec<(Size, Point)> {
    cuboids
        .into_iter()
        .map(|cuboid| (cuboid.size(), cuboid.min))
        .collect()
}

pub fn boxes(load: &Load) -> Vec<(Size, Point)> {
    shapes(load.moves().iter().map(Move::cuboid))
}

/// Asserts the spaces that a merge rule leaves after some boxes, in the order of their corners.
pub fn assert_spaces(
    changes: &str,
    problem: &Problem,
    boxes: &'static [(Size, Point)],
    expected: &'static [(Size, Point)],
) {
    rig(changes, problem, move |workshop| {
        let mut spaces = load_of(workshop, boxes).spaces().to_vec();
        spaces.sort();
        assert_eq!(shapes(&spaces), expected);
    });
}

/// The boxes, in the order of the moves, of a load from new genes.
pub fn one_load(workshop: &mut Workshop) -> Vec<(Size, Point)> {
    let genes = workshop.draw();
    let mut load = workshop.start(&genes);
    while workshop.step(&mut load) {}
    boxes(&load)
}
