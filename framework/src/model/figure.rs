//! An objective's own measure of a plan.

/// A named number that says how good a plan is, for the summary and for `compare` to rank by.
///
/// ```
/// use moapack_framework::model::Figure;
/// assert_eq!(Figure::to_maximise("complete sets", 22.0).to_string(), "complete sets: 22");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Figure {
    /// What it measures, in a few words.
    pub name: String,
    /// A finite number.
    pub value: f64,
    /// Whether more is better.
    pub maximise: bool,
}

// The host refuses a value that is not finite.
impl Eq for Figure {}

impl Figure {
    /// A figure of which more is better.
    pub fn to_maximise(name: impl Into<String>, value: f64) -> Self {
        Self {
            name: name.into(),
            value,
            maximise: true,
        }
    }

    /// A figure of which less is better.
    pub fn to_minimise(name: impl Into<String>, value: f64) -> Self {
        Self {
            maximise: false,
            ..Self::to_maximise(name, value)
        }
    }
}

impl std::fmt::Display for Figure {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // Twelve digits hide the noise of sums.
        let value = format!("{:.11e}", self.value).parse().unwrap_or(self.value);
        write!(out, "{}: {value}", crate::text::printable(&self.name))
    }
}
