//! A line chart as SVG.

use super::escape::escaped;
use crate::record::VariantRecord;

const SIZE: (f64, f64) = (540.0, 340.0);
const LEFT: f64 = 62.0;
const RIGHT: f64 = SIZE.0 - 18.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = SIZE.1 - 44.0;
/// Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];
const DASHES: [&str; 3] = ["none", "7 4", "2 3"];
const LEGEND_LINE: f64 = 18.0;
const LETTERING: &str = r##"font-family="sans-serif" font-size="12" fill="#39434f""##;

/// Across from 0 to 1, and the value.
pub type Point = (f64, f64);

/// Which points of a line get a dot.
pub enum Marks {
    All,
    Last,
}

pub struct Chart<'a> {
    pub variants: &'a [VariantRecord],
    /// What is measured across, and upwards.
    pub axes: [String; 2],
    pub ticks: Vec<(f64, String)>,
    /// One for each variant.
    pub lines: Vec<Vec<Point>>,
    pub marks: Marks,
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

pub fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let ranges = values.filter(|it| it.is_finite()).map(|it| (it, it));
    ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Round numbers that enclose the values, lowest first.
pub fn levels(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let (least, greatest) = range(values).unwrap_or((0.0, 100.0));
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
    /// For a page, which has one legend for all charts.
    pub fn element(&self) -> String {
        let ((width, height), [across, up]) =
            (SIZE, self.axes.each_ref().map(|axis| escaped(axis)));
        format!(
            r#"<svg viewBox="0 0 {width} {height}" role="img" aria-label="{up} by {across}" {LETTERING}>{}</svg>"#,
            self.shapes()
        )
    }

    pub fn file(&self) -> String {
        let legend = self.variants.iter().enumerate().map(|(index, variant)| {
            let y = SIZE.1 + LEGEND_LINE * (index as f64 + 0.7);
            format!(
                r#"<path d="M{LEFT} {y:.1}h26" {}/>{}"#,
                stroke(index),
                label(LEFT + 34.0, y + 4.0, "start", &variant.name)
            )
        });
        let (width, height) = (
            SIZE.0,
            SIZE.1 + LEGEND_LINE * (self.variants.len() as f64 + 0.5),
        );
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" {LETTERING}><rect width="100%" height="100%" fill="white"/>{}{}</svg>"#,
            self.shapes(),
            String::from_iter(legend),
        ) + "\n"
    }

    fn shapes(&self) -> String {
        let levels = levels(self.lines.iter().flatten().map(|point| point.1));
        let (low, high) = (levels[0], levels[levels.len() - 1]);
        let x = |across: f64| LEFT + across * (RIGHT - LEFT);
        let y = |value: f64| BOTTOM - (value - low) / (high - low) * (BOTTOM - TOP);
        let grid_line = |path: String| format!(r##"<path stroke="#e0e4e9" d="{path}"/>"##);
        let mut shapes = Vec::new();
        for &level in &levels {
            shapes.push(grid_line(format!("M{LEFT} {:.1}H{RIGHT}", y(level))));
            shapes.push(label(LEFT - 6.0, y(level) + 4.0, "end", &level.to_string()));
        }
        for (across, text) in &self.ticks {
            shapes.push(grid_line(format!("M{:.1} {TOP}V{BOTTOM}", x(*across))));
            shapes.push(label(x(*across), BOTTOM + 18.0, "middle", text));
        }
        shapes.push(label(x(0.5), BOTTOM + 38.0, "middle", &self.axes[0]));
        shapes.push(format!(
            r#"<g transform="rotate(-90)">{}</g>"#,
            label(-(TOP + BOTTOM) / 2.0, 14.0, "middle", &self.axes[1])
        ));
        for (index, line) in self.lines.iter().enumerate() {
            let name = escaped(&self.variants[index].name);
            let points = line
                .iter()
                .map(|point| format!("{:.1},{:.1} ", x(point.0), y(point.1)));
            let first_marked = match self.marks {
                Marks::All => 0,
                Marks::Last => line.len().saturating_sub(1),
            };
            let dots = line[first_marked..].iter().map(|&(across, value)| {
                format!(r#"<circle cx="{:.1}" cy="{:.1}" r="3.5" stroke="none" fill="currentColor"><title>{name}: {value:.2}</title></circle>"#, x(across), y(value))
            });
            shapes.push(format!(
                r#"<g {}><title>{name}</title><polyline fill="none" points="{}"/>{}</g>"#,
                stroke(index),
                String::from_iter(points),
                String::from_iter(dots),
            ));
        }
        shapes.join("\n")
    }
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = escaped(text);
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}
