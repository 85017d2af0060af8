//! Counting the pairs of boxes that touch. Crossed rods have as many as the square of their number.

use super::limits::{MAX_CONTACTS, MAX_CONTACTS_PER_BOX};

/// The contacts that a plan may still have.
pub(super) struct ContactBudget {
    left: u64,
}

impl ContactBudget {
    pub fn for_boxes(boxes: u64) -> Self {
        Self {
            left: MAX_CONTACTS + MAX_CONTACTS_PER_BOX * boxes,
        }
    }

    pub fn spend(&mut self, contacts: usize) -> Result<(), String> {
        let left = self.left.checked_sub(contacts as u64);
        left.map(|left| self.left = left).ok_or_else(|| {
            format!(
                "too many boxes touch each other, as crossed layers of thin ones do: the limit is \
                 {MAX_CONTACTS} pairs and {MAX_CONTACTS_PER_BOX} more for each box; give bundles as items"
            )
        })
    }
}
