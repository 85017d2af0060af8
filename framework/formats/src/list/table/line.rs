//! One line of cargo.

use moapack_framework::model::{Decimal, Item};

use super::reader::Table;
use crate::list::cell::{Length, Weight, kilograms, metres};
use crate::list::role::Role;
use crate::list::sheet::Row;
use crate::list::text::one_line;

/// An item whose measures are still in the units that its row gave.
pub struct Line<'a> {
    pub row: &'a Row,
    /// The rows that list more contents of the same cartons.
    pub contents: Vec<&'a Row>,
    pub item: Item,
    /// None until it is read, and if it cannot be.
    pub size: Option<[Length; 3]>,
    pub weight: Option<Weight>,
    pub max_load: Option<Weight>,
    /// The cartons that the line's weight is for. A merged cell may be for those of several lines.
    pub cartons_weighed: u32,
}

impl<'a> Line<'a> {
    pub fn new(table: &Table, row: &'a Row, cartons: u32) -> Self {
        let text = |role| {
            table
                .columns
                .get(&role)
                .map(|column| one_line(&table.cell(row, column).text()))
        };
        let [name, code] = [Role::Name, Role::Code].map(|role| text(role).unwrap_or_default());
        let id = if name.is_empty() { code.clone() } else { name };
        let mut item = Item::new(id, [Decimal::ZERO; 3], cartons);
        item.code = Some(code).filter(|code| !code.is_empty());
        Self {
            row,
            contents: Vec::new(),
            item,
            size: None,
            weight: None,
            max_load: None,
            cartons_weighed: cartons,
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> + Clone {
        std::iter::once(self.row).chain(self.contents.iter().copied())
    }

    pub fn cartons(&self) -> f64 {
        self.item.quantity.into()
    }

    /// Of one carton. A weight without a unit counts as kilograms.
    pub fn kilograms(&self) -> f64 {
        self.weight.map_or(0.0, kilograms)
    }

    /// The sides from the longest to the shortest, if they have a unit.
    pub fn metres(&self) -> Option<[f64; 3]> {
        let [length, width, height] = self.size?.map(|(number, unit)| Some(metres(number, unit?)));
        let mut sides = [length?, width?, height?];
        sides.sort_by(|one, other| other.total_cmp(one));
        Some(sides)
    }

    /// Of one carton.
    pub fn cubic_metres(&self) -> Option<f64> {
        Some(self.metres()?.iter().product())
    }
}

/// Of a long list, lines from all over it.
pub fn sample<'l, 'a>(lines: &'l [Line<'a>]) -> impl Iterator<Item = &'l Line<'a>> {
    const MOST_TRIED: usize = 1_000;
    lines.iter().step_by(1 + lines.len() / MOST_TRIED)
}

/// Whether most of the lines for which a test has a result pass it.
pub fn is_true_of_most(lines: &[Line], test: impl Fn(&Line) -> Option<bool>) -> bool {
    is_majority(sample(lines).filter_map(test))
}

pub fn is_majority(votes: impl Iterator<Item = bool>) -> bool {
    votes.map(|is_for| if is_for { 1 } else { -1 }).sum::<i32>() > 0
}
