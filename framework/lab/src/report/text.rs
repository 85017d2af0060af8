//! A report for the terminal, and in Markdown.

use moapack_framework::text::printable;
use unicode_width::UnicodeWidthStr;

use super::content::Content;
use super::tables::Table;

const MARKDOWN_MARKS: &str = "\\`*_[]<>|&#~!$";

pub fn plain(report: &Content) -> String {
    let mut blocks = vec![report.heading()];
    for table in report.tables() {
        let lines = aligned(&table, printable, ["", ""]).into_iter();
        let lines = lines.map(|cells| cells.join("  ").trim_end().to_owned());
        let legend = table.legend.replace(". ", ".\n");
        blocks.push(Vec::from_iter(lines.chain([legend])).join("\n"));
    }
    let findings = Vec::from_iter(report.findings().iter().map(|line| printable(line)));
    blocks.extend((!findings.is_empty()).then(|| findings.join("\n")));
    blocks.join("\n\n") + "\n"
}

pub fn markdown(report: &Content) -> String {
    let mut blocks = vec![report.heading()];
    for table in report.all_tables() {
        let mut lines = aligned(&table, escaped, ["**", "**"]);
        let rule = lines[0].iter().enumerate().map(|(column, cell)| {
            let end = if column < table.names { "-" } else { ":" };
            "-".repeat(cell.width().max(2) - 1) + end
        });
        lines.insert(1, rule.collect());
        let lines = lines
            .iter()
            .map(|cells| format!("| {} |", cells.join(" | ")));
        blocks.extend([Vec::from_iter(lines).join("\n"), escaped(&table.legend)]);
    }
    let findings =
        Vec::from_iter((report.findings().iter()).map(|it| format!("- {}", escaped(it))));
    blocks.extend((!findings.is_empty()).then(|| findings.join("\n")));
    blocks.join("\n\n") + "\n"
}

fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for letter in printable(text).chars() {
        shown.extend(MARKDOWN_MARKS.contains(letter).then_some('\\'));
        shown.push(letter);
    }
    shown
}

/// The header and the rows, each cell padded to its column's width.
pub fn aligned(table: &Table, escape: fn(&str) -> String, bold: [&str; 2]) -> Vec<Vec<String>> {
    let mut lines = table.lines(escape, bold);
    for column in 0..table.header.len() {
        let width = lines.iter().map(|line| line[column].width()).max();
        for cell in lines.iter_mut().map(|line| &mut line[column]) {
            let gap = " ".repeat(width.unwrap_or(0) - cell.width());
            cell.insert_str(if column < table.names { cell.len() } else { 0 }, &gap);
        }
    }
    lines
}
