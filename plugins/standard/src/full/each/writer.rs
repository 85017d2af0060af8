//! The plans of many orders as the bytes of one file.

use moapack_formats::Orders;
use moapack_formats::json::plan_to_line;
use moapack_framework::model::Plan;
use moapack_report::parcels::{Workbook, csv_header, csv_rows};

use crate::full::error::Result;

/// The forms in which the plans of many orders are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EachFormat {
    /// A plan on each line.
    JsonLines,
    /// A row for each parcel.
    Csv,
    /// The same as a workbook.
    Xlsx,
}

impl EachFormat {
    /// Each format with the ending of its files.
    pub const BY_ENDING: &[(&str, Self)] = &[
        ("jsonl", Self::JsonLines),
        ("csv", Self::Csv),
        ("xlsx", Self::Xlsx),
    ];
}

/// Turns plans into the successive parts of a file, so that none need be kept.
pub struct EachWriter {
    format: EachFormat,
    /// What is still to be given before the next plan.
    header: Vec<u8>,
    workbook: Option<Workbook>,
}

impl EachWriter {
    /// For the plans of these orders. With `uses_disk`, a workbook's rows wait in a temporary file.
    pub fn new(format: EachFormat, orders: &Orders, uses_disk: bool) -> Result<Self> {
        let problem = &orders.reading.problem;
        let articles = problem
            .items
            .iter()
            .flat_map(|item| item.code.iter().chain([&item.id]));
        let ids = articles.chain(problem.containers.iter().map(|container| &container.id));
        let is_ascii = || {
            orders
                .names()
                .chain(ids.map(String::as_str))
                .all(str::is_ascii)
        };
        Ok(Self {
            format,
            header: if format == EachFormat::Csv {
                csv_header(is_ascii())
            } else {
                Vec::new()
            },
            workbook: (format == EachFormat::Xlsx)
                .then(|| Workbook::new(uses_disk))
                .transpose()?,
        })
    }

    /// The next part of the file. It is empty for a workbook, which comes whole at the end.
    pub fn add(&mut self, plan: &Plan) -> Result<Vec<u8>> {
        let mut part = std::mem::take(&mut self.header);
        match (&mut self.workbook, self.format) {
            (Some(workbook), _) => workbook.add(plan)?,
            (None, EachFormat::Csv) => part.append(&mut csv_rows(plan)),
            (None, _) => part = plan_to_line(plan).into_bytes(),
        }
        Ok(part)
    }

    /// Its last part.
    pub fn finish(self) -> Result<Vec<u8>> {
        Ok(self.workbook.map_or(Ok(self.header), Workbook::finish)?)
    }
}
