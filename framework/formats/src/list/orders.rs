//! A list whose rows are the lines of one order, or of many.

use std::collections::HashMap;

use moapack_framework::model::Item;
use moapack_framework::text::counted;

use super::answer::Answer;
use super::articles::Articles;
use super::entry::read_cargo;
use super::finding::{Finding, Result, mention};
use super::header::heading_cell;
use super::ids::number_repeats;
use super::options::{Choice, ListOptions, Settings};
use super::outcome::{PackingList, Refusal};
use super::rewrite::erase;
use super::sheet::{Row, Sheet};
use super::table::is_total;
use super::text::{fold, listed, one_line, quoted};
use super::{edit, sheets, source};

/// Past so many rows, a text file keeps only the first of those that differ in nothing but their order.
const ROWS_KEPT_WHOLE: usize = 15_000;

/// Some boxes of one item in one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrderLine {
    pub order: u32,
    pub item: u32,
    pub boxes: u32,
}

/// What [`read_lines`] gives.
pub struct OrderLines {
    /// It has one item for each different article, with the boxes of all its lines.
    pub list: PackingList,
    /// Of the orders, as they first appear.
    pub names: Vec<Box<str>>,
    /// Sorted.
    pub lines: Vec<OrderLine>,
}

/// Reads a list with its articles, or split by the column that has the heading `each`, or both.
pub fn read_lines(
    bytes: &[u8],
    options: &ListOptions,
    articles: Option<&Articles>,
    each: Option<&str>,
) -> std::result::Result<OrderLines, Refusal> {
    let mut settings = Settings::new(&options.answers)?;
    let mut splitter = each.map(Splitter::new).transpose()?;
    let mut watch = |sheet: &mut Sheet| {
        if let Some(splitter) = splitter
            .as_mut()
            .filter(|_| options.edits.is_empty() && sheet.rows.len() > ROWS_KEPT_WHOLE)
        {
            splitter.take_rows(sheet, true);
        }
    };
    let mut sheets = source::open_watched(bytes, settings.charset.as_deref(), &mut watch)?;
    edit::apply(&options.edits, &mut sheets)?;
    let index = choose_sheet(&sheets, &settings, articles, splitter.as_ref())?;
    let mut sheet = sheets.swap_remove(index);
    drop(sheets);
    settings.sheet = None;
    if let Some(splitter) = &mut splitter {
        splitter
            .finish(&mut sheet, &mut settings)
            .map_err(|fault| sheet.name_in(fault))?;
    }
    let joined = articles
        .map(|articles| articles.join(&mut sheet, &mut settings))
        .transpose();
    let order_column = joined.map_err(|fault| sheet.name_in(fault))?.flatten();
    let options = ListOptions {
        has_order_lines: true,
        ..options.clone()
    };
    let mut list = read_cargo(vec![sheet], settings, &options)?;
    articles.inspect(|articles| articles.complete(&mut list));
    list.order_column = order_column;
    let by_row = merge_items(&mut list);
    let Some(splitter) = splitter else {
        return Ok(OrderLines {
            list,
            names: Vec::new(),
            lines: Vec::new(),
        });
    };
    Ok(splitter.into_lines(list, &by_row)?)
}

/// The one that the user names, or else the only one that has the orders or the articles.
fn choose_sheet(
    sheets: &[Sheet],
    settings: &Settings,
    articles: Option<&Articles>,
    splitter: Option<&Splitter>,
) -> Result<usize> {
    let index_of = |sheet: &Sheet| {
        sheets
            .iter()
            .position(|own| std::ptr::eq(own, sheet))
            .unwrap_or(0)
    };
    if let Some(name) = &settings.sheet {
        return sheets::sheet_called(sheets, name).map(index_of);
    }
    let suits = |sheet: &&Sheet| match (splitter, articles) {
        (Some(splitter), _) => heading_cell(&sheet.rows, &splitter.heading).is_some(),
        (_, articles) => {
            let width = sheet.width();
            (0..width)
                .any(|column| articles.is_some_and(|articles| articles.hits(sheet, column) > 0))
        }
    };
    match &Vec::from_iter(sheets.iter().filter(|sheet| !sheet.hidden).filter(suits))[..] {
        [] if sheets.is_empty() => Err(Finding::new("the workbook has no sheets")),
        [] => Ok(0),
        [only] => Ok(index_of(only)),
        several => {
            let names = listed(several.iter().map(|sheet| quoted(sheet.name())));
            let answers = several
                .iter()
                .map(|sheet| Answer::Sheet((index_of(sheet) + 1).to_string()));
            Err(
                Finding::new(format_args!("the sheets {names} could each hold the list"))
                    .offer("pick one with", answers),
            )
        }
    }
}

/// Makes one item of those that differ only in their number of boxes. Returns the item and the boxes of each row.
fn merge_items(list: &mut PackingList) -> HashMap<usize, (u32, u32)> {
    let (mut merged, mut by_id) = (Vec::<Item>::new(), HashMap::<String, Vec<usize>>::new());
    let mut by_row = HashMap::new();
    let mut places = Vec::new();
    for (mut item, row) in list.items.drain(..).zip(list.rows.drain(..)) {
        let boxes = std::mem::take(&mut item.quantity);
        if item.id.is_empty() {
            item.id = "item".to_owned();
        }
        let namesakes = by_id.entry(item.id.clone()).or_default();
        // Only the latest few are compared, so that rows of one name take no quadratic time.
        let twin = namesakes
            .iter()
            .rev()
            .take(64)
            .copied()
            .find(|&index| merged[index] == item && item.extra == 0);
        let index = twin.unwrap_or_else(|| {
            namesakes.push(merged.len());
            merged.push(item);
            merged.len() - 1
        });
        by_row.insert(row, (index as u32, boxes));
        places.push((index, boxes));
    }
    places
        .iter()
        .for_each(|&(index, boxes)| merged[index].quantity += boxes);
    for row in list.tables.iter_mut().flat_map(|table| &mut table.rows) {
        row.item = row.item.map(|line| places[line].0);
    }
    for item in merged.iter_mut().filter(|item| by_id[&item.id].len() > 1) {
        item.id.extend(
            item.code
                .iter()
                .filter(|code| **code != item.id)
                .map(|code| format!(" {code}"))
                .collect::<Vec<_>>(),
        );
    }
    number_repeats(merged.iter_mut().map(|item| &mut item.id).collect());
    list.items = merged;
    by_row
}

/// A number is the same order when it is typed in full-width digits.
fn order_name(text: &str) -> Box<str> {
    let is_number = text.chars().all(char::is_numeric);
    one_line(&if is_number { fold(text) } else { text.into() }).into()
}

/// Takes the order from each row of a sheet.
struct Splitter {
    heading: Choice,
    /// The header, and the column in it.
    column: Option<(Row, usize)>,
    /// The rows of the sheet that are done.
    done: usize,
    orders: HashMap<Box<str>, u32>,
    /// For each row of the file, its order and the number of a row of the sheet with the same cargo.
    rows: Vec<(Option<u32>, u32)>,
    /// The rows that are kept, by their other cells.
    kept: HashMap<String, u32>,
    /// The numbers of the rows without an order of their own.
    continued: Vec<usize>,
    has_dropped_rows: bool,
}

impl Splitter {
    fn new(heading: &str) -> Result<Self> {
        Ok(Self {
            heading: Choice::new("ignore", heading)?,
            column: None,
            done: 0,
            orders: HashMap::new(),
            rows: Vec::new(),
            kept: HashMap::new(),
            continued: Vec::new(),
            has_dropped_rows: false,
        })
    }

    /// With `drops_repeats`, the last row is taken out of the sheet if an earlier one has the same cargo.
    fn take_rows(&mut self, sheet: &mut Sheet, drops_repeats: bool) {
        if self.done == 0 {
            let found = heading_cell(&sheet.rows, &self.heading);
            self.done = found.map_or(usize::MAX, |(index, _)| index + 1);
            self.column = found.map(|(index, column)| (sheet.rows[index].clone(), column));
        }
        let Some((header, column)) = &self.column else {
            return;
        };
        while let Some(row) = sheet.rows.get(self.done) {
            let (cell, count) = (row.cell(*column), self.orders.len() as u32);
            let order = if cell.is_blank() || row.cells == header.cells {
                self.continued.push(row.number);
                self.rows.last().and_then(|above| above.0)
            } else {
                Some(*self.orders.entry(order_name(&cell.text())).or_insert(count))
            };
            let mut twin = row.number as u32;
            if drops_repeats {
                let others = row
                    .filled()
                    .filter(|(at, _)| at != column)
                    .map(|(at, cell)| format!("{at}\0{}\0", cell.text()));
                twin = *self.kept.entry(others.collect()).or_insert(twin);
            }
            if twin as usize != row.number && self.done + 1 == sheet.rows.len() {
                self.has_dropped_rows = true;
                sheet.rows.pop();
                sheet.fields.pop();
            } else {
                twin = row.number as u32;
                self.done += 1;
            }
            self.rows.push((order, twin));
        }
    }

    /// Leaves the sheet ready for the reader of cargo.
    fn finish(&mut self, sheet: &mut Sheet, settings: &mut Settings) -> Result<()> {
        self.take_rows(sheet, false);
        self.kept = HashMap::new();
        if self.column.is_none() {
            let header = sheet
                .rows
                .iter()
                .take(20)
                .rev()
                .max_by_key(|row| row.filled().count());
            let headings = listed(
                header
                    .iter()
                    .flat_map(|row| row.filled())
                    .map(|(_, cell)| quoted(&cell.text())),
            );
            let cause = format_args!(
                ": there is no column {}; it has {headings}",
                quoted(&self.heading.header)
            );
            return Err(Finding::about(mention("each", ""), cause));
        }
        settings.order_column = self.column.as_ref().map(|&(_, column)| column);
        if self.has_dropped_rows {
            // They would no longer agree with the rows.
            let totals = Vec::from_iter(
                sheet
                    .rows
                    .iter()
                    .filter(|row| is_total(row))
                    .map(|row| row.number),
            );
            erase(sheet, |row, _| totals.binary_search(&row).is_ok());
        }
        if settings
            .choices
            .iter()
            .all(|choice| choice.header != self.heading.header)
        {
            settings.choices.push(self.heading.clone());
        }
        Ok(())
    }

    fn into_lines(
        mut self,
        mut list: PackingList,
        by_row: &HashMap<usize, (u32, u32)>,
    ) -> Result<OrderLines> {
        let mut lines = Vec::with_capacity(self.rows.len());
        for (order, row) in self.rows {
            let Some(&(item, boxes)) = by_row.get(&(row as usize)) else {
                continue;
            };
            let cause = || {
                Finding::in_row(
                    row as usize,
                    format_args!("its {} is empty", quoted(&self.heading.header)),
                )
            };
            lines.push(OrderLine {
                order: order.ok_or_else(cause)?,
                item,
                boxes,
            });
        }
        lines.sort_unstable();
        self.continued.retain(|row| by_row.contains_key(row));
        if let Some(&first) = self.continued.first() {
            let cause = format_args!(
                "{} is empty in {}, from this one on; each goes with the order above it",
                quoted(&self.heading.header),
                counted(self.continued.len(), "row")
            );
            list.warnings.push(Finding::in_row(first, cause));
        }
        let mut names = vec![Box::default(); self.orders.len()];
        self.orders
            .into_iter()
            .for_each(|(name, order)| names[order as usize] = name);
        Ok(OrderLines { list, names, lines })
    }
}
