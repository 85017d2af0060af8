//! What differs between two snapshots, in words.

use std::collections::HashMap;
use std::fmt;

use moapack_framework::host::limits::{MAX_BOXES, MAX_LENGTH};
use moapack_framework::model::Decimal;

use super::PlanText;

/// One account for each plan that is not as it was.
pub fn changes(before: &[PlanText], after: &[PlanText]) -> Vec<Vec<String>> {
    let (old, new) = (by_name(before), by_name(after));
    let changed = after
        .iter()
        .filter_map(|PlanText { name, text }| match old.get(name.as_str()) {
            Some(old) if old == text => None,
            Some(old) => Some(account(name, old, text)),
            None => Some(vec![format!("{name} is new: {}", fill(text))]),
        });
    let gone = before.iter().filter(|it| !new.contains_key(&*it.name));
    let gone = gone.map(|plan| vec![format!("{} is no longer among the instances", plan.name)]);
    changed.chain(gone).collect()
}

fn by_name(plans: &[PlanText]) -> HashMap<&str, &str> {
    plans.iter().map(|it| (&*it.name, &*it.text)).collect()
}

fn account(name: &str, before: &str, after: &str) -> Vec<String> {
    let mut lines = vec![
        format!("{name} changed"),
        format!("  before: {}", fill(before)),
        format!("  after:  {}", fill(after)),
    ];
    let (mut old, mut new) = (boxes(before), boxes(after));
    for number in 1usize.. {
        match (old.next(), new.next()) {
            (None, None) => {
                lines.push("  every box is where it was".to_owned());
                break;
            }
            (old, new) if old == new => {}
            (old, new) => {
                let shown = |it: Option<Placed>| it.map_or("none".to_owned(), |it| it.to_string());
                lines.extend([
                    format!("  box {number} is the first that differs"),
                    format!("    before: {}", shown(old)),
                    format!("    after:  {}", shown(new)),
                ]);
                break;
            }
        }
    }
    lines
}

fn fill(plan: &str) -> &str {
    let found = plan.lines().find(|line| line.starts_with("fill "));
    found.unwrap_or("no fill")
}

/// A line of a plan, after its name.
pub(super) enum Line<'a> {
    Fill,
    Container(&'a str),
    Row {
        item: &'a str,
        at: [Decimal; 3],
        size: [Decimal; 3],
        count: u32,
        axis: usize,
    },
}

impl<'a> Line<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        match line.split_once(' ')? {
            ("fill", _) => return Some(Self::Fill),
            ("container", id) => return Some(Self::Container(id)),
            _ => {}
        }
        let (item, figures) = line.strip_prefix("  ")?.rsplit_once(" at ")?;
        let words: Vec<&str> = figures.split(' ').collect();
        let [x, y, z, "size", dx, dy, dz, ref row @ ..] = words[..] else {
            return None;
        };
        let (count, axis) = match *row {
            [] => (1, 0),
            ["row", count, axis] => (
                count
                    .parse()
                    .ok()
                    .filter(|&it| u64::from(it) <= MAX_BOXES)?,
                ["x", "y", "z"].iter().position(|name| *name == axis)?,
            ),
            _ => return None,
        };
        Some(Self::Row {
            item,
            at: [length(x)?, length(y)?, length(z)?],
            size: [length(dx)?, length(dy)?, length(dz)?],
            count,
            axis,
        })
    }
}

fn length(word: &str) -> Option<Decimal> {
    let allowed = Decimal::ZERO..=Decimal::from(MAX_LENGTH);
    word.parse().ok().filter(|length| allowed.contains(length))
}

#[derive(Clone, Copy, PartialEq)]
struct Placed<'a> {
    /// Its number in the plan, and its id.
    container: (usize, &'a str),
    item: &'a str,
    at: [Decimal; 3],
    size: [Decimal; 3],
}

impl fmt::Display for Placed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([x, y, z], [dx, dy, dz]) = (self.at, self.size);
        let (item, (number, id)) = (self.item, self.container);
        write!(
            out,
            "{item} at {x} {y} {z} size {dx} {dy} {dz} in container {number} ({id})"
        )
    }
}

/// The boxes one by one, in loading order.
fn boxes(plan: &str) -> impl Iterator<Item = Placed<'_>> {
    let mut container = (0, "");
    let rows = plan
        .lines()
        .filter_map(move |line| match Line::parse(line)? {
            Line::Fill => None,
            Line::Container(id) => {
                container = (container.0 + 1, id);
                None
            }
            Line::Row {
                item,
                at,
                size,
                count,
                axis,
            } => Some((0..count).map(move |index| {
                let mut at = at;
                at[axis] = at[axis] + size[axis] * i64::from(index);
                Placed {
                    container,
                    item,
                    at,
                    size,
                }
            })),
        });
    rows.flatten()
}
