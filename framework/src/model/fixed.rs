//! Boxes whose places are given, and what else a plan says about single boxes.

use super::keys::{Form, Mark::*, Quantity::*, Rounding::*, SIDE, table};
use super::{Decimal, Plan};

/// A box that every plan has in this place. It counts in its item's quantity, and every rule sees it.
///
/// ```
/// use moapack_framework::model::{Container, FixedBox};
/// Container::new("van", [400, 200, 200]).fixed.push(FixedBox::new("press", [0, 50, 0], [120, 100, 90]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct FixedBox {
    /// The id of its item.
    pub item: String,
    /// Its corner nearest the origin.
    pub at: [Decimal; 3],
    /// Its extents along x, y and z.
    pub size: [Decimal; 3],
    /// Whether it is already loaded. It then comes first in the loading order, and no other box
    /// goes where it bars the way in.
    pub aboard: bool,
}

impl FixedBox {
    /// One that is not yet aboard.
    pub fn new(
        item: impl Into<String>,
        at: [impl Into<Decimal>; 3],
        size: [impl Into<Decimal>; 3],
    ) -> Self {
        Self {
            item: item.into(),
            at: at.map(Into::into),
            size: size.map(Into::into),
            aboard: false,
        }
    }
}

table! {
    /// The keys of a fixed box.
    FIXED: FixedBox = FixedBox::default();

    "item" => item, Form::Name, "The id of its item", Needed;
    "x" => at[0], Form::Number(Position, Refuse), "From the front wall", Needed;
    "y" => at[1], Form::Number(Position, Refuse), "From the left wall", Needed;
    "z" => at[2], Form::Number(Position, Refuse), "From the floor", Needed;
    "dx" => size[0], SIDE, "Along x", Needed;
    "dy" => size[1], SIDE, "Along y", Needed;
    "dz" => size[2], SIDE, "Along z", Needed;
    "aboard" => aboard, Form::Flag, "Whether it is already loaded";
}

/// What a plan says about one placement.
///
/// ```
/// assert!(moapack_framework::model::BoxState::Pinned.stays());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum BoxState {
    /// It is already loaded.
    Aboard,
    /// It stays where it is when the plan is kept.
    Pinned,
    /// The plan that was kept did not have it.
    Added,
    /// The plan that was kept had it elsewhere.
    Moved,
}

impl BoxState {
    /// Every state.
    pub const ALL: &[Self] = &[Self::Aboard, Self::Pinned, Self::Added, Self::Moved];

    /// Its name in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Aboard => "aboard",
            Self::Pinned => "pinned",
            Self::Added => "added",
            Self::Moved => "moved",
        }
    }

    /// Whether no later run may move the box.
    pub fn stays(self) -> bool {
        matches!(self, Self::Aboard | Self::Pinned)
    }
}

/// How a plan differs from the one that was kept, in boxes or pallets.
///
/// ```
/// assert_eq!(moapack_framework::model::PlanChanges::default().moved, 0);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PlanChanges {
    /// Those that are new.
    pub added: u32,
    /// Those that are no longer loaded.
    pub removed: u32,
    /// Those that are in another place.
    pub moved: u32,
}

impl Plan {
    /// The state of a placement of a container, if it has one.
    pub fn state(&self, container: usize, placement: usize) -> Option<BoxState> {
        self.states.get(&(container, placement)).copied()
    }

    /// Sets or clears the [state](Self::state) of a placement.
    pub fn set_state(&mut self, container: usize, placement: usize, state: Option<BoxState>) {
        match state {
            Some(state) => self.states.insert((container, placement), state),
            None => self.states.remove(&(container, placement)),
        };
    }
}
