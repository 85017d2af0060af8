//! Equal circles in rows on a floor, square or staggered. Lengths are in whole steps.

/// Rows that run along one axis.
#[derive(Clone, Copy)]
struct Rows {
    axis: usize,
    /// From one circle of a row to the next.
    pitch: i128,
    /// By which every other row is shifted.
    offset: i128,
    /// From one row to the next.
    spacing: i128,
}

/// The least second side of a right triangle whose third is at least the diameter.
fn other_side(diameter: i128, side: i128) -> i128 {
    let square = (diameter * diameter - side * side).max(0);
    let root = square.isqrt();
    root + i128::from(root * root < square)
}

/// Square rows, and staggered ones that are spread over the whole width.
fn arrangements(diameter: i128, width: i128) -> Vec<Rows> {
    let (free, half) = (width - diameter, (diameter + 1) / 2);
    let mut all = vec![Rows {
        axis: 1,
        pitch: diameter,
        offset: 0,
        spacing: diameter,
    }];
    // Across: the width holds so many half pitches.
    let most = 2 * free / diameter;
    for halves in (most - 3).max(1)..=most.max(1) {
        let offset = free / halves;
        all.push(Rows {
            axis: 1,
            pitch: (2 * offset).max(diameter),
            offset,
            spacing: other_side(diameter, offset).max(half),
        });
    }
    // Along: it holds so many spacings.
    let densest = free / other_side(diameter, diameter / 2);
    for spacing in (densest.max(1)..=densest + 2)
        .map(|gaps| free / gaps)
        .filter(|&spacing| spacing >= half)
    {
        let offset = other_side(diameter, spacing);
        all.push(Rows {
            axis: 0,
            pitch: (2 * offset).max(diameter),
            offset,
            spacing,
        });
    }
    all
}

impl Rows {
    /// The corners of the squares round the first so many circles from the front.
    fn corners(self, diameter: i128, floor: [i128; 2], wanted: usize) -> Vec<[i128; 2]> {
        let (mut all, free) = (Vec::new(), floor.map(|side| side - diameter));
        let rows = free[1 - self.axis] / self.spacing + 1;
        let most_in_row = if self.axis == 0 {
            wanted as i128 / rows + 2
        } else {
            wanted as i128
        };
        for row in 0..rows {
            if self.axis == 1 && all.len() >= wanted {
                break;
            }
            let places = (0..most_in_row).map(|place| row % 2 * self.offset + place * self.pitch);
            all.extend(
                places
                    .take_while(|&place| place <= free[self.axis])
                    .map(|place| match self.axis {
                        0 => [place, row * self.spacing],
                        _ => [row * self.spacing, place],
                    }),
            );
        }
        all.sort_unstable();
        all.truncate(wanted);
        all
    }
}

/// As many of the circles wanted as go onto a floor, in the least length. Square rows win a tie.
pub(super) fn corners(diameter: i128, floor: [i128; 2], wanted: usize) -> Vec<[i128; 2]> {
    if floor.iter().any(|&side| side < diameter) {
        return Vec::new();
    }
    let all = arrangements(diameter, floor[1])
        .into_iter()
        .map(|rows| rows.corners(diameter, floor, wanted));
    all.min_by_key(|corners| {
        (
            wanted - corners.len(),
            corners.last().map(|corner| corner[0]),
        )
    })
    .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn a_twenty_foot_container_takes_36_drums_on_its_floor() {
        assert_eq!(corners(595, [5896, 2350], 99).len(), 36);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn circles_stay_apart_and_inside(diameter in 1..90_i128, floor in [1..400_i128, 1..300_i128], wanted in 1..80_usize) {
            let all = corners(diameter, floor, wanted);
            prop_assert!(all.len() >= wanted.min((floor[0] / diameter * (floor[1] / diameter)) as usize));
            for (index, a) in all.iter().enumerate() {
                prop_assert!((0..2).all(|axis| a[axis] >= 0 && a[axis] + diameter <= floor[axis]));
                prop_assert!(all[..index].iter().all(|b| (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2) >= diameter.pow(2)));
            }
        }
    }
}
