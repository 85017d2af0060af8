//! A table of containers, such as a shop's cartons.

use moapack_framework::model::{Container, Decimal, Problem, Stock, Units};

use super::counts::count;
use super::reader::Table;
use super::report::Report;
use super::sizes;
use crate::list::cell::{self, convert};
use crate::list::columns::{Column, Columns};
use crate::list::finding::{Finding, Result, refuse};
use crate::list::header::{self, role_of};
use crate::list::options::Settings;
use crate::list::role::Role;
use crate::list::sheet::{Row, Sheet};
use crate::list::text::{listed, one_line};
use crate::list::vocabulary::{Hint, Idea, Phrase};

const WALL: Role = Role::Key("wall");
const TARE: Role = Role::Key("tare");
const PAYLOAD: Role = Role::Key("max_weight");
const COST: Role = Role::Key("cost");
const STOCK: Role = Role::Key("count");

fn role(heading: &Phrase, has_inner_sizes: bool) -> Role {
    let as_cargo = role_of(heading, Idea::Carton);
    let weighs = heading.has_any(&[Idea::Weight, Idea::Load, Idea::MaxLoad])
        || heading.weight_unit.is_some();
    match as_cargo {
        _ if heading.hints_at(Hint::Wall) => WALL,
        _ if heading.has(Idea::Tare) || (weighs && heading.hints_at(Hint::Empty)) => TARE,
        _ if heading.has(Idea::Gross) => Role::Ignored,
        _ if heading.hints_at(Hint::Payload) && !heading.has(Idea::Volume) => PAYLOAD,
        _ if weighs && heading.has_any(&[Idea::Most, Idea::MaxLoad]) => PAYLOAD,
        _ if heading.has_any(&[Idea::Price, Idea::Currency]) => COST,
        _ if heading.hints_at(Hint::Stock) => STOCK,
        Role::Quantity => STOCK,
        _ if as_cargo.is_size() && has_inner_sizes && !heading.has(Idea::Inner) => Role::Ignored,
        _ if as_cargo.is_size() => as_cargo,
        _ if as_cargo.is_weight() => Role::BareWeight,
        Role::Name | Role::Code => as_cargo,
        _ => Role::Ignored,
    }
}

/// The containers and their units, as a problem without items, and a note on how they were read.
pub fn read_fleet(sheet: &Sheet) -> Result<(Problem, Finding)> {
    let settings = Settings::default();
    let Ok((header, _)) = header::first(sheet, &[]) else {
        refuse!(
            "no header has columns for length, width and height, as in \"Name,Length (cm),Width (cm),Height (cm),Tare (kg),Cost\""
        )
    };
    let has_inner_sizes = header
        .size_columns()
        .iter()
        .any(|&column| header.headings[column].has(Idea::Inner));
    let mut columns =
        Columns::by_headings(sheet, &header, |heading| role(heading, has_inner_sizes));
    settle(&mut columns)?;
    let table = Table::new(sheet, &header, columns, &settings);
    let mut problem = Problem::new(Vec::new(), Vec::new());
    for index in header.rows.end..sheet.rows.len() {
        header.check_width(sheet, index)?;
        let row = &sheet.rows[index];
        if row.filled().count() > 1 || table.has_size(row) {
            problem
                .containers
                .push(container(&table, row, &mut problem.units)?);
        }
    }
    let used = listed(
        table
            .columns
            .used
            .iter()
            .map(|column| format!("{} from {}", key(&column.role), column.name())),
    );
    let ignored = listed(
        table
            .columns
            .ignored
            .iter()
            .filter(|column| !column.heading.text.is_empty())
            .map(Column::name),
    );
    let ignored = if ignored.is_empty() {
        ignored
    } else {
        format!("; ignored columns: {ignored}")
    };
    Ok((problem, Finding::new(format_args!("read {used}{ignored}"))))
}

fn key(role: &Role) -> String {
    match role {
        Role::Key(key) => (*key).to_owned(),
        other => other.key(),
    }
}

/// Refuses headings that leave a doubt, since no option can settle one here.
fn settle(columns: &mut Columns) -> Result<()> {
    let missing = (0..3)
        .map(Role::Side)
        .find(|side| columns.get(side).is_none());
    for column in columns
        .used
        .iter_mut()
        .filter(|column| column.role == Role::Depth)
    {
        column.role = missing.clone().unwrap_or(WALL);
    }
    let has_sides = (0..3).all(|side| columns.get(&Role::Side(side)).is_some());
    // Beside the three sides, "Size" is a name such as XL.
    if let Some(size) = columns
        .used
        .iter_mut()
        .find(|column| has_sides && column.role == Role::Size)
    {
        size.role = Role::Code;
    }
    if columns.first(&[Role::Name, Role::Code]).is_none()
        && columns
            .ignored
            .first()
            .is_some_and(|column| column.index == 0)
    {
        columns.used.push(Column {
            role: Role::Name,
            ..columns.ignored.remove(0)
        });
    }
    for (index, column) in columns.used.iter().enumerate() {
        let twin = columns.used[..index]
            .iter()
            .find(|other| other.role == column.role);
        let cause = match twin {
            Some(twin) if !matches!(twin.role, Role::Name | Role::Code) => format!(
                "and {} could each be the {}: remove one",
                twin.name(),
                key(&twin.role)
            ),
            _ if column.role == Role::BareWeight => {
                "could be the weight when empty or the payload: head it \"Tare\" or \"Max weight\""
                    .to_owned()
            }
            _ if column.role.is_size()
                && column.heading.has(Idea::Outer)
                && !column.heading.has(Idea::Inner) =>
            {
                "is an outer size, but the inside size is needed".to_owned()
            }
            _ => continue,
        };
        return Err(column.finding(cause, "", &[]));
    }
    if !has_sides && columns.get(&Role::Size).is_none() {
        refuse!("it needs a column for each of length, width and height");
    }
    Ok(())
}

/// The first unit of each kind in the table becomes that of all its numbers.
fn in_unit<U: Copy>(
    common: &mut Option<U>,
    (number, own): (Decimal, Option<U>),
    size: fn(U) -> i64,
) -> Decimal {
    own.map_or(number, |own| {
        convert(number, size(own), size(*common.get_or_insert(own)))
    })
}

fn container(table: &Table, row: &Row, units: &mut Units) -> Result<Container> {
    let mut report = Report::default();
    let Some(size) = sizes::size(table, row, &mut report) else {
        return Err(report
            .questions
            .into_vec()
            .remove(0)
            .changed(|fault| fault.answers.clear()));
    };
    let name = [Role::Name, Role::Code]
        .iter()
        .find_map(|role| table.filled(row, role));
    let sides = size.map(|side| in_unit(&mut units.length, side, |unit| unit.micrometres()));
    let by_size = || sides.map(|side| side.to_string()).join("x");
    let mut container = Container::new(
        name.map_or_else(by_size, |name| one_line(&table.cell(row, name).text())),
        sides,
    );
    let mut weight = |role: &Role| {
        let read = table.filled(row, role).map(|column| {
            let (number, unit) = table.parse(row, column, cell::weight)?;
            let unit = unit.or(column.heading.weight_unit).or(table.weight_unit);
            Ok::<_, Finding>(in_unit(&mut units.weight, (number, unit), |unit| {
                unit.micrograms()
            }))
        });
        read.transpose()
    };
    container.tare = weight(&TARE)?.unwrap_or_default();
    container.max_weight = weight(&PAYLOAD)?;
    if let Some(column) = table.filled(row, &WALL) {
        let (number, unit) = table.parse(row, column, cell::length)?;
        container.wall = in_unit(
            &mut units.length,
            (number, unit.or(column.heading.length_unit)),
            |unit| unit.micrometres(),
        );
    }
    if let Some(column) = table.columns.get(&COST) {
        container.cost = table.parse(row, column, cell::price)?;
    }
    if let Some(column) = table.filled(row, &STOCK) {
        container.count = match table
            .cell(row, column)
            .text()
            .eq_ignore_ascii_case("unlimited")
        {
            true => Stock::Unlimited,
            false => Stock::Limited(count(table, row, column)?.0),
        };
    }
    Ok(container)
}
