//! The biased random-key genetic algorithm (Gonçalves and Resende 2011).

use moapack_framework::{BOX_ORDER, Options, Part, Run, Search, Setting, Task, Workshop};
use moapack_moa::numbering::number_all;
use moapack_moa::repeats::{Repeats, fingerprint};

use super::{LOADS_PER_BATCH, finish_and_improve};

/// The genes of a whole population, which bounds the memory.
const MOST_GENES: usize = 1 << 22;
/// One of the elite, a mutant and a child.
const LEAST_POPULATION: usize = 3;

pub struct Brkga {
    population: usize,
    elite: usize,
    mutants: usize,
    bias: f64,
}

struct Individual {
    genes: Vec<f64>,
    fitness: f64,
    fingerprint: u64,
}

impl Part for Brkga {
    const NAME: &str = "brkga";
    const ABOUT: &str =
        "A genetic algorithm in which each child has one elite parent, whose genes it favours";
    const OPTIONS: &[Setting] = &[
        Setting::integer(
            "population",
            "50",
            LEAST_POPULATION as u32,
            100_000,
            "Candidates in a generation",
        ),
        Setting::number(
            "elite",
            "0.2",
            0.0,
            0.5,
            "Fraction of the population that is kept unchanged, at least one candidate",
        ),
        Setting::number(
            "mutants",
            "0.15",
            0.0,
            0.5,
            "Fraction of the population that is replaced by random candidates",
        ),
        Setting::number(
            "bias",
            "0.7",
            0.5,
            1.0,
            "Probability that a gene comes from the elite parent",
        ),
    ];
    const NEEDS: &[&str] = &[BOX_ORDER];

    fn new(task: &Task, options: &Options) -> Result<Self, String> {
        let affordable = MOST_GENES / number_all(task).len().max(1);
        let population = options
            .integer("population")
            .min(affordable)
            .max(LEAST_POPULATION);
        let share = |name| (population as f64 * options.number(name)).round() as usize;
        Ok(Self {
            population,
            elite: share("elite").max(1),
            mutants: share("mutants"),
            bias: options.number("bias"),
        })
    }
}

impl Search for Brkga {
    fn search(&mut self, run: &mut Run) {
        let (mut population, mut repeats) = (Vec::new(), Repeats::default());
        while !repeats.is_exhausted() {
            let Some(newcomers) = self.breed(run, &population) else {
                return;
            };
            newcomers
                .iter()
                .for_each(|newcomer| repeats.note(newcomer.fingerprint));
            population.truncate(self.elite);
            population.extend(newcomers);
            population.sort_by(|a, b| b.fitness.total_cmp(&a.fitness));
        }
    }
}

impl Brkga {
    /// The mutants and children of the next generation; `None` if the run is over. The first has only mutants.
    fn breed(&self, run: &mut Run, parents: &[Individual]) -> Option<Vec<Individual>> {
        let wanted = self.population - self.elite.min(parents.len());
        let mut newcomers = Vec::with_capacity(wanted);
        for first in (0..wanted).step_by(LOADS_PER_BATCH) {
            newcomers.extend(run.batch(
                LOADS_PER_BATCH.min(wanted - first),
                |workshop, index| {
                    let is_mutant = parents.is_empty() || first + index < self.mutants;
                    let genes = if is_mutant {
                        workshop.draw()
                    } else {
                        self.cross(workshop, parents)
                    };
                    let mut load = workshop.start(&genes);
                    let fitness = finish_and_improve(workshop, &mut load, 1);
                    Individual {
                        genes,
                        fitness,
                        fingerprint: fingerprint(&load),
                    }
                },
            )?);
        }
        Some(newcomers)
    }

    /// Parameterised uniform crossover of one of the elite and one of the rest.
    fn cross(&self, workshop: &mut Workshop, parents: &[Individual]) -> Vec<f64> {
        let (mut random, (elite, rest)) = (workshop.random(), parents.split_at(self.elite));
        let [favoured, other] = [elite, rest].map(|group| &group[random.below(group.len())].genes);
        let pairs = favoured.iter().zip(other);
        pairs
            .map(|(&favoured, &other)| {
                if random.unit() < self.bias {
                    favoured
                } else {
                    other
                }
            })
            .collect()
    }
}
