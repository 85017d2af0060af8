//! The planners' calls on the host, the work that they take, and the best plan so far.

use moapack_framework::{
    Allocation, Contents, Pattern, Pinned, Planning, Random, Request, Shipment,
};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

use crate::close::Reserve;
use crate::groups;
use crate::loading::{Loading, containers_for};
use crate::patience::{Patience, most_boxes};
use crate::pool::Pool;
use crate::prices::Prices;

/// A short search builds a small catalog: this many pieces, and more for each iteration.
const LEAST_PIECES: u64 = 100;
const PIECES_PER_ITERATION: u64 = 6;
/// It gets at least this many more for each box beyond the first of its item, up to the next. With too few
/// grids in the catalog, many boxes would go in one by one, which is slow and packs badly.
const PIECES_PER_BOX: f64 = 1.5;
const MOST_LIKE_BOXES: u64 = 900;
/// An order of more containers than this cannot afford that for each.
const FEW_CONTAINERS: f64 = 12.0;
/// A search gives up after this many iterations without gain, times its boxes squared.
const SEARCH_PATIENCE: u64 = 2;
/// Setting up a search is as much work as this many iterations, and one more for each lot and grid.
const SET_UP_WORK: u64 = 20;
/// A search's first step beyond one greedy pass takes iterations by the square of the grids in a
/// load. With less effort than that square divided by this, the step would overshoot badly.
const FIRST_STEP_DIVISOR: u64 = 30;
/// A load whose grids have fewer boxes than this on average is rare.
const BOXES_IN_A_SMALL_GRID: u64 = 6;
const GRIDS_OF_A_SMALL_SEARCH: f64 = 8.0;

/// What the objective and the constraints can tell a planner, beyond which plan is better.
#[derive(Clone, Copy)]
pub struct Guidance {
    pub has_prices: bool,
    pub has_score: bool,
    /// Whether a constraint counts the boxes of the whole plan.
    pub has_surplus: bool,
}

impl Guidance {
    fn of(planning: &mut Planning) -> Self {
        Self {
            has_prices: planning
                .price(&Contents::new(planning.shipment(), 0, &[]))
                .is_some(),
            has_score: planning.score(&[]).is_some(),
            has_surplus: planning.surplus(&[]).is_some(),
        }
    }

    /// Whether it tells which boxes to load, where that is not simply the most valuable.
    pub fn selects(self) -> bool {
        self.has_score || self.has_surplus
    }
}

pub struct Searcher<'a, 'b> {
    pub planning: &'b mut Planning<'a>,
    pub shipment: &'a Shipment,
    pub random: Random,
    pub guidance: Guidance,
    /// The loads found so far.
    pub pool: Pool,
    pub prices: Prices,
    /// The iterations of searches, with allowances for all that is not counted in them.
    pub work: u64,
    /// The work when widening ended, if there was any. A next plan needs as much to do better.
    pub greedy_work: u64,
    /// Of the plans with the best merit, the nearest to a gain.
    pub best: Loading,
    /// A plan that would beat it but for a constraint's objection, with its violation.
    pub objected: Option<(Allocation, f64)>,
    /// The mean number of grids in its loads.
    grids: u64,
    /// How often the best plan has become better, and the work when it last did.
    pub gains: u64,
    last_gain: u64,
    /// Whether a search has shown that no other choice of boxes and containers is better.
    pub is_proven_best: bool,
    /// Whether it has ended of its own accord, as it had nothing more to try.
    pub is_search_exhausted: bool,
    patience: Patience,
    pieces_per_box: f64,
    /// The time kept for the steps still to come.
    reserve: Reserve,
    /// The iterations of the search proper, once the run has been extended.
    search_iterations: Option<u64>,
}

impl<'a, 'b> Searcher<'a, 'b> {
    pub fn new(planning: &'b mut Planning<'a>, patience_factor: f64) -> Self {
        let shipment = planning.shipment();
        let fewness = (FEW_CONTAINERS / containers_for(shipment, &shipment.cargo())).min(1.0);
        Self {
            shipment,
            random: planning.random(),
            guidance: Guidance::of(planning),
            objected: None,
            pool: Pool::default(),
            prices: Prices::new(shipment),
            work: 0,
            greedy_work: 0,
            best: Loading::of(planning.best()),
            grids: 0,
            gains: 0,
            last_gain: 0,
            is_proven_best: false,
            is_search_exhausted: false,
            patience: Patience::new(shipment, patience_factor),
            pieces_per_box: PIECES_PER_BOX * fewness * fewness,
            reserve: Reserve::NONE,
            search_iterations: None,
            planning,
        }
    }

    pub fn search_iterations(&self) -> u64 {
        self.search_iterations.unwrap_or(self.planning.iterations())
    }

    /// Begins a phase of this many more iterations, which owes nothing to where the last one broke off.
    pub fn extend(&mut self, iterations: u64) {
        self.search_iterations = Some(self.search_iterations());
        self.planning.extend(iterations);
        self.keep_time(self.reserve);
        self.random = self.planning.random();
        self.last_gain = self.work;
        self.return_to_best();
    }

    /// Goes on from the plan that the objective prefers.
    pub fn return_to_best(&mut self) {
        self.go_on_from(Loading::of(self.planning.best()));
    }

    fn go_on_from(&mut self, loading: Loading) {
        self.grids = mean_grids(&loading.loads);
        self.best = loading;
    }

    /// Whether the objective likes a load at least as well as another of the same boxes.
    pub fn is_no_worse(&mut self, new: &Pattern, old: &Pattern) -> bool {
        let [new, old] =
            [new, old].map(|load| Allocation::new(self.shipment, std::slice::from_ref(load)));
        self.planning.compare(&new, &old).is_ge()
    }

    /// Hands in the best plan with other loads in the place of those that have these ids.
    pub fn replace_loads(&mut self, new: &FxHashMap<u64, Pattern>) {
        let loads = self.best.loads.iter();
        let loads = Vec::from_iter(loads.map(|load| new.get(&load.id()).unwrap_or(load).clone()));
        self.planning.hand_in(&loads);
        self.return_to_best();
    }

    pub fn keep_time(&mut self, reserve: Reserve) {
        self.reserve = reserve;
        self.planning.keep_time(reserve.share, reserve.most);
    }

    pub fn is_optimal(&mut self) -> bool {
        // Another objective may prefer other boxes, or other containers.
        let is_plain = self.planning.ends_at_bound();
        let has_no_choice = self.shipment.is_single() && self.best.left.is_empty();
        (self.is_proven_best && is_plain && !self.guidance.selects())
            || (self.planning.is_at_bound() && (is_plain || has_no_choice))
    }

    /// Notes that every way to share the boxes among containers was looked at. With `is_proven`, no
    /// search can have missed a better one.
    pub fn settle(&mut self, is_proven: bool) {
        self.is_proven_best = is_proven;
        self.patience.is_settled = true;
    }

    /// Whether the order is so small that every split of it was looked at.
    pub fn is_settled(&self) -> bool {
        self.patience.is_settled
    }

    /// The work without gain after which the run ends, unless it was given more time.
    pub fn usual_patience(&self) -> u64 {
        self.patience.usual(self.best.loads.len())
    }

    /// Fails if the run is over, the best plan cannot be beaten, or effort has stopped paying.
    pub fn go_on(&mut self) -> Option<()> {
        (!self.is_optimal()).then_some(())?;
        self.check()?;
        let (idle, usual) = (self.work - self.last_gain, self.usual_patience());
        self.planning.has_patience(idle, usual).then_some(())
    }

    /// Fails if the run is over.
    pub fn check(&mut self) -> Option<()> {
        (!self.planning.is_over()).then_some(())
    }

    /// Makes a loading of all the cargo the best, if it is better or ties and is nearer to a gain.
    pub fn consider(&mut self, loading: &Loading) {
        let (new, old) = (
            Allocation::new(self.shipment, &loading.loads),
            self.planning.best().clone(),
        );
        if self.guidance.has_surplus
            && self
                .planning
                .surplus(&new.loaded())
                .is_some_and(|all| !all.is_empty())
        {
            return;
        }
        let order = self.planning.compare(&new, &old);
        // How far loads shrink by chance says nothing before they are pressed.
        let merit = |plan: &Allocation| match self.shipment.shrinks() {
            true => Loading::of(plan).merit(self.shipment),
            false => plan.merit(),
        };
        let is_tie = merit(&new).compare(&merit(&old)).is_eq() && !old.patterns().is_empty();
        if is_tie && self.planning.ends_at_bound() {
            return self.consider_tie(&new, order);
        }
        if order
            .then_with(|| loading.compare_unevenness(&self.best))
            .is_lt()
            && !old.patterns().is_empty()
        {
            return;
        }
        let is_gain = match self.planning.hand_in(&loading.loads) {
            true => order.is_gt(),
            // A constraint has objected to some of it.
            false => {
                self.note_objection(new);
                let kept = self.planning.best().clone();
                self.planning.compare(&kept, &old).is_gt()
            }
        };
        if is_gain {
            (self.gains, self.last_gain) = (self.gains + 1, self.work);
        }
        self.return_to_best();
        if let Some((objected, violation)) = self.objected.take() {
            self.objected = self
                .is_worth_mending(&objected)
                .then_some((objected, violation));
        }
    }

    /// Whether a plan beats the best by more than the default objective's tie-breaks.
    pub fn is_worth_mending(&mut self, plan: &Allocation) -> bool {
        let best = self.planning.best().clone();
        let is_tie = self.planning.ends_at_bound() && plan.merit().compare(&best.merit()).is_eq();
        !is_tie && self.planning.compare(plan, &best).is_gt()
    }

    /// Keeps the plan with the best merit, and of those the nearest to allowed.
    pub fn note_objection(&mut self, plan: Allocation) {
        let violation = self.planning.violation(&plan);
        let is_better = |(other, others): &(Allocation, f64)| {
            plan.merit()
                .compare(&other.merit())
                .then(others.total_cmp(&violation))
                .is_gt()
        };
        if violation > 0.0 && self.objected.as_ref().is_none_or(is_better) {
            self.objected = Some((plan, violation));
        }
    }

    /// The objective's tie-breaks choose the host's best plan, but must not hold up the search for a gain.
    fn consider_tie(&mut self, plan: &Allocation, order: Ordering) {
        let loading = Loading::of(plan);
        let by_promise = loading.compare_unevenness(&self.best);
        let is_refused = order.then(by_promise).is_ge() && !self.planning.hand_in(&loading.loads);
        if by_promise.is_ge() && !is_refused {
            self.go_on_from(loading);
        }
    }

    /// About how many iterations of a small search take as long as one for the best plan's loads.
    pub fn iteration_length(&self) -> f64 {
        (self.grids as f64 / GRIDS_OF_A_SMALL_SEARCH).max(1.0)
    }

    pub fn spend(&mut self, iterations: u64) {
        self.planning.spend(iterations);
        self.work += iterations + SET_UP_WORK;
    }

    /// With less effort than this, a search for a load like the best plan's is one greedy pass.
    pub fn least_search(&self) -> u64 {
        least_search(self.grids)
    }

    /// One of many searches, of about `effort` iterations. The load may be empty.
    pub fn fill(&mut self, request: Request, effort: u64) -> Option<Pattern> {
        self.fill_of_size(self.grids, request, effort)
    }

    /// The same, where the load will be like these.
    pub fn fill_like(
        &mut self,
        like: &[Pattern],
        request: Request,
        effort: u64,
    ) -> Option<Pattern> {
        self.fill_of_size(mean_grids(like), request, effort)
    }

    /// Like [`fill`](Self::fill), with a load only if it has all boxes of the `pinned` items.
    pub fn fill_pinned(
        &mut self,
        request: Request,
        pinned: &[usize],
        effort: u64,
    ) -> Option<Option<Pattern>> {
        let effort = if effort < self.least_search() {
            1
        } else {
            effort
        };
        let before = self.planning.iterations();
        let found = self
            .planning
            .fill_pinned(self.sized_for(request, effort), pinned, effort)?;
        self.work +=
            self.planning.iterations() - before + SET_UP_WORK + request.lots().len() as u64;
        Some(match found {
            Pinned::Loaded(pattern) => Some(pattern),
            Pinned::Short { .. } => None,
        })
    }

    /// The request with the patience and the catalog that suit its boxes and this effort.
    fn sized_for<'r>(&self, request: Request<'r>, effort: u64) -> Request<'r> {
        let boxes = most_boxes(self.shipment, request.container(), request.lots());
        let like_boxes = boxes.saturating_sub(request.lots().len() as u64);
        let for_grids = (like_boxes.min(MOST_LIKE_BOXES) as f64 * self.pieces_per_box) as u64;
        let pieces = usize::try_from(LEAST_PIECES + for_grids.max(PIECES_PER_ITERATION * effort));
        (request.patience(SEARCH_PATIENCE * boxes.pow(2))).pieces(pieces.unwrap_or(usize::MAX))
    }

    fn fill_of_size(&mut self, grids: u64, request: Request, effort: u64) -> Option<Pattern> {
        let boxes = most_boxes(self.shipment, request.container(), request.lots());
        let request = self.sized_for(request, effort);
        if effort < least_search(grids) {
            return self.search(request, 1);
        }
        // These prices may give a load of many more grids, which one greedy pass shows.
        if effort > SET_UP_WORK && effort < least_search(boxes / BOXES_IN_A_SMALL_GRID) {
            let greedy = self.search(request, 1)?;
            if greedy.is_optimal() || effort < least_search(greedy.grids().len() as u64) {
                return Some(greedy);
            }
        }
        self.search(request, effort)
    }

    /// A search on the request's own terms.
    pub fn search(&mut self, request: Request, effort: u64) -> Option<Pattern> {
        let before = self.planning.iterations();
        let pattern = groups::fill(self.planning, request, effort)?;
        self.work += self.planning.iterations() - before + SET_UP_WORK;
        self.work += (request.lots().len() + pattern.grids().len()) as u64;
        self.pool.add(self.shipment, &pattern);
        Some(pattern)
    }
}

fn least_search(grids: u64) -> u64 {
    grids.pow(2) / FIRST_STEP_DIVISOR
}

fn mean_grids(loads: &[Pattern]) -> u64 {
    let grids: usize = loads.iter().map(|load| load.grids().len()).sum();
    (grids / loads.len().max(1)) as u64
}
