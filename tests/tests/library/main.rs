//! moapack as a Rust program uses it.

mod keys;
mod licences;
mod pack;
mod serde;
mod study;
mod watching;

use moapack_framework::model::Problem;
use moapack_standard::{ReadOptions, read};

fn problem(name: &str) -> Problem {
    read(name, &ReadOptions::default()).unwrap().problem
}
