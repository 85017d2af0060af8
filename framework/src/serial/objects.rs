//! Reads and writes the objects of a problem by their tables of keys.

use serde::{Serialize, Serializer};

use super::error::Result;
use super::node::{Node, Object};
use super::values;
use crate::host::limits::{
    MAX_AXLES, MAX_BANDS, MAX_BOXES, MAX_CONSTRAINTS, MAX_CONTAINER_TYPES, MAX_OBSTACLES,
};
use crate::model::keys::*;
use crate::model::*;

/// Reads an object, and refuses an unknown key. Errors give its id, if it has one.
pub fn read<T>(table: &Table<T>, node: Node) -> Result<T> {
    let (object, known) = (node.object()?, Vec::from_iter(table.names()));
    let read = |object: &Object| read_into((table.blank)(), table, object);
    match table.find("id") {
        Some(_) => object.with_id(&known, read),
        None => object.allow_only(&known).and_then(|()| read(&object)),
    }
}

pub fn read_item(node: Node) -> Result<Item> {
    let mut item = read(&ITEM, node)?;
    if item.shape == Shape::Cylinder && node.object()?.get("orientations").is_none() {
        item.orientations = Orientations::UPRIGHT;
    }
    Ok(item)
}

pub fn read_pallet(node: Node) -> Result<Pallet> {
    let known = Vec::from_iter(CONTAINER.names().filter(is_of_room).chain(PALLET.names()));
    node.object()?.with_id(&known, |object| {
        let mut pallet = (PALLET.blank)();
        pallet.room = read_into(pallet.room, &CONTAINER, object)?;
        pallet.room.tare = Decimal::ZERO;
        read_into(pallet, &PALLET, object)
    })
}

/// Whether a pallet leaves this key of a container to its room.
fn is_of_room(name: &&str) -> bool {
    PALLET.find(name).is_none()
}

pub fn read_into<T>(mut target: T, table: &Table<T>, object: &Object) -> Result<T> {
    for key in table.keys {
        let node = match key.is(Mark::Needed) {
            true => Some(object.need(key.name)?),
            false => object.get(key.name),
        };
        if let Some(node) = node {
            (key.set)(&mut target, value(key.form, node)?);
        }
    }
    Ok(target)
}

fn value(form: Form, node: Node) -> Result<Value> {
    Ok(match form {
        Form::Flag => Value::Flag(node.flag()?),
        Form::Whole { .. } => Value::Whole(node.whole()?),
        Form::Number(_, rounding) => Value::Number(node.number(rounding)?),
        Form::Name => Value::Name(values::name(node)?),
        Form::ContainerIds => Value::Names(node.list(MAX_CONTAINER_TYPES, values::name)?),
        Form::ItemIds => Value::Names(node.list(MAX_BOXES as usize, values::name)?),
        Form::PartNames => Value::Names(node.list(MAX_CONSTRAINTS, |one| Ok(one.text()?.into()))?),
        Form::ClassLists => Value::Lists(values::class_lists(node)?),
        Form::Orientations => Value::Orientations(values::orientations(node)?),
        Form::Stock => Value::Stock(values::stock(node)?),
        Form::Access => Value::Access(node.named(Access::ALL, Access::name)?),
        Form::Shape => Value::Shape(node.named(Shape::ALL, Shape::name)?),
        Form::LengthUnit => Value::LengthUnit(node.named(&LengthUnit::ALL, LengthUnit::name)?),
        Form::WeightUnit => Value::WeightUnit(node.named(&WeightUnit::ALL, WeightUnit::name)?),
        Form::Sides => Value::Sides(values::sides(node)?),
        Form::Door => Value::Door(read(&DOOR, node)?),
        Form::Axles => Value::Axles(node.list(MAX_AXLES, |one| read(&AXLE, one))?),
        Form::Obstacles => Value::Obstacles(node.list(MAX_OBSTACLES, |one| read(&OBSTACLE, one))?),
        Form::Fixed => Value::Fixed(node.list(MAX_BOXES as usize, |one| read(&FIXED, one))?),
        Form::Tariff => Value::Tariff(read(&TARIFF, node)?),
        Form::Bands => Value::Bands(node.list(MAX_BANDS, |one| read(&BAND, one))?),
        Form::Attributes => Value::Attributes(values::attributes(node)?),
    })
}

/// The keys that a file has for an object.
fn entries<T>(table: &Table<T>, object: &T) -> impl Iterator<Item = (&'static str, Value)> {
    table.keys.iter().filter_map(move |key| {
        let is_kept = key.is(Mark::Needed) || key.is(Mark::AlwaysWritten);
        let value = table
            .stated(key, object)
            .or_else(|| is_kept.then(|| (key.get)(object)));
        Some((key.name, value?))
    })
}

macro_rules! write_by_table {
    ($($type:ty: $table:ident),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(entries(&$table, self))
            }
        }
    )*};
}
write_by_table!(Container: CONTAINER, Door: DOOR, Axle: AXLE, Obstacle: OBSTACLE, FixedBox: FIXED, Units: UNITS, Tariff: TARIFF, Band: BAND);

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A box's default is not a cylinder's.
        let turns = Some(self.orientations)
            .filter(|&turns| self.shape == Shape::Cylinder && turns == Orientations::ANY);
        serializer.collect_map(
            entries(&ITEM, self)
                .chain(turns.map(|turns| ("orientations", Value::Orientations(turns)))),
        )
    }
}

/// The key `rules` of a problem.
pub struct Rules<'a>(pub &'a Problem);

impl Serialize for Rules<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(entries(&RULES, self.0))
    }
}

impl Serialize for Pallet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A container leaves out its own default, which is not a pallet's.
        let access = Some(self.room.access).filter(|&access| access == Access::default());
        let room = entries(&CONTAINER, &self.room).filter(|(name, _)| is_of_room(name));
        let room = room.chain(access.map(|access| ("access", Value::Access(access))));
        serializer.collect_map(room.chain(entries(&PALLET, self)))
    }
}
