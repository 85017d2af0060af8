//! Warns of a column that is not read, but looks like a rule, a weight, a count or a size.

use std::collections::HashSet;

use super::handling::Remark;
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::rules::{FLAGS, orientations};
use super::weights::weight_in;
use crate::list::cell::{self, kilograms, nearly_equal};
use crate::list::columns::{Column, could_be_count};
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

/// What an unread column may hold, and the test that gives the roles to offer. The first that applies is reported.
type Likeness = (&'static str, fn(&Unread) -> Option<Vec<Role>>);

#[rustfmt::skip]
const LIKENESSES: &[Likeness] = &[
    ("a handling rule", |own| own.flags()),
    ("weights", |own| own.weights()),
    ("that side of the boxes", |own| own.is_lone_side().then(|| vec![own.column.offered.clone()])),
    ("the number of boxes", |own| own.could_count().then(|| vec![Role::Ignored, Role::Cartons])),
    ("the sizes", |own| (own.is_open && own.cells().any(Cell::is_size)).then(|| vec![Role::Size])),
    ("a weight or a rule", |own| own.numbers()),
    ("a handling rule", |own| own.words()),
];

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
        let unread = Unread::new(table, column, &sample, lines);
        let found = LIKENESSES
            .iter()
            .find_map(|(what, test)| Some((*what, test(&unread)?)));
        let found = found.or_else(|| {
            has_instructions(column, rows).then(|| ("handling instructions", vec![Role::Remarks]))
        });
        let Some((what, mut roles)) = found.filter(|_| !sample.is_empty()) else {
            continue;
        };
        let mut examples = Vec::from_iter(unread.cells().map(|cell| quoted(&cell.text())));
        examples.dedup();
        let examples = listed(examples.into_iter().take(2));
        let mut warning = column.finding(
            format_args!("is not read, but may hold {what} ({examples})"),
            "",
            &[],
        );
        if roles.is_empty() {
            let options = ["stackable", "max_layers", "class"]
                .map(|key| mention("column", format_args!("{key}=HEADER")));
            warning = warning.remedy(
                "if so, write it as yes or no, layers or classes, and use",
                options,
            );
        }
        roles.extend((!roles.contains(&Role::Ignored)).then_some(Role::Ignored));
        report.warn(warning.offer(
            "say which with",
            roles.iter().map(|role| column.answer(role)),
        ));
    }
    for column in table
        .columns
        .all()
        .filter(|column| is_instruction(column, lines))
    {
        let cause = "is empty, and its heading may be a handling instruction, which is not applied; put it under the table";
        report.warn(column.finding(cause, "or use", &[Role::Ignored]));
    }
    // A table's width is taken from its first rows.
    if let Some(row) = lines
        .iter()
        .flat_map(Line::rows)
        .find(|row| row.cells.len() > table.header.headings.len())
    {
        let last = row.cells.len() - 1;
        let cause = format_args!(
            "{} stands beyond the last column, and is not read",
            quoted(&row.cell(last).text())
        );
        report.warn(Finding::in_row(row.number, cause).at_columns([last]));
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

struct Unread<'u> {
    table: &'u Table<'u>,
    column: &'u Column,
    /// The first in which it is filled.
    rows: &'u [&'u Row],
    lines: &'u [Line<'u>],
    /// Whether its heading speaks of handling, or of something that has no bearing on a plan.
    is_handling: bool,
    is_aside: bool,
    /// Whether its heading leaves room for a rule.
    is_open: bool,
    has_numbers: bool,
}

impl<'u> Unread<'u> {
    fn new(table: &'u Table, column: &'u Column, rows: &'u [&'u Row], lines: &'u [Line]) -> Self {
        let heading = &column.heading;
        let is_pallet_pattern = heading.has(Tier) && heading.has(Per) && !heading.has(Most);
        let is_handling = (heading.hints_at(Hint::Handling) && !is_pallet_pattern)
            || heading.has_any(&[Stop, Floor, Required]);
        let is_aside =
            !is_handling && (heading.hints_at(Hint::Aside) || heading.has_any(&[Price, Currency]));
        let is_unknown = !heading.is_plain()
            || heading.has(Most)
            || heading.ideas.iter().all(|idea| *idea == Not);
        let is_known = is_aside
            || heading.has_any(&[Foreign, Code, Id, Name])
            || column.offered != Role::Ignored;
        let has_numbers = column.sample(rows).any(Cell::is_figure);
        Self {
            table,
            column,
            rows,
            lines,
            is_handling,
            is_aside,
            is_open: is_handling || (is_unknown && !is_known),
            has_numbers,
        }
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.column.sample(self.rows)
    }

    fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        self.cells().all(|cell| test(&cell.text()))
    }

    fn differs_from(&self, read: &Column) -> bool {
        !read.is_chosen
            && self
                .rows
                .iter()
                .any(|row| row.cell(read.index) != row.cell(self.column.index))
    }

    /// For a column of yes and no: the rules that its heading has a word for, or else the usual ones.
    fn flags(&self) -> Option<Vec<Role>> {
        let (column, heading) = (self.column, &self.column.heading);
        let is_all_ones = self.all(|text| text == "1");
        let is_figure = self.has_numbers
            && (is_all_ones || self.all(|text| text == "0") || column.offered != Role::Ignored);
        let is_flag = self.all(|text| matches!(reply(text), Some(Reply::Yes | Reply::No)))
            && (self.is_open || !(is_figure || self.is_aside || heading.has(Size)))
            && !(is_all_ones && column.is_serial(self.rows));
        let named = FLAGS
            .iter()
            .filter(|(_, idea)| heading.has(*idea))
            .map(|(role, _)| role.clone());
        let mut roles =
            Vec::from_iter(named.chain(heading.has(Orientation).then_some(Role::Turnable)));
        if roles.is_empty() {
            roles.extend((!self.is_handling).then_some(Role::Ignored));
            roles.extend([
                Role::Stackable,
                Role::Fragile,
                Role::Upright,
                Role::Tiltable,
            ]);
        }
        is_flag.then_some(roles)
    }

    fn is_weight(&self) -> bool {
        let heading = &self.column.heading;
        let is_called_so = heading.has_any(&[Weight, Gross, Tare])
            || heading.weight_unit.is_some()
            || self.column.offered.is_weight();
        (is_called_so || self.cells().any(|cell| cell::is_weight(&cell.text())))
            && self.has_numbers
            && heading.length_unit.is_none()
            && !(heading.has(Volume) || self.is_aside)
    }

    fn weights(&self) -> Option<Vec<Role>> {
        let (heading, read) = (&self.column.heading, self.table.columns.weight());
        let is_in_gross = heading.has(Tare) && read.is_some_and(|column| !column.heading.has(Net));
        let is_limit = self.is_handling || heading.has(Most);
        let is_part = read.is_some()
            && (heading.is_plain() || heading.has_any(&[Gross, Net]))
            && !(is_limit || heading.has_any(&[Pallet, Tare]));
        let is_told = || {
            is_in_gross
                || (is_part
                    && self
                        .lines
                        .iter()
                        .take(SAMPLE_CELLS)
                        .all(|line| self.is_within(line)))
        };
        (self.is_weight() && !is_told()).then(|| match read {
            None if !self.is_handling => vec![Role::CartonWeight, Role::LineWeight, Role::MaxLoad],
            _ if is_limit || !heading.is_plain() => vec![Role::MaxLoad, Role::CartonWeight],
            _ => vec![Role::CartonWeight, Role::LineWeight],
        })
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
        let (carton, whole) = (line.kilograms(), line.kilograms() * line.cartons());
        let could_be_of_line =
            self.column.heading.has_any(&[Net, Total]) || self.column.offered == Role::LineWeight;
        (line.weight.is_none() && self.table.columns.used.iter().any(is_given))
            || figure <= if could_be_of_line { whole } else { carton }
            || nearly_equal(figure, carton)
            || nearly_equal(figure, whole)
            || !line.contents.is_empty()
    }

    /// Whether another column was preferred for its side, though not for all three.
    fn is_lone_side(&self) -> bool {
        let (heading, columns) = (&self.column.heading, &self.table.columns);
        let is_side = |column: &&Column| matches!(column.offered, Role::Side(_));
        let differs = |read: &Column| {
            self.differs_from(read)
                && (read.heading.length_unit.zip(heading.length_unit))
                    .is_none_or(|(one, other)| one == other)
        };
        is_side(&self.column)
            && self.has_numbers
            && heading.is_plain()
            && !heading.has_any(&[Product, Piece, Inner])
            && columns.ignored.iter().filter(is_side).count() < 3
            && columns.get(&self.column.offered).is_some_and(differs)
    }

    /// Whether it has counts where none are read, counts pallets, or gave way to another count only for its language.
    fn could_count(&self) -> bool {
        let (column, heading, columns) = (self.column, &self.column.heading, &self.table.columns);
        let Some(read) = columns.first(&[
            Role::Cartons,
            Role::Quantity,
            Role::Pieces,
            Role::CartonNumbers,
        ]) else {
            let names_units = |label: &Column| {
                matches!(label.role, Role::Name | Role::Code)
                    && label.heading.has_any(&[Pallet, Carton])
            };
            return could_be_count(column, self.rows) && !columns.used.iter().any(names_units);
        };
        let is_rival = heading.is_in_later_language
            && column.offered.is_count()
            && !read.heading.is_in_later_language
            && (read.role != Role::Cartons || column.offered == Role::Cartons)
            && self.differs_from(read);
        let counts_pallets = heading.has(Pallet)
            && heading.is_only(&[Pallet, Plural, Count, Total])
            && heading.has_any(&[Plural, Count])
            && !columns
                .used
                .iter()
                .any(|read| read.heading.has_any(&[Carton, Outer]));
        self.has_numbers && (is_rival || counts_pallets)
    }

    /// Figures under an unknown heading matter if the heading suggests a rule, if it is in a
    /// language that is not read, or if the list has no weights.
    fn numbers(&self) -> Option<Vec<Role>> {
        let heading = &self.column.heading;
        let whole = self.column.whole_numbers(self.rows).unwrap_or_default();
        let are_all = |test: fn(f64) -> bool| !whole.is_empty() && whole.iter().copied().all(test);
        let (is_sequence, has_weights) = (
            heading.hints_at(Hint::Sequence),
            self.table.columns.weight().is_some(),
        );
        let is_label = are_all(|number| number >= LEAST_CODE)
            || self.cells().any(|cell| cell.text().starts_with("00"))
            || self.column.is_serial(self.rows)
            || heading.length_unit.is_some()
            || (heading.hints_at(Hint::Scope) && !is_sequence);
        let is_suspect =
            is_sequence || heading.has(Most) || !heading.text.is_ascii() || !has_weights;
        let is_figures =
            self.is_open && self.cells().all(|cell| cell.value().is_some()) && !self.is_weight();
        let roles = match (are_all(|number| number <= LARGEST_SMALL_COUNT), has_weights) {
            _ if heading.length_unit.is_some() || heading.has(Height) && heading.has(Stackable) => {
                vec![]
            }
            (true, true) if is_sequence => vec![Role::Stop, Role::Layers],
            (true, true) => vec![Role::Layers, Role::Stop, Role::MaxLoad],
            (true, false) => vec![Role::CartonWeight, Role::Stop, Role::Layers],
            (false, true) => vec![Role::MaxLoad, Role::LineWeight],
            (false, false) => vec![Role::CartonWeight, Role::LineWeight, Role::MaxLoad],
        };
        let first = (!self.is_handling && !roles.is_empty()).then_some(Role::Ignored);
        (is_figures && (self.is_handling || (is_suspect && !is_label)))
            .then(|| first.into_iter().chain(roles).collect())
    }

    /// Words matter under a heading on handling, or if they could be yes and no in an unknown language.
    fn words(&self) -> Option<Vec<Role>> {
        const LONGEST_REPLY: usize = 6;
        if self.is_handling && !self.is_weight() {
            let is_turning = self.all(|text| orientations(text, self.column).is_some());
            return Some(vec![if is_turning {
                Role::Orientations
            } else {
                Role::Remarks
            }]);
        }
        let distinct: HashSet<String> = self
            .cells()
            .map(|cell| cell.text().to_lowercase())
            .collect();
        let could_be_reply = |text: &String| {
            text.chars().count() <= LONGEST_REPLY
                && !text.contains(char::is_numeric)
                && !Phrase::new(text).is_known()
        };
        let is_scope = self.column.heading.hints_at(Hint::Scope);
        (self.is_open && !is_scope && distinct.len() <= 2 && distinct.iter().all(could_be_reply))
            .then(Vec::new)
    }
}

/// Whether any cell, however far down, speaks of handling.
fn has_instructions<'r>(column: &Column, mut rows: impl Iterator<Item = &'r Row>) -> bool {
    let is_about_goods = column.offered == Role::Name || column.heading.hints_at(Hint::Aside);
    rows.any(|row| match row.cell(column.index) {
        Cell::Text(text) if hints_at(text, Hint::Handling) || is_command(text) => {
            let remark = Remark::read(&fold(text));
            remark.rules.iter().any(|rule| rule.restricts())
                || ((remark.has_more || remark.has_command) && !is_about_goods)
        }
        _ => false,
    })
}
