//! The plugin sets and recipes that ship with moapack.

pub mod snapshot;

use moapack_framework::host::{PackError, Recipe, Registry};
use moapack_framework::text::suggestion;

moapack_framework::carry_sources! {
    folders: ["recipes" at "$CARGO_MANIFEST_DIR/recipes"],
    with: [moapack_framework, moapack_blocks, moapack_classic, moapack_constraints, moapack_moa],
}

/// The name of the recipe used when none is given.
pub const DEFAULT_RECIPE: &str = "moa-blocks";

/// The shipped recipes, by name.
const RECIPES: [(&str, &str); 2] = [
    (DEFAULT_RECIPE, include_str!("../recipes/moa-blocks.toml")),
    ("moa-paper", include_str!("../recipes/moa-paper.toml")),
];

/// A registry of the shipped sets, linked in.
///
/// ```
/// use moapack_framework::host::{Packer, RunContext, br_instance};
/// use moapack_standard::{DEFAULT_RECIPE, recipe, registry};
///
/// let packer = Packer::new(&registry(), &recipe(DEFAULT_RECIPE)?)?;
/// let plan = packer.pack(&br_instance(7, 1).unwrap(), &RunContext::with_iterations(200))?;
/// assert!(plan.fill() > 0.8);
/// # Ok::<(), moapack_framework::host::PackError>(())
/// ```
pub fn registry() -> Registry {
    let mut registry = Registry::default();
    for plugin in [
        moapack_blocks::plugin(),
        moapack_moa::plugin(),
        moapack_classic::plugin(),
        moapack_constraints::plugin(),
    ] {
        registry
            .link(plugin)
            .expect("the shipped parts are well declared");
    }
    registry
}

/// The names of the shipped recipes.
///
/// ```
/// assert!(moapack_standard::recipe_names().any(|name| name == "moa-paper"));
/// ```
pub fn recipe_names() -> impl Iterator<Item = &'static str> {
    RECIPES.into_iter().map(|(name, _)| name)
}

/// The shipped recipe of this name.
///
/// ```
/// use moapack_standard::recipe;
/// assert!(recipe("moa-paper").is_ok() && recipe("moa-papr").is_err());
/// ```
pub fn recipe(name: &str) -> Result<Recipe, PackError> {
    match RECIPES.into_iter().find(|(known, _)| *known == name) {
        Some((name, text)) => Recipe::parse(name, text, |_| Ok(Recipe::default())),
        None => Err(PackError::Refused(format!(
            "unknown recipe {name:?}: {}",
            suggestion(name, recipe_names())
        ))),
    }
}

/// Reads a user's recipe. The slots that it leaves out come from its `base`, or from the default recipe.
///
/// ```
/// let recipe = moapack_standard::parse_recipe("mine", "placement = \"best-fit\"")?;
/// assert_eq!(recipe.name(), "mine");
/// # Ok::<(), moapack_framework::host::PackError>(())
/// ```
pub fn parse_recipe(name: &str, text: &str) -> Result<Recipe, PackError> {
    Recipe::parse(name, text, |base| recipe(base.unwrap_or(DEFAULT_RECIPE)))
}
