//! Whether two rows with one carton number are one carton, or numbers begin anew with each order.

use std::collections::HashSet;

use super::reader::Table;
use crate::list::columns::Column;
use crate::list::role::Role;
use crate::list::sheet::Row;
use crate::list::text::fold;
use crate::list::vocabulary::Hint;

/// What the carton numbers of a table show.
pub struct Numbering<'t> {
    pub column: &'t Column,
    /// The number that each order or pallet begins with.
    lowest: u64,
    /// Whether a number is ever lower than the one before.
    pub falls: bool,
    /// The columns within whose values the cartons are numbered, each with its last value.
    scopes: Vec<(&'t Column, Option<&'t Row>)>,
    /// The numbers since the last order or section began.
    seen: HashSet<String>,
}

impl<'t> Numbering<'t> {
    pub fn new(table: &'t Table) -> Option<Self> {
        let column = table.columns.get(&Role::CartonNumbers)?;
        let body = table
            .header
            .body(table.sheet)
            .iter()
            .filter(|row| table.has_size(row));
        let numbered: Vec<(&Row, u64)> = body
            .filter_map(|row| Some((row, first_number(table, row, column)?)))
            .collect();
        let rows: Vec<&Row> = numbered.iter().map(|(row, _)| *row).collect();
        let falls = !numbered.is_sorted_by_key(|(_, number)| *number);
        let rises = numbered.windows(2).any(|pair| pair[0].1 < pair[1].1);
        let is_scope = |other: &&Column| {
            let is_named = other.heading.hints_at(Hint::Scope);
            let could_be = match other.role {
                Role::Name | Role::Code | Role::Stop | Role::Attribute(_) => {
                    is_named || other.role == Role::Stop || other.heading.ideas.is_empty()
                }
                Role::Ignored | Role::Key(_) | Role::Boxes(_) | Role::Containers => {
                    is_named
                        || !(other.heading.is_known()
                            || other.heading.hints_at(Hint::Aside)
                            || other.is_serial(&rows))
                }
                _ => false,
            };
            could_be && {
                let (runs_on, misses_fall) = Self::compare(other, &numbered);
                match is_named {
                    true => !runs_on || (falls && !misses_fall),
                    false => {
                        !runs_on
                            && !misses_fall
                            && (falls || (!rises && other.index < column.index))
                    }
                }
            }
        };
        Some(Self {
            column,
            lowest: numbered
                .iter()
                .map(|(_, number)| *number)
                .min()
                .unwrap_or(1),
            falls,
            scopes: table
                .columns
                .all()
                .filter(is_scope)
                .map(|scope| (scope, None))
                .collect(),
            seen: HashSet::new(),
        })
    }

    /// Whether a column ever changes while the numbers rise, and whether it ever stays while they fall.
    fn compare(column: &Column, numbered: &[(&Row, u64)]) -> (bool, bool) {
        let (mut runs_on, mut misses_fall) = (false, false);
        let mut last = numbered.first().map(|(row, _)| row.cell(column.index));
        for pair in numbered.windows(2) {
            let cell = pair[1].0.cell(column.index);
            let changes = !cell.is_blank() && last.replace(cell) != Some(cell);
            runs_on |= changes && pair[0].1 < pair[1].1;
            misses_fall |= !changes && pair[0].1 > pair[1].1;
        }
        (runs_on, misses_fall)
    }

    /// Takes the next row of cargo. Returns whether its numbers begin anew, in a new order or after
    /// a section's heading or total.
    pub fn begins_anew(&mut self, table: &Table, row: &'t Row, follows_break: bool) -> bool {
        let mut is_new = follows_break;
        for (scope, last) in &mut self.scopes {
            let cell = row.cell(scope.index);
            if !cell.is_blank() {
                is_new |= last
                    .replace(row)
                    .is_some_and(|last| last.cell(scope.index) != cell);
            }
        }
        if is_new {
            self.seen.clear();
        }
        is_new && first_number(table, row, self.column).is_none_or(|number| number == self.lowest)
    }

    /// Takes a row that begins a carton. Returns whether an earlier one of its order had its number.
    pub fn is_repeated(&mut self, table: &Table, row: &Row) -> bool {
        let cell = table.cell(row, self.column);
        !cell.is_blank() && !self.seen.insert(cell.text().into_owned())
    }
}

fn first_number(table: &Table, row: &Row, column: &Column) -> Option<u64> {
    let text = table.cell(row, column).text();
    let text = fold(&text);
    text.split(|letter: char| !letter.is_ascii_digit())
        .find(|digits| !digits.is_empty())?
        .parse()
        .ok()
}
