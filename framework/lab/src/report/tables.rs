//! The cells of a report's tables, whatever they are drawn in.

use std::collections::BTreeSet;

use moapack_report::escape::{csv_file, csv_text};

use crate::analysis::{Analysis, Gap, Measure, Pair, Row};
use crate::statistics::Summary;

const NOTHING: &str = "-";

#[derive(Default)]
pub struct Table {
    pub title: &'static str,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// So many columns hold names; the rest hold figures.
    pub names: usize,
    /// The row and the column of each cell in bold.
    pub bold: BTreeSet<(usize, usize)>,
    pub legend: String,
}

impl Table {
    /// The header and the rows, with each cell escaped, and then marked if it is in bold.
    pub fn lines(&self, escape: fn(&str) -> String, [open, close]: [&str; 2]) -> Vec<Vec<String>> {
        let mut lines = Vec::from_iter(
            [&self.header]
                .into_iter()
                .chain(&self.rows)
                .map(|line| Vec::from_iter(line.iter().map(|cell| escape(cell)))),
        );
        for &(row, column) in &self.bold {
            let cell = &mut lines[row + 1][column];
            *cell = format!("{open}{cell}{close}");
        }
        lines
    }
}

/// Those of each class, and of all instances if there are several classes.
fn all_rows(analysis: &Analysis) -> Vec<&Row> {
    let has_classes = analysis.classes.len() > analysis.overall.len();
    analysis
        .classes
        .iter()
        .chain(analysis.overall.iter().filter(|_| has_classes))
        .collect()
}

/// The usual table of a paper: a row for each class and a column for each variant.
pub fn classes_by_variants(analysis: &Analysis) -> Table {
    let (measure, rows) = (analysis.measure, all_rows(analysis));
    let mut table = Table {
        title: "Classes by variants",
        names: 1,
        ..Table::default()
    };
    table.header.push("class".to_owned());
    table
        .header
        .extend(analysis.variants.iter().map(|variant| variant.name.clone()));
    let in_study_order = |class: &[&'_ Row]| -> Vec<Row> {
        let of = |name: &String| {
            class
                .iter()
                .find(|row| row.variant == *name)
                .map(|&row| row.clone())
        };
        analysis
            .variants
            .iter()
            .filter_map(|variant| of(&variant.name))
            .collect()
    };
    let classes = Vec::from_iter(rows.chunks(analysis.variants.len()).map(in_study_order));
    for (index, class) in classes.iter().enumerate() {
        // Values that print alike tie.
        let value = |row: &Row| Some((measure.comparable(row)? * 100.0).round());
        let best = measure.best(class.iter().filter_map(value));
        let winners = (1..)
            .zip(class)
            .filter(|(_, row)| class.len() > 1 && best.is_some() && value(row) == best);
        table
            .bold
            .extend(winners.map(|(column, _)| (index, column)));
        let cells = class
            .iter()
            .map(|row| match (measure, measure.in_row(row)) {
                (Measure::Containers | Measure::Cost, Some(value)) => total(row, value),
                (_, value) => fixed(value, 2),
            });
        table
            .rows
            .push([class[0].class.clone()].into_iter().chain(cells).collect());
    }
    if let Some(overall) = classes
        .last()
        .filter(|rows| rows.iter().any(|row| row.gap.is_some()))
    {
        let gaps = overall.iter().map(|row| fixed(row.gap, 2));
        table
            .rows
            .push(["gap %".to_owned()].into_iter().chain(gaps).collect());
    }
    let what = match (measure, &analysis.figure) {
        (_, Some(name)) => format!("Mean {name}"),
        (Measure::Containers | Measure::Cost, _) => format!("Total {}", measure.name()),
        (Measure::Loaded, _) => "Mean share of the value loaded, in %".to_owned(),
        _ => "Mean fill in %".to_owned(),
    };
    table.legend = format!("{what}. The best of each row is in bold.") + &remarks(analysis, &rows);
    table
}

fn remarks(analysis: &Analysis, rows: &[&Row]) -> String {
    let mut text = String::new();
    if !analysis.by_fill && rows.iter().any(|row| row.short > 0) {
        text += " Totals in brackets are for less cargo, and are no saving.";
    }
    if rows.iter().any(|row| row.gap.is_some()) {
        text += &format!(
            " The gap is the mean distance from the best known {}, in % of that.",
            analysis.measure.name()
        );
    }
    text
}

/// Whether it is shown, its header, and its cell.
type Column = (bool, &'static str, fn(&Row) -> String);

pub fn classes(analysis: &Analysis, extremes: bool) -> Table {
    let rows = all_rows(analysis);
    let has_failures = rows.iter().any(|row| row.failed > 0);
    let by_objective = !analysis.by_fill;
    let has_pallets = rows.iter().any(|row| row.pallets > 0.0);
    let has_pallet_prices = rows.iter().any(|row| row.pallet_cost != row.pallets);
    let columns: [Column; 19] = [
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
        (rows.iter().any(|row| row.gap.is_some()), "gap %", |row| {
            fixed(row.gap, 2)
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
    legend += &remarks(analysis, &rows);
    Table {
        title: "By class",
        header: shown().map(|column| column.1.to_owned()).collect(),
        rows: (rows.iter().map(|row| shown().map(|it| it.2(row)).collect())).collect(),
        names: 2,
        legend,
        ..Table::default()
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
        let tested = pair
            .differences
            .iter()
            .position(|gap| gap.measure == analysis.measure.name());
        for (index, gap) in pair.differences.iter().enumerate() {
            let mut row = vec![pair.first.clone(), pair.second.clone()];
            row.extend(gap_cells(gap));
            row.extend(match index == tested.unwrap_or(0) {
                true => test_cells(pair),
                false => Default::default(),
            });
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
        header: [
            "first",
            "second",
            "measure",
            "difference",
            "95% interval",
            "won-lost",
            "p",
            "real",
        ]
        .map(str::to_owned)
        .into(),
        rows,
        names: 3,
        legend,
        ..Table::default()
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
    if analysis.overall.iter().any(|row| row.gap.is_some()) {
        figures.push(("gap", |row| row.gap));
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
