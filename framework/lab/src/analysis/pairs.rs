//! Whether one variant is really better than another.

use moapack_framework::text::counted;
use serde::Serialize;

use super::grid::Grid;
use super::score::Score;
use crate::statistics::{SignedRank, holm, paired_difference, wilcoxon};

/// The chance, over all pairs together, of calling a difference real that is not.
const RISK: f64 = 0.05;

/// Two variants on the same instances; `first` is the one that ranks higher.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Pair {
    /// The higher variant's name.
    pub first: String,
    /// The lower variant's name.
    pub second: String,
    /// First minus second.
    pub differences: Vec<Gap>,
    /// The instances on which the first is better.
    pub better: usize,
    /// Those on which it is worse.
    pub worse: usize,
    /// Those on which they tie.
    pub equal: usize,
    /// Of Wilcoxon's signed-rank test.
    pub p_value: f64,
    /// The same after Holm's correction.
    pub corrected_p_value: f64,
    /// Whether the first is better beyond chance, at a risk of 5% over all pairs.
    pub real: bool,
    /// The finding in a sentence.
    pub verdict: String,
}

/// The mean difference in one measure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Gap {
    /// `figure`, `fill`, `loaded`, `containers`, `cost`, `pallets` or `pallet cost`.
    pub measure: &'static str,
    /// Containers, pallets and costs are compared only where both variants load the same.
    pub instances: usize,
    /// First minus second.
    pub mean: f64,
    /// Widened by Bonferroni's rule, so that those of all pairs hold together at 95%.
    pub interval: Option<(f64, f64)>,
}

pub fn compare(grid: &Grid, ranking: &[usize], baseline: Option<usize>) -> Vec<Pair> {
    let mut couples = Vec::new();
    for (place, &first) in ranking.iter().enumerate() {
        couples.extend(ranking[place + 1..].iter().map(|&second| [first, second]));
    }
    couples.retain(|couple| baseline.is_none_or(|baseline| couple.contains(&baseline)));
    let scores = |couple: &[usize; 2]| -> Vec<[Score; 2]> {
        let lines = grid.lines.iter();
        (lines.map(|line| couple.map(|variant| line.cells[variant].mean))).collect()
    };
    let tests: Vec<SignedRank> = (couples.iter().map(|it| test(grid, &scores(it)))).collect();
    let corrected = holm(&Vec::from_iter(tests.iter().map(|test| test.p_value)));
    let risk_each = RISK / couples.len() as f64;
    let pairs = couples.iter().zip(tests).zip(corrected);
    let pairs = pairs.map(|((couple, test), corrected_p_value)| {
        let [first, second] = couple.map(|variant| grid.variants[variant].name.clone());
        let mut pair = Pair {
            first,
            second,
            differences: gaps(grid, &scores(couple), 1.0 - risk_each),
            better: test.greater,
            worse: test.less,
            equal: grid.lines.len() - test.greater - test.less,
            p_value: test.p_value,
            corrected_p_value,
            real: corrected_p_value < RISK && test.favours_first,
            verdict: String::new(),
        };
        pair.verdict = verdict(&pair, risk_each);
        pair
    });
    pairs.collect()
}

fn test(grid: &Grid, scores: &[[Score; 2]]) -> SignedRank {
    let sample = |[first, second]: &[Score; 2]| match grid.by_fill {
        true => (first.fill, second.fill),
        false => (first.lead(second), 0.0),
    };
    wilcoxon(&Vec::from_iter(scores.iter().map(sample)))
}

fn gaps(grid: &Grid, scores: &[[Score; 2]], level: f64) -> Vec<Gap> {
    let gap = |measure, scores: &[[Score; 2]], of: fn(&Score) -> f64| {
        let pairs = Vec::from_iter(scores.iter().map(|[a, b]| (of(a), of(b))));
        paired_difference(&pairs, level).map(|difference| Gap {
            measure,
            instances: pairs.len(),
            mean: difference.mean,
            interval: difference.interval,
        })
    };
    if grid.by_fill {
        return Vec::from_iter(gap("fill", scores, |score| score.fill));
    }
    let mut alike = scores.to_vec();
    alike.retain(|[first, second]| first.failed == 0.0 && first.compare_cargo(second).is_eq());
    let has_prices = alike.iter().flatten().any(|it| it.cost != it.containers);
    let has_pallets = alike.iter().flatten().any(|it| it.pallets > 0.0);
    let has_pallet_prices = (alike.iter().flatten()).any(|it| it.pallet_cost != it.pallets);
    let done = Vec::from_iter(
        scores
            .iter()
            .copied()
            .filter(|[a, b]| a.failed + b.failed == 0.0),
    );
    let gaps = [
        grid.figure
            .and_then(|_| gap("figure", &done, Score::figure)),
        gap("loaded", scores, |score| score.loaded),
        gap("containers", &alike, |score| score.containers),
        gap("cost", &alike, |score| score.cost).filter(|_| has_prices),
        gap("pallets", &alike, |score| score.pallets).filter(|_| has_pallets),
        gap("pallet cost", &alike, |score| score.pallet_cost).filter(|_| has_pallet_prices),
    ];
    gaps.into_iter().flatten().collect()
}

fn verdict(pair: &Pair, risk_each: f64) -> String {
    let Pair {
        first,
        second,
        better,
        worse,
        ..
    } = pair;
    let all = counted(better + worse + pair.equal, "instance");
    let record = format!("it wins {better} and loses {worse} of {all}");
    // Even a clean sweep of the instances that differ has this chance.
    let least_p_value = 2.0 * 0.5f64.powf((better + worse) as f64);
    if better + worse == 0 {
        format!("{first} and {second} tie on every instance.")
    } else if pair.real {
        format!("{first} is better than {second}, and the difference is real: {record}.")
    } else if pair.corrected_p_value < RISK {
        format!(
            "{first} ranks above {second} overall, yet is worse on the typical instance: {record}."
        )
    } else if least_p_value >= risk_each {
        format!("Too few instances differ to tell whether {first} beats {second}: {record}.")
    } else {
        format!("The lead of {first} over {second} may be chance: {record}.")
    }
}
