//! The `tariff`: a carrier's price for each container, by the greater of its weight and its size.
//!
//! The host lowers the payload to what the last band leaves. This keeps the size within it.

use moapack_framework::model::{Band, Decimal, Tariff};
use moapack_framework::{
    Constraint, Contents, List, Move, Options, Part, PlanSteering, Shipment, Size, Task, Turn,
};

/// Its notes are the farthest x, y and z of the load.
pub struct ByTariff {
    tariff: Tariff,
    /// That of the task's container.
    shell: Shell,
    /// For each type of the shipment, once it has been seen.
    shells: Vec<Shell>,
}

/// What a container adds to its boxes.
#[derive(Clone, Copy)]
struct Shell {
    tare: Decimal,
    /// To each inside side as parts see it.
    margins: [Decimal; 3],
    shrink: [bool; 3],
}

impl Shell {
    /// `fact` gives the container's keys.
    fn of<'a>(task: &Task, fact: impl Fn(&str) -> Option<&'a str>) -> Self {
        let number = |text: Option<&str>| {
            text.and_then(|text| text.parse().ok())
                .unwrap_or(Decimal::ZERO)
        };
        let shrink = [0, 1, 2]
            .map(|axis| fact("shrink").is_some_and(|flags| flags.as_bytes()[axis] == b'1'));
        let mut margins = [number(fact("wall")) * 2; 3];
        if !shrink[2] {
            margins[2] = margins[2] + number(task.fact("headroom"));
        }
        Self {
            tare: number(fact("tare")),
            margins,
            shrink,
        }
    }

    fn band<'a>(
        &self,
        tariff: &'a Tariff,
        task: &Task,
        size: Size,
        weight: i64,
    ) -> Option<&'a Band> {
        let outer = [0, 1, 2].map(|axis| task.exact_length(size[axis]) + self.margins[axis]);
        tariff.band(self.tare + task.exact_weight(weight), outer)
    }
}

impl ByTariff {
    fn band(&mut self, shipment: &Shipment, contents: &Contents) -> Option<&Band> {
        let (task, new) = (shipment.task(), &shipment.containers()[self.shells.len()..]);
        self.shells
            .extend(new.iter().map(|one| Shell::of(task, |name| one.fact(name))));
        self.shells[contents.container()].band(
            &self.tariff,
            task,
            contents.size(),
            contents.weight(),
        )
    }
}

impl Part for ByTariff {
    const NAME: &str = "tariff";
    const ABOUT: &str = "Each container costs the price of the band that takes its billed weight";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            tariff: task.tariff().unwrap_or_default(),
            shell: Shell::of(task, |name| task.fact(name)),
            shells: Vec::new(),
        })
    }
}

impl Constraint for ByTariff {
    const SWITCHED_ON_BY: &[&str] = &["tariff"];

    fn steer_plan(&self, shipment: &Shipment, steering: &mut PlanSteering) {
        let task = shipment.task();
        for (index, container) in shipment.containers().iter().enumerate() {
            let shell = Shell::of(task, |name| container.fact(name));
            for (item, own) in shipment.items().iter().enumerate() {
                let is_billable = |size: Size| {
                    let size = [0, 1, 2].map(|axis| {
                        if shell.shrink[axis] {
                            size[axis]
                        } else {
                            container.size()[axis]
                        }
                    });
                    shell.band(&self.tariff, task, size, own.weight()).is_some()
                };
                if !self.tariff.bands.is_empty() && !container.sizes_of(own).any(is_billable) {
                    steering.exclude(item, index, "it is past the tariff's last band");
                }
            }
        }
    }

    fn watches_loads(&self) -> bool {
        self.tariff.divisor.is_some() && self.shell.shrink.contains(&true)
    }

    fn allows_move(&mut self, turn: &Turn, step: &Move) -> bool {
        let size = [0, 1, 2].map(|axis| match self.shell.shrink[axis] {
            true => {
                step.cuboid().max[axis].max(turn.notes().get(axis).map_or(0, |&end| end as i32))
            }
            false => turn.task().container()[axis],
        });
        self.shell
            .band(&self.tariff, turn.task(), size, 0)
            .is_some()
    }

    fn note(&mut self, _: &Turn, step: &Move, notes: &mut List<i64>) {
        let ends = [0, 1, 2].map(|axis| {
            i64::from(step.cuboid().max[axis]).max(notes.get(axis).copied().unwrap_or(0))
        });
        notes.assign(&ends);
    }

    /// Contents past the last band are in no plan, and have the highest price.
    fn surcharge(&mut self, shipment: &Shipment, contents: &Contents) -> Option<f64> {
        let own = self.band(shipment, contents).map(|band| band.price);
        let prices = self.tariff.bands.iter().map(|band| band.price);
        Some(own.or_else(|| prices.max())?.to_f64())
    }

    /// A heavier band may be cheaper.
    fn least_surcharge(&mut self, shipment: &Shipment, container: usize) -> Option<f64> {
        let empty = Contents::new(shipment, container, &[]);
        let first = self
            .band(shipment, &empty)
            .map_or(Decimal::ZERO, |band| band.up_to);
        let bands = self.tariff.bands.iter().filter(|band| band.up_to >= first);
        Some(bands.map(|band| band.price).min()?.to_f64())
    }
}
