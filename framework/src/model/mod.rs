//! Problems and plans, in the user's own units and in exact decimals.

mod attribute;
mod container;
mod decimal;
mod figure;
mod fixed;
mod item;
#[doc(hidden)]
pub mod keys;
mod legs;
mod merit;
mod orientation;
mod pallet;
mod plan;
mod problem;
mod sets;
mod stages;
mod standard_pallet;
mod tariff;
mod units;
mod vehicle;

pub use attribute::Attribute;
pub use container::{Container, Obstacle, Stock};
pub use decimal::{Decimal, DecimalError};
pub use figure::Figure;
pub use fixed::{BoxState, FixedBox, PlanChanges};
pub use item::{Item, Shape};
pub use keys::CRUSHING_RATIO;
pub use legs::Leg;
pub use merit::Merit;
pub use orientation::{Orientation, Orientations};
pub use pallet::Pallet;
pub use plan::{Bound, LoadedContainer, PartRecord, PlacedBox, Plan, Reason, RunRecord, Unplaced};
pub use problem::{Problem, Rules};
pub use stages::Palletising;
#[doc(hidden)]
pub use standard_pallet::StandardPallet;
pub use tariff::{Band, Tariff};
pub use units::{LengthUnit, Units, WeightUnit};
pub use vehicle::{Access, Axle, Door};
