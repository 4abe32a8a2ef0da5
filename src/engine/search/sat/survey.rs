//! Many solutions of one large puzzle, each found near the last.
//!
//! A fresh search of a 25x25 takes a tenth of a second. One that keeps what it has learnt, and starts
//! from a solution, mostly needs to mend only a few cells.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::formula::{Formula, Phase};
use crate::{Board, End, Meter, support::Rng};

/// How often a search near the last solution is tried, before one that is free to go anywhere.
const NEAR_TRIES: usize = 20;

/// It never gives the same solution twice.
pub(crate) struct Survey {
    /// `None` if there is no solution.
    formula: Option<Formula>,
    first: Board,
    last: Board,
    rng: Rng,
}

impl Survey {
    /// Starts from one solution of the puzzle, which it does not give again.
    pub(crate) fn new(
        puzzle: &Board,
        first: &Board,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End, Self> {
        let mut formula = Formula::new(puzzle, Phase::Saved, meter)?;
        if let Some(formula) = &mut formula {
            formula.solve(&formula.literals_of(first), meter)?;
            formula.forbid(first);
        }
        ControlFlow::Continue(Self {
            formula,
            first: first.clone(),
            last: first.clone(),
            rng: Rng::with_seed(0),
        })
    }

    /// How many of so many digits may move in a search near a solution.
    pub(crate) fn free_digits(digits: usize) -> usize {
        2 * digits / 3 + 1
    }

    /// Another solution, if there is one. If a cell is named, it differs there from the first.
    pub(crate) fn next(
        &mut self,
        cell: Option<usize>,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End, Option<Board>> {
        let Some(formula) = &mut self.formula else { return ControlFlow::Continue(None) };
        let differs = match cell.map(|cell| formula.literal_in(&self.first, cell)) {
            Some(None) => return ControlFlow::Continue(None),
            held => held.flatten().map(|held| !held),
        };
        for tries_left in (0..=NEAR_TRIES).rev() {
            let last = self.last.values();
            let mut digits = self.last.digits().iter().map(|digit| digit.get()).collect_vec();
            self.rng.shuffle(&mut digits);
            digits.truncate(if tries_left > 0 {
                Self::free_digits(digits.len())
            } else {
                usize::MAX
            });
            digits.extend(cell.map(|cell| last[cell]));
            let kept = (0..last.len())
                .filter(|&cell| !digits.contains(&last[cell]))
                .filter_map(|cell| formula.literal_in(&self.last, cell));
            meter.guess()?;
            if let Some(found) =
                formula.solve(&differs.into_iter().chain(kept).collect_vec(), meter)?
            {
                formula.forbid(&found);
                self.last = found.clone();
                return ControlFlow::Continue(Some(found));
            }
        }
        ControlFlow::Continue(None)
    }
}
