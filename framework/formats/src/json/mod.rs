//! Problems and plans as the text of JSON files, with exact decimals.
//!
//! serde_json reads and writes the same formats. These functions add plain words for faults of
//! syntax, and a layout with one item or placement a line.

mod layout;

use moapack_framework::model::{Plan, Problem};
use moapack_framework::serial;

use crate::error::{Error, ErrorKind, Result};

/// Reads a problem, or the problem of a plan. It may lack containers, and is not yet validated.
pub fn read_problem(text: &str) -> Result<Problem> {
    serial::read_problem(text).map_err(refusal)
}

/// Reads a plan and validates its problem. The placements are not yet verified.
pub fn read_plan(text: &str) -> Result<Plan> {
    serial::read_plan(text).map_err(refusal)
}

/// The problem as the text of a file. An item's or container's keys at their defaults are left out.
pub fn problem_to_json(problem: &Problem) -> String {
    layout::to_text(problem).expect("any problem can be written")
}

/// The plan as the text of a file.
///
/// # Panics
///
/// If it has an index that its problem lacks. No plan that was packed, read or verified has one.
pub fn plan_to_json(plan: &Plan) -> String {
    layout::to_text(plan).expect("the plan's indices are its problem's")
}

/// The same on one line, which ends in a line break.
pub fn plan_to_line(plan: &Plan) -> String {
    serde_json::to_string(plan).expect("the plan's indices are its problem's") + "\n"
}

fn refusal(error: serial::Error) -> Error {
    match error {
        serial::Error::Malformed(_) => Error::of_framework(error),
        serial::Error::UnknownId(_) => Error::new(ErrorKind::InvalidPlan, error),
    }
}
