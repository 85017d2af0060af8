//! What the default objective prefers among plans of equal merit.

use std::cmp::Ordering;

use super::{Allocation, Pattern, Shipment};
use crate::model::{CRUSHING_RATIO, Merit};
use crate::stowage::Gauge;
use crate::{Cuboid, Grid};

impl Allocation {
    /// `Greater` if the default objective prefers this plan: by [merit](Self::merit), then by more
    /// [extra value](Self::extra_value), less
    /// surface of the containers that shrink, fewer [splits](Self::splits), less [crushing](Pattern::crushing),
    /// a load that [stays put](Pattern::steadiness), a lower centre of gravity, and shorter loads in vehicles.
    pub fn compare(&self, other: &Self, shipment: &Shipment) -> Ordering {
        let by_merit = self.merit().compare(&other.merit());
        let order = by_merit
            .then_with(|| {
                Merit::compare_sums(self.extra_value(shipment), other.extra_value(shipment))
            })
            .then_with(|| Merit::compare_sums(other.surface(shipment), self.surface(shipment)))
            .then_with(|| other.splits(shipment).cmp(&self.splits(shipment)));
        let is_plain = || {
            shipment.task().attribute("length_unit").is_none()
                && shipment.items().iter().all(|item| item.weight == 0)
        };
        if order.is_ne() || is_plain() {
            return order;
        }
        let [own, others] = unshared(self, other);
        let total = |patterns: &[(&Pattern, u32)], each: &dyn Fn(&Pattern) -> f64| -> f64 {
            patterns
                .iter()
                .map(|&(pattern, times)| each(pattern) * f64::from(times))
                .sum()
        };
        let by_least = |each: &dyn Fn(&Pattern) -> f64| {
            Merit::compare_sums(total(&others, each), total(&own, each))
        };
        let steadiness = |patterns: &[(&Pattern, u32)]| {
            let each = patterns
                .iter()
                .filter_map(|&(pattern, times)| Some((pattern.steadiness(shipment)?, times)));
            each.fold([0; 4], |sum, (own, times)| {
                let own = [own.faults, own.toppling, own.later, own.raised];
                std::array::from_fn(|rank| sum[rank] + u64::from(own[rank]) * u64::from(times))
            })
        };
        by_least(&|pattern| pattern.crushing(shipment).into())
            .then_with(|| steadiness(&others).cmp(&steadiness(&own)))
            .then_with(|| by_least(&|pattern| pattern.moment_over_floor(shipment)))
            .then_with(|| by_least(&|pattern| pattern.length_in_vehicle(shipment)))
    }

    /// Half the surface of its containers, unless no type shrinks.
    fn surface(&self, shipment: &Shipment) -> f64 {
        if !shipment.shrinks() {
            return 0.0;
        }
        let sizes = self.patterns.iter().map(|one| one.size().map(f64::from));
        sizes.map(|[x, y, z]| x * y + y * z + z * x).sum()
    }

    /// The containers beyond the first that each item is in, summed.
    pub fn splits(&self, shipment: &Shipment) -> usize {
        let mut is_loaded = vec![false; shipment.items().len()];
        let entries = self.patterns.iter().flat_map(Pattern::contents);
        entries
            .filter(|count| std::mem::replace(&mut is_loaded[count.item], true))
            .count()
    }
}

/// For each plan, the patterns that it uses more often than the other, and by how many times.
fn unshared<'a>(a: &'a Allocation, b: &'a Allocation) -> [Vec<(&'a Pattern, u32)>; 2] {
    let signed = |plan: &'a Allocation, sign: i32| plan.patterns.iter().map(move |one| (one, sign));
    let mut all = Vec::from_iter(signed(a, 1).chain(signed(b, -1)));
    all.sort_by_key(|(pattern, _)| pattern.id());
    let mut unshared = [Vec::new(), Vec::new()];
    for alike in all.chunk_by(|a, b| a.0.id() == b.0.id()) {
        let times: i32 = alike.iter().map(|(_, sign)| sign).sum();
        if times != 0 {
            unshared[usize::from(times < 0)].push((alike[0].0, times.unsigned_abs()));
        }
    }
    unshared
}

impl Pattern {
    /// About how many of its boxes rest on one of under half their weight; 0 only if none does.
    pub fn crushing(&self, shipment: &Shipment) -> u32 {
        let weight = |grid: &Grid| shipment.items()[grid.item].weight;
        let heaviest = self.grids().iter().map(weight).max().unwrap_or(0);
        let mut weak = Vec::from_iter(self.grids().iter().filter_map(|grid| {
            let limit = weight(grid) * i64::from(CRUSHING_RATIO);
            (limit < heaviest).then(|| (grid.cuboid(), limit))
        }));
        weak.sort_unstable_by_key(|(lower, _)| lower.max[2]);
        let crushing = |upper: &Grid| {
            let first = weak.partition_point(|(lower, _)| lower.max[2] < upper.at[2]);
            let level = weak[first..]
                .iter()
                .take_while(|(lower, _)| lower.max[2] == upper.at[2]);
            let crushed = level.filter(|&&(_, limit)| limit < weight(upper));
            let boxes: i64 = crushed.map(|(lower, _)| boxes_over(upper, lower)).sum();
            boxes.min((upper.counts[0] * upper.counts[1]).into()) as u32
        };
        self.grids().iter().map(crushing).sum()
    }

    fn length_in_vehicle(&self, shipment: &Shipment) -> f64 {
        let ends = self.grids().iter().map(|grid| grid.cuboid().max[0]);
        Gauge::new(shipment, self.container())
            .and(ends.max())
            .map_or(0.0, f64::from)
    }

    /// Its weight times the height of its centre of gravity.
    fn moment_over_floor(&self, shipment: &Shipment) -> f64 {
        let moment = |grid: &Grid| {
            let (Cuboid { min, max }, item) = (grid.cuboid(), &shipment.items()[grid.item]);
            item.weight as f64 * f64::from(grid.count()) * f64::from(min[2] + max[2]) / 2.0
        };
        self.grids().iter().map(moment).sum()
    }
}

/// The boxes of a grid's bottom layer that share some footprint with a cuboid.
fn boxes_over(grid: &Grid, lower: &Cuboid) -> i64 {
    let outline = grid.cuboid();
    let along = |axis: usize| {
        let start = lower.min[axis].max(outline.min[axis]) - outline.min[axis];
        let end = lower.max[axis].min(outline.max[axis]) - outline.min[axis];
        match start < end {
            true => i64::from((end - 1) / grid.size[axis] - start / grid.size[axis] + 1),
            false => 0,
        }
    };
    along(0) * along(1)
}
