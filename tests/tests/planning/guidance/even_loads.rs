use moapack_framework::{Allocation, Constraint, Options, Part, Shipment, Task};

pub struct EvenLoads;

impl Part for EvenLoads {
    const NAME: &str = "even-loads";
    const ABOUT: &str = "Every container is within 10% of the mean weight";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Constraint for EvenLoads {
    fn violation(&mut self, _: &Shipment, plan: &Allocation) -> f64 {
        let weights = || plan.patterns().iter().map(|load| load.weight() as f64);
        let mean = weights().sum::<f64>() / plan.patterns().len() as f64;
        // A sum, so that mending any one container counts.
        let beyond = weights().map(|weight| (weight - mean).abs() - 0.1 * mean);
        beyond.filter(|&excess| excess > 0.0).sum()
    }
}
