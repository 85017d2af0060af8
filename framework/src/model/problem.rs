//! What is to be loaded, into what, and under which rules.

use super::keys::{FaultKind, Form, Mark::*, Quantity::*, Rounding::*, table};
use super::{Container, Decimal, Item, Pallet, Tariff, Units};

/// Cargo, containers and rules.
///
/// ```
/// use moapack_framework::model::{Container, Item, Problem};
/// let van = Container::new("van", [400, 200, 200]);
/// let problem = Problem::new(vec![van], vec![Item::new("crate", [100, 100, 100], 12)]);
/// assert_eq!(problem.boxes(), 12);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The units of all its numbers.
    pub units: Units,
    /// The rules that hold in every container.
    pub rules: Rules,
    /// The container types on offer.
    pub containers: Vec<Container>,
    /// The box types.
    pub items: Vec<Item>,
    /// The names of plugins' constraints that the cargo demands: `rules.constraints` in a file.
    pub constraints: Vec<String>,
    /// Lists of [classes](Item::class). No container holds two of one list: `rules.apart` in a file.
    pub apart: Vec<Vec<String>>,
    /// The pallet types on offer. With any, boxes go onto pallets, and those into the containers.
    pub pallets: Vec<Pallet>,
    /// A carrier's prices, which add to the cost of each container.
    pub tariff: Option<Tariff>,
    /// An item's id for each box, in the order of arrival. With any, the boxes are packed one by
    /// one as they come, and never moved.
    pub arrivals: Vec<String>,
}

impl Problem {
    /// A problem in plain numbers under the default rules.
    pub fn new(containers: Vec<Container>, items: Vec<Item>) -> Self {
        Self {
            containers,
            items,
            ..Self::default()
        }
    }

    /// The size of a container without the [headroom](Rules::headroom).
    pub fn room_in(&self, container: &Container) -> [Decimal; 3] {
        let [length, width, height] = container.size;
        [length, width, height - self.rules.headroom]
    }

    /// Whether a box passes a container's door, with the headroom, in an allowed orientation.
    pub fn passes_door(&self, item: &Item, container: &Container) -> bool {
        let longest = item.size.into_iter().max().unwrap_or_default();
        container
            .door
            .is_none_or(|door| item.fits([longest, door.width, door.height - self.rules.headroom]))
    }

    /// The number of boxes of all items.
    pub fn boxes(&self) -> u64 {
        self.items.iter().map(|item| u64::from(item.quantity)).sum()
    }
}

/// The rules that hold in every container.
///
/// ```
/// use moapack_framework::model::{Decimal, Rules};
/// assert_eq!(Rules::default().support, Decimal::ONE);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The least share of a box's base that rests on the floor or on boxes.
    pub support: Decimal,
    /// Whether the load must come apart by cuts that each go right through.
    pub guillotine: bool,
    /// The greatest offset of the centre of gravity from the middle, as a share of length and of width.
    pub balance: Option<Decimal>,
    /// The gap between boxes that stand side by side; half of it is kept to the walls.
    pub clearance: Decimal,
    /// The gap that is kept under the roof and under the door's lintel, for lifting.
    pub headroom: Decimal,
    /// Through the door: no box ends more than this much nearer the door than a box of an earlier stop.
    pub reach: Option<Decimal>,
    /// Whether no box may rest on a lighter one.
    pub heavy_below: bool,
    /// Whether to prefer loads in which boxes rest on two or more, where no box is lost by it.
    pub interlock: bool,
    /// How many waiting boxes are in view, where they [arrive](Problem::arrivals) one by one.
    pub lookahead: u32,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            support: Decimal::ONE,
            guillotine: false,
            balance: None,
            clearance: Decimal::ZERO,
            headroom: Decimal::ZERO,
            reach: None,
            heavy_below: false,
            interlock: false,
            lookahead: 1,
        }
    }
}

table! {
    /// The keys of `rules`. In Rust its lists belong to the problem, as [`Rules`] is `Copy`.
    RULES: Problem = Problem::default();

    // Full support takes no constraint: every merge rule keeps it.
    "support" => rules.support, Form::Number(Share, Up), "The least share of a box's base that rests on the floor or on boxes",
        AlwaysWritten, Rule(130, FaultKind::Support),
        UsedIf(|problem| ![Decimal::ZERO, Decimal::ONE].contains(&problem.rules.support));
    "guillotine" => rules.guillotine, Form::Flag, "Whether the load must come apart by cuts that each go right through",
        Rule(150, FaultKind::Guillotine), NotOnPallets;
    "balance" => rules.balance, Form::Number(Share, Down), "The greatest offset of the centre of gravity from the middle, as a share of length and of width",
        Rule(170, FaultKind::Balance), NotOnPallets;
    "clearance" => rules.clearance, Form::Number(Distance, Refuse), "The gap between boxes; half of it is kept to the walls",
        Fact("clearance"), NotOnPallets;
    // As for `clearance`, the host keeps it: parts see a lower container.
    "headroom" => rules.headroom, Form::Number(Distance, Refuse), "The gap that is kept under the roof and under the door's lintel",
        Fact("headroom"), NotOnPallets;
    "reach" => rules.reach, Form::Number(Distance, Down), "No box ends more than this much nearer the door than a box of an earlier stop",
        Rule(125, FaultKind::Reach), Fact("reach");
    "heavy_below" => rules.heavy_below, Form::Flag, "Whether no box may rest on a lighter one",
        Rule(140, FaultKind::HeavyBelow);
    "interlock" => rules.interlock, Form::Flag, "Whether to prefer loads in which boxes rest on two or more",
        Fact("interlock");
    "lookahead" => rules.lookahead, Form::Whole { least: 1 }, "How many waiting boxes are in view, where they arrive one by one",
        Fact("lookahead");
    "apart" => apart, Form::ClassLists, "Lists of classes. No container holds two of one list",
        Rule(70, FaultKind::Apart);
    "constraints" => constraints, Form::PartNames, "The names of plugins' constraints that the cargo demands";
}
