//! How new boxes change the weight on the columns of a load.
//!
//! Every share is rounded against the box that takes it, so what a column carries is never under the
//! true one, and equals it where the shares are whole steps.

use std::collections::BinaryHeap;

use moapack_framework::{Cuboid, Grid, Length, List, Task};

use super::columns::{
    COLUMN_WORDS, Column, Contact, HEAD_WORDS, STACK_WORDS, Stack, all_stacks, stacks_under,
};

const MOST_CROSSED: Length = 256;

/// The weight that each of a grid's columns may take on top; `None` if it crushes itself.
#[inline]
pub fn strength(task: &Task, grid: &Grid) -> Option<i64> {
    let item = &task.items()[grid.item];
    match item.max_load() {
        None => Some(i64::MAX),
        Some(0) if grid.counts[2] > 1 => None,
        Some(limit) => {
            let own = item.weight().saturating_mul(i64::from(grid.counts[2] - 1));
            (own <= limit).then(|| limit - own)
        }
    }
}

#[inline]
fn column_weight(task: &Task, grid: &Grid) -> i64 {
    task.items()[grid.item].weight() * i64::from(grid.counts[2])
}

/// Whether one grid may not rest on another at all. That is also so if each box of one lies across
/// very many of the other, and the reverse, as their contacts grow by the square of their number.
#[inline]
fn refuses(task: &Task, lower: &Grid, upper: &Grid) -> bool {
    let spans = |a: &Grid, b: &Grid, axis: usize| a.size[axis] / MOST_CROSSED > b.size[axis];
    task.items()[lower.item].max_load() == Some(0)
        || (spans(lower, upper, 0) && spans(upper, lower, 1))
        || (spans(lower, upper, 1) && spans(upper, lower, 0))
}

/// What the last addition would change in the notes.
#[derive(Default)]
pub struct WeightTransfer {
    added: Vec<Stack>,
    /// The records to append, and the offset of the first.
    records: Vec<i64>,
    start: usize,
    /// Columns that gain a carrier, as a box is slid under them.
    reseated: Vec<(usize, Column)>,
    /// The columns whose carried weight changes.
    affected: Vec<usize>,
    /// At the offset of each of those: that change, and then 1. The other words are 0.
    changes: Vec<i64>,
    /// Affected columns that have not passed their change on: the bottom, then the offset.
    waiting: BinaryHeap<u64>,
    carriers: Vec<Stack>,
}

impl WeightTransfer {
    /// Works out what adding the grids changes. Returns whether every box bears it.
    pub fn add(&mut self, task: &Task, notes: &[i64], grids: impl Iterator<Item = Grid>) -> bool {
        self.reset(notes);
        for grid in grids {
            if !self.add_stack(task, notes, grid) {
                return false;
            }
        }
        if task.support() < 1.0 && !self.reseat_uppers(task, notes) {
            return false;
        }
        // All that rests on the highest column is done, so its change is complete.
        while let Some(highest) = self.waiting.pop() {
            let offset = highest as u32 as usize;
            let column = self.column(notes, offset);
            if column.carried + self.changes[offset] > column.strength {
                return false;
            }
            self.pass_down(notes, &column, self.changes[offset]);
        }
        self.affected.iter().all(|&offset| {
            let column = Column::read(self.words(notes, offset));
            column.carried + self.changes[offset] <= column.strength
        })
    }

    pub fn apply(&self, notes: &mut List<i64>) {
        if notes.is_empty() {
            notes.extend_from_slice(&[0; HEAD_WORDS]);
        }
        notes.extend_from_slice(&self.records);
        self.added.iter().for_each(|stack| stack.register(notes));
        for (offset, column) in &self.reseated {
            column.write(&mut notes[*offset..]);
        }
        for &offset in &self.affected {
            notes[offset] += self.changes[offset];
        }
    }

    fn reset(&mut self, notes: &[i64]) {
        for offset in self.affected.drain(..) {
            self.changes[offset..][..2].fill(0);
        }
        self.start = notes.len().max(HEAD_WORDS);
        self.added.clear();
        self.records.clear();
        self.reseated.clear();
        self.waiting.clear();
    }

    #[inline]
    fn end(&self) -> usize {
        self.start + self.records.len()
    }

    #[inline]
    fn words<'a>(&'a self, notes: &'a [i64], offset: usize) -> &'a [i64] {
        match offset.checked_sub(self.start) {
            Some(new) => &self.records[new..],
            None => &notes[offset..],
        }
    }

    #[inline]
    fn column(&self, notes: &[i64], offset: usize) -> Column {
        match self.reseated.binary_search_by_key(&offset, |entry| entry.0) {
            Ok(index) => self.reseated[index].1,
            Err(_) => Column::read(self.words(notes, offset)),
        }
    }

    /// A grid comes after those that carry it.
    #[inline]
    fn add_stack(&mut self, task: &Task, notes: &[i64], grid: Grid) -> bool {
        let Some(strength) = strength(task, &grid) else {
            return false;
        };
        if !self.find_carriers(task, notes, &grid) {
            return false;
        }
        let stack = Stack {
            grid,
            first: self.end() + STACK_WORDS,
        };
        self.added.push(stack);
        let end = stack.first + COLUMN_WORDS * stack.columns();
        self.records.resize(end - self.start, 0);
        if self.changes.len() < end {
            self.changes.resize(2 * end, 0);
        }
        let mut column = Column {
            strength,
            bottom: grid.at[2],
            floor_area: grid.size[0] as f32 * grid.size[1] as f32,
            ..Column::read(&[0; COLUMN_WORDS])
        };
        stack.visit_columns(|offset, sole| {
            self.seat(&mut column, &sole);
            column.write(&mut self.records[offset - self.start..]);
            self.pass_down(notes, &column, column_weight(task, &grid));
        });
        true
    }

    /// Fills `carriers`. Returns whether the grid may rest on them.
    #[inline]
    fn find_carriers(&mut self, task: &Task, notes: &[i64], upper: &Grid) -> bool {
        let outline = upper.cuboid();
        self.carriers.clear();
        if outline.min[2] > 0 {
            let added = self
                .added
                .iter()
                .filter(|lower| outline.rests_on(&lower.grid.cuboid()));
            self.carriers.extend(added);
            self.carriers.extend(stacks_under(notes, outline));
        }
        !self
            .carriers
            .iter()
            .any(|lower| refuses(task, &lower.grid, upper))
    }

    /// Gives a column its contacts with `carriers`.
    #[inline]
    fn seat(&mut self, column: &mut Column, sole: &Cuboid) {
        let first = self.records.len();
        column.first_contact = self.end();
        column.carried_area = 0;
        for lower in &self.carriers {
            lower.visit_overlaps(sole, |offset, area| {
                self.records.extend([offset as i64, area]);
                column.carried_area += area;
            });
        }
        let contacts: &mut [Contact] = self.records[first..].as_chunks_mut().0;
        column.contacts = contacts.len();
        if let Some(largest) = (0..contacts.len()).max_by_key(|&index| contacts[index][1]) {
            contacts.swap(0, largest);
        }
    }

    /// Shares out afresh the weight of the boxes that the new ones are slid under.
    fn reseat_uppers(&mut self, task: &Task, notes: &[i64]) -> bool {
        for upper in all_stacks(notes) {
            let outline = upper.grid.cuboid();
            if !self
                .added
                .iter()
                .any(|lower| outline.rests_on(&lower.grid.cuboid()))
            {
                continue;
            }
            if !self.find_carriers(task, notes, &upper.grid) {
                return false;
            }
            upper.visit_columns(|offset, sole| {
                let before = Column::read(&notes[offset..]);
                let mut after = before;
                self.seat(&mut after, &sole);
                if after.carried_area > before.carried_area {
                    let weight = column_weight(task, &upper.grid) + before.carried;
                    self.pass_down(notes, &before, -weight);
                    self.pass_down(notes, &after, weight);
                    self.reseated.push((offset, after));
                }
            });
        }
        self.reseated.sort_unstable_by_key(|entry| entry.0);
        true
    }

    /// Shares a weight among a column's carriers, by contact area.
    #[inline]
    fn pass_down(&mut self, notes: &[i64], upper: &Column, weight: i64) {
        for index in 0..upper.contacts {
            let contact = self.words(notes, upper.first_contact + 2 * index);
            let (lower, area) = (contact[0] as usize, contact[1]);
            self.changes[lower] += share(weight, area, upper.carried_area);
            if std::mem::replace(&mut self.changes[lower + 1], 1) == 0 {
                self.affected.push(lower);
                let bottom = Column::read(self.words(notes, lower)).bottom;
                if bottom > 0 {
                    self.waiting.push((bottom as u64) << 32 | lower as u64);
                }
            }
        }
    }
}

/// `weight * part / whole`, rounded up.
#[inline]
fn share(weight: i64, part: i64, whole: i64) -> i64 {
    match weight.checked_mul(part) {
        Some(product) => product / whole + i64::from(product % whole > 0),
        None => -(-i128::from(weight) * i128::from(part)).div_euclid(whole.into()) as i64,
    }
}
