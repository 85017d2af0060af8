//! The plan as an Excel workbook.

use moapack_framework::model::Plan;
use moapack_framework::text::printable;
use rust_xlsxwriter::{Color, Format, Workbook, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::rows::{self, BOX_COLUMNS, CONTAINER_COLUMNS, Cell};

const LEFTOVER_COLUMNS: [&str; 3] = ["item", "quantity", "reason"];
const HEADER_COLOUR: Color = Color::RGB(0x14_283c);
/// Column widths, in letters. The margin leaves room for the filter's button.
const NARROWEST: usize = 6;
const WIDEST: usize = 50;
const MARGIN: usize = 4;
/// Excel's limit for a cell.
const MOST_LETTERS: usize = 32_767;

/// A sheet with one row for each loaded box, one of the containers and one of the leftovers.
pub fn xlsx(plan: &Plan) -> Result<Vec<u8>, XlsxError> {
    let reasons: Vec<String> = (plan.unplaced.iter())
        .map(|left| left.reason.to_string())
        .collect();
    let leftovers = plan.unplaced.iter().zip(&reasons).map(|(left, reason)| {
        [
            Cell::Text(&plan.problem.items[left.item].id),
            Cell::Count(left.quantity as usize),
            Cell::Text(reason),
        ]
    });
    let mut book = Workbook::new();
    add_sheet(&mut book, "Boxes", BOX_COLUMNS, rows::boxes(plan))?;
    add_sheet(
        &mut book,
        "Containers",
        CONTAINER_COLUMNS,
        rows::containers(plan),
    )?;
    add_sheet(&mut book, "Left over", LEFTOVER_COLUMNS, leftovers)?;
    book.save_to_buffer()
}

fn add_sheet<'a, const COLUMNS: usize>(
    book: &mut Workbook,
    name: &str,
    columns: [&str; COLUMNS],
    rows: impl Iterator<Item = [Cell<'a>; COLUMNS]>,
) -> Result<(), XlsxError> {
    let header = Format::new()
        .set_bold()
        .set_font_color(Color::White)
        .set_background_color(HEADER_COLOUR);
    let percent = Format::new().set_num_format("0.00%");
    // Formatted as text, a name does not turn into a formula when its cell is edited.
    let text_format = Format::new().set_num_format("@");
    let sheet = book.add_worksheet().set_name(name)?;
    sheet.write_row_with_format(0, 0, columns, &header)?;
    let mut widths = columns.map(str::len);
    let mut row = 0;
    for cells in rows {
        row += 1;
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match cell {
                Cell::Text(text) => {
                    let text: String = printable(text).chars().take(MOST_LETTERS).collect();
                    *width = text.width().max(*width);
                    sheet.write_string_with_format(row, column, text, &text_format)?
                }
                Cell::Count(count) => sheet.write_number(row, column, count as f64)?,
                Cell::Number(number) => sheet.write_number(row, column, number.to_f64())?,
                Cell::Share(share) => {
                    sheet.write_number_with_format(row, column, share, &percent)?
                }
                Cell::Empty => continue,
            };
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, (width.clamp(NARROWEST, WIDEST) + MARGIN) as f64)?;
    }
    sheet.autofilter(0, 0, row, COLUMNS as u16 - 1)?;
    sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    Ok(())
}
