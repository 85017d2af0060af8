//! The boxes that one box touches from above, or runs into.

use super::boxes::Cargo;
use super::tree::Solid;

/// What one box rests on.
#[derive(Default)]
pub(super) struct Footing {
    /// Each box that touches it from below, by its index in the tree, and the area of contact.
    pub contacts: Vec<(usize, i128)>,
    /// The sum of those areas.
    pub area: i128,
    /// The boxes that it runs into.
    pub overlaps: Vec<usize>,
    /// The standing cylinders that touch it from below, and cannot carry it.
    pub unfit: Vec<usize>,
}

impl Footing {
    pub fn survey(&mut self, cargo: &Cargo, solid: &Solid) {
        self.contacts.clear();
        self.overlaps.clear();
        self.unfit.clear();
        self.area = 0;
        let shape = solid.shape;
        let with_sole = shape.spanning(2, shape.low[2] - 1, shape.high[2]);
        cargo.tree.each(&with_sole, |index, other| {
            let [is_round, is_other_round] = [solid, other].map(|one| cargo.stands_round(one));
            let middle =
                |one: &Solid, axis: usize| i128::from(one.shape.low[axis] + one.shape.high[axis]);
            // Both are doubled.
            let [dx, dy] =
                [0, 1].map(|axis| (middle(solid, axis) - middle(other, axis)).unsigned_abs());
            let reach = (shape.extent(0) + other.shape.extent(0)) as u128;
            if is_round && is_other_round && dx * dx + dy * dy >= reach * reach {
                return;
            }
            let is_on_axis = is_round && dx + dy == 0 && shape.extent(0) <= other.shape.extent(0);
            if other.shape.high[2] == shape.low[2] && is_other_round && !is_on_axis {
                self.unfit.push(index);
            } else if other.shape.high[2] == shape.low[2] {
                let area = shape.shared_footprint(&other.shape);
                self.contacts.push((index, area));
                self.area = self.area.saturating_add(area);
            } else if other.step != solid.step {
                self.overlaps.push(index);
            }
        });
    }
}
