//! The objective's view of plans of two stages. It sees the user's boxes, not the pallets.

use std::cmp::Ordering;

use super::watchdog::Watchdog;
use super::{Judge, Manifest, Patterns, bound};
use crate::host::engine::{Engine, Layout};
use crate::host::packer::Role;
use crate::host::scale::Scale;
use crate::host::{PackError, RunContext};
use crate::model::{Bound, Decimal, Figure, Merit, Orientations, PlacedBox, Plan, Problem};
use crate::{Allocation, Contents, Grid};

pub(in crate::host) struct Appraisal<'a> {
    engine: &'a Engine,
    manifest: Manifest<'a>,
    judge: Judge,
    /// For each row of the order that has boxes, its item.
    items: Vec<usize>,
    value_of_all: f64,
    patterns: Patterns,
}

impl<'a> Appraisal<'a> {
    /// An order without the rules that a box on a pallet need not keep by itself.
    pub fn loose(order: &Problem) -> Problem {
        let mut loose = order.clone();
        loose.rules.clearance = Decimal::ZERO;
        (loose.containers.iter_mut()).for_each(|container| container.door = None);
        for item in loose
            .items
            .iter_mut()
            .filter(|item| !order.goes_loose(item))
        {
            // Its pallet may be turned.
            item.orientations = Orientations::ANY;
        }
        loose
    }

    /// Does `work` with the appraisal of a [loose](Self::loose) order, and watches for a hang of the objective.
    pub fn watch<T>(
        engine: &'a Engine,
        scale: &'a Scale<'a>,
        context: &RunContext,
        work: impl FnOnce(Self) -> Result<T, PackError>,
    ) -> Result<T, PackError> {
        Watchdog::default().watch(engine, context, &|_| None, || {
            let mut manifest = Manifest::new(engine, scale, engine.factory.chosen.may_merge_rows());
            let judge = Judge::new(engine, &mut manifest, Role::Only)?;
            let mut items = vec![0; scale.problem.items.len()];
            for (item, rows) in manifest.rows.iter().enumerate() {
                rows.iter().for_each(|&row| items[row] = item);
            }
            let shipment = &manifest.shipment;
            let done = work(Self {
                engine,
                value_of_all: shipment.total(&shipment.cargo(), |item| item.value),
                manifest,
                judge,
                items,
                patterns: Patterns::new(),
            });
            engine.factory.check().and(done)
        })
    }

    /// The value of one box of a row, as a share of all the cargo's.
    pub fn share_of(&self, row: usize) -> f64 {
        self.manifest.shipment.items()[self.items[row]].value / self.value_of_all
    }

    /// An objective that is content with its bound ranks by merit, where the pallets' cost counts too.
    pub fn compare(&mut self, a: &Plan, b: &Plan) -> Ordering {
        let [(a, merit_of_a), (b, merit_of_b)] = [a, b].map(|plan| {
            let boxes = self.allocation(plan);
            let merit = Merit {
                value: boxes.merit().value,
                cost: boxes.merit().cost,
                ..Merit::of(plan)
            };
            (boxes, merit)
        });
        let by_merit = merit_of_a.compare(&merit_of_b);
        match self.judge.ends_at_bound {
            true => by_merit,
            false => (self.judge.compare(&self.manifest.shipment, &a, &b).cmp(&0)).then(by_merit),
        }
    }

    pub fn figure(&mut self, plan: &Plan) -> Option<Figure> {
        let boxes = self.allocation(plan);
        self.judge.figure(&self.manifest.shipment, &boxes)
    }

    /// What no plan of the same boxes can beat, whatever its pallets.
    pub fn bound(&mut self, plan: &Plan) -> Result<Option<Bound>, PackError> {
        let boxes = self.allocation(plan);
        self.engine.factory.check()?;
        Ok(bound::of_loaded(&self.manifest, &boxes))
    }

    fn allocation(&mut self, plan: &Plan) -> Allocation {
        let (manifest, order) = (&self.manifest, plan.order());
        let loose = Vec::from_iter(order.loose_rows());
        let pallets = plan
            .first_stage()
            .map_or(&[][..], |first| &first.containers);
        let boxes_of = |unit: &PlacedBox| match pallets.get(unit.item) {
            Some(pallet) => {
                let kind = &order.pallets[pallet.container];
                Vec::from_iter(
                    pallet
                        .placements
                        .iter()
                        .map(|own| kind.in_container(own, unit)),
                )
            }
            None => Vec::from_iter(
                loose
                    .get(unit.item - pallets.len())
                    .map(|&item| PlacedBox { item, ..*unit }),
            ),
        };
        let patterns = plan.containers.iter().filter_map(|loaded| {
            let container = manifest
                .containers
                .iter()
                .position(|&own| own == loaded.container)?;
            let grids = loaded
                .placements
                .iter()
                .flat_map(boxes_of)
                .map(|placed| Grid {
                    item: self.items[placed.item],
                    at: manifest.scale.size(placed.at),
                    size: manifest.scale.size(placed.size),
                    counts: [1; 3],
                });
            let layout = Layout {
                grids: grids.collect(),
                ..Layout::default()
            };
            let pattern = self
                .patterns
                .make(&manifest.shipment, container, layout, false);
            let own = self
                .judge
                .price(&manifest.shipment, &Contents::of(&pattern));
            let by_tariff = (loaded.cost(&plan.problem) - manifest.cost(container)).to_f64();
            let price = own.unwrap_or(manifest.cost(container).to_f64()) + by_tariff;
            Some(pattern.with_price(Some(price)))
        });
        let patterns = Vec::from_iter(patterns);
        self.judge.allocation(&manifest.shipment, &patterns)
    }
}
