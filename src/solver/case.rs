//! One puzzle after its trial, while a question works out the answer.
//!
//! A question may resume the search that the trial paused, or make other searches. Whatever it
//! does is charged to the one budget of the puzzle.

use std::time::{Duration, Instant};

use super::{
    Solver, Unsolved,
    trial::{Found, Trial},
};
use crate::{Board, Budget, Count, End, Report, Search, search::Resumable};

/// Whoever waits for the answers to a job.
pub(super) trait Recipient<Answer> {
    /// Takes the answer for the board at `index`. It is only lent, as moving a solution about
    /// would add a fifth to the time of an easy puzzle.
    fn take(&mut self, index: usize, answer: &Answer);

    /// Takes the reason that it has none.
    fn fail(&mut self, index: usize, unsolved: Unsolved);

    /// Waits for the earlier jobs, and passes on the answers so far.
    fn flush(&mut self) {}
}

/// How far the search of a puzzle has got. It moves with the puzzle from one job to another.
pub(super) struct Attempt {
    /// The position of the puzzle in its job.
    pub index: usize,
    pub found: Found,
    /// How the search ended, and its guesses.
    pub report: Report,
    /// Why it was cancelled, if it was.
    pub cause: Option<Cancellation>,
    /// The rest of the search, unless it has to start again.
    pub paused: Option<Box<dyn Resumable>>,
    /// The time that the puzzle has been charged.
    pub time: Duration,
}

/// Why a search was cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cancellation {
    /// It has made the guesses that it was given for now.
    Guesses,
    /// The deadline of its batch has passed.
    Deadline,
    /// The budget of the puzzle has run out.
    Budget,
}

impl Cancellation {
    /// The cause for a search that was given `most` guesses.
    pub(super) fn of(Report { end, guesses }: Report, most: u64, limits: &Budget) -> Option<Self> {
        (end == End::Cancelled).then(|| match guesses {
            _ if guesses > limits.max_guesses() => Self::Budget,
            _ if guesses > most || most == 0 => Self::Guesses,
            _ if limits.has_lapsed() => Self::Deadline,
            _ => Self::Budget,
        })
    }
}

impl Attempt {
    pub(super) fn unstarted(trial: Trial) -> Self {
        let found = Found::new(trial);
        let report = Report::UNSTARTED;
        let cause = Some(Cancellation::Guesses);
        Self { index: 0, found, report, cause, paused: None, time: Duration::ZERO }
    }

    /// Forgets a search that cannot be resumed.
    pub(super) fn start_again(&mut self) {
        (self.found, self.report) = (Found::new(self.found.trial), Report::UNSTARTED);
    }
}

/// A puzzle, with all that a question needs in order to answer it.
pub struct Case<'a, Answer> {
    pub(super) board: &'a Board,
    pub(super) attempt: &'a mut Attempt,
    pub(super) solver: &'a Solver,
    /// The solver's strategy, for searching other boards.
    pub(super) strategy: &'a mut Box<dyn Resumable>,
    pub(super) recipient: &'a mut dyn Recipient<Answer>,
    /// The solver's budget. Until the puzzle is committed, it has the deadline of the batch too.
    pub(super) limits: &'a Budget,
    /// When the clock started, if it has. It stops while the puzzle waits for its turn.
    since: Option<Instant>,
    /// The guesses of searches other than the attempt.
    other_guesses: u64,
    /// Whether it is too late to move the puzzle to a job of its own.
    pub(super) is_committed: bool,
}

impl<'a, Answer> Case<'a, Answer> {
    /// A puzzle in a batch with these limits, or else in a job of its own.
    pub(super) fn new(
        solver: &'a Solver,
        board: &'a Board,
        attempt: &'a mut Attempt,
        strategy: &'a mut Box<dyn Resumable>,
        recipient: &'a mut dyn Recipient<Answer>,
        batch: Option<&'a Budget>,
    ) -> Self {
        Self {
            board,
            attempt,
            solver,
            strategy,
            recipient,
            limits: batch.unwrap_or(&solver.budget),
            since: None,
            other_guesses: 0,
            is_committed: batch.is_none(),
        }
    }

    pub(super) fn end(&self) -> End {
        self.attempt.report.end
    }

    /// The error of a budget that ran out after the solutions so far.
    pub(super) fn cancelled(&self) -> Unsolved {
        Unsolved::Cancelled { at_least: self.attempt.found.count.into() }
    }

    /// What the puzzle may still cost.
    pub(super) fn budget(&mut self) -> Budget {
        let working = self.since.get_or_insert_with(Instant::now).elapsed();
        self.limits.after(self.attempt.time + working, self.guesses())
    }

    /// Whether the search has stopped for now, and the budget would let it go on.
    pub(super) fn is_unfinished(&self) -> bool {
        self.attempt.cause == Some(Cancellation::Guesses)
    }

    fn guesses(&self) -> u64 {
        self.attempt.report.guesses.saturating_add(self.other_guesses)
    }

    /// Takes the guesses of another search from the budget.
    pub(super) fn charge(&mut self, guesses: u64) {
        self.other_guesses = self.other_guesses.saturating_add(guesses);
    }

    /// Goes on with the search until it ends, or has made more than `most` guesses in all.
    pub(super) fn search_on(&mut self, most: u64) -> Result<(), Unsolved> {
        let may_go_on =
            matches!(self.attempt.cause, Some(Cancellation::Guesses | Cancellation::Deadline));
        if !may_go_on || most == 0 || self.attempt.report.guesses > most {
            return Ok(());
        }
        let mut paused = self.attempt.paused.take();
        if paused.is_none() {
            self.attempt.start_again();
        }
        let budget = match most {
            u64::MAX => self.budget(),
            _ => self.budget().at_most(most - self.attempt.report.guesses),
        };
        let may_share = most == u64::MAX && !self.attempt.found.trial.is_ordered;
        let threads = if may_share { self.threads_to_share() } else { 1 };
        let Attempt { found, report, cause, .. } = self.attempt;
        let Report { end, guesses } = match (&mut paused, threads) {
            (Some(search), 1) => search.resume_within(found, &budget),
            (None, 1) => self.strategy.run(self.board, found, &budget)?,
            (Some(search), _) => found.share(&mut **search, None, threads, &budget)?,
            (None, _) => found.share(&mut **self.strategy, Some(self.board), threads, &budget)?,
        };
        self.solver.progress.add_guesses(guesses);
        *report = Report { end, guesses: report.guesses.saturating_add(guesses) };
        *cause = Cancellation::of(*report, most, self.limits);
        if end == End::Cancelled || end == End::Stopped && found.trial.may_pass_limit {
            self.attempt.paused = paused.as_mut().unwrap_or(self.strategy).pause();
        }
        Ok(())
    }

    /// The threads that may share one search of the puzzle.
    pub(super) fn threads_to_share(&self) -> usize {
        let may_share = self.is_committed && self.solver.can_divide(self.board);
        if may_share { self.solver.threads.get() } else { 1 }
    }

    /// Any one solution of a narrower board, if it has one.
    pub(super) fn any_solution(&mut self, board: &Board) -> Result<Option<Board>, Unsolved> {
        let mut found = Found::new(Trial::keeping(1));
        let budget = self.budget();
        let report = match self.threads_to_share() {
            1 => self.strategy.run(board, &mut found, &budget)?,
            threads => found.share(&mut **self.strategy, Some(board), threads, &budget)?,
        };
        self.charge(report.guesses);
        match found.solutions.pop() {
            None if report.end == End::Cancelled => Err(Unsolved::Cancelled { at_least: 0 }),
            solution => Ok(solution),
        }
    }

    /// The first solution, from a trial that keeps it.
    pub(super) fn first_solution(&self) -> Result<&Board, Unsolved> {
        self.attempt.found.solutions.first().ok_or(match self.end() {
            End::Cancelled => self.cancelled(),
            End::Finished | End::Stopped => Unsolved::NoSolution,
        })
    }

    /// Succeeds if there is exactly one solution. The trial must be one that stops at a second.
    pub(super) fn prove_unique(&mut self) -> Result<(), Unsolved> {
        self.search_on(u64::MAX)?;
        match (self.end(), self.attempt.found.count) {
            (End::Cancelled, _) => Err(self.cancelled()),
            (_, 0) => Err(Unsolved::NoSolution),
            (_, 1) => Ok(()),
            _ => Err(Unsolved::Multiple),
        }
    }

    /// Whether any of some other boards has exactly one solution.
    pub(super) fn is_any_unique(&mut self, boards: &[Board]) -> Result<bool, Unsolved> {
        let mut counts = vec![Count::up_to(2); boards.len()];
        let budget = self.budget().shared();
        for report in self.strategy.search_batch(boards, &mut counts, &budget) {
            self.charge(report?.guesses);
            if report?.end == End::Cancelled {
                return Err(Unsolved::Cancelled { at_least: 0 });
            }
        }
        Ok(counts.iter().any(|count| count.get() == 1))
    }

    /// Waits until every earlier answer has been passed on. Nobody else gets the turn until this
    /// puzzle is answered, so from here on it may take long, and use every thread.
    pub(super) fn take_turn(&mut self) {
        self.attempt.time += self.since.take().map_or(Duration::ZERO, |since| since.elapsed());
        self.recipient.flush();
        (self.limits, self.is_committed) = (&self.solver.budget, true);
    }

    /// Passes on a part of the answer, ahead of the rest.
    pub(super) fn reply(&mut self, part: &Answer) {
        self.recipient.take(self.attempt.index, part);
        self.is_committed = true;
    }
}
