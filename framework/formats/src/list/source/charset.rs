//! The encoding of a text file.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::code_page;
use crate::list::answer::Answer;
use crate::list::finding::{Code, Finding, Result, mention, refuse};
use crate::list::text::quoted;

const SAMPLE_BYTES: usize = 16_384;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    /// Says that the text is too short to tell its encoding.
    pub warning: Option<Finding>,
}

pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>> {
    let chosen = label.map(labelled).transpose()?;
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        refuse!("the file is in UTF-32: save it as UTF-8");
    }
    let (candidates, mark) = match Encoding::for_bom(bytes).or(chosen.map(|chosen| (chosen, 0))) {
        Some((encoding, mark)) => (vec![encoding], mark),
        None => (detect(bytes), 0),
    };
    let encoding = candidates.first().copied().unwrap_or(UTF_8);
    let (text, has_errors) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(
            Finding::new("the file is neither text nor an xlsx, xls or ods workbook")
                .coded(Code::Encoding)
                .remedy(
                    "if it is text, name its encoding with",
                    [mention("charset", "")],
                ),
        );
    }
    if has_errors {
        let before = text.split('\u{fffd}').next().unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        let usual = ["gbk", "windows-1252"].map(|name| mention("charset", name));
        return Err(
            Finding::new(format_args!("line {line} is not valid {}", encoding.name()))
                .coded(Code::Encoding)
                .remedy("name the encoding, as in", usual),
        );
    }
    let warning = (candidates.len() > 1).then(|| doubt(bytes, &candidates));
    Ok(Decoded {
        text,
        encoding: encoding.name(),
        warning,
    })
}

fn doubt(bytes: &[u8], candidates: &[&'static Encoding]) -> Finding {
    let mut fields = bytes.split(|byte| b"\r\n\t,;".contains(byte));
    let field = fields.find(|field| !field.is_ascii()).unwrap_or_default();
    let [read, other] =
        [0, 1].map(|at| quoted(&candidates[at].decode_without_bom_handling(field).0));
    let answers = candidates
        .iter()
        .map(|one| Answer::Charset(one.name().to_lowercase()));
    Finding::new(format_args!("too little text shows the file's encoding, so names may be garbled; {read} could also be {other}"))
        .offer("say which with", answers)
}

fn labelled(label: &str) -> Result<&'static Encoding> {
    let plain = label.to_lowercase().replace("utf16", "utf-16");
    let known = match plain.as_str() {
        "cp936" => "gbk",
        "cp950" => "big5",
        "cp932" => "shift_jis",
        "latin-1" => "latin1",
        "utf-8-sig" => "utf-8",
        other => other,
    };
    match Encoding::for_label_no_replacement(known.as_bytes()) {
        Some(encoding) => Ok(encoding),
        None => Err(Finding::about(
            mention("charset", ""),
            format_args!(
                ": {} is no known encoding; try utf-8, utf-16le, windows-1252, gbk or big5",
                quoted(label)
            ),
        )),
    }
}

/// The encodings that the bytes could be in, with the likeliest first.
fn detect(bytes: &[u8]) -> Vec<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |offset| {
        start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|byte| **byte == 0)
            .count()
    };
    if zeros(0).max(zeros(1)) * 8 > start.len() {
        return vec![if zeros(1) > zeros(0) {
            UTF_16LE
        } else {
            UTF_16BE
        }];
    }
    if std::str::from_utf8(bytes).is_ok() {
        return vec![UTF_8];
    }
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let sample: Vec<u8> = lines
        .filter(|line| !line.is_ascii())
        .flatten()
        .copied()
        .take(SAMPLE_BYTES)
        .collect();
    if is_damaged_utf8(&sample) {
        return vec![UTF_8];
    }
    code_page::candidates(bytes, &sample)
}

/// Other encodings seldom form more letters of UTF-8 than they break.
fn is_damaged_utf8(sample: &[u8]) -> bool {
    let text = String::from_utf8_lossy(sample);
    let broken = text.matches('\u{fffd}').count();
    text.chars().filter(|letter| !letter.is_ascii()).count() > 4 * broken
}
