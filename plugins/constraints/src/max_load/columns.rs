//! A load seen as columns: the boxes of a grid that stand exactly on each other.
//!
//! Only a column's top takes weight from elsewhere, and its lowest box carries most, so one number
//! describes it however high it is. The constraint's notes hold these records, which refer to each
//! other by their offsets:
//!
//! - first a hash table of the stacks, by the height of their tops, and a hash of the moves;
//! - for each grid a [`Stack`], followed by its [`Column`]s row by row;
//! - for each column a list of its [`Contact`]s with the columns that carry it, the largest first.

use moapack_framework::{Cuboid, Grid, Length, Move, Random};

use crate::tops::{BUCKETS, bucket};

pub const STAMP: usize = BUCKETS;
pub const HEAD_WORDS: usize = STAMP + 1;
pub const STACK_WORDS: usize = 6;
pub const COLUMN_WORDS: usize = 5;

/// The offset of the column underneath, and the area that the two share.
pub type Contact = [i64; 2];

#[inline]
fn join(high: i32, low: i32) -> i64 {
    i64::from(high) << 32 | i64::from(low as u32)
}

#[inline]
fn split(word: i64) -> (i32, i32) {
    ((word >> 32) as i32, word as i32)
}

/// A hash of a load's moves with one more.
#[inline]
pub fn stamp_after(notes: &[i64], step: &Move) -> i64 {
    let [x, y, z] = step.cuboid().min;
    let mirror = step.mirror().map(i64::from);
    let words = [
        join(x, y),
        join(z, step.piece() as i32),
        mirror[0] << 1 | mirror[1],
    ];
    let mix = |stamp: i64, word: i64| Random::new((stamp ^ word) as u64).seed() as i64;
    words
        .into_iter()
        .fold(notes.get(STAMP).copied().unwrap_or(0), mix)
}

#[derive(Clone, Copy)]
pub struct Column {
    /// The weight on its top. It is the record's first word.
    pub carried: i64,
    /// The most that it may carry.
    pub strength: i64,
    pub bottom: Length,
    pub floor_area: f32,
    pub first_contact: usize,
    pub contacts: usize,
    /// The sum of the contacts' areas.
    pub carried_area: i64,
}

impl Column {
    #[inline]
    pub fn read(words: &[i64]) -> Self {
        let words = &words[..COLUMN_WORDS];
        let (bottom, floor_area) = split(words[2]);
        let (first_contact, contacts) = split(words[3]);
        Self {
            carried: words[0],
            strength: words[1],
            bottom,
            floor_area: f32::from_bits(floor_area as u32),
            first_contact: first_contact as usize,
            contacts: contacts as usize,
            carried_area: words[4],
        }
    }

    #[inline]
    pub fn write(&self, words: &mut [i64]) {
        words[..COLUMN_WORDS].copy_from_slice(&[
            self.carried,
            self.strength,
            join(self.bottom, self.floor_area.to_bits() as i32),
            join(self.first_contact as i32, self.contacts as i32),
            self.carried_area,
        ]);
    }
}

/// A grid and the offset of its first column.
#[derive(Clone, Copy)]
pub struct Stack {
    pub grid: Grid,
    pub first: usize,
}

impl Stack {
    #[inline]
    pub fn columns(&self) -> usize {
        self.grid.counts[0] as usize * self.grid.counts[1] as usize
    }

    /// Writes its record before its columns, and enters it in the hash table.
    #[inline]
    pub fn register(&self, notes: &mut [i64]) {
        let Grid {
            at,
            size,
            counts,
            item,
        } = self.grid;
        let top = self.grid.cuboid().max[2];
        let record = self.first - STACK_WORDS;
        let previous = std::mem::replace(&mut notes[bucket(top)], record as i64);
        notes[record..self.first].copy_from_slice(&[
            join(previous as i32, top),
            join(at[0], at[1]),
            join(size[0], size[1]),
            join(counts[0], counts[1]),
            join(size[2], counts[2]),
            item as i64,
        ]);
    }

    #[inline]
    fn offset(&self, row: Length, place: Length) -> usize {
        self.first + COLUMN_WORDS * (row as usize * self.grid.counts[1] as usize + place as usize)
    }

    /// Calls `visit` with each column's offset and its lowest box.
    #[inline]
    pub fn visit_columns(&self, mut visit: impl FnMut(usize, Cuboid)) {
        let Grid {
            at, size, counts, ..
        } = self.grid;
        for row in 0..counts[0] {
            for place in 0..counts[1] {
                let corner = [at[0] + row * size[0], at[1] + place * size[1], at[2]];
                visit(self.offset(row, place), Cuboid::at(corner, size));
            }
        }
    }

    /// Calls `visit` with each column that shares floor area with `other`: its offset, and that area.
    #[inline]
    pub fn visit_overlaps(&self, other: &Cuboid, mut visit: impl FnMut(usize, i64)) {
        let Grid {
            at, size, counts, ..
        } = self.grid;
        let reach = |axis: usize| {
            let low = (other.min[axis] - at[axis]).max(0);
            let high = (other.max[axis] - at[axis]).min(size[axis] * counts[axis]);
            (low, high)
        };
        let ((front, back), (left, right)) = (reach(0), reach(1));
        if (front >= back) | (left >= right) {
            return;
        }
        let (mut row, mut x) = (front / size[0], front);
        while x < back {
            let next_x = back.min((row + 1) * size[0]);
            let (mut place, mut y) = (left / size[1], left);
            while y < right {
                let next_y = right.min((place + 1) * size[1]);
                visit(
                    self.offset(row, place),
                    i64::from(next_x - x) * i64::from(next_y - y),
                );
                place += 1;
                y = next_y;
            }
            row += 1;
            x = next_x;
        }
    }
}

/// The stacks of one bucket, the latest first.
#[inline]
fn chain(notes: &[i64], bucket: usize) -> impl Iterator<Item = Stack> {
    let mut next = notes.get(bucket).map_or(0, |&record| record as usize);
    std::iter::from_fn(move || {
        let first = (next > 0).then_some(next + STACK_WORDS)?;
        let words = &notes[next..first];
        let (previous, top) = split(words[0]);
        let ((x, y), (length, width)) = (split(words[1]), split(words[2]));
        let ((rows, places), (height, layers)) = (split(words[3]), split(words[4]));
        next = previous as usize;
        let grid = Grid {
            item: words[5] as usize,
            at: [x, y, top - height * layers],
            size: [length, width, height],
            counts: [rows, places, layers],
        };
        Some(Stack { grid, first })
    })
}

/// The stacks that touch a cuboid from below.
#[inline]
pub fn stacks_under(notes: &[i64], upper: Cuboid) -> impl Iterator<Item = Stack> {
    chain(notes, bucket(upper.min[2])).filter(move |lower| upper.rests_on(&lower.grid.cuboid()))
}

pub fn all_stacks(notes: &[i64]) -> impl Iterator<Item = Stack> {
    (0..BUCKETS).flat_map(|bucket| chain(notes, bucket))
}
