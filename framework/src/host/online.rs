//! Boxes that arrive one by one. The host deals them, so no part can look ahead.

use std::collections::{HashMap, VecDeque};
use std::sync::atomic::Ordering;

use super::cylinders::{AsBoxes, Grouping, state_orientations};
use super::engine::{Engine, OpenLoad};
use super::limits::MAX_BOXES;
use super::packer::Role;
use super::planning::GRACE;
use super::scale::{Offer, Scale};
use super::trace::{LoadTrace, Trace};
use super::{PackError, Packer, RunContext, attributes, clearance, validate};
use crate::model::{
    Access, Container, Decimal, Item, LoadedContainer, Plan, Problem, Reason, RunRecord, Stock,
    Unplaced,
};
use crate::packing::facts::key;
use crate::{Cuboid, Point, Random, Size, Task};

/// The container that is open, and the boxes in view, as a policy of [`Packer::pack_online`] sees them.
/// An item is an index into the problem's, and lengths are the steps of the [task](Self::task).
///
/// ```
/// # use moapack_framework::{Cuboid, host::OpenContainer};
/// fn as_the_recipe_would(open: &mut OpenContainer) -> Option<(usize, Cuboid)> {
///     open.best_move()
/// }
/// ```
pub struct OpenContainer<'a> {
    load: OpenLoad<'a>,
    in_view: Vec<usize>,
    boxes: Vec<(usize, Cuboid)>,
}

impl OpenContainer<'_> {
    /// The container and the item types. Their quantities say nothing.
    pub fn task(&self) -> &Task {
        self.load.task()
    }

    /// The item of each box in view, the earliest first.
    pub fn in_view(&self) -> &[usize] {
        &self.in_view
    }

    /// The boxes in it, each with its item.
    pub fn boxes(&self) -> &[(usize, Cuboid)] {
        &self.boxes
    }

    /// Whether a box in view may go to a place: it has a clear way in, and keeps every rule.
    pub fn allows(&mut self, item: usize, at: Point, size: Size) -> bool {
        self.load.allowed(item, at, size).is_some()
    }

    /// What the recipe's placement chooses.
    pub fn best_move(&mut self) -> Option<(usize, Cuboid)> {
        self.load.best_move()
    }
}

/// Gives the item and the place of the next box, or `None` to close the container.
pub type Policy<'a> = &'a mut dyn FnMut(&mut OpenContainer) -> Option<(usize, Cuboid)>;

/// The problem as parts may know it: the same for any arrivals.
fn without_numbers(problem: &Problem) -> Problem {
    let room = problem
        .containers
        .iter()
        .map(|one| one.volume())
        .fold(0.0, f64::max);
    let items = problem.items.iter().map(|item| Item {
        quantity: (room / item.volume()).clamp(1.0, MAX_BOXES as f64) as u32,
        ..item.clone()
    });
    let types = Problem {
        items: items.collect(),
        arrivals: Vec::new(),
        ..problem.clone()
    };
    AsBoxes::new(&types, Grouping::Singles).boxes
}

impl Packer {
    /// Packs a problem's [arrivals](Problem::arrivals) by a policy of the caller's, in place of the
    /// placement. A move that is not [allowed](OpenContainer::allows) is an error.
    pub fn pack_online(
        &self,
        problem: &Problem,
        context: &RunContext,
        policy: Policy,
    ) -> Result<Plan, PackError> {
        validate(problem)?;
        if problem.arrivals.is_empty() {
            return Err(PackError::Refused("the problem has no arrivals".to_owned()));
        }
        let types = without_numbers(problem);
        let chosen = self.chosen(&types, Role::Only)?;
        let (engine, scale) = (Engine::new(chosen.clone(), context), Scale::new(&types));
        let rows = HashMap::<_, _>::from_iter(problem.items.iter().map(|item| &item.id).zip(0..));
        let waiting = problem.arrivals.iter().map(|id| rows[id]).collect();
        let mut dealer = Dealer {
            engine: &engine,
            scale: &scale,
            context,
            waiting,
            random: Random::new(context.seed),
            loads: Vec::new(),
        };
        let mut plan = Plan::new(problem.clone(), Vec::new(), Vec::new());
        let mut stock = Vec::from_iter(problem.containers.iter().map(|one| one.count));
        let mut next = 0;
        while next < stock.len() && !dealer.waiting.is_empty() && !dealer.is_stopped() {
            let loaded = (stock[next] != Stock::Limited(0))
                .then(|| dealer.fill(next, policy))
                .transpose()?;
            let Some(loaded) = loaded.filter(|loaded| !loaded.placements.is_empty()) else {
                next += 1;
                continue;
            };
            if let Stock::Limited(left) = &mut stock[next] {
                *left -= 1;
            }
            plan.containers.push(loaded);
            next = 0;
        }
        let reason = if dealer.is_stopped() {
            Reason::Stopped
        } else {
            Reason::NoRoom
        };
        let mut left = vec![0; problem.items.len()];
        dealer.waiting.iter().for_each(|&item| left[item] += 1);
        let left = left
            .into_iter()
            .enumerate()
            .filter(|&(_, quantity)| quantity > 0);
        plan.unplaced = left
            .map(|(item, quantity)| Unplaced {
                item,
                quantity,
                reason: reason.clone(),
            })
            .collect();
        state_orientations(&mut plan);
        if let Some(on_trace) = &context.on_trace {
            on_trace(Trace {
                recipe: String::new(),
                plan: plan.clone(),
                loads: dealer.loads,
            });
        }
        plan.run = Some(RunRecord {
            iterations: 1,
            repeatable: reason != Reason::Stopped,
            ..RunRecord::default()
        });
        self.verified(plan, &chosen, context, false)
            .and_then(|plan| self.replayed(plan, &chosen))
    }
}

struct Dealer<'a> {
    engine: &'a Engine,
    scale: &'a Scale<'a>,
    context: &'a RunContext,
    waiting: VecDeque<usize>,
    random: Random,
    loads: Vec<LoadTrace>,
}

impl Dealer<'_> {
    /// The one plan is a first plan, and so has its grace.
    fn is_stopped(&self) -> bool {
        let context = self.context;
        let is_late = context.time.is_some_and(|time| {
            !context.is_time_a_ceiling && context.start.elapsed() > time.saturating_add(GRACE)
        });
        is_late || context.stop.load(Ordering::Relaxed)
    }

    fn fill(&mut self, container: usize, policy: Policy) -> Result<LoadedContainer, PackError> {
        let (scale, problem) = (self.scale, self.scale.problem);
        let offers = problem.items.iter().enumerate().map(|(item, own)| Offer {
            item,
            quantity: own.quantity,
            price: 1.0,
        });
        let mut task = scale.task(container, &Vec::from_iter(offers));
        task.attributes.push(attributes::pair(key::ONLINE, true));
        let load = OpenLoad::new(
            self.engine,
            task,
            self.random.seed(),
            self.context.on_trace.is_some(),
        )?;
        let mut open = OpenContainer {
            load,
            in_view: Vec::new(),
            boxes: Vec::new(),
        };
        let mut barred = Vec::<&String>::new();
        while !self.waiting.is_empty() && !self.is_stopped() {
            open.in_view = self
                .waiting
                .iter()
                .take(problem.rules.lookahead as usize)
                .copied()
                .collect();
            let may_join = |item: &Item| {
                item.containers
                    .as_ref()
                    .is_none_or(|ids| ids.contains(&problem.containers[container].id))
                    && item
                        .class
                        .as_ref()
                        .is_none_or(|class| !barred.contains(&class))
                    && problem.passes_door(item, &problem.containers[container])
            };
            open.load.show(
                open.in_view
                    .iter()
                    .copied()
                    .filter(|&item| may_join(&problem.items[item])),
            );
            let choice = policy(&mut open);
            self.engine.factory.check()?;
            let Some((item, place)) = choice else { break };
            let Some(step) = open.load.allowed(item, place.min, place.size()) else {
                return Err(PackError::Refused(format!(
                    "the policy put a box of item {item} from {:?} to {:?}, which is not allowed",
                    place.min, place.max
                )));
            };
            open.load.make(&step);
            open.boxes.push((item, place));
            self.waiting.remove(
                open.in_view
                    .iter()
                    .position(|&own| own == item)
                    .unwrap_or(0),
            );
            if let Some(class) = &problem.items[item].class {
                let others = problem
                    .apart
                    .iter()
                    .filter(|list| list.contains(class))
                    .flatten()
                    .filter(|&other| other != class);
                barred.extend(others);
                barred.sort_unstable();
                barred.dedup();
            }
        }
        let boxes = open.boxes.iter().map(|&(item, place)| {
            clearance::padded(scale.placed_box(item, place), problem.rules.clearance * -1)
        });
        let placements = Vec::from_iter(boxes);
        self.loads.extend(
            open.load
                .into_trace(scale)
                .filter(|_| !placements.is_empty()),
        );
        Ok(LoadedContainer {
            container,
            placements,
        })
    }
}

/// Sequence `number`, from 1, of the usual benchmark for online packing: 150 boxes for one bin of
/// 10 x 10 x 10, loaded from the top with no support rule. Each side is drawn from 1 to 5, as in
/// setting 2 of Zhao, Yu and Xu (2022).
///
/// ```
/// assert_eq!(moapack_framework::host::online_instance(7).arrivals.len(), 150);
/// ```
pub fn online_instance(number: u32) -> Problem {
    let sides = (0..125).map(|index: i64| [index / 25 + 1, index / 5 % 5 + 1, index % 5 + 1]);
    let items = sides.map(|[l, w, h]| Item::new(format!("{l}{w}{h}"), [l, w, h], 0));
    let mut problem = Problem::new(vec![Container::new("bin", [10; 3])], items.collect());
    (problem.containers[0].access, problem.rules.support) = (Access::Top, Decimal::ZERO);
    let mut random = Random::new(number.into());
    for _ in 0..150 {
        let item = &mut problem.items[random.below(125)];
        item.quantity += 1;
        problem.arrivals.push(item.id.clone());
    }
    problem
}
