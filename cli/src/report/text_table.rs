//! The plan as CSV.

use moapack_framework::model::Plan;
use moapack_framework::text::printable;

use super::rows::{self, BOX_COLUMNS, Cell};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
const CANNOT_FAIL: &str = "rows of one length are written to memory";

/// One row for each loaded box, in UTF-8.
pub fn csv(plan: &Plan) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(BOX_COLUMNS).expect(CANNOT_FAIL);
    for row in rows::boxes(plan) {
        writer.write_record(row.map(field)).expect(CANNOT_FAIL);
    }
    let table = writer.into_inner().expect(CANNOT_FAIL);
    // Excel reads UTF-8 only after the mark; scripts are better off without it.
    if table.is_ascii() {
        table
    } else {
        [BYTE_ORDER_MARK, &table].concat()
    }
}

fn field(cell: Cell) -> String {
    match cell {
        Cell::Text(text) if text.trim_start().starts_with(FORMULA_STARTS) => {
            format!("'{}", printable(text))
        }
        Cell::Text(text) => printable(text),
        Cell::Count(count) => count.to_string(),
        Cell::Number(number) => number.to_string(),
        Cell::Share(share) => share.to_string(),
        Cell::Empty => String::new(),
    }
}
