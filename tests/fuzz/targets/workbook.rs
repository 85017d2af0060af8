//! xlsx, ods and xls workbooks.
//!
//! An xls file is read as it is. A changed zip archive fails its checksums, so any other input
//! lists an archive's parts as text, with a line `--- NAME` in front of each.
#![no_main]

use std::io::{Cursor, Write};

use moapack_formats::list::{self, ListOptions};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

libfuzzer_sys::fuzz_target!(init: moapack_framework::host::silence_caught_panics(), |bytes: &[u8]| {
    let archive = (!bytes.starts_with(XLS_SIGNATURE)).then(|| archive_of(bytes));
    let _ = list::read(archive.as_deref().unwrap_or(bytes), &ListOptions::default());
});

fn archive_of(bytes: &[u8]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for part in String::from_utf8_lossy(bytes).split("\n--- ") {
        let (name, content) = part.split_once('\n').unwrap_or(("content.xml", part));
        // A name that comes twice is left out.
        if zip
            .start_file(name.trim_start_matches("--- "), options)
            .is_ok()
        {
            zip.write_all(content.as_bytes()).expect("memory takes it");
        }
    }
    zip.finish().expect("memory takes it").into_inner()
}
