//! The shipped recipes.

use moapack_framework::host::{PackError, Recipe};
use moapack_framework::text::suggestion;

/// The name of the recipe used when none is given.
pub const DEFAULT_RECIPE: &str = "moa-blocks";

/// The shipped recipes, by name.
const RECIPES: [(&str, &str); 2] = [
    (DEFAULT_RECIPE, include_str!("../recipes/moa-blocks.toml")),
    ("moa-paper", include_str!("../recipes/moa-paper.toml")),
];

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
        // A program may link only the sets that the other slots need.
        Some((name, text)) => {
            Recipe::parse(name, text, |_| Ok(Recipe::default())).map(Recipe::with_optional_planner)
        }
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
