//! Which orientations, moves and finished loads are allowed.

use abi_stable::StableAbi;

use crate::model::Orientation;
use crate::{
    Allocation, BoxType, Contents, Count, Cuboid, List, Move, Objections, Part, Piece, PieceSet,
    PlanSteering, Shipment, Size, Task, Turn,
};

/// Decides which orientations, pieces, moves, finished loads and plans are allowed.
///
/// Every method allows everything by default. Use the earliest one that can tell, as it is the
/// cheapest and steers the search most. A piece may be a block of several items, so a rule between
/// boxes needs both [`allows_piece`](Self::allows_piece) and [`allows_move`](Self::allows_move).
///
/// ```
/// use moapack_framework::{Constraint, Options, Part, Size, Task};
///
/// struct LieFlat;
///
/// impl Part for LieFlat {
///     const NAME: &str = "lie-flat";
///     const ABOUT: &str = "No box stands on its smallest face";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Constraint for LieFlat {
///     fn allows_box(&self, _: &Task, _item: usize, [x, y, z]: Size) -> bool {
///         z <= x.max(y)
///     }
/// }
/// ```
pub trait Constraint: Part {
    /// The keys that bring it into a run without being named: a key of the problem's format such
    /// as `"max_load"`, which it then enforces; `"attributes.NAME"` for an attribute of any item
    /// or container; or `"weight"` for cargo in which [one box could crush another](Task::weight_ratio).
    const SWITCHED_ON_BY: &'static [&'static str] = &[];

    /// Which stage it judges, where boxes go onto pallets first.
    const STAGE: Stage = Stage::Unstated;

    /// Of the orientations that give a box the same extents, it takes the one that is rated
    /// highest: see [`Task::orientation`]. The plan records it.
    fn rate_orientation(&self, _item: &BoxType, _orientation: Orientation) -> f64 {
        0.0
    }

    /// Tells the other parts, before they are made, what suits this rule.
    fn steer(&self, _task: &Task, _steering: &mut Steering) {}

    /// Whether a box of this item may have these extents along x, y and z.
    fn allows_box(&self, _task: &Task, _item: usize, _size: Size) -> bool {
        true
    }

    /// Whether a single box or a block may be a piece.
    fn allows_piece(&self, _task: &Task, _piece: &Piece) -> bool {
        true
    }

    /// Whether the methods below have anything to say on this task. If not, they are never called
    /// and the rule costs no time.
    fn watches_loads(&self) -> bool {
        true
    }

    /// Takes pieces off the offer for a space, once before the placement looks at it. This is for
    /// speed and steering: [`allows_move`](Self::allows_move) must still enforce the rule. A space
    /// in which nothing is allowed is given up. Without it, the placement asks about each piece that
    /// fits such a space, which can halve the speed.
    fn narrow(&mut self, _turn: &Turn, _space: &Cuboid, _offered: &mut PieceSet) {}

    /// Keeps, of the pieces left after [`narrow`](Self::narrow), those that suit a space best. This
    /// forbids nothing: the placement's first choice is a favoured piece if one is allowed, and a
    /// search that wants several moves gets others too.
    fn favour(&mut self, _turn: &Turn, _space: &Cuboid, _favoured: &mut PieceSet) {}

    /// Whether a move may be added to the turn's load.
    fn allows_move(&mut self, _turn: &Turn, _step: &Move) -> bool {
        true
    }

    /// Updates the notes that travel with a load, just before a move is added to it. They start
    /// empty, and the other methods read them as [`Turn::notes`].
    fn note(&mut self, _turn: &Turn, _step: &Move, _notes: &mut List<i64>) {}

    /// How far a finished load is from allowed: 0 if it is allowed, up to 1. The search sees the
    /// score cut by this share, and only an allowed load becomes a plan. An empty load is always allowed.
    fn excess(&mut self, _turn: &Turn) -> f64 {
        0.0
    }

    /// Moves, mirrors, reorders or drops the moves of a promising load that has an excess. The host
    /// checks the result against every rule, and else keeps as many first moves as are allowed.
    ///
    /// It is asked about the loads that score best in spite of their excess, and a sample of the others.
    fn repair(&mut self, _turn: &Turn, _moves: &mut List<Move>) {}

    /// Says, before the planner starts, which boxes travel together or apart and in which
    /// containers. This instance was made for the [whole shipment](Shipment::task).
    fn steer_plan(&self, _shipment: &Shipment, _steering: &mut PlanSteering) {}

    /// Judges a finished plan: each that would become the best while packing, and the one that
    /// `verify` is given. A planner can only mend such a plan by chance, so [steer](Self::steer_plan)
    /// or give a [violation](Self::violation) where you can.
    /// A plan that loads nothing is always allowed.
    fn check_plan(
        &mut self,
        _shipment: &Shipment,
        _plan: &Allocation,
        _objections: &mut Objections,
    ) {
    }

    /// How far a finished plan is from allowed: 0 if it is allowed, and more the further it is.
    /// Planners move boxes between containers to lower it, and leave cargo behind only if that fails.
    fn violation(&mut self, _shipment: &Shipment, _plan: &Allocation) -> f64 {
        0.0
    }

    /// For a rule on how many boxes a plan loads, such as whole sets: those of `loaded` that must
    /// stay behind so that the rest is allowed. Both are in the order of the items. Answer always or never.
    fn surplus(&mut self, _shipment: &Shipment, _loaded: &[Count]) -> Option<Vec<Count>> {
        None
    }

    /// What a container costs with these boxes in it, on top of its [price](crate::Objective::price).
    /// Answer always or never, with a finite number that is not negative.
    fn surcharge(&mut self, _shipment: &Shipment, _contents: &Contents) -> Option<f64> {
        None
    }

    /// A [surcharge](Self::surcharge) that no load of a container type is under. By default that of
    /// the empty container.
    fn least_surcharge(&mut self, shipment: &Shipment, container: usize) -> Option<f64> {
        self.surcharge(shipment, &Contents::new(shipment, container, &[]))
    }
}

/// The stage that a constraint judges, where boxes go onto pallets first. In a problem without
/// pallets every constraint judges the containers.
///
/// ```
/// const STAGE: moapack_framework::Stage = moapack_framework::Stage::Containers;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Both stages, and it takes a pallet for one box with the attributes that all its boxes share.
    /// `verify` cannot check it on a plan whose pallets mix attributes.
    Unstated,
    /// Only how boxes go onto pallets.
    Pallets,
    /// Only how pallets and loose boxes go into containers. It reads a pallet's [contents](BoxType::contents).
    Containers,
    /// Both stages, and it reads a pallet's [contents](BoxType::contents).
    Both,
}

impl Stage {
    /// The word under which it crosses the ABI.
    pub(crate) const fn word(self) -> &'static str {
        match self {
            Self::Unstated => "\0stage unstated",
            Self::Pallets => "\0stage pallets",
            Self::Containers => "\0stage containers",
            Self::Both => "\0stage both",
        }
    }
}

/// What a constraint tells the other parts.
///
/// ```
/// # use moapack_framework::{Cuboid, Steering, Task};
/// fn keep_door_clear(task: &Task, steering: &mut Steering) {
///     let [length, width, height] = task.container();
///     steering.reserve(Cuboid { min: [length - length / 20, 0, 0], max: [length, width, height] });
/// }
/// ```
#[derive(Debug, StableAbi)]
#[repr(C)]
pub struct Steering {
    pub(crate) reserved: List<Cuboid>,
    pub(crate) appeals: List<f64>,
    pub(crate) front_first: bool,
}

impl Steering {
    /// Keeps a space empty. It supports nothing.
    pub fn reserve(&mut self, space: Cuboid) {
        self.reserved.push(space);
    }

    /// Multiplies an item's [appeal](crate::BoxType::appeal).
    ///
    /// # Panics
    /// Unless the factor is finite and above 0.
    pub fn prefer(&mut self, item: usize, factor: f64) {
        assert!(
            factor > 0.0 && factor.is_finite(),
            "{factor} is no factor for an appeal"
        );
        self.appeals[item] *= factor;
    }

    /// Asks for loads that grow from the front wall to the door.
    pub fn load_front_first(&mut self) {
        self.front_first = true;
    }
}
