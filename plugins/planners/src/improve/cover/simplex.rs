//! A small linear programme, by the revised simplex method with a dense inverse.
//!
//! Column generation needs dual prices, and a new column without a new start.

const TOLERANCE: f64 = 1e-9;
/// Pivots for each row, after which a solve that goes in circles is left as it is.
const MOST_PIVOTS_PER_ROW: usize = 40;

/// A variable: its cost, and its entries by row.
pub struct Column {
    pub cost: f64,
    pub entries: Vec<(usize, f64)>,
}

/// The least cost at which amounts of the columns, none negative, add up to each row's target.
pub struct Simplex {
    columns: Vec<Column>,
    /// For each row, the column in the basis and its amount.
    basis: Vec<usize>,
    amounts: Vec<f64>,
    inverse: Vec<Vec<f64>>,
    /// The entries looked at so far.
    pub steps: usize,
}

impl Simplex {
    /// Each row has a target, not negative, and a cost for each unit that the columns fall short of
    /// it. Those shortfalls are the first columns.
    pub fn new(rows: &[(f64, f64)]) -> Self {
        let unit = |row: usize| {
            (0..rows.len())
                .map(|other| f64::from(u8::from(other == row)))
                .collect()
        };
        Self {
            columns: rows
                .iter()
                .zip(0..)
                .map(|(&(_, cost), row)| Column {
                    cost,
                    entries: vec![(row, 1.0)],
                })
                .collect(),
            basis: (0..rows.len()).collect(),
            amounts: rows.iter().map(|&(target, _)| target).collect(),
            inverse: (0..rows.len()).map(unit).collect(),
            steps: 0,
        }
    }

    /// Returns the column's number.
    pub fn add(&mut self, column: Column) -> usize {
        self.columns.push(column);
        self.columns.len() - 1
    }

    pub fn solve(&mut self) {
        for _ in 0..MOST_PIVOTS_PER_ROW * self.basis.len() {
            let duals = self.duals();
            self.steps += self
                .columns
                .iter()
                .map(|column| column.entries.len())
                .sum::<usize>()
                + 2 * duals.len().pow(2);
            let gains = self
                .columns
                .iter()
                .map(|column| column.gain(&duals))
                .zip(0..);
            let best = gains
                .filter(|&(gain, _)| gain > TOLERANCE)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            if !best.is_some_and(|(_, entering)| self.pivot(entering)) {
                return;
            }
        }
    }

    fn pivot(&mut self, entering: usize) -> bool {
        let direction: Vec<f64> = self
            .inverse
            .iter()
            .map(|row| self.columns[entering].worth(row))
            .collect();
        let ratio = |row: usize| self.amounts[row].max(0.0) / direction[row];
        let rows = (0..direction.len()).filter(|&row| direction[row] > TOLERANCE);
        let Some(leaving) = rows.min_by(|&a, &b| {
            ratio(a)
                .total_cmp(&ratio(b))
                .then(direction[b].total_cmp(&direction[a]))
        }) else {
            return false;
        };
        let amount = ratio(leaving);
        let pivot_row: Vec<f64> = self.inverse[leaving]
            .iter()
            .map(|entry| entry / direction[leaving])
            .collect();
        for (row, factor) in direction.into_iter().enumerate() {
            self.amounts[row] -= factor * amount;
            self.inverse[row]
                .iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        (
            self.basis[leaving],
            self.amounts[leaving],
            self.inverse[leaving],
        ) = (entering, amount, pivot_row);
        true
    }

    /// What one more unit of each row's target would cost.
    pub fn duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.basis.len()];
        for (&column, row) in self.basis.iter().zip(&self.inverse) {
            duals
                .iter_mut()
                .zip(row)
                .for_each(|(dual, entry)| *dual += self.columns[column].cost * entry);
        }
        duals
    }

    /// The columns in use, with their amounts.
    pub fn used(&self) -> impl Iterator<Item = (usize, f64)> {
        self.basis
            .iter()
            .copied()
            .zip(self.amounts.iter().copied())
            .filter(|&(_, amount)| amount > TOLERANCE)
    }

    pub fn cost(&self) -> f64 {
        self.used()
            .map(|(column, amount)| self.columns[column].cost * amount)
            .sum()
    }
}

impl Column {
    fn worth(&self, prices: &[f64]) -> f64 {
        self.entries
            .iter()
            .map(|&(row, entry)| prices[row] * entry)
            .sum()
    }

    /// What a unit of it saves at these dual prices.
    pub fn gain(&self, duals: &[f64]) -> f64 {
        self.worth(duals) - self.cost
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_cheapest_cover_and_its_prices() {
        // 3a + b = 9 and a + 2b = 8 at a = 2, b = 3.
        let mut programme = Simplex::new(&[(9.0, 10.0), (8.0, 10.0)]);
        let [a, b, _] = [[3.0, 1.0], [1.0, 2.0], [1.0, 1.0]].map(|entries| {
            programme.add(Column {
                cost: 1.0,
                entries: (0..).zip(entries).collect(),
            })
        });
        programme.solve();
        let mut used: Vec<_> = programme
            .used()
            .map(|(column, amount)| (column, (amount * 1e6).round()))
            .collect();
        used.sort_by_key(|&(column, _)| column);
        assert_eq!(used, [(a, 2e6), (b, 3e6)]);
        assert!((programme.cost() - 5.0).abs() < 1e-9);
        let duals = programme.duals();
        assert!((duals[0] - 0.2).abs() < 1e-9 && (duals[1] - 0.4).abs() < 1e-9);
    }
}
