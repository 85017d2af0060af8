//! The plan as the page's scripts read it. `scripts/plan.js` describes the shapes.

use std::collections::{BTreeMap, HashMap};

use moapack_framework::host::Spare;
use moapack_framework::model::{
    Access, Container, Decimal, Item, LengthUnit, LoadedContainer, Plan, Problem, Shape, Units,
    WeightUnit,
};
use moapack_framework::text::printable;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cautions::{Caution, cautions, pallet_cautions};
use crate::figures::{
    Figures, alike, billed_weight, centre, changes_text, cubic_metres, extras, has_costs, is_truck,
    leftovers, orientation, rounded_load, sets_loaded, spares, telling_bound,
};
use crate::handling::{handling, title};
use crate::pallets::{Deck, LoadedPallet, different, ranges};
use crate::steps::steps;

/// The loads are no `Value`, which would take many times the memory.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PlanData {
    #[serde(flatten)]
    rest: Value,
    loads: Vec<LoadData>,
    pallet_loads: Vec<LoadData>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LoadData {
    container: usize,
    numbers: Vec<[usize; 2]>,
    copies: usize,
    size: [f64; 3],
    loading_metres: Option<Decimal>,
    cubic_metres: Option<Decimal>,
    gap: Decimal,
    gross: Value,
    billed: Value,
    fill: f64,
    weight: Decimal,
    length_used: Decimal,
    centre: Option<[f64; 3]>,
    legs: Vec<Value>,
    cautions: Vec<Caution>,
    spare: Value,
    states: BTreeMap<usize, &'static str>,
    corners: Vec<[f64; 3]>,
    /// Item, orientation and blocks, without keys because there may be very many.
    steps: Vec<(usize, &'static str, Vec<[usize; 3]>)>,
}

/// For an editor, each container has an entry of its own, and the room left is not worked out.
pub fn json(plan: &Plan, is_for_editor: bool) -> String {
    let (problem, order, pallets) = (&plan.problem, plan.order(), LoadedPallet::all(plan));
    let (sets, places) = (different(&pallets), Places::of(order));
    let containers = (problem.containers.iter())
        .map(|one| container(one, Deck::under(one, order.units), order.units));
    let pallet_types = order.pallets.iter().map(|pallet| {
        let mut room = pallet.room.clone();
        (room.door, room.axles, room.shrink) = Default::default();
        let [height, overhang] = [pallet.deck, pallet.overhang].map(Decimal::to_f64);
        container(&room, Some(Deck { height, overhang }), order.units)
    });
    let made_by = plan.run.as_ref().map(|run| {
        let (version, recipe, seed) = (&run.version, &run.recipe, run.seed);
        let edited = if run.edited {
            ", and edited by hand"
        } else {
            ""
        };
        printable(&format!(
            "moapack {version}, recipe {recipe}, seed {seed}{edited}"
        ))
    });
    let rest = json!({
        "name": plan.name.as_deref().map(printable),
        "lengthUnit": problem.units.length.map(LengthUnit::name),
        "weightUnit": problem.units.weight.map(WeightUnit::name),
        "balance": problem.rules.balance,
        "clearance": problem.rules.clearance,
        "headroom": problem.rules.headroom,
        "reach": problem.rules.reach,
        "fill": plan.fill(),
        "cost": has_costs(problem).then(|| plan.cost()),
        "bound": telling_bound(plan).map(|bound| json!({"containers": bound.containers, "cost": bound.cost})),
        "sets": Vec::from_iter(sets_loaded(plan).into_iter().map(|(name, loaded, ordered)| json!([printable(name), loaded, ordered]))),
        "extras": Vec::from_iter(extras(plan).into_iter().map(|(item, boxes)| [places.item(item), boxes as usize])),
        "madeBy": made_by,
        "changes": changes_text(plan),
        "warnings": Vec::from_iter(plan.warnings.iter().map(|line| printable(line))),
        "items": Vec::from_iter(order.items.iter().map(|one| item(one, plan))),
        // To a step, these are the items that follow the user's.
        "pallets": Vec::from_iter(pallets.iter().map(|pallet| json!({
            "load": sets.partition_point(|set| set[0].number < pallet.like),
            "container": pallet.container,
        }))),
        "containers": Vec::from_iter(containers.chain(pallet_types)),
        "leftovers": Vec::from_iter(leftovers(plan).iter().map(|left| json!({
            "item": places.item(left.item),
            "quantity": left.quantity,
            "reason": printable(&left.reason.to_string()),
        }))),
    });
    let runs = match is_for_editor {
        true => Vec::from_iter((1..).zip(plan.containers.chunks(1))),
        false => alike(plan).collect(),
    };
    let spares = spares(plan, if is_for_editor { &[] } else { &runs });
    let loads = runs.iter().enumerate().map(|(index, &(first, run))| {
        container_load(
            plan,
            first,
            run,
            spares.get(index).and_then(Option::as_ref),
            &places,
        )
    });
    let data = PlanData {
        rest,
        loads: loads.collect(),
        pallet_loads: Vec::from_iter(sets.iter().map(|set| pallet_load(plan, set, &places))),
    };
    serde_json::to_string(&data).expect("structs, lists, text and numbers are all JSON")
}

/// The index of each of the user's items, which either stage may list in an order of its own.
struct Places<'a>(HashMap<&'a str, usize>);

impl<'a> Places<'a> {
    fn of(order: &'a Problem) -> Self {
        Self(
            (order.items.iter().map(|item| item.id.as_str()))
                .zip(0..)
                .collect(),
        )
    }

    fn item(&self, item: &Item) -> usize {
        self.0[item.id.as_str()]
    }

    fn pallet(&self, index: usize) -> usize {
        self.0.len() + index
    }
}

fn item(item: &Item, plan: &Plan) -> Value {
    let loose = plan.first_stage().is_some() && plan.order().goes_loose(item);
    let mut words = handling(item, plan.order());
    words.extend(loose.then(|| "without a pallet".to_owned()));
    let attributes =
        (item.attributes.iter()).map(|(key, value)| [key, value.as_str()].map(printable));
    json!({
        "name": printable(&title(item)),
        "size": item.size,
        "isRound": item.shape == Shape::Cylinder,
        "quantity": item.quantity,
        "weight": item.weight,
        "stop": item.stop,
        "handling": words.join(", "),
        "required": item.required,
        "group": item.group.as_deref().map(printable),
        "class": item.class.as_deref().map(printable),
        "loose": loose,
        "attributes": Vec::from_iter(attributes),
    })
}

fn container(container: &Container, deck: Option<Deck>, units: Units) -> Value {
    let axles = (container.axles.iter()).map(
        |axle| json!({"name": printable(&axle.id), "x": axle.x, "min": axle.min, "minShare": axle.min_share, "max": axle.max}),
    );
    let obstacles = (container.obstacles.iter()).map(|one| json!({"at": one.at, "size": one.size}));
    json!({
        "name": printable(&container.id),
        "noun": match deck {
            Some(_) => "pallet",
            None if is_truck(container, units) => "truck",
            None => "container",
        },
        "size": container.size,
        "payload": container.max_weight,
        "door": container.door.map(|door| [door.width, door.height]),
        "fromTop": container.access == Access::Top || deck.is_some(),
        "fromSide": container.access == Access::Side,
        "axles": Vec::from_iter(axles),
        "kingpin": container.kingpin,
        "maxBoxes": container.max_boxes,
        "shrinks": container.shrink.contains(&true),
        "deck": deck,
        "obstacles": Vec::from_iter(obstacles),
    })
}

fn container_load(
    plan: &Plan,
    first: usize,
    run: &[LoadedContainer],
    spare: Option<&Spare>,
    places: &Places,
) -> LoadData {
    let place = |item: usize| match plan.pallet_of(item) {
        Some(index) => places.pallet(index),
        None => places.item(&plan.problem.items[item]),
    };
    LoadData {
        numbers: vec![[first, first + run.len() - 1]],
        copies: run.len(),
        cautions: cautions(plan, &run[0]),
        spare: json!(spare.map(|spare| json!({
            "spaces": Vec::from_iter(spare.spaces.iter().map(|[at, size]| json!({"at": at, "size": size}))),
            "payload": spare.payload,
            "more": Vec::from_iter(spare.more.iter().map(|&(item, boxes)| [place(item), boxes as usize])),
            "isComplete": spare.is_complete,
        }))),
        ..load(plan, first - 1, place)
    }
}

/// Its room ends at the top of its load.
fn pallet_load(plan: &Plan, set: &[&LoadedPallet], places: &Places) -> LoadData {
    let (pallet, problem) = (set[0], set[0].problem);
    let mut types = plan.order().pallets.iter();
    let kind = types.position(|kind| kind.room.id == pallet.kind.room.id);
    let mut size = floats(pallet.kind.room.size);
    if !pallet.loaded.placements.is_empty() {
        size[2] = pallet.load_height().to_f64();
    }
    LoadData {
        container: plan.problem.containers.len() + kind.unwrap_or_default(),
        numbers: ranges(set.iter().map(|one| one.number)),
        copies: set.len(),
        size,
        loading_metres: None,
        gross: json!({"size": pallet.size(), "weight": pallet.gross_weight(), "maxLoad": pallet.max_load()}),
        fill: pallet.loaded.volume(problem).abs() / size.iter().product::<f64>(),
        legs: Vec::new(),
        cautions: pallet_cautions(pallet),
        ..load(pallet.stage, pallet.number - 1, |item| {
            places.item(&problem.items[item])
        })
    }
}

/// `place` gives the page's index for one of the problem's items.
fn load(stage: &Plan, index: usize, place: impl Fn(usize) -> usize) -> LoadData {
    let (problem, loaded) = (&stage.problem, &stage.containers[index]);
    let figures = Figures::of(problem, loaded);
    let steps = steps(problem, loaded).into_iter().map(|step| {
        let first = &loaded.placements[step.boxes.start];
        let turn = orientation(
            &problem.items[first.item],
            first,
            stage.orientation(index, step.boxes.start),
        );
        (place(first.item), turn.name(), step.blocks)
    });
    let legs = loaded.legs(problem).into_iter().map(|leg| {
        let loads = Vec::from_iter(leg.axle_loads.into_iter().map(rounded_load));
        json!({"stop": leg.stop, "loads": loads})
    });
    LoadData {
        container: loaded.container,
        numbers: Vec::new(),
        copies: 1,
        size: floats(figures.size),
        loading_metres: figures.loading_metres,
        cubic_metres: cubic_metres(loaded.volume(problem), problem.units),
        gap: problem.rules.clearance,
        gross: Value::Null,
        billed: json!(
            billed_weight(problem, loaded)
                .map(|weight| json!({"weight": weight, "price": loaded.cost(problem)}))
        ),
        fill: figures.fill,
        weight: figures.weight,
        length_used: figures.length_used,
        centre: centre(problem, loaded),
        legs: legs.collect(),
        cautions: Vec::new(),
        spare: Value::Null,
        states: (0..loaded.placements.len())
            .filter_map(|step| Some((step, stage.state(index, step)?.name())))
            .collect(),
        corners: loaded.placements.iter().map(|one| floats(one.at)).collect(),
        steps: steps.collect(),
    }
}

fn floats(numbers: [Decimal; 3]) -> [f64; 3] {
    numbers.map(Decimal::to_f64)
}
