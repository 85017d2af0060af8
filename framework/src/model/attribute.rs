//! The free keys of items and containers.

/// The value of one of an item's or a container's free keys.
///
/// ```
/// use moapack_framework::model::Attribute;
/// assert_eq!(Attribute::Json("3".into()).as_str(), Attribute::Text("3".into()).as_str());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Attribute {
    /// A string.
    Text(String),
    /// Any other value, as compact JSON.
    Json(String),
}

impl Attribute {
    /// The string or the JSON text, so that `3` and `"3"` read alike.
    pub fn as_str(&self) -> &str {
        let (Self::Text(text) | Self::Json(text)) = self;
        text
    }
}
