//! Maximal spaces: every free cuboid that cannot grow, overlapping the others.

mod check;
mod cut;
mod least_height;
mod tops;

use check::SpaceCheck;
use cut::Cutter;
use least_height::LeastHeight;
use moapack_framework::{
    Catalog, Cuboid, Length, List, MergeRule, Move, Options, Part, Setting, Task, Turn,
};

use crate::lanes::{VECTORS, level};

pub struct Maximal {
    joins_tops: bool,
    /// The share of a box that may stick out.
    overhang_share: f64,
    overhang: Length,
    cutter: Cutter,
    tops: Vec<Cuboid>,
    above: List<Cuboid>,
    check: SpaceCheck,
}

impl Part for Maximal {
    const NAME: &str = "maximal";
    const ABOUT: &str = "Maximal cuboids; with support, maximal rectangles on each level";
    const OPTIONS: &[Setting] = &[
        Setting::switch(
            "join",
            "true",
            "Let a piece rest on several tops of one height",
        ),
        VECTORS,
    ];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            joins_tops: options.switch("join"),
            overhang_share: 1.0 - task.support(),
            overhang: 0,
            cutter: Cutter::new(level(options), task.needs_support()),
            tops: Vec::new(),
            above: List::new(),
            check: SpaceCheck::default(),
        })
    }

    fn prepare(&mut self, catalog: &Catalog) {
        self.cutter.least_height = LeastHeight::new(catalog.task());
        let mut sides: Vec<Length> = catalog
            .task()
            .items()
            .iter()
            .flat_map(|item| item.sizes())
            .map(|size| size[0].max(size[1]))
            .collect();
        sides.sort_unstable();
        self.overhang = (f64::from(sides.get(sides.len() / 2).copied().unwrap_or(0))
            * self.overhang_share) as Length;
    }
}

impl MergeRule for Maximal {
    fn update(
        &mut self,
        turn: &Turn,
        taken: &Cuboid,
        top: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    ) {
        self.cutter.cut(spaces, taken);
        if let Some(top) = top.filter(|_| turn.task().needs_support()) {
            self.open_above(turn, top, spaces);
        }
        debug_assert!(top.is_none() || self.check.passes(turn, spaces));
    }
}

impl Maximal {
    /// Adds the spaces on a new top, alone or joined with the tops that it touches.
    fn open_above(&mut self, turn: &Turn, top: &Cuboid, spaces: &mut List<Cuboid>) {
        let (room, level) = (turn.task().room(), top.max[2]);
        if !self
            .cutter
            .least_height
            .admits([Length::MAX, Length::MAX, room.max[2] - level])
        {
            return;
        }
        self.tops.clear();
        self.tops.push(*top);
        if self.joins_tops {
            tops::join_neighbours(turn, &mut self.tops);
        }
        let open = |top: &Cuboid| Cuboid {
            min: top.min,
            max: [top.max[0], top.max[1], room.max[2]],
        };
        // Under full support, no other box can reach over a lone top.
        let mut reserved = turn.task().reserved().iter();
        if self.tops == [*top]
            && self.overhang_share == 0.0
            && !reserved.any(|other| other.intersects(&open(top)))
        {
            if self.cutter.least_height.admits(open(top).size()) {
                spaces.push(open(top));
            }
            return;
        }
        self.above.clear();
        for top in &self.tops {
            let grown = tops::with_overhang(&open(top), self.overhang, &room);
            if self.cutter.least_height.admits(grown.size()) {
                self.above.push(grown);
            }
        }
        let higher = turn
            .load()
            .moves()
            .iter()
            .map(Move::cuboid)
            .filter(|other| other.max[2] > level);
        for other in higher.chain(turn.task().reserved()) {
            if self.above.iter().any(|space| space.intersects(other)) {
                self.cutter.cut(&mut self.above, other);
            }
        }
        for new in &self.above {
            let covers = |outer: &Cuboid, inner: &Cuboid| {
                outer.min[2] == inner.min[2] && outer.contains(inner)
            };
            if !spaces.iter().any(|old| covers(old, new)) {
                spaces.retain(|old| !covers(new, old));
                spaces.push(*new);
            }
        }
    }
}
