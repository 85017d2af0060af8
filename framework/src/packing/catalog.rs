//! The pieces that a search may place.

use abi_stable::StableAbi;

use super::{Length, List, Piece, Size, Task};

/// Every piece of a task, best [rank](crate::Placement::rank) first. Everywhere else, a piece is an
/// index into these.
///
/// ```
/// # use moapack_framework::Catalog;
/// fn largest_block(catalog: &Catalog) -> u32 {
///     catalog.pieces().iter().map(|piece| piece.boxes()).max().unwrap_or(0)
/// }
/// ```
#[derive(Debug, StableAbi)]
#[repr(C)]
pub struct Catalog {
    pub(crate) id: u64,
    pub(crate) task: Task,
    pub(crate) pieces: List<Piece>,
    pub(crate) sizes: List<Size>,
    pub(crate) ranks: List<f64>,
    pub(crate) singles: List<List<usize>>,
    /// For each axis, the row of `fit_words` for a length, at `length >> fit_shift`.
    pub(crate) fit_rows: [List<FitRow>; 3],
    pub(crate) fit_shift: [u32; 3],
    pub(crate) fit_words: List<u64>,
    pub(crate) words_per_set: usize,
}

/// Where the set of pieces up to some length is stored.
#[derive(Clone, Copy, Debug, StableAbi)]
#[repr(C)]
pub(crate) struct FitRow {
    pub(crate) offset: u32,
    /// All words of the set before this one are 0.
    pub(crate) first_word: u32,
}

impl Catalog {
    /// The task.
    #[inline]
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// The pieces.
    #[inline]
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The size of each piece, packed close for fast scans.
    #[inline]
    pub fn sizes(&self) -> &[Size] {
        &self.sizes
    }

    /// The rank of each piece, falling.
    #[inline]
    pub fn ranks(&self) -> &[f64] {
        &self.ranks
    }

    /// The pieces that are one box of this item, one for each allowed orientation.
    #[inline]
    pub fn singles(&self, item: usize) -> &[usize] {
        &self.singles[item]
    }

    /// For vector code: the [words](super::PieceSet::words) of a set that holds every piece up to
    /// `length` along `axis`, and the index of its first word that is not 0. On a fine grid the
    /// set also holds pieces that are a little longer.
    #[inline]
    pub fn up_to(&self, axis: usize, length: Length) -> (&[u64], usize) {
        let rows = &self.fit_rows[axis];
        let row = rows[((length.max(0) >> self.fit_shift[axis]) as usize).min(rows.len() - 1)];
        (
            &self.fit_words[row.offset as usize..][..self.words_per_set],
            row.first_word as usize,
        )
    }
}
