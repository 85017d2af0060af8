//! The extension `moapack.guide.1` as it was released. Frozen: never edit this file.

#![allow(non_local_definitions)]

#[path = "../../abi-v1/src/data.rs"]
mod data;
#[path = "../../abi-v1/src/interface.rs"]
mod interface;
#[path = "../../plan-v1/src/plan.rs"]
mod plan;

use std::ffi::c_void;

use abi_stable::sabi_types::{RMut, RRef};
use abi_stable::std_types::*;
use abi_stable::{StableAbi, sabi_trait};

pub use {data::*, interface::*, plan::*};

pub const GUIDE_EXTENSION: &str = "moapack.guide.1";

pub type Guide<'a> = RawGuide_TO<'a, RBox<()>>;

#[sabi_trait]
pub trait RawGuide {
    fn price(&mut self, _shipment: &Shipment, _contents: &Contents<'_>) -> ROption<f64>;
    fn least_price(&mut self, _shipment: &Shipment, _container: usize) -> ROption<f64>;
    fn score(&mut self, _shipment: &Shipment, _loaded: RSlice<'_, Count>) -> ROption<f64>;
    fn figure(&mut self, _shipment: &Shipment, _plan: &Allocation) -> ROption<RawFigure>;
    fn surplus(&mut self, _shipment: &Shipment, _loaded: RSlice<'_, Count>)
    -> ROption<List<Count>>;
    fn violation(&mut self, _shipment: &Shipment, _plan: &Allocation) -> f64;
    fn rate_orientation(&mut self, _item: &BoxType, _orientation: usize) -> f64;
}

#[derive(StableAbi)]
#[repr(C)]
pub struct RawFigure {
    pub name: RString,
    pub value: f64,
    pub maximise: bool,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Contents<'a> {
    pub container: usize,
    pub size: [i32; 3],
    pub counts: RSlice<'a, Count>,
    pub weight: i64,
}
