//! Section 3.2, preprocessing 1: numbering the boxes, and putting the numbers in an order.

use std::cmp::Reverse;

use moapack_framework::{Task, libm};

/// The item of each box of a stock, item by item. Boxes past what the room could hold get no number.
pub fn number(task: &Task, stock: impl IntoIterator<Item = u32>) -> Vec<usize> {
    let mut boxes = Vec::new();
    for (index, (item, quantity)) in task.items().iter().zip(stock).enumerate() {
        if !item.sizes().is_empty() {
            let most = (task.room().volume() / item.volume()).ceil() as u32;
            boxes.resize(boxes.len() + quantity.min(most) as usize, index);
        }
    }
    boxes
}

/// The [`number`]ing of all boxes on offer.
pub fn number_all(task: &Task) -> Vec<usize> {
    number(task, task.items().iter().map(|item| item.quantity()))
}

/// The numbers of `boxes` by rising key, each from 0 to 1. Uniform keys give every order the same
/// chance, except that an item of twice the appeal is twice as likely to come next.
pub fn sort_by_keys(task: &Task, boxes: &[usize], keys: &[f64]) -> Vec<usize> {
    let wait = |(&item, key): (&usize, &f64)| -libm::log1p(-key) / task.items()[item].appeal();
    let mut waits: Vec<(f64, usize)> = boxes.iter().zip(keys).map(wait).zip(0..).collect();
    waits.sort_by(|a, b| a.0.total_cmp(&b.0));
    waits.into_iter().map(|(_, number)| number).collect()
}

/// Moves required items to the front of an order, and then those for later stops. Chance alone
/// would almost never find such an order.
pub fn put_urgent_first(task: &Task, order: &mut [usize]) {
    order.sort_by_key(|&item| Reverse((task.items()[item].required(), task.items()[item].stop())));
}
