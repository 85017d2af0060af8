//! The variants of a study: recipes, times the values of each sweep.

use moapack_framework::host::{Packer, Recipe, Registry};
use moapack_framework::model::PartRecord;
use moapack_framework::{AnySlot, Slot};

use crate::changes::Changes;
use crate::fingerprint::{self, Build};
use crate::record::VariantRecord;
use crate::sweep::Sweep;
use crate::{Error, Result};

const MOST_VARIANTS: usize = 200;

/// Recipes to compare, each with a name of its own and known to make a packer.
#[derive(Clone)]
pub struct Variants {
    registry: Registry,
    variants: Vec<Variant>,
    notes: Vec<String>,
}

#[derive(Clone)]
struct Variant {
    name: String,
    recipe: Recipe,
    parts: Vec<PartRecord>,
}

impl Variants {
    /// One for each recipe, under its [name](Recipe::named).
    pub fn new(registry: &Registry, recipes: &[Recipe]) -> Result<Self> {
        Self::swept(registry, recipes, &Changes::default(), &[])
    }

    /// Every recipe, changed, with every combination of the sweeps' values. When a sweep takes all
    /// parts of a slot, those that do not suit a recipe are left out with a [note](Self::notes).
    pub fn swept(
        registry: &Registry,
        recipes: &[Recipe],
        changes: &Changes,
        sweeps: &[Sweep],
    ) -> Result<Self> {
        if recipes.is_empty() {
            return Err(Error::input("there is no recipe to compare"));
        }
        let combinations = combinations(registry, changes, sweeps);
        if combinations.len() * recipes.len() > MOST_VARIANTS {
            return Err(Error::input(format!(
                "a study takes at most {MOST_VARIANTS} variants; sweep fewer values"
            )));
        }
        let takes_all = sweeps.iter().any(Sweep::takes_all_parts);
        let (mut variants, mut refusals) = (Vec::<Variant>::new(), Vec::new());
        for recipe in recipes {
            for changes in &combinations {
                let words = [recipe.name().to_owned()]
                    .into_iter()
                    .chain(changes.words());
                let name = Vec::from_iter(words).join(" ");
                if variants.iter().any(|known| known.name == name) {
                    return Err(Error::input(format!("the variant {name} is named twice")));
                }
                let recipe = changes.apply(recipe)?;
                match Packer::new(registry, &recipe).map(|packer| packer.parts().to_vec()) {
                    Ok(parts) => variants.push(Variant {
                        name,
                        recipe,
                        parts,
                    }),
                    Err(cause) if takes_all => refusals.push(Error::from(cause).within(name)),
                    Err(cause) => return Err(Error::from(cause).within(name)),
                }
            }
        }
        if variants.is_empty() {
            let nothing = Error::input("the sweep has no parts to try");
            return Err(refusals.into_iter().next().unwrap_or(nothing));
        }
        let notes = refusals.iter().map(|refusal| format!("left out {refusal}"));
        let default = registry
            .default_part(AnySlot::Objective)
            .map(|part| part.name());
        let mut parts = variants.iter().flat_map(|variant| &variant.parts);
        let other = parts
            .find(|part| part.slot == AnySlot::Objective.name() && Some(&*part.name) != default);
        let unranked = other.map(|PartRecord { name, .. }| {
            format!("variants are ranked by value, cost and volume, unless the objective {name:?} gives a figure")
        });
        Ok(Self {
            registry: registry.clone(),
            notes: notes.chain(unranked).collect(),
            variants,
        })
    }

    /// Their names, such as `moa-blocks placement=best-fit`.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.variants.iter().map(|variant| variant.name.as_str())
    }

    /// What was left out and why, and what the ranking ignores, one line each. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn registry(&self) -> &Registry {
        &self.registry
    }

    /// How the results of this build name each variant, and its recipe.
    pub(crate) fn records(&self, build: &Build) -> Vec<(VariantRecord, &Recipe)> {
        let variants = self.variants.iter().enumerate();
        variants
            .map(|(position, variant)| (self.record(variant, position, build), &variant.recipe))
            .collect()
    }

    fn record(&self, variant: &Variant, position: usize, build: &Build) -> VariantRecord {
        let parts = &variant.parts;
        let info = |part: &PartRecord| {
            let mut known = self.registry.all_parts().iter();
            known.find(|known| known.slot().name() == part.slot && known.name() == part.name)
        };
        let settings = parts.iter().map(|part| {
            let path = info(part).and_then(|info| info.path());
            let library = build
                .libraries
                .iter()
                .find(|file| Some(&*file.path) == path);
            let content = library.map(|file| &file.fingerprint);
            (&part.slot, &part.name, &part.options, content)
        });
        let settings = (&build.program.fingerprint, settings.collect::<Vec<_>>());
        let is_chosen = |part: &&PartRecord| {
            part.slot != Slot::Constraint.name() || info(part).is_some_and(|it| it.path().is_some())
        };
        let options = parts.iter().flat_map(|part| {
            let path = |key| format!("{}.{}.{key}", part.slot, part.name);
            (part.options.iter()).map(move |(key, value)| (path(key), value.clone()))
        });
        let chosen = parts.iter().filter(is_chosen);
        VariantRecord {
            name: variant.name.clone(),
            position,
            fingerprint: fingerprint::of(&settings),
            moapack: env!("CARGO_PKG_VERSION").to_owned(),
            parts: (chosen.map(|part| format!("{}={}", part.slot, part.name))).collect(),
            options: options.collect(),
        }
    }
}

/// At most one more than a study takes.
fn combinations(registry: &Registry, changes: &Changes, sweeps: &[Sweep]) -> Vec<Changes> {
    sweeps.iter().fold(vec![changes.clone()], |so_far, sweep| {
        let spread = so_far.iter().flat_map(|one| sweep.spread(one, registry));
        spread.take(MOST_VARIANTS + 1).collect()
    })
}
