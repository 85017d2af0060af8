//! The kernels of `moa-blocks` on each instruction set, called through the ABI as a search calls them.

use std::hint::black_box;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use criterion::{Criterion, criterion_group, criterion_main};
use moapack_framework::host::{Packer, RunContext, br_instance};
use moapack_framework::{List, Load, Move, Options, Part, Run, Search, Slot, Task, Workshop};

/// Gets a half-filled load, its next move, and a load to overwrite.
type Kernel = fn(&mut Workshop, &Load, &Move, &mut Load);

const KERNELS: [(&str, Kernel); 3] = [
    ("scan and contact", |workshop, load, _, spare| {
        spare.clone_from(load);
        workshop.propose(spare, 1, black_box(&mut List::new()));
    }),
    ("cut and stock", |workshop, load, step, spare| {
        spare.clone_from(load);
        black_box(workshop.place(spare, step));
    }),
    ("completion", |workshop, load, step, _| {
        black_box(workshop.look_ahead(load, step));
    }),
];

/// The kernel to time and how often, and then the time taken.
static ORDER: Mutex<Option<(Kernel, u64)>> = Mutex::new(None);
static TAKEN: Mutex<Duration> = Mutex::new(Duration::ZERO);

struct Stopwatch;

impl Part for Stopwatch {
    const NAME: &str = "stopwatch";
    const ABOUT: &str = "Times a kernel";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Search for Stopwatch {
    fn search(&mut self, run: &mut Run) {
        let Some((kernel, times)) = ORDER.lock().unwrap().take() else {
            return;
        };
        run.batch(1, |workshop, _| {
            let (mut load, mut moves) = (workshop.start(&[]), List::new());
            while load.score() < 0.5 && workshop.step(&mut load) {}
            workshop.propose(&mut load, 1, &mut moves);
            let (mut spare, start) = (load.clone(), Instant::now());
            (0..times).for_each(|_| kernel(workshop, &load, &moves[0], &mut spare));
            *TAKEN.lock().unwrap() = start.elapsed();
        });
    }
}

fn kernels(criterion: &mut Criterion) {
    let mut registry = moapack_standard::registry();
    let plugin = moapack_framework::plugin! { name: "bench", search: [Stopwatch] };
    registry.link(plugin).unwrap();
    let mut problem = br_instance(10, 21).unwrap();
    for (support, vectors) in [1, 0]
        .into_iter()
        .flat_map(|support| ["best", "avx2", "portable"].map(|vectors| (support, vectors)))
    {
        problem.rules.support = support.into();
        let mut recipe = moapack_standard::recipe("moa-blocks").unwrap();
        recipe.choose(Slot::Search, [Stopwatch::NAME]);
        for slot in ["placement", "merge"] {
            recipe.set(&format!("{slot}.vectors={vectors}")).unwrap();
        }
        let packer = Packer::new(&registry, &recipe).unwrap();
        for (name, kernel) in KERNELS {
            criterion.bench_function(&format!("{name}/support {support}/{vectors}"), |bencher| {
                bencher.iter_custom(|times| {
                    *ORDER.lock().unwrap() = Some((kernel, times));
                    packer
                        .pack(&problem, &RunContext::with_iterations(1))
                        .unwrap();
                    *TAKEN.lock().unwrap()
                });
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = kernels
}
criterion_main!(benches);
