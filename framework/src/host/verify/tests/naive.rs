//! The verifier against a checker that tries every pair.

use num_rational::BigRational;
use proptest::prelude::*;

use super::*;

const ROOM: [i64; 3] = [12, 9, 400];

fn shared(a: &Spot, b: &Spot, axis: usize) -> i64 {
    ((a.0[axis] + a.1[axis]).min(b.0[axis] + b.1[axis]) - a.0[axis].max(b.0[axis])).max(0)
}

fn footprint(a: &Spot, b: &Spot) -> i64 {
    shared(a, b, 0) * shared(a, b, 1)
}

fn contact(upper: &Spot, lower: &Spot) -> i64 {
    footprint(upper, lower) * i64::from(lower.0[2] + lower.1[2] == upper.0[2])
}

fn exact(number: Decimal) -> BigRational {
    BigRational::new(number.billionths().into(), Decimal::ONE.billionths().into())
}

fn comes_apart(spots: &[Spot]) -> bool {
    let mut cuts = spots
        .iter()
        .flat_map(|spot| (0..3).map(move |axis| (axis, spot.0[axis])));
    let parts = cuts.find_map(|(axis, at)| {
        let (near, far): (Vec<Spot>, Vec<Spot>) = spots.iter().partition(|spot| spot.0[axis] < at);
        let clean = !near.is_empty() && near.iter().all(|spot| spot.0[axis] + spot.1[axis] <= at);
        clean.then_some((near, far))
    });
    parts.map_or(spots.len() < 2, |(near, far)| {
        comes_apart(&near) && comes_apart(&far)
    })
}

fn carried(spots: &[Spot], items: &[Item]) -> Vec<BigRational> {
    let mut loads = vec![BigRational::default(); spots.len()];
    let mut top_down: Vec<usize> = (0..spots.len()).collect();
    top_down.sort_by_key(|&index| -spots[index].0[2]);
    for upper in top_down {
        let areas: Vec<i64> = spots
            .iter()
            .map(|lower| contact(&spots[upper], lower))
            .collect();
        let load = &loads[upper] + exact(items[upper].weight);
        for (lower, &area) in areas.iter().enumerate().filter(|(_, area)| **area > 0) {
            loads[lower] += &load * BigRational::new(area.into(), areas.iter().sum::<i64>().into());
        }
    }
    loads
}

fn naive_kinds(spots: &[Spot], problem: &Problem) -> BTreeSet<FaultKind> {
    let (items, loads) = (&problem.items, carried(spots, &problem.items));
    let mut rules = vec![(
        FaultKind::Guillotine,
        problem.rules.guillotine && !comes_apart(spots),
    )];
    for (i, a) in spots.iter().enumerate() {
        let resting: i64 = spots.iter().map(|b| contact(a, b)).sum();
        let loose = Decimal::from(resting) < problem.rules.support * footprint(a, a);
        rules.push((FaultKind::Support, a.0[2] > 0 && loose));
        rules.push((
            FaultKind::Outside,
            (0..3).any(|axis| a.0[axis] + a.1[axis] > ROOM[axis]),
        ));
        rules.push((
            FaultKind::MaxLoad,
            items[i]
                .max_load
                .is_some_and(|limit| loads[i] > exact(limit)),
        ));
        for (j, b) in spots.iter().enumerate().filter(|&(j, _)| j != i) {
            let above = footprint(a, b) > 0 && b.0[2] > a.0[2];
            let doorward = shared(a, b, 1) * shared(a, b, 2) > 0 && b.0[0] > a.0[0];
            rules.extend([
                (FaultKind::Overlap, footprint(a, b) * shared(a, b, 2) > 0),
                (FaultKind::Order, contact(a, b) > 0 && j > i),
                (
                    FaultKind::MaxLoad,
                    contact(b, a) > 0 && items[i].max_load == Some(Decimal::ZERO),
                ),
                (
                    FaultKind::Stop,
                    items[j].stop > items[i].stop && (above || doorward),
                ),
            ]);
        }
    }
    rules
        .into_iter()
        .filter_map(|(kind, broken)| broken.then_some(kind))
        .collect()
}

/// Boxes dropped from above, of which one may then be shifted.
fn heaps() -> impl Strategy<Value = Vec<Spot>> {
    let drops = prop::collection::vec(([0..10i64, 0..7i64], [1..4i64, 1..4i64, 1..3i64]), 1..70);
    (drops, 0..140usize, 0..3usize).prop_map(|(drops, shifted, axis)| {
        let mut spots: Vec<Spot> = Vec::new();
        for ([x, y], size) in drops {
            let under = spots
                .iter()
                .filter(|other| footprint(&([x, y, 0], size), other) > 0);
            let z = under
                .map(|other| other.0[2] + other.1[2])
                .max()
                .unwrap_or(0);
            spots.push(([x, y, z], size));
        }
        if let Some(spot) = spots.get_mut(shifted) {
            spot.0[axis] += 1;
        }
        spots
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
    #[test]
    fn the_verdicts_are_those_of_a_check_of_every_pair(
        spots in heaps(),
        picks in any::<[prop::sample::Index; 4]>(),
        support in prop::sample::select(vec!["0", "0.25", "0.5", "1"]),
        weight in prop::sample::select(vec![1, 1_000_000_007]),
        (slack, swap) in (0..2i128, any::<bool>()),
    ) {
        let [late, weak, first, second] = picks.map(|pick| pick.index(spots.len()));
        let mut spots = spots;
        if swap {
            spots.swap(first, second);
        }
        let mut plan = plan_of(ROOM, &spots);
        let problem = &mut plan.problem;
        problem.rules.support = support.parse().unwrap();
        problem.rules.guillotine = true;
        problem.items[late].stop = 2;
        problem.items.iter_mut().for_each(|item| item.weight = weight.into());
        let load = &carried(&spots, &problem.items)[weak] / exact(Decimal::from_billionths(1));
        problem.items[weak].max_load = Some(Decimal::from_billionths(i128::try_from(load.to_integer()).unwrap() + slack));

        let (mut found, mut expected) = (kinds(&plan), naive_kinds(&spots, &plan.problem));
        if expected.contains(&FaultKind::Overlap) {
            // What lies above what, and what a cut parts, means nothing among overlapping boxes.
            for set in [&mut found, &mut expected] {
                set.retain(|kind| ![FaultKind::Stop, FaultKind::Guillotine].contains(kind));
            }
        }
        prop_assert_eq!(found, expected);
    }
}
