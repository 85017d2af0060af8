//! Loading a container in whole tiers, the heaviest at the bottom.
//!
//! A search of blocks builds columns, and so misses the loads in which each item covers the floor.

use std::cmp::Reverse;

use moapack_framework::{BoxType, Count, Cuboid, Length, Lot, Pattern, Size};

use crate::improve::ejection::MOST_BOXES_IN_A_LOAD;
use crate::prices::Aim;
use crate::searcher::Searcher;

/// The effort for one tier, and for all that stands on the tiers.
const TIER_EFFORT: u64 = 50;
const REST_EFFORT: u64 = 200;

/// A load of all these boxes: whole tiers of the heaviest items, and the rest on top. There is none,
/// and nothing is spent, unless the heaviest item has the area of a tier.
pub fn in_tiers(
    searcher: &mut Searcher,
    container: usize,
    size: Size,
    boxes: &[Count],
) -> Option<Pattern> {
    let (items, mut rest) = (searcher.shipment.items(), boxes.to_vec());
    let count: u32 = boxes.iter().map(|count| count.boxes).sum();
    (count as usize <= MOST_BOXES_IN_A_LOAD).then_some(())?;
    rest.sort_by_key(|count| Reverse(items[count.item].weight()));
    let (mut parts, mut level) = (Vec::new(), 0);
    for own in &mut rest {
        let mut tiers = tiers(&items[own.item], own.boxes, size).into_iter();
        let Some((tier, height)) = tiers.find_map(|(boxes, height)| {
            let room = [size[0], size[1], height];
            Some((
                fill_whole(
                    searcher,
                    container,
                    room,
                    &[Count { boxes, ..*own }],
                    TIER_EFFORT,
                )?,
                height,
            ))
        }) else {
            break;
        };
        while own.boxes >= tier.boxes() && level + height <= size[2] {
            parts.push((tier.clone(), level));
            (own.boxes, level) = (own.boxes - tier.boxes(), level + height);
        }
        if own.boxes > 0 {
            break;
        }
    }
    rest.retain(|count| count.boxes > 0);
    (level > 0 && (rest.is_empty() || level < size[2])).then_some(())?;
    if !rest.is_empty() {
        let room = [size[0], size[1], size[2] - level];
        parts.push((
            fill_whole(searcher, container, room, &Count::tally(rest), REST_EFFORT)?,
            level,
        ));
    }
    stack(searcher, container, &parts)
}

/// The numbers of boxes whose bases add up to the floor, each with their height. Those that leave no boxes over come first.
fn tiers(item: &BoxType, boxes: u32, size: Size) -> Vec<(u32, Length)> {
    let area = |size: &Size| i64::from(size[0]) * i64::from(size[1]);
    let dividing = item
        .sizes()
        .iter()
        .filter(|own| area(&size) % area(own) == 0 && own[2] <= size[2]);
    let counts =
        dividing.filter_map(|own| Some((u32::try_from(area(&size) / area(own)).ok()?, own[2])));
    let mut tiers = Vec::from_iter(counts.filter(|&(count, _)| count <= boxes));
    tiers.sort_unstable_by_key(|&(count, height)| (boxes % count, height));
    tiers.dedup();
    tiers
}

fn fill_whole(
    searcher: &mut Searcher,
    container: usize,
    room: Size,
    boxes: &[Count],
    effort: u64,
) -> Option<Pattern> {
    let lots = Lot::all(boxes);
    let request = Aim::Space
        .request(container, &lots)
        .within(Cuboid::at([0; 3], room));
    searcher
        .search(request, effort)
        .filter(|load| load.contents() == boxes)
}

/// The parts, each raised to its level, if the rules allow that.
fn stack(
    searcher: &mut Searcher,
    container: usize,
    parts: &[(Pattern, Length)],
) -> Option<Pattern> {
    let mut places = Vec::new();
    for (part, level) in parts {
        for grid in part.grids() {
            let raised =
                |own: Cuboid| Cuboid::at([own.min[0], own.min[1], own.min[2] + level], own.size());
            places.extend(grid.boxes().map(|own| (grid.item, raised(own))));
        }
    }
    places.sort_by_key(|(_, place)| place.min[2]);
    let mut draft = searcher.planning.draft(container);
    for (item, place) in places {
        searcher
            .planning
            .add(&mut draft, item, place)
            .then_some(())?;
    }
    searcher.planning.finish(&draft)
}
