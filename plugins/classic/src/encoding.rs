//! Encodings that put single boxes in an order.

use moapack_framework::{BOX_ORDER, Encoding, Options, Part, Random, Setting, Task};
use moapack_moa::numbering::{number_all, put_urgent_first, sort_by_keys};

/// Random keys (Bean 1994): any mix of two candidates' genes is a candidate too.
pub struct RandomKeys {
    /// The item of each box.
    boxes: Vec<usize>,
}

impl Part for RandomKeys {
    const NAME: &str = "random-keys";
    const ABOUT: &str = "Single boxes, sorted by a random key each";
    const PROVIDES: &[&str] = &[BOX_ORDER];

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            boxes: number_all(task),
        })
    }
}

impl Encoding for RandomKeys {
    fn draw(&mut self, _: &Task, random: &mut Random) -> Vec<f64> {
        self.boxes.iter().map(|_| random.unit()).collect()
    }

    fn vary(&mut self, _: &Task, genes: &mut [f64], random: &mut Random) {
        redraw_one(genes, random);
    }

    fn order(&mut self, task: &Task, genes: &[f64]) -> Vec<usize> {
        let numbers = sort_by_keys(task, &self.boxes, genes);
        let mut order: Vec<usize> = numbers
            .into_iter()
            .map(|number| self.boxes[number])
            .collect();
        put_urgent_first(task, &mut order);
        order
    }
}

/// The order of first-fit decreasing (Johnson 1973), blurred so that a search has a choice. An item
/// has one gene, so like boxes stay together.
pub struct VolumeSorted {
    noise: f64,
    /// The item of each box.
    boxes: Vec<usize>,
}

impl Part for VolumeSorted {
    const NAME: &str = "volume-sorted";
    const ABOUT: &str = "Single boxes, largest first, with noise on each item's volume";
    const OPTIONS: &[Setting] = &[Setting::number(
        "noise",
        "0.3",
        0.0,
        1.0,
        "Maximum relative noise on each volume",
    )];
    const PROVIDES: &[&str] = &[BOX_ORDER];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            noise: options.number("noise"),
            boxes: number_all(task),
        })
    }
}

impl Encoding for VolumeSorted {
    fn draw(&mut self, task: &Task, random: &mut Random) -> Vec<f64> {
        task.items().iter().map(|_| random.unit()).collect()
    }

    fn vary(&mut self, _: &Task, genes: &mut [f64], random: &mut Random) {
        redraw_one(genes, random);
    }

    fn order(&mut self, task: &Task, genes: &[f64]) -> Vec<usize> {
        let items = task
            .items()
            .iter()
            .zip(genes.iter().chain(std::iter::repeat(&0.5)));
        let keys: Vec<f64> = items
            .map(|(item, gene)| {
                item.volume() * item.appeal() * (1.0 + self.noise * (2.0 * gene - 1.0))
            })
            .collect();
        let mut order = self.boxes.clone();
        order.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
        put_urgent_first(task, &mut order);
        order
    }
}

fn redraw_one(genes: &mut [f64], random: &mut Random) {
    if let Some(gene) = genes.get_mut(random.below(genes.len())) {
        *gene = random.unit();
    }
}
