//! Reads a heading, or any short label, into ideas and units.

use moapack_framework::model::{LengthUnit, WeightUnit};

use super::idea::{Hint, Idea, SIDES};
use super::lexicon::{
    FIRST_LANGUAGES, Languages, Meaning, hints_at, length_unit, meaning, meaning_of_stem,
};
use crate::list::text::{fold, one_line, words};

/// Longer text is prose, and only its start is looked at.
const MOST_LETTERS: usize = 120;

#[derive(Clone, Debug, Default)]
pub struct Phrase {
    pub text: String,
    /// In the order written.
    pub ideas: Vec<Idea>,
    pub unknown_words: usize,
    pub length_unit: Option<LengthUnit>,
    /// How many of that unit it names, if not one.
    pub length_factor: Option<i64>,
    pub weight_unit: Option<WeightUnit>,
    /// The languages that one of its words alone belongs to.
    pub languages: Languages,
    /// Whether it has a word of a language that moapack 1.0 did not know. Such a heading gives way
    /// to an equal rival, so that a list that was read then is read alike.
    pub is_in_later_language: bool,
    /// The languages in which one of its words means something else.
    local_in: Languages,
}

/// Which local words count.
#[derive(Clone, Copy, Default)]
struct Locale {
    languages: Languages,
    /// Whether those count that name a side, as the Turkish "en" does.
    has_sides: bool,
}

impl Phrase {
    pub fn new(text: &str) -> Self {
        let end = text.char_indices().nth(MOST_LETTERS);
        let text = one_line(end.map_or(text, |(end, _)| &text[..end]));
        let plain = Self::read(text, Locale::default());
        plain.in_languages(plain.languages, false).unwrap_or(plain)
    }

    /// Reads it again with the local words of some languages, if it has any.
    pub fn in_languages(&self, languages: Languages, has_sides: bool) -> Option<Self> {
        let locale = Locale {
            languages,
            has_sides,
        };
        (self.local_in & languages != 0).then(|| Self::read(self.text.clone(), locale))
    }

    fn read(text: String, locale: Locale) -> Self {
        let mut joined = String::new();
        let mut slashes = Vec::new();
        for word in words(&text).split_terminator(' ') {
            match word {
                "/" => slashes.push(joined.len()),
                _ => joined.extend([word, " "]),
            }
        }
        let mut phrase = Self {
            text,
            ..Self::default()
        };
        let mut at = 0;
        while at < joined.len() {
            let (taken, ideas) = phrase.take_longest(&joined[at..], at == 0, locale);
            if slashes.contains(&at) && phrase.is_divided_by(&ideas) {
                phrase.ideas.push(Idea::Per);
            }
            phrase.ideas.extend(ideas);
            at += taken + 1;
        }
        if phrase.length_unit.is_none() && phrase.has_any(&SIDES) {
            let signs = fold(&phrase.text).replace(|letter| !matches!(letter, '"' | '\''), "");
            phrase.length_unit = length_unit(&signs).filter(|unit| *unit == LengthUnit::Inch);
        }
        phrase
    }

    /// Takes the longest phrase, unit or compound from words that each end in a space. Returns its
    /// length and its ideas.
    fn take_longest(&mut self, rest: &str, is_first: bool, locale: Locale) -> (usize, Vec<Idea>) {
        let starts = rest
            .match_indices(' ')
            .map_while(|(end, _)| Some((end, meaning(&rest[..end])?)));
        let starts: Vec<(usize, &Meaning)> = starts.collect();
        for (end, meaning) in starts.iter().skip(1).rev() {
            if let Some(ideas) = self.take(meaning, locale) {
                return (*end, ideas);
            }
        }
        let mut following = rest.split_terminator(' ');
        let (word, next) = (following.next().unwrap_or_default(), following.next());
        // The Polish "w cm" is no width.
        if word == "w"
            && !is_first
            && self.has_any(&SIDES)
            && self.sides().len() == 1
            && next.is_some_and(|next| length_unit(next).is_some())
        {
            return (word.len(), Vec::new());
        }
        // "in" is a unit only at the end, and T is the German depth only at the start.
        if word == "in" && self.length_unit.is_none() && !next.is_some_and(is_noun) {
            self.length_unit = Some(LengthUnit::Inch);
        }
        let is_depth = matches!(word, "t" | "p")
            && (self.has_any(&SIDES) || next.map_or(is_first, |next| length_unit(next).is_some()));
        let ideas = is_depth
            .then(|| vec![Idea::Depth])
            .or_else(|| self.take(starts.first()?.1, locale))
            .or_else(|| joined_sides(word))
            .or_else(|| self.take(meaning_of_stem(word)?, locale))
            .or_else(|| self.compound(word))
            .or_else(|| numbered_size(word));
        self.unknown_words += usize::from(ideas.is_none());
        (word.len(), ideas.unwrap_or_default())
    }

    fn take(&mut self, meaning: &Meaning, locale: Locale) -> Option<Vec<Idea>> {
        for (language, ideas) in &meaning.local {
            self.local_in |= language;
            let is_side = ideas.iter().any(|idea| SIDES.contains(idea));
            if locale.languages & language != 0 && (locale.has_sides || !is_side) {
                return Some(ideas.clone());
            }
        }
        self.is_in_later_language |=
            meaning.ideas.is_some() && meaning.languages & FIRST_LANGUAGES == 0;
        self.note_language(meaning);
        meaning
            .ideas
            .clone()
            .or_else(|| self.take_unit(meaning).then(Vec::new))
    }

    fn note_language(&mut self, meaning: &Meaning) {
        if meaning.languages.is_power_of_two() {
            self.languages |= meaning.languages;
        }
    }

    fn take_unit(&mut self, meaning: &Meaning) -> bool {
        self.length_factor = meaning.length_factor.or(self.length_factor);
        self.length_unit = meaning.length_unit.or(self.length_unit);
        self.weight_unit = meaning.weight_unit.or(self.weight_unit);
        meaning.length_unit.is_some() || meaning.weight_unit.is_some()
    }

    /// Takes "kartonanzahl" or "lengthcm" apart, if all of it is known.
    fn compound(&mut self, word: &str) -> Option<Vec<Idea>> {
        const SHORTEST_PART: usize = 3;
        const LONGEST_WORD: usize = 32;
        if matches!(word, "" | "s" | "n")
            || (word.len() > 1 && meaning(word).is_some_and(|unit| self.take_unit(unit)))
        {
            return Some(Vec::new());
        }
        if word == "nr" || word == "no" {
            return Some(vec![Idea::Number]);
        }
        if !word.is_ascii() || word.len() > LONGEST_WORD {
            return None;
        }
        (SHORTEST_PART..=word.len()).rev().find_map(|split| {
            let start = meaning(&word[..split])?;
            let ideas = start.ideas.as_deref().filter(|ideas| !ideas.is_empty())?;
            let all = [ideas, &self.compound(&word[split..])?].concat();
            self.note_language(start);
            Some(all)
        })
    }

    /// Whether a slash before `next` means "per", and does not just part two languages.
    fn is_divided_by(&self, next: &[Idea]) -> bool {
        let divisors = [Idea::Carton, Idea::Pallet, Idea::Piece, Idea::Unit];
        let repeats = |idea: &Idea| divisors.contains(idea) && self.has(*idea);
        let is_noun = next.iter().any(|idea| divisors.contains(idea))
            && !next.contains(&Idea::Count)
            && !next.contains(&Idea::Number);
        is_noun && !next.iter().any(repeats)
    }

    pub fn hints_at(&self, hint: Hint) -> bool {
        hints_at(&self.text, hint)
    }

    pub fn has(&self, idea: Idea) -> bool {
        self.ideas.contains(&idea)
    }

    pub fn has_any(&self, ideas: &[Idea]) -> bool {
        ideas.iter().any(|idea| self.has(*idea))
    }

    /// Whether it says nothing but some of `ideas`.
    pub fn is_only(&self, ideas: &[Idea]) -> bool {
        self.unknown_words == 0 && self.ideas.iter().all(|idea| ideas.contains(idea))
    }

    /// Whether no word of it leaves room for a meaning that is not known.
    pub fn is_plain(&self) -> bool {
        self.unknown_words == 0 && !self.has(Idea::Load)
    }

    /// The axis of "SizeX" or "y (cm)", from 0.
    pub fn axis(&self) -> Option<usize> {
        let words = words(&self.text);
        words.split(' ').find_map(|word| {
            let start = word.strip_suffix(['x', 'y', 'z'])?;
            let is_size = || ["d", "size", "dim"].contains(&start);
            (start.is_empty() || is_size())
                .then(|| usize::from(word.as_bytes()[start.len()] - b'x'))
        })
    }

    pub fn has_unit(&self) -> bool {
        self.length_unit.is_some() || self.weight_unit.is_some()
    }

    /// Whether it says something, and every word of it is known.
    pub fn is_known(&self) -> bool {
        self.unknown_words == 0 && (!self.ideas.is_empty() || self.has_unit())
    }

    /// The sides that it names, in order.
    pub fn sides(&self) -> Vec<Idea> {
        self.ideas
            .iter()
            .copied()
            .filter(|idea| SIDES.contains(idea))
            .collect()
    }

    /// For a size such as "H x W x D", each number's place among length, width and height.
    pub fn side_order(&self) -> [usize; 3] {
        let sides = self.sides();
        let missing = (0..3)
            .find(|place| !sides.contains(&SIDES[*place]))
            .unwrap_or(0);
        let place = |at: usize| {
            SIDES[..3]
                .iter()
                .position(|side| sides.get(at) == Some(side))
        };
        let order = [0, 1, 2].map(|at| place(at).unwrap_or(missing));
        if (0..3).all(|place| order.contains(&place)) {
            order
        } else {
            [0, 1, 2]
        }
    }
}

fn is_noun(word: &str) -> bool {
    word.is_ascii() && word != "l" && word != "lxwxh"
}

/// Reads "sizex" and "dim1".
fn numbered_size(word: &str) -> Option<Vec<Idea>> {
    let start = word.strip_suffix(['x', 'y', 'z', '1', '2', '3'])?;
    meaning(start)?
        .ideas
        .clone()
        .filter(|ideas| *ideas == [Idea::Size])
}

/// Reads "lxwxh" and "lwh".
fn joined_sides(word: &str) -> Option<Vec<Idea>> {
    let letters: Vec<char> = word.chars().filter(|letter| *letter != 'x').collect();
    let side = |letter: &char| match letter {
        'l' => Some(Idea::Length),
        'w' | 'b' => Some(Idea::Width),
        'h' => Some(Idea::Height),
        'd' | 't' | 'p' => Some(Idea::Depth),
        _ => None,
    };
    let is_triple = letters.len() == 3 && (word.len() == 5 || letters.contains(&'h'));
    letters
        .iter()
        .map(side)
        .collect::<Option<_>>()
        .filter(|_| is_triple)
}
