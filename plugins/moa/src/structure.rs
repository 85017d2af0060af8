//! Section 3.1 and figure 4: MOA's structure. It knows nothing of boxes.

/// A search atom: a solution and its fitness.
///
/// ```
/// let atom = moapack_moa::Atom { fitness: 0.7, solution: [2, 0, 1] };
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Atom<T> {
    /// More is better.
    pub fitness: f64,
    /// The point in the search space.
    pub solution: T,
}

/// A global list of atoms, and under each a local list of those found near it. Every list is
/// ordered by fitness, best first and the older on a tie, and drops its worst when it is full.
///
/// ```
/// use moapack_moa::{Atom, Structure};
/// let atom = |fitness, solution| Atom { fitness, solution };
/// let mut structure = Structure::new(2, 3);
/// structure.add_globals([atom(1.0, "hill"), atom(2.0, "ridge")]);
/// structure.add_locals([(1, atom(3.0, "peak"))]);
/// assert_eq!(structure.best(), Some(&atom(3.0, "peak")));
/// assert_eq!(structure.locals(0), [atom(1.0, "hill")]);
/// ```
#[derive(Clone, Debug)]
pub struct Structure<T> {
    /// Each is a global atom and then its local list, so a better local atom takes the global one's place.
    columns: Vec<Vec<Atom<T>>>,
    most_globals: usize,
    most_locals: usize,
}

impl<T> Structure<T> {
    /// An empty structure with room for `globals` global atoms, and `locals` local ones under each.
    pub fn new(globals: usize, locals: usize) -> Self {
        Self {
            columns: Vec::new(),
            most_globals: globals,
            most_locals: locals,
        }
    }

    /// The best atom of all.
    pub fn best(&self) -> Option<&Atom<T>> {
        self.globals().next()
    }

    /// The global list. An atom's place in it is its column.
    pub fn globals(&self) -> impl ExactSizeIterator<Item = &Atom<T>> {
        self.columns.iter().map(|column| &column[0])
    }

    /// The global atom of a column.
    pub fn global(&self, column: usize) -> &Atom<T> {
        &self.columns[column][0]
    }

    /// The local list of a column.
    pub fn locals(&self, column: usize) -> &[Atom<T>] {
        &self.columns[column][1..]
    }

    /// Every solution, for a change that leaves its fitness as it is.
    pub fn solutions_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.columns
            .iter_mut()
            .flatten()
            .map(|atom| &mut atom.solution)
    }

    /// Adds atoms from anywhere in the search space (equation 2). One that drops out takes its local list along.
    pub fn add_globals(&mut self, atoms: impl IntoIterator<Item = Atom<T>>) {
        self.columns
            .extend(atoms.into_iter().map(|atom| vec![atom]));
        self.order_columns();
    }

    /// Adds atoms found near global ones (equation 3), each with its column as it is before the
    /// call. One that is better than its global atom replaces it, and that moves down into the local list.
    pub fn add_locals(&mut self, atoms: impl IntoIterator<Item = (usize, Atom<T>)>) {
        for (column, atom) in atoms {
            let column = &mut self.columns[column];
            let place =
                column.partition_point(|older| older.fitness.total_cmp(&atom.fitness).is_ge());
            column.insert(place, atom);
            column.truncate(1 + self.most_locals);
        }
        self.order_columns();
    }

    fn order_columns(&mut self) {
        self.columns
            .sort_by(|a, b| b[0].fitness.total_cmp(&a[0].fitness));
        self.columns.truncate(self.most_globals);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use moapack_framework::Random;
    use std::f64::consts::{LN_2, PI};

    fn equation_4(x: f64) -> Atom<f64> {
        let fitness =
            (-2.0 * LN_2 * ((x - 0.1) / 0.8).powi(2)).exp() * (5.0 * PI * x).sin().powi(6);
        Atom {
            fitness,
            solution: x,
        }
    }

    #[test]
    fn the_structure_finds_the_maximum_of_equation_4() {
        for seed in 0..20 {
            let (mut random, mut structure) = (Random::new(seed), Structure::new(10, 4));
            for _ in 0..60 {
                structure.add_globals((0..10).map(|_| equation_4(random.unit())));
                let locals: Vec<_> = (0..40)
                    .map(|index| {
                        let centre = structure.global(index / 4).solution;
                        (
                            index / 4,
                            equation_4(
                                (centre + 0.01 * (2.0 * random.unit() - 1.0)).clamp(0.0, 1.0),
                            ),
                        )
                    })
                    .collect();
                structure.add_locals(locals);
            }
            // The 600 global atoms alone would come this close in one run of eleven.
            assert!(
                (structure.best().unwrap().solution - 0.1).abs() < 8e-5,
                "seed {seed}"
            );
        }
    }

    #[test]
    fn lists_stay_ordered_and_drop_their_worst() {
        let atom = |fitness: u8| Atom {
            fitness: fitness.into(),
            solution: fitness,
        };
        let mut structure = Structure::new(2, 2);
        structure.add_globals([4, 1, 6].map(atom));
        structure.add_locals(
            [(1, 2), (1, 9), (1, 3), (0, 5)].map(|(column, fitness)| (column, atom(fitness))),
        );
        assert!(structure.globals().eq(&[9, 6].map(atom)));
        assert_eq!(structure.locals(0), [4, 3].map(atom));
        assert_eq!(structure.locals(1), [5].map(atom));
    }
}
