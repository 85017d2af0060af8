//! The parts of `moa-blocks`.

use moapack_constraints::tools::PiecesByKey;
use moapack_framework::host::{Packer, Recipe, br_instance};
use moapack_framework::model::{Decimal, Orientations, Plan, Problem};
use moapack_framework::{Cuboid, List, Move, Piece, PieceSet};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::{REGISTRY, assert_spaces, context, problem, rig, try_pack};

const BLOCKS: &str = "encoding=blocks placement=scored merge=maximal";

fn default_with(settings: &[&str]) -> Recipe {
    let mut recipe = moapack_standard::recipe("moa-blocks").unwrap();
    settings
        .iter()
        .for_each(|setting| recipe.set(setting).unwrap());
    recipe
}

fn br(class: u32, support: &str) -> Problem {
    let mut problem = br_instance(class, 21).unwrap();
    problem.rules.support = support.parse().unwrap();
    problem
}

fn iterations(plan: &Plan) -> u64 {
    plan.run.as_ref().unwrap().iterations
}

#[test]
fn instruction_sets_and_threads_change_no_placement() {
    for problem in [br(2, "1"), br(9, "1"), br(9, "0"), br(5, "0.7")] {
        let plan = |vectors: &str, threads| {
            let settings = ["placement", "merge"].map(|slot| format!("{slot}.vectors={vectors}"));
            let packer = Packer::new(&REGISTRY, &default_with(&[&settings[0], &settings[1]]));
            let plan = packer.unwrap().pack(&problem, &context(8000, threads));
            plan.unwrap().containers
        };
        let best = plan("best", 1);
        assert_eq!(plan("avx2", 2), best);
        assert_eq!(plan("portable", 3), best);
    }
}

#[test]
fn more_iterations_give_fuller_loads() {
    for (support, least) in [("1", 0.925), ("0", 0.945)] {
        let mean = |iterations| {
            let fill = |class| {
                try_pack(&default_with(&[]), &br(class, support), iterations)
                    .unwrap()
                    .fill()
            };
            [3, 5, 7, 9].map(fill).iter().sum::<f64>() / 4.0
        };
        let (short, long) = (mean(100), mean(10_000));
        assert!(long > least && long > short + 0.005, "{short}, {long}");
    }
}

#[test]
fn multiplying_every_size_changes_no_fill() {
    let (small, mut large) = (br(6, "1"), br(6, "1"));
    let grown = |side: Decimal| Decimal::from(1000 * side.to_f64() as i64);
    large.containers[0].size = large.containers[0].size.map(grown);
    large
        .items
        .iter_mut()
        .for_each(|item| item.size = item.size.map(grown));
    let [small, large] =
        [small, large].map(|problem| try_pack(&default_with(&[]), &problem, 1000).unwrap());
    assert!((small.fill() - large.fill()).abs() < 1e-12);
}

#[test]
fn the_search_ends_when_all_is_loaded_or_all_was_tried() {
    let roomy = problem([10, 10, 11], &[([5, 5, 5], 3), ([2, 3, 5], 4)]);
    assert_eq!(
        iterations(&try_pack(&default_with(&[]), &roomy, u64::MAX).unwrap()),
        1
    );
    // Too many boxes for the planner's patience, and a bound that cannot be met.
    let stuck = problem(
        [7, 7, 7],
        &[
            ([4, 4, 4], 1),
            ([7, 5, 5], 1),
            ([5, 7, 5], 1),
            ([5, 5, 7], 1),
            ([6, 6, 1], 60),
        ],
    );
    assert!(iterations(&try_pack(&default_with(&[]), &stuck, 1_000_000).unwrap()) < 1_000_000);
}

#[test]
fn one_item_is_laid_in_pinwheels() {
    for (floor, carton, count) in [
        ([5, 5], [3, 2], 4),
        ([7, 7], [4, 3], 4),
        ([11, 11], [3, 2], 20),
    ] {
        let mut pallet = problem([floor[0], floor[1], 3], &[([carton[0], carton[1], 1], 100)]);
        pallet.items[0].orientations = Orientations::UPRIGHT;
        assert_eq!(
            try_pack(&default_with(&[]), &pallet, 20_000)
                .unwrap()
                .placed(),
            3 * count,
            "{floor:?}"
        );
    }
}

#[test]
fn tops_of_one_height_become_one_space() {
    let problem = problem([5, 3, 4], &[([2, 3, 1], 1), ([3, 3, 1], 1), ([5, 3, 2], 1)]);
    let boxes = &[([2, 3, 1], [0, 0, 0]), ([3, 3, 1], [2, 0, 0])];
    assert_spaces(BLOCKS, &problem, boxes, &[([5, 3, 3], [0, 0, 1])]);
    let apart = &[([2, 3, 3], [0, 0, 1]), ([3, 3, 3], [2, 0, 1])];
    assert_spaces(
        &format!("{BLOCKS} merge.join=false"),
        &problem,
        boxes,
        apart,
    );
}

#[test]
fn pruning_by_rank_loses_no_best_move() {
    for support in ["1", "0"] {
        rig(
            &format!("{BLOCKS} placement.candidates=1000000"),
            &br(8, support),
            |workshop| {
                let (mut load, mut one, mut all) = (workshop.start(&[]), List::new(), List::new());
                loop {
                    workshop.propose(&mut load.clone(), usize::from(u16::MAX), &mut all);
                    workshop.propose(&mut load, 1, &mut one);
                    assert_eq!(one.first(), all.first());
                    let Some(step) = one.first() else { break };
                    assert!(workshop.place(&mut load, step));
                }
                assert!(load.score() > 0.8);
            },
        );
    }
}

#[test]
fn a_rebuild_keeps_the_settled_moves_and_finds_other_loads() {
    rig(
        &format!("{BLOCKS} adjuster=region-rebuild"),
        &br(7, "1"),
        |workshop| {
            let mut greedy = workshop.start(&[]);
            let score = workshop.complete(&mut greedy);
            let rebuilt = (0..50).map(|_| {
                let mut load = greedy.clone();
                workshop.adjust(&mut load, 3);
                assert_eq!(load.moves()[..3], greedy.moves()[..3]);
                load.score()
            });
            assert!(rebuilt.fold(0.0, f64::max) > score);
        },
    );
}

/// Every free cuboid that cannot grow, by trying them all.
fn maximal_cuboids(room: Cuboid, moves: &[Move]) -> Vec<Cuboid> {
    let is_free = |space: &Cuboid| {
        room.contains(space) && !moves.iter().any(|step| step.cuboid().intersects(space))
    };
    let spans = |axis: usize| {
        (0..room.max[axis])
            .flat_map(move |min| (min + 1..=room.max[axis]).map(move |max| (min, max)))
    };
    let all = spans(0).flat_map(|x| {
        spans(1).flat_map(move |y| {
            spans(2).map(move |z| Cuboid {
                min: [x.0, y.0, z.0],
                max: [x.1, y.1, z.1],
            })
        })
    });
    let can_grow = |space: &Cuboid| {
        (0..3).any(|axis| {
            let (mut down, mut up) = (*space, *space);
            down.min[axis] -= 1;
            up.max[axis] += 1;
            is_free(&down) || is_free(&up)
        })
    };
    all.filter(|space| is_free(space) && !can_grow(space))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn without_support_the_spaces_are_exactly_the_maximal_cuboids(tries in prop::collection::vec((0..3_usize, [0..5, 0..4, 0..4]), 1..14)) {
        let mut problem = problem([6, 5, 4], &[([1, 1, 1], 9), ([2, 1, 3], 9), ([3, 2, 1], 9)]);
        problem.rules.support = Decimal::ZERO;
        rig("merge=maximal", &problem, move |workshop| {
            let (catalog, mut load) = (workshop.catalog(), workshop.start(&[]));
            for &(piece, at) in &tries {
                workshop.place(&mut load, &Move::new(catalog, piece, at));
            }
            let (mut spaces, mut expected) = (load.spaces().to_vec(), maximal_cuboids(catalog.task().room(), load.moves()));
            spaces.sort();
            expected.sort();
            assert_eq!(spaces, expected);
        });
    }
}

mod genes {
    use moapack_framework::{Encoding, Options, Part, Random, Slot, Task, plugin};
    use moapack_standard::snapshot::Snapshot;

    /// Single boxes, with so many genes that mean nothing to a placement.
    struct Mute<const GENES: usize>;

    impl<const GENES: usize> Part for Mute<GENES> {
        const NAME: &str = "mute";
        const ABOUT: &str = "For tests";
        fn new(_: &Task, _: &Options) -> Result<Self, String> {
            Ok(Self)
        }
    }

    impl<const GENES: usize> Encoding for Mute<GENES> {
        fn draw(&mut self, _: &Task, _: &mut Random) -> Vec<f64> {
            vec![1.0; GENES]
        }
    }

    #[test]
    fn scored_reads_no_genes_of_an_encoding_that_does_not_offer_them() {
        let [five, six] = [
            plugin! { name: "test", encoding: [Mute<5>] },
            plugin! { name: "test", encoding: [Mute<6>] },
        ]
        .map(|plugin| {
            let variant = Snapshot::default().plugin(plugin).iterations(20);
            variant.part(Slot::Encoding, "mute").br(1, 21).unwrap()
        });
        assert_eq!(five, six);
    }
}

/// The mean fill of some mixed cargo, with and without some weights of the score.
fn gain_over(settings: &[&str], change: impl Fn(&mut Problem)) -> f64 {
    let gain = |class| {
        let mut problem = br(class, "1");
        change(&mut problem);
        let fill = |settings| {
            try_pack(&default_with(settings), &problem, 1500)
                .unwrap()
                .fill()
        };
        fill(&[]) - fill(settings)
    };
    (8..16).map(gain).sum::<f64>() / 8.0
}

#[test]
fn it_pays_to_expect_waste_where_few_rows_of_boxes_fit() {
    let gain = gain_over(&["placement.choice=100000"], |_| {});
    assert!(gain > 0.003, "{gain}");
}

#[test]
fn it_pays_to_put_strong_pieces_under_weak_ones() {
    let gain = gain_over(
        &["placement.lost-height=0", "placement.burden=0"],
        |problem| {
            for (item, index) in problem.items.iter_mut().zip(0..) {
                item.weight = (item.volume() as i64 / 4000).into();
                item.max_load = Some(item.weight * (index % 5));
            }
        },
    );
    assert!(gain > 0.02, "{gain}");
}

#[test]
fn pieces_by_key_keeps_just_those_up_to_each_limit() {
    rig(BLOCKS, &br(9, "1"), |workshop| {
        let catalog = workshop.catalog();
        assert!(catalog.pieces().len() > 500);
        // From a single key, through a set for each, to many keys for a set.
        for keys in [1, 5, 64, 65, 300] {
            let key = |piece: &Piece| piece.volume() as i64 / 7 % keys;
            let by_key = PiecesByKey::new(catalog, key);
            for limit in -1..=keys {
                let mut kept = PieceSet::of(catalog, |_| true);
                by_key.keep_up_to(limit, &mut kept);
                assert_eq!(kept, PieceSet::of(catalog, |piece| key(piece) <= limit));
            }
        }
    });
}
