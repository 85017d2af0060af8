//! Refuses arrivals that are not the cargo, and rules that cannot be judged box by box.

use std::collections::HashMap;

use super::entry::{Entry, ProblemError, shown};
use crate::model::{Item, Problem};

pub(super) fn check(problem: &Problem) -> Result<(), ProblemError> {
    if problem.arrivals.is_empty() {
        return match problem.rules.lookahead {
            1 => Ok(()),
            _ => Entry::Rules.refuse("lookahead is given, but the problem has no arrivals"),
        };
    }
    let mut counts = HashMap::<_, u32>::from_iter(problem.items.iter().map(|item| (&item.id, 0)));
    for (number, id) in (1..).zip(&problem.arrivals) {
        match counts.get_mut(id) {
            Some(count) => *count += 1,
            None => {
                return Entry::Whole.refuse(format!(
                    "arrival {number} is \"{}\", which is no item",
                    shown(id)
                ));
            }
        }
    }
    if let Some((index, item)) = problem
        .items
        .iter()
        .enumerate()
        .find(|(_, item)| counts[&item.id] != item.quantity)
    {
        let cause = format!(
            "quantity is {}, but arrivals has it {} times",
            item.quantity, counts[&item.id]
        );
        return Entry::Item(index, &item.id).refuse(cause);
    }
    let of_whole_load = [
        ("balance", problem.rules.balance.is_some()),
        ("interlock", problem.rules.interlock),
        ("axles", problem.uses("axles")),
        ("group", problem.uses("group")),
        (
            "set, per_set or extra",
            problem.items.iter().any(Item::is_counted),
        ),
        ("tariff", problem.tariff.is_some()),
        ("pallets", !problem.pallets.is_empty()),
        (
            "fixed",
            problem.containers.iter().any(|one| !one.fixed.is_empty()),
        ),
    ];
    match of_whole_load.into_iter().find(|(_, is_used)| *is_used) {
        Some((key, _)) => Entry::Whole.refuse(format!(
            "{key} cannot be kept for boxes that arrive one by one; drop it, or drop arrivals"
        )),
        None => Ok(()),
    }
}
