//! The containers and pallets that have names. The figures are typical, and vary by carrier.

use moapack_framework::model::{Access, Decimal, LengthUnit, StandardPallet, WeightUnit};

use super::description::{AxleDescription, DeckDescription, Description, Length};
use super::measure::Measure;

type Units = (LengthUnit, WeightUnit);

const METRIC: Units = (LengthUnit::Millimetre, WeightUnit::Kilogram);
const CUSTOMARY: Units = (LengthUnit::Inch, WeightUnit::Pound);

/// A container or a vehicle that has a name.
pub struct Standard {
    pub name: &'static str,
    /// For people.
    pub title: &'static str,
    pub units: Units,
    size: [i64; 3],
    payload: i64,
    /// Width and height.
    door: Option<[i64; 2]>,
    pub is_vehicle: bool,
}

#[rustfmt::skip]
pub const STANDARD: [Standard; 8] = [
    Standard { name: "20ft", title: "20 ft standard", units: METRIC, size: [5_896, 2_350, 2_393], payload: 28_180, door: Some([2_340, 2_274]), is_vehicle: false },
    Standard { name: "40ft", title: "40 ft standard", units: METRIC, size: [12_032, 2_350, 2_392], payload: 26_730, door: Some([2_340, 2_274]), is_vehicle: false },
    Standard { name: "40hc", title: "40 ft high cube", units: METRIC, size: [12_032, 2_350, 2_697], payload: 26_540, door: Some([2_340, 2_577]), is_vehicle: false },
    Standard { name: "45hc", title: "45 ft high cube", units: METRIC, size: [13_556, 2_347, 2_696], payload: 25_660, door: Some([2_340, 2_584]), is_vehicle: false },
    TRAILER,
    Standard { name: SEMI_TRAILER, title: "Truck, axle loads", ..TRAILER },
    Standard { name: CURTAIN_SIDER, title: "Curtain-sider, axle loads", ..TRAILER },
    Standard { name: "53ft", title: "53 ft van trailer", units: CUSTOMARY, size: [630, 100, 110], payload: 45_000, door: Some([98, 108]), is_vehicle: true },
];
#[rustfmt::skip]
const TRAILER: Standard =
    Standard { name: "trailer", title: "13.6 m trailer", units: METRIC, size: [13_600, 2_480, 2_680], payload: 24_000, door: None, is_vehicle: true };
const SEMI_TRAILER: &str = "semi-trailer";
const CURTAIN_SIDER: &str = "curtain-sider";
const KINGPIN_MM: i64 = 1_670;
/// Name, x in mm, the empty and the greatest load in kg, and the least share in percent. In
/// international traffic, Directive 96/53/EC asks for a quarter of the gross weight on the drive axle.
const AXLES: [(&str, i64, i64, i64, i128); 3] = [
    ("steer", -1_660, 5_949, 7_500, 0),
    ("drive", 2_140, 4_107, 11_500, 25),
    ("trailer", 9_300, 5_052, 24_000, 0),
];

pub fn names<'a>() -> impl Iterator<Item = &'a str> + Clone {
    STANDARD.iter().map(|entry| entry.name)
}

pub fn named(name: &str) -> Option<Description> {
    let own = STANDARD.iter().find(|entry| entry.name == name)?;
    let (length, weight) = (
        |number| Measure::new(number, own.units.0),
        |number| Measure::new(number, own.units.1),
    );
    let mut description = Description::new(name, own.size.map(length));
    description.payload = Some(weight(own.payload));
    description.door = own.door.map(|door| door.map(length));
    if name == CURTAIN_SIDER {
        description.plain.access = Access::Side;
    }
    if [SEMI_TRAILER, CURTAIN_SIDER].contains(&name) {
        description.kingpin = Some(length(KINGPIN_MM));
        description
            .axles
            .extend(AXLES.map(|(id, x, empty, max, percent)| AxleDescription {
                id: id.to_owned(),
                x: length(x),
                empty: weight(empty),
                max: weight(max),
                min: None,
                min_share: Decimal::from_billionths(Decimal::ONE.billionths() * percent / 100),
            }));
    }
    Some(description)
}

/// `height` is that of its load.
pub fn pallet(pallet: &StandardPallet, height: Length) -> Description {
    let [length, width] = pallet.sides.map(|side| Measure::new(side, pallet.units.0));
    let weight = |number| Some(Measure::new(number, pallet.units.1));
    let mut description = Description::new(pallet.name, [length, width, height]);
    (description.payload, description.plain.access) = (weight(pallet.payload), Access::Top);
    description.deck = Some(DeckDescription {
        height: Some(Measure {
            number: pallet.deck,
            ..length
        }),
        tare: weight(pallet.tare),
        ..DeckDescription::default()
    });
    description
}
