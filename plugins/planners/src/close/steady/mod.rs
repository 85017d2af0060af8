//! Loading vehicles and sea containers again in rows, so that the load stays put and each stop is in reach.
//!
//! Simulated annealing orders, turns and stacks the units of [`Rows`]. Drafts tell it what the
//! constraints refuse. The objective then chooses between the result and the old load.

mod rows;

use std::time::Duration;

use moapack_framework::stowage::{Gauge, HEAVY, MOST_DEPTH, MOST_OFFSET};
use moapack_framework::{Draft, Grid, Length, Pattern, Task, libm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Closer, Reserve};
use crate::searcher::Searcher;
use rows::Rows;

// Not tuned. Costs are in metres of length.
const NOT_ALLOWED: f64 = 80.0;
const PER_FAULT: f64 = 30.0;
const PER_TOPPLING: f64 = 5.0;
const PER_LATER_FAULT: f64 = 1.5;
const PER_RAISED: f64 = 1.5;
const PER_METRE_OF_HEIGHT: f64 = 10.0;
const PER_CHANGE: f64 = 0.02;
/// For an offset of the whole width, and for a metre out of reach.
const SLOPES: [f64; 2] = [8.0, 5.0];
const TEMPERATURES: [f64; 2] = [3.0, 0.05];
/// The changes tried for each unit, within the work for one load and for all. Work is in pairs of boxes looked at.
const TRIES_PER_UNIT: usize = 500;
const MOST_WORK: [usize; 2] = [15_000_000, 40_000_000];
/// Loads that still have a fault are tried again, up to so many runs for all.
const MOST_RUNS: usize = 4;
const NEIGHBOURS: usize = 40;
/// Rows that start out longer than this many times the container will not come to fit.
const MOST_OVERRUN: f64 = 1.3;
/// The first piles are as high as so many parts of the container.
const HEIGHTS: Length = 8;
const TIME_PER_LOAD: Duration = Duration::from_millis(60);
const TIME_SHARE: f64 = 0.04;

pub struct Steady;

/// The distinct loads of the best plan that are in vehicles, the emptiest first.
fn loads(searcher: &Searcher) -> Vec<Pattern> {
    let mut seen = FxHashSet::default();
    let mut loads = searcher.best.loads.clone();
    loads.retain(|load| {
        seen.insert(load.id()) && Gauge::new(searcher.shipment, load.container()).is_some()
    });
    loads.retain(|load| (load.boxes() as usize).pow(2) <= MOST_WORK[0]);
    loads.sort_by(|a, b| a.volume().total_cmp(&b.volume()));
    loads
}

impl Closer for Steady {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        let shipment = searcher.shipment;
        let has_vehicle = Gauge::new(shipment, 0).is_some();
        Reserve::new(
            TIME_SHARE,
            TIME_PER_LOAD * searcher.best.loads.len().clamp(1, 3) as u32,
        )
        .when(has_vehicle)
    }

    fn run(&self, searcher: &mut Searcher) {
        searcher.return_to_best();
        let loads = loads(searcher);
        if loads.is_empty() {
            return;
        }
        searcher.extend(u64::MAX);
        let work = MOST_WORK[0].min(MOST_WORK[1] / loads.len());
        let mut steadied = FxHashMap::<u64, Pattern>::default();
        let mut open = loads;
        for _ in 0..MOST_RUNS.div_ceil(open.len()) {
            open.retain(|load| {
                let Some(new) = searcher
                    .check()
                    .and_then(|()| in_rows(searcher, load, work))
                else {
                    return false;
                };
                let kept = steadied.entry(load.id()).or_insert_with(|| load.clone());
                if searcher.is_no_worse(&new, kept) {
                    *kept = new;
                }
                kept.steadiness(searcher.shipment)
                    .is_some_and(|own| own.faults + own.toppling > 0)
            });
        }
        searcher.replace_loads(&steadied);
    }
}

fn in_rows(searcher: &mut Searcher, load: &Pattern, work: usize) -> Option<Pattern> {
    let container = load.container();
    let task = searcher.planning.task(container).clone();
    let empty = searcher.planning.draft(container);
    let judge = Judge {
        gauge: Gauge::new(searcher.shipment, container)?,
        task,
        empty,
        length: load.size()[0],
    };
    let mut now = judge.first_rows(load)?;
    if f64::from(now.end) > MOST_OVERRUN * f64::from(judge.length) {
        return None;
    }
    let mut draft = judge.empty.clone();
    now.cost += judge.objections(searcher, &now, &mut draft);
    let mut best = (now.cost, draft.clone());
    let (units, boxes) = (now.rows.len(), load.boxes() as usize);
    let tries = (TRIES_PER_UNIT * units).min(work / (units * NEIGHBOURS + boxes * boxes / 4));
    for done in 0..tries {
        // Even a run that is out of time keeps what it has found.
        if done % 64 == 0 && searcher.check().is_none() {
            break;
        }
        let [hot, cold] = TEMPERATURES;
        let temperature = hot * libm::pow(cold / hot, done as f64 / tries as f64);
        let limit = now.cost - temperature * libm::log(1.0 - searcher.random.unit());
        let mut rows = now.rows.clone();
        for _ in 0..=searcher.random.below(2) {
            rows.change(&judge.task, judge.length - now.end, &mut searcher.random);
        }
        let mut next = judge.candidate(rows);
        if next.cost > limit {
            continue;
        }
        if next.grids == now.grids {
            now.rows = next.rows;
            continue;
        }
        next.cost += judge.objections(searcher, &next, &mut draft);
        if next.cost < best.0 {
            best.0 = next.cost;
            best.1.clone_from(&draft);
        }
        if next.cost <= limit {
            now = next;
        }
    }
    searcher.spend(1);
    searcher
        .planning
        .finish(&best.1)
        .filter(|new| new.boxes() == load.boxes())
}

struct Candidate {
    rows: Rows,
    grids: Vec<Grid>,
    end: Length,
    cost: f64,
}

struct Judge<'a> {
    gauge: Gauge<'a>,
    task: Task,
    empty: Draft,
    /// That of the container, as far as it has shrunk.
    length: Length,
}

impl Judge<'_> {
    /// The best of the piles of several heights, with and without heavy boxes in them.
    fn first_rows(&self, load: &Pattern) -> Option<Candidate> {
        let heights = (0..=HEIGHTS).map(|part| {
            (i64::from(self.task.container()[2]) * i64::from(part) / i64::from(HEIGHTS)) as Length
        });
        let all = heights.flat_map(|height| [HEAVY, f64::INFINITY].map(|most| (height, most)));
        let all = all.filter_map(|(height, most)| {
            let pile_height = |item| {
                if self.gauge.kilograms(item) > most {
                    0
                } else {
                    height
                }
            };
            Rows::new(&self.task, load.contents(), pile_height)
        });
        all.map(|rows| self.candidate(rows))
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    fn candidate(&self, rows: Rows) -> Candidate {
        let grids = rows.grids(&self.task);
        let end = grids
            .iter()
            .map(|grid| grid.cuboid().max[0])
            .max()
            .unwrap_or(0);
        let metres = |steps: Length| f64::from(steps) * self.gauge.millimetres() / 1e3;
        let stowage = self.gauge.stowage(&grids);
        let (steadiness, offset) = (stowage.steadiness(), stowage.legs()[0].offset[1].abs());
        let blocks = stowage.blocks().iter();
        let [mass, moment] = blocks.fold([0.0; 2], |[mass, moment], block| {
            let own = block.weight.max(f64::EPSILON) * f64::from(block.boxes());
            [
                mass + own,
                moment + own * (block.min[2] + block.max[2]) / 2e3,
            ]
        });
        let overrun = metres(end - self.length).max(0.0);
        let cost = metres(end)
            + NOT_ALLOWED * (f64::from(overrun > 0.0) + overrun)
            + PER_FAULT * f64::from(steadiness.faults)
            + PER_TOPPLING * f64::from(steadiness.toppling)
            + PER_LATER_FAULT * f64::from(steadiness.later)
            + PER_RAISED * f64::from(steadiness.raised)
            + PER_METRE_OF_HEIGHT * moment / mass
            + PER_CHANGE * rows.changes() as f64
            + SLOPES[0] * (offset + (offset - MOST_OFFSET).max(0.0) / MOST_OFFSET)
            + SLOPES[1] * (stowage.depth() - MOST_DEPTH).max(0.0) / 1e3;
        Candidate {
            rows,
            grids,
            end,
            cost,
        }
    }

    /// Builds the draft, and returns the cost of what the constraints have against it.
    fn objections(&self, searcher: &mut Searcher, candidate: &Candidate, draft: &mut Draft) -> f64 {
        draft.clone_from(&self.empty);
        let boxes = candidate
            .grids
            .iter()
            .flat_map(|grid| grid.boxes().map(|place| (grid.item, place)));
        let refused = boxes
            .filter(|&(item, place)| !searcher.planning.add(draft, item, place))
            .count();
        let excess = searcher.planning.excess(draft);
        let amount = refused as f64 / 10.0 + 10.0 * excess;
        NOT_ALLOWED * (f64::from(amount > 0.0) + amount)
    }
}
