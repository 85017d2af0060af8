use moapack_framework::model::Access;
use moapack_framework::model::keys::{self, Form, Table, Value};
use utoipa::openapi::schema::{AdditionalProperties, AnyOfBuilder};
use utoipa::openapi::{ObjectBuilder, Ref, RefOr, Schema, Type};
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
    /// The types of pallet that boxes go onto first. Their sides are the room for boxes.
    pallets: Option<Vec<Pallet>>,
    /// The types to choose from. The parameter `container` may give them instead.
    containers: Option<Vec<Container>>,
    items: Vec<Item>,
}

/// Without them, numbers are plain.
#[derive(ToSchema)]
struct Units {
    /// `mm`, `cm`, `m`, `in` or `ft`.
    length: Option<String>,
    /// `g`, `kg`, `t` or `lb`.
    weight: Option<String>,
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
    Rules: RULES;
    Item: ITEM;
    Container: CONTAINER, Obstacle, Door, Axle;
    Pallet: CONTAINER PALLET;
    Obstacle: OBSTACLE;
    Door: DOOR;
    Axle: AXLE;
}

fn with_keys<T>(object: ObjectBuilder, table: &Table<T>) -> ObjectBuilder {
    table.keys.iter().fold(object, |object, key| {
        let about = match table.default_of(key) {
            _ if key.is_needed => format!("{}.", key.about),
            Value::Whole(number) => format!("{}; {number} by default.", key.about),
            Value::Number(number) => format!("{}; {number} by default.", key.about),
            _ => format!("{}.", key.about),
        };
        let object = object.property(key.name, schema(key.form, Some(about)));
        if key.is_needed {
            object.required(key.name)
        } else {
            object
        }
    })
}

fn schema(form: Form, about: Option<String>) -> RefOr<Schema> {
    let of = |kind: Type| ObjectBuilder::new().schema_type(kind);
    let words = |words: &[&str]| of(Type::String).enum_values(Some(words.iter().copied()));
    let names = || of(Type::String).to_array_builder();
    let objects = |name: &str| Ref::from_schema_name(name).to_array_builder();
    match form {
        Form::Flag => of(Type::Boolean).description(about).into(),
        Form::Whole { least } => of(Type::Integer)
            .minimum(Some(least))
            .description(about)
            .into(),
        Form::Number(..) => of(Type::Number).description(about).into(),
        Form::Name => of(Type::String).description(about).into(),
        Form::ContainerIds | Form::PartNames => names().description(about).into(),
        Form::ClassLists => names().to_array_builder().description(about).into(),
        Form::Orientations => {
            let named = AnyOfBuilder::new().item(words(&["any", "upright", "fixed"]));
            named.item(names()).description(about).into()
        }
        Form::Stock => {
            let counted = AnyOfBuilder::new().item(of(Type::Integer));
            counted
                .item(words(&["unlimited"]))
                .description(about)
                .into()
        }
        Form::Access => {
            let all = Vec::from_iter(Access::ALL.iter().map(|one| one.name()));
            words(&all).description(about).into()
        }
        Form::Sides => words(&["length", "width", "height"])
            .to_array_builder()
            .description(about)
            .into(),
        Form::Door => Ref::from_schema_name("Door").into(),
        Form::Axles => objects("Axle").description(about).into(),
        Form::Obstacles => objects("Obstacle").description(about).into(),
        Form::Attributes => {
            let free = Some(AdditionalProperties::<Schema>::FreeForm(true));
            of(Type::Object)
                .additional_properties(free)
                .description(about)
                .into()
        }
    }
}
