//! The root of a library, and the objects that each side hands the other. Frozen: never edit this file.

use crate::*;

#[derive(StableAbi)]
#[repr(C)]
#[sabi(kind(Prefix(prefix_ref = RootRef)))]
pub struct Root {
    #[sabi(last_prefix_field)]
    pub plugin: &'static Plugin,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Plugin {
    pub name: RStr<'static>,
    pub version: RStr<'static>,
    pub parts: List<PartEntry>,
    pub extension: extern "C" fn(RStr<'_>) -> Extension,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct PartEntry {
    pub slot: Slot,
    pub name: RStr<'static>,
    pub about: RStr<'static>,
    pub options: RSlice<'static, Setting>,
    pub provides: List<RStr<'static>>,
    pub needs: List<RStr<'static>>,
    pub create: extern "C" fn(&Task, &Options, Alarm) -> RResult<Instance, RString>,
}

#[derive(StableAbi)]
#[repr(u8)]
pub enum Instance {
    Search(RawSearch_TO<'static, RBox<()>>),
    Encoding(RawEncoding_TO<'static, RBox<()>>),
    Placement(RawPlacement_TO<'static, RBox<()>>),
    Merge(RawMergeRule_TO<'static, RBox<()>>),
    Adjuster(RawAdjuster_TO<'static, RBox<()>>),
    Constraint(RawConstraint_TO<'static, RBox<()>>),
}

pub type Extension = *const c_void;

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

#[derive(StableAbi)]
#[repr(C)]
pub struct Steering {
    pub reserved: List<Cuboid>,
    pub appeals: List<f64>,
    pub front_first: bool,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Pieces<'a> {
    pub task: &'a Task,
    pub wanted: usize,
    pub seed: u64,
    pub host: RawPieces_TO<'a, RMut<'a, ()>>,
}

#[derive(Clone, Copy, StableAbi)]
#[repr(C)]
pub struct Setting {
    pub name: RStr<'static>,
    pub default: RStr<'static>,
    pub about: RStr<'static>,
    pub kind: RStr<'static>,
    pub least: f64,
    pub most: f64,
}

#[derive(StableAbi)]
#[repr(transparent)]
pub struct Options(pub List<Tuple2<RString, RString>>);

#[derive(Clone, Copy, StableAbi)]
#[repr(u8)]
pub enum Slot {
    Search,
    Encoding,
    Placement,
    Merge,
    Adjuster,
    Constraint,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Proposals<'a> {
    pub moves: &'a mut List<Move>,
    pub scores: &'a mut List<f64>,
    pub wanted: usize,
    pub bar: f64,
    pub veto: ROption<RawVeto_TO<'a, RMut<'a, ()>>>,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Run<'a> {
    pub host: RawRun_TO<'a, RMut<'a, ()>>,
}

#[derive(StableAbi)]
#[repr(C)]
pub struct Workshop<'a> {
    pub catalog: &'a Catalog,
    pub host: RawWorkshop_TO<'a, RMut<'a, ()>>,
}
