//! Packing part-filled containers low and short, by searching again in less room.

use std::time::Duration;

use moapack_framework::{BoxType, Cuboid, Grid, Length, Lot, Pattern, usable_length};

use super::part_filled::part_filled;
use super::{Closer, Reserve};
use crate::loading::containers_for;
use crate::prices::Aim;
use crate::searcher::Searcher;

use rustc_hash::FxHashMap;

/// The first room tried is one that the boxes fill this well.
const LIKELY_FILL: f64 = 0.8;
/// A gain of less than this share of a side is not worth a search.
const LEAST_GAIN: f64 = 0.03;
/// The searches for all containers together, and the limits for each axis of one.
const ALL_TRIES: usize = 100;
const LEAST_TRIES: usize = 2;
const MOST_TRIES: usize = 5;
/// The searches for one axis of a load, times its grids, are about this at most.
const MOST_TRIES_BY_GRIDS: usize = 1000;
/// The iterations for all containers together: these, and the run's divided by the next.
const ALL_ITERATIONS: u64 = 400;
const RUN_DIVISOR: u64 = 20;
const MOST_EFFORT: u64 = 400;
/// A timed run keeps this much for each grid of a load, up to a limit for each load and a share of the whole.
const TIME_PER_GRID: Duration = Duration::from_millis(2);
const MOST_TIME: Duration = Duration::from_millis(100);
const TIME_SHARE: f64 = 0.06;

pub struct Compact;

impl Closer for Compact {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        let shipment = searcher.shipment;
        if searcher.best.loads.is_empty() {
            // A lone container's first search may take the whole run.
            let cargo = shipment.cargo();
            let by_volume =
                shipment.total(&cargo, BoxType::volume) / shipment.containers()[0].volume();
            return Reserve::new(TIME_SHARE, MOST_TIME)
                .when(containers_for(shipment, &cargo) > by_volume.max(1.0));
        }
        let time = |load: &Pattern| (TIME_PER_GRID * load.grids().len() as u32).min(MOST_TIME);
        Reserve::new(
            TIME_SHARE,
            part_filled(shipment, &searcher.best).iter().map(time).sum(),
        )
    }

    fn run(&self, searcher: &mut Searcher) {
        compact(searcher);
    }
}

/// Replaces the best plan's part-filled loads by ones of the same boxes.
fn compact(searcher: &mut Searcher) {
    searcher.return_to_best();
    let mut loads = part_filled(searcher.shipment, &searcher.best);
    // A parcel only needs its stacks made lower. More searches would be a third of its time.
    let is_stacked = |grid: &Grid| grid.cuboid().max[2] > grid.size[2];
    loads.retain(|load| !searcher.is_settled() || load.grids().iter().any(is_stacked));
    if loads.is_empty() {
        return;
    }
    let tries = (ALL_TRIES / loads.len()).clamp(LEAST_TRIES, MOST_TRIES);
    let iterations = ALL_ITERATIONS + searcher.search_iterations() / RUN_DIVISOR;
    let effort = iterations / (2 * tries * loads.len()) as u64;
    searcher.extend(u64::MAX);
    let axes: &[usize] = if searcher.is_settled() { &[2] } else { &[2, 0] };
    let mut compacted = FxHashMap::default();
    for load in &loads {
        let (tries, effort) = (
            tries.min(MOST_TRIES_BY_GRIDS.div_ceil(load.grids().len())),
            effort.clamp(1, MOST_EFFORT),
        );
        let mut compaction = Compaction {
            room: Cuboid::at([0; 3], load.size()),
            load: load.clone(),
            kept: load.clone(),
            tries,
            effort,
        };
        searcher
            .planning
            .avoid_crushing(load.crushing(searcher.shipment) == 0);
        let done = (axes.iter()).try_for_each(|&axis| compaction.squeeze(searcher, axis));
        compacted.insert(load.id(), compaction.kept);
        if done.is_none() {
            break;
        }
    }
    searcher.planning.avoid_crushing(false);
    searcher.replace_loads(&compacted);
}

struct Compaction {
    /// The most compact load so far, and the last that the objective liked no less than all before.
    load: Pattern,
    kept: Pattern,
    room: Cuboid,
    tries: usize,
    effort: u64,
}

impl Compaction {
    /// Halves the range between a side that is too short and the load's own.
    fn squeeze(&mut self, searcher: &mut Searcher, axis: usize) -> Option<()> {
        let (shipment, room) = (searcher.shipment, self.room);
        let (whole, lots) = (room.size()[axis], Lot::all(self.load.contents()));
        let sides_of = |item: usize| {
            shipment.items()[item]
                .sizes()
                .iter()
                .filter(|&&shape| room.fits(shape))
                .map(|shape| shape[axis])
        };
        let solid = self.load.volume() / room.volume() * f64::from(whole);
        let longest_box = lots
            .iter()
            .filter_map(|lot| sides_of(lot.item).min())
            .max()
            .unwrap_or(1);
        let mut too_short = longest_box.max((solid * (1.0 - 1e-12)).ceil() as Length) - 1;
        // A load that must be balanced is pressed towards the middle.
        let is_centred = axis == 0 && shipment.task().balance().is_some() && self.load.weight() > 0;
        let mut enough = self.extent(axis, is_centred);
        let mut aim = ((solid / LIKELY_FILL) as Length).max(too_short + 1);
        let mut tries = self.tries;
        while tries > 0 && f64::from(enough - too_short - 1) > LEAST_GAIN * f64::from(enough) {
            if aim <= too_short || aim >= enough {
                aim = too_short.midpoint(enough);
            }
            let side = usable_length(aim, lots.iter().flat_map(|lot| sides_of(lot.item)));
            if side > too_short {
                tries -= 1;
                let mut room = room;
                room.min[axis] = if is_centred { (whole - side) / 2 } else { 0 };
                room.max[axis] = room.min[axis] + side;
                let request = Aim::Space
                    .request(self.load.container(), &lots)
                    .within(room);
                let pressed =
                    searcher.fill_like(std::slice::from_ref(&self.load), request, self.effort)?;
                if pressed.boxes() == self.load.boxes() {
                    if searcher.is_no_worse(&pressed, &self.kept) {
                        self.kept = pressed.clone();
                    }
                    self.load = pressed;
                    enough = self.extent(axis, is_centred);
                    continue;
                }
            }
            too_short = aim;
        }
        self.room.max[axis] = enough;
        Some(())
    }

    /// How far the load reaches from the floor or the front wall, or else from its own other end.
    fn extent(&self, axis: usize, is_centred: bool) -> Length {
        let cuboids = || self.load.grids().iter().map(|grid| grid.cuboid());
        let start = cuboids()
            .map(|cuboid| cuboid.min[axis])
            .min()
            .filter(|_| is_centred);
        cuboids().map(|cuboid| cuboid.max[axis]).max().unwrap_or(0) - start.unwrap_or(0)
    }
}
