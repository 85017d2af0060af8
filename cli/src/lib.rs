//! The commands, file formats and reports of the `moapack` program.

pub mod commands;
pub mod io;
pub mod lab;
pub mod report;
