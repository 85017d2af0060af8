//! Warns where a column that is read may hold something else than it is read as.

use super::line::Line;
use super::reader::Table;
use super::report::Report;
use crate::list::columns::{Column, ROWS_THAT_SUGGEST_NUMBERING, SAMPLE_ROWS, contradicts_pieces};
use crate::list::role::Role::{self, CartonNumbers, Cartons, Ignored};
use crate::list::sheet::{Cell, Row};
use crate::list::vocabulary::Idea::*;
use crate::list::vocabulary::{Hint, Phrase, names_one_box, whole_heading};

/// What to say of a column, the roles to offer it, and the test. `{}` stands for the column that
/// the test gives. Of each column, the first doubt is reported.
type Doubt = (
    &'static str,
    &'static [Role],
    for<'r> fn(&Read<'r>) -> Option<&'r Column>,
);

#[rustfmt::skip]
const DOUBTS: &[Doubt] = &[
    ("is hidden in the workbook, but is read; show it or delete it", &[], |own| own.when(own.column.is_hidden)),
    ("is read as each carton's number, but its figures lie far apart, as counts would", &[Cartons, CartonNumbers],
        |own| own.when(own.is_counter && own.column.role == CartonNumbers && own.column.is_scattered(own.rows))),
    ("is read as the number of cartons, but is often more than the pieces under {}", &[Cartons],
        |own| own.pieces().filter(|pieces| pieces.role == Role::Quantity && has_fewer(pieces, own.column, own.rows))),
    ("is read as the number of cartons, but the pieces under {} do not divide among them", &[Cartons, CartonNumbers],
        |own| own.pieces().filter(|pieces| !(own.is_called_count() && own.column.heading.is_plain()) && contradicts_pieces(own.column, pieces, own.rows))),
    ("is read as the quantity, but counts up like a running number", &[Cartons, CartonNumbers], |own| own.when(own.counts && own.counts_up())),
    ("is read as the quantity, though its heading is only partly known", &[Cartons, Ignored],
        |own| own.when(own.counts && !own.is_called_count() && !own.column.heading.is_plain())),
    ("is read as a number of boxes, but {} names single boxes, so it may count the pieces in each", &[Cartons, Ignored],
        |own| own.beside_quantity(|other| names_single_boxes(other, own.rows))),
    ("is read as a number of boxes, but may count the pieces in the cartons of {}", &[Cartons],
        |own| own.beside_quantity(|other| speaks_of_cartons(other, own.column, own.rows))),
    ("is read as the pieces in the cartons of {}, but may count boxes", &[Cartons], |own| own.inferred_numbers()),
    ("has an unknown heading, and is read as the weight of each carton, as it holds weights", &[Role::CartonWeight, Role::LineWeight, Role::MaxLoad],
        |own| own.table.columns.sole_weight().filter(|weight| weight.index == own.column.index && own.is_unknown_weight())),
    ("holds counts, which are read as the most layers of a stack, so 1 means nothing on top", &[Role::Layers, Role::MaxLoad, Ignored],
        |own| own.when(own.column.role == Role::Layers && own.column.is_inferred)),
    ("is read as the cartons that may be added where there is room, but may mean something else", &[Role::Boxes("extra"), Ignored],
        |own| own.when(own.column.role == Role::Boxes("extra") && own.column.is_inferred)),
    ("is read as keeping each group's boxes in one container, but may only sort the products", &[Role::Key("group"), Ignored],
        |own| own.when(whole_heading(&own.column.heading.text) == Some("group") && own.lines.iter().any(|line| line.item.group.is_some()))),
];

pub fn check(table: &Table, lines: &[Line], report: &mut Report) {
    let rows = Vec::from_iter(lines.iter().take(SAMPLE_ROWS).map(|line| line.row));
    let counter = table.columns.first(&[
        Cartons,
        Role::PerCarton,
        CartonNumbers,
        Role::Pieces,
        Role::Quantity,
    ]);
    let has_several = lines.iter().any(|line| line.item.quantity != 1);
    for column in table.columns.used.iter().filter(|column| !column.is_chosen) {
        let is_counter = counter.is_some_and(|counter| counter.index == column.index);
        let counts =
            is_counter && has_several && !matches!(column.role, Role::PerCarton | CartonNumbers);
        let read = Read {
            table,
            column,
            lines,
            rows: &rows,
            is_counter,
            counts,
        };
        let Some((cause, roles, other)) = DOUBTS
            .iter()
            .find_map(|(cause, roles, test)| Some((cause, *roles, test(&read)?)))
        else {
            continue;
        };
        // Naming another count would change how it is read.
        let own = (roles.is_empty() && (column.role == Cartons || !column.role.is_count()))
            .then_some(&column.role);
        let rival = match other.role {
            _ if other.index == column.index => None,
            Role::Quantity | Role::Pieces => Some(other.answer(&Cartons)),
            _ => Some(other.answer(&CartonNumbers)),
        };
        let answers = roles
            .iter()
            .chain(own)
            .map(|role| column.answer(role))
            .chain(rival);
        report.warn(
            column
                .finding(cause.replace("{}", &other.name()), "", &[])
                .offer("say which with", answers),
        );
    }
}

struct Read<'r> {
    table: &'r Table<'r>,
    column: &'r Column,
    lines: &'r [Line<'r>],
    /// The first of cargo.
    rows: &'r [&'r Row],
    /// Whether the number of boxes comes from it, and whether as a count that is not always 1.
    is_counter: bool,
    counts: bool,
}

impl<'r> Read<'r> {
    fn when(&self, is_so: bool) -> Option<&'r Column> {
        is_so.then_some(self.column)
    }

    fn is_called_count(&self) -> bool {
        self.column.heading.has_any(&[Count, Plural, Piece])
    }

    fn is_unknown_weight(&self) -> bool {
        let heading = &self.column.heading;
        self.column.is_inferred || !(heading.is_plain() || heading.has_any(&[Weight, Gross, Net]))
    }

    /// The pieces beside a count of cartons.
    fn pieces(&self) -> Option<&'r Column> {
        let pieces = self.table.columns.first(&[Role::Quantity, Role::Pieces]);
        pieces.filter(|_| self.counts && self.column.role == Cartons)
    }

    /// The first column that passes a test, if this one is a bare quantity.
    fn beside_quantity(&self, test: impl Fn(&Column) -> bool) -> Option<&'r Column> {
        self.when(self.counts && self.column.role != Cartons)?;
        self.table.columns.all().find(|column| test(column))
    }

    /// The carton numbers that make pieces of this quantity, if only their cells said so.
    fn inferred_numbers(&self) -> Option<&'r Column> {
        let is_more = |line: &Line| line.row.cell(self.column.index).value() > Some(line.cartons());
        let numbers = self
            .table
            .columns
            .get(&CartonNumbers)
            .filter(|numbers| numbers.is_inferred);
        numbers.filter(|_| self.column.role == Role::Quantity && self.lines.iter().any(is_more))
    }

    fn counts_up(&self) -> bool {
        let (column, heading, rows) = (self.column, &self.column.heading, self.rows);
        // The row that is numbered 0 has been left out.
        let above = rows
            .first()
            .and_then(|row| self.table.sheet.row(row.number - 1));
        let follows_zero = above.is_some_and(|above| above.cell(column.index).value() == Some(0.0));
        column.rows_counted_up(rows)
            >= ROWS_THAT_SUGGEST_NUMBERING + usize::from(heading.has(Count))
            || (follows_zero && column.is_first(rows) && column.rows_counted_up(rows) > 1)
            || (!heading.has(Count) && column.counts_up_anew(rows))
            || (heading.is_only(&[Carton]) && column.is_first(rows) && column.rises(rows))
    }
}

/// Whether a column says "20 pcs/ctn", weighs cartons where pieces are counted, or has the first of
/// each line's carton numbers, with the last beside it, and those are not as many as the count.
fn speaks_of_cartons(column: &Column, counter: &Column, rows: &[&Row]) -> bool {
    let run = |row: &&Row| {
        Some([
            row.cell(column.index).value()?,
            row.cell(column.index + 1).value()?,
            row.cell(counter.index).value()?,
        ])
    };
    let is_first_number = || {
        rows.iter()
            .map(run)
            .collect::<Option<Vec<_>>>()
            .is_some_and(|runs| {
                runs.len() > 1
                    && runs
                        .windows(2)
                        .all(|pair| pair[0][0] <= pair[0][1] && pair[1][0] == pair[0][1] + 1.0)
                    && runs
                        .iter()
                        .any(|[first, last, count]| last - first + 1.0 != *count)
            })
    };
    let gives_contents = |cell: &Cell| {
        matches!(cell, Cell::Text(text) if text.contains(char::is_numeric)
            && Phrase::new(&text.replace(char::is_numeric, " ")).ideas.windows(3).any(|ideas| ideas == [Piece, Per, Carton] || ideas == [Per, Carton, Piece]))
    };
    (matches!(column.role, Role::Remarks | Role::Ignored)
        && !column.is_chosen
        && column.sample(rows).any(gives_contents))
        || (counter.role == Role::Pieces
            && column.role == Role::CartonWeight
            && column.heading.has(Carton))
        || (column.role == Role::Ignored && !column.is_chosen && is_first_number())
}

fn has_fewer(pieces: &Column, cartons: &Column, rows: &[&Row]) -> bool {
    let pairs = rows.iter().filter_map(|row| {
        row.cell(pieces.index)
            .value()
            .zip(row.cell(cartons.index).value())
    });
    pairs.filter(|(pieces, cartons)| pieces < cartons).count() * 2 >= rows.len()
}

/// Whether a column holds the like of "Box A" or "CRT-07", and not kinds such as "Crate".
fn names_single_boxes(column: &Column, rows: &[&Row]) -> bool {
    let heading = &column.heading;
    let is_kind = |text: &str| {
        Phrase::new(text).is_known() && text.chars().count() > 2 && !names_one_box(text)
    };
    let texts: Vec<_> = column.sample(rows).map(|cell| cell.text()).collect();
    // Such a column that holds numbers gave way to another count.
    let is_count = heading.has(Plural) && column.sample(rows).any(Cell::is_numeric);
    let is_called_so = heading.hints_at(Hint::Label)
        || (heading.has(Carton)
            && !is_count
            && heading.is_only(&[Carton, Plural, Id, Code, Number, Name, Foreign])
            && !heading.hints_at(Hint::Kind));
    matches!(
        column.role,
        Role::Name | Role::Code | Role::Volume | Role::Remarks | Role::Ignored
    ) && !(column.is_chosen || texts.is_empty())
        && match is_called_so {
            true => !texts.iter().any(|text| is_kind(text)),
            false => texts.iter().all(|text| names_one_box(text)),
        }
}
