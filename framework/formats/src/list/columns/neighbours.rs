//! Roles that follow from the other columns of the table.

use std::collections::HashSet;

use super::column::{Column, SAMPLE_ROWS, find};
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::vocabulary::Idea::Total;
use crate::list::vocabulary::{Hint, Phrase, reply};

/// Where no heading says which column holds the names, takes the first that holds words.
pub fn name_by_first_text(all: &mut [Column], rows: &[&Row]) {
    if all.iter().any(|column| {
        column.role == Role::Name
            || (column.role == Role::Code && !column.heading.is_in_later_language)
    }) {
        return;
    }
    let holds_names = |column: &Column| {
        let first = rows.first().map(|row| row.cell(column.index));
        first.is_some_and(|cell| !cell.is_blank() && !cell.is_numeric())
            && !column
                .sample(rows)
                .all(|cell| reply(&cell.text()).is_some() && cell.text().len() > 1)
            && !column.heading.hints_at(Hint::Handling)
    };
    let leading = all.iter_mut().take_while(|column| {
        column.role == Role::Ignored
            || (column.heading.is_in_later_language && !column.role.is_size())
    });
    if let Some(column) = leading
        .filter(|column| !column.is_chosen && matches!(column.role, Role::Ignored | Role::Code))
        .find(|column| holds_names(column))
    {
        column.role = Role::Name;
    }
}

/// A carton number that comes twice, or has rows of contents under it, is not just its row's
/// number, so that a quantity beside it counts pieces.
pub fn confirm_carton_numbers(all: &mut [Column], rows: &[&Row], body: &[Row]) {
    let (Some(numbers), Some(quantity)) =
        (find(all, &Role::CartonNumbers), find(all, &Role::Quantity))
    else {
        return;
    };
    let has_other_count = all
        .iter()
        .any(|column| matches!(column.role, Role::Cartons | Role::Pieces | Role::PerCarton));
    let mut seen = HashSet::new();
    let repeats = numbers.sample(rows).any(|cell| !seen.insert(cell.text()));
    let is_sized = |row: &Row| {
        all.iter()
            .any(|column| column.role.is_size() && !row.cell(column.index).is_blank())
    };
    let is_contents = |row: &Row| {
        let is_named = find(all, &Role::Name).is_some_and(|name| {
            let name = row.cell(name.index);
            !name.is_blank() && !Phrase::new(&name.text()).has(Total)
        });
        !is_sized(row) && row.cell(quantity.index).is_numeric() && is_named
    };
    if !has_other_count
        && !numbers.is_chosen
        && (repeats || body.iter().take(SAMPLE_ROWS).any(is_contents))
    {
        let index = numbers.index;
        all[index].is_inferred = true;
    }
}

/// A bare "Set" counts pieces, unless it holds names and another column has the boxes per set. A
/// bare "Extra" gives extra boxes if it holds counts.
pub fn settle_set_and_extra(all: &mut [Column], rows: &[&Row]) {
    let has_per_set = find(all, &Role::Boxes("per_set")).is_some();
    for column in all.iter_mut().filter(|column| !column.is_chosen) {
        let is_named = |key| column.heading.text.eq_ignore_ascii_case(key);
        let numeric = || column.sample(rows).map(Cell::is_numeric);
        if is_named("set") && has_per_set && numeric().any(|is_so| !is_so) {
            column.role = Role::Key("set");
        } else if is_named("extra")
            && numeric().all(|is_so| is_so)
            && column.whole_numbers(rows).is_some()
        {
            (column.role, column.is_inferred) = (Role::Boxes("extra"), true);
        }
    }
}

/// Makes three sides of a size that stands over three columns of plain numbers: under one
/// "Carton size", or under "SizeX", "SizeY" and "SizeZ".
pub fn spread_sizes(all: &mut [Column], rows: &[&Row]) {
    for first in 0..all.len() {
        if all[first].role != Role::Size || all[first].holds_sizes(rows) {
            continue;
        }
        let heading = all[first].heading.clone();
        let numeric_among = |belongs: &dyn Fn(&Column) -> bool| -> Vec<usize> {
            let covered = (first..all.len()).take_while(|next| belongs(&all[*next]));
            covered
                .filter(|next| all[*next].sample(rows).any(Cell::is_numeric))
                .collect()
        };
        let under_one =
            numeric_among(&|next| [&heading.text, ""].contains(&next.heading.text.as_str()));
        let alike = numeric_among(&|next| {
            next.role == Role::Size
                && next.heading.ideas == heading.ideas
                && !next.holds_sizes(rows)
        });
        if under_one.len() == 3 {
            for (index, place) in under_one.into_iter().zip(heading.side_order()) {
                (all[index].role, all[index].heading) = (Role::Side(place), heading.clone());
                all[index].is_chosen = all[first].is_chosen;
            }
        } else if let Ok(alike) = <[usize; 3]>::try_from(alike) {
            let axes = alike.map(|index| all[index].heading.axis());
            let has_axes = (0..3).all(|axis| axes.contains(&Some(axis)));
            for (place, (index, axis)) in alike.into_iter().zip(axes).enumerate() {
                all[index].role = Role::Side(axis.filter(|_| has_axes).unwrap_or(place));
            }
        }
    }
}

/// A diameter stands for the sides that have no column.
pub fn spread_diameter(all: &mut Vec<Column>) {
    let Some(diameter) = find(all, &Role::Diameter).cloned() else {
        return;
    };
    let missing = Vec::from_iter(
        (0..3)
            .map(Role::Side)
            .filter(|side| find(all, side).is_none()),
    );
    if missing.len() == 2 && find(all, &Role::Size).is_none() {
        all.extend(missing.into_iter().map(|role| Column {
            role,
            ..diameter.clone()
        }));
    }
}
