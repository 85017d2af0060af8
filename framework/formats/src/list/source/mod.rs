//! From a file's bytes to sheets of cells.

mod archive;
mod charset;
mod code_page;
mod delimited;
mod formulas;
mod number_format;
mod ods;
mod ods_styles;
mod spaced;
mod workbook;
mod xls;
mod xls_records;
mod xlsx;
mod xlsx_sheet;

use super::finding::{Finding, Result, past_limit, refuse};
use super::limits::MAX_TEXT_BYTES;
use super::sheet::Sheet;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Tells the kind of file by its content, since names lie and stdin has none.
pub fn open(bytes: &[u8], charset: Option<&str>) -> Result<Vec<Sheet>> {
    open_watched(bytes, charset, &mut |_| {})
}

/// The same, but `after_row` may change the sheet of a text file while it grows.
pub fn open_watched(
    bytes: &[u8],
    charset: Option<&str>,
    after_row: &mut dyn FnMut(&mut Sheet),
) -> Result<Vec<Sheet>> {
    workbook::check_size(bytes.len() as u64)?;
    if bytes.starts_with(ZIP_SIGNATURE) {
        let archive = archive::Archive::open(bytes)?;
        if archive.find("content.xml").is_some() {
            ods::read(archive)
        } else if archive.find("workbook.xml").is_some() {
            xlsx::read(archive)
        } else if archive.find("workbook.bin").is_some() {
            refuse!(
                "this is an Excel binary workbook (xlsb), which is not read: save it as xlsx or CSV"
            )
        } else {
            refuse!(
                "this zip archive is no xlsx or ods workbook: unpack it, or save the list as xlsx or CSV"
            )
        }
    } else if bytes.starts_with(COMPOUND_FILE_SIGNATURE) {
        xls::read(bytes)
    } else if bytes.starts_with(b"%PDF") {
        refuse!("this is a PDF file: ask for the list as xlsx or CSV")
    } else if bytes.len() > MAX_TEXT_BYTES {
        past_limit!(
            "the file is too large: the limit for a list as text is {} MB",
            MAX_TEXT_BYTES / 1_000_000
        )
    } else {
        let decoded = charset::decode(bytes, charset)?;
        let mut sheet = delimited::read(&decoded.text, decoded.encoding, after_row)?;
        sheet.warning = decoded.warning;
        Ok(vec![sheet])
    }
}
