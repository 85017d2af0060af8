//! A load as rows across the floor, each unit slid forwards, and the changes that can be made to one.

use std::cmp::Reverse;

use moapack_framework::model::CRUSHING_RATIO;
use moapack_framework::{BoxType, Count, Grid, Length, Random, Size, Task};

/// A unit is stacked on one of the last so many piles.
const PILES_IN_REACH: usize = 6;
/// With no more boxes than this, each is a unit. Otherwise a pile of like boxes is one.
const FEW_BOXES: u32 = 100;

/// Where the room that a row leaves across goes.
#[derive(Clone, Copy)]
enum Void {
    Right,
    Left,
    BothSides,
    AfterFirst,
    BeforeLast,
}

const VOIDS: [Void; 5] = [
    Void::Right,
    Void::Left,
    Void::BothSides,
    Void::AfterFirst,
    Void::BeforeLast,
];

#[derive(Clone, Copy)]
struct Unit {
    item: usize,
    size: Size,
    layers: i32,
    /// Whether it goes on top of an earlier unit, if one can carry it.
    is_stacked: bool,
    starts_row: bool,
    /// Of the row, if the unit is its first.
    void: Void,
}

/// The units in loading order, the last stop first.
#[derive(Clone)]
pub struct Rows {
    units: Vec<Unit>,
    /// The gap to the front wall, which the axles may need.
    start: Length,
}

/// The units on one spot of the floor.
struct Pile {
    base: Unit,
    top: Unit,
    height: Length,
    at: [Length; 2],
    /// The farthest end of this pile and all before it.
    reach: Length,
}

fn most_layers(item: &BoxType) -> i32 {
    let by_load = item.max_load().map(|most| match most {
        0 => 1,
        _ => (most / item.weight().max(1)).saturating_add(1),
    });
    let by_rule = item
        .fact("max_layers")
        .and_then(|layers| layers.parse().ok());
    let limits = by_load
        .into_iter()
        .chain(by_rule)
        .chain(item.floor_only().then_some(1));
    limits.fold(i32::MAX.into(), i64::min) as i32
}

impl Rows {
    /// The tallest units of each stop first, each item in piles up to its own height.
    pub fn new(
        task: &Task,
        contents: &[Count],
        pile_height: impl Fn(usize) -> Length,
    ) -> Option<Self> {
        let (items, width) = (task.items(), task.container()[1]);
        let is_few = contents.iter().map(|count| count.boxes).sum::<u32>() <= FEW_BOXES;
        let mut piles = Vec::new();
        for &Count { item, boxes } in contents {
            let size = *items[item]
                .sizes()
                .iter()
                .min_by_key(|size| (size[2], width % size[1]))?;
            let layers = (pile_height(item) / size[2]).clamp(1, most_layers(&items[item]));
            for done in (0..boxes as i32).step_by(layers as usize) {
                let layers = layers.min(boxes as i32 - done);
                piles.push(Unit {
                    item,
                    size,
                    layers,
                    is_stacked: false,
                    starts_row: false,
                    void: Void::BothSides,
                });
            }
        }
        piles.sort_by_key(|pile| Reverse((items[pile.item].stop(), pile.size[2] * pile.layers)));
        let boxes = |pile: &Unit| {
            let pile = *pile;
            (0..pile.layers).map(move |layer| Unit {
                layers: 1,
                is_stacked: layer > 0,
                ..pile
            })
        };
        let units = if is_few {
            piles.iter().flat_map(boxes).collect()
        } else {
            piles
        };
        Some(Self { units, start: 0 })
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    /// How often the next unit is of another item or turned otherwise.
    pub fn changes(&self) -> usize {
        let pairs = self.units.windows(2);
        pairs
            .filter(|pair| (pair[0].item, pair[0].size) != (pair[1].item, pair[1].size))
            .count()
    }

    /// Makes one random change. `spare` is the length that is free behind the load.
    pub fn change(&mut self, task: &Task, spare: Length, random: &mut Random) {
        let (items, index) = (task.items(), random.below(self.units.len()));
        let own = self.units[index];
        let stop = |unit: &Unit| items[unit.item].stop();
        let first = self.units.partition_point(|unit| stop(unit) > stop(&own));
        let end = self.units.partition_point(|unit| stop(unit) >= stop(&own));
        let other = first + random.below(end - first);
        let span = index.min(other)..index.max(other) + 1;
        let sizes = items[own.item].sizes();
        let size = sizes[random.below(sizes.len())];
        match random.below(12) {
            0 | 1 => {
                let theirs = self.units[other];
                self.units[index] = Unit {
                    starts_row: own.starts_row,
                    void: own.void,
                    ..theirs
                };
                self.units[other] = Unit {
                    starts_row: theirs.starts_row,
                    void: theirs.void,
                    ..own
                };
            }
            2 => {
                self.units.remove(index);
                self.units.insert(other, own);
            }
            3 => self.units[span.clone()].rotate_left(random.below(span.len())),
            4 | 5 => self.units[index].size = size,
            6 => (self.units[span]
                .iter_mut()
                .filter(|unit| unit.item == own.item))
            .for_each(|unit| unit.size = size),
            7 => self.units[index].starts_row ^= true,
            8 => self.units[index].is_stacked ^= true,
            9 | 10 => {
                let void = VOIDS[random.below(VOIDS.len())];
                let span = if random.below(3) == 0 {
                    random.below(index + 1)..index + 1
                } else {
                    index..index + 1
                };
                self.units[span]
                    .iter_mut()
                    .for_each(|unit| unit.void = void);
            }
            _ => {
                let most = (self.start + spare).max(0);
                let shift = (random.unit() - 0.5) * random.unit() * 2.0 * f64::from(most);
                self.start = (self.start + shift as Length).clamp(0, most);
            }
        }
    }

    /// A grid for each unit. The load may be longer than the container.
    pub fn grids(&self, task: &Task) -> Vec<Grid> {
        let [_, width, height] = task.container();
        let weight = |unit: &Unit| task.items()[unit.item].weight();
        let mut piles: Vec<Pile> = Vec::with_capacity(self.units.len());
        // For each unit, its pile and its height above the floor.
        let mut places = Vec::with_capacity(self.units.len());
        for unit in &self.units {
            let rise = unit.size[2].saturating_mul(unit.layers);
            let carries = |pile: &Pile| {
                (0..2).all(|axis| unit.size[axis] <= pile.top.size[axis])
                    && rise <= height - pile.height
                    && task.items()[pile.top.item]
                        .max_load()
                        .is_none_or(|most| most > 0 && most >= weight(unit))
                    && weight(unit) <= weight(&pile.top) * i64::from(CRUSHING_RATIO)
            };
            let in_reach = if unit.is_stacked { PILES_IN_REACH } else { 0 };
            let carrier = (0..piles.len())
                .rev()
                .take(in_reach)
                .find(|&pile| carries(&piles[pile]));
            let pile = carrier.unwrap_or_else(|| {
                piles.push(Pile {
                    base: *unit,
                    top: *unit,
                    height: 0,
                    at: [0; 2],
                    reach: 0,
                });
                piles.len() - 1
            });
            places.push((pile, piles[pile].height));
            piles[pile].top = *unit;
            piles[pile].height += rise;
        }
        let mut first = 0;
        while first < piles.len() {
            first = self.place_row(&mut piles, first, width);
        }
        let grid = |(unit, (pile, z)): (&Unit, (usize, Length))| {
            let Pile {
                base, at: [x, y], ..
            } = piles[pile];
            Grid {
                item: unit.item,
                at: [x, y + base.size[1] / 2 - unit.size[1] / 2, z],
                size: unit.size,
                counts: [1, 1, unit.layers],
            }
        };
        self.units.iter().zip(places).map(grid).collect()
    }

    /// Places the row that begins with a pile, and returns the first pile of the next.
    fn place_row(&self, piles: &mut [Pile], first: usize, width: Length) -> usize {
        let (mut end, mut void) = (first + 1, width - piles[first].base.size[1]);
        while let Some(next) = piles
            .get(end)
            .filter(|next| !next.base.starts_row && next.base.size[1] <= void)
        {
            void -= next.base.size[1];
            end += 1;
        }
        let (mut y, void_before) = match piles[first].base.void {
            Void::Right => (0, end),
            Void::Left => (0, first),
            Void::BothSides => (void / 2, end),
            Void::AfterFirst => (0, first + 1),
            Void::BeforeLast => (0, end - 1),
        };
        for index in first..end {
            y += if index == void_before { void } else { 0 };
            let ([length, across, _], mut x) = (piles[index].base.size, self.start);
            for ahead in piles[..first].iter().rev() {
                if ahead.reach <= x {
                    break;
                }
                if ahead.at[1] < y + across && y < ahead.at[1] + ahead.base.size[1] {
                    x = x.max(ahead.at[0].saturating_add(ahead.base.size[0]));
                }
            }
            let before = index.checked_sub(1).map_or(0, |before| piles[before].reach);
            piles[index].at = [x, y];
            piles[index].reach = before.max(x.saturating_add(length));
            y += across;
        }
        end
    }
}
