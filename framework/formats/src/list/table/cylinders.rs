//! Rows that give a diameter.

use moapack_framework::model::{Orientation, Orientations, Shape};

use super::line::Line;
use super::reader::Table;
use super::report::Report;
use super::rules::says_how_it_turns;
use crate::list::cell::{metres, round_size};
use crate::list::role::Role;

/// A cylinder that is this many times as long as it is wide may lie.
const SLENDER: f64 = 3.0;

/// Makes a cylinder of a line that has a diameter, once its size and its rules are read.
pub fn apply(table: &Table, line: &mut Line, report: &mut Report) {
    let Some((axis, size)) = axis(table, line).zip(line.size.as_mut()) else {
        return;
    };
    // A cylinder's axis is its height.
    size.swap(axis, 2);
    let [diameter, _, length] =
        size.map(|(number, unit)| unit.map_or(number.to_f64(), |unit| metres(number, unit)));
    let direction =
        |turn: Orientation, side: usize| turn.apply([0, 1, 2]).iter().position(|&own| own == side);
    let stated = line.item.orientations;
    let is_allowed = |turn: &Orientation| {
        stated
            .iter()
            .any(|old| direction(old, axis) == direction(*turn, 2))
    };
    line.item.orientations = Orientation::ALL.into_iter().filter(is_allowed).collect();
    line.item.shape = Shape::Cylinder;
    let note = if stated != Orientations::ANY || says_how_it_turns(table, line.row) {
        "read as a cylinder"
    } else if length >= SLENDER * diameter {
        "read as a long cylinder, which may lie"
    } else {
        line.item.orientations = Orientations::UPRIGHT;
        "read as a cylinder that stands upright"
    };
    report.note(line.row, note);
}

/// The side along which it is round, if the other two are its diameter.
fn axis(table: &Table, line: &Line) -> Option<usize> {
    let (row, size) = (line.row, line.size?);
    if let Some(column) = table.filled(row, &Role::Size) {
        return round_size(&table.cell(row, column).text()).map(|_| 2);
    }
    let diameter = table.cell(row, table.filled(row, &Role::Diameter)?);
    let is_diameter = |side: usize| {
        let column = table.columns.get(&Role::Side(side));
        column.is_some_and(|column| table.cell(row, table.source(row, column)) == diameter)
    };
    let is_round = |axis: &usize| {
        let [one, other] = [1, 2].map(|step| (axis + step) % 3);
        is_diameter(one) && is_diameter(other) && size[one] == size[other]
    };
    (0..3).rev().find(is_round)
}
