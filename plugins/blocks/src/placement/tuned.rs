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
        [-0.26, -0.38, -0.37, -0.53, -0.35, -0.34, -0.23, -0.23]),
    (weight("fullness", 0.0, 100.0, "Exponent on the share of a piece that its boxes fill"),
        [7.53, 7.54, 12.5, 6.64, 9.34, 17.5, 13.7, 17.4]),
    (weight("length", -10.0, 10.0, "Exponent on a piece's length"),
        [-0.05, -0.05, -0.11, 0.08, -0.17, 0.15, -0.08, 0.13]),
    (weight("width", -10.0, 10.0, "Exponent on a piece's width"),
        [0.11, 0.27, 0.35, -0.04, 0.24, 0.38, 0.33, 0.24]),
    (weight("height", -10.0, 10.0, "Exponent on a piece's height"),
        [0.3, 0.2, 0.5, -0.04, 0.05, 0.12, 0.33, 0.36]),
    (weight("top", -100.0, 100.0, "Weight of the fraction of a piece's top that can support other boxes"),
        [1.15, 3.68, 2.3, -0.08, 0.52, 2.9, 0.89, 1.48]),
    (weight("thick", -10.0, 10.0, "Exponent on the shortest side of a piece's boxes"),
        [-0.05, -0.29, -0.23, -0.1, 0.09, 0.04, -0.11, 0.16]),
    (weight("long", -10.0, 10.0, "Exponent on their longest side"),
        [0.22, 0.26, 0.14, 0.05, 0.26, 0.28, 0.31, 0.37]),
    (weight("stiff", -10.0, 10.0, "Exponent that favours boxes with few allowed orientations"),
        [0.24, 0.26, 0.36, 0.32, 0.2, 0.22, 0.36, 0.41]),
    (weight("waste", 0.0, 100.0, "Weight of leftover lengths that are likely to stay empty"),
        [7.0, 6.52, 13.2, 5.48, 5.41, 5.85, 5.74, 5.64]),
    (weight("waste-above", 0.0, 100.0, "The same for the leftover height"),
        [4.08, 5.0, 5.84, 3.15, 4.28, 2.51, 3.05, 2.08]),
    (weight("waste-late", -2.0, 2.0, "How those weights grow from an empty container to a full one"),
        [-0.43, -0.92, -0.52, -0.24, -0.63, -0.66, -0.68, -0.56]),
    (weight("spread", 0.0, 100.0, "Waste is divided by the piece's side plus this fraction of the leftover length"),
        [0.69, 0.61, 0.78, 1.04, 0.41, 0.44, 0.46, 0.52]),
    (weight("spread-above", 0.0, 100.0, "The same for the leftover height"),
        [0.47, 0.28, 0.32, 0.86, 0.54, 0.36, 0.39, 0.31]),
    (weight("choice", 0.1, 100_000.0, "Number of boxes assumed to be available to fill a leftover length"),
        [12.3, 16.1, 38.4, 12.7, 14.3, 13.6, 12.6, 11.9]),
    (weight("choice-above", 0.1, 100_000.0, "The same for the leftover height"),
        [12.8, 12.3, 8.92, 14.0, 11.2, 10.8, 11.3, 15.9]),
    (weight("contact", 0.0, 100.0, "Exponent on the share of a piece's surface that touches"),
        [1.49, 0.98, 0.97, 2.39, 1.81, 1.11, 0.99, 1.07]),
    (weight("contact-late", -2.0, 2.0, "How that grows from an empty container to a full one"),
        [-0.81, -0.76, -0.59, 0.23, -0.08, -0.73, -0.39, -0.37]),
    (weight("least-contact", 0.001, 1.0, "Minimum contact fraction that every piece is credited with"),
        [0.07, 0.13, 0.16, 0.18, 0.079, 0.091, 0.13, 0.12]),
    (weight("gap", 0.0, 1.0, "The gap that still counts as contact, as a share of the piece's size"),
        [0.025, 0.026, 0.029, 0.038, 0.028, 0.03, 0.035, 0.038]),
    (weight("ends", 0.0, 100.0, "Weight of contact at a piece's ends, against its top and bottom"),
        [0.95, 0.7, 0.78, 1.19, 1.28, 0.91, 0.84, 0.76]),
    (weight("sides", 0.0, 100.0, "Weight of contact at its sides"),
        [0.7, 0.89, 0.99, 0.96, 1.23, 0.88, 1.03, 1.29]),
    (weight("front", 0.0, 1_000.0, "Weight of a space's distance from the front wall, against that from a side"),
        [1.9, 3.42, 31.2, 1.0, 1.8, 3.12, 1.91, 0.94]),
    (weight("floor", 0.0, 1_000.0, "Weight of its distance from the floor"),
        [19.1, 87.7, 1.6, 1.32, 1.35, 42.2, 2.08, 2.67]),
    (weight("smallness", 0.0, 100.0, "Weight that favours large spaces"),
        [0.039, 0.011, 0.0076, 0.0027, 0.011, 0.008, 0.03, 0.045]),
    (weight("lost-height", 0.0, 100.0, "Weight of the height that stack loads leave empty over a piece"),
        [5.3, 5.3, 5.3, 5.3, 5.3, 5.59, 5.3, 4.33]),
    (weight("lightness", 0.1, 100.0, "Assumed ratio of the mean density to the density of the cargo above a piece"),
        [1.5, 1.5, 1.5, 1.5, 1.5, 1.21, 1.5, 1.55]),
    (weight("burden", 0.0, 100.0, "Penalty on dense pieces where the boxes below can carry little more"),
        [0.5, 0.5, 0.5, 0.5, 0.5, 0.49, 0.5, 0.56]),
];

const fn weight(name: &'static str, least: f64, most: f64, about: &'static str) -> Setting {
    Setting::number(name, "auto", least, most, about)
}
