use moapack_framework::Slot;
use moapack_standard::snapshot::Snapshot;

use crate::{ROW, add_library, fixture, lengthwise, sandbox};

#[test]
fn a_snapshot_is_recorded_checked_and_changed_only_on_purpose() {
    let sandbox = sandbox();
    sandbox.write("new.snap", "moapack snapshot version 2\n");
    let mut shown = sandbox.transcript(&[
        "snapshot record a.snap row.json",
        "snapshot check a.snap",
        "snapshot record a.snap row.json",
        "snapshot record row.json br1:1 --force",
        "snapshot record br1:1 br1:2",
        "snapshot check row.json",
        "snapshot check new.snap",
    ]);
    let recorded = sandbox.read("a.snap");
    sandbox.write("row.json", ROW.replace("1.5", "1"));
    shown += &sandbox.transcript(&["snapshot check a.snap"]);
    assert_eq!(sandbox.read("a.snap"), recorded);
    shown += &sandbox.transcript(&["snapshot accept a.snap", "snapshot check a.snap"]);
    insta::assert_snapshot!(shown);
}

#[test]
fn a_stored_snapshot_still_holds_from_another_folder_and_is_written_the_same() {
    let sandbox = sandbox();
    for name in ["snapshot.txt", "recipe.toml", "row.json"] {
        sandbox.write(&format!("old/{name}"), fixture(name));
    }
    sandbox.run("snapshot check old/snapshot.txt").success();
    let options =
        "--recipe old/recipe.toml --set merge.join=true --support 1 --seed 3 --iterations 20";
    (sandbox.run(&format!("snapshot record old/again old/row.json {options}"))).success();
    assert_eq!(sandbox.read("old/again"), fixture("snapshot.txt"));
    sandbox.run("snapshot record old/up row.json").success();
    assert!(sandbox.read("old/up").contains("\"../row.json\""));
}

#[test]
fn a_snapshot_cannot_load_a_plugin_or_pass_when_damaged() {
    let sandbox = sandbox();
    sandbox.run("snapshot record a.snap row.json").success();
    let whole = sandbox.read("a.snap");
    let check = |text: &str| sandbox.write("a.snap", text).run("snapshot check a.snap");
    let plugin = format!("plugin \"{}\"\nseed", add_library(&sandbox, "lengthwise"));
    check(&whole.replace("seed", &plugin)).fails(2, "--plugin");
    check(&whole.replace("container", "<<<<<<< ours\ncontainer")).fails(2, "line 9");
    check(whole.split("\n\n").next().unwrap()).fails(1, "1 plan changed");
}

#[test]
fn an_author_gets_the_same_text_with_the_plugin_linked_in() {
    let sandbox = sandbox();
    let library = add_library(&sandbox, "lengthwise");
    let options = format!("--plugin {library} --constraint lengthwise --set constraint.ratio=1");
    (sandbox.run(&format!("snapshot record a.snap br1:2 {options}"))).success();
    let mine = Snapshot::default().plugin(lengthwise::plugin());
    let mine = mine
        .part(Slot::Constraint, "lengthwise")
        .set("constraint.ratio=1");
    assert!(sandbox.read("a.snap").ends_with(&mine.br(1, 2).unwrap()));
    assert!(mine.set("constraint.ratio=0").br(1, 2).is_err());
    sandbox.run("snapshot check a.snap").fails(2, "lengthwise");
    (sandbox.run(&format!("snapshot check a.snap --plugin {library}"))).success();
}
