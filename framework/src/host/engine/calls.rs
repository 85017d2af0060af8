//! Keeping count of the calls on a part, so that another thread can tell which one hangs.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RBox, ROption, RSlice, RSliceMut, RStr};

use crate::abi::*;
use crate::host::part_info::AnyPart;
use crate::*;

/// The instances of parts that are alive.
#[derive(Default)]
pub(in crate::host) struct CallLog(Mutex<Vec<Weak<Calls>>>);

/// The calls on one instance. Its own cache line keeps the threads' counts from slowing each other.
#[repr(align(64))]
pub(in crate::host) struct Calls {
    pub part: AnyPart,
    /// Those begun and those ended, so it is odd during a call.
    count: AtomicU64,
}

impl CallLog {
    pub(super) fn open(&self, part: &AnyPart) -> Arc<Calls> {
        let calls = Arc::new(Calls {
            part: part.clone(),
            count: AtomicU64::new(0),
        });
        let mut alive = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        alive.retain(|calls| calls.strong_count() > 0);
        alive.push(Arc::downgrade(&calls));
        calls
    }

    /// The instances that are in a call, each with the call's number.
    pub fn in_progress(&self) -> Vec<(Arc<Calls>, u64)> {
        let alive = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let numbered = alive.iter().filter_map(Weak::upgrade).map(|calls| {
            let number = calls.count();
            (calls, number)
        });
        numbered.filter(|(_, number)| number % 2 == 1).collect()
    }
}

impl Calls {
    pub fn count(&self) -> u64 {
        self.count.load(Ordering::Relaxed)
    }

    /// One thread at a time has an instance, so plain stores do.
    #[inline]
    pub(super) fn during<T>(&self, call: impl FnOnce() -> T) -> T {
        let count = self.count();
        self.count.store(count + 1, Ordering::Relaxed);
        let result = call();
        self.count.store(count + 2, Ordering::Relaxed);
        result
    }
}

pub(super) trait Logged {
    /// The same part, with its calls counted.
    fn logged(self, calls: Arc<Calls>) -> Self;
}

struct Counted<P> {
    /// Gone only while it is dropped.
    part: Option<P>,
    calls: Arc<Calls>,
}

impl<P> Drop for Counted<P> {
    fn drop(&mut self) {
        self.calls.during(|| self.part = None);
    }
}

struct CountedGuide<'a>(Guide<'a>, &'a Calls);

macro_rules! count_guide {
    ($(fn $method:ident($($name:ident: $kind:ty),*) -> $result:ty;)*) => {
        impl RawGuide for CountedGuide<'_> {
            $(fn $method(&mut self, $($name: $kind),*) -> $result {
                self.1.during(|| self.0.$method($($name),*))
            })*
        }
    };
}

count_guide! {
    fn price(shipment: &Shipment, contents: &Contents<'_>) -> ROption<f64>;
    fn least_price(shipment: &Shipment, container: usize) -> ROption<f64>;
    fn score(shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<f64>;
    fn figure(shipment: &Shipment, plan: &Allocation) -> ROption<RawFigure>;
    fn surplus(shipment: &Shipment, loaded: RSlice<'_, Count>) -> ROption<List<Count>>;
    fn violation(shipment: &Shipment, plan: &Allocation) -> f64;
    fn rate_orientation(item: &BoxType, orientation: usize) -> f64;
}

macro_rules! counted {
    ($($stable:ident, $object:ident { $(fn $method:ident($($name:ident: $kind:ty),*) $(-> $result:ty)?;)* })*) => {$(
        impl Logged for $object<'static, RBox<()>> {
            fn logged(self, calls: Arc<Calls>) -> Self {
                $object::from_value(Counted { part: Some(self), calls }, TD_Opaque)
            }
        }

        impl $stable for Counted<$object<'static, RBox<()>>> {
            $(fn $method(&mut self, $($name: $kind),*) $(-> $result)? {
                let part = self.part.as_mut();
                part.map(|part| self.calls.during(|| part.$method($($name),*))).unwrap_or_default()
            })*

            fn extension(&mut self, name: RStr<'_>) -> Extension {
                let Some(part) = &mut self.part else { return std::ptr::null() };
                if name != GUIDE_EXTENSION {
                    return part.extension(name);
                }
                let guide = borrow_guide(part, $object::extension);
                guide.map_or(std::ptr::null(), |guide| lend_guide(name, CountedGuide(guide, &self.calls)))
            }
        }
    )*};
}

counted! {
    RawSearch, RawSearch_TO {
        fn pieces() -> usize;
        fn search(run: &mut Run<'_>);
    }
    RawEncoding, RawEncoding_TO {
        fn build(pieces: &mut Pieces<'_>);
        fn draw(task: &Task, seed: u64) -> List<f64>;
        fn vary(task: &Task, genes: RSliceMut<'_, f64>, seed: u64);
        fn order(task: &Task, genes: RSlice<'_, f64>) -> List<usize>;
    }
    RawPlacement, RawPlacement_TO {
        fn prepare(catalog: &Catalog);
        fn rank(task: &Task, piece: &Piece) -> f64;
        fn choose_space(turn: &Turn<'_>) -> usize;
        fn propose(turn: &Turn<'_>, space: &Cuboid, proposals: &mut Proposals<'_>);
    }
    RawMergeRule, RawMergeRule_TO {
        fn prepare(catalog: &Catalog);
        fn update(turn: &Turn<'_>, taken: &Cuboid, top: Option<&Cuboid>, spaces: &mut List<Cuboid>);
    }
    RawAdjuster, RawAdjuster_TO {
        fn prepare(catalog: &Catalog);
        fn adjust(workshop: &mut Workshop<'_>, load: &mut Load, settled: usize);
    }
    RawConstraint, RawConstraint_TO {
        fn prepare(catalog: &Catalog);
        fn steer(task: &Task, steering: &mut Steering);
        fn allows_box(task: &Task, item: usize, size: &Size) -> bool;
        fn allows_piece(task: &Task, piece: &Piece) -> bool;
        fn watches_loads() -> bool;
        fn narrow(turn: &Turn<'_>, space: &Cuboid, offered: &mut PieceSet);
        fn favour(turn: &Turn<'_>, space: &Cuboid, favoured: &mut PieceSet);
        fn allows_move(turn: &Turn<'_>, step: &Move) -> bool;
        fn note(turn: &Turn<'_>, step: &Move, notes: &mut List<i64>);
        fn excess(turn: &Turn<'_>) -> f64;
        fn repair(turn: &Turn<'_>, moves: &mut List<Move>);
    }
    RawPlanConstraint, RawPlanConstraint_TO {
        fn steer_plan(shipment: &Shipment, steering: &mut PlanSteering);
        fn check_plan(shipment: &Shipment, plan: &Allocation, objections: &mut Objections);
    }
    RawPlanner, RawPlanner_TO {
        fn plan(planning: &mut Planning<'_>);
    }
    RawObjective, RawObjective_TO {
        fn value(item: &BoxType) -> f64;
        fn compare(shipment: &Shipment, a: &Allocation, b: &Allocation) -> i8;
        fn ends_at_bound() -> bool;
    }
}
