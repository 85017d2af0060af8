//! The shipping rules of moapack as plugins.

mod apart;
mod axles;
mod containers;
mod door;
mod group;
mod heavy_below;
mod max_boxes;
mod stack;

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
            containers::Containers,
            apart::Apart,
            door::Door,
            max_boxes::MaxBoxes,
            stack::Stack,
            heavy_below::HeavyBelow,
            axles::Axles
        ]
    }
}
