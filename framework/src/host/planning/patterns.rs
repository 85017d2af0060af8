//! Making the patterns of one run.

use std::sync::atomic::{AtomicU64, Ordering};

use abi_stable::std_types::RArc;

use crate::host::engine::Layout;
use crate::shipment::PatternData;
use crate::{BoxType, Count, Cuboid, List, Pattern, Piece, Shipment};

static RUNS: AtomicU64 = AtomicU64::new(0);

pub(in crate::host) struct Patterns {
    run: u64,
    made: u64,
}

impl Patterns {
    pub fn new() -> Self {
        let run = RUNS.fetch_add(1, Ordering::Relaxed);
        Self { run, made: 0 }
    }

    pub fn owns(&self, pattern: &Pattern) -> bool {
        pattern.0.run == self.run
    }

    /// The layout is of the shipment's items.
    pub fn make(
        &mut self,
        shipment: &Shipment,
        container: usize,
        layout: Layout,
        is_optimal: bool,
    ) -> Pattern {
        let contents = Count::tally(layout.grids.iter().map(|grid| Count {
            item: grid.item,
            boxes: grid.count(),
        }));
        let volume = shipment.total(&contents, BoxType::volume);
        let weights = contents.iter();
        let weight = weights
            .map(|count| shipment.items()[count.item].weight * i64::from(count.boxes))
            .sum();
        let (kind, fullness) = (
            &shipment.containers[container],
            shipment.fullness(container, &contents),
        );
        let (shrink, mut size) = (kind.shrink(), kind.size);
        for axis in (0..3).filter(|&axis| shrink[axis]) {
            let ends = layout.grids.iter().map(|grid| grid.cuboid().max[axis]);
            size[axis] = ends.max().unwrap_or(0);
        }
        self.made += 1;
        Pattern(RArc::new(PatternData {
            run: self.run,
            id: self.made,
            container,
            size,
            boxes: contents.iter().map(|count| count.boxes).sum(),
            contents: contents.into(),
            grids: layout.grids.into(),
            pieces: layout.pieces.into(),
            moves: layout.moves.into(),
            volume,
            weight,
            fullness,
            is_optimal,
        }))
    }
}

impl Pattern {
    /// A pattern that was just made, with a [price](Pattern::price).
    pub(super) fn with_price(mut self, price: Option<f64>) -> Self {
        if let Some(worth) = price {
            let data = RArc::get_mut(&mut self.0).expect("nothing shares a new pattern");
            data.pieces.push(Piece {
                size: [0; 3],
                top: Cuboid::default(),
                boxes: 0,
                volume: 0.0,
                worth,
                weight: 0,
                appeal: 0.0,
                contents: List::new(),
                grids: List::new(),
            });
        }
        self
    }

    pub(super) fn layout(&self) -> Layout {
        Layout {
            pieces: self.0.pieces[..self.0.moves.len()].to_vec(),
            moves: self.0.moves.to_vec(),
            grids: self.0.grids.to_vec(),
        }
    }
}
