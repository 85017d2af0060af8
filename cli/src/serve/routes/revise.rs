//! `/v1/revise`.

use axum::extract::{Request, State};
use axum::response::Response;
use moapack_framework::Slot;
use moapack_framework::host::{self, Fault, verify_with};
use moapack_framework::model::Plan;
use moapack_standard::Error;
use serde::Serialize;
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::{Shared, answers};
use crate::serve::error::Result;
use crate::serve::parameters::OfRevise;
use crate::serve::schemas;

/// A plan that was edited by hand, and what is wrong with it.
#[derive(Serialize, ToSchema)]
struct Revision {
    /// With its loading order and its leftovers made again.
    #[schema(value_type = schemas::Plan)]
    plan: Plan,
    /// Up to 100.
    faults: Vec<PlanFault>,
    /// What the plan's page needs to show it. Its form may change in any release.
    #[schema(value_type = Object)]
    view: Option<Box<RawValue>>,
}

#[derive(Serialize, ToSchema)]
struct PlanFault {
    message: String,
    /// The index in the plan's containers.
    container: Option<usize>,
    /// The index in that container's placements.
    placement: Option<usize>,
}

/// Complete a plan whose placements were changed by hand, and check it
///
/// The placements may be in any order, and `unplaced` need not add up.
#[utoipa::path(
    post, path = "/v1/revise", tag = "files", params(OfRevise), request_body = schemas::Plan,
    responses((status = 200, description = "The plan, also if it is invalid", body = Revision))
)]
pub async fn revise(State(server): Shared, request: Request) -> Result<Response> {
    let revised = server.work_on(request, OfRevise::ALL, |server, source, _| {
        let mut plan = server.read_plan(&source)??;
        let mut faults = host::revise(&mut plan);
        let registry = &server.defaults.registry;
        let has_own_rules = registry
            .parts()
            .iter()
            .any(|part| part.slot() == Slot::Constraint && part.path().is_some());
        if faults.is_empty() && (has_own_rules || !plan.order().constraints.is_empty()) {
            faults = verify_with(&plan, registry, &[])
                .map_err(Error::from)?
                .faults;
        }
        let view = moapack_report::view_data(&plan, &faults)
            .and_then(|json| RawValue::from_string(json).ok());
        let fault = |fault: &Fault| PlanFault {
            message: fault.to_string(),
            container: fault.container,
            placement: fault.placement,
        };
        Ok(answers::json(&Revision {
            faults: faults.iter().map(fault).collect(),
            view,
            plan,
        }))
    });
    revised.await
}
