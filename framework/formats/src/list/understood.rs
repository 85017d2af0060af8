//! A table as the reader understood it, for programs that show it to the user.

use std::collections::BTreeMap;

use serde::Serialize;

/// A sheet of a packing list as its file has it, whether or not it is understood.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = Sheet))]
pub struct ListSheet {
    /// A text file has none.
    pub name: Option<String>,
    /// The number of the last row that holds something.
    pub last_row: usize,
    /// The text of each cell in the first [`ReadOptions::preview_rows`](crate::ReadOptions::preview_rows)
    /// rows that hold something, by the row's number from 1.
    #[cfg_attr(feature = "openapi", schema(value_type = BTreeMap<String, Vec<String>>))]
    pub rows: BTreeMap<usize, Vec<String>>,
}

/// A header of a packing list and the rows under it, as they were understood.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = Table))]
pub struct ListTable {
    /// The sheet's name. A text file has none.
    pub sheet: Option<String>,
    /// The numbers of the header's rows, from 1.
    pub header_rows: Vec<usize>,
    /// Every column, from A.
    pub columns: Vec<ListColumn>,
    /// The first rows, up to [`ReadOptions::preview_rows`](crate::ReadOptions::preview_rows) in
    /// all tables together.
    pub rows: Vec<ListRow>,
}

/// A column of a [`ListTable`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = Column))]
pub struct ListColumn {
    /// Its heading, on one line.
    pub heading: String,
    /// What names it, and no other column, in an [`Answer::Column`](crate::Answer::Column).
    pub header: String,
    /// The key of `--column` that it is read as, if it is read.
    pub key: Option<String>,
    /// The unit of those of its sizes or weights that have none of their own.
    pub unit: Option<String>,
}

/// A row of a [`ListTable`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = Row))]
pub struct ListRow {
    /// From 1, as a spreadsheet shows it.
    pub number: usize,
    /// The text of each cell, up to the last that is filled.
    pub cells: Vec<String>,
    /// What it was taken for.
    pub kind: RowKind,
    /// The index in the problem's items of the boxes that it gives, or that it lies in.
    pub item: Option<usize>,
}

/// What a [`ListRow`] was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub enum RowKind {
    /// Boxes to load.
    Cargo,
    /// More contents of the boxes of a row above.
    Contents,
    /// Cargo that is not loaded: its quantity is 0, or it has no size and is skipped on request.
    LeftOut,
    /// A total or a subtotal.
    Total,
    /// A section's heading, a repeated header, a footer or other text.
    Remark,
}
