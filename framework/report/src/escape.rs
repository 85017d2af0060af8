//! Keeping users' text as text in a spreadsheet or a page.

use moapack_framework::text::printable;

/// Excel reads UTF-8 only after this mark. Scripts are better off without it, so ASCII has none.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
const CANNOT_FAIL: &str = "rows of one length are written to memory";

/// A table in UTF-8. Cells with users' text have been through [`csv_text`].
pub fn csv_file<'a>(
    header: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = impl IntoIterator<Item = String>>,
) -> Vec<u8> {
    let mut table = csv_lines([header]);
    table.append(&mut csv_lines(rows));
    if !table.is_ascii() {
        table.splice(..0, BYTE_ORDER_MARK.iter().copied());
    }
    table
}

/// Rows of one length, without a mark.
pub fn csv_lines(
    rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<[u8]>>>,
) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.into_iter()
        .for_each(|row| writer.write_record(row).expect(CANNOT_FAIL));
    writer.into_inner().expect(CANNOT_FAIL)
}

/// A cell that no spreadsheet takes for a formula.
///
/// Where the comma is the decimal mark, Excel splits a line at its semicolons whatever the quotes,
/// so a formula could begin after each.
pub fn csv_text(text: &str) -> String {
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        let guard = if start.starts_with(FORMULA_STARTS) {
            "'"
        } else {
            ""
        };
        format!("{guard}{}", printable(part))
    };
    text.split(';').map(guarded).collect::<Vec<_>>().join(";")
}

/// The content of an element, or of an attribute in double quotes.
pub fn html_text(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('"', "&quot;")
}
