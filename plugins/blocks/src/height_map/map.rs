//! The heights of a load on a raster, and the features of a box that is dropped onto it.

use moapack_framework::model::Access;
use moapack_framework::{Cuboid, Length, Task};

/// A mean side spans about this many cells, unless the floor would then have more than the next.
const CELLS_PER_SIDE: f32 = 3.0;
const MOST_CELLS: f32 = 1_500.0;
/// The windows' sides, as quantiles of the items' sides.
const WINDOWS: [f32; 4] = [0.3, 0.5, 0.7, 0.9];

pub const PLACE_FEATURES: usize = 16;
pub const ROOM_FEATURES: usize = 2 * WINDOWS.len();

/// Lengths are in cells.
pub struct Map {
    cell: f32,
    size: [usize; 2],
    roof: f32,
    /// The mean side of the items.
    side: f32,
    windows: [usize; WINDOWS.len()],
    has_door: bool,
    heights: Vec<f32>,
    scratch: [Vec<f32>; 2],
}

/// A box on the raster.
struct Patch {
    x: [usize; 2],
    y: [usize; 2],
    bottom: f32,
    top: f32,
}

impl Map {
    pub fn new(task: &Task) -> Self {
        let mut sides = Vec::from_iter(
            task.items()
                .iter()
                .flat_map(|item| item.size())
                .map(|side| side as f32),
        );
        sides.sort_by(f32::total_cmp);
        let mean = sides.iter().sum::<f32>() / sides.len().max(1) as f32;
        let [length, width, height] = task.container().map(|side| side as f32);
        let cell = (mean / CELLS_PER_SIDE)
            .max((length * width / MOST_CELLS).sqrt())
            .max(length.max(width) / MOST_CELLS)
            .max(1.0);
        let size = [length, width].map(|side| ((side / cell).round() as usize).max(1));
        let window = |share: f32| {
            sides
                .get((share * sides.len() as f32) as usize)
                .map_or(1, |side| (side / cell).round() as usize)
        };
        Self {
            cell,
            size,
            roof: height / cell,
            side: mean.max(1.0) / cell,
            windows: WINDOWS.map(|share| window(share).clamp(1, size[0].min(size[1]))),
            has_door: task.access() == Access::Door,
            heights: vec![0.0; size[0] * size[1]],
            scratch: Default::default(),
        }
    }

    fn patch(&self, place: &Cuboid) -> Patch {
        let span = |axis: usize| {
            let cell = |length: Length| (length as f32 / self.cell).round() as usize;
            let start = cell(place.min[axis]).min(self.size[axis] - 1);
            [
                start,
                cell(place.max[axis]).clamp(start + 1, self.size[axis]),
            ]
        };
        Patch {
            x: span(0),
            y: span(1),
            bottom: place.min[2] as f32 / self.cell,
            top: place.max[2] as f32 / self.cell,
        }
    }

    fn raise(heights: &mut [f32], width: usize, patch: &Patch) {
        for x in patch.x[0]..patch.x[1] {
            (heights[x * width..][patch.y[0]..patch.y[1]].iter_mut())
                .for_each(|height| *height = height.max(patch.top));
        }
    }

    pub fn set<'a>(&mut self, boxes: impl Iterator<Item = &'a Cuboid>) {
        self.heights.fill(0.0);
        for place in boxes {
            let patch = self.patch(place);
            Self::raise(&mut self.heights, self.size[1], &patch);
        }
    }

    /// In the order of the first weights.
    pub fn place_features(&self, place: &Cuboid) -> [f32; PLACE_FEATURES] {
        let (
            Patch {
                x: [x0, x1],
                y: [y0, y1],
                bottom,
                top,
            },
            [length, width],
        ) = (self.patch(place), self.size);
        let at =
            |x: usize, y: usize| (x < length && y < width).then(|| self.heights[x * width + y]);
        let step = |a: f32, b: f32| [f32::from((a - b).abs() > 1e-3), (a - b).abs()];
        let (mut shut, mut wall, mut contact, mut level, mut steps) =
            (0.0, 0.0, 0.0, 0.0, [0.0; 2]);
        for (x, y) in (x0..x1).flat_map(|x| (y0..y1).map(move |y| (x, y))) {
            let own = self.heights[x * width + y];
            shut += (bottom - own).max(0.0);
            for (u, v) in [
                (x.wrapping_sub(1), y),
                (x + 1, y),
                (x, y.wrapping_sub(1)),
                (x, y + 1),
            ] {
                let Some(other) = at(u, v) else {
                    wall += top - bottom;
                    continue;
                };
                let is_inside = (x0..x1).contains(&u) && (y0..y1).contains(&v);
                let (before, after) = (
                    step(own, other),
                    if is_inside {
                        [0.0; 2]
                    } else {
                        step(top, other)
                    },
                );
                // A step between two cells of the patch is met from both.
                let share = if is_inside { 0.5 } else { 1.0 };
                steps = [0, 1].map(|kind| steps[kind] + after[kind] - share * before[kind]);
                if !is_inside {
                    contact += (other.min(top) - bottom).max(0.0);
                    level += 1.0 - after[0];
                }
            }
        }
        let ahead = (0..x0)
            .filter(|_| self.has_door)
            .flat_map(|x| &self.heights[x * width..][y0..y1]);
        let barred: f32 = ahead
            .map(|height| (top - height.max(bottom)).max(0.0))
            .sum();
        let (side, area, edge) = (
            self.side,
            ((x1 - x0) * (y1 - y0)) as f32,
            2.0 * (x1 - x0 + y1 - y0) as f32,
        );
        let (cube, faces) = (side * side * side, edge * (top - bottom));
        let corner =
            x0.min(length - x1) as f32 / length as f32 + y0.min(width - y1) as f32 / width as f32;
        [
            shut / cube,
            top / self.roof,
            bottom / self.roof,
            wall / faces,
            contact / faces,
            level / edge,
            level / (4.0 * side),
            steps[0] / (4.0 * side),
            steps[1] / (4.0 * side * side),
            corner,
            f32::from(self.roof - top < 0.5),
            f32::from((0.5..0.5 * side).contains(&(self.roof - top))),
            area * (top - bottom) / cube,
            area / (side * side),
            if self.has_door { x1 as f32 / side } else { 0.0 },
            barred / cube,
        ]
    }

    /// With a box added, for each square window: the height of the lowest, and the root of the
    /// share of them that could still take a cube.
    pub fn room_features(&mut self, place: &Cuboid) -> [f32; ROOM_FEATURES] {
        let (patch, [length, width]) = (self.patch(place), self.size);
        let [greatest, next] = &mut self.scratch;
        greatest.clone_from(&self.heights);
        Self::raise(greatest, width, &patch);
        let (mut features, mut side) = ([0.0; ROOM_FEATURES], 1);
        for (index, window) in self.windows.into_iter().enumerate() {
            // Four windows that overlap make the next larger one.
            while side < window {
                next.clear();
                next.extend(greatest.iter().zip(&greatest[1..]).map(|(a, b)| a.max(*b)));
                greatest
                    .iter_mut()
                    .zip(next.iter().zip(&next[width.min(next.len())..]))
                    .for_each(|(own, (a, b))| *own = a.max(*b));
                side += 1;
            }
            let all = (0..=length - side).flat_map(|x| &greatest[x * width..][..=width - side]);
            let (lowest, free) = all.fold((self.roof, 0.0), |(lowest, free), &height| {
                (
                    lowest.min(height),
                    free + f32::from(height + side as f32 <= self.roof + 1e-3),
                )
            });
            features[2 * index] = lowest / self.roof;
            features[2 * index + 1] = (free / (length * width) as f32).sqrt();
        }
        features
    }
}
