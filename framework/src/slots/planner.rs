//! Which containers are used, and which boxes go into each.

use std::cmp::Ordering;
use std::time::Duration;

use abi_stable::StableAbi;
use abi_stable::sabi_types::RMut;

use crate::abi::{self, RawPlanning_TO};
use crate::{
    Allocation, Budget, Contents, Count, Cuboid, Draft, Lot, Part, Pattern, Pinned, Random,
    Request, Shipment, Task,
};

/// What a planner [provides](Part::PROVIDES) if it heeds [`Shipment::wants_interlock`]. With any
/// other, a problem that asks for `interlock` is refused.
///
/// ```
/// const PROVIDES: &[&str] = &[moapack_framework::INTERLOCKS];
/// ```
pub const INTERLOCKS: &str = "interlocked layers";

/// Decides which containers are used, and which boxes go into each.
///
/// ```
/// use moapack_framework::{Allocation, Lot, Options, Part, Planner, Planning, Request, Task};
///
/// struct LargestOnly;
///
/// impl Part for LargestOnly {
///     const NAME: &str = "largest-only";
///     const ABOUT: &str = "One greedy load after another, in the largest type of container";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Planner for LargestOnly {
///     fn plan(&mut self, planning: &mut Planning) {
///         let (shipment, mut patterns) = (planning.shipment(), Vec::new());
///         for _ in 0..shipment.containers()[0].stock() {
///             let lots = Lot::all(Allocation::new(shipment, &patterns).left());
///             match planning.fill(Request::new(0, &lots), 1) {
///                 Some(pattern) if pattern.boxes() > 0 => patterns.push(pattern),
///                 _ => break,
///             }
///         }
///         planning.hand_in(&patterns);
///     }
/// }
/// ```
pub trait Planner: Part {
    /// [Hands in](Planning::hand_in) a first plan soon, and then better ones until the run
    /// [is over](Planning::is_over) or it has nothing more to try.
    fn plan(&mut self, planning: &mut Planning);
}

/// A planner's hold on the run: one container's search, the constraints, the objective and the budget.
///
/// Until the first plan is handed in, neither the iteration limit nor the time limit ends the run,
/// so that every run has a whole plan. Keep that plan cheap.
///
/// A run can be repeated if what the planner does next depends only on what it has been given.
///
/// ```
/// # use moapack_framework::{Lot, Planning, Request};
/// fn one_container_with_the_whole_budget(planning: &mut Planning) {
///     let lots = Lot::all(&planning.shipment().cargo());
///     let pattern = planning.fill(Request::new(0, &lots), u64::MAX);
///     planning.hand_in(pattern.as_slice());
/// }
/// ```
#[derive(StableAbi)]
#[repr(C)]
pub struct Planning<'a> {
    pub(crate) shipment: &'a Shipment,
    pub(crate) host: RawPlanning_TO<'a, RMut<'a, ()>>,
}

impl<'a> Planning<'a> {
    /// The cargo and the containers. There is at least one item, and one container that takes it.
    pub fn shipment(&self) -> &'a Shipment {
        self.shipment
    }

    /// A new stream of chance.
    pub fn random(&mut self) -> Random {
        Random::new(self.host.seed())
    }

    /// Has the recipe's search load one container under all the constraints, in about `effort`
    /// iterations: 1 is a greedy pass, `u64::MAX` all that is left. The pattern may be empty.
    /// Returns `None` once the run is over.
    pub fn fill(&mut self, request: Request, effort: u64) -> Option<Pattern> {
        self.host.fill(&request, effort).into()
    }

    /// Like [`fill`](Self::fill), but the lots of the `pinned` items count before all others, and
    /// must be loaded whole. It is one search, so a planner can choose among groups itself. The
    /// request's start is a load to add to.
    pub fn fill_pinned(
        &mut self,
        request: Request,
        pinned: &[usize],
        effort: u64,
    ) -> Option<Pinned> {
        if let Some(pins) = abi::pins(&mut self.host) {
            (pins.items, pins.volume) = (pinned.to_vec().into(), 0.0);
        }
        let pattern = self.fill(request, effort)?;
        let boxes = Lot::counts(request.lots());
        let is_loaded = |item: &usize| {
            let offered = boxes.binary_search_by_key(item, |count| count.item);
            offered.is_ok_and(|index| pattern.contents().binary_search(&boxes[index]).is_ok())
        };
        Some(match pinned.iter().all(is_loaded) {
            true => Pinned::Loaded(pattern),
            false => Pinned::Short {
                volume: abi::pins(&mut self.host).map_or(pattern.volume(), |pins| pins.volume),
            },
        })
    }

    /// Whether later [fills](Self::fill) are asked to put no box on one of under half its weight.
    /// It takes a constraint that keeps [`Task::weight_ratio`], so look at [`Pattern::crushing`].
    pub fn avoid_crushing(&mut self, is_avoided: bool) {
        abi::avoid_crushing(&mut self.host, is_avoided);
    }

    /// The whole cargo on offer for a container type, with the sizes that the constraints allow
    /// there and the space that they reserve.
    pub fn task(&mut self, container: usize) -> &Task {
        self.host.task(container)
    }

    /// Whether a rule may refuse a box that has an allowed size, free space and full support (any,
    /// if none is needed). If not, a planner can do without drafts until it has a plan.
    pub fn watches_drafts(&mut self, container: usize) -> bool {
        self.host.watches_drafts(container)
    }

    /// An empty load of a container type, to build box by box.
    pub fn draft(&mut self, container: usize) -> Draft {
        self.host.draft(container)
    }

    /// Adds a box, if it is in stock, free of the others, supported by them and allowed.
    #[inline]
    pub fn add(&mut self, draft: &mut Draft, item: usize, place: Cuboid) -> bool {
        self.host.add(draft, item, &place)
    }

    /// How far a draft is from allowed as it stands; see [`Constraint::excess`](crate::Constraint::excess).
    pub fn excess(&mut self, draft: &Draft) -> f64 {
        self.host.excess(draft)
    }

    /// The pattern of a draft's boxes, which a constraint may have moved to repair an excess.
    /// There is none if an excess remains, or the draft holds part of a group.
    pub fn finish(&mut self, draft: &Draft) -> Option<Pattern> {
        self.host.finish(draft).into()
    }

    /// `Greater` if the objective prefers `a`.
    pub fn compare(&mut self, a: &Allocation, b: &Allocation) -> Ordering {
        self.host.compare(a, b).cmp(&0)
    }

    /// What a container would cost with these boxes, unless each type has a fixed [cost](crate::ContainerType::cost).
    pub fn price(&mut self, contents: &Contents) -> Option<f64> {
        let shipment = self.shipment;
        self.guide()?.price(shipment, contents).into()
    }

    /// The objective's [score](crate::Objective::score) for the boxes of a whole plan, if it has one.
    pub fn score(&mut self, loaded: &[Count]) -> Option<f64> {
        let shipment = self.shipment;
        self.guide()?.score(shipment, loaded.into()).into()
    }

    /// The boxes of a whole plan that the constraints find [surplus](crate::Constraint::surplus),
    /// if any of them counts boxes. A plan that has some is not allowed.
    pub fn surplus(&mut self, loaded: &[Count]) -> Option<Vec<Count>> {
        let shipment = self.shipment;
        let surplus = self.guide()?.surplus(shipment, loaded.into());
        Some(surplus.into_option()?.to_vec())
    }

    /// How far a plan is from what the constraints allow: 0 if none objects. It is the sum of their
    /// [violations](crate::Constraint::violation), and counts the objections of those that have none.
    pub fn violation(&mut self, plan: &Allocation) -> f64 {
        let shipment = self.shipment;
        self.guide()
            .map_or(0.0, |mut guide| guide.violation(shipment, plan))
    }

    fn guide(&mut self) -> Option<abi::Guide<'_>> {
        abi::borrow_guide(&mut self.host, RawPlanning_TO::extension)
    }

    /// Offers a plan, one pattern for each container. It may use no more boxes and containers than
    /// [there are](Shipment::most_boxes). Containers that a constraint [objects](crate::Constraint::check_plan) to are left
    /// out. Returns whether it is now the best plan: of two that tie, the later wins.
    pub fn hand_in(&mut self, patterns: &[Pattern]) -> bool {
        self.host.hand_in(patterns.into())
    }

    /// The best plan so far; at first, an empty one.
    pub fn best(&self) -> &Allocation {
        self.host.best()
    }

    /// Whether the containers in stock may hold all the cargo, as far as bounds can tell.
    pub fn may_load_all(&mut self) -> bool {
        self.host.may_load_all()
    }

    /// Whether the best plan loads everything at the lower bound on cost and volume. That ends the
    /// run, if the objective [agrees](crate::Objective::ends_at_bound).
    pub fn is_at_bound(&mut self) -> bool {
        self.host.is_at_bound()
    }

    /// Whether the objective is content with a plan at the bound.
    pub fn ends_at_bound(&self) -> bool {
        self.host.ends_at_bound()
    }

    /// The iterations so far.
    pub fn iterations(&self) -> u64 {
        self.host.iterations()
    }

    /// Counts work of the planner's own: one iteration for a load built or rebuilt, or for a fixed
    /// bundle of cheaper steps. Count it before handing in what it found.
    pub fn spend(&mut self, iterations: u64) {
        self.host.spend(iterations);
    }

    /// Whether the budget is spent, the best plan is at the bound, or the run was stopped.
    pub fn is_over(&mut self) -> bool {
        self.host.is_over()
    }

    /// What is left to spend.
    pub fn budget(&mut self) -> Budget {
        self.host.budget()
    }

    /// Whether to go on after `idle` units of work without gain, for a planner that gives up after
    /// `usual` when nobody has named a time. Patience grows with the time that the user gives.
    pub fn has_patience(&mut self, idle: u64, usual: u64) -> bool {
        self.host.has_patience(idle, usual)
    }

    /// In a timed run, keeps a share of the time, but no more than `most`, for an
    /// [extension](Self::extend). It replaces what was kept before.
    pub fn keep_time(&mut self, share: f64, most: Duration) {
        self.host.keep_time(share, most.as_secs_f64());
    }

    /// Ends the search proper, and opens a closing phase of this many iterations in the time kept,
    /// such as for tidying loads. The plan does not record them, so let them follow from
    /// [`iterations`](Self::iterations) alone, and take [new chance](Self::random) afterwards.
    pub fn extend(&mut self, iterations: u64) {
        self.host.extend(iterations);
    }
}
