//! The scan for the best pieces in one space.

use fearless_simd::{f32x16, i32x4, i32x16, prelude::*, u64x8};
use moapack_framework::{Cuboid, Move, PieceSet, Proposals, Turn};

use super::leftover::CELLS;
use super::scored::{Queue, Scored};

/// The pieces scored together.
const LANES: usize = 16;
const CHUNK: usize = PieceSet::WORDS_PER_CHUNK;

/// Scores the fitting pieces in the order of their ranks, until a rank cannot beat the bar.
#[inline(always)]
pub(super) fn propose<S: Simd>(
    simd: S,
    scored: &mut Scored,
    turn: &Turn,
    space: &Cuboid,
    proposals: &mut Proposals,
) {
    let (catalog, size, room) = (turn.catalog(), space.size(), turn.task().room());
    let (x, y, z) = (
        catalog.up_to(0, size[0]),
        catalog.up_to(1, size[1]),
        catalog.up_to(2, size[2]),
    );
    let offered = turn.offered().words().as_chunks::<CHUNK>().0;
    let chunks = |words| -> &[[u64; CHUNK]] { &<[u64]>::as_chunks(words).0[..offered.len()] };
    let (fit_x, fit_y, fit_z) = (chunks(x.0), chunks(y.0), chunks(z.0));
    let is_far = |axis: usize| {
        scored.has_far_corner[axis] & (room.max[axis] - space.max[axis] < space.min[axis])
    };
    let is_far = [is_far(0), is_far(1), is_far(2)];

    let mut chunk = x.1.max(y.1).max(z.1) / CHUNK;
    let (mut words, mut filled) = ([0; CHUNK], 0);
    let (mut queued, mut done) = (0, 0);
    loop {
        while queued < LANES {
            if filled == 0 {
                if chunk >= offered.len() {
                    break;
                }
                let fitting = u64x8::load_array_ref(simd, &offered[chunk])
                    & u64x8::load_array_ref(simd, &fit_x[chunk])
                    & u64x8::load_array_ref(simd, &fit_y[chunk])
                    & u64x8::load_array_ref(simd, &fit_z[chunk]);
                fitting.store_array(&mut words);
                filled = fitting.simd_ne(0).to_bitmask();
                chunk += 1;
                continue;
            }
            let lane = filled.trailing_zeros() as usize % CHUNK;
            filled &= filled - 1;
            queued = enqueue(
                &mut scored.queue,
                queued,
                words[lane],
                (((chunk - 1) * CHUNK + lane) * 64) as u32,
            );
        }
        if queued == 0 {
            return;
        }
        if done == 0 {
            scored.surroundings.gather(
                simd,
                turn.load().moves(),
                space,
                is_far,
                scored.weights.reach,
                scored.weights.faces,
            );
            if scored.strengths.matter() {
                scored
                    .strengths
                    .gather(simd, turn.load().moves(), space, is_far);
            }
        }
        scored.queue[queued..][..LANES].fill(scored.records.len() as u32 - 1);
        let (mut scores, last_rank) = score(simd, scored, turn, space);
        // Best first, so that few moves are built and few put to the constraints.
        loop {
            let best = scores.reduce_max();
            if f64::from(best) <= proposals.bar() {
                break;
            }
            let lane = scores.simd_eq(best).to_bitmask().trailing_zeros() as usize % LANES;
            let piece = scored.queue[lane] as usize;
            let at = |axis: usize| {
                if is_far[axis] {
                    space.max[axis] - scored.records[piece][axis]
                } else {
                    space.min[axis]
                }
            };
            proposals.offer(
                best.into(),
                Move::new(catalog, piece, [at(0), at(1), at(2)]).mirrored([is_far[0], is_far[1]]),
            );
            if proposals.bar() == f64::from(best) {
                break;
            }
            scores = fearless_simd::mask32x16::from_bitmask(simd, 1 << lane)
                .select(f32x16::splat(simd, f32::NEG_INFINITY), scores);
        }
        done += LANES;
        let has_seen_enough = done
            >= scored.weights.candidates * proposals.wanted().min(4) + proposals.wanted() - 1
            && proposals.bar().is_finite();
        if f64::from(last_rank) <= proposals.bar() || has_seen_enough {
            return;
        }
        scored.queue.copy_within(LANES..LANES + 64, 0);
        queued = queued.saturating_sub(LANES);
    }
}

/// Appends the pieces of one word, four at a time whether there are so many or not: a loop over
/// single bits would end unpredictably.
#[inline(always)]
fn enqueue(queue: &mut Queue, queued: usize, mut word: u64, first: u32) -> usize {
    let (mut next, end) = (queued, queued + word.count_ones() as usize);
    loop {
        for slot in &mut queue[next..][..4] {
            *slot = first + word.trailing_zeros();
            word &= word.wrapping_sub(1);
        }
        next += 4;
        if word == 0 {
            return end;
        }
    }
}

/// The scores of the first batch in the queue, and the rank of its last piece.
#[inline(always)]
fn score<S: Simd>(simd: S, scored: &Scored, turn: &Turn, space: &Cuboid) -> (f32x16<S>, f32) {
    let weights = &scored.weights;
    let [a, b, c, d] = [
        four(simd, scored, 0),
        four(simd, scored, 4),
        four(simd, scored, 8),
        four(simd, scored, 12),
    ];
    let ((xz_low, yr_low), (xz_high, yr_high)) = (a.deinterleave(b), c.deinterleave(d));
    let ((x, z), (y, ranks)) = (xz_low.deinterleave(xz_high), yr_low.deinterleave(yr_high));
    let (lengths, ranks): (_, f32x16<S>) = ([x, y, z], ranks.bitcast());
    let sizes: [f32x16<S>; 3] = [x.to_float(), y.to_float(), z.to_float()];

    let (mut waste, mut spare) = (f32x16::splat(simd, 0.0), i32x16::splat(simd, 0));
    for axis in 0..3 {
        let left = i32x16::splat(simd, space.size()[axis]) - lengths[axis];
        spare |= left;
        let (cells, mut wasted) = (
            (left >> scored.leftovers.shift[axis]).to_array(),
            [0.0; LANES],
        );
        for (wasted, cell) in wasted.iter_mut().zip(cells) {
            *wasted = scored.leftovers.waste[axis][cell as usize % CELLS];
        }
        let left: f32x16<S> = left.to_float();
        waste += f32x16::load_array(simd, wasted) * weights.waste[axis]
            / (sizes[axis] + left * weights.spread[axis]);
    }
    let sides = sizes[1] * sizes[2] * weights.faces[0]
        + sizes[0] * (sizes[2] * weights.faces[1] + sizes[1] * weights.faces[2]);
    let contact = (scored.surroundings.contact(simd, &sizes) / sides
        * (0.5 - 0.5 * weights.least_contact)
        + weights.least_contact)
        .min(1.0);
    let late = (turn.load().volume() / turn.task().room().volume()) as f32 - 0.5;
    let mut scores = ranks + log2(contact) * (weights.contact * (1.0 + late * weights.late[0]))
        - waste * (1.0 + late * weights.late[1]);
    if scored.strengths.matter() {
        let (pieces, height) = (&scored.queue[..], space.size()[2] as f32);
        scores -= (scored.strengths).penalty(simd, pieces, sizes[2], height, &weights.strength);
    }
    // On a fine grid the catalog's sets hold pieces that are a little too long.
    (
        spare
            .simd_ge(0)
            .select(scores, f32x16::splat(simd, f32::NEG_INFINITY)),
        ranks[LANES - 1],
    )
}

/// The records of four queued pieces.
#[inline(always)]
fn four<S: Simd>(simd: S, scored: &Scored, first: usize) -> i32x16<S> {
    let record = |index: usize| &scored.records[scored.queue[first + index] as usize];
    let low =
        i32x4::load_array_ref(simd, record(0)).combine(i32x4::load_array_ref(simd, record(1)));
    low.combine(
        i32x4::load_array_ref(simd, record(2)).combine(i32x4::load_array_ref(simd, record(3))),
    )
}

/// The binary logarithm to within 0.01, and exact at 1.
#[inline(always)]
fn log2<S: Simd>(numbers: f32x16<S>) -> f32x16<S> {
    let bits: i32x16<S> = numbers.bitcast();
    let whole: f32x16<S> = ((bits >> 23) - 127).to_float();
    let fraction = (bits & 0x007f_ffff | 0x3f80_0000).bitcast::<f32x16<S>>() - 1.0;
    whole + fraction * (fraction * -0.346 + 1.346)
}
