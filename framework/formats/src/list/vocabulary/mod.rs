//! What the words of headings, remarks and cells mean, in twelve languages.

mod idea;
mod instruction;
mod label;
mod lexicon;
mod phrase;

pub use idea::{Hint, Idea, Reply, SIDES};
pub use instruction::{
    clauses, instruction, instruction_for_cargo, is_command, is_in_unknown_script,
};
pub use label::names_one_box;
pub use lexicon::{hints_at, length_factor, length_unit, reply, weight_unit, whole_heading};
pub use phrase::Phrase;
