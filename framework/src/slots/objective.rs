//! Which of two plans is better.

use std::cmp::Ordering;

use crate::model::Figure;
use crate::{Allocation, BoxType, Contents, Count, Part, Shipment};

/// Decides which of two plans is better, and what a box is worth to the search.
///
/// ```
/// use std::cmp::Ordering;
/// use moapack_framework::{Allocation, BoxType, Objective, Options, Part, Shipment, Task};
///
/// struct MostWeight;
///
/// impl Part for MostWeight {
///     const NAME: &str = "most-weight";
///     const ABOUT: &str = "As much weight as possible, then the least cost";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Objective for MostWeight {
///     fn value(&self, item: &BoxType) -> f64 {
///         item.weight() as f64
///     }
///
///     fn compare(&mut self, _: &Shipment, a: &Allocation, b: &Allocation) -> Ordering {
///         a.merit().compare(&b.merit())
///     }
/// }
/// ```
pub trait Objective: Part {
    /// What one box is worth, finite and not negative. Searches and [`Allocation::merit`] add these
    /// up, after the required boxes. By default it is the problem's value.
    fn value(&self, item: &BoxType) -> f64 {
        item.value()
    }

    /// What all the boxes of a plan are worth together, if that is no sum of their
    /// [values](Self::value): the number of complete sets, for example. It takes the place of that
    /// sum in the [merit](Allocation::merit), and planners choose the boxes to offer by it.
    ///
    /// `loaded` is in the order of the items. Answer always or never, with a finite number.
    fn score(&mut self, _shipment: &Shipment, _loaded: &[Count]) -> Option<f64> {
        None
    }

    /// What a container costs with these boxes in it, in place of the fixed cost of its type.
    /// Planners choose containers and share out the boxes by it.
    ///
    /// Answer always or never, with a finite number that is not negative.
    fn price(&mut self, _shipment: &Shipment, _contents: &Contents) -> Option<f64> {
        None
    }

    /// A [price](Self::price) that no load of a container type is under, for bounds. By default that
    /// of the empty container, so give another if more boxes can cost less.
    fn least_price(&mut self, shipment: &Shipment, container: usize) -> Option<f64> {
        self.price(shipment, &Contents::new(shipment, container, &[]))
    }

    /// `Greater` if `a` is the better plan. By default, that with the higher [merit](Allocation::merit).
    ///
    /// Planners keep a change if this prefers it, but can only try changes at random. They are much
    /// faster and surer with what they can learn from `value`, `score` and `price`.
    fn compare(&mut self, shipment: &Shipment, a: &Allocation, b: &Allocation) -> Ordering {
        a.compare(b, shipment)
    }

    /// A number that says how good a plan is, which `pack` prints and `compare` ranks by. Without
    /// one, that is the score, or else the sum of the prices.
    fn figure(&mut self, _shipment: &Shipment, _plan: &Allocation) -> Option<Figure> {
        None
    }

    /// Whether a plan that loads everything at the lower bound on cost and volume is good enough to
    /// end the run. If not, the planner goes on to improve what else [`compare`](Self::compare) values.
    fn ends_at_bound(&self) -> bool {
        false
    }
}
