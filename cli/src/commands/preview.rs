//! The first rows of a packing list, as `convert` shows them.

use moapack_formats::{Reading, RowKind};
use moapack_framework::model::{Decimal, Item, Problem};
use moapack_framework::text::{counted, excerpt, printable};
use moapack_report::{aligned, item_rules};

/// The rows under the header among which the first items are looked for.
pub const ROWS: usize = 50;
const ITEMS_SHOWN: usize = 5;

/// No lines for an input that is no packing list.
pub fn lines(reading: &Reading) -> Vec<String> {
    let (problem, items) = (&reading.problem, &reading.problem.items);
    let cargo = reading
        .tables
        .iter()
        .flat_map(|table| &table.rows)
        .filter(|row| row.kind == RowKind::Cargo);
    // With a list of articles, several rows may add up to one item.
    let mut seen = std::collections::HashSet::new();
    let shown = cargo
        .filter(|row| seen.insert(row.item))
        .filter_map(|row| Some(cells(row.number, items.get(row.item?)?, problem)))
        .take(ITEMS_SHOWN);
    let titles = [
        "row",
        "item",
        "length x width x height",
        "boxes",
        "each weighs",
        "rules",
    ];
    let rows: Vec<Vec<String>> = [titles.map(str::to_owned).into()]
        .into_iter()
        .chain(shown)
        .collect();
    if rows.len() == 1 {
        return Vec::new();
    }
    let mut lines = aligned(&rows, |column| [0, 3, 4].contains(&column));
    let more = items.len() - (rows.len() - 1);
    lines.extend((more > 0).then(|| format!("and {}", counted(more, "more item"))));
    lines
        .iter()
        .map(|line| format!("  {}", line.trim_end()))
        .collect()
}

fn cells(row: usize, item: &Item, problem: &Problem) -> Vec<String> {
    let units = problem.units;
    let with_unit = |text: String, unit: Option<&str>| {
        unit.map_or(text.clone(), |unit| format!("{text} {unit}"))
    };
    vec![
        row.to_string(),
        printable(&excerpt(&item.id)),
        with_unit(
            item.size.map(|side| side.to_string()).join(" x "),
            units.length.map(|unit| unit.name()),
        ),
        item.quantity.to_string(),
        if item.weight == Decimal::ZERO {
            "-".to_owned()
        } else {
            with_unit(
                item.weight.to_string(),
                units.weight.map(|unit| unit.name()),
            )
        },
        item_rules(item, problem),
    ]
}
