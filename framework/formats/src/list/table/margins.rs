//! The text around the cargo: a letterhead, the headings of sections, totals and footers.

use moapack_framework::model::WeightUnit;

use super::handling::{Remark, Rule};
use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::statements;
use super::totals::is_close;
use crate::list::cell::{self, kilograms, nearly_equal};
use crate::list::finding::{Finding, mention};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::{fold, quoted};
use crate::list::vocabulary::{Hint, Idea, Phrase, hints_at, is_in_unknown_script, reply};

const MOST_CLAUSES: usize = 20;
const APPLIED_TO_ALL: &str =
    "is applied to all cargo; if it is about some rows only, put it in their remarks";
const APPLIED_IN_PART: &str = "is applied to all cargo as far as it is understood, but may hold a further handling instruction";

pub struct Margins<'m, 'a> {
    /// The first of cargo.
    pub table: Option<&'m Table<'a>>,
    /// Above the first header.
    pub letterhead: &'a [Row],
    pub remarks: &'m [&'a Row],
    pub totals: &'m [&'a Row],
    /// Whether a text before the first cargo or after the last could be about a part of it only.
    pub has_parts: bool,
}

impl Margins<'_, '_> {
    /// Obeys what is said plainly of all cargo, and warns of anything else that could be a rule, a
    /// weight or cargo.
    pub fn read(&self, lines: &mut [Line], report: &mut Report) {
        let (Some(table), Some(first), Some(last)) = (self.table, lines.first(), lines.last())
        else {
            return;
        };
        let cargo = first.row.number..last.rows().last().map_or(0, |row| row.number);
        let has_sections =
            self.has_parts || self.remarks.iter().any(|row| cargo.contains(&row.number));
        let weights = Weights::of(lines);
        let boxes: f64 = lines.iter().map(Line::cartons).sum();
        let mut obeyed = Vec::new();
        for row in self
            .letterhead
            .iter()
            .chain(self.remarks.iter().copied())
            .chain(self.totals.iter().copied())
        {
            let text = text_of(row);
            let is_footer = row.number > cargo.end;
            let is_letterhead = self
                .letterhead
                .last()
                .is_some_and(|last| row.number <= last.number);
            let remark = Remark::read(&text);
            // Names and addresses come in any script.
            let is_unclear = remark.has_command || (!is_letterhead && is_in_unknown_script(&text));
            if hints_at(&text, Hint::Handling) {
                let is_of_all = hints_at(&text, Hint::All);
                // "* fragile" and "X = do not stack" explain a mark.
                let is_legend =
                    text.contains('=') || (text.starts_with('*') && !text.ends_with('*'));
                let mut rules = remark.rules;
                rules.retain(|rule| rule.restricts());
                let is_obeyed = (is_footer || is_letterhead)
                    && obeyed.len() < MOST_CLAUSES
                    && !remark.has_more
                    && (is_of_all || !(has_sections || is_legend))
                    && rules.iter().all(|rule| can_hold_for_all(*rule));
                match (rules.is_empty(), is_obeyed) {
                    (true, _) if !(remark.has_more || is_unclear) => {}
                    (false, true) if is_unclear => report.warn(about(row, &text, APPLIED_IN_PART)),
                    (false, true) if is_of_all => {
                        report
                            .notes
                            .add(about(row, &text, "is applied to all cargo"))
                    }
                    (false, true) => report.warn(about(row, &text, APPLIED_TO_ALL)),
                    _ => report.warn(not_applied(row, &text)),
                }
                rules.retain(|rule| is_obeyed && !obeyed.contains(rule));
                obeyed.extend(rules);
            } else if is_unclear {
                report.warn(not_applied(row, &text));
            } else if row.number < cargo.start && looks_like_cargo(row) {
                report.warn(about(
                    row,
                    &text,
                    "has figures as cargo has, but stands above the header and is not loaded",
                ));
            } else if !is_letterhead && cell::has_size_in(&text) && !hints_at(&text, Hint::Vehicle)
            {
                report.warn(about(
                    row,
                    &text,
                    "gives a size, but is taken for a remark and is not loaded",
                ));
            } else if !self.is_checked_total(row, &weights) {
                let is_of_all = is_letterhead || (is_footer && !has_sections);
                if let Some(doubt) = statements::doubt(&text, table, is_of_all.then_some(boxes)) {
                    report.warn(
                        doubt
                            .after(format_args!("row {}: {} ", row.number, quoted(&text)))
                            .at_rows([row.number]),
                    );
                }
                for clause in text
                    .split([';', '\n'])
                    .flat_map(|part| part.split(" - "))
                    .take(MOST_CLAUSES)
                {
                    self.check_weight(row, clause.trim(), is_footer, &weights, report);
                }
            }
        }
        for rule in obeyed {
            lines.iter_mut().for_each(|line| rule.apply(line));
        }
    }

    /// Whether it is a total whose figures stand in columns, and were held against them.
    fn is_checked_total(&self, row: &Row, weights: &Weights) -> bool {
        weights.total > 0.0
            && row.filled().count() > 2
            && self
                .totals
                .binary_search_by_key(&row.number, |row| row.number)
                .is_ok()
    }

    fn check_weight(
        &self,
        row: &Row,
        text: &str,
        is_footer: bool,
        weights: &Weights,
        report: &mut Report,
    ) {
        if !text.contains(char::is_numeric) {
            return;
        }
        let label = Phrase::new(text);
        let is_labelled = label.has_any(&[Idea::Weight, Idea::Gross, Idea::Tare]);
        let mut figures: Vec<f64> = cell::weights_in(text).map(kilograms).collect();
        if figures.is_empty() && is_labelled {
            figures = cell::numbers_in(text)
                .map(|(number, _)| kilograms((number, label.weight_unit.or(weights.unit))))
                .collect();
        }
        let is_near = |sum: f64| {
            figures
                .iter()
                .any(|figure| is_close(*figure, sum) || nearly_equal(*figure, sum))
        };
        let is_part = label.has_any(&[Idea::Net, Idea::Subtotal])
            && figures.iter().all(|figure| *figure <= weights.total);
        if figures.is_empty()
            || !(is_labelled || is_footer)
            || is_near(weights.total)
            || is_part
            || label.hints_at(Hint::Aside)
        {
            return;
        }
        let cause = format!(
            "gives a weight that is not in the plan, where the cargo weighs {} kg",
            (weights.total * 10.0).round() / 10.0
        );
        let columns = self.table.and_then(|table| table.columns.sole_weight());
        let of_lines = columns.filter(|column| !column.is_chosen && is_near(weights.of_one_each));
        let lead = "if the column has the weight of each whole line, use";
        report.warn(about(row, text, &cause).offer(
            lead,
            of_lines.map(|column| column.answer(&Role::LineWeight)),
        ));
    }
}

/// In kilograms.
struct Weights {
    total: f64,
    /// Of one carton of each line.
    of_one_each: f64,
    unit: Option<WeightUnit>,
}

impl Weights {
    fn of(lines: &[Line]) -> Self {
        Self {
            total: lines
                .iter()
                .map(|line| line.kilograms() * line.cartons())
                .sum(),
            of_one_each: lines.iter().map(Line::kilograms).sum(),
            unit: lines.iter().find_map(|line| line.weight?.1),
        }
    }
}

/// A load in a letterhead is the vehicle's.
fn can_hold_for_all(rule: Rule) -> bool {
    !matches!(
        rule,
        Rule::Flag(Idea::Floor | Idea::Required, _) | Rule::MaxLoad(_)
    )
}

/// A row's cells as one text, in which a yes or a no follows its label after a colon.
fn text_of(row: &Row) -> String {
    let mut text = String::new();
    for (_, cell) in row.filled() {
        let own = cell.text();
        if !text.is_empty() && !cell.is_numeric() && reply(&own).is_some() {
            text.truncate(text.trim_end_matches([':', '?']).len());
            text += ": ";
        } else if !text.is_empty() {
            text += if text.ends_with(':') || cell.is_numeric() {
                "  "
            } else {
                "; "
            };
        }
        text += &fold(&own);
    }
    text
}

fn looks_like_cargo(row: &Row) -> bool {
    let is_size = |cell: &Cell| cell.is_size() && !cell.text().contains('/');
    row.cells
        .iter()
        .filter(|cell| cell.value().is_some())
        .count()
        >= 3
        || row.cells.iter().any(is_size)
}

fn about(row: &Row, text: &str, cause: &str) -> Finding {
    Finding::in_row(row.number, format_args!("{} {cause}", quoted(text)))
}

fn not_applied(row: &Row, text: &str) -> Finding {
    let action = "put it in the rows that it is about, in a column named with";
    let finding = about(
        row,
        text,
        "may be a handling instruction, but is not applied",
    );
    finding.remedy(action, [mention("column", "handling=HEADER")])
}
