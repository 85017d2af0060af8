//! Stacks of the best layers of one item, for a whole floor and for parts of it.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use moapack_framework::{BoxType, Cuboid, Grid, Pieces, Size, Task};
use rustc_hash::FxHashMap;

use super::grids::spread;
use super::layer_table::{Cell, Extent, LayerTable};

// Not tuned.
/// An item gets layers if its boxes would fill this share of the room...
const LEAST_SHARE: f64 = 0.25;
/// ...and it is among this many that would fill most.
const MOST_ITEMS: usize = 4;
/// The layers of parts of the floor add this share to the catalog...
const CATALOG_SHARE: f64 = 0.1;
/// ...and are at least this full.
const LEAST_FULLNESS: f64 = 0.97;
/// A catalog of this many pieces is worth nested pinwheels, and this much work on a table.
const CAREFUL: (usize, u64) = (500, 1_000_000);
/// The same, for a lone item or one that would fill the next share of the room.
const THOROUGH: (usize, u64) = (1500, 20_000_000);
const THOROUGH_SHARE: f64 = 0.75;
const QUICK_WORK: u64 = 100_000;
/// A smaller catalog of more items has no layers: their tables would take longer than its search.
const MOST_QUICK_ITEMS: usize = 20;
/// How densely the numbers of layers in a stack are spread, for a whole floor and for a part.
const DENSITIES: [i32; 2] = [6, 1];
/// The tables kept for later catalogs.
const MOST_TABLES: usize = 256;

/// One way to lay an item.
struct Laying {
    item: usize,
    /// The two axes of a layer, and that along which layers are stacked.
    axes: [usize; 3],
    thickness: i32,
    most_layers: i32,
    most_boxes: i32,
    table: Arc<LayerTable>,
}

pub(super) fn add_layers(pieces: &mut Pieces) {
    let (task, wanted) = (pieces.task(), pieces.wanted());
    let work = if wanted >= CAREFUL.0 {
        CAREFUL.1
    } else if task.items().len() <= MOST_QUICK_ITEMS {
        QUICK_WORK
    } else {
        return;
    };
    let layings = Vec::from_iter(main_items(task).into_iter().flat_map(|item| {
        let is_major = task.items().len() == 1 || share(task, item) >= THOROUGH_SHARE;
        let is_thorough = is_major && wanted >= THOROUGH.0;
        layings(task, item, if is_thorough { THOROUGH.1 } else { work })
    }));
    let mut parts = Vec::new();
    for laying in &layings {
        let table = &laying.table;
        if let Some(floor) = laying.floor() {
            laying.add_stacks(pieces, floor, DENSITIES[0]);
        }
        let cells = table
            .cells()
            .filter(|&cell| cell != table.whole() && table.count(cell) <= laying.most_boxes);
        let area = task.items()[laying.item].volume() / f64::from(laying.thickness);
        parts.extend(cells.filter_map(|cell| {
            let [length, width] = table.extent(cell).map(f64::from);
            let fullness = f64::from(table.count(cell)) * area / (length * width);
            (fullness >= LEAST_FULLNESS && table.is_notable(cell))
                .then_some((fullness, laying, cell))
        }));
    }
    parts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let most = pieces.all().len() + (wanted as f64 * CATALOG_SHARE) as usize;
    for (_, laying, cell) in parts.into_iter().take(wanted) {
        if pieces.all().len() < most {
            laying.add_stacks(pieces, cell, DENSITIES[1]);
        }
    }
}

/// Of the room, that an item's boxes would fill.
fn share(task: &Task, item: usize) -> f64 {
    let boxes = &task.items()[item];
    (boxes.volume() * f64::from(boxes.quantity()) / task.room().volume()).min(1.0)
}

fn main_items(task: &Task) -> Vec<usize> {
    let share = |&item: &usize| share(task, item);
    let mut items =
        Vec::from_iter((0..task.items().len()).filter(|item| share(item) >= LEAST_SHARE));
    items.sort_by(|a, b| share(b).total_cmp(&share(a)));
    items.truncate(MOST_ITEMS);
    items
}

/// Layers have gaps, so they only stand on edge where nothing needs support.
fn layings(task: &Task, item: usize, work: u64) -> impl Iterator<Item = Laying> {
    let (boxes, room) = (&task.items()[item], task.room().size());
    let planes = [[0, 1, 2], [0, 2, 1], [1, 2, 0]];
    let planes = planes
        .into_iter()
        .take(if task.needs_support() { 1 } else { 3 });
    planes.flat_map(move |axes @ [u, v, w]| {
        let can_turn = move |size: &&Size| {
            let mut turned = **size;
            turned.swap(u, v);
            size[u] > size[v] && boxes.sizes().contains(&turned)
        };
        boxes
            .sizes()
            .iter()
            .filter(can_turn)
            .map(move |size| Laying {
                item,
                axes,
                thickness: size[w],
                most_layers: room[w] / size[w],
                most_boxes: most_boxes(task, boxes),
                table: table(
                    [room[u], room[v]],
                    [size[u], size[v]],
                    work,
                    work == THOROUGH.1 && task.items().len() == 1 && w == 2,
                ),
            })
    })
}

fn most_boxes(task: &Task, boxes: &BoxType) -> i32 {
    let by_weight = task
        .max_weight()
        .and_then(|payload| payload.checked_div(boxes.weight()));
    let limits = [by_weight, task.max_boxes().map(i64::from)]
        .into_iter()
        .flatten();
    limits
        .fold(boxes.quantity().into(), i64::min)
        .min(i32::MAX.into()) as i32
}

/// A planner asks for many catalogs of the same items. What is kept changes the speed only.
fn table(floor: Extent, carton: Extent, work: u64, is_exhaustive: bool) -> Arc<LayerTable> {
    type Tables = FxHashMap<(Extent, Extent, u64, bool), Arc<LayerTable>>;
    static TABLES: LazyLock<Mutex<Tables>> = LazyLock::new(Mutex::default);
    let tables = || TABLES.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (floor, carton, work, is_exhaustive);
    if let Some(table) = tables().get(&key) {
        return Arc::clone(table);
    }
    let mut table = LayerTable::new(floor, carton, work);
    if is_exhaustive {
        table.search_undivided();
    }
    let (table, mut tables) = (Arc::new(table), tables());
    if tables.len() >= MOST_TABLES {
        tables.clear();
    }
    tables.insert(key, Arc::clone(&table));
    table
}

impl Laying {
    /// The shortest rectangle that holds a whole layer, or all the boxes, unless a grid holds as many.
    fn floor(&self) -> Option<Cell> {
        let wanted = self.table.count(self.table.whole()).min(self.most_boxes);
        let cell = self
            .table
            .cells()
            .find(|&cell| self.table.count(cell) >= wanted);
        cell.filter(|&cell| wanted > 0 && self.table.beats_grid(cell))
    }

    /// Adds stacks of whole layers, and one of all the boxes whose last layer is not whole.
    fn add_stacks(&self, pieces: &mut Pieces, cell: Cell, density: i32) {
        let (layer, count) = (self.grids(cell), self.table.count(cell));
        let (whole, up) = (self.most_layers.min(self.most_boxes / count), self.axes[2]);
        let stack = |layers: i32| {
            let grids = layer.iter().copied().filter(|_| layers > 0);
            Vec::from_iter(grids.map(|mut grid| {
                grid.counts[up] = layers;
                grid
            }))
        };
        for layers in spread(whole, density) {
            add(pieces, &stack(layers));
        }
        if whole < self.most_layers && self.most_boxes % count > 0 && density == DENSITIES[0] {
            let last = self
                .first_boxes(&layer, self.most_boxes % count)
                .map(|mut grid| {
                    grid.at[up] = whole * self.thickness;
                    grid
                });
            add(
                pieces,
                &Vec::from_iter(stack(whole).into_iter().chain(last)),
            );
        }
    }

    fn grids(&self, cell: Cell) -> Vec<Grid> {
        let placed = |[u, v]: Extent, w: i32| {
            let mut all = [w; 3];
            (all[self.axes[0]], all[self.axes[1]]) = (u, v);
            all
        };
        let mut patches = self.table.layer(cell);
        patches.sort_by_key(|patch| patch.at);
        Vec::from_iter(patches.into_iter().map(|patch| Grid {
            item: self.item,
            at: placed(patch.at, 0),
            size: placed(patch.carton, self.thickness),
            counts: placed(patch.counts, 1),
        }))
    }

    /// So many of a layer's boxes: whole grids, then whole rows, then part of a row.
    fn first_boxes(&self, layer: &[Grid], mut boxes: i32) -> impl Iterator<Item = Grid> {
        let [u, v, _] = self.axes;
        let parts = layer.iter().flat_map(move |&grid| {
            let taken = boxes.min(grid.count() as i32);
            boxes -= taken;
            let (mut rows, mut row) = (grid, grid);
            rows.counts[u] = taken / grid.counts[v];
            row.at[u] += rows.counts[u] * grid.size[u];
            (row.counts[u], row.counts[v]) = (1, taken % grid.counts[v]);
            [rows, row]
        });
        parts.filter(|grid| grid.count() > 0)
    }
}

/// Its solid top is all its highest grids if they leave no gap, and else the largest of them.
fn add(pieces: &mut Pieces, grids: &[Grid]) {
    let height = grids.iter().map(|grid| grid.cuboid().max[2]).max();
    let tops = || {
        grids
            .iter()
            .map(Grid::cuboid)
            .filter(|top| Some(top.max[2]) == height)
    };
    let area = |top: &Cuboid| top.shared_footprint(top);
    let all = tops().reduce(|a, b| Cuboid {
        min: [0, 1, 2].map(|axis| a.min[axis].min(b.min[axis])),
        max: [0, 1, 2].map(|axis| a.max[axis].max(b.max[axis])),
    });
    let solid = all.filter(|all| area(all) == tops().map(|top| area(&top)).sum::<i64>());
    if let Some(top) = solid.or_else(|| tops().max_by_key(area)) {
        pieces.add(grids, top);
    }
}
