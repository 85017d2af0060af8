//! Why a run gave no plan.

use super::ProblemError;

/// Why a run gave no plan. Each prints as one line.
///
/// ```
/// use moapack_framework::host::{PackError, Registry};
/// let error = Registry::default().load("no-such-library".as_ref()).unwrap_err();
/// assert!(matches!(error, PackError::Plugin { .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PackError {
    /// The problem, the recipe, or the two together cannot be run.
    #[error("{0}")]
    Refused(String),
    /// A plugin did not load, or broke the rules of its slot.
    #[error("plugin {plugin}: {cause}")]
    #[non_exhaustive]
    Plugin {
        /// Its name or its file.
        plugin: String,
        /// What it did.
        cause: String,
    },
}

impl From<ProblemError> for PackError {
    fn from(error: ProblemError) -> Self {
        Self::Refused(error.to_string())
    }
}
