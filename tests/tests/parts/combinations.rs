//! Every choice of shipped parts, and the table of them in the manual.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use moapack_framework::Slot;
use moapack_framework::host::{PackError, Packer};
use moapack_framework::model::{Obstacle, Orientations, Problem};
use moapack_tests::workspace;

use crate::rig::{REGISTRY, context, problem, variant};

const SLOTS: [Slot; 5] = [
    Slot::Search,
    Slot::Encoding,
    Slot::Placement,
    Slot::Merge,
    Slot::Adjuster,
];

fn names(slot: Slot) -> Vec<&'static str> {
    let parts = REGISTRY.parts().iter().filter(|part| part.slot() == slot);
    parts.map(|part| part.name()).collect()
}

fn combinations() -> Vec<Vec<&'static str>> {
    SLOTS.iter().fold(vec![Vec::new()], |starts, &slot| {
        let extended = |start: &Vec<_>| {
            names(slot)
                .into_iter()
                .map(|name| [start, &[name][..]].concat())
                .collect::<Vec<_>>()
        };
        starts.iter().flat_map(extended).collect()
    })
}

fn packer(parts: &[&str]) -> Result<Packer, PackError> {
    let changes: Vec<String> = SLOTS
        .iter()
        .zip(parts)
        .map(|(slot, name)| format!("{slot}={name}"))
        .collect();
    Packer::new(&REGISTRY, &variant(&changes.join(" ")))
}

/// More cargo than fits, around an obstacle on the floor and one that hangs.
fn obstructed(support: &str) -> Problem {
    let mut problem = problem(
        [13, 8, 7],
        &[([5, 4, 3], 5), ([6, 3, 4], 4), ([7, 5, 2], 3)],
    );
    problem.rules.support = support.parse().unwrap();
    problem.items[0].orientations = Orientations::ANY;
    problem.items[1].orientations = Orientations::UPRIGHT;
    let obstacle = |at: [i64; 3], size: [i64; 3]| Obstacle {
        at: at.map(Into::into),
        size: size.map(Into::into),
    };
    problem.containers[0].obstacles = vec![
        obstacle([6, 0, 0], [2, 1, 2]),
        obstacle([10, 3, 5], [1, 2, 1]),
    ];
    problem
}

#[test]
fn every_combination_gives_a_valid_plan_or_is_refused_beforehand() {
    let mut with_rules = obstructed("0.7");
    with_rules.items[0].stop = 2;
    with_rules.items[2].floor_only = true;
    let problems = [obstructed("1"), obstructed("0"), with_rules];
    for (index, parts) in combinations().into_iter().enumerate() {
        // Every fifth combination also meets constraints that veto moves. That reaches every part.
        let problems = &problems[..if index % 5 == 0 { 3 } else { 2 }];
        match packer(&parts) {
            Ok(packer) => {
                for problem in problems {
                    let fill = packer.pack(problem, &context(3, 1)).map(|plan| plan.fill());
                    assert!(
                        fill.as_ref().is_ok_and(|&fill| fill > 0.1),
                        "{parts:?}, {:?}: {fill:?}",
                        problem.rules
                    );
                }
            }
            Err(error) => assert!(
                matches!(&error, PackError::Refused(reason) if reason.contains("needs an order of boxes")),
                "{parts:?}: {error}"
            ),
        }
    }
}

#[test]
fn every_part_gives_the_same_plan_on_any_number_of_threads() {
    let problem = moapack_framework::host::br_instance(4, 21).unwrap();
    // The parts of all slots rotate, so each has several turns.
    for turn in 0..2 * SLOTS
        .map(|slot| names(slot).len())
        .into_iter()
        .max()
        .unwrap()
    {
        let parts = SLOTS.map(|slot| names(slot)[turn % names(slot).len()]);
        if let Ok(packer) = packer(&parts) {
            let [one, three] = [1, 3].map(|threads| {
                packer
                    .pack(&problem, &context(30, threads))
                    .unwrap()
                    .containers
            });
            assert!(one == three, "{parts:?}");
        }
    }
}

#[test]
fn the_manual_names_every_part_and_tells_which_combine() {
    let manual = fs::read_to_string(workspace().join("docs/parts.md")).unwrap();
    for part in REGISTRY
        .parts()
        .iter()
        .filter(|part| part.slot() != Slot::Constraint)
    {
        let row = format!(
            "| {} | `{}` | {} |",
            part.slot(),
            part.name(),
            part.plugin()
        );
        assert!(manual.contains(&row), "docs/parts.md lacks {row}");
    }
    let (all, mut verdicts) = (combinations(), BTreeMap::<_, BTreeSet<&str>>::new());
    let mut working = 0;
    for parts in &all {
        let works = packer(parts).is_ok();
        working += usize::from(works);
        verdicts
            .entry((parts[0], parts[1]))
            .or_default()
            .insert(if works { "works" } else { "refused" });
    }
    let encodings = names(Slot::Encoding);
    let mut table = format!(
        "| search | `{}` |\n|{}\n",
        encodings.join("` | `"),
        "---|".repeat(1 + encodings.len())
    );
    for search in names(Slot::Search) {
        let cells = encodings
            .iter()
            .map(|&encoding| Vec::from_iter(verdicts[&(search, encoding)].clone()).join(" or "));
        table += &format!("| `{search}` | {} |\n", Vec::from_iter(cells).join(" | "));
    }
    table += &format!("\nOf the {} combinations, {working} work.", all.len());
    assert!(
        manual.contains(&table),
        "docs/parts.md should have:\n{table}"
    );
}
