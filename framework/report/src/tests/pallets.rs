//! Plans of two stages, pallets as containers, and containers made to measure.

use super::*;
use crate::cautions::cautions;
use crate::pallets::Deck;

/// Pallets 1 and 3 are alike, and 3 is left over; 2 is mixed and stands crosswise; a ladder goes
/// loose. The stages list their items in another order than the user does.
fn two_stages() -> Plan {
    let item = |id: &str, size: [i64; 3], quantity, weight: i64| {
        let mut item = Item::new(id, size, quantity);
        item.weight = weight.into();
        item
    };
    let mut tins = item("tins", [60, 80, 50], 6, 20);
    tins.class = Some("food".into());
    let (crisps, ladder) = (
        item("=crisps", [60, 80, 30], 1, 2),
        item("ladder", [200, 40, 10], 1, 9),
    );
    let van = Container::new("van", [200, 160, 100]);
    let mut eur = Pallet::new("eur", [120, 80, 90]);
    (eur.deck, eur.tare, eur.max_load) = (15.into(), 25.into(), 300.into());
    let problem = |container: &Container, items| {
        let mut problem = Problem::new(vec![container.clone()], items);
        problem.units.length = Some(LengthUnit::Centimetre);
        problem.units.weight = Some(WeightUnit::Kilogram);
        problem
    };
    let mut order = problem(&van, vec![ladder.clone(), tins.clone(), crisps.clone()]);
    let tin = |x, z| placed(1, [x, 0, z], [60, 80, 50]);
    let pallets = [
        vec![tin(0, 0), tin(60, 0)],
        vec![placed(0, [0; 3], [60, 80, 30]), tin(60, 0), tin(0, 30)],
        vec![tin(60, 0), tin(0, 0)],
    ];
    let first = Plan::new(
        problem(&eur.room, vec![crisps, tins]),
        pallets.map(loaded).into(),
        Vec::new(),
    );
    order.pallets.push(eur);
    let items = vec![
        ladder,
        item("pallet 1", [120, 80, 65], 1, 65),
        item("pallet 2", [120, 80, 95], 1, 67),
        item("pallet 3", [120, 80, 65], 1, 65),
    ];
    let load = loaded(vec![
        placed(1, [0; 3], [120, 80, 65]),
        placed(2, [120, 0, 0], [80, 120, 95]),
        placed(0, [0, 120, 0], [200, 40, 10]),
    ]);
    let mut plan = Plan::new(
        problem(&van, items),
        vec![load],
        vec![left(3, 1, Reason::NoRoom)],
    );
    plan.palletising = Some(Box::new(Palletising::new(order, first)));
    plan
}

fn lines(plan: &Plan, name: &str) -> String {
    let line = |row: &Vec<Data>| Vec::from_iter(row.iter().map(Data::to_string)).join(",");
    Vec::from_iter(sheet(plan, name).iter().map(line)).join("\n")
}

/// One box in the corner of a container, in mm.
fn one_box(container: Container, size: [i64; 3]) -> Plan {
    let mut problem = Problem::new(vec![container], vec![Item::new("crate", size, 1)]);
    problem.items[0].weight = 10.into();
    problem.units.length = Some(LengthUnit::Millimetre);
    Plan::new(
        problem,
        vec![loaded(vec![placed(0, [0; 3], size)])],
        Vec::new(),
    )
}

#[test]
fn the_summary_counts_the_user_s_boxes_and_lists_each_different_pallet() {
    insta::assert_snapshot!(summary(&two_stages()), @"
    Loaded 6 of 8 boxes into 1 container, 50.50% full.
    Loading metres: 2.
    Built 3 pallets with 7 boxes: 2 of one item, 1 mixed.
    In no container: 1 pallet (3).

      container  type  pallets  boxes    fill  weight    length used
      1          van         2      6  50.50%  141 kg  200 of 200 cm

      pallet      contents  boxes    size with deck  gross weight
      1, 3, each  tins          2  120 x 80 x 65 cm         65 kg
      2           2 items       3  120 x 80 x 95 cm         67 kg

    Without a pallet:
      ladder  1 box  fits no pallet

    Not stacked:
      2 pallets  no other pallet fits between it and the roof, as with tins

    Left over: 2 boxes
      2  tins  no room left

    Largest free space, and what else fits, by container:
      1  200 x 40 x 90 cm, for 9 x ladder

    To look at, by container:
      1  the centre of gravity is off the middle: 5.0% of the length to the door, 15.1% of the width to the left
      1  1 piece too heavy for hands will have under 8 cm of room for lifting: pallet 2 in step 2
      1  1 piece can slide across by up to 40 cm: pallet 1 in step 1

    To look at, by pallet:
      2  a heavy box rests on a light one: tins (20 kg) on =crisps (2 kg) in step 2
    ");
}

#[test]
fn the_csv_has_every_loaded_box_where_it_is_in_the_container() {
    insta::assert_snapshot!(String::from_utf8(csv(&two_stages())).unwrap(), @"
    container,container_id,step,box,item,x,y,z,dx,dy,dz,orientation,weight,stop,length_unit,weight_unit,pallet,pallet_x,pallet_y,pallet_z,pallet_orientation
    1,van,1,1,tins,0,0,15,60,80,50,lwh,20,1,cm,kg,1,0,0,0,lwh
    1,van,1,2,tins,60,0,15,60,80,50,lwh,20,1,cm,kg,1,60,0,0,lwh
    1,van,2,3,'=crisps,120,0,15,80,60,30,wlh,2,1,cm,kg,2,0,0,0,lwh
    1,van,2,4,tins,120,60,15,80,60,50,wlh,20,1,cm,kg,2,60,0,0,lwh
    1,van,2,5,tins,120,0,45,80,60,50,wlh,20,1,cm,kg,2,0,0,30,lwh
    1,van,3,6,ladder,0,120,0,200,40,10,lwh,9,1,cm,kg,,,,,
    ");
}

#[test]
fn the_workbook_has_the_pallets_with_gross_figures_and_their_contents() {
    let plan = two_stages();
    let names = [
        "Pallets",
        "Pallet contents",
        "Containers",
        "Left over",
        "Groups and classes",
        "To look at",
    ];
    insta::assert_snapshot!(names.map(|name| lines(&plan, name)).join("\n\n"), @"
    pallet,pallet_id,container,contents,boxes,length,width,height,gross_weight,load_weight,tare,cubic_metres,stackable,max_load,stop,built_like,container_id,length_unit,weight_unit
    1,eur,1,tins,2,120,80,65,65,40,25,0.624,yes,300,1,1,van,cm,kg
    2,eur,1,mixed,3,120,80,95,67,42,25,0.912,no,0,1,2,van,cm,kg
    3,eur,,tins,2,120,80,65,65,40,25,0.624,yes,300,1,1,,cm,kg

    pallet,container,item,boxes,weight,weight_unit
    1,1,tins,2,40,kg
    2,1,=crisps,1,2,kg
    2,1,tins,2,40,kg
    3,,tins,2,40,kg

    container,container_id,boxes,fill,weight,max_weight,length_used,length,cost,length_unit,weight_unit,pallets,loading_metres,cubic_metres
    1,van,6,0.505,141,,200,200,1,cm,kg,2,2,1.616

    item,quantity,reason
    tins,2,no room left

    container,item,boxes,group,class
    1,ladder,1,,
    1,tins,4,,food
    1,=crisps,1,,

    container,note
    1,the centre of gravity is off the middle: 5.0% of the length to the door, 15.1% of the width to the left
    1,1 piece too heavy for hands will have under 8 cm of room for lifting: pallet 2 in step 2
    1,1 piece can slide across by up to 40 cm: pallet 1 in step 1
    1,pallet 2: a heavy box rests on a light one: tins (20 kg) on =crisps (2 kg) in step 2
    ");
}

#[test]
fn the_tare_of_unweighed_cargo_is_no_gross_weight() {
    let mut plan = two_stages();
    let stage = plan.palletising.as_mut().unwrap();
    for item in stage
        .order
        .items
        .iter_mut()
        .chain(&mut stage.pallets.problem.items)
    {
        item.weight = Decimal::ZERO;
    }
    assert_eq!(
        sheet(&plan, "Pallets")[1][8..11],
        [Data::Empty, Data::Empty, Data::Float(25.0)]
    );
    let text = summary(&plan);
    assert!(!text.contains("kg") && !text.contains("gravity"), "{text}");
}

#[test]
fn the_page_has_each_different_pallet_once_and_the_items_in_the_user_s_order() {
    let page = html(&two_stages());
    let (_, rest) = page.split_once("application/json\">").unwrap();
    let data: serde_json::Value =
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    let column = |list: &serde_json::Value, key: &str| {
        let entries = list.as_array().unwrap().iter();
        Vec::from_iter(entries.map(|entry| entry.pointer(key).unwrap().to_string())).join(" ")
    };
    assert_eq!(
        column(&data["palletLoads"], "/numbers"),
        "[[1,1],[3,3]] [[2,2]]"
    );
    assert_eq!(column(&data["pallets"], "/load"), "0 1 0");
    assert_eq!(column(&data["pallets"], "/container"), "1 1 null");
    assert_eq!(column(&data["loads"][0]["steps"], "/0"), "3 4 0");
    assert_eq!(column(&data["palletLoads"][1]["steps"], "/0"), "2 1");
    assert_eq!(column(&data["leftovers"], "/item"), "1");
}

#[test]
fn a_container_is_a_pallet_by_its_name_or_by_its_floor_and_open_top() {
    let deck = |id: &str, [length, width]: [i64; 2], access, unit| {
        let mut container = Container::new(id, [length, width, 1000]);
        container.access = access;
        let units = Units {
            length: unit,
            weight: None,
        };
        Deck::under(&container, units).map(|deck| [deck.height, deck.overhang].map(f64::round))
    };
    let (mm, inch) = (Some(LengthUnit::Millimetre), Some(LengthUnit::Inch));
    assert_eq!(
        deck("eur-pallet", [1200, 800], Access::Door, mm),
        Some([144.0, 0.0])
    );
    assert_eq!(
        deck("eur-pallet-2", [1240, 840], Access::Top, mm),
        Some([144.0, 20.0])
    );
    assert_eq!(
        deck("eur-pallet", [120, 80], Access::Door, None),
        Some([14.0, 0.0])
    );
    assert_eq!(deck("mine", [48, 40], Access::Top, inch), Some([6.0, 0.0]));
    assert_eq!(deck("crate", [1200, 800], Access::Door, mm), None);
    assert_eq!(
        deck("eur-pallet truck", [7200, 2450], Access::Top, mm),
        None
    );
}

#[test]
fn a_pallet_gets_no_note_on_doors() {
    let notes = |id| {
        let plan = one_box(Container::new(id, [1200, 800, 1500]), [600, 400, 300]);
        cautions(&plan, &plan.containers[0]).len()
    };
    assert_eq!((notes("crate"), notes("eur-pallet")), (1, 0));
}

#[test]
fn a_shrunk_container_gives_its_size_and_a_trailer_its_loading_metres() {
    let shrunk = |size, shrink| {
        let mut container = Container::new("room", size);
        container.shrink = shrink;
        one_box(container, [3201, 2340, 1000])
    };
    let trailer = shrunk([13_600, 2480, 2000], [true, false, false]);
    insta::assert_snapshot!(summary(&trailer) + &lines(&trailer, "Containers"), @"
    Loaded 1 of 1 box into 1 container, 47.18% full.
    Loading metres: 3.21.

      container  type  boxes    fill  weight       length used              shrunk to
      1          room      1  47.18%      10  3201 of 13600 mm  3201 x 2480 x 2000 mm

    Largest free space, and what else fits, by container:
      1  3201 x 2340 x 1000 mm, for 1 x crate

    To look at, by container:
      1  the centre of gravity is off the middle: 38.2% of the length to the front
      1  gaps need bracing: 10399 mm at the door
    container,container_id,boxes,fill,weight,max_weight,length_used,length,cost,length_unit,weight_unit,shrunk_length,shrunk_width,shrunk_height,loading_metres,cubic_metres
    1,room,1,0.4717741935483871,10,,3201,13600,1,mm,,3201,2480,2000,3.21,7.49
    ");
    let text = summary(&shrunk([12_032, 2350, 2392], [true; 3]));
    assert!(
        text.contains("100.00%") && text.contains("3201 x 2340 x 1000 mm"),
        "{text}"
    );
    assert!(
        !text.contains("metres") && !text.contains("look at"),
        "{text}"
    );
}
