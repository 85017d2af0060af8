//! From a problem's decimals to a task's whole steps, and back.

use abi_stable::std_types::Tuple2;
use num_integer::Integer;

use super::limits::MAX_GRID_STEPS;
use super::validate::length_step;
use super::{PackError, attributes, clearance};
use crate::model::{Container, Decimal, Item, Obstacle, PlacedBox, Plan, Problem};
use crate::packing::OF_CONTAINER;
use crate::{BoxType, Cuboid, Length, List, Size, Task};

/// Longer than any container, even in half steps. A longer box is cut to this, and still fits none.
const TOO_LONG: i128 = 2 * MAX_GRID_STEPS as i128 + 1;
/// All boxes together weigh at most this many steps.
const MOST_WEIGHT: i128 = 1 << 60;
/// Weights are split among the boxes below. Steps this fine keep the usual shares exact.
const WEIGHT_PARTS: [i128; 3] = [720_720 << 12, 720_720, 1];
/// Where there are axles, a load can be shifted by this share of a container's length, or less.
const LEAST_STEPS_FOR_AXLES: i128 = 1000;
/// Covers the rounding of what the axles can carry.
const AXLE_MARGIN: f64 = 1.0 + 1e-12;
/// The value of a box that has none, as a share of the least value: it is loaded if nothing else gains by it.
const TOKEN_VALUE: f64 = 1e-7;

/// Boxes of one of the problem's items, on offer for a container.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Offer {
    pub item: usize,
    pub quantity: u32,
    /// A factor on its value and appeal in this task.
    pub price: f64,
}

/// The steps of a problem.
pub(super) struct Scale<'a> {
    pub problem: &'a Problem,
    /// In billionths.
    length_step: i128,
    /// A weight in billionths, divided by the first and times the second, is in steps.
    weight_ratio: (i128, i128),
    values: Vec<f64>,
}

impl<'a> Scale<'a> {
    /// The problem has been validated.
    pub fn new(problem: &'a Problem) -> Self {
        let mut common = length_step(problem).billionths();
        let longest = |of: &dyn Fn(&Container) -> bool| {
            let sides = problem
                .containers
                .iter()
                .filter(|one| of(one))
                .flat_map(|one| one.size);
            sides.max().unwrap_or_default().billionths()
        };
        let (on_axles, of_all) = (longest(&|one| !one.axles.is_empty()), longest(&|_| true));
        while (1..LEAST_STEPS_FOR_AXLES * common).contains(&on_axles)
            && common % 10 == 0
            && 10 * of_all <= common * i128::from(MAX_GRID_STEPS)
        {
            common /= 10;
        }
        // A load is centred by half of what it leaves free.
        let is_halved = problem.rules.balance.is_some() && common % 2 == 0;
        Self::with_step(problem, if is_halved { common / 2 } else { common })
    }

    /// Steps that also give the places of a plan's boxes, whoever made it.
    pub fn of_plan(plan: &'a Plan) -> Result<Self, PackError> {
        let boxes = plan.containers.iter().flat_map(|loaded| &loaded.placements);
        let gap = plan.problem.rules.clearance;
        let places = boxes.flat_map(|&placed| clearance::padded(placed, gap).at);
        let step = places.fold(Self::new(&plan.problem).length_step, |step, at| {
            at.billionths().gcd(&step)
        });
        let mut sides = plan
            .problem
            .containers
            .iter()
            .flat_map(|container| container.size);
        if sides.any(|side| side.billionths() / step >= TOO_LONG) {
            return Err(PackError::Refused(format!(
                "the boxes stand on a grid of {}, which is too fine for a plugin's constraint: round their places",
                Decimal::from_billionths(step)
            )));
        }
        Ok(Self::with_step(&plan.problem, step))
    }

    fn with_step(problem: &'a Problem, length_step: i128) -> Self {
        let common = problem
            .items
            .iter()
            .fold(0, |common, item| item.weight.billionths().gcd(&common))
            .max(1);
        let fixed: usize = problem.containers.iter().map(|one| one.fixed.len()).sum();
        let total: i128 = problem
            .items
            .iter()
            .map(|item| {
                item.weight.billionths() / common
                    * (i128::from(item.most_boxes().max(1)) + fixed as i128)
            })
            .sum();
        let weight_ratio = match WEIGHT_PARTS
            .into_iter()
            .find(|parts| total <= MOST_WEIGHT / parts)
        {
            Some(parts) => (common, parts),
            None => (common * (2 * total / MOST_WEIGHT + 1), 1),
        };
        let mut scale = Self {
            problem,
            length_step,
            weight_ratio,
            values: Vec::new(),
        };
        scale.values = scale.values();
        scale
    }

    /// Values in cubic steps, so that the unit of length changes nothing.
    fn values(&self) -> Vec<f64> {
        let step_volume = libm::pow(self.length_step(), 3.0);
        let value = |item: &Item| match item.value {
            Some(value) => value.to_f64() / step_volume,
            None => Cuboid::at([0; 3], self.size(item.size)).volume(),
        };
        let mut values: Vec<f64> = self.problem.items.iter().map(value).collect();
        raise_zeros(&mut values);
        values
    }

    /// The value of one box of an item, above 0.
    pub fn value(&self, item: usize) -> f64 {
        self.values[item]
    }

    fn length_step(&self) -> f64 {
        Decimal::from_billionths(self.length_step).to_f64()
    }

    pub fn size(&self, lengths: [Decimal; 3]) -> Size {
        lengths.map(|length| (length.billionths() / self.length_step).min(TOO_LONG) as Length)
    }

    /// The extents of the room that a box takes in each of its orientations, in their order.
    pub fn extents(&self, item: &Item) -> impl Iterator<Item = Size> {
        let gap = self.problem.rules.clearance;
        (item.orientations.iter())
            .map(move |turn| turn.apply(self.size(clearance::padded_sides(item, turn, gap))))
    }

    /// The size of a container without its headroom.
    pub fn room(&self, container: &Container) -> Size {
        self.size(self.problem.room_in(container))
    }

    /// The greatest such extents along y and z that pass a container's door.
    pub fn door(&self, container: &Container) -> Option<[Length; 2]> {
        let (door, gap) = (container.door?, self.problem.rules.clearance);
        let height = door.height - self.problem.rules.headroom;
        let [_, width, height] = self.size([Decimal::ZERO, door.width + gap, height]);
        Some([width, height])
    }

    /// The least of `max_weight`, what the axles can carry wherever the cargo stands, and what the
    /// tariff's last band leaves.
    pub fn payload(&self, container: &Container) -> Option<i64> {
        let spare = Vec::from_iter(container.axles.iter().map(|axle| axle.max - axle.empty));
        let of_axles = spare.last().map(|rear| {
            let front = spare.iter().zip(container.shares_of_front());
            let limits = front.filter(|(_, share)| *share > 0.0);
            let limits = limits.map(|(spare, share)| spare.billionths() as f64 / share);
            let most = limits.fold(f64::INFINITY, f64::min) + rear.billionths() as f64;
            Decimal::from_billionths((most * AXLE_MARGIN).ceil() as i128)
        });
        let last_band = (self.problem.tariff.as_ref()).and_then(|tariff| tariff.bands.last());
        let of_tariff = last_band.map(|band| (band.up_to - container.tare).max(Decimal::ZERO));
        let limits = container
            .max_weight
            .into_iter()
            .chain(of_axles)
            .chain(of_tariff);
        limits.min().map(|limit| self.weight_limit(limit))
    }

    /// Rounded up, where it must be rounded.
    pub fn weight(&self, weight: Decimal) -> i64 {
        (Integer::div_ceil(&weight.billionths(), &self.weight_ratio.0) * self.weight_ratio.1) as i64
    }

    /// Rounded down, where it must be rounded.
    pub fn weight_limit(&self, limit: Decimal) -> i64 {
        (limit.billionths() * self.weight_ratio.1 / self.weight_ratio.0).min(2 * MOST_WEIGHT) as i64
    }

    pub fn placed_box(&self, item: usize, cuboid: Cuboid) -> PlacedBox {
        let decimal =
            |steps: Length| Decimal::from_billionths(i128::from(steps) * self.length_step);
        PlacedBox {
            item,
            at: cuboid.min.map(decimal),
            size: cuboid.size().map(decimal),
        }
    }

    pub fn obstacles(&self, container: usize) -> Vec<Cuboid> {
        let container = &self.problem.containers[container];
        let roof = self.room(container)[2];
        let under_roof = |obstacle: &Obstacle| {
            let mut space = Cuboid::at(self.size(obstacle.at), self.size(obstacle.size));
            space.max[2] = space.max[2].min(roof);
            (space.min[2] < roof).then_some(space)
        };
        container.obstacles.iter().filter_map(under_roof).collect()
    }

    /// The task of filling one container from the offers, whose order its items keep. The caller may
    /// shrink its room or raise its support.
    pub fn task(&self, container: usize, offers: &[Offer]) -> Task {
        let obstacles = self.obstacles(container).into();
        let (container, rules, units) = (
            &self.problem.containers[container],
            self.problem.rules,
            self.problem.units,
        );
        let units = [
            ("length_unit", units.length.map(|unit| unit.name())),
            ("weight_unit", units.weight.map(|unit| unit.name())),
        ];
        Task {
            container_id: container.id.as_str().into(),
            container: self.room(container),
            room: Cuboid::at([0; 3], self.room(container)),
            items: offers.iter().map(|offer| self.box_type(offer)).collect(),
            obstacles,
            reserved: List::new(),
            max_weight: self.payload(container).into(),
            support_billionths: rules.support.billionths() as u32,
            balance_billionths: rules.balance.map(|share| share.billionths() as u32).into(),
            guillotine: rules.guillotine,
            front_first: false,
            length_step: self.length_step(),
            weight_step: self.weight_ratio.0 as f64 / self.weight_ratio.1 as f64 / 1e9,
            full_worth: 1.0,
            attributes: units
                .into_iter()
                .filter_map(|(key, unit)| Some(Tuple2(key.into(), unit?.into())))
                .chain(attributes::of_user(OF_CONTAINER, &container.attributes))
                .chain(attributes::of_task(self.problem, container))
                .collect(),
        }
    }

    pub fn box_type(&self, offer: &Offer) -> BoxType {
        let item = &self.problem.items[offer.item];
        let gap = self.problem.rules.clearance;
        BoxType {
            id: item.id.as_str().into(),
            size: self.size(clearance::least_padded_sides(item, gap)),
            // Settling starts from these, as they are not all turns of one size.
            sizes: match gap > Decimal::ZERO {
                true => self.extents(item).collect(),
                false => List::new(),
            },
            orientations: item.orientations,
            quantity: offer.quantity,
            weight: self.weight(item.weight),
            max_load: item.max_load.map(|limit| self.weight_limit(limit)).into(),
            floor_only: item.floor_only,
            required: item.required,
            stop: item.stop,
            value: self.value(offer.item) * offer.price,
            worth: 0.0,
            appeal: offer.price,
            attributes: attributes::of_item(
                item,
                (gap > Decimal::ZERO).then(|| self.size(item.size)),
            ),
        }
    }
}

/// Gives a box that has no value a token one.
pub(super) fn raise_zeros(values: &mut [f64]) {
    let positive = values.iter().copied().filter(|&value| value > 0.0);
    let least = positive.min_by(f64::total_cmp).unwrap_or(1.0);
    (values.iter_mut()).for_each(|value| *value = value.max(least * TOKEN_VALUE));
}
