//! The extension through which objectives and constraints give planners a direction.
//!
//! Everything reachable from [`Guide`] is frozen, as the root is.

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RBox, RNone, ROption, RSlice, RStr, RString};
use abi_stable::{StableAbi, sabi_trait};

use super::objects::Extension;
use crate::{Allocation, BoxType, Contents, Count, List, Shipment};

/// An objective, a constraint of the plan extension or a planning answers it with a [`Guide`] that
/// borrows the one who was asked. The asker moves it out at once.
pub const GUIDE_EXTENSION: &str = "moapack.guide.1";

pub type Guide<'a> = RawGuide_TO<'a, RBox<()>>;

/// A guide answers only what is its business. A constraint's price is its surcharge.
#[sabi_trait]
pub trait RawGuide {
    fn price(&mut self, _shipment: &Shipment, _contents: &Contents<'_>) -> ROption<f64> {
        RNone
    }
    fn least_price(&mut self, _shipment: &Shipment, _container: usize) -> ROption<f64> {
        RNone
    }
    fn score(&mut self, _shipment: &Shipment, _loaded: RSlice<'_, Count>) -> ROption<f64> {
        RNone
    }
    fn figure(&mut self, _shipment: &Shipment, _plan: &Allocation) -> ROption<RawFigure> {
        RNone
    }
    fn surplus(
        &mut self,
        _shipment: &Shipment,
        _loaded: RSlice<'_, Count>,
    ) -> ROption<List<Count>> {
        RNone
    }
    fn violation(&mut self, _shipment: &Shipment, _plan: &Allocation) -> f64 {
        0.0
    }
    /// The orientation is an index into `Orientation::ALL`.
    fn rate_orientation(&mut self, _item: &BoxType, _orientation: usize) -> f64 {
        0.0
    }
}

#[derive(StableAbi)]
#[repr(C)]
pub struct RawFigure {
    pub(crate) name: RString,
    pub(crate) value: f64,
    pub(crate) maximise: bool,
}

thread_local! {
    static LENT: UnsafeCell<MaybeUninit<Guide<'static>>> = const { UnsafeCell::new(MaybeUninit::uninit()) };
}

/// The answer to an asker that names this extension. The guide may borrow the one who was asked.
pub(crate) fn lend_guide<'a>(name: RStr<'_>, guide: impl RawGuide + 'a) -> Extension {
    if name != GUIDE_EXTENSION {
        return std::ptr::null();
    }
    let place = LENT.with(UnsafeCell::get).cast::<Guide<'a>>();
    // SAFETY: the place is this thread's, and whatever it held has been moved out.
    unsafe { place.write(RawGuide_TO::from_value(guide, TD_Opaque)) };
    place.cast_const().cast()
}

/// None from a side that predates the extension. `ask` is the owner's method `extension`.
pub(crate) fn borrow_guide<'a, T>(
    owner: &'a mut T,
    ask: fn(&mut T, RStr<'_>) -> Extension,
) -> Option<Guide<'a>> {
    let guide = ask(owner, GUIDE_EXTENSION.into()).cast::<Guide<'a>>();
    // SAFETY: an extension's name fixes its layout. It was written for this call, and borrows the
    // owner, which stays borrowed for as long.
    (!guide.is_null()).then(|| unsafe { guide.read() })
}
