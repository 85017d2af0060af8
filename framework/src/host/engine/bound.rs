//! What no load of a task can beat.

use crate::{BoxType, Capacity, Task, usable_length};

/// The lowest of the fractional knapsacks, one for each capacity. The task has been settled.
pub(super) fn most_worth(task: &Task) -> f64 {
    let payload = task.max_weight().unwrap_or(i64::MAX);
    let items: Vec<&BoxType> = task
        .items
        .iter()
        .filter(|item| !item.sizes.is_empty() && item.weight <= payload && item.quantity > 0)
        .collect();
    let lengths = [0, 1, 2].map(|axis| {
        usable_length(
            task.room.size()[axis],
            items
                .iter()
                .flat_map(|item| item.sizes.iter().map(|size| size[axis])),
        )
    });
    let volume: f64 = lengths.map(f64::from).iter().product();
    let most_boxes = |item: &BoxType| {
        let by_weight = payload.checked_div(item.weight).unwrap_or(i64::MAX) as f64;
        (volume / item.volume() * (1.0 + 1e-12))
            .floor()
            .min(by_weight)
            .min(item.quantity.into())
    };
    let knapsack = |&capacity: &Capacity| {
        let need = |item: &BoxType| capacity.need(item);
        let mut left = match capacity {
            Capacity::Volume => volume,
            _ => capacity.of_task(task),
        };
        let mut items = items.clone();
        items.sort_by(|a, b| (need(a) / a.worth).total_cmp(&(need(b) / b.worth)));
        let taken = items.into_iter().map(|item| {
            let boxes = if need(item) > 0.0 {
                most_boxes(item).min(left / need(item))
            } else {
                most_boxes(item)
            };
            left = (left - boxes * need(item)).max(0.0);
            boxes * item.worth
        });
        taken.sum::<f64>()
    };
    (Capacity::ALL.iter().map(knapsack)).fold(f64::INFINITY, f64::min)
}
