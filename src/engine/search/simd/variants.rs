//! The lanes also take a batch of 9x9 variants whose rules only add houses or restrict cells.
//!
//! They know too little of such rules to be trusted with a long search, and would find the solutions
//! in an order of their own. So they only keep what they soon prove: that a puzzle has just one
//! solution, or none.

use super::{
    houses::House,
    lanes::{Kernel, Start, Work},
};
use crate::{Board, Budget, End, Report, Unique, search::SearchBatch};

/// The guesses that a puzzle gets. They take about as long as its search by propagation would.
const MOST_GUESSES: u64 = 400;
/// Under a budget of fewer guesses, whether a puzzle is answered could depend on its neighbours.
const AMPLE_GUESSES: u64 = 25 * MOST_GUESSES;
/// Fewer puzzles would leave most lanes idle.
const FEWEST_PUZZLES: usize = 4;

/// Puzzles that have the same houses, each as a classic one with its place in the batch.
#[derive(Default)]
struct Run {
    houses: Vec<House>,
    places: Vec<usize>,
    classics: Vec<Board>,
}

/// Answers some of the boards that have been refused so far.
pub(super) fn answer_some(kernel: &mut Kernel, batch: &mut SearchBatch<'_>) {
    if batch.budget.max_guesses() < AMPLE_GUESSES {
        return;
    }
    let mut run = Run::default();
    let mut first = 0;
    for alike in batch.boards.chunk_by(Board::has_rules_of) {
        let places = first..first + alike.len();
        first = places.end;
        let board = &alike[0];
        let is_a_candidate = board.is_nine_by_nine() && board.has_rules();
        let Some(plain) = is_a_candidate.then(|| board.plain_rules()).flatten() else { continue };
        let Some(houses) = plain.groups.iter().map(|cells| House::of(cells)).collect() else {
            continue;
        };
        if run.houses != houses {
            run.answer(kernel, batch);
            run = Run { houses, ..Run::default() };
        }
        run.places.extend(places);
        run.classics.extend(alike.iter().map(|board| plain.marks_on(board)));
    }
    run.answer(kernel, batch);
}

impl Run {
    fn answer(&self, kernel: &mut Kernel, batch: &mut SearchBatch<'_>) {
        if self.places.len() < FEWEST_PUZZLES || batch.budget.has_lapsed() {
            return;
        }
        let mut found = vec![Unique::new(); self.places.len()];
        let mut reports = vec![Ok(Report::FINISHED); self.places.len()];
        let budget = Budget::clone(batch.budget).at_most(MOST_GUESSES);
        let mut puzzles = self.classics.iter().map(Start::Board).enumerate();
        kernel.run(Work {
            houses: &self.houses,
            ..Work::new(&mut puzzles, &mut &mut found[..], &mut reports, &budget)
        });
        for ((&place, found), report) in self.places.iter().zip(found).zip(reports) {
            let Ok(mut report @ Report { end: End::Finished, .. }) = report else { continue };
            if let Some(solution) = found.first() {
                let flow = batch.handlers.take_for(place, &mut || solution.clone());
                report.end = flow.break_value().unwrap_or(End::Finished);
            }
            batch.reports[place] = Ok(report);
        }
    }
}
