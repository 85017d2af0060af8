//! A user's own containers and pallets, kept in a file.

use moapack_framework::host::validate;
use moapack_framework::model::{Container, Item};
use moapack_framework::serial;
use moapack_framework::text::{excerpt, printable};

use super::description::Description;
use super::{Equipment, PalletEquipment, Purpose};
use crate::source::Kind;
use crate::{Error, Finding, Fragment, Result, Source, list};

/// A fleet file, which has a problem's `version` and `units`, and its `containers`, `pallets` or both.
/// Or a spreadsheet with a row for each container. The default fleet is empty.
///
/// ```
/// use moapack_formats::{Fleet, ReadOptions, Source};
///
/// let file = r#"{"version": 1, "units": {"length": "cm"},
///                "containers": [{"id": "van", "length": 430, "width": 178, "height": 190}]}"#;
/// let fleet = Fleet::read(&Source::new("fleet.json", file)?)?;
/// let mut options = ReadOptions::default();
/// options.containers = vec![fleet.pick("van,count=2")?, fleet.pick("20ft")?];
/// # Ok::<(), moapack_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fleet {
    containers: Vec<Description>,
    pallets: Vec<Description>,
    /// How a spreadsheet was read.
    note: Option<Finding>,
}

impl Fleet {
    /// Reads and validates a fleet file.
    pub fn read(source: &Source) -> Result<Self> {
        Self::parse(source).map_err(|error| error.within(source.name()))
    }

    fn parse(source: &Source) -> Result<Self> {
        let (mut problem, note) = match source.kind() {
            Kind::Json => (
                serial::read_fleet(&source.text(None)?).map_err(Error::of_framework)?,
                None,
            ),
            _ => list::read_fleet(source.bytes()).map(|(problem, note)| {
                (
                    problem,
                    Some(note.behind(Fragment::File(source.name().to_owned()))),
                )
            })?,
        };
        let units = problem.units;
        let own_containers = problem.containers.len();
        // A problem needs an item and a container. One as large as a pallet or a container is at
        // fault only if that is.
        if problem.containers.is_empty() {
            let room = problem.pallets.first().map(|first| &first.room);
            (problem.containers).extend(room.map(|room| Container::new(&room.id, room.size)));
        }
        let sizes = problem.containers.first().map(|first| first.size);
        problem
            .items
            .extend(sizes.map(|size| Item::new("box", size, 1)));
        validate(&problem).map_err(Error::of_framework)?;
        let containers = problem.containers[..own_containers].iter();
        let fleet = Self {
            note,
            containers: Vec::from_iter(containers.map(|one| Description::of(one, units))),
            pallets: Vec::from_iter(
                problem
                    .pallets
                    .iter()
                    .map(|one| Description::of_pallet(one, units)),
            ),
        };
        for (noun, all) in [("container", &fleet.containers), ("pallet", &fleet.pallets)] {
            if let Some(one) = (all.iter())
                .find(|one| one.plain.id.contains(',') || one.plain.id.trim() != one.plain.id)
            {
                return Err(Error::input(format!(
                    "{noun} \"{}\": no option can name an id that has a comma, or a space at either end",
                    printable(&excerpt(&one.plain.id))
                )));
            }
        }
        Ok(fleet)
    }

    /// Reads a value of `--container`. The fleet's names come before the standard ones.
    pub fn pick(&self, typed: &str) -> Result<Equipment> {
        Equipment::parse(typed, Purpose::Container, &self.containers).map(|one| self.noted(one))
    }

    /// The same for a value of `--pallet`.
    pub fn pick_pallet(&self, typed: &str) -> Result<PalletEquipment> {
        let parsed = Equipment::parse(typed, Purpose::Pallet, &self.pallets);
        parsed.map(PalletEquipment)
    }

    /// All its containers.
    pub fn all(&self) -> Vec<Equipment> {
        let whole =
            |one: &Description| Equipment::new(&one.plain.id, Purpose::Container, one.clone());
        self.containers
            .iter()
            .map(whole)
            .map(|one| self.noted(one))
            .collect()
    }

    fn noted(&self, equipment: Equipment) -> Equipment {
        Equipment {
            note: self.note.clone(),
            ..equipment
        }
    }
}
