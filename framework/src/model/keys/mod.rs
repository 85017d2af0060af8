//! One descriptor for each key of the format.
//!
//! Each type of the model has a [`Table`] of them beside it. JSON, validation, the choice of
//! constraints, the facts that parts get, the merging of rows and the OpenAPI schema all follow from
//! the tables.

mod fault_kind;
mod form;
mod rules;

use std::mem::discriminant;

use super::Problem;
pub use super::container::{CONTAINER, OBSTACLE};
pub use super::fixed::FIXED;
pub use super::item::ITEM;
pub use super::pallet::PALLET;
pub use super::problem::RULES;
pub use super::tariff::{BAND, PROBLEM, TARIFF};
pub use super::units::UNITS;
pub use super::vehicle::{AXLE, DOOR};
pub use fault_kind::FaultKind;
pub use form::{Field, Form, Quantity, Rounding, SIDE, Value};
pub use rules::{ATTRIBUTE_KEY, CRUSHING_RATIO, is_optional_key, key_of_fault};

/// The keys of one kind of object, in the order in which they are written.
pub struct Table<T: 'static> {
    /// An object with every key at its default.
    pub blank: fn() -> T,
    pub keys: &'static [Key<T>],
}

impl<T> Table<T> {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<T> {
        self.keys.iter().map(|key| key.name)
    }

    pub fn find(&self, name: &str) -> Option<&'static Key<T>> {
        self.keys.iter().find(|key| key.name == name)
    }

    pub fn default_of(&self, key: &Key<T>) -> Value {
        (key.get)(&(self.blank)())
    }

    /// The value of a key in an object, unless that is its default.
    pub fn stated(&self, key: &Key<T>, object: &T) -> Option<Value> {
        Some((key.get)(object)).filter(|value| *value != self.default_of(key))
    }

    /// Resets the keys that do not hold while boxes go onto pallets.
    pub fn keep_for_pallets(&self, object: &mut T) {
        for key in self.keys.iter().filter(|key| key.is(Mark::NotOnPallets)) {
            (key.set)(object, self.default_of(key));
        }
    }
}

/// One key of an object of type `T`.
pub struct Key<T> {
    pub name: &'static str,
    pub form: Form,
    /// What it means, without a full stop.
    pub about: &'static str,
    pub marks: &'static [Mark],
    pub get: fn(&T) -> Value,
    /// The value must have the key's form, or be its default.
    pub set: fn(&mut T, Value),
}

/// What else holds for a key.
#[derive(Clone, Copy)]
pub enum Mark {
    /// A file must have it.
    Needed,
    /// It is written at its default too.
    AlwaysWritten,
    /// It takes a constraint, which is blamed for such a fault. Constraints are asked in the order
    /// of these numbers, the cheapest first.
    Rule(u16, FaultKind),
    /// The same for a key that no plan can break.
    Preference(u16),
    /// When it switches its constraint on, if not whenever it differs from its default. It comes last.
    UsedIf(fn(&Problem) -> bool),
    /// Parts get its value under this name, since the types of the ABI are frozen.
    Fact(&'static str),
    /// What a crew is told of an item that has it. `{}` stands for the value.
    Handling(&'static str),
    /// Rows that differ in it may still be packed as one item.
    MayDiffer,
    /// A pallet carries nothing if one of its boxes has it.
    LimitsStacking,
    /// It does not hold while boxes go onto pallets.
    NotOnPallets,
}

impl Mark {
    pub fn handling(&self) -> Option<&'static str> {
        match self {
            Self::Handling(words) => Some(words),
            _ => None,
        }
    }
}

impl<T> Key<T> {
    /// Whether it has a mark of this kind.
    pub fn is(&self, mark: Mark) -> bool {
        (self.marks.iter()).any(|own| discriminant(own) == discriminant(&mark))
    }
}

/// Makes a [`Table`] from an object's defaults, and an entry for each key:
/// `"name" => field, form, "what it means", marks;`
macro_rules! table {
    (
        $(#[$doc:meta])* $table:ident: $type:ty = $blank:expr;
        $($name:literal => $($field:ident).+ $([$index:literal])?, $form:expr, $about:literal $(, $mark:expr)*;)*
    ) => {
        $(#[$doc])*
        pub const $table: super::keys::Table<$type> = super::keys::Table {
            blank: || $blank,
            keys: &[$(super::keys::Key {
                name: $name,
                form: $form,
                about: $about,
                marks: &[$($mark),*],
                get: |object| super::keys::Field::value(&object.$($field).+ $([$index])?),
                set: |object, value| object.$($field).+ $([$index])? = super::keys::Field::of(value),
            }),*],
        };
    };
}
pub(super) use table;
