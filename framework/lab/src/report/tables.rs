//! The cells of a report's tables, whatever they are drawn in.

use moapack_report::escape::{csv_file, csv_text};

use crate::analysis::{Analysis, Gap, Pair, Row};
use crate::statistics::Summary;

const NOTHING: &str = "-";

pub struct Table {
    pub title: &'static str,
    pub header: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
    /// So many columns hold names; the rest hold figures.
    pub names: usize,
    pub legend: String,
}

/// Whether it is shown, its header, and its cell.
type Column = (bool, &'static str, fn(&Row) -> String);

pub fn classes(analysis: &Analysis, extremes: bool) -> Table {
    let has_classes = analysis.classes.len() > analysis.overall.len();
    let totals = analysis.overall.iter().filter(|_| has_classes);
    let rows: Vec<&Row> = analysis.classes.iter().chain(totals).collect();
    let has_failures = rows.iter().any(|row| row.failed > 0);
    let by_objective = !analysis.by_fill;
    let has_pallets = rows.iter().any(|row| row.pallets > 0.0);
    let has_pallet_prices = rows.iter().any(|row| row.pallet_cost != row.pallets);
    let columns: [Column; 18] = [
        (true, "class", |row| row.class.clone()),
        (true, "variant", |row| row.variant.clone()),
        (true, "instances", |row| row.instances.to_string()),
        (analysis.figure.is_some(), "figure", |row| {
            fixed(row.figure.map(|it| it.mean), 2)
        }),
        (by_objective, "loaded %", |row| format!("{:.2}", row.loaded)),
        (by_objective, "containers", |row| total(row, row.containers)),
        (by_objective, "cost", |row| total(row, row.cost)),
        (has_pallets, "pallets", |row| total(row, row.pallets)),
        (has_pallet_prices, "pallet cost", |row| {
            total(row, row.pallet_cost)
        }),
        (true, "fill %", |row| format!("{:.2}", row.fill.mean)),
        (true, "spread", |row| fixed(row.fill.deviation, 2)),
        (extremes, "least", |row| format!("{:.2}", row.fill.least)),
        (extremes, "greatest", |row| {
            fixed(Some(row.fill.greatest), 2)
        }),
        (true, "time s", |row| time(row, |time| time.mean)),
        (extremes, "shortest", |row| time(row, |time| time.least)),
        (extremes, "longest", |row| time(row, |time| time.greatest)),
        (analysis.overall.len() > 1, "wins", |it| it.wins.to_string()),
        (has_failures, "failed", |row| row.failed.to_string()),
    ];
    let shown = || columns.iter().filter(|column| column.0);
    let mut legend = "The spread is the standard deviation over instances.".to_owned();
    if let Some(name) = &analysis.figure {
        legend += &format!(" The figure is the objective's mean {name}, by which plans rank.");
    } else if has_pallets {
        legend +=
            " Plans rank by required boxes, value loaded, cost, pallet cost and container volume.";
    } else if by_objective {
        legend += " Plans rank by required boxes, value loaded, cost and container volume.";
    }
    if by_objective && rows.iter().any(|row| row.short > 0) {
        legend += " Totals in brackets are for less cargo, and are no saving.";
    }
    Table {
        title: "By class",
        header: shown().map(|column| column.1).collect(),
        rows: (rows.iter().map(|row| shown().map(|it| it.2(row)).collect())).collect(),
        names: 2,
        legend,
    }
}

fn fixed(figure: Option<f64>, places: usize) -> String {
    figure.map_or(NOTHING.to_owned(), |figure| format!("{figure:.places$}"))
}

fn time(row: &Row, of: fn(Summary) -> f64) -> String {
    fixed(row.seconds.map(of), 3)
}

fn total(row: &Row, figure: f64) -> String {
    let figure = (figure * 100.0).round() / 100.0;
    match row.short {
        0 => figure.to_string(),
        _ => format!("({figure})"),
    }
}

pub fn pairs(analysis: &Analysis) -> Table {
    let mut rows = Vec::new();
    for pair in &analysis.pairs {
        let mut tested = Some(test_cells(pair));
        for gap in &pair.differences {
            let mut row = vec![pair.first.clone(), pair.second.clone()];
            row.extend(gap_cells(gap));
            row.extend(tested.take().unwrap_or_default());
            rows.push(row);
        }
    }
    let mut legend =
        "First minus second, by instance; p is from Wilcoxon's signed-rank test.".to_owned();
    if let count @ 2.. = analysis.pairs.len() {
        legend += &format!(" Intervals and p are corrected for {count} comparisons.");
    }
    if !analysis.by_fill {
        legend += " Containers and cost count only where both load the same.";
    }
    Table {
        title: "Paired differences",
        header: vec![
            "first",
            "second",
            "measure",
            "difference",
            "95% interval",
            "won-lost",
            "p",
            "real",
        ],
        rows,
        names: 3,
        legend,
    }
}

fn gap_cells(gap: &Gap) -> [String; 3] {
    let interval = (gap.interval).map(|(low, high)| format!("{low:+.2} to {high:+.2}"));
    [
        gap.measure.to_owned(),
        format!("{:+.2}", gap.mean),
        interval.unwrap_or(NOTHING.to_owned()),
    ]
}

fn test_cells(pair: &Pair) -> [String; 3] {
    let p_value = match pair.corrected_p_value {
        ..0.001 => "<0.001".to_owned(),
        p_value => format!("{p_value:.3}"),
    };
    let real = if pair.real { "yes" } else { "no" };
    let record = format!("{}-{}", pair.better, pair.worse);
    [record, p_value, real.to_owned()]
}

/// The table by class with every column, unrounded.
pub fn csv(analysis: &Analysis) -> Vec<u8> {
    type Figure = (&'static str, fn(&Row) -> Option<f64>);
    let figures: [Figure; 16] = [
        ("instances", |row| Some(row.instances as f64)),
        ("fill_mean", |row| Some(row.fill.mean)),
        ("fill_deviation", |row| row.fill.deviation),
        ("fill_least", |row| Some(row.fill.least)),
        ("fill_greatest", |row| Some(row.fill.greatest)),
        ("seconds_mean", |row| Some(row.seconds?.mean)),
        ("seconds_least", |row| Some(row.seconds?.least)),
        ("seconds_greatest", |row| Some(row.seconds?.greatest)),
        ("loaded", |row| Some(row.loaded)),
        ("containers", |row| Some(row.containers)),
        ("cost", |row| Some(row.cost)),
        ("short", |row| Some(row.short as f64)),
        ("wins", |row| Some(row.wins as f64)),
        ("failed", |row| Some(row.failed as f64)),
        ("pallets", |row| Some(row.pallets)),
        ("pallet_cost", |row| Some(row.pallet_cost)),
    ];
    let has_pallets = analysis.overall.iter().any(|row| row.pallets > 0.0);
    let mut figures = figures[..figures.len() - if has_pallets { 0 } else { 2 }].to_vec();
    if analysis.figure.is_some() {
        figures.push(("figure", |row| Some(row.figure?.mean)));
    }
    let header = ["class", "variant"]
        .into_iter()
        .chain(figures.iter().map(|it| it.0));
    let rows = analysis.classes.iter().chain(&analysis.overall).map(|row| {
        let cells = figures
            .iter()
            .map(|(_, of)| of(row).map(|it| it.to_string()).unwrap_or_default());
        let names = [csv_text(&row.class), csv_text(&row.variant)];
        names.into_iter().chain(cells)
    });
    csv_file(header, rows)
}
