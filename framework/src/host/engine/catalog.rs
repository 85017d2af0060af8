//! Building a catalog: the encoding's pieces, checked, ranked and indexed by size.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::RSlice;

use super::factory::{ConstraintPart, PartFactory};
use crate::abi::{RawPieces, RawPieces_TO};
use crate::host::PackError;
use crate::packing::FitRow;
use crate::{
    Catalog, Count, Cuboid, Grid, Length, List, Piece, PieceSet, Pieces, Size, Slot, Task,
};

/// An axis has at most 2^10 sets of pieces by length.
const FIT_ROW_BITS: u32 = 10;
/// The clock is read once in this many pieces.
const PIECES_PER_CLOCK: usize = 64;

static CATALOGS_BUILT: AtomicU64 = AtomicU64::new(0);

/// Builds a catalog that also holds the `carried` pieces, and returns their new indexes. Once
/// it is late, it takes no more blocks.
pub(super) fn build(
    factory: &PartFactory,
    task: &Task,
    wanted: usize,
    seed: u64,
    carried: &[Piece],
    is_late: &dyn Fn() -> bool,
) -> Result<(Catalog, Vec<u32>), PackError> {
    let free = without_fixed(task);
    let mut builder = Builder::of_singles(factory, &free)?;
    let singles = builder.pieces.len();
    builder.is_late = is_late;
    factory.encodings(&free)?[0].build(&mut Pieces {
        task: &free,
        wanted,
        seed,
        host: RawPieces_TO::from_ptr(&mut builder, TD_Opaque),
    });
    builder.carry(&fixed_pieces(task));
    let carried = builder.carry(carried);

    let placement = &mut factory.placements(task)?[0];
    let (catalog, new_index) = indexed(task, builder.pieces, singles, |piece| {
        placement.rank(task, piece)
    });
    factory.check()?;
    Ok((
        catalog,
        carried.into_iter().map(|old| new_index[old]).collect(),
    ))
}

/// A catalog of single boxes, ranked by the placement.
pub(super) fn of_ranked_singles(factory: &PartFactory, task: &Task) -> Result<Catalog, PackError> {
    let pieces = Builder::of_singles(factory, task)?.pieces;
    let (singles, placement) = (pieces.len(), &mut factory.placements(task)?[0]);
    let (catalog, _) = indexed(task, pieces, singles, |piece| placement.rank(task, piece));
    factory.check().map(|()| catalog)
}

/// A catalog of single boxes, for loads that no search builds. Its task has only their sizes.
pub(super) fn of_singles(factory: &PartFactory, task: &Task) -> Result<Catalog, PackError> {
    let free = without_fixed(task);
    let mut builder = Builder::of_singles(factory, &free)?;
    let singles = builder.pieces.len();
    builder.carry(&fixed_pieces(task));
    let (mut catalog, _) = indexed(task, builder.pieces, singles, Piece::appeal);
    for (item, singles) in catalog.task.items[..task.free_items()]
        .iter_mut()
        .zip(&catalog.singles)
    {
        item.sizes = singles.iter().map(|&piece| catalog.sizes[piece]).collect();
    }
    factory.check().map(|()| catalog)
}

/// The task as an encoding sees it: the fixed boxes have no sizes, and so go into no block.
fn without_fixed(task: &Task) -> Cow<'_, Task> {
    let mut free = Cow::Borrowed(task);
    for item in task.free_items()..task.items.len() {
        free.to_mut().items[item].sizes.clear();
    }
    free
}

fn fixed_pieces(task: &Task) -> Vec<Piece> {
    let at_origin = task
        .fixed()
        .into_iter()
        .map(|grid| Grid { at: [0; 3], ..grid });
    at_origin
        .map(|grid| assemble(task, &[grid], grid.cuboid()))
        .collect()
}

/// The catalog of these pieces, of which the first are `singles`, and the new index of each.
fn indexed(
    task: &Task,
    pieces: Vec<Piece>,
    singles: usize,
    rank: impl FnMut(&Piece) -> f64,
) -> (Catalog, Vec<u32>) {
    let mut ranked: Vec<(f64, usize)> = pieces.iter().map(rank).zip(0..).collect();
    ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let mut new_index = vec![0; ranked.len()];
    ranked
        .iter()
        .zip(0..)
        .for_each(|(&(_, old), new)| new_index[old] = new);
    let mut singles_by_item = vec![List::new(); task.items.len()];
    for (piece, &index) in pieces[..singles].iter().zip(&new_index) {
        singles_by_item[piece.contents[0].item].push(index as usize);
    }
    let mut unranked: Vec<Option<Piece>> = pieces.into_iter().map(Some).collect();
    let pieces: List<Piece> = ranked
        .iter()
        .filter_map(|&(_, old)| unranked[old].take())
        .collect();

    let mut catalog = Catalog {
        id: CATALOGS_BUILT.fetch_add(1, Ordering::Relaxed) + 1,
        task: task.clone(),
        sizes: pieces.iter().map(Piece::size).collect(),
        ranks: ranked.iter().map(|&(rank, _)| rank).collect(),
        singles: singles_by_item.into(),
        fit_rows: Default::default(),
        fit_shift: [0; 3],
        fit_words: List::new(),
        words_per_set: PieceSet::none_of(pieces.len()).words().len(),
        pieces,
    };
    (0..3).for_each(|axis| index_by_length(&mut catalog, axis));
    (catalog, new_index)
}

fn index_by_length(catalog: &mut Catalog, axis: usize) {
    let longest: Length = catalog
        .sizes
        .iter()
        .map(|size| size[axis])
        .max()
        .unwrap_or(0);
    let shift = (Length::BITS - longest.leading_zeros()).saturating_sub(FIT_ROW_BITS);
    let mut by_row: Vec<(usize, usize)> = catalog
        .sizes
        .iter()
        .map(|size| (size[axis] >> shift) as usize)
        .zip(0..)
        .collect();
    by_row.sort_unstable_by_key(|&(row, _)| row);
    let mut words = vec![0; catalog.words_per_set];
    let mut waiting = by_row.into_iter().peekable();
    let mut stored = FitRow {
        offset: 0,
        first_word: words.len() as u32,
    };
    for row in 0..=(longest >> shift) as usize {
        let mut is_new = row == 0;
        while let Some((_, piece)) = waiting.next_if(|&(own_row, _)| own_row == row) {
            words[piece / 64] |= 1 << (piece % 64);
            stored.first_word = stored.first_word.min(piece as u32 / 64);
            is_new = true;
        }
        if is_new {
            stored.offset = catalog.fit_words.len() as u32;
            catalog.fit_words.extend_from_slice(&words);
        }
        catalog.fit_rows[axis].push(stored);
    }
    catalog.fit_shift[axis] = shift;
}

struct Builder<'a> {
    factory: &'a PartFactory,
    task: &'a Task,
    constraints: Vec<ConstraintPart>,
    pieces: Vec<Piece>,
    is_late: &'a dyn Fn() -> bool,
}

impl<'a> Builder<'a> {
    fn of_singles(factory: &'a PartFactory, task: &'a Task) -> Result<Self, PackError> {
        let mut builder = Self {
            factory,
            task,
            constraints: factory.constraints(task)?,
            pieces: Vec::new(),
            is_late: &|| false,
        };
        for (item, boxes) in task.items.iter().enumerate() {
            for &size in &boxes.sizes {
                let grid = Grid {
                    item,
                    at: [0; 3],
                    size,
                    counts: [1; 3],
                };
                builder.add([grid].as_slice().into(), grid.cuboid());
            }
        }
        Ok(builder)
    }

    /// The index of each piece, which is added unless the builder has it.
    fn carry(&mut self, carried: &[Piece]) -> Vec<usize> {
        let mut indexes: HashMap<(Size, u32), Vec<usize>> = carried
            .iter()
            .map(|piece| ((piece.size, piece.boxes), Vec::new()))
            .collect();
        if !indexes.is_empty() {
            for (index, piece) in self.pieces.iter().enumerate() {
                indexes
                    .entry((piece.size, piece.boxes))
                    .and_modify(|alike| alike.push(index));
            }
        }
        let index_of = |piece: &Piece| {
            let alike = indexes.entry((piece.size, piece.boxes)).or_default();
            let twin = alike.iter().copied().find(|&index| {
                self.pieces[index].grids == piece.grids && self.pieces[index].top == piece.top
            });
            twin.unwrap_or_else(|| {
                alike.push(self.pieces.len());
                // Values may differ from those of the task that it comes from.
                self.pieces
                    .push(assemble(self.task, &piece.grids, piece.top));
                self.pieces.len() - 1
            })
        };
        carried.iter().map(index_of).collect()
    }
}

impl RawPieces for Builder<'_> {
    fn all(&self) -> RSlice<'_, Piece> {
        self.pieces.as_slice().into()
    }

    fn add(&mut self, grids: RSlice<'_, Grid>, top: Cuboid) -> bool {
        if self.pieces.len().is_multiple_of(PIECES_PER_CLOCK) && (self.is_late)() {
            return false;
        }
        let task = self.task;
        let is_sound = |grid: &Grid| {
            grid.item < task.items.len()
                && grid.counts.iter().all(|&count| count > 0)
                && grid.at.iter().all(|&at| at >= 0)
        };
        let overlaps = |(index, grid): (usize, &Grid)| {
            grids[..index]
                .iter()
                .any(|earlier| earlier.cuboid().intersects(&grid.cuboid()))
        };
        if grids.is_empty() || !grids.iter().all(is_sound) || grids.iter().enumerate().any(overlaps)
        {
            self.factory.blame(
                Slot::Encoding,
                0,
                "added a block whose grids are empty, out of range or overlap",
            );
            return false;
        }
        if !grids.iter().all(|grid| {
            task.items[grid.item].sizes.contains(&grid.size) && task.room.fits(grid.cuboid().max)
        }) {
            return false;
        }
        if task.needs_support() && !grids.iter().all(|grid| is_carried(grid, &grids)) {
            self.factory.blame(
                Slot::Encoding,
                0,
                "added a block in which a box does not rest wholly on others",
            );
            return false;
        }
        let piece = assemble(task, &grids, top);
        if !has_solid_top(&piece) {
            self.factory.blame(
                Slot::Encoding,
                0,
                "added a block whose boxes do not cover its top",
            );
            return false;
        }
        let is_allowed = piece
            .contents
            .iter()
            .all(|count| count.boxes <= task.items[count.item].quantity)
            && self
                .constraints
                .iter_mut()
                .all(|constraint| constraint.allows_piece(task, &piece));
        if is_allowed {
            self.pieces.push(piece);
        }
        is_allowed
    }
}

fn assemble(task: &Task, grids: &[Grid], mut top: Cuboid) -> Piece {
    let size = [0, 1, 2].map(|axis| {
        grids
            .iter()
            .map(|grid| grid.cuboid().max[axis])
            .max()
            .unwrap_or(0)
    });
    (top.min[2], top.max[2]) = (size[2], size[2]);
    let contents = Count::tally(grids.iter().map(|grid| Count {
        item: grid.item,
        boxes: grid.count(),
    }));
    let mut grids = grids.to_vec();
    grids.sort_by_key(|grid| grid.at[2]);
    let mut piece = Piece {
        size,
        top,
        boxes: 0,
        volume: 0.0,
        worth: 0.0,
        weight: 0,
        appeal: 0.0,
        contents: List::new(),
        grids: grids.into(),
    };
    for &Count { item, boxes } in &contents {
        let (item, times) = (&task.items[item], f64::from(boxes));
        piece.boxes = piece.boxes.saturating_add(boxes);
        piece.weight = piece
            .weight
            .saturating_add(item.weight.saturating_mul(boxes.into()));
        piece.volume += item.volume() * times;
        piece.worth += item.worth * times;
        piece.appeal += item.volume() * item.appeal * times;
    }
    piece.contents = contents.into();
    piece
}

fn is_carried(grid: &Grid, grids: &[Grid]) -> bool {
    grid.at[2] == 0 || {
        let upper = grid.cuboid();
        let below = grids
            .iter()
            .map(Grid::cuboid)
            .filter(|lower| lower.max[2] == upper.min[2]);
        below
            .map(|lower| lower.shared_footprint(&upper))
            .sum::<i64>()
            == upper.shared_footprint(&upper)
    }
}

fn has_solid_top(piece: &Piece) -> bool {
    let uppermost = piece
        .grids
        .iter()
        .map(Grid::cuboid)
        .filter(|grid| grid.max[2] == piece.size[2]);
    (0..2).all(|axis| {
        0 <= piece.top.min[axis]
            && piece.top.min[axis] <= piece.top.max[axis]
            && piece.top.max[axis] <= piece.size[axis]
    }) && uppermost
        .map(|grid| grid.shared_footprint(&piece.top))
        .sum::<i64>()
        == piece.top.shared_footprint(&piece.top)
}
