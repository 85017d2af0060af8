//! Moving the centre of gravity without losing a box.
//!
//! Upright cuts part a load into walls, and those into lanes, and so on. Nothing rests across such
//! a cut, so each part can be shifted, mirrored or swapped with its neighbours, and support, stack
//! loads and guillotine cuts stay as they were.

use std::ops::Range;

use moapack_framework::{Catalog, Cuboid, Length, Move};

use super::gravity::{Gravity, Mass};
use crate::stop::stop_of;

/// How often each wall is offered a better place.
const PASSES: usize = 3;

/// Brings the centre of gravity nearer the middle. Returns whether the load is balanced.
pub fn arrange(catalog: &Catalog, gravity: &Gravity, moves: &mut [Move]) -> bool {
    let room = catalog.task().room();
    let mut mass = gravity.mass(&*moves);
    let way_out = catalog.task().access().level_axis().unwrap_or(0);
    for axis in 0..2 {
        let all = (0..moves.len()).collect();
        let mut arranger = Arranger {
            catalog,
            gravity,
            moves,
            axis,
            is_across: axis != way_out,
            mass,
        };
        arranger.settle(all, room.min[axis]..room.max[axis]);
        mass = arranger.mass;
    }
    gravity.is_balanced(&mass)
}

/// Moves that no cut across an axis parts.
#[derive(Clone)]
struct Wall {
    members: Vec<usize>,
    start: Length,
    end: Length,
    weight: i128,
    /// Twice its moment about its own middle.
    moment: i128,
    /// Its earliest and its latest stop.
    stops: (u32, u32),
    is_mirrored: bool,
}

impl Wall {
    fn length(&self) -> Length {
        self.end - self.start
    }

    fn absorb(&mut self, other: Self) {
        self.members.extend(other.members);
        self.end = self.end.max(other.end);
        self.stops = (
            self.stops.0.min(other.stops.0),
            self.stops.1.max(other.stops.1),
        );
    }
}

/// Balances a load along one axis.
struct Arranger<'a> {
    catalog: &'a Catalog,
    gravity: &'a Gravity,
    moves: &'a mut [Move],
    axis: usize,
    /// Whether the axis is across the way that boxes leave.
    is_across: bool,
    /// Of the whole load.
    mass: Mass,
}

impl Arranger<'_> {
    fn is_done(&self) -> bool {
        self.gravity.is_within(&self.mass, self.axis)
    }

    /// Rearranges a group within a span that it has to itself: as a whole, and then part by part.
    fn settle(&mut self, group: Vec<usize>, span: Range<Length>) {
        if self.is_done() || group.is_empty() {
            return;
        }
        let mut walls = self.walls(&group);
        let free = span.end - span.start - walls.iter().map(Wall::length).sum::<Length>();
        let starts = span.start..span.start + free + 1;
        self.line_up(&walls, &starts);
        if !self.is_done() {
            walls = self.walls(&group);
            self.reorder(&mut walls, &starts);
            self.line_up(&walls, &starts);
        }
        if self.is_done() {
            return;
        }
        let lanes = self.lanes(&group);
        if lanes.len() > 1 {
            for lane in lanes {
                self.settle(lane.members, span.clone());
            }
        } else if walls.len() > 1 {
            for wall in self.walls(&group) {
                self.settle(wall.members, wall.start..wall.end);
            }
        }
    }

    /// The parts of a group between cuts across an axis, in order, not yet weighed.
    fn cut(&self, group: &[usize], axis: usize) -> Vec<Wall> {
        let mut sorted = group.to_vec();
        sorted.sort_by_key(|&index| self.moves[index].cuboid().min[axis]);
        let mut walls: Vec<Wall> = Vec::new();
        for index in sorted {
            let step = &self.moves[index];
            let (start, end) = (step.cuboid().min[axis], step.cuboid().max[axis]);
            let stop = stop_of(self.catalog.task(), &self.catalog.pieces()[step.piece()]);
            match walls.last_mut() {
                Some(last) if start < last.end => {
                    last.members.push(index);
                    last.end = last.end.max(end);
                    last.stops = (last.stops.0.min(stop), last.stops.1.max(stop));
                }
                _ => walls.push(Wall {
                    members: vec![index],
                    start,
                    end,
                    weight: 0,
                    moment: 0,
                    stops: (stop, stop),
                    is_mirrored: false,
                }),
            }
        }
        walls
    }

    fn walls(&self, group: &[usize]) -> Vec<Wall> {
        let mut walls = self.cut(group, self.axis);
        for wall in &mut walls {
            let mass = self
                .gravity
                .mass(wall.members.iter().map(|&index| &self.moves[index]));
            let arm = self.gravity.arm(self.axis, wall.start, wall.end);
            (wall.weight, wall.moment) = (mass.weight, mass.moments[self.axis] - mass.weight * arm);
        }
        walls
    }

    /// The parts of a group that can slide past each other along the axis.
    fn lanes(&self, group: &[usize]) -> Vec<Wall> {
        let mut lanes: Vec<Wall> = Vec::new();
        for mut lane in self.cut(group, 1 - self.axis) {
            // Sliding across, a later stop could get between an earlier one and its way out.
            while let Some(mut last) =
                lanes.pop_if(|last| self.is_across && last.stops.0 < lane.stops.1)
            {
                last.absorb(lane);
                lane = last;
            }
            lanes.push(lane);
        }
        lanes
    }

    /// The weight of the walls, and the whole load's moment if they stand close together from `start`.
    fn mass_from(&self, walls: &[Wall], mut start: Length) -> Mass {
        let mut mass = Mass {
            weight: 0,
            ..self.mass
        };
        for wall in walls {
            let end = start + wall.length();
            let shift = i128::from(start - wall.start);
            let turn = if wall.is_mirrored { wall.moment } else { 0 };
            mass.moments[self.axis] += 2 * (wall.weight * shift - turn);
            mass.weight += wall.weight;
            start = end;
        }
        mass
    }

    /// Mirrors walls and moves them to other places in the row, while that helps.
    fn reorder(&self, walls: &mut [Wall], starts: &Range<Length>) {
        let Mass { weight, moments } = self.mass_from(walls, starts.start);
        let slack = 2 * weight * i128::from(starts.end - 1 - starts.start);
        // What is left of a moment after the best shift.
        let rest = |moment: i128| moment.max(-moment - slack).max(0);
        let is_enough = |moment: i128| {
            let left = Mass {
                moments: [rest(moment) + weight.min(slack); 2],
                ..self.mass
            };
            rest(moment) == 0 || self.gravity.is_within(&left, self.axis)
        };
        let may_swap =
            |a: &Wall, b: &Wall| self.is_across || (a.stops.0 == a.stops.1 && a.stops == b.stops);
        let mut moment = moments[self.axis];
        for index in (0..PASSES).flat_map(|_| 0..walls.len()).collect::<Vec<_>>() {
            if is_enough(moment) {
                return;
            }
            let own = &mut walls[index];
            let mirrored = moment + own.moment * if own.is_mirrored { 2 } else { -2 };
            if may_swap(own, own) && rest(mirrored) < rest(moment) {
                (moment, own.is_mirrored) = (mirrored, !own.is_mirrored);
            }
            let (own, mut best) = (&walls[index], (moment, index));
            for direction in [-1, 1] {
                let (mut moved, mut place) = (moment, index.wrapping_add_signed(direction));
                while let Some(other) = walls.get(place).filter(|other| may_swap(own, other)) {
                    let passing = own.weight * i128::from(other.length())
                        - other.weight * i128::from(own.length());
                    moved += 2 * direction as i128 * passing;
                    if rest(moved) < rest(best.0) {
                        best = (moved, place);
                    }
                    place = place.wrapping_add_signed(direction);
                }
            }
            moment = best.0;
            if best.1 < index {
                walls[best.1..=index].rotate_right(1);
            } else {
                walls[index..=best.1].rotate_left(1);
            }
        }
    }

    /// Stands the walls close together, from the best of `starts`, if that is nearer balance than they are.
    fn line_up(&mut self, walls: &[Wall], starts: &Range<Length>) {
        let (axis, mass) = (self.axis, self.mass_from(walls, 0));
        let (mut placed, mut next) = (Vec::new(), 0);
        for wall in walls {
            for &index in &wall.members {
                let step = self.moves[index];
                let (Cuboid { mut min, max }, mut mirror) = (*step.cuboid(), step.mirror());
                min[axis] = next
                    + if wall.is_mirrored {
                        wall.end - max[axis]
                    } else {
                        min[axis] - wall.start
                    };
                mirror[axis] ^= wall.is_mirrored;
                placed.push((
                    index,
                    Move::new(self.catalog, step.piece(), min).mirrored(mirror),
                ));
            }
            next += wall.length();
        }
        let ideal = mass.centring(axis).clamp(starts.start, starts.end - 1);
        let clear = self
            .clear_starts(&placed, ideal)
            .into_iter()
            .filter(|start| starts.contains(start));
        let moment = |start: &Length| mass.shifted(axis, *start).moments[axis];
        let best = clear.min_by_key(|start| moment(start).abs());
        if let Some(start) =
            best.filter(|start| moment(start).abs() < self.mass.moments[axis].abs())
        {
            self.mass.moments[axis] = moment(&start);
            for (index, step) in placed {
                let mut at = step.cuboid().min;
                at[axis] += start;
                self.moves[index] =
                    Move::new(self.catalog, step.piece(), at).mirrored(step.mirror());
            }
        }
    }

    /// The nearest shifts below and above `ideal` at which the moves keep out of reserved space.
    fn clear_starts(&self, placed: &[(usize, Move)], ideal: Length) -> [Length; 2] {
        let axis = self.axis;
        let mut barred: Vec<(Length, Length)> = Vec::new();
        for reserved in self.catalog.task().reserved() {
            let in_line = placed
                .iter()
                .map(|(_, step)| step.cuboid())
                .filter(|own| own.overlap(reserved, 1 - axis) > 0 && own.overlap(reserved, 2) > 0);
            barred.extend(in_line.map(|own| {
                (
                    reserved.min[axis] - own.max[axis],
                    reserved.max[axis] - own.min[axis],
                )
            }));
        }
        barred.sort_unstable();
        let above = barred.iter().fold(
            ideal,
            |start, &(low, high)| if low < start { start.max(high) } else { start },
        );
        barred.sort_unstable_by_key(|&(_, high)| -high);
        let below = barred.iter().fold(
            ideal,
            |start, &(low, high)| if start < high { start.min(low) } else { start },
        );
        [below, above]
    }
}
