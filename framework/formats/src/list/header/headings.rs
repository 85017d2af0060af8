//! A header, with one heading for each column however many rows it has.

use std::ops::Range;

use super::naming::role_of;
use crate::list::finding::{Finding, Result};
use crate::list::options::Choice;
use crate::list::role::Role;
use crate::list::sheet::{Row, Sheet};
use crate::list::text::{listed, quoted};
use crate::list::vocabulary::Idea::*;
use crate::list::vocabulary::{Phrase, SIDES};

pub const MOST_HEADER_ROWS: usize = 3;
/// The rows that a table's width is taken from.
const ROWS_MEASURED: usize = 200;

pub struct Header {
    /// Its rows, as indices into the sheet's.
    pub rows: Range<usize>,
    /// Where the next header begins, or the sheet ends.
    pub end: usize,
    /// One for each column.
    pub headings: Vec<Phrase>,
}

impl Header {
    pub fn over(sheet: &Sheet, span: Range<usize>) -> Self {
        let rows = &sheet.rows[span.clone()];
        let width = sheet.rows[span.start..]
            .iter()
            .take(ROWS_MEASURED)
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0);
        let mut texts = vec![String::new(); width];
        for row in rows.iter().rev() {
            let below = texts.clone();
            for (column, cell) in row.filled().filter(|(_, cell)| !cell.is_blank()) {
                let merge = sheet
                    .merges_within(row.number, row.number)
                    .iter()
                    .find(|merge| merge.columns[0] == column);
                let text = cell.text();
                let group = Phrase::new(&text);
                let belongs = |next: &usize| match merge {
                    Some(merge) => *next <= merge.columns[1],
                    None => {
                        row.cell(*next).is_empty()
                            && !below[column].is_empty()
                            && is_part_of(
                                &Phrase::new(&below[*next]),
                                &group,
                                &below[column..*next],
                            )
                    }
                };
                for covered in
                    std::iter::once(column).chain((column + 1..width).take_while(belongs))
                {
                    if covered == column || !below[covered].is_empty() {
                        texts[covered] = format!("{text} {}", below[covered]);
                    }
                }
            }
        }
        let mut headings = in_their_language(texts.iter().map(|text| Phrase::new(text)).collect());
        for (column, heading) in headings.iter_mut().enumerate() {
            if stands_over_sizes(heading, column, &sheet.rows[span.end..]) {
                mark_as_size(heading);
            }
        }
        mark_axes(&mut headings);
        Self {
            rows: span,
            end: sheet.rows.len(),
            headings,
        }
    }

    /// The rows under it.
    pub fn body<'a>(&self, sheet: &'a Sheet) -> &'a [Row] {
        &sheet.rows[self.rows.end..self.end]
    }

    /// What each heading proposes.
    pub fn roles(&self) -> impl Iterator<Item = Role> {
        self.headings
            .iter()
            .map(|heading| role_of(heading, if heading.has(Pallet) { Pallet } else { Carton }))
    }

    pub fn size_columns(&self) -> Vec<usize> {
        self.roles()
            .enumerate()
            .filter(|(_, role)| role.is_size())
            .map(|(column, _)| column)
            .collect()
    }

    /// The roles of sizes, as the headings propose and as the user says.
    pub fn sizes_named(&self, choices: &[Choice]) -> Vec<Role> {
        let chosen = choices.iter().map(|choice| choice.role.clone());
        self.roles().chain(chosen).filter(Role::is_size).collect()
    }

    pub fn sides_named(&self, choices: &[Choice]) -> usize {
        let roles: Vec<Role> = self.sizes_named(choices);
        let sides = [Role::Side(0), Role::Side(1), Role::Side(2), Role::Depth];
        // The French write L for length and l for width.
        let has_two_ls = roles.iter().filter(|role| **role == Role::Side(0)).count() > 1
            && !roles.contains(&Role::Side(1));
        let is_round = self
            .roles()
            .chain(choices.iter().map(|choice| choice.role.clone()))
            .any(|role| role == Role::Diameter);
        match roles.contains(&Role::Size) {
            true => 3,
            false => {
                sides.iter().filter(|side| roles.contains(side)).count()
                    + usize::from(has_two_ls)
                    + 2 * usize::from(is_round && roles.len() == 1)
            }
        }
    }

    /// Whether it stands again, cell for cell, from this row on.
    pub fn is_repeated_at(&self, sheet: &Sheet, index: usize) -> bool {
        let own = &sheet.rows[self.rows.clone()];
        let again = sheet.rows.get(index..index + own.len()).unwrap_or_default();
        !again.is_empty()
            && own
                .iter()
                .zip(again)
                .all(|(own, again)| own.cells == again.cells)
    }

    /// In a text file, a separator inside a name or a number pushes the rest of the row along.
    pub fn check_width(&self, sheet: &Sheet, index: usize) -> Result<()> {
        let row = &sheet.rows[index];
        // An edit may add cells to the header or to a row. Only those of the file can be pushed along.
        let width =
            |index: usize| Some(sheet.rows[index].cells.len().max(*sheet.fields.get(index)?));
        match self.rows.clone().filter_map(width).max() {
            Some(fields) if row.cells.len().min(sheet.fields[index]) > fields => {
                let cause = format!(
                    "has {} cells, but the header has {fields}, so its last has no column: put quotes around a name or number that holds the separator",
                    row.cells.len()
                );
                Err(Finding::new(cause)
                    .after(format_args!("row {} ", row.number))
                    .at_rows([row.number]))
            }
            _ => Ok(()),
        }
    }

    /// Such as "the header in rows 4-5".
    pub fn place(&self, sheet: &Sheet) -> String {
        match &sheet.rows[self.rows.clone()] {
            [] => "no header".to_owned(),
            [only] => format!("the header in row {}", only.number),
            [first, .., last] => format!("the header in rows {}-{}", first.number, last.number),
        }
    }

    pub fn listed(&self) -> String {
        listed(
            self.headings
                .iter()
                .filter(|heading| !heading.text.is_empty())
                .map(|heading| quoted(&heading.text)),
        )
    }
}

/// Reads words such as the Turkish "en", which mean something else in another language.
fn in_their_language(headings: Vec<Phrase>) -> Vec<Phrase> {
    let languages = headings
        .iter()
        .fold(0, |all, heading| all | heading.languages);
    let read = |has_sides: bool| -> Vec<Phrase> {
        let again = |heading: &Phrase| {
            let could_be_side = has_sides
                && !heading.has_any(&[Weight, Gross, Net, Volume, Count, Number, Name, Code]);
            let as_side = could_be_side
                .then(|| heading.in_languages(languages, true))
                .flatten();
            as_side
                .filter(Phrase::is_known)
                .or_else(|| heading.in_languages(languages, false))
        };
        headings
            .iter()
            .map(|heading| again(heading).unwrap_or_else(|| heading.clone()))
            .collect()
    };
    let sides = |headings: &[Phrase]| {
        SIDES
            .iter()
            .filter(|side| headings.iter().any(|heading| heading.has(**side)))
            .count()
    };
    let plain = read(false);
    let has_other_sides = |local: &Vec<Phrase>| sides(local) > sides(&plain);
    (sides(&plain) < 3)
        .then(|| read(true))
        .filter(has_other_sides)
        .unwrap_or(plain)
}

/// "lenX", "lenY" and "lenZ" are the three sides, and not three lengths.
fn mark_axes(headings: &mut [Phrase]) {
    let mut lengths: Vec<&mut Phrase> = headings
        .iter_mut()
        .filter(|heading| heading.sides() == [Length])
        .collect();
    if lengths.len() == 3
        && (0..3).all(|axis| lengths.iter().any(|heading| heading.axis() == Some(axis)))
    {
        lengths.iter_mut().for_each(|heading| mark_as_size(heading));
    }
}

pub fn mark_as_size(heading: &mut Phrase) {
    heading
        .ideas
        .retain(|idea| *idea != Volume && !SIDES.contains(idea));
    heading.ideas.push(Size);
}

/// Whether a "Volume" or "Packing" column, or one that names too few sides, has sizes such as
/// 60*40*30 at its top.
pub fn stands_over_sizes(heading: &Phrase, column: usize, below: &[Row]) -> bool {
    let could_be_size = match heading.sides().len() {
        0 => heading.has_any(&[Volume, Carton, Outer]) && !heading.has(Size),
        sides => sides < 3 && heading.has(Size),
    };
    could_be_size
        && !heading.has_any(&[Name, Foreign])
        && below
            .iter()
            .take(MOST_HEADER_ROWS)
            .any(|row| row.cell(column).is_size())
}

/// Whether `part` still lies under `group`, where the file does not say how far that reaches.
fn is_part_of(part: &Phrase, group: &Phrase, earlier: &[String]) -> bool {
    let is_side = |heading: &Phrase| heading.sides().len() == 1;
    let first = Phrase::new(&earlier[0]);
    if !part.is_known() || earlier.iter().any(|text| text.trim() == part.text) {
        false
    } else if is_side(&first) {
        is_side(part) && (earlier.len() < 3)
            || group.is_only(&[Carton, Outer, Product, Inner]) && part.has(Weight)
    } else if group.has_any(&[Weight, Gross, Net]) {
        part.is_only(&[Weight, Gross, Net, Per, Each, Unit, Carton, Piece, Total])
            && !(part.has(Piece) && part.has(Carton))
    } else if group.has_any(&[Count, Volume]) {
        part.is_only(&[Count, Per, Each, Carton, Plural, Piece, Total])
    } else {
        group.is_only(&[Per, Each, Unit, Carton, Outer, Inner, Piece, Product, Total])
            && (is_side(part) || part.has_any(&[Weight, Gross, Net, Volume, Size]))
    }
}
