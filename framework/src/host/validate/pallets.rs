//! Refuses pallets that make no sense, and orders whose two stages could not be told.

use super::entry::{Entry, ProblemError, shown};
use super::shipping::GAPS_IN_A_SIDE;
use super::{check_grid, check_list, check_repeated_ids};
use crate::host::limits::MAX_PALLET_TYPES;
use crate::model::keys::{PALLET, Quantity};
use crate::model::{Item, Pallet, Problem};

type Checked = Result<(), ProblemError>;

pub(super) fn check_pallet(entry: Entry, pallet: &Pallet) -> Checked {
    let ([length, width, height], overhang) = (pallet.room.size, pallet.overhang);
    entry.check(&PALLET, pallet)?;
    entry.number("deck plus height", Quantity::Side, pallet.deck + height)?;
    if overhang * 2 >= length.min(width) {
        return entry.refuse(format!(
            "overhang is {overhang}, which leaves no deck under a load of {length} x {width}"
        ));
    }
    Ok(())
}

pub(super) fn check_stages(order: &Problem) -> Checked {
    check_list("pallets", order.pallets.len(), MAX_PALLET_TYPES)?;
    for (index, item) in order.items.iter().enumerate() {
        let entry = Entry::Item(index, &item.id);
        if !order.goes_loose(item) {
            check_clearance(entry, item, order)?;
        } else if Pallet::index_of(&item.id).is_some() {
            return entry
                .refuse("it goes loose, and the plan gives that id to a pallet; rename it");
        }
    }
    let first = order.first_stage();
    check_repeated_ids(&first)?;
    check_grid(&first)
}

/// The clearance sees pallets, not their boxes, and a pallet may hold a single box.
fn check_clearance(entry: Entry, item: &Item, order: &Problem) -> Checked {
    let heights = item
        .orientations
        .iter()
        .map(|turn| turn.apply(item.size)[2]);
    let (lowest, clearance) = (heights.min().unwrap_or_default(), order.rules.clearance);
    for Pallet { room, deck, .. } in &order.pallets {
        let side = (*deck + lowest).min(room.size[0]).min(room.size[1]);
        if item.most_boxes() > 0 && item.fits(room.size) && clearance * GAPS_IN_A_SIDE > side {
            return entry.refuse(format!(
                "pallet \"{}\" with one such box has a side of {side}, but the clearance of {clearance} may be at most a quarter of that",
                shown(&room.id)
            ));
        }
    }
    Ok(())
}
