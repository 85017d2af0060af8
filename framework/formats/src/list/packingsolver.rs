//! The items and bins files of PackingSolver's `box` and `boxstacks` solvers.

use moapack_framework::host::limits::{MAX_BOXES, MAX_CONTAINER_TYPES, MAX_ITEM_TYPES};
use moapack_framework::model::{Container, Decimal, Item, Orientation, Orientations, Stock, Units};

use super::answer::Answer;
use super::cell::{self, DecimalMark};
use super::finding::{Finding, Result, mention, past_limit, refuse};
use super::ids::number_repeats;
use super::options::{Choice, Settings};
use super::outcome::PackingList;
use super::role::Role;
use super::sheet::{Row, Sheet};
use super::text::{column_letters, listed, quoted};

/// In the order of the bits of the older `ROTATIONS` column.
const ROTATIONS: [(&str, Orientation); 6] = [
    ("ROTATION_XYZ", Orientation::Lwh),
    ("ROTATION_YXZ", Orientation::Wlh),
    ("ROTATION_ZYX", Orientation::Hwl),
    ("ROTATION_YZX", Orientation::Whl),
    ("ROTATION_XZY", Orientation::Lhw),
    ("ROTATION_ZXY", Orientation::Hlw),
];
const SIDES: [&str; 3] = ["X", "Y", "Z"];
const ITEM_COLUMNS: [&str; 11] = [
    "ID",
    "WEIGHT",
    "COPIES",
    "COPIES_MIN",
    "PROFIT",
    "ROTATIONS",
    "GROUP_ID",
    "STACKABILITY_ID",
    "NESTING_HEIGHT",
    "MAXIMUM_STACKABILITY",
    "MAXIMUM_WEIGHT_ABOVE",
];
const BIN_COLUMNS: [&str; 5] = ["ID", "COST", "COPIES", "COPIES_MIN", "MAXIMUM_WEIGHT"];

fn is_item_column(name: &str) -> bool {
    SIDES.contains(&name)
        || ITEM_COLUMNS.contains(&name)
        || ROTATIONS.iter().any(|(known, _)| *known == name)
}

pub fn holds_items(sheet: &Sheet, choices: &[Choice]) -> bool {
    let Some(file) = File::new(sheet, choices) else {
        return false;
    };
    let is_telling = |name: &String| {
        name.starts_with("ROTATION_")
            || ITEM_COLUMNS[2..].contains(&name.as_str())
            || BIN_COLUMNS[1..].contains(&name.as_str())
    };
    choices.iter().all(|choice| choice.role == Role::Ignored)
        && (file.names().all(|name| is_item_column(name)) || file.names().any(is_telling))
}

pub fn read_items(sheet: &Sheet, settings: &Settings) -> Result<PackingList> {
    let file = File::open(sheet, &settings.choices, MAX_ITEM_TYPES)?;
    if let Some(name) = file
        .names()
        .find(|name| ["COST", "MAXIMUM_WEIGHT"].contains(&name.as_str()))
    {
        refuse!(
            "the column {name} makes this a PackingSolver bins file, but the items are needed here"
        );
    }
    let mut items = file
        .records()
        .map(|record| record.item())
        .collect::<Result<Vec<_>>>()?;
    let boxes: u64 = items.iter().map(|item| u64::from(item.quantity)).sum();
    if boxes > MAX_BOXES {
        past_limit!("the file has {boxes} boxes, but the limit is {MAX_BOXES}");
    }
    let first = Record {
        file: &file,
        position: 0,
        row: &file.rows[0],
    };
    for record in file.records() {
        for name in ["GROUP_ID", "STACKABILITY_ID"] {
            record.demand(name, record.number(name)? == first.number(name)?)?;
        }
        record.demand(
            "NESTING_HEIGHT",
            record
                .number("NESTING_HEIGHT")?
                .is_none_or(|height| height == Decimal::ZERO),
        )?;
        let stack = record.number("MAXIMUM_STACKABILITY")?;
        record.demand(
            "MAXIMUM_STACKABILITY",
            stack.is_none_or(|most| most.to_f64() >= boxes as f64),
        )?;
    }
    number_repeats(items.iter_mut().map(|item| &mut item.id).collect());
    let mut notes = vec![
        Finding::new(format_args!(
            "read {} as PackingSolver items; its box solver asks for no support",
            sheet.origin
        ))
        .remedy("do the same with", [mention("support", 0)]),
    ];
    let ignored = listed(
        file.names()
            .filter(|name| !is_item_column(name))
            .map(|name| quoted(name)),
    );
    if !ignored.is_empty() {
        notes.push(Finding::new(format_args!("ignored columns: {ignored}")));
    }
    Ok(PackingList {
        items,
        units: Units {
            length: settings.unit,
            weight: settings.weight_unit,
        },
        notes,
        ..PackingList::default()
    })
}

pub fn read_bins(sheet: &Sheet, choices: &[Choice]) -> Result<Vec<Container>> {
    let file = File::open(sheet, choices, MAX_CONTAINER_TYPES)?;
    let mut bins = file
        .records()
        .map(|record| record.bin())
        .collect::<Result<Vec<_>>>()?;
    number_repeats(bins.iter_mut().map(|bin| &mut bin.id).collect());
    Ok(bins)
}

struct File<'a> {
    /// Empty where `--column ignore=` names the column.
    columns: Vec<String>,
    rows: &'a [Row],
}

impl<'a> File<'a> {
    fn new(sheet: &'a Sheet, choices: &[Choice]) -> Option<Self> {
        let (header, rows) = sheet.rows.split_first()?;
        let is_kept = |name: &String| {
            !choices
                .iter()
                .any(|choice| choice.role == Role::Ignored && choice.names(name))
        };
        let names = header.cells.iter().map(|cell| {
            Some(cell.text().into_owned())
                .filter(is_kept)
                .unwrap_or_default()
        });
        let columns: Vec<String> = names.collect();
        SIDES
            .iter()
            .all(|side| columns.iter().any(|name| name == side))
            .then_some(Self { columns, rows })
    }

    fn open(sheet: &'a Sheet, choices: &[Choice], limit: usize) -> Result<Self> {
        let Some(file) = Self::new(sheet, choices) else {
            refuse!("the first row of a PackingSolver file must have the columns X, Y and Z");
        };
        if !(1..=limit).contains(&file.rows.len()) {
            past_limit!(
                "there are {} rows under the header, but there must be from 1 to the limit of {limit}",
                file.rows.len()
            );
        }
        if let Some(row) = file
            .rows
            .iter()
            .find(|row| row.cells.len() > file.columns.len())
        {
            refuse!("row {} has more cells than the header", row.number);
        }
        Ok(file)
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.columns.iter().filter(|name| !name.is_empty())
    }

    fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.rows.iter().enumerate().map(|(position, row)| Record {
            file: self,
            position,
            row,
        })
    }
}

struct Record<'a> {
    file: &'a File<'a>,
    position: usize,
    row: &'a Row,
}

impl Record<'_> {
    fn item(&self) -> Result<Item> {
        let copies = self.whole("COPIES")?.unwrap_or(1);
        let Some(copies) = u32::try_from(copies).ok().filter(|copies| *copies > 0) else {
            return Err(self.fault("COPIES", "must be a number of boxes from 1"));
        };
        let mut item = Item::new(self.id(), self.size()?, copies);
        item.weight = self.amount("WEIGHT")?.unwrap_or_default();
        item.value = self.amount("PROFIT")?;
        item.max_load = self.amount("MAXIMUM_WEIGHT_ABOVE")?;
        let least = self.whole("COPIES_MIN")?.unwrap_or(0);
        item.required = least == i64::from(copies);
        self.demand("COPIES_MIN", least <= 0 || item.required)?;
        let bits = self.whole("ROTATIONS")?;
        if bits.is_some_and(|bits| !(1..=63).contains(&bits)) {
            return Err(self.fault("ROTATIONS", "must be from 1 to 63"));
        }
        let mut allowed = Vec::new();
        for (bit, (name, orientation)) in ROTATIONS.into_iter().enumerate() {
            if self.whole(name)?.unwrap_or(bits.unwrap_or(0) >> bit & 1) != 0 {
                allowed.push(orientation);
            }
        }
        item.orientations = if allowed.is_empty() {
            Orientations::FIXED
        } else {
            allowed.into_iter().collect()
        };
        Ok(item)
    }

    fn bin(&self) -> Result<Container> {
        let mut bin = Container::new(self.id(), self.size()?);
        bin.max_weight = self.amount("MAXIMUM_WEIGHT")?;
        bin.count = match self.whole("COPIES")?.unwrap_or(1) {
            -1 => Stock::Unlimited,
            copies => Stock::Limited(u32::try_from(copies).map_err(|_| {
                self.fault("COPIES", "must be a number of bins, or -1 for no limit")
            })?),
        };
        // PackingSolver's default is the floor area, which matters only where there is a choice.
        let area = Decimal::from((bin.size[0].to_f64() * bin.size[1].to_f64()).ceil() as i64);
        bin.cost = self.amount("COST")?.unwrap_or(if self.file.rows.len() > 1 {
            area
        } else {
            Decimal::ONE
        });
        self.demand(
            "COPIES_MIN",
            self.whole("COPIES_MIN")?.is_none_or(|least| least <= 0),
        )?;
        let is_other = |name: &&String| {
            !SIDES.contains(&name.as_str()) && !BIN_COLUMNS.contains(&name.as_str())
        };
        for name in self.file.names().filter(is_other) {
            if is_item_column(name) {
                refuse!(
                    "the column {name} makes this a PackingSolver items file, but the bins are needed here"
                );
            }
            self.demand(
                name,
                self.number(name)
                    .is_ok_and(|number| number.is_none_or(|number| number == Decimal::ZERO)),
            )?;
        }
        Ok(bin)
    }

    fn id(&self) -> String {
        self.text("ID").unwrap_or_else(|| self.position.to_string())
    }

    fn size(&self) -> Result<[Decimal; 3]> {
        let side = |name| {
            self.number(name)?
                .filter(|side| *side > Decimal::ZERO)
                .ok_or_else(|| self.fault(name, "must be more than 0"))
        };
        Ok([side("X")?, side("Y")?, side("Z")?])
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.file.columns.iter().position(|column| column == name)
    }

    fn text(&self, name: &str) -> Option<String> {
        Some(self.row.cell(self.index(name)?).text().into_owned()).filter(|text| !text.is_empty())
    }

    /// Nothing if it is missing, or is a maximum that stands for no limit.
    fn number(&self, name: &str) -> Result<Option<Decimal>> {
        let Some(text) = self.text(name) else {
            return Ok(None);
        };
        if name.starts_with("MAXIMUM") && text.parse::<f64>().is_ok_and(|most| most > 1e12) {
            return Ok(None);
        }
        cell::number(&text, Some(DecimalMark::Point))
            .map(Some)
            .map_err(|fault| self.fault(name, &fault.to_string()))
    }

    /// A number that is not negative, where -1 asks for the default.
    fn amount(&self, name: &str) -> Result<Option<Decimal>> {
        match self
            .number(name)?
            .filter(|number| *number != Decimal::from(-1))
        {
            Some(number) if number < Decimal::ZERO => Err(self.fault(name, "must not be negative")),
            other => Ok(other),
        }
    }

    fn whole(&self, name: &str) -> Result<Option<i64>> {
        let whole = |number: Decimal| {
            number
                .to_string()
                .parse()
                .map_err(|_| self.fault(name, "is not a whole number"))
        };
        self.number(name)?.map(whole).transpose()
    }

    fn demand(&self, name: &str, is_harmless: bool) -> Result<()> {
        if is_harmless {
            return Ok(());
        }
        let question = self.fault(name, "asks for a rule that moapack does not have");
        Err(question.offer(
            "pack without it with",
            [Answer::column(Role::Ignored.key(), name)],
        ))
    }

    fn fault(&self, name: &str, cause: &str) -> Finding {
        let index = self.index(name).unwrap_or(0);
        let content = quoted(&self.text(name).unwrap_or_default());
        let place = format_args!(
            "row {}, column {} ({name}): {content} ",
            self.row.number,
            column_letters(index)
        );
        Finding::new(cause)
            .after(place)
            .at_rows([self.row.number])
            .at_columns([index])
    }
}
