//! A container's load, finished or not.

use abi_stable::StableAbi;
use abi_stable::std_types::{RArc, ROption};

use super::{Catalog, Cuboid, Grid, List, PieceSet, Point};

/// The room in a new copy's lists: most copies get another move at once, which would reallocate them.
const SPARE_ENTRIES: usize = 4;

/// A piece in a place.
///
/// ```
/// # use moapack_framework::{Catalog, Move};
/// fn nudged(catalog: &Catalog, step: Move) -> Move {
///     let [x, y, z] = step.cuboid().min;
///     Move::new(catalog, step.piece(), [x + 1, y, z]).mirrored(step.mirror())
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, StableAbi)]
#[repr(C)]
pub struct Move {
    pub(crate) cuboid: Cuboid,
    pub(crate) piece: u32,
    pub(crate) mirror: [bool; 2],
}

impl Move {
    /// The piece with its corner nearest the origin at `at`.
    ///
    /// # Panics
    /// If the catalog has no such piece.
    #[inline]
    pub fn new(catalog: &Catalog, piece: usize, at: Point) -> Self {
        let Some(&size) = catalog.sizes.get(piece) else {
            panic!(
                "piece {piece} is out of range: the catalog has {}",
                catalog.sizes.len()
            );
        };
        Self {
            cuboid: Cuboid::at(at, size),
            piece: piece as u32,
            mirror: [false; 2],
        }
    }

    /// The same move with the piece's boxes mirrored, or not, along x and along y.
    #[inline]
    pub fn mirrored(self, mirror: [bool; 2]) -> Self {
        Self { mirror, ..self }
    }

    /// The piece.
    #[inline]
    pub fn piece(&self) -> usize {
        self.piece as usize
    }

    /// The space that the piece takes.
    #[inline]
    pub fn cuboid(&self) -> &Cuboid {
        &self.cuboid
    }

    /// Whether the piece is mirrored along x and along y.
    #[inline]
    pub fn mirror(&self) -> [bool; 2] {
        self.mirror
    }

    /// The piece's [solid top](super::Piece::top), where it is in the container.
    #[inline]
    pub fn top(&self, catalog: &Catalog) -> Cuboid {
        self.locate(catalog.pieces[self.piece()].top)
    }

    /// The piece's grids, where they are in the container.
    #[inline]
    pub fn grids(self, catalog: &Catalog) -> impl Iterator<Item = Grid> {
        let grids = catalog.pieces[self.piece()].grids.iter();
        grids.map(move |grid| Grid {
            at: self.locate(grid.cuboid()).min,
            ..*grid
        })
    }

    #[inline]
    fn locate(&self, inner: Cuboid) -> Cuboid {
        let mut located = inner.shifted(self.cuboid.min);
        for axis in 0..2 {
            if self.mirror[axis] {
                located.min[axis] = self.cuboid.max[axis] - inner.max[axis];
                located.max[axis] = self.cuboid.max[axis] - inner.min[axis];
            }
        }
        located
    }
}

/// An encoding's genes and the order of items that they stand for.
#[derive(Debug, StableAbi)]
#[repr(C)]
pub(crate) struct Candidate {
    pub(crate) genes: List<f64>,
    pub(crate) order: List<usize>,
}

/// The moves made so far, and the space and stock that they leave.
///
/// Only a [`Workshop`](crate::Workshop) makes and changes loads, so no part can break one.
/// `clone_from` reuses memory.
///
/// ```
/// # use moapack_framework::Load;
/// fn height(load: &Load) -> i32 {
///     load.moves().iter().map(|step| step.cuboid().max[2]).max().unwrap_or(0)
/// }
/// ```
#[derive(Debug, Default, StableAbi)]
#[repr(C)]
pub struct Load {
    pub(crate) catalog: u64,
    pub(crate) moves: List<Move>,
    pub(crate) spaces: List<Cuboid>,
    pub(crate) stock: List<u32>,
    pub(crate) in_stock: PieceSet,
    pub(crate) notes: List<List<i64>>,
    pub(crate) candidate: ROption<RArc<Candidate>>,
    pub(crate) cursor: usize,
    pub(crate) boxes: u32,
    pub(crate) volume: f64,
    pub(crate) worth: f64,
    pub(crate) full_worth: f64,
    pub(crate) weight: i64,
}

impl Load {
    /// The moves, in the order made.
    #[inline]
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The free spaces that are still of use. They may overlap each other.
    #[inline]
    pub fn spaces(&self) -> &[Cuboid] {
        &self.spaces
    }

    /// The boxes left of each item.
    #[inline]
    pub fn stock(&self) -> &[u32] {
        &self.stock
    }

    /// The genes that it was [started](crate::Workshop::start) from; none for a plain empty load.
    #[inline]
    pub fn genes(&self) -> &[f64] {
        match &self.candidate {
            ROption::RSome(candidate) => &candidate.genes,
            ROption::RNone => &[],
        }
    }

    /// Takes over the genes of another load of the same task, and goes on where that one stands in
    /// their order. Moves that are replayed or exchanged do not keep that place by themselves.
    pub fn follow(&mut self, other: &Self) {
        (self.candidate, self.cursor) = (other.candidate.clone(), other.cursor);
    }

    /// The number of boxes loaded.
    #[inline]
    pub fn boxes(&self) -> u32 {
        self.boxes
    }

    /// Their volume.
    #[inline]
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// Their weight, in weight steps.
    #[inline]
    pub fn weight(&self) -> i64 {
        self.weight
    }

    /// The objective: more is better. It is the share of the room filled when values are volumes
    /// and nothing is required; one required box outweighs all others.
    #[inline]
    pub fn score(&self) -> f64 {
        if self.worth > 0.0 {
            self.worth / self.full_worth
        } else {
            0.0
        }
    }
}

impl Clone for Load {
    fn clone(&self) -> Self {
        let mut copy = Self {
            moves: List::with_capacity(self.moves.len() + SPARE_ENTRIES),
            notes: (self.notes.iter())
                .map(|notes| List::with_capacity(notes.len() + SPARE_ENTRIES))
                .collect(),
            ..Self::default()
        };
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.moves.assign(&source.moves);
        self.spaces.assign(&source.spaces);
        self.stock.assign(&source.stock);
        self.in_stock.0.assign(&source.in_stock.0);
        if self.notes.len() == source.notes.len() {
            self.notes
                .iter_mut()
                .zip(&source.notes)
                .for_each(|(own, notes)| own.assign(notes));
        } else {
            self.notes = source.notes.clone();
        }
        // Threads would fight over the reference count.
        let address = |load: &Self| load.candidate.as_ref().map(|shared| &raw const **shared);
        if address(self) != address(source) {
            self.candidate = source.candidate.clone();
        }
        (self.catalog, self.cursor, self.boxes) = (source.catalog, source.cursor, source.boxes);
        (self.volume, self.weight) = (source.volume, source.weight);
        (self.worth, self.full_worth) = (source.worth, source.full_worth);
    }
}
