//! The plan as one HTML file that needs nothing else.

mod data;

use moapack_framework::host::trace::Trace;
use moapack_framework::host::{Fault, FaultKind};
use moapack_framework::model::{Decimal, PlacedBox, Plan};
use moapack_framework::text::printable;
use serde_json::json;

use crate::escape::html_text;
use crate::summary::summary;

const STYLE: &str = concat!(
    include_str!("styles/page.css"),
    include_str!("styles/viewer.css"),
    include_str!("styles/print.css"),
);

/// Each module stands after those whose constants it needs while it loads.
const MODULES: &str = concat!(
    include_str!("scripts/words.js"),
    include_str!("scripts/plan.js"),
    include_str!("scripts/elements.js"),
    include_str!("scripts/colours.js"),
    include_str!("scripts/camera.js"),
    include_str!("scripts/scene.js"),
    include_str!("scripts/pallets.js"),
    include_str!("scripts/webgl-painter.js"),
    include_str!("scripts/canvas-painter.js"),
    include_str!("scripts/shell.js"),
    include_str!("scripts/axles.js"),
    include_str!("scripts/gestures.js"),
    include_str!("scripts/viewer.js"),
    include_str!("scripts/legend.js"),
    include_str!("scripts/replay.js"),
    include_str!("scripts/figures.js"),
    include_str!("scripts/tables.js"),
    include_str!("scripts/pictures.js"),
    include_str!("scripts/from-above.js"),
    include_str!("scripts/pallet-sheet.js"),
    include_str!("scripts/instruction.js"),
    include_str!("scripts/workbench.js"),
    include_str!("scripts/plan-page.js"),
    include_str!("scripts/trace.js"),
    include_str!("scripts/main.js"),
);

/// The modules as one, so that the page is one file. Their top-level names are distinct, and each
/// import takes one line.
fn script() -> String {
    let lines = MODULES
        .lines()
        .filter(|line| !line.starts_with("import ") && !line.starts_with("/** @import "));
    lines
        .flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"])
        .collect()
}

/// A 3D view and tables on a screen, and a loading instruction on paper.
pub fn html(plan: &Plan) -> String {
    page(plan, &data::json(plan, false), "null", &summary(plan))
}

/// The same page, which steps through the moves of a trace. With another recipe's trace, it shows where the two first differ.
pub fn trace_html(trace: &Trace, other: Option<&Trace>) -> String {
    page(
        &trace.plan,
        &data::json(&trace.plan, true),
        &trace_json(trace, other),
        "",
    )
}

/// The data of that page.
pub fn trace_json(trace: &Trace, other: Option<&Trace>) -> String {
    let against = other.map(|other| {
        let difference = trace.first_difference(other).map(|(load, index)| json!({"load": load, "move": index}));
        json!({"recipe": other.recipe, "fill": other.plan.fill(), "first_difference": difference, "loads": other.loads})
    });
    json!({"version": 1, "recipe": trace.recipe, "fill": trace.plan.fill(), "loads": trace.loads, "against": against}).to_string()
}

fn page(plan: &Plan, data: &str, trace: &str, summary: &str) -> String {
    let warnings = (plan.warnings.iter()).map(|line| format!("warning: {}\n", printable(line)));
    format!(
        include_str!("page.html"),
        style = STYLE,
        script = script(),
        // With no `<` in it, nothing in the data can end its element.
        data = data.replace('<', "\\u003c"),
        trace = trace.replace('<', "\\u003c"),
        warnings = html_text(&warnings.collect::<String>()),
        summary = html_text(summary),
    )
}

/// What a page that is open needs to show a [revised](moapack_framework::host::revise) plan with these
/// faults: JSON for its `planPage.replace`. There is none if the plan is at fault beyond its loads.
pub fn view_data(plan: &Plan, faults: &[Fault]) -> Option<String> {
    let is_shown = |fault: &Fault| {
        fault.pallet.is_none()
            && !matches!(
                fault.kind,
                FaultKind::Problem | FaultKind::Unknown | FaultKind::Stages
            )
    };
    let is_sized = |placed: &PlacedBox| placed.size.iter().all(|&side| side > Decimal::ZERO);
    let mut boxes = plan.containers.iter().flat_map(|loaded| &loaded.placements);
    (faults.iter().all(is_shown) && boxes.all(is_sized)).then(|| data::json(plan, true))
}
