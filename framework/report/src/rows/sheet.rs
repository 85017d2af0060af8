//! A table of cells, whatever the file format.

use moapack_framework::model::Decimal;

pub struct Sheet<'a> {
    pub columns: Vec<&'static str>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

/// Makes a [`Sheet`] from its rows, and `"title" => cell,` for each column. A column that not
/// every plan has is `"title" if condition => cell,`.
macro_rules! sheet {
    (for $row:pat in $rows:expr; $($title:literal $(if $is_there:expr)? => $cell:expr,)*) => {
        Sheet {
            columns: Vec::from_iter([$(Some($title)$(.filter(|_| $is_there))?),*].into_iter().flatten()),
            rows: Box::new($rows.map(move |$row| {
                let cells = [$(Some(Cell::from($cell))$(.filter(|_| $is_there))?),*];
                cells.into_iter().flatten().collect()
            })),
        }
    };
}
pub(crate) use sheet;

pub enum Cell<'a> {
    Text(&'a str),
    Count(usize),
    Number(Decimal),
    /// From 0 to 1.
    Share(f64),
    Empty,
}

macro_rules! cells {
    ($($value:ident: $type:ty => $cell:expr,)*) => {$(
        impl<'a> From<$type> for Cell<'a> {
            fn from($value: $type) -> Self {
                $cell
            }
        }
    )*};
}

cells! {
    text: &'a str => Self::Text(text),
    text: &'a String => Self::Text(text),
    count: usize => Self::Count(count),
    count: u32 => Self::Count(count as usize),
    number: Decimal => Self::Number(number),
}

impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, T::into)
    }
}
