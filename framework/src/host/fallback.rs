//! The planner and the objective of a registry that names no default.

use std::cmp::Ordering;
use std::sync::LazyLock;

use super::part_info::AnyPart;
use crate::*;

/// Each pass has this many times the effort of the last.
const EFFORT_GROWTH: u64 = 4;
/// The passes without gain after which the planner gives up.
const MOST_IDLE_PASSES: u64 = 4;
/// A container is offered the largest items, this many or enough to fill it twice.
const LEAST_LOTS: usize = 200;

/// The host's own part for a slot, if it has one.
pub(super) fn fallback(slot: AnySlot) -> Option<&'static AnyPart> {
    static PARTS: LazyLock<Vec<AnyPart>> = LazyLock::new(|| {
        let plugin = plugin! { name: "host", planner: [Plain], objective: [ByMerit] };
        AnyPart::all_of(&plugin, None, false)
    });
    PARTS.iter().find(|part| part.slot() == slot)
}

struct ByMerit;

impl Part for ByMerit {
    const NAME: &str = "merit";
    const ABOUT: &str = "Most required boxes, then most value, least cost and least volume";
    const PROVIDES: &[&str] = &[LIKE_ROWS_MERGE];

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Objective for ByMerit {
    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> Ordering {
        a.compare(b, shipment)
    }

    fn ends_at_bound(&self) -> bool {
        true
    }
}

struct Plain;

impl Part for Plain {
    const NAME: &str = "plain";
    const ABOUT: &str = "One container after another, in passes of growing effort";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Planner for Plain {
    fn plan(&mut self, planning: &mut Planning) {
        let is_single = planning.shipment().is_single();
        let (mut effort, mut idle) = (if is_single { u64::MAX } else { 1 }, 0);
        loop {
            let (before, mut patterns) = (planning.best().merit(), Vec::new());
            let is_whole = pass(planning, effort, &mut patterns).is_some();
            planning.hand_in(&patterns);
            idle = if planning.best().merit().compare(&before).is_gt() {
                0
            } else {
                idle + 1
            };
            if is_single || !is_whole || idle == MOST_IDLE_PASSES {
                return;
            }
            effort = effort.saturating_mul(EFFORT_GROWTH);
        }
    }
}

/// Ends with `None` when the run is over.
fn pass(planning: &mut Planning, effort: u64, patterns: &mut Vec<Pattern>) -> Option<()> {
    let shipment = planning.shipment();
    let (mut left, mut stock) = (shipment.of_each_item(BoxType::quantity), shipment.stock());
    let merit = |pattern: &Pattern| {
        let required = shipment.total(pattern.contents(), |item| item.required().into());
        let value = shipment.total(pattern.contents(), BoxType::value);
        [required, value].map(|sum| sum / shipment.containers()[pattern.container()].charge())
    };
    loop {
        let boxes: u32 = left.iter().map(|count| count.boxes).sum();
        let mut best: Option<((bool, [f64; 2]), Pattern)> = None;
        for container in (0..stock.len()).filter(|&container| boxes > 0 && stock[container] > 0) {
            let found = fill(planning, container, &left, effort)?;
            let rank = (found.boxes() == boxes, merit(&found));
            if found.boxes() > 0 && best.as_ref().is_none_or(|(known, _)| rank > *known) {
                best = Some((rank, found));
            }
        }
        let Some((_, pattern)) = best else {
            return Some(());
        };
        let holds = pattern
            .contents()
            .iter()
            .map(|count| left[count.item].boxes / count.boxes);
        let times = holds.fold(stock[pattern.container()], u32::min);
        stock[pattern.container()] -= times;
        (pattern.contents().iter()).for_each(|count| left[count.item].boxes -= count.boxes * times);
        patterns.extend(std::iter::repeat_n(pattern, times as usize));
    }
}

/// A load of the first lots that give one.
fn fill(planning: &mut Planning, container: usize, left: &[Count], effort: u64) -> Option<Pattern> {
    let shipment = planning.shipment();
    let mut lots = Lot::all(left);
    lots.retain(|lot| lot.boxes > 0 && shipment.takes(container, lot.item));
    let is_all_needed = shipment.is_single()
        || !shipment.groups().is_empty()
        || (shipment.items().iter()).any(|item| item.required() || item.value() != item.volume());
    let mut rest = &lots[..];
    loop {
        let mut room = 2.0 * shipment.containers()[container].volume();
        let window = rest.iter().enumerate().take_while(|(index, lot)| {
            let is_wanted = is_all_needed || *index < LEAST_LOTS || room > 0.0;
            room -= shipment.items()[lot.item].volume() * f64::from(lot.boxes);
            is_wanted
        });
        let offered;
        (offered, rest) = rest.split_at(window.count());
        let patience = u64::from(offered.iter().map(|lot| lot.boxes).sum::<u32>())
            .pow(3)
            .max(20_000);
        let pattern = planning.fill(Request::new(container, offered).patience(patience), effort)?;
        if pattern.boxes() > 0 || rest.is_empty() {
            return Some(pattern);
        }
    }
}
