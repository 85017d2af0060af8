//! The options that the command, HTTP and Python share.

use std::fmt::Display;

use moapack_formats::{Answer, equipment};
use moapack_framework::{AnySlot, Slot};

use super::Given;
use super::values::{flag, quantity, seconds, share, thread_count, whole};
use Kind::*;

// The groups of options, as bits. A command or a route takes some of them.
pub const PROBLEM: u16 = 1;
pub const READING: u16 = 1 << 1;
/// `time` and `threads`.
pub const SPEED: u16 = 1 << 2;
/// `seed` and `iterations`, which fix a plan.
pub const EFFORT: u16 = 1 << 3;
pub const BUDGET: u16 = SPEED | EFFORT;
pub const RECIPE: u16 = 1 << 4;
pub const CONSTRAINT: u16 = 1 << 5;
const OTHER_PARTS: u16 = 1 << 6;
pub const PARTS: u16 = CONSTRAINT | OTHER_PARTS;
/// What only a single run of `pack` takes.
pub const RUN: u16 = 1 << 7;
/// `each`, which changes what a call gives.
pub const EACH: u16 = 1 << 8;
pub const ALL: u16 = u16::MAX;

/// One option.
pub struct Spec {
    pub group: u16,
    /// As on the command line. HTTP and Python have `_` for `-`.
    pub name: &'static str,
    /// What stands for its value in the help.
    pub value: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// Reads one value.
    pub take: Take,
}

type Take = fn(&mut Given, &str) -> Result<(), String>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Flag,
    Text,
    Integer,
    Number,
    Choice(&'static [&'static str]),
    /// Text that repeats.
    Texts,
    /// The same in the form `KEY=VALUE`.
    Pairs,
    /// A path, which no request may name.
    File,
}

pub const fn spec(
    group: u16,
    name: &'static str,
    value: &'static str,
    kind: Kind,
    help: &'static str,
    take: Take,
) -> Spec {
    Spec {
        group,
        name,
        value,
        kind,
        help,
        take,
    }
}

/// Its path is kept by [`Given::take`], since it need not be text.
const fn file(group: u16, name: &'static str, help: &'static str) -> Spec {
    spec(group, name, "FILE", File, help, |_, _| Ok(()))
}

/// Those of some groups.
pub fn specs(groups: u16) -> impl Iterator<Item = &'static Spec> + Clone {
    TABLE.iter().filter(move |spec| spec.group & groups != 0)
}

#[rustfmt::skip]
const TABLE: &[Spec] = &[
    spec(RECIPE, "recipe", "NAME|FILE.toml", Text, "A named choice of parts: moa-blocks, which is the default, or moa-paper. The command and Python also take a file",
        |all, text| set(&mut all.recipe, text.parse())),
    spec(OTHER_PARTS, "search", "NAME", Text, "Use this search; `moapack plugin list` shows all parts", |all, name| part(all, Slot::Search, name)),
    spec(OTHER_PARTS, "encoding", "NAME", Text, "Use this encoding", |all, name| part(all, Slot::Encoding, name)),
    spec(OTHER_PARTS, "placement", "NAME", Text, "Use this placement", |all, name| part(all, Slot::Placement, name)),
    spec(OTHER_PARTS, "merge", "NAME", Text, "Use this merge rule", |all, name| part(all, Slot::Merge, name)),
    spec(OTHER_PARTS, "adjuster", "NAME", Texts, "Use this adjuster instead of the recipe's", |all, name| part(all, Slot::Adjuster, name)),
    spec(CONSTRAINT, "constraint", "NAME", Texts, "Add this constraint to those that the problem already uses", |all, name| part(all, Slot::Constraint, name)),
    spec(OTHER_PARTS, "planner", "NAME", Text, "Use this planner, which assigns the cargo to containers", |all, name| part(all, AnySlot::Planner, name)),
    spec(OTHER_PARTS, "objective", "NAME", Text, "Use this objective, which says which of two plans is better", |all, name| part(all, AnySlot::Objective, name)),
    spec(OTHER_PARTS, "set", "SLOT.KEY=VALUE", Pairs, "Set one option of one part", |all, text| push(&mut all.assignments, text.parse())),

    spec(PROBLEM, "container", "CONTAINER", Texts, "A container to choose from: 20ft, 40ft, 40hc, 45hc, trailer, semi-trailer, curtain-sider, 53ft, a named pallet, LxWxH[unit] or a name from the fleet. \
        Optional settings: ,payload=N[unit] ,cost=N ,count=N ,name=TEXT ,door=WxH[unit]|none ,access=side|top ,max_boxes=N ,axle=ID:X:EMPTY:MAX[:MIN]|none ,kingpin=X ,min_share=AXLE:SHARE|none ,tare=N[unit] ,wall=N[unit] ,floor_load=N[unit] ,shrink=length+width+height",
        |all, text| push(&mut all.containers, text.parse().map(|typed| (typed, None)))),
    spec(PROBLEM, "pallet", "PALLET", Texts, "A pallet type to load the boxes onto first: eur-pallet:HEIGHT[unit], epal3-pallet:HEIGHT[unit], gma-pallet:HEIGHT[unit], LxWxHEIGHT[unit], a name from the fleet, or none to drop the input's own. \
        HEIGHT is that of the load, without the deck. Optional settings: ,overhang=N[unit] ,deck=N[unit] ,tare=N[unit] ,max_load=N[unit] ,payload=N[unit] ,cost=N ,count=N ,name=TEXT ,max_boxes=N",
        |all, text| match text {
            "none" => { all.read.drops_pallets = true; Ok(()) }
            _ => push(&mut all.pallets, text.parse().map(|typed| (typed, None))),
        }),
    file(PROBLEM, "fleet", "Your own containers, as a spreadsheet or as JSON, which may also have pallets. If no container is named, all of its containers are offered"),
    spec(PROBLEM, "count", "N|unlimited", Text, "How many containers of each type are available",
        |all, text| set(&mut all.read.count, equipment::stock(text))),
    spec(PROBLEM, "rule", "KEY=VALUE", Pairs, "One of the problem's rules, as in clearance=20mm, headroom=10cm, reach=1.2m, heavy_below=true, interlock=true, balance=5%, lookahead=5 or apart=food,poison",
        |all, text| push(&mut all.read.rules, text.parse())),
    spec(PROBLEM, "tariff", "FILE|WEIGHT=PRICE,...", Text, "A carrier's price for each container by its billed weight: a spreadsheet with those two columns, or as in 1kg=3.90,2kg=4.60,5kg=6.90",
        |all, text| match text.contains('=') {
            true => set(&mut all.read.tariff, text.parse()),
            false => { all.files.push(("tariff", text.into())); Ok(()) }
        }),
    spec(PROBLEM, "divisor", "VOLUME/WEIGHT", Text, "The outer volume that the tariff bills as one unit of weight, as in 5000cm3/kg or 139in3/lb",
        |all, text| set(&mut all.read.divisor, text.parse())),
    spec(PROBLEM, "support", "SHARE", Number, "The minimum fraction of a box's base that must be supported, from 0 to 1",
        |all, text| set(&mut all.read.support, share(text))),
    spec(PROBLEM, "unit", "UNIT", Choice(&["mm", "cm", "m", "in", "ft"]), "The unit for sizes that have none in the input",
        |all, text| set(&mut all.read.unit, equipment::length_unit(text))),
    spec(PROBLEM, "weight-unit", "UNIT", Choice(&["g", "kg", "t", "lb"]), "The unit for weights that have none in the input",
        |all, text| set(&mut all.read.weight_unit, equipment::weight_unit(text))),

    file(READING, "articles", "Sizes, weights and rules by article number, for a list that has only numbers and quantities"),
    spec(EACH, "each", "HEADING", Text, "Make one plan for each value in this column, such as an order number. The time and iteration limits then apply to each order",
        |all, text| set(&mut all.each, text.parse())),
    spec(READING, "quantity", "ITEM=N", Pairs, "Override the number of boxes of an item",
        |all, text| quantity(text).map(|one| all.read.quantities.extend([one]))),
    spec(READING, "extra", "ITEM=N", Pairs, "Add up to this many extra boxes of an item if there is room",
        |all, text| quantity(text).map(|one| all.read.extras.extend([one]))),
    spec(READING, "instance", "N", Integer, "Which instance of an OR-Library file to read",
        |all, text| set(&mut all.read.instance, whole(text, 0, u32::MAX))),
    spec(READING, "column", "KEY=HEADER", Pairs, "What a packing list's column holds, as in weight=\"Gross kg\"",
        |all, text| push(&mut all.read.columns, text.parse())),
    spec(READING, "column-unit", "KEY=UNIT", Pairs, "Override the unit of a packing list's column, as in size=cm",
        |all, text| push(&mut all.read.answers, Answer::parse("column-unit", text))),
    spec(READING, "edit", "CELL=TEXT", Pairs, "New text for a packing list's cell, as in B7=60, or 2!B7=60 for the second sheet",
        |all, text| push(&mut all.read.edits, text.parse())),
    spec(READING, "skip-unsized", "", Flag, "Leave out a packing list's rows that have no size, with a warning",
        |all, text| flag(text).map(|is_on| all.read.answers.extend(is_on.then_some(Answer::SkipUnsized)))),
    spec(READING, "strict", "", Flag, "Treat warnings about a packing list as errors",
        |all, text| flag(text).map(|is_on| all.read.strict = is_on)),
    file(READING, "reading", "Read a packing list with the options that were saved for an earlier one"),
    file(READING, "save-reading", "Save the options that a packing list was read with, for that supplier's next one"),
    spec(READING, "sheet", "SHEET", Text, "The sheet of a workbook that holds the list, by name or number",
        |all, text| set(&mut all.read.sheet, text.parse())),
    spec(READING, "decimal", "MARK", Choice(&["point", "comma"]), "The decimal mark of a packing list, where a number such as 1,100 could be read both ways",
        |all, text| push(&mut all.read.answers, Answer::parse("decimal", text))),
    spec(READING, "charset", "NAME", Text, "The encoding of a text file, such as windows-1252 or gbk",
        |all, text| set(&mut all.read.charset, text.parse())),
    file(READING, "bins", "PackingSolver's bins file, when the input is its items file"),

    spec(RUN, "name", "TEXT", Text, "A reference for the paperwork, such as an order number",
        |all, text| set(&mut all.name, text.parse())),
    file(RUN, "keep", "Start from this earlier plan, and move as few of its boxes as possible"),

    spec(SPEED, "time", "SECONDS", Number, "The time limit in seconds. The default is 3, or no limit if iterations are given",
        |all, text| set(&mut all.time, seconds(text))),
    spec(EFFORT, "seed", "N", Integer, "The seed of all random choices; 1 by default",
        |all, text| set(&mut all.seed, whole(text, 0, u64::MAX))),
    spec(EFFORT, "iterations", "N", Integer, "The number of loads to try. Without a time limit, the same seed always gives the same plan",
        |all, text| set(&mut all.iterations, whole(text, 1, u64::MAX))),
    spec(SPEED, "threads", "N", Integer, "The number of threads; one per core by default. It changes the speed, not the plan",
        |all, text| set(&mut all.threads, thread_count(text))),
];

fn set<T>(field: &mut Option<T>, value: Result<T, impl Display>) -> Result<(), String> {
    *field = Some(value.map_err(|cause| cause.to_string())?);
    Ok(())
}

fn push<T>(list: &mut Vec<T>, value: Result<T, impl Display>) -> Result<(), String> {
    list.push(value.map_err(|cause| cause.to_string())?);
    Ok(())
}

fn part(given: &mut Given, slot: impl Into<AnySlot>, name: &str) -> Result<(), String> {
    given.parts.push((slot.into(), name.to_owned()));
    Ok(())
}
