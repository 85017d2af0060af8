//! Tells a small table that describes the vehicle from the tables of cargo.

use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::sizes;
use crate::list::cell::metres;
use crate::list::columns::Columns;
use crate::list::finding::{Finding, mention};
use crate::list::header;
use crate::list::options::Settings;
use crate::list::role::Role;
use crate::list::sheet::{Row, Sheet};
use crate::list::vocabulary::{Hint, Idea, hints_at};

/// A list of vehicles to choose from is no longer.
const MOST_ROWS: usize = 40;
/// A small van, in cubic metres.
const SMALLEST_VEHICLE: f64 = 2.0;

/// Each table with its warning, if it is one of vehicles: it has signs of that, and room for the
/// largest box of the other tables.
pub fn find(tables: &[Table]) -> Vec<Option<Finding>> {
    if tables.len() == 1 {
        return vec![None];
    }
    let volumes = Vec::from_iter(tables.iter().map(first_volumes));
    let named = Vec::from_iter(tables.iter().map(is_named_so));
    let has_named = named.contains(&true);
    let is_suspect = |at: usize| {
        if has_named {
            named[at]
        } else {
            is_bare(&tables[at], &volumes[at])
        }
    };
    let cargo = (0..tables.len()).filter(|at| !is_suspect(*at));
    let largest = cargo
        .flat_map(|at| volumes[at].iter().copied())
        .reduce(f64::max);
    let warning = |(at, table): (usize, &Table)| {
        let least = largest? * if named[at] { 1.0 } else { 4.0 };
        let has_room = volumes[at]
            .iter()
            .copied()
            .reduce(f64::max)
            .map_or(named[at], |room| room > least);
        (is_suspect(at) && has_room).then(|| not_loaded(table))
    };
    tables.iter().enumerate().map(warning).collect()
}

fn not_loaded(table: &Table) -> Finding {
    let (place, headings) = (table.header.place(table.sheet), table.header.listed());
    Finding::new(format_args!(
        "the table with {place} ({headings}) is taken to describe the vehicle, and is not loaded"
    ))
    .remedy("give the vehicle with", [mention("container", "")])
    .at_rows(sized_rows(table).map(|row| row.number))
}

/// Whether a table speaks of vehicles, and has only sizes that one could have.
pub fn is_lookup(table: &Table) -> bool {
    let volumes = || first_volumes(table);
    (is_named_so(table) || (hints_at(table.sheet.name(), Hint::Vehicle) && !counts(table)))
        && volumes().iter().all(|volume| *volume >= SMALLEST_VEHICLE)
}

/// The warning for a sheet, if its first table is one of vehicles.
pub fn lists_vehicles(sheet: &Sheet, settings: &Settings) -> Option<Finding> {
    let (header, _) = header::first(sheet, &settings.choices).ok()?;
    let table = Table::new(
        sheet,
        &header,
        Columns::new(sheet, &header, settings).0,
        settings,
    );
    is_lookup(&table).then(|| not_loaded(&table))
}

fn sized_rows<'t>(table: &'t Table) -> impl Iterator<Item = &'t Row> {
    let rows = table.header.body(table.sheet).iter();
    rows.filter(|row| table.has_size(row)).take(MOST_ROWS + 1)
}

/// In cubic metres, or as plain numbers where there is no unit.
fn first_volumes(table: &Table) -> Vec<f64> {
    let sizes = sized_rows(table).filter_map(|row| sizes::size(table, row, &mut Report::default()));
    let sides = sizes.map(|size| {
        size.map(|(number, unit)| unit.map_or(number.to_f64(), |unit| metres(number, unit)))
    });
    sides.map(|sides| sides.iter().product()).collect()
}

fn counts(table: &Table) -> bool {
    table
        .columns
        .used
        .iter()
        .any(|column| column.role.is_count())
}

fn speaks_of_vehicle(row: &Row) -> bool {
    row.filled()
        .any(|(_, cell)| hints_at(&cell.text(), Hint::Vehicle))
}

/// Whether it counts nothing, and has inside sizes or one row without a name.
fn is_bare(table: &Table, volumes: &[f64]) -> bool {
    let is_unnamed = volumes.len() == 1 && table.columns.first(&[Role::Name, Role::Code]).is_none();
    let is_inside = table
        .size_columns()
        .any(|column| column.heading.has(Idea::Inner));
    !counts(table) && (is_unnamed || (is_inside && volumes.len() <= MOST_ROWS))
}

/// Whether it is short, and a heading, the caption over it or each row's name speaks of a vehicle.
fn is_named_so(table: &Table) -> bool {
    let (rows, header) = (&table.sheet.rows, table.header);
    let begins_so = |row: &Row| {
        row.filled()
            .take(1)
            .any(|(_, cell)| hints_at(&cell.text(), Hint::Vehicle))
    };
    let headings = &rows[header.rows.clone()];
    // Over or among the headings of a table that counts boxes, "Container" is where they go.
    let caption = rows[..header.rows.start]
        .last()
        .filter(|row| row.filled().count() == 1);
    let body = Vec::from_iter(sized_rows(table));
    body.len() <= MOST_ROWS
        && table
            .columns
            .first(&[Role::Cartons, Role::Pieces, Role::CartonNumbers])
            .is_none()
        && (headings.iter().any(begins_so)
            || (!counts(table) && headings.iter().chain(caption).any(speaks_of_vehicle))
            || table
                .size_columns()
                .any(|column| column.heading.hints_at(Hint::Vehicle))
            || (!body.is_empty() && body.into_iter().all(begins_so)))
}

/// Warns of a row among the cargo that has a vehicle's size, and its name, its heading or a table
/// to itself.
pub fn check_lines(table: &Table, lines: &[Line], remarks: &[&Row], report: &mut Report) {
    let is_apart = lines.len() == 1 && table.header.end < table.sheet.rows.len() && !counts(table);
    for line in lines
        .iter()
        .filter(|line| line.cubic_metres() >= Some(SMALLEST_VEHICLE))
    {
        let above = remarks.binary_search_by_key(&(line.row.number - 1), |row| row.number);
        let is_headed = above
            .is_ok_and(|at| remarks[at].filled().count() > 2 && speaks_of_vehicle(remarks[at]));
        if is_apart || is_headed || hints_at(&line.item.id, Hint::Vehicle) {
            let warning = Finding::in_row(
                line.row.number,
                "may describe the vehicle, but is loaded as cargo",
            );
            report.warn(warning.remedy("give the vehicle with", [mention("container", "")]));
        }
    }
}
