//! Refuses axles, groups, classes and clearances that make no sense or contradict each other.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::entry::{Entry, ProblemError, shown};
use crate::host::limits::{MAX_APART_LISTS, MAX_CLASSES_IN_A_LIST, MAX_RESTRICTED_PAIRS};
use crate::model::keys::AXLE;
use crate::model::{Axle, Container, Decimal, Item, Problem};
use crate::text::suggestion;

/// The gap counts as support, so a box's shortest side is at least this many gaps.
pub(super) const GAPS_IN_A_SIDE: i64 = 4;

type Checked = Result<(), ProblemError>;

pub(super) fn check_rules(problem: &Problem) -> Checked {
    let (rules, clearance) = (Entry::Rules, problem.rules.clearance);
    if clearance.billionths() % 2 != 0 {
        return rules.refuse(format!(
            "clearance is {clearance}, half of which has more than {} decimal places",
            Decimal::PLACES
        ));
    }
    let is_too_long = |classes: &Vec<String>| classes.len() > MAX_CLASSES_IN_A_LIST;
    if problem.apart.len() > MAX_APART_LISTS || problem.apart.iter().any(is_too_long) {
        return rules.refuse(format!(
            "apart passes the limit of {MAX_APART_LISTS} lists, each of {MAX_CLASSES_IN_A_LIST} classes"
        ));
    }
    for (classes, number) in problem.apart.iter().zip(1..) {
        let mut seen = BTreeSet::new();
        for class in classes {
            rules.name(&format!("a class in list {number} of apart"), class)?;
            if !seen.insert(class) {
                let class = shown(class);
                return rules.refuse(format!("list {number} of apart has \"{class}\" twice"));
            }
        }
        if classes.len() < 2 {
            return rules.refuse(format!(
                "list {number} of apart must have at least two classes to keep apart"
            ));
        }
    }
    Ok(())
}

pub(super) fn check_axles(entry: Entry, container: &Container) -> Checked {
    for (index, axle) in container.axles.iter().enumerate() {
        entry.name(&format!("the id of axle {}", index + 1), &axle.id)?;
        check_axle(
            Entry::Axle(&axle.id, &container.id),
            axle,
            &container.axles[..index],
        )?;
    }
    match (&container.axles[..], container.kingpin) {
        ([] | [_, _], None) => Ok(()),
        ([steer, _, trailer], Some(kingpin)) if steer.x < kingpin && kingpin < trailer.x => Ok(()),
        ([steer, _, trailer], Some(kingpin)) => entry.refuse(format!(
            "kingpin is {kingpin}, but must lie between the first axle and the last ({} to {})",
            steer.x, trailer.x
        )),
        ([_, _, _], None) => entry.refuse(
            "it has three axles but no kingpin; give the x at which the trailer rests on the tractor",
        ),
        ([] | [_, _], Some(_)) => {
            entry.refuse("it has a kingpin, which takes three axles: steer, drive and trailer")
        }
        (axles, _) => entry.refuse(format!(
            "axles must have two entries, or three with a kingpin, but has {}",
            axles.len()
        )),
    }
}

fn check_axle(entry: Entry, axle: &Axle, before: &[Axle]) -> Checked {
    let Axle { x, max, .. } = *axle;
    entry.check(&AXLE, axle)?;
    for (key, load) in [("empty", axle.empty), ("min", axle.min)] {
        if load > max {
            return entry.refuse(format!(
                "{key} is {load}, which is more than its max of {max}"
            ));
        }
    }
    if before.iter().any(|other| other.id == axle.id) {
        return entry.refuse("duplicate id: two axles have it");
    }
    match before.last().filter(|other| other.x >= x) {
        Some(other) => entry.refuse(format!(
            "x is {x}, but must be more than the {} of \"{}\": axles are listed from front to rear",
            other.x,
            shown(&other.id)
        )),
        None => Ok(()),
    }
}

pub(super) fn check_item(
    entry: Entry,
    item: &Item,
    problem: &Problem,
    container_ids: &HashMap<&str, usize>,
) -> Checked {
    let mut named = item.containers.iter().flatten();
    if let Some(id) = named.find(|id| !container_ids.contains_key(id.as_str())) {
        let known = Vec::from_iter(problem.containers.iter().map(|one| shown(&one.id)));
        let hint = suggestion(&shown(id), known.iter().map(String::as_str));
        return entry.refuse(format!(
            "containers has \"{}\", which is no container of the problem; {hint}",
            shown(id)
        ));
    }
    if item.extra > 0 && item.group.is_some() {
        return entry.refuse("it has extra and a group, but a group is loaded whole; give the extra boxes an item of their own");
    }
    let (clearance, shortest) = (problem.rules.clearance, item.size.into_iter().min());
    let is_too_thin =
        |&side: &Decimal| clearance * GAPS_IN_A_SIDE > side && problem.goes_loose(item);
    match shortest.filter(|_| item.most_boxes() > 0).filter(is_too_thin) {
        Some(side) => entry.refuse(format!(
            "its shortest side is {side}, but the clearance of {clearance} may be at most a quarter of that"
        )),
        None => Ok(()),
    }
}

pub(super) fn check_restricted_pairs(problem: &Problem) -> Checked {
    let pairs = problem.items.len() * problem.containers.len();
    if pairs > MAX_RESTRICTED_PAIRS && (problem.uses("door") || problem.uses("containers")) {
        return Entry::Whole.refuse(format!(
            "items times container types make {pairs}, but with door or containers the limit is {MAX_RESTRICTED_PAIRS}"
        ));
    }
    Ok(())
}

/// Refuses a group that no container could hold, whatever its size.
pub(super) fn check_groups(problem: &Problem) -> Checked {
    let mut lists_of_class = BTreeMap::<&str, Vec<usize>>::new();
    for (list, classes) in problem.apart.iter().enumerate() {
        (classes.iter()).for_each(|class| lists_of_class.entry(class).or_default().push(list));
    }
    let mut types_of_group = HashMap::<&str, BTreeSet<&String>>::new();
    let mut classes_of_group = HashMap::<&str, BTreeMap<&str, &str>>::new();
    for (index, item) in problem.items.iter().enumerate() {
        let Some(group) = item.group.as_deref().filter(|_| item.quantity > 0) else {
            continue;
        };
        let entry = Entry::Item(index, &item.id);
        if let Some(own) = item.containers.as_ref().map(BTreeSet::from_iter) {
            let common = types_of_group.entry(group).or_insert_with(|| own.clone());
            common.retain(|id| own.contains(id));
            if common.is_empty() {
                return entry.refuse(format!(
                    "containers has no type that the rest of its group \"{}\" may travel in",
                    shown(group)
                ));
            }
        }
        let class = item.class.as_deref();
        let Some((class, lists)) = class.and_then(|class| lists_of_class.get_key_value(class))
        else {
            continue;
        };
        let met = classes_of_group.entry(group).or_default();
        if met.contains_key(class) {
            continue;
        }
        let is_apart = |other: &str| {
            (lists_of_class[other].iter()).any(|list| lists.binary_search(list).is_ok())
        };
        if let Some((other, id)) = met.iter().find(|(other, _)| is_apart(other)) {
            let [class, other, id, group] = [class, other, id, group].map(shown);
            return entry.refuse(format!(
                "its class \"{class}\" is kept apart from the \"{other}\" of item \"{id}\", but both are in group \"{group}\""
            ));
        }
        met.insert(class, &item.id);
    }
    Ok(())
}
