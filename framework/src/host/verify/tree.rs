//! A bounding-volume hierarchy, which finds the boxes in a region whatever their sizes.

use std::ops::ControlFlow::{self, Break, Continue};

use super::cuboid::Cuboid;

const LEAF_SIZE: usize = 8;
/// An axis parts solids well if they lie two deep along it.
const GOOD_DEPTH: f64 = 1.99;
/// Solids that lie less deep than this along every axis are inside each other: no split helps.
const LEAST_DEPTH: f64 = 1.1;

/// A box or an obstacle.
#[derive(Clone, Copy)]
pub(super) struct Solid {
    pub shape: Cuboid,
    /// Its index among the placements or the obstacles.
    pub step: usize,
    /// A box's index among the items.
    pub item: u32,
    /// At least 1.
    pub stop: u32,
}

/// Nodes stand in depth-first order, so a node's first child follows it.
struct Node {
    bounds: Cuboid,
    last_stop: u32,
    /// The first solid under it. The next node outside it tells where they end.
    first: usize,
    /// The next node that is not under it.
    skip: usize,
}

pub(super) struct Tree {
    solids: Vec<Solid>,
    nodes: Vec<Node>,
}

impl Tree {
    pub fn new(mut solids: Vec<Solid>) -> Self {
        let mut nodes = Vec::new();
        if !solids.is_empty() {
            grow(&mut nodes, &mut solids, 0, 0);
        }
        Self { solids, nodes }
    }

    /// All of them, neighbours in space near each other. Searches give indexes into this.
    pub fn solids(&self) -> &[Solid] {
        &self.solids
    }

    /// Visits each solid that shares volume with `region` and has a stop later than `stop`.
    pub fn search<B>(
        &self,
        region: &Cuboid,
        stop: u32,
        mut visit: impl FnMut(usize, &Solid) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            if node.last_stop <= stop || !node.bounds.meets(region) {
                at = node.skip;
                continue;
            }
            at += 1;
            if node.skip == at {
                let end = self
                    .nodes
                    .get(at)
                    .map_or(self.solids.len(), |next| next.first);
                for (solid, index) in self.solids[node.first..end].iter().zip(node.first..) {
                    if solid.shape.meets(region) && solid.stop > stop {
                        visit(index, solid)?;
                    }
                }
            }
        }
        Continue(())
    }

    /// One solid that [`Self::search`] would visit.
    pub fn find(&self, region: &Cuboid, stop: u32) -> Option<Solid> {
        self.search(region, stop, |_, solid| Break(*solid))
            .break_value()
    }

    /// Visits each solid that shares volume with `region`.
    pub fn each(&self, region: &Cuboid, mut visit: impl FnMut(usize, &Solid)) {
        let _ = self.search::<()>(region, 0, |index, solid| {
            visit(index, solid);
            Continue(())
        });
    }
}

fn grow(nodes: &mut Vec<Node>, solids: &mut [Solid], first: usize, turn: usize) {
    let (mut bounds, mut last_stop) = (solids[0].shape, 0);
    let (mut lows, mut highs) = ([0i128; 3], [0i128; 3]);
    for Solid { shape, stop, .. } in solids.iter() {
        last_stop = last_stop.max(*stop);
        for axis in 0..3 {
            bounds.low[axis] = bounds.low[axis].min(shape.low[axis]);
            bounds.high[axis] = bounds.high[axis].max(shape.high[axis]);
            lows[axis] += i128::from(shape.low[axis]);
            highs[axis] += i128::from(shape.high[axis]);
        }
    }
    let at = nodes.len();
    nodes.push(Node {
        bounds,
        last_stop,
        first,
        skip: at + 1,
    });
    let count = solids.len();
    if count <= LEAF_SIZE {
        return;
    }

    // Axes take turns, so that long lanes are parted early; but one along which the solids
    // do not lie at least two deep parts nothing.
    let depth =
        |axis: usize| bounds.extent(axis) as f64 * count as f64 / (highs[axis] - lows[axis]) as f64;
    let axes = [turn % 3, (turn + 1) % 3, (turn + 2) % 3];
    let deepest = || {
        axes.into_iter()
            .max_by(|&a, &b| depth(a).total_cmp(&depth(b)))
    };
    let axis = axes
        .into_iter()
        .find(|&axis| depth(axis) > GOOD_DEPTH)
        .or_else(deepest)
        .unwrap_or(0);
    if depth(axis) < LEAST_DEPTH {
        return;
    }
    let mean = ((lows[axis] + highs[axis]) / count as i128) as i64;
    let middle = split(solids, axis, mean);
    let (near, far) = solids.split_at_mut(middle);
    grow(nodes, near, first, axis + 1);
    grow(nodes, far, first + middle, axis + 1);
    nodes[at].skip = nodes.len();
}

/// Parts the solids at their mean centre, which keeps rows whole, or else at their median.
fn split(solids: &mut [Solid], axis: usize, doubled_mean: i64) -> usize {
    let doubled_centre = |solid: &Solid| solid.shape.low[axis] + solid.shape.high[axis];
    let mut near = 0;
    for index in 0..solids.len() {
        if doubled_centre(&solids[index]) <= doubled_mean {
            solids.swap(near, index);
            near += 1;
        }
    }
    if near.min(solids.len() - near) > solids.len() / 16 {
        return near;
    }
    let half = solids.len() / 2;
    solids.select_nth_unstable_by_key(half, doubled_centre);
    half
}
