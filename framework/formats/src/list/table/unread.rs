//! Warns of a column that is not read, but looks like a rule, a weight or a size.

use super::handling::Remark;
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::rules::{FLAGS, orientations};
use super::weights::weight_in;
use crate::list::cell::{self, kilograms, nearly_equal};
use crate::list::columns::Column;
use crate::list::finding::{Finding, mention};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{fold, listed, quoted};
use crate::list::vocabulary::Idea::*;
use crate::list::vocabulary::{Hint, Phrase, Reply, hints_at, is_command, reply};

/// The filled cells that a column's kind is told from.
const SAMPLE_CELLS: usize = 200;
/// The most layers or stops that are likely.
const LARGEST_SMALL_COUNT: f64 = 30.0;
/// A whole number from here on is a code.
const LEAST_CODE: f64 = 100_000.0;
const FEW_VALUES: &str = "has few values, as a rule in unknown words would";
const STACK_HEIGHT: &str = "may limit a stack";

pub fn check(table: &Table, lines: &[Line], report: &mut Report) {
    for column in table
        .columns
        .ignored
        .iter()
        .filter(|column| !column.is_chosen)
    {
        let rows = lines
            .iter()
            .flat_map(Line::rows)
            .filter(|row| !row.cell(column.index).is_blank());
        let sample: Vec<&Row> = rows.clone().take(SAMPLE_CELLS).collect();
        if sample.is_empty() {
            continue;
        }
        let unread = Unread {
            table,
            column,
            rows: &sample,
            lines,
        };
        if let Some((looks, roles)) = unread.likeness().or_else(|| instructions(column, rows)) {
            let mut examples: Vec<String> =
                unread.cells().map(|cell| quoted(&cell.text())).collect();
            examples.dedup();
            examples.truncate(2);
            let cause = format!("is not read, but {looks} ({})", listed(examples));
            let warning = column.finding(cause, "use", &[&roles[..], &[Role::Ignored]].concat());
            let named = |key: &str| [mention("column", format_args!("{key}=HEADER"))];
            report.warn(match looks {
                FEW_VALUES => warning.remedy(
                    "for one, write yes or no and name it as in",
                    named("stackable"),
                ),
                STACK_HEIGHT => warning.remedy("give it in layers, as in", named("max_layers")),
                _ => warning,
            });
        }
    }
    for column in table
        .columns
        .all()
        .filter(|column| is_instruction(column, lines))
    {
        let cause = "is empty, and its heading may be a handling instruction, which is not applied; put it under the table";
        report.warn(column.finding(cause, "or use", &[Role::Ignored]));
    }
    if let Some(beyond) = beyond_header(table, lines) {
        report.warn(beyond);
    }
}

/// Whether an empty column is headed "Do not stack any carton" or the like.
fn is_instruction(column: &Column, lines: &[Line]) -> bool {
    let heading = &column.heading;
    !column.is_chosen
        && heading.hints_at(Hint::Handling)
        && (heading.hints_at(Hint::All)
            || (heading.has(Not) && heading.has_any(&[Carton, Product])))
        && lines
            .iter()
            .all(|line| line.row.cell(column.index).is_blank())
}

/// Cells to the right of the last column, far down a long table.
fn beyond_header(table: &Table, lines: &[Line]) -> Option<Finding> {
    let width = table.header.headings.len();
    let row = lines
        .iter()
        .flat_map(Line::rows)
        .find(|row| row.cells.len() > width)?;
    let cause = format_args!(
        "{} stands beyond the last column, and is not read",
        quoted(&row.cell(row.cells.len() - 1).text())
    );
    Some(Finding::in_row(row.number, cause).at_columns([row.cells.len() - 1]))
}

/// What it looks like, and the roles that could use it.
type Likeness = (&'static str, Vec<Role>);

struct Unread<'u, 'a> {
    table: &'u Table<'a>,
    column: &'u Column,
    /// The first in which it is filled.
    rows: &'u [&'u Row],
    lines: &'u [Line<'a>],
}

impl Unread<'_, '_> {
    fn cells(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.column.sample(self.rows)
    }

    fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.cells().all(|cell| test(&cell.text()))
    }

    fn likeness(&self) -> Option<Likeness> {
        let (column, heading) = (self.column, &self.column.heading);
        let is_pallet_pattern = heading.has(Tier) && heading.has(Per) && !heading.has(Most);
        let is_handling = (heading.hints_at(Hint::Handling) && !is_pallet_pattern)
            || heading.has_any(&[Stop, Floor, Required]);
        let is_aside =
            !is_handling && (heading.hints_at(Hint::Aside) || heading.has_any(&[Price, Currency]));
        let is_unknown = heading.text.is_empty()
            || !heading.is_plain()
            || heading.has(Most)
            || heading.ideas.iter().all(|idea| *idea == Not);
        let is_open = is_handling
            || (is_unknown
                && !is_aside
                && !heading.has_any(&[Foreign, Code, Id, Name])
                && column.offered == Role::Ignored);
        let has_weights = self.cells().any(|cell| cell::is_weight(&cell.text()));
        let is_weight = has_weights
            || heading.has_any(&[Weight, Gross, Tare])
            || heading.weight_unit.is_some()
            || column.offered.is_weight();
        let has_numbers = self.cells().any(Cell::is_figure);
        let is_all_ones = self.all(|text| text == "1");
        let is_figure = has_numbers
            && (is_all_ones || self.all(|text| text == "0") || column.offered != Role::Ignored);
        if self.all(|text| matches!(reply(text), Some(Reply::Yes | Reply::No)))
            && (is_open || !(is_figure || is_aside || heading.has(Size)))
            && !(is_all_ones && column.is_serial(self.rows))
        {
            return Some(("holds yes or no, as a rule would", self.flags()));
        }
        if has_numbers
            && is_weight
            && heading.length_unit.is_none()
            && !heading.has(Volume)
            && !is_aside
        {
            return self.weight(is_handling);
        }
        if has_numbers && self.is_lone_side() {
            return Some((
                "could be that side of the boxes as well as the one that is read",
                vec![column.offered.clone()],
            ));
        }
        if has_numbers && self.is_second_quantity() {
            return Some((
                "could count the boxes as well as the one that is read",
                vec![Role::Cartons],
            ));
        }
        let counts_pallets = heading.has(Pallet)
            && heading.is_only(&[Pallet, Plural, Count, Total])
            && heading.has_any(&[Plural, Count]);
        if has_numbers
            && counts_pallets
            && !self
                .table
                .columns
                .used
                .iter()
                .any(|read| read.heading.has_any(&[Carton, Outer]))
        {
            return Some((
                "counts pallets, which may be what the sizes are of",
                vec![Role::Cartons],
            ));
        }
        if !is_open {
            return None;
        }
        if self.cells().any(Cell::is_size) {
            return Some(("holds sizes", vec![Role::Size]));
        }
        if has_numbers
            && self.cells().all(|cell| cell.value().is_some())
            && (is_handling || heading.length_unit.is_none())
        {
            return self.numbers(is_handling);
        }
        if is_handling {
            let role = if self.all(|text| orientations(text, column).is_some()) {
                Role::Orientations
            } else {
                Role::Remarks
            };
            return Some(("its heading suggests a rule", vec![role]));
        }
        self.has_few_words().then(|| (FEW_VALUES, Vec::new()))
    }

    /// Whether it gave way to a count that says otherwise only for its language.
    fn is_second_quantity(&self) -> bool {
        let column = self.column;
        let read = self
            .table
            .columns
            .first(&[Role::Cartons, Role::Quantity, Role::Pieces]);
        let is_rival = |read: &Column| {
            !read.is_chosen
                && !read.heading.is_in_later_language
                && (read.role != Role::Cartons || column.offered == Role::Cartons)
                && self
                    .rows
                    .iter()
                    .any(|row| row.cell(read.index) != row.cell(column.index))
        };
        column.heading.is_in_later_language
            && column.offered.is_count()
            && read.is_some_and(is_rival)
    }

    /// Whether another column was preferred for its side, though not for all three.
    fn is_lone_side(&self) -> bool {
        let (column, columns) = (self.column, &self.table.columns);
        let passed_over = columns
            .ignored
            .iter()
            .filter(|other| matches!(other.offered, Role::Side(_)));
        let differs = |read: &Column| {
            !read.is_chosen
                && read
                    .heading
                    .length_unit
                    .zip(column.heading.length_unit)
                    .is_none_or(|(one, other)| one == other)
                && self
                    .rows
                    .iter()
                    .any(|row| row.cell(read.index) != row.cell(column.index))
        };
        matches!(column.offered, Role::Side(_))
            && column.heading.is_plain()
            && !column.heading.has_any(&[Product, Piece, Inner])
            && passed_over.count() < 3
            && columns.get(&column.offered).is_some_and(differs)
    }

    /// The rules of yes and no, with those first that the heading has a word for.
    fn flags(&self) -> Vec<Role> {
        let heading = &self.column.heading;
        let named = FLAGS
            .iter()
            .filter(|(_, idea)| heading.has(*idea))
            .map(|(role, _)| role.clone());
        let mut roles: Vec<Role> = named
            .chain(heading.has(Orientation).then_some(Role::Turnable))
            .collect();
        if roles.is_empty() {
            roles = vec![
                Role::Stackable,
                Role::Fragile,
                Role::Upright,
                Role::Tiltable,
            ];
        }
        roles
    }

    fn weight(&self, is_handling: bool) -> Option<Likeness> {
        let heading = &self.column.heading;
        let read = self.table.columns.weight();
        let is_in_gross = heading.has(Tare) && read.is_some_and(|column| !column.heading.has(Net));
        let is_part = (heading.is_plain() || heading.has_any(&[Gross, Net]))
            && !is_handling
            && !heading.has_any(&[Most, Pallet, Tare]);
        if is_in_gross
            || (read.is_some()
                && is_part
                && self
                    .lines
                    .iter()
                    .take(SAMPLE_CELLS)
                    .all(|line| self.is_within(line)))
        {
            return None;
        }
        let roles = match read.is_none() && !is_handling {
            true => vec![Role::CartonWeight, Role::LineWeight, Role::MaxLoad],
            false if is_handling || heading.has(Most) || !heading.is_plain() => {
                vec![Role::MaxLoad, Role::CartonWeight]
            }
            false => vec![Role::CartonWeight, Role::LineWeight],
        };
        Some(("holds weights", roles))
    }

    /// Whether its figure is part of the weight that was read, as a net weight is.
    fn is_within(&self, line: &Line) -> bool {
        let Ok(figure) = weight_in(self.table, line.row, self.column).map(kilograms) else {
            return true;
        };
        // A weight that could not be read has been asked about.
        let is_given = |column: &Column| {
            column.role.is_weight() && !self.table.cell(line.row, column).is_blank()
        };
        if line.weight.is_none() && self.table.columns.used.iter().any(is_given) {
            return true;
        }
        let carton = line.weight.map_or(0.0, kilograms);
        let could_be_of_line =
            self.column.heading.has_any(&[Net, Total]) || self.column.offered == Role::LineWeight;
        let most = if could_be_of_line {
            carton * line.cartons()
        } else {
            carton
        };
        figure <= most
            || nearly_equal(figure, most)
            || nearly_equal(figure, carton * line.cartons())
            || !line.contents.is_empty()
    }

    fn numbers(&self, is_handling: bool) -> Option<Likeness> {
        let whole = self.column.whole_numbers(self.rows);
        let is_code = whole
            .as_ref()
            .is_some_and(|numbers| numbers.iter().all(|number| *number >= LEAST_CODE));
        let has_leading_zeros = self.cells().any(|cell| cell.text().starts_with("00"));
        let is_scope = || {
            self.column.heading.hints_at(Hint::Scope)
                && !self.column.heading.hints_at(Hint::Sequence)
        };
        if !is_handling
            && (is_code || has_leading_zeros || self.column.is_serial(self.rows) || is_scope())
        {
            return None;
        }
        if self.column.heading.length_unit.is_some() || self.column.heading.has(Height) {
            return Some((STACK_HEIGHT, Vec::new()));
        }
        let has_weights = self.table.columns.weight().is_some();
        let is_small = whole
            .is_some_and(|numbers| numbers.iter().all(|number| *number <= LARGEST_SMALL_COUNT));
        Some(match (is_small, has_weights) {
            (true, true) if self.column.heading.hints_at(Hint::Sequence) => (
                "holds small counts, as a rule would",
                vec![Role::Stop, Role::Layers],
            ),
            (true, true) => (
                "holds small counts, as a rule would",
                vec![Role::Layers, Role::Stop, Role::MaxLoad],
            ),
            (true, false) => (
                "holds small counts, as a rule or a weight would",
                vec![Role::CartonWeight, Role::Stop, Role::Layers],
            ),
            (false, true) => (
                "holds figures, which could be a weight or a load",
                vec![Role::MaxLoad, Role::LineWeight],
            ),
            (false, false) => (
                "holds figures, which could be a weight or a load",
                vec![Role::CartonWeight, Role::LineWeight, Role::MaxLoad],
            ),
        })
    }

    /// Whether it has two or three short texts, and no known ones such as "crate".
    fn has_few_words(&self) -> bool {
        const LONGEST_WORD: usize = 40;
        let mut distinct: Vec<String> = self
            .cells()
            .map(|cell| cell.text().to_lowercase())
            .collect();
        distinct.sort();
        distinct.dedup();
        let is_word = |text: &String| {
            text.chars().count() <= LONGEST_WORD && !text.contains(char::is_numeric)
        };
        let is_packaging = |text: &String| Phrase::new(text).has_any(&[Carton, Pallet, Piece]);
        distinct.len() <= if self.rows.len() > 3 { 3 } else { 2 }
            && distinct.iter().all(is_word)
            && !distinct.iter().any(is_packaging)
            && !self.column.heading.hints_at(Hint::Scope)
    }
}

/// Whether any cell, however far down, speaks of handling.
fn instructions<'r>(column: &Column, mut rows: impl Iterator<Item = &'r Row>) -> Option<Likeness> {
    let is_about_goods = column.offered == Role::Name || column.heading.hints_at(Hint::Aside);
    let speaks = |row: &Row| match row.cell(column.index) {
        Cell::Text(text) if hints_at(text, Hint::Handling) || is_command(text) => {
            let remark = Remark::read(&fold(text));
            remark.rules.iter().any(|rule| rule.restricts())
                || ((remark.has_more || remark.has_command) && !is_about_goods)
        }
        _ => false,
    };
    rows.any(speaks).then(|| {
        (
            "has handling instructions among its cells",
            vec![Role::Remarks],
        )
    })
}
