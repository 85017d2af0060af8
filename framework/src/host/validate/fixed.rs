//! Refuses fixed boxes that the problem does not have. Whether they keep its rules is the verifier's to say.

use std::collections::HashMap;

use super::entry::{Entry, ProblemError, shown};
use crate::model::keys::FIXED;
use crate::model::{Problem, Stock};

pub(super) fn check(problem: &Problem) -> Result<(), ProblemError> {
    if let Some(index) = (problem.pallets.iter()).position(|pallet| !pallet.room.fixed.is_empty()) {
        return Entry::Pallet(index, &problem.pallets[index].room.id)
            .refuse("only containers can have fixed boxes");
    }
    let mut left = HashMap::new();
    for (index, container) in problem
        .containers
        .iter()
        .enumerate()
        .filter(|(_, one)| !one.fixed.is_empty())
    {
        let entry = Entry::Container(index, &container.id);
        if container.count != Stock::Limited(1) {
            return entry.refuse("it has fixed boxes, so its count must be 1");
        }
        if left.is_empty() {
            left.extend(
                problem
                    .items
                    .iter()
                    .map(|item| (&item.id, (item, item.most_boxes()))),
            );
        }
        for (number, fixed) in (1..).zip(&container.fixed) {
            entry.check(&FIXED, fixed)?;
            let fault = match left.get_mut(&fixed.item) {
                None => "which the problem does not have",
                Some((_, 0)) => "whose quantity is used up by the fixed boxes before it",
                Some((item, _)) if !problem.pallets.is_empty() && !problem.goes_loose(item) => {
                    "which goes onto a pallet; mark it as loose"
                }
                Some((_, boxes)) => {
                    *boxes -= 1;
                    continue;
                }
            };
            return entry.refuse(format!(
                "fixed box {number} is of item \"{}\", {fault}",
                shown(&fixed.item)
            ));
        }
    }
    Ok(())
}
