//! Many orders in one list, and lists whose sizes come from a list of articles.

use std::ops::Range;

use moapack_framework::model::{Item, Problem};
use moapack_framework::text::quoted;

use crate::finding::{Code, mention};
use crate::list::{self, Answer, Articles, ListOptions, OrderLine, OrderLines, PackingList};
use crate::read::reading_of;
use crate::source::Kind;
use crate::{Error, Finding, Fragment, ReadOptions, Reading, Result, Source, json};

/// A container of up to this many cubic metres is a carton, in which orders do not travel together.
const LARGEST_CARTON: f64 = 0.5;

/// The orders of one list, each of which is a problem of its own.
///
/// ```
/// use moapack_formats::{ReadOptions, Source, read_each};
///
/// let mut options = ReadOptions::default();
/// options.containers.push("30x20x15cm,count=unlimited".parse()?);
/// options.articles = Some(Source::new("articles.csv", "SKU,Size (cm)\nmug,12x9x10\njar,8x8x12")?);
/// let list = Source::new("orders.csv", "Order,SKU,Quantity\nA,mug,2\nB,jar,1\nA,mug,1")?;
/// let orders = read_each(&list, "Order", &options)?;
/// let (name, problem) = orders.iter().next().unwrap();
/// assert_eq!((orders.len(), name.as_str(), problem.boxes()), (2, "A", 3));
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orders {
    /// How the list was read. Its problem has the containers, the rules and each different article.
    pub reading: Reading,
    /// That problem without its items.
    common: Problem,
    names: Vec<Box<str>>,
    lines: Vec<OrderLine>,
    /// The lines of each order that has any.
    spans: Vec<Range<u32>>,
}

impl Orders {
    /// The number of orders.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there is none. A list that was read has at least one.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// The number of boxes in all orders.
    pub fn boxes(&self) -> u64 {
        self.lines.iter().map(|line| u64::from(line.boxes)).sum()
    }

    /// The names of the orders.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.spans
            .iter()
            .map(|span| &*self.names[self.lines[span.start as usize].order as usize])
    }

    /// Each order's name and problem, in the order in which they first appear in the list.
    pub fn iter(&self) -> impl Iterator<Item = (String, Problem)> + Send {
        let problem = |span: &Range<u32>| {
            let lines = &self.lines[span.start as usize..span.end as usize];
            let items = lines.chunk_by(|a, b| a.item == b.item).map(|same| {
                let mut item: Item = self.reading.problem.items[same[0].item as usize].clone();
                item.quantity = same
                    .iter()
                    .fold(0, |sum, line| line.boxes.saturating_add(sum));
                item
            });
            let mut problem = self.common.clone();
            problem.items = items.collect();
            problem
        };
        self.names()
            .map(str::to_owned)
            .zip(self.spans.iter().map(problem))
    }
}

/// Reads a packing list as one order for each value in the column that has this heading.
pub fn read_each(source: &Source, heading: &str, options: &ReadOptions) -> Result<Orders> {
    let read = || {
        let refuse = |cause: &str| {
            Err(Finding::about(mention("each", ""), cause)
                .coded(Code::Option)
                .into())
        };
        if source.kind() != Kind::PackingList {
            return refuse(" is for a packing list, and this is none");
        } else if !(options.quantities.is_empty() && options.extras.is_empty()) {
            return refuse(
                " takes each order's quantities from the list, so no option can give them",
            );
        }
        let OrderLines {
            mut list,
            names,
            lines,
        } = lines(source, options, Some(heading))?;
        list.items.iter_mut().for_each(|item| item.quantity = 1);
        let reading = reading_of(list, options)?;
        let mut common = reading.problem.clone();
        common.items = Vec::new();
        let mut end = 0;
        let spans = lines.chunk_by(|a, b| a.order == b.order).map(|own| {
            end += own.len() as u32;
            end - own.len() as u32..end
        });
        Ok(Orders {
            spans: spans.collect(),
            reading,
            common,
            names,
            lines,
        })
    };
    read().map_err(|error: Error| error.within(source.name()))
}

/// An option about a column is for the articles if only their file has that heading. One about a
/// sheet or a cell is for the list.
pub fn lines(source: &Source, options: &ReadOptions, each: Option<&str>) -> Result<OrderLines> {
    let mut own = options.for_list()?;
    let Some(file) = &options.articles else {
        return list::read_lines(source.bytes(), &own, None, each).map_err(Error::refusal);
    };
    let mut theirs = ListOptions {
        edits: Vec::new(),
        preview_rows: 0,
        has_order_lines: true,
        ..own.clone()
    };
    let is_in = |file: &Source, answer: &Answer| matches!(answer, Answer::Column { header, .. } if list::has_heading(file.bytes(), header));
    theirs.answers.retain(|answer| {
        is_in(file, answer) || !matches!(answer, Answer::Column { .. } | Answer::Sheet(_))
    });
    own.answers.retain(|answer| match answer {
        Answer::Column { .. } => is_in(source, answer) || !is_in(file, answer),
        _ => !matches!(answer, Answer::ColumnUnit { .. } | Answer::Unit(_)),
    });
    let within = |error: Error| error.within(file.name()).within_option("articles", "");
    let listed = read_articles(file, &theirs).map_err(within)?;
    let articles =
        Articles::new(listed.items, listed.units).map_err(|cause| within(cause.into()))?;
    let mut lines =
        list::read_lines(source.bytes(), &own, Some(&articles), each).map_err(Error::refusal)?;
    let named = |finding: Finding| finding.behind(Fragment::File(file.name().to_owned()));
    lines.list.notes.extend(listed.notes.into_iter().map(named));
    lines
        .list
        .warnings
        .extend(listed.warnings.into_iter().map(named));
    Ok(lines)
}

fn read_articles(file: &Source, options: &ListOptions) -> Result<PackingList> {
    if file.kind() != Kind::Json {
        return list::read(file.bytes(), options).map_err(Error::refusal);
    }
    let problem = json::read_problem(&file.text(None)?)?;
    Ok(PackingList {
        items: problem.items,
        units: problem.units,
        ..PackingList::default()
    })
}

/// For a list with a column of order numbers, if it is packed into cartons as one order.
pub fn note_on_column(heading: &str, problem: &Problem) -> Option<Finding> {
    let metres = problem.units.length?.micrometres() as f64 / 1e6;
    let is_small = problem
        .containers
        .iter()
        .all(|container| container.volume() * metres.powi(3) <= LARGEST_CARTON);
    let note = Finding::new(format_args!(
        "column {} seems to hold order numbers, but all rows are packed together",
        quoted(heading)
    ));
    is_small.then(|| note.remedy("pack each order by itself with", [mention("each", heading)]))
}
