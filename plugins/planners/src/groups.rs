//! Filling a container so that each group is in it whole or not at all.
//!
//! A search cannot promise that. So sets of whole groups are tried, more after a success and fewer
//! after a failure, and the loose boxes then fill what is left.

use moapack_framework::{BoxType, Lot, Pattern, Pinned, Planning, Request, Shipment};

/// The first set tried fills this share of the room, unless all the groups may fit.
const LIKELY_FILL: f64 = 0.85;
/// After a failure, the next set has at most this share of the volume that went in.
const RETREAT: f64 = 0.98;
/// The tries after the first success.
const MOST_TRIES: usize = 6;
/// Each try gets the effort divided by this, up to a limit.
const EFFORT_DIVISOR: u64 = 4;
const MOST_EFFORT: u64 = 2000;

/// Boxes that are loaded all or none.
#[derive(Clone, Default)]
struct Set {
    lots: Vec<Lot>,
    volume: f64,
    weight: i64,
}

impl Set {
    fn of(shipment: &Shipment, lots: Vec<Lot>) -> Self {
        let weight = |lot: &Lot| shipment.items()[lot.item].weight() * i64::from(lot.boxes);
        Self {
            volume: shipment.total(&Lot::counts(&lots), BoxType::volume),
            weight: lots.iter().map(weight).sum(),
            lots,
        }
    }

    fn join(&mut self, other: &Self) {
        self.lots.extend(&other.lots);
        self.volume += other.volume;
        self.weight += other.weight;
    }

    fn items(&self) -> Vec<usize> {
        self.lots.iter().map(|lot| lot.item).collect()
    }
}

/// A load for any request. It may be empty.
pub fn fill(planning: &mut Planning, request: Request, effort: u64) -> Option<Pattern> {
    let shipment = planning.shipment();
    if (request.lots().iter()).all(|lot| shipment.group_of(lot.item).is_none()) {
        return planning.fill(request, effort);
    }
    let mut found = None;
    for lots in request.compatible_lots(shipment) {
        let load = fill_compatible(planning, request.of(&lots).starting_from(None), effort)?;
        if found.insert(load).boxes() > 0 {
            break;
        }
    }
    Some(request.better(shipment, found?, request.start()))
}

fn fill_compatible(planning: &mut Planning, request: Request, effort: u64) -> Option<Pattern> {
    let shipment = planning.shipment();
    let (groups, mut loose) = request.groups(shipment);
    let step = (effort / EFFORT_DIVISOR).clamp(1, MOST_EFFORT);

    // Required loose boxes come before any group, and a load of loose boxes may be worth more.
    let is_rival = !request.is_by_volume() && !loose.is_empty();
    let rival = match is_rival {
        true => Some(planning.fill(request.of(&loose), step)?),
        false => None,
    };
    let is_required = |lot: &mut Lot| request.requires(&shipment.items()[lot.item]);
    let mut required = Vec::from_iter(loose.extract_if(.., is_required));
    let mut best = None;
    if !required.is_empty() {
        let Some(pattern) = planning.fill(request.of(&required), step) else {
            return rival;
        };
        required.retain_mut(|lot| {
            let loaded = pattern
                .contents()
                .iter()
                .find(|count| count.item == lot.item);
            loaded.inspect(|count| lot.boxes = count.boxes).is_some()
        });
        best = Some(pattern).filter(|pattern| pattern.boxes() > 0);
    }

    let mut kept = Set::of(shipment, required);
    let groups = groups.into_iter().map(|lots| Set::of(shipment, lots));
    let efforts = [step, effort.min(MOST_EFFORT)];
    add_groups(
        planning,
        request,
        groups.collect(),
        &mut kept,
        &mut best,
        efforts,
    );
    if !loose.is_empty() || best.is_none() {
        loose.extend(&kept.lots);
        loose.sort_unstable_by_key(|lot| lot.item);
        let rest = request.of(&loose).starting_from(best.as_ref());
        if let Some(Pinned::Loaded(completed)) = planning.fill_pinned(rest, &kept.items(), effort) {
            best = Some(completed);
        }
    }
    match best {
        Some(best) => Some(request.better(shipment, best, rival.as_ref())),
        None => rival,
    }
}

/// Adds groups to `kept`, of which `best` is a load. A first group alone gets the second effort.
fn add_groups(
    planning: &mut Planning,
    request: Request,
    mut groups: Vec<Set>,
    kept: &mut Set,
    best: &mut Option<Pattern>,
    efforts: [u64; 2],
) {
    let shipment = planning.shipment();
    let payload = shipment.containers()[request.container()].payload();
    // No set of this volume is expected to fit.
    let mut too_much = request.room(shipment).volume() * (1.0 + 1e-12);
    let all = kept.volume + groups.iter().map(|group| group.volume).sum::<f64>();
    let mut aim = if all < too_much {
        too_much
    } else {
        LIKELY_FILL * too_much
    };
    let mut tries = 0;
    while tries < MOST_TRIES {
        let (mut set, mut added) = (kept.clone(), Vec::new());
        for limit in [aim, too_much] {
            let is_last_resort = limit != aim;
            for (index, group) in groups.iter().enumerate() {
                if set.volume + group.volume < limit
                    && set.weight + group.weight <= payload
                    && (!is_last_resort || added.is_empty())
                    && !added.contains(&index)
                {
                    set.join(group);
                    added.push(index);
                }
            }
        }
        if added.is_empty() {
            return;
        }
        set.lots.sort_unstable_by_key(|lot| lot.item);
        let effort = efforts[usize::from(added.len() == 1 && best.is_none())];
        let Some(outcome) = planning.fill_pinned(request.of(&set.lots), &set.items(), effort)
        else {
            return;
        };
        tries += usize::from(best.is_some());
        if matches!(outcome, Pinned::Loaded(_)) || added.len() == 1 {
            added
                .iter()
                .rev()
                .for_each(|&index| drop(groups.remove(index)));
        }
        match outcome {
            Pinned::Loaded(pattern) => {
                aim = set.volume.midpoint(too_much);
                (*kept, *best) = (set, Some(pattern));
            }
            Pinned::Short { .. } if added.len() == 1 => {}
            Pinned::Short { volume } => {
                aim = RETREAT * volume.min(set.volume);
                if best.is_some() {
                    too_much = set.volume;
                    aim = aim.min(kept.volume.midpoint(too_much));
                }
            }
        }
    }
}
