//! Picks one column for each role where several offer, and refuses where that would be a guess.

use super::column::{Column, find};
use crate::list::cell;
use crate::list::finding::{Finding, Result};
use crate::list::role::Role;
use crate::list::sheet::Row;
use crate::list::text::column_letters;
use crate::list::vocabulary::Idea::*;

/// Sets the role of every column that is not to be read to `Ignored`. `rows` are the first of cargo.
pub fn select(all: &mut [Column], rows: &[&Row], body: &[Row]) -> Result<()> {
    prefer_chosen(all);
    prefer_filled(all, body);
    select_sizes(all, rows)?;
    select_weights(all, rows);
    if all.iter().any(|column| column.heading.has(Price)) {
        ignore(all, |column| {
            column.role == Role::Value && !column.heading.has(Per)
        });
    }
    for index in 0..all.len() {
        let role = all[index].role.clone();
        if !matches!(role, Role::Ignored | Role::Remarks) {
            keep_best(all, &role, rows, body)?;
        }
    }
    let is_later = |role| find(all, &role).map(|column| column.heading.is_in_later_language);
    if let (None, Some(one), Some(other)) = (
        is_later(Role::Cartons),
        is_later(Role::Quantity),
        is_later(Role::Pieces),
    ) && one != other
    {
        ignore(all, |column| {
            matches!(column.role, Role::Quantity | Role::Pieces)
                && column.heading.is_in_later_language
        });
    }
    Ok(())
}

fn ignore(all: &mut [Column], test: impl Fn(&Column) -> bool) {
    for column in all
        .iter_mut()
        .filter(|column| !column.is_chosen && test(column))
    {
        column.role = Role::Ignored;
    }
}

fn prefer_chosen(all: &mut [Column]) {
    let chosen: Vec<Role> = all
        .iter()
        .filter(|column| column.is_chosen)
        .map(|column| column.role.clone())
        .collect();
    let needs_pieces = find(all, &Role::PieceWeight).is_some();
    for role in chosen {
        ignore(all, |column| match role {
            Role::Remarks => false,
            Role::Cartons
                if needs_pieces && matches!(column.role, Role::Pieces | Role::PerCarton) =>
            {
                false
            }
            Role::Size => column.role.is_size(),
            Role::Side(_) => column.role == role || column.role == Role::Size,
            Role::Pieces => column.role.is_count(),
            _ if role.is_count() => column.role.is_count() || column.role == Role::PerCarton,
            _ if role.is_weight() => column.role.is_weight(),
            _ => column.role == role,
        });
    }
}

/// A template's columns that nobody filled in give way to those that somebody did.
fn prefer_filled(all: &mut [Column], body: &[Row]) {
    for is_of_kind in [Role::is_size, Role::is_weight] {
        let is_filled =
            |column: &Column| body.iter().any(|row| row.cell(column.index).is_measure());
        if all
            .iter()
            .any(|column| is_of_kind(&column.role) && is_filled(column))
        {
            let has_rival =
                |column: &Column| !column.role.is_size() || has_filled_sides(all, &is_filled);
            let is_unused = |column: &&Column| is_of_kind(&column.role) && !is_filled(column);
            let unused: Vec<usize> = all
                .iter()
                .filter(is_unused)
                .map(|column| column.index)
                .collect();
            if unused.first().is_some_and(|first| has_rival(&all[*first])) {
                ignore(all, |column| unused.contains(&column.index));
            }
        }
    }
}

fn has_filled_sides(all: &[Column], is_filled: &impl Fn(&Column) -> bool) -> bool {
    let filled = all
        .iter()
        .filter(|column| column.role.is_size() && is_filled(column));
    filled
        .map(|column| if column.role == Role::Size { 3 } else { 1 })
        .sum::<usize>()
        >= 3
}

/// How well a column suits its role: higher is better.
pub fn rank(column: &Column) -> (bool, i32, bool) {
    let heading = &column.heading;
    let has = |idea| i32::from(heading.has(idea));
    let is_package = heading.has_any(&[Carton, Pallet, Outer]);
    let fit = match &column.role {
        role if role.is_size() && heading.has(Inner) => -2,
        role if role.is_size() && is_package => 1,
        role if role.is_size() => -i32::from(heading.has_any(&[Product, Piece, Unit, Each, Net])),
        role if role.is_weight() => has(Gross),
        Role::Name if heading.is_only(&[Id]) => 2,
        Role::Name => has(Name),
        Role::Cartons => has(Total) + 2 * has(Shipped) + i32::from(heading.has(Plural)),
        Role::Pieces | Role::Quantity | Role::Volume => has(Total) + 2 * has(Shipped),
        Role::PerCarton => has(Per),
        _ => 0,
    };
    (column.is_chosen, fit, heading.is_plain())
}

fn select_sizes(all: &mut [Column], rows: &[&Row]) -> Result<()> {
    if find(all, &Role::Side(1)).is_none() {
        let mut lengths = all.iter_mut().filter(|column| column.role == Role::Side(0));
        let is_small_l = |column: &&mut Column| {
            column
                .heading
                .text
                .split(|letter: char| !letter.is_alphabetic())
                .any(|word| word.eq_ignore_ascii_case("l"))
        };
        if let Some(second) = lengths.nth(1).filter(is_small_l) {
            second.role = Role::Side(1);
        }
    }
    let missing = (0..3)
        .map(Role::Side)
        .find(|side| find(all, side).is_none());
    for column in all.iter_mut().filter(|column| column.role == Role::Depth) {
        column.role = missing.clone().unwrap_or(Role::Ignored);
    }
    let best = |all: &[Column], role: Role| {
        all.iter()
            .filter(|column| column.role == role)
            .map(rank)
            .max()
    };
    let sides = (0..3)
        .map(|side| best(all, Role::Side(side)))
        .min()
        .flatten();
    // "Size" may be a garment's, and "Measurement" a volume.
    if sides.is_some()
        || all
            .iter()
            .any(|column| column.role == Role::Size && column.holds_sizes(rows))
    {
        ignore(all, |column| {
            column.role == Role::Size && !column.holds_sizes(rows)
        });
    }
    match (best(all, Role::Size), sides) {
        (None, None) => {
            let side = (0..3)
                .map(Role::Side)
                .find(|side| find(all, side).is_none())
                .unwrap_or(Role::Size)
                .key();
            return Err(Finding::new(format_args!("there is no {side} column")).name_column(&side));
        }
        (size, sides) if size > sides => ignore(all, |column| matches!(column.role, Role::Side(_))),
        _ => ignore(all, |column| column.role == Role::Size),
    }
    Ok(())
}

/// Of two weights that do not say of what, the one that is the other times the count.
fn evident_line_weight(all: &[Column], rows: &[&Row]) -> Option<usize> {
    let count = find(all, &Role::Cartons)
        .or(find(all, &Role::Quantity).filter(|_| find(all, &Role::PerCarton).is_none()))?;
    let bare: Vec<&Column> = all
        .iter()
        .filter(|column| column.role == Role::BareWeight)
        .collect();
    let [one, other] = bare[..] else { return None };
    let figure = |row: &Row, column: &Column| {
        Some(
            cell::weight(&row.cell(column.index).text(), None)
                .ok()?
                .0
                .to_f64(),
        )
    };
    let (row, count) = rows
        .iter()
        .find_map(|row| Some((row, figure(row, count).filter(|count| *count > 1.0)?)))?;
    let is_product = |(each, line): &(&Column, &Column)| {
        figure(row, each)
            .zip(figure(row, line))
            .is_some_and(|(each, line)| cell::nearly_equal(each * count, line))
    };
    [(one, other), (other, one)]
        .into_iter()
        .find(is_product)
        .map(|(_, line)| line.index)
}

fn select_weights(all: &mut [Column], rows: &[&Row]) {
    let is_net = |column: &Column| {
        column.role.is_weight() && column.heading.has(Net) && !column.heading.has(Gross)
    };
    if all
        .iter()
        .any(|column| column.role.is_weight() && !is_net(column))
    {
        ignore(all, is_net);
    }
    if let Some(index) = evident_line_weight(all, rows) {
        all[index].role = Role::LineWeight;
    }
    // Only its unit made a weight of "Carton strength (kg)".
    let is_called_weight = |column: &Column| {
        column.heading.is_plain() || column.heading.has_any(&[Weight, Gross, Net])
    };
    if all
        .iter()
        .any(|column| column.role == Role::BareWeight && is_called_weight(column))
    {
        ignore(all, |column| {
            column.role == Role::CartonWeight && !is_called_weight(column)
        });
    }
    if find(all, &Role::CartonWeight).is_some() {
        ignore(all, |column| {
            matches!(column.role, Role::BareWeight | Role::PieceWeight)
        });
    } else if find(all, &Role::BareWeight).is_some() {
        ignore(all, |column| column.role == Role::PieceWeight);
    }
}

fn keep_best(all: &mut [Column], role: &Role, rows: &[&Row], body: &[Row]) -> Result<()> {
    let rivals = || all.iter().filter(|column| column.role == *role);
    let merit = |column: &Column| {
        (
            rank(column),
            column.sample(rows).next().is_some(),
            !column.heading.is_in_later_language,
        )
    };
    let top = rivals().map(merit).max();
    let mut best = rivals().filter(|column| Some(merit(column)) == top);
    let Some(first) = best.next() else {
        return Ok(());
    };
    let is_free_choice = matches!(
        role,
        Role::Name | Role::Code | Role::Volume | Role::QuantityUnit
    );
    // The same thing in two units, or twice over, leaves nothing to choose.
    let units = |column: &Column| (column.heading.length_unit, column.heading.weight_unit);
    let is_twin = |other: &Column| {
        (first.heading.has_unit()
            && other.heading.has_unit()
            && units(first) != units(other)
            && first.heading.ideas == other.heading.ideas)
            || body
                .iter()
                .all(|row| row.cell(first.index) == row.cell(other.index))
    };
    if let Some(second) = best.find(|other| !is_free_choice && !is_twin(other)) {
        let [one, other] = [first, second].map(|column| column_letters(column.index));
        let mut rivals = [first, second];
        rivals.sort_by_key(|column| column.is_hidden);
        let cause = format!(
            "columns {one} ({}) and {other} ({}) could each be the {}",
            first.name(),
            second.name(),
            role.key()
        );
        let question = Finding::new(cause).at_columns([first.index, second.index]);
        return Err(question.offer("pick one with", rivals.map(|column| column.answer(role))));
    }
    let kept = first.index;
    ignore(all, |column| column.role == *role && column.index != kept);
    Ok(())
}
