//! Python and the app describe the model by hand, and must keep up with its tables.

use std::fs::read_to_string;

use moapack_framework::model::keys::*;
use moapack_framework::model::*;
use moapack_standard::options::{PROBLEM, READING, specs};
use moapack_tests::workspace;

fn tables() -> [(&'static str, Vec<&'static str>); 10] {
    [
        ("Item", ITEM.names().collect()),
        ("Container", CONTAINER.names().collect()),
        ("Pallet", PALLET.names().collect()),
        ("Rules", RULES.names().collect()),
        ("Units", UNITS.names().collect()),
        ("Axle", AXLE.names().collect()),
        ("Tariff", TARIFF.names().collect()),
        ("Band", BAND.names().collect()),
        ("Door", DOOR.names().collect()),
        ("Obstacle", OBSTACLE.names().collect()),
    ]
}

fn python_fields(file: &str, class: &str) -> Vec<String> {
    let source = read_to_string(workspace().join("python/moapack").join(file)).unwrap();
    let mut classes = source.split("\nclass ");
    let body = classes.find(|body| body.split(['(', ':']).next() == Some(class));
    let lines = body.expect(class).split("\n\n\n").next().unwrap().lines();
    let names = lines.filter_map(|line| Some(line.strip_prefix("    ")?.split_once(": ")?.0));
    Vec::from_iter(names.map(|name| name.trim_end_matches('_').to_owned()))
}

#[test]
fn pythons_classes_have_every_key() {
    for (class, keys) in tables() {
        let fields = python_fields("_model.py", class);
        for key in keys {
            assert!(fields.iter().any(|own| own == key), "{class} lacks {key}");
        }
    }
}

#[test]
fn pythons_read_has_every_option() {
    let keywords = python_fields("_read.py", "ReadOptions");
    for spec in specs(PROBLEM | READING) {
        let keyword = spec.name.replace('-', "_");
        assert!(keywords.contains(&keyword), "ReadOptions lacks {keyword}");
    }
}

#[test]
fn the_apps_types_have_every_key() {
    let source = read_to_string(workspace().join("cli/app/scripts/types.js")).unwrap();
    let definition = |name: &str| {
        let mut all = source.split("@typedef");
        let is_named = |text: &&str| {
            [' ', '\n']
                .iter()
                .any(|end| text.contains(&format!("}} {name}{end}")))
        };
        let mut named = all.by_ref().filter(is_named);
        named.next().expect(name).to_owned()
    };
    for (name, keys) in tables() {
        let mut text = definition(name);
        if text.contains("Sized &") {
            text += &definition("Sized");
        }
        let words = Vec::from_iter(text.split(|one: char| !one.is_alphanumeric() && one != '_'));
        for key in keys {
            assert!(words.contains(&key), "{name} lacks {key}");
        }
    }
}

/// A value of this form that is no key's default.
fn unusual(form: Form) -> Value {
    let words = || vec!["a".to_owned(), "b".to_owned()];
    match form {
        Form::Flag => Value::Flag(true),
        Form::Whole { .. } => Value::Whole(7),
        Form::Number(..) => Value::Number("0.25".parse().unwrap()),
        Form::Name => Value::Name("x".to_owned()),
        Form::ContainerIds | Form::ItemIds | Form::PartNames => Value::Names(words()),
        Form::ClassLists => Value::Lists(vec![words()]),
        Form::Orientations => Value::Orientations(Orientations::UPRIGHT),
        Form::Stock => Value::Stock(Stock::Limited(7)),
        Form::Access => Value::Access(Access::Top),
        Form::Shape => Value::Shape(Shape::Cylinder),
        Form::LengthUnit => Value::LengthUnit(LengthUnit::Inch),
        Form::WeightUnit => Value::WeightUnit(WeightUnit::Pound),
        Form::Sides => Value::Sides([true, false, true]),
        Form::Door => Value::Door(with_every_key(&DOOR)),
        Form::Axles => Value::Axles(vec![with_every_key(&AXLE)]),
        Form::Obstacles => Value::Obstacles(vec![with_every_key(&OBSTACLE)]),
        Form::Fixed => Value::Fixed(vec![with_every_key(&FIXED)]),
        Form::Tariff => Value::Tariff(with_every_key(&TARIFF)),
        Form::Bands => Value::Bands(vec![with_every_key(&BAND)]),
        Form::Attributes => {
            Value::Attributes([("hue".to_owned(), Attribute::Text("red".to_owned()))].into())
        }
    }
}

fn with_every_key<T>(table: &Table<T>) -> T {
    let mut object = (table.blank)();
    for key in table.keys {
        (key.set)(&mut object, unusual(key.form));
        assert!(table.stated(key, &object).is_some(), "{}", key.name);
    }
    object
}

#[test]
fn every_key_is_written_and_read_back() {
    let mut problem = with_every_key(&RULES);
    problem.units = with_every_key(&UNITS);
    problem.items = vec![with_every_key(&ITEM)];
    problem.containers = vec![with_every_key(&CONTAINER)];
    problem.pallets = vec![with_every_key(&PALLET)];
    problem.pallets[0].room = with_every_key(&CONTAINER);
    problem.pallets[0].room.tare = Decimal::ZERO;
    problem.tariff = with_every_key(&keys::PROBLEM).tariff;
    let text = serde_json::to_string(&problem).unwrap();
    assert_eq!(
        serde_json::from_str::<Problem>(&text).unwrap(),
        problem,
        "{text}"
    );
}
