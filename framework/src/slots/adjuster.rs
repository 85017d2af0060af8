//! How a load is improved.

use crate::{Load, Part, Workshop};

/// Decides how a load is improved.
///
/// ```
/// use moapack_framework::{Adjuster, Load, Options, Part, Task, Workshop};
///
/// struct DropOne;
///
/// impl Part for DropOne {
///     const NAME: &str = "drop-one";
///     const ABOUT: &str = "Takes one piece out, and what rests on it";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Adjuster for DropOne {
///     fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize) {
///         let dropped = settled + workshop.random().below(load.moves().len() - settled);
///         let mut rebuilt = workshop.restart(load);
///         for (_, step) in load.moves().iter().enumerate().filter(|&(index, _)| index != dropped) {
///             workshop.place(&mut rebuilt, step);
///         }
///         *load = rebuilt;
///     }
/// }
/// ```
pub trait Adjuster: Part {
    /// Replaces a load, finished or not, with a variation that may be better, or leaves it. The
    /// search finishes the result and decides whether to keep it. The first `settled` moves, at
    /// most all, are those that the search would like to stay.
    fn adjust(&mut self, workshop: &mut Workshop, load: &mut Load, settled: usize);
}
