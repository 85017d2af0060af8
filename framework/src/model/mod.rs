//! Problems and plans, in the user's own units and in exact decimals.

mod decimal;
mod legs;
mod merit;
mod orientation;
mod pallet;
mod plan;
mod problem;
mod rule_keys;
mod stages;
mod standard_pallet;
mod units;
mod vehicle;

pub use decimal::{Decimal, DecimalError};
pub use legs::Leg;
pub use merit::Merit;
pub use orientation::{Orientation, Orientations};
pub use pallet::Pallet;
pub use plan::{Bound, LoadedContainer, PartRecord, PlacedBox, Plan, Reason, RunRecord, Unplaced};
pub use problem::{Attribute, Container, Item, Obstacle, Problem, Rules, Stock};
pub use rule_keys::CRUSHING_RATIO;
#[cfg(feature = "host")]
pub(crate) use rule_keys::{ATTRIBUTE_KEY, is_optional_key};
pub use stages::Palletising;
#[doc(hidden)]
pub use standard_pallet::StandardPallet;
pub use units::{LengthUnit, Units, WeightUnit};
pub use vehicle::{Access, Axle, Door};
