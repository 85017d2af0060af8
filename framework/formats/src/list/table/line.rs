//! One line of cargo.

use moapack_framework::model::{Decimal, Item};

use super::reader::Table;
use crate::list::cell::{Length, Weight, metres};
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
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> + Clone {
        std::iter::once(self.row).chain(self.contents.iter().copied())
    }

    pub fn cartons(&self) -> f64 {
        self.item.quantity.into()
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

/// Whether most of the lines for which a test has a result pass it. Of a long list, lines
/// from all over it are tried.
pub fn is_true_of_most(lines: &[Line], test: impl Fn(&Line) -> Option<bool>) -> bool {
    const MOST_TRIED: usize = 1_000;
    let (known, passed) = lines
        .iter()
        .step_by(1 + lines.len() / MOST_TRIED)
        .filter_map(test)
        .fold((0, 0), |(known, passed), is_so| {
            (known + 1, passed + usize::from(is_so))
        });
    passed * 2 > known
}
