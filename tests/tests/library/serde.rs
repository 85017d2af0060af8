use moapack_formats::json::{plan_to_json, read_plan, read_problem};
use moapack_framework::host::{Packer, Recipe};
use moapack_framework::model::{Plan, Problem};
use moapack_standard::{DEFAULT_RECIPE, parse_recipe, recipe, registry};
use serde_json::{Value, from_str, from_value, to_string, to_value};

const PROBLEM: &str = include_str!("../../compat/v1/problem.json");
const PLAN: &str = include_str!("../../compat/v1/plan.json");
const RECIPE: &str = include_str!("../../compat/v1/recipe.toml");

#[test]
fn stored_problems_and_plans_pass_through_serde_unchanged() {
    let problems: Vec<Problem> = from_str(&format!("[{PROBLEM}]")).unwrap();
    assert_eq!(problems, [read_problem(PROBLEM).unwrap()]);
    assert_eq!(
        from_str::<Vec<Problem>>(&to_string(&problems).unwrap()).unwrap(),
        problems
    );

    let plan: Plan = from_str(PLAN).unwrap();
    assert_eq!(plan, read_plan(PLAN).unwrap());
    let value = to_value(&plan).unwrap();
    assert_eq!(value, from_str::<Value>(&plan_to_json(&plan)).unwrap());
    assert_eq!(from_str::<Plan>(&to_string(&plan).unwrap()).unwrap(), plan);
    // A `Value` sorts the keys inside an attribute, so the problem's text may differ.
    assert_eq!(
        from_value::<Plan>(value).unwrap().containers,
        plan.containers
    );
}

#[test]
fn digits_that_a_float_would_lose_are_kept() {
    let length = "999999999.000000001";
    let text =
        format!(r#"{{"items": [{{"id": "a", "length": {length}, "width": 0.7, "height": 1}}]}}"#);
    let written = to_string(&from_str::<Problem>(&text).unwrap()).unwrap();
    assert!(
        written.contains(&format!(r#""length":{length},"width":0.7,"#)),
        "{written}"
    );
}

#[test]
fn an_error_names_the_place() {
    let text = r#"{"items": [{"id": "lamp", "length": "long", "width": 1, "height": 1}]}"#;
    let error = from_str::<Problem>(text).unwrap_err().to_string();
    assert!(
        error.starts_with("items[0] \"lamp\": length is \"long\""),
        "{error}"
    );
}

#[test]
fn a_recipe_needs_its_base_once_and_then_stands_alone() {
    let parts = |recipe: &Recipe| Packer::new(&registry(), recipe).map(|it| it.parts().to_vec());
    let read: Recipe = toml::from_str(RECIPE).unwrap();
    assert!(parts(&read).unwrap_err().to_string().contains("resolve"));

    let mut whole = read
        .resolve(|base| recipe(base.unwrap_or(DEFAULT_RECIPE)))
        .unwrap();
    assert_eq!(
        parts(&whole).unwrap(),
        parts(&parse_recipe("file", RECIPE).unwrap()).unwrap()
    );
    whole.set("merge.join=true").unwrap();
    let again: Recipe = from_str(&to_string(&whole).unwrap()).unwrap();
    assert_eq!(parts(&again).unwrap(), parts(&whole).unwrap());
}

#[test]
fn plans_of_release_3_open_whole_and_are_valid() {
    for stored in [
        include_str!("../../compat/v3/plan.json"),
        include_str!("../../compat/v3/online-plan.json"),
    ] {
        let plan = read_plan(stored).unwrap();
        assert_eq!(moapack_standard::verify(&plan), []);
        assert_eq!(to_value(&plan).unwrap(), from_str::<Value>(stored).unwrap());
    }
}
