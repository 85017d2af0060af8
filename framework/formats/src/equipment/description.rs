//! A container or a pallet whose every number has a unit of its own.

use moapack_framework::model::{
    Axle, Container, Decimal, Door, LengthUnit, Obstacle, Pallet, Units, WeightUnit,
};

use super::measure::Measure;

pub type Length = Measure<LengthUnit>;
pub type Weight = Measure<WeightUnit>;

#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    /// With the keys that have no unit.
    pub plain: Container,
    /// Of a pallet, the length and width of its deck and the height of its load.
    pub size: [Length; 3],
    pub payload: Option<Weight>,
    pub cost: Option<Decimal>,
    /// A container's. That of a pallet is its deck's.
    pub tare: Option<Weight>,
    pub wall: Option<Length>,
    pub floor_load: Option<Weight>,
    /// Width and height.
    pub door: Option<[Length; 2]>,
    pub axles: Vec<AxleDescription>,
    pub kingpin: Option<Length>,
    /// Only a pallet has one.
    pub deck: Option<DeckDescription>,
    /// Each one's corner nearest the origin, and the opposite one.
    obstacles: Vec<[[Length; 3]; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AxleDescription {
    pub id: String,
    pub x: Length,
    pub empty: Weight,
    pub max: Weight,
    pub min: Option<Weight>,
    pub min_share: Decimal,
}

/// What a pallet has and a container lacks. None counts as 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DeckDescription {
    pub height: Option<Length>,
    pub tare: Option<Weight>,
    pub max_load: Option<Weight>,
    pub overhang: Option<Length>,
}

/// The unit that the cargo lacks, and one of the container's numbers has.
pub enum MissingUnit {
    Length,
    Weight,
}

impl Description {
    pub fn new(id: &str, size: [Length; 3]) -> Self {
        Self {
            plain: Container::new(id, [0; 3]),
            size,
            payload: None,
            cost: None,
            tare: None,
            wall: None,
            floor_load: None,
            door: None,
            axles: Vec::new(),
            kingpin: None,
            deck: None,
            obstacles: Vec::new(),
        }
    }

    pub fn of(container: &Container, units: Units) -> Self {
        let length = |number| Measure {
            number,
            unit: units.length,
        };
        let weight = |number| Measure {
            number,
            unit: units.weight,
        };
        let axle = |axle: &Axle| AxleDescription {
            id: axle.id.clone(),
            x: length(axle.x),
            empty: weight(axle.empty),
            max: weight(axle.max),
            min: Some(weight(axle.min)),
            min_share: axle.min_share,
        };
        let corners = |&Obstacle { at, size }: &Obstacle| {
            [
                at.map(length),
                [0, 1, 2].map(|axis| length(at[axis] + size[axis])),
            ]
        };
        Self {
            plain: container.clone(),
            size: container.size.map(length),
            payload: container.max_weight.map(weight),
            cost: Some(container.cost).filter(|&cost| cost != Decimal::ONE),
            tare: given(container.tare, units.weight),
            wall: given(container.wall, units.length),
            floor_load: container
                .floor_load
                .and_then(|load| given(load, units.weight)),
            door: container
                .door
                .map(|door| [door.width, door.height].map(length)),
            axles: container.axles.iter().map(axle).collect(),
            kingpin: container.kingpin.map(length),
            deck: None,
            obstacles: container.obstacles.iter().map(corners).collect(),
        }
    }

    pub fn of_pallet(pallet: &Pallet, units: Units) -> Self {
        let mut description = Self::of(&pallet.room, units);
        for side in &mut description.size[..2] {
            side.number = side.number - pallet.overhang * 2;
        }
        description.deck = Some(DeckDescription {
            height: Some(Measure {
                number: pallet.deck,
                unit: units.length,
            }),
            tare: given(pallet.tare, units.weight),
            max_load: given(pallet.max_load, units.weight),
            overhang: given(pallet.overhang, units.length),
        });
        description
    }

    pub fn lengths(&self) -> impl Iterator<Item = Length> {
        let deck = self.deck.unwrap_or_default();
        let others = self.door.into_iter().flatten().chain(self.kingpin);
        self.size
            .into_iter()
            .chain(others)
            .chain(self.axles.iter().map(|axle| axle.x))
            .chain(self.wall)
            .chain(deck.height)
            .chain(deck.overhang)
    }

    pub fn weights(&self) -> impl Iterator<Item = Weight> {
        let of_axle = |axle: &AxleDescription| [axle.empty, axle.max].into_iter().chain(axle.min);
        let deck = self.deck.unwrap_or_default();
        self.payload
            .into_iter()
            .chain(self.axles.iter().flat_map(of_axle))
            .chain(self.tare)
            .chain(self.floor_load)
            .chain(deck.tare)
            .chain(deck.max_load)
    }

    /// In these units, never roomier, stronger or lighter than it really is. A container is the
    /// `room` of the result.
    pub fn within(&self, units: Units) -> Result<Pallet, MissingUnit> {
        let at_most = |length: Length| length.within(units.length).ok_or(MissingUnit::Length);
        let limit = |weight: Weight| weight.within(units.weight).ok_or(MissingUnit::Weight);
        let at_least = |weight: Weight| weight.covering(units.weight).ok_or(MissingUnit::Weight);
        let [length, width, height] = self.size.map(at_most);
        let deck = self.deck.unwrap_or_default();
        let overhang = deck.overhang.map(at_most).transpose()?.unwrap_or_default();
        let size = [length? + overhang * 2, width? + overhang * 2, height?];
        let mut pallet = Pallet::new("", size);
        pallet.room = self.plain.clone();
        pallet.overhang = overhang;
        // Pounds are exact in kilograms only with seven decimals, which every gross weight would show.
        let to_grams = |tare: Weight| match tare.covering(Some(WeightUnit::Gram)) {
            Some(grams) if tare.unit == Some(WeightUnit::Pound) && units.weight != tare.unit => {
                Measure::new(grams.to_f64().ceil() as i64, WeightUnit::Gram)
            }
            _ => tare,
        };
        pallet.tare = deck
            .tare
            .map(to_grams)
            .map(at_least)
            .transpose()?
            .unwrap_or_default();
        pallet.max_load = deck.max_load.map(limit).transpose()?.unwrap_or_default();
        if let Some(height) = deck.height {
            pallet.deck = height.covering(units.length).ok_or(MissingUnit::Length)?;
        }
        let container = &mut pallet.room;
        (container.size, container.door) = (size, None);
        (container.axles, container.obstacles) = (Vec::new(), Vec::new());
        container.max_weight = self.payload.map(limit).transpose()?;
        container.cost = self.cost.unwrap_or(container.cost);
        container.tare = self.tare.map(at_least).transpose()?.unwrap_or_default();
        container.floor_load = self.floor_load.map(at_least).transpose()?;
        if let Some(wall) = self.wall {
            container.wall = wall.covering(units.length).ok_or(MissingUnit::Length)?;
        }
        if let Some([width, height]) = self.door {
            container.door = Some(Door::new(at_most(width)?, at_most(height)?));
        }
        container.kingpin = self.kingpin.map(at_most).transpose()?;
        for own in &self.axles {
            let mut axle = Axle::new(&own.id, at_most(own.x)?, limit(own.max)?);
            axle.empty = at_least(own.empty)?;
            axle.min = own.min.map(at_least).transpose()?.unwrap_or_default();
            axle.min_share = own.min_share;
            container.axles.push(axle);
        }
        for [near, far] in &self.obstacles {
            let (mut at, mut size) = ([Decimal::ZERO; 3], [Decimal::ZERO; 3]);
            for axis in 0..3 {
                let end = far[axis]
                    .covering(units.length)
                    .ok_or(MissingUnit::Length)?;
                at[axis] = at_most(near[axis])?;
                size[axis] = end.min(container.size[axis]) - at[axis];
            }
            container.obstacles.push(Obstacle { at, size });
        }
        Ok(pallet)
    }
}

fn given<U>(number: Decimal, unit: Option<U>) -> Option<Measure<U>> {
    (number != Decimal::ZERO).then_some(Measure { number, unit })
}
