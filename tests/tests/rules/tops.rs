//! The index of moves by height, which constraints keep in their notes.

use moapack_constraints::tools::Tops;
use moapack_framework::host::PackError;
use moapack_framework::{Constraint, Cuboid, List, Move, Options, Part, Slot, Task, Turn, plugin};
use proptest::collection;
use proptest::prelude::*;

use crate::*;

/// Fails the run unless the index finds what a look at every move finds.
struct Comparer<const NOTES: bool>;

impl<const NOTES: bool> Part for Comparer<NOTES> {
    const NAME: &str = "comparer";
    const ABOUT: &str = "Compares the index with a scan";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

/// Of either sign, and different for each move.
fn figure(index: usize) -> i32 {
    [i32::MIN, i32::MAX][index % 2] ^ index as i32
}

impl<const NOTES: bool> Constraint for Comparer<NOTES> {
    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let mut level = turn.task().room();
        level.min[2] = step.cuboid().min[2];
        for upper in [step.cuboid(), &level] {
            let touches =
                |lower: &Cuboid| lower.max[2] == upper.min[2] && lower.shared_footprint(upper) > 0;
            let moves = turn.load().moves().iter().enumerate().rev();
            let scanned = moves.filter(|(_, lower)| touches(lower.cuboid()));
            assert_eq!(
                Vec::from_iter(Tops::new(turn, turn.notes()).under(upper)),
                Vec::from_iter(scanned.map(|(index, lower)| (lower, figure(index))))
            );
        }
        true
    }

    fn note(&mut self, turn: &Turn, step: &Move, notes: &mut List<i64>) {
        if NOTES {
            Tops::note(notes, step, figure(turn.load().moves().len()));
        }
    }
}

fn pack_comparing<const NOTES: bool>(name: &str, problem: &Problem) -> Result<Plan, PackError> {
    let (mut registry, mut recipe) = (registry(), recipe(name).unwrap());
    let own = plugin! { name: "own", constraint: [Comparer<NOTES>] };
    registry.link(own).unwrap();
    recipe.choose(Slot::Constraint, ["comparer"]);
    Packer::new(&registry, &recipe)?.pack(problem, &RunContext::with_iterations(20))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
    #[test]
    fn the_index_finds_the_moves_that_a_scan_finds(
        sizes in collection::vec([20..60_i64, 20..60, 1..200], 30..80),
        support in prop::sample::select(vec!["0", "0.5", "1"]),
        name in prop::sample::select(vec!["moa-blocks", "moa-paper"]),
    ) {
        let mut problem = problem([100, 100, 1000], sizes.into_iter().map(|size| boxes(size, 2, 0)));
        problem.rules.support = number(support);
        let plan = pack_comparing::<true>(name, &problem).unwrap();
        prop_assert!(plan.containers[0].placements.iter().any(|placed| placed.at[2] > Decimal::ZERO));
    }
}

#[test]
fn reading_an_index_that_was_never_noted_fails_the_run() {
    let problem = problem(
        [10, 10, 30],
        [boxes([10, 10, 9], 1, 0), boxes([7; 3], 1, 0)],
    );
    let message = pack_comparing::<false>("moa-paper", &problem)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("comparer") && message.contains("`Tops::note` for each move"),
        "{message}"
    );
}
