//! Separation: all boxes start in one container, overlapping, and move until no rule is broken.
//!
//! This is the guided local search of Faroe, Pisinger and Zachariasen (2003), with stops and
//! support as further violations. It needs no order in which the boxes could be placed flush, so it
//! finds tight loads for several stops that ejection misses. Without stops, ejection is better.

mod layout;
mod violation;

use moapack_framework::{BoxType, Pattern};

use super::ejection::{self, OPERATIONS_PER_WORK};
use super::{Improver, Turn};
use crate::loading::{CHARGE_ROUNDING, Loading};
use crate::searcher::Searcher;
use crate::tactics::has_stops;
use layout::Layout;

/// With the obstacles. A sweep takes time by the cube of their number.
const MOST_BOXES: usize = 32;

#[derive(Default)]
pub struct Separation {
    /// The container type that is being tried, and its boxes.
    attempt: Option<(usize, Layout)>,
    /// The layouts that broke a rule of which this step knows nothing.
    refusals: u32,
}

impl Improver for Separation {
    fn prior(&mut self, searcher: &mut Searcher) -> f64 {
        match target(searcher) {
            Some(_) => ejection::prior(searcher.shipment) / f64::from(1 + self.refusals),
            None => 0.0,
        }
    }

    fn turn(&mut self, searcher: &mut Searcher, turn: Turn) -> Option<()> {
        let container = target(searcher)?;
        let cargo = searcher.shipment.cargo();
        let kept = self.attempt.take().filter(|(tried, _)| *tried == container);
        let mut layout = match kept {
            Some((_, layout)) => layout,
            None => Layout::new(searcher.planning.task(container), &cargo),
        };
        let until = searcher.work.saturating_add(turn.work);
        while searcher.work < until {
            searcher.go_on()?;
            let is_separated = layout.sweep(&mut searcher.random);
            searcher.planning.spend(1);
            searcher.work += layout.take_operations().div_ceil(OPERATIONS_PER_WORK);
            if is_separated {
                let gains = searcher.gains;
                if let Some(load) = pattern(searcher, container, &layout) {
                    searcher.consider(&Loading {
                        loads: vec![load],
                        left: Vec::new(),
                    });
                }
                self.refusals += u32::from(searcher.gains == gains);
                return Some(());
            }
        }
        self.attempt = Some((container, layout));
        Some(())
    }
}

/// The largest container type that might take all the cargo alone, and would then beat the best plan.
fn target(searcher: &mut Searcher) -> Option<usize> {
    let shipment = searcher.shipment;
    let (types, cargo, stock) = (shipment.containers(), shipment.cargo(), shipment.stock());
    let boxes = shipment.total(&cargo, |_| 1.0) as usize;
    if boxes > MOST_BOXES || !has_stops(shipment) || !searcher.planning.may_load_all() {
        return None;
    }
    let charges = (searcher.best.loads.iter()).map(|load| types[load.container()].charge());
    let to_beat = match searcher.best.left.is_empty() {
        true => charges.sum::<f64>() * (1.0 - CHARGE_ROUNDING),
        false => f64::INFINITY,
    };
    let volume = shipment.total(&cargo, BoxType::volume);
    let weight = shipment.total(&cargo, |item| item.weight() as f64);
    (0..types.len()).find(|&container| {
        let may_hold = stock[container] > 0
            && types[container].charge() < to_beat
            && types[container].share(volume, weight) <= 1.0 + 1e-12
            && (cargo.iter()).all(|count| shipment.takes(container, count.item));
        may_hold && {
            let task = searcher.planning.task(container);
            let can_stand = |item: usize| !task.items()[item].sizes().is_empty();
            boxes + task.reserved().len() <= MOST_BOXES
                && cargo.iter().all(|count| can_stand(count.item))
        }
    })
}

/// The host's pattern of a layout, if every rule allows it.
fn pattern(searcher: &mut Searcher, container: usize, layout: &Layout) -> Option<Pattern> {
    let planning = &mut *searcher.planning;
    let mut boxes = Vec::from_iter(layout.boxes());
    boxes.sort_by_key(|(_, place)| place.min[2]);
    let mut draft = planning.draft(container);
    let is_sound = (boxes.into_iter()).all(|(item, place)| planning.add(&mut draft, item, place));
    is_sound.then(|| planning.finish(&draft))?
}
