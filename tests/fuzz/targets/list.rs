//! Packing lists as text, and PackingSolver's items and bins.
#![no_main]

use moapack_formats::list::{self, Answer, DecimalMark, Finding, ListOptions};
use moapack_framework::host::validate;
use moapack_framework::model::{Container, LengthUnit, Problem, WeightUnit};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ListOptions {
        strict: bytes.len() % 16 == 0,
        needs_length_unit: bytes.len() % 4 == 0,
        needs_weight_unit: bytes.len() % 4 == 0,
        preview_rows: 3,
        ..ListOptions::default()
    };
    // Half of the inputs get past the refusals that an option settles.
    if bytes.len() % 2 == 1 {
        options.answers = vec![
            Answer::Unit(LengthUnit::Inch),
            Answer::WeightUnit(WeightUnit::Pound),
            Answer::Decimal(DecimalMark::Comma),
            Answer::SkipUnsized,
        ];
    }
    let bins = b"XYZ"
        .iter()
        .all(|side| bytes.contains(side))
        .then(|| list::read_bins(bytes, &options).ok());
    match list::read(bytes, &options) {
        Ok(list) => {
            assert!(are_printable(&list.notes) && are_printable(&list.warnings));
            let bins = bins
                .flatten()
                .unwrap_or_else(|| vec![Container::new("bin", [600, 240, 240])]);
            let _ = validate(&Problem::new(bins, list.items));
        }
        Err(refusal) => assert!(!refusal.questions.is_empty() && are_printable(&refusal.questions)),
    }
});

fn are_printable(findings: &[Finding]) -> bool {
    findings
        .iter()
        .all(|finding| !finding.message.contains(char::is_control))
}
