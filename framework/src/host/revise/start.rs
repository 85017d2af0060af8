//! A run that starts from boxes in given places.
//!
//! The planner gets the rest of the cargo, and a free container type for each load that has begun.
//! The engine makes that load's boxes the first moves of every search.

use std::collections::{BTreeSet, HashMap};

use super::{Entry, Load, count_leftovers, lasting_faults, loads_of, set_loads};
use crate::host::{Fault, FaultKind, PackError, validate};
use crate::model::{
    BoxState, Container, Decimal, FixedBox, Item, PlacedBox, Plan, Problem, Reason, Stock,
};
use crate::text::excerpt;

pub(in crate::host) struct Start<'a> {
    problem: &'a Problem,
    /// By their numbers in the plan. Any new container can take the place of an empty one.
    loads: Vec<Load>,
    /// What is still to be packed. Its first items and containers are the problem's.
    pub rest: Problem,
    /// For each item of the rest, its row in the problem.
    rows: Vec<usize>,
    /// For each further container type, its place in `loads`.
    begun: Vec<usize>,
}

/// The loads of a problem's own fixed boxes.
pub(super) fn fixed_loads(problem: &Problem) -> Vec<Load> {
    let mut rows = HashMap::new();
    let types = problem
        .containers
        .iter()
        .enumerate()
        .filter(|(_, one)| !one.fixed.is_empty());
    let loads = types.map(|(container, own)| {
        if rows.is_empty() {
            rows.extend(problem.items.iter().map(|item| &item.id).zip(0..));
        }
        let entry = |fixed: &FixedBox| Entry {
            placed: PlacedBox {
                item: rows[&fixed.item],
                at: fixed.at,
                size: fixed.size,
            },
            state: Some(if fixed.aboard {
                BoxState::Aboard
            } else {
                BoxState::Pinned
            }),
            orientation: None,
        };
        Load {
            container,
            entries: own.fixed.iter().map(entry).collect(),
        }
    });
    loads.collect()
}

impl<'a> Start<'a> {
    /// From the fixed boxes of a valid problem, if it has any.
    pub fn of_fixed(problem: &'a Problem) -> Result<Option<Self>, PackError> {
        let loads = fixed_loads(problem);
        if loads.is_empty() {
            return Ok(None);
        }
        let mut plan = Plan::new(problem.clone(), Vec::new(), Vec::new());
        set_loads(&mut plan, &loads);
        // They may be listed in any order.
        let faults = lasting_faults(&plan);
        let faults = faults.iter().filter(|fault| fault.kind != FaultKind::Order);
        // Of two in one place, the second is also "not in its place", which says less.
        match faults.min_by_key(|fault| fault.kind == FaultKind::Fixed) {
            Some(fault) => Err(refusal(&plan, "its fixed boxes break a rule", fault)),
            None => Self::new(problem, loads).map(Some),
        }
    }

    pub(super) fn new(problem: &'a Problem, loads: Vec<Load>) -> Result<Self, PackError> {
        let mut rest = problem.clone();
        rest.containers.iter_mut().for_each(|one| one.fixed.clear());
        let mut start = Self {
            problem,
            loads,
            rest,
            rows: (0..problem.items.len()).collect(),
            begun: Vec::new(),
        };
        let mut fixed = vec![0; problem.items.len()];
        for (place, load) in start
            .loads
            .iter()
            .enumerate()
            .filter(|(_, load)| !load.entries.is_empty())
        {
            if let Stock::Limited(stock) = &mut start.rest.containers[load.container].count {
                *stock = stock.saturating_sub(1);
            }
            let boxes = load.entries.iter().map(|&Entry { placed, state, .. }| {
                fixed[placed.item] += 1;
                FixedBox {
                    aboard: state == Some(BoxState::Aboard),
                    ..FixedBox::new(&problem.items[placed.item].id, placed.at, placed.size)
                }
            });
            let own = &start.rest.containers[load.container];
            let begun = Container {
                fixed: boxes.collect(),
                count: Stock::Limited(1),
                cost: Decimal::ZERO,
                ..own.clone()
            };
            start.rest.containers.push(begun);
            start.begun.push(place);
        }
        (start.rest.items.iter_mut().zip(&fixed)).for_each(|(item, &boxes)| take(item, boxes));
        start.complete_sets(&fixed)?;
        start.keep_company();
        validate::check_grid(&start.rest)?;
        Ok(start)
    }

    /// The boxes that make the sets which have begun whole become required items of their own.
    fn complete_sets(&mut self, fixed: &[u32]) -> Result<(), PackError> {
        for set in self.problem.sets() {
            let per_set = |row: usize| self.problem.items[row].per_set.unwrap_or(1);
            let begun = set
                .iter()
                .map(|&row| fixed[row].div_ceil(per_set(row)))
                .max()
                .unwrap_or(0);
            for &row in &set {
                let (item, missing) = (
                    &mut self.rest.items[row],
                    begun.saturating_mul(per_set(row)) - fixed[row],
                );
                if missing > item.most_boxes() {
                    return Err(PackError::Refused(format!(
                        "item \"{}\" has too few boxes to complete the sets of the fixed ones",
                        excerpt(&item.id)
                    )));
                } else if missing > 0 {
                    take(item, missing);
                    let own = Item {
                        quantity: missing,
                        extra: 0,
                        required: true,
                        set: None,
                        per_set: None,
                        ..item.clone()
                    };
                    self.rest.items.push(own);
                    self.rows.push(row);
                }
            }
        }
        Ok(())
    }

    /// Keeps groups with their fixed boxes, and other classes away from them.
    fn keep_company(&mut self) {
        let (problem, first) = (self.problem, self.problem.containers.len());
        for (index, &place) in (first..).zip(&self.begun) {
            let rows = BTreeSet::from_iter(
                self.loads[place]
                    .entries
                    .iter()
                    .map(|entry| entry.placed.item),
            );
            let names = |key: fn(&Item) -> &Option<String>| {
                BTreeSet::from_iter(
                    rows.iter()
                        .filter_map(|&row| key(&problem.items[row]).as_ref()),
                )
            };
            let (groups, classes) = (names(|item| &item.group), names(|item| &item.class));
            let lists = problem
                .apart
                .iter()
                .filter(|list| list.iter().any(|class| classes.contains(class)));
            let barred =
                BTreeSet::from_iter(lists.flatten().filter(|class| !classes.contains(class)));
            if groups.is_empty() && barred.is_empty() {
                continue;
            }
            // Only here must it be told from the others of its type.
            let kind = self.rest.containers[index].id.clone();
            let id = format!("{kind}\0{place}");
            let others = Vec::from_iter(self.rest.containers.iter().map(|one| one.id.clone()));
            self.rest.containers[index].id.clone_from(&id);
            for item in &mut self.rest.items {
                if item
                    .group
                    .as_ref()
                    .is_some_and(|group| groups.contains(group))
                {
                    let is_taken = item
                        .containers
                        .as_ref()
                        .is_none_or(|ids| ids.contains(&kind));
                    (item.containers, item.required) = (
                        Some(vec![if is_taken {
                            id.clone()
                        } else {
                            String::from("\0")
                        }]),
                        true,
                    );
                } else if item
                    .class
                    .as_ref()
                    .is_some_and(|class| barred.contains(class))
                {
                    item.containers.get_or_insert_with(|| others.clone());
                } else if let Some(ids) = item.containers.as_mut().filter(|ids| ids.contains(&kind))
                {
                    ids.push(id.clone());
                }
            }
        }
    }

    /// The plan of the whole problem, from one of the rest.
    pub fn whole_plan(&self, rest: Plan) -> Plan {
        let mut plan = Plan::new(self.problem.clone(), Vec::new(), Vec::new());
        let mut loads = self.loads.clone();
        for mut new in loads_of(&rest) {
            (new.entries.iter_mut())
                .for_each(|entry| entry.placed.item = self.rows[entry.placed.item]);
            if let Some(begun) = new.container.checked_sub(self.problem.containers.len()) {
                loads[self.begun[begun]].entries.extend(new.entries);
            } else if let Some(vacant) = loads
                .iter_mut()
                .take(self.loads.len())
                .find(|load| load.entries.is_empty())
            {
                *vacant = new;
            } else {
                loads.push(new);
            }
        }
        loads.retain(|load| !load.entries.is_empty());
        loads.iter_mut().for_each(|load| load.sort_for_crew(&plan));
        set_loads(&mut plan, &loads);
        (plan.run, plan.unplaced) = (rest.run, rest.unplaced);
        plan.unplaced
            .iter_mut()
            .for_each(|left| left.item = self.rows[left.item]);
        count_leftovers(&mut plan, &Reason::NoRoom);
        plan
    }

    /// The error for a fault that the boxes given may have made unavoidable.
    pub fn excuse(plan: &Plan, fault: &Fault) -> Option<PackError> {
        use FaultKind::{Axle, Balance, Group, Set};
        let is_excused = [Axle, Balance, Group, Set].contains(&fault.kind);
        is_excused.then(|| {
            refusal(
                plan,
                "no load round the fixed boxes was found that keeps every rule",
                fault,
            )
        })
    }
}

fn take(item: &mut Item, boxes: u32) {
    item.extra = item
        .extra
        .saturating_sub(boxes.saturating_sub(item.quantity));
    item.quantity = item.quantity.saturating_sub(boxes);
}

fn refusal(plan: &Plan, words: &str, fault: &Fault) -> PackError {
    let container = fault
        .container
        .map(|index| &plan.problem.containers[plan.containers[index].container]);
    let place = container.map_or(String::new(), |one| {
        format!("container \"{}\": ", excerpt(&one.id))
    });
    PackError::Refused(format!("{place}{words}: {}", fault.cause()))
}
