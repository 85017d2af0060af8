//! For debug builds: the carried weights, against the same worked out from nothing.

use std::cmp::Reverse;

use moapack_framework::{Cuboid, Move, Turn};

use super::columns::{Stack, all_stacks};

/// The check takes quadratic time, so an instance makes this many, on notes of up to this length.
const MOST_CHECKS: u32 = 64;
const MOST_WORDS: usize = 1000;

#[derive(Default)]
pub struct WeightCheck {
    done: u32,
}

impl WeightCheck {
    /// Whether each column carries its true weight once `step` is made, or more by rounding alone.
    pub fn passes(&mut self, turn: &Turn, step: &Move, notes: &[i64]) -> bool {
        if self.done >= MOST_CHECKS || notes.len() > MOST_WORDS {
            return true;
        }
        self.done += 1;
        let mut stacks = Vec::from_iter(all_stacks(notes));
        stacks.sort_by_key(|stack| stack.first);
        let mut carried = Vec::new();
        for stack in stacks {
            stack.visit_columns(|offset, _| carried.push(notes[offset]));
        }
        // Each move may round each share up by a step.
        let rounding = (carried.len() as f64).powi(3);
        let mut pairs = true_weights(turn, step).into_iter().zip(carried);
        pairs.all(|(exact, noted)| {
            (exact * (1.0 - 1e-9)..=exact * (1.0 + 1e-9) + rounding).contains(&(noted as f64))
        })
    }
}

fn true_weights(turn: &Turn, step: &Move) -> Vec<f64> {
    let mut columns: Vec<(Cuboid, f64)> = Vec::new();
    for grid in turn.grids().chain(step.grids(turn.catalog())) {
        let weight = turn.task().items()[grid.item].weight() as f64 * f64::from(grid.counts[2]);
        Stack { grid, first: 0 }.visit_columns(|_, mut column| {
            column.max[2] = grid.cuboid().max[2];
            columns.push((column, weight));
        });
    }
    let mut top_down: Vec<usize> = (0..columns.len()).collect();
    top_down.sort_by_key(|&index| Reverse(columns[index].0.min[2]));
    let mut carried = vec![0.0; columns.len()];
    for index in top_down {
        let (upper, weight) = (&columns[index].0, columns[index].1 + carried[index]);
        let contact = |(lower, _): &(Cuboid, f64)| match upper.rests_on(lower) {
            true => upper.shared_footprint(lower) as f64,
            false => 0.0,
        };
        let area = columns.iter().map(contact).sum::<f64>().max(1.0);
        for (below, lower) in carried.iter_mut().zip(&columns) {
            *below += weight * contact(lower) / area;
        }
    }
    carried
}
