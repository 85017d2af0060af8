//! MOA's alternation of global and local search, with beams for global atoms.

use moapack_framework::{Options, Part, Run, Search, Task};

use crate::beam::{Scored, beam};
use crate::knob;

pub struct MoaBeam {
    needs_support: bool,
}

impl Part for MoaBeam {
    const NAME: &str = "moa-beam";
    const ABOUT: &str =
        "MOA's global and local atoms: ever wider beams, then the adjusters around the best";

    fn new(task: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self {
            needs_support: task.support() > 0.0,
        })
    }
}

impl Search for MoaBeam {
    fn pieces(&self) -> usize {
        knob("P0", 1500.0) as usize
    }

    fn search(&mut self, run: &mut Run) {
        self.alternate(run);
    }
}

impl MoaBeam {
    fn alternate(&self, run: &mut Run) -> Option<()> {
        let local_share = knob("LOCAL", if self.needs_support { 3.0 } else { 0.0 });
        let (growth, threshold, batch) = (
            knob("GROWTH", 1.4),
            knob("THRESHOLD", 0.004),
            knob("BATCH", 4.0) as usize,
        );
        let (mut width, mut pieces) = (knob("W0", 1.0), self.pieces());
        let mut best: Option<Scored> = None;
        loop {
            let wanted =
                ((knob("PK", 1000.0) * width) as usize).min(knob("PMAX", 10000.0) as usize);
            if wanted >= 2 * pieces
                || (knob("FRESH", 0.0) > 0.0 && wanted > pieces / 2 && width > 8.0)
            {
                pieces = wanted;
                let mut loads: Vec<_> = best.iter().map(|best| best.load.clone()).collect();
                run.rebuild(pieces, &mut loads).then_some(())?;
                best = best
                    .zip(loads.pop())
                    .map(|(best, load)| Scored { load, ..best });
            }
            let mut pool: Vec<Scored> = Vec::new();
 let before = run.iterations();
            let start = run.batch(1, |workshop, _| {
                let genes = workshop.draw();
                workshop.start(&genes)
            })?;
            let branches = (width * knob("BRANCH", 1.0))
                .ceil()
                .min(knob("BMAX", 1000.0)) as usize;
            let found = beam(run, &start[0], width as usize, branches, f64::NEG_INFINITY)?;
            if knob("ONCE", 0.0) > 0.0 {
                return None;
            }
            let mut top = best
                .take()
                .filter(|best| best.score >= found.best.score)
                .unwrap_or(found.best);
            let mut centre = top.clone();
            let until =
                run.iterations() + ((run.iterations() - before) as f64 * local_share) as u64;
            let pool_size = knob("POOL", 0.0) as usize;
            pool.push(top.clone());
            while pool_size > 0 && run.iterations() < until {
                let locals = run.batch(batch, |workshop, _| {
                    let mut load = pool[workshop.random().below(pool.len())].load.clone();
                    workshop.adjust(&mut load, 0);
                    Scored { score: workshop.complete(&mut load), load }
                })?;
                pool.splice(0..0, locals);
                pool.sort_by(|a, b| b.score.total_cmp(&a.score));
                pool.dedup_by_key(|a| a.score);
                pool.truncate(pool_size);
                top = pool[0].clone();
            }
            while run.iterations() < until {
                let locals = run.batch(batch, |workshop, _| {
                    let mut load = centre.load.clone();
                    workshop.adjust(&mut load, 0);
                    Scored {
                        score: workshop.complete(&mut load),
                        load,
                    }
                })?;
                let moved = locals
                    .into_iter()
                    .filter(|local| local.score != centre.score)
                    .max_by(|a, b| a.score.total_cmp(&b.score));
                if let Some(local) = moved.filter(|local| local.score >= top.score - threshold) {
                    if local.score > top.score {
                        top = local.clone();
                    }
                    centre = local;
                }
            }
            best = Some(top);
            width = (width * growth).max(width.floor() + 1.0);
        }
    }
}
