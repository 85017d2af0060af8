//! How to read a problem, and what completes or changes it, whatever kind of file it came from.

use std::collections::{BTreeMap, BTreeSet};

use moapack_framework::host::validate;
use moapack_framework::model::{
    Container, Decimal, LengthUnit, Pallet, Problem, Stock, WeightUnit,
};
use moapack_framework::text::{excerpt, quoted};

use crate::equipment::measure::no_unit;
use crate::equipment::{Equipment, PalletEquipment};
use crate::finding::{Code, Finding, mention};
use crate::list::{Answer, CellEdit, DecimalMark, ListOptions, SavedReading, column_answers};
use crate::{Bands, Divisor, Error, Result, Rule, Source};

pub fn no_container() -> Finding {
    let examples = ["40hc", "600x240x200cm"].map(|example| mention("container", example));
    Finding::new("it names no container")
        .coded(Code::NoContainer)
        .remedy("give one, as in", examples)
}

/// What the caller says about an input that the input does not say itself.
///
/// The fields are the options of `moapack pack`, and messages call them by those names.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--container`: these take the place of the input's own.
    pub containers: Vec<Equipment>,
    /// `--pallet`: boxes go onto these first. They take the place of the input's own.
    pub pallets: Vec<PalletEquipment>,
    /// `--pallet none`: the input's own pallets are not used.
    pub drops_pallets: bool,
    /// `--count`: how many of each container there are.
    pub count: Option<Stock>,
    /// `--rule`: these change the input's `rules`, in order.
    pub rules: Vec<Rule>,
    /// `--tariff`: these take the place of the input's own bands.
    pub tariff: Option<Bands>,
    /// `--divisor`: of that tariff, or of the input's.
    pub divisor: Option<Divisor>,
    /// `--support`: the least share of a box's base that must rest on something.
    pub support: Option<Decimal>,
    /// `--unit`: of sizes that the input gives without one.
    pub unit: Option<LengthUnit>,
    /// `--weight-unit`: of weights that the input gives without one.
    pub weight_unit: Option<WeightUnit>,
    /// `--instance`: which instance of an OR-Library file to read.
    pub instance: Option<u32>,
    /// `--column`: what a packing list's columns hold, each as `KEY=HEADER`.
    pub columns: Vec<String>,
    /// `--sheet`: the name of the sheet that holds the list, or its number from 1.
    pub sheet: Option<String>,
    /// `--decimal`: what settles a number such as `1,100` in a packing list.
    pub decimal: Option<DecimalMark>,
    /// `--charset`: the encoding of a text file, such as `windows-1252`.
    pub charset: Option<String>,
    /// `--bins`: PackingSolver's bins file, when the input is its items file.
    pub bins: Option<Source>,
    /// `--articles`: sizes, weights and rules by article number, for a list that has only numbers
    /// and quantities. It is a packing list or a problem.
    pub articles: Option<Source>,
    /// More options of a packing list, such as those that a [`Finding`](crate::Finding) offers.
    /// They hold over the fields above, and a later one over an earlier.
    pub answers: Vec<Answer>,
    /// Corrections to a packing list's cells. Of two for one cell, the later holds.
    pub edits: Vec<CellEdit>,
    /// The boxes of items, by their ids, in place of the input's numbers. A packing list is read
    /// first, so a carton keeps the weight that its line gave it.
    pub quantities: BTreeMap<String, u32>,
    /// The same for their [`extra`](moapack_framework::model::Item::extra) boxes.
    pub extras: BTreeMap<String, u32>,
    /// `--reading`: how an earlier list was read. Every other option holds over it.
    pub saved: Option<SavedReading>,
    /// `--strict`: a packing list with a warning is refused.
    pub strict: bool,
    /// How many rows of a packing list to keep in [`Reading::tables`](crate::Reading::tables).
    pub preview_rows: usize,
}

impl ReadOptions {
    fn equipment(&self) -> impl Iterator<Item = &Equipment> {
        let pallets = self.pallets.iter().map(|pallet| &pallet.0);
        self.containers.iter().chain(pallets)
    }

    /// Those that concern a packing list.
    pub(crate) fn for_list(&self) -> Result<ListOptions> {
        let mut answers = column_answers(&self.columns)?;
        answers.extend(self.unit.map(Answer::Unit));
        answers.extend(self.weight_unit.map(Answer::WeightUnit));
        answers.extend(self.sheet.clone().map(Answer::Sheet));
        answers.extend(self.decimal.map(Answer::Decimal));
        answers.extend(self.charset.clone().map(Answer::Charset));
        answers.extend_from_slice(&self.answers);
        if let Some(saved) = &self.saved {
            answers.splice(..0, saved.answers_beside(&answers));
        }
        Ok(ListOptions {
            answers,
            edits: self.edits.clone(),
            strict: self.strict,
            needs_length_unit: self.equipment().any(Equipment::has_length_unit),
            needs_weight_unit: self.equipment().any(Equipment::has_weight_unit),
            preview_rows: self.preview_rows,
            has_order_lines: false,
        })
    }

    /// Gives units to a problem that has none. A packing list's reader does this cell by cell.
    pub(crate) fn name_units(&self, problem: &mut Problem) -> Result<()> {
        let units = &mut problem.units;
        agree(
            "unit",
            self.unit.map(LengthUnit::name),
            units.length.map(LengthUnit::name),
        )?;
        agree(
            "weight-unit",
            self.weight_unit.map(WeightUnit::name),
            units.weight.map(WeightUnit::name),
        )?;
        units.length = units.length.or(self.unit);
        units.weight = units.weight.or(self.weight_unit);
        Ok(())
    }

    /// Applies the other options and validates the result.
    pub(crate) fn complete(
        &self,
        mut problem: Problem,
        notes: &mut Vec<Finding>,
    ) -> Result<Problem> {
        self.set_quantities(&mut problem)?;
        if self.drops_pallets {
            problem.pallets.clear();
        }
        self.check_kept_weights(&problem)?;
        let has_containers = !(self.containers.is_empty() && problem.containers.is_empty());
        if !self.containers.is_empty() {
            self.replace_containers(&mut problem, notes)?;
        } else if !has_containers && !self.pallets.is_empty() {
            self.replace_pallets(&mut problem, notes)?;
            load_pallets_only(&mut problem, self.count, notes);
        } else if !has_containers {
            return Err(no_container().into());
        } else if let Some(count) = self.count {
            problem
                .containers
                .iter_mut()
                .for_each(|container| container.count = count);
        }
        if !self.pallets.is_empty() && has_containers {
            self.replace_pallets(&mut problem, notes)?;
        }
        (self.rules.iter()).try_for_each(|rule| rule.apply(&mut problem, notes))?;
        self.set_tariff(&mut problem)?;
        notes.extend(self.tariff.as_ref().and_then(Bands::note));
        problem.rules.support = self.support.unwrap_or(problem.rules.support);
        validate(&problem).map_err(Error::of_framework)?;
        let idle = idle_classes(&problem).into_iter();
        notes.extend(idle.map(|note| note.coded(Code::IdleClasses)));
        Ok(problem)
    }

    fn set_tariff(&self, problem: &mut Problem) -> Result<()> {
        if let Some(bands) = &self.tariff {
            problem.tariff = Some(bands.within(problem.units)?);
        }
        if let Some(divisor) = self.divisor {
            let lacking =
                Finding::about(mention("divisor", ""), " needs a tariff").coded(Code::Option);
            let lacking =
                lacking.remedy("give one, as in", [mention("tariff", "1kg=3.90,2kg=4.60")]);
            problem.tariff.as_mut().ok_or(lacking)?.divisor = Some(divisor.within(problem.units)?);
        }
        Ok(())
    }

    fn set_quantities(&self, problem: &mut Problem) -> Result<()> {
        let (mut wanted, mut extras) = (self.quantities.clone(), self.extras.clone());
        for item in &mut problem.items {
            item.quantity = wanted.remove(&item.id).unwrap_or(item.quantity);
            item.extra = extras.remove(&item.id).unwrap_or(item.extra);
        }
        wanted
            .keys()
            .chain(extras.keys())
            .next()
            .map_or(Ok(()), |id| {
                let id = quoted(&excerpt(id));
                Err(Error::input(format!(
                    "there is no item {id} to give a quantity"
                )))
            })
    }

    /// Cargo that weighs nothing takes the equipment's unit of weight, but the input's own
    /// containers and pallets must not.
    fn check_kept_weights(&self, problem: &Problem) -> Result<()> {
        let has_limit = |one: &Container| one.max_weight.is_some() || !one.axles.is_empty();
        let weighs = |one: &Pallet| has_limit(&one.room) || one.tare + one.max_load > Decimal::ZERO;
        let keeps_weights = (self.containers.is_empty()
            && problem.containers.iter().any(has_limit))
            || (self.pallets.is_empty() && problem.pallets.iter().any(weighs));
        match self.equipment().find(|one| one.has_weight_unit()) {
            Some(one) if keeps_weights && problem.units.weight.is_none() => {
                Err(no_unit::<WeightUnit>(one.place(), "input's weights", "these have").into())
            }
            _ => Ok(()),
        }
    }

    fn replace_pallets(&self, problem: &mut Problem, notes: &mut Vec<Finding>) -> Result<()> {
        let pallets = self.pallets.iter().map(|one| &one.0);
        notes.extend(replacement("pallet", problem.pallets.len(), pallets));
        problem.pallets.clear();
        for equipment in &self.pallets {
            let mut pallet = equipment.pallet(&problem.items, &mut problem.units)?;
            notes.extend(equipment.0.assumed_units(problem.units));
            notes.extend(equipment.missing_deck());
            let taken = problem.pallets.iter().map(|one| &one.room);
            pallet.room.id = unused_id(&pallet.room.id, taken);
            problem.pallets.push(pallet);
        }
        Ok(())
    }

    fn replace_containers(&self, problem: &mut Problem, notes: &mut Vec<Finding>) -> Result<()> {
        notes.extend(replacement(
            "container",
            problem.containers.len(),
            self.containers.iter(),
        ));
        notes.extend(self.containers[0].note.clone());
        problem.containers.clear();
        for equipment in &self.containers {
            let mut container =
                equipment.container(&problem.items, &mut problem.units, self.count)?;
            notes.extend(equipment.assumed_units(problem.units));
            container.id = unused_id(&container.id, problem.containers.iter());
            problem.containers.push(container);
        }
        respell_container_ids(problem);
        Ok(())
    }
}

/// The notes on equipment that takes the place of so many of the input's own.
fn replacement<'a>(
    noun: &str,
    own: usize,
    new: impl Iterator<Item = &'a Equipment>,
) -> impl Iterator<Item = Finding> {
    let (priced, others): (Vec<_>, Vec<_>) = new.partition(|one| one.has_cost());
    let replaced = Finding::about(
        mention(noun, ""),
        format_args!(" replaces the input's own {noun}s"),
    );
    let unpriced = Finding::new(format_args!(
        "only some {noun}s have a cost; the others cost 1"
    ));
    let is_mixed = !priced.is_empty() && !others.is_empty();
    ((own > 0).then_some(replaced).into_iter())
        .chain(is_mixed.then(|| unpriced.coded(Code::MissingCost)))
}

/// With pallets and no container, the question is how many pallets the boxes take.
fn load_pallets_only(problem: &mut Problem, count: Option<Stock>, notes: &mut Vec<Finding>) {
    problem
        .containers
        .extend(problem.pallets.drain(..).map(|pallet| pallet.room));
    for room in &mut problem.containers {
        room.count = count.unwrap_or(room.count);
    }
    notes.push(Finding::new(
        "there is no container, so each pallet counts as one, without its deck and its own weight",
    ));
    let mut loose = Vec::new();
    for item in &mut problem.items {
        // These say which container takes a pallet.
        (item.group, item.containers) = (None, None);
        if std::mem::take(&mut item.loose)
            && std::mem::take(&mut item.quantity) + std::mem::take(&mut item.extra) > 0
        {
            loose.push(quoted(&item.id));
        }
    }
    if !loose.is_empty() {
        notes.push(Finding::new(format_args!(
            "items that go loose need no pallet, and are left out: {}",
            excerpt(&loose.join(", "))
        )));
    }
}

/// `--container 40HC` gives the id `40hc`, and an item may spell it either way too.
fn respell_container_ids(problem: &mut Problem) {
    let ids = || problem.containers.iter().map(|container| &container.id);
    for named in problem
        .items
        .iter_mut()
        .flat_map(|item| &mut item.containers)
        .flatten()
    {
        if let Some(id) = ids().find(|id| id.eq_ignore_ascii_case(named))
            && !ids().any(|id| id == named)
        {
            named.clone_from(id);
        }
    }
}

/// A misspelt class, or a forgotten `apart`, would keep nothing apart.
fn idle_classes(problem: &Problem) -> Vec<Finding> {
    let classes = BTreeSet::from_iter(problem.items.iter().filter_map(|item| item.class.as_ref()));
    let apart = BTreeSet::from_iter(problem.apart.iter().flatten());
    if apart.is_empty() {
        let note = Finding::new("the items have classes, but none are kept apart")
            .remedy("name them as in", [mention("rule", "apart=food,poison")]);
        return Vec::from_iter((classes.len() > 1).then_some(note));
    }
    let only_in = |own: &BTreeSet<&String>, others: &BTreeSet<&String>, lead: &str| {
        let names = Vec::from_iter(own.difference(others).map(|class| quoted(class)));
        (!names.is_empty())
            .then(|| Finding::new(format_args!("{lead}: {}", excerpt(&names.join(", ")))))
    };
    let notes = [
        only_in(&apart, &classes, "classes of apart that no item has"),
        only_in(&classes, &apart, "classes that are kept apart from nothing"),
    ];
    notes.into_iter().flatten().collect()
}

fn agree(option: &str, given: Option<&str>, stated: Option<&str>) -> Result<()> {
    match given.zip(stated) {
        Some((given, stated)) if given != stated => {
            let rest = format!(" says {given}; the option only names a missing unit");
            let finding = Finding::new(format_args!("its unit is {stated}, but "))
                .then(mention(option, ""), rest);
            Err(finding.coded(Code::Option).into())
        }
        _ => Ok(()),
    }
}

/// Two pallets of different heights become `eur-pallet` and `eur-pallet-2`.
fn unused_id<'a>(wanted: &str, taken: impl Iterator<Item = &'a Container> + Clone) -> String {
    let (mut id, mut number) = (wanted.to_owned(), 1);
    while taken.clone().any(|container| container.id == id) {
        number += 1;
        id = format!("{wanted}-{number}");
    }
    id
}
