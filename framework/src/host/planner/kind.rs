//! The problem's rows, sorted and merged into kinds of box.

use std::cmp::Reverse;

use crate::host::scale::Scale;
use crate::{Cuboid, Size};

/// Boxes that no rule tells apart.
pub(super) struct Kind {
    /// Its items in the problem, by id. The first stands for all in a task.
    pub rows: Vec<usize>,
    /// The extents that its orientations allow, in order.
    pub shapes: Vec<Size>,
    pub quantity: u32,
    pub volume: f64,
    pub weight: i64,
    pub value: f64,
    pub required: bool,
}

/// The kinds that have boxes, largest first.
pub(super) fn kinds(scale: &Scale, may_merge_rows: bool) -> Vec<Kind> {
    let items = &scale.problem.items;
    let mut keyed: Vec<_> = (0..items.len())
        .filter(|&row| items[row].quantity > 0)
        .map(|row| {
            let item = &items[row];
            let size = scale.size(item.size);
            let mut shapes: Vec<Size> = item
                .orientations
                .iter()
                .map(|turn| turn.apply(size))
                .collect();
            shapes.sort_unstable();
            shapes.dedup();
            let volume: i128 = size.map(i128::from).iter().product();
            let rules = (item.max_load, item.floor_only, item.stop, item.required);
            (
                (
                    Reverse(volume),
                    shapes,
                    Reverse(item.weight),
                    item.value,
                    rules,
                    &item.attributes,
                ),
                &item.id,
                row,
            )
        })
        .collect();
    keyed.sort_unstable();
    keyed
        .chunk_by(|a, b| may_merge_rows && a.0 == b.0)
        .map(|alike| {
            let ((_, shapes, ..), _, first) = &alike[0];
            let rows: Vec<usize> = alike.iter().map(|&(_, _, row)| row).collect();
            Kind {
                quantity: rows.iter().map(|&row| items[row].quantity).sum(),
                rows,
                shapes: shapes.clone(),
                volume: Cuboid::at([0; 3], shapes[0]).volume(),
                weight: scale.weight(items[*first].weight),
                value: scale.value(*first),
                required: items[*first].required,
            }
        })
        .collect()
}
