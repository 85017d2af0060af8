//! How a run's fill grew.

use std::time::Duration;

/// A trace keeps about one point each time that the effort grows by this factor.
const TRACE_STEP: f64 = 1.3;

/// Fill against effort, in seconds or iterations, thinned out so that a result stays one short line.
#[derive(Debug, Default)]
pub struct Trace(Vec<(f64, f64)>);

impl Trace {
    pub fn note(&mut self, effort: f64, fill: f64) {
        let point = point(effort, fill);
        let step = |effort: f64| effort.log(TRACE_STEP).floor();
        match &mut self.0[..] {
            _ if !fill.is_finite() => {}
            [.., last] if last.1 == point.1 => {}
            [_, .., last] if step(last.0) == step(point.0) => *last = point,
            _ => self.0.push(point),
        }
    }

    pub fn end(mut self, effort: f64, fill: f64) -> Vec<(f64, f64)> {
        self.0.push(point(effort, fill));
        self.0
    }
}

fn point(effort: f64, fill: f64) -> (f64, f64) {
    (effort, (fill * 1e5).round() / 1e5)
}

pub fn in_seconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e6
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trace_stays_short_and_keeps_its_first_and_last_plans() {
        let mut trace = Trace::default();
        for tick in 1..=10_000 {
            trace.note(
                in_seconds(Duration::from_millis(tick)),
                tick as f64 / 20_000.0,
            );
        }
        let points = trace.end(11.0, 0.5);
        assert!((20..40).contains(&points.len()), "{}", points.len());
        assert_eq!(points[0], (0.001, 0.00005));
        assert_eq!(points[points.len() - 2..], [(10.0, 0.5), (11.0, 0.5)]);
    }
}
