//! What a cell's number format adds to its number: a unit, leading zeros, or that it is a date.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use crate::list::cell::{self, DecimalMark};
use crate::list::sheet::Cell;
use crate::list::text::fold;
use crate::list::vocabulary::{Idea, Phrase, length_unit, weight_unit};

/// A format code of xlsx or xls, such as `0.0" kg"`.
#[derive(Clone, Debug, Default)]
pub struct NumberFormat {
    sections: Vec<Section>,
}

#[derive(Clone, Debug, Default)]
struct Section {
    /// Such as `>=` and 1000.
    condition: Option<(String, f64)>,
    is_date: bool,
    unit: Option<String>,
    /// Each comma after the digits shows the number in thousands.
    thousands: i32,
    /// The text of a code such as `"A-"0000`, with [`DIGIT`] for each zero.
    pattern: Option<String>,
}

const DIGIT: char = '\0';

impl NumberFormat {
    /// A format that has an id and no code.
    pub fn built_in(id: usize) -> Self {
        let is_date = matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58);
        Self {
            sections: Vec::from_iter(is_date.then(|| Section {
                is_date,
                ..Section::default()
            })),
        }
    }

    pub fn parse(code: &str) -> Self {
        /// Excel's own limit.
        const MOST_LETTERS: usize = 255;
        let mut letters = code.chars().take(MOST_LETTERS).peekable();
        let mut sections = Vec::new();
        while letters.peek().is_some() && sections.len() < 3 {
            sections.push(Section::parse(&mut letters));
        }
        Self { sections }
    }

    pub fn cell(&self, number: f64, counts_from_1904: bool) -> Cell {
        let Some(section) = self
            .sections
            .iter()
            .find(|section| section.applies_to(number))
        else {
            return Cell::Number(number);
        };
        match (&section.unit, &section.pattern) {
            _ if section.is_date => date(ExcelDateTime::new(
                number,
                ExcelDateTimeType::DateTime,
                counts_from_1904,
            )),
            (Some(unit), _) => measure(number / 1000f64.powi(section.thousands), unit),
            (None, Some(pattern)) if number >= 0.0 && number.fract() == 0.0 => {
                code(number, pattern)
            }
            _ => Cell::Number(number),
        }
    }
}

impl Section {
    /// Reads up to the next semicolon.
    fn parse(letters: &mut impl Iterator<Item = char>) -> Self {
        let mut section = Self::default();
        // What is shown as it stands, what is not in quotes, and both with the zeros.
        let (mut literal, mut bare, mut pattern) = (String::new(), String::new(), String::new());
        while let Some(letter) = letters.next().filter(|letter| *letter != ';') {
            let text: String = match letter {
                '"' => letters.take_while(|letter| *letter != '"').collect(),
                '\\' => letters.take(1).collect(),
                '_' | '*' => letters.next().map(|_| String::new()).unwrap_or_default(),
                '[' => section.take_brackets(
                    &letters
                        .take_while(|letter| *letter != ']')
                        .collect::<String>(),
                ),
                _ if !letter.is_ascii() || " -".contains(letter) => letter.into(),
                _ => {
                    bare.push(letter);
                    pattern.extend((letter == '0').then_some(DIGIT));
                    continue;
                }
            };
            literal += &text;
            pattern += &text;
        }
        let bare = bare
            .to_lowercase()
            .replace("general", "#")
            .replace("e+", "")
            .replace("e-", "");
        let (digits, name) = bare.split_at(bare.find(char::is_alphabetic).unwrap_or(bare.len()));
        // Some programs leave out the quotes of 0.0 kg.
        let unquoted = unit_in(name).filter(|_| digits.contains(['0', '#']));
        section.is_date |=
            unquoted.is_none() && name.contains(['d', 'm', 'h', 'y', 's', 'b', 'e', 'g', 'a']);
        section.unit = unquoted
            .or_else(|| unit_in(&literal))
            .filter(|_| !bare.contains('%'));
        section.thousands = (digits.len() - digits.trim_end_matches(',').len()).min(3) as i32;
        section.pattern =
            (bare.len() > 1 && bare.bytes().all(|byte| byte == b'0')).then_some(pattern);
        section
    }

    /// Takes a condition or a span of hours. Returns the text of a currency, which may be a unit.
    fn take_brackets(&mut self, content: &str) -> String {
        let (comparison, bound) =
            content.split_at(content.find(|sign| !"<>=".contains(sign)).unwrap_or(0));
        if let (false, Ok(bound)) = (comparison.is_empty(), bound.trim().parse()) {
            self.condition = Some((comparison.to_owned(), bound));
        }
        self.is_date |=
            !content.is_empty() && content.chars().all(|letter| "hmsHMS".contains(letter));
        let currency = content
            .strip_prefix('$')
            .and_then(|rest| rest.split('-').next());
        currency.unwrap_or_default().to_owned()
    }

    fn applies_to(&self, number: f64) -> bool {
        self.condition.as_ref().is_none_or(|(comparison, bound)| {
            comparison.contains(if number < *bound {
                '<'
            } else if number > *bound {
                '>'
            } else {
                '='
            })
        })
    }
}

/// The text, if it names a unit or what is counted.
fn unit_in(text: &str) -> Option<String> {
    let text = fold(text);
    let text = text.trim_matches([' ', '-']);
    let first = text.split('/').next().unwrap_or_default();
    let is_counted = || {
        let phrase = Phrase::new(text);
        let counted = [
            Idea::Piece,
            Idea::Carton,
            Idea::Plural,
            Idea::Per,
            Idea::OddUnit,
        ];
        phrase.is_known() && phrase.is_only(&counted)
    };
    let is_unit = length_unit(first).is_some() || weight_unit(first).is_some();
    (!text.is_empty() && (is_unit || is_counted())).then(|| text.to_owned())
}

fn measure(number: f64, unit: &str) -> Cell {
    Cell::Formatted(Box::new((number, format!("{number} {unit}"))))
}

fn code(number: f64, pattern: &str) -> Cell {
    let places = pattern.matches(DIGIT).count();
    let digits = format!("{number:0places$}");
    let (surplus, digits) = digits.split_at(digits.len() - places);
    let mut digits = digits.chars();
    let pattern = pattern.replacen(DIGIT, &format!("{surplus}{DIGIT}"), 1);
    let shown = pattern.chars().filter_map(|sign| {
        if sign == DIGIT {
            digits.next()
        } else {
            Some(sign)
        }
    });
    Cell::Formatted(Box::new((
        number,
        shown.collect::<String>().trim().to_owned(),
    )))
}

pub fn date(date: ExcelDateTime) -> Cell {
    const LAST_DAY: f64 = 2_957_000.0;
    if !(0.0..=LAST_DAY).contains(&date.as_f64()) {
        return Cell::Date(date.as_f64().to_string().into());
    }
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    Cell::Date(format!("{year}-{month:02}-{day:02}").into())
}

/// The cell of a number that an ods file gives with the text that it is shown as.
/// `factors` are those by which its style may divide it.
pub fn shown_as(number: f64, shown: &str, factors: &[f64]) -> Cell {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let (Some(start), Some(end)) = (shown.find(is_digit), shown.rfind(is_digit)) else {
        return Cell::Number(number);
    };
    let (before, digits, after) = (&shown[..start], &shown[start..=end], &shown[end + 1..]);
    if let Some(unit) = unit_in(after).or_else(|| unit_in(before)) {
        let places = digits
            .rfind(['.', ','])
            .map_or(0, |at| digits.len() - at - 1);
        let is_shown = |factor: &&f64| {
            let near = |mark| {
                cell::number(digits, Some(mark)).is_ok_and(|own| {
                    (own.to_f64() - number / **factor).abs() < 0.1f64.powi(places as i32)
                })
            };
            near(DecimalMark::Point) || near(DecimalMark::Comma)
        };
        return match Vec::from_iter(factors.iter().filter(is_shown))[..] {
            // The rest of the column must tell whether 1.250 has decimals.
            [_, _, ..] if places == 3 && digits.contains('.') => Cell::from_text(shown),
            // As text, it is such evidence.
            [factor] if factors.len() > 2 && *factor > 1.0 && places == 3 => Cell::from_text(shown),
            [factor, ..] => measure(number / factor, &unit),
            [] => measure(number / factors[0], &unit),
        };
    }
    let is_code = digits.len() > 1 && digits.starts_with('0') && !digits.contains(['.', ',', '/']);
    match is_code {
        true => Cell::Formatted(Box::new((number, shown.trim().to_owned()))),
        false => Cell::Number(number),
    }
}
