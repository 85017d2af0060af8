//! The pallets of a plan, as every report sees them.

use std::collections::{BTreeMap, HashMap};

use moapack_framework::model::{
    Access, Container, Decimal, Item, LoadedContainer, Pallet, PlacedBox, Plan, Problem,
    StandardPallet, Units,
};

/// A pallet of a first stage, with its load.
pub struct LoadedPallet<'a> {
    /// From 1.
    pub number: usize,
    /// That of the first pallet that is built like it.
    pub like: usize,
    /// The number of its container, unless it is left over.
    pub container: Option<usize>,
    pub kind: &'a Pallet,
    /// The first stage's.
    pub problem: &'a Problem,
    pub loaded: &'a LoadedContainer,
    pub stage: &'a Plan,
}

impl<'a> LoadedPallet<'a> {
    /// None for a plan of one stage.
    pub fn all(plan: &'a Plan) -> Vec<Self> {
        let Some(stage) = &plan.palletising else {
            return Vec::new();
        };
        let mut firsts = HashMap::new();
        let pallets = (1..).zip(&stage.pallets.containers);
        let mut all = Vec::from_iter(pallets.map(|(number, loaded)| {
            let boxes = loaded.placements.iter();
            let mut boxes = Vec::from_iter(boxes.map(|one| (one.at, one.size, one.item)));
            boxes.sort_unstable();
            Self {
                number,
                like: *firsts.entry((loaded.container, boxes)).or_insert(number),
                container: None,
                kind: (stage.kind(loaded)).expect("a verified plan's pallets are the order's"),
                problem: &stage.pallets.problem,
                loaded,
                stage: &stage.pallets,
            }
        }));
        for (number, loaded) in (1..).zip(&plan.containers) {
            for index in (loaded.placements.iter()).filter_map(|one| plan.pallet_of(one.item)) {
                all[index].container = Some(number);
            }
        }
        all
    }

    /// From the deck to the top of the highest box.
    pub fn load_height(&self) -> Decimal {
        Pallet::height_of(&self.loaded.placements)
    }

    /// With its overhang and its deck.
    pub fn size(&self) -> [Decimal; 3] {
        let [length, width, _] = self.kind.room.size;
        [length, width, self.kind.deck + self.load_height()]
    }

    pub fn gross_weight(&self) -> Decimal {
        self.kind.tare + self.loaded.weight(self.problem)
    }

    /// The weight that may stand on it.
    pub fn max_load(&self) -> Decimal {
        match (self.kind).carries(&self.loaded.placements, &self.problem.items) {
            true => self.kind.max_load,
            false => Decimal::ZERO,
        }
    }

    /// Each item on it, with the number of its boxes.
    pub fn contents(&self) -> Vec<(&'a Item, usize)> {
        let mut counts = BTreeMap::<usize, usize>::new();
        for placed in &self.loaded.placements {
            *counts.entry(placed.item).or_default() += 1;
        }
        let counts = counts.into_iter();
        Vec::from_iter(counts.map(|(item, boxes)| (&self.problem.items[item], boxes)))
    }

    /// Where one of its boxes is in the container, given the pallet's place there.
    pub fn in_container(&self, own: &PlacedBox, pallet: &PlacedBox) -> PlacedBox {
        self.kind.in_container(own, pallet)
    }
}

/// The pallets in sets that are built alike, in the order of each set's first.
pub fn different<'a, 'b>(pallets: &'b [LoadedPallet<'a>]) -> Vec<Vec<&'b LoadedPallet<'a>>> {
    let mut sets = BTreeMap::<usize, Vec<_>>::new();
    for pallet in pallets {
        sets.entry(pallet.like).or_default().push(pallet);
    }
    sets.into_values().collect()
}

/// The first and the last of each unbroken run in rising numbers.
pub fn ranges(numbers: impl IntoIterator<Item = usize>) -> Vec<[usize; 2]> {
    let mut ranges: Vec<[usize; 2]> = Vec::new();
    for number in numbers {
        match ranges.last_mut() {
            Some([_, last]) if *last + 1 >= number => *last = number,
            _ => ranges.push([number; 2]),
        }
    }
    ranges
}

/// The wood under a load.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Deck {
    pub height: f64,
    pub overhang: f64,
}

impl Deck {
    /// That of a container that is a named pallet: by its id, or by its floor if it is loaded
    /// from the top. Plans do not say so otherwise.
    pub fn under(container: &Container, units: Units) -> Option<Self> {
        /// Another unit's sides are rounded to three decimals.
        const ROUNDING: f64 = 0.001;
        let [length, width, _] = container.size.map(Decimal::to_f64);
        let is_open = container.access == Access::Top;
        let deck = |pallet: &StandardPallet| {
            let [own_length, own_width] = pallet.sides.map(|side| side as f64);
            let scale = units.length.map_or(length / own_length, |unit| {
                pallet.units.0.micrometres() as f64 / unit.micrometres() as f64
            });
            let beyond = [length - own_length * scale, width - own_width * scale];
            let suffix = container.id.strip_prefix(pallet.name);
            let is_named = suffix.is_some_and(|rest| {
                rest.chars()
                    .all(|sign| sign == '-' || sign.is_ascii_digit())
            });
            let has_its_floor =
                units.length.is_some() && beyond.iter().all(|gap| gap.abs() < ROUNDING);
            (is_named || (is_open && has_its_floor)).then(|| Self {
                height: pallet.deck.to_f64() * scale,
                overhang: (beyond[0].min(beyond[1]) / 2.0).max(0.0),
            })
        };
        let is_vehicle = container.door.is_some() || !container.axles.is_empty();
        (StandardPallet::ALL.iter().find_map(deck)).filter(|_| !is_vehicle)
    }
}
