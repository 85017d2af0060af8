//! Tells cargo from totals and remarks, and holds the totals against the rows.

use super::reader::Table;
use super::report::Report;
use crate::list::cell;
use crate::list::columns::Column;
use crate::list::finding::Finding;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::fold;
use crate::list::vocabulary::{Idea, Phrase};

pub enum Kind {
    Cargo,
    Total,
    Remark,
}

/// What a total row may show under a column.
#[derive(Clone, Copy, Default)]
struct Sum {
    of_cells: f64,
    /// Of each cell times its row's cartons.
    of_lines: f64,
}

/// Sums by column: over all rows, since the last total, and since the last that was no subtotal.
#[derive(Default)]
pub struct Totals {
    sums: Vec<Option<[Sum; 3]>>,
    rows: usize,
    follows_total: bool,
    /// The row of the last size in the sheet, once it has been looked for.
    last_sized: std::cell::OnceCell<Option<usize>>,
    pub weights: WeightTotals,
}

/// How a total adds up a weight that does not say of what.
#[derive(Clone, Copy, Default)]
pub struct WeightTotals {
    /// As it stands, and so as if it were the line's.
    pub of_cells: bool,
    /// Times the cartons.
    pub of_lines: bool,
}

#[derive(PartialEq, PartialOrd)]
enum Label {
    None,
    /// Such as "Total kitchen", but also "Total care shampoo".
    BeginsWithTotal,
    Total,
}

impl Totals {
    pub fn classify(&self, table: &Table, index: usize) -> Kind {
        let row = &table.sheet.rows[index];
        let is_named = table.is_named(row);
        if table.has_size(row) {
            // Someone may have summed every column, sizes and all.
            let sums_sizes = self.rows > 1
                && table.columns.get(&Role::Size).is_none()
                && table
                    .size_columns()
                    .all(|column| self.agrees(table, row, column) == Some(true));
            let is_total = sums_sizes
                && if is_named {
                    label(row) == Label::Total
                } else {
                    self.counts_agree(table, row)
                };
            return if is_total { Kind::Total } else { Kind::Cargo };
        }
        let own = |test: fn(&Role) -> bool| {
            table
                .columns
                .used
                .iter()
                .filter(move |column| test(&column.role))
                .map(|column| row.cell(column.index))
        };
        let sizes = own(Role::is_size).filter(|cell| cell.is_figure()).count();
        let has_count = own(Role::is_count).any(Cell::is_figure);
        let has_weight = own(Role::is_weight).any(Cell::is_figure);
        match label(row) {
            Label::Total if sizes < 2 || self.counts_agree(table, row) => return Kind::Total,
            Label::None if row.cells.iter().any(is_unsplit_row) => return Kind::Cargo,
            Label::BeginsWithTotal if sizes == 0 && self.counts_agree(table, row) => {
                return Kind::Total;
            }
            _ => {}
        }
        if sizes == 0 && !has_count && !has_weight {
            let is_filled_in = is_named
                && own(Role::is_size)
                    .chain(own(Role::is_count))
                    .all(|cell| !cell.is_empty());
            return if is_filled_in {
                Kind::Cargo
            } else {
                Kind::Remark
            };
        }
        let has_names = table.columns.first(&[Role::Name, Role::Code]).is_some();
        let is_last = || {
            let find = || table.sheet.rows.iter().rposition(|row| table.has_size(row));
            *self.last_sized.get_or_init(find) < Some(index + 1)
        };
        // Such as the unused rows of a template.
        if !is_named
            && !row.cells.iter().any(|cell| {
                matches!(cell, Cell::Text(_) | Cell::Date(_))
                    && cell.text() != "0"
                    && !cell.text().starts_with('#')
            })
            && table
                .columns
                .used
                .iter()
                .all(|column| figure(table, row, column).is_none_or(|number| number == 0.0))
        {
            return Kind::Remark;
        }
        let is_bare = !is_named
            && own(Role::is_size).all(|cell| cell.is_blank() || *cell == Cell::Uncomputed);
        if is_bare
            && self.rows > 0
            && (self.counts_agree(table, row) || (has_names && !self.follows_total && is_last()))
        {
            return Kind::Total;
        }
        let first = row
            .filled()
            .next()
            .map(|(_, cell)| fold(&cell.text()).into_owned())
            .unwrap_or_default();
        let caption = Phrase::new(&first);
        let is_caption = first.ends_with(':')
            || (caption.is_known()
                && caption.has_any(&[
                    Idea::Weight,
                    Idea::Volume,
                    Idea::Size,
                    Idea::Foreign,
                    Idea::Count,
                ]));
        let is_set_off = self.follows_total
            || (index > 0 && table.sheet.rows[index - 1].number + 1 < row.number);
        let is_prose = row.filled().count() == 1
            && first.contains(char::is_alphabetic)
            && (sizes == 0 || first.matches(['x', 'X', '*']).count() < 2);
        if is_prose
            || (is_caption && sizes <= 1)
            || (is_set_off && !has_count && sizes <= 1 && is_last())
        {
            Kind::Remark
        } else {
            Kind::Cargo
        }
    }

    /// Forgets what holds for one table only. The sums run on, as a grand total may span tables.
    pub fn begin_table(&mut self) {
        self.last_sized.take();
        self.weights = WeightTotals::default();
    }

    pub fn add(&mut self, table: &Table, row: &Row, cartons: u32) {
        let is_summed =
            |column: &&Column| is_checked(column) || matches!(column.role, Role::Side(_));
        for column in table.columns.used.iter().filter(is_summed) {
            let number = figure(table, row, column).unwrap_or(0.0);
            self.sums
                .resize(self.sums.len().max(column.index + 1), None);
            for sum in self.sums[column.index].get_or_insert_default() {
                sum.of_cells += number;
                sum.of_lines += number * f64::from(cartons);
            }
        }
        self.rows += 1;
        self.follows_total = false;
    }

    fn sums_of(&self, column: &Column) -> Option<[Sum; 3]> {
        *self.sums.get(column.index)?
    }

    /// Warns of each figure of a total row that the rows do not add up to.
    pub fn check(&mut self, table: &Table, row: &Row, report: &mut Report) {
        for column in table
            .columns
            .used
            .iter()
            .filter(|column| is_checked(column))
        {
            let (Some(stated), Some(sums)) = (figure(table, row, column), self.sums_of(column))
            else {
                continue;
            };
            let sum = sums[0];
            let [of_cells, of_lines] =
                [sum.of_cells, sum.of_lines].map(|sum| is_close(stated, sum));
            if column.is_bare_weight() && of_cells != of_lines {
                self.weights.of_cells |= of_cells;
                self.weights.of_lines |= of_lines;
            }
            // A footer may put its one figure under any column.
            let is_aligned = row.filled().count() > 2
                || row.cell(column.index.wrapping_sub(1)).is_empty()
                || column.role.is_count();
            if self.agrees(table, row, column) == Some(false) && is_aligned {
                let is_of_each = column.role.is_weight() && column.role != Role::LineWeight;
                let sum = if self.follows_total { sum } else { sums[1] };
                let found = if is_of_each {
                    sum.of_lines
                } else {
                    sum.of_cells
                };
                let cause = format!(
                    "the total in row {} gives {stated} for {}, but the rows add up to {}",
                    row.number,
                    column.name(),
                    (found * 1e3).round() / 1e3
                );
                report.warn(
                    Finding::new(cause)
                        .at_rows([row.number])
                        .at_columns([column.index]),
                );
            }
        }
        let is_subtotal = row
            .filled()
            .any(|(_, cell)| Phrase::new(&cell.text()).has(Idea::Subtotal));
        for sums in self.sums.iter_mut().flatten() {
            sums[1] = Sum::default();
            if !is_subtotal {
                sums[2] = Sum::default();
            }
        }
        self.follows_total = true;
    }

    fn agrees(&self, table: &Table, row: &Row, column: &Column) -> Option<bool> {
        let stated = figure(table, row, column)?;
        let matches = |sum: &Sum| match column.role.is_weight() {
            true => is_close(stated, sum.of_cells) || is_close(stated, sum.of_lines),
            false => (stated - sum.of_cells).abs() < 1e-6,
        };
        Some(self.sums_of(column)?.iter().any(matches))
    }

    /// Whether the row's counts, or its weights if it has none, are sums of the rows above.
    fn counts_agree(&self, table: &Table, row: &Row) -> bool {
        let verdict = |test: fn(&Role) -> bool| {
            let columns = table
                .columns
                .used
                .iter()
                .filter(|column| is_checked(column) && test(&column.role));
            columns
                .filter_map(|column| self.agrees(table, row, column))
                .reduce(|one, other| one || other)
        };
        verdict(Role::is_count)
            .or_else(|| verdict(Role::is_weight))
            .unwrap_or(false)
    }
}

fn is_checked(column: &Column) -> bool {
    (column.role.is_count() && column.role != Role::CartonNumbers) || column.role.is_weight()
}

/// Allows for a total that is rounded, or made of rounded figures.
pub fn is_close(stated: f64, sum: f64) -> bool {
    (stated - sum).abs() <= 0.002 * sum || stated == sum.round()
}

/// The number that the row's own cell begins with.
fn figure(table: &Table, row: &Row, column: &Column) -> Option<f64> {
    match row.cell(column.index) {
        Cell::Text(_) => table
            .parse(row, column, |text, mark| {
                Ok(cell::number_and_rest(&fold(text), mark)?.0.to_f64())
            })
            .ok(),
        other => other.value(),
    }
}

/// Whether a cell is a whole row that was written with another separator.
fn is_unsplit_row(cell: &Cell) -> bool {
    let text = cell.text();
    let figures = text.split([',', ';', '\t', '|']).skip(1);
    figures
        .filter(|field| field.starts_with(|letter: char| letter.is_ascii_digit()))
        .count()
        >= 4
}

/// Whether a row of cargo is called what a total is called.
pub fn is_called_total(name: &str) -> bool {
    const LONGEST_LABEL: usize = 12;
    name.len() <= LONGEST_LABEL && !name.contains(char::is_numeric) && {
        let name = Phrase::new(name);
        name.has(Idea::Total) && name.is_known()
    }
}

pub fn is_total(row: &Row) -> bool {
    label(row) == Label::Total
}

fn label(row: &Row) -> Label {
    let of_cell = |cell: &Cell| {
        let Cell::Text(text) = cell else {
            return Label::None;
        };
        let text = fold(text);
        let before_colon = text.split([':', '(']).next().unwrap_or_default();
        let words = before_colon
            .split(' ')
            .filter(|word| cell::number(word, None).is_err());
        let caption = Phrase::new(&words.collect::<Vec<_>>().join(" "));
        match (caption.has(Idea::Total), caption.unknown_words) {
            (false, _) => Label::None,
            (true, 0) if !text.to_lowercase().starts_with("line") => Label::Total,
            _ if caption.has(Idea::Subtotal) || text.ends_with(':') => Label::Total,
            _ => Label::BeginsWithTotal,
        }
    };
    row.cells.iter().map(of_cell).fold(
        Label::None,
        |best, next| if next > best { next } else { best },
    )
}
