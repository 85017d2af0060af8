//! Tells a small table that describes the vehicle from the tables of cargo.

use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::sizes;
use crate::list::cell::metres;
use crate::list::finding::{Finding, mention};
use crate::list::role::Role;
use crate::list::sheet::Row;
use crate::list::vocabulary::{Hint, Idea, hints_at};

/// A list of vehicles to choose from is no longer.
const MOST_ROWS: usize = 12;
/// A small van, in cubic metres.
const SMALLEST_VEHICLE: f64 = 2.0;

/// Each table with its warning, if it is one of vehicles.
pub fn find(tables: &[Table]) -> Vec<Option<Finding>> {
    if tables.len() == 1 {
        return vec![None];
    }
    let sizes: Vec<Vec<[f64; 3]>> = tables.iter().map(first_sizes).collect();
    let is_small = |at: usize| sizes[at].len() <= MOST_ROWS;
    let named: Vec<bool> = (0..tables.len())
        .map(|at| is_small(at) && is_named_so(&tables[at]))
        .collect();
    let is_bare = |at: usize| {
        let has = |test: fn(&Role) -> bool| {
            tables[at]
                .columns
                .used
                .iter()
                .any(|column| test(&column.role))
        };
        let is_unnamed =
            sizes[at].len() == 1 && !has(|role| matches!(role, Role::Name | Role::Code));
        let is_inside = is_small(at)
            && tables[at]
                .size_columns()
                .any(|column| column.heading.has(Idea::Inner));
        !has(Role::is_count) && (is_unnamed || is_inside)
    };
    let has_named = named.contains(&true);
    let is_suspect: Vec<bool> = (0..tables.len())
        .map(|at| if has_named { named[at] } else { is_bare(at) })
        .collect();
    let cargo = (0..tables.len())
        .filter(|at| !is_suspect[*at])
        .flat_map(|at| &sizes[at]);
    let largest = cargo
        .map(|sides| sides.iter().product::<f64>())
        .reduce(f64::max);
    let warning = |at: usize| {
        let room = sizes[at]
            .iter()
            .map(|sides| sides.iter().product::<f64>())
            .reduce(f64::max);
        let least_ratio = if named[at] { 1.0 } else { 4.0 };
        let largest = largest?;
        let holds_cargo = room.map_or(named[at], |room| room > least_ratio * largest);
        (is_suspect[at] && holds_cargo).then(|| {
            let table = &tables[at];
            let cause = format!(
                "the table with {} ({}) is taken to describe the vehicle, and is not loaded",
                table.header.place(table.sheet),
                table.header.listed()
            );
            Finding::new(cause)
                .remedy("give the vehicle with", [mention("container", "")])
                .at_rows(
                    table
                        .header
                        .body(table.sheet)
                        .iter()
                        .filter(|row| table.has_size(row))
                        .map(|row| row.number),
                )
        })
    };
    (0..tables.len()).map(warning).collect()
}

/// In metres, or as plain numbers where there is no unit.
fn first_sizes(table: &Table) -> Vec<[f64; 3]> {
    const ROWS_TRIED: usize = 50;
    let mut unheard = Report::default();
    let rows = table
        .header
        .body(table.sheet)
        .iter()
        .take(ROWS_TRIED)
        .filter(|row| table.has_size(row));
    let sizes = rows.filter_map(|row| sizes::size(table, row, &mut unheard));
    sizes
        .map(|size| {
            size.map(|(number, unit)| unit.map_or(number.to_f64(), |unit| metres(number, unit)))
        })
        .collect()
}

/// Whether its first heading, a size's, the caption over it or each row's name speaks of a vehicle.
fn is_named_so(table: &Table) -> bool {
    let speaks = |row: &Row| {
        row.filled()
            .next()
            .is_some_and(|(_, cell)| hints_at(&cell.text(), Hint::Vehicle))
    };
    let (rows, header) = (&table.sheet.rows, table.header);
    let has_count_of_boxes = table
        .columns
        .first(&[Role::Cartons, Role::Pieces, Role::CartonNumbers])
        .is_some();
    let body: Vec<&Row> = header
        .body(table.sheet)
        .iter()
        .filter(|row| table.has_size(row))
        .collect();
    // "Container 1" over a table of cargo is the heading of a section.
    let has_count = has_count_of_boxes || table.columns.get(&Role::Quantity).is_some();
    let caption = header
        .rows
        .start
        .checked_sub(1)
        .map(|above| &rows[above])
        .filter(|row| row.filled().count() == 1 && !has_count);
    !has_count_of_boxes
        && (rows[header.rows.clone()].iter().chain(caption).any(speaks)
            || table
                .size_columns()
                .any(|column| column.heading.hints_at(Hint::Vehicle))
            || (!body.is_empty() && body.iter().all(|row| speaks(row))))
}

/// Warns of a row among the cargo that has a vehicle's size, and its name, its heading or a table
/// to itself.
pub fn check_lines(table: &Table, lines: &[Line], remarks: &[&Row], report: &mut Report) {
    let is_apart = lines.len() == 1
        && table.header.end < table.sheet.rows.len()
        && !table
            .columns
            .used
            .iter()
            .any(|column| column.role.is_count());
    let heads = |line: &Line, remark: &Row| {
        remark.number + 1 == line.row.number
            && remark.filled().count() > 2
            && remark
                .filled()
                .any(|(_, cell)| hints_at(&cell.text(), Hint::Vehicle))
    };
    let is_vehicle = |line: &&Line| {
        let above = remarks
            .partition_point(|row| row.number < line.row.number)
            .checked_sub(1);
        line.cubic_metres() >= Some(SMALLEST_VEHICLE)
            && (is_apart
                || hints_at(&line.item.id, Hint::Vehicle)
                || above.is_some_and(|at| heads(line, remarks[at])))
    };
    for line in lines.iter().filter(is_vehicle) {
        report.warn(
            Finding::in_row(
                line.row.number,
                "may describe the vehicle, but is loaded as cargo",
            )
            .remedy("give the vehicle with", [mention("container", "")]),
        );
    }
}
