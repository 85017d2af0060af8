//! The plan as CSV.

use moapack_framework::model::Plan;

use super::escape::{csv_file, csv_text};
use super::pallets::LoadedPallet;
use super::rows::{self, Cell};

/// One row for each loaded box, on a pallet or not, in UTF-8.
pub fn csv(plan: &Plan) -> Vec<u8> {
    let pallets = LoadedPallet::all(plan);
    let sheet = rows::boxes(plan, &pallets, false);
    csv_file(
        sheet.columns,
        sheet.rows.map(|row| row.into_iter().map(field)),
    )
}

pub fn field(cell: Cell) -> String {
    match cell {
        Cell::Text(text) => csv_text(text),
        Cell::Count(count) => count.to_string(),
        Cell::Number(number) => number.to_string(),
        Cell::Share(share) => share.to_string(),
        Cell::Empty => String::new(),
    }
}
