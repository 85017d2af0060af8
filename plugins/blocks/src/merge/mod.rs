//! Maximal spaces: every free cuboid that cannot grow, overlapping the others.

mod least_height;
mod tops;

use least_height::LeastHeight;
use moapack_framework::{
    Catalog, Cuboid, Length, List, MergeRule, Move, Options, Part, Setting, Task, Turn,
};
use multiversion::multiversion;

pub struct Maximal {
    needs_support: bool,
    joins_tops: bool,
    /// The share of a box that may stick out.
    overhang_share: f64,
    overhang: Length,
    cutter: Cutter,
    tops: Vec<Cuboid>,
    above: List<Cuboid>,
}

impl Part for Maximal {
    const NAME: &str = "maximal";
    const ABOUT: &str = "Maximal cuboids; with support, maximal rectangles on each level";
    const OPTIONS: &[Setting] = &[Setting::switch(
        "join",
        "true",
        "Let a piece rest on several tops of one height",
    )];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            needs_support: task.support() > 0.0,
            joins_tops: options.switch("join"),
            overhang_share: 1.0 - task.support(),
            overhang: 0,
            cutter: Cutter::default(),
            tops: Vec::new(),
            above: List::new(),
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
        // A space on top of what is taken needs its solid top.
        let faces = if self.needs_support { 5 } else { 6 };
        cut(&mut self.cutter, spaces, taken, faces);
        if let Some(top) = top.filter(|_| self.needs_support) {
            self.open_above(turn, top, spaces);
        }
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
        if self.tops.len() == 1
            && self.overhang == 0
            && turn.task().reserved().is_empty()
            && self.overhang_share == 0.0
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
                cut(&mut self.cutter, &mut self.above, other, 5);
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

/// Scratch memory for cuts.
#[derive(Default)]
struct Cutter {
    least_height: LeastHeight,
    /// The spaces that what is taken cuts or touches.
    near: Vec<Cuboid>,
    parts: Vec<Cuboid>,
}

/// Replaces each space that `taken` cuts with its maximal parts beyond the first `faces` of -x, +x, -y, +y, -z and +z.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn cut(cutter: &mut Cutter, spaces: &mut List<Cuboid>, taken: &Cuboid, faces: usize) {
    let Cutter {
        least_height,
        near,
        parts,
    } = cutter;
    let around = Cuboid {
        min: taken.min.map(|at| at - 1),
        max: taken.max.map(|at| at + 1),
    };
    if near.len() < spaces.len() {
        near.resize(2 * spaces.len(), Cuboid::default());
    }
    // Cut spaces gather at the front of `near`, and touched ones at its back.
    let (mut cut_count, mut first_touched, mut kept) = (0, near.len(), 0);
    let all = &mut spaces[..];
    for index in 0..all.len() {
        let space = all[index];
        all[kept] = space;
        kept += 1;
        if space.intersects(&around) {
            if space.intersects(taken) {
                kept -= 1;
                near[cut_count] = space;
                cut_count += 1;
            } else {
                first_touched -= 1;
                near[first_touched] = space;
            }
        }
    }
    spaces.truncate(kept);
    let (cut, touched) = (&near[..cut_count], &near[first_touched..]);
    let covers = |outer: &Cuboid, inner: &Cuboid| {
        outer.contains(inner) & ((faces == 6) | (outer.min[2] == inner.min[2]))
    };
    // A part can lie only within a part beyond the same face, or within a space that touches that face.
    let mut beyond = |axis: usize, is_far: bool| {
        parts.clear();
        for space in cut {
            let mut part = *space;
            if is_far {
                part.min[axis] = taken.max[axis];
            } else {
                part.max[axis] = taken.min[axis];
            }
            if least_height.admits(part.size()) {
                parts.push(part);
            }
        }
        for (index, part) in parts.iter().enumerate() {
            let mut is_covered = false;
            parts[..index]
                .iter()
                .chain(touched)
                .for_each(|other| is_covered |= covers(other, part));
            parts[index + 1..]
                .iter()
                .for_each(|other| is_covered |= covers(other, part) & (other != part));
            if !is_covered {
                spaces.push(*part);
            }
        }
    };
    beyond(0, false);
    beyond(0, true);
    beyond(1, false);
    beyond(1, true);
    beyond(2, false);
    if faces == 6 {
        beyond(2, true);
    }
}
