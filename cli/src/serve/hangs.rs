//! Counting the runs that hold a worker long after they should have ended.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use prometheus::IntGauge;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};
use tokio::task::AbortHandle;

use super::error::Refusal;

/// After its time or a stop, a run that takes this long has hung, whatever holds it up.
const LONGEST_OVERSTAY: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Running,
    Hung,
    Ended,
}

/// Counts one run as hung from when it is raised until the run ends.
#[derive(Clone)]
pub struct HangAlarm {
    state: Arc<Mutex<State>>,
    gauge: IntGauge,
    client: UnboundedSender<Refusal>,
}

/// The run has ended when this is dropped.
pub struct AtWork(HangAlarm, AbortHandle);

impl HangAlarm {
    /// Also gives where the client's answer arrives if it is raised.
    pub fn new(gauge: IntGauge) -> (Self, UnboundedReceiver<Refusal>) {
        let (client, answers) = mpsc::unbounded_channel();
        let state = Arc::new(Mutex::new(State::Running));
        (
            Self {
                state,
                gauge,
                client,
            },
            answers,
        )
    }

    pub fn raise(&self, answer: Refusal) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if *state == State::Running {
            *state = State::Hung;
            self.gauge.inc();
            // The client may have left.
            let _ = self.client.send(answer);
        }
    }

    /// Raises it if the run goes on long after `due`, also if nobody waits for it any more.
    pub fn watch(&self, due: impl Future<Output = ()> + Send + 'static) -> AtWork {
        let alarm = self.clone();
        let watch = tokio::spawn(async move {
            due.await;
            tokio::time::sleep(LONGEST_OVERSTAY).await;
            alarm.raise(Refusal::busy(
                "the run did not end in time; try a smaller order",
            ));
        });
        AtWork(self.clone(), watch.abort_handle())
    }
}

impl Drop for AtWork {
    fn drop(&mut self) {
        let Self(alarm, watch) = self;
        watch.abort();
        let mut state = alarm.state.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::replace(&mut *state, State::Ended) == State::Hung {
            alarm.gauge.dec();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_run_that_overstays_counts_as_hung_until_it_ends() {
        let gauge = IntGauge::new("hung", "runs").unwrap();
        let (alarm, mut answers) = HangAlarm::new(gauge.clone());
        let (other, _) = HangAlarm::new(gauge.clone());
        drop(other.watch(async {}));
        let at_work = alarm.watch(tokio::time::sleep(Duration::from_secs(3)));

        tokio::time::sleep(LONGEST_OVERSTAY + Duration::from_secs(1)).await;
        assert_eq!(gauge.get(), 0);
        assert!(answers.recv().await.is_some());
        assert_eq!(gauge.get(), 1);
        drop(at_work);
        assert_eq!(gauge.get(), 0);
    }
}
