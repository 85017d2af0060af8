//! Says how a table was read: in a line for people, and as data for programs.

use super::line::Line;
use super::reader::Table;
use crate::list::columns::Column;
use crate::list::role::Role;
use crate::list::understood::{ListColumn, ListRow, ListTable, RowKind};
use crate::list::vocabulary::Idea;

/// Such as `the header in row 1: size from "L" x "W" x "H", cartons from "Qty", no weights`.
pub fn in_words(table: &Table) -> String {
    let columns = &table.columns;
    let first = |roles: &[Role]| columns.first(roles);
    let mut sizes: Vec<&Column> = table.size_columns().collect();
    sizes.sort_by_key(|column| {
        if let Role::Side(place) = column.role {
            place
        } else {
            0
        }
    });
    let mut sizes: Vec<String> = sizes.into_iter().map(Column::name).collect();
    sizes.dedup();
    let amount = first(&[Role::Pieces, Role::Quantity]);
    let cartons = match (first(&[Role::Cartons]), amount, first(&[Role::PerCarton])) {
        (None, Some(amount), Some(each)) => {
            format!("cartons from {} / {}", amount.name(), each.name())
        }
        (cartons, ..) => match cartons.or(first(&[Role::CartonNumbers])).or(amount) {
            Some(column) => format!("cartons from {}", column.name()),
            None => "one box a row".to_owned(),
        },
    };
    let weight = first(&[
        Role::CartonWeight,
        Role::BareWeight,
        Role::LineWeight,
        Role::PieceWeight,
    ])
    .map_or("no weights".to_owned(), |column| {
        let net = if column.heading.has(Idea::Net) {
            "net "
        } else {
            ""
        };
        let of = match column.role {
            Role::LineWeight => "the line",
            Role::PieceWeight => "a piece",
            _ => "a carton",
        };
        format!("{net}weight of {of} from {}", column.name())
    });
    let mut parts = vec![format!("size from {}", sizes.join(" x ")), cartons, weight];
    let is_told = |role: &Role| {
        role.is_size()
            || role.is_count()
            || role.is_weight()
            || matches!(
                role,
                Role::PerCarton | Role::Volume | Role::Code | Role::Name | Role::Remarks
            )
    };
    let others = columns.used.iter().filter(|column| !is_told(&column.role));
    parts.extend(others.map(|column| format!("{} from {}", column.role.key(), column.name())));
    format!("{}: {}", table.header.place(table.sheet), parts.join(", "))
}

/// The columns, and the first rows. `kinds` has one for each row that was read, and `lines` are
/// those of all tables so far.
pub fn as_data(table: &Table, kinds: &[RowKind], lines: &[Line], most_rows: usize) -> ListTable {
    let mut columns: Vec<&Column> = table.columns.all().collect();
    columns.sort_by_key(|column| column.index);
    columns.dedup_by_key(|column| column.index);
    let column = |column: &Column| {
        let unit = match &column.role {
            role if role.is_size() => table
                .length_unit_of(column)
                .or(table.length_unit)
                .filter(|_| table.length_factor == 1)
                .map(|unit| unit.name()),
            role if role.is_weight() || *role == Role::MaxLoad => table
                .weight_unit_of(column)
                .or(table.weight_unit)
                .map(|unit| unit.name()),
            _ => None,
        };
        let holds_pieces = column.role == Role::Quantity
            && table
                .columns
                .first(&[Role::Cartons, Role::PerCarton, Role::CartonNumbers])
                .is_some();
        ListColumn {
            heading: column.heading.text.clone(),
            header: column.header.clone(),
            key: if holds_pieces {
                Role::Pieces.shown_key()
            } else {
                column.role.shown_key()
            },
            unit: unit.map(str::to_owned),
        }
    };
    let rows = table
        .header
        .body(table.sheet)
        .iter()
        .take(most_rows)
        .enumerate()
        .map(|(at, row)| {
            let kind = kinds.get(at).copied().unwrap_or(if table.has_size(row) {
                RowKind::Cargo
            } else {
                RowKind::Remark
            });
            let line = lines
                .partition_point(|line| line.row.number <= row.number)
                .checked_sub(1);
            ListRow {
                number: row.number,
                cells: row
                    .cells
                    .iter()
                    .map(|cell| cell.text().into_owned())
                    .collect(),
                kind,
                item: line.filter(|line| lines[*line].rows().any(|own| own.number == row.number)),
            }
        });
    ListTable {
        sheet: table.sheet.name.clone(),
        header_rows: table.sheet.rows[table.header.rows.clone()]
            .iter()
            .map(|row| row.number)
            .collect(),
        columns: columns.into_iter().map(column).collect(),
        rows: rows.collect(),
    }
}
