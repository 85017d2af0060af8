//! The data that host and plugin share. Frozen: never edit this file.

use crate::*;

#[derive(Clone, Copy, StableAbi)]
#[repr(transparent)]
pub struct Orientations(pub u8);

#[derive(StableAbi)]
#[repr(C)]
pub struct Catalog {
    pub id: u64,
    pub task: Task,
    pub pieces: List<Piece>,
    pub sizes: List<Size>,
    pub ranks: List<f64>,
    pub singles: List<List<usize>>,
    pub fit_rows: [List<FitRow>; 3],
    pub fit_shift: [u32; 3],
    pub fit_words: List<u64>,
    pub words_per_set: usize,
}

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct FitRow {
    pub offset: u32,
    pub first_word: u32,
}

pub type Length = i32;

pub type Size = [Length; 3];

pub type Point = [Length; 3];

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Cuboid {
    pub min: Point,
    pub max: Point,
}

#[derive(StableAbi)]
#[repr(transparent)]
pub struct List<T>(pub RVec<T>);

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Move {
    pub cuboid: Cuboid,
    pub piece: u32,
    pub mirror: [bool; 2],
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Candidate {
    pub genes: List<f64>,
    pub order: List<usize>,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Load {
    pub catalog: u64,
    pub moves: List<Move>,
    pub spaces: List<Cuboid>,
    pub stock: List<u32>,
    pub in_stock: PieceSet,
    pub notes: List<List<i64>>,
    pub candidate: ROption<RArc<Candidate>>,
    pub cursor: usize,
    pub boxes: u32,
    pub volume: f64,
    pub worth: f64,
    pub full_worth: f64,
    pub weight: i64,
}

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Grid {
    pub item: usize,
    pub at: Point,
    pub size: Size,
    pub counts: [i32; 3],
}

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Count {
    pub item: usize,
    pub boxes: u32,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Piece {
    pub size: Size,
    pub top: Cuboid,
    pub boxes: u32,
    pub volume: f64,
    pub worth: f64,
    pub weight: i64,
    pub appeal: f64,
    pub contents: List<Count>,
    pub grids: List<Grid>,
}

#[derive(StableAbi)]
#[repr(transparent)]
pub struct PieceSet(pub List<u64>);

pub type Attributes = List<Tuple2<RString, RString>>;

#[derive(StableAbi)]
#[repr(C)]
pub struct Task {
    pub container_id: RString,
    pub container: Size,
    pub room: Cuboid,
    pub items: List<BoxType>,
    pub obstacles: List<Cuboid>,
    pub reserved: List<Cuboid>,
    pub max_weight: ROption<i64>,
    pub support_billionths: u32,
    pub balance_billionths: ROption<u32>,
    pub guillotine: bool,
    pub front_first: bool,
    pub length_step: f64,
    pub weight_step: f64,
    pub full_worth: f64,
    pub attributes: Attributes,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct BoxType {
    pub id: RString,
    pub size: Size,
    pub sizes: List<Size>,
    pub orientations: Orientations,
    pub quantity: u32,
    pub weight: i64,
    pub max_load: ROption<i64>,
    pub floor_only: bool,
    pub required: bool,
    pub stop: u32,
    pub value: f64,
    pub worth: f64,
    pub appeal: f64,
    pub attributes: Attributes,
}

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Turn<'a> {
    pub catalog: &'a Catalog,
    pub load: &'a Load,
    pub spaces: RSlice<'a, Cuboid>,
    pub offered: &'a PieceSet,
    pub notes: RSlice<'a, i64>,
    pub seed: u64,
}
