//! Writes a plan, with ids where the model has indices.

use serde::{Serialize, Serializer, ser};

use super::node::VERSION;
use crate::model::{Bound, BoxState, Decimal, Orientation, Plan, PlanChanges, Problem, RunRecord};

#[derive(Serialize)]
struct PlanKeys<'a> {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<&'a Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pallets: Option<&'a Plan>,
    problem: &'a Problem,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<&'a RunRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Bound>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<PlanChanges>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    warnings: &'a [String],
    containers: Vec<ContainerKeys<'a>>,
    unplaced: Vec<UnplacedKeys<'a>>,
}

#[derive(Serialize)]
struct ContainerKeys<'a> {
    id: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<[Decimal; 3]>,
    placements: Placements<'a>,
}

/// Written one by one: a million are too many to copy.
struct Placements<'a> {
    plan: &'a Plan,
    container: usize,
}

#[derive(Serialize)]
struct PlacementKeys<'a> {
    item: &'a str,
    x: Decimal,
    y: Decimal,
    z: Decimal,
    dx: Decimal,
    dy: Decimal,
    dz: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    orientation: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<&'static str>,
}

#[derive(Serialize)]
struct UnplacedKeys<'a> {
    item: &'a str,
    quantity: u32,
    reason: String,
}

/// Fails if the plan has an index that its problem lacks.
impl Serialize for Plan {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !has_known_indices(self) {
            return Err(ser::Error::custom(
                "the plan has an item or a container that its problem lacks",
            ));
        }
        let problem = &self.problem;
        let containers = self
            .containers
            .iter()
            .enumerate()
            .map(|(container, loaded)| ContainerKeys {
                id: &problem.containers[loaded.container].id,
                size: (problem.containers[loaded.container].shrink.contains(&true))
                    .then(|| loaded.size(problem)),
                placements: Placements {
                    plan: self,
                    container,
                },
            });
        let unplaced = self.unplaced.iter().map(|left| UnplacedKeys {
            item: &problem.items[left.item].id,
            quantity: left.quantity,
            reason: left.reason.to_string(),
        });
        let keys = PlanKeys {
            version: VERSION,
            name: self.name.as_deref(),
            order: self.palletising.as_ref().map(|first| &first.order),
            pallets: self.first_stage(),
            problem,
            run: self.run.as_ref(),
            lower_bound: self.bound,
            changes: self.changes,
            warnings: &self.warnings,
            containers: containers.collect(),
            unplaced: unplaced.collect(),
        };
        keys.serialize(serializer)
    }
}

impl Serialize for Placements<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { plan, container } = *self;
        let placements = plan.containers[container].placements.iter().enumerate();
        serializer.collect_seq(placements.map(|(step, placed)| PlacementKeys {
            item: &plan.problem.items[placed.item].id,
            x: placed.at[0],
            y: placed.at[1],
            z: placed.at[2],
            dx: placed.size[0],
            dy: placed.size[1],
            dz: placed.size[2],
            orientation: plan.orientation(container, step).map(Orientation::name),
            state: plan.state(container, step).map(BoxState::name),
        }))
    }
}

fn has_known_indices(plan: &Plan) -> bool {
    let is_item = |item: usize| item < plan.problem.items.len();
    plan.unplaced.iter().all(|left| is_item(left.item))
        && plan.containers.iter().all(|loaded| {
            loaded.container < plan.problem.containers.len()
                && loaded.placements.iter().all(|placed| is_item(placed.item))
        })
}
