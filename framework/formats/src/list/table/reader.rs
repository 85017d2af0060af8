//! Reads the cells of one table: through merges, with its decimal mark and its units.

use std::cell::OnceCell;

use moapack_framework::model::{Decimal, LengthUnit, WeightUnit};

use super::stated_units::StatedUnits;
use crate::list::answer::Answer;
use crate::list::cell::{self, DecimalMark, Fault, mark_shown};
use crate::list::columns::{Column, Columns};
use crate::list::finding::{Finding, Result};
use crate::list::header::Header;
use crate::list::options::Settings;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row, Sheet};
use crate::list::text::{column_letters, quoted, sole};
use crate::list::vocabulary::{Idea, Phrase};

pub const UNCOMPUTED: &str = "was saved without its result: open the workbook in a spreadsheet, have it recalculate every formula, and save it again";

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    pub header: &'a Header,
    pub settings: &'a Settings,
    pub columns: Columns,
    /// The units of numbers whose cell and heading give none.
    pub length_unit: Option<LengthUnit>,
    /// How many of that unit one step is: 10 for decimetres.
    pub length_factor: i64,
    pub weight_unit: Option<WeightUnit>,
    /// What the text around the table says of them.
    pub stated_units: StatedUnits,
    body: &'a [Row],
    /// By column. Each is worked out when a number first needs it.
    marks: Vec<OnceCell<Option<DecimalMark>>>,
    /// By column, the first and last row of each vertical merge, in order.
    merges: Vec<Vec<[usize; 2]>>,
}

impl<'a> Table<'a> {
    pub fn new(
        sheet: &'a Sheet,
        header: &'a Header,
        columns: Columns,
        settings: &'a Settings,
    ) -> Self {
        let body = &sheet.rows[header.rows.end..];
        let width = header.headings.len();
        let mut merges = vec![Vec::new(); width];
        let first_row = body.first().map_or(0, |row| row.number);
        let last_row = header.body(sheet).last().map_or(0, |row| row.number);
        for merge in sheet
            .merges_within(first_row, last_row)
            .iter()
            .filter(|merge| merge.rows[1] > merge.rows[0])
        {
            if let Some(runs) = merges.get_mut(merge.columns[0]) {
                runs.push(merge.rows);
            }
        }
        let stated_units = StatedUnits::around(sheet, header);
        let sides = columns.used.iter().filter(|column| column.role.is_size());
        let headed = sides
            .filter_map(|column| Some((column.heading.length_unit?, column.heading.length_factor)));
        let length = (sole(headed).or(settings.unit.map(|unit| (unit, None)))).or(stated_units
            .length
            .map(|unit| (unit, stated_units.length_factor)));
        let weights = header.headings.iter().filter(|heading| {
            heading.has_any(&[Idea::Weight, Idea::Gross, Idea::Net, Idea::MaxLoad])
        });
        let weights = weights.filter(|heading| !heading.has_any(&[Idea::Piece, Idea::Product]));
        let weight_unit = sole(weights.filter_map(|heading| heading.weight_unit));
        Self {
            sheet,
            header,
            settings,
            columns,
            length_unit: length.map(|(unit, _)| unit),
            length_factor: length.and_then(|(_, factor)| factor).unwrap_or(1),
            weight_unit: settings.weight_unit.or(weight_unit).or(stated_units.weight),
            stated_units,
            body,
            marks: vec![OnceCell::new(); width],
            merges,
        }
    }

    /// The unit that `--column-unit` or its heading gives a size column.
    pub fn length_unit_of(&self, column: &Column) -> Option<LengthUnit> {
        self.settings
            .length_unit_of(&column.role)
            .or(column.heading.length_unit)
    }

    /// The same of a column of weights or loads.
    pub fn weight_unit_of(&self, column: &Column) -> Option<WeightUnit> {
        self.settings
            .weight_unit_of(&column.role)
            .or(column.heading.weight_unit)
    }

    /// Whether `--column-unit` has settled the unit of the sizes.
    pub fn has_chosen_length_unit(&self) -> bool {
        self.size_columns()
            .any(|column| self.settings.length_unit_of(&column.role).is_some())
    }

    /// The row whose cell a merge extends down into this one.
    pub fn merged_from(&self, row: &Row, column: &Column) -> Option<&'a Row> {
        let runs = &self.merges[column.index];
        let [first, _] = runs.get(runs.partition_point(|[_, last]| *last < row.number))?;
        self.sheet.row(*first).filter(|_| *first < row.number)
    }

    pub fn cell<'r>(&'r self, row: &'r Row, column: &Column) -> &'r Cell {
        self.merged_from(row, column)
            .unwrap_or(row)
            .cell(column.index)
    }

    /// The column with a role, if this row has something in it.
    pub fn filled(&self, row: &Row, role: &Role) -> Option<&Column> {
        self.columns
            .get(role)
            .filter(|column| !self.cell(row, column).is_blank())
    }

    pub fn is_named(&self, row: &Row) -> bool {
        self.filled(row, &Role::Name)
            .or(self.filled(row, &Role::Code))
            .is_some()
    }

    pub fn size_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns
            .used
            .iter()
            .filter(|column| column.role.is_size())
    }

    /// The column that gives a row's side: the diameter, if the row has one and just two sides are empty.
    pub fn source<'c>(&'c self, row: &Row, side: &'c Column) -> &'c Column {
        let is_empty = |column: &&Column| self.cell(row, column).is_blank();
        let diameter = self
            .filled(row, &Role::Diameter)
            .filter(|_| is_empty(&side) && self.size_columns().filter(is_empty).count() == 2);
        diameter.unwrap_or(side)
    }

    /// Whether every size cell holds what looks like a size.
    pub fn has_size(&self, row: &Row) -> bool {
        self.size_columns().all(|column| {
            match (&column.role, self.cell(row, self.source(row, column))) {
                (Role::Size, cell) => cell.is_size(),
                (_, cell) => cell.is_numeric(),
            }
        })
    }

    /// A finding that names a cell by row, column and content.
    pub fn fault(&self, row: &Row, column: &Column, cause: impl std::fmt::Display) -> Finding {
        let letters = column_letters(column.index);
        let heading = match column.heading.text.is_empty() {
            true => String::new(),
            false => format!(" ({})", column.name()),
        };
        let content = match self.cell(row, column) {
            Cell::Empty => "the cell".to_owned(),
            Cell::Uncomputed => "the formula".to_owned(),
            Cell::ZeroResult => "the formula's 0".to_owned(),
            cell => quoted(&cell.text()),
        };
        let place = format_args!("row {}, column {letters}{heading}: {content} ", row.number);
        Finding::new(cause)
            .after(place)
            .at_rows([row.number])
            .at_columns([column.index])
    }

    /// The question for a number such as 1,100.
    pub fn ask_for_mark(&self, row: &Row, column: &Column) -> Finding {
        // Three places are rare in a size, but not in a weight.
        let mut marks = [DecimalMark::Point, DecimalMark::Comma];
        if self.cell(row, column).text().contains('.') != column.role.is_weight() {
            marks.reverse();
        }
        self.fault(row, column, Fault::AmbiguousMark)
            .offer("say which with", marks.map(Answer::Decimal))
    }

    /// Reads a cell with one of the parsers of [`cell`].
    pub fn parse<T>(
        &self,
        row: &Row,
        column: &Column,
        parser: impl Fn(&str, Option<DecimalMark>) -> std::result::Result<T, Fault>,
    ) -> Result<T> {
        let fault = |cause: &str| Err(self.fault(row, column, cause));
        let parsed = match self.cell(row, column) {
            Cell::Empty => {
                return fault(&format!(
                    "is empty, but the {} is needed",
                    column.role.key().replace('_', " ")
                ));
            }
            Cell::Date(_) => {
                return fault(
                    "is a date, which a spreadsheet makes of entries such as 12.5 or 3/8: format the cell as a number and type it again",
                );
            }
            Cell::Error(_) => return fault("is the error of a formula"),
            Cell::Uncomputed => return fault(UNCOMPUTED),
            Cell::ZeroResult => parser("0", None),
            Cell::Number(number) => parser(&number.to_string(), Some(DecimalMark::Point)),
            Cell::Formatted(formatted) => match parser(&formatted.1, Some(DecimalMark::Point)) {
                // A format that was copied from another column says nothing about this one.
                Err(_) if !Phrase::new(&formatted.1).has(Idea::OddUnit) => {
                    parser(&formatted.0.to_string(), Some(DecimalMark::Point))
                }
                other => other,
            },
            Cell::Text(text) => match parser(text, None) {
                Err(Fault::AmbiguousMark) => parser(text, self.mark(column)),
                other => other,
            },
        };
        parsed.map_err(|cause| match cause {
            Fault::AmbiguousMark => self.ask_for_mark(row, column),
            _ => self.fault(row, column, cause),
        })
    }

    /// Whether a size cell can be read only by inferring the decimal mark.
    pub fn needs_mark(&self, row: &Row, column: &Column) -> bool {
        let Cell::Text(text) = self.cell(row, column) else {
            return false;
        };
        let faults = [cell::length(text, None).err(), cell::size(text, None).err()];
        self.settings.decimal.is_none() && faults.contains(&Some(Fault::AmbiguousMark))
    }

    pub fn not_negative(&self, row: &Row, column: &Column, number: Decimal) -> Result<Decimal> {
        if number < Decimal::ZERO {
            return Err(self.fault(row, column, "must not be negative"));
        }
        Ok(number)
    }

    /// The decimal mark that the column shows, or else the measures, or else the whole table.
    fn mark(&self, column: &Column) -> Option<DecimalMark> {
        let shown_in = |indices: &[usize]| {
            let cells = self
                .body
                .iter()
                .flat_map(|row| indices.iter().map(|index| row.cell(*index)));
            let marks: Vec<DecimalMark> = cells
                .filter(|cell| cell.is_numeric())
                .filter_map(|cell| match cell {
                    Cell::Text(text) => mark_shown(text),
                    _ => None,
                })
                .collect();
            // Evidence both ways ends the search with nothing settled.
            (!marks.is_empty()).then(|| sole(marks.into_iter()))
        };
        let indices = |columns: &[Column], test: fn(&Column) -> bool| -> Vec<usize> {
            columns
                .iter()
                .filter(|column| test(column))
                .map(|column| column.index)
                .collect()
        };
        let work_out = || {
            let measures = indices(&self.columns.used, |column| {
                !matches!(
                    column.role,
                    Role::Name
                        | Role::Code
                        | Role::Remarks
                        | Role::CartonNumbers
                        | Role::Attribute(_)
                )
            });
            let figures = indices(&self.columns.ignored, |column| {
                column.heading.has_any(&[
                    Idea::Price,
                    Idea::Currency,
                    Idea::Value,
                    Idea::Weight,
                    Idea::Net,
                    Idea::Volume,
                    Idea::Size,
                ])
            });
            let shown = shown_in(&[column.index])
                .or_else(|| shown_in(&measures))
                .or_else(|| shown_in(&figures));
            // Where the comma is the decimal mark, spreadsheets do not separate with it.
            shown.unwrap_or_else(|| {
                self.mark_by_counts()
                    .or((self.sheet.separator == Some(b',')).then_some(DecimalMark::Point))
            })
        };
        self.settings
            .decimal
            .or_else(|| *self.marks[column.index].get_or_init(work_out))
    }

    /// A count is whole, so one written 1.250 shows that the point groups thousands.
    fn mark_by_counts(&self) -> Option<DecimalMark> {
        let counts = self
            .columns
            .used
            .iter()
            .filter(|column| column.role.is_count() && column.role != Role::CartonNumbers);
        let cells = counts.flat_map(|column| self.body.iter().map(|row| row.cell(column.index)));
        sole(cells.filter_map(|cell| {
            let Cell::Text(text) = cell else { return None };
            let is_whole = |mark| {
                cell::number(text, Some(mark)).is_ok_and(|number| number == cell::round(number, 0))
            };
            sole(
                [DecimalMark::Point, DecimalMark::Comma]
                    .into_iter()
                    .filter(|mark| is_whole(*mark)),
            )
        }))
    }
}
