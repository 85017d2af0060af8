//! Puts a container's boxes in an order that a crew can follow from the front wall to the door.

mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::contacts::ContactBudget;
use crate::model::{Access, Decimal, PlacedBox, Problem};
use view::{Rectangle, View};

/// Like boxes may run ahead of the rearmost open place by the load's width or height over this:
/// about an arm's reach in a container, whatever the unit.
const REACH_DIVISOR: i64 = 2;

/// Reorders one container's valid placements, to the same result whatever their order.
///
/// A box always follows all that touch it from below. As far as that allows, later stops come
/// first, and a box follows all that are under it or behind it as seen from the door. Within
/// those bounds the load grows wall by wall and bottom up, and like boxes stay together.
/// With side access, the open side takes the place of the door.
pub(super) fn loading_order(
    problem: &Problem,
    access: Access,
    placements: &mut Vec<PlacedBox>,
    contacts: &mut ContactBudget,
) -> Result<(), String> {
    let boxes = ranked(problem, access, placements);
    let mut sequencer = Sequencer::new(&boxes, contacts)?;
    let mut ordered = Vec::with_capacity(boxes.len());
    let mut last = None;
    while let Some(next) = sequencer.choose(last) {
        sequencer.load(next);
        ordered.push(placements[boxes[next].source]);
        last = Some(next);
    }
    debug_assert_eq!(ordered.len(), placements.len());
    *placements = ordered;
    Ok(())
}

/// A placement, in billionths.
struct Parcel {
    low: [i64; 3],
    high: [i64; 3],
    stop: u32,
    /// The same for like boxes: one item in one orientation.
    kind: usize,
    source: usize,
}

/// The boxes in the order wanted if none were in another's way. From here on a box is its rank.
fn ranked(problem: &Problem, access: Access, placements: &[PlacedBox]) -> Vec<Parcel> {
    let axes = if access == Access::Side {
        [1, 0, 2]
    } else {
        [0, 1, 2]
    };
    let turned = |lengths: [Decimal; 3]| axes.map(|axis| lengths[axis].billionths() as i64);
    let mut kinds = FxHashMap::default();
    let mut boxes = Vec::with_capacity(placements.len());
    for like in placements.chunk_by(|a, b| (a.item, a.size) == (b.item, b.size)) {
        let (item, size) = (like[0].item, turned(like[0].size));
        let new_kind = kinds.len();
        let kind = *kinds.entry((item, size)).or_insert(new_kind);
        for placed in like {
            let low = turned(placed.at);
            let high = [0, 1, 2].map(|axis| low[axis] + size[axis]);
            boxes.push(Parcel {
                low,
                high,
                stop: problem.items[item].stop,
                kind,
                source: boxes.len(),
            });
        }
    }
    boxes.sort_unstable_by_key(|one| (Reverse(one.stop), one.low[0], one.low[2], one.low[1]));
    boxes
}

/// For each box, those that lie next above it or next towards the door, with or without a gap.
struct Followers {
    /// Where each box's chain starts in `links`.
    heads: Vec<Option<u32>>,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    follower: u32,
    rests_on_it: bool,
    next: Option<u32>,
}

/// What a box still waits for.
#[derive(Clone, Copy, Default)]
struct Waiting {
    carriers: u32,
    /// Its carriers, and the boxes that it would shut in.
    all: u32,
    loaded: bool,
}

/// Boxes by rank. Loaded ones are dropped when they come to the top.
#[derive(Clone, Default)]
struct Queue(BinaryHeap<Reverse<u32>>);

impl Queue {
    fn push(&mut self, rank: usize) {
        self.0.push(Reverse(rank as u32));
    }

    fn first(&mut self, waiting: &[Waiting]) -> Option<usize> {
        while waiting[self.0.peek()?.0 as usize].loaded {
            self.0.pop();
        }
        self.0.peek().map(|rank| rank.0 as usize)
    }
}

struct Sequencer<'a> {
    boxes: &'a [Parcel],
    followers: Followers,
    waiting: Vec<Waiting>,
    /// Boxes that wait for nothing.
    free: Queue,
    free_by_kind: Vec<Queue>,
    /// Boxes whose carriers are loaded, but which would shut another in.
    awkward: Queue,
    reach: i64,
}

impl<'a> Sequencer<'a> {
    fn new(boxes: &'a [Parcel], contacts: &mut ContactBudget) -> Result<Self, String> {
        let kinds = boxes.iter().map(|one| one.kind + 1).max().unwrap_or(0);
        let extent =
            [0, 1, 2].map(|axis| boxes.iter().map(|one| one.high[axis]).max().unwrap_or(0));
        let mut sequencer = Self {
            boxes,
            followers: Followers {
                heads: vec![None; boxes.len()],
                links: Vec::new(),
            },
            waiting: vec![Waiting::default(); boxes.len()],
            free: Queue::default(),
            free_by_kind: vec![Queue::default(); kinds],
            awkward: Queue::default(),
            reach: extent[1].max(extent[2]) / REACH_DIVISOR,
        };
        sequencer.link_along(0, [1, 2], extent, contacts)?;
        sequencer.link_along(2, [0, 1], extent, contacts)?;
        for rank in 0..boxes.len() {
            sequencer.offer(rank, true);
        }
        Ok(sequencer)
    }

    /// Makes each box wait for those it hides from a view down `axis`; they wait for the rest.
    fn link_along(
        &mut self,
        axis: usize,
        across: [usize; 2],
        extent: [i64; 3],
        contacts: &mut ContactBudget,
    ) -> Result<(), String> {
        let boxes = self.boxes;
        let mut sweep: Vec<(i64, u32)> = boxes.iter().map(|one| one.low[axis]).zip(0..).collect();
        sweep.sort_by_key(|&(start, _)| start);
        // Most boxes stand face to face in rows. The view shows rows, so only a new one changes it.
        let mut view = View::new(across.map(|axis| extent[axis]));
        let mut row_ends = FxHashMap::<(Rectangle, i64), u32>::default();
        let mut last_in_row: Vec<u32> = Vec::new();
        for (start, follower) in sweep {
            let one = &boxes[follower as usize];
            let face = Rectangle {
                low: across.map(|axis| one.low[axis]),
                high: across.map(|axis| one.high[axis]),
            };
            let links = self.followers.links.len();
            let mut wait_for = |row: u32| {
                let hidden = last_in_row[row as usize] as usize;
                let rests_on_it = axis == 2 && boxes[hidden].high[2] == start;
                self.link(hidden, follower, rests_on_it);
            };
            let row = if let Some(row) = row_ends.remove(&(face, start)) {
                wait_for(row);
                last_in_row[row as usize] = follower;
                row
            } else {
                let row = last_in_row.len() as u32;
                view.cover(&face, row, &mut wait_for);
                last_in_row.push(follower);
                row
            };
            row_ends.insert((face, one.high[axis]), row);
            contacts.spend(self.followers.links.len() - links)?;
        }
        Ok(())
    }

    fn link(&mut self, hidden: usize, follower: u32, rests_on_it: bool) {
        let Followers { heads, links } = &mut self.followers;
        if heads[hidden].is_some_and(|newest| links[newest as usize].follower == follower) {
            return;
        }
        let next = heads[hidden].replace(links.len() as u32);
        links.push(Link {
            follower,
            rests_on_it,
            next,
        });
        let waiting = &mut self.waiting[follower as usize];
        waiting.all += 1;
        waiting.carriers += u32::from(rests_on_it);
    }

    fn offer(&mut self, rank: usize, newly_carried: bool) {
        let waiting = self.waiting[rank];
        if waiting.all == 0 {
            self.free.push(rank);
            self.free_by_kind[self.boxes[rank].kind].push(rank);
        } else if newly_carried && waiting.carriers == 0 {
            self.awkward.push(rank);
        }
    }

    fn choose(&mut self, last: Option<usize>) -> Option<usize> {
        let awkward = self.awkward.first(&self.waiting);
        // Boxes can shut each other in, in a ring. Then the rearmost that can stand goes first.
        let Some(rearmost) = self.free.first(&self.waiting) else {
            return awkward;
        };
        let rear = &self.boxes[rearmost];
        if awkward.is_some_and(|rank| self.boxes[rank].stop > rear.stop) {
            return awkward;
        }
        let like = last.and_then(|last| {
            let last = &self.boxes[last];
            let rank = self.free_by_kind[last.kind].first(&self.waiting)?;
            let like = &self.boxes[rank];
            let in_open_wall = like.low[0] <= last.low[0].max(rear.low[0]);
            let in_reach = like.high[0] <= rear.low[0] + self.reach;
            (like.stop == rear.stop && (in_open_wall || in_reach)).then_some(rank)
        });
        like.or(Some(rearmost))
    }

    fn load(&mut self, rank: usize) {
        self.waiting[rank].loaded = true;
        let mut chain = self.followers.heads[rank];
        while let Some(index) = chain {
            let link = self.followers.links[index as usize];
            let waiting = &mut self.waiting[link.follower as usize];
            waiting.all -= 1;
            waiting.carriers -= u32::from(link.rests_on_it);
            self.offer(link.follower as usize, link.rests_on_it);
            chain = link.next;
        }
    }
}

#[cfg(test)]
mod tests;
