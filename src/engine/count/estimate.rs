//! An estimate is the mean of some random probes, and their spread gives its interval.

use itertools::Itertools;

use super::{magnitude::Magnitude, probe::probe};
use crate::{
    Board, Budget, Meter,
    support::{Rng, threads::share_out},
};

/// The probes of a first round, whose spread gives the interval.
const PROBES: usize = 32;
/// Student's t for 95%, with so many.
const T: f64 = 2.04;
/// The cells in a probe's sample, in a first round and at the most.
const FIRST_CELLS: usize = 32_000;
const MOST_CELLS: usize = 512_000;

/// About how many solutions a puzzle has, as from [`Solver::estimate`](crate::Solver::estimate).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Estimate {
    /// It was quick to count them.
    Exact(u128),
    /// The count is between `low` and `high` for about 19 puzzles in 20.
    #[non_exhaustive]
    About {
        /// The likeliest count.
        estimate: Magnitude,
        /// The bottom of the interval.
        low: Magnitude,
        /// The top of the interval.
        high: Magnitude,
    },
}

/// The outcome of a round of probes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ProbeRound {
    /// The logarithm of their mean.
    mean: f64,
    /// The standard error, as a share of the mean.
    error: f64,
}

impl ProbeRound {
    /// Each round takes four times as long as the one before. The seeds are fixed, so threads make
    /// no difference. `None` if the budget was spent.
    pub(crate) fn take(
        puzzle: &Board,
        round: u32,
        threads: usize,
        meter: &Meter<'_>,
    ) -> Option<Self> {
        if meter.guesses_left().is_some_and(|left| left < Self::cost(round)) {
            return None;
        }
        let cells = Self::cells(round);
        let probes = PROBES * cells.div_ceil(MOST_CELLS);
        let width = cells.min(MOST_CELLS) / puzzle.values().len();
        // While this is held, no probe compiles the rules again.
        let _statements = puzzle.statements();
        let run = |&number: &usize| {
            Some((number, probe(puzzle, width, &mut stream(round, number), meter)?))
        };
        let numbers = Vec::from_iter(0..probes);
        let found = share_out(&numbers, threads.min(PROBES), |numbers| {
            numbers.map_while(run).collect_vec()
        })
        .concat();
        let found = found
            .into_iter()
            .sorted_by_cached_key(|&(number, _)| number)
            .map(|(_, count)| count)
            .collect_vec();
        (found.len() == probes).then(|| Self::of(&found))
    }

    /// The most guesses that a round makes: one for each cell of each sample.
    pub(crate) fn cost(round: u32) -> u64 {
        (Self::cells(round) as u64).saturating_mul(PROBES as u64)
    }

    fn cells(round: u32) -> usize {
        FIRST_CELLS.saturating_mul(4_usize.saturating_pow(round))
    }

    /// From the logarithms of the probes' counts.
    fn of(counts: &[f64]) -> Self {
        let largest = counts.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        if largest == f64::NEG_INFINITY {
            return Self { mean: largest, error: f64::INFINITY };
        }
        let scaled = counts.iter().map(|count| (count - largest).exp());
        let n = counts.len() as f64;
        let mean = scaled.clone().sum::<f64>() / n;
        let variance = scaled.map(|count| (count - mean).powi(2)).sum::<f64>() / (n - 1.0);
        Self { mean: largest + mean.ln(), error: (variance / n).sqrt() / mean }
    }

    /// The standard error, as a share of the estimate.
    pub(crate) fn error(self) -> f64 {
        self.error
    }

    /// Whether the probes suggest fewer solutions than this.
    pub(crate) fn is_below(self, count: f64) -> bool {
        self.mean < count.ln()
    }

    /// The interval is a factor either way. When a few probes make most of the mean, larger ones
    /// have probably been missed, so the top gets a second-order term.
    pub(crate) fn estimate(self) -> Estimate {
        let reach = T * self.error;
        let [low, estimate, high] =
            [-reach, 0.0, reach + reach * reach].map(|shift| Magnitude::from_ln(self.mean + shift));
        Estimate::About { estimate, low, high }
    }
}

/// The count to within a small factor, or 0 if solutions are hard to meet. It takes a millisecond.
pub(crate) fn rough_count(puzzle: &Board) -> f64 {
    probe(puzzle, 16, &mut stream(0, 0), &Budget::unlimited().start()).map_or(0.0, f64::exp)
}

fn stream(round: u32, number: usize) -> Rng {
    Rng::with_seed(Rng::with_seed(u64::from(round) << 48 | number as u64).next())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::grid::Shape;

    #[test]
    fn about_19_intervals_in_20_hold_the_count() {
        let root = Board::empty(Shape::new(2, 3).unwrap());
        let budget = Budget::unlimited();
        let holds = |&round: &u32| {
            let run = |number| probe(&root, 4, &mut stream(round, number), &budget.start());
            let counts: Vec<_> = (0..PROBES).flat_map(run).collect();
            let Estimate::About { low, high, .. } = ProbeRound::of(&counts).estimate() else {
                panic!()
            };
            (low.to_f64()..high.to_f64()).contains(&28_200_960.0)
        };
        let held = (0..400).filter(holds).count();
        assert!((368..=392).contains(&held), "{held} of 400");
    }
}
