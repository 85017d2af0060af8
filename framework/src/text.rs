//! Users' text in messages.

use std::fmt::{Display, Write};

/// The known name nearest to a misspelt one, if any is near.
///
/// ```
/// use moapack_framework::text::nearest;
/// assert_eq!(nearest("lenght", ["length", "width"]), Some("length"));
/// assert_eq!(nearest("colour", ["length", "width"]), None);
/// ```
pub fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LEAST_LIKENESS: f64 = 0.75;
    let given = given.to_lowercase();
    known
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&given, &name.to_lowercase()), name))
        .filter(|(likeness, _)| *likeness >= LEAST_LIKENESS)
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, name)| name)
}

/// The end of a message about an unknown name: the nearest known one, or else all of them.
///
/// ```
/// use moapack_framework::text::suggestion;
/// assert_eq!(suggestion("widht", ["length", "width"]), "did you mean \"width\"?");
/// assert_eq!(suggestion("x", ["length", "width"]), "choose from length, width");
/// ```
pub fn suggestion<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(given, known.iter().copied()) {
        Some(name) => format!("did you mean {name:?}?"),
        None if known.is_empty() => "there are none".to_owned(),
        None => format!("choose from {}", known.join(", ")),
    }
}

/// Spells out control and direction characters, so that a terminal shows the text as text.
///
/// ```
/// use moapack_framework::text::printable;
/// assert_eq!(printable("Röster\x1b[2J"), "Röster\\u{1b}[2J");
/// ```
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        let steers_layout = matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if letter.is_control() || steers_layout {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// A number with its noun, as in "1 box" or "3 boxes".
pub fn counted<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    let ending = match noun {
        _ if number == N::from(1) => "",
        _ if noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{number} {noun}{ending}")
}

/// The start of a user's text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    const MOST_LETTERS: usize = 60;
    match text.char_indices().nth(MOST_LETTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// A JSON string that a terminal or a review tool shows as it is.
pub fn quoted(text: &str) -> String {
    let mut shown = String::from('"');
    for letter in text.chars() {
        let plain = letter.to_string();
        let _ = match letter {
            '"' | '\\' => write!(shown, "\\{letter}"),
            _ if printable(&plain) != plain => write!(shown, "\\u{:04x}", u32::from(letter)),
            _ => shown.write_str(&plain),
        };
    }
    shown + "\""
}

/// Whether one of the host's refusals is for a limit. They are plain text, and each names it so.
pub fn names_a_limit(refusal: &str) -> bool {
    refusal.contains("the limit is") || refusal.contains("the limit of")
}

/// Whether a part or an option may have this name.
pub fn is_part_name(name: &str) -> bool {
    !name.is_empty()
        && (name.chars()).all(|letter| letter.is_alphanumeric() || "-_".contains(letter))
}
