//! One descriptor for each key of the format.
//!
//! Each type of the model has a [`Table`] of them beside it. JSON, validation, the choice of
//! constraints, the facts that parts get, the merging of rows and the OpenAPI schema all follow from
//! the tables.

mod fault_kind;
mod form;
mod rules;

use super::Problem;
pub use super::container::{CONTAINER, OBSTACLE};
pub use super::item::ITEM;
pub use super::pallet::PALLET;
pub use super::problem::RULES;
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

    /// Those of the wanted keys that are not at their default in an object, with their values.
    pub fn stated(
        &self,
        object: &T,
        is_wanted: fn(&Key<T>) -> bool,
    ) -> impl Iterator<Item = (&'static Key<T>, Value)> {
        let blank = (self.blank)();
        let wanted = self.keys.iter().filter(move |key| is_wanted(key));
        let values = wanted.map(|key| (key, (key.get)(object)));
        values.filter(move |(key, value)| *value != (key.get)(&blank))
    }

    /// Resets the keys that do not hold while boxes go onto pallets.
    pub fn keep_for_pallets(&self, object: &mut T) {
        for key in self.keys.iter().filter(|key| !key.holds_on_pallets) {
            (key.set)(object, self.default_of(key));
        }
    }
}

/// One key of an object of type `T`. Its methods are those of an entry in `table!`.
pub struct Key<T> {
    pub name: &'static str,
    pub form: Form,
    /// What it means, without a full stop.
    pub about: &'static str,
    pub get: fn(&T) -> Value,
    /// The value must have the key's form, or be its default.
    pub set: fn(&mut T, Value),
    pub is_needed: bool,
    pub is_always_written: bool,
    /// The name under which parts get its value.
    pub fact: Option<&'static str>,
    pub may_differ: bool,
    pub(super) limits_stacking: bool,
    holds_on_pallets: bool,
    /// Its place among the keys that take a constraint.
    rank: Option<u16>,
    fault: Option<FaultKind>,
    is_used: Option<fn(&Problem) -> bool>,
}

/// Makes a [`Table`] from an object's defaults, and an entry for each key:
/// `"name" => field, form, "what it means" .further().methods();`
macro_rules! table {
    (
        $(#[$doc:meta])* $table:ident: $type:ty = $blank:expr;
        $($name:literal => $($field:ident).+ $([$index:literal])?, $form:expr, $about:literal
            $(.$method:ident($($argument:expr),*))*;)*
    ) => {
        $(#[$doc])*
        pub const $table: super::keys::Table<$type> = super::keys::Table {
            blank: || $blank,
            keys: &[$(super::keys::Key::<$type>::new(
                $name,
                $form,
                $about,
                |object| super::keys::Field::value(&object.$($field).+ $([$index])?),
                |object, value| object.$($field).+ $([$index])? = super::keys::Field::of(value),
            )$(.$method($($argument),*))*),*],
        };
    };
}
pub(super) use table;

impl<T> Key<T> {
    pub(super) const fn new(
        name: &'static str,
        form: Form,
        about: &'static str,
        get: fn(&T) -> Value,
        set: fn(&mut T, Value),
    ) -> Self {
        Self {
            name,
            form,
            about,
            get,
            set,
            is_needed: false,
            is_always_written: false,
            fact: None,
            may_differ: false,
            limits_stacking: false,
            holds_on_pallets: true,
            rank: None,
            fault: None,
            is_used: None,
        }
    }

    /// A file must have it.
    pub(super) const fn needed(mut self) -> Self {
        self.is_needed = true;
        self.always_written()
    }

    /// It is written at its default too.
    pub(super) const fn always_written(mut self) -> Self {
        self.is_always_written = true;
        self
    }

    /// It takes a constraint. Constraints are asked in the order of these ranks, the cheapest first.
    pub(super) const fn preference(mut self, rank: u16) -> Self {
        self.rank = Some(rank);
        self
    }

    /// The same for a key that the verifier checks. Its constraint is blamed for such a fault.
    pub(super) const fn rule(mut self, rank: u16, fault: FaultKind) -> Self {
        self.fault = Some(fault);
        self.preference(rank)
    }

    /// When it switches its constraint on, if not whenever it differs from its default.
    pub(super) const fn used_if(mut self, is_used: fn(&Problem) -> bool) -> Self {
        self.is_used = Some(is_used);
        self
    }

    /// Parts get its value under this name, since the types of the ABI are frozen.
    pub(super) const fn fact(mut self, name: &'static str) -> Self {
        self.fact = Some(name);
        self
    }

    /// Rows that differ in it may still be packed as one item.
    pub(super) const fn may_differ(mut self) -> Self {
        self.may_differ = true;
        self
    }

    /// A pallet carries nothing if one of its boxes has it.
    pub(super) const fn limits_stacking(mut self) -> Self {
        self.limits_stacking = true;
        self
    }

    /// It does not hold while boxes go onto pallets.
    pub(super) const fn not_on_pallets(mut self) -> Self {
        self.holds_on_pallets = false;
        self
    }
}
