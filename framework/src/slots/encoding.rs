//! What a candidate is made of, and how one is drawn or varied.

use abi_stable::StableAbi;
use abi_stable::sabi_types::RMut;

use crate::abi::RawPieces_TO;
use crate::{Cuboid, Grid, Part, Piece, Random, Task};

/// What an encoding [provides](Part::PROVIDES) if its genes put the boxes in an order.
///
/// ```
/// // In the `Part` of a search that breeds genes:
/// const NEEDS: &[&str] = &[moapack_framework::BOX_ORDER];
/// ```
pub const BOX_ORDER: &str = "an order of boxes";

/// Decides what a candidate is made of, and how one is drawn or varied.
///
/// An encoding can add blocks to the single boxes, put the boxes in an order, or both.
///
/// ```
/// use moapack_framework::{BOX_ORDER, Encoding, Options, Part, Random, Task};
///
/// struct ItemByItem;
///
/// impl Part for ItemByItem {
///     const NAME: &str = "item-by-item";
///     const ABOUT: &str = "All boxes of one item, then of the next";
///     const PROVIDES: &[&str] = &[BOX_ORDER];
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Encoding for ItemByItem {
///     fn draw(&mut self, task: &Task, random: &mut Random) -> Vec<f64> {
///         task.items().iter().map(|_| random.unit()).collect()
///     }
///
///     fn order(&mut self, task: &Task, genes: &[f64]) -> Vec<usize> {
///         let mut items: Vec<usize> = (0..genes.len()).collect();
///         items.sort_by(|&a, &b| genes[a].total_cmp(&genes[b]));
///         items.into_iter().flat_map(|item| vec![item; task.items()[item].quantity() as usize]).collect()
///     }
/// }
/// ```
pub trait Encoding: Part {
    /// Adds blocks to the single boxes, which are always pieces.
    fn build(&mut self, _pieces: &mut Pieces) {}

    /// Draws the genes of a new candidate, the same number each time.
    fn draw(&mut self, _task: &Task, _random: &mut Random) -> Vec<f64> {
        Vec::new()
    }

    /// Changes genes a little. By default two trade places.
    fn vary(&mut self, _task: &Task, genes: &mut [f64], random: &mut Random) {
        if !genes.is_empty() {
            genes.swap(random.below(genes.len()), random.below(genes.len()));
        }
    }

    /// The items in the order in which they are offered, one entry a move. An entry that fits
    /// nowhere is passed over, and the order starts again until nothing fits. With no order, the
    /// placement chooses among all pieces. The genes may be a mix of two candidates'.
    fn order(&mut self, _task: &Task, _genes: &[f64]) -> Vec<usize> {
        Vec::new()
    }
}

/// The catalog while an encoding builds it.
///
/// ```
/// # use moapack_framework::{Grid, Pieces};
/// fn add_stacks_of_two(pieces: &mut Pieces) {
///     for (item, boxes) in pieces.task().items().iter().enumerate() {
///         for &size in boxes.sizes() {
///             pieces.add_grid(Grid { item, at: [0; 3], size, counts: [1, 1, 2] });
///         }
///     }
/// }
/// ```
#[derive(StableAbi)]
#[repr(C)]
pub struct Pieces<'a> {
    pub(crate) task: &'a Task,
    pub(crate) wanted: usize,
    pub(crate) seed: u64,
    pub(crate) host: RawPieces_TO<'a, RMut<'a, ()>>,
}

impl<'a> Pieces<'a> {
    /// The task.
    pub fn task(&self) -> &'a Task {
        self.task
    }

    /// About how many pieces the search wants.
    pub fn wanted(&self) -> usize {
        self.wanted
    }

    /// Chance for this catalog. Take it once.
    pub fn random(&self) -> Random {
        Random::new(self.seed)
    }

    /// The pieces so far: the single boxes, then those added.
    pub fn all(&self) -> &[Piece] {
        self.host.all().into()
    }

    /// Adds a block, unless it exceeds the room or the stock or a constraint refuses it.
    ///
    /// The grids start at the origin and do not overlap. `top` is a rectangle of the upper face
    /// that boxes cover without gaps; its z is ignored. Unless the task's support is 0, each box
    /// rests wholly on the block's floor or on its other boxes.
    pub fn add(&mut self, grids: &[Grid], top: Cuboid) -> bool {
        self.host.add(grids.into(), top)
    }

    /// Adds a block that is one grid, on the terms of [`add`](Self::add).
    pub fn add_grid(&mut self, grid: Grid) -> bool {
        self.add(&[grid], grid.cuboid())
    }
}
