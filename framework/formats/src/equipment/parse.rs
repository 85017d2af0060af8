//! Reads the values of `--container`, `--pallet` and `--count`.

use std::str::FromStr;

use moapack_framework::model::{Access, Decimal, StandardPallet, Stock};
use moapack_framework::text::{excerpt, nearest, printable, suggestion};

use super::description::{AxleDescription, Description, Length};
use super::measure::{Measure, amount, share};
use super::{Equipment, Purpose, standard};
use crate::Error;
use crate::finding::{Finding, mention};

const CONTAINER_SETTINGS: [&str; 14] = [
    "payload",
    "cost",
    "count",
    "name",
    "door",
    "access",
    "max_boxes",
    "axle",
    "kingpin",
    "min_share",
    "tare",
    "wall",
    "floor_load",
    "shrink",
];
const PALLET_SETTINGS: [&str; 9] = [
    "payload",
    "cost",
    "count",
    "name",
    "max_boxes",
    "deck",
    "tare",
    "max_load",
    "overhang",
];
const SIDES: [&str; 3] = ["length", "width", "height"];
/// The value that drops a setting.
const NONE: &str = "none";
const TIMES: [char; 4] = ['x', 'X', '×', '*'];
/// A fleet's names that a message lists.
const MOST_NAMES: usize = 12;

/// Reads a number of containers, or `unlimited`.
pub fn stock(text: &str) -> Result<Stock, String> {
    match text.parse() {
        Ok(count @ 1..) => Ok(Stock::Limited(count)),
        _ if text.eq_ignore_ascii_case("unlimited") => Ok(Stock::Unlimited),
        _ => Err(format!(
            "the count is \"{text}\", but must be a whole number from 1, or \"unlimited\""
        )),
    }
}

impl FromStr for Equipment {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self, Error> {
        Self::parse(typed, Purpose::Container, &[])
    }
}

impl Equipment {
    pub(super) fn parse(
        typed: &str,
        purpose: Purpose,
        fleet: &[Description],
    ) -> Result<Self, Error> {
        let mut fields = typed.split(',').map(str::trim);
        if fields
            .clone()
            .skip(1)
            .any(|field| field.starts_with(|first: char| first.is_ascii_digit()))
        {
            let finding = Finding::new(
                "a comma starts a setting; write numbers as 2.4 and 24000, and repeat ",
            );
            return Err(finding
                .then(mention(purpose.option(), ""), " for a choice")
                .into());
        }
        let description =
            shape(fields.next().unwrap_or_default(), purpose, fleet).map_err(Error::input)?;
        let mut equipment = Self::new(typed, purpose, description);
        let mut seen = Vec::new();
        for field in fields {
            let (key, value) = field.split_once('=').unwrap_or((field, ""));
            let key = key.trim().to_lowercase().replace('-', "_");
            if seen.contains(&key) && !["axle", "min_share"].contains(&key.as_str()) {
                return Err(Error::input(format_args!("{key} is given twice")));
            }
            equipment.check_key(&key)?;
            equipment.set(&key, value.trim()).map_err(Error::input)?;
            seen.push(key);
        }
        Ok(equipment)
    }

    fn check_key(&self, key: &str) -> Result<(), Error> {
        let (own, others, other) = match self.purpose {
            Purpose::Container => (
                &CONTAINER_SETTINGS[..],
                &PALLET_SETTINGS[..],
                Purpose::Pallet,
            ),
            Purpose::Pallet => (
                &PALLET_SETTINGS[..],
                &CONTAINER_SETTINGS[..],
                Purpose::Container,
            ),
        };
        if own.contains(&key) || (key == "overhang" && self.description.deck.is_some()) {
            Ok(())
        } else if others.contains(&key) {
            Err(Finding::new(format_args!("{key} is a setting of "))
                .then(mention(other.option(), ""), "")
                .into())
        } else if SIDES.contains(&key) && self.description.plain.shrink.contains(&true) {
            Err(Error::input(
                "a comma starts a setting; join sides with +, as in shrink=length+height",
            ))
        } else {
            let advice = suggestion(key, own.iter().copied());
            Err(Error::input(format_args!(
                "unknown setting \"{key}\"; {advice}"
            )))
        }
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let own = &mut self.description;
        match (key, value.to_lowercase().as_str()) {
            (_, "") => return Err(format!("{key} needs a value after \"=\"")),
            ("payload", _) => own.payload = Some(Measure::parse(value)?),
            ("cost", _) => own.cost = Some(amount(value)?),
            ("count", _) => self.count = Some(stock(value)?),
            ("door", NONE) => own.door = None,
            ("door", _) => {
                let form = "door must be WIDTHxHEIGHT, as in door=2340x2274mm, or \"none\"";
                own.door = Some(sides(value).ok_or(form)??);
            }
            ("access", word) => {
                let names = Vec::from_iter(Access::ALL.iter().map(|one| one.name()));
                let refusal = format!(
                    "access is \"{value}\", but must be one of {}",
                    names.join(", ")
                );
                own.plain.access =
                    *(Access::ALL.iter().find(|one| one.name() == word)).ok_or(refusal)?;
            }
            ("max_boxes", NONE) => own.plain.max_boxes = None,
            ("max_boxes", _) => {
                let refusal =
                    format!("max_boxes is \"{value}\", but must be a whole number, or \"none\"");
                own.plain.max_boxes = Some(value.parse().map_err(|_| refusal)?);
            }
            ("axle", NONE) => (own.axles, own.kingpin) = (Vec::new(), None),
            ("axle", _) => {
                let new = axle(value)?;
                match own.axles.iter_mut().find(|old| old.id == new.id) {
                    Some(old) => {
                        *old = AxleDescription {
                            min_share: old.min_share,
                            ..new
                        }
                    }
                    None => own.axles.push(new),
                }
            }
            ("min_share", NONE) => {
                (own.axles.iter_mut()).for_each(|axle| axle.min_share = Decimal::ZERO)
            }
            ("min_share", _) => set_min_share(&mut own.axles, value)?,
            ("kingpin", _) => own.kingpin = Some(Measure::parse_signed(value)?),
            ("shrink", sides) => own.plain.shrink = shrink(sides)?,
            ("deck", _) => own.deck.get_or_insert_default().height = Some(Measure::parse(value)?),
            ("floor_load", _) => own.floor_load = Some(Measure::parse(value)?),
            ("wall", _) => own.wall = Some(Measure::parse(value)?),
            ("tare", _) if self.purpose == Purpose::Container => {
                own.tare = Some(Measure::parse(value)?)
            }
            ("tare", _) => own.deck.get_or_insert_default().tare = Some(Measure::parse(value)?),
            ("max_load", _) => {
                own.deck.get_or_insert_default().max_load = Some(Measure::parse(value)?)
            }
            ("overhang", _) => {
                own.deck.get_or_insert_default().overhang = Some(Measure::parse(value)?)
            }
            _ => own.plain.id = value.to_owned(),
        }
        Ok(())
    }
}

fn shrink(text: &str) -> Result<[bool; 3], String> {
    let named = Vec::from_iter(text.split('+').map(str::trim));
    match text {
        "all" => Ok([true; 3]),
        NONE => Ok([false; 3]),
        _ if named.iter().all(|side| SIDES.contains(side)) => {
            Ok(SIDES.map(|side| named.contains(&side)))
        }
        _ => Err(format!(
            "shrink is \"{text}\", but must be length, width, height, some of them joined by +, all or none"
        )),
    }
}

fn axle(text: &str) -> Result<AxleDescription, String> {
    match text.split(':').collect::<Vec<_>>()[..] {
        [id, x, empty, max, ref min @ ..] if min.len() < 2 => Ok(AxleDescription {
            id: id.trim().to_owned(),
            x: Measure::parse_signed(x)?,
            empty: Measure::parse(empty)?,
            max: Measure::parse(max)?,
            min: min.first().map(|min| Measure::parse(min)).transpose()?,
            min_share: Decimal::ZERO,
        }),
        _ => Err(
            "axle must be ID:X:EMPTY:MAX[:MIN], as in axle=rear:4.4m:2.6t:11.5t, or \"none\""
                .into(),
        ),
    }
}

fn set_min_share(axles: &mut [AxleDescription], text: &str) -> Result<(), String> {
    let form = "min_share must be AXLE:SHARE, as in min_share=drive:25%, or \"none\"";
    let (id, number) = text.rsplit_once(':').ok_or(form)?;
    let Some(index) = axles.iter().position(|axle| axle.id == id.trim()) else {
        let advice = match axles {
            [] => "give the axles before it".to_owned(),
            _ => suggestion(id, axles.iter().map(|axle| axle.id.as_str())),
        };
        return Err(format!(
            "min_share names the unknown axle \"{id}\"; {advice}"
        ));
    };
    axles[index].min_share = share(number.trim())?;
    Ok(())
}

fn shape(typed: &str, purpose: Purpose, fleet: &[Description]) -> Result<Description, String> {
    let text = typed.to_lowercase();
    let exact = fleet.iter().find(|one| one.plain.id == typed);
    if let Some(own) =
        exact.or_else(|| fleet.iter().find(|one| one.plain.id.to_lowercase() == text))
    {
        return Ok(own.clone());
    }
    if let Some(named) = standard::named(&text).filter(|_| purpose == Purpose::Container) {
        return Ok(named);
    }
    let pallet =
        (StandardPallet::ALL.iter()).find_map(|one| Some((one, text.strip_prefix(one.name)?)));
    let mut description = match pallet {
        Some((pallet, rest)) => {
            let height = rest.strip_prefix(':').filter(|height| !height.is_empty());
            let form = format!(
                "a pallet needs the height of its load, as in {}:1500mm",
                pallet.name
            );
            standard::pallet(pallet, Measure::parse(height.ok_or(form)?)?)
        }
        None => {
            let size = sides(&text).ok_or_else(|| unknown(&text, purpose, fleet))?;
            Description::new(&text, size?)
        }
    };
    match purpose {
        Purpose::Pallet => {
            (description.plain.count, description.plain.access) = (Stock::Unlimited, Access::Top)
        }
        // Its tare is of no use, and must not ask the cargo for a unit.
        Purpose::Container => description.deck = description.deck.and(Some(Default::default())),
    }
    Ok(description)
}

/// None unless there are that many. A unit after the last side holds for all; otherwise each side
/// has its own, or none has.
fn sides<const COUNT: usize>(text: &str) -> Option<Result<[Length; COUNT], String>> {
    let words: [&str; COUNT] = Vec::from_iter(text.split(TIMES)).try_into().ok()?;
    let sides = words
        .into_iter()
        .map(Measure::parse)
        .collect::<Result<Vec<Length>, _>>();
    Some(sides.and_then(|sides| {
        let last = sides[COUNT - 1].unit;
        let with_unit = sides.iter().filter(|side| side.unit.is_some()).count();
        if with_unit != COUNT && with_unit != usize::from(last.is_some()) {
            return Err("give a unit after each side, or after the last alone".into());
        }
        Ok(std::array::from_fn(|index| Measure {
            unit: sides[index].unit.or(last),
            ..sides[index]
        }))
    }))
}

fn unknown(text: &str, purpose: Purpose, fleet: &[Description]) -> String {
    let own = Vec::from_iter(fleet.iter().map(|one| printable(&excerpt(&one.plain.id))));
    let own = own.iter().map(String::as_str);
    let standard = standard::names().filter(|_| purpose == Purpose::Container);
    let pallets = StandardPallet::ALL.map(|one| one.name);
    let name = text.split_once(':').map_or(text, |(name, _)| name);
    let guess = nearest(name, own.clone().chain(standard.clone()).chain(pallets))
        .map(|name| format!(" (did you mean \"{name}\"?)"))
        .unwrap_or_default();
    let names = own.take(MOST_NAMES).chain(standard).map(str::to_owned);
    let names =
        Vec::from_iter(names.chain(pallets.map(|name| format!("{name}:HEIGHT")))).join(", ");
    let (noun, example) = match purpose {
        Purpose::Container => ("container", "600x240x200cm"),
        Purpose::Pallet => ("pallet", "120x100x160cm,deck=15cm"),
    };
    format!("unknown {noun}{guess}; choose from {names}, or give three sides, as in {example}")
}
