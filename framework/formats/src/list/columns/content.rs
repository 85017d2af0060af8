//! Holds the role that a heading proposes against the cells under it.

use super::column::{Column, ROWS_THAT_PROVE_NUMBERING, ROWS_THAT_SUGGEST_NUMBERING, find};
use crate::list::cell::is_weight;
use crate::list::role::Role;
use crate::list::sheet::{Cell, Row};
use crate::list::text::fold;
use crate::list::vocabulary::Idea::*;
use crate::list::vocabulary::{
    Hint, Phrase, Reply, instruction, length_unit, names_one_box, reply, weight_unit,
};

/// Gives each column the role that its cells bear out. `rows` are the first of cargo.
pub fn bear_out(all: &mut [Column], rows: &[&Row]) {
    for index in 0..all.len() {
        let column = &all[index];
        let cells: Vec<&Cell> = column.sample(rows).collect();
        let role = unit_role(column, &cells)
            .or_else(|| count_role(column, &cells, rows, all))
            .or_else(|| rule_role(column, &cells));
        if let Some(role) = role {
            all[index].is_inferred = role == Role::Layers;
            all[index].role = role;
        }
    }
    if !all.iter().any(|column| column.role.is_weight()) {
        for column in all
            .iter_mut()
            .filter(|column| holds_unnamed_weights(column, rows))
        {
            (column.role, column.is_inferred) = (Role::BareWeight, true);
        }
        let has_sides = all
            .iter()
            .any(|column| matches!(column.role, Role::Side(_)) || column.holds_sizes(rows));
        for column in all
            .iter_mut()
            .filter(|column| has_sides && is_mass(column, rows))
        {
            column.role = Role::BareWeight;
        }
    }
}

fn all_are(cells: &[&Cell], test: impl Fn(&str) -> bool) -> bool {
    !cells.is_empty() && cells.iter().all(|cell| test(&fold(&cell.text())))
}

/// Whether a column gives each row's unit, and of what.
fn unit_role(column: &Column, cells: &[&Cell]) -> Option<Role> {
    let heading = &column.heading;
    let any = |test: &dyn Fn(&str) -> bool| cells.iter().any(|cell| test(&fold(&cell.text())));
    let has_numbers = cells.iter().any(|cell| cell.is_numeric());
    let is_called_unit = matches!(column.role, Role::Unit | Role::Pieces)
        && (heading.has(Unit) || (!has_numbers && !cells.is_empty() && heading.is_only(&[Piece])));
    if !is_called_unit {
        // A lone M is a garment's size, and PO an order.
        let is_symbol = |text: &str| {
            ["mm", "cm", "inch", "inches", "kg", "kgs", "lb", "lbs"]
                .contains(&&*text.to_lowercase())
        };
        let could_be = heading.has(Unit)
            || (!matches!(column.role, Role::Name | Role::Code | Role::Attribute(_))
                && any(&is_symbol));
        return match could_be && !has_numbers {
            true if all_are(cells, |text| length_unit(text).is_some()) => Some(Role::LengthUnit),
            true if all_are(cells, |text| weight_unit(text).is_some()) => Some(Role::WeightUnit),
            _ => None,
        };
    }
    let counts = any(&|text| Phrase::new(text).has_any(&[Piece, Carton]));
    Some(if !counts && any(&|text| length_unit(text).is_some()) {
        Role::LengthUnit
    } else if !counts && any(&|text| weight_unit(text).is_some()) {
        Role::WeightUnit
    } else if column.role == Role::Pieces
        && (has_numbers || !any(&|text| Phrase::new(text).is_known()))
    {
        Role::Pieces
    } else if heading.has_any(&[Size, Length]) {
        Role::LengthUnit
    } else if heading.has(Weight) {
        Role::WeightUnit
    } else {
        Role::QuantityUnit
    })
}

/// A column of words is no count, and neither is a running number.
fn count_role(column: &Column, cells: &[&Cell], rows: &[&Row], all: &[Column]) -> Option<Role> {
    let heading = &column.heading;
    let has_numbers = cells.iter().any(|cell| cell.is_numeric());
    let is_words = !cells.is_empty() && !cells.iter().any(|cell| cell.is_figure());
    let is_one_package = heading.is_only(&[Carton, Pallet]);
    let is_called_count = heading.has_any(&[Count, Plural, Piece]);
    let counts_from_one = cells.len() > 1
        && cells
            .iter()
            .zip(1..)
            .take(3)
            .all(|(cell, number)| cell.value() == Some(f64::from(number)));
    let is_range = |cell: &&Cell| {
        fold(&cell.text())
            .replace(" of ", "/")
            .split_once(['-', '~', '/'])
            .is_some_and(|(first, last)| {
                first.trim().parse::<u32>().is_ok() && last.contains(char::is_numeric)
            })
    };
    let is_running_number = || {
        let counted_up = column.rows_counted_up(rows);
        counted_up >= ROWS_THAT_PROVE_NUMBERING
            || (counted_up >= ROWS_THAT_SUGGEST_NUMBERING && column.is_first(rows))
    };
    // Such as "32ECT", where "32 drums" is a count of something unknown.
    let is_code = |text: &str| {
        !text.contains(' ')
            && Phrase::new(text.trim_start_matches(char::is_numeric)).unknown_words > 0
            && text.contains(char::is_alphabetic)
    };
    let has_other_count = || {
        let counts = |other: &&Column| other.index != column.index && other.role.is_count();
        all.iter()
            .filter(counts)
            .any(|other| other.sample(rows).any(Cell::is_numeric))
    };
    Some(match column.role {
        Role::Cartons | Role::PerCarton if !heading.is_plain() && all_are(cells, is_weight) => {
            Role::Ignored
        }
        // The Italian "Colli n." counts them.
        Role::CartonNumbers
            if heading.has(Plural) && heading.is_in_later_language && column.is_scattered(rows) =>
        {
            Role::Cartons
        }
        Role::Cartons | Role::PerCarton if has_numbers && all_are(cells, names_one_box) => {
            Role::Ignored
        }
        Role::Cartons | Role::Quantity | Role::Pieces if heading.hints_at(Hint::Handling) => {
            Role::Ignored
        }
        Role::Cartons
            if is_one_package && all.iter().any(|other| numbers_within(column, other, rows)) =>
        {
            Role::CartonNumbers
        }
        Role::Cartons if is_one_package && is_words => Role::Code,
        Role::Cartons | Role::Quantity | Role::Pieces
            if is_words && (!is_called_count || has_other_count()) =>
        {
            Role::Ignored
        }
        Role::Cartons if is_one_package && (counts_from_one || cells.iter().any(is_range)) => {
            Role::CartonNumbers
        }
        Role::Cartons if !is_called_count && is_running_number() => Role::CartonNumbers,
        Role::Pieces if heading.ideas == [Piece, Number] && is_running_number() => Role::Code,
        Role::Cartons if !is_called_count && !heading.is_plain() && all_are(cells, is_code) => {
            Role::Ignored
        }
        Role::Cartons
            if !is_called_count
                && !heading.is_plain()
                && counts_from_one
                && heading.hints_at(Hint::Serial) =>
        {
            Role::CartonNumbers
        }
        Role::Cartons
            if !is_called_count
                && !heading.is_plain()
                && contradicts_quantity(column, rows, all) =>
        {
            Role::Ignored
        }
        Role::PerCarton if !heading.has(Per) && !has_numbers => Role::Ignored,
        // "Amount" is a sum of money only beside a price or another count.
        Role::Ignored
            if heading.text.eq_ignore_ascii_case("amount")
                && column.whole_numbers(rows).is_some()
                && !has_other_count()
                && !all.iter().any(|other| {
                    other.index != column.index && other.heading.has_any(&[Price, Currency])
                }) =>
        {
            Role::Quantity
        }
        // "Nombre" is a name in Spanish and a count in French.
        Role::Name
            if heading.text.eq_ignore_ascii_case("nombre")
                && cells.iter().all(|cell| cell.text().parse::<u32>().is_ok()) =>
        {
            Role::Quantity
        }
        Role::Name if !heading.has_any(&[Name, Id]) && counts_from_one => Role::Code,
        _ => return None,
    })
}

/// Whether a column counts up within each order or pallet of another, and begins anew with the next.
fn numbers_within(column: &Column, scope: &Column, rows: &[&Row]) -> bool {
    let mut last_scope = None;
    let mut last_number = 0.0;
    let follows = |row: &&Row| {
        let own = row.cell(scope.index);
        let is_new = !own.is_blank()
            && last_scope
                .replace(own.text().into_owned())
                .is_none_or(|last| last != own.text());
        last_number = if is_new { 1.0 } else { last_number + 1.0 };
        row.cell(column.index).value() == Some(last_number)
    };
    scope.index != column.index
        && rows.iter().all(follows)
        && rows
            .iter()
            .any(|row| row.cell(column.index).value() > Some(1.0))
        && scope.heading.hints_at(Hint::Scope)
}

/// Whether the quantity cannot be the pieces in so many cartons, as under "Box grade".
fn contradicts_quantity(cartons: &Column, rows: &[&Row], all: &[Column]) -> bool {
    find(all, &Role::Quantity).is_some_and(|quantity| {
        quantity.heading.is_plain() && contradicts_pieces(cartons, quantity, rows)
    })
}

/// Whether there are ever more cartons than pieces, or the pieces mostly do not fill them evenly.
pub fn contradicts_pieces(cartons: &Column, quantity: &Column, rows: &[&Row]) -> bool {
    let pairs = rows.iter().filter_map(|row| {
        row.cell(quantity.index)
            .value()
            .zip(row.cell(cartons.index).value())
    });
    let uneven = pairs
        .clone()
        .filter(|(pieces, cartons)| pieces % cartons != 0.0)
        .count();
    pairs.clone().any(|(pieces, cartons)| pieces < cartons) || uneven * 2 > pairs.count()
}

/// Counts under "Stackable" are layers, and cells such as "do not stack" speak for themselves.
fn rule_role(column: &Column, cells: &[&Cell]) -> Option<Role> {
    let heading = &column.heading;
    let is_answer = |text: &str| matches!(reply(text), Some(Reply::Yes | Reply::No));
    let has_numbers = cells.iter().any(|cell| cell.is_numeric());
    let is_about_handling = || heading.hints_at(Hint::Handling);
    Some(match column.role {
        Role::Layers if !has_numbers && all_are(cells, is_answer) => Role::Stackable,
        Role::Stackable | Role::Layers
            if !heading.has(Not)
                && all_are(cells, |text| is_weight(text) || text == "0")
                && cells.iter().any(|cell| is_weight(&cell.text())) =>
        {
            Role::MaxLoad
        }
        Role::Stackable
            if !heading.has_any(&[Not, Number])
                && cells.iter().any(|cell| cell.value() >= Some(2.0)) =>
        {
            Role::Layers
        }
        // A yes does not say with what the boxes travel.
        Role::Key("group") if all_are(cells, is_answer) && !has_numbers => Role::Ignored,
        // "Loose" also heads counts of pieces that fill no carton.
        Role::Loose if !cells.is_empty() && !all_are(cells, is_answer) => Role::Ignored,
        // These headings have other meanings too.
        Role::Stop if !has_numbers && all_are(cells, is_answer) => Role::Ignored,
        Role::Value
            if !cells.is_empty()
                && !cells
                    .iter()
                    .any(|cell| cell.is_figure() || cell.text().contains(char::is_numeric)) =>
        {
            Role::Ignored
        }
        _ if column.role.is_weight() && !heading.is_plain() && is_about_handling() => Role::Ignored,
        Role::Ignored if !has_numbers && !cells.is_empty() && !heading.has(Not) => {
            let is_orientation = |text: &str| {
                matches!(reply(text), Some(Reply::Any | Reply::Fixed))
                    || instruction(&Phrase::new(text))
                        .is_some_and(|(idea, holds)| idea == Upright && holds)
            };
            let is_instruction = |cell: &&Cell| {
                instruction(&Phrase::new(&cell.text()))
                    .is_some_and(|(idea, _)| matches!(idea, Stackable | Fragile | Tiltable))
            };
            if all_are(cells, is_orientation)
                && (is_about_handling()
                    || !all_are(cells, |text| reply(text).is_some()) && !heading.has(Foreign))
            {
                Role::Orientations
            } else if cells.iter().any(is_instruction)
                && !cells.iter().any(|cell| is_answer(&cell.text()))
            {
                Role::Remarks
            } else {
                return None;
            }
        }
        _ => return None,
    })
}

/// "Mass" is a size in German, and a weight in English.
fn is_mass(column: &Column, rows: &[&Row]) -> bool {
    column.role == Role::Size
        && column.heading.length_unit.is_none()
        && column.heading.text.to_lowercase().contains("mass")
        && column.sample(rows).any(Cell::is_numeric)
        && !column.holds_sizes(rows)
}

/// Whether an unknown heading stands over the like of "14 kg".
fn holds_unnamed_weights(column: &Column, rows: &[&Row]) -> bool {
    let heading = &column.heading;
    let cells: Vec<&Cell> = column.sample(rows).collect();
    column.role == Role::Ignored
        && (heading.unknown_words > 0 || heading.text.is_empty())
        && heading
            .ideas
            .iter()
            .all(|idea| matches!(idea, Carton | Per | Each))
        && cells.len() * 2 > rows.len()
        && all_are(&cells, is_weight)
        && !heading.hints_at(Hint::Handling)
        && !heading.hints_at(Hint::Aside)
}
