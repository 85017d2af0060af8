//! Choosing which boxes to offer some containers, where the most valuable load is not the best.
//!
//! A search adds up the values of boxes, so it knows nothing of whole sets or of an objective's
//! score. But it can be offered a *target*: boxes that are all of use, and that it tries to load whole.

use moapack_framework::model::Merit;
use moapack_framework::{Contents, Count, Lot, Pattern, Random, Request, libm};
use rustc_hash::FxHashSet;

use crate::searcher::Searcher;

// Set by judgement, and tried on generated sets and lots.
/// The targets that are drawn to choose one from.
const DRAWS: usize = 24;
/// The least growth in fullness that a target aims at.
const LEAST_GROWTH: f64 = 0.001;
/// With more items, a score is not searched for the boxes that add nothing to it.
const MOST_SCORED_ITEMS: usize = 64;
/// How often boxes are loaded again without their surplus.
const MOST_ROUNDS: usize = 5;
/// The share of tries that offer all boxes of the items that never were surplus.
const OPEN_SHARE: f64 = 0.5;
/// The least price of a lot, as a share of the highest.
const LEAST_PRICE: f64 = 0.01;

/// The boxes of one item that the containers may hold.
#[derive(Clone, Copy)]
pub struct Range {
    pub item: usize,
    pub least: u32,
    pub now: u32,
    pub most: u32,
}

/// A number of boxes for each range.
pub type Boxes = Vec<u32>;

/// What the tries for some containers have taught.
pub struct Experience {
    /// By how much a target may be fuller than the load that it is to beat.
    stride: f64,
    /// The items that have been surplus.
    bound: FxHashSet<usize>,
}

impl Default for Experience {
    fn default() -> Self {
        Self {
            stride: 0.85,
            bound: FxHashSet::default(),
        }
    }
}

impl Experience {
    pub fn learn(&mut self, is_gain: bool) {
        self.stride = (self.stride * if is_gain { 1.2 } else { 0.6 }).clamp(LEAST_GROWTH, 1.0);
    }
}

/// What to offer a search.
pub struct Offer {
    pub lots: Vec<Lot>,
    /// The items of which it is to load all. If that is not every item, the others fill up.
    pub pinned: Vec<usize>,
}

impl Offer {
    /// A load of one container. The request names the container and its room.
    pub fn fill(
        &self,
        searcher: &mut Searcher,
        request: Request,
        effort: u64,
    ) -> Option<Vec<Pattern>> {
        let request = request.of(&self.lots);
        Some(Vec::from_iter(match self.pinned.len() {
            0 => Some(searcher.fill(request, effort)?),
            all if all == self.lots.len() => Some(searcher.fill(request.by_volume(true), effort)?),
            _ => searcher.fill_pinned(request, &self.pinned, effort)?,
        }))
    }
}

pub struct Selection<'a> {
    /// In the order of the items.
    pub ranges: Vec<Range>,
    /// The boxes in the plan's other containers.
    pub others: Vec<Count>,
    /// The volume and the payload of the containers.
    pub room: [f64; 2],
    /// A container, and the price that its boxes must not pass.
    pub price_limit: Option<(usize, f64)>,
    /// Whether the objective's score says what boxes are worth.
    pub is_scored: bool,
    pub experience: &'a mut Experience,
}

impl Selection<'_> {
    /// The smallest step to boxes that are worth more, or the best within the stride.
    pub fn best_target(&mut self, searcher: &mut Searcher) -> Option<Boxes> {
        let now = self.each(|range| range.now);
        let (worth, ample) = (
            self.worth(searcher, &now),
            self.fullness(searcher, &now) + self.experience.stride,
        );
        let most = self.useful(searcher, self.each(|range| range.most));
        let mut best: Option<((f64, f64), Boxes)> = None;
        for _ in 0..DRAWS {
            let drawn = self.draw(searcher, &most);
            let boxes = self.useful(searcher, drawn);
            let (fullness, own) = (
                self.fullness(searcher, &boxes),
                self.worth(searcher, &boxes),
            );
            let rank = (-fullness.max(ample), own);
            if fullness <= 1.0
                && Merit::compare_sums(own, worth).is_gt()
                && best.as_ref().is_none_or(|(known, _)| rank > *known)
                && self.is_affordable(searcher, &boxes)
            {
                best = Some((rank, boxes));
            }
        }
        best.map(|(_, boxes)| boxes)
    }

    /// Boxes that about fill the containers, or that differ a little from those that they hold.
    pub fn draw(&self, searcher: &mut Searcher, most: &[u32]) -> Boxes {
        let mut boxes = self.each(|range| range.now);
        let free = (1.0 - self.fullness(searcher, &boxes)).max(LEAST_GROWTH);
        let growth = match searcher.random.below(3) {
            0 => free.min(self.experience.stride),
            _ => log_uniform(&mut searcher.random, LEAST_GROWTH, free),
        };
        let aim = self.fullness(searcher, &boxes) + growth;
        let random = &mut searcher.random;
        let mut shares = Vec::from_iter(most.iter().map(|_| 1.0));
        match random.below(4) {
            0 => boxes = self.each(|range| range.least),
            1 => {}
            kind => {
                let fewer = random.below(boxes.len());
                let spare = boxes[fewer] - self.ranges[fewer].least;
                boxes[fewer] -=
                    (log_uniform(random, 1.0, f64::from(spare) + 2.0) as u32 - 1).min(spare);
                let more = random.below(boxes.len());
                let share = |index| {
                    if index == more {
                        1.0
                    } else if kind == 2 {
                        0.0
                    } else {
                        random.unit().powi(2)
                    }
                };
                shares = (0..boxes.len()).map(share).collect();
            }
        }
        let wanted = Vec::from_iter(
            most.iter()
                .zip(&boxes)
                .zip(shares)
                .map(|((most, own), share)| share * f64::from(most.saturating_sub(*own))),
        );
        let need = self.fullness_of(searcher, wanted.iter().copied());
        let factor = ((aim - self.fullness(searcher, &boxes)) / need).max(0.0);
        let grown = boxes.iter().zip(wanted).zip(most);
        grown
            .map(|((&own, wanted), &most)| {
                own.saturating_add((wanted * factor + searcher.random.unit()) as u32)
                    .min(most.max(own))
            })
            .collect()
    }

    /// Has `pack` load a target, and again without any surplus. `must_gain` gives up on boxes that
    /// are worth no more than the present ones.
    pub fn load(
        &mut self,
        searcher: &mut Searcher,
        mut target: Boxes,
        must_gain: bool,
        mut pack: impl FnMut(&mut Searcher, &Offer) -> Option<Vec<Pattern>>,
    ) -> Option<Option<Vec<Pattern>>> {
        let worth = self.worth(searcher, &self.each(|range| range.now));
        let is_any_open = searcher.random.unit() < OPEN_SHARE;
        let mut is_open = Vec::from_iter(self.ranges.iter().map(|range| {
            let is_free = !self.experience.bound.contains(&range.item)
                && searcher.shipment.group_of(range.item).is_none();
            is_any_open
                && is_free
                && range.most > range.least
                && (must_gain || searcher.random.below(2) == 0)
        }));
        for _ in 0..MOST_ROUNDS {
            let offer = self.offer(searcher, &target, &is_open);
            let mut loads = pack(searcher, &offer)?;
            loads.retain(|load| load.boxes() > 0);
            let loaded = Count::tally(loads.iter().flat_map(Pattern::contents).copied());
            let boxes = self.each(|range| boxes_of(&loaded, range.item));
            let kept = self.without_surplus(searcher, boxes.clone());
            if loads.is_empty()
                || (must_gain && Merit::compare_sums(self.worth(searcher, &kept), worth).is_le())
            {
                break;
            }
            let mut is_allowed = true;
            for (index, range) in self.ranges.iter().enumerate() {
                if kept[index] != boxes[index] || boxes[index] < range.least {
                    (target[index], is_open[index], is_allowed) =
                        (kept[index].max(range.least), false, false);
                }
            }
            if is_allowed {
                return Some(Some(loads));
            }
        }
        Some(None)
    }

    /// Under a score, an open item's price is what its last boxes add to that.
    fn offer(&self, searcher: &mut Searcher, target: &[u32], is_open: &[bool]) -> Offer {
        let mut prices = vec![1.0; target.len()];
        if self.is_scored && target.len() <= MOST_SCORED_ITEMS {
            let worth = self.worth(searcher, target);
            for index in (0..target.len()).filter(|&index| is_open[index]) {
                let (mut other, range) = (target.to_vec(), self.ranges[index]);
                other[index] = if target[index] < range.most {
                    target[index] + 1
                } else {
                    target[index] - 1
                };
                prices[index] = (self.worth(searcher, &other) - worth).abs()
                    / searcher.shipment.items()[range.item].value();
            }
            let open = || (0..target.len()).filter(|&index| is_open[index]);
            let highest = open()
                .map(|index| prices[index])
                .fold(f64::MIN_POSITIVE, f64::max);
            open().for_each(|index| prices[index] = (prices[index] / highest).max(LEAST_PRICE));
        }
        let mut offer = Offer {
            lots: Vec::new(),
            pinned: Vec::new(),
        };
        for (index, range) in self.ranges.iter().enumerate() {
            let boxes = if is_open[index] {
                range.most
            } else {
                target[index]
            };
            if boxes > 0 {
                offer.lots.push(Lot {
                    item: range.item,
                    boxes,
                    price: prices[index],
                });
                offer.pinned.extend((!is_open[index]).then_some(range.item));
            }
        }
        offer
    }

    /// Without the boxes that are surplus, or that add nothing to the score.
    fn useful(&mut self, searcher: &mut Searcher, boxes: Boxes) -> Boxes {
        let mut boxes = self.without_surplus(searcher, boxes);
        if !self.is_scored || boxes.len() > MOST_SCORED_ITEMS {
            return boxes;
        }
        let worth = self.worth(searcher, &boxes);
        for index in 0..boxes.len() {
            let (all, mut too_few) = (boxes[index], self.ranges[index].least);
            let mut enough = all;
            // The first try shows that most items have none to spare.
            let mut tried = enough.saturating_sub(1);
            while too_few < enough {
                boxes[index] = tried;
                match Merit::compare_sums(self.worth(searcher, &boxes), worth).is_ge() {
                    true => enough = tried,
                    false => too_few = tried + 1,
                }
                tried = too_few.midpoint(enough);
            }
            boxes[index] = enough;
            self.experience
                .bound
                .extend((enough < all).then_some(self.ranges[index].item));
        }
        self.without_surplus(searcher, boxes)
    }

    fn without_surplus(&mut self, searcher: &mut Searcher, mut boxes: Boxes) -> Boxes {
        if searcher.guidance.has_surplus {
            let surplus = searcher
                .planning
                .surplus(&self.with_others(&boxes))
                .unwrap_or_default();
            for (own, range) in boxes.iter_mut().zip(&self.ranges) {
                *own = own.saturating_sub(boxes_of(&surplus, range.item));
            }
            self.experience
                .bound
                .extend(surplus.iter().map(|count| count.item));
        }
        boxes
    }

    fn is_affordable(&self, searcher: &mut Searcher, boxes: &[u32]) -> bool {
        self.price_limit.is_none_or(|(container, limit)| {
            let counts = Count::tally(self.counts(boxes));
            let price =
                searcher
                    .planning
                    .price(&Contents::new(searcher.shipment, container, &counts));
            price.is_none_or(|price| Merit::compare_sums(price, limit).is_le())
        })
    }

    /// Required boxes count first, as in any merit.
    fn worth(&self, searcher: &mut Searcher, boxes: &[u32]) -> f64 {
        let (shipment, counts) = (searcher.shipment, Vec::from_iter(self.counts(boxes)));
        let score = self
            .is_scored
            .then(|| searcher.planning.score(&self.with_others(boxes)))
            .flatten();
        let required = shipment.total(&counts, |item| item.required().into());
        let value = score.unwrap_or_else(|| shipment.total(&counts, |item| item.value()));
        match required {
            0.0 => value,
            _ => value + required * self.worth_of_all(searcher),
        }
    }

    fn worth_of_all(&self, searcher: &mut Searcher) -> f64 {
        let all = searcher.shipment.most_boxes();
        let score = self
            .is_scored
            .then(|| searcher.planning.score(&searcher.shipment.cargo()))
            .flatten();
        score.map_or_else(
            || searcher.shipment.total(&all, |item| item.value()),
            f64::abs,
        )
    }

    fn fullness(&self, searcher: &Searcher, boxes: &[u32]) -> f64 {
        self.fullness_of(searcher, boxes.iter().map(|&boxes| boxes.into()))
    }

    fn fullness_of(&self, searcher: &Searcher, boxes: impl Iterator<Item = f64>) -> f64 {
        let (mut volume, mut weight) = (0.0, 0.0);
        for (range, boxes) in self.ranges.iter().zip(boxes) {
            let item = &searcher.shipment.items()[range.item];
            volume += boxes * item.volume();
            weight += boxes * item.weight() as f64;
        }
        (volume / self.room[0]).max(weight / self.room[1].max(1.0))
    }

    pub fn each(&self, boxes: impl Fn(&Range) -> u32) -> Boxes {
        self.ranges.iter().map(boxes).collect()
    }

    fn counts(&self, boxes: &[u32]) -> impl Iterator<Item = Count> {
        let counts = self.ranges.iter().zip(boxes);
        counts.map(|(range, &boxes)| Count {
            item: range.item,
            boxes,
        })
    }

    fn with_others(&self, boxes: &[u32]) -> Vec<Count> {
        Count::tally(self.counts(boxes).chain(self.others.iter().copied()))
    }
}

/// The boxes of an item in a tally.
pub fn boxes_of(tally: &[Count], item: usize) -> u32 {
    let found = tally.binary_search_by_key(&item, |count| count.item);
    found.map_or(0, |index| tally[index].boxes)
}

/// From `least` up to `most`, each doubling as likely as any other.
pub fn log_uniform(random: &mut Random, least: f64, most: f64) -> f64 {
    least * libm::pow(most / least, random.unit())
}
