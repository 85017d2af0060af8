//! Region rebuild: take the pieces out of one part of a load, and fill it again.

use moapack_framework::{Adjuster, Cuboid, Length, Load, Options, Part, Random, Task, Workshop};

use crate::beam::beam;
use crate::knob;

pub struct RegionRebuild {
    lengths: (f64, f64),
    widths: (usize, usize),
    ceiling: f64, branches: usize, give_up: f64,
    kinds: [f64; 2],
}

impl Part for RegionRebuild {
    const NAME: &str = "region-rebuild";
    const ABOUT: &str = "Empties a random region and refills it with a narrow beam";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            lengths: (knob("RMIN", 0.03), knob("RMAX", 0.35)),
            widths: (knob("WMIN", 2.0) as usize, knob("WMAX", 3.0) as usize),
            ceiling: knob("CEIL", 0.0), branches: knob("RB", 3.0) as usize, give_up: knob("GIVEUP", 1.0),
            kinds: [knob("KTOP", 0.33), knob("KSIDE", 0.33)],
        })
    }
}

impl Adjuster for RegionRebuild {
    fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize) {
        let mut random = workshop.random();
        let region = self.region(&workshop.task().room(), &mut random);
        let mut kept = workshop.restart(load);
        let moves = load.moves();
        for (index, step) in moves.iter().enumerate() {
            let own = step.cuboid();
            let is_uppermost = || {
                !moves.iter().any(|other| {
                    other.cuboid().min[2] >= own.max[2] && other.cuboid().shared_footprint(own) > 0
                })
            };
            let is_taken_out =
                own.intersects(&region) || (random.unit() < self.ceiling && is_uppermost());
            // What rested on a piece that is gone finds no space, and goes too.
            if index < settled || !is_taken_out {
                workshop.place(&mut kept, step);
            }
        }
        let width = self.widths.0 + random.below(self.widths.1 - self.widths.0 + 1);
        if let Some(found) = beam(workshop, &kept, width, self.branches, load.score() - self.give_up) {
            *load = found.best.load;
        }
    }
}

impl RegionRebuild {
    fn region(&self, room: &Cuboid, random: &mut Random) -> Cuboid {
        let mut region = *room;
        let [length, width, height] = room.size().map(f64::from);
        let span = length * (self.lengths.0 + random.unit() * (self.lengths.1 - self.lengths.0));
        let middle = length * random.unit();
        (region.min[0], region.max[0]) = (
            (middle - span / 2.0) as Length,
            (middle + span / 2.0) as Length + 1,
        );
        let kind = random.unit();
        if kind < self.kinds[0] {
            region.min[2] = (height * random.unit()) as Length;
        } else if kind < self.kinds[0] + self.kinds[1] {
            let cut = (width * random.unit()) as Length;
            if random.below(2) == 0 {
                region.min[1] = cut
            } else {
                region.max[1] = cut + 1
            }
        }
        region
    }
}
