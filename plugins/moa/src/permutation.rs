//! Step 1, encoding: a global atom is a permutation of the boxes' numbers.

use std::mem;

use moapack_framework::{BOX_ORDER, Encoding, Options, Part, Random, Task};

use crate::numbering::{number_all, put_urgent_first, sort_by_keys};

pub struct Permutation {
    /// The item of each box.
    boxes: Vec<usize>,
}

impl Part for Permutation {
    const NAME: &str = "permutation";
    const ABOUT: &str = "Single boxes in a random order";
    const PROVIDES: &[&str] = &[BOX_ORDER];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            boxes: number_all(task),
        })
    }
}

impl Encoding for Permutation {
    /// Equation 2, without repeats.
    fn draw(&mut self, task: &Task, random: &mut Random) -> Vec<f64> {
        let keys: Vec<f64> = self.boxes.iter().map(|_| random.unit()).collect();
        let numbers = sort_by_keys(task, &self.boxes, &keys);
        numbers.into_iter().map(|number| number as f64).collect()
    }

    /// A mix of two permutations repeats some numbers and lacks others, which then come last.
    fn order(&mut self, task: &Task, genes: &[f64]) -> Vec<usize> {
        let mut is_waiting = vec![true; self.boxes.len()];
        let numbers = genes
            .iter()
            .map(|&gene| gene as usize)
            .chain(0..self.boxes.len());
        let mut order: Vec<usize> = numbers
            .filter(|&number| is_waiting.get_mut(number).is_some_and(mem::take))
            .map(|number| self.boxes[number])
            .collect();
        put_urgent_first(task, &mut order);
        order
    }
}
