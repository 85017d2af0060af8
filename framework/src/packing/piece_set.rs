//! Sets of pieces, one bit each.

use abi_stable::StableAbi;

use super::{Catalog, Cuboid, List, Piece};

/// A set of a catalog's pieces.
///
/// ```
/// # use moapack_framework::{Catalog, PieceSet};
/// fn single_boxes(catalog: &Catalog) -> PieceSet {
///     PieceSet::of(catalog, |piece| piece.boxes() == 1)
/// }
/// ```
#[derive(Clone, Debug, Default, PartialEq, StableAbi)]
#[repr(transparent)]
pub struct PieceSet(pub(crate) List<u64>);

impl PieceSet {
    /// The number of [`words`](Self::words) is a multiple of this, so that vector code needs no tail.
    pub const WORDS_PER_CHUNK: usize = 8;

    pub(crate) fn none_of(pieces: usize) -> Self {
        Self(vec![0; pieces.div_ceil(64).next_multiple_of(Self::WORDS_PER_CHUNK)].into())
    }

    /// The pieces that pass a test.
    pub fn of(catalog: &Catalog, mut passes: impl FnMut(&Piece) -> bool) -> Self {
        let mut set = Self::none_of(catalog.pieces().len());
        for (index, piece) in catalog.pieces().iter().enumerate() {
            set.0[index / 64] |= u64::from(passes(piece)) << (index % 64);
        }
        set
    }

    /// Whether it holds the piece.
    #[inline]
    pub fn contains(&self, piece: usize) -> bool {
        self.0
            .get(piece / 64)
            .is_some_and(|word| word >> (piece % 64) & 1 != 0)
    }

    /// Takes one piece out.
    #[inline]
    pub fn remove(&mut self, piece: usize) {
        self.0[piece / 64] &= !(1 << (piece % 64));
    }

    /// Takes all pieces out.
    #[inline]
    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Keeps only the pieces that `other` holds too.
    #[inline]
    pub fn intersect(&mut self, other: &Self) {
        for (word, other) in self.0.iter_mut().zip(other.words()) {
            *word &= other;
        }
    }

    /// Keeps only the pieces that `other` holds too, unless none of those fits the space. Returns
    /// whether one does. With it, constraints [favour](crate::Constraint::favour) pieces one after
    /// another and always leave a choice.
    #[inline]
    pub fn intersect_if_fitting(
        &mut self,
        other: &Self,
        catalog: &Catalog,
        space: &Cuboid,
    ) -> bool {
        let [x, y, z] = [0, 1, 2].map(|axis| catalog.up_to(axis, space.size()[axis]));
        let (own, others) = (self.words(), other.words());
        let is_any_fitting = (x.1.max(y.1).max(z.1)..own.len()).any(|word| {
            let bits = own[word] & others[word] & x.0[word] & y.0[word] & z.0[word];
            members(word, bits).any(|piece| space.fits(catalog.sizes[piece]))
        });
        if is_any_fitting {
            self.intersect(other);
        }
        is_any_fitting
    }

    /// Its pieces in the catalog's order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(index, &word)| members(index, word))
    }

    /// Its bits: piece `i` is bit `i % 64` of word `i / 64`.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.0
    }
}

/// The pieces whose bits are set in the word at `index`.
#[inline]
pub(crate) fn members(index: usize, mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(index * 64 + bit)
    })
}
