//! Choosing the containers that the next plan should make do with.

use moapack_framework::{BoxType, Shipment};

use super::cargo::Cargo;
use super::state::{Load, State};
use crate::loading::CHARGE_ROUNDING;
use crate::searcher::Searcher;

/// The draws before it is left for now.
const MOST_DRAWS: usize = 20;
/// The most containers that give way to others.
const MOST_REPLACED: usize = 3;

/// Changes the containers of the best plan to ones that would beat it if they took every box.
/// Returns whether it found any.
pub fn choose(searcher: &mut Searcher, cargo: &Cargo, state: &mut State) -> bool {
    let shipment = searcher.shipment;
    let mut stock = shipment.stock();
    state
        .loads
        .iter()
        .for_each(|load| stock[load.container] -= 1);
    if !state.pool.is_empty() {
        let is_of_use = |&container: &usize| {
            stock[container] > 0
                && state
                    .pool
                    .iter()
                    .any(|&unit| takes(shipment, cargo, container, unit))
        };
        let spare = Vec::from_iter((0..stock.len()).filter(is_of_use));
        if !spare.is_empty() {
            state
                .loads
                .push(empty(spare[searcher.random.below(spare.len())]));
        }
        return !state.loads.is_empty();
    }
    let fullness = |load: &Load| {
        load.pattern
            .as_ref()
            .map_or(0.0, |pattern| pattern.fullness())
    };
    state
        .loads
        .sort_by(|a, b| fullness(b).total_cmp(&fullness(a)));
    !searcher.planning.is_at_bound()
        && (0..MOST_DRAWS).any(|_| replace(searcher, cargo, state, stock.clone()))
}

/// Tips some loads, mostly the emptiest, into the pool, and adds containers of a lower charge.
fn replace(searcher: &mut Searcher, cargo: &Cargo, state: &mut State, mut stock: Vec<u32>) -> bool {
    let (shipment, random) = (searcher.shipment, &mut searcher.random);
    let (types, count) = (shipment.containers(), state.loads.len());
    let (mut order, mut replaced, mut added) = (Vec::from_iter(0..count), 1, 0);
    if types.len() > 1 {
        replaced = (1 + random.below(MOST_REPLACED).min(random.below(MOST_REPLACED))).min(count);
        added = replaced + 1 - random.below(3).max(random.below(2));
        let shuffled = count - random.below(2);
        random.shuffle(&mut order[..shuffled]);
    }
    let (kept, tipped) = order.split_at(count - replaced);
    let mut containers = Vec::from_iter(kept.iter().map(|&index| state.loads[index].container));
    let mut charge = 0.0;
    for load in tipped.iter().map(|&index| &state.loads[index]) {
        stock[load.container] += 1;
        charge += types[load.container].charge() * (1.0 - CHARGE_ROUNDING);
    }
    let mut pool = Vec::from_iter(
        tipped
            .iter()
            .flat_map(|&index| &state.loads[index].boxes)
            .map(|placed| placed.unit),
    );
    pool.sort_unstable();
    pool.dedup();

    for number in 1..=added {
        let lack = Lack::of(shipment, cargo, &containers, &pool);
        let choices = Vec::from_iter((0..types.len()).filter(|&container| {
            stock[container] > 0
                && types[container].charge() < charge
                && (number < added || lack.is_made_up_by(shipment, cargo, container))
        }));
        // The largest is the likeliest to do.
        let drawn = if number == added && random.below(2) == 0 {
            0
        } else {
            random.below(choices.len())
        };
        let Some(&container) = choices.get(drawn) else {
            return false;
        };
        stock[container] -= 1;
        charge -= types[container].charge();
        containers.push(container);
    }
    searcher.work += (added * types.len() * pool.len()) as u64 / 256;
    if !Lack::of(shipment, cargo, &containers, &pool).is_none() {
        return false;
    }
    let new = containers[kept.len()..]
        .iter()
        .map(|&container| empty(container));
    let loads = Vec::from_iter(
        kept.iter()
            .map(|&index| std::mem::take(&mut state.loads[index]))
            .chain(new),
    );
    *state = State { loads, pool };
    true
}

/// What some containers lack to take all the cargo.
struct Lack {
    volume: f64,
    weight: f64,
    /// The units of the pool that none of them takes.
    units: Vec<u32>,
}

impl Lack {
    fn of(shipment: &Shipment, cargo: &Cargo, containers: &[usize], pool: &[u32]) -> Self {
        let (all, types) = (shipment.cargo(), || {
            containers
                .iter()
                .map(|&index| &shipment.containers()[index])
        });
        let mut units = pool.to_vec();
        units.retain(|&unit| {
            !containers
                .iter()
                .any(|&container| takes(shipment, cargo, container, unit))
        });
        Self {
            volume: shipment.total(&all, BoxType::volume) * (1.0 - 1e-12)
                - types().map(|one| one.volume()).sum::<f64>(),
            weight: shipment.total(&all, |item| item.weight() as f64) * (1.0 - 1e-12)
                - types().map(|one| one.payload() as f64).sum::<f64>(),
            units,
        }
    }

    fn is_none(&self) -> bool {
        self.volume <= 0.0 && self.weight <= 0.0 && self.units.is_empty()
    }

    fn is_made_up_by(&self, shipment: &Shipment, cargo: &Cargo, container: usize) -> bool {
        shipment.containers()[container].share(self.volume, self.weight) <= 1.0
            && self
                .units
                .iter()
                .all(|&unit| takes(shipment, cargo, container, unit))
    }
}

fn takes(shipment: &Shipment, cargo: &Cargo, container: usize, unit: u32) -> bool {
    cargo.volume(unit) <= shipment.containers()[container].volume() * (1.0 + 1e-12)
        && cargo
            .items(unit)
            .iter()
            .all(|&item| shipment.takes(container, item as usize))
}

fn empty(container: usize) -> Load {
    Load {
        container,
        ..Load::default()
    }
}
