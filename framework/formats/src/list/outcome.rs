//! What comes of reading a list: its cargo, or the questions that stand in the way.

use moapack_framework::model::{Item, Units};

use super::answer::Answer;
use super::finding::Finding;
use super::table::{Evidence, Sign};
use super::understood::ListTable;

/// The cargo of a list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PackingList {
    /// One item for each row of cargo, with unique ids.
    pub items: Vec<Item>,
    /// The number of each item's row.
    pub rows: Vec<usize>,
    /// The heading of a column that seems to hold the numbers of several orders.
    pub order_column: Option<String>,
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
    /// The warnings of rows that the user left out, which `--strict` lets pass.
    pub left_out: Vec<Finding>,
    pub evidence: Evidence,
    pub doubts: Vec<Doubt>,
}

impl Attempt {
    /// The questions that no option settles.
    pub fn faults(&self) -> usize {
        (self.questions.iter().filter(|one| one.answers.is_empty())).count()
    }
}

/// A sign against what a heading says, with the readings that might do better.
pub struct Doubt {
    pub finding: Finding,
    pub sign: &'static Sign,
    pub rivals: Vec<Answer>,
    /// Says that the heading is right.
    pub confirmation: Answer,
}

impl From<Finding> for Attempt {
    fn from(question: Finding) -> Self {
        Self {
            questions: vec![question],
            ..Self::default()
        }
    }
}
