//! One part, `frozen`, for every slot, and no extension. Together they lay one row of boxes along
//! the container, longest item first, no higher than the constraint's option `height`.

use abi_stable::export_root_module;
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::sabi_trait::TD_Opaque;

use crate::*;

struct Frozen {
    height: Length,
}

/// Implements methods that do nothing, and the empty set of extensions.
macro_rules! idle {
    ($($method:ident($($kind:ty),*) $(-> $result:ty = $value:expr)?;)*) => {
        $(fn $method(&mut self, $(_: $kind),*) $(-> $result)? { $($value)? })*

        fn extension(&mut self, _: RStr<'_>) -> Extension {
            std::ptr::null()
        }
    };
}

impl RawSearch for Frozen {
    idle! { pieces() -> usize = 100; }

    fn search(&mut self, run: &mut Run<'_>) {
        while run.host.batch(2, RawJobs_TO::from_ptr(&*self, TD_Opaque)) {}
    }
}

impl RawJobs for Frozen {
    fn run(&self, workshop: &mut Workshop<'_>, _: usize) -> bool {
        let genes = workshop.host.draw();
        let mut load = workshop.host.start(genes.0.as_rslice());
        workshop.host.adjust(&mut load, 0);
        workshop.host.complete(&mut load);
        true
    }
}

impl RawEncoding for Frozen {
    idle! {
        build(&mut Pieces<'_>);
        vary(&Task, RSliceMut<'_, f64>, u64);
        draw(&Task, u64) -> List<f64> = List(vec![0.5].into());
    }

    fn order(&mut self, task: &Task, _: RSlice<'_, f64>) -> List<usize> {
        let mut items: Vec<usize> = (0..task.items.0.len()).collect();
        items.sort_by_key(|&item| -task.items.0[item].size[0]);
        List(items.into())
    }
}

impl RawPlacement for Frozen {
    idle! {
        prepare(&Catalog);
        choose_space(&Turn<'_>) -> usize = 0;
    }

    fn rank(&mut self, _: &Task, piece: &Piece) -> f64 {
        piece.volume
    }

    // It reads and writes what the framework's inlined code does, so the fields must keep their meaning.
    fn propose(&mut self, turn: &Turn<'_>, space: &Cuboid, proposals: &mut Proposals<'_>) {
        for (piece, size) in turn.catalog.sizes.0.iter().enumerate() {
            let max = [0, 1, 2].map(|axis| space.min[axis] + size[axis]);
            let step = Move {
                cuboid: Cuboid {
                    min: space.min,
                    max,
                },
                piece: piece as u32,
                mirror: [false; 2],
            };
            let mut veto = proposals.veto.as_mut().into_option();
            if turn.offered.0.0[piece / 64] >> (piece % 64) & 1 == 1
                && (0..3).all(|axis| max[axis] <= space.max[axis])
                && veto.as_mut().is_none_or(|veto| veto.allows(&step))
            {
                proposals.moves.0.push(step);
                proposals.scores.0.push(turn.catalog.ranks.0[piece]);
                return;
            }
        }
    }
}

impl RawMergeRule for Frozen {
    idle! { prepare(&Catalog); }

    fn update(
        &mut self,
        _: &Turn<'_>,
        taken: &Cuboid,
        _: Option<&Cuboid>,
        spaces: &mut List<Cuboid>,
    ) {
        for space in spaces.0.iter_mut() {
            space.min[0] = taken.max[0];
        }
    }
}

impl RawAdjuster for Frozen {
    idle! { prepare(&Catalog); }

    fn adjust(&mut self, workshop: &mut Workshop<'_>, load: &mut Load, _: usize) {
        workshop.host.step(load);
    }
}

impl RawConstraint for Frozen {
    idle! {
        prepare(&Catalog);
        steer(&Task, &mut Steering);
        allows_box(&Task, usize, &Size) -> bool = true;
        allows_piece(&Task, &Piece) -> bool = true;
        watches_loads() -> bool = true;
        narrow(&Turn<'_>, &Cuboid, &mut PieceSet);
        favour(&Turn<'_>, &Cuboid, &mut PieceSet);
        note(&Turn<'_>, &Move, &mut List<i64>);
        excess(&Turn<'_>) -> f64 = 0.0;
        repair(&Turn<'_>, &mut List<Move>);
    }

    fn allows_move(&mut self, turn: &Turn<'_>, step: &Move) -> bool {
        f64::from(step.cuboid.max[2]) * turn.catalog.task.length_step <= f64::from(self.height)
    }
}

static HEIGHT: [Setting; 1] = [Setting {
    name: RStr::from_str("height"),
    default: RStr::from_str("5"),
    about: RStr::from_str("Of the highest box"),
    kind: RStr::from_str("integer"),
    least: 1.0,
    most: 1000.0,
}];

macro_rules! entry {
    ($slot:ident, $object:ident, $options:expr) => {{
        extern "C" fn create(_: &Task, options: &Options, _: Alarm) -> RResult<Instance, RString> {
            let height = options.0.0.first().and_then(|pair| pair.1.parse().ok());
            let part = Frozen {
                height: height.unwrap_or(0),
            };
            ROk(Instance::$slot($object::from_value(part, TD_Opaque)))
        }
        PartEntry {
            slot: Slot::$slot,
            name: "frozen".into(),
            about: "Written against ABI 1.0".into(),
            options: RSlice::from_slice($options),
            provides: List(RVec::new()),
            needs: List(RVec::new()),
            create,
        }
    }};
}

#[export_root_module]
fn root() -> RootRef {
    extern "C" fn extension(_: RStr<'_>) -> Extension {
        std::ptr::null()
    }
    let parts = vec![
        entry!(Search, RawSearch_TO, &[]),
        entry!(Encoding, RawEncoding_TO, &[]),
        entry!(Placement, RawPlacement_TO, &[]),
        entry!(Merge, RawMergeRule_TO, &[]),
        entry!(Adjuster, RawAdjuster_TO, &[]),
        entry!(Constraint, RawConstraint_TO, &HEIGHT),
    ];
    let plugin = Box::leak(Box::new(Plugin {
        name: "frozen".into(),
        version: "1.0.0".into(),
        parts: List(parts.into()),
        extension,
    }));
    Root { plugin }.leak_into_prefix()
}
