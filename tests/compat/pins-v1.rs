//! The pins extension as it was released.

use abi_stable::StableAbi;
use moapack_abi_v1::List;

pub const NAME: &str = "moapack.pins.1";

#[derive(StableAbi)]
#[repr(C)]
pub struct Pins {
    items: List<usize>,
    volume: f64,
}
