//! The one table of signs for and against a reading.

use moapack_framework::model::{LengthUnit, WeightUnit};

use super::figures::{AIR, EMPTY_CARTON, Figures, HEAVY, STEEL};
use crate::list::answer::Answer;
use crate::list::role::Role;
use Reaction::*;
use Topic::*;

/// A reading wins if it has so many points more than the next.
pub const CLEAR_LEAD: i32 = 4;
/// The points of a sign that leaves a reading implausible.
const RULED_OUT: i32 = -6;
/// In metres: a box whose second side is longer fits no standard container.
const WIDEST_CARGO: f64 = 2.7;
/// In cubic metres: a hundred 40 ft containers.
const LARGEST_SHIPMENT: f64 = 6_700.0;

/// What a question is about. Only the signs of its topic count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    /// Which sheet holds the cargo.
    Table,
    /// Which column holds a side.
    Side,
    /// Which column counts the boxes.
    Count,
    Unit,
    /// Whether `1.200` has decimals.
    Mark,
    /// Whether a weight is that of a carton, a piece or the line.
    Basis,
    Other,
}

impl Topic {
    pub fn of(answer: &Answer) -> Self {
        match answer {
            Answer::Sheet(_) => Table,
            Answer::Unit(_) | Answer::WeightUnit(_) | Answer::ColumnUnit { .. } => Unit,
            Answer::Decimal(_) => Mark,
            Answer::Column { key, .. } => match Role::named(key, "") {
                Ok(role) if role.is_size() => Side,
                Ok(role) if role.is_weight() => Basis,
                Ok(role) if role.is_count() || role == Role::PerCarton => Count,
                _ => Other,
            },
            _ => Other,
        }
    }
}

/// What happens if the reading that the headings give has a sign, and a rival is better.
#[derive(Clone, Copy, PartialEq)]
enum Reaction {
    Nothing,
    Warns,
    Asks,
}

pub struct Sign {
    pub words: &'static str,
    pub points: i32,
    topics: &'static [Topic],
    reaction: Reaction,
    test: fn(&Figures) -> bool,
}

impl Sign {
    pub fn rules_out(&self) -> bool {
        self.points <= RULED_OUT
    }

    pub fn asks(&self) -> bool {
        self.reaction == Asks
    }
}

const fn sign(
    points: i32,
    topics: &'static [Topic],
    reaction: Reaction,
    words: &'static str,
    test: fn(&Figures) -> bool,
) -> Sign {
    Sign {
        words,
        points,
        topics,
        reaction,
        test,
    }
}

/// Of several signs, a message names the first.
#[rustfmt::skip]
static SIGNS: &[Sign] = &[
    sign(8, &[Basis], Nothing, "the total row shows that", |list| list.is_of_each && list.totals.of_lines),
    sign(6, &[Unit, Mark], Nothing, "the stated volumes show that", |list| list.volume_unit.is_some() && list.volume_unit == list.length_unit),
    sign(6, &[Count], Nothing, "the stated volumes show that", |list| list.has_volumes_of_lines),
    sign(-2, &[Unit], Asks, "the stated volumes (CBM) are those of sizes in another unit", |list| list.has_volumes_of_other_unit && !list.is_ordinary()),
    sign(-2, &[Unit], Warns, "the stated volumes (CBM) are those of sizes in another unit", |list| list.has_volumes_of_other_unit && list.is_ordinary()),
    sign(-2, &[Basis], Asks, "the total row adds the weights up as if each were for its whole line", |list| list.is_totalled_as_lines()),
    sign(RULED_OUT, &[Table], Nothing, "the sheet would list vehicles, not cargo", |list| list.is_of_vehicles),
    sign(RULED_OUT, &[Count], Nothing, "the cargo fills over a hundred containers", |list| list.volume() > LARGEST_SHIPMENT),
    sign(RULED_OUT, &[Unit, Side, Basis], Warns, "the cargo is denser than steel", |list| list.most(|one| Some(one.densities()?[0] > STEEL))),
    sign(RULED_OUT, &[Unit, Side, Basis], Warns, "the cargo is lighter than air", |list| list.most(|one| Some(one.densities()?[1] < AIR))),
    sign(RULED_OUT, &[Unit, Side], Warns, "the boxes fit no standard container", |list| list.most(|one| Some(one.sides[1] > WIDEST_CARGO))),
    sign(-4, &[Unit], Warns, "no box is 10 cm long", |list| list.most(|_| Some(true)) && !list.any(|one| one.sides[0] >= 0.1) && !list.is_ordinary()),
    sign(-4, &[Mark], Nothing, "a side is under 1 cm or over 20 m", |list| list.any(|one| one.sides[2] < 0.01 || one.sides[0] > 20.0)),
    sign(-4, &[Mark], Nothing, "a carton is lighter than air or denser than steel", |list| list.any(|one| one.density.is_some_and(|own| !(AIR..=STEEL).contains(&own)))),
    sign(-2, &[Basis], Warns, "a carton is denser than 3 t/m³", |list| list.any(|one| one.telling_density() > Some(HEAVY))),
    sign(-2, &[Basis], Nothing, "a carton is denser than steel", |list| list.any(|one| one.telling_density() > Some(STEEL))),
    sign(-1, &[Basis], Warns, "the cartons are lighter than empty ones", |list| list.most(|one| Some(one.telling_density()? < EMPTY_CARTON))),
    sign(-4, &[Basis], Nothing, "some cartons are lighter than empty ones", |list| list.any(|one| one.telling_density().is_some_and(|own| own < EMPTY_CARTON))),
    sign(-2, &[Basis], Warns, "another column's weights add up to it for the whole line", |list| list.is_sum_of_other_weights()),
    sign(-1, &[Basis], Warns, "a weight grows with the number of cartons of one size", |list| list.grows_with_cartons()),
    sign(-2, &[Unit], Nothing, "the cargo is unusually light or heavy", |list| list.most(|one| Some(!one.is_within(EMPTY_CARTON, HEAVY)?))),
    sign(-1, &[Basis], Nothing, "the cargo is unusually light or heavy", |list| list.most(|one| Some(!one.is_within(60.0, 450.0)?))),
    sign(-1, &[Unit], Nothing, "the cargo is unusually light or heavy", |list| list.most(|one| Some(!one.is_within(40.0, 1_000.0)?))),
    sign(-2, &[Unit], Nothing, "metric and imperial units are mixed", |list| list.weight_unit.is_some_and(|unit| list.length_unit.is_some() && is_imperial(list) != (unit == WeightUnit::Pound))),
];

fn is_imperial(list: &Figures) -> bool {
    matches!(list.length_unit, Some(LengthUnit::Inch | LengthUnit::Foot))
}

/// The signs that a reading has, as one bit for each.
#[derive(Clone, Copy, Default)]
pub struct Evidence(u32);

impl Evidence {
    pub fn of(figures: &Figures) -> Self {
        let found = SIGNS
            .iter()
            .enumerate()
            .filter(|(_, sign)| (sign.test)(figures));
        Self(found.map(|(bit, _)| 1 << bit).sum())
    }

    pub fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    fn signs(self, topic: Topic) -> impl Iterator<Item = &'static Sign> {
        let own = SIGNS
            .iter()
            .enumerate()
            .filter(move |(bit, _)| self.0 & (1 << bit) != 0);
        own.map(|(_, sign)| sign)
            .filter(move |sign| sign.topics.contains(&topic))
    }

    pub fn score(self, topic: Topic) -> i32 {
        self.signs(topic).map(|sign| sign.points).sum()
    }

    /// Its signs that another reading lacks.
    pub fn beyond(self, other: &Self, topic: Topic) -> impl Iterator<Item = &'static Sign> {
        Self(self.0 & !other.0).signs(topic)
    }

    /// The first sign that casts doubt on what the headings say.
    pub fn doubt(self, topic: Topic) -> Option<&'static Sign> {
        self.signs(topic).find(|sign| sign.reaction != Nothing)
    }
}
