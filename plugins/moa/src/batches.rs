//! Step 2: how many batches there are, and how many boxes each has.

use moapack_framework::Task;

use crate::numbering::number_all;

/// Section 4.3 finds 5 to 12 batches right.
pub const FEWEST: usize = 5;
pub const MOST: usize = 12;
/// Section 4.2 loads 112 boxes in 5 batches.
const BOXES_PER_BATCH: usize = 22;

/// The boxes to share out: all, or as many average ones as would fill the room.
pub fn boxes(task: &Task) -> usize {
    let boxes = number_all(task);
    let volume: f64 = boxes.iter().map(|&item| task.items()[item].volume()).sum();
    (boxes.len() as f64 * (task.room().volume() / volume).min(1.0)).ceil() as usize
}

/// The number of batches that suits so many boxes.
pub fn count(boxes: usize) -> usize {
    (boxes / BOXES_PER_BATCH).clamp(FEWEST, MOST)
}

/// Sizes that fall evenly to two fifths of the first, as in section 4.2. None is empty.
pub fn sizes(boxes: usize, batches: usize) -> Vec<usize> {
    let weights = (0..batches).map(|batch| 5 * (batches - 1) - 3 * batch);
    let total: usize = weights.clone().sum();
    let mut sizes: Vec<usize> = weights.map(|weight| boxes * weight / total).collect();
    for _ in sizes.iter().sum()..boxes {
        // What rounding left over goes to the last batch that stays no larger than the one before.
        let batch = (1..batches).rfind(|&batch| sizes[batch] < sizes[batch - 1]);
        sizes[batch.unwrap_or(0)] += 1;
    }
    sizes.retain(|&size| size > 0);
    sizes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worked_example_gets_the_batches_of_the_paper() {
        assert_eq!(sizes(112, count(112)), [32, 27, 22, 17, 14]);
    }

    #[test]
    fn batches_fall_and_hold_every_box() {
        for (boxes, batches) in
            (0..300).flat_map(|boxes| (FEWEST..=MOST).map(move |batches| (boxes, batches)))
        {
            let sizes = sizes(boxes, batches);
            assert_eq!(sizes.iter().sum::<usize>(), boxes);
            assert!(sizes.is_sorted_by(|a, b| a >= b), "{sizes:?}");
        }
    }
}
