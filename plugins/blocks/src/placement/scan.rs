//! The scan for the best pieces in one space.

use moapack_framework::{Cuboid, Move, PieceSet, Proposals, Turn};
use multiversion::multiversion;

use super::Scored;
use super::contact::{LANES, Lanes, lanes, max};

const CHUNK: usize = PieceSet::WORDS_PER_CHUNK;

/// Scores the fitting pieces in the order of their ranks, until a rank cannot beat the bar.
#[multiversion(targets(
    "x86_64+avx2+bmi1+bmi2+popcnt+avx512f+avx512vl+avx512dq+avx512bw",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
pub(super) fn propose(
    scored: &mut Scored,
    turn: &Turn,
    space: &Cuboid,
    is_far: [bool; 3],
    proposals: &mut Proposals,
) {
    let (catalog, size) = (turn.catalog(), space.size());
    let [x, y, z] = [
        catalog.up_to(0, size[0]),
        catalog.up_to(1, size[1]),
        catalog.up_to(2, size[2]),
    ];
    let offered = turn.offered().words().as_chunks::<CHUNK>().0;
    let fits = [x.0, y.0, z.0].map(|words| &words.as_chunks::<CHUNK>().0[..offered.len()]);
    let mut batch = Batch {
        pieces: [0; LANES],
        count: 0,
        scored_so_far: 0,
        space,
        is_far,
    };
    let most = scored.weights.most + proposals.wanted();
    'scan: for chunk in x.1.max(y.1).max(z.1) / CHUNK..offered.len() {
        let (mut words, mut filled) = ([0; CHUNK], 0_u32);
        for lane in 0..CHUNK {
            words[lane] = offered[chunk][lane]
                & fits[0][chunk][lane]
                & fits[1][chunk][lane]
                & fits[2][chunk][lane];
            filled |= u32::from(words[lane] != 0) << lane;
        }
        while filled != 0 {
            let lane = filled.trailing_zeros() as usize % CHUNK;
            filled &= filled - 1;
            let (mut word, first) = (words[lane], (chunk * CHUNK + lane) * 64);
            while word != 0 {
                batch.pieces[batch.count % LANES] = (first + word.trailing_zeros() as usize) as u32;
                batch.count += 1;
                word &= word - 1;
                if batch.count == LANES {
                    let last_rank = scored.ranks[batch.pieces[LANES - 1] as usize];
                    batch.score(scored, turn, proposals);
                    if f64::from(last_rank) <= proposals.bar()
                        || (batch.scored_so_far >= most && proposals.bar().is_finite())
                    {
                        break 'scan;
                    }
                }
            }
        }
    }
    if batch.count > 0 {
        batch.score(scored, turn, proposals);
    }
}

struct Batch<'a> {
    pieces: [u32; LANES],
    count: usize,
    scored_so_far: usize,
    space: &'a Cuboid,
    is_far: [bool; 3],
}

impl Batch<'_> {
    #[inline(always)]
    fn score(&mut self, scored: &mut Scored, turn: &Turn, proposals: &mut Proposals) {
        let (catalog, space, weights) = (turn.catalog(), self.space, scored.weights);
        if self.scored_so_far == 0 {
            scored.surroundings.gather(
                turn.load().moves(),
                &turn.task().room(),
                space,
                self.is_far,
                weights.reach,
            );
        }
        let (mut sizes, mut waste, mut ranks) = (
            [[1.0; LANES]; 3],
            [[0.0; LANES]; 3],
            [f32::NEG_INFINITY; LANES],
        );
        let room = space.size();
        for (lane, &piece) in self.pieces[..self.count].iter().enumerate() {
            let size = catalog.sizes()[piece as usize];
            if space.fits(size) {
                ranks[lane] = scored.ranks[piece as usize];
                for axis in 0..3 {
                    sizes[axis][lane] = size[axis] as f32;
                    waste[axis][lane] = scored.leftovers.waste[axis]
                        [((room[axis] - size[axis]) >> scored.leftovers.shift[axis]) as usize];
                }
            }
        }
        let contact = scored
            .surroundings
            .contact(&sizes, weights.reach, weights.faces);
        let mut scores = log2(lanes(|lane| {
            max(weights.floor + (1.0 - weights.floor) * contact[lane], 0.01)
        }));
        scores = lanes(|lane| ranks[lane] + weights.contact * scores[lane]);
        for axis in 0..3 {
            let per_length = 1.0 / room[axis] as f32;
            let usable = log2(lanes(|lane| {
                max(1.0 - waste[axis][lane] * per_length, 0.01)
            }));
            scores = lanes(|lane| scores[lane] + weights.usable[axis] * usable[lane]);
        }
        // Best first, so that few moves are built and few put to the constraints.
        loop {
            let best = scores
                .iter()
                .fold(f32::NEG_INFINITY, |best, &score| max(score, best));
            if f64::from(best) <= proposals.bar() {
                break;
            }
            let lane = scores.iter().position(|&score| score == best).unwrap_or(0);
            scores[lane] = f32::NEG_INFINITY;
            let size = catalog.sizes()[self.pieces[lane] as usize];
            let at = [0, 1, 2].map(|axis| {
                if self.is_far[axis] {
                    space.max[axis] - size[axis]
                } else {
                    space.min[axis]
                }
            });
            proposals.offer(
                best.into(),
                Move::new(catalog, self.pieces[lane] as usize, at)
                    .mirrored([self.is_far[0], self.is_far[1]]),
            );
        }
        self.scored_so_far += self.count;
        self.count = 0;
    }
}

/// The binary logarithm to within 0.01, exact at 1, and the same on every machine.
#[inline(always)]
fn log2(numbers: Lanes) -> Lanes {
    lanes(|lane| {
        let bits = numbers[lane].to_bits();
        let fraction = f32::from_bits(bits & 0x007f_ffff | 0x3f80_0000) - 1.0;
        ((bits >> 23) as i32 - 127) as f32 + fraction + 0.346 * fraction * (1.0 - fraction)
    })
}
