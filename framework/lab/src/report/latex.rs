//! A report's tables for a paper.

use moapack_framework::text::printable;

use super::content::Content;
use super::tables::{self, Table};
use super::text::aligned;

/// The classes by variants and the paired differences, to `\input` into a document.
pub fn tables(report: &Content) -> String {
    let tables = [tables::classes_by_variants(report.analysis)]
        .into_iter()
        .chain(report.pairs());
    let floats = tables.map(|table| float(&table, &report.heading()));
    "% Needs \\usepackage{booktabs}.\n".to_owned() + &Vec::from_iter(floats).join("\n")
}

fn float(table: &Table, heading: &str) -> String {
    let alignment = "l".repeat(table.names) + &"r".repeat(table.header.len() - table.names);
    let lines = aligned(table, escaped, ["\\textbf{", "}"]);
    let mut lines = Vec::from_iter(lines.iter().map(|cells| cells.join(" & ") + " \\\\"));
    if let Some(total) = table
        .rows
        .iter()
        .rposition(|row| row[0] == "all")
        .filter(|&row| row > 0)
    {
        lines.insert(total + 1, "\\midrule".to_owned());
    }
    lines.insert(1, "\\midrule".to_owned());
    format!(
        "\\begin{{table}}\n\\centering\n\\caption{{{}}}\n\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{}\n\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n",
        escaped(&format!("{heading} {}", table.legend)),
        lines.join("\n"),
    )
}

fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        // At the start of a row, these would be arguments of the line break before it.
        '[' | '*' => format!("{{{letter}}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        _ => letter.to_string(),
    };
    printable(text).chars().map(letter).collect()
}
