//! The loading rules of moapack as plugins.

mod balance;
mod floor_only;
mod guillotine;
mod knapsack;
mod max_load;
mod max_weight;
mod obstacles;
mod orientations;
mod pieces_by_key;
mod required;
mod slices;
mod stop;
mod support;
mod tops;
mod value;

/// What the shipped rules are built with, for any constraint.
///
/// ```
/// use moapack_constraints::tools::PiecesByKey;
/// use moapack_framework::{Catalog, PieceSet};
///
/// // Made in `Part::prepare`, and used in `Constraint::narrow`.
/// fn by_weight(catalog: &Catalog) -> PiecesByKey<i64> {
///     PiecesByKey::new(catalog, |piece| piece.weight())
/// }
/// fn keep_light(by_weight: &PiecesByKey<i64>, offered: &mut PieceSet) {
///     by_weight.keep_up_to(1000, offered);
/// }
/// ```
pub mod tools {
    pub use crate::knapsack::prefer_frugal;
    pub use crate::max_load::{WEIGHS_STRENGTH, mean_density, spare_pressure};
    pub use crate::pieces_by_key::PiecesByKey;
    pub use crate::slices::{Slices, is_uppermost};
    pub use crate::tops::Tops;
}

moapack_framework::carry_sources!();

/// The `constraints` plugin set.
///
/// ```
/// assert_eq!(moapack_constraints::plugin().name(), "constraints");
/// ```
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! {
        name: "constraints",
        constraint: [
            orientations::Orientations,
            obstacles::Obstacles,
            required::Required,
            value::Value,
            max_weight::MaxWeight,
            floor_only::FloorOnly,
            stop::Stop,
            support::Support,
            guillotine::Guillotine,
            max_load::MaxLoad,
            balance::Balance
        ]
    }
}
