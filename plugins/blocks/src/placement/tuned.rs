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
        [-0.26, -0.38, -0.37, -0.53, -0.35, -0.3, -0.23, -0.2]),
    (weight("fullness", 0.0, 100.0, "Exponent on the share of a piece that its boxes fill"),
        [7.53, 7.54, 12.5, 6.64, 9.34, 18.6, 13.7, 13.2]),
    (weight("length", -10.0, 10.0, "Exponent on a piece's length"),
        [-0.05, -0.05, -0.11, 0.08, -0.17, 0.15, -0.08, 0.14]),
    (weight("width", -10.0, 10.0, "Exponent on a piece's width"),
        [0.11, 0.27, 0.35, -0.04, 0.24, 0.45, 0.33, 0.31]),
    (weight("height", -10.0, 10.0, "Exponent on a piece's height"),
        [0.3, 0.2, 0.5, -0.04, 0.05, 0.22, 0.33, 0.41]),
    (weight("top", -100.0, 100.0, "Weight of the fraction of a piece's top that can support other boxes"),
        [1.15, 3.68, 2.3, -0.08, 0.52, 2.82, 0.89, 1.43]),
    (weight("thick", -10.0, 10.0, "Exponent on the shortest side of a piece's boxes"),
        [-0.05, -0.29, -0.23, -0.1, 0.09, 0.029, -0.11, 0.17]),
    (weight("long", -10.0, 10.0, "Exponent on their longest side"),
        [0.22, 0.26, 0.14, 0.05, 0.26, 0.3, 0.31, 0.42]),
    (weight("stiff", -10.0, 10.0, "Exponent that favours boxes with few allowed orientations"),
        [0.24, 0.26, 0.36, 0.32, 0.2, 0.24, 0.36, 0.42]),
    (weight("waste", 0.0, 100.0, "Weight of leftover lengths that are likely to stay empty"),
        [7.0, 6.52, 13.2, 5.48, 5.41, 6.4, 5.74, 6.12]),
    (weight("waste-above", 0.0, 100.0, "The same for the leftover height"),
        [4.08, 5.0, 5.84, 3.15, 4.28, 2.29, 3.05, 2.03]),
    (weight("waste-late", -2.0, 2.0, "How those weights grow from an empty container to a full one"),
        [-0.43, -0.92, -0.52, -0.24, -0.63, -0.68, -0.68, -0.58]),
    (weight("spread", 0.0, 100.0, "Waste is divided by the piece's side plus this fraction of the leftover length"),
        [0.69, 0.61, 0.78, 1.04, 0.41, 0.38, 0.46, 0.5]),
    (weight("spread-above", 0.0, 100.0, "The same for the leftover height"),
        [0.47, 0.28, 0.32, 0.86, 0.54, 0.34, 0.39, 0.31]),
    (weight("choice", 0.1, 100_000.0, "Number of boxes assumed to be available to fill a leftover length"),
        [12.3, 16.1, 38.4, 12.7, 14.3, 12.4, 12.6, 7.27]),
    (weight("choice-above", 0.1, 100_000.0, "The same for the leftover height"),
        [12.8, 12.3, 8.92, 14.0, 11.2, 11.0, 11.3, 17.5]),
    (weight("contact", 0.0, 100.0, "Exponent on the share of a piece's surface that touches"),
        [1.49, 0.98, 0.97, 2.39, 1.81, 1.18, 0.99, 1.01]),
    (weight("contact-late", -2.0, 2.0, "How that grows from an empty container to a full one"),
        [-0.81, -0.76, -0.59, 0.23, -0.08, -0.67, -0.39, -0.53]),
    (weight("least-contact", 0.001, 1.0, "Minimum contact fraction that every piece is credited with"),
        [0.07, 0.13, 0.16, 0.18, 0.079, 0.1, 0.13, 0.14]),
    (weight("gap", 0.0, 1.0, "The gap that still counts as contact, as a share of the piece's size"),
        [0.025, 0.026, 0.029, 0.038, 0.028, 0.03, 0.035, 0.044]),
    (weight("ends", 0.0, 100.0, "Weight of contact at a piece's ends, against its top and bottom"),
        [0.95, 0.7, 0.78, 1.19, 1.28, 0.91, 0.84, 1.1]),
    (weight("sides", 0.0, 100.0, "Weight of contact at its sides"),
        [0.7, 0.89, 0.99, 0.96, 1.23, 0.9, 1.03, 1.5]),
    (weight("front", 0.0, 1_000.0, "Weight of a space's distance from the front wall, against that from a side"),
        [1.9, 3.42, 31.2, 1.0, 1.8, 2.21, 1.91, 0.86]),
    (weight("floor", 0.0, 1_000.0, "Weight of its distance from the floor"),
        [19.1, 87.7, 1.6, 1.32, 1.35, 46.2, 2.08, 5.54]),
    (weight("smallness", 0.0, 100.0, "Weight that favours large spaces"),
        [0.039, 0.011, 0.0076, 0.0027, 0.011, 0.0068, 0.03, 0.025]),
    (weight("lost-height", 0.0, 100.0, "Weight of the height that stack loads leave empty over a piece"),
        [5.3, 5.3, 5.3, 5.3, 5.3, 5.7, 5.3, 5.25]),
    (weight("lightness", 0.1, 100.0, "Assumed ratio of the mean density to the density of the cargo above a piece"),
        [1.5, 1.5, 1.5, 1.5, 1.5, 1.45, 1.5, 1.69]),
    (weight("burden", 0.0, 100.0, "Penalty on dense pieces where the boxes below can carry little more"),
        [0.5, 0.5, 0.5, 0.5, 0.5, 0.44, 0.5, 0.42]),
];

const fn weight(name: &'static str, least: f64, most: f64, about: &'static str) -> Setting {
    Setting::number(name, "auto", least, most, about)
}
