//! The trace of a run's best plan.

use std::collections::BTreeSet;

use super::manifest::Manifest;
use crate::host::engine::Engine;
use crate::host::trace::Trace;
use crate::host::{PackError, clearance};
use crate::model::{LoadedContainer, Plan};
use crate::{Allocation, Lot};

/// The loads that are traced.
const MOST_LOADS: usize = 20;

pub(super) fn trace(
    engine: &Engine,
    manifest: &Manifest,
    best: &Allocation,
) -> Result<Trace, PackError> {
    let (scale, mut seen, mut left) = (
        manifest.scale,
        BTreeSet::new(),
        manifest.shipment.most_boxes(),
    );
    let mut patterns = Vec::from_iter(best.patterns());
    patterns.sort_by(|a, b| {
        (a.container().cmp(&b.container())).then(b.volume().total_cmp(&a.volume()))
    });
    let plan = Plan::new(scale.problem.clone(), Vec::new(), Vec::new());
    let mut trace = Trace {
        recipe: String::new(),
        plan,
        loads: Vec::new(),
    };
    for pattern in patterns {
        // Each load is offered what those before it have left.
        let mut lots = Lot::all(&left);
        lots.retain(|lot| lot.boxes > 0);
        pattern
            .contents()
            .iter()
            .for_each(|count| left[count.item].boxes -= count.boxes);
        if !seen.insert(pattern.id()) || seen.len() > MOST_LOADS {
            continue;
        }
        let layout = pattern
            .layout()
            .renumbered(|item| lots.partition_point(|lot| lot.item < item));
        trace.loads.push(engine.explain(
            manifest.task(pattern.container(), &lots),
            &layout,
            scale,
        )?);
        let boxes = pattern.grids().iter().flat_map(|grid| {
            grid.boxes()
                .map(|place| scale.placed_box(manifest.rows[grid.item][0], place))
        });
        let placements = boxes
            .map(|placed| clearance::padded(placed, scale.problem.rules.clearance * -1))
            .collect();
        trace.plan.containers.push(LoadedContainer {
            container: manifest.containers[pattern.container()],
            placements,
        });
    }
    Ok(trace)
}
