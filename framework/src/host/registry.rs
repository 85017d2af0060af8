//! The parts that a host knows.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::part_info::AnyPart;
use super::{PackError, Palletiser, PartInfo, loader};
use crate::text::suggestion;
use crate::{AnySlot, Plugin, Slot};

/// The parts of all plugins, linked in or loaded.
///
/// ```
/// use moapack_framework::{Slot, host::Registry};
/// let mut registry = Registry::default();
/// registry.link(moapack_framework::plugin! { name: "empty" })?;
/// assert!(registry.find(Slot::Search, "beam").is_err());
/// # Ok::<(), moapack_framework::host::PackError>(())
/// ```
#[derive(Clone, Default)]
pub struct Registry {
    all: Vec<AnyPart>,
    /// Those of the six slots again.
    parts: Vec<PartInfo>,
    /// Parts that gave way to another of their name. They still enforce their keys.
    displaced: Vec<AnyPart>,
    defaults: Vec<(AnySlot, String)>,
    pub(super) palletiser: Option<Arc<dyn Palletiser>>,
}

impl Registry {
    /// Adds the parts of a plugin that is linked into the program.
    pub fn link(&mut self, plugin: Plugin) -> Result<(), PackError> {
        self.add(&plugin, None, false)
    }

    /// Like [`link`](Self::link), but each part gives way to any other plugin's of the same name.
    /// A program can so gain parts without breaking its users' plugins.
    pub fn link_giving_way(&mut self, plugin: Plugin) -> Result<(), PackError> {
        self.add(&plugin, None, true)
    }

    /// Opens a library, which runs its code, adds its parts and returns its plugin. It takes the
    /// place of a linked plugin of the same name. Naming one file twice does no harm.
    pub fn load(&mut self, path: &Path) -> Result<Plugin, PackError> {
        let plugin = loader::open(path).map_err(|cause| PackError::Plugin {
            plugin: path.display().to_string(),
            cause,
        })?;
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        self.add(&plugin, Some(path), false)?;
        Ok(plugin)
    }

    fn add(
        &mut self,
        plugin: &Plugin,
        path: Option<PathBuf>,
        gives_way: bool,
    ) -> Result<(), PackError> {
        let is_replaced = |old: &AnyPart| {
            path.is_some()
                && old.plugin() == plugin.name()
                && !old.declared.source.gives_way
                && (old.path().is_none() || old.path() == path.as_deref())
        };
        let parts = AnyPart::all_of(plugin, path.clone(), gives_way);
        self.add_parts(parts, is_replaced)
    }

    pub(super) fn add_parts(
        &mut self,
        parts: Vec<AnyPart>,
        is_replaced: impl Fn(&AnyPart) -> bool,
    ) -> Result<(), PackError> {
        // The order decides which constraint enforces a rule, so a replacement keeps its place.
        let mut place = (self.all.iter().position(&is_replaced)).unwrap_or(self.all.len());
        let (mut all, mut displaced) = (self.all.clone(), self.displaced.clone());
        all.retain(|old| !is_replaced(old));
        for part in parts {
            part.check_declaration()?;
            let is_twin = |old: &AnyPart| old.slot() == part.slot() && old.name() == part.name();
            match all.iter().position(is_twin) {
                None => {}
                Some(_) if part.declared.source.gives_way => {
                    displaced.push(part);
                    continue;
                }
                Some(twin) if all[twin].declared.source.gives_way => {
                    displaced.push(all.remove(twin));
                    place -= usize::from(twin < place);
                }
                Some(twin) => {
                    return Err(part.blame(&format!(
                        "has the name of a part of plugin {}: rename one",
                        all[twin].origin()
                    )));
                }
            }
            all.insert(place, part);
            place += 1;
        }
        self.parts = all.iter().filter_map(AnyPart::of_a_load).collect();
        (self.all, self.displaced) = (all, displaced);
        Ok(())
    }

    /// The parts of the six slots, in the order in which they were added.
    pub fn parts(&self) -> &[PartInfo] {
        &self.parts
    }

    /// The parts of every slot, in the order in which they were added.
    pub fn all_parts(&self) -> &[PartInfo<AnySlot>] {
        &self.all
    }

    /// The part of this name, or an error that suggests one.
    pub fn find(&self, slot: Slot, name: &str) -> Result<&PartInfo, PackError> {
        let mut parts = self.parts.iter();
        let found = parts.find(|part| part.slot() == slot && part.name() == name);
        found.ok_or_else(|| self.unknown(slot.into(), name))
    }

    /// Like [`find`](Self::find), in any slot.
    pub fn find_any(&self, slot: AnySlot, name: &str) -> Result<&PartInfo<AnySlot>, PackError> {
        let mut parts = self.all.iter();
        let found = parts.find(|part| part.slot() == slot && part.name() == name);
        found.ok_or_else(|| self.unknown(slot, name))
    }

    fn unknown(&self, slot: AnySlot, name: &str) -> PackError {
        let in_slot = self.all.iter().filter(|part| part.slot() == slot);
        let hint = match self.all.iter().find(|part| part.name() == name) {
            Some(other) => format!("that name is in the {} slot", other.slot()),
            None => suggestion(name, in_slot.map(PartInfo::name)),
        };
        PackError::Refused(format!("unknown {slot} {name:?}: {hint}"))
    }

    /// Names the part for recipes that leave a slot empty. Without a default planner the host
    /// fills one container after another, and without an objective it ranks by [`Merit`](crate::model::Merit).
    pub fn set_default(&mut self, slot: AnySlot, name: &str) -> Result<(), PackError> {
        self.find_any(slot, name)?;
        self.defaults.retain(|(other, _)| *other != slot);
        self.defaults.push((slot, name.to_owned()));
        Ok(())
    }

    /// Sets what decides which pallets are built, for problems that have pallets.
    pub fn set_palletiser(&mut self, palletiser: impl Palletiser + 'static) {
        self.palletiser = Some(Arc::new(palletiser));
    }

    /// The part for recipes that leave this slot empty.
    pub fn default_part(&self, slot: AnySlot) -> Option<&PartInfo<AnySlot>> {
        let (_, name) = self.defaults.iter().find(|(other, _)| *other == slot)?;
        self.find_any(slot, name).ok()
    }

    /// The constraints that a key switches on, first choice first.
    pub(super) fn switched_on_by(&self, key: &str) -> impl Iterator<Item = &AnyPart> {
        let parts = self.all.iter().chain(&self.displaced);
        parts.filter(move |part| part.is_switched_on_by(key))
    }
}
