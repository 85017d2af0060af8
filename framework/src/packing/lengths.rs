//! How much of a length boxes can use.

use super::Length;

/// Longer axes are taken at their full length.
const LONGEST_SUMMED: Length = 200_000;

/// The longest sum of sides, each used any number of times, that is at most `length`. Of a
/// length over 200,000 steps, all counts as usable.
///
/// ```
/// assert_eq!(moapack_framework::usable_length(100, [30, 55].into_iter()), 90);
/// ```
pub fn usable_length(length: Length, sides: impl Iterator<Item = Length>) -> Length {
    if !(0..=LONGEST_SUMMED).contains(&length) {
        return length;
    }
    let length = length as usize;
    // A bit for each length, set if it is a sum.
    let mut sums = vec![0u64; length / 64 + 1];
    sums[0] = 1;
    let is_sum = |sums: &[u64], sum: usize| sums[sum / 64] >> (sum % 64) & 1 == 1;
    for side in sides
        .map(|side| side as usize)
        .filter(|&side| side <= length)
    {
        if is_sum(&sums, length) {
            break;
        }
        if !is_sum(&sums, side) {
            let doublings = std::iter::successors(Some(side), |shift| Some(2 * shift));
            (doublings.take_while(|&shift| shift <= length))
                .for_each(|shift| add_shifted(&mut sums, shift));
        }
    }
    (0..=length).rfind(|&sum| is_sum(&sums, sum)).unwrap_or(0) as Length
}

fn add_shifted(bits: &mut [u64], shift: usize) {
    let (words, rest) = (shift / 64, shift % 64);
    for index in (words..bits.len()).rev() {
        let lower = (index - words)
            .checked_sub(1)
            .map_or(0, |lower| bits[lower]);
        bits[index] |= bits[index - words] << rest | lower >> 1 >> (63 - rest);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn it_is_the_longest_sum(length in 0..700, sides in prop::collection::vec(1..300, 0..4)) {
            let mut sums = vec![0];
            for sum in 1..=length {
                if sides.iter().any(|side| sums.contains(&(sum - side))) {
                    sums.push(sum);
                }
            }
            prop_assert_eq!(Some(super::usable_length(length, sides.into_iter())), sums.pop());
        }
    }
}
