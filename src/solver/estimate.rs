//! An estimate is an exact count if that is quick. Otherwise it takes rounds of random probes, each
//! larger than the last, until they agree well enough.

use super::{
    Unsolved,
    ask::{Count, Question},
    case::Case,
    count::{TRIAL_GUESSES, after_trial, cancelled},
    listing,
    trial::Trial,
};
use crate::{
    Board,
    engine::count::{self, ProbeRound},
};

/// A sum is quick if it costs no more guesses than this, about a third of a second's.
const QUICK_SUM: u64 = 3_000_000;
/// A list is quick if its guesses times the grid's cells are no more than this.
const QUICK_LIST: u64 = 4_000_000;
/// With more solutions than this, not even interchangeable digits make a list quick.
const MOST_LISTED: f64 = 1e12;

/// About how many solutions there are, as from [`Solver::estimate`](super::Solver::estimate).
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate;

impl Question for Estimate {
    type Answer = count::Estimate;

    /// The trial is short, as a guess in a large grid can take a millisecond.
    fn trial(&self, _: &[Board]) -> Trial {
        Trial::counting(u64::MAX).at_most(2000)
    }

    fn conclude(&self, case: &mut Case<'_, Self::Answer>) -> Result<Self::Answer, Unsolved> {
        if case.board.values().len() <= 81 {
            case.search_on(TRIAL_GUESSES)?;
        }
        after_trial(case, count::Estimate::Exact, estimate)
    }
}

fn estimate(case: &mut Case<'_, count::Estimate>) -> Result<count::Estimate, Unsolved> {
    let area = case.board.values().len() as u64;
    if case.solver.summable(case.board).is_some()
        && let Some(count) = Count::new().within(Some(QUICK_SUM), case)
    {
        return count.map(count::Estimate::Exact);
    }
    case.take_turn();
    for round in 0.. {
        let budget = case.budget();
        let meter = budget.start();
        let survey = ProbeRound::take(case.board, round, case.solver.threads.get(), &meter);
        let survey = survey.ok_or(cancelled(0))?;
        case.charge(ProbeRound::cost(round));
        // If probes seldom meet a solution, a search may well finish first.
        let guesses = (QUICK_LIST / area).saturating_mul(4_u64.saturating_pow(round));
        if survey.is_below(MOST_LISTED)
            && let Some(count) = listing::count(None, Some(guesses), case)
        {
            return count.map(count::Estimate::Exact);
        }
        if survey.error() <= tolerated_error(area, round) {
            return Ok(survey.estimate());
        }
    }
    Err(cancelled(0))
}

/// The longer it has taken, the wider an interval will do. Past a half, it would rest on so few
/// probes that it could not be trusted.
fn tolerated_error(area: u64, round: u32) -> f64 {
    let at_first = if area <= 81 { 0.025 } else { 0.25 };
    f64::min(at_first * f64::from(round + 1), 0.5)
}
