//! A report as one HTML file, with no script and nothing to fetch.

use super::chart;
use super::content::Content;
use super::escape::escaped;
use super::plots::Plot;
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
        figures = String::from_iter(
            Plot::BY_NAME
                .iter()
                .filter_map(|&(_, plot)| figure(analysis, plot))
        ),
        tables = String::from_iter(report.all_tables().iter().map(section)),
    )
}

fn figure(analysis: &Analysis, plot: Plot) -> Option<String> {
    let (chart, [heading, explanation]) = (plot.chart(analysis), plot.words());
    let has_content = chart.lines.iter().any(|line| !line.is_empty())
        && (plot != Plot::Profile || chart.lines.len() > 1);
    has_content.then(|| {
        format!(
            "<figure><h2>{heading}</h2>{}<p>{explanation}</p></figure>\n",
            chart.element()
        )
    })
}

fn section(table: &Table) -> String {
    let line = |tag: &str, cells: &Vec<String>| {
        let cells = cells.iter().enumerate().map(|(column, cell)| {
            let class = if column < table.names {
                " class=name"
            } else {
                ""
            };
            format!("<{tag}{class}>{cell}</{tag}>")
        });
        format!("<tr>{}</tr>\n", String::from_iter(cells))
    };
    let lines = table.lines(escaped, ["<b>", "</b>"]);
    let groups = lines[1..].chunk_by(|a, b| a[0] == b[0]).map(|rows| {
        format!(
            "<tbody>{}</tbody>",
            String::from_iter(rows.iter().map(|row| line("td", row)))
        )
    });
    format!(
        "<section><h2>{}</h2><div class=scroll><table><thead>{}</thead>{}</table></div><p>{}</p></section>\n",
        table.title,
        line("th", &lines[0]),
        String::from_iter(groups),
        escaped(&table.legend),
    )
}
