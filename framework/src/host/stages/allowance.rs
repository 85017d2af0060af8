//! Sharing a budget among runs.

use std::time::Instant;

/// What one or more runs of a [palletiser](super::Palletiser) may spend.
///
/// ```
/// use moapack_framework::host::Allowance;
/// let mut all = Allowance::Shared(None, Some(1000));
/// assert_eq!(all.take(0.25), Allowance::Shared(None, Some(250)));
/// assert_eq!(all, Allowance::Shared(None, Some(750)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowance {
    /// Each run gets these iterations.
    Each(u64),
    /// The runs share the time until then, and these iterations.
    Shared(Option<Instant>, Option<u64>),
}

impl Allowance {
    /// A share of the iterations, and of the time that is left now.
    #[must_use]
    pub fn part(self, share: f64) -> Self {
        let Self::Shared(end, iterations) = self else {
            return self;
        };
        let now = Instant::now();
        Self::Shared(
            end.map(|end| now + end.saturating_duration_since(now).mul_f64(share)),
            iterations.map(|all| (all as f64 * share) as u64),
        )
    }

    /// What is left after a [part](Self::part), with any time that it did not use.
    #[must_use]
    pub fn rest(self, share: f64) -> Self {
        match self {
            Self::Shared(end, all) => {
                Self::Shared(end, all.map(|all| (all as f64 * (1.0 - share)) as u64))
            }
            each => each,
        }
    }

    /// Takes a part out of it.
    pub fn take(&mut self, share: f64) -> Self {
        let (part, rest) = (self.part(share), self.rest(share));
        *self = rest;
        part
    }
}
