//! The weights of the score, which depend on the rules and on how mixed the cargo is.

use moapack_framework::{Options, Task, libm};

use super::strength::{StrengthWeights, weak_share};
use super::tuned::{Kind, TUNED};

/// The numbers of items between which the weights pass from one kind to the next.
const FEW_TO_MANY: (f64, f64) = (8.0, 48.0);
const MANY_TO_COUNTLESS: (f64, f64) = (120.0, 480.0);
/// The weights for stack loads hold in full once this share of the cargo is weak.
const WEAK_SHARE: f64 = 0.5;
/// Of a space's distance along each axis, where the load grows from the front and needs no support.
const UNSUPPORTED_FRONT_FIRST: [f64; 3] = [6.0, 0.25, 1.0];

/// A score is a sum of binary logarithms, so most weights are exponents. Arrays go by axis.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// On the number of boxes in a piece.
    pub boxes: f64,
    /// On the share of a piece that they fill.
    pub fullness: f64,
    /// On its sides.
    pub sides: [f64; 3],
    /// On the share of its upper face that carries.
    pub top: f64,
    /// On a box's shortest side, its longest, and the fewness of its turns: awkward boxes go first.
    pub awkward: [f64; 3],
    /// The boxes at hand for filling a leftover length.
    pub choice: [f64; 3],
    /// On the part of it that is likely to stay empty...
    pub waste: [f32; 3],
    /// ...as a share of the piece's side and this much of the leftover.
    pub spread: [f32; 3],
    /// On the share of the surface that touches.
    pub contact: f32,
    /// How `contact` and `waste` grow from an empty container to a full one.
    pub late: [f32; 2],
    /// The contact that a piece has for nothing.
    pub least_contact: f32,
    /// The gap that still counts as contact, as a share of the piece's size.
    pub reach: f32,
    /// Of the faces across each axis, padded for vectors.
    pub faces: [f32; 4],
    /// Of a space's distance from the container's corner.
    pub distance: [f32; 3],
    /// Of its smallness, against that distance.
    pub smallness: f32,
    pub strength: StrengthWeights,
    /// Maximum number of pieces scored for one move.
    pub candidates: usize,
}

impl Weights {
    pub fn new(task: &Task, options: &Options) -> Self {
        let weak_share = weak_share(task);
        let kinds = kinds_of(task, weak_share);
        let tuned = |name: &str| -> f64 {
            let rows = TUNED.iter().filter(|(setting, _)| setting.name() == name);
            rows.flat_map(|(_, row)| kinds.map(|(kind, share)| share * row[kind as usize]))
                .sum()
        };
        let wide = |name: &str| options.number_or(name, tuned(name));
        let narrow = |name: &str| wide(name) as f32;
        let waste_above = options.number_or("waste", tuned("waste-above"));
        let [front, side, floor] = match task.front_first() && !task.needs_support() {
            true => UNSUPPORTED_FRONT_FIRST,
            false => [tuned("front"), 1.0, tuned("floor")],
        };
        let distance =
            |name: &str, automatic: f64| (side * options.number_or(name, automatic / side)) as f32;
        Self {
            boxes: wide("boxes"),
            fullness: wide("fullness"),
            sides: ["length", "width", "height"].map(wide),
            top: wide("top"),
            awkward: ["thick", "long", "stiff"].map(wide),
            choice: ["choice", "choice", "choice-above"].map(wide),
            waste: [
                narrow("waste"),
                narrow("waste"),
                options.number_or("waste-above", waste_above) as f32,
            ],
            spread: ["spread", "spread", "spread-above"].map(narrow),
            contact: narrow("contact"),
            late: ["contact-late", "waste-late"].map(narrow),
            least_contact: narrow("least-contact"),
            reach: narrow("gap"),
            faces: [narrow("ends"), narrow("sides"), 1.0, 0.0],
            distance: [
                distance("front", front),
                side as f32,
                distance("floor", floor),
            ],
            smallness: narrow("smallness"),
            strength: StrengthWeights {
                matter: weak_share > 0.0,
                lost_height: narrow("lost-height"),
                lightness: narrow("lightness"),
                burden: narrow("burden"),
            },
            candidates: options.integer("candidates"),
        }
    }
}

/// The kinds that a task lies between, each with its share.
fn kinds_of(task: &Task, weak_share: f64) -> [(Kind, f64); 3] {
    let between = |(fewer, more): (f64, f64)| {
        (libm::log2(task.items().len() as f64 / fewer) / libm::log2(more / fewer)).clamp(0.0, 1.0)
    };
    let (many, countless) = (between(FEW_TO_MANY), between(MANY_TO_COUNTLESS));
    let weak = (weak_share / WEAK_SHARE).min(1.0);
    let (fewer, more, share) = match (task.needs_support(), task.front_first()) {
        (false, _) => (Kind::FewItemsUnsupported, Kind::ManyItemsUnsupported, many),
        (true, true) => (Kind::Stops, Kind::Stops, 0.0),
        (true, false) if countless > 0.0 => (Kind::ManyItems, Kind::CountlessItems, countless),
        (true, false) => (Kind::FewItems, Kind::ManyItems, many),
    };
    let (weak_kind, weak) = match (task.needs_support(), task.front_first()) {
        (false, _) => (Kind::StackLoads, 0.0),
        (true, false) => (Kind::StackLoads, weak),
        (true, true) => (Kind::StackLoadsAndStops, weak),
    };
    [
        (fewer, (1.0 - weak) * (1.0 - share)),
        (more, (1.0 - weak) * share),
        (weak_kind, weak),
    ]
}
