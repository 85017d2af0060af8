//! The linear programme: how often to use each known load, in fractions.

use moapack_framework::model::Merit;
use moapack_framework::{BoxType, Count, Pattern, Shipment};

use super::simplex::{Column, Simplex};
use crate::loading::Loading;

/// Leaving a box behind costs as much as this many of the dearest containers...
const PENALTY: f64 = 4.0;
/// ...or, if some must stay behind, leaving a mean container's worth costs this many.
const SCARCE_PENALTY: f64 = 1000.0;

/// What it costs to leave a box of each item behind.
pub struct Penalties {
    pub by_item: Vec<f64>,
}

impl Penalties {
    pub fn new(shipment: &Shipment, best: &Loading) -> Self {
        if best.left.is_empty() {
            return Self {
                by_item: vec![PENALTY; shipment.items().len()],
            };
        }
        let all_value = shipment.total(&shipment.cargo(), |item| item.value());
        let worth = |item: &BoxType| Merit::worth(item.value(), item.required(), all_value);
        let mean = shipment.total(&best.loaded(), worth) / best.loads.len() as f64;
        Self {
            by_item: shipment
                .items()
                .iter()
                .map(|item| SCARCE_PENALTY * worth(item) / mean)
                .collect(),
        }
    }

    pub fn cost(&self, shipment: &Shipment, loading: &Loading) -> f64 {
        let penalty = |count: &Count| self.by_item[count.item] * f64::from(count.boxes);
        loading.charge(shipment) + loading.left.iter().map(penalty).sum::<f64>()
    }
}

/// The boxes of each item still to load, and the containers of each type still in stock.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Demand {
    pub boxes: Vec<u32>,
    pub stock: Vec<u32>,
}

impl Demand {
    pub fn all(shipment: &Shipment) -> Self {
        Self {
            boxes: shipment
                .items()
                .iter()
                .map(|item| item.quantity())
                .collect(),
            stock: shipment.stock(),
        }
    }

    /// The boxes of a load that are still wanted.
    pub fn wanted(&self, pattern: &Pattern) -> impl Iterator<Item = Count> {
        let clipped = pattern.contents().iter().map(|count| Count {
            boxes: count.boxes.min(self.boxes[count.item]),
            ..*count
        });
        clipped.filter(|count| count.boxes > 0)
    }
}

/// Its rows are the items and then the containers.
pub struct Master<'a> {
    shipment: &'a Shipment,
    demand: &'a Demand,
    pub programme: Simplex,
    /// The loads behind the last columns, from `first_column` on.
    patterns: Vec<Pattern>,
    first_column: usize,
}

impl<'a> Master<'a> {
    /// The solved programme.
    pub fn new(
        shipment: &'a Shipment,
        penalties: &Penalties,
        demand: &'a Demand,
        patterns: &[Pattern],
    ) -> Self {
        let all_boxes: u32 = demand.boxes.iter().sum();
        let items = demand
            .boxes
            .iter()
            .zip(&penalties.by_item)
            .map(|(&boxes, &penalty)| (f64::from(boxes), penalty));
        let containers = demand
            .stock
            .iter()
            .map(|&stock| (f64::from(stock.min(2 * all_boxes)), 0.0));
        let rows: Vec<(f64, f64)> = items.chain(containers).collect();
        let mut programme = Simplex::new(&rows);
        // Loads may have room for more boxes than there are.
        for item in 0..shipment.items().len() {
            programme.add(Column {
                cost: 0.0,
                entries: vec![(item, -1.0)],
            });
        }
        let mut master = Self {
            shipment,
            demand,
            programme,
            patterns: Vec::new(),
            first_column: rows.len() + shipment.items().len(),
        };
        patterns
            .iter()
            .filter(|pattern| demand.stock[pattern.container()] > 0)
            .for_each(|pattern| master.add(pattern));
        master.programme.solve();
        master
    }

    fn column(&self, pattern: &Pattern) -> Column {
        let boxes = self
            .demand
            .wanted(pattern)
            .map(|count| (count.item, f64::from(count.boxes)));
        Column {
            cost: pattern.charge(self.shipment),
            entries: boxes
                .chain([(self.shipment.items().len() + pattern.container(), 1.0)])
                .collect(),
        }
    }

    fn add(&mut self, pattern: &Pattern) {
        self.programme.add(self.column(pattern));
        self.patterns.push(pattern.clone());
    }

    /// Adds a load if that lowers the cost.
    pub fn improve(&mut self, pattern: &Pattern) -> bool {
        let is_gain = self.column(pattern).gain(&self.duals()) > 1e-7;
        if is_gain {
            self.add(pattern);
            self.programme.solve();
        }
        is_gain
    }

    pub fn duals(&self) -> Vec<f64> {
        self.programme.duals()
    }

    /// The loads in use with their amounts, most used first.
    pub fn used(&self) -> Vec<(Pattern, f64)> {
        let load = |(column, amount): (usize, f64)| {
            Some((
                self.patterns[column.checked_sub(self.first_column)?].clone(),
                amount,
            ))
        };
        let mut used: Vec<_> = self.programme.used().filter_map(load).collect();
        used.sort_by(|a, b| b.1.total_cmp(&a.1));
        used
    }

    /// The loads that could be part of a cover that costs at most `gap` more than the programme.
    pub fn within(&self, gap: f64) -> Vec<Pattern> {
        let duals = self.duals();
        self.patterns
            .iter()
            .filter(|pattern| -self.column(pattern).gain(&duals) <= gap)
            .cloned()
            .collect()
    }
}
