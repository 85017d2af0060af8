//! The question for a side that no heading names, with the columns that could hold it.

use super::headings::Header;
use super::locate::{locate, names_of_columns};
use crate::list::answer::Answer;
use crate::list::finding::{Code, Finding, mention};
use crate::list::options::Choice;
use crate::list::role::Role;
use crate::list::sheet::{Row, Sheet};
use crate::list::text::{listed, quoted};
use crate::list::vocabulary::{Hint, Idea};

const MOST_OFFERED: usize = 4;

/// `nearest` is the header that names the most sides, and `top` the rows that were searched.
pub fn missing_side(
    sheet: &Sheet,
    top: &[Row],
    nearest: Option<Header>,
    choices: &[Choice],
) -> Finding {
    let is_named = nearest.is_some();
    let Some(header) = nearest.or_else(|| above_figures(sheet, top)) else {
        let Some(row) = top.iter().rev().max_by_key(|row| row.filled().count()) else {
            return Finding::new("it is empty");
        };
        let sizes = ["length=HEADER", "size=HEADER"].map(|pair| mention("column", pair));
        let question = Finding::new(no_header(row)).coded(Code::Column);
        return or_articles(question.remedy("name each side, or all three in one, with", sizes));
    };
    let named = header.sizes_named(choices);
    let mut missing: Vec<Role> = (0..3)
        .map(Role::Side)
        .filter(|side| !named.contains(side))
        .collect();
    if named.contains(&Role::Depth) && missing.len() > 1 {
        missing.remove(0);
    }
    let side = missing.first().unwrap_or(&Role::Size);
    let names = names_of_columns(sheet, &header);
    let offered: Vec<usize> = candidates(sheet, &header, choices, side)
        .into_iter()
        .take(MOST_OFFERED)
        .collect();
    let cause = match is_named || !named.is_empty() {
        true if header.rows.is_empty() => {
            format!("there is no header, so no {} column", side.key())
        }
        true => format!(
            "{} has no {} column, only {}",
            header.place(sheet),
            side.key(),
            header.listed()
        ),
        false => no_header(&sheet.rows[header.rows.start]),
    };
    match offered.is_empty() {
        true if named.is_empty() => or_articles(Finding::new(cause).name_column(&side.key())),
        true => Finding::new(cause).name_column(&side.key()),
        false => Finding::new(cause).at_columns(offered.clone()).offer(
            &format!("name the {} with", side.key()),
            offered
                .iter()
                .map(|index| Answer::column(side.key(), &names[*index])),
        ),
    }
}

fn or_articles(question: Finding) -> Finding {
    question.remedy(
        "if the sizes are in a separate list of articles, give that with",
        [mention("articles", "")],
    )
}

fn no_header(row: &Row) -> String {
    let cells = listed(row.filled().map(|(_, cell)| quoted(&cell.text())));
    format!(
        "no header has columns for length, width and height (row {} has {cells})",
        row.number
    )
}

/// Whatever stands above the first row of figures.
fn above_figures(sheet: &Sheet, top: &[Row]) -> Option<Header> {
    let first = top.iter().position(Row::has_size_figures)?;
    Some(Header::over(sheet, first.saturating_sub(1)..first))
}

/// The columns of numbers that have no role, with the likeliest to be the next side first.
fn candidates(sheet: &Sheet, header: &Header, choices: &[Choice], side: &Role) -> Vec<usize> {
    const ROWS_TRIED: usize = 5;
    let body = header.body(sheet);
    let rows: Vec<&Row> = body
        .iter()
        .take(2 * ROWS_TRIED)
        .filter(|row| row.has_size_figures())
        .take(ROWS_TRIED)
        .collect();
    let chosen = |test: fn(&Role) -> bool| -> Vec<usize> {
        let choices = choices.iter().filter(|choice| test(&choice.role));
        choices
            .filter_map(|choice| locate(choice, sheet, header).ok()?)
            .collect()
    };
    let (taken, sides) = (
        chosen(|_| true),
        [header.size_columns(), chosen(Role::is_size)].concat(),
    );
    let is_free = |(index, role): &(usize, Role)| {
        let is_serial = rows.len() > 1
            && rows
                .iter()
                .zip(1..)
                .all(|(row, number)| row.cell(*index).value() == Some(f64::from(number)));
        let is_numeric = !rows.is_empty() && rows.iter().all(|row| row.cell(*index).is_numeric());
        let heading = &header.headings[*index];
        let is_other = heading.has_any(&[Idea::Price, Idea::Currency, Idea::Foreign])
            || heading.hints_at(Hint::Aside);
        *role == Role::Ignored && !is_other && !taken.contains(index) && is_numeric && !is_serial
    };
    let free: Vec<usize> = header
        .roles()
        .enumerate()
        .filter(is_free)
        .map(|(index, _)| index)
        .collect();
    let neighbour = |index: usize| {
        if *side == Role::Side(0) {
            index + 1
        } else {
            index.wrapping_sub(1)
        }
    };
    let begins_three = |index: usize| {
        (index + 1..index + 3).all(|next| free.contains(&next) || sides.contains(&next))
    };
    // Each sign that a column holds this side, from the strongest.
    let signs = |index: usize| {
        [
            header.headings[index].length_unit.is_some(),
            sides.contains(&neighbour(index)),
            begins_three(index),
        ]
    };
    let mut ranked = free.clone();
    ranked.retain(|index| signs(*index).contains(&true));
    ranked.sort_by_cached_key(|index| std::cmp::Reverse(signs(*index)));
    ranked
}
