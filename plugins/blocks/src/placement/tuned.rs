//! The tuned weights of the score. Each is an option too, so that `examples/tune.py` can tune it again.

use moapack_framework::Setting;

/// The kinds of task that have weights of their own: the columns of [`TUNED`].
#[derive(Clone, Copy)]
pub(super) enum Kind {
    FewItems,
    ManyItems,
    CountlessItems,
    FewItemsUnsupported,
    ManyItemsUnsupported,
    StackLoads,
    Stops,
    StackLoadsAndStops,
}

/// docs/benchmarks.md says how they were chosen.
#[rustfmt::skip]
pub(super) const TUNED: [(Setting, [f64; 8]); 28] = [
    (weight("boxes", -10.0, 10.0, "Exponent on the number of boxes in a piece"),
        [-0.28, -0.33, -0.37, -0.48, -0.36, -0.31, -0.31, -0.23]),
    (weight("fullness", 0.0, 100.0, "Exponent on the share of a piece that its boxes fill"),
        [8.0, 12.5, 12.5, 7.0, 8.4, 10.2, 10.2, 17.4]),
    (weight("length", -10.0, 10.0, "Exponent on a piece's length"),
        [-0.07, -0.06, -0.11, 0.0, -0.15, 0.15, 0.0, 0.13]),
    (weight("width", -10.0, 10.0, "Exponent on a piece's width"),
        [0.15, 0.3, 0.35, 0.04, 0.16, 0.48, 0.25, 0.24]),
    (weight("height", -10.0, 10.0, "Exponent on a piece's height"),
        [0.45, 0.35, 0.5, 0.09, 0.07, 0.33, 0.42, 0.36]),
    (weight("top", -100.0, 100.0, "Weight of the share of a piece's upper face that carries"),
        [0.0, 2.3, 2.3, 0.0, 0.0, 1.15, 1.15, 1.48]),
    (weight("thick", -10.0, 10.0, "Exponent on the shortest side of a piece's boxes"),
        [-0.15, -0.23, -0.23, 0.02, -0.05, 0.05, -0.15, 0.16]),
    (weight("long", -10.0, 10.0, "Exponent on their longest side"),
        [0.2, 0.35, 0.14, 0.1, 0.25, 0.28, 0.28, 0.37]),
    (weight("stiff", -10.0, 10.0, "Exponent on the fewness of their turns"),
        [0.25, 0.36, 0.36, 0.15, 0.2, 0.3, 0.3, 0.41]),
    (weight("waste", 0.0, 100.0, "Weight of leftover lengths that are likely to stay empty"),
        [5.0, 5.7, 13.2, 3.0, 3.0, 4.0, 5.0, 5.64]),
    (weight("waste-above", 0.0, 100.0, "The same for the leftover height"),
        [2.8, 4.2, 5.84, 3.0, 2.5, 2.2, 3.0, 2.08]),
    (weight("waste-late", -2.0, 2.0, "How those weights grow from an empty container to a full one"),
        [-0.2, -0.75, -0.52, -0.2, -0.4, -0.47, -0.47, -0.56]),
    (weight("spread", 0.0, 100.0, "Waste counts as a share of the piece's side and this much of the leftover"),
        [0.75, 0.48, 0.78, 0.7, 0.7, 0.61, 0.61, 0.52]),
    (weight("spread-above", 0.0, 100.0, "The same for the leftover height"),
        [0.45, 0.3, 0.32, 1.0, 0.7, 0.38, 0.38, 0.31]),
    (weight("choice", 0.1, 100_000.0, "The boxes taken to be at hand for filling a leftover length"),
        [20.0, 20.0, 38.4, 15.0, 15.0, 20.0, 20.0, 11.9]),
    (weight("choice-above", 0.1, 100_000.0, "The same for the leftover height"),
        [15.0, 15.0, 8.92, 15.0, 15.0, 15.0, 15.0, 15.9]),
    (weight("contact", 0.0, 100.0, "Exponent on the share of a piece's surface that touches"),
        [1.3, 1.07, 0.97, 2.2, 2.2, 1.19, 1.19, 1.07]),
    (weight("contact-late", -2.0, 2.0, "How that grows from an empty container to a full one"),
        [-0.6, -0.73, -0.59, 0.0, 0.0, -0.67, -0.67, -0.37]),
    (weight("least-contact", 0.001, 1.0, "The share of contact that a piece has for nothing"),
        [0.1, 0.13, 0.16, 0.16, 0.1, 0.11, 0.11, 0.12]),
    (weight("gap", 0.0, 1.0, "The gap that still counts as contact, as a share of the piece's size"),
        [0.04, 0.03, 0.029, 0.04, 0.04, 0.035, 0.035, 0.038]),
    (weight("ends", 0.0, 100.0, "Weight of contact at a piece's ends, against its top and bottom"),
        [0.9, 0.82, 0.78, 1.0, 1.1, 0.86, 0.86, 0.76]),
    (weight("sides", 0.0, 100.0, "Weight of contact at its sides"),
        [1.0, 1.03, 0.99, 1.2, 1.4, 1.02, 1.02, 1.29]),
    (weight("front", 0.0, 1_000.0, "Weight of a space's distance from the front wall, against that from a side"),
        [2.0, 4.0, 31.2, 1.0, 1.3, 3.0, 2.0, 0.94]),
    (weight("floor", 0.0, 1_000.0, "Weight of its distance from the floor"),
        [15.0, 73.0, 1.6, 1.1, 1.0, 44.0, 1.3, 2.67]),
    (weight("smallness", 0.0, 100.0, "Weight of its smallness"),
        [0.014, 0.008, 0.0076, 0.0020, 0.005, 0.011, 0.015, 0.045]),
    (weight("lost-height", 0.0, 100.0, "Weight of the height that stack loads leave empty over a piece"),
        [5.3, 5.3, 5.3, 5.3, 5.3, 5.3, 5.3, 4.33]),
    (weight("lightness", 0.1, 100.0, "How many times lighter than the mean the cargo over a piece is taken to be"),
        [1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.55]),
    (weight("burden", 0.0, 100.0, "Weight of a piece's density where little more can be borne"),
        [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.56]),
];

const fn weight(name: &'static str, least: f64, most: f64, about: &'static str) -> Setting {
    Setting::number(name, "auto", least, most, about)
}
