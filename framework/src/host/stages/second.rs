//! The second stage: the pallets as items, with the loose boxes.

use std::collections::{BTreeMap, BTreeSet};

use super::Stages;
use crate::Count;
use crate::host::PackError;
use crate::host::limits::{MAX_ITEM_TYPES, MAX_VALUE};
use crate::model::keys::{ITEM, PROBLEM, RULES};
use crate::model::{
    Decimal, Item, LoadedContainer, Orientations, Pallet, Palletising, Plan, Problem, Reason,
    Unplaced,
};

const GROUP_IS_BROKEN: &str = "some of its group found no pallet";

impl Stages<'_> {
    /// The problem of loading these pallets, which are its first items, and the loose boxes. A
    /// group of which some boxes found no pallet has no boxes in it.
    pub fn second_stage(&self, pallets: &Plan) -> Result<Problem, PackError> {
        let mut problem = self.stated_problem(pallets);
        if problem.items.len() > MAX_ITEM_TYPES {
            return Err(PackError::Refused(format!(
                "the cargo makes {} pallets and loose items, but the limit is {MAX_ITEM_TYPES}",
                problem.items.len()
            )));
        }
        let on_pallets = pallets
            .containers
            .iter()
            .map(|pallet| self.value_of(pallet));
        let loose = self
            .order
            .loose_rows()
            .map(|row| self.appraisal.share_of(row));
        for (item, share) in problem.items.iter_mut().zip(on_pallets.chain(loose)) {
            item.value = Some(value(share * MAX_VALUE as f64));
        }
        for (item, pallet) in problem.items.iter_mut().zip(&pallets.containers) {
            item.carried = self.carried(pallet);
        }
        for item in self.of_broken_groups(&problem, pallets) {
            problem.items[item].quantity = 0;
        }
        // A pallet stands squarely on one other.
        let kinds = &self.order.pallets;
        problem.rules.interlock &= kinds.iter().all(|one| one.max_load == Decimal::ZERO);
        Ok(problem)
    }

    /// The item that a pallet is in a [second stage](Self::second_stage) that has it at `index`.
    pub fn pallet_as_item(&self, index: usize, pallet: &LoadedContainer) -> Item {
        Item {
            value: Some(value(self.value_of(pallet) * MAX_VALUE as f64)),
            carried: self.carried(pallet),
            ..self.stated_item(index, pallet)
        }
    }

    /// The plan of two stages that these pallets make with a plan of their [second stage](Self::second_stage).
    pub fn join(&self, pallets: Plan, loads: Plan) -> Plan {
        let mut plan = Plan::new(
            self.stated_problem(&pallets),
            loads.containers,
            loads.unplaced,
        );
        plan.states = loads.states;
        for item in self.of_broken_groups(&plan.problem, &pallets) {
            plan.unplaced.push(Unplaced {
                item,
                quantity: plan.problem.items[item].quantity,
                reason: Reason::from_text(GROUP_IS_BROKEN),
            });
        }
        plan.unplaced.sort_by_key(|left| left.item);
        plan.palletising = Some(Box::new(Palletising::new(self.order.clone(), pallets)));
        plan
    }

    /// Only a plugin's constraint looks at them.
    fn carried(&self, pallet: &LoadedContainer) -> Vec<Item> {
        match self.has_own_rules() {
            true => pallet.tally(self.order),
            false => Vec::new(),
        }
    }

    fn value_of(&self, pallet: &LoadedContainer) -> f64 {
        let boxes = pallet.placements.iter();
        boxes
            .map(|placed| self.appraisal.share_of(placed.item))
            .sum()
    }

    fn of_broken_groups(&self, second: &Problem, pallets: &Plan) -> Vec<usize> {
        let left = pallets.unplaced.iter();
        let broken =
            BTreeSet::from_iter(left.filter_map(|left| self.order.items[left.item].group.as_ref()));
        let is_broken = |item: &Item| {
            item.quantity > 0
                && item
                    .group
                    .as_ref()
                    .is_some_and(|group| broken.contains(group))
        };
        (0..second.items.len())
            .filter(|&item| is_broken(&second.items[item]))
            .collect()
    }

    fn stated_problem(&self, pallets: &Plan) -> Problem {
        let order = self.order;
        let pallets = pallets.containers.iter().enumerate();
        let pallets = pallets.map(|(index, pallet)| self.stated_item(index, pallet));
        let loose = order.loose_rows().map(|row| order.items[row].clone());
        let mut items = Vec::from_iter(pallets.chain(loose));
        // A problem has at least one item.
        if items.is_empty() {
            items.extend(order.items.first().map(|item| Item {
                quantity: 0,
                ..item.clone()
            }));
        }
        Problem {
            units: order.units,
            rules: order.rules,
            constraints: order.constraints.clone(),
            apart: order.apart.clone(),
            tariff: order.tariff.clone(),
            ..Problem::new(order.containers.clone(), items)
        }
    }

    /// A pallet is worth what its boxes are, and bound by whatever binds one of them.
    fn stated_item(&self, index: usize, pallet: &LoadedContainer) -> Item {
        let order = self.order;
        let kind = &order.pallets[pallet.container];
        let boxes = || {
            pallet
                .placements
                .iter()
                .map(|placed| &order.items[placed.item])
        };
        let first = boxes().next();
        let common = |key: fn(&Item) -> &Option<String>| {
            let name = first
                .map(key)
                .filter(|&name| boxes().all(|item| key(item) == name));
            name?.clone()
        };
        let mut attributes = first
            .map(|item| item.attributes.clone())
            .unwrap_or_default();
        attributes.retain(|key, value| boxes().all(|item| item.attributes.get(key) == Some(value)));

        let mut groups = BTreeMap::<&str, u64>::new();
        for group in boxes().filter_map(|item| item.group.as_deref()) {
            *groups.entry(group).or_default() += 1;
        }
        // A group that is on it whole binds nothing else.
        let binding = groups
            .into_iter()
            .find(|(group, boxes)| *boxes < self.group_sizes[group]);
        let classes = BTreeSet::from_iter(boxes().filter_map(|item| item.class.as_ref()));
        let kept_apart = classes
            .into_iter()
            .find(|class| self.classes_apart.contains(class.as_str()));
        let lists = BTreeSet::from_iter(boxes().filter_map(|item| item.containers.as_ref()));
        let containers = lists
            .into_iter()
            .map(BTreeSet::from_iter)
            .reduce(|a, b| &a & &b);

        let [length, width, _] = kind.room.size;
        let size = [
            length,
            width,
            kind.deck + Pallet::height_of(&pallet.placements),
        ];
        let carries = kind.carries(&pallet.placements, &order.items);
        Item {
            weight: kind.tare + boxes().map(|item| item.weight).sum(),
            orientations: Orientations::UPRIGHT,
            max_load: Some(if carries {
                kind.max_load
            } else {
                Decimal::ZERO
            }),
            stop: first.map_or(1, |item| item.stop),
            value: Some(value(boxes().map(Item::worth).sum())),
            required: boxes().any(|item| item.required),
            floor_only: boxes().any(|item| item.floor_only),
            group: (binding.map(|(group, _)| group.to_owned()))
                .or_else(|| common(|item| &item.group)),
            class: kept_apart.cloned().or_else(|| common(|item| &item.class)),
            containers: containers.map(|ids| ids.into_iter().cloned().collect()),
            attributes,
            ..Item::new(Pallet::item_id(index), size, 1)
        }
    }
}

fn value(worth: f64) -> Decimal {
    let billionths = (worth.min(MAX_VALUE as f64) * 1e9).round() as i128;
    Decimal::from_billionths(billionths).min(MAX_VALUE.into())
}

impl LoadedContainer {
    /// Its items, each with the number of its boxes as the quantity.
    pub(in crate::host) fn tally(&self, problem: &Problem) -> Vec<Item> {
        let boxes = self.placements.iter().map(|placed| Count {
            item: placed.item,
            boxes: 1,
        });
        let item = |count: Count| Item {
            quantity: count.boxes,
            ..problem.items[count.item].clone()
        };
        Count::tally(boxes).into_iter().map(item).collect()
    }
}

impl Problem {
    /// The problem of putting its boxes onto pallets. Groups and container types only bind the second stage.
    pub(in crate::host) fn first_stage(&self) -> Self {
        let mut first = self.clone();
        first.containers = first.pallets.drain(..).map(|one| one.room).collect();
        RULES.keep_for_pallets(&mut first);
        PROBLEM.keep_for_pallets(&mut first);
        for item in &mut first.items {
            if self.goes_loose(item) {
                (item.quantity, item.extra) = (0, 0);
            }
            ITEM.keep_for_pallets(item);
        }
        first
    }

    /// The rows that follow the pallets among the items of a second stage.
    pub(in crate::host) fn loose_rows(&self) -> impl Iterator<Item = usize> {
        let is_loose = |item: &Item| item.most_boxes() > 0 && self.goes_loose(item);
        (0..self.items.len()).filter(move |&row| is_loose(&self.items[row]))
    }
}
