//! Gives each column of a table its role: from its heading, its cells and the user's word.

mod ambiguity;
mod column;
mod content;
mod neighbours;
mod selection;

pub use ambiguity::could_be_count;
pub use column::{Column, ROWS_THAT_SUGGEST_NUMBERING, SAMPLE_ROWS};
pub use content::contradicts_pieces;

use super::finding::Result;
use super::header::{Header, locate, names_of_columns, role_of};
use super::options::Settings;
use super::role::Role;
use super::sheet::{Cell, Row, Sheet};
use super::vocabulary::Idea::{Carton, Pallet};
use super::vocabulary::Phrase;

pub struct Columns {
    /// The columns that are read. Only remarks may be in more than one.
    pub used: Vec<Column>,
    pub ignored: Vec<Column>,
    /// Whether the list measures or counts pallets and nothing smaller.
    pub is_of_pallets: bool,
}

impl Columns {
    /// The columns as far as they could be settled, and the question that remains.
    pub fn new(sheet: &Sheet, header: &Header, settings: &Settings) -> (Self, Result<()>) {
        let package = if is_palletised(&header.headings) {
            Pallet
        } else {
            Carton
        };
        let mut all = unsettled(sheet, header, |heading| role_of(heading, package));
        let settled = settle(&mut all, sheet, header, settings);
        let (ignored, used) = all
            .into_iter()
            .partition(|column| column.role == Role::Ignored);
        (
            Self {
                used,
                ignored,
                is_of_pallets: package == Pallet,
            },
            settled,
        )
    }

    /// For a table that is no cargo, whose headings alone give the roles.
    pub fn by_headings(sheet: &Sheet, header: &Header, role_of: impl Fn(&Phrase) -> Role) -> Self {
        let (ignored, used) = unsettled(sheet, header, role_of)
            .into_iter()
            .partition(|column| column.role == Role::Ignored);
        Self {
            used,
            ignored,
            is_of_pallets: false,
        }
    }

    pub fn get(&self, role: &Role) -> Option<&Column> {
        column::find(&self.used, role)
    }

    /// The first of these roles that a column has.
    pub fn first(&self, roles: &[Role]) -> Option<&Column> {
        roles.iter().find_map(|role| self.get(role))
    }

    /// The first that is read as a weight of any kind.
    pub fn weight(&self) -> Option<&Column> {
        self.used.iter().find(|column| column.role.is_weight())
    }

    /// The weight, if only one is read.
    pub fn sole_weight(&self) -> Option<&Column> {
        let mut weights = self.used.iter().filter(|column| column.role.is_weight());
        weights.next().filter(|_| weights.next().is_none())
    }

    pub fn all(&self) -> impl Iterator<Item = &Column> {
        self.used.iter().chain(&self.ignored)
    }
}

fn unsettled(sheet: &Sheet, header: &Header, role_of: impl Fn(&Phrase) -> Role) -> Vec<Column> {
    let column = |((index, heading), header): ((usize, &Phrase), String)| Column {
        index,
        heading: heading.clone(),
        header,
        role: role_of(heading),
        offered: Role::Ignored,
        is_chosen: false,
        is_inferred: false,
        is_hidden: sheet.is_column_hidden(index),
    };
    header
        .headings
        .iter()
        .enumerate()
        .zip(names_of_columns(sheet, header))
        .map(column)
        .collect()
}

fn settle(
    all: &mut Vec<Column>,
    sheet: &Sheet,
    header: &Header,
    settings: &Settings,
) -> Result<()> {
    let mut chosen = Vec::new();
    for choice in &settings.choices {
        chosen.extend(locate(choice, sheet, header)?.map(|index| (index, &choice.role)));
    }
    let mut sized = header.size_columns();
    sized.extend(
        chosen
            .iter()
            .filter(|(_, role)| role.is_size())
            .map(|(index, _)| index),
    );
    let body = header.body(sheet);
    let is_side = |cell: &Cell| cell.is_figure() || cell.is_size();
    let is_cargo = |row: &&Row| sized.iter().any(|index| is_side(row.cell(*index)));
    let rows: Vec<&Row> = body.iter().filter(is_cargo).take(SAMPLE_ROWS).collect();
    content::bear_out(all, &rows);
    for (index, role) in chosen {
        let keeps_its_role = match all[index].role {
            Role::Name | Role::Code => *role == Role::Remarks || role.is_shipping(),
            Role::Stop | Role::Attribute(_) => role.is_shipping(),
            _ => false,
        };
        if all[index].is_chosen || keeps_its_role {
            all.push(all[index].clone());
        }
        let column = &mut all[index];
        (column.role, column.is_chosen, column.is_inferred) = (role.clone(), true, false);
    }
    neighbours::spread_sizes(all, &rows);
    neighbours::spread_diameter(all);
    neighbours::settle_set_and_extra(all, &rows);
    all.iter_mut()
        .for_each(|column| column.offered = column.role.clone());
    selection::select(all, &rows, body)?;
    neighbours::name_by_first_text(all, &rows);
    neighbours::confirm_carton_numbers(all, &rows, body);
    ambiguity::check_counts(all, &rows, body)?;
    ambiguity::check_units(all, settings)
}

fn is_palletised(headings: &[Phrase]) -> bool {
    let pallets = || headings.iter().filter(|heading| heading.has(Pallet));
    let gives_way = |heading: &Phrase, role: &Role| {
        heading.is_in_later_language
            && matches!(role, Role::Quantity | Role::Pieces)
            && pallets().any(|other| !other.is_in_later_language)
    };
    let any = |package, test: fn(&Role) -> bool| {
        let mut roles = headings
            .iter()
            .map(|heading| (heading, role_of(heading, package)));
        roles.any(|(heading, role)| test(&role) && !gives_way(heading, &role))
    };
    let only_pallets = |test| any(Pallet, test) && !any(Carton, test);
    pallets().next().is_some()
        && (only_pallets(Role::is_size)
            || only_pallets(|role| matches!(role, Role::Cartons | Role::Quantity | Role::Pieces)))
}
