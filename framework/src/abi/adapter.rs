//! The plugin's side of the boundary: an author's plain traits behind the stable ones.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RResult, RSlice, RSliceMut, RStr, RString};

use super::objects::*;
use super::plan::*;
use super::root::{Entries, Instance, PartEntry};
use crate::*;

/// A part whose panics raise the alarm. One that crossed the boundary would end the process.
pub(crate) struct Guarded<P> {
    /// Gone after a panic, as its state may be broken.
    part: Option<P>,
    alarm: Alarm,
}

impl<P> Guarded<P> {
    #[cold]
    pub(super) fn raise(&self, deed: &str) {
        self.alarm.raise(deed.into());
    }

    #[inline]
    pub(super) fn call<T: Default>(&mut self, method: impl FnOnce(&mut P) -> T) -> T {
        let Some(part) = &mut self.part else {
            return T::default();
        };
        catch_unwind(AssertUnwindSafe(|| method(part))).unwrap_or_else(|payload| {
            std::mem::forget(self.part.take());
            report(&self.alarm, payload);
            T::default()
        })
    }
}

impl<P> Drop for Guarded<P> {
    fn drop(&mut self) {
        if let Err(payload) = catch_unwind(AssertUnwindSafe(|| drop(self.part.take()))) {
            report(&self.alarm, payload);
        }
    }
}

#[cold]
fn report(alarm: &Alarm, payload: Box<dyn Any + Send>) {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text
        .or(payload.downcast_ref::<&str>().copied())
        .unwrap_or("no message");
    alarm.raise(
        format!("panicked{}: {text}", super::export::last_panic_place())
            .as_str()
            .into(),
    );
}

pub(crate) fn guard<P>(
    make: impl FnOnce() -> Result<P, String>,
    alarm: Alarm,
) -> RResult<Guarded<P>, RString> {
    match catch_unwind(AssertUnwindSafe(make)) {
        Ok(made) => made
            .map(|part| Guarded {
                part: Some(part),
                alarm,
            })
            .map_err(RString::from)
            .into(),
        Err(payload) => {
            report(&alarm, payload);
            RResult::ROk(Guarded { part: None, alarm })
        }
    }
}

fn words(words: &[&'static str]) -> List<RStr<'static>> {
    words.iter().map(|&word| word.into()).collect()
}

/// The entry of a part `P` in one of the six slots.
macro_rules! load_entry {
    ($plain:ident, $slot:ident, $object:ident) => {{
        extern "C" fn create<P: $plain>(
            task: &Task,
            options: &Options,
            alarm: Alarm,
        ) -> RResult<Instance, RString> {
            guard(|| P::new(task, options), alarm)
                .map(|part| Instance::$slot($object::from_value(part, TD_Opaque)))
        }
        Some(PartEntry {
            slot: Slot::$slot,
            name: P::NAME.into(),
            about: P::ABOUT.into(),
            options: P::OPTIONS.into(),
            provides: words(P::PROVIDES),
            needs: words(P::NEEDS),
            create: create::<P>,
        })
    }};
}

/// The entry of a part `P` in the plan extension.
macro_rules! plan_entry {
    ($role:ident, $object:ident, $switched_on_by:expr, $provides:expr) => {{
        extern "C" fn create<P: $role>(
            task: &Task,
            options: &Options,
            alarm: Alarm,
        ) -> RResult<PlanInstance, RString> {
            guard(|| P::new(task, options), alarm)
                .map(|part| PlanInstance::$role($object::from_value(part, TD_Opaque)))
        }
        Some(PlanEntry {
            role: PlanRole::$role,
            name: P::NAME.into(),
            about: P::ABOUT.into(),
            options: P::OPTIONS.into(),
            provides: words($provides),
            needs: words(P::NEEDS),
            switched_on_by: words($switched_on_by),
            create: create::<P>,
        })
    }};
}

/// Defines, for each slot, the function that describes a part of it.
macro_rules! entries {
    ($($function:ident: $plain:ident, $load:expr, $plan:expr;)*) => {$(
        pub fn $function<P: $plain>() -> Entries {
            Entries { load: $load, plan: $plan }
        }
    )*};
}

entries! {
    search: Search, load_entry!(Search, Search, RawSearch_TO), None;
    encoding: Encoding, load_entry!(Encoding, Encoding, RawEncoding_TO), None;
    placement: Placement, load_entry!(Placement, Placement, RawPlacement_TO), None;
    merge: MergeRule, load_entry!(MergeRule, Merge, RawMergeRule_TO), None;
    adjuster: Adjuster, load_entry!(Adjuster, Adjuster, RawAdjuster_TO), None;
    constraint: Constraint, load_entry!(Constraint, Constraint, RawConstraint_TO),
        plan_entry!(Constraint, RawPlanConstraint_TO, P::SWITCHED_ON_BY, &[P::PROVIDES, &[P::STAGE.word()]].concat());
    planner: Planner, None, plan_entry!(Planner, RawPlanner_TO, &[], P::PROVIDES);
    objective: Objective, None, plan_entry!(Objective, RawObjective_TO, &[], P::PROVIDES);
}

/// Implements methods that a stable trait hands on unchanged, and its empty set of extensions.
macro_rules! hand_on {
    ($(fn $method:ident($($name:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {
        $(fn $method(&mut self, $($name: $kind),*) $(-> $result)? {
            self.call(|part| part.$method($($name),*))
        })*

        fn extension(&mut self, _: RStr<'_>) -> Extension {
            null()
        }
    };
}

impl<P: Encoding> RawEncoding for Guarded<P> {
    hand_on! {
        fn build(pieces: &mut Pieces<'_>);
    }

    fn draw(&mut self, task: &Task, seed: u64) -> List<f64> {
        self.call(|part| part.draw(task, &mut Random::new(seed)))
            .into()
    }

    fn vary(&mut self, task: &Task, genes: RSliceMut<'_, f64>, seed: u64) {
        self.call(|part| part.vary(task, genes.into(), &mut Random::new(seed)));
    }

    fn order(&mut self, task: &Task, genes: RSlice<'_, f64>) -> List<usize> {
        self.call(|part| part.order(task, genes.into())).into()
    }
}

impl<P: Placement> RawPlacement for Guarded<P> {
    hand_on! {
        fn prepare(catalog: &Catalog);
        fn rank(task: &Task, piece: &Piece) -> f64;
        fn choose_space(turn: &Turn<'_>) -> usize;
        fn propose(turn: &Turn<'_>, space: &Cuboid, proposals: &mut Proposals<'_>);
    }
}

impl<P: MergeRule> RawMergeRule for Guarded<P> {
    hand_on! {
        fn prepare(catalog: &Catalog);
        fn update(turn: &Turn<'_>, taken: &Cuboid, top: Option<&Cuboid>, spaces: &mut List<Cuboid>);
    }
}

impl<P: Adjuster> RawAdjuster for Guarded<P> {
    hand_on! {
        fn prepare(catalog: &Catalog);
        fn adjust(workshop: &mut Workshop<'_>, load: &mut Load, settled: usize);
    }
}

impl<P: Constraint> RawConstraint for Guarded<P> {
    hand_on! {
        fn prepare(catalog: &Catalog);
        fn steer(task: &Task, steering: &mut Steering);
        fn allows_piece(task: &Task, piece: &Piece) -> bool;
        fn watches_loads() -> bool;
        fn narrow(turn: &Turn<'_>, space: &Cuboid, offered: &mut PieceSet);
        fn favour(turn: &Turn<'_>, space: &Cuboid, favoured: &mut PieceSet);
        fn allows_move(turn: &Turn<'_>, step: &Move) -> bool;
        fn note(turn: &Turn<'_>, step: &Move, notes: &mut List<i64>);
        fn excess(turn: &Turn<'_>) -> f64;
        fn repair(turn: &Turn<'_>, moves: &mut List<Move>);
    }

    fn allows_box(&mut self, task: &Task, item: usize, size: &Size) -> bool {
        self.call(|part| part.allows_box(task, item, *size))
    }
}

impl<P: Search> RawSearch for Guarded<P> {
    hand_on! {
        fn pieces() -> usize;
        fn search(run: &mut Run<'_>);
    }
}

impl<P: Planner> RawPlanner for Guarded<P> {
    hand_on! {
        fn plan(planning: &mut Planning<'_>);
    }
}
