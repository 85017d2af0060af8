//! The options that complete or change a problem, whatever kind of file it came from.

use clap::Args;
use moapack_framework::host::validate;
use moapack_framework::model::{
    Container, Decimal, DecimalError, LengthUnit, Problem, Stock, WeightUnit,
};

use super::equipment::{self, Equipment};
use crate::{Error, Result};

/// Containers, stock, support and units from the command line.
#[derive(Clone, Debug, Default, Args)]
pub struct Overrides {
    /// 20ft, 40ft, 40hc, 45hc, trailer, eur-pallet:HEIGHT[unit] or LxWxH[unit], then any of
    /// ,payload=N[unit] ,cost=N ,count=N ,name=TEXT. Repeat it to offer a choice
    #[arg(long = "container", value_name = "CONTAINER", help_heading = "Problem")]
    pub containers: Vec<Equipment>,
    /// How many of each container there are
    #[arg(long, value_name = "N|unlimited", value_parser = equipment::stock, allow_negative_numbers = true, help_heading = "Problem")]
    pub count: Option<Stock>,
    /// The least share of a box's base that must rest on something, from 0 to 1
    #[arg(long, value_name = "SHARE", value_parser = share, allow_negative_numbers = true, help_heading = "Problem")]
    pub support: Option<Decimal>,
    /// The unit of sizes that the input gives without one: mm, cm, m, in or ft
    #[arg(long, value_parser = equipment::length_unit, help_heading = "Problem")]
    pub unit: Option<LengthUnit>,
    /// The unit of weights that the input gives without one: g, kg, t or lb
    #[arg(long, value_name = "UNIT", value_parser = equipment::weight_unit, help_heading = "Problem")]
    pub weight_unit: Option<WeightUnit>,
}

fn share(text: &str) -> Result<Decimal, String> {
    let number = match text.parse() {
        Err(DecimalError::TooPrecise { above, .. }) => Some(above),
        other => other.ok(),
    };
    let share = number.filter(|share| (Decimal::ZERO..=Decimal::ONE).contains(share));
    share.ok_or_else(|| "it must be a share from 0 to 1, such as 0.75".to_owned())
}

impl Overrides {
    /// Whether any of them was named.
    pub fn is_given(&self) -> bool {
        let units = self.unit.is_some() || self.weight_unit.is_some();
        units || !self.containers.is_empty() || self.count.is_some() || self.support.is_some()
    }

    /// Gives units to a problem that has none. A packing list's reader does this cell by cell.
    pub(super) fn name_units(&self, problem: &mut Problem) -> Result<()> {
        let units = &mut problem.units;
        agree(
            "--unit",
            self.unit.map(LengthUnit::name),
            units.length.map(LengthUnit::name),
        )?;
        agree(
            "--weight-unit",
            self.weight_unit.map(WeightUnit::name),
            units.weight.map(WeightUnit::name),
        )?;
        units.length = units.length.or(self.unit);
        units.weight = units.weight.or(self.weight_unit);
        Ok(())
    }

    /// Applies the other options and validates the result.
    pub(super) fn complete(
        &self,
        mut problem: Problem,
        notes: &mut Vec<String>,
    ) -> Result<Problem> {
        if !self.containers.is_empty() {
            self.replace_containers(&mut problem, notes)?;
        } else if problem.containers.is_empty() {
            return Err(Error::input(
                "it names no container; give one, as in --container 40hc or --container 600x240x200cm",
            ));
        } else if let Some(count) = self.count {
            problem
                .containers
                .iter_mut()
                .for_each(|container| container.count = count);
        }
        problem.rules.support = self.support.unwrap_or(problem.rules.support);
        validate(&problem).map_err(Error::input)?;
        Ok(problem)
    }

    fn replace_containers(&self, problem: &mut Problem, notes: &mut Vec<String>) -> Result<()> {
        if !problem.containers.is_empty() {
            notes.push("--container replaces the input's own containers".to_owned());
        }
        let priced = self.containers.iter().filter(|one| one.has_cost()).count();
        if (1..self.containers.len()).contains(&priced) {
            notes.push("only some containers have a cost; the others cost 1".to_owned());
        }
        problem.containers.clear();
        for equipment in &self.containers {
            let mut container =
                equipment.container(&problem.items, &mut problem.units, self.count)?;
            notes.extend(equipment.assumed_units(problem.units));
            container.id = unused_id(&container.id, &problem.containers);
            problem.containers.push(container);
        }
        Ok(())
    }
}

fn agree(option: &str, given: Option<&str>, stated: Option<&str>) -> Result<()> {
    match given.zip(stated) {
        Some((given, stated)) if given != stated => Err(Error::input(format!(
            "its unit is {stated}, but {option} says {given}; the option only names a missing unit"
        ))),
        _ => Ok(()),
    }
}

/// Two pallets of different heights become `eur-pallet` and `eur-pallet-2`.
fn unused_id(wanted: &str, taken: &[Container]) -> String {
    let (mut id, mut number) = (wanted.to_owned(), 1);
    while taken.iter().any(|container| container.id == id) {
        number += 1;
        id = format!("{wanted}-{number}");
    }
    id
}
