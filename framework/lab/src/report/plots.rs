//! What each plot of a report shows.

use super::chart::{Chart, Marks, Point, levels, range};
use crate::analysis::{Analysis, Curve, Measure};

const MOST_CLASS_LABELS: usize = 16;
/// The letters that fit along the foot of a chart.
const FOOT_LETTERS: usize = 72;

/// The plots of a report. Each has a line for each variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plot {
    /// Mean fill against seconds.
    Time,
    /// Mean fill against iterations.
    Iterations,
    /// The study's [measure](Analysis::measure) by class.
    Class,
    /// The [performance profile](Analysis::profile).
    Profile,
}

impl Plot {
    /// Each plot with its name.
    pub const BY_NAME: &[(&str, Self)] = &[
        ("time", Self::Time),
        ("iterations", Self::Iterations),
        ("class", Self::Class),
        ("profile", Self::Profile),
    ];

    pub(super) fn chart(self, analysis: &Analysis) -> Chart<'_> {
        match self {
            Self::Time => against_effort(analysis, &analysis.curves, "seconds"),
            Self::Iterations => against_effort(analysis, &analysis.iteration_curves, "iterations"),
            Self::Class => by_class(analysis),
            Self::Profile => profile(analysis),
        }
    }

    /// Its heading, and how to read it.
    pub(super) fn words(self) -> [&'static str; 2] {
        const MEAN: &str = "The mean over all instances, from when each run has a plan.";
        match self {
            Self::Time => ["Fill against time", MEAN],
            Self::Iterations => ["Fill against iterations", MEAN],
            Self::Class => [
                "By class",
                "The mean over each class's instances, or the total of containers or cost.",
            ],
            Self::Profile => [
                "Performance profile",
                "The share of instances on which a variant is within that gap of the best variant. Higher is better.",
            ],
        }
    }
}

fn measure_name(analysis: &Analysis) -> &str {
    analysis
        .figure
        .as_deref()
        .unwrap_or(analysis.measure.name())
}

fn against_effort<'a>(analysis: &'a Analysis, curves: &[Curve], unit: &str) -> Chart<'a> {
    let points = curves.iter().flat_map(|curve| &curve.points);
    let (first, last) = range(points.map(|point| point.0.log10())).unwrap_or((0.0, 1.0));
    let last = last.max(first + 1.0);
    let across = |effort: f64| (effort.log10() - first) / (last - first);
    let digits: &[u8] = if last - first < 3.0 { &[1, 2, 5] } else { &[1] };
    let ticks = (first.floor() as i32..=last.ceil() as i32).flat_map(|power| {
        (digits.iter()).filter_map(move |digit| format!("{digit}e{power}").parse::<f64>().ok())
    });
    let ticks = ticks.map(|effort| (across(effort), effort.to_string()));
    let lines = curves.iter().map(|curve| {
        curve
            .points
            .iter()
            .map(|point| (across(point.0), point.1))
            .collect()
    });
    Chart {
        variants: &analysis.variants,
        axes: [unit.to_owned(), "fill, %".to_owned()],
        ticks: ticks.filter(|tick| (0.0..=1.0).contains(&tick.0)).collect(),
        lines: lines.collect(),
        marks: Marks::Last,
    }
}

fn by_class(analysis: &Analysis) -> Chart<'_> {
    let classes = Vec::from_iter(analysis.classes.chunks(analysis.variants.len()));
    let across = |index: usize| (index as f64 + 0.5) / classes.len() as f64;
    let letters = FOOT_LETTERS / classes.len().min(MOST_CLASS_LABELS);
    let labelled = classes
        .iter()
        .enumerate()
        .step_by(classes.len().div_ceil(MOST_CLASS_LABELS));
    let ticks = labelled.map(|(index, rows)| (across(index), shortened(&rows[0].class, letters)));
    let measure = analysis.measure;
    let lines = analysis.variants.iter().map(|variant| {
        let own = analysis
            .classes
            .iter()
            .filter(|row| row.variant == variant.name)
            .enumerate();
        own.filter_map(|(index, row)| Some((across(index), measure.comparable(row)?)))
            .collect()
    });
    let unit = if matches!(measure, Measure::Fill | Measure::Loaded) {
        ", %"
    } else {
        ""
    };
    Chart {
        variants: &analysis.variants,
        axes: [
            "class".to_owned(),
            format!("{}{unit}", measure_name(analysis)),
        ],
        ticks: ticks.collect(),
        lines: lines.collect(),
        marks: Marks::All,
    }
}

fn profile(analysis: &Analysis) -> Chart<'_> {
    let gaps = analysis
        .profile
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| point.0);
    let ticks = levels(gaps.chain([0.0, 0.1]));
    let widest = ticks[ticks.len() - 1];
    let staircase = |curve: &Curve| {
        let mut line: Vec<Point> = vec![(0.0, 0.0)];
        for &(gap, share) in &curve.points {
            line.extend([
                (gap / widest, line[line.len() - 1].1),
                (gap / widest, share),
            ]);
        }
        line.push((1.0, line[line.len() - 1].1));
        line
    };
    Chart {
        variants: &analysis.variants,
        axes: [
            format!("gap to the best variant's {}, %", measure_name(analysis)),
            "instances, %".to_owned(),
        ],
        ticks: ticks
            .iter()
            .map(|gap| (gap / widest, gap.to_string()))
            .collect(),
        lines: analysis.profile.iter().map(staircase).collect(),
        marks: Marks::Last,
    }
}

fn shortened(name: &str, letters: usize) -> String {
    match name.chars().count() > letters {
        true => name.chars().take(letters - 1).chain(['…']).collect(),
        false => name.to_owned(),
    }
}
