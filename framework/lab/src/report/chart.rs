//! Line charts of fill and of an objective's figure, as SVG.

use super::escape::escaped;
use crate::analysis::{Analysis, Row};

const SIZE: (f64, f64) = (540.0, 340.0);
const LEFT: f64 = 52.0;
const RIGHT: f64 = SIZE.0 - 18.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = SIZE.1 - 44.0;
/// Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];
const DASHES: [&str; 3] = ["none", "7 4", "2 3"];
const MOST_CLASS_LABELS: usize = 16;
/// The letters that fit along the foot of a chart.
const FOOT_LETTERS: usize = 72;

/// Across from 0 to 1, and the measure.
type Point = (f64, f64);

struct Chart<'a> {
    analysis: &'a Analysis,
    /// The name of the objective's figure, or else the chart is of fill in per cent.
    figure: Option<&'a str>,
    foot: &'static str,
    ticks: Vec<(f64, String)>,
    /// One for each variant.
    lines: Vec<Vec<Point>>,
    marks_points: bool,
}

pub fn fill_against_time(analysis: &Analysis) -> String {
    let points = analysis.curves.iter().flat_map(|curve| &curve.points);
    let (first, last) = range(points.map(|point| point.0.log10())).unwrap_or((-1.0, 0.0));
    let first = first.min(last - 1.0);
    let across = |seconds: f64| (seconds.log10() - first) / (last - first);
    let digits: &[u8] = if last - first < 3.0 { &[1, 2, 5] } else { &[1] };
    let ticks = (first.floor() as i32..=last.ceil() as i32).flat_map(|power| {
        (digits.iter()).filter_map(move |digit| format!("{digit}e{power}").parse::<f64>().ok())
    });
    let ticks = ticks.map(|seconds| (across(seconds), seconds.to_string()));
    let lines = (analysis.curves.iter())
        .map(|curve| curve.points.iter().map(|it| (across(it.0), it.1)).collect());
    let chart = Chart {
        analysis,
        figure: None,
        foot: "seconds",
        ticks: ticks.filter(|it| (0.0..=1.0).contains(&it.0)).collect(),
        lines: lines.collect(),
        marks_points: false,
    };
    chart.svg()
}

/// Of the figure that has this name, or else of fill.
pub fn by_class(analysis: &Analysis, figure: Option<&str>) -> String {
    let classes = Vec::from_iter(analysis.classes.chunks(analysis.variants.len()));
    let across = |index: usize| (index as f64 + 0.5) / classes.len() as f64;
    let letters = FOOT_LETTERS / classes.len().min(MOST_CLASS_LABELS);
    let labelled = classes.iter().enumerate();
    let labelled = labelled.step_by(classes.len().div_ceil(MOST_CLASS_LABELS));
    let ticks = labelled.map(|(index, rows)| (across(index), shortened(&rows[0].class, letters)));
    let lines = analysis.variants.iter().map(|variant| {
        let rows = analysis.classes.iter();
        let own = rows.filter(|row| row.variant == variant.name).enumerate();
        let measure = |row: &Row| {
            if figure.is_some() {
                row.figure
            } else {
                Some(row.fill)
            }
        };
        own.filter_map(|(index, row)| Some((across(index), measure(row)?.mean)))
            .collect()
    });
    let chart = Chart {
        analysis,
        figure,
        foot: "class",
        ticks: ticks.collect(),
        lines: lines.collect(),
        marks_points: true,
    };
    chart.svg()
}

/// A piece of a variant's line, for the legend.
pub fn swatch(variant: usize) -> String {
    let stroke = stroke(variant);
    format!(r#"<svg width="26" height="10"><path d="M0 5H26" {stroke}/></svg>"#)
}

fn stroke(variant: usize) -> String {
    let colour = COLOURS[variant % COLOURS.len()];
    let dashes = DASHES[variant / COLOURS.len() % DASHES.len()];
    format!(r#"color="{colour}" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#)
}

fn shortened(name: &str, letters: usize) -> String {
    match name.chars().count() > letters {
        true => name.chars().take(letters - 1).chain(['…']).collect(),
        false => name.to_owned(),
    }
}

fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let ranges = values.filter(|it| it.is_finite()).map(|it| (it, it));
    ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Round numbers that enclose the lines, lowest first.
fn levels(lines: &[Vec<Point>]) -> Vec<f64> {
    let (least, greatest) = range(lines.iter().flatten().map(|it| it.1)).unwrap_or((0.0, 100.0));
    // Steps of under a thousandth of the numbers would need too many digits.
    let least_step = ((greatest - least) / 7.0)
        .max(greatest.abs() / 1e3)
        .max(1e-9);
    let power = 10f64.powf(least_step.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
    let step = steps
        .into_iter()
        .find(|&step| step >= least_step)
        .unwrap_or(10.0 * power);
    let bottom = ((least / step).floor() as i32).min((greatest / step).ceil() as i32 - 1);
    let bottom = if least >= 0.0 { bottom.max(0) } else { bottom };
    let top = ((greatest / step).ceil() as i32).max(bottom + 1);
    let rounded = |index| {
        format!("{:.5e}", f64::from(index) * step)
            .parse()
            .unwrap_or(0.0)
    };
    (bottom..=top).map(rounded).collect()
}

impl Chart<'_> {
    fn svg(&self) -> String {
        let levels = levels(&self.lines);
        let (measure, unit) = self
            .figure
            .map_or(("Fill".to_owned(), "%"), |name| (escaped(name), ""));
        let (low, high) = (levels[0], levels[levels.len() - 1]);
        let x = |across: f64| LEFT + across * (RIGHT - LEFT);
        let y = |fill: f64| BOTTOM - (fill - low) / (high - low) * (BOTTOM - TOP);
        let mut shapes = Vec::new();
        for &level in &levels {
            let y = y(level);
            shapes.push(format!(
                r#"<path class="grid" d="M{LEFT} {y:.1}H{RIGHT}"/>"#
            ));
            shapes.push(label(LEFT - 6.0, y + 4.0, "end", &format!("{level}{unit}")));
        }
        for (across, text) in &self.ticks {
            let x = x(*across);
            shapes.push(format!(
                r#"<path class="grid" d="M{x:.1} {TOP}V{BOTTOM}"/>"#
            ));
            shapes.push(label(x, BOTTOM + 18.0, "middle", text));
        }
        shapes.push(label(x(0.5), BOTTOM + 38.0, "middle", self.foot));
        for (index, line) in self.lines.iter().enumerate() {
            let name = escaped(&self.analysis.variants[index].name);
            let points = line
                .iter()
                .map(|it| format!("{:.1},{:.1} ", x(it.0), y(it.1)));
            let marked = if self.marks_points {
                0
            } else {
                line.len().saturating_sub(1)
            };
            let dots = line[marked..].iter().map(|&(across, fill)| {
                let (x, y) = (x(across), y(fill));
                format!(
                    r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" stroke="none" fill="currentColor"><title>{name}: {fill:.2}{unit}</title></circle>"#
                )
            });
            shapes.push(format!(
                r#"<g {}><title>{name}</title><polyline fill="none" points="{}"/>{}</g>"#,
                stroke(index),
                String::from_iter(points),
                String::from_iter(dots),
            ));
        }
        let ((width, height), foot, shapes) = (SIZE, self.foot, shapes.join("\n"));
        format!(
            r#"<svg viewBox="0 0 {width} {height}" role="img" aria-label="{measure} by {foot}">{shapes}</svg>"#
        )
    }
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = escaped(text);
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}
