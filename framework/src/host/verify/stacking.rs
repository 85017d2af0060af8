//! How boxes lie against each other: overlap, support, order and layers.

use std::cmp::Reverse;
use std::ops::ControlFlow::{Break, Continue};

use super::boxes::Cargo;
use super::fault::{FaultKind, Faults, Flow};
use super::footing::Footing;
use super::loads::Loads;
use super::tree::Solid;
use crate::host::contacts::ContactBudget;
use crate::model::Decimal;

/// Goes through the boxes once. Contacts are not kept, as there can be far more of them than boxes.
pub(super) fn check(cargo: &Cargo, contacts: &mut ContactBudget, faults: &mut Faults) -> Flow {
    let solids = cargo.tree.solids();
    let mut order: Vec<usize> = (0..solids.len()).collect();
    let mut loads = Loads::if_limited(cargo);
    let has_layers = (solids.iter()).any(|solid| cargo.item(solid).max_layers.is_some());
    // For each box, the most boxes in a stack from it upwards.
    let mut layers = vec![1; solids.len()];
    if loads.is_some() || has_layers {
        order.sort_by_cached_key(|&index| Reverse(solids[index].shape.low[2]));
    }
    let mut footing = Footing::default();
    for &index in &order {
        footing.survey(cargo, &solids[index]);
        if let Err(cause) = contacts.spend(footing.contacts.len()) {
            faults.add(FaultKind::Problem, cause)?;
            return Break(());
        }
        check_neighbours(cargo, &solids[index], &footing, faults)?;
        check_support(cargo, &solids[index], footing.area, faults)?;
        check_layers(cargo, &solids[index], layers[index], faults)?;
        for &(lower, _) in &footing.contacts {
            layers[lower] = layers[lower].max(layers[index] + 1);
        }
        if let Some(loads) = &mut loads {
            loads.pass_down(index, &footing);
        }
    }
    loads.map_or(Continue(()), |loads| loads.check(&order, faults))
}

fn check_neighbours(cargo: &Cargo, solid: &Solid, footing: &Footing, faults: &mut Faults) -> Flow {
    let solids = cargo.tree.solids();
    for other in footing.overlaps.iter().map(|&index| &solids[index]) {
        let [own, others] = [solid, other].map(|one| one.shape.widened(-cargo.margin));
        let (kind, deed) = match own.meets(&others) {
            true => (FaultKind::Overlap, "overlaps"),
            false => (FaultKind::Clearance, "does not keep the clearance to"),
        };
        if other.step < solid.step {
            let cause = format_args!("{deed} {}", cargo.label(other));
            faults.add_box(kind, cargo.label(solid), cause)?;
        }
    }
    for &index in &footing.unfit {
        let cause = format_args!(
            "rests on {}, a cylinder that carries only one that is no wider, on its axis",
            cargo.label(&solids[index])
        );
        faults.add_box(FaultKind::Support, cargo.label(solid), cause)?;
    }
    for lower in footing.contacts.iter().map(|&(index, _)| &solids[index]) {
        if lower.step > solid.step {
            let cause = format_args!("is loaded before {}, which carries it", cargo.label(lower));
            faults.add_box(FaultKind::Order, cargo.label(solid), cause)?;
        }
        if cargo.problem.rules.heavy_below && cargo.item(lower).weight < cargo.item(solid).weight {
            let cause = format_args!("rests on the lighter {}", cargo.label(lower));
            faults.add_box(FaultKind::HeavyBelow, cargo.label(solid), cause)?;
        }
        if cargo.item(lower).stack != cargo.item(solid).stack {
            let lower = cargo.label(lower);
            let cause = format_args!("rests on {lower}, which has another stack code");
            faults.add_box(FaultKind::Stack, cargo.label(solid), cause)?;
        }
    }
    Continue(())
}

fn check_layers(cargo: &Cargo, solid: &Solid, layers: u32, faults: &mut Faults) -> Flow {
    if let Some(most) = cargo.item(solid).max_layers.filter(|&most| layers > most) {
        let cause = format_args!("is the lowest of {layers} layers, but its max_layers is {most}");
        faults.add_box(FaultKind::MaxLayers, cargo.label(solid), cause)?;
    }
    Continue(())
}

fn check_support(cargo: &Cargo, solid: &Solid, area: i128, faults: &mut Faults) -> Flow {
    let base = solid.shape.shared_footprint(&solid.shape);
    if solid.shape.low[2] <= 0 || area >= base {
        return Continue(());
    }
    // base * support, rounded up, in two parts so that neither overflows.
    let support = cargo.problem.rules.support;
    let (share, one) = (support.billionths(), Decimal::ONE.billionths());
    let needed = base / one * share + (base % one * share + one - 1) / one;
    if area < needed {
        let percent = ((area as f64 / base as f64 * 1e4).floor() / 100.0).min(99.99);
        let cause = format_args!(
            "has {percent}% of its base supported, but needs {}%",
            support * 100
        );
        faults.add_box(FaultKind::Support, cargo.label(solid), cause)?;
    }
    Continue(())
}
