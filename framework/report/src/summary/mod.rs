//! The plan in a few lines, for a terminal.

mod axles;
mod pallets;
mod spare;
mod unstacked;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Add;

use moapack_framework::model::{Decimal, LengthUnit, LoadedContainer, Plan, WeightUnit};
use moapack_framework::text::{counted, excerpt, printable};
use unicode_width::UnicodeWidthStr;

use super::cautions::cautions;
use super::figures::{
    self, Figures, alike, boxes_in, has_costs, has_shrunk, has_weights, pallets_in, telling_bound,
};
use super::handling::title;
use super::pallets::LoadedPallet;

/// The longest that any list gets.
const MOST_LINES: usize = 10;

/// What was loaded, how full each container is, what was left and why, and what to look at. It ends in a newline.
pub fn summary(plan: &Plan) -> String {
    let built = LoadedPallet::all(plan);
    let paragraphs = [
        [overview(plan), pallets::overview(plan, &built)].concat(),
        containers(plan),
        pallets::table(plan, &built),
        pallets::loose(plan),
        unstacked::causes(plan, &built),
        axles::greatest(plan),
        axles::least(plan),
        sets(plan),
        extras(plan),
        leftovers(plan),
        spare::room_left(plan),
        to_look_at(plan),
        pallets::to_look_at(&built),
    ];
    let filled = paragraphs.iter().filter(|lines| !lines.is_empty());
    let texts: Vec<String> = filled.map(|lines| lines.join("\n") + "\n").collect();
    texts.join("\n")
}

/// Such as "80 of 95 boxes and 12 extra".
pub fn boxes_loaded(plan: &Plan) -> String {
    let extra: u32 = figures::extras(plan).iter().map(|(_, boxes)| boxes).sum();
    let ordered = plan.boxes_loaded().count() - extra as usize;
    let extra = if extra > 0 {
        format!(" and {extra} extra")
    } else {
        String::new()
    };
    format!(
        "{ordered} of {}{extra}",
        counted(plan.order().boxes(), "box")
    )
}

fn overview(plan: &Plan) -> Vec<String> {
    let boxes = counted(plan.order().boxes(), "box");
    if plan.containers.is_empty() {
        return vec![format!("Loaded 0 of {boxes}: no container is used.")];
    }
    let mut lines = vec![format!(
        "Loaded {} into {}, {:.2}% full.",
        boxes_loaded(plan),
        counted(plan.containers.len(), "container"),
        100.0 * plan.fill(),
    )];
    if plan.problem.containers.len() > 1 {
        lines.push(format!("Used: {}.", types_used(plan)));
    }
    lines.extend(
        figures::changes_text(plan).map(|text| format!("Changes to the kept plan: {text}.")),
    );
    let metres = (plan.containers.iter())
        .filter_map(|loaded| Figures::of(&plan.problem, loaded).loading_metres);
    lines.extend(
        metres
            .reduce(Add::add)
            .map(|metres| format!("Loading metres: {metres}.")),
    );
    let costs = has_costs(&plan.problem);
    if costs {
        lines.push(format!("Cost: {}.", plan.cost()));
    }
    let figure = plan.run.as_ref().and_then(|run| run.figure.as_ref());
    lines.extend(figure.map(|figure| format!("Objective: {}.", excerpt(&figure.to_string()))));
    if let Some(bound) = telling_bound(plan) {
        let mut line = format!("Lower bound: {}", counted(bound.containers, "container"));
        if costs {
            line += &format!(", cost {}", bound.cost);
        }
        line += match (plan.cost() <= bound.cost, costs) {
            // The bound of a plan from release 2 holds only for its own pallets.
            _ if plan.first_stage().is_some() => ".",
            (true, true) => ". No plan loads these boxes for less.",
            (true, false) => ". No plan loads these boxes into fewer.",
            (false, _) => ".",
        };
        lines.push(line);
    }
    lines
}

fn types_used(plan: &Plan) -> String {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for loaded in &plan.containers {
        *counts.entry(loaded.container).or_default() += 1;
    }
    let mut types: Vec<String> = (counts.iter().take(MOST_LINES))
        .map(|(&kind, count)| format!("{count} x {}", name(&plan.problem.containers[kind].id)))
        .collect();
    if counts.len() > MOST_LINES {
        types.push(counted(counts.len() - MOST_LINES, "other type"));
    }
    types.join(", ")
}

fn containers(plan: &Plan) -> Vec<String> {
    let mut runs: Vec<_> = alike(plan).collect();
    if runs.is_empty() {
        return Vec::new();
    }
    // The last container stays in sight: it is the one with room to spare.
    let cut = MOST_LINES - 2;
    let skipped: Vec<_> = match runs.len() {
        count if count > MOST_LINES => runs.drain(cut..count - 1).collect(),
        _ => Vec::new(),
    };
    let rows = shown(runs.iter().map(|(first, run)| row(plan, *first, run)));
    let mut lines = aligned(&rows, |column| column >= 2);
    if !skipped.is_empty() {
        let count: usize = skipped.iter().map(|(_, run)| run.len()).sum();
        let fills =
            (skipped.iter()).map(|(_, run)| 100.0 * Figures::of(&plan.problem, &run[0]).fill);
        let least = fills.clone().fold(f64::INFINITY, f64::min);
        let most = fills.fold(0.0, f64::max);
        let line = format!("  ... {count} more, {least:.2}% to {most:.2}% full");
        lines.insert(1 + cut, line);
    }
    lines
}

/// A column's title, whether this plan has it, and a row's cell in it.
type Cell = (&'static str, bool, String);

/// A header and the rows, of which there is at least one.
fn shown(rows: impl Iterator<Item = Vec<Cell>>) -> Vec<Vec<String>> {
    let mut table = vec![Vec::new()];
    for row in rows {
        let cells = row.into_iter().filter(|cell| cell.1);
        let (header, texts) = cells.map(|(title, _, text)| (title.into(), text)).unzip();
        table[0] = header;
        table.push(texts);
    }
    table
}

fn row(plan: &Plan, first: usize, run: &[LoadedContainer]) -> Vec<Cell> {
    let figures = Figures::of(&plan.problem, &run[0]);
    let (container, units) = (figures.container, plan.problem.units);
    let weight = part_of(
        figures.weight,
        container.max_weight,
        units.weight.map(WeightUnit::name),
    );
    let unit = units.length.map(LengthUnit::name);
    let length = part_of(figures.length_used, Some(container.size[0]), unit);
    let size = (container.shrink.contains(&true)).then(|| size_text(figures.size, plan));
    let pallets = pallets_in(plan, &run[0]);
    let billed = figures::billed_weight(&plan.problem, &run[0]);
    vec![
        ("container", true, numbers(first, run)),
        ("type", true, name(&container.id)),
        ("pallets", plan.first_stage().is_some(), pallets.to_string()),
        ("boxes", true, boxes_in(plan, &run[0]).count().to_string()),
        ("fill", true, format!("{:.2}%", 100.0 * figures.fill)),
        ("weight", has_weights(plan.order()), weight),
        (
            "billed",
            billed.is_some(),
            part_of(
                billed.unwrap_or_default(),
                None,
                units.weight.map(WeightUnit::name),
            ),
        ),
        (
            "price",
            billed.is_some(),
            run[0].cost(&plan.problem).to_string(),
        ),
        ("length used", true, length),
        ("shrunk to", has_shrunk(plan), size.unwrap_or_default()),
    ]
}

fn size_text([length, width, height]: [Decimal; 3], plan: &Plan) -> String {
    let unit = plan.problem.units.length.map(LengthUnit::name);
    format!("{length} x {width} x {}", part_of(height, None, unit))
}

fn numbers(first: usize, run: &[LoadedContainer]) -> String {
    match run.len() {
        1 => first.to_string(),
        count => format!("{first}-{}, each", first + count - 1),
    }
}

fn sets(plan: &Plan) -> Vec<String> {
    let row = |(set, loaded, ordered)| vec![name(set), format!("{loaded} of {ordered}")];
    titled(
        "Whole sets loaded:",
        figures::sets_loaded(plan).into_iter().map(row).collect(),
    )
}

fn extras(plan: &Plan) -> Vec<String> {
    let rows = figures::extras(plan).into_iter();
    titled(
        "Extra boxes to order:",
        rows.map(|(item, boxes)| vec![name(&title(item)), boxes.to_string()])
            .collect(),
    )
}

fn to_look_at(plan: &Plan) -> Vec<String> {
    let rows = alike(plan).flat_map(|(first, run)| {
        let cautions = cautions(plan, &run[0]).into_iter();
        cautions.map(move |caution| vec![numbers(first, run), caution.text])
    });
    titled("To look at, by container:", rows.collect())
}

/// The first rows under a title; nothing if there are none.
fn titled(title: &str, rows: Vec<Vec<String>>) -> Vec<String> {
    if rows.is_empty() {
        return Vec::new();
    }
    let (listed, rest) = rows.split_at(rows.len().min(MOST_LINES));
    let more = (!rest.is_empty())
        .then(|| format!("  ... {} more, on the page and in the workbook", rest.len()));
    [title.to_owned()]
        .into_iter()
        .chain(aligned(listed, |_| false))
        .chain(more)
        .collect()
}

fn part_of(part: Decimal, whole: Option<Decimal>, unit: Option<&str>) -> String {
    let whole = whole.map(|whole| format!(" of {whole}"));
    let unit = unit.map(|unit| format!(" {unit}"));
    format!(
        "{part}{}{}",
        whole.unwrap_or_default(),
        unit.unwrap_or_default()
    )
}

fn leftovers(plan: &Plan) -> Vec<String> {
    let mut left = figures::leftovers(plan);
    if left.is_empty() {
        return Vec::new();
    }
    left.sort_by_key(|left| (!left.item.required, Reverse(left.quantity)));
    let total: u64 = left.iter().map(|left| u64::from(left.quantity)).sum();
    let (listed, rest) = left.split_at(left.len().min(MOST_LINES));
    let mut rows = Vec::new();
    for left in listed {
        let item = left.item;
        let mark = if item.required { " (required)" } else { "" };
        let reason = name(&left.reason.to_string());
        rows.push(vec![
            left.quantity.to_string(),
            name(&title(item)) + mark,
            reason,
        ]);
    }
    let mut by_reason: BTreeMap<String, (u64, usize)> = BTreeMap::new();
    for left in rest {
        let (boxes, kinds) = by_reason.entry(left.reason.to_string()).or_default();
        *boxes += u64::from(left.quantity);
        *kinds += 1;
    }
    if by_reason.len() > MOST_LINES {
        let boxes = by_reason.values().map(|(boxes, _)| boxes).sum();
        by_reason = [("various reasons".to_owned(), (boxes, rest.len()))].into();
    }
    for (reason, (boxes, kinds)) in by_reason {
        let others = format!("of {}", counted(kinds, "other item"));
        rows.push(vec![boxes.to_string(), others, name(&reason)]);
    }
    let mut lines = vec![format!("Left over: {}", counted(total, "box"))];
    lines.extend(aligned(&rows, |column| column == 0));
    lines
}

fn name(text: &str) -> String {
    printable(&excerpt(text))
}

/// The rows of a table for a terminal, with each column as wide as its widest cell.
pub fn aligned(rows: &[Vec<String>], flush_right: impl Fn(usize) -> bool) -> Vec<String> {
    let mut lines = vec![String::new(); rows.len()];
    for column in 0..rows[0].len() {
        let cells = rows.iter().map(|row| &row[column]);
        let width = cells.clone().map(|cell| cell.width()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            let padding = " ".repeat(width - cell.width());
            *line += &match flush_right(column) {
                true => format!("  {padding}{cell}"),
                false => format!("  {cell}{padding}"),
            };
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}
