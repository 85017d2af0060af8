//! Many small orders in one call.

mod writer;

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

use moapack_framework::host::{PackError, Packer};
use moapack_framework::model::{Plan, Problem, Reason, Unplaced};

use super::error::{Error, Result};
use super::pack::PackOptions;
pub use writer::{EachFormat, EachWriter};

/// Each thread may be so many orders ahead of the one that the caller waits for.
const ORDERS_AHEAD: usize = 64;
/// The plans that are kept for orders that come again.
const MOST_REMEMBERED: usize = 512;

/// Packs each order by itself, and gives its plan to `deliver`, in the order of the input and on the
/// calling thread. Each plan has its order's [name](Plan::name).
///
/// The orders share the threads, and the time and the iterations of `options` are for each order. One
/// that the parts refuse gets a plan that leaves all its boxes over, with the cause as the reason.
/// After [`stop`](PackOptions::stop) is set, no more plans are delivered.
///
/// ```
/// use moapack_standard::framework::model::{Container, Item, Problem};
/// use moapack_standard::{PackOptions, pack_each, report::parcels::Summary};
///
/// let order = |mugs| Problem::new(vec![Container::new("carton", [30, 20, 10])], vec![Item::new("mug", [10; 3], mugs)]);
/// let orders = [("A".to_owned(), order(6)), ("B".to_owned(), order(7))];
/// let mut summary = Summary::default();
/// pack_each(orders, &PackOptions::default(), |plan| Ok(summary.add(&plan)))?;
/// assert_eq!((summary.total.parcels, summary.incomplete), (2, 1));
/// # Ok::<(), moapack_standard::Error>(())
/// ```
pub fn pack_each(
    orders: impl IntoIterator<Item = (String, Problem), IntoIter: Send>,
    options: &PackOptions,
    mut deliver: impl FnMut(Plan) -> Result<()>,
) -> Result<()> {
    if options.keep.is_some() || options.name.is_some() || options.on_trace.is_some() {
        return Err(Error::input(
            "with a plan for each order, there can be no name, no plan to keep and no trace",
        ));
    }
    let batch = Batch {
        packer: Packer::new(&options.registry, &options.recipe)?,
        options,
        memory: Mutex::default(),
    };
    let threads = options
        .threads
        .or(thread::available_parallelism().ok())
        .map_or(1, NonZero::get);
    if threads == 1 {
        return orders
            .into_iter()
            .map_while(|order| batch.pack(order))
            .try_for_each(|plan| deliver(plan?));
    }
    // An order's place in this queue is taken when a thread takes the order.
    let (places, queue) = sync_channel::<Receiver<Option<Result<Plan>>>>(threads * ORDERS_AHEAD);
    let (source, has_ended) = (
        Mutex::new((orders.into_iter(), Some(places))),
        AtomicBool::new(false),
    );
    let take = || {
        let (orders, places) = &mut *source.lock().unwrap_or_else(PoisonError::into_inner);
        let (result, place) = sync_channel(1);
        let order = orders.next().filter(|_| !has_ended.load(Ordering::Relaxed));
        let taken = order.filter(|_| {
            places
                .as_ref()
                .is_some_and(|places| places.send(place).is_ok())
        });
        places.take_if(|_| taken.is_none());
        Some((taken?, result))
    };
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                while let Some((order, result)) = take() {
                    _ = result.send(batch.pack(order));
                }
            });
        }
        let delivered = queue
            .into_iter()
            .map_while(|place| place.recv().ok()?)
            .try_for_each(|plan| deliver(plan?));
        has_ended.store(true, Ordering::Relaxed);
        delivered
    })
}

struct Batch<'a> {
    packer: Packer,
    options: &'a PackOptions,
    memory: Mutex<Memory>,
}

impl Batch<'_> {
    /// Nothing once the run is stopped.
    fn pack(&self, (name, problem): (String, Problem)) -> Option<Result<Plan>> {
        let memory = || self.memory.lock().unwrap_or_else(PoisonError::into_inner);
        let is_stopped = || self.options.stop.load(Ordering::Relaxed);
        let known = memory().recall(&problem);
        let mut plan = match known {
            _ if is_stopped() => return None,
            Some(plan) => plan,
            None => match self.search(problem) {
                Ok(plan) => memory().remember(plan),
                Err(error) => return Some(Err(error)),
            },
        };
        plan.name = Some(name);
        (!is_stopped()).then_some(Ok(plan))
    }

    fn search(&self, problem: Problem) -> Result<Plan> {
        let mut context = self.options.context(&problem);
        context.start = std::time::Instant::now();
        context.time = self.options.time_limit();
        context.threads = NonZero::<usize>::MIN;
        context.on_plan = None;
        match self.packer.pack(&problem, &context) {
            Ok(plan) => Ok(plan),
            Err(error @ PackError::Plugin { .. }) => Err(error.into()),
            Err(refusal) => {
                let reason = Reason::from_text(&refusal.to_string());
                let ordered = problem
                    .items
                    .iter()
                    .enumerate()
                    .filter(|(_, item)| item.quantity > 0);
                let left = ordered.map(|(item, own)| Unplaced {
                    item,
                    quantity: own.quantity,
                    reason: reason.clone(),
                });
                let left = left.collect();
                Ok(Plan::new(problem, Vec::new(), left))
            }
        }
    }
}

/// The plans of earlier orders, by a hash of their cargo. Each has the times that it was recalled.
#[derive(Default)]
struct Memory {
    plans: HashMap<u64, (Plan, u32)>,
    hasher: RandomState,
}

impl Memory {
    fn key(&self, problem: &Problem) -> u64 {
        self.hasher.hash_one(Vec::from_iter(
            problem.items.iter().map(|item| (&item.id, item.quantity)),
        ))
    }

    fn recall(&mut self, problem: &Problem) -> Option<Plan> {
        let key = self.key(problem);
        let (plan, recalls) = self
            .plans
            .get_mut(&key)
            .filter(|(plan, _)| plan.order() == problem)?;
        *recalls += 1;
        Some(plan.clone())
    }

    fn remember(&mut self, plan: Plan) -> Plan {
        while self.plans.len() >= MOST_REMEMBERED {
            // Those that were never recalled go first.
            self.plans
                .retain(|_, (_, recalls)| std::mem::replace(recalls, *recalls / 2) > 0);
        }
        self.plans.insert(self.key(plan.order()), (plan.clone(), 0));
        plan
    }
}
