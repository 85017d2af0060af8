//! Cautions about getting the cargo in: room to lift it, the way to its place, and the floor.

use moapack_framework::model::{Access, Container, Shape};
use moapack_framework::stowage::{Block, HEAVY};

use super::{Caution, Load};

/// A forklift lifts a unit by this many millimetres to move it.
const LIFT: f64 = 80.0;
/// A box is set down from about this far away.
const LONGEST_CARRY: f64 = 2_000.0;
/// A truck's or a trailer's floor is wider than a sea container's, and longer than a van's.
const LEAST_TRUCK: [f64; 2] = [6_000.0, 2_400.0];
/// Less than this overloads no axle of a semi-trailer, wherever it stands.
const HEAVY_LOAD: f64 = 6_000.0;
/// The kilograms on each metre that carriers usually allow on the floor of a sea container.
const USUAL_FLOOR_LOADS: [(&str, f64); 4] = [
    ("20ft", 4_500.0),
    ("40ft", 3_000.0),
    ("40hc", 3_000.0),
    ("45hc", 3_000.0),
];

fn usual_floor_load(container: &Container) -> Option<f64> {
    let found = USUAL_FLOOR_LOADS
        .iter()
        .find(|(name, _)| container.id.starts_with(name));
    found.map(|&(_, load)| load)
}

impl Load<'_> {
    fn has_units(&self) -> bool {
        self.problem.units.length.is_some() && self.problem.units.weight.is_some()
    }

    pub(super) fn is_heavy(&self, block: &Block) -> bool {
        self.has_units() && block.weight > HEAVY
    }

    pub(super) fn unchecked_axles(&self) -> Option<Caution> {
        let is_truck = self.has_units() && (0..2).all(|axis| self.size[axis] > LEAST_TRUCK[axis]);
        let weight = self.loaded.weight(self.problem).to_f64() * self.scale[1];
        let text = "axle loads were not checked: use semi-trailer, or give the vehicle's axles";
        (is_truck && weight >= HEAVY_LOAD && self.container.axles.is_empty())
            .then(|| Caution::new(text.to_owned(), []))
    }

    pub(super) fn rolling(&self) -> Option<Caution> {
        let lying = self.blocks().filter(|&(index, _)| {
            let placed = &self.loaded.placements[self.runs[index].start];
            let item = &self.problem.items[placed.item];
            item.shape == Shape::Cylinder && !item.stands_round(placed.size)
        });
        self.about(
            &Vec::from_iter(lying.map(|(index, block)| (index, block.boxes()))),
            "may roll and must be secured with chocks",
        )
    }

    pub(super) fn lifting(&self) -> Option<Caution> {
        let lintel = self
            .container
            .door
            .map_or(f64::INFINITY, |door| door.height.to_f64() * self.scale[0]);
        let tight = self.blocks().filter(|(_, block)| {
            let room = (self.size[2] - block.max[2]).min(lintel - block.size[2]);
            self.is_heavy(block) && room < LIFT - 1e-6 && self.container.access != Access::Top
        });
        let found =
            Vec::from_iter(tight.map(|(index, block)| (index, block.counts[0] * block.counts[1])));
        let fault = format!(
            "too heavy for hands will have under {} of room for lifting",
            self.length_text(LIFT)
        );
        self.about(&found, &fault)
    }

    pub(super) fn carrying(&self) -> Option<Caution> {
        let (mut found, mut end, mut farthest) = (Vec::new(), 0.0f64, 0.0f64);
        for (index, block) in self
            .blocks()
            .filter(|_| self.container.access == Access::Door)
        {
            let way = end - block.min[0] - block.size[0];
            if way > LONGEST_CARRY {
                found.push((index, block.boxes()));
                farthest = farthest.max(way);
            }
            end = end.max(block.max[0]);
        }
        self.about(
            &found,
            &format!(
                "must be carried up to {} past cargo that is already loaded",
                self.length_text(farthest)
            ),
        )
    }

    /// Each box spreads its weight over its own length.
    pub(super) fn floor_load(&self) -> Option<Caution> {
        let stated = self
            .container
            .floor_load
            .map(|load| load.to_f64() * self.scale[1]);
        let limit = stated
            .or(usual_floor_load(self.container))
            .filter(|_| self.has_units())?;
        // Where the weight on the metre that ends at x changes its slope, and by how much.
        let mut bends = Vec::from_iter(self.blocks().flat_map(|(_, block)| {
            let slope = block.weight * f64::from(block.boxes()) / (block.max[0] - block.min[0]);
            [
                (block.min[0], slope),
                (block.max[0], -slope),
                (block.min[0] + 1e3, -slope),
                (block.max[0] + 1e3, slope),
            ]
        }));
        bends.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut at, mut weight, mut slope, mut worst) = (0.0, 0.0, 0.0, (0.0, 0.0));
        for (x, bend) in bends {
            weight += slope * (x - at);
            (at, slope) = (x, slope + bend);
            if weight > worst.0 + 1e-6 {
                worst = (weight, x);
            }
        }
        let (weight, end) = worst;
        let there = self
            .blocks()
            .filter(|(_, block)| weight > limit + 1e-3 && block.overlaps(0, end - 1e3, end));
        let found = Vec::from_iter(there.map(|(index, block)| (index, block.boxes())));
        let fault = format!(
            "put {:.2} t on one metre of a floor that bears {} t",
            weight / 1e3,
            limit / 1e3
        );
        self.about(&found, &fault)
    }
}
