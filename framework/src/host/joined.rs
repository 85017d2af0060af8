//! Joins boxes that stand face to face into blocks.

use crate::model::{Decimal, PlacedBox};

/// A cuboid between two corners. Only those with equal keys are joined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Block<K> {
    pub key: K,
    pub min: [Decimal; 3],
    pub max: [Decimal; 3],
}

impl<K> Block<K> {
    pub fn of(key: K, placed: &PlacedBox) -> Self {
        Self {
            key,
            min: placed.at,
            max: [0, 1, 2].map(|axis| placed.at[axis] + placed.size[axis]),
        }
    }

    pub fn size(&self) -> [Decimal; 3] {
        [0, 1, 2].map(|axis| self.max[axis] - self.min[axis])
    }
}

pub(super) fn joined<K: Copy + Ord>(mut blocks: Vec<Block<K>>) -> Vec<Block<K>> {
    for axis in [1, 2, 0] {
        let face = |block: &Block<K>| {
            (
                block.key,
                [1, 2].map(|turn| (block.min[(axis + turn) % 3], block.max[(axis + turn) % 3])),
            )
        };
        blocks.sort_unstable_by_key(|block| (face(block), block.min[axis]));
        blocks.dedup_by(|next, block| {
            let is_joined = face(next) == face(block) && next.min[axis] == block.max[axis];
            if is_joined {
                block.max[axis] = next.max[axis];
            }
            is_joined
        });
    }
    blocks
}
