//! Chooses among the readings of a list.
//!
//! Each answer to a question is a candidate reading. The list is read with it, and the result is
//! scored by its [`Evidence`]. A clear winner is taken. Otherwise the plausible answers are offered,
//! best first. One question may hide the next, so the search goes on with the best answer, and a
//! refusal has all questions at once.

use super::answer::Answer;
use super::finding::{Finding, Fragment};
use super::options::{ListOptions, Settings};
use super::outcome::{Attempt, Doubt, PackingList, Refusal};
use super::sheet::Sheet;
use super::table::{CLEAR_LEAD, Evidence, Topic};
use super::{packingsolver, sheets, table};

/// Each costs a few more readings of the rows.
const MOST_QUESTIONS: usize = 24;
/// A trial answers so many further questions to get to the rows, such as those for three sides.
const MOST_STEPS_OF_TRIAL: usize = 6;
/// The answers to a warning are tried on the first rows only.
const ROWS_TRIED_FOR_WARNINGS: usize = 300;

pub fn settle(
    sheets: &[Sheet],
    settings: Settings,
    options: &ListOptions,
) -> Result<PackingList, Refusal> {
    let mut reader = Reader {
        sheets,
        settings,
        options,
    };
    let (mut asked, mut assumed, mut proven) = (Vec::new(), Vec::new(), Vec::new());
    let mut round = 0;
    loop {
        round += 1;
        let mut present = reader.attempt(&reader.settings);
        for doubt in std::mem::take(&mut present.doubts) {
            reader.weigh(doubt, &mut present);
        }
        reader.try_warnings(&mut present.list.warnings);
        let next = first_with_answers(&present.questions);
        if let Some(next) = next.filter(|_| round < MOST_QUESTIONS) {
            let question = present.questions.swap_remove(next);
            let trials = reader.rank(&question.answers, &present);
            let Some(best) = trials.first().filter(|best| best.is_plausible) else {
                present.questions.insert(next, without_answers(question));
                asked.append(&mut present.questions);
                return Err(refusal(asked, present.list));
            };
            reader.settings.take(&best.answer)?;
            let plausible = trials.iter().filter(|trial| trial.is_plausible);
            let question = question
                .changed(|own| own.answers = plausible.map(|trial| trial.answer.clone()).collect());
            match verdict(&trials) {
                Some(Verdict::Proven(why)) => {
                    proven.push(taken(question, why).changed(|own| own.answers.clear()))
                }
                Some(Verdict::Likely(why)) => {
                    assumed.push(taken(question, &format!("otherwise {why}")))
                }
                None => asked.push(question),
            }
            continue;
        }
        let Attempt {
            mut list,
            mut questions,
            left_out,
            ..
        } = present;
        let next = first_with_answers(&list.warnings);
        if let Some(next) = next.filter(|_| options.strict && round < MOST_QUESTIONS) {
            reader.settings.take(&list.warnings[next].answers[0])?;
            asked.push(list.warnings.swap_remove(next));
            continue;
        }
        list.notes.append(&mut proven);
        list.warnings.splice(..0, assumed);
        if options.strict {
            questions.append(&mut list.warnings);
        }
        list.warnings.extend(left_out);
        asked.append(&mut questions);
        return if asked.is_empty() {
            Ok(list)
        } else {
            Err(refusal(asked, list))
        };
    }
}

fn first_with_answers(findings: &[Finding]) -> Option<usize> {
    findings.iter().position(|one| !one.answers.is_empty())
}

fn refusal(questions: Vec<Finding>, list: PackingList) -> Refusal {
    Refusal {
        questions,
        warnings: list.warnings,
        tables: list.tables,
    }
}

/// A question to which no answer gives a plausible reading only names the option.
fn without_answers(question: Finding) -> Finding {
    let option = Some(question.answers[0].blank());
    let question = question.changed(|own| own.answers.clear());
    question.remedy(
        "no choice gives plausible cargo, so check the list, or use",
        option,
    )
}

/// Adds to a question which answer was taken, and why.
fn taken(question: Finding, why: &str) -> Finding {
    let words = format!("; {}, because {why}", question.answers[0].effect());
    let question = question.changed(|own| {
        own.cause += &words;
        own.statement.push(Fragment::Text(words));
    });
    let lead = if question.answers.len() > 1 {
        "say which with"
    } else {
        "confirm it with"
    };
    question.offer(lead, [])
}

enum Verdict {
    /// The list's own figures agree with it.
    Proven(&'static str),
    /// Only this speaks against the next best.
    Likely(&'static str),
}

/// Why the first of the ranked trials is a clear winner, if it is one.
fn verdict(trials: &[Trial]) -> Option<Verdict> {
    let [best, second, ..] = trials else {
        return None;
    };
    // Only the user names a side, or overrules the unit in a heading.
    let is_clear = best.topic != Topic::Side
        && !matches!(best.answer, Answer::ColumnUnit { .. })
        && best.score() - second.score() >= CLEAR_LEAD;
    let proof = best
        .evidence
        .beyond(&second.evidence, best.topic)
        .find(|sign| sign.points > 0);
    let against = second
        .evidence
        .beyond(&best.evidence, best.topic)
        .find(|sign| sign.points < 0);
    (proof.map(|sign| Verdict::Proven(sign.words)))
        .or(against.map(|sign| Verdict::Likely(sign.words)))
        .filter(|_| is_clear)
}

/// The reading that one answer gives.
struct Trial {
    answer: Answer,
    topic: Topic,
    evidence: Evidence,
    faults: usize,
    is_plausible: bool,
}

impl Trial {
    fn score(&self) -> i32 {
        self.evidence.score(self.topic)
    }
}

struct Reader<'a> {
    sheets: &'a [Sheet],
    settings: Settings,
    options: &'a ListOptions,
}

impl Reader<'_> {
    fn attempt(&self, settings: &Settings) -> Attempt {
        let mut attempt = match sheets::choose(self.sheets, settings) {
            Ok((sheet, warning)) => self.read_sheet(sheet, warning, settings),
            Err(question) => question.into(),
        };
        for finding in attempt
            .questions
            .iter_mut()
            .chain(&mut attempt.list.warnings)
        {
            *finding = finding
                .clone()
                .changed(|own| own.answers.retain(|one| settings.admits(one)));
        }
        attempt
    }

    fn read_sheet(&self, sheet: &Sheet, warning: Option<Finding>, settings: &Settings) -> Attempt {
        let mut attempt = match packingsolver::holds_items(sheet, &settings.choices) {
            true => packingsolver::read_items(sheet, settings).map_or_else(Attempt::from, |list| {
                Attempt {
                    list,
                    ..Attempt::default()
                }
            }),
            false => table::read(sheet, settings, self.options),
        };
        attempt.questions =
            Vec::from_iter(attempt.questions.into_iter().map(|one| sheet.name_in(one)));
        let list = &mut attempt.list;
        list.notes.extend(sheet.notes.iter().cloned());
        list.warnings.splice(..0, warning);
        list.warnings
            .extend(sheet.warning.clone().filter(|_| settings.charset.is_none()));
        attempt
    }

    /// Reads the list with one more answer. It is implausible if it loses the cargo, or if it adds a
    /// sign that rules a reading out.
    fn trial(&self, answer: &Answer, topic: Topic, present: &Attempt) -> Trial {
        let mut settings = self.settings.clone();
        let (mut attempt, mut next) = (Attempt::default(), Some(answer.clone()));
        for _ in 0..MOST_STEPS_OF_TRIAL {
            if next.is_none_or(|answer| settings.take(&answer).is_err()) {
                break;
            }
            attempt = self.attempt(&settings);
            let mut answers = attempt.questions.iter().flat_map(|one| one.answers.first());
            next = answers
                .next()
                .cloned()
                .filter(|_| attempt.list.items.is_empty());
        }
        let has_cargo =
            !attempt.list.items.is_empty() || !matches!(topic, Topic::Side | Topic::Other);
        Trial {
            answer: answer.clone(),
            topic,
            is_plausible: has_cargo
                && !attempt
                    .evidence
                    .beyond(&present.evidence, topic)
                    .any(|sign| sign.rules_out()),
            faults: attempt.faults(),
            evidence: attempt.evidence,
        }
    }

    /// The trials of a question's answers: the plausible ones first, and among them the best.
    fn rank(&self, answers: &[Answer], present: &Attempt) -> Vec<Trial> {
        let topic = Topic::of(&answers[0]);
        let mut trials = Vec::from_iter(
            answers
                .iter()
                .map(|answer| self.trial(answer, topic, present)),
        );
        let fewest = trials
            .iter()
            .filter(|trial| trial.is_plausible)
            .map(|trial| trial.faults)
            .min();
        for trial in &mut trials {
            trial.is_plausible &= Some(trial.faults) == fewest || topic == Topic::Table;
        }
        trials.sort_by_key(|trial| (!trial.is_plausible, -trial.score()));
        trials
    }

    /// Reports a doubt about the present reading, unless no rival is better and it is still possible.
    fn weigh(&self, doubt: Doubt, present: &mut Attempt) {
        let rivals = Vec::from_iter(
            doubt
                .rivals
                .into_iter()
                .filter(|one| self.settings.admits(one)),
        );
        let mut trials = if rivals.is_empty() {
            Vec::new()
        } else {
            self.rank(&rivals, present)
        };
        trials.retain(|trial| {
            trial.is_plausible && trial.score() > present.evidence.score(trial.topic)
        });
        // Beside a rival that the list proves, the others are noise.
        let best = trials.first().map_or(0, Trial::score);
        trials.retain(|trial| best - trial.score() < CLEAR_LEAD);
        let better = trials.iter().map(|trial| trial.answer.clone());
        let finding = doubt
            .finding
            .offer("say which holds with", better.chain([doubt.confirmation]));
        match (trials.is_empty(), doubt.sign.asks()) {
            (false, true) => present.questions.push(finding),
            (true, false) if !doubt.sign.rules_out() => {}
            _ => present.list.warnings.push(finding),
        }
    }

    /// Takes from each warning the column roles that would make the list unreadable or implausible.
    fn try_warnings(&self, warnings: &mut [Finding]) {
        let is_tried =
            |answer: &Answer| matches!(answer, Answer::Column { key, .. } if key != "ignore");
        if !warnings
            .iter()
            .any(|warning| warning.answers.iter().any(is_tried))
        {
            return;
        }
        let sheets = Vec::from_iter(
            self.sheets
                .iter()
                .map(|sheet| sheet.top(ROWS_TRIED_FOR_WARNINGS)),
        );
        let short = Reader {
            sheets: &sheets,
            settings: self.settings.clone(),
            options: self.options,
        };
        let present = short.attempt(&self.settings);
        let holds = |answer: &Answer| {
            let trial = short.trial(answer, Topic::of(answer), &present);
            trial.is_plausible && trial.faults <= present.faults()
        };
        for warning in warnings {
            *warning = warning
                .clone()
                .changed(|own| own.answers.retain(|one| !is_tried(one) || holds(one)));
        }
    }
}
