//! The first stage while it is built: its articles, its stock and its pallets so far.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::rooms::{self, Level};
use crate::sharing::{RoomChoice, Sharing};
use crate::tactic::{Stacking, Tactic};
use moapack_framework::host::{Allowance, PackError, Stages};
use moapack_framework::model::{
    Container, Item, LoadedContainer, Plan, Problem, Reason, Stock, Unplaced,
};

const FITS_NO_CONTAINER: &str = "on a pallet it fits no container; it might go loose";

/// Boxes of the order: for some rows, how many.
pub type Boxes = Vec<(usize, u32)>;

/// The pallets built so far, and what is left to build with.
pub struct FirstStage<'a> {
    pub order: &'a Problem,
    problem: &'a Problem,
    pub tactic: Tactic,
    has_own_rules: bool,
    rooms: BTreeMap<(usize, Level), Rc<[Option<Container>]>>,
    /// For each pallet type, how many are left.
    pub stock: Vec<u32>,
    pub pallets: Vec<(LoadedContainer, Sharing<'a>)>,
    pub unplaced: Vec<Unplaced>,
    /// The share of its room that the sparsest full pallet takes.
    pub least_fullness: f64,
    /// Whether a pallet is to take the most weight, not the most value.
    pub prefers_weight: bool,
}

impl<'a> FirstStage<'a> {
    pub fn new(stages: &Stages<'a>, tactic: Tactic) -> Self {
        let order = stages.order();
        let stock = order.pallets.iter().map(|one| match one.room.count {
            Stock::Limited(count) => count,
            Stock::Unlimited => u32::MAX,
        });
        Self {
            order,
            problem: stages.first_stage(),
            tactic,
            has_own_rules: stages.has_own_rules(),
            rooms: BTreeMap::new(),
            stock: stock.collect(),
            pallets: Vec::new(),
            unplaced: Vec::new(),
            least_fullness: 1.0,
            prefers_weight: false,
        }
    }

    /// The stage's plan, and what the boxes of each pallet have in common.
    pub fn finish(mut self) -> (Plan, Vec<Sharing<'a>>) {
        self.unplaced.sort_by_key(|left| left.item);
        let (pallets, sharings) = self.pallets.into_iter().unzip();
        (
            Plan::new(self.problem.clone(), pallets, self.unplaced),
            sharings,
        )
    }

    /// The rows that can go onto pallets, required ones first and else by id.
    pub fn articles(&mut self) -> Vec<Article<'a>> {
        let order = self.order;
        let listed = BTreeSet::from_iter(order.apart.iter().flatten().map(String::as_str));
        let mut types_of_groups = BTreeMap::<&str, Vec<&Vec<String>>>::new();
        for item in order.items.iter().filter(|item| item.quantity > 0) {
            if let Some((group, ids)) = item.group.as_deref().zip(item.containers.as_ref()) {
                types_of_groups.entry(group).or_default().push(ids);
            }
        }
        let mut articles = Vec::new();
        for (row, item) in order.items.iter().enumerate() {
            let (left, of_group) = (self.problem.items[row].quantity, item.group.as_deref());
            let demands = of_group.and_then(|group| types_of_groups.get(group));
            let demands = Vec::from_iter(
                demands
                    .into_iter()
                    .flatten()
                    .copied()
                    .chain(&item.containers),
            );
            match self.rooms_for(item, &demands).filter(|_| left > 0) {
                Some(rooms) => {
                    let sharing = Sharing::of(item, &listed, self.has_own_rules, rooms);
                    articles.push(Article { row, left, sharing });
                }
                None => self.leave(row, left, Reason::from_text(FITS_NO_CONTAINER)),
            }
        }
        articles.sort_by_key(|one| (!order.items[one.row].required, &order.items[one.row].id));
        self.bind_large_groups(&mut articles);
        articles
    }

    /// The tactic's rooms if they take the box, and else the nearest that do. `demands` are the
    /// lists of container types that it must keep to.
    fn rooms_for(&mut self, item: &Item, demands: &[&Vec<String>]) -> Option<RoomChoice> {
        let (order, tactic) = (self.order, self.tactic);
        let is_allowed = |&guide: &usize| {
            demands
                .iter()
                .all(|ids| ids.contains(&order.containers[guide].id))
        };
        let levels = match tactic.stacking {
            Stacking::Halves => &[Level::Half, Level::Whole][..],
            _ => &[Level::Whole],
        };
        let mut choice = |guide: usize| {
            let pallets = [tactic.pallet, None].into_iter();
            let mut choices = pallets.flat_map(|pallet| {
                levels.iter().map(move |&level| RoomChoice {
                    guide,
                    level,
                    pallet,
                })
            });
            choices.find(|&choice| {
                self.rooms(choice)
                    .any(|(_, room)| rooms::takes(&room, item))
            })
        };
        (Some(tactic.guide).filter(is_allowed).and_then(&mut choice)).or_else(|| {
            let able = (0..order.containers.len()).filter(is_allowed);
            let guide = rooms::tallest(order, able.filter(|&guide| choice(guide).is_some()))?;
            choice(guide)
        })
    }

    /// Gives pallets of their own to the groups that one pallet will not hold.
    fn bind_large_groups(&mut self, articles: &mut [Article<'a>]) {
        let items = &self.order.items;
        let mut groups = BTreeMap::<&str, (u64, Vec<usize>)>::new();
        for item in items {
            if let Some(group) = &item.group {
                groups.entry(group).or_default().0 += u64::from(item.quantity);
            }
        }
        for (index, article) in articles.iter().enumerate() {
            if let Some(group) = &items[article.row].group {
                groups.entry(group).or_default().1.push(index);
            }
        }
        for (group, (boxes, members)) in groups.into_iter().filter(|(_, one)| !one.1.is_empty()) {
            let all = || members.iter().map(|&index| &articles[index]);
            let first = &articles[members[0]].sharing;
            let share = |room: &Container| -> f64 {
                all()
                    .map(|one| rooms::share(room, &items[one.row]) * f64::from(one.left))
                    .sum()
            };
            let is_small = all().map(|one| u64::from(one.left)).sum::<u64>() == boxes
                && all().all(|one| one.sharing == *first)
                && self.rooms(first.rooms).any(|(_, room)| share(&room) <= 1.0);
            for &index in members.iter().filter(|_| !is_small) {
                articles[index].sharing.group = Some(group);
            }
        }
    }

    /// The chosen pallet types' indexes and rooms, each with the stock that is left.
    pub fn rooms(
        &mut self,
        choice: RoomChoice,
    ) -> impl Iterator<Item = (usize, Container)> + use<> {
        let RoomChoice {
            guide,
            level,
            pallet,
        } = choice;
        let all = (self.rooms.entry((guide, level)))
            .or_insert_with(|| rooms::of(self.order, guide, level).into());
        let (all, stock) = (Rc::clone(all), self.stock.clone());
        let chosen = (0..all.len()).filter(move |&index| pallet.is_none_or(|only| only == index));
        chosen.filter_map(move |index| {
            let mut room = all[index].clone()?;
            room.count = match stock[index] {
                u32::MAX => Stock::Unlimited,
                left => Stock::Limited(left),
            };
            Some((index, room))
        })
    }

    /// Puts these boxes onto pallets of these types. The pallets and the leftovers come back with
    /// the order's indexes. Any group but the large one stays on one pallet.
    pub fn pack(
        &self,
        stages: &mut Stages,
        (types, containers): (Vec<usize>, Vec<Container>),
        boxes: &Boxes,
        large_group: Option<&str>,
        allowance: Allowance,
    ) -> Result<(Vec<LoadedContainer>, Vec<Unplaced>), PackError> {
        let items = boxes.iter().map(|&(row, quantity)| {
            let mut item = self.problem.items[row].clone();
            item.quantity = quantity;
            item.group = (self.order.items[row].group.clone())
                .filter(|own| Some(own.as_str()) != large_group);
            item
        });
        let problem = part_of(self.problem, containers, items.collect());
        let mut plan = match self.prefers_weight {
            true => stages.load(&valued_by_weight(problem), allowance)?,
            false => stages.pack(&problem, allowance)?,
        };
        for pallet in &mut plan.containers {
            pallet.container = types[pallet.container];
            (pallet.placements.iter_mut()).for_each(|placed| placed.item = boxes[placed.item].0);
        }
        (plan.unplaced.iter_mut()).for_each(|left| left.item = boxes[left.item].0);
        Ok((plan.containers, plan.unplaced))
    }

    pub fn add(&mut self, pallet: LoadedContainer, sharing: &Sharing<'a>) {
        let stock = &mut self.stock[pallet.container];
        *stock -= u32::from(*stock != u32::MAX);
        self.pallets.push((pallet, sharing.clone()));
    }

    pub fn leave(&mut self, item: usize, quantity: u32, reason: Reason) {
        if quantity > 0 {
            self.unplaced.push(Unplaced {
                item,
                quantity,
                reason,
            });
        }
    }
}

/// A row of the order, and its boxes that are on no pallet yet.
pub struct Article<'a> {
    pub row: usize,
    pub left: u32,
    pub sharing: Sharing<'a>,
}

/// A problem of other containers and items, under the same rules for a load.
pub fn part_of(whole: &Problem, containers: Vec<Container>, items: Vec<Item>) -> Problem {
    let mut problem = Problem::new(containers, items);
    problem.units = whole.units;
    problem.rules = whole.rules;
    problem.constraints.clone_from(&whole.constraints);
    problem
}

fn valued_by_weight(mut problem: Problem) -> Problem {
    (problem.items.iter_mut()).for_each(|item| item.value = Some(item.weight));
    problem
}
