//! Finding a place for one unit in one load.

use moapack_framework::{Cuboid, Planning, Random, Shipment, Size};

use super::builder::Builder;
use super::flush::{Flush, Wanted};
use super::settings::*;
use super::spaces::CornerRule;
use super::state::Placed;

/// The places that a rule may refuse for one box before it is left out.
const MOST_REFUSALS: usize = 6;

/// How a step places boxes.
#[derive(Clone, Copy)]
enum Way {
    Corners(CornerRule),
    /// With the step's costs along each axis, and whether it loads from the front wall.
    Flush([f32; 3], bool),
}

pub struct Placer {
    way: Way,
    /// For each item, from 1 for the last stop to -1 for the first.
    leanings: Vec<f32>,
    flush: Flush,
    operations: u64,
}

impl Placer {
    pub fn new(shipment: &Shipment) -> Self {
        let mut stops = Vec::from_iter(shipment.items().iter().map(|item| item.stop()));
        stops.sort_unstable();
        stops.dedup();
        let rank = |stop: u32| stops.partition_point(|&other| other < stop) as f32;
        let middle = (stops.len() - 1) as f32 / 2.0;
        let leanings = shipment
            .items()
            .iter()
            .map(|item| (rank(item.stop()) - middle) / middle.max(0.5));
        Self {
            way: Way::Corners(CornerRule::default()),
            leanings: leanings.collect(),
            flush: Flush::default(),
            operations: 0,
        }
    }

    /// The innermost steps since the last call.
    pub fn take_operations(&mut self) -> u64 {
        std::mem::take(&mut self.operations) + std::mem::take(&mut self.flush.operations)
    }

    /// How far to the front an item belongs.
    pub fn leaning(&self, item: u32) -> f32 {
        self.leanings[item as usize]
    }

    pub fn loads_from_the_front(&self) -> bool {
        matches!(self.way, Way::Flush(_, true))
    }

    /// Draws the way in which a step places boxes of these items in these loads.
    #[inline]
    pub fn begin_step<'a>(
        &mut self,
        random: &mut Random,
        settings: &Settings,
        builders: &mut [Builder],
        items: impl Iterator<Item = &'a u32> + Clone,
    ) {
        if random.unit() < settings.flush_share {
            let is_from_the_front = settings.has_stops && random.unit() < settings.front_share;
            self.way = Way::Flush(
                [signed(random), signed(random), signed(random)],
                is_from_the_front,
            );
            return;
        }
        for Builder {
            room,
            boxes,
            spaces,
            ..
        } in builders
        {
            let least = items.clone().fold([i32::MAX; 3], |[x, y, z]: Size, &item| {
                let own = room.least[item as usize];
                [x.min(own[0]), y.min(own[1]), z.min(own[2])]
            });
            spaces.reset(room.size, &room.reserved, least, settings.support > 0.0);
            for placed in boxes.iter() {
                spaces.take(
                    &placed.place,
                    boxes.iter().map(|other| &other.place).chain(&room.reserved),
                );
                self.operations += 40 * spaces.batches() as u64;
            }
        }
        let mut factor = || 0.1 + random.unit() as f32;
        self.way = Way::Corners(CornerRule {
            factors: [factor(), factor(), factor()],
            is_tightest: settings.support > 0.0 && random.unit() < TIGHTEST_SHARE,
        });
    }

    /// Places all of a unit's boxes, or none.
    #[inline]
    pub fn place_unit(
        &mut self,
        planning: &mut Planning,
        random: &mut Random,
        settings: &Settings,
        builder: &mut Builder,
        (unit, items): (u32, &[u32]),
    ) -> bool {
        let before = (items.len() > 1).then(|| builder.clone());
        let is_placed = items.iter().all(|&item| {
            let place = Cuboid::default();
            self.place_box(
                planning,
                random,
                settings,
                builder,
                Placed { place, item, unit },
            )
        });
        if let Some(before) = before.filter(|_| !is_placed) {
            *builder = before;
        }
        is_placed
    }

    #[inline]
    fn place_box(
        &mut self,
        planning: &mut Planning,
        random: &mut Random,
        settings: &Settings,
        builder: &mut Builder,
        placed: Placed,
    ) -> bool {
        let item = placed.item as usize;
        let all_turns = 0..builder.room.sizes[item].len();
        let mut turns = all_turns.clone();
        if turns.len() > 1 && random.unit() < RANDOM_TURN_SHARE {
            let turn = random.below(turns.len());
            turns = turn..turn + 1;
        }
        let mut costs = [0.0; 3];
        if let Way::Flush(common, is_from_the_front) = self.way {
            self.flush
                .prepare(planning.shipment(), builder, item, settings.has_stops);
            let mut draw = |axis: usize| {
                OWN_COST_SHARE * signed(random) + (1.0 - OWN_COST_SHARE) * common[axis]
            };
            let to_the_front =
                self.leanings[item] + if is_from_the_front { FRONT_COST } else { 0.0 };
            costs = [draw(0), draw(1), HEIGHT_COST * draw(2).abs()];
            costs[builder.room.access.level_axis().unwrap_or(0)] += to_the_front;
            costs = [0, 1, 2].map(|axis| costs[axis] / builder.room.size[axis] as f32);
        }
        let mut bar = f32::NEG_INFINITY;
        for _ in 0..MOST_REFUSALS {
            let (sizes, support) = (&builder.room.sizes[item][turns.clone()], settings.support);
            let cheapest = match self.way {
                Way::Corners(rule) => {
                    self.operations += (8 * builder.spaces.batches() * sizes.len()) as u64;
                    builder.spaces.cheapest(sizes, rule, bar)
                }
                Way::Flush(..) => self.flush.cheapest(
                    builder.room.size,
                    Wanted {
                        sizes,
                        costs,
                        support,
                        bar,
                    },
                ),
            };
            match cheapest {
                Some((_, place)) if builder.add(planning, Placed { place, ..placed }) => {
                    if let Way::Corners(_) = self.way {
                        let others = builder.boxes.iter().map(|other| &other.place);
                        builder
                            .spaces
                            .take(&place, others.chain(&builder.room.reserved));
                        self.operations += 30 + 18 * builder.spaces.batches() as u64;
                    }
                    return true;
                }
                Some((cost, _)) => bar = cost,
                None if turns != all_turns => (turns, bar) = (all_turns.clone(), f32::NEG_INFINITY),
                None => break,
            }
        }
        false
    }
}

/// From -1 to 1.
#[inline]
pub fn signed(random: &mut Random) -> f32 {
    2.0 * random.unit() as f32 - 1.0
}
