//! The rules on which boxes a container holds, wherever in it they are.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::Continue;

use super::fault::{FaultKind, Faults, Flow, Label};
use crate::model::{Container, Decimal, Door, Item, PlacedBox, Problem};

/// For each class, the lists of `apart` that have it.
pub(super) struct Apart<'a>(BTreeMap<&'a str, Vec<usize>>);

impl<'a> Apart<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut lists = BTreeMap::<_, Vec<_>>::new();
        for (list, classes) in problem.apart.iter().enumerate() {
            for class in classes {
                lists.entry(class.as_str()).or_default().push(list);
            }
        }
        Self(lists)
    }
}

pub(super) fn check(
    problem: &Problem,
    container: &Container,
    apart: &Apart,
    placements: &[PlacedBox],
    faults: &mut Faults,
) -> Flow {
    let boxes = placements.len();
    if let Some(most) = container.max_boxes.filter(|&most| boxes > most as usize) {
        let cause = format_args!("it holds {boxes} boxes, but max_boxes is {most}");
        faults.add(FaultKind::MaxBoxes, cause)?;
    }
    let boxes = || placements.iter().map(|placed| placed.item).enumerate();
    if let Some(Door { width, height }) = container.door {
        let headroom = problem.rules.headroom;
        for (label, item) in first_of_each(&problem.items, boxes()) {
            let gap = match () {
                _ if passes(item, width, height - headroom) => continue,
                _ if passes(item, width, height) => format!(" with the headroom of {headroom}"),
                _ => String::new(),
            };
            let cause = format_args!("does not pass the door of {width} x {height}{gap}");
            faults.add_box(FaultKind::Door, label, cause)?;
        }
    }
    check_company(&problem.items, &container.id, apart, boxes(), faults)
}

/// Of boxes, each given by its step and its item, the first of each known item.
fn first_of_each(
    items: &[Item],
    boxes: impl Iterator<Item = (usize, usize)>,
) -> impl Iterator<Item = (Label<'_>, &Item)> {
    let mut seen = BTreeSet::new();
    boxes.filter_map(move |(step, index)| {
        let item = items.get(index).filter(|_| seen.insert(index));
        Some((Label { step, item }, item?))
    })
}

/// The container types and the classes of one container's boxes, each given by its step and its item.
pub(super) fn check_company(
    items: &[Item],
    container: &String,
    apart: &Apart,
    boxes: impl Iterator<Item = (usize, usize)>,
    faults: &mut Faults,
) -> Flow {
    // For each list, the first of its classes that was met, and in which box.
    let (mut classes, mut met) = (BTreeSet::new(), BTreeMap::new());
    for (label, item) in first_of_each(items, boxes) {
        if (item.containers.as_ref()).is_some_and(|ids| !ids.contains(container)) {
            let cause = format_args!("may not travel in a \"{container}\"");
            faults.add_box(FaultKind::ContainerType, label, cause)?;
        }
        let Some(class) = item.class.as_deref().filter(|&class| classes.insert(class)) else {
            continue;
        };
        for &list in apart.0.get(class).into_iter().flatten() {
            let (first, other) = *met.entry(list).or_insert((class, label));
            if first != class {
                let cause = format_args!(
                    "is of class \"{class}\", which is kept apart from the \"{first}\" of {other}"
                );
                faults.add_box(FaultKind::Apart, label, cause)?;
            }
        }
    }
    Continue(())
}

fn passes(item: &Item, width: Decimal, height: Decimal) -> bool {
    let mut extents = item.orientations.iter().map(|turn| turn.apply(item.size));
    extents.any(|[_, dy, dz]| dy <= width && dz <= height)
}

/// Each load, and what is left over, is given by its items.
pub(super) fn check_groups(
    items: &[Item],
    loads: impl Iterator<Item = impl Iterator<Item = usize>>,
    left: impl Iterator<Item = usize>,
    faults: &mut Faults,
) -> Flow {
    let group_of = |item: usize| items.get(item)?.group.as_deref();
    // Containers by their numbers, and `None` for the leftovers.
    let mut places = BTreeMap::<&str, BTreeSet<Option<usize>>>::new();
    for (load, number) in loads.zip(1..) {
        for group in load.filter_map(group_of) {
            places.entry(group).or_default().insert(Some(number));
        }
    }
    for group in left.filter_map(group_of) {
        places.entry(group).or_default().insert(None);
    }
    for (group, places) in places {
        let mut places = places.into_iter().rev().map(|place| match place {
            Some(number) => format!("in container {number}"),
            None => "left over".to_owned(),
        });
        if let Some((one, other)) = places.next().zip(places.next()) {
            let cause = format_args!("group \"{group}\" is partly {one} and partly {other}");
            faults.add(FaultKind::Group, cause)?;
        }
    }
    Continue(())
}
