//! What a plan depends on, and when a run ends.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use moapack_framework::Random;
use moapack_framework::host::{Progress, br_instance};

use crate::*;

/// A BR instance's cargo for one container, and for several smaller ones of two types.
fn one_and_many(class: u32, instance: u32) -> [Problem; 2] {
    let one = br_instance(class, instance).unwrap();
    let mut many = one.clone();
    many.containers = vec![
        unlimited("small", [150, 150, 150], 10),
        unlimited("large", [233, 150, 150], 15),
    ];
    [one, many]
}

/// The plan without the problem's indexes.
fn by_ids(plan: &Plan) -> Vec<String> {
    let boxes = plan
        .containers
        .iter()
        .zip(used(plan))
        .flat_map(|(loaded, id)| {
            loaded.placements.iter().map(move |placed| {
                format!(
                    "{id} {} {:?} {:?}",
                    plan.problem.items[placed.item].id, placed.at, placed.size
                )
            })
        });
    boxes.collect()
}

#[test]
fn the_order_of_rows_types_and_sides_changes_nothing() {
    for mut problem in one_and_many(3, 21) {
        problem
            .items
            .iter_mut()
            .for_each(|item| item.orientations = moapack_framework::model::Orientations::ANY);
        let mut retyped = problem.clone();
        let mut random = Random::new(5);
        retyped.containers.reverse();
        random.shuffle(&mut retyped.items);
        retyped
            .items
            .iter_mut()
            .for_each(|item| random.shuffle(&mut item.size));
        assert_eq!(by_ids(&pack(&problem, 600)), by_ids(&pack(&retyped, 600)));
    }
}

#[test]
fn a_row_for_each_box_packs_like_one_row_for_all() {
    for problem in one_and_many(1, 22) {
        let mut split = problem.clone();
        split.items.clear();
        for item in &problem.items {
            for number in 0..item.quantity {
                let mut single = item.clone();
                (single.id, single.quantity) = (format!("{}-{number}", item.id), 1);
                split.items.push(single);
            }
        }
        assert_eq!(pack(&split, 300).placed(), pack(&problem, 300).placed());
        assert!((pack(&split, 300).fill() - pack(&problem, 300).fill()).abs() < 1e-12);
    }
}

#[test]
fn sizes_times_a_thousand_give_the_same_plan() {
    for problem in one_and_many(7, 26) {
        let mut large = problem.clone();
        let items = large.items.iter_mut().map(|item| &mut item.size);
        for size in items.chain(large.containers.iter_mut().map(|bin| &mut bin.size)) {
            *size = size.map(|side| side * 1000);
        }
        let mut plan = pack(&problem, 300);
        for placed in plan
            .containers
            .iter_mut()
            .flat_map(|loaded| &mut loaded.placements)
        {
            [placed.at, placed.size] =
                [placed.at, placed.size].map(|three| three.map(|one| one * 1000));
        }
        assert_eq!(plan.containers, pack(&large, 300).containers);
    }
}

#[test]
fn threads_change_nothing() {
    for problem in one_and_many(4, 23) {
        let [one, two] = [1, 2].map(|threads| {
            let mut context = RunContext::with_iterations(1500);
            context.threads = NonZero::new(threads).unwrap();
            pack_in(&problem, &context)
        });
        assert_eq!(one, two);
    }
}

#[test]
fn the_recorded_iterations_repeat_a_run() {
    for problem in one_and_many(2, 24) {
        for limit in [1, 90, 400, 1300] {
            let plan = pack(&problem, limit);
            assert!(plan.run.as_ref().unwrap().repeatable);
            assert_eq!(plan, pack(&problem, iterations(&plan)));
        }
    }
}

#[test]
fn a_run_that_is_stopped_keeps_the_best_plan_that_it_reported() {
    let [_, problem] = one_and_many(5, 25);
    let mut context = RunContext::with_iterations(ENDLESS);
    let (stop, containers) = (Arc::clone(&context.stop), Arc::new(AtomicU64::new(0)));
    let reported = Arc::clone(&containers);
    context.on_progress = Some(Arc::new(move |progress: Progress| {
        reported.store(progress.containers as u64, Ordering::Relaxed);
        stop.fetch_or(progress.iterations > 500, Ordering::Relaxed);
    }));
    let plan = pack_in(&problem, &context);
    assert!(iterations(&plan) < 1000 && plan.unplaced.is_empty());
    assert_eq!(
        plan.containers.len() as u64,
        containers.load(Ordering::Relaxed)
    );
    assert_eq!(plan.cost(), pack(&problem, iterations(&plan)).cost());
}

#[test]
fn partial_support_is_never_worse_than_full() {
    for instance in 21..24 {
        for full in one_and_many(6, instance) {
            let mut partial = full.clone();
            partial.rules.support = number("0.7");
            let [full, partial] = [full, partial].map(|problem| pack(&problem, 300));
            assert!(partial.cost() <= full.cost());
            assert!(partial.cost() < full.cost() || partial.fill() >= full.fill() - 1e-12);
        }
    }
}

#[test]
fn a_small_job_ends_when_effort_stops_paying() {
    let items: Vec<Item> = (0..6)
        .map(|index| {
            Item::new(
                format!("{index}"),
                [61 - index, 37 + 2 * index, 29 + index],
                1,
            )
        })
        .collect();
    let cartons = (0..7).map(|step| {
        unlimited(
            &format!("c{step}"),
            [70 + 4 * step, 60 + 3 * step, 50 + 5 * step],
            5 + step,
        )
    });
    let lone = vec![Container::new("one", [90, 70, 66])];
    for (containers, most) in [(lone, 30_000), (cartons.collect(), 10_000)] {
        assert!(iterations(&pack(&Problem::new(containers, items.clone()), ENDLESS)) < most);
    }
}

#[test]
fn one_iteration_gives_a_whole_plan_for_many_types() {
    let mut random = Random::new(2);
    let items = (0..2000).map(|index| {
        Item::new(
            format!("{index}"),
            [(); 3].map(|()| 20 + random.below(60) as i64),
            2,
        )
    });
    let plan = pack(
        &Problem::new(vec![unlimited("20ft", [589, 235, 239], 1)], items.collect()),
        1,
    );
    assert_eq!(plan.placed(), 4000);
    assert!(plan.fill() > 0.7, "{}", plan.fill());
}
