//! Reading problems and plans, and writing them.

pub mod json;

pub mod terminal;
