//! The outer objects of a file: one table for each says how its keys are both read and written.

use super::error::Result;
use super::node::{Node, Object};

/// A type that is an object in JSON. [`keys!`] implements it.
pub trait Keyed: Sized {
    /// In the order in which they are written.
    const KEYS: &[&str];

    /// Reads the keys that it knows, and passes over any other.
    fn from_known_keys(object: &Object) -> Result<Self>;

    /// Reads an object, and refuses an unknown key.
    fn read(node: Node) -> Result<Self> {
        let object = node.object()?;
        object.allow_only(Self::KEYS)?;
        Self::from_known_keys(&object)
    }

    /// Reads an object to which a later release or another program may have added keys.
    fn read_open(node: Node) -> Result<Self> {
        Self::from_known_keys(&node.object()?)
    }
}

/// Implements [`Keyed`] and `Serialize` from a type's defaults and a line for each key:
/// `PRESENCE "key" => field, reader;`
///
/// | presence | when it is absent | at its default |
/// |---|---|---|
/// | `needed` | an error | written |
/// | `written` | the default | written |
/// | `optional` | the default | left out |
///
/// With `field as View`, the key spans several fields: `View::of` gathers them and `enter` sets them.
macro_rules! keys {
    (
        $type:ty = $defaults:expr $(, starting with $first:literal = $constant:expr)?;
        $($presence:ident $key:literal => $field:ident $(as $view:ident)?, $reader:expr;)*
    ) => {
        impl $crate::serial::keys::Keyed for $type {
            const KEYS: &[&str] = &[$($first,)? $($key),*];

            fn from_known_keys(
                object: &$crate::serial::node::Object,
            ) -> $crate::serial::error::Result<Self> {
                let mut value = $defaults;
                $(if let Some(node) = keys!(@find $presence, object, $key) {
                    keys!(@store value, ($reader)(node)?, $field $(as $view)?);
                })*
                Ok(value)
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let (mut map, _defaults) = (serializer.serialize_map(None)?, $defaults);
                $(map.serialize_entry($first, &$constant)?;)?
                $(if keys!(@writes $presence, self.$field, _defaults.$field) {
                    map.serialize_entry($key, &keys!(@view self, $field $(as $view)?))?;
                })*
                map.end()
            }
        }
    };
    (@store $value:ident, $read:expr, $field:ident as $view:ident) => { $read.enter(&mut $value) };
    (@store $value:ident, $read:expr, $($place:tt)*) => { $value.$($place)* = $read.into() };
    (@view $value:ident, $field:ident as $view:ident) => { $view::of($value) };
    (@view $value:ident, $($place:tt)*) => { $value.$($place)* };
    (@find needed, $object:ident, $key:literal) => { Some($object.need($key)?) };
    (@find written, $object:ident, $key:literal) => { $object.get($key) };
    (@find optional, $object:ident, $key:literal) => { $object.get($key) };
    (@writes optional, $value:expr, $default:expr) => { $value != $default };
    (@writes $always:ident, $value:expr, $default:expr) => { true };
}
pub(super) use keys;
