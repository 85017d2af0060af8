use moapack_framework::model::keys::{self, Form, Mark, Table};
use moapack_framework::model::{Access, LengthUnit, Shape, WeightUnit};
use serde_json::json;
use utoipa::openapi::{ObjectBuilder, RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

/// What is to be loaded, and into what. x runs from the front wall to the door, y across and z up.
#[derive(ToSchema)]
#[schema(examples(json!({
    "units": {"length": "cm", "weight": "kg"},
    "containers": [{"id": "van", "length": 320, "width": 170, "height": 185, "max_weight": 1100}],
    "items": [{"id": "kettles", "length": 60, "width": 40, "height": 30, "quantity": 20, "weight": 12.5}],
})))]
pub struct Problem {
    /// Of the format: 1.
    version: Option<u32>,
    units: Option<Units>,
    rules: Option<Rules>,
    tariff: Option<Tariff>,
    /// The types of pallet that boxes go onto first. Their sides are the room for boxes.
    pallets: Option<Vec<Pallet>>,
    /// The types to choose from. The parameter `container` may give them instead.
    containers: Option<Vec<Container>>,
    items: Vec<Item>,
    /// For boxes that arrive one by one: an item's id for each box, in the order of arrival.
    arrivals: Option<Vec<String>>,
}

/// A type for the schema of each table of keys, with the types that it refers to.
macro_rules! described {
    ($($name:ident: $($table:ident)+ $(, $inner:ident)*;)*) => {$(
        struct $name;

        impl PartialSchema for $name {
            fn schema() -> RefOr<Schema> {
                let object = ObjectBuilder::new();
                $(let object = with_keys(object, &keys::$table);)+
                object.into()
            }
        }

        impl ToSchema for $name {
            fn schemas(all: &mut Vec<(String, RefOr<Schema>)>) {
                all.extend([$(($inner::name().into(), $inner::schema())),*] as [(String, _); _]);
            }
        }
    )*};
}

described! {
    Units: UNITS;
    Rules: RULES;
    Item: ITEM;
    Container: CONTAINER, Obstacle, FixedBox, Door, Axle;
    Pallet: CONTAINER PALLET;
    Obstacle: OBSTACLE;
    FixedBox: FIXED;
    Door: DOOR;
    Axle: AXLE;
    Tariff: TARIFF, Band;
    Band: BAND;
}

fn with_keys<T>(mut object: ObjectBuilder, table: &Table<T>) -> ObjectBuilder {
    for key in table.keys {
        let (mut schema, default) = (schema(key.form), json!(table.default_of(key)));
        schema["description"] = json!(key.about);
        if key.is(Mark::Needed) {
            object = object.required(key.name);
        } else if default.is_number() {
            schema["description"] = json!(format!("{}; {default} by default", key.about));
        }
        let schema: RefOr<Schema> = serde_json::from_value(schema).expect("it is a schema");
        object = object.property(key.name, schema);
    }
    object
}

fn schema(form: Form) -> serde_json::Value {
    let of = |kind: &str| json!({"type": kind});
    let words = |words: &[&str]| json!({"type": "string", "enum": words});
    let list = |items| json!({"type": "array", "items": items});
    let object = |name: &str| json!({"$ref": format!("#/components/schemas/{name}")});
    match form {
        Form::Flag => of("boolean"),
        Form::Whole { least } => json!({"type": "integer", "minimum": least}),
        Form::Number(..) => of("number"),
        Form::Name => of("string"),
        Form::ItemIds | Form::ContainerIds | Form::PartNames => list(of("string")),
        Form::ClassLists => list(list(of("string"))),
        Form::Orientations => {
            json!({"oneOf": [words(&["any", "upright", "fixed"]), list(of("string"))]})
        }
        Form::Stock => json!({"oneOf": [of("integer"), words(&["unlimited"])]}),
        Form::Access => words(&Vec::from_iter(Access::ALL.iter().map(|one| one.name()))),
        Form::LengthUnit => words(&LengthUnit::ALL.map(LengthUnit::name)),
        Form::WeightUnit => words(&WeightUnit::ALL.map(WeightUnit::name)),
        Form::Sides => list(words(&["length", "width", "height"])),
        Form::Shape => words(&Vec::from_iter(Shape::ALL.iter().map(|one| one.name()))),
        Form::Door => object("Door"),
        Form::Axles => list(object("Axle")),
        Form::Obstacles => list(object("Obstacle")),
        Form::Fixed => list(object("FixedBox")),
        Form::Tariff => object("Tariff"),
        Form::Bands => list(object("Band")),
        Form::Attributes => json!({"type": "object", "additionalProperties": true}),
    }
}
