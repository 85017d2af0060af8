//! Full pallets of one article: one search for each, whose load is then repeated.

use std::collections::HashMap;

use crate::first::{Article, FirstStage};
use crate::rooms::{self, Level};
use crate::sharing::RoomChoice;
use crate::tactic::Stacking;
use moapack_framework::host::limits::MAX_BOXES;
use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{Container, Decimal, LoadedContainer, Pallet, Stock};

/// An article that takes less of a pallet than this is left to the mixed ones without a search.
const LEAST_SHARE: f64 = 0.5;
/// Each search for an article gets this share of what is left for it.
const SEARCH_SHARE: f64 = 0.5;
/// A trial's search for a full pallet has at most these iterations.
const TRIAL_ITERATIONS: u64 = 20;

/// The fullest load found for a row on a pallet type of some height and payload, if the row has
/// the boxes to fill it.
#[derive(Default)]
pub struct FullPallets(HashMap<(usize, usize, Decimal, Option<Decimal>), Option<LoadedContainer>>);

pub fn build<'a>(
    stage: &mut FirstStage<'a>,
    articles: &mut [Article<'a>],
    stages: &mut Stages,
    known: &mut FullPallets,
    mut allowance: Allowance,
) -> Result<(), PackError> {
    let items = &stage.order.items;
    // Half-height pallets take half as much.
    let mut large = Vec::from_iter(articles.iter_mut().filter(|one| {
        let (item, boxes) = (&items[one.row], f64::from(one.left));
        (item.group.is_none() || one.sharing.group.is_some())
            && (stage.rooms(one.sharing.rooms))
                .any(|(_, room)| rooms::share(&room, item) * boxes >= LEAST_SHARE / 2.0)
    }));
    let count = large.len();
    for (index, article) in large.iter_mut().enumerate() {
        let allowance = match allowance.take(1.0 / (count - index) as f64) {
            Allowance::Each(iterations) => Allowance::Each(iterations.min(TRIAL_ITERATIONS)),
            shared => shared,
        };
        FullPallet {
            stage,
            article,
            stages,
            known,
            allowance,
        }
        .build()?;
    }
    Ok(())
}

struct FullPallet<'a, 'b, 'c> {
    stage: &'b mut FirstStage<'a>,
    article: &'b mut Article<'a>,
    stages: &'b mut Stages<'c>,
    known: &'b mut FullPallets,
    allowance: Allowance,
}

impl FullPallet<'_, '_, '_> {
    fn build(mut self) -> Result<(), PackError> {
        let (tactic, choice) = (self.stage.tactic, self.article.sharing.rooms);
        let tall = self.cheapest(RoomChoice {
            level: Level::Whole,
            ..choice
        })?;
        let stack = match tactic.stacking {
            Stacking::Pairs => self.pair(choice)?.filter(|pair| {
                let boxes = |load: &LoadedContainer| load.placements.len();
                pair.iter().map(boxes).sum::<usize>() > tall.as_ref().map_or(0, boxes)
            }),
            Stacking::Halves if choice.level == Level::Half => {
                let half = self.cheapest(choice)?;
                Some(Vec::from_iter(
                    half.map(|half| self.levelled(&half).unwrap_or(half)),
                ))
            }
            _ => None,
        };
        if let Some(stack) = &stack {
            let unstacked = f64::from(self.article.left) * (1.0 - tactic.stacked_share);
            self.repeat(tall.as_slice(), unstacked as u32);
            self.repeat(stack, u32::MAX);
        }
        if stack.is_none() || tactic.stacking == Stacking::Pairs {
            self.repeat(tall.as_slice(), u32::MAX);
        }
        Ok(())
    }

    /// A pallet that carries, and one to stand on it.
    fn pair(&mut self, choice: RoomChoice) -> Result<Option<Vec<LoadedContainer>>, PackError> {
        let Some(upper) = self.cheapest(RoomChoice {
            level: Level::Half,
            ..choice
        })?
        else {
            return Ok(None);
        };
        let lower = self.cheapest(RoomChoice {
            level: Level::Under(Pallet::height_of(&upper.placements)),
            pallet: Some(upper.container),
            ..choice
        })?;
        Ok(lower
            .and_then(|lower| self.levelled(&lower))
            .map(|lower| vec![lower, upper]))
    }

    /// The load without as many of its highest boxes as keep it from carrying, unless that is over half.
    fn levelled(&self, load: &LoadedContainer) -> Option<LoadedContainer> {
        let (order, mut level) = (self.stage.order, load.clone());
        while !order.pallets[load.container].carries(&level.placements, &order.items) {
            let top = Pallet::height_of(&level.placements);
            level
                .placements
                .retain(|placed| placed.at[2] + placed.size[2] < top);
            (2 * level.placements.len() >= load.placements.len()).then_some(())?;
        }
        Some(level)
    }

    /// Adds these pallets again and again, while there are boxes and pallets, up to `most` boxes.
    fn repeat(&mut self, loads: &[LoadedContainer], most: u32) {
        let boxes: u32 = loads.iter().map(|load| load.placements.len() as u32).sum();
        let Some(first) = loads.first() else {
            return;
        };
        let in_stock = self.stage.stock[first.container] / loads.len() as u32;
        let times = (self.article.left.min(most) / boxes).min(in_stock);
        self.article.left -= times * boxes;
        for load in loads {
            (0..times).for_each(|_| self.stage.add(load.clone(), &self.article.sharing));
        }
    }

    /// Of the full pallets in these rooms, that of the least cost for a box, and then of most boxes.
    fn cheapest(&mut self, choice: RoomChoice) -> Result<Option<LoadedContainer>, PackError> {
        let mut loads = Vec::new();
        for (index, room) in self.stage.rooms(choice) {
            let cost = room.cost.to_f64();
            let share = rooms::share(&room, &self.stage.order.items[self.article.row]);
            if room.count != Stock::Limited(0)
                && let Some(load) = self.fullest(index, room)?
            {
                let fullness = share * load.placements.len() as f64;
                self.stage.least_fullness = self.stage.least_fullness.min(fullness);
                loads.extend((fullness >= self.stage.tactic.least_full).then_some((cost, load)));
            }
        }
        let price = |(cost, load): &(f64, LoadedContainer)| cost / load.placements.len() as f64;
        let boxes = |(_, load): &(f64, LoadedContainer)| load.placements.len();
        let best = loads
            .into_iter()
            .min_by(|a, b| price(a).total_cmp(&price(b)).then(boxes(b).cmp(&boxes(a))));
        Ok(best.map(|(_, load)| load))
    }

    fn fullest(
        &mut self,
        index: usize,
        mut room: Container,
    ) -> Result<Option<LoadedContainer>, PackError> {
        let (row, item) = (self.article.row, &self.stage.order.items[self.article.row]);
        let share = rooms::share(&room, item);
        if !rooms::takes(&room, item) || share * f64::from(item.quantity) < LEAST_SHARE {
            return Ok(None);
        }
        let key = (row, index, room.size[2], room.max_weight);
        let known = self.known.0.get(&key).cloned();
        if let (Some(known), Allowance::Each(_)) = (&known, self.allowance) {
            return Ok(known.clone());
        }
        // One box more than there are tells a full pallet from one that takes them all.
        let offered = (item.quantity + 1)
            .min((1.0 / share + 2.0) as u32)
            .min(MAX_BOXES as u32);
        room.count = Stock::Limited(1);
        let (rooms, group) = ((vec![index], vec![room]), item.group.as_deref());
        let allowance = self.allowance.take(SEARCH_SHARE);
        let (mut loads, _) =
            self.stage
                .pack(self.stages, rooms, &vec![(row, offered)], group, allowance)?;
        loads.extend(known.flatten());
        let fullest = loads.into_iter().max_by_key(|load| load.placements.len());
        let fullest =
            fullest.filter(|load| (1..=item.quantity as usize).contains(&load.placements.len()));
        self.known.0.insert(key, fullest.clone());
        Ok(fullest)
    }
}
