//! Region rebuild: take the pieces out of one part of a load, and fill it again.

use moapack_framework::{
    Adjuster, Cuboid, Length, Load, Options, Part, Random, Setting, Task, Workshop,
};

use crate::beam::Beam;

/// The shortest region, as a share of the longest.
const SHORTEST: f64 = 0.1;

pub struct RegionRebuild {
    longest: f64,
    beam: Beam,
}

impl Part for RegionRebuild {
    const NAME: &str = "region-rebuild";
    const ABOUT: &str = "Empties a random region and refills it with a narrow beam";
    // Chosen by paired runs on BR instances 21 to 100.
    const OPTIONS: &[Setting] = &[
        Setting::number(
            "length",
            "0.35",
            0.0,
            1.0,
            "Maximum length of a region, as a fraction of the container",
        ),
        Setting::integer("width", "2", 1, 100, "Beam width"),
        Setting::integer(
            "branches",
            "3",
            1,
            100,
            "Number of moves tried from each state",
        ),
    ];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            longest: options.number("length"),
            beam: Beam {
                width: options.integer("width"),
                branches: options.integer("branches"),
            },
        })
    }
}

impl Adjuster for RegionRebuild {
    fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize) {
        let region = self.region(&workshop.task().room(), &mut workshop.random());
        let mut kept = workshop.restart(load);
        for (index, step) in load.moves().iter().enumerate() {
            // What rested on a piece that is gone finds no space, and goes too.
            if index < settled || !step.cuboid().intersects(&region) {
                workshop.place(&mut kept, step);
            }
        }
        if let Some(found) = self.beam.finish(workshop, &kept) {
            *load = found.best.solution;
        }
    }
}

impl RegionRebuild {
    /// A slice across the container: all of it, its upper part, or one side.
    fn region(&self, room: &Cuboid, random: &mut Random) -> Cuboid {
        let mut region = *room;
        let [length, width, height] = room.size().map(f64::from);
        let span = length * self.longest * (SHORTEST + random.unit() * (1.0 - SHORTEST));
        let middle = length * random.unit();
        region.min[0] = (middle - span / 2.0) as Length;
        region.max[0] = (middle + span / 2.0) as Length + 1;
        match random.below(6) {
            0 | 1 => region.min[2] = (height * random.unit()) as Length,
            2 => region.min[1] = (width * random.unit()) as Length,
            3 => region.max[1] = (width * random.unit()) as Length + 1,
            _ => {}
        }
        region
    }
}
