//! A report as one HTML file, with no script and nothing to fetch.

use super::chart;
use super::content::Content;
use super::escape::escaped;
use super::tables::Table;
use crate::analysis::Analysis;

pub fn html(report: &Content) -> String {
    let analysis = report.analysis;
    let legend = analysis
        .variants
        .iter()
        .enumerate()
        .map(|(index, variant)| {
            let (parts, name) = (escaped(&variant.parts.join(" ")), escaped(&variant.name));
            format!("<li title=\"{parts}\">{}{name}</li>", chart::swatch(index))
        });
    let findings = report.findings();
    let findings = findings
        .iter()
        .map(|it| format!("<li>{}</li>", escaped(it)));
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        heading = escaped(&report.heading()),
        findings = String::from_iter(findings),
        legend = String::from_iter(legend),
        by_time = chart::fill_against_time(analysis),
        by_class = chart::by_class(analysis, None),
        by_figure = analysis
            .figure
            .as_deref()
            .map(|name| figure(analysis, name))
            .unwrap_or_default(),
        tables = String::from_iter(report.tables().iter().map(section)),
    )
}

fn figure(analysis: &Analysis, name: &str) -> String {
    let chart = chart::by_class(analysis, Some(name));
    format!(
        "<figure><h2>The objective by class</h2>{chart}<p>The mean {} over each class's instances.</p></figure>\n",
        escaped(name)
    )
}

fn section(table: &Table) -> String {
    let line = |tag: &str, cells: &mut dyn Iterator<Item = &str>| {
        let cells = cells.enumerate().map(|(column, cell)| {
            let class = if column < table.names {
                " class=name"
            } else {
                ""
            };
            format!("<{tag}{class}>{}</{tag}>", escaped(cell))
        });
        format!("<tr>{}</tr>\n", String::from_iter(cells))
    };
    let groups = table.rows.chunk_by(|a, b| a[0] == b[0]).map(|rows| {
        let rows = (rows.iter()).map(|row| line("td", &mut row.iter().map(String::as_str)));
        format!("<tbody>{}</tbody>", String::from_iter(rows))
    });
    format!(
        "<section><h2>{}</h2><div class=scroll><table><thead>{}</thead>{}</table></div><p>{}</p></section>\n",
        table.title,
        line("th", &mut table.header.iter().copied()),
        String::from_iter(groups),
        escaped(&table.legend),
    )
}
