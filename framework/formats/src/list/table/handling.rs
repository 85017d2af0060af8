//! What a rule does to a line, and the rules that a remark states in words.

use moapack_framework::model::{Decimal, Orientations};

use super::line::Line;
use crate::list::cell::{self, Weight, kilograms};
use crate::list::header::role_of;
use crate::list::role::Role;
use crate::list::vocabulary::{
    Hint, Idea, Phrase, Reply, clauses, hints_at, instruction_for_cargo, is_command, reply,
};

/// More than any container holds, and few enough to multiply a weight by.
const MOST_LAYERS: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// Such as stackable, and whether it holds.
    Flag(Idea, bool),
    Layers(u32),
    MaxLoad(Weight),
}

impl Rule {
    /// Whether it takes a freedom away.
    pub fn restricts(self) -> bool {
        match self {
            Self::Flag(idea, holds) => holds != matches!(idea, Idea::Stackable | Idea::Tiltable),
            _ => true,
        }
    }

    /// Where two rules speak of one thing, the stricter holds.
    pub fn apply(self, line: &mut Line) {
        match self {
            _ if !self.restricts() => {}
            Self::Flag(Idea::Stackable | Idea::Fragile, _) | Self::Layers(0 | 1) => {
                Self::MaxLoad((Decimal::ZERO, None)).apply(line)
            }
            Self::Flag(Idea::Floor, _) => line.item.floor_only = true,
            Self::Flag(Idea::Required, _) => line.item.required = true,
            Self::Flag(..) => restrict(line, Orientations::UPRIGHT),
            Self::Layers(layers) => match line.weight.filter(|(own, _)| *own > Decimal::ZERO) {
                // As a weight, the limit also holds against heavier boxes, and allows more light ones.
                Some((weight, unit)) => {
                    Self::MaxLoad((weight * (layers - 1).min(MOST_LAYERS).into(), unit)).apply(line)
                }
                None => {
                    line.item.max_layers = line.item.max_layers.into_iter().chain([layers]).min()
                }
            },
            Self::MaxLoad(load)
                if line
                    .max_load
                    .is_none_or(|earlier| kilograms(load) < kilograms(earlier)) =>
            {
                line.max_load = Some(load)
            }
            Self::MaxLoad(_) => {}
        }
    }
}

pub fn restrict(line: &mut Line, allowed: Orientations) {
    let item = &mut line.item;
    item.orientations = item
        .orientations
        .iter()
        .filter(|one| allowed.contains(*one))
        .collect();
}

/// What a remark says about handling.
#[derive(Default)]
pub struct Remark {
    pub rules: Vec<Rule>,
    /// Whether it has more on handling than those.
    pub has_more: bool,
    /// Whether it bids or forbids something else, which may be about handling.
    pub has_command: bool,
}

impl Remark {
    pub fn read(folded: &str) -> Self {
        const MOST_CLAUSES: usize = 40;
        let mut remark = Self::default();
        for sentence in folded.split([';', '\n']) {
            if let Some(rule) = limit(sentence) {
                remark.rules.push(rule);
                continue;
            }
            let mut clauses = clauses(sentence);
            for clause in clauses.by_ref().take(MOST_CLAUSES) {
                match flag(clause).or_else(|| limit(clause)) {
                    Some(rule) => remark.rules.push(rule),
                    None => {
                        remark.has_more |= hints_at(clause, Hint::Handling);
                        remark.has_command |= is_command(clause);
                    }
                }
            }
            remark.has_more |= clauses.any(|clause| hints_at(clause, Hint::Handling));
        }
        // In "do not stack, tilt" the "not" may reach over the comma.
        let is_denied = |rule: &Rule| matches!(rule, Rule::Flag(_, false));
        let mut after_denial = remark.rules.iter().skip_while(|rule| !is_denied(rule));
        remark.has_more |= after_denial
            .any(|rule| matches!(rule, Rule::Flag(Idea::Stackable | Idea::Tiltable, true)));
        remark
    }
}

/// Reads "do not stack", "all cartons are fragile" or "Stackable: no".
fn flag(clause: &str) -> Option<Rule> {
    let answered = clause
        .rsplit_once([':', '?'])
        .and_then(|(label, value)| Some((label, reply(value)?)));
    let (label, is_so) = match answered {
        Some((label, Reply::Yes)) => (label, true),
        Some((label, Reply::No)) => (label, false),
        // A label whose value was left out.
        _ if clause.trim_end().ends_with([':', '?']) => return None,
        _ => (clause, true),
    };
    let phrase = Phrase::new(label);
    let (idea, holds) = instruction_for_cargo(&phrase)?;
    // "Pallets required" and "floor load" are about something else.
    let is_about_cargo = !matches!(idea, Idea::Required | Idea::Floor)
        || phrase.is_only(&[idea, Idea::Not, Idea::Number]);
    is_about_cargo.then_some(Rule::Flag(idea, holds == is_so))
}

/// Reads "max. 3 layers" or "max load 50 kg".
fn limit(text: &str) -> Option<Rule> {
    let start = text.find(|letter: char| letter.is_ascii_digit())?;
    let (number, rest) = cell::number_and_rest(&text[start..], None).ok()?;
    let mut phrase = Phrase::new(&format!("{} {rest}", &text[..start]));
    // In "max 4 high", the height is in layers.
    if !phrase.has_unit() && Phrase::new(rest).has(Idea::Height) {
        phrase.ideas.retain(|idea| *idea != Idea::Height);
        phrase.ideas.push(Idea::Tier);
    }
    match role_of(&phrase, Idea::Carton) {
        Role::Layers => Some(Rule::Layers(number.to_string().parse().ok()?)),
        Role::MaxLoad if !phrase.has(Idea::OddUnit) => {
            Some(Rule::MaxLoad((number, Some(phrase.weight_unit?))))
        }
        _ => None,
    }
}
