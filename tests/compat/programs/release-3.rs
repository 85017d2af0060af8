//! A program written against release 3, which is version 1.2.0.

use std::error::Error;

use moapack_framework::host::online_instance;
use moapack_framework::model::{Container, FixedBox, Item, Problem, Shape};
use moapack_standard::{PackOptions, pack, pack_each, report, revise, trace, verify};

fn main() -> Result<(), Box<dyn Error>> {
    let options = PackOptions::with_iterations(20);
    let mut van = Container::new("van", [40, 20, 10]);
    van.fixed.push(FixedBox::new("crate", [10, 0, 0], [10; 3]));
    let mut drums = Item::new("drum", [10; 3], 2);
    drums.shape = Shape::Cylinder;
    let problem = Problem::new(vec![van], vec![Item::new("crate", [10; 3], 3), drums]);
    let mut plan = pack(&problem, &options)?;
    assert!(verify(&plan).is_empty() && plan.placed() == 5);
    assert!(revise(&mut plan).is_empty());

    let (online, moves) = trace(&online_instance(7), &options)?;
    assert!(online.fill() > 0.5 && !moves.loads.is_empty());

    let mut summary = report::parcels::Summary::default();
    pack_each([("A".to_owned(), problem)], &options, |plan| {
        summary.add(&plan);
        Ok(())
    })?;
    assert_eq!(summary.total.parcels, 1);
    Ok(())
}
