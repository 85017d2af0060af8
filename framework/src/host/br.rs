//! The benchmark instances of Bischoff and Ratcliff (1995) and Davies and Bischoff (1999).

use crate::model::{Container, Item, Orientation, Problem};

const TYPES_IN_CLASS: [usize; 16] = [1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const INSTANCES_IN_CLASS: u32 = 100;
const CONTAINER: [i64; 3] = [587, 233, 220];
const SIDE_RANGES: [(i64, i64); 3] = [(30, 120), (25, 100), (20, 80)];

/// Instance 1 to 100 of class BR0 to BR15, made by the published generator.
///
/// ```
/// use moapack_framework::host::br_instance;
/// assert_eq!(br_instance(7, 1).unwrap().items.len(), 20);
/// assert!(br_instance(16, 1).is_none());
/// ```
pub fn br_instance(class: u32, instance: u32) -> Option<Problem> {
    let types = *TYPES_IN_CLASS.get(class as usize)?;
    if !(1..=INSTANCES_IN_CLASS).contains(&instance) {
        return None;
    }
    let mut random = Lehmer::for_instance(instance);
    let sizes: Vec<[i64; 3]> = (0..types).map(|_| random.sides()).collect();
    let mut items: Vec<Item> = sizes
        .iter()
        .zip(1..)
        .map(|(&size, id)| single_box(id, size))
        .collect();

    let mut room = volume(CONTAINER) - sizes.iter().copied().map(volume).sum::<i64>();
    loop {
        let drawn = random.below(types as i64) as usize;
        room -= volume(sizes[drawn]);
        if room < 0 {
            return Some(Problem::new(
                vec![Container::new("container", CONTAINER)],
                items,
            ));
        }
        items[drawn].quantity += 1;
    }
}

fn single_box(id: u32, size: [i64; 3]) -> Item {
    let shortest = size[2];
    let mut item = Item::new(id.to_string(), size, 1);
    item.orientations = Orientation::ALL
        .into_iter()
        .filter(|turn| turn.apply(size)[2] < 2 * shortest)
        .collect();
    item
}

fn volume(size: [i64; 3]) -> i64 {
    size.iter().product()
}

/// Park and Miller's minimal standard generator, which defines the instances.
struct Lehmer(i64);

impl Lehmer {
    const MULTIPLIER: i64 = 16_807;
    const MODULUS: i64 = (1 << 31) - 1;
    const FIRST_SEED: i64 = 2_502_505;
    const SEED_SPACING: i64 = 100;
    const DISCARDED_DRAWS: usize = 10;

    fn for_instance(instance: u32) -> Self {
        let mut random = Self(Self::FIRST_SEED + Self::SEED_SPACING * i64::from(instance - 1));
        for _ in 0..Self::DISCARDED_DRAWS {
            random.below(1);
        }
        random
    }

    fn below(&mut self, end: i64) -> i64 {
        self.0 = self.0 * Self::MULTIPLIER % Self::MODULUS;
        self.0 * end / Self::MODULUS
    }

    /// A box's sides, longest first.
    fn sides(&mut self) -> [i64; 3] {
        let mut sides = SIDE_RANGES.map(|(low, high)| low + self.below(high - low + 1));
        sides.sort_unstable_by(|a, b| b.cmp(a));
        sides
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::validate;
    use crate::model::Decimal;

    #[test]
    fn the_first_instance_of_br1_is_the_published_one() {
        let items = br_instance(1, 1).unwrap().items;
        let made: Vec<_> = items
            .iter()
            .map(|item| (item.size, item.quantity, item.orientations.iter().count()))
            .collect();
        let published = [
            ([108, 76, 30], 40, 2),
            ([110, 43, 25], 33, 4),
            ([92, 81, 55], 39, 6),
        ];
        assert_eq!(
            made,
            published.map(|(size, quantity, turns)| (size.map(Decimal::from), quantity, turns))
        );
    }

    #[test]
    fn every_instance_is_valid_and_nearly_fills_its_container() {
        for class in 0..=15 {
            for instance in 1..=100 {
                let problem = br_instance(class, instance).unwrap();
                assert_eq!(validate(&problem), Ok(()));
                let cargo: f64 = problem
                    .items
                    .iter()
                    .map(|item| item.volume() * f64::from(item.quantity))
                    .sum();
                let share = cargo / problem.containers[0].volume();
                assert!(share > 0.96, "br{class}:{instance} has {share}");
            }
        }
    }

    #[test]
    fn numbers_outside_the_benchmark_give_nothing() {
        for (class, instance) in [(16, 1), (0, 0), (0, 101), (u32::MAX, u32::MAX)] {
            assert_eq!(br_instance(class, instance), None);
        }
    }
}
