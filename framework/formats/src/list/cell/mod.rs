//! What one cell says: a number, a measure with its unit, or a size.

mod fault;
mod measure;
mod number;

pub use fault::Fault;
pub use measure::{
    Length, Weight, convert, has_size_in, is_weight, kilograms, length, metres, numbers_in, price,
    round_size, size, upper_weight, weight, weights_in,
};
pub use number::{DecimalMark, divide, mark_shown, nearly_equal, number, number_and_rest, round};
