//! A whole plan, as parts see it.

use abi_stable::StableAbi;

use super::{Pattern, Shipment};
use crate::model::Merit;
use crate::{BoxType, Count, Cuboid, List};

/// A whole plan as parts see it: a pattern for each container used, and the boxes left over.
///
/// ```
/// # use moapack_framework::Allocation;
/// fn heaviest(plan: &Allocation) -> i64 {
///     plan.patterns().iter().map(|pattern| pattern.weight()).max().unwrap_or(0)
/// }
/// ```
#[derive(Clone, Debug, StableAbi)]
#[repr(C)]
pub struct Allocation {
    pub(crate) patterns: List<Pattern>,
    pub(crate) left: List<Count>,
    pub(crate) merit: [f64; 4],
}

impl Allocation {
    /// The plan of these patterns, less the empty ones.
    pub fn new(shipment: &Shipment, patterns: &[Pattern]) -> Self {
        let patterns: List<Pattern> = (patterns.iter())
            .filter(|pattern| pattern.boxes() > 0)
            .cloned()
            .collect();
        let mut left = shipment.of_each_item(BoxType::quantity);
        let (mut cost, mut volume) = (0.0, 0.0);
        for alike in patterns.chunk_by(|a, b| a.id() == b.id()) {
            let (pattern, times) = (&alike[0], alike.len() as u32);
            for count in pattern.contents() {
                let boxes = &mut left[count.item].boxes;
                *boxes = boxes.saturating_sub(count.boxes.saturating_mul(times));
            }
            cost += pattern.price(shipment) * f64::from(times);
            volume += Cuboid::at([0; 3], pattern.size()).volume() * f64::from(times);
        }
        left.retain(|count| count.boxes > 0);
        // Sums over what is left are small where plans differ little, and so lose no digits.
        let required = -shipment.total(&left, |item| item.required.into());
        let value = -shipment.total(&left, |item| item.value);
        Self {
            patterns,
            left: left.into(),
            merit: [required, value, cost, volume],
        }
    }

    /// One for each container used. None is empty.
    #[inline]
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The boxes in its containers, in the order of the items.
    pub fn loaded(&self) -> Vec<Count> {
        Count::tally(self.patterns.iter().flat_map(Pattern::contents).copied())
    }

    /// The value of the boxes that it has beyond their items' quantities.
    pub fn extra_value(&self, shipment: &Shipment) -> f64 {
        if shipment.items().iter().all(|item| item.extra() == 0) {
            return 0.0;
        }
        let beyond = |count: Count| {
            let item = &shipment.items()[count.item];
            item.value * f64::from(count.boxes.saturating_sub(item.quantity))
        };
        self.loaded().into_iter().map(beyond).sum()
    }

    /// The boxes left over, in the order of the items.
    #[inline]
    pub fn left(&self) -> &[Count] {
        &self.left
    }

    /// The figures of the default objective, by the run's [values](crate::Objective::value). The
    /// boxes left over count against it, so `required` and `value` are 0 at best. The cost is that
    /// of the [prices](Pattern::price), and in a plan that an objective is given, the value follows
    /// its [score](crate::Objective::score).
    pub fn merit(&self) -> Merit {
        let [required, value, cost, volume] = self.merit;
        Merit::new(required, value, cost, volume)
    }
}
