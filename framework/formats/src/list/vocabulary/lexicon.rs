//! The words of packing lists, from one file for each language.
//!
//! The files are model-written. A line is `meaning: phrase, phrase`. Case and accents do not count. The meaning is one of:
//!
//! | meaning | the phrases are |
//! |---|---|
//! | [`Idea`]s, such as `gross weight` | words of headings. `word*` takes any ending |
//! | `filler` | words that say nothing |
//! | `local` and ideas | words that count only beside another word of this language alone |
//! | `unit` and its name | a unit. `unit 10 cm` is a multiple of one |
//! | `reply` and a [`Reply`] | whole cells |
//! | `heading` and a column's key | whole headings. With any further word, as in "Product group", one says something else |
//! | `hint` and a [`Hint`] | looked for anywhere in a text. `*` opens either end of a word |
//!
//! Headings are read word by word, and compounds are taken apart, so "gesamt", "brutto" and
//! "gewicht" already give "Gesamtbruttogewicht". The longest phrase wins.

use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use moapack_framework::model::{LengthUnit, WeightUnit};
use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};

use super::idea::{HANDLING, Hint, Idea, Reply};
use crate::list::text::{fold, words};

const LANGUAGES: [&str; 13] = [
    include_str!("languages/english.txt"),
    include_str!("languages/chinese.txt"),
    include_str!("languages/german.txt"),
    include_str!("languages/french.txt"),
    include_str!("languages/spanish.txt"),
    include_str!("languages/portuguese.txt"),
    include_str!("languages/italian.txt"),
    include_str!("languages/dutch.txt"),
    include_str!("languages/polish.txt"),
    include_str!("languages/turkish.txt"),
    include_str!("languages/russian.txt"),
    include_str!("languages/japanese.txt"),
    include_str!("languages/others.txt"),
];
/// In bytes.
const STEM_LENGTHS: std::ops::RangeInclusive<usize> = 4..=24;

/// One bit for each language file.
pub type Languages = u32;
/// The first five files, whose headings moapack 1.0 knew.
pub const FIRST_LANGUAGES: Languages = 0b1_1111;

/// What a phrase means. One that only begins a longer phrase means nothing.
#[derive(Default)]
pub struct Meaning {
    pub ideas: Option<Vec<Idea>>,
    /// The files that give those ideas.
    pub languages: Languages,
    pub local: Vec<(Languages, Vec<Idea>)>,
    pub length_unit: Option<LengthUnit>,
    /// How many of that unit it is, if not one.
    pub length_factor: Option<i64>,
    pub weight_unit: Option<WeightUnit>,
}

#[derive(Default)]
struct Lexicon {
    phrases: FxHashMap<String, Meaning>,
    stems: FxHashMap<String, Meaning>,
    replies: FxHashMap<String, Reply>,
    headings: FxHashMap<String, &'static str>,
    hints: Vec<(String, Hint)>,
}

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let mut lexicon = Lexicon::default();
    for (position, file) in LANGUAGES.iter().enumerate() {
        let lines = file.lines().filter(|line| !line.starts_with('#'));
        for (meaning, phrases) in lines.filter_map(|line| line.split_once(": ")) {
            for phrase in phrases.split(", ") {
                lexicon.add(meaning, phrase, 1 << position);
            }
        }
    }
    lexicon
});

static HINTS: LazyLock<AhoCorasick> = LazyLock::new(|| {
    let patterns = LEXICON.hints.iter().map(|(pattern, _)| pattern);
    let mut builder = AhoCorasick::builder();
    let built = builder
        .kind(Some(AhoCorasickKind::ContiguousNFA))
        .build(patterns);
    built.expect("the hints are few and short")
});

impl Lexicon {
    fn add(&mut self, meaning: &'static str, phrase: &str, language: Languages) {
        let ideas = |names: &str| -> Vec<Idea> {
            let names = names.split(' ').filter(|name| *name != "filler");
            names.map(named).collect()
        };
        match meaning.split_once(' ') {
            Some(("reply", name)) => _ = self.replies.insert(reply_key(phrase), named(name)),
            Some(("heading", name)) => _ = self.headings.insert(reply_key(phrase), name),
            Some(("hint", name)) => self.add_hint(phrase, named(name)),
            Some(("unit", name)) => {
                let meaning = self.entry(phrase);
                let (factor, name) = name.split_once(' ').unwrap_or(("", name));
                meaning.length_factor = factor.parse().ok();
                meaning.length_unit = LengthUnit::ALL.into_iter().find(|one| one.name() == name);
                meaning.weight_unit = WeightUnit::ALL.into_iter().find(|one| one.name() == name);
            }
            Some(("local", names)) => self.entry(phrase).local.push((language, ideas(names))),
            _ => {
                let ideas = ideas(meaning);
                if ideas.iter().any(|idea| HANDLING.contains(idea)) {
                    self.add_hint(phrase, Hint::Handling);
                }
                let known = self.entry(phrase);
                debug_assert!(
                    known.ideas.as_ref().is_none_or(|earlier| *earlier == ideas),
                    "{phrase} has two meanings"
                );
                known.ideas = Some(ideas);
                known.languages |= language;
            }
        }
    }

    fn add_hint(&mut self, phrase: &str, hint: Hint) {
        let edge = |is_open| if is_open { "" } else { " " };
        let (start, end) = (edge(phrase.starts_with('*')), edge(phrase.ends_with('*')));
        self.hints
            .push((format!("{start}{}{end}", words(phrase)), hint));
    }

    fn entry(&mut self, phrase: &str) -> &mut Meaning {
        let key = words(phrase);
        if phrase.ends_with('*') {
            return self.stems.entry(key).or_default();
        }
        for (end, _) in key.match_indices(' ') {
            self.phrases.entry(key[..end].to_owned()).or_default();
        }
        // The signs for inches and feet are no words.
        let key = if key.is_empty() {
            phrase.to_owned()
        } else {
            key
        };
        self.phrases.entry(key).or_default()
    }
}

fn named<T: DeserializeOwned>(name: &str) -> T {
    T::deserialize(StrDeserializer::<Error>::new(name))
        .expect("every test reads the language files")
}

/// Looks up text that has been through [`words`]. Gives nothing if no phrase even begins so.
pub fn meaning(phrase: &str) -> Option<&'static Meaning> {
    LEXICON.phrases.get(phrase)
}

/// The meaning of the longest stem that a word begins with.
pub fn meaning_of_stem(word: &str) -> Option<&'static Meaning> {
    let starts = STEM_LENGTHS.rev().filter_map(|length| word.get(..length));
    starts
        .into_iter()
        .find_map(|start| LEXICON.stems.get(start))
}

fn unit(name: &str) -> Option<&'static Meaning> {
    let name = name.trim_matches(['.', '(', ')', '[', ']', ' ']);
    let respelt = || match name.is_ascii() {
        true => meaning(&name.to_ascii_lowercase()),
        false if name.chars().all(char::is_alphabetic) => meaning(&words(name)),
        false => None,
    };
    meaning(name).or_else(respelt)
}

pub fn length_unit(name: &str) -> Option<LengthUnit> {
    unit(name)?.length_unit
}

/// 10 for a decimetre, which [`length_unit`] gives as centimetres.
pub fn length_factor(name: &str) -> i64 {
    unit(name).and_then(|unit| unit.length_factor).unwrap_or(1)
}

pub fn weight_unit(name: &str) -> Option<WeightUnit> {
    unit(name)?.weight_unit
}

fn reply_key(text: &str) -> String {
    match words(text).replace(' ', "") {
        key if key.is_empty() => fold(text).trim().to_owned(),
        key => key,
    }
}

/// What a whole cell answers.
pub fn reply(text: &str) -> Option<Reply> {
    const LONGEST_REPLY: usize = 60;
    match text {
        // A cross is a tick in a German list, but a Chinese × is a no.
        "×" | "✗" | "✘" | "✕" => Some(Reply::No),
        _ if text.len() > LONGEST_REPLY => None,
        _ => LEXICON.replies.get(&reply_key(text)).copied(),
    }
}

/// What a heading says as a whole.
pub fn whole_heading(text: &str) -> Option<&'static str> {
    LEXICON.headings.get(&reply_key(text)).copied()
}

/// Whether a text has a word that gives this hint.
pub fn hints_at(text: &str, hint: Hint) -> bool {
    let spaced = format!(" {} ", words(text));
    let mut found = HINTS.find_overlapping_iter(&spaced);
    found.any(|one| LEXICON.hints[one.pattern()].1 == hint)
}
