//! The stable-ABI traits: one for each slot, then those that the host implements.

use std::ffi::c_void;

use abi_stable::sabi_trait;
use abi_stable::sabi_types::RRef;
use abi_stable::std_types::{RArc, ROption, RSlice, RSliceMut, RStr};

use crate::{
    Catalog, Cuboid, Grid, List, Load, Move, Piece, PieceSet, Pieces, Proposals, Run, Size,
    Steering, Task, Turn, Workshop,
};

/// The table of an extension, or null from a side that lacks it.
pub type Extension = *const c_void;
/// Where a part reports its panics.
pub type Alarm = RawAlarm_TO<'static, RArc<()>>;

#[sabi_trait]
pub trait RawEncoding: Send {
    fn build(&mut self, pieces: &mut Pieces<'_>);
    fn draw(&mut self, task: &Task, seed: u64) -> List<f64>;
    fn vary(&mut self, task: &Task, genes: RSliceMut<'_, f64>, seed: u64);
    fn order(&mut self, task: &Task, genes: RSlice<'_, f64>) -> List<usize>;
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawPlacement: Send {
    fn prepare(&mut self, catalog: &Catalog);
    fn rank(&mut self, task: &Task, piece: &Piece) -> f64;
    fn choose_space(&mut self, turn: &Turn<'_>) -> usize;
    fn propose(&mut self, turn: &Turn<'_>, space: &Cuboid, proposals: &mut Proposals<'_>);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawMergeRule: Send {
    fn prepare(&mut self, catalog: &Catalog);
    fn update(
        &mut self,
        turn: &Turn<'_>,
        taken: &Cuboid,
        top: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    );
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawAdjuster: Send {
    fn prepare(&mut self, catalog: &Catalog);
    fn adjust(&mut self, workshop: &mut Workshop<'_>, load: &mut Load, settled: usize);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawConstraint: Send {
    fn prepare(&mut self, catalog: &Catalog);
    fn steer(&mut self, task: &Task, steering: &mut Steering);
    fn allows_box(&mut self, task: &Task, item: usize, size: &Size) -> bool;
    fn allows_piece(&mut self, task: &Task, piece: &Piece) -> bool;
    fn watches_loads(&mut self) -> bool;
    fn narrow(&mut self, turn: &Turn<'_>, space: &Cuboid, offered: &mut PieceSet);
    fn favour(&mut self, turn: &Turn<'_>, space: &Cuboid, favoured: &mut PieceSet);
    fn allows_move(&mut self, turn: &Turn<'_>, step: &Move) -> bool;
    fn note(&mut self, turn: &Turn<'_>, step: &Move, notes: &mut List<i64>);
    fn excess(&mut self, turn: &Turn<'_>) -> f64;
    fn repair(&mut self, turn: &Turn<'_>, moves: &mut List<Move>);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawSearch: Send {
    fn pieces(&mut self) -> usize;
    fn search(&mut self, run: &mut Run<'_>);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawJobs: Sync {
    /// Returns false after a panic.
    fn run(&self, workshop: &mut Workshop<'_>, index: usize) -> bool;
}

#[sabi_trait]
pub trait RawAlarm: Send + Sync {
    fn raise(&self, message: RStr<'_>);
    fn extension(&self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawPieces {
    fn all(&self) -> RSlice<'_, Piece>;
    fn add(&mut self, grids: RSlice<'_, Grid>, top: Cuboid) -> bool;
}

#[sabi_trait]
pub trait RawVeto {
    fn allows(&mut self, step: &Move) -> bool;
}

#[sabi_trait]
pub trait RawWorkshop {
    fn seed(&mut self) -> u64;
    fn is_interrupted(&mut self) -> bool;
    fn draw(&mut self) -> List<f64>;
    fn vary(&mut self, genes: RSliceMut<'_, f64>);
    fn start(&mut self, genes: RSlice<'_, f64>) -> Load;
    fn propose(&mut self, load: &mut Load, wanted: usize, moves: &mut List<Move>);
    fn place(&mut self, load: &mut Load, step: &Move) -> bool;
    fn step(&mut self, load: &mut Load) -> bool;
    fn complete(&mut self, load: &mut Load) -> f64;
    fn look_ahead(&mut self, load: &Load, step: &Move) -> ROption<f64>;
    fn adjust(&mut self, load: &mut Load, settled: usize);
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}

#[sabi_trait]
pub trait RawRun {
    fn catalog(&self) -> &Catalog;
    fn best(&self) -> ROption<&Load>;
    fn iterations(&self) -> u64;
    fn seed(&mut self) -> u64;
    fn batch(&mut self, count: usize, jobs: RawJobs_TO<'_, RRef<'_, ()>>) -> bool;
    fn rebuild(&mut self, pieces: usize, loads: RSliceMut<'_, Load>) -> bool;
    fn extension(&mut self, name: RStr<'_>) -> Extension;
}
