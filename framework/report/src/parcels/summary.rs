//! Totals over the plans of many orders.

use std::fmt;

use moapack_framework::model::{Decimal, Plan, WeightUnit};
use moapack_framework::text::{counted, excerpt, printable};
use serde::Serialize;

use crate::figures::{Figures, billed_weight, has_costs, leftovers};
use crate::summary::aligned;

/// Of the orders with boxes left over, so many are named.
const MOST_NAMED: usize = 10;

/// The parcels of one container type, or of all.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Usage {
    /// The type's id.
    pub container: String,
    /// How many there are.
    pub parcels: u64,
    /// The mean of their fills, from 0 to 1.
    pub fill: f64,
    /// Their total under a tariff.
    pub billed_weight: Decimal,
    /// Their total, with the tariff's prices.
    pub cost: Decimal,
}

impl Usage {
    fn add(&mut self, fill: f64, billed_weight: Decimal, cost: Decimal) {
        self.parcels += 1;
        self.fill += (fill - self.fill) / self.parcels as f64;
        self.billed_weight = self.billed_weight + billed_weight;
        self.cost = self.cost + cost;
    }
}

/// What the plans add up to. It prints as the summary of `moapack pack --each`.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The plans so far.
    pub orders: u64,
    /// Those with boxes left over.
    pub incomplete: u64,
    /// Over all parcels.
    pub total: Usage,
    /// For each container type that was on offer.
    pub containers: Vec<Usage>,
    /// The first of the incomplete orders, each with a reason.
    #[serde(skip)]
    examples: Vec<Vec<String>>,
    #[serde(skip)]
    weight_unit: Option<WeightUnit>,
    #[serde(skip)]
    has_costs: bool,
}

impl Summary {
    /// Counts one order's plan.
    pub fn add(&mut self, plan: &Plan) {
        let problem = &plan.problem;
        self.orders += 1;
        self.weight_unit = problem.units.weight;
        self.has_costs |= has_costs(problem) || problem.tariff.is_some();
        let mut places = Vec::new();
        for (index, container) in problem.containers.iter().enumerate() {
            // The orders of one list have the same types in the same places.
            let mut likely_first = [index].into_iter().chain(0..self.containers.len());
            let known = likely_first.find(|&place| {
                self.containers
                    .get(place)
                    .is_some_and(|usage| usage.container == container.id)
            });
            places.push(known.unwrap_or(self.containers.len()));
            self.containers.extend(known.is_none().then(|| Usage {
                container: container.id.clone(),
                ..Usage::default()
            }));
        }
        for loaded in &plan.containers {
            let (fill, billed) = (
                Figures::of(problem, loaded).fill,
                billed_weight(problem, loaded).unwrap_or_default(),
            );
            for usage in [
                &mut self.total,
                &mut self.containers[places[loaded.container]],
            ] {
                usage.add(fill, billed, loaded.cost(problem));
            }
        }
        if let Some(left) = leftovers(plan).first() {
            self.incomplete += 1;
            let cells = [
                plan.name.clone().unwrap_or_default(),
                format!("{} x {}", left.quantity, left.item.id),
                left.reason.to_string(),
            ];
            self.examples.extend(
                (self.examples.len() < MOST_NAMED)
                    .then(|| cells.iter().map(|cell| printable(&excerpt(cell))).collect()),
            );
        }
    }

    fn table(&self) -> Vec<Vec<String>> {
        let unit = self
            .weight_unit
            .map_or(String::new(), |unit| format!(" {}", unit.name()));
        let is_shown = [
            true,
            true,
            true,
            true,
            self.total.billed_weight > Decimal::ZERO,
            self.has_costs,
        ];
        let row = |usage: &Usage| {
            let share = 100.0 * usage.parcels as f64 / self.total.parcels as f64;
            let fill = if usage.parcels > 0 {
                format!("{:.1}%", 100.0 * usage.fill)
            } else {
                "-".to_owned()
            };
            let billed = format!("{:.1}{unit}", usage.billed_weight.to_f64());
            [
                printable(&excerpt(&usage.container)),
                usage.parcels.to_string(),
                format!("{share:.1}%"),
                fill,
                billed,
                format!("{:.2}", usage.cost.to_f64()),
            ]
        };
        let header = ["type", "parcels", "share", "mean fill", "billed", "cost"].map(str::to_owned);
        let all = Usage {
            container: "all".to_owned(),
            ..self.total.clone()
        };
        let rows = [header]
            .into_iter()
            .chain(self.containers.iter().chain([&all]).map(row));
        rows.map(|cells| {
            cells
                .into_iter()
                .zip(is_shown)
                .filter_map(|(cell, is_shown)| is_shown.then_some(cell))
                .collect()
        })
        .collect()
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(
            out,
            "Packed {} into {}.",
            counted(self.orders, "order"),
            counted(self.total.parcels, "parcel")
        )?;
        if self.total.parcels > 0 {
            writeln!(
                out,
                "\n{}",
                aligned(&self.table(), |column| column > 0).join("\n")
            )?;
        }
        if self.incomplete > 0 {
            let some = if self.incomplete as usize > self.examples.len() {
                ", such as"
            } else {
                ""
            };
            writeln!(
                out,
                "\nBoxes are left over in {}{some}:",
                counted(self.incomplete, "order")
            )?;
            writeln!(out, "{}", aligned(&self.examples, |_| false).join("\n"))?;
        }
        Ok(())
    }
}
