//! The room on a pallet that is to go into a certain type of container.

use crate::host::validate::length_step;
use crate::model::{Container, Decimal, Pallet, Problem};

impl Problem {
    /// The room for boxes on one of its pallets, up to `height`, and within what a container's
    /// floor, door, height and payload allow. There is none if the container takes no such pallet.
    pub fn room_on_pallet(
        &self,
        pallet: &Pallet,
        container: &Container,
        height: Decimal,
    ) -> Option<Container> {
        let (step, gap) = (length_step(self), self.rules.clearance);
        let [length, width, stated] = pallet.room.size;
        let turns = [[length, width], [width, length]];
        let stands =
            |&[x, y]: &[Decimal; 2]| x + gap <= container.size[0] && y + gap <= container.size[1];
        let passes = (container.door).is_none_or(|door| length.min(width) <= door.width);
        let height = height
            .min(stated)
            .min(self.tallest_unit(container) - pallet.deck);
        let height = step * (height.billionths() / step.billionths()) as i64;
        let net = container.max_weight.map(|gross| gross - pallet.tare);
        let payload = net.into_iter().chain(pallet.room.max_weight).min();
        let is_of_use = turns.iter().any(stands)
            && passes
            && height > Decimal::ZERO
            && payload.is_none_or(|payload| payload >= Decimal::ZERO);
        is_of_use.then(|| {
            let mut room = pallet.room.clone();
            (room.size[2], room.max_weight) = (height, payload);
            room.obstacles.retain_mut(|obstacle| {
                obstacle.size[2] = obstacle.size[2].min(height - obstacle.at[2]);
                obstacle.size[2] > Decimal::ZERO
            });
            room
        })
    }

    /// The height of the tallest unit that both stands in a container and passes its door.
    pub fn tallest_unit(&self, container: &Container) -> Decimal {
        let height = container.size[2];
        (container.door).map_or(height, |door| door.height.min(height)) - self.rules.headroom
    }
}
