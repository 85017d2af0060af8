//! A whole run: a first plan, the improving steps in competition, and the closing steps in order.

use moapack_framework::Planning;

use crate::close::{Closer, Reserve};
use crate::competition::{Competition, Competitor};
use crate::searcher::Searcher;

pub struct Steps {
    pub first: fn(&mut Searcher),
    pub improve: Vec<Competitor>,
    pub close: Vec<Box<dyn Closer>>,
}

impl Steps {
    pub fn and(mut self, competitor: Competitor) -> Self {
        self.improve.push(competitor);
        self
    }

    pub fn run(self, planning: &mut Planning, patience_factor: f64) {
        let searcher = &mut Searcher::new(planning, patience_factor);
        (self.first)(searcher);

        let mut competition = Competition::new(self.improve);
        loop {
            keep_time_for(&self.close, searcher);
            if competition.next_turn(searcher).is_none() || searcher.go_on().is_none() {
                break;
            }
        }

        for (index, step) in self.close.iter().enumerate() {
            keep_time_for(&self.close[index + 1..], searcher);
            step.run(searcher);
        }
    }
}

fn keep_time_for(steps: &[Box<dyn Closer>], searcher: &mut Searcher) {
    let reserves = steps.iter().map(|step| step.reserve(searcher));
    searcher.keep_time(reserves.fold(Reserve::NONE, Reserve::and));
}
