//! The shipped and the example recipes.

use std::fs;

use moapack_framework::host::{Packer, Recipe, br_instance, verify};
use moapack_framework::model::{Container, Item, Obstacle, Orientation, Problem};
use moapack_standard::snapshot::Snapshot;
use moapack_standard::{parse_recipe, recipe, recipe_names};
use moapack_tests::workspace;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::{REGISTRY, try_pack};

/// The example recipes, in the order of their names.
fn examples() -> Vec<Recipe> {
    let mut paths: Vec<_> = fs::read_dir(workspace().join("examples/recipes"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let read = |path: &std::path::PathBuf| {
        parse_recipe(
            &path.file_stem().unwrap().to_string_lossy(),
            &fs::read_to_string(path).unwrap(),
        )
    };
    paths.iter().map(|path| read(path).unwrap()).collect()
}

#[test]
fn the_ladder_swaps_one_part_at_a_time() {
    let rungs = examples()
        .into_iter()
        .filter(|example| example.name().starts_with("ladder-"));
    let ladder = recipe("moa-paper")
        .into_iter()
        .chain(rungs)
        .chain(recipe("moa-blocks"));
    let parts: Vec<_> = ladder
        .map(|rung| Packer::new(&REGISTRY, &rung).unwrap().parts().to_vec())
        .collect();
    for pair in parts.windows(2) {
        assert_eq!(
            pair[1]
                .iter()
                .filter(|part| !pair[0].contains(part))
                .count(),
            1,
            "{:?}",
            pair[1]
        );
    }
}

#[test]
fn the_recipe_in_the_manual_runs() {
    let manual = fs::read_to_string(workspace().join("docs/parts.md")).unwrap();
    let text = manual
        .split("```toml\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let plan = try_pack(
        &parse_recipe("manual", text).unwrap(),
        &br_instance(1, 21).unwrap(),
        10,
    )
    .unwrap();
    assert!(plan.fill() > 0.6);
}

#[test]
fn shipped_recipes_keep_their_plans() {
    let mut problem = br_instance(3, 1).unwrap();
    for (name, support) in recipe_names().flat_map(|name| [(name, 1), (name, 0)]) {
        problem.rules.support = support.into();
        let plan = Snapshot::of_recipe(name)
            .iterations(if name == "moa-paper" { 60 } else { 2000 })
            .problem("br3:1", &problem);
        insta::assert_snapshot!(format!("{name}-support-{support}"), plan.unwrap());
    }
}

fn items() -> impl Strategy<Value = Vec<Item>> {
    let item = (
        [1..9_i64, 1..9, 1..9],
        1..9_u32,
        1..64_u8,
        1..3_u32,
        prop::bool::weighted(0.15),
    );
    prop::collection::vec(item, 1..6).prop_map(|items| {
        let made =
            items
                .into_iter()
                .zip('a'..)
                .map(|((size, quantity, turns, stop, floor_only), id)| {
                    let mut item = Item::new(id, size, quantity);
                    item.orientations = (0..6)
                        .filter(|bit| turns >> bit & 1 == 1)
                        .map(|bit| Orientation::ALL[bit])
                        .collect();
                    (item.stop, item.floor_only) = (stop, floor_only);
                    item
                });
        made.collect()
    })
}

fn problems() -> impl Strategy<Value = Problem> {
    let obstacles = prop::collection::vec(([0..5_i64, 0..5, 0..5], [1..4_i64, 1..4, 1..4]), 0..3);
    let support = prop::sample::select(&["0", "0.6", "1"][..]);
    ([7..16_i64, 7..12, 7..12], obstacles, items(), support).prop_map(
        |(size, obstacles, items, support)| {
            let mut container = Container::new("box", size);
            let obstacle = |(at, size): ([i64; 3], [i64; 3])| Obstacle {
                at: at.map(Into::into),
                size: size.map(Into::into),
            };
            container.obstacles = obstacles.into_iter().map(obstacle).collect();
            let mut problem = Problem::new(vec![container], items);
            problem.rules.support = support.parse().unwrap();
            problem
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn every_recipe_gives_valid_plans_that_account_for_every_box(problem in problems()) {
        for recipe in recipe_names().map(|name| recipe(name).unwrap()).chain(examples()) {
            let plan = try_pack(&recipe, &problem, 10).map_err(|error| TestCaseError::fail(format!("{}: {error}", recipe.name())))?;
            prop_assert!(verify(&plan).is_empty());
            let left: u64 = plan.unplaced.iter().map(|unplaced| u64::from(unplaced.quantity)).sum();
            prop_assert_eq!(plan.placed() as u64 + left, problem.boxes());
        }
    }
}
