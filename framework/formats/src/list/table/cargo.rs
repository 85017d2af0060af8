//! The steps from a sheet to its cargo.

use std::collections::{HashMap, HashSet};

use moapack_framework::host::limits::MAX_BOXES;
use moapack_framework::model::Units;

use super::figures::Figures;
use super::line::Line;
use super::margins::Margins;
use super::reader::Table;
use super::report::Report;
use super::rows::Rows;
use super::{
    column_doubts, cylinders, description, rivals, rules, shipping, statements, stops, units,
    unread, vehicle, weights,
};
use crate::attribute_budget::AttributeBudget;
use crate::list::columns::{Column, Columns};
use crate::list::finding::{Code, Finding, Result, mention, past_limit, refuse};
use crate::list::header::{self, Header, locate, names_order};
use crate::list::ids::number_repeats;
use crate::list::options::{ListOptions, Settings};
use crate::list::outcome::{Attempt, PackingList};
use crate::list::role::Role;
use crate::list::sheet::{Row, Sheet};
use crate::list::text::{listed, quoted};
use crate::list::understood::RowKind;

/// Of the tables of one sheet, so many are described.
const MOST_TABLES_TOLD: usize = 10;

pub fn read(sheet: &Sheet, settings: &Settings, options: &ListOptions) -> Attempt {
    let headers = match header::all(sheet, &settings.choices) {
        Ok(headers) => headers,
        Err(question) => return question.into(),
    };
    let mut report = Report::default();
    let mut list = PackingList::default();
    let mut rows = Rows::default();
    let tables = tables_of_cargo(sheet, &headers, settings, &mut report);
    report.or_ask(check_choices(sheet, &headers, settings));
    // The rows mean little while a column is in question.
    let has_columns = report.questions.is_empty();
    for table in &tables {
        let kinds = has_columns.then(|| read_table(table, &mut rows, options, &mut report));
        let kinds = kinds
            .and_then(|kinds| report.or_ask(kinds))
            .unwrap_or_default();
        let shown: usize = list
            .tables
            .iter()
            .take(options.preview_rows)
            .map(|table| table.rows.len())
            .sum();
        if list.tables.is_empty() || shown < options.preview_rows {
            list.tables.push(description::as_data(
                table,
                &kinds,
                &rows.lines,
                options.preview_rows - shown,
            ));
        }
    }
    if has_columns {
        let letterhead = &sheet.rows[..headers[0].rows.start];
        read_margins(letterhead, &tables, &mut rows, &mut report);
        for text in &sheet.annotations {
            report.warn(Finding::new(format_args!("a comment or text box says {}, which may be a handling instruction, but is not applied; put it in the remarks of the rows that it is about", quoted(text))));
        }
        rivals::ask_for_units(&rows.lines, options, &mut report);
        list.units = units::unify(&mut rows.lines, settings, &mut report);
        check_settings(&tables, settings, &mut report);
        if report.questions.is_empty() {
            report.or_ask(check_amount(&rows.lines));
        }
    }
    if !options.has_order_lines {
        make_ids_unique(&mut rows.lines);
    }
    list.rows = rows.lines.iter().map(|line| line.row.number).collect();
    list.order_column = tables.first().and_then(order_column);
    let told = notes(sheet, &tables, list.units, &rows.remarks).into_iter();
    list.notes = Vec::from_iter(told.map(Finding::new).chain(report.notes.into_vec()));
    list.warnings = report.warnings.into_vec();
    list.items = rows.lines.into_iter().map(|line| line.item).collect();
    let mut questions = report.questions.into_vec();
    questions.sort_by_key(|question| {
        (
            question.rows.first().copied(),
            question.columns.first().copied(),
        )
    });
    if list.items.is_empty() {
        // They may say why nothing is left.
        questions.append(&mut list.warnings);
    }
    Attempt {
        list,
        questions,
        left_out: skipped(&rows.skipped)
            .into_iter()
            .chain(report.left_out.into_vec())
            .collect(),
        evidence: report.evidence,
        doubts: report.doubts,
    }
}

fn order_column(table: &Table) -> Option<String> {
    let body = table.header.body(table.sheet);
    let has_several = |column: &Column| {
        let mut cells = body
            .iter()
            .map(|row| row.cell(column.index))
            .filter(|cell| !cell.is_blank());
        cells
            .next()
            .is_some_and(|first| cells.any(|cell| cell != first))
    };
    let mut unchosen = table
        .columns
        .all()
        .filter(|column| !column.is_chosen && !column.role.is_count());
    unchosen
        .find(|column| names_order(&column.heading) && has_several(column))
        .map(|column| column.header.clone())
}

/// The tables with their columns, less those that describe the vehicle.
fn tables_of_cargo<'a>(
    sheet: &'a Sheet,
    headers: &'a [Header],
    settings: &'a Settings,
    report: &mut Report,
) -> Vec<Table<'a>> {
    let open = |header| {
        let (columns, settled) = Columns::new(sheet, header, settings);
        (Table::new(sheet, header, columns, settings), settled)
    };
    let (tables, settled): (Vec<Table>, Vec<Result<()>>) = headers.iter().map(open).unzip();
    let vehicles = vehicle::find(&tables);
    let mut kept = Vec::new();
    for ((table, settled), vehicle) in tables.into_iter().zip(settled).zip(vehicles) {
        match vehicle {
            Some(warning) => report.warn(warning),
            None => {
                report.or_ask(settled);
                kept.push(table);
            }
        }
    }
    kept
}

/// A column that is to be ignored need not be there, and any other in one table at least.
fn check_choices(sheet: &Sheet, headers: &[Header], settings: &Settings) -> Result<()> {
    for choice in settings
        .choices
        .iter()
        .filter(|choice| choice.role != Role::Ignored)
    {
        if headers
            .iter()
            .all(|header| locate(choice, sheet, header) == Ok(None))
        {
            let (key, header) = (choice.role.key(), &headers[0]);
            return Err(Finding::about(
                mention("column", key),
                format_args!(
                    ": there is no column {}; {} has {}",
                    quoted(&choice.header),
                    header.place(sheet),
                    header.listed()
                ),
            ));
        }
    }
    Ok(())
}

fn read_table<'a>(
    table: &Table<'a>,
    rows: &mut Rows<'a>,
    options: &ListOptions,
    report: &mut Report,
) -> Result<Vec<RowKind>> {
    let first = rows.lines.len();
    let kinds = rows.read(table, report)?;
    let lines = &mut rows.lines[first..];
    weights::share_merged(table, lines, report);
    for line in lines.iter_mut() {
        let weight = weights::weight(table, line, report);
        // Rules that need the weight would only ask again.
        if let Some(weight) = report.or_ask(weight) {
            line.weight = weight;
            rules::apply(table, line, report);
        }
        cylinders::apply(table, line, report);
        shipping::apply(table, line, report);
    }
    stops::apply(table, lines, report);
    let figures = Figures::of(table, lines, rows.totals.weights, options.needs_weight_unit);
    rivals::check(table, lines, &figures, report);
    column_doubts::check(table, lines, report);
    shipping::check(table, lines, report);
    unread::check(table, lines, report);
    vehicle::check_lines(table, lines, &rows.remarks, report);
    Ok(kinds)
}

fn read_margins<'a>(
    letterhead: &'a [Row],
    tables: &[Table<'a>],
    rows: &mut Rows<'a>,
    report: &mut Report,
) {
    let columns = || tables.iter().flat_map(|table| &table.columns.used);
    let margins = Margins {
        table: tables.first(),
        letterhead,
        remarks: &rows.remarks,
        totals: &rows.total_rows,
        has_parts: tables.len() > 1 || columns().any(|column| column.role.is_rule()),
    };
    margins.read(&mut rows.lines, report);
}

/// Warns of an option that had no effect, or that overruled the text around the table.
fn check_settings(tables: &[Table], settings: &Settings, report: &mut Report) {
    let columns = || tables.iter().flat_map(|table| &table.columns.used);
    for role in settings.roles_with_units() {
        let is_meant = |column: &Column| {
            column.role == *role
                || (*role == Role::Size && column.role.is_size())
                || (*role == Role::CartonWeight && column.role.is_weight())
        };
        if !columns().any(is_meant) {
            report.warn(Finding::about(
                mention("column-unit", role.key()),
                " was not used, since no column has that key",
            ));
        }
    }
    for warning in tables.first().into_iter().flat_map(statements::other_units) {
        report.warn(warning);
    }
}

fn check_amount(lines: &[Line]) -> Result<()> {
    if lines.is_empty() {
        refuse!(
            "there is no cargo under the header: every row is empty, a total, skipped or of quantity 0"
        );
    }
    let boxes: u64 = lines.iter().map(|line| u64::from(line.item.quantity)).sum();
    if boxes > MAX_BOXES {
        past_limit!("the list has {boxes} boxes, but the limit is {MAX_BOXES}");
    }
    let mut attributes = AttributeBudget::default();
    lines.iter().try_for_each(|line| {
        attributes
            .spend(&line.item)
            .map_err(|cause| Finding::in_row(line.row.number, cause).coded(Code::Limit))
    })
}

fn skipped(rows: &[(usize, String)]) -> Option<Finding> {
    let names = Vec::from_iter(
        rows.iter()
            .map(|(row, name)| format!("row {row} {}", quoted(name)).replace(" \"\"", "")),
    );
    let cause = format!("not loaded, as there is no size: {}", names.join(", "));
    (!rows.is_empty()).then(|| Finding::new(cause).at_rows(rows.iter().map(|(row, _)| *row)))
}

/// How the sheet was read, and what was passed over.
fn notes(sheet: &Sheet, tables: &[Table], units: Units, remarks: &[&Row]) -> Vec<String> {
    let names = [
        units.length.map(|unit| unit.name()),
        units.weight.map(|unit| unit.name()),
    ];
    let names: Vec<&str> = names.into_iter().flatten().collect();
    let units = if names.is_empty() {
        "no units".to_owned()
    } else {
        names.join(" and ")
    };
    let mut told = tables
        .iter()
        .take(MOST_TABLES_TOLD)
        .map(description::in_words);
    let mut notes = vec![format!(
        "read {} in {units}, {}",
        sheet.origin,
        told.next().unwrap_or_default()
    )];
    notes.extend(told.map(|table| format!("then {table}")));
    let mut seen = HashSet::new();
    let ignored = tables.iter().flat_map(|table| {
        let body = table.header.body(sheet);
        let is_there = move |column: &&Column| {
            !column.heading.text.is_empty()
                || body.iter().any(|row| !row.cell(column.index).is_blank())
        };
        table
            .columns
            .ignored
            .iter()
            .filter(is_there)
            .filter(|column| Some(column.index) != table.settings.order_column)
            .map(Column::name)
    });
    let ignored: Vec<String> = ignored.filter(|name| seen.insert(name.clone())).collect();
    if !ignored.is_empty() {
        notes.push(format!("ignored columns: {}", ignored.join(", ")));
    }
    if !remarks.is_empty() {
        let first_text = |row: &Row| {
            row.filled()
                .next()
                .map(|(_, cell)| quoted(&cell.text()))
                .unwrap_or_default()
        };
        notes.push(format!(
            "skipped rows without cargo: {}",
            listed(
                remarks
                    .iter()
                    .map(|row| format!("{} {}", row.number, first_text(row)))
            )
        ));
    }
    notes
}

/// Tells rows of one name apart by their codes, or else by a number.
fn make_ids_unique(lines: &mut [Line]) {
    let has_codes = lines.iter().any(|line| line.item.code.is_some());
    let mut uses: HashMap<String, usize> = HashMap::new();
    for line in lines.iter().filter(|_| has_codes) {
        *uses.entry(line.item.id.clone()).or_default() += 1;
    }
    for (position, line) in lines.iter_mut().enumerate() {
        if line.item.id.is_empty() {
            line.item.id = format!("item {}", position + 1);
        } else if let Some(code) = &line.item.code
            && uses[&line.item.id] > 1
            && *code != line.item.id
        {
            line.item.id = format!("{} {code}", line.item.id);
        }
    }
    number_repeats(lines.iter_mut().map(|line| &mut line.item.id).collect());
}
