//! MOA's alternation of global and local search, with beams for global atoms.

use moapack_framework::{Load, Options, Part, Run, Search, Setting, Task};
use moapack_moa::{Atom, Structure};

use crate::beam::Beam;

// Chosen by paired runs of 0.1 to 2 s on BR instances 21 to 100.
/// Iterations of local search for each of the beam before it: with support, with support and
/// stops, and without support.
const LOCAL_SHARES: [f64; 3] = [1.5, 0.5, 0.05];
/// The local atoms made at each step of a walk: one for so many of its iterations, within these limits.
const ITERATIONS_PER_NEIGHBOUR: u64 = 500;
const NEIGHBOURS: (u64, u64) = (8, 24);
/// A walk takes a step down if it stays this close to its best score.
const THRESHOLD: f64 = 0.004;
/// A walk ends after this many steps that led nowhere.
const IDLE_STEPS: usize = 4;
/// The effort of the first beam: the moves that it tries at each level. Each beam doubles it.
const FIRST_EFFORT: f64 = 4.0;
/// A wide beam's branches, over the fourth root of its effort.
const BRANCHING: f64 = 3.5;
const FIRST_PIECES: usize = 1500;
const PIECES_PER_ROOT_OF_EFFORT: f64 = 1100.0;
/// A catalog is built anew if it can be this many times larger...
const CATALOG_GROWTH: f64 = 2.5;
/// ...or has served this many iterations for each piece.
const ITERATIONS_PER_PIECE: f64 = 20.0;

/// Wider beams would take too much memory.
const MOST_WIDTH: usize = 1024;
const MOST_BRANCHES: usize = 128;
/// The search ends after this many beams in a row that tried everything and found nothing better.
const MOST_FUTILE_BEAMS: usize = 48;

pub struct MoaBeam {
    structure: Structure<Load>,
    local_share: f64,
    most_pieces: usize,
    pieces: usize,
    /// The iterations when the catalog was built.
    built_at: u64,
}

impl Part for MoaBeam {
    const NAME: &str = "moa-beam";
    const ABOUT: &str =
        "Alternates beam searches of growing width with local search around the best loads";
    const OPTIONS: &[Setting] = &[
        Setting::integer(
            "globals",
            "2",
            1,
            100,
            "Number of best independent loads to keep",
        ),
        Setting::integer(
            "locals",
            "2",
            0,
            100,
            "Number of neighbours to keep for each of those",
        ),
        Setting::number(
            "local-share",
            "auto",
            0.0,
            1000.0,
            "Iterations of local search per iteration of beam search",
        ),
        Setting::integer(
            "pieces",
            "30000",
            1,
            1_000_000,
            "Maximum number of blocks in the catalog",
        ),
    ];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let [supported, with_stops, free] = LOCAL_SHARES;
        let local_share = match (task.needs_support(), task.front_first()) {
            (true, false) => supported,
            (true, true) => with_stops,
            (false, _) => free,
        };
        let most_pieces = options.integer("pieces");
        Ok(Self {
            structure: Structure::new(options.integer("globals"), options.integer("locals")),
            local_share: options.number_or("local-share", local_share),
            most_pieces,
            pieces: most_pieces.min(FIRST_PIECES),
            built_at: 0,
        })
    }
}

impl Search for MoaBeam {
    fn pieces(&self) -> usize {
        self.pieces
    }

    fn search(&mut self, run: &mut Run) {
        self.structure.add_globals(run.best().map(|load| Atom {
            fitness: load.score(),
            solution: load.clone(),
        }));
        self.alternate(run);
    }
}

impl MoaBeam {
    /// Ends with `None` when the run is over.
    fn alternate(&mut self, run: &mut Run) -> Option<()> {
        let (mut effort, mut futile) = (FIRST_EFFORT, 0);
        // One step of a walk can take longer than a narrow beam, so later walks make up for it.
        let mut overrun = 0.0;
        while futile < MOST_FUTILE_BEAMS {
            self.renew_catalog(run, effort)?;
            let (before, to_beat) = (run.iterations(), run.best().map(Load::score));
            let start = run.batch(1, |workshop, _| {
                let genes = workshop.draw();
                workshop.start(&genes)
            })?;
            let found = beam_of(effort).finish(run, &start[0])?;
            self.structure.add_globals([found.best]);
            let beam_end = run.iterations();
            let allowed = (beam_end - before) as f64 * self.local_share - overrun;
            self.search_locally(run, allowed)?;
            overrun = ((run.iterations() - beam_end) as f64 - allowed).max(0.0);

            let has_gained = run.best().map(Load::score) > to_beat;
            futile = if found.is_exhaustive && !has_gained {
                futile + 1
            } else {
                0
            };
            if !found.is_exhaustive {
                effort = (effort * 2.0).min((MOST_WIDTH * MOST_BRANCHES) as f64);
            }
        }
        Some(())
    }

    /// Has more or other blocks built, when that costs little beside the search.
    fn renew_catalog(&mut self, run: &mut Run, effort: f64) -> Option<()> {
        let wanted = self
            .most_pieces
            .min((PIECES_PER_ROOT_OF_EFFORT * effort.sqrt()) as usize);
        let is_stale = (run.iterations() - self.built_at) as f64
            > ITERATIONS_PER_PIECE * run.catalog().pieces().len() as f64;
        // A catalog far under the size asked for has all that the encoding can make.
        let can_change = 2 * run.catalog().pieces().len() > self.pieces;
        if can_change && (wanted as f64 >= CATALOG_GROWTH * self.pieces as f64 || is_stale) {
            (self.pieces, self.built_at) = (wanted.max(self.pieces), run.iterations());
            let mut loads: Vec<Load> = self.structure.solutions_mut().map(std::mem::take).collect();
            run.rebuild(self.pieces, &mut loads).then_some(())?;
            let solutions = self.structure.solutions_mut();
            solutions.zip(loads).for_each(|(old, new)| *old = new);
        }
        Some(())
    }

    /// Walks from each global atom, or from one of its local ones.
    fn search_locally(&mut self, run: &mut Run, iterations: f64) -> Option<()> {
        let columns = self.structure.globals().len();
        let mut found = Vec::new();
        for column in 0..columns {
            let locals = self.structure.locals(column);
            let start = locals.get(run.random().below(2 * locals.len() + 1));
            let start = start.unwrap_or_else(|| self.structure.global(column));
            found.extend(
                walk(run, start, (iterations / columns as f64) as u64)?.map(|atom| (column, atom)),
            );
        }
        self.structure.add_locals(found);
        Some(())
    }
}

fn beam_of(effort: f64) -> Beam {
    let branches = effort
        .sqrt()
        .min(BRANCHING * effort.sqrt().sqrt())
        .max(effort / MOST_WIDTH as f64);
    Beam {
        width: (effort / branches).round() as usize,
        branches: branches.round() as usize,
    }
}

/// Steps to the best of some adjusted loads, again and again. Returns the best load stepped on.
fn walk(run: &mut Run, start: &Atom<Load>, iterations: u64) -> Option<Option<Atom<Load>>> {
    let (mut centre, mut best) = (start.clone(), None::<Atom<Load>>);
    let (until, mut idle) = (run.iterations().saturating_add(iterations), 0);
    let neighbours = (iterations / ITERATIONS_PER_NEIGHBOUR).clamp(NEIGHBOURS.0, NEIGHBOURS.1);
    while run.iterations() + neighbours < until && idle < IDLE_STEPS {
        let near = run.batch(neighbours as usize, |workshop, _| {
            let mut solution = centre.solution.clone();
            workshop.adjust(&mut solution, 0);
            let fitness = workshop.complete(&mut solution);
            (fitness != centre.fitness).then_some(Atom { fitness, solution })
        })?;
        let top = best
            .as_ref()
            .map_or(start.fitness, |best| best.fitness.max(start.fitness));
        let next = near
            .into_iter()
            .flatten()
            .max_by(|a, b| a.fitness.total_cmp(&b.fitness));
        idle += 1;
        if let Some(next) = next.filter(|next| next.fitness >= top - THRESHOLD) {
            if best.as_ref().is_none_or(|best| next.fitness > best.fitness) {
                best = Some(next.clone());
            }
            (centre, idle) = (next, 0);
        }
    }
    Some(best)
}
