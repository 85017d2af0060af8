//! Goes through the rows under a header, and gathers those of cargo into lines.

use moapack_framework::host::limits::MAX_ITEM_TYPES;

use super::line::Line;
use super::mixed::Neighbour;
use super::numbering::Numbering;
use super::reader::Table;
use super::report::Report;
use super::totals::{Kind, Totals, is_called_total};
use super::{counts, sizes};
use crate::list::answer::Answer;
use crate::list::columns::Column;
use crate::list::finding::{Code, Finding, Result};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{fold, quoted};
use crate::list::understood::RowKind;
use crate::list::vocabulary::{Hint, Phrase, hints_at};

/// The rows of a sheet so far, by what they were taken for.
#[derive(Default)]
pub struct Rows<'a> {
    pub lines: Vec<Line<'a>>,
    pub remarks: Vec<&'a Row>,
    pub total_rows: Vec<&'a Row>,
    /// Those without a size that were skipped on request, each with its name.
    pub skipped: Vec<(usize, String)>,
    pub totals: Totals,
}

impl<'a> Rows<'a> {
    /// Adds a table's rows, with their counts and sizes. Returns the kind of each.
    pub fn read(&mut self, table: &Table<'a>, report: &mut Report) -> Result<Vec<RowKind>> {
        let (sheet, header) = (table.sheet, table.header);
        self.totals.begin_table();
        let mut numbering = Numbering::new(table);
        let first_line = self.lines.len();
        let mut kinds: Vec<RowKind> = Vec::new();
        let mut index = header.rows.end;
        while index < header.end {
            let row = &sheet.rows[index];
            if header.is_repeated_at(sheet, index) {
                kinds.extend(header.rows.clone().map(|_| RowKind::Remark));
                index += header.rows.len();
                continue;
            }
            let kind = match self.totals.classify(table, index) {
                Kind::Total => {
                    self.totals.check(table, row, report);
                    self.total_rows.push(row);
                    RowKind::Total
                }
                Kind::Remark => {
                    if is_unsized_cargo(table, index, &kinds) {
                        let name = Line::new(table, row, 1).item.id;
                        let cause = format_args!(
                            "{} has no size and no count, and is not loaded",
                            quoted(&name)
                        );
                        report.warn(Finding::in_row(row.number, cause));
                    }
                    self.remarks.push(row);
                    RowKind::Remark
                }
                Kind::Cargo if report.or_ask(header.check_width(sheet, index)).is_none() => {
                    RowKind::Cargo
                }
                Kind::Cargo => {
                    let follows_break =
                        matches!(kinds.last(), Some(RowKind::Total | RowKind::Remark));
                    let neighbour = Neighbour {
                        line: self.lines[first_line..].last(),
                        is_adjacent: matches!(
                            kinds.last(),
                            Some(RowKind::Cargo | RowKind::Contents)
                        ),
                        begins_anew: numbering.as_mut().is_some_and(|numbering| {
                            numbering.begins_anew(table, row, follows_break)
                        }),
                    };
                    let shares = neighbour.shares_cartons(table, row, numbering.as_mut(), report);
                    self.take_cargo(table, row, shares, report)
                }
            };
            kinds.push(kind);
            if self.lines.len() > MAX_ITEM_TYPES {
                return Err(Finding::in_row(
                    row.number,
                    format_args!("the limit is {MAX_ITEM_TYPES} rows of cargo"),
                )
                .coded(Code::Limit));
            }
            index += 1;
        }
        Ok(kinds)
    }

    fn take_cargo(
        &mut self,
        table: &Table,
        row: &'a Row,
        shares_cartons: bool,
        report: &mut Report,
    ) -> RowKind {
        if let Some(line) = self.lines.last_mut().filter(|_| shares_cartons) {
            line.contents.push(row);
            self.totals.add(
                table,
                row,
                line.item.quantity * u32::from(adds_weight(table, row, line.row)),
            );
            report.note(
                row,
                "taken as more contents of the cartons in the row above",
            );
            return RowKind::Contents;
        }
        let cartons = counts::cartons(table, row, report);
        self.totals.add(table, row, *cartons.as_ref().unwrap_or(&0));
        if cartons == Ok(0) {
            let mut counts = table
                .columns
                .used
                .iter()
                .filter(|column| column.role.is_count());
            match counts.find(|column| *table.cell(row, column) == Cell::ZeroResult) {
                Some(column) => report.warn(table.fault(
                    row,
                    column,
                    "may stand in for a result that was never calculated, and the row is left out",
                )),
                None if table.is_named(row) => report.left_out.add(Finding::in_row(
                    row.number,
                    "left out, as the quantity is 0",
                )),
                None => report.note(row, "left out, as the quantity is 0"),
            }
            return RowKind::LeftOut;
        }
        let mut line = Line::new(table, row, *cartons.as_ref().unwrap_or(&1));
        match sizes::missing(table, row) {
            Some(_) if table.settings.skips_unsized => {
                self.skipped.push((row.number, line.item.id));
                return RowKind::LeftOut;
            }
            Some(column) => report.ask(no_size(table, row, column)),
            None => line.size = sizes::size(table, row, report),
        }
        report.or_ask(cartons);
        if table.sheet.is_row_hidden(row.number) {
            report.warn(Finding::in_row(
                row.number,
                "hidden in the workbook, but loaded; delete what is not to be shipped",
            ));
        }
        if is_called_total(&line.item.id) {
            report.warn(Finding::in_row(
                row.number,
                "called a total, but loaded, since it has a size of its own",
            ));
        }
        self.lines.push(line);
        RowKind::Cargo
    }
}

/// Whether a row without figures names cargo, and is neither a section's heading nor a footer.
/// `kinds` are those of the rows above it.
fn is_unsized_cargo(table: &Table, index: usize, kinds: &[RowKind]) -> bool {
    const MOST_WORDS: usize = 6;
    let rows = &table.sheet.rows;
    let row = &rows[index];
    let Some((first, cell)) = row.filled().next().filter(|_| table.is_named(row)) else {
        return false;
    };
    let text = fold(&cell.text()).into_owned();
    let is_prose = text.contains(':')
        || text.ends_with('.')
        || Phrase::new(&text.replace(char::is_numeric, " ")).is_known()
        || text.split(' ').count() > MOST_WORDS
        || [Hint::Aside, Hint::Command, Hint::Handling]
            .into_iter()
            .any(|hint| hints_at(&text, hint));
    let is_in_list = kinds.last() != Some(&RowKind::Total)
        && index > 0
        && rows[index - 1].number + 1 == row.number;
    let has_sections = kinds.first().is_none_or(|kind| *kind == RowKind::Remark);
    let heads_section = has_sections && first == 0 && row.filled().count() == 1;
    let is_above_cargo = rows.get(index + 1).is_some_and(|next| table.has_size(next));
    !is_prose
        && !heads_section
        && (is_above_cargo || (is_in_list && kinds.last() == Some(&RowKind::Cargo)))
}

fn no_size(table: &Table, row: &Row, column: &Column) -> Finding {
    let cause = match table.cell(row, column) {
        Cell::Empty => format!("is empty, but the {} is needed", column.role.key()),
        cell if cell.is_numeric() => "must be more than 0".to_owned(),
        _ if column.role == Role::Size => "is not a size such as 60 x 40 x 30".to_owned(),
        _ => "is not a number".to_owned(),
    };
    table.fault(row, column, cause).offer(
        "mend it, or leave such rows out with",
        [Answer::SkipUnsized],
    )
}

/// Whether a row of contents has a weight of its own, and does not repeat its carton's.
fn adds_weight(table: &Table, row: &Row, first: &Row) -> bool {
    let mut weights = table
        .columns
        .used
        .iter()
        .filter(|column| column.role.is_weight());
    weights.any(|column| row.cell(column.index) != first.cell(column.index))
}
