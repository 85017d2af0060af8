//! Sizes, weights and rules by article number, for a list that has only numbers and quantities.
//!
//! The list gains three columns of sizes, and is then read like any other. What its rows leave
//! unsaid comes from the articles.

use std::collections::{BTreeMap, HashMap};

use moapack_framework::model::keys::ITEM;
use moapack_framework::model::{Item, Units};

use super::answer::Answer;
use super::cell::convert;
use super::finding::{Code, Finding, Result, mention, refuse};
use super::header::{Header, heading_cell, names_order, role_of};
use super::options::Settings;
use super::outcome::PackingList;
use super::role::Role;
use super::sheet::{Cell, Row, Sheet};
use super::table::is_total;
use super::text::{column_letters, listed, quoted};
use super::vocabulary::{Idea, Phrase};

/// So many rows decide which column has the numbers.
const ROWS_TRIED: usize = 500;
/// A refusal names up to so many unknown articles.
const MOST_NAMED: usize = 500;

/// The items of a list of articles.
pub struct Articles {
    items: Vec<Item>,
    units: Units,
    /// Each item by its number and by its name, in lower case.
    places: HashMap<String, usize>,
}

fn key(text: &str) -> String {
    text.trim().to_lowercase()
}

impl Articles {
    /// An article may be listed twice, but only with the same figures.
    pub fn new(mut items: Vec<Item>, units: Units) -> Result<Self> {
        items.iter_mut().for_each(|item| item.quantity = 1);
        let mut places = HashMap::new();
        for (index, item) in items.iter().enumerate() {
            let number = item.code.as_ref().unwrap_or(&item.id);
            if items[*places.entry(key(number)).or_insert(index)] != *item {
                refuse!(
                    "the article {} is listed twice, and its rows differ",
                    quoted(number)
                );
            }
        }
        // A name stands for its article unless another has it too.
        let mut names = HashMap::<_, Vec<usize>>::new();
        for &index in places.values() {
            names.entry(key(&items[index].id)).or_default().push(index);
        }
        for (name, own) in names.into_iter().filter(|(_, own)| own.len() == 1) {
            places.entry(name).or_insert(own[0]);
        }
        Ok(Self {
            items,
            units,
            places,
        })
    }

    fn find(&self, number: &str) -> Option<&Item> {
        Some(&self.items[*self.places.get(&key(number))?])
    }

    /// Adds the sizes to a sheet, and settles which columns hold the article numbers and the sizes.
    /// Returns the heading of any column of order numbers, which is no name and no code.
    pub(super) fn join(
        &self,
        sheet: &mut Sheet,
        settings: &mut Settings,
    ) -> Result<Option<String>> {
        let (top, column) = self.locate(sheet, settings)?;
        let header = Header::over(sheet, top..top + 1);
        (top + 1..sheet.rows.len()).try_for_each(|index| header.check_width(sheet, index))?;
        let width = sheet.rows[top..]
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0);
        let headings = sheet.rows[top].clone();
        let unit = self.units.length.map_or("", |unit| unit.name());
        let titles = ["length", "width", "height"]
            .map(|side| Cell::from_text(&format!("Article {side} {unit}")));
        let has_counts = header.roles().any(|role| role.is_count());
        let mut unknown = BTreeMap::new();
        for row in &mut sheet.rows[top..] {
            let number = row.cell(column).text();
            let is_line = || {
                !has_counts
                    || row
                        .filled()
                        .any(|(at, cell)| at != column && cell.is_figure())
            };
            let sizes = match self.find(&number) {
                _ if row.cells == headings.cells => titles.clone(),
                Some(article) => article.size.map(|side| Cell::Number(side.to_f64())),
                None => {
                    if !number.is_empty() && is_line() && !is_total(row) && !settings.skips_unsized
                    {
                        unknown.entry(number.into_owned()).or_insert(row.number);
                    }
                    continue;
                }
            };
            row.cells.resize(width, Cell::Empty);
            row.cells.extend(sizes);
        }
        sheet.fields.clear();
        if !unknown.is_empty() {
            return Err(unknown_articles(unknown).at_columns([column]));
        }
        let letters = |column: usize| format!("{0}:{0}", column_letters(column));
        let orders = (0..header.headings.len())
            .filter(|&other| other != column && names_order(&header.headings[other]));
        let orders = Vec::from_iter(orders);
        let order_column = orders
            .first()
            .map(|&column| header.headings[column].text.clone());
        let orders = orders.into_iter().map(|other| ("ignore", other));
        let sides = ["length", "width", "height"].into_iter().zip(width..);
        for (role, column) in orders.chain(sides).chain([("code", column)]) {
            let answer = Answer::column(role, letters(column));
            if role != "ignore"
                || settings
                    .choices
                    .iter()
                    .all(|choice| !choice.names(&header.headings[column].text))
            {
                settings.take(&answer)?;
            }
        }
        Ok(order_column)
    }

    /// The number of a sheet's first rows that name an article in this column.
    pub(super) fn hits(&self, sheet: &Sheet, column: usize) -> usize {
        sheet
            .rows
            .iter()
            .take(ROWS_TRIED)
            .filter(|row| self.find(&row.cell(column).text()).is_some())
            .count()
    }

    /// The header's row, and the column of article numbers: the one that the user names, or else the
    /// one with the most known numbers. Quantities may look like numbers of articles, so they are passed over.
    fn locate(&self, sheet: &Sheet, settings: &Settings) -> Result<(usize, usize)> {
        let chosen = settings
            .choices
            .iter()
            .find(|choice| choice.role == Role::Code);
        if let Some(found) = chosen.and_then(|choice| heading_cell(&sheet.rows, choice)) {
            return Ok(found);
        }
        let role = |row: &Row, column: usize| {
            role_of(&Phrase::new(&row.cell(column).text()), Idea::Carton)
        };
        let is_header = |row: &Row| {
            let has =
                |test: fn(&Role) -> bool| row.filled().any(|(column, _)| test(&role(row, column)));
            !row.cells.iter().any(Cell::is_figure)
                && (has(Role::is_count)
                    || row.filled().count() > 1 && has(|role| *role == Role::Code))
        };
        let top = sheet
            .rows
            .iter()
            .take(ROWS_TRIED)
            .position(is_header)
            .unwrap_or(0);
        let Some(header) = sheet.rows.get(top).filter(|row| {
            !row.cells
                .iter()
                .any(|cell| cell.is_figure() || self.find(&cell.text()).is_some())
        }) else {
            refuse!("it needs a header, such as \"SKU,Quantity\", above its first row")
        };
        let merit = |&column: &usize| {
            let is_order = names_order(&Phrase::new(&header.cell(column).text()));
            let hits = if is_order {
                0
            } else {
                self.hits(sheet, column)
            };
            let is_code = role(header, column) == Role::Code && !is_order;
            (is_code && hits > 0, hits, is_code)
        };
        let columns = (0..header.cells.len())
            .rev()
            .filter(|&column| !role(header, column).is_count());
        match columns
            .max_by_key(merit)
            .filter(|column| merit(column) > (false, 0, false))
        {
            Some(column) => Ok((top, column)),
            None => {
                let examples = listed(
                    self.items
                        .iter()
                        .take(3)
                        .map(|item| quoted(item.code.as_ref().unwrap_or(&item.id))),
                );
                Err(Finding::new(format_args!(
                    "no column has article numbers such as {examples}"
                ))
                .name_column("code"))
            }
        }
    }

    /// Gives each item of a joined list what its row does not say.
    pub(super) fn complete(&self, list: &mut PackingList) {
        let weight_units = self.units.weight.zip(list.units.weight);
        let in_list_unit = |weight| {
            weight_units.map_or(weight, |(from, to)| {
                convert(weight, from.micrograms(), to.micrograms())
            })
        };
        list.units.weight = list.units.weight.or(self.units.weight);
        for item in &mut list.items {
            let Some(article) = item.code.as_ref().and_then(|number| self.find(number)) else {
                continue;
            };
            let mut whole = article.clone();
            (whole.weight, whole.max_load) =
                (in_list_unit(whole.weight), whole.max_load.map(in_list_unit));
            let is_articles =
                |name| ["id", "code", "length", "width", "height", "attributes"].contains(&name);
            for key in ITEM.keys.iter().filter(|key| !is_articles(key.name)) {
                ITEM.stated(key, item)
                    .into_iter()
                    .for_each(|value| (key.set)(&mut whole, value));
            }
            whole.attributes.append(&mut item.attributes);
            if whole.code.as_ref().is_none_or(|number| *number == whole.id)
                && item.code.as_ref() != Some(&item.id)
            {
                whole.code = Some(std::mem::replace(&mut whole.id, item.id.clone()));
            }
            *item = whole;
        }
    }
}

fn unknown_articles(rows: BTreeMap<String, usize>) -> Finding {
    let mut by_row = Vec::from_iter(rows.into_iter().map(|(number, row)| (row, number)));
    by_row.sort_unstable();
    let mut names = Vec::from_iter(
        by_row
            .iter()
            .take(MOST_NAMED)
            .map(|(row, number)| format!("{} (row {row})", quoted(number))),
    );
    names.extend(
        (by_row.len() > MOST_NAMED).then(|| format!("and {} more", by_row.len() - MOST_NAMED)),
    );
    Finding::about(
        mention("articles", ""),
        format_args!(" does not have {}", names.join(", ")),
    )
    .coded(Code::Row)
    .at_rows(by_row.iter().map(|(row, _)| *row))
    .offer(
        "add them, or leave their rows out with",
        [Answer::SkipUnsized],
    )
}
