//! A row for each parcel, and one for each reason why boxes of an order are in none.

use std::collections::BTreeMap;

use moapack_framework::model::{Decimal, Item, Plan};

use crate::escape::{BYTE_ORDER_MARK, csv_lines};
use crate::figures::{Figures, billed_weight, boxes_in, leftovers};
use crate::handling::title;
use crate::rows::{Cell, units};
use crate::text_table::field;
use crate::workbook::{Error, RowWriter, add_sheet, guarded};

#[rustfmt::skip]
const COLUMNS: [&str; 15] = [
    "order", "parcel", "container_id", "boxes", "contents", "fill", "gross_weight", "billed_weight", "cost",
    "outer_length", "outer_width", "outer_height", "length_unit", "weight_unit", "not_packed",
];

fn contents<'a>(boxes: impl Iterator<Item = (&'a Item, u32)>) -> (u32, String) {
    let mut counts = BTreeMap::<_, (&Item, u32)>::new();
    boxes.for_each(|(item, count)| counts.entry(&item.id).or_insert((item, 0)).1 += count);
    let lines = Vec::from_iter(
        counts
            .values()
            .map(|(item, count)| format!("{count} x {}", title(item))),
    );
    (
        counts.values().map(|(_, count)| count).sum(),
        lines.join(", "),
    )
}

fn for_each_row<E>(plan: &Plan, mut take: impl FnMut(Vec<Cell>) -> Result<(), E>) -> Result<(), E> {
    let (problem, [length_unit, weight_unit]) = (&plan.problem, units(plan));
    for (number, loaded) in (1usize..).zip(&plan.containers) {
        let figures = Figures::of(problem, loaded);
        let (boxes, text) = contents(boxes_in(plan, loaded).map(|item| (item, 1)));
        let gross = Some(loaded.gross_weight(problem)).filter(|&weight| weight > Decimal::ZERO);
        let mut row: Vec<Cell> = vec![
            plan.name.as_ref().into(),
            number.into(),
            (&figures.container.id).into(),
            boxes.into(),
            (&text).into(),
        ];
        row.extend([
            Cell::Share(figures.fill),
            gross.into(),
            billed_weight(problem, loaded).into(),
            loaded.cost(problem).into(),
        ]);
        row.extend(loaded.outer_size(problem).map(Cell::from));
        row.extend([length_unit.into(), weight_unit.into(), Cell::Empty]);
        take(row)?;
    }
    let mut by_reason = BTreeMap::<_, Vec<_>>::new();
    for left in leftovers(plan) {
        by_reason
            .entry(left.reason.to_string())
            .or_default()
            .push((left.item, left.quantity));
    }
    for (reason, left) in by_reason {
        let (boxes, text) = contents(left.into_iter());
        let mut row: Vec<Cell> = vec![
            plan.name.as_ref().into(),
            Cell::Empty,
            Cell::Empty,
            boxes.into(),
            (&text).into(),
        ];
        row.resize_with(COLUMNS.len() - 1, || Cell::Empty);
        row.push((&reason).into());
        take(row)?;
    }
    Ok(())
}

/// The first line of the table as CSV. Unless all names are ASCII, it starts with the mark that Excel needs.
pub fn csv_header(is_ascii: bool) -> Vec<u8> {
    [
        if is_ascii { &[] } else { BYTE_ORDER_MARK },
        &csv_lines([COLUMNS]),
    ]
    .concat()
}

/// One order's lines of that table.
pub fn csv_rows(plan: &Plan) -> Vec<u8> {
    let mut rows = Vec::new();
    let Ok(()) = for_each_row(plan, |row| {
        rows.push(Vec::from_iter(row.into_iter().map(field)));
        Ok::<_, std::convert::Infallible>(())
    });
    csv_lines(rows)
}

/// The table as an Excel workbook.
pub struct Workbook {
    book: rust_xlsxwriter::Workbook,
    writer: RowWriter,
}

impl Workbook {
    /// With `uses_disk`, the rows pass through a temporary file and take no memory.
    pub fn new(uses_disk: bool) -> Result<Self, Error> {
        guarded(|| {
            let mut book = rust_xlsxwriter::Workbook::new();
            let sheet = add_sheet(&mut book, "Parcels", if uses_disk { usize::MAX } else { 0 })?;
            let writer = RowWriter::begin(sheet, &COLUMNS)?;
            Ok(Self { book, writer })
        })
    }

    /// Adds one order's rows.
    pub fn add(&mut self, plan: &Plan) -> Result<(), Error> {
        guarded(|| {
            let sheet = self.book.worksheet_from_index(0)?;
            for_each_row(plan, |row| self.writer.add(sheet, row))
        })
    }

    /// The content of its file.
    pub fn finish(mut self) -> Result<Vec<u8>, Error> {
        guarded(|| {
            self.writer.finish(self.book.worksheet_from_index(0)?)?;
            self.book.save_to_buffer()
        })
    }
}
