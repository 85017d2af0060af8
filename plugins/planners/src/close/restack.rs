//! Loading containers again so that no box rests on one of under half its weight, and heavy boxes lie low.

use moapack_framework::{Cuboid, Lot, Pattern};
use rustc_hash::FxHashMap;

use super::{Closer, Reserve, untidy};
use crate::prices::Aim;
use crate::searcher::Searcher;
use crate::tiers::in_tiers;

/// The effort of the first search for each load, and the factor on it for each further one.
const FIRST_EFFORT: u64 = 8;
const EFFORT_GROWTH: f64 = 1.5;
/// After the first search, chance may raise an item's price by this share.
const NOISE: f64 = 1.0;
/// When a load is lowered, a box's price grows with its density from 1 to this.
const DENSEST_PRICE: f64 = 4.0;
/// So few boxes are lowered without joined blocks, in which a dense box may be the upper one.
const FEW_BOXES: u32 = 10;

pub struct Restack;

impl Closer for Restack {
    fn reserve(&self, searcher: &Searcher) -> Reserve {
        untidy::reserve(&searcher.best.loads)
            .when(untidy::may_crush(searcher.shipment, &searcher.best))
    }

    fn run(&self, searcher: &mut Searcher) {
        restack(searcher);
    }
}

/// Replaces the best plan's crushing loads by ones of the same boxes.
fn restack(searcher: &mut Searcher) {
    searcher.return_to_best();
    let loads = untidy::crushing(searcher.shipment, &searcher.best);
    // Only a run that has met its bound has time for a mere preference.
    let top_heavy = match searcher.is_optimal() {
        true => untidy::top_heavy(searcher.shipment, &searcher.best),
        false => Vec::new(),
    };
    if loads.is_empty() && top_heavy.is_empty() {
        return;
    }
    searcher.extend(u64::MAX);
    searcher.planning.avoid_crushing(true);
    let mut restacked = FxHashMap::default();
    search(searcher, loads, &mut restacked)
        .and_then(|()| lower(searcher, &top_heavy, &mut restacked));
    searcher.planning.avoid_crushing(false);
    searcher.replace_loads(&restacked);
}

/// Ends with `None` when the work or the time is spent.
fn search(
    searcher: &mut Searcher,
    mut loads: Vec<Pattern>,
    restacked: &mut FxHashMap<u64, Pattern>,
) -> Option<()> {
    let end = searcher.work + untidy::work_for(searcher, &loads);
    let (mut effort, mut noise) = (FIRST_EFFORT, 0.0);
    loads.retain(|load| {
        let new = in_tiers(searcher, load.container(), load.size(), load.contents());
        let new = new
            .filter(|new| new.crushing(searcher.shipment) == 0 && searcher.is_no_worse(new, load));
        new.map(|new| restacked.insert(load.id(), new)).is_none()
    });
    while !loads.is_empty() {
        for load in &loads {
            let left = end.checked_sub(searcher.work)?;
            let mut lots = Lot::all(load.contents());
            (lots.iter_mut()).for_each(|lot| lot.price += noise * searcher.random.unit());
            let new = searcher.fill_like(
                std::slice::from_ref(load),
                Aim::Space
                    .request(load.container(), &lots)
                    .within(Cuboid::at([0; 3], load.size())),
                effort.min(left),
            )?;
            if new.boxes() == load.boxes() && searcher.is_no_worse(&new, load) {
                restacked.insert(load.id(), new);
            }
        }
        loads.retain(|load| !restacked.contains_key(&load.id()));
        (effort, noise) = ((effort as f64 * EFFORT_GROWTH) as u64, NOISE);
    }
    Some(())
}

/// One search for each load, with the dense boxes first.
fn lower(
    searcher: &mut Searcher,
    loads: &[Pattern],
    restacked: &mut FxHashMap<u64, Pattern>,
) -> Option<()> {
    let (items, end) = (
        searcher.shipment.items(),
        searcher.work + untidy::work_for(searcher, loads),
    );
    for load in loads {
        end.checked_sub(searcher.work)?;
        let mut lots = Lot::all(load.contents());
        let density = |lot: &Lot| untidy::density(&items[lot.item]);
        let densities = Vec::from_iter(lots.iter().map(density));
        for lot in &mut lots {
            let lighter = densities
                .iter()
                .filter(|&&other| other < density(lot))
                .count();
            lot.price += (DENSEST_PRICE - 1.0) * lighter as f64 / densities.len() as f64;
        }
        let room = Cuboid::at([0; 3], load.size());
        let request = Aim::Space.request(load.container(), &lots).within(room);
        let new = match load.boxes() {
            ..=FEW_BOXES => searcher.search(request.pieces(1), FIRST_EFFORT)?,
            _ => searcher.fill(request, 1)?,
        };
        if new.boxes() == load.boxes() && searcher.is_no_worse(&new, load) {
            restacked.insert(load.id(), new);
        }
    }
    Some(())
}
