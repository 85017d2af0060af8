//! Bringing a load within the axles' limits without losing a box.
//!
//! Upright cuts part a load into walls, and those into lanes, and so on. Nothing rests across such
//! a cut, so walls can be shifted, mirrored, swapped and set apart.

use std::ops::Range;

use moapack_framework::model::Access;
use moapack_framework::{Catalog, Length, Move};

use super::limits::Limits;
use super::mass::{Legs, Mass};
use super::wall::{Wall, cut};

/// How often each wall is offered a better place.
const PASSES: usize = 3;
/// Into how many gaps the free length is parted, if closed rows will not do.
const GAPS: Length = 4;
/// Among obstacles, a row is tried from this many further starts.
const STARTS: Length = 16;
/// Shifts that miss each other by less than this many steps do so by rounding.
const ROUNDING: f64 = 1e-6;

/// Returns whether the load is now within the limits. If not, it is no further from them.
pub fn arrange(catalog: &Catalog, limits: &Limits, moves: &mut [Move]) -> bool {
    let (legs, room) = (Legs::of(catalog, moves), catalog.task().room());
    let all = Vec::from_iter(0..moves.len());
    let (access, load) = (catalog.task().access(), legs.masses(catalog, &*moves));
    let has_free_lanes = match access {
        _ if load.len() == 1 => true,
        Access::Door => catalog.task().fact("reach").is_none(),
        _ => access != Access::Side,
    };
    let mut arranger = Arranger {
        load,
        catalog,
        limits,
        legs,
        moves,
        is_by_door: access == Access::Door,
        has_free_lanes,
    };
    arranger.settle(&all, room.min[0]..room.max[0]);
    arranger.is_done()
}

struct Arranger<'a> {
    catalog: &'a Catalog,
    limits: &'a Limits,
    legs: Legs,
    moves: &'a mut [Move],
    /// For each leg.
    load: Vec<Mass>,
    is_by_door: bool,
    /// Whether lanes can slide past each other, and leave each stop as easy to unload.
    has_free_lanes: bool,
}

/// Walls that stand close together from the start of a span.
#[derive(Clone)]
struct Row {
    walls: Vec<Wall>,
    span: Range<Length>,
    /// For each leg: the whole load with the walls so, and the walls alone.
    load: Vec<Mass>,
    own: Vec<Mass>,
    /// The length that they leave.
    free: Length,
}

impl Row {
    /// The shifts that meet the limits and stay in the span.
    fn shifts(&self, limits: &Limits) -> [f64; 2] {
        let [least, most] = limits.shifts(&self.load, &self.own);
        [least.max(0.0), most.min(self.free.into())]
    }

    /// How far it is from having such a shift of whole steps.
    fn shortfall(&self, limits: &Limits) -> f64 {
        let [least, most] = self.shifts(limits);
        match (least - ROUNDING).ceil() <= most + ROUNDING {
            true => 0.0,
            false => 1.0 + least - most,
        }
    }

    /// Swaps a wall with the next.
    fn swap(&mut self, index: usize) {
        let (first, second) = (&self.walls[index], &self.walls[index + 1]);
        for (all, (a, b)) in self
            .load
            .iter_mut()
            .zip(first.masses.iter().zip(&second.masses))
        {
            all.moment +=
                a.weight * f64::from(second.length()) - b.weight * f64::from(first.length());
        }
        self.walls.swap(index, index + 1);
    }
}

impl Arranger<'_> {
    fn is_done(&self) -> bool {
        self.limits.overshoot(self.load.iter().copied()) <= ROUNDING * self.load[0].weight
    }

    /// Rearranges a group within a span that it has to itself: as a whole, and then part by part.
    fn settle(&mut self, group: &[usize], span: Range<Length>) {
        for (reorders, has_gaps) in [(false, false), (true, false), (true, true)] {
            if self.is_done() {
                return;
            }
            let mut row = self.row(group, span.clone());
            if has_gaps {
                // On a lone leg, a shift does all that gaps could.
                if self.load.len() == 1 || row.free < GAPS {
                    break;
                }
                let gap = Wall::gap(row.free / GAPS, self.load.len());
                row.free -= (GAPS - 1) * gap.length();
                row.walls
                    .extend(std::iter::repeat_n(gap, GAPS as usize - 1));
            }
            if reorders {
                self.reorder(&mut row);
            }
            self.line_up(&row);
        }
        let (lanes, walls) = (cut(self.moves, group, 1), cut(self.moves, group, 0));
        if lanes.len() > 1 && self.has_free_lanes {
            (lanes.iter()).for_each(|(lane, _)| self.settle(lane, span.clone()));
        } else if walls.len() > 1 {
            (walls.into_iter()).for_each(|(wall, own)| self.settle(&wall, own));
        }
    }

    fn row(&self, group: &[usize], span: Range<Length>) -> Row {
        let walls = Wall::all(self.catalog, &self.legs, self.moves, group);
        let (mut load, mut own) = (self.load.clone(), vec![Mass::default(); self.load.len()]);
        let mut start = span.start;
        for wall in &walls {
            for (leg, mass) in wall.masses.iter().enumerate() {
                load[leg].moment += mass.weight * f64::from(start - wall.span.start);
                own[leg].weight += mass.weight;
            }
            start += wall.length();
        }
        let free = span.end - start;
        Row {
            walls,
            span,
            load,
            own,
            free,
        }
    }

    fn may_swap(&self, a: &Wall, b: &Wall) -> bool {
        let is_gap = a.members.is_empty() || b.members.is_empty();
        !self.is_by_door || is_gap || (a.stop.is_some() && a.stop == b.stop)
    }

    /// Mirrors walls and moves them to other places in the row, while that helps.
    fn reorder(&self, row: &mut Row) {
        let (count, mut shortfall) = (row.walls.len(), row.shortfall(self.limits));
        for _ in 0..PASSES {
            let before = shortfall;
            for index in (0..count).rev() {
                if shortfall == 0.0 {
                    return;
                }
                if self.may_swap(&row.walls[index], &row.walls[index]) {
                    row.walls[index].mirror(&mut row.load);
                    if row.shortfall(self.limits) >= shortfall - ROUNDING {
                        row.walls[index].mirror(&mut row.load);
                    }
                }
                shortfall = self.move_to_best_place(row, index);
            }
            if shortfall >= before - ROUNDING {
                return;
            }
        }
    }

    /// Of equally good places, the wall takes the nearest. Returns the row's shortfall.
    fn move_to_best_place(&self, row: &mut Row, index: usize) -> f64 {
        let (mut place, mut best) = (index, (row.shortfall(self.limits), index));
        let may_swap = |row: &Row, first: usize| {
            (row.walls.get(first + 1)).is_some_and(|next| self.may_swap(&row.walls[first], next))
        };
        let mut consider = |row: &Row, place: usize| {
            let shortfall = row.shortfall(self.limits);
            if shortfall < best.0 - ROUNDING {
                best = (shortfall, place);
            }
        };
        while place > 0 && may_swap(row, place - 1) {
            place -= 1;
            row.swap(place);
            consider(row, place);
        }
        while may_swap(row, place) {
            row.swap(place);
            place += 1;
            consider(row, place);
        }
        (best.1..place).rev().for_each(|first| row.swap(first));
        best.0
    }

    /// Stands the walls in their row, if that is nearer the limits than they are. They touch the
    /// front where they may, and else leave each limit as much to spare as they can.
    fn line_up(&mut self, row: &Row) {
        let [least, most] = row.shifts(self.limits);
        let ideal = if least == 0.0 {
            0
        } else {
            (least.midpoint(most).round() as Length).clamp(0, row.free)
        };
        let others = if self.catalog.task().reserved().is_empty() {
            0
        } else {
            STARTS + 1
        };
        let spread = (0..others)
            .map(|step| (i64::from(row.free) * i64::from(step) / i64::from(STARTS)) as Length);
        let mut best = (self.limits.overshoot(self.load.iter().copied()), None);
        for shift in std::iter::once(ideal).chain(spread) {
            let Some(starts) = self.starts(row, shift) else {
                continue;
            };
            let mut load = row.load.clone();
            let mut closed = row.span.start;
            for (wall, start) in row.walls.iter().zip(&starts) {
                for (all, own) in load.iter_mut().zip(&wall.masses) {
                    all.moment += own.weight * f64::from(start - closed);
                }
                closed += wall.length();
            }
            let overshoot = self.limits.overshoot(load.iter().copied());
            if overshoot < best.0 {
                best = (overshoot, Some((starts, load)));
            }
        }
        let Some((starts, load)) = best.1 else { return };
        self.load = load;
        for (wall, start) in row.walls.iter().zip(starts) {
            for &index in &wall.members {
                self.moves[index] = wall.moved(self.catalog, &self.moves[index], start);
            }
        }
    }

    /// Where each wall of a shifted row starts, if each is pushed past the obstacles in its way.
    fn starts(&self, row: &Row, shift: Length) -> Option<Vec<Length>> {
        let (reserved, mut start) = (self.catalog.task().reserved(), row.span.start + shift);
        let push = |wall: &Wall, start: Length| {
            wall.members.iter().find_map(|&index| {
                let own = *wall.moved(self.catalog, &self.moves[index], start).cuboid();
                let obstacle = reserved.iter().find(|obstacle| obstacle.intersects(&own))?;
                Some(obstacle.max[0] - own.min[0])
            })
        };
        let starts = row.walls.iter().map(|wall| {
            while let Some(by) = push(wall, start) {
                start += by;
            }
            start += wall.length();
            (start <= row.span.end).then_some(start - wall.length())
        });
        starts.collect()
    }
}
