//! How new boxes change the weight on the columns of a load.
//!
//! Every share is rounded against the box that takes it, so what a column carries is never under the
//! true one, and equals it where the shares are whole steps.

use moapack_framework::{Grid, Length, Task};

use super::columns::{Columns, Stack, columns, soles};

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

/// Whether each box of one grid lies across very many like those of the other, and the reverse.
/// Following their weight would take time by the square of their number.
#[inline]
fn cross(a: &Grid, b: &Grid) -> bool {
    let spans = |a: &Grid, b: &Grid, axis: usize| a.size[axis] / MOST_CROSSED > b.size[axis];
    (spans(a, b, 0) && spans(b, a, 1)) || (spans(a, b, 1) && spans(b, a, 0))
}

/// A stack whose carried weights change.
#[derive(Clone, Copy)]
struct Affected {
    stack: Stack,
    /// Where its columns begin in `changes`.
    changes: usize,
    /// Whether it is new, or rests on a new stack, so that all its weight is shared out afresh.
    is_reseated: bool,
    is_done: bool,
}

/// Where one column touches another from below.
struct Contact {
    change: usize,
    area: i64,
    is_new: bool,
}

/// The changes that the last addition would make, and scratch memory.
#[derive(Default)]
pub struct WeightTransfer {
    /// The new stacks come first.
    affected: Vec<Affected>,
    changes: Vec<i64>,
    carriers: Vec<usize>,
    contacts: Vec<Contact>,
}

impl WeightTransfer {
    /// Works out what adding the grids changes. Returns whether every box bears it.
    pub fn add(
        &mut self,
        task: &Task,
        loaded: &Columns,
        grids: impl Iterator<Item = Grid>,
    ) -> bool {
        self.affected.clear();
        self.changes.clear();
        for stack in Stack::each(grids, loaded.carried.len()) {
            self.append(stack, true);
        }
        let added = self.affected.len();
        if task.support() < 1.0 {
            for index in 0..added {
                loaded.visit_over(&self.affected[index].stack.grid.cuboid(), |upper| {
                    let upper = self.find_or_append(upper);
                    self.affected[upper].is_reseated = true;
                });
            }
        }
        while let Some(index) = self.take_highest() {
            let upper = self.affected[index];
            if !self.bears(task, loaded, &upper) {
                return false;
            }
            self.find_carriers(loaded, &upper, added);
            let refuses_it = |&carrier: &usize| {
                let lower = &self.affected[carrier].stack.grid;
                task.items()[lower.item].max_load() == Some(0) || cross(&upper.stack.grid, lower)
            };
            if self.carriers.iter().any(refuses_it) {
                return false;
            }
            if !self.carriers.is_empty() {
                self.pass_down(task, loaded, index, added);
            }
        }
        true
    }

    /// Makes the changes, in carried weights that already have a 0 for each new column.
    pub fn apply(&self, weights: &mut [i64]) {
        for affected in &self.affected {
            let own = &mut weights[affected.stack.first..][..columns(&affected.stack.grid)];
            for (carried, change) in own.iter_mut().zip(&self.changes[affected.changes..]) {
                *carried += change;
            }
        }
    }

    fn append(&mut self, stack: Stack, is_reseated: bool) -> usize {
        let changes = self.changes.len();
        self.changes.resize(changes + columns(&stack.grid), 0);
        self.affected.push(Affected {
            stack,
            changes,
            is_reseated,
            is_done: false,
        });
        self.affected.len() - 1
    }

    fn find_or_append(&mut self, stack: Stack) -> usize {
        let known = self
            .affected
            .iter()
            .rposition(|known| known.stack.first == stack.first);
        known.unwrap_or_else(|| self.append(stack, false))
    }

    /// All that rests on the stack with the highest base is done, so its changes are complete.
    fn take_highest(&mut self) -> Option<usize> {
        let waiting = self
            .affected
            .iter_mut()
            .enumerate()
            .filter(|(_, affected)| !affected.is_done);
        let (index, highest) = waiting.max_by_key(|(_, affected)| affected.stack.grid.at[2])?;
        highest.is_done = true;
        Some(index)
    }

    fn bears(&self, task: &Task, loaded: &Columns, affected: &Affected) -> bool {
        let Stack { grid, first } = affected.stack;
        let changes = &self.changes[affected.changes..][..columns(&grid)];
        strength(task, &grid).is_some_and(|strength| {
            (first..).zip(changes).all(|(column, change)| {
                loaded.carried.get(column).unwrap_or(&0) + change <= strength
            })
        })
    }

    fn find_carriers(&mut self, loaded: &Columns, upper: &Affected, added: usize) {
        let outline = upper.stack.grid.cuboid();
        self.carriers.clear();
        if upper.is_reseated {
            let carries = |&new: &usize| outline.rests_on(&self.affected[new].stack.grid.cuboid());
            self.carriers.extend((0..added).filter(carries));
        }
        loaded.visit_under(&outline, |lower| {
            let lower = self.find_or_append(lower);
            self.carriers.push(lower);
        });
    }

    /// Shares the change of each of a stack's columns among the carriers' columns, by contact area.
    fn pass_down(&mut self, task: &Task, loaded: &Columns, index: usize, added: usize) {
        let upper = self.affected[index];
        let grid = upper.stack.grid;
        let own_weight = task.items()[grid.item].weight() * i64::from(grid.counts[2]);
        soles(&grid).enumerate().for_each(|(column, sole)| {
            let change = self.changes[upper.changes + column];
            if change == 0 && !upper.is_reseated {
                return;
            }
            self.contacts.clear();
            let (mut total, mut old_total) = (0, 0);
            for &carrier in &self.carriers {
                let (lower, is_new) = (&self.affected[carrier], carrier < added || index < added);
                lower.stack.visit_overlaps(&sole, |column, area| {
                    let change = lower.changes + column;
                    self.contacts.push(Contact {
                        change,
                        area,
                        is_new,
                    });
                    total += area;
                    old_total += if is_new { 0 } else { area };
                });
            }
            let before = own_weight + loaded.carried.get(upper.stack.first + column).unwrap_or(&0);
            for contact in &self.contacts {
                self.changes[contact.change] += if total == old_total {
                    share(change, contact.area, total)
                } else if contact.is_new {
                    share(before + change, contact.area, total)
                } else {
                    share(before + change, contact.area, total)
                        + share(-before, contact.area, old_total)
                };
            }
        });
    }
}

/// `weight * part / whole`, rounded up.
#[inline]
fn share(weight: i64, part: i64, whole: i64) -> i64 {
    if part == whole {
        return weight;
    }
    match weight.checked_mul(part) {
        Some(product) => product / whole + i64::from(product % whole > 0),
        None => -(-i128::from(weight) * i128::from(part)).div_euclid(whole.into()) as i64,
    }
}
