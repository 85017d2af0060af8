//! The choices that the first stage makes blindly.

use crate::rooms::{self, Level};
use moapack_framework::model::{Problem, Stock};

/// The container types that pallets are built for in turn, at most.
const MOST_GUIDES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tactic {
    /// The container type whose door, height and payload the pallets are built for.
    pub guide: usize,
    /// The one pallet type to use for the boxes that it takes, if not the cheapest for each.
    pub pallet: Option<usize>,
    pub stacking: Stacking,
    /// The share of each article that is stacked, at least. The rest goes onto full-height pallets.
    pub stacked_share: f64,
    /// A full pallet of one article that takes less of its room than this is left to the mixed ones, to be topped up.
    pub least_full: f64,
    /// Whether the last pallets of different sets are joined, which binds boxes by rules not their own.
    pub joins: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacking {
    None,
    /// Two full pallets of one article fill the container's height, the lower being the taller.
    Pairs,
    /// All pallets, mixed ones too, keep to half of it.
    Halves,
}

impl Tactic {
    /// The tallest pallets that any container takes, which are the fewest.
    pub fn plain(order: &Problem) -> Self {
        Self {
            guide: rooms::tallest(order, 0..order.containers.len()).unwrap_or(0),
            pallet: None,
            stacking: Stacking::None,
            stacked_share: 1.0,
            least_full: 0.0,
            joins: !["group", "apart", "containers"]
                .iter()
                .any(|key| order.uses(key)),
        }
    }

    pub fn with_least_full(self, least_full: f64) -> Self {
        Self { least_full, ..self }
    }

    /// Those that might build other pallets, the most promising first.
    pub fn others(self, order: &Problem) -> Vec<Self> {
        let mut guides = Vec::from_iter(0..order.containers.len());
        guides.retain(|&guide| order.containers[guide].count != Stock::Limited(0));
        let price = |&guide: &usize| {
            order.containers[guide].cost.to_f64() / order.containers[guide].volume()
        };
        guides.sort_by(|a, b| price(a).total_cmp(&price(b)));
        let types = (0..order.pallets.len()).filter(|_| order.pallets.len() > 1);
        let (mut tactics, mut seen) = (Vec::new(), Vec::new());
        for guide in [self.guide].into_iter().chain(guides) {
            let [whole, half] =
                [Level::Whole, Level::Half].map(|level| rooms::of(order, guide, level));
            let stackings = match half.iter().any(Option::is_some) && half != whole {
                true => &[Stacking::None, Stacking::Pairs, Stacking::Halves][..],
                false => &[Stacking::None],
            };
            let rooms = (whole, half);
            if seen.len() == MOST_GUIDES || seen.contains(&rooms) {
                continue;
            }
            seen.push(rooms);
            for pallet in [None].into_iter().chain(types.clone().map(Some)) {
                tactics.extend(stackings.iter().map(|&stacking| Self {
                    guide,
                    pallet,
                    stacking,
                    ..self
                }));
            }
        }
        tactics.retain(|&tactic| tactic != self);
        tactics.sort_by_key(|tactic| tactic.pallet.is_some());
        tactics
    }
}
