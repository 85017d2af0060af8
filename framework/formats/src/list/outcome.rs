//! What comes of reading a list: its cargo, or the questions that stand in the way.

use moapack_framework::model::{Item, Units};

use super::finding::Finding;
use super::understood::ListTable;

/// The cargo of a list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PackingList {
    /// One item for each row of cargo, with unique ids.
    pub items: Vec<Item>,
    /// The units of the items' numbers, where the list or the options give them.
    pub units: Units,
    /// How the file was read.
    pub notes: Vec<Finding>,
    /// What may have been misread or passed over.
    pub warnings: Vec<Finding>,
    /// The table or tables, as they were understood.
    pub tables: Vec<ListTable>,
}

/// Why a list was refused.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Refusal {
    /// Each was found with the first answer taken for those before it.
    pub questions: Vec<Finding>,
    /// The warnings that would remain.
    pub warnings: Vec<Finding>,
    /// The tables as they would then be understood.
    pub tables: Vec<ListTable>,
}

impl From<Finding> for Refusal {
    fn from(question: Finding) -> Self {
        Self {
            questions: vec![question],
            ..Self::default()
        }
    }
}

/// One try at a list. Its cargo counts only if there is no question.
#[derive(Default)]
pub struct Attempt {
    pub list: PackingList,
    pub questions: Vec<Finding>,
    /// The warning of the rows that were skipped on request, which `--strict` lets pass.
    pub skipped: Option<Finding>,
}

impl From<Finding> for Attempt {
    fn from(question: Finding) -> Self {
        Self {
            questions: vec![question],
            ..Self::default()
        }
    }
}
