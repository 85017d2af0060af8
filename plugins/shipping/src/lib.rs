//! The shipping rules of moapack as plugins.

mod apart;
mod axles;
mod containers;
mod door;
mod group;
mod heavy_below;
mod max_boxes;
mod max_layers;
mod reach;
mod sets;
mod stack;
mod tariff;

moapack_framework::carry_sources!();

/// The `shipping` plugin set.
///
/// ```
/// assert_eq!(moapack_shipping::plugin().name(), "shipping");
/// ```
pub fn plugin() -> moapack_framework::Plugin {
    moapack_framework::plugin! {
        name: "shipping",
        constraint: [
            group::Group,
            sets::WholeSets,
            containers::Containers,
            apart::Apart,
            door::Door,
            tariff::ByTariff,
            max_boxes::MaxBoxes,
            stack::Stack,
            reach::Reach,
            heavy_below::HeavyBelow,
            max_layers::MaxLayers,
            axles::Axles
        ]
    }
}
