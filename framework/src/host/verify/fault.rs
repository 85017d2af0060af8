//! What the verifier reports.

use std::fmt::{self, Display};
use std::ops::ControlFlow::{self, Break, Continue};

pub use crate::model::keys::FaultKind;
use crate::model::{Item, Plan};
use crate::text::printable;

/// One broken rule. It prints as a line that names the container, the box and its item.
///
/// ```
/// use moapack_framework::{host::verify, model::*};
/// let problem = Problem::new(vec![Container::new("bin", [2, 2, 2])], vec![Item::new("cube", [1, 1, 1], 3)]);
/// let faults = verify(&Plan::new(problem, Vec::new(), Vec::new()));
/// assert_eq!(faults[0].to_string(), "item \"cube\": 0 placed and 0 unplaced, but its quantity is 3");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The rule.
    pub kind: FaultKind,
    /// The index in the plan's containers, if it is about one. It prints counted from 1.
    pub container: Option<usize>,
    /// The index in the containers of the plan's first stage, if it is about a pallet.
    pub pallet: Option<usize>,
    /// The index in that container's or pallet's placements, if it is about a box. It prints counted from 1.
    pub placement: Option<usize>,
    cause: String,
}

impl Fault {
    /// The verifier stops at this many faults.
    pub const MOST: usize = 100;

    /// What a plugin's constraint finds in a plan that is otherwise valid.
    pub(in crate::host) fn of_constraint(
        plan: &Plan,
        name: &str,
        container: Option<usize>,
        placement: Option<usize>,
        deed: &str,
    ) -> Self {
        let label = container.zip(placement).map(|(container, step)| {
            let item = plan
                .problem
                .items
                .get(plan.containers[container].placements[step].item);
            format!("{}: ", Label { step, item })
        });
        let label = label.unwrap_or_default();
        Self {
            kind: FaultKind::Constraint,
            container,
            pallet: None,
            placement,
            cause: printable(&format!("{label}constraint {name:?} {deed}")),
        }
    }

    /// The same line without its container or pallet.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// A fault of a first stage, as one of the whole plan.
    pub(in crate::host) fn on_pallets(mut self) -> Self {
        self.pallet = self.container.take();
        if self.pallet.is_none() {
            self.cause.insert_str(0, "pallets: ");
        }
        self
    }
}

impl Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(index) = self.container {
            write!(out, "container {}: ", index + 1)?;
        }
        if let Some(index) = self.pallet {
            write!(out, "pallet {}: ", index + 1)?;
        }
        out.write_str(&self.cause)
    }
}

/// How a message names a box.
#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub step: usize,
    pub item: Option<&'a Item>,
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "box {}", self.step + 1)?;
        self.item
            .map_or(Ok(()), |item| write!(out, " (\"{}\")", item.id))
    }
}

/// Breaks once the list of faults is full.
pub(super) type Flow = ControlFlow<()>;

/// The faults found so far.
#[derive(Default)]
pub(super) struct Faults {
    found: Vec<Fault>,
    container: Option<usize>,
}

impl Faults {
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub fn enter_container(&mut self, index: usize) {
        self.container = Some(index);
    }

    pub fn add(&mut self, kind: FaultKind, cause: impl Display) -> Flow {
        self.push(kind, None, &cause)
    }

    pub fn add_box(&mut self, kind: FaultKind, label: Label, cause: impl Display) -> Flow {
        self.push(kind, Some(label.step), &format_args!("{label} {cause}"))
    }

    pub fn into_sorted(mut self) -> Vec<Fault> {
        self.found
            .sort_by_key(|fault| (fault.container, fault.placement));
        self.found
    }

    #[cold]
    fn push(&mut self, kind: FaultKind, placement: Option<usize>, cause: &dyn Display) -> Flow {
        self.found.push(Fault {
            kind,
            container: self.container,
            pallet: None,
            placement,
            cause: printable(&cause.to_string()),
        });
        if self.found.len() < Fault::MOST {
            Continue(())
        } else {
            Break(())
        }
    }
}
