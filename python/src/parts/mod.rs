//! Placements, constraints and objectives whose methods are in Python.

mod cargo;
mod constraint;
mod load;
mod objective;
mod placement;
mod plans;
mod script;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use moapack_standard::framework::host::{PackError, Registry};
use pyo3::prelude::*;

pub use cargo::{BoxType, Carried, ContainerType, Cuboid, PlacedBox};
pub use load::Load;
pub use placement::Piece;
pub use plans::{Allocation, Contents};

use crate::watch::{Watch, lock};
use script::Script;

/// A part's name, and those of its methods that it has. These tell its slot.
#[derive(FromPyObject)]
pub struct PythonPart(String, Methods);

#[derive(FromPyObject)]
enum Methods {
    Placement(placement::Methods),
    Constraint(constraint::Methods),
    Objective(objective::Methods),
}

impl PythonPart {
    pub fn link(self, registry: &mut Registry, watch: &Arc<Watch>) -> Result<(), PackError> {
        let (name, watch) = (interned(self.0), Arc::clone(watch));
        match self.1 {
            Methods::Placement(methods) => {
                let script = Script::new(name, methods, watch);
                registry.link_placement(name, move |task, _| {
                    Ok(placement::InPython::of(&script, task))
                })
            }
            Methods::Constraint(methods) => {
                let script = Script::new(name, methods, watch);
                macro_rules! link {
                    ($judges:literal) => {
                        registry.link_constraint(name, move |task, _| {
                            Ok(constraint::InPython::<$judges>::of(&script, task))
                        })
                    };
                }
                match script.methods.judges {
                    0 => link!(0),
                    1 => link!(1),
                    2 => link!(2),
                    _ => link!(3),
                }
            }
            Methods::Objective(methods) => {
                let script = Script::new(name, methods, watch);
                registry.link_objective(name, move |task, _| {
                    Ok(objective::InPython::of(&script, task))
                })
            }
        }
    }
}

/// A registry's names are static. Each is kept once, however many runs use it.
fn interned(name: String) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = lock(&NAMES);
    let kept = names
        .get(name.as_str())
        .copied()
        .unwrap_or_else(|| name.leak());
    names.insert(kept);
    kept
}

/// The plugin that plans name for these parts.
const PLUGIN: &str = "python";
const ABOUT: &str = "Written in Python";
/// The registry never asks for one without.
const NO_SCRIPT: &str = "it needs its Python object";
