use std::num::NonZero;

use super::*;
use crate::record::{InstanceRecord, Measures, Outcome};

fn record(variant: &str, instance: usize, seed: u64, outcome: Outcome) -> Record {
    Record {
        version: 1,
        key: format!("{variant} {instance} {seed}"),
        variant: VariantRecord {
            name: variant.into(),
            position: 0,
            fingerprint: "same".into(),
            moapack: "1.0.0".into(),
            parts: Vec::new(),
            options: Default::default(),
        },
        instance: InstanceRecord {
            name: format!("case:{instance}"),
            class: "case".into(),
            fingerprint: instance.to_string(),
            by_fill: true,
        },
        budget: Budget {
            seconds: Some(1.0),
            iterations: None,
            threads: NonZero::<usize>::MIN,
        },
        seed,
        outcome,
    }
}

/// A share of cargo that would fill two containers, in so many containers.
fn plan(loaded: f64, containers: usize) -> Outcome {
    let room = containers as f64;
    let fill = 2.0 * loaded / room;
    Outcome::Done(Measures {
        fill,
        loaded,
        containers,
        cost: room,
        room,
        seconds: 1.0,
        trace: vec![(0.1, fill / 2.0), (1.0, fill)],
        ..Measures::default()
    })
}

fn filled(fill: f64) -> Outcome {
    plan(fill / 2.0, 1)
}

fn crash() -> Outcome {
    Outcome::Failed {
        error: "it crashed".into(),
    }
}

/// One seed of each variant on so many instances.
fn study(instances: usize, variants: &[(&str, &dyn Fn(usize) -> Outcome)]) -> Vec<Record> {
    let runs = (0..instances).flat_map(|instance| {
        (variants.iter()).map(move |(name, outcome)| record(name, instance, 1, outcome(instance)))
    });
    runs.collect()
}

fn with_several_containers(mut records: Vec<Record>) -> Analysis {
    (records.iter_mut()).for_each(|record| record.instance.by_fill = false);
    Analysis::of(&records, None).unwrap()
}

#[test]
fn many_seeds_of_few_instances_prove_nothing() {
    let mut records = Vec::new();
    for (instance, seed) in (0..3).flat_map(|it| (1..=30).map(move |seed| (it, seed))) {
        records.push(record("a", instance, seed, filled(0.9 + seed as f64 / 1e3)));
        records.push(record("b", instance, seed, filled(0.8)));
    }
    let pair = &Analysis::of(&records, None).unwrap().pairs[0];
    assert_eq!((pair.better, pair.p_value, pair.real), (3, 0.25, false));
    assert!(pair.verdict.starts_with("Too few instances"));
    assert!((pair.differences[0].mean - 11.55).abs() < 1e-9);
}

#[test]
fn a_difference_that_is_real_alone_may_not_be_among_several() {
    let at = |base: f64| move |instance: usize| filled(base * (1.0 + instance as f64 / 100.0));
    let (a, b, c) = (at(0.9), at(0.8), at(0.7));
    let two = Analysis::of(&study(6, &[("a", &a), ("b", &b)]), None).unwrap();
    let records = study(6, &[("a", &a), ("b", &b), ("c", &c)]);
    let three = Analysis::of(&records, None).unwrap();
    assert!(two.pairs[0].real && !three.pairs[0].real);
    assert_eq!(three.pairs[0].corrected_p_value, 3.0 / 32.0);
    let low = |analysis: &Analysis| analysis.pairs[0].differences[0].interval.unwrap().0;
    assert!(low(&three) < low(&two));
    assert_eq!(Analysis::of(&records, Some("c")).unwrap().pairs.len(), 2);
}

#[test]
fn failing_on_the_hard_instances_raises_no_figure() {
    let steady = |instance| filled(if instance < 2 { 0.5 } else { 0.9 });
    let shirker = |instance| if instance < 2 { crash() } else { filled(0.91) };
    let records = study(30, &[("shirker", &shirker), ("steady", &steady)]);
    let analysis = Analysis::of(&records, None).unwrap();
    let last = &analysis.overall[1];
    assert_eq!((&*last.variant, last.failed), ("shirker", 2));
    assert_eq!((last.fill.least, last.seconds.unwrap().least), (0.0, 1.0));
    assert!(!analysis.pairs[0].real && analysis.pairs[0].verdict.contains("typical instance"));
    assert!(analysis.notes[0].contains("failed in 2 of 30 runs"));
    let end = analysis.curves[0].points.last().unwrap();
    assert!((end.1 - last.fill.mean).abs() < 1e-9);
}

#[test]
fn saving_a_container_by_leaving_cargo_behind_is_worse() {
    let (lazy, whole, broken) = (|_| plan(0.95, 2), |_| plan(1.0, 3), |_| crash());
    let records = study(8, &[("a", &broken), ("lazy", &lazy), ("whole", &whole)]);
    let analysis = with_several_containers(records);
    let [best, middle, worst] = &analysis.overall[..] else {
        panic!("three rows are wanted");
    };
    assert_eq!((&*best.variant, best.wins, best.short), ("whole", 8, 0));
    assert_eq!(
        (&*middle.variant, middle.short, worst.short),
        ("lazy", 8, 8)
    );
    assert!(best.fill.mean > middle.fill.mean && analysis.pairs[0].real);
    let measures = analysis.pairs[0].differences.iter().map(|gap| gap.measure);
    assert_eq!(Vec::from_iter(measures), ["loaded"]);
}

#[test]
fn with_the_same_cargo_the_cheaper_plan_wins_and_required_boxes_come_first() {
    let records = study(
        8,
        &[("dear", &|_| plan(1.0, 4)), ("thrifty", &|_| plan(1.0, 3))],
    );
    let pair = &with_several_containers(records).pairs[0];
    assert_eq!((&*pair.first, pair.real), ("thrifty", true));
    assert_eq!(pair.differences[1].mean, -1.0);

    let dutiful = |_| {
        let measures = plan(0.5, 4).measures().unwrap().clone();
        Outcome::Done(Measures {
            required: 1,
            ..measures
        })
    };
    let records = study(8, &[("bulky", &|_| plan(0.9, 3)), ("dutiful", &dutiful)]);
    assert_eq!(with_several_containers(records).pairs[0].first, "dutiful");
}

#[test]
fn only_runs_that_all_variants_have_are_compared() {
    let mut records = study(2, &[("a", &|_| filled(0.8)), ("b", &|_| filled(0.8))]);
    records.push(record("a", 5, 1, filled(1.0)));
    records.push(record("a", 0, 2, filled(1.0)));
    let analysis = Analysis::of(&records, None).unwrap();
    assert_eq!(
        (analysis.instances, analysis.overall[0].fill.mean),
        (2, 80.0)
    );
    assert!(analysis.notes[0].starts_with("left out 2 runs"));
    assert_eq!(analysis.overall[0].wins + analysis.overall[1].wins, 0);
}

#[test]
fn results_of_other_settings_are_never_pooled() {
    let with = |change: fn(&mut Record)| {
        let mut records = vec![record("a", 0, 1, filled(0.8)); 2];
        change(&mut records[1]);
        Analysis::of(&records, None).map_err(|error| error.to_string())
    };
    let refusal = with(|record| record.budget.seconds = Some(2.0)).unwrap_err();
    assert!(refusal.contains("different budgets"));
    let refusal = with(|record| record.instance.fingerprint.push('x')).unwrap_err();
    assert!(refusal.contains("different problems"));
    let rebuilt = with(|record| record.variant.fingerprint = "new".into()).unwrap();
    assert_eq!(rebuilt.variants[0].name, "a #new");
}

#[test]
fn pallets_count_after_containers_and_before_volume() {
    let with = |containers, pallets: usize, room| {
        let mut measures = plan(1.0, containers).measures().unwrap().clone();
        (measures.pallets, measures.pallet_cost, measures.room) = (pallets, pallets as f64, room);
        Outcome::Done(measures)
    };
    let analysis = with_several_containers(study(
        1,
        &[
            ("more containers", &|_| with(3, 10, 3.0)),
            ("more pallets", &|_| with(2, 31, 2.0)),
            ("roomier", &|_| with(2, 30, 2.5)),
        ],
    ));
    let ranked = Vec::from_iter(
        analysis
            .overall
            .iter()
            .map(|row| (&*row.variant, row.pallets)),
    );
    assert_eq!(
        ranked,
        [
            ("roomier", 30.0),
            ("more pallets", 31.0),
            ("more containers", 10.0)
        ]
    );
    let gap = analysis.pairs[0].differences.last().unwrap();
    assert_eq!((gap.measure, gap.mean), ("pallets", -1.0));
}

#[test]
fn a_baseline_is_any_part_of_a_name_that_is_unambiguous() {
    let names = [
        "blocks placement=scored",
        "blocks placement=scored-2",
        "blocks placement=best-fit",
    ];
    let find = |name| find_variant(name, names.into_iter()).map_err(|error| error.to_string());
    assert_eq!(
        [find("scored"), find("d-2"), find("best")],
        [Ok(0), Ok(1), Ok(2)]
    );
    assert!(find("score").unwrap_err().contains("fits several variants"));
    assert!(find("worst").unwrap_err().contains("is no variant"));
}

#[test]
fn the_profile_counts_instances_within_each_gap_and_never_a_false_saving() {
    let even = |_| plan(1.0, 5);
    let uneven = |instance: usize| {
        [plan(1.0, 4), plan(1.0, 6), plan(1.0, 6), plan(0.9, 2)][instance].clone()
    };
    let analysis = with_several_containers(study(4, &[("even", &even), ("uneven", &uneven)]));
    assert_eq!(analysis.measure, Measure::Containers);
    assert_eq!(analysis.profile[0].points, [(0.0, 75.0), (25.0, 100.0)]);
    assert_eq!(analysis.profile[1].points, [(0.0, 25.0), (20.0, 75.0)]);
}

#[test]
fn the_gap_is_to_the_best_row_of_each_instance() {
    let read =
        |text: &str| BestKnown::read(&moapack_formats::Source::new("best.csv", text).unwrap());
    let known =
        read("Solver,Instance,Fill\na,case:0,50\nb,case:0,100\na,case:1,60\nb,case:2,\n").unwrap();
    let records = study(
        3,
        &[
            ("a", &|_| filled(0.75)),
            ("b", &|at| if at == 1 { crash() } else { filled(0.5) }),
        ],
    );
    let analysis = Analysis::with_best_known(&records, None, Some(&known)).unwrap();
    // 25% behind on the first, and 25% ahead on the second.
    assert_eq!(
        (analysis.overall[0].gap, analysis.overall[1].gap),
        (Some(0.0), None)
    );
    assert!(
        analysis.notes[1].contains("1 instance for which best.csv has no fill, such as case:2")
    );
    for (text, cause) in [
        ("name,fill\na,9", "must name the columns"),
        ("instance,fill\na,0.95", "line 2: fill is \"0.95\""),
        ("instance,cost\na,NaN", "a number"),
    ] {
        assert!(
            read(text).unwrap_err().to_string().contains(cause),
            "{text}"
        );
    }
}
